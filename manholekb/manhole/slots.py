"""The places for a table's inputs, and the columns of its results. Lists are laid out flat."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from manholekb.errors import InputError
from manholekb.units import Unit, with_unit


class Slot(NamedTuple):
    """A place for one value: a symbol, or a field of one item of a list.

    The `name` of a field is that of its symbol, such as `inflows.flow`. With no `item`, it holds
    for every item. As text, a slot is its flat name, such as `inflow2_flow`.
    """

    name: str
    item: int | None = None

    @property
    def list_name(self) -> str:
        """The list that it is a field of, or else empty text."""
        return self.name.rpartition(".")[0]

    def __str__(self) -> str:
        if not self.list_name:
            return self.name
        field = self.name.rpartition(".")[2]
        return f"{item_name(self.list_name, self.item)}_{field}"


@dataclass(frozen=True)
class Output:
    """A column of results: the value of `symbol`, for one `item` of its list or for the whole row.

    `unit` is None for a choice. `level` says that it is a height above a datum.
    """

    name: str
    symbol: str
    unit: Unit | None
    item: int | None = None
    level: bool = False

    @property
    def heading(self) -> str:
        return with_unit(self.name, self.unit)


def item_name(list_name: str, item: int | str | None) -> str:
    """The name of one item of a list, such as `inflow2` for the second of `inflows`."""
    return f"{list_name.removesuffix('s')}{'' if item is None else item}"


def names_of(slots: Iterable[Slot]) -> list[str]:
    """The inputs that the slots fill, where a list counts as one."""
    return list(dict.fromkeys(slot.list_name or slot.name for slot in slots))


def items_of(slots: Iterable[Slot], list_name: str) -> list[int]:
    """The numbers of a list's items. A field with no number, on its own, makes one item."""
    fields = [slot for slot in slots if slot.list_name == list_name]
    if not fields:
        return []
    return sorted({slot.item for slot in fields if slot.item is not None}) or [1]


def distinct(pairs: Iterable[tuple[Slot, Any]]) -> dict[Slot, Any]:
    """Pairs of a slot and its value, as a mapping. A slot that comes twice is refused."""
    values: dict[Slot, Any] = {}
    for slot, value in pairs:
        if slot in values:
            raise InputError(f"{slot} is given twice; keep one")
        values[slot] = value
    return values
