"""Finding a table's heading, which may take several rows, among what else the file holds."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from manholekb.tabular.columns import (
    Column,
    Known,
    fold,
    is_number,
    is_unit,
    is_units_row,
    make_column,
)
from manholekb.tabular.shown import Spanned
from manholekb.units import looks_numeric

#: The most rows of the heading that may lie on each side of its main one.
_REACH = 3


@dataclass(frozen=True)
class Heading:
    """`at` is the index of its main row, and `end` that of the first row of the body.

    With no heading, `end` is `at`, and the columns are named 1, 2, 3 and so on.
    """

    at: int
    end: int
    columns: list[Column]
    named: tuple[Column, ...] = ()  #: The columns that have a known name.


def filled(cells: Sequence[str]) -> int:
    return sum(1 for cell in cells if cell.strip() and not isinstance(cell, Spanned))


def find_heading(rows: Sequence[list[str]], known: Known, ragged: bool) -> Heading:
    """Its main row is that which names most, or else the first that is as full as those below.

    In a `ragged` table, a row may be longer than the heading.
    """
    used = [n for n, cells in enumerate(rows) if filled(cells)]
    named = {n: known.count_in(rows[n]) for n in used}
    at = max(used, key=named.__getitem__)
    if not named[at]:
        counts = [filled(rows[n]) for n in used]
        at = next(n for i, n in enumerate(used) if counts[i] >= _usual(counts[i + 1 :]))
    width = max(map(len, rows[at:])) if ragged else len(rows[at])
    if all(looks_numeric(cell) for cell in rows[at] if cell.strip()):
        return Heading(at, at, [make_column(n, str(n + 1)) for n in range(width)])
    names, units = [at], list[int]()

    def columns(names: Sequence[int]) -> list[Column]:
        texts = [_groups(rows[n], rows[n + 1], width) if n < names[-1] else rows[n] for n in names]
        below = [_own(rows[n], rows[at]) for n in units]
        grouped = any(_has_groups(rows[n]) for n in names[:-1])
        return [_column(n, _down(texts, n), _down(below, n), known, grouped) for n in range(width)]

    def holds_units(n: int) -> bool:
        wanted = [column.index for column in columns(names) if column.name in known]
        cells = _own(rows[n], rows[at])
        if n > at:
            cells = _without_id(cells, rows[at], rows[n + 1 :])
        return is_units_row(cells, wanted)

    for n in range(at - 1, max(at - 1 - _REACH, -1), -1):
        if n not in used or any(is_number(c) or c.strip().endswith(":") for c in rows[n]):
            break
        if holds_units(n):
            wanted = [column for column in columns(names) if column.name in known]
            over = filter(str.strip, (_down([rows[n]], column.index)[0] for column in wanted))
            if any(column.units for column in wanted) or not all(map(is_unit, over)):
                break
            units.append(n)
        elif len({*filter(str.strip, rows[n])}) > 1 or not (rows[n][0] and _down([rows[at]], 0)[0]):
            names.insert(0, n)
        else:
            break
    end = at + 1
    for n in [n for n in used if n > at][:_REACH]:
        if holds_units(n):
            units.append(n)
        elif n == end and not any(map(is_number, rows[n])):
            if known.count(columns([*names, n])) <= known.count(columns(names)):
                break
            names.append(n)
        else:
            break
        end = n + 1
    found = columns(names)
    return Heading(at, end, found, tuple(c for c in found if c.name in known))


def _usual(counts: Sequence[int]) -> int:
    """The lower median, or 0 of none."""
    return sorted(counts)[(len(counts) - 1) // 2] if counts else 0


def _without_id(cells: list[str], header: Sequence[str], below: Sequence[list[str]]) -> list[str]:
    """A row with its first cell blanked, if that is an id which happens to spell a unit.

    A unit stands over numbers. So over other names, `a` is not a year, nor `pond` a force.
    """
    first = next(n for n, cell in enumerate(header) if cell.strip())
    is_word = first < len(cells) and cells[first].strip().isalpha()
    if not is_word or any(map(looks_numeric, _down(below, first))):
        return cells
    return [*cells[:first], "", *cells[first + 1 :]]


def _down(rows: Sequence[Sequence[str]], index: int) -> list[str]:
    return [row[index] if index < len(row) else "" for row in rows]


def _own(cells: Sequence[str], header: Sequence[str]) -> list[str]:
    """Without what it shares with the header, as through a cell that is merged down."""
    return ["" if [cell] == header[n : n + 1] else cell for n, cell in enumerate(cells)]


def _has_groups(cells: Sequence[str]) -> bool:
    """Whether a row names groups of columns. A title has its words side by side, from the left."""
    own = [n for n, cell in enumerate(cells) if filled([cell])]
    return bool(own) and own[-1] >= len(own)


class _Carried(str):
    """A heading that may, or may not, be meant for the columns to its right as well."""


def _groups(cells: Sequence[str], below: Sequence[str], width: int) -> list[str]:
    """A text file has no merged cells, so the name of a group stands over its first column."""
    found, group = [], ""
    for n in range(width):
        cell, under = _down([cells, below], n)
        if cell.strip() or not under.strip():
            group = _Carried(cell) if under.strip() and cell != under else ""
        found.append(cell if cell.strip() else group)
    return found


def _column(index: int, texts: list[str], units: list[str], known: Known, grouped: bool) -> Column:
    """Its name is the most of its texts that make a known name, or else the last of them.

    Where the texts are `grouped`, its header shows them all, for the reader to judge by.
    """
    parts = list(dict.fromkeys(text for text in texts if text.strip()))
    own = [text for text in parts if not isinstance(text, _Carried)]
    runs = [parts[start:] for start in range(len(parts) - 1)]
    tries = [*runs, *(run[::-1] for run in runs), own, *([text] for text in reversed(own))]
    made = (make_column(index, chosen, units, known) for chosen in tries)
    column = next((one for one in made if one.name in known), None)
    column = column or make_column(index, own[-1:], units, known)
    if grouped and texts[-1].strip():
        name = fold(column.name)
        group = " ".join(t for t in parts[:-1] if fold(make_column(index, t).name) not in name)
        column = replace(column, header=make_column(index, parts).header, group=group)
    if not column.units and own[1:]:
        over = (unit for text in own for unit in make_column(index, text).units if is_unit(unit))
        return replace(column, units=tuple(over)[-1:])
    return column
