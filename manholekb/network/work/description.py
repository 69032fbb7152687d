"""The manholes of a network as descriptions, and a method applied to them step by step.

A manhole is worked once for each outlet that carries a flow, so each case goes by that pipe.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from manholekb.engine import PIPES, Array, Evaluator, Given, Outcome, Run, Step
from manholekb.manhole import ANSWERED, MethodOutcome, apply, seen_by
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


def is_scaled(flows: Flows) -> Array:
    """By outlet, whether the inflow pipes are scaled down to its flow."""
    return (flows.balance["share"] < 1) & (flows.balance.given["piped_flow"] > 0)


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

    Where the inflows were scaled for the `chamber`, `inflows` works each on its own flow.
    """

    outlets: Array
    chamber: MethodOutcome
    inflows: Outcome | None

    @cached_property
    def _level_outcomes(self) -> list[Outcome]:
        """All the working that must have a value, if there are to be levels."""
        rise = Outcome(self.chamber.outcome.scope, self.chamber.method.name("chamber_rise"))
        return [self.chamber.levels, *([self.inflows] if self.inflows else []), rise]

    @property
    def workings(self) -> list[tuple[Outcome, Array]]:
        """The outcomes that have its sources and remarks, each with the cases that it bears on."""
        every = np.ones(len(self.outlets), bool)
        workings = [(outcome, every) for outcome in self._level_outcomes[:-1]]
        return workings + [(other, rows & other.answered) for other, rows in self.chamber.beside]

    @cached_property
    def answered(self) -> Array:
        """For each case, whether the method gives it levels."""
        answered = self.chamber.levelled & np.ones(len(self.outlets), bool)
        for outcome in self._level_outcomes:
            answered &= outcome.answered
        return np.asarray(answered)

    @cached_property
    def levels(self) -> Array:
        """For each case, the energy level in the chamber and then that in each inflow pipe."""
        in_chamber = self.chamber.level("chamber_EGL").value
        in_pipes = (
            self.inflows.roots[0] if self.inflows else self.chamber.level("inflow_EGL")
        ).value
        size = len(self.outlets)
        return np.vstack([np.broadcast_to(x, (len(x), size)) for x in (in_chamber, in_pipes)]).T

    @cached_property
    def only_for_the_loss(self) -> set[Step]:
        """The steps that give the method's coefficient, but on which no level rests."""
        names = map(self.chamber.method.name, ("chamber_EGL", "inflow_EGL"))
        outcome = self.chamber.outcome
        return set(outcome.active) - set(Outcome(outcome.scope, *names).active)

    def leave_out_values(self) -> None:
        """Drop the values from its reasons, so that cases with one reason have one text."""
        for outcome in (self.chamber.outcome, *self._level_outcomes):
            outcome.findings = [replace(finding, detail=None) for finding in outcome.findings]

    def reason(self, case: int) -> str:
        """Why the method gives a case no levels."""
        if self.chamber.status[case] not in ANSWERED:
            return self.chamber.reason(case)
        if not self.chamber.method.gives_levels:
            return "its loss includes the drop, so it gives no level in the chamber"
        refused = (outcome for outcome in self._level_outcomes if outcome.error(case))
        return next((outcome.reason(case) for outcome in refused), "")


def apply_to(
    flows: Flows, method: LossMethod, outlets: Array, water: Array, in_full: bool = False
) -> Application:
    """Apply a method, at the `water` level in each outlet. The cases must be of one group.

    A working that is `in_full` finds the critical depths too, so that a sheet can show them.
    """
    resolved, extrapolate = flows.drains.library.method(method.id), method.extrapolate
    own_flows = describe(flows, outlets) | {"outlet_HGL": Given(water[None])}
    if in_full:
        own_flows.pop(INFLOW_CRITICAL_DEPTH, None)
        own_flows.pop("outlet_critical_depth")
    if not is_scaled(flows)[outlets[0]]:
        return Application(outlets, apply(resolved, own_flows, Run(extrapolate)), None)
    scaled = {name: given for name, given in own_flows.items() if name != INFLOW_CRITICAL_DEPTH}
    scaled[INFLOW_FLOWS] = Given(own_flows[INFLOW_FLOWS].value * flows.balance["share"][outlets])
    chamber = apply(resolved, scaled, Run(extrapolate))
    passed = {resolved.name(name): Given(chamber.level(name).value) for name in PASSED_TO_INFLOWS}
    scope = Evaluator(resolved.namespace, seen_by(resolved, own_flows) | passed, Run(extrapolate))
    return Application(outlets, chamber, Outcome(scope, resolved.name("inflow_EGL")))
