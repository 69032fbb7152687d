"""Choosing the runs of a network to draw, and laying each out as sheets of a long section."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from manholekb.network.report.shown import Shown
from manholekb.network.result import GradeLine
from manholekb.network.work.backwater import DEPTH, ENERGY, X
from manholekb.network.work.rules import Held
from manholekb.report import document as doc
from manholekb.report.drawing.canvas import Point
from manholekb.report.drawing.profile import MOST_PIPES, Leg, Profile, Station, draw_profile

#: The most sheets that are drawn unasked, and of a run that is asked for.
MOST_SHEETS, MOST_ASKED = 12, 150


@dataclass(frozen=True)
class PipeRun:
    """Pipes that follow one another downstream, and which of their `sheets` are `drawn`."""

    pipes: Sequence[int]
    drawn: range

    @property
    def sheets(self) -> list[list[int]]:
        return [part.tolist() for part in np.array_split(self.pipes, _sheet_count(self.pipes))]


def _sheet_count(pipes: Sequence[int]) -> int:
    return math.ceil(len(pipes) / MOST_PIPES)


def _downstream(line: GradeLine, pipe: int, done: set[int]) -> list[int]:
    """The pipes from this one to the outfall, or to one that is done."""
    layout, states, pipes = line.network.layout, line.levels.water.manholes, list[int]()
    while pipe not in done:
        pipes.append(pipe)
        if layout.end[pipe] >= layout.manhole_count:
            break
        pipe = states[layout.end[pipe]].outlet
    return pipes


def _upstream(line: GradeLine, node: int, done: set[int]) -> list[int]:
    """The pipes that bring a node the most flow, from the head of their run down."""
    network, pipes = line.network, list[int]()
    while inflows := [pipe for pipe in network.layout.entering[node] if pipe not in done]:
        pipes.append(max(inflows, key=lambda p: (network.load.flow[p], network.pipes["id"][p])))
        node = network.layout.start[pipes[-1]]
    return pipes[::-1]


def run_from(line: GradeLine, id: str) -> PipeRun:
    """The run from a manhole to its outfall. For an outfall, that which brings it the most flow."""
    node = line.node(id)
    if node < line.network.layout.manhole_count:
        pipes = _downstream(line, line.levels.water.manholes[node].outlet, set())
    else:
        pipes = _upstream(line, node, set())
    return PipeRun(pipes, range(min(_sheet_count(pipes), MOST_ASKED)))


def worst_runs(line: GradeLine) -> Iterator[PipeRun]:
    """The runs to draw unasked. Each passes through the worst manhole that is not yet drawn."""
    starts, done, sheets_left = line.network.layout.start, set[int](), MOST_SHEETS
    for pipe in np.argsort(line.rank["manholes"][starts], kind="stable").tolist():
        if not sheets_left:
            return
        if pipe in done:
            continue
        above = _upstream(line, starts[pipe], done)
        pipes = [*above, *_downstream(line, pipe, done)]
        total = _sheet_count(pipes)
        # Of a run that is too long, the sheets round that manhole are drawn.
        count, middle = min(total, sheets_left), len(above) * total // len(pipes)
        first = min(max(middle - count // 2, 0), total - count)
        yield PipeRun(pipes, range(first, first + count))
        done.update(pipes)
        sheets_left -= count


class Profiles:
    """Makes the long sections of one grade line, in the units that are `shown`."""

    def __init__(self, line: GradeLine, shown: Shown) -> None:
        self.line, self.layout, self.shown = line, line.network.layout, shown
        self.manholes, self.pipes = line.levels.tables["manholes"], line.levels.tables["pipes"]
        self.scaled = shown.unit("EGL").from_si
        #: For each sign that a level may have, its meaning and the manholes that have it.
        self.marks = {
            "*": ("is upstream of flooding, so is not real", line.past_flooding["manholes"] >= 0),
            "†": ("rests on a formula outside its published range", line.outside("manholes")),
            "‡": ("is close below a step", line.solution.steps.is_close),
        }

    def title(self, pipes: Sequence[int]) -> str:
        ends = self.layout.start[pipes[0]], self.layout.end[pipes[-1]]
        return " to ".join(self.layout.ids[node] for node in ends)

    def figures(self, run: PipeRun, as_png: bool) -> Iterator[doc.Figure]:
        """The sheets of a run that are drawn. Only Word needs them `as_png`."""
        sheets, chainage = run.sheets, 0.0
        for number, pipes in enumerate(sheets):
            if number in run.drawn:
                caption = f"Profile from {self.title(run.pipes)}"
                if len(sheets) > 1:
                    caption += f", sheet {number + 1} of {len(sheets)}: {self.title(pipes)}"
                caption += "."
                for sign, (meaning, marked) in self.marks.items():
                    if marked[self.layout.start[pipes]].any():
                        caption += f" A level with {sign} {meaning}."
                yield draw_profile(self.profile(pipes, chainage), caption, as_png)
            chainage += float(self.pipes["length"][pipes].sum())

    def profile(self, pipes: Sequence[int], chainage: float = 0.0) -> Profile:
        """One sheet, which starts at this chainage."""
        head = self.shown.head
        nodes = [*self.layout.start[pipes].tolist(), int(self.layout.end[pipes[-1]])]
        chainages = chainage + np.cumsum([0, *self.pipes["length"][pipes]])
        stations = [
            self._manhole(node, at)
            if node < self.layout.manhole_count
            else self._outfall(pipes[-1], at)
            for node, at in zip(nodes, chainages, strict=True)
        ]
        of_nodes = ["Manhole", head("Chainage", "length"), "Rim", "EGL", "Freeboard", "Invert"]
        of_pipes = ["Pipe", head("Size", "diameter"), head("Slope", "slope"), head("Flow", "flow")]
        unit = self.shown.unit("EGL").text
        return Profile(stations, list(map(self._leg, pipes)), (of_nodes, of_pipes), unit)

    def _outfall(self, pipe: int, chainage: float) -> Station:
        node, text = self.layout.end[pipe], self.shown.text
        rim = self.line.network.by_node("rim")[node]
        pool, invert = self.pipes["tailwater"][pipe], self.pipes["downstream_invert"][pipe]
        cells = [self.layout.ids[node], text("length", chainage), text("rim", rim)]
        cells += [text("EGL", pool) or "free", "outfall", text("invert", invert)]
        return Station(cells, self.scaled(rim), math.nan, self.scaled(pool))

    def _manhole(self, node: int, chainage: float) -> Station:
        line, text = self.line, self.shown.text
        rim, EGL, invert = (self.manholes[key][node] for key in ("rim", "EGL", "invert"))
        signs = "".join(sign for sign, (_, marked) in self.marks.items() if marked[node])
        cells = [self.layout.ids[node], text("length", chainage), text("rim", rim)]
        cells += [text("EGL", EGL) + signs, text("freeboard", self.manholes["freeboard"][node])]
        cells.append(text("invert", invert))
        low, high = (self.scaled(line.band[key][node]) for key in ("EGL_low", "EGL_high"))
        band, fails = (low, high) if line.envelope else None, line.levels.failing["manholes"][node]
        top, floor, level = map(self.scaled, (rim, invert, EGL))
        return Station(cells, top, floor, level, band, bool(fails))

    def _grade_line(self, pipe: int, held: Held, part: int) -> list[Point]:
        """The HGL or the EGL of a pipe, from its upstream end."""
        length, slope, mouth = (
            self.pipes[key][pipe] for key in ("length", "slope", "downstream_invert")
        )
        points = self.line.solution.hydraulics.pipes.surface(pipe, held).points
        levels = [(length - p[X], mouth + slope * p[X] + p[part]) for p in reversed(points)]
        if not self.pipes["flow"][pipe] and levels[0][1] > levels[1][1] > mouth:
            pool = levels[1][1]
            levels.insert(1, (length - (pool - mouth) / slope, pool))  # The water's edge.
        return [(self.scaled(x), self.scaled(level)) for x, level in levels]

    def _band(self, pipe: int) -> tuple[list[Point], list[Point]] | None:
        """The EGL of a pipe at the two edges of the envelope, if there is one."""
        envelope = self.line.solution.envelope
        if not envelope:
            return None
        every = (levels.water.held[pipe] for levels in envelope.passes)
        by_level = sorted(every, key=lambda held: max(held, default=0.0))
        lowest, highest = by_level[0], by_level[-1]
        return self._grade_line(pipe, lowest, ENERGY), self._grade_line(pipe, highest, ENERGY)

    def _leg(self, pipe: int) -> Leg:
        shown, held = self.shown, self.line.levels.water.held[pipe]

        def own(key: str) -> float:
            return float(self.pipes[key][pipe])

        cells = [self.line.network.pipes["id"][pipe], *shown.sizes(self.pipes, np.array([pipe]))]
        cells += (shown.text(key, own(key)) for key in ("slope", "flow"))
        return Leg(
            cells,
            self.scaled(own("length")),
            (self.scaled(own("upstream_invert")), self.scaled(own("downstream_invert"))),
            self.scaled(own("diameter")),
            self._grade_line(pipe, held, DEPTH),
            self._grade_line(pipe, held, ENERGY),
            self._band(pipe),
            self.scaled(own("length") - own("jump")),
        )
