"""This project's rules for the nodes and conduits of a SWMM model, as the specs hold them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from manholekb.engine import Array, Evaluator, Given, Library, Outcome, Run

#: The namespaces that hold the rules.
NODE, CONDUIT = "swmm_node", "swmm_conduit"


@dataclass(frozen=True)
class Rules:
    """The thresholds of the spec `swmm_node` in SI, and the means to work its other symbols.

    Each threshold has the name of its symbol, whose `about` says what it is.
    """

    library: Library
    minor_share: float
    least_flow: float
    level_within: float
    overflow_share: float
    largest_chamber: float
    reach: float
    out_of_scale: float
    poor_continuity: float
    settled_level: float
    settled_K: float
    assumed_cover: float
    start_up: float

    def work(self, namespace: str, columns: Mapping[str, Any], *wanted: str) -> Outcome:
        """Evaluate the `wanted` symbols. Each of the `columns` has an input for every row."""
        given = {name: Given(np.array([column])) for name, column in columns.items()}
        scope = Evaluator(self.library.namespace(namespace), given, Run(extrapolate=True))
        return Outcome(scope, *wanted)


def read_rules(library: Library) -> Rules:
    """The rules as a library holds them."""
    names = [field.name for field in fields(Rules) if field.name != "library"]
    outcome = Outcome(Evaluator(library.namespace(NODE), {}), *names)
    return Rules(library, *(float(step.value.item()) for step in outcome.roots))


def as_columns(rows: Sequence[Mapping[str, Any]]) -> dict[str, list[Any]]:
    """Rows of inputs, which all have the same keys, as a column for each key."""
    return {name: [row[name] for row in rows] for name in rows[0]}


def wanted_values(outcome: Outcome, row_count: int) -> list[Array]:
    """The symbols that an outcome was asked for, each with a value for every row."""
    return [np.broadcast_to(step.value[0], row_count) for step in outcome.roots]
