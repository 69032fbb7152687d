"""Reading one schedule: from a list in the network file, or from a table."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from manholekb.engine import Given, Library, Resolved, read_unnamed
from manholekb.errors import InputError, suggest
from manholekb.network.read.schedule import MAX_ROWS, TEXTS, Faults, Schedule, as_id
from manholekb.network.symbols import symbols_of
from manholekb.spec.yamlfile import is_null, place_of
from manholekb.tabular import (
    OTHER_HEADING,
    Column,
    Meaning,
    Rows,
    is_blank,
    match_headings,
    meanings_of,
    open_table,
)
from manholekb.tabular.columns import both_give, fold
from manholekb.units import PURE, parse_amount

_TOO_MANY = f"it has over {MAX_ROWS:,} rows, which is the limit; work each system on its own"


def from_list(library: Library, kind: str, entries: Sequence[Any], faults: Faults) -> Schedule:
    """A fault is told once for each key, with the rows that have it."""
    if len(entries) > MAX_ROWS:
        raise InputError(f"{kind}: {_TOO_MANY}")
    places = [place_of(entry) or f"{kind}, item {n}" for n, entry in enumerate(entries, 1)]
    made, symbols = Schedule.blank(library, kind, places), symbols_of(library, kind)
    wrong: dict[object, dict[int, str]] = defaultdict(dict)
    read: dict[tuple[str, str], Given] = {}
    for row, entry in enumerate(entries):
        if not isinstance(entry, Mapping):
            wrong[None][row] = "expected keys and values, such as {id: A1, ...}"
            made.spoilt |= {(key, row) for key in made.columns}
            continue
        for key, typed in entry.items():
            try:
                if key not in made.columns:
                    near = suggest(str(key), made.columns)
                    made.spoilt.add((near.nearest, row))
                    raise InputError(f"unknown key{near}")
                if is_null(typed):
                    continue
                if isinstance(typed, Mapping | list | tuple | np.ndarray):
                    raise InputError("give a single value")
                if key not in symbols:
                    made[key][row] = as_id(typed)
                    continue
                if not isinstance(typed, str):
                    given = read_unnamed(symbols[key], typed)
                elif not (given := read.get((key, typed))):  # type: ignore[assignment]
                    given = read[key, typed] = read_unnamed(symbols[key], typed)
                if given.tolerance is not None or np.ndim(given.value):
                    raise InputError("give a single value, with no tolerance")
                made[key][row], made.units[key][row] = given.value, given.unit
            except InputError as error:
                wrong[key][row] = f"{key}: {error.message}"
                made.spoilt.add((key, row))
    for texts in wrong.values():
        faults.at(made, texts, texts.__getitem__)
    return made


class TableReader:
    """`warnings` say how a table may have been misread."""

    def __init__(self, library: Library, faults: Faults, decimal: str | None) -> None:
        self.library, self.faults, self.decimal = library, faults, decimal
        self.warnings: list[str] = []

    def read(self, path: Path, kind: str, sheet: str | None, ids: Collection[str]) -> Schedule:
        """A row that has one of these `ids` is never taken for a note or a subheading."""
        symbols = symbols_of(self.library, kind)
        meanings: dict[str, Meaning[str]] = {}
        for key, others in TEXTS[kind].items():
            meanings |= {name: Meaning(key, OTHER_HEADING, is_label=True) for name in others}
            meanings[key] = Meaning(key, is_label=True)
        for key, symbol in symbols.items():
            meanings |= meanings_of(key, symbol)
        table = open_table(path, meanings, sheet, self.decimal)
        matching = match_headings(table, meanings)
        columns = matching.columns
        self.warnings += table.warnings
        self.warnings += (f"{table.name}: {text}" for text in matching.warnings.values())
        for key, column in matching.runners_up:
            if key in symbols and fold(column.name) != fold(columns[key].name):
                raise InputError(f"{table.name}: {both_give(columns[key], column, key)}")
        if "id" not in columns and not {"from", "to"} <= set(columns):
            wanted = "'id', or 'from' and 'to'" if kind == "pipes" else "'id'"
            raise InputError(f"{table.name}: no column is headed {wanted}; head one so")
        used = {column.index for column in columns.values()}
        if idle := [f"'{c.header}'" for c in table.columns if c.header and c.index not in used]:
            keys = ", ".join(key for key in (*TEXTS[kind], *symbols) if key not in columns)
            said = f"these columns are not used: {', '.join(idle[:12])}"
            self.warnings.append(f"{table.name}: {said}. It could also have {keys}")
        rows = next(table.chunks(MAX_ROWS + 1), None) or Rows(table, [])
        if len(rows) > MAX_ROWS:
            raise InputError(f"{table.name}: {_TOO_MANY}")
        return self._schedule(kind, self._data(rows, columns, ids), columns, symbols)

    def _data(self, rows: Rows, columns: Mapping[str, Column], ids: Collection[str]) -> Rows:
        def is_data(cells: Sequence[str]) -> bool:
            texts = {key: as_id(cells[column.index]) for key, column in columns.items()}
            ends = [texts.get(key) for key in ("from", "to")]
            heads = "from" in columns and ends[0] == columns["from"].header
            return texts.get("id") in ids or (all(ends) and ends[0] != ends[1] and not heads)

        pairs = zip(rows.asides(columns.values()), rows.cells, strict=True)
        return rows.without([aside and not is_data(cells) for aside, cells in pairs])

    def _schedule(
        self, kind: str, rows: Rows, columns: Mapping[str, Column], symbols: Mapping[str, Resolved]
    ) -> Schedule:
        made = Schedule.blank(self.library, kind, list(map(rows.where, range(len(rows)))))
        for key in (key for key in TEXTS[kind] if key in columns):
            cells = rows.text(columns[key])
            made[key][:] = ["" if key == "method" and is_blank(x) else as_id(x) for x in cells]
        self.faults.at(made, rows.faults, rows.faults.__getitem__)
        made.spoilt |= {(key, row) for key in made.columns for row in rows.faults}
        for key in (key for key in symbols if key in columns):
            try:
                self._column(made, key, rows, columns[key], symbols[key])
            except InputError as error:
                self.faults.add(error.message)
                made.spoilt |= {(key, row) for row in range(len(rows))}
        return made

    def _column(
        self, made: Schedule, key: str, rows: Rows, column: Column, symbol: Resolved
    ) -> None:
        found = rows.values(column, symbol)
        if found.lacks_unit and symbol.unit:
            like = f"'{column.name} [{symbol.unit.text}]'"
            raise InputError(
                f"{rows.table.name}: column '{column.header}' needs a unit, as in {like}"
            )
        made[key][:] = found.array
        made[key][list(rows.faults)] = "" if symbol.choices else np.nan
        wrong = [row for row in found.faults if row not in rows.faults]
        self.faults.at(made, wrong, found.faults.__getitem__)
        made.spoilt |= {(key, row) for row in wrong}
        for said in (found.notes, found.slips):
            more = f" So are {len(said) - 1:,} more cells of this column." if len(said) > 1 else ""
            self.warnings += (f"{rows.where(row)}: {said[row]}{more}" for row in list(said)[:1])
        if not symbol.unit:
            return
        stated = column.unit and column.unit.read_as(symbol.unit.dimension)
        made.units[key].fill(stated or symbol.unit)
        if not stated and symbol.unit.dimension != PURE:
            for row, cell in enumerate(rows.text(column)):
                with suppress(InputError):
                    made.units[key][row] = parse_amount(cell, None, symbol.unit.dimension).unit
