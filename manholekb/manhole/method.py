"""Applying a method step by step, to manholes that have the same number of inflows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from manholekb import engine
from manholekb.engine import Array, Given, ManholeMethod, Outcome, Run
from manholekb.manhole.description import check_description
from manholekb.spec.model import Limit

#: The results for each inflow pipe, and the symbols that hold them for the whole manhole.
WEIGHTED = {engine.COEFFICIENT: "K_weighted", "head_loss": "head_loss_weighted"}
ANSWERED = ("ok", "extrapolated")
_T = TypeVar("_T")


@dataclass(frozen=True)
class MethodOutcome:
    """A method applied to manholes, one to a row.

    A `status` is ok, extrapolated, out_of_range, not_applicable, or impossible where the
    description itself cannot be. `outcome.roots` are the results, by pipe and then weighted.
    """

    method: ManholeMethod
    outcome: Outcome
    status: Array
    described: Outcome
    conditions: list[tuple[Outcome, Array]]

    def cause(self, row: int = 0) -> Limit | Outcome:
        """The condition of the method that a row fails, or else the outcome that decides it."""
        if self.status[row] == "impossible":
            return self.described
        for limit, (tried, failed) in zip(self.method.applies, self.conditions, strict=True):
            if failed[row]:
                return limit if tried.answered[row if tried.rows > 1 else 0] else tried
        return self.outcome

    def reason(self, row: int = 0, items: Sequence[str] = ()) -> str:
        """Why a row is not ok, in plain words. `items` name the inflows."""
        cause = self.cause(row)
        return cause.about if isinstance(cause, Limit) else cause.reason(row, items)


def seen_by(method: ManholeMethod, values: Mapping[str, _T]) -> dict[str, _T]:
    """The values less any whose name the method has its own use for."""
    reused = {name for name, s in method.namespace.own.items() if s.definition or s.value}
    return {name: one for name, one in values.items() if name not in reused}


def apply(method: ManholeMethod, values: Mapping[str, Given], run: Run) -> MethodOutcome:
    method.verify()
    scope = engine.Evaluator(method.namespace, seen_by(method, values), run)
    rows = max({given.value.shape[1] for given in values.values()} - {1}, default=1)
    outcome = Outcome(scope, *WEIGHTED, *WEIGHTED.values())
    status = np.broadcast_to(outcome.status, rows).copy()
    status[(status == "missing_input") | (status == "impossible")] = "not_applicable"
    conditions = []
    for limit in method.applies:
        tried = Outcome(scope, limit.when)
        failed = engine.any_item(~tried.roots[0].value | tried.roots[0].undecided)[0]
        conditions.append((tried, np.broadcast_to(failed, rows)))
        status[conditions[-1][1]] = "not_applicable"
    described = check_description(method.library, values)
    status[np.broadcast_to(described.rows_with("domain"), rows)] = "impossible"
    return MethodOutcome(method, outcome, status, described, conditions)
