"""Applying a method step by step, to manholes that have the same number of inflows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np

from manholekb import engine
from manholekb.engine import Array, Finding, Given, ManholeMethod, Outcome, Run, Step
from manholekb.manhole.description import IMPOSSIBLE, check_description
from manholekb.spec.model import Limit

#: The results for each inflow pipe, and the symbols that hold them for the whole manhole.
WEIGHTED = {engine.COEFFICIENT: "K_weighted", "head_loss": "head_loss_weighted"}
#: The levels that follow from a loss, and the symbols that hold them: in the chamber, then by pipe.
CHAMBER_LEVELS = {"EGL": "chamber_EGL", "freeboard": "freeboard"}
PIPE_LEVELS = {"EGL": "inflow_EGL", "HGL": "inflow_HGL", "state": "inflow_state"}
#: The parts of a loss: that in the chamber as a head and a coefficient, and that of each inflow.
PARTS = ("chamber_rise", "K_chamber", "K_mouth")
ANSWERED = ("ok", "extrapolated")
#: The method that stands in where another gives no value.
USUAL = "hec22"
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

    @cached_property
    def levels(self) -> Outcome:
        """The outcome with the levels among its roots. A row may have a K and be refused here."""
        names = [self.method.name(n) for n in (CHAMBER_LEVELS["EGL"], *PIPE_LEVELS.values())]
        return Outcome(self.outcome.scope, *WEIGHTED, *WEIGHTED.values(), *names)

    @cached_property
    def levelled(self) -> Array:
        """The rows that have levels."""
        gives = self.method.gives_levels
        found: Array = np.isin(self.status, ANSWERED) & gives & self.levels.answered
        return found

    def level(self, name: str) -> Step:
        """The step of a symbol of the description."""
        return Outcome(self.outcome.scope, self.method.name(name)).roots[0]

    @cached_property
    def beside(self) -> list[tuple[Outcome, Array]]:
        """The method's further results, each with the rows that it bears on."""
        scope, found = self.outcome.scope, []
        for one in self.method.beside:
            when = Outcome(scope, one.when).roots[0]
            if (rows := engine.any_item(when.value & ~when.undecided)[0]).any():
                outcome = Outcome(scope, *one.symbol.names)
                found.append((outcome, np.broadcast_to(rows, len(self.status))))
        return found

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
        if isinstance(cause, Limit):
            return cause.about
        return ". ".join([cause.reason(row, items), *(one.text for one in self.advice(row))])

    def advice(self, row: int) -> list[Finding]:
        """For a row that is out of range, the method's own cautions, which may name the cure."""
        found = self.outcome.found("note", row=row) if self.status[row] == "out_of_range" else []
        own = self.method.namespace.own.values()
        return [one for one in found if one.caution and one.step.symbol in own]


def seen_by(method: ManholeMethod, values: Mapping[str, _T]) -> dict[str, _T]:
    """The values under the method's names. One of its own inputs takes a value of its name."""
    free = (name for name in method.free if name in values)
    return {method.name(name): one for name, one in values.items()} | {n: values[n] for n in free}


def apply(
    method: ManholeMethod, values: Mapping[str, Given], run: Run, described: Outcome | None = None
) -> MethodOutcome:
    """`described` is that of another method for the same values, so they are not checked again."""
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
    described = described or check_description(method.library, values)
    status[np.broadcast_to(described.rows_with(*IMPOSSIBLE), rows)] = "impossible"
    return MethodOutcome(method, outcome, status, described, conditions)
