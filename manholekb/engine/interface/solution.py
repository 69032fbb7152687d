"""Solving a symbol for one of its inputs, with the answer put back in as a check."""

from typing import Any

import numpy as np

from manholekb.engine.evaluate.outcome import Outcome
from manholekb.engine.evaluate.search import Search
from manholekb.engine.evaluate.steps import Scope
from manholekb.engine.interface.result import Result
from manholekb.engine.resolve.inputs import Given, read_value
from manholekb.engine.resolve.resolved import Resolved
from manholekb.errors import InputError, OutOfRangeError
from manholekb.units import Unit


class Solution(Result):
    """The value of the unknown. `check` is the symbol itself, evaluated with that value."""

    def __init__(self, check: Result, unknown: str, formula: str, notes: list[str]) -> None:
        super().__init__(check.outcome, check.step.scope.step(unknown), notes=notes)
        self.check, self.unknown, self.formula = check, unknown, formula
        self.method = "symbolic" if formula else "numeric"

    @property
    def status(self) -> str:
        return self.check.status

    def as_json(self, unit: str | Unit | None = None) -> dict[str, Any]:
        how = {"for": self.unknown, "method": self.method, "formula": self.formula or None}
        return super().as_json(unit) | how | {"id": self.check.id, "check": self.check.plain()}


def find_solution(
    scope: Scope, symbol: Resolved, unknown: str, equals: Any, notes: list[str], symbolic: bool
) -> Solution:
    """`scope` holds the other inputs, each a single value."""
    namespace, name, values = scope.namespace, symbol.name, scope.given
    if unknown not in namespace.closure([name], [*values, unknown])[1:]:
        raise InputError(f"{symbol.id} does not depend on {unknown}; solve for another input")
    for other in (name, unknown):
        if not (kind := namespace.kind(other)).dimension:
            raise InputError(f"{other} is {kind}, and only numbers can be solved for")
    target = read_value(symbol.as_input, equals)
    if np.ndim(target.value):
        raise InputError("solve takes single values; call it once for each row of an array")
    if target.tolerance or any(given.tolerance is not None for given in values.values()):
        notes = [*notes, "Tolerances are not carried through solve; solve in a calculation."]
    search = Search(scope, name, unknown, target.value)
    if (search.at(np.ones(1)).roots[0].items or 1) != 1 or namespace.kind(unknown).over:
        cure = "solve in a calculation, for one item(...) of it"
        raise InputError(f"{symbol.id} has a value for each item of a list; {cure}")
    root, text = search.root()
    if np.isnan(root):
        raise search.fault() or OutOfRangeError(text)

    def substituted(value: float) -> Outcome:
        return Outcome(scope.afresh({unknown: Given(np.full((1, 1), value))}), name)

    outcome, formula = substituted(root), ""
    if error := outcome.error():
        error.message = f"the answer is {unknown} = {search.shown(unknown, root)}; {error.message}"
        raise error
    if symbolic:
        from manholekb.engine.solve.closed_form import closed_form

        found = closed_form(outcome.roots[0], outcome.scope.step(unknown))
        if isinstance(found, str):
            notes = [*notes, found]
        elif found and (exact := substituted(found[0])).answered.all():
            outcome, formula = exact, found[1]
    notes = [*notes, text] if text else notes
    return Solution(Result(outcome, outcome.roots[0]), unknown, formula, notes)
