"""Choosing the runs of a network to draw, and laying each out as sheets of a long section."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from manholekb.network.backwater import DEPTH, ENERGY, X
from manholekb.network.levels import Levels
from manholekb.network.result import GradeLine
from manholekb.network.shown import Shown
from manholekb.report import document as doc
from manholekb.report.drawing.canvas import Point
from manholekb.report.drawing.profile import MOST_PIPES, Leg, Profile, Station, draw_profile

#: The most sheets that are drawn unasked, and of a run that is asked for.
MOST_SHEETS, MOST_ASKED = 12, 150


@dataclass(frozen=True)
class Run:
    """Pipes that follow one another downstream, and which of its `sheets` are drawn."""

    pipes: Sequence[int]
    drawn: range

    @property
    def sheets(self) -> list[list[int]]:
        return [part.tolist() for part in np.array_split(self.pipes, _sheets(self.pipes))]


def _sheets(pipes: Sequence[int]) -> int:
    return math.ceil(len(pipes) / MOST_PIPES)


def _below(found: GradeLine, pipe: int, done: set[int]) -> list[int]:
    """From this pipe to the outfall, or to a pipe that is done."""
    network, outlets, pipes = found.network, found.levels.sweep.outlet, list[int]()
    while pipe not in done:
        pipes.append(pipe)
        if (node := network.end[pipe]) >= len(outlets):
            break
        pipe = int(outlets[node])
    return pipes


def _above(found: GradeLine, node: int, done: set[int]) -> list[int]:
    """Up the pipes with the most flow, to the head of the run."""
    network, pipes = found.network, list[int]()
    while entering := [pipe for pipe in network.entering[node] if pipe not in done]:
        pipes.append(max(entering, key=lambda n: (network.flow[n], network.pipes["id"][n])))
        node = network.start[pipes[-1]]
    return pipes[::-1]


def run_from(found: GradeLine, id: str) -> Run:
    """From a manhole to its outfall. For an outfall, the run that brings it the most flow."""
    node, outlets = found.node(id), found.levels.sweep.outlet
    manhole = node < len(outlets)
    pipes = _below(found, int(outlets[node]), set()) if manhole else _above(found, node, set())
    return Run(pipes, range(min(_sheets(pipes), MOST_ASKED)))


def worst_runs(found: GradeLine) -> Iterator[Run]:
    """Each passes through the worst manhole that is not yet drawn."""
    network, done, left = found.network, set[int](), MOST_SHEETS
    for pipe in np.argsort(found.rank["manholes"][network.start], kind="stable").tolist():
        if not left:
            return
        if pipe not in done:
            above = _above(found, network.start[pipe], done)
            pipes = [*above, *_below(found, pipe, done)]
            total = _sheets(pipes)
            count = min(total, left)
            first = min(max(len(above) * total // len(pipes) - count // 2, 0), total - count)
            yield Run(pipes, range(first, first + count))
            done.update(pipes)
            left -= count


class Profiles:
    def __init__(self, found: GradeLine, shown: Shown) -> None:
        self.found, self.network, self.shown = found, found.network, shown
        self.level, levels = shown.unit("EGL").from_si, found.levels
        #: For each sign that a level may have, its meaning and the manholes that have it.
        self.marks = {
            "*": ("is upstream of flooding, so is not real", levels.past_flooding["manholes"] >= 0),
            "†": ("rests on a formula outside its published range", levels.outside("manholes")),
        }

    def title(self, pipes: Sequence[int]) -> str:
        ends = self.network.start[pipes[0]], self.network.end[pipes[-1]]
        return " to ".join(self.network.ids[node] for node in ends)

    def figures(self, run: Run, png: bool) -> Iterator[doc.Figure]:
        """Only Word needs the `png`."""
        sheets, before = run.sheets, 0.0
        for n, pipes in enumerate(sheets):
            if n in run.drawn:
                part = (
                    f", sheet {n + 1} of {len(sheets)}: {self.title(pipes)}" if sheets[1:] else ""
                )
                caption = f"Profile from {self.title(run.pipes)}{part}."
                for sign, (meaning, marked) in self.marks.items():
                    if marked[self.network.start[pipes]].any():
                        caption += f" A level with {sign} {meaning}."
                yield draw_profile(self.profile(pipes, before), caption, png)
            before += float(self.network.pipe["length"][pipes].sum())

    def profile(self, pipes: Sequence[int], chainage: float = 0.0) -> Profile:
        network, head = self.network, self.shown.head
        nodes = [*network.start[pipes].tolist(), int(network.end[pipes[-1]])]
        chainages = chainage + np.cumsum([0, *network.pipe["length"][pipes]])
        stations = [self._station(*one, pipes[-1]) for one in zip(nodes, chainages, strict=True)]
        of_nodes = ["Manhole", head("Chainage", "length"), "Rim", "EGL", "Freeboard", "Invert"]
        of_pipes = ["Pipe", head("Size", "diameter"), head("Slope", "slope"), head("Flow", "flow")]
        unit = self.shown.unit("EGL").text
        return Profile(stations, list(map(self._leg, pipes)), (of_nodes, of_pipes), unit)

    def _station(self, node: int, chainage: float, last: int) -> Station:
        found, network, text = self.found, self.network, self.shown.text
        cells, rim = [network.ids[node], text("length", chainage)], network.of_nodes("rim")[node]
        if node >= len(network.manholes):
            pool, invert = (network.pipe[key][last] for key in ("tailwater", "downstream_invert"))
            cells += [
                text("rim", rim),
                text("EGL", pool) or "free",
                "outfall",
                text("invert", invert),
            ]
            return Station(cells, self.level(rim), math.nan, self.level(pool))
        own = {key: column[node] for key, column in found.levels.values["manholes"].items()}
        cells += (text(key, own[key]) for key in ("rim", "EGL", "freeboard", "invert"))
        cells[3] += "".join(sign for sign, (_, marked) in self.marks.items() if marked[node])
        low, high = (self.level(found.band[f"EGL_{end}"][node]) for end in ("low", "high"))
        rim, floor, level = (self.level(own[key]) for key in ("rim", "invert", "EGL"))
        fails = bool(found.levels.failing["manholes"][node])
        return Station(cells, rim, floor, level, (low, high) if found.envelope else None, fails)

    def _line(self, levels: Levels, pipe: int, part: int) -> list[Point]:
        """A grade line, from the pipe's upstream end."""
        length, slope = (self.network.pipe[key][pipe] for key in ("length", "slope"))
        mouth = self.network.pipe["downstream_invert"][pipe]
        points = self.found.surfaces.surface(pipe, levels.sweep.below[pipe]).points
        line = [(length - p[X], mouth + slope * p[X] + p[part]) for p in reversed(points)]
        if not self.network.flow[pipe] and line[0][1] > line[1][1] > mouth:
            line.insert(1, (length - (line[1][1] - mouth) / slope, line[1][1]))  # The water's edge.
        return [(self.level(x), self.level(level)) for x, level in line]

    def _leg(self, pipe: int) -> Leg:
        found, shown = self.found, self.shown
        own = {key: column[pipe] for key, column in found.levels.values["pipes"].items()}
        cells = [self.network.pipes["id"][pipe], *shown.sizes(np.array([pipe]))]
        cells += (shown.text(key, own[key]) for key in ("slope", "flow"))
        HGL, EGL = (self._line(found.levels, pipe, part) for part in (DEPTH, ENERGY))
        low, high = (self._line(levels, pipe, ENERGY) for levels in (found.low, found.high))
        return Leg(
            cells,
            self.level(own["length"]),
            (self.level(own["upstream_invert"]), self.level(own["downstream_invert"])),
            self.level(own["diameter"]),
            HGL,
            EGL,
            (low, high) if found.envelope else None,
            self.level(own["length"] - own["jump"]),
        )
