"""What kind of value a symbol or a part of a formula has."""

from dataclasses import dataclass
from functools import cached_property

from manholekb.units.dimension import PURE, Dimension
from manholekb.units.unit import Unit, parse_unit


@dataclass(frozen=True)
class Kind:
    """A quantity (with a `dimension`), a choice, a condition or a list.

    `over` names the list that it has one value for each item of. `written` is the unit that it
    was declared or written in. `gap` marks a difference of temperatures.
    """

    dimension: Dimension | None = None
    written: Unit | None = None
    choices: tuple[str, ...] = ()
    is_condition: bool = False
    is_list: bool = False
    over: str = ""
    constant: float | None = None
    gap: bool = False

    @cached_property
    def unit(self) -> Unit:
        return self.written or parse_unit((self.dimension or PURE).si_unit)

    @property
    def is_zero(self) -> bool:
        """A bare 0, which fits any unit."""
        return self.constant == 0 and self.dimension == PURE

    def __str__(self) -> str:
        if self.dimension:
            return str(self.dimension)
        return "a list" if self.is_list else "a condition" if self.is_condition else "a choice"


UNRESOLVED = Kind()
CONDITION = Kind(is_condition=True)
