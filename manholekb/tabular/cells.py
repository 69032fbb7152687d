"""Reading a column of cells as numbers in SI, or as choices."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from itertools import islice
from typing import Any

import numpy as np

from manholekb.engine import Array, check_unit, misplaced_level, read_unnamed
from manholekb.errors import InputError, MissingUnitError
from manholekb.spec.model import Symbol
from manholekb.tabular.columns import PLAIN, Column
from manholekb.tabular.shown import Stored, seconds_in
from manholekb.units import PURE, Unit, parse_amount

_BLANKS = frozenset(("", "-", "–", "—", "n/a", "na"))
#: `1,500` and `1.500`: the mark may be a decimal mark or may group thousands.
_EITHER = re.compile(r"(?<![0-9.,])[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9.,eE])")
_DECIMAL = re.compile(
    r"[-+−]?(?:[0-9]{1,3}(?:[\s.,][0-9]{3})+|[0-9]*)([.,])[0-9]+\s?(?:[^\s0-9.,]\S{0,7})?"
)


@dataclass(frozen=True)
class Values:
    """One value for each row: NaN, or "" for a choice, where the cell is blank or has a fault.

    `notes` say how a cell was read, and `slips` what may be wrong with one, by row.
    """

    array: Array
    faults: dict[int, str] = field(default_factory=dict)
    notes: dict[int, str] = field(default_factory=dict)
    slips: dict[int, str] = field(default_factory=dict)
    lacks_unit: bool = False


@dataclass(frozen=True)
class Marks:
    """How a table writes numbers. `1,500` is read only if its mark is `decimal` or `thousands`."""

    decimal: str = "."
    thousands: str = ""
    inferred: bool = False


def is_blank(cell: str) -> bool:
    return cell.strip().lower() in _BLANKS


def find_marks(cells: Iterable[str], delimiter: str) -> Marks:
    """The decimal mark that the unambiguous numbers agree on. Semicolons leave it open.

    Where several different numbers show it, the other mark is taken to group thousands.
    """
    typed = [cell for cell in cells if type(cell) is not Stored]
    seen = [mark for mark in ".," for _ in islice(_numbers_with(mark, typed), 2)]
    if len(set(seen)) == 1:
        return Marks(seen[0], ".,".replace(seen[0], "") if seen[1:] else "", inferred=True)
    return Marks("" if delimiter == ";" or (seen and delimiter != ",") else ".")


def _numbers_with(mark: str, cells: Iterable[str]) -> Iterator[str]:
    """The different numbers in which this can only be the decimal mark."""
    tried = set()
    for cell in cells:
        if mark not in cell or (text := cell.strip()) in tried:
            continue
        tried.add(text)
        number = _DECIMAL.fullmatch(text)
        if number and number[1] == mark and text.count(mark) == 1 and not _EITHER.search(text):
            yield text


def read_cells(cells: Sequence[str], column: Column, marks: Marks, symbol: Symbol | None) -> Values:
    """A bare number is in the column's unit, or is the N of its 1 in N. It must suit the symbol."""
    if symbol and symbol.choices:
        return _each(cells, lambda cell: read_unnamed(symbol, cell).value, "")
    unit, one_in = column.unit, column.one_in
    own = symbol.unit if symbol else None
    wanted = own.dimension if own else unit.dimension if unit else None
    if symbol and unit:
        check_unit(symbol, unit := unit.read_as(wanted or PURE))
    bare = unit or not symbol or (own and own.text == "1")
    if bare and not one_in and (plain := _plain(cells, marks)) is not None:
        return Values(unit.to_si(plain) if unit else plain)
    notes: dict[str, str] = {}
    slips: dict[str, str] = {}

    def read(cell: str) -> float:
        text, note = _as_meant(cell, marks, wanted == PURE)
        text = _fraction(text, unit) if unit and wanted == PURE else text
        amount = parse_amount(text, unit, wanted)
        if one_in and re.fullmatch(r"[-+]?[0-9][0-9.,eE+ ]*", text):
            if not amount.si:
                raise InputError("'1 in 0' is no gradient; a flat pipe is 0%")
            amount = replace(amount, si=1 / amount.si)
        if symbol and not unit:
            read_unnamed(symbol, text)
        elif unit and amount.unit.dimension != unit.dimension:
            raise InputError(f"'{text}' is {amount.unit.dimension}, not {unit.dimension}")
        if said := " ".join(filter(None, (note, *amount.notes))):
            notes[cell] = said
        if symbol and amount.unit != unit and (slip := misplaced_level(symbol, amount.unit)):
            slips[cell] = slip
        return amount.si

    found = _each(cells, read, math.nan)
    return replace(found, notes=_by_row(cells, notes), slips=_by_row(cells, slips))


def _as_meant(cell: str, marks: Marks, pure: bool) -> tuple[str, str]:
    """A cell as a typed quantity, with a note if the reader should know how it was taken."""
    if cell.startswith("="):
        raise InputError("a formula with no saved result; calculate the sheet and save it")
    if re.fullmatch(r"#[A-Z/0]+[!?]?|Err:[0-9]+", cell):
        raise InputError(f"the cell holds the error {cell}; mend its formula")
    if isinstance(cell, Stored):
        minutes = (seconds_in(cell.value) or 0) / 60
        if pure and minutes > 60 and not minutes % 1:
            gradient = f"1 in {minutes - 60:g}"
            return gradient, f"The workbook took a gradient for the time {cell}. It is {gradient}."
        if isinstance(cell.value, date) or (minutes and "°" not in cell):
            what = "time" if minutes else "date"
            raise InputError(f"the workbook holds the {what} {cell} here; type the number again")
        return cell, ""
    text = re.sub(r"^'(?=[-+])", "", cell.translate(PLAIN).strip())
    if pure and (one_in := re.fullmatch(r"1 ?(?:in|:) ?([0-9.,]+)", text)):
        run = one_in[1]
        return f"1 in {_settled(run, marks) if marks.thousands else run}", ""
    if len(text) > 1 and text[-1] in "*†":
        note = f"'{text}' has a mark, so look for its footnote."
        return _settled(text.rstrip("*† "), marks), note
    settled = _settled(text, marks)
    if marks.inferred and len(settled) < len(text):
        return settled, f"'{text}' is read as {settled}, by the table's decimal mark."
    return settled, ""


def _fraction(text: str, unit: Unit) -> str:
    """`1/200` is a gradient under any heading, but `1/16` under `in/ft` is part of an inch."""
    found = re.fullmatch(r"1 ?/ ?([0-9]{2,6})", text)
    if found and int(found[1]) > 64:
        return f"1 in {found[1]}"
    if found and unit.text in ("%", "‰"):
        raise InputError(f"'{text}' is ambiguous; write 1 in {found[1]}, or {text} {unit.text}")
    return text


def _by_row(cells: Sequence[str], texts: dict[str, str]) -> dict[int, str]:
    return {row: texts[cell] for row, cell in enumerate(cells) if cell in texts} if texts else {}


def _plain(cells: Sequence[str], marks: Marks) -> Array | None:
    """The quick way, for a column that holds nothing but bare numbers and empty cells."""
    text = "|".join(cells)
    if re.search(r"[^-+0-9eE |,]" if marks.decimal == "," else r"[^-+0-9eE |.]", text):
        return None
    if not marks.decimal and _EITHER.search(text):
        return None
    if "," in text:
        cells = [cell.replace(",", ".") for cell in cells]
    try:
        numbers = np.array([float(cell) if cell else math.nan for cell in cells])
    except ValueError:
        return None
    return None if (abs(numbers) > 1e100).any() else numbers


def _settled(cell: str, marks: Marks) -> str:
    def settle(number: re.Match[str]) -> str:
        text, mark = number[0], number[0][-4]
        whole, fraction = text.replace(mark, ""), text.replace(mark, ".")
        if mark not in (marks.decimal, marks.thousands):
            raise InputError(
                f"'{text}' is ambiguous, {whole} or {float(fraction):g}; "
                "write it another way, or state the decimal mark"
            )
        return fraction if mark == marks.decimal else whole

    if re.search(r"[0-9]\s[0-9]{3}[.,]", cell):
        return cell
    return _EITHER.sub(settle, cell)


def _each(cells: Sequence[str], read: Callable[[str], Any], blank: float | str) -> Values:
    """Each distinct cell is read once."""
    known: dict[str, Any] = {}
    faults: dict[str, str] = {}
    lacks_unit = False
    for cell in dict.fromkeys(cells):
        try:
            known[cell] = blank if is_blank(cell) else read(cell)
        except InputError as error:
            known[cell], faults[cell] = blank, error.message
            lacks_unit |= isinstance(error, MissingUnitError)
    array = np.array([known[cell] for cell in cells], dtype=type(blank))
    return Values(array, _by_row(cells, faults), lacks_unit=lacks_unit)
