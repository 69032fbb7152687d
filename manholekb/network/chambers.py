"""The manholes of a network as descriptions, and the levels that a method gives for them.

A manhole is worked once for each outlet that carries a flow, so each case goes by that pipe.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from manholekb import engine
from manholekb.engine import (
    Array,
    Compiler,
    Evaluator,
    Given,
    Kernel,
    ManholeMethod,
    Outcome,
    Resolved,
    Run,
    Step,
)
from manholekb.manhole import ANSWERED, MethodOutcome, apply, seen_by
from manholekb.network.columns import (
    given_of,
    in_chunks,
    in_groups,
    keep,
    outcomes,
    touched,
)
from manholekb.network.model import Network
from manholekb.network.read.schedule import known
from manholekb.spec.model import Erratum, Limit, Note

_SIZE = ("section", "diameter", "width", "height", "barrels")
_OWN = ("rim", "diameter", "shape", "benching", "stated_K", "surface_drop")
#: The namespaces whose physical bounds a network that has been checked is sure to keep.
_SHARED = (engine.DESCRIPTION, "sections", "hydraulics")
_FLOWS, _CRITICAL = f"{engine.PIPES}.flow", "inflow_critical_depth"
#: What the chamber, worked on scaled flows, passes to its inflow pipes.
_PASSED = ("outflow", "chamber_energy", "head_loss")
#: For fewer cases than this, compiling takes longer than it saves.
_WORTH_COMPILING = 3
_NO_ANGLE = (
    "An inflow pipe has no deflection, and no coordinates to give one, so it is taken to run "
    "straight through. A bend loses more."
)


class Way(NamedTuple):
    """A method and how it is applied. With `reliable`, an unreliable value counts as none."""

    method: str
    extrapolate: bool
    reliable: bool = False

    def minds(self, symbol: Resolved, said: Limit | Note | Erratum) -> bool:
        """Whether this limit or remark is likely to leave it with no value at some manholes."""
        kind = said.kind if isinstance(said, Limit) else ""
        if kind == "domain":
            return not self.extrapolate and symbol.namespace not in _SHARED
        unreliable = self.reliable and said.weight == "unreliable"
        return unreliable or (kind == "valid" and not self.extrapolate)


@dataclass(frozen=True)
class Worked:
    """A method applied to cases. Where the inflows were scaled, `own` works them on their own."""

    way: Way
    cases: Array
    applied: MethodOutcome
    own: Outcome | None

    @property
    def outcomes(self) -> list[tuple[Outcome, Array]]:
        """All the working, each with the cases that it bears on."""
        every = np.ones(len(self.cases), bool)
        beside = [(one, rows & one.answered) for one, rows in self.applied.beside]
        return [(self.applied.levels, every), *([(self.own, every)] if self.own else []), *beside]

    @cached_property
    def _rise(self) -> Outcome:
        return Outcome(self.applied.outcome.scope, self.applied.method.name("chamber_rise"))

    @cached_property
    def answered(self) -> Array:
        found = self.applied.levelled & np.ones(len(self.cases), bool)
        for outcome in filter(None, (self.own, self._rise)):
            found &= outcome.answered
        for outcome, rows in self.outcomes if self.way.reliable else ():
            for finding in (one for one in outcome.findings if one.weight == "unreliable"):
                found &= ~(touched(finding, self.cases) & rows)
        return np.asarray(found)

    @cached_property
    def only_for_the_loss(self) -> set[Step]:
        """The steps that give its coefficient, but on which no level rests."""
        names = map(self.applied.method.name, ("chamber_EGL", "inflow_EGL"))
        outcome = self.applied.outcome
        return set(outcome.active) - set(Outcome(outcome.scope, *names).active)

    @property
    def EGL(self) -> Array:
        """In the chamber."""
        name = self.applied.method.name("chamber_EGL")
        return np.asarray(self.applied.levels.scope.step(name).value[0])

    @property
    def inflow_levels(self) -> Step:
        return self.own.roots[0] if self.own else self.applied.level("inflow_EGL")

    def leave_out_values(self) -> None:
        """So that cases with one reason have one text."""
        for outcome in filter(
            None, (self.applied.outcome, self.applied.levels, self.own, self._rise)
        ):
            outcome.findings = [replace(finding, detail=None) for finding in outcome.findings]

    def reason(self, row: int) -> str:
        """Why a case has no levels."""
        if self.applied.status[row] not in ANSWERED:
            return self.applied.reason(row)
        if not self.applied.method.gives_levels:
            return "its loss includes the drop, so it gives no level in the chamber"
        outcomes = filter(None, (self.applied.levels, self.own, self._rise))
        return next((one.reason(row) for one in outcomes if one.error(row)), "")


class Group:
    """Cases whose descriptions have the same pipes, choices and blanks."""

    def __init__(self, chambers: "Chambers", cases: Array) -> None:
        self.chambers, self.network, self.cases = chambers, chambers.network, cases
        entering, starts = self.network.entering, self.network.start[cases].tolist()
        #: By item and case, the inflow pipes.
        self.inflows = np.array([entering[node] for node in starts], int).T
        self.scaled = bool(chambers.scaled[cases[0]])
        self.kernels: dict[Way, Kernel | None] = {}

    def values(self, at: Array | slice) -> dict[str, Given]:
        """The descriptions of some of its cases, with each inflow's own flow and no water level."""
        network, cases, inflows = self.network, self.cases[at], self.inflows[:, at]
        pipe, nodes, sizes = network.pipe, network.start[cases], self.chambers.size_keys
        columns = {key: self.chambers.own[key][nodes] for key in _OWN}
        columns |= {f"outlet_{key}": pipe[key][cases] for key in sizes}
        columns["outlet_invert"] = pipe["upstream_invert"][cases]
        columns["surface_flow"] = self.chambers.balance["entering"][cases]
        fields = {key: pipe[key][inflows] for key in (*sizes, "flow")}
        fields["invert"] = pipe["downstream_invert"][inflows]
        fields["deflection"] = np.nan_to_num(network.deflection(inflows, cases))
        columns |= {f"{engine.PIPES}.{key}": column for key, column in fields.items()}
        columns["outlet_critical_depth"] = pipe["critical_depth"][cases]
        columns[_CRITICAL] = np.nan_to_num(pipe["critical_depth"][inflows])
        found = {name: one for name, column in columns.items() if (one := given_of(column))}
        return found | {engine.PIPES: Given(np.zeros((len(inflows), 1)))}

    def worked(self, way: Way, at: Array, levels: Array, whole: bool = False) -> Worked:
        """Step by step, at these water levels. The `whole` working finds critical depths too."""
        method, cases = self.network.library.method(way.method), self.cases[at]
        values = own = self.values(at) | {"outlet_HGL": Given(levels[None])}
        if whole:
            values = own = {k: one for k, one in own.items() if not k.endswith("critical_depth")}
        if not self.scaled:
            return Worked(way, cases, apply(method, values, Run(way.extrapolate)), None)
        values = {name: one for name, one in own.items() if name != _CRITICAL}
        values[_FLOWS] = Given(own[_FLOWS].value * self.chambers.balance["share"][cases])
        applied = apply(method, values, Run(way.extrapolate))
        passed = {method.name(name): Given(applied.level(name).value) for name in _PASSED}
        scope = Evaluator(method.namespace, seen_by(method, own) | passed, Run(way.extrapolate))
        return Worked(way, cases, applied, Outcome(scope, method.name("inflow_EGL")))

    @cached_property
    def _varying(self) -> dict[str, Given]:
        values = self.values(slice(None))
        return {name: one for name, one in values.items() if name != engine.PIPES}

    @cached_property
    def arguments(self) -> Array:
        """Of its kernels, for each case, but for the water level."""
        share = self.chambers.balance["share"][self.cases]
        return np.column_stack([engine.kernel_arguments(self._varying), share])

    def kernel(self, way: Way) -> Kernel | None:
        """It gives the energy level in the chamber, and then that in each inflow pipe."""
        if way not in self.kernels:
            method = self.network.library.method(way.method)
            method.verify()
            self.kernels[way] = None
            if len(self.cases) >= _WORTH_COMPILING:
                write, last = partial(self._write, method), ("share", "outlet_HGL")
                self.kernels[way] = engine.compile_kernel(
                    method.namespace, self._varying, write, f"{way} {self.scaled}", last, way.minds
                )
        return self.kernels[way]

    def _write(self, method: ManholeMethod, compiler: Compiler) -> Sequence[float | str]:
        """As `worked` does it."""
        values = own = {**compiler.given, engine.PIPES: [0.0] * len(self.inflows)}
        (share,), items = own.pop("share"), range(len(self.inflows))
        if self.scaled:
            flows = [compiler.step("*", flow or 0.0, share or 0.0) for flow in own[_FLOWS]]
            values = {name: x for name, x in own.items() if name != _CRITICAL} | {_FLOWS: flows}

        def in_pipes(scope: Compiler) -> list[float | str]:
            return [scope.symbol(method.name("inflow_EGL"), item) for item in items]

        def in_chamber(scope: Compiler) -> list[float | str]:
            scope.program.require("{}", method.gives_levels)
            for limit in method.applies:
                scope.holds(limit.when)
            scope.symbol(method.name("chamber_rise"))
            return [
                scope.symbol(method.name("chamber_EGL")),
                *([] if self.scaled else in_pipes(scope)),
            ]

        chamber = replace(compiler, given=seen_by(method, values))
        found = chamber.whole(in_chamber)
        if not self.scaled:
            return found
        passed = {
            name: [chamber.symbol(name, n) for n in items] for name in map(method.name, _PASSED)
        }
        pipes = replace(compiler, given={**seen_by(method, own), **passed}, inners={})
        return [*found, *pipes.whole(in_pipes)]


class Chambers:
    """`balance` holds, by case, how the flows are made to add up.

    `slow` holds the ways and cases for which the compiled function was found to be too sure, or
    not sure enough. Those are taken step by step, and a case of -1 stands for all.
    """

    def __init__(self, network: Network) -> None:
        self.network, self.slow = network, set[tuple[Way, int]]()
        self.cases = cases = np.flatnonzero(network.flow > 0)
        self.own = {key: network.manholes[key] for key in _OWN}
        self._assume_benching()
        nodes, size = network.start, len(network.pipes)
        piped = np.bincount(network.end, network.flow, len(network.ids))[nodes]
        self.flows = {
            "flow": network.flow,
            "piped_flow": piped,
            "surface_flow": network.surface[nodes],
        }
        greatest = np.append(network.surface, np.zeros(len(network.outfalls)))
        np.maximum.at(greatest, network.end, network.flow)
        totals = {"leaving_flow": np.bincount(nodes, network.flow)[nodes]}
        totals["greatest_inflow"] = greatest[nodes]
        self.balance: dict[str, Array] = {}
        wanted = ("share", "entering", "leaving_flow")
        for rows, outcome in outcomes(
            network.rules["manholes"], self.flows | totals, cases, *wanted
        ):
            keep(self.balance, size, rows, outcome)
            network.remarks["manholes"].take(nodes[rows], outcome)
        self.scaled = (self.balance["share"] < 1) & (piped > 0)
        sections = network.pipe["section"].tolist()
        inflows = (
            tuple(sections[pipe] for pipe in network.entering[n]) for n in nodes[cases].tolist()
        )
        own = (x if x.dtype == object else known(x) for x in self.own.values())
        keys = (self.scaled[cases], network.pipe["section"][cases], *(x[nodes[cases]] for x in own))
        self.groups = [
            Group(self, one) for one in in_groups(cases, inflows, *(k.tolist() for k in keys))
        ]
        self.size_keys = [k for k in _SIZE if k != "barrels" or (network.pipe[k] != 1).any()]
        self.places = {
            case: (group, at)
            for group in self.groups
            for at, case in enumerate(group.cases.tolist())
        }
        self._check()

    def _assume_benching(self) -> None:
        network, blank = self.network, ~known(self.own["benching"])
        if blank.any():
            usual = (
                Outcome(Evaluator(network.rules["manholes"], {}), "benching").roots[0].value.item()
            )
            self.own["benching"] = np.where(blank, usual, self.own["benching"])
            said = f"No benching was given, so the floor is taken as {usual}."
            network.remarks["manholes"].notes.add(said, np.flatnonzero(blank))

    def _check(self) -> None:
        network, said = self.network, self.network.remarks["manholes"].cautions
        for group in self.groups:
            unknown = ~known(network.deflection(group.inflows, group.cases))
            unknown &= network.flow[group.inflows] > 0
            said.add(_NO_ANGLE, network.start[group.cases[unknown.any(axis=0)]])
        falling = network.start[self.cases[self.balance["entering"][self.cases] > 0]]
        network.require_rims(falling)
        network.faults.require()

    def levels(self, way: Way, case: int, level: float) -> Sequence[float] | None:
        """In the chamber and then in each inflow pipe, for this water level in the outlet."""
        group, at = self.places[case]
        kernel = group.kernel(way)
        if kernel and not (self.slow and self.slow & {(way, case), (way, -1)}):
            return kernel(*group.arguments[at].tolist(), level)
        worked = group.worked(way, np.array([at]), np.array([level]))
        if not worked.answered[0]:
            return None
        inflows = np.broadcast_to(worked.inflow_levels.value[:, 0], len(group.inflows))
        return [worked.EGL.item(), *inflows.tolist()]

    def worked(self, way: Way, chosen: Array, levels: Array) -> Iterator[Worked]:
        """Step by step, for the cases that are `chosen`. Both arrays are by pipe."""
        for group in self.groups:
            for at in in_chunks(np.flatnonzero(chosen[group.cases])):
                yield group.worked(way, at, levels[group.cases[at]])
