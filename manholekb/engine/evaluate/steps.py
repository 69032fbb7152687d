"""The record of an evaluation: one step for each value, with what it used and what it found.

Values and masks have the shape (items, rows), where either may be 1. A step is computed for
every row at once; masks say in which rows each part of it counts.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count
from typing import Any, Literal, Self

import numpy as np

from manholekb.engine.resolve.inputs import Array, Given
from manholekb.engine.resolve.namespace import Namespace
from manholekb.engine.resolve.resolved import Resolved
from manholekb.graph import Stack
from manholekb.spec.model import Binding, Branch, Cell, Erratum, Limit, Symbol, Weighed
from manholekb.spec.tree import Formula
from manholekb.units import DIGITS, Unit, format_value, parse_unit

ALL: Array = np.ones((1, 1), bool)
NONE: Array = np.zeros((1, 1), bool)
BLANK: Array = np.full((1, 1), np.nan)
_FINISHED = count(1)

#: The first five refuse a result, and are reported in this order. A `range` can be extrapolated.
Topic = Literal[
    "missing", "domain", "range", "gap", "invalid",
    "implausible", "tested", "unchecked", "note", "erratum",
]  # fmt: skip
#: `bound` comes from a `with`. A `part` is a condition, or a function of a list.
Origin = Literal["given", "value", "default", "missing", "bound", "defined", "part"]
#: For an item and a row, the values that a finding concerns, as text by name.
Detail = Callable[[int, int], Mapping[str, str]]


def at(array: Array, item: int = 0, row: int = 0) -> Any:
    """One element of a value or mask, as a Python object."""
    items, rows = array.shape
    return array[item if items > 1 else 0, row if rows > 1 else 0].item()


def any_item(mask: Array) -> Array:
    return mask if len(mask) == 1 else np.asarray(mask.any(axis=0, keepdims=True))


def both(mask: Array, other: Array) -> Array:
    """`mask & other`. Most masks are `ALL` itself, and to keep them so spares numpy's overhead."""
    return other if mask is ALL else mask if other is ALL else mask & other


def unless(mask: Array, other: Array) -> Array:
    """`mask & ~other`, which is `mask` itself where `other` is `NONE`."""
    return mask if other is NONE else both(mask, ~other)


def anywhere(mask: Array) -> bool:
    """`mask.any()`, which is several times slower for a small array."""
    return mask is ALL or (mask is not NONE and bool(np.count_nonzero(mask)))


def stated(values: Mapping[str, str]) -> str:
    """`x = 1 m, y = 2 m`."""
    return ", ".join(f"{name} = {text}" for name, text in values.items())


@dataclass
class Run:
    """What all the scopes of one evaluation share.

    `printed` holds the errata whose printed form is wanted, or is True for all. `varied` replaces
    a symbol's own value or default, keyed by `(id,)`, or a table cell, keyed by `(id, *cell.at)`.
    """

    extrapolate: bool = False
    printed: bool | Collection[Erratum] = False
    varied: Mapping[tuple[str, ...], Array] = field(default_factory=dict)
    sampling: bool = False
    steps: int = 0


@dataclass(eq=False)
class Scope(ABC):
    """The steps of a namespace for given values. Each `use` opens an inner scope.

    `opener` is the step that did so, and `bindings` are its `with`. Evaluate under
    `numpy.errstate(all="ignore")`, as `Outcome` does.
    """

    namespace: Namespace
    given: Mapping[str, Given]
    run: Run = field(default_factory=Run)
    opener: "Step | None" = None
    bindings: Mapping[str, Binding] = field(default_factory=dict)
    stack: Stack = field(default_factory=Stack, repr=False)
    steps: dict[str, "Step"] = field(default_factory=dict, repr=False)
    inners: dict[object, "Scope"] = field(default_factory=dict, repr=False)
    #: In a trial: the scope that it stands in for, and the names that differ from it.
    shared: "tuple[Scope, Collection[str]] | None" = None

    @abstractmethod
    def evaluate(self, symbol: Resolved) -> None:
        """Add the symbol's step to `steps`."""

    def step(self, name: str) -> "Step":
        """The step of a symbol, evaluated the first time that it is asked for."""
        if name not in self.steps:
            if self.shared and name not in self.shared[1]:
                return self.shared[0].step(name)
            symbol = self.namespace.symbols[name]
            self.stack.run(partial(self.evaluate, symbol), 10 + 2 * symbol.nesting)
        return self.steps[name]

    def afresh(self, given: Mapping[str, Given], **changes: Any) -> Self:
        """The same scope with these values too, and nothing evaluated."""
        given = {**self.given, **given}
        return replace(self, given=given, stack=Stack(), steps={}, inners={}, **changes)

    def cite(self, symbol: Symbol, cite: str = "") -> str:
        return self.namespace.cite(symbol, cite)

    def values_in(self, formulas: Iterable[Formula], item: int, row: int) -> dict[str, str]:
        """The values that have been found for the symbols that these formulas name."""
        steps = (self.steps[n] for formula in formulas for n in formula.names if n in self.steps)
        shown = (s for s in steps if not s.symbol.fields and item < (s.items or item + 1))
        known = (s for s in shown if not len(s.value) or (x := at(s.value, item, row)) == x)
        return {step.name: step.shown(item, row, 6) for step in known}


@dataclass(frozen=True, eq=False)
class Finding(Weighed):
    """Something to be said of a step, in the rows and items where `mask` holds.

    It comes from a `limit` or an `erratum`, or else from the step's own working. `show` names
    the symbols whose values go with a note.
    """

    topic: Topic
    step: "Step"
    mask: Array
    text: str
    detail: Detail | None = None
    erratum: Erratum | None = None
    limit: Limit | None = None
    show: Sequence[Formula] = ()
    #: Whether it is a note that only warns of a step in level.
    of_a_step: bool = False
    #: Why an equation has no root, without the symbol's id that `text` starts with.
    reason: str = ""

    def holds(self, row: int) -> Array:
        """The items that it concerns in a row."""
        return self.mask[:, row if self.mask.shape[1] > 1 else 0]

    def values(self, row: int = 0) -> Mapping[str, str]:
        """The values concerned, by name, in the first item that it holds for."""
        return self.detail(int(self.holds(row).argmax()), row) if self.detail else {}

    def message(self, row: int = 0, items: Sequence[str] = ()) -> str:
        """The values and the text. `items` are the reader's names for those of the list."""
        if not (values := stated(self.values(row))):
            return self.text
        if len(self.mask) > 1:
            item = int(self.holds(row).argmax())
            values += f" ({items[item] if item < len(items) else f'item {item + 1}'})"
        return f"{values}: {self.text}"


@dataclass(frozen=True, eq=False)
class Check:
    """A limit, and the step that holds the value of its condition."""

    limit: Limit
    condition: "Step"

    @property
    def unchecked(self) -> Array:
        return self.condition.unknown

    @property
    def failed(self) -> Array:
        return unless(~self.condition.value, self.condition.undecided)


@dataclass(eq=False, repr=False)
class Step:
    """The value of a symbol in a scope, in SI.

    `unknown` marks where an input is missing and `void` where there is no value for another
    reason. `items` is the length of the list that it has a value for each item of.
    """

    scope: Scope
    symbol: Resolved
    origin: Origin
    unit: Unit = field(default_factory=lambda: parse_unit("1"))
    value: Array = field(default_factory=lambda: BLANK)
    items: int | None = None
    unknown: Array = field(default_factory=lambda: NONE)
    void: Array = field(default_factory=lambda: NONE)
    #: Where its own arithmetic gave NaN or infinity.
    invalid: Array = field(default_factory=lambda: NONE)
    #: The steps that it was computed from, and where. `later` are those that only check it.
    needs: list[tuple["Step", Array]] = field(default_factory=list)
    later: list[tuple["Step", Array]] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    #: None until `limits.attach` has run.
    checks: list[Check] | None = None
    given: Given | None = None
    #: For `bound`, the formula in the outer scope; for a condition, the condition.
    formula: Formula | None = None
    branches: list[tuple[Branch, Array]] = field(default_factory=list)
    #: The cells used: each with its weight, which is 0 where it is not used, and its value.
    cells: list[tuple[Cell, Array, Array]] = field(default_factory=list)
    #: For a root, the symbols of its equation that are computed from it.
    followers: Sequence[str] = ()
    #: For `use` and `solve`, the step of the other symbol.
    inner: "Step | None" = None
    #: The erratum whose printed form was evaluated in place of the adopted one.
    printed: Erratum | None = None
    reduces: bool = False
    #: It is greater than that of any step that this one needs.
    finished: int = 0

    @property
    def id(self) -> str:
        return self.symbol.id

    @property
    def name(self) -> str:
        return self.symbol.name

    @property
    def outermost(self) -> "Step":
        """The first `use` that it stands inside, or else itself."""
        return self.scope.opener.outermost if self.scope.opener else self

    @property
    def level(self) -> bool:
        """Whether it is known to be an elevation."""
        typed = self.given and self.given.unit and self.given.unit.datum
        return bool(typed) or (self.origin != "part" and self.symbol.level)

    @property
    def undecided(self) -> Array:
        return self.void if self.unknown is NONE else self.unknown | self.void

    def fit(self, mask: Array) -> Array:
        """A mask from a step that needs this one, in this one's shape."""
        return any_item(mask) if self.items is None else mask

    def need(self, other: "Step", mask: Array) -> Array:
        """Record that this step uses another where `mask` holds, and return its value."""
        self.needs.append((other, other.fit(mask)))
        if other.items is not None and not self.reduces:
            self.items = other.items
        if other.unknown is not NONE:
            self.unknown = self.unknown | self.own(both(mask, other.unknown))
        if other.void is not NONE:
            self.void = self.void | self.own(both(mask, other.void))
        return other.value

    def own(self, mask: Array) -> Array:
        return any_item(mask) if self.reduces else mask

    def report(
        self, topic: Topic, mask: Array, text: str, detail: Detail | None = None, **more: Any
    ) -> None:
        """Record a finding where `mask` holds. `more` are its other fields."""
        if anywhere(mask):
            self.findings.append(Finding(topic, self, mask, text, detail, **more))
            if topic == "missing":
                self.unknown = self.unknown | mask
            elif topic in ("gap", "invalid"):
                self.void = self.void | mask

    def finish(self) -> "Step":
        """Report arithmetic that failed, and blank the value wherever there is none."""
        self.finished = next(_FINISHED)
        if self.invalid is not NONE:
            formulas = [self.formula] if self.formula else list(self.symbol.formulas())
            text = f"{self.id} has no real, finite value; check the inputs"
            opener = self.scope.opener if self.origin == "bound" else None
            detail = partial((opener or self).scope.values_in, formulas)
            self.report("invalid", self.invalid & ~self.undecided, text, detail)
        if (undecided := self.undecided) is not NONE and self.value.dtype.kind != "b":
            blank = "" if self.value.dtype.kind == "U" else np.nan
            self.value = np.where(undecided, blank, self.value)
        if self.items is not None and len(self.value) != self.items:
            self.value = np.broadcast_to(self.value, (self.items, self.value.shape[1]))
        return self

    def shown(self, item: int = 0, row: int = 0, digits: int = DIGITS) -> str:
        """The value as text, in the unit that it was given or declared in."""
        if not len(self.value) or self.symbol.fields:
            return f"{len(self.value)} items"
        value = at(self.value, item, row)
        unit = self.given.unit if self.given and self.given.unit else self.unit
        if not isinstance(value, float):
            return str(value)
        return format_value(value, unit, digits, self.level)

    def __repr__(self) -> str:
        first = self.shown() if self.value.size else "[]"
        return f"<{self.id} = {first}{', ...' if self.value.size > 1 else ''}>"
