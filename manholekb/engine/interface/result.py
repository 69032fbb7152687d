"""The answer to a call: a value that knows its steps, limits, citations and errata."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import Any, ClassVar

import numpy as np

from manholekb.engine.evaluate.outcome import Outcome
from manholekb.engine.evaluate.steps import Step
from manholekb.engine.resolve.citations import references_of
from manholekb.engine.solve.uncertainty import Interval, Uncertainty
from manholekb.errors import InputError
from manholekb.units import DIGITS, Unit, format_value, parse_unit

#: The lists of text that go with a value, as attributes and as JSON keys.
REMARKS = ("citations", "references", "errata", "notes", "cautions")


class Typeset:
    """What a notebook shows as typeset working. The package sets `html`, as reports lie above."""

    html: ClassVar[Callable[[Any], str | None]]

    def _repr_html_(self) -> str | None:
        return Typeset.html(self)


class Result(Typeset):
    """The value of a symbol, with its steps, citations, errata and notes.

    For arrays, a value has their shape; one for each item of a list gains a first axis.

    >>> loss = kb["hydraulics.head_loss"](K=0.5, V="8 ft/s")
    >>> round(loss.to("in"), 2), loss.status
    (5.97, 'ok')
    """

    def __init__(
        self, outcome: Outcome, step: Step, shape: tuple[int, ...] = (), notes: Sequence[str] = ()
    ) -> None:
        self.outcome, self.step, self.shape, self._notes = outcome, step, shape, notes
        self.id, self.unit = step.id, step.unit

    @property
    def si(self) -> Any:
        """The value in SI, as a float or an array; or the name of a choice."""
        value, items = self.step.value, self.step.items
        spread = np.broadcast_to(value, (len(value), math.prod(self.shape)))
        shaped = spread.reshape(self.shape if items is None else (items, *self.shape))
        return shaped.copy() if shaped.ndim else shaped.item()

    @property
    def is_choice(self) -> bool:
        return self.step.value.dtype.kind == "U"

    @property
    def value(self) -> Any:
        """A quantity of pint's application registry, or the name of a choice."""
        return self.si if self.is_choice else self.unit.quantity(self.unit.from_si(self.si))

    def unit_for(self, unit: str | Unit | None) -> Unit:
        """The unit asked for, if the value can be put in it; by default its own."""
        asked = parse_unit(unit) if isinstance(unit, str) else unit or self.unit
        if asked.dimension != self.unit.dimension or (unit and self.is_choice):
            own = "a choice" if self.is_choice else self.unit.dimension
            raise InputError(f"{self.id} is {own}, and cannot be given in {asked.text}")
        return asked

    def to(self, unit: str | Unit | None = None) -> Any:
        """The plain number or array in a unit, which may be any that inputs accept."""
        asked = self.unit_for(unit)
        return self.si if self.is_choice else asked.from_si(self.si)

    @property
    def status(self) -> str:
        """`extrapolated` if any row is outside a published range, else `ok`."""
        return "extrapolated" if self.step in self.outcome.extrapolated else "ok"

    @property
    def extrapolated(self) -> Any:
        """Whether each row is outside a published range."""
        rows = np.broadcast_to(self.outcome.rows_with("range"), math.prod(self.shape))
        return rows.reshape(self.shape) if self.shape else bool(rows[0])

    @property
    def as_printed(self) -> bool:
        """Whether a misprinted form was evaluated in place of the adopted one."""
        return any(step.printed for step in self.steps)

    @property
    def steps(self) -> list[Step]:
        return self.outcome.steps

    @property
    def citations(self) -> list[str]:
        return [str(citation) for citation in self.outcome.citations()]

    @property
    def references(self) -> list[str]:
        """The full details of each work cited."""
        return references_of(self.outcome.citations())

    @property
    def errata(self) -> list[str]:
        return self.outcome.messages("erratum")

    @property
    def notes(self) -> list[str]:
        single_choice = self.is_choice and not self.shape
        cautions = Uncertainty(self.outcome).cautions(self.step) if single_choice else []
        return [*self.outcome.notes(), *self._notes, *cautions]

    @property
    def cautions(self) -> list[str]:
        """The few of its notes and errata that could overturn a decision."""
        return self.outcome.cautions()

    @cached_property
    def intervals(self) -> list[Interval]:
        """The span of the value within tolerances and published spreads; one for each item.

        Empty for arrays, and where nothing that the value depends on has either.
        """
        if self.shape or self.step not in self.outcome.roots:
            return []
        spread = Uncertainty(self.outcome)
        found = [spread.interval(self.step, item) for item in range(len(self.step.value))]
        fixed = (Interval(x, x, "sampling", [], []) for x in self.step.value[:, 0].tolist())
        return [a or b for a, b in zip(found, fixed, strict=True)] if any(found) else []

    def plain(self, unit: str | Unit | None = None) -> dict[str, Any]:
        """The value, unit and status, as JSON data. A blank in a list is None."""
        value = np.asarray(self.to(unit))
        return {
            "value": np.where(value == value, value, np.array(None)).tolist(),
            "unit": None if self.is_choice else self.unit_for(unit).text,
            "status": self.status,
        }

    def as_json(self, unit: str | Unit | None = None) -> dict[str, Any]:
        found = {"id": self.id, **self.plain(unit), "as_printed": self.as_printed}
        found |= {key: getattr(self, key) for key in REMARKS}
        return found | {"intervals": [one.as_json(self.unit_for(unit)) for one in self.intervals]}

    def shown(self, unit: str | Unit | None = None, digits: int = DIGITS) -> str:
        """The value as text, to so many significant figures. A level keeps 1 mm or 0.01 ft."""
        asked, values = self.unit_for(unit), np.ravel(self.si).tolist()
        number = partial(format_value, unit=asked, digits=digits, level=self.step.level)
        texts = values[:20] if self.is_choice else map(number, values[:20])
        return ", ".join(texts) + (", ..." if len(values) > 20 else "")

    def __repr__(self) -> str:
        return f"<{self.id} = {self.shown()} ({self.status})>"


class QuickResult(Result):
    """A result whose value is known to be within its limits. Its steps are made when asked for."""

    si: Any = None
    status = "ok"
    is_choice = False

    def __init__(
        self, id: str, unit: Unit, si: Any, work: Callable[[Any], Result], values: Sequence[Any]
    ) -> None:
        self.id, self.unit, self.si, self._work, self._values = id, unit, si, work, values

    def __getattr__(self, name: str) -> Any:
        if name not in ("outcome", "step", "shape", "_notes"):
            raise AttributeError(name)
        vars(self).update(vars(self._work(self._values)))
        return vars(self)[name]
