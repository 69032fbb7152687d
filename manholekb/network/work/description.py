"""The manholes of a network as descriptions, and a method applied to them step by step.

A manhole is worked once for each outlet that carries a flow, so each case goes by that pipe.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from manholekb.engine import PIPES, Array, Evaluator, Given, ManholeMethod, Outcome, Run, Step
from manholekb.manhole import ANSWERED, IMPOSSIBLE, MethodOutcome, apply, limited_symbols, seen_by
from manholekb.network.symbols import chamber_inputs, size_inputs
from manholekb.network.table import list_values, values_of
from manholekb.network.work.flows import Flows

INFLOW_FLOWS, INFLOW_CRITICAL_DEPTH = f"{PIPES}.flow", "inflow_critical_depth"
#: What a chamber that is worked on scaled flows passes on to its inflow pipes.
PASSED_TO_INFLOWS = ("outflow", "chamber_energy", "head_loss")


class LossMethod(NamedTuple):
    """The id of a manhole method, and whether it may go outside its published range."""

    id: str
    extrapolate: bool


def describe(flows: Flows, outlets: Array) -> dict[str, Given]:
    """The descriptions of the manholes that these pipes leave, all with as many inflows.

    Each inflow has its own flow, and there is no water level yet.
    """
    drains, pipes = flows.drains, flows.pipes
    nodes = drains.layout.start[outlets]
    inflows = drains.layout.entering.of(nodes)
    # A size that was left blank stays so, unless another that was given stands for it.
    sizes = {key: pipes.given[key] for key in size_inputs(drains.library)}
    sizes["diameter"] = pipes["diameter"]
    columns = {key: drains.manholes[key][nodes] for key in chamber_inputs(drains.library)}
    columns |= {f"outlet_{key}": column[outlets] for key, column in sizes.items()}
    columns |= {
        "diameter": flows.manholes["usable_size"][nodes],
        "benching": flows.manholes["benching"][nodes],
        "surface_flow": flows.balance["entering"][outlets],
        "outlet_invert": pipes.given["upstream_invert"][outlets],
        "outlet_critical_depth": pipes["critical_depth"][outlets],
        INFLOW_CRITICAL_DEPTH: np.nan_to_num(pipes["critical_depth"][inflows]),
    }
    fields = {key: column[inflows] for key, column in sizes.items()}
    fields |= {
        "flow": flows.load.flow[inflows],
        "invert": pipes.given["downstream_invert"][inflows],
        "deflection": np.nan_to_num(drains.layout.deflection(inflows, outlets)),
    }
    return values_of(columns) | list_values(PIPES, len(inflows), fields)


@dataclass(frozen=True)
class Application:
    """A method applied step by step to the manholes that some `outlets` leave.

    Each part of the working is done when it is first needed. If the inflows are scaled to a
    `share` for the loss in the chamber, each is then worked again on its own flow.
    """

    method: ManholeMethod
    extrapolate: bool
    outlets: Array
    #: The descriptions, in which each inflow has its own flow.
    values: Mapping[str, Given]
    share: Array | None

    @cached_property
    def _chamber_values(self) -> Mapping[str, Given]:
        if self.share is None:
            return self.values
        scaled = {name: x for name, x in self.values.items() if name != INFLOW_CRITICAL_DEPTH}
        return scaled | {INFLOW_FLOWS: Given(self.values[INFLOW_FLOWS].value * self.share)}

    def _scope(self, values: Mapping[str, Given], **more: Given) -> Evaluator:
        given = seen_by(self.method, values) | more
        return Evaluator(self.method.namespace, given, Run(self.extrapolate))

    @cached_property
    def described(self) -> Outcome:
        """What cannot be, and the likely slips, in the descriptions themselves."""
        limited = map(self.method.name, limited_symbols(self.method.library))
        outcome = Outcome(self.chamber.outcome.scope, *limited)
        outcome.findings = outcome.found(*IMPOSSIBLE, "implausible")
        return outcome

    @cached_property
    def chamber(self) -> MethodOutcome:
        """The method's loss. The descriptions are not checked again for each method."""
        unchecked = Outcome(self._scope({}))
        return apply(self.method, self._chamber_values, Run(self.extrapolate), unchecked)

    @cached_property
    def inflows(self) -> Outcome | None:
        """The level in each inflow pipe on its own flow, if the chamber's flows are scaled."""
        if self.share is None:
            return None
        names = map(self.method.name, PASSED_TO_INFLOWS)
        passed = {name: Given(self.chamber.level(name).value) for name in names}
        return Outcome(self._scope(self.values, **passed), self.method.name("inflow_EGL"))

    @cached_property
    def _for_levels(self) -> Outcome:
        """The working on which the levels rest. Its first root is the level in the chamber."""
        names = ("chamber_EGL", "chamber_rise", "inflow_EGL")
        return Outcome(self.chamber.outcome.scope, *map(self.method.name, names))

    @property
    def _outcomes(self) -> list[Outcome]:
        """All the working that must have a value, if there are to be levels."""
        return [self.chamber.outcome, self._for_levels, *([self.inflows] if self.inflows else [])]

    @property
    def workings(self) -> list[tuple[Outcome, Array]]:
        """The outcomes that have its sources and remarks, each with the cases that it bears on."""
        every = np.ones(len(self.outlets), bool)
        workings = [(outcome, every) for outcome in self._outcomes]
        return workings + [(other, rows & other.answered) for other, rows in self.chamber.beside]

    def _could_apply(self) -> bool:
        """Whether each of the method's conditions holds for some case. Most often one does not."""
        scope = self._scope(self._chamber_values)
        conditions = (Outcome(scope, limit.when).roots[0] for limit in self.method.applies)
        return all(holds.value.all(axis=0).any() for holds in conditions)

    @cached_property
    def answered(self) -> Array:
        """For each case, whether the method gives it levels."""
        if not (self.method.gives_levels and self._could_apply()):
            return np.zeros(len(self.outlets), bool)
        answered = np.isin(self.chamber.status, ANSWERED) & np.ones(len(self.outlets), bool)
        for outcome in self._outcomes if answered.any() else ():
            answered &= outcome.answered
        return np.asarray(answered)

    @cached_property
    def levels(self) -> Array:
        """For each case, the energy level in the chamber and then that in each inflow pipe."""
        steps = self._for_levels.roots[0], (self.inflows or self._for_levels).roots[-1]
        size = len(self.outlets)
        return np.vstack([np.broadcast_to(x.value, (len(x.value), size)) for x in steps]).T

    def is_only_for_the_loss(self, step: Step) -> bool:
        """Whether a step gives the method's coefficient, but no level rests on it."""
        return step in self.chamber.outcome.active and step not in self._for_levels.active

    def leave_out_values(self) -> None:
        """Drop the values from its reasons, so that cases with one reason have one text."""
        for outcome in self._outcomes:
            outcome.findings = [replace(finding, detail=None) for finding in outcome.findings]

    def reason(self, case: int) -> str:
        """Why the method gives a case no levels."""
        if self.chamber.status[case] not in ANSWERED:
            return self.chamber.reason(case)
        if not self.method.gives_levels:
            return "its loss includes the drop, so it gives no level in the chamber"
        refused = (outcome for outcome in self._outcomes if outcome.error(case))
        return next((outcome.reason(case) for outcome in refused), "")


def apply_to(
    flows: Flows, method: LossMethod, outlets: Array, water: Array, in_full: bool = False
) -> Application:
    """Apply a method, at the `water` level in each outlet. The cases must be of one group.

    A working that is `in_full` finds the critical depths too, so that a sheet can show them.
    """
    values = describe(flows, outlets) | {"outlet_HGL": Given(water[None])}
    if in_full:
        values.pop(INFLOW_CRITICAL_DEPTH, None)
        values.pop("outlet_critical_depth")
    share = flows.balance["share"][outlets] if flows.is_scaled[outlets[0]] else None
    resolved = flows.drains.library.method(method.id)
    resolved.verify()
    return Application(resolved, method.extrapolate, outlets, values, share)
