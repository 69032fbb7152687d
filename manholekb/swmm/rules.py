"""This project's rules for the nodes of a model, as the specs hold them."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from manholekb.engine import Array, Evaluator, Given, Library, Outcome, Run

NODE, CONDUIT = "swmm_node", "swmm_conduit"


class Rules:
    """Its attributes are the thresholds of the spec, in SI."""

    def __init__(self, library: Library) -> None:
        self.library, scope = library, Evaluator(library.namespace(NODE), {})

        def value(name: str) -> float:
            return float(Outcome(scope, name).roots[0].value.item())

        self.minor_share, self.least_flow = value("minor_share"), value("least_flow")
        self.level_within, self.overflow_share = value("level_within"), value("overflow_share")
        self.largest_chamber, self.reach = value("largest_chamber"), value("reach")
        self.out_of_scale, self.poor_continuity = value("out_of_scale"), value("poor_continuity")
        self.settled_level, self.settled_K = value("settled_level"), value("settled_K")

    def work(self, namespace: str, columns: Mapping[str, Any], *wanted: str) -> Outcome:
        """Each column has a value for every row."""
        given = {name: Given(np.array([column])) for name, column in columns.items()}
        scope = Evaluator(self.library.namespace(namespace), given, Run(extrapolate=True))
        return Outcome(scope, *wanted)


def roots(outcome: Outcome, size: int) -> list[Array]:
    """The values that were asked for, each with one for every row."""
    return [np.broadcast_to(step.value[0], size) for step in outcome.roots]
