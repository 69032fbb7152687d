"""The water in the outlets of manholes, apart from the loss that their own coefficients cause."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from manholekb.engine import Array, Outcome
from manholekb.swmm.model import SwmmLink
from manholekb.swmm.results import ReportedResults
from manholekb.swmm.rules import NODE, Rules, wanted_values

#: Coefficients that replace those of the model, by conduit and end.
Losses = Mapping[SwmmLink, Mapping[int, float]]


class Outlets:
    """Pipes at their peaks, in the `results` of a run that had these `losses`."""

    def __init__(
        self, rules: Rules, pipes: Sequence[SwmmLink], results: ReportedResults, losses: Losses
    ) -> None:
        self.rules, self.size = rules, len(pipes)
        rows = [_row(pipe, results, losses.get(pipe, {})) for pipe in pipes]
        self.columns = {
            name: np.array(column)
            for name, column in zip(_NAMES, zip(*rows, strict=True), strict=False)
        }

    def work(self, *wanted: str, **more: Any) -> Outcome:
        return self.rules.work(NODE, self.columns | more, *wanted)

    def values(self, *wanted: str) -> list[Array]:
        return wanted_values(self.work(*wanted), self.size)


_NAMES = (
    *("section", "width", "height", "barrels", "length", "n", "fall", "flow", "earlier_flow"),
    *("node_depth", "tail_depth", "K_own", "K_rest"),
)


def _row(
    pipe: SwmmLink, results: ReportedResults, new: Mapping[int, float]
) -> tuple[str | float, ...]:
    assert pipe.section
    peak, old = results.peaks[pipe], pipe.losses
    own = pipe.end_at(peak.node)
    entrance, mouth = pipe.inverts[own], pipe.inverts[1 - own]
    return (
        *(pipe.section.name, pipe.section.width, pipe.height, float(pipe.barrels), pipe.length),
        *(pipe.n, entrance - mouth, peak.outflow, peak.earlier),
        *(peak.node.invert + peak.depth - entrance, peak.tail - mouth),
        *(new.get(own, old[own]), new.get(1 - own, old[1 - own]) + old[2]),
    )
