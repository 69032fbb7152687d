"""The full working of one manhole: its outlet pipe, its chamber and its inflow pipes."""

import math
from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np

from manholekb.engine import Evaluator, Given, Outcome, Run, Scope, Step
from manholekb.errors import InputError
from manholekb.network.backwater import DEPTH, ENERGY, FRICTION, VELOCITY, Point, Surface, X
from manholekb.network.chambers import Way
from manholekb.network.columns import values_of
from manholekb.network.pipes import STILL, UNIFORM
from manholekb.network.result import GradeLine
from manholekb.network.shown import Shown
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


def manhole_of(found: GradeLine, id: str) -> int:
    if (node := found.node(id)) >= len(found.network.manholes):
        raise InputError(f"'{id}' is an outfall, which has no working; name the manhole above it")
    return node


class Explanation:
    def __init__(self, found: GradeLine, id: str, shown: Shown) -> None:
        self.found, self.network, self.shown = found, found.network, shown
        self.node, self.sweep = manhole_of(found, id), found.levels.sweep
        self.workings: list[Working] = []

    def blocks(self) -> list[doc.Block]:
        network, node, way = self.network, self.node, self.sweep.used[self.node]
        blocks = list(self._result())
        for pipe in network.leaving[node]:
            title = f"Outlet pipe {network.pipes['id'][pipe]}, from its mouth to its entrance"
            blocks += section(title, self._pipe(pipe), 2)
        if way:
            blocks += section(f"The chamber, by {way.method}", self._chamber(way), 2)
        return section(f"Working for manhole {network.ids[node]}", blocks)

    def _working(self, outcome: Outcome, inputs: bool = True) -> Iterator[doc.Block]:
        """It leaves out the steps that have been shown."""
        seen: set[Step] = {step for one in self.workings for step in one.outcome.steps}
        names = self.network.pipes["id"][self.network.entering[self.node]].tolist()
        one = Working(outcome, self.shown.system, 3, seen, names=names, brief=True, fold=True)
        self.workings.append(one)
        yield from one.inputs()[1:] if inputs else ()
        yield from one.steps()[1:]
        yield from one.footnotes()

    def _result(self) -> Iterator[doc.Block]:
        found, node = self.found, self.node
        values = found.levels.values["manholes"]

        def shown(level: float) -> str:
            return self.shown.text("EGL", level, unit=True) or "unknown"

        text = f"Its energy level is {shown(values['EGL'][node])}"
        text += f", and its freeboard is {shown(values['freeboard'][node])}."
        if not self.sweep.used[node]:
            text += " No water flows through it, so it has no loss."
        elif self.network.leaving[node][1:]:
            text += f" Pipe {self.network.pipes['id'][self.sweep.outlet[node]]} sets that level."
        if found.envelope:
            band = {key: column[node] for key, column in found.band.items()}
            low = f"{shown(band['EGL_low'])} ({band['method_low']} here)"
            high = f"{shown(band['EGL_high'])} ({band['method_high']} here)"
            text += f" The envelope runs from {low} to {high}." if self.sweep.used[node] else ""
        yield doc.Paragraph(text)
        yield from (doc.Callout("warning", one) for one in found.levels.cautions("manholes")[node])

    def _pipe(self, pipe: int) -> Iterator[doc.Block]:
        found, network, held = self.found, self.network, self.sweep.below[pipe]
        surface = found.surfaces.surface(pipe, held)
        mouth, entrance = surface.points[0], surface.points[-1]
        first, second, step = self._step(pipe, surface)
        more = {"downstream_depth": mouth[DEPTH], "upstream_depth": entrance[DEPTH]}
        more |= {"y": first[DEPTH], "E_1": first[ENERGY], "E_2": second[ENERGY]}
        more |= {"S_1": first[FRICTION], "S_2": second[FRICTION], "distance": second[X] - first[X]}
        more |= {"still_level": held[0]} if held else {}
        scope = self._scope("pipes", values_of(network.stated | found.levels.held, [pipe]), more)
        below = network.ids[network.end[pipe]]
        yield doc.Paragraph(f"It runs to {below}, which sets the level at its mouth.")
        if not network.flow[pipe]:
            yield from self._working(Outcome(scope, *STILL))
        elif found.flow == "uniform":
            yield from self._working(Outcome(scope, "regime", "capacity", *UNIFORM))
        else:
            yield from self._working(Outcome(scope, "regime", "normal_depth", "backed_depth"))
            yield from self._steps(surface)
            start, end = (self.shown.text("length", one[X], unit=True) for one in (first, second))
            more_ = f", and the step from there to {end}," if step else ""
            yield small(f"The row at {start}{more_} in full:")
            yield from self._working(Outcome(scope, "E", "friction_slope", *step))
        yield small("The levels at its ends, from those depths:")
        yield from self._working(Outcome(scope, *_ENDS), inputs=False)

    def _step(self, pipe: int, surface: Surface) -> tuple[Point, Point, list[str]]:
        """Two points to work in full, and the symbol that leads from one to the other, if any."""
        length_of = self.found.surfaces.step_length(pipe)
        for a, b in pairwise(surface.points if self.network.flow[pipe] else ()):
            if b[X] > a[X] and min(a[DEPTH], b[DEPTH]) >= self.network.pipe["diameter"][pipe]:
                return a, b, ["pressure_head"]
            found = length_of(a[ENERGY], b[ENERGY], a[FRICTION], b[FRICTION])
            if b[X] > a[X] and found and math.isclose(found[0], b[X] - a[X], rel_tol=1e-3):
                return a, b, ["step_length"]
        return surface.points[0], surface.points[-1], []

    def _scope(self, kind: str, values: Mapping[str, Given], more: Mapping[str, float]) -> Scope:
        given = {name: Given(np.array([[value]])) for name, value in more.items()}
        return Evaluator(self.network.rules[kind], {**values, **given}, Run(extrapolate=True))

    def _steps(self, surface: Surface) -> Iterator[doc.Block]:
        shown, points = self.shown, np.array(surface.points)
        parts = {X: ("From the mouth", "length"), DEPTH: ("Depth", "head")}
        parts |= {VELOCITY: ("Velocity", "velocity"), ENERGY: ("Energy head", "head")}
        columns = [shown.texts(key, points[:, part]) for part, (_, key) in parts.items()]
        columns.append([format_number(slope) for slope in points[:, FRICTION]])
        head = [*(shown.head(*one) for one in parts.values()), "Friction slope"]
        yield doc.Paragraph(_STEPS)
        yield doc.Table(head, list(zip(*columns, strict=True)), "rrrrr")
        if surface.jump == surface.jump:
            where = f"{shown.text('jump', surface.jump, unit=True)} from the mouth"
            why = "where the fast and the slow flow have the same specific force"
            text = f"A jump forms {where}, {why}." if surface.jump else "A jump forms at the mouth."
            yield doc.Paragraph(f"{text} Upstream of it the flow is worked down from the entrance.")

    def _chamber(self, way: Way) -> Iterator[doc.Block]:
        chambers, case = self.found.chambers, int(self.sweep.outlet[self.node])
        balance = Outcome(
            self._scope("manholes", values_of(chambers.flows, [case]), {}), "share", "entering"
        )
        if balance.found("note"):
            yield from self._working(balance)
        group, at = chambers.places[case]
        worked = group.worked(way, np.array([at]), self.sweep.water[[case]], whole=True)
        applied, rimmed = worked.applied, "rim" in worked.applied.outcome.scope.given
        names = ["head_loss_weighted", "chamber_EGL", *(["freeboard"] if rimmed else [])]
        names += ["inflow_EGL"] if len(group.inflows) and not worked.own else []
        further = (
            step.name
            for one, rows in applied.beside
            if rows[0] and one.answered[0]
            for step in one.roots
        )
        outcome = Outcome(applied.outcome.scope, *map(applied.method.name, names), *further)
        yield from self._working(outcome)
        if worked.own:
            yield small("The level in each inflow pipe, on its own flow:")
            yield from self._working(worked.own)
