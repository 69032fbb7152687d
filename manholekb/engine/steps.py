"""The record of an evaluation: one step for each value, with what it used and what it found.

Values and masks have the shape (items, rows), where either may be 1. A step is computed for
every row at once; masks say in which rows each part of it counts.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from manholekb.engine.inputs import Array, Given
from manholekb.spec.model import Branch, Cell, Erratum, Limit, Symbol
from manholekb.spec.tree import Formula, Node
from manholekb.units.display import DIGITS, format_value
from manholekb.units.unit import Unit, parse_unit

if TYPE_CHECKING:
    from manholekb.engine.scope import Scope

ALL: Array = np.ones((1, 1), bool)
NONE: Array = np.zeros((1, 1), bool)
BLANK: Array = np.full((1, 1), np.nan)

#: The first five refuse a result, and are reported in this order. A `range` can be extrapolated.
Topic = Literal[
    "missing", "domain", "range", "gap", "invalid",
    "implausible", "tested", "unchecked", "note", "erratum",
]  # fmt: skip
#: `bound` comes from a `with`. A `part` is a condition, or a function of a list.
Origin = Literal["given", "value", "default", "missing", "bound", "defined", "part"]


def at(array: Array, item: int = 0, row: int = 0) -> Any:
    """One element of a value or mask, as a Python object."""
    items, rows = array.shape
    return array[item if items > 1 else 0, row if rows > 1 else 0].item()


def any_item(mask: Array) -> Array:
    return mask if len(mask) == 1 else np.asarray(mask.any(axis=0, keepdims=True))


@dataclass(frozen=True, eq=False)
class Finding:
    """`detail` gives the values concerned, for an item and a row; it goes before the text.

    A `caution` could overturn a decision that rests on the result.
    """

    topic: Topic
    step: "Step"
    mask: Array
    text: str
    detail: Callable[[int, int], str] | None = None
    erratum: Erratum | None = None
    caution: bool = False
    limit: Limit | None = None

    def holds(self, row: int) -> Array:
        """The items that it concerns in a row."""
        return self.mask[:, row if self.mask.shape[1] > 1 else 0]

    def message(self, row: int = 0) -> str:
        if not self.detail:
            return self.text
        item = int(self.holds(row).argmax())
        where = f" (item {item + 1})" if len(self.mask) > 1 else ""
        values = self.detail(item, row)
        return f"{values}{where}: {self.text}" if values else self.text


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
        found: Array = ~self.condition.value & ~self.condition.undecided
        return found


@dataclass(eq=False, repr=False)
class Step:
    """The value of a symbol in a scope, in SI.

    `unknown` marks where an input is missing and `void` where there is no value for another
    reason. `items` is the length of the list that it has a value for each item of.
    """

    scope: "Scope"
    symbol: Symbol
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
    #: The values of the list functions in its formulas.
    parts: dict[Node, "Step"] = field(default_factory=dict)
    #: For `use` and `solve`, the step of the other symbol.
    inner: "Step | None" = None
    #: The erratum whose printed form was evaluated in place of the adopted one.
    printed: Erratum | None = None
    reduces: bool = False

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
        return bool(typed) or (self.origin != "part" and self.scope.namespace.is_level(self.name))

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
            self.unknown = self.unknown | self.own(mask & other.unknown)
        if other.void is not NONE:
            self.void = self.void | self.own(mask & other.void)
        return other.value

    def own(self, mask: Array) -> Array:
        return any_item(mask) if self.reduces else mask

    def report(
        self,
        topic: Topic,
        mask: Array,
        text: str,
        detail: Callable[[int, int], str] | None = None,
        caution: bool = False,
    ) -> None:
        """Record a finding where `mask` holds."""
        if mask.any():
            self.findings.append(Finding(topic, self, mask, text, detail, caution=caution))
            if topic == "missing":
                self.unknown = self.unknown | mask
            elif topic in ("gap", "invalid"):
                self.void = self.void | mask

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
