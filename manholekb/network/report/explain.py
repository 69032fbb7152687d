"""The full working of one manhole: its outlet pipe, its chamber and its inflow pipes."""

import math
from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np

from manholekb.engine import Evaluator, Outcome, Run, Scope, Step
from manholekb.errors import InputError
from manholekb.network.read.schedule import known
from manholekb.network.report import wording
from manholekb.network.report.shown import Shown
from manholekb.network.result import GradeLine
from manholekb.network.table import ColumnTable, values_of
from manholekb.network.work.backwater import DEPTH, ENERGY, FRICTION, VELOCITY, Point, Surface, X
from manholekb.network.work.description import LossMethod, apply_to
from manholekb.network.work.rules import HELD_BY, STEP_LENGTH, STILL, UNIFORM
from manholekb.report import document as doc
from manholekb.report.document import section
from manholekb.report.step import small
from manholekb.report.working import Working
from manholekb.units import format_number

_ENDS = ("HGL_downstream", "EGL_downstream", "HGL_upstream", "EGL_upstream")
_STEPS = (
    "The water surface is found by the direct step method. Each row is a depth, and the distance "
    "between two rows follows from their energy heads and their mean friction slope. Close to "
    "normal depth, the gap that is left is taken to shrink as it did over the step before."
)
#: The columns of the table of steps: the part of a point, its heading, and the symbol that it is
#: shown like.
_STEP_COLUMNS = (
    (X, "From the mouth", "length"),
    (DEPTH, "Depth", "y"),
    (VELOCITY, "Velocity", "velocity"),
    (ENERGY, "Energy head", "y"),
)


class Explanation:
    """The working of the manhole with this id."""

    def __init__(self, line: GradeLine, id: str, shown: Shown) -> None:
        self.line, self.layout, self.shown = line, line.network.layout, shown
        self.node, self.hydraulics = line.node(id), line.solution.hydraulics
        if self.node >= self.layout.manhole_count:
            cure = "name the manhole above it"
            raise InputError(f"'{id}' is an outfall, which has no working; {cure}")
        self.state, self.pipe_ids = line.levels.water.manholes[self.node], line.network.pipes["id"]
        self._shown_steps: set[Step] = set()

    def blocks(self) -> list[doc.Block]:
        blocks, method = list(self._result()), self.state.method
        for pipe in self.layout.leaving[self.node]:
            title = f"Outlet pipe {self.pipe_ids[pipe]}, from its mouth to its entrance"
            blocks += section(title, self._pipe(pipe), 2)
        if method:
            blocks += section(f"The chamber, by {method.id}", self._chamber(method), 2)
        blocks += section("The values that packs add", self._added(), 2)
        return section(f"Working for manhole {self.layout.ids[self.node]}", blocks)

    def _added(self) -> Iterator[doc.Block]:
        """The working of the packs' formulas, at the manhole and in each of its outlets."""
        rows = [("manholes", self.node), *(("pipes", p) for p in self.layout.leaving[self.node])]
        for kind, row in rows:
            table = self.line.levels.tables[kind]
            names = [name for name, values in self.line.added(kind).items() if known(values)[row]]
            if formulas := [name for name in names if table.namespace.written[name].definition]:
                yield small(f"For {self.line.network.schedule(kind).name(row)}:")
                ((_, outcome),) = table.outcomes(*formulas, rows=np.array([row]))
                yield from self._working(outcome)

    def _working(self, outcome: Outcome, with_inputs: bool = True) -> Iterator[doc.Block]:
        """The steps of an outcome, but for those that have been shown already."""
        inflows = self.pipe_ids[self.layout.entering[self.node]].tolist()
        seen = set(self._shown_steps)
        working = Working(outcome, self.shown.system, 3, seen, names=inflows, brief=True, fold=True)
        self._shown_steps.update(outcome.steps)
        if with_inputs:
            yield from working.inputs()[1:]
        yield from working.steps()[1:]
        yield from working.footnotes()

    def _level(self, level: float) -> str:
        return self.shown.text("EGL", level, unit=True) or "unknown"

    def _edge(self, end: str) -> str:
        """The "low" or the "high" edge of the envelope, with its method."""
        level, method = (self.line.band[f"{key}_{end}"][self.node] for key in ("EGL", "method"))
        return f"{self._level(level)} ({method} here)"

    def _result(self) -> Iterator[doc.Block]:
        line, node, table = self.line, self.node, self.line.levels.tables["manholes"]
        text = f"Its energy level is {self._level(table['EGL'][node])}"
        text += f", and its freeboard is {self._level(table['freeboard'][node])}."
        if not self.state.method:
            text += " No water flows through it, so it has no loss."
        elif len(self.layout.leaving[node]) > 1:
            text += f" Pipe {self.pipe_ids[self.state.outlet]} sets that level."
        if line.envelope and self.state.method:
            text += f" The envelope runs from {self._edge('low')} to {self._edge('high')}."
        yield doc.Paragraph(text)
        if node in line.causes:
            why = wording.why_it_floods(line.network, node, line.causes[node], self.shown)
            yield doc.Callout("bad", why)
        for caution in line.cautions("manholes", self.shown)[node]:
            yield doc.Callout("warning", caution)

    def _pipe(self, pipe: int) -> Iterator[doc.Block]:
        held = self.line.levels.water.held[pipe]
        surface = self.hydraulics.pipes.surface(pipe, held)
        first, second, step = self._step(pipe, surface)
        values = dict(zip(HELD_BY[len(held)], held, strict=True))
        values |= {"still_level": held[0]} if held else {}
        values |= {"y": first[DEPTH], "distance": second[X] - first[X]}
        values |= zip(STEP_LENGTH.takes, _step_arguments(first, second), strict=True)
        scope = _scope(self.line.levels.tables["pipes"], pipe, values)
        below = self.layout.ids[self.layout.end[pipe]]
        yield doc.Paragraph(f"It runs to {below}, which sets the level at its mouth.")
        if not self.line.network.load.flow[pipe]:
            yield from self._working(Outcome(scope, *STILL))
        elif self.hydraulics.pipes.is_uniform:
            yield from self._working(Outcome(scope, "regime", "capacity", *UNIFORM))
        else:
            yield from self._working(Outcome(scope, "regime", "normal_depth", "backed_depth"))
            yield from self._steps(surface)
            start, end = (self.shown.text("length", p[X], unit=True) for p in (first, second))
            onward = f", and the step from there to {end}," if step else ""
            yield small(f"The row at {start}{onward} in full:")
            yield from self._working(Outcome(scope, "E", "friction_slope", *step))
        yield small("The levels at its ends, from those depths:")
        yield from self._working(Outcome(scope, *_ENDS), with_inputs=False)

    def _step(self, pipe: int, surface: Surface) -> tuple[Point, Point, list[str]]:
        """Two points to work in full, and the symbol that leads from one to the other, if any."""
        pipes, table = self.hydraulics.pipes, self.line.levels.tables["pipes"]
        is_traced = table["flow"][pipe] > 0 and not pipes.is_uniform
        for lower, upper in pairwise(surface.points if is_traced else ()):
            if upper[X] <= lower[X]:
                continue
            if min(lower[DEPTH], upper[DEPTH]) >= table["diameter"][pipe]:
                return lower, upper, ["pressure_head"]
            # Points by a jump, or close to normal depth, were not found by a step.
            if lower[DEPTH] != upper[DEPTH]:
                (length,) = pipes.formulas(STEP_LENGTH, pipe)(*_step_arguments(lower, upper))
                if math.isclose(length, upper[X] - lower[X], rel_tol=1e-3):
                    return lower, upper, ["step_length"]
        return surface.points[0], surface.points[-1], []

    def _steps(self, surface: Surface) -> Iterator[doc.Block]:
        shown, points = self.shown, np.array(surface.points)
        columns = [shown.texts(key, points[:, part]) for part, _, key in _STEP_COLUMNS]
        columns.append([format_number(slope) for slope in points[:, FRICTION]])
        head = [*(shown.head(heading, key) for _, heading, key in _STEP_COLUMNS), "Friction slope"]
        yield doc.Paragraph(_STEPS)
        yield doc.Table(head, list(zip(*columns, strict=True)), "rrrrr")
        if not math.isnan(surface.jump):
            where = f"{shown.text('jump', surface.jump, unit=True)} from the mouth"
            why = "where the fast and the slow flow have the same specific force"
            text = f"A jump forms {where}, {why}." if surface.jump else "A jump forms at the mouth."
            yield doc.Paragraph(f"{text} Upstream of it the flow is worked down from the entrance.")

    def _chamber(self, method: LossMethod) -> Iterator[doc.Block]:
        flows, outlet = self.hydraulics.flows, np.array([self.state.outlet])
        balance = Outcome(_scope(flows.balance, self.state.outlet, {}), "share", "entering")
        if balance.found("note"):
            yield from self._working(balance)
        water = self.line.levels.tables["pipes"]["HGL_upstream"][outlet]
        application = apply_to(flows, method, outlet, water, in_full=True)
        chamber, scope = application.chamber, application.chamber.outcome.scope
        names = ["head_loss_weighted", "chamber_EGL"]
        names += ["freeboard"] if "rim" in scope.given else []
        names += (
            ["inflow_EGL"] if self.layout.entering[self.node] and not application.inflows else []
        )
        beside = (other for other, rows in chamber.beside if rows[0] and other.answered[0])
        further = [step.name for other in beside for step in other.roots]
        yield from self._working(Outcome(scope, *map(chamber.method.name, names), *further))
        if application.inflows:
            yield small("The level in each inflow pipe, on its own flow:")
            yield from self._working(application.inflows)


def _step_arguments(lower: Point, upper: Point) -> tuple[float, ...]:
    return lower[ENERGY], upper[ENERGY], lower[FRICTION], upper[FRICTION]


def _scope(table: ColumnTable, row: int, more: Mapping[str, float]) -> Scope:
    """A scope in which one row of a table is worked from its inputs, with these values too."""
    columns = {name: column[[row]] for name, column in table.given.items()}
    columns |= {name: np.array([value]) for name, value in more.items()}
    return Evaluator(table.namespace, values_of(columns), Run(extrapolate=True))
