"""A column that is not read, and what it may hold."""

import difflib
import re
from collections.abc import Mapping
from contextlib import suppress

from manholekb.errors import InputError
from manholekb.spec.model import Symbol
from manholekb.tabular.columns import Column, is_unit
from manholekb.tabular.table import Table
from manholekb.units import Dimension, looks_numeric, parse_amount, parse_unit


class Spare:
    """A column that is not read. `dimension` is that of its unit, wherever that is written."""

    def __init__(self, table: Table, column: Column) -> None:
        self.header, self.cells = column.header, table.sample(column)
        self.words, self.unitless = _words(column.name), False
        self.numbers = [int(n) for n in re.findall("[0-9]+", column.name) if len(n) == 1]
        self.dimension: Dimension | None = None
        with suppress(InputError):
            self.dimension, self.unitless = self._dimension(column), not column.unit

    def _dimension(self, column: Column) -> Dimension | None:
        if column.unit:
            return column.unit.dimension
        if not (first := next(filter(looks_numeric, self.cells), "")):
            return None
        if (amount := parse_amount(first)).has_unit:
            return amount.unit.dimension
        *rest, last = re.split(r"[\s_,]+|(?=°)", column.name)
        plain = rest and last.lower() == last and last != "in" and is_unit(last)
        return parse_unit(last).dimension if plain else None

    def suits(self, symbol: Symbol) -> bool:
        """Whether its cells could be values of the symbol."""
        if not symbol.unit:
            return not self.cells or any(cell.lower() in symbol.choices for cell in self.cells)
        return not self.cells or any(map(looks_numeric, self.cells))

    def resembles(self, symbol: Symbol) -> bool:
        """Whether it has every word of one of the symbol's names, though cut short or misspelt."""

        def has(wanted: str) -> bool:
            cut = any(len(word) > 2 and wanted.startswith(word) for word in self.words)
            near = len(wanted) > 5 and difflib.get_close_matches(wanted, self.words, 1, 0.82)
            return wanted in self.words or cut or bool(near)

        own = symbol.name.rpartition(".")[2]
        names = [*([own] if len(own.replace("_", "")) > 3 else []), *symbol.headings]
        fits = self.dimension in (None, symbol.unit and symbol.unit.dimension)
        fits = fits or (self.words[-1:] == [own] and self.unitless)  # `barrels` is a unit too
        named = any(all(map(has, _words(name))) for name in names if len(name) > 1)
        return named and fits and self.suits(symbol)

    def looks_meant_for(self, symbols: Mapping[str, Symbol]) -> str:
        """The key of the first of these symbols that it resembles, or "" if there is none."""
        return next((key for key, symbol in symbols.items() if self.resembles(symbol)), "")


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", name).lower())
