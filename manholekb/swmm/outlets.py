"""The outlets of manholes as inputs of the spec `swmm_node`.

That spec gives the water in an outlet apart from the loss that its own coefficient causes.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from manholekb.swmm.model import SwmmLink
from manholekb.swmm.results import Peak, ReportedResults
from manholekb.swmm.rules import as_columns

#: Coefficients that replace those of the model, by conduit and end.
Losses = Mapping[SwmmLink, Mapping[int, float]]


def coefficient(losses: Losses, pipe: SwmmLink, end: int) -> float:
    """The coefficient at one end of a pipe, in the model with these losses put in."""
    return losses.get(pipe, {}).get(end, pipe.losses[end])


def outlet_columns(
    outlets: Sequence[SwmmLink], results: ReportedResults, losses: Losses
) -> dict[str, Any]:
    """The inputs for some outlets at their peaks, from the results of a run with these losses."""
    return as_columns([_inputs(pipe, results.peaks[pipe], losses) for pipe in outlets])


def _inputs(pipe: SwmmLink, peak: Peak, losses: Losses) -> dict[str, str | float]:
    assert pipe.section
    entrance, mouth = pipe.end_at(peak.node), pipe.end_at(pipe.beyond(peak.node))
    return {
        "section": pipe.section.name,
        "width": pipe.section.width,
        "height": pipe.height,
        "barrels": float(pipe.barrels),
        "length": pipe.length,
        "n": pipe.n,
        "fall": pipe.inverts[entrance] - pipe.inverts[mouth],
        "flow": peak.outflow,
        "earlier_flow": peak.earlier,
        "node_depth": peak.node.invert + peak.depth - pipe.inverts[entrance],
        "tail_depth": peak.tail - pipe.inverts[mouth],
        "K_own": coefficient(losses, pipe, entrance),
        "K_rest": coefficient(losses, pipe, mouth) + pipe.losses[2],
    }
