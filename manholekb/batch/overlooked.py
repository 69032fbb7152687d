"""Columns that are not read, but may hold an input that is left to its default."""

import difflib
import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress

from manholekb.batch.subject import Slot, Subject, items_of
from manholekb.errors import InputError
from manholekb.spec.model import Symbol
from manholekb.tabular import Column
from manholekb.units.dimension import PURE, Dimension


def overlooked(subject: Subject, unread: Sequence[Column], given: Collection[Slot]) -> list[str]:
    """Refuse a column that looks meant for such an input, and warn of one that only could be.

    It looks so by its name, or by a kind of unit that no other input has.
    """
    symbols = [one for s in subject.inputs for one in s.fields.values() or [s]]
    kinds = Counter(symbol.unit.dimension for symbol in symbols if symbol.unit)
    dimensions = {column: _dimension(column) for column in unread}
    warnings = {}
    for symbol, slot, absent in _left_out(subject, symbols, given):
        own = symbol.unit.dimension if symbol.unit else None
        for column, found in dimensions.items():
            numbers = [int(n) for n in re.findall("[0-9]+", column.name) if len(n) == 1]
            if slot.item and slot.item not in numbers and (numbers or absent):
                continue
            cure = f'add --column "{slot}={column.header}"'
            only = found and found == own != PURE and kinds[found] == 1 and not absent
            if only or resembles(column, symbol):
                other = (
                    "rename it" if absent else f"give {slot} a value, as {slot}={symbol.default}"
                )
                raise InputError(
                    f"column '{column.header}' looks meant for {slot}, but is not read. "
                    f"If it is, {cure}; if not, {other}"
                )
            if found and found == own and not absent and symbol not in warnings:
                warnings[symbol] = (
                    f"{slot} has no column, so its default is used. If '{column.header}' or "
                    f'another unread column holds it, add --column "{slot}=HEADER".'
                )
    return list(warnings.values())


def _left_out(
    subject: Subject, symbols: Sequence[Symbol], given: Collection[Slot]
) -> Iterator[tuple[Symbol, Slot, bool]]:
    """The slots that take a default; and, marked as absent, those of a list's next item."""
    for symbol in (one for one in symbols if one.name in subject.needed):
        items = items_of(given, symbol.list_name) if symbol.list_name else []
        ways = [symbol.name, *(symbol.instead.when.names if symbol.instead else ())]
        for item in items if symbol.list_name else [None]:
            told = any(Slot(name, n) in given for name in ways for n in (item, None))
            if symbol.default is not None and not told:
                yield symbol, Slot(symbol.name, item), False
        if items and Slot(symbol.name) not in given:
            yield symbol, Slot(symbol.name, items[-1] + 1), True


def _dimension(column: Column) -> Dimension | None:
    with suppress(InputError):
        return column.unit.dimension if column.unit else None
    return None


def resembles(column: Column, symbol: Symbol) -> bool:
    """Whether it has every word of one of the symbol's names, though cut short or misspelt."""
    if _dimension(column) not in (None, symbol.unit and symbol.unit.dimension):
        return False
    words = _words(column.name)

    def has(wanted: str) -> bool:
        cut = any(len(word) > 3 and wanted.startswith(word) for word in words)
        return cut or bool(difflib.get_close_matches(wanted, words, 1, 0.82))

    names = (symbol.name.rpartition(".")[2], *symbol.headings)
    return any(all(map(has, _words(name))) for name in names if len(name.replace("_", "")) > 3)


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", name).lower())
