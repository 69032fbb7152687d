"""Applying a method step by step, to manholes that have the same number of inflows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np

from manholekb import engine
from manholekb.engine import Array, Finding, Given, ManholeMethod, Outcome, Run, Step
from manholekb.manhole.description import IMPOSSIBLE, check_description
from manholekb.spec.model import Limit

#: The results for each inflow pipe, and the symbols that hold them for the whole manhole.
WEIGHTED = {engine.COEFFICIENT: "K_weighted", "head_loss": "head_loss_weighted"}
#: The symbols that every method is asked for, in the order of the fields of `LossValues`.
LOSSES = (*WEIGHTED, *WEIGHTED.values())
#: The levels that follow from a loss, and the symbols that hold them: in the chamber, then by pipe.
CHAMBER_LEVELS = {"EGL": "chamber_EGL", "freeboard": "freeboard"}
PIPE_LEVELS = {"EGL": "inflow_EGL", "HGL": "inflow_HGL", "state": "inflow_state"}
#: The parts of a loss: that in the chamber as a head and a coefficient, and that of each inflow.
PARTS = ("chamber_rise", "K_chamber", "K_mouth")
#: The statuses of a row that has a value.
ANSWERED = ("ok", "extrapolated")
#: The method that stands in where another gives no value.
USUAL = "hec22"
_Value = TypeVar("_Value")


class LossValues(NamedTuple):
    """A method's results for each inflow pipe, and then weighted by flow.

    Each is an array of shape (pipes, rows), with a length of 1 along an axis where it is constant.
    """

    inflow_K: Array
    inflow_head_loss: Array
    K: Array
    head_loss: Array


@dataclass(frozen=True)
class MethodOutcome:
    """A method applied to manholes, one to a row.

    A `status` is ok, extrapolated, out_of_range, not_applicable, or impossible where the
    description itself cannot be. `outcome` is the working of the `LOSSES`, and `described` that of
    the description alone. `conditions` has, for each condition under which the method applies, its
    working and the rows that fail it.
    """

    method: ManholeMethod
    outcome: Outcome
    status: Array
    described: Outcome
    conditions: list[tuple[Outcome, Array]]

    @cached_property
    def losses(self) -> LossValues:
        """The values of the loss. They mean nothing in a row whose status is not `ANSWERED`."""
        return LossValues(*(root.value for root in self.outcome.roots))

    @property
    def inflow_count(self) -> int:
        return len(self.outcome.scope.step(engine.PIPES).value)

    @cached_property
    def levels(self) -> Outcome:
        """The working of the loss and the levels. A row may have a K and yet be refused here."""
        levels = (CHAMBER_LEVELS["EGL"], *PIPE_LEVELS.values())
        return Outcome(self.outcome.scope, *LOSSES, *map(self.method.name, levels))

    @cached_property
    def levelled(self) -> Array:
        """A mask of the rows that have levels."""
        has_loss = np.isin(self.status, ANSWERED)
        return np.asarray(has_loss & self.method.gives_levels & self.levels.answered)

    def level(self, name: str) -> Step:
        """The step that holds a symbol of the description, such as `chamber_EGL`."""
        return Outcome(self.outcome.scope, self.method.name(name)).roots[0]

    @cached_property
    def beside(self) -> list[tuple[Outcome, Array]]:
        """The method's further results, each with a mask of the rows that it bears on."""
        results = []
        for further in self.method.beside:
            condition = Outcome(self.outcome.scope, further.when).roots[0]
            bears_on = engine.any_item(condition.value & ~condition.undecided)[0]
            if bears_on.any():
                outcome = Outcome(self.outcome.scope, *further.symbol.names)
                results.append((outcome, np.broadcast_to(bears_on, len(self.status))))
        return results

    def cause(self, row: int = 0) -> Limit | Outcome:
        """What decides a row's status: a condition of the method that it fails, or an outcome.

        A condition that could not be worked out is no reason in itself, so its working is given.
        """
        if self.status[row] == "impossible":
            return self.described
        for condition, (working, fails) in zip(self.method.applies, self.conditions, strict=True):
            if fails[row]:
                was_decided = working.answered[row if working.rows > 1 else 0]
                return condition if was_decided else working
        return self.outcome

    def reason(self, row: int = 0, items: Sequence[str] = ()) -> str:
        """Why a row is not ok, in plain words. `items` name the inflows."""
        cause = self.cause(row)
        if isinstance(cause, Limit):
            return cause.about
        advice = [finding.text for finding in self.advice(row)]
        return ". ".join([cause.reason(row, items), *advice])

    def advice(self, row: int) -> list[Finding]:
        """The method's own cautions for a row that is out of range, since they may name a cure."""
        if self.status[row] != "out_of_range":
            return []
        own_symbols = self.method.namespace.own.values()
        notes = self.outcome.found("note", row=row)
        return [note for note in notes if note.caution and note.step.symbol in own_symbols]


def seen_by(method: ManholeMethod, values: Mapping[str, _Value]) -> dict[str, _Value]:
    """The values of a description, under the names that they have inside a method.

    A method may use a name of the description for something of its own, and the description's
    symbol is then renamed inside it. If the method's own is an input, it takes the value too.
    """
    renamed = {method.name(name): value for name, value in values.items()}
    own_inputs = {name: values[name] for name in method.free if name in values}
    return renamed | own_inputs


def apply(
    method: ManholeMethod, values: Mapping[str, Given], run: Run, described: Outcome | None = None
) -> MethodOutcome:
    """Work out a method's loss for the manholes that `values` describe, one to a row.

    Pass `described` from another method's outcome for the same values, to save checking them again.
    """
    method.verify()
    scope = engine.Evaluator(method.namespace, seen_by(method, values), run)
    # A value that all rows share has one column. The others may have any number, even none.
    rows = max({given.value.shape[1] for given in values.values()} - {1}, default=1)
    outcome = Outcome(scope, *LOSSES)

    # A manhole is not impossible merely because this method cannot take it. Only the description
    # can say that, and it has the last word below.
    status = np.broadcast_to(outcome.status, rows).copy()
    status[(status == "missing_input") | (status == "impossible")] = "not_applicable"

    conditions = []
    for condition in method.applies:
        working = Outcome(scope, condition.when)
        holds = working.roots[0]
        fails = np.broadcast_to(engine.any_item(~holds.value | holds.undecided)[0], rows)
        conditions.append((working, fails))
        status[fails] = "not_applicable"

    described = described or check_description(method.library, values)
    status[np.broadcast_to(described.rows_with(*IMPOSSIBLE), rows)] = "impossible"
    return MethodOutcome(method, outcome, status, described, conditions)
