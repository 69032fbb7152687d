"""Reasons to doubt that a run's results show the true peak of each pipe."""

import math

from manholekb.errors import first_few
from manholekb.swmm.model import SwmmLink, SwmmModel
from manholekb.swmm.results import Extremes, ReportedResults
from manholekb.swmm.rules import NODE, as_columns, wanted_values
from manholekb.swmm.simulation import Simulation
from manholekb.units import format_value

_NAMED = 5


def in_minutes(seconds: float) -> str:
    """A short time for a message, such as `15 min` or `30 s`."""
    return f"{seconds:g} s" if seconds % 60 else f"{seconds / 60:g} min"


def coarse_step(model: SwmmModel, results: ReportedResults, routed: Extremes | None) -> str:
    """A warning if the reporting times miss the peaks of pipes, or else nothing.

    `routed` holds the peaks of every routing step. Without it, a sharp peak is the only sign.
    """
    inputs = {
        pipe: {
            "flow": peak.outflow,
            "flow_beside": peak.beside,
            "routed_flow": routed.flows[pipe].leaving(pipe, peak.node) if routed else math.nan,
        }
        for pipe, peak in results.peaks.items()
        if math.isfinite(peak.outflow)
    }
    if not (missed := _pipes_where(model, inputs, "reporting", "coarse")):
        return ""
    names = first_few([pipe.name for pipe in missed], _NAMED)
    step = f"The reporting step of {in_minutes(results.step)}"
    if not routed:
        return (
            f"{step} may be too coarse: the flow in {names} peaks so sharply that its true peak "
            "may lie well above any that was reported. Shorten REPORT_STEP and run the model "
            "again, or leave out --results."
        )
    worst = max(missed, key=lambda pipe: inputs[pipe]["routed_flow"] - inputs[pipe]["flow"])
    true, reported = (
        format_value(max(inputs[worst][name], 0), model.flow_unit, 3)
        for name in ("routed_flow", "flow")
    )
    return (
        f"{step} is too coarse to catch the peak flow in {names}. {worst.name} peaks at {true}, "
        f"but its losses are worked for {reported}. Shorten REPORT_STEP, unless those peaks are "
        "numerical spikes."
    )


def still_rising(model: SwmmModel, results: ReportedResults) -> list[SwmmLink]:
    """The pipes whose flow has not reached its peak when the run ends."""
    inputs = {
        pipe: {"flow": peak.outflow, "earlier_flow": peak.earlier}
        for pipe, peak in results.peaks.items()
        if peak.outflow >= model.rules.least_flow
    }
    return _pipes_where(model, inputs, "still_rising", "rising")


def poor_continuity(model: SwmmModel, run: Simulation) -> str:
    """A run's continuity error, such as `12.5%`, if it is too great. Otherwise it is empty."""
    if abs(run.continuity) <= 100 * model.rules.poor_continuity:
        return ""
    return f"{run.continuity:.1f}%"


def _pipes_where(
    model: SwmmModel, inputs: dict[SwmmLink, dict[str, float]], symbol: str, choice: str
) -> list[SwmmLink]:
    """The pipes for which a symbol of the spec `swmm_node` has this choice."""
    if not inputs:
        return []
    outcome = model.rules.work(NODE, as_columns(list(inputs.values())), symbol)
    (choices,) = wanted_values(outcome, len(inputs))
    return [pipe for pipe, its_choice in zip(inputs, choices, strict=True) if its_choice == choice]
