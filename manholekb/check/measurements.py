"""Setting a symbol against the rows of a data set."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from manholekb.check.examples import read_margin
from manholekb.engine import COMPARISONS, Array, Evaluator, Function, Given, Namespace, Outcome, Run
from manholekb.errors import InputError, SpecError
from manholekb.spec.model import Measured, Symbol
from manholekb.spec.tree import CONDITION, Formula, Kind
from manholekb.units import Unit, format_number


@dataclass(frozen=True)
class Agreement:
    """The rows compared, in SI. An error is the formula's value less the measured one.

    With `relative`, errors are fractions of the measured value. `rows` count from 1.
    """

    id: str
    measured: Measured
    unit: Unit
    rows: Array
    inputs: dict[str, Array]
    observed: Array
    errors: Array
    extrapolated: int
    relative: bool
    allowed: float

    @property
    def bias(self) -> float:
        return float(self.errors.mean())

    @property
    def worst(self) -> float:
        return float(max(self.errors, key=abs))

    def shown(self, error: float) -> str:
        number = format_number(self._scaled(error), 3)
        unit = "%" if self.relative else "" if self.unit.text == "1" else f" {self.unit.text}"
        return f"+{number}{unit}" if error > 0 else f"{number}{unit}"

    def _scaled(self, error: float) -> float:
        return 100 * error if self.relative else error / self.unit.factor

    def fault(self) -> SpecError | None:
        if COMPARISONS["<="](abs(self.worst), self.allowed):
            return None
        row, within = self.rows[abs(self.errors).argmax()], self.measured.within
        message = f"{self.id} is out by {self.shown(self.worst)} in row {row}, beyond {within}"
        return SpecError(message, self.measured.place)

    def __str__(self) -> str:
        outside = f" ({self.extrapolated} extrapolated)" if self.extrapolated else ""
        figures = f"bias {self.shown(self.bias)}, worst {self.shown(self.worst)}"
        return f"{len(self.rows)} row{'s' if len(self.rows) > 1 else ''}{outside}, {figures}"

    def as_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "about": self.measured.about,
            "against": self.measured.against.text,
            "count": len(self.rows),
            "extrapolated": self.extrapolated,
            "bias": self._scaled(self.bias),
            "worst": self._scaled(self.worst),
            "unit": "%" if self.relative else self.unit.text,
            "within": self.measured.within or None,
        }


def measure(namespace: Namespace, symbol: Symbol, measured: Measured) -> Agreement:
    """Compare every row that meets `where` and has no blank. Raises SpecError if it cannot."""
    kind, place = namespace.kind(symbol.name), measured.place
    if not kind.dimension or kind.over:
        raise SpecError("'measured' needs a symbol with one numeric value", place)
    rows, observed, inputs = _columns(namespace, symbol, measured)
    given = {name: Given(column[None, :]) for name, column in inputs.items()}
    outcome = Outcome(Evaluator(namespace, given, Run(measured.extrapolate)), symbol.name)
    if not outcome.answered.all():
        first = int(outcome.answered.argmin())
        raise SpecError(f"row {rows[first]} is refused: {outcome.reason(first)}", place)
    allowed, relative = np.inf, bool(observed.all())
    if measured.within:
        allowed, relative = read_margin(measured.within, kind.unit, place)
    if relative and not observed.all():
        raise SpecError("a measured value is 0, so give 'within' as a quantity", place)
    errors = (outcome.roots[0].value[0] - observed) / (abs(observed) if relative else 1)
    outside = int(np.broadcast_to(outcome.rows_with("range"), len(rows)).sum())
    return Agreement(
        symbol.id, measured, kind.unit, rows, inputs, observed, errors, outside, relative, allowed
    )


def _columns(
    namespace: Namespace, symbol: Symbol, measured: Measured
) -> tuple[Array, Array, dict[str, Array]]:
    """The numbers of the rows that count, their measured values, and their inputs."""
    try:
        inputs, _ = Function(namespace, symbol.name).accept(measured.bindings)
    except InputError as error:
        raise SpecError(error.message, error.place or measured.place) from None
    wanted: list[tuple[Formula, Kind]] = [(measured.against, namespace.kind(symbol.name))]
    for one, formula in zip(inputs, measured.bindings.values(), strict=True):
        if one.fields:
            raise formula.fault(f"'{one.name}' is a list, which a row of a data set cannot give")
        wanted.append((formula, namespace.kind(one.name)))
    wanted += [(measured.where, CONDITION)] if measured.where else []
    formulas = [namespace.resolve(formula, kind, strict=True) for formula, kind in wanted]
    if len({formula.kind.over for formula in formulas} - {""}) != 1:
        raise measured.against.fault("name the fields of one data set, such as runs.Q")
    scope = Evaluator(namespace, {}, Run(extrapolate=True))
    steps = Outcome(scope, *formulas).roots
    keep = np.ones((max(step.items or 0 for step in steps), 1), bool)
    keep = keep & steps[-1].value if measured.where else keep
    for step in steps:
        if (keep & step.void).any() and step.formula:
            raise step.formula.fault("this has no value in some row; leave that out with 'where'")
        keep = keep & ~step.unknown
    if not keep.any():
        raise SpecError("no row is left to compare; check 'where' and the blanks", measured.place)
    observed, *columns = (np.broadcast_to(step.value, keep.shape)[keep] for step in steps)
    names = (one.name for one in inputs)
    return np.flatnonzero(keep) + 1, observed, dict(zip(names, columns, strict=False))
