"""Reading a schedule from a CSV file or a sheet, and listing whatever in it is not read."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from manholekb.engine import Library, Resolved
from manholekb.errors import InputError, first_few
from manholekb.network.read.schedule import (
    MAX_ROWS,
    SLOPE,
    TEXTS,
    Reading,
    Schedule,
    as_id,
    as_ids,
    refuse_too_many,
    symbols_read,
)
from manholekb.network.read.slopes import StatedSlopes, read_slope_column
from manholekb.network.read.workbook import sheet_named
from manholekb.tabular import (
    OTHER_HEADING,
    Column,
    Meaning,
    Rows,
    Table,
    is_blank,
    match_headings,
    meanings_of,
    open_table,
    sheets_of,
)
from manholekb.tabular.asides import is_total
from manholekb.tabular.columns import both_give, fold
from manholekb.tabular.spare import Spare
from manholekb.tabular.unread import (
    hidden_but_read,
    lines_named,
    quoted_line,
    unread_columns,
    values_above,
)
from manholekb.units import PURE, looks_numeric, parse_amount

#: So many unused columns are named, and any more are counted.
_COLUMNS_NAMED = 60


@dataclass(frozen=True)
class ScheduleTable:
    """A table of manholes, pipes or outfalls whose headings have been matched.

    `columns` are by key. `slope_columns` are only compared with the inverts, so there may be
    several, as where one is in % and another is 1 in X.
    """

    kind: str
    table: Table
    symbols: Mapping[str, Resolved]
    columns: Mapping[str, Column]
    slope_columns: Sequence[Column]
    warnings: Sequence[str]


def open_schedule(path: Path, kind: str, library: Library, decimal: str | None) -> ScheduleTable:
    """Open the table of one kind, and find the column for each key."""
    symbols = symbols_read(library, kind)
    meanings = _meanings(kind, symbols)
    sheet = sheet_named(kind, sheets_of(path), path)
    table = open_table(path, meanings, sheet, decimal, sheet_cure=f"name the right one '{kind}'")
    matching = match_headings(table, meanings)
    columns = matching.columns
    slope_columns = [columns.pop(SLOPE)] if SLOPE in columns else []
    for key, column in matching.runners_up:
        if key == SLOPE:
            slope_columns.append(column)
        elif key in symbols and fold(column.name) != fold(columns[key].name):
            raise InputError(f"{table.name}: {both_give(columns[key], column, key)}")
    if "id" not in columns and not ("from" in columns and "to" in columns):
        wanted = "'id', or 'from' and 'to'" if kind == "pipes" else "'id'"
        raise InputError(f"{table.name}: no column is headed {wanted}; head one so")

    quantity_names = [name for name, meaning in meanings.items() if meaning.key in symbols]
    quantity_columns = [column for key, column in columns.items() if key in symbols]
    warnings = [*table.warnings, *values_above(table, quantity_names, quantity_columns)]
    warnings += (f"{table.name}: {text}" for text in matching.warnings.values())
    return ScheduleTable(kind, table, symbols, columns, slope_columns, warnings)


def _meanings(kind: str, symbols: Mapping[str, Resolved]) -> dict[str, Meaning[str]]:
    """What each heading stands for, in a table of this kind."""
    meanings: dict[str, Meaning[str]] = {}
    if SLOPE in symbols:
        slope_headings = (SLOPE, *symbols[SLOPE].headings)
        meanings |= dict.fromkeys(slope_headings, Meaning(SLOPE, OTHER_HEADING, may_repeat=True))
    for key, headings in TEXTS[kind].items():
        meanings |= dict.fromkeys(headings, Meaning(key, OTHER_HEADING, may_repeat=True))
        meanings[key] = Meaning(key, may_repeat=True)
    for key, symbol in symbols.items():
        if key != SLOPE:
            meanings |= meanings_of(key, symbol)
    return meanings


def read_schedule(
    opened: ScheduleTable, known_ids: Collection[str], reading: Reading
) -> tuple[Schedule, list[StatedSlopes]]:
    """The schedule that a table holds, and any slopes that it states.

    A row that has one of the `known_ids` is never taken for a note.
    """
    table, columns = opened.table, opened.columns
    all_rows = next(table.chunks(MAX_ROWS + 1), None) or Rows(table, [])
    refuse_too_many(len(all_rows), table.name)
    is_aside = all_rows.asides(columns.values(), partial(_names_a_node_or_pipe, columns, known_ids))
    rows = all_rows.without(is_aside)

    reading.warnings += opened.warnings
    reading.warnings += _unused_columns(opened, rows)
    reading.warnings += hidden_but_read(rows, columns.values())
    reading.assumed += _columns_under_groups(opened)
    schedule = _read_columns(opened, rows, reading)
    ids_with_no_row = set(known_ids).difference(schedule["id"])
    if any(is_aside):
        asides = all_rows.without([not aside for aside in is_aside])
        _list_asides(asides, columns, ids_with_no_row, reading)
    _refuse_rows_above(opened, ids_with_no_row, reading)
    slopes = (read_slope_column(rows, c, schedule, reading) for c in opened.slope_columns)
    return schedule, [column for column in slopes if column]


def _names_a_node_or_pipe(
    columns: Mapping[str, Column], known_ids: Collection[str], cells: Sequence[str]
) -> bool:
    """Whether a row that looks like a note is data after all, by its id or by its two ends."""
    texts = {key: as_id(cells[column.index]) for key, column in columns.items()}
    if texts.get("id") in known_ids:
        return True
    start, end = texts.get("from"), texts.get("to")
    return bool(start and end) and start != end and start != columns["from"].header


def _list_asides(
    asides: Rows, columns: Mapping[str, Column], ids_with_no_row: Collection[str], reading: Reading
) -> None:
    """Say which rows were passed over.

    A note or a plain total is only listed. Any other row with a number to be read gets a warning,
    and is refused if it seems to be the only row of a known node or pipe, as `MH2 total` may be.
    """
    table = asides.table
    harmless, doubtful = [], []
    for row, (line, cells) in enumerate(zip(asides.lines, asides.cells, strict=True)):
        label_index, label = next((n, as_id(cell)) for n, cell in enumerate(cells) if cell.strip())
        read = [cells[column.index] for column in columns.values() if column.index != label_index]
        # A row that numbers the columns starts with a number, which no other aside does.
        has_values = any(map(looks_numeric, read)) and not label.strip("()[]").isdigit()
        if not has_values or is_total(label):
            harmless.append(quoted_line(line, cells))
        elif meant := _id_within(label, ids_with_no_row):
            cure = f"if it is the row of '{meant}', give it that id alone, or else remove it"
            reading.faults.add(f"{asides.where(row)}: '{label[:60]}' reads as a total; {cure}")
        else:
            doubtful.append(quoted_line(line, cells))
    if doubtful:
        what = f"these are taken for totals, so their values are not used: {lines_named(doubtful)}"
        reading.warnings.append(f"{table.name}: {what}")
    if harmless:
        what = f"totals, notes and subheadings are passed over: {lines_named(harmless)}"
        reading.assumed.append(f"In {_short_name(table)}, {what}.")


def _short_name(table: Table) -> str:
    """A table's name without its folder, for the report."""
    return table.name.replace(table.path, Path(table.path).name)


def _columns_under_groups(opened: ScheduleTable) -> list[str]:
    """A note of the quantities that are known by part of a heading, as `Q` under `Capacity` is."""
    readings = [
        f"'{column.header}' as {key}"
        for key, column in opened.columns.items()
        if key in opened.symbols and column.group
    ]
    if not readings:
        return []
    what = f"these columns are read by only part of their headings: {', '.join(readings)}"
    return [f"In {_short_name(opened.table)}, {what}."]


def _id_within(label: str, ids: Collection[str]) -> str:
    """The id that a label holds, with one more word before or after it; or else ""."""
    without_last, without_first = label.rpartition(" ")[0], label.partition(" ")[2]
    parts = (part.strip(" -:,()") for part in (without_last, without_first))
    return next((part for part in parts if part in ids), "")


def _refuse_rows_above(
    opened: ScheduleTable, ids_with_no_row: Collection[str], reading: Reading
) -> None:
    """Refuse the row of a known node or pipe that stands above the header, as after a sort."""
    table, columns = opened.table, opened.columns
    if "id" not in columns:
        return
    for line, cells in zip(table.lines_above, table.above, strict=True):
        texts = {key: cells[c.index] for key, c in columns.items() if c.index < len(cells)}
        id = as_id(texts.pop("id", ""))
        if id in ids_with_no_row and not id.isdigit() and any(map(looks_numeric, texts.values())):
            cure = "move it below, and keep one table to a file or sheet"
            reading.faults.add(
                f"{table.name}:{line}: the row of '{id}' is above the header; {cure}"
            )


def _unused_columns(opened: ScheduleTable, rows: Rows) -> list[str]:
    """A warning that names the columns that hold something and are not used, if there are any."""
    table, columns = opened.table, opened.columns
    unused = unread_columns(rows, [*columns.values(), *opened.slope_columns])
    if not unused:
        return []
    names = [f"'{c.header}'" if c.header else f"column {c.index + 1} (no heading)" for c in unused]
    sentences = [f"{table.name}: these columns are not used: {first_few(names, _COLUMNS_NAMED)}"]
    lacking = {k: symbol for k, symbol in opened.symbols.items() if k not in (*columns, SLOPE)}
    for column in unused:
        if key := Spare(table, column).looks_meant_for(lacking):
            sentences.append(f"If '{column.header}' holds the {key}, head it '{key}'")
    if other_keys := [key for key in (*TEXTS[opened.kind], *lacking) if key not in columns]:
        sentences.append(f"The table could also have {', '.join(other_keys)}")
    return [". ".join(sentences)]


def _read_columns(opened: ScheduleTable, rows: Rows, reading: Reading) -> Schedule:
    """The schedule that these rows hold. A cell that cannot be read is a fault, and is spoilt."""
    places = [f"{opened.table.name}:{line}" for line in rows.lines]
    schedule = Schedule.blank(opened.kind, opened.symbols, places)
    for key, column in opened.columns.items():
        if key == "method":
            schedule[key][:] = ["" if is_blank(cell) else as_id(cell) for cell in rows.text(column)]
        elif key not in opened.symbols:
            schedule[key][:] = as_ids(rows.text(column))
    reading.faults.at(schedule, rows.faults, rows.faults.__getitem__)
    schedule.spoilt |= {(key, row) for key in schedule.columns for row in rows.faults}
    for key, symbol in opened.symbols.items():
        if key not in opened.columns:
            continue
        try:
            _read_column(schedule, key, rows, opened.columns[key], symbol, reading)
        except InputError as error:
            reading.faults.add(error.message)
            schedule.spoilt |= {(key, row) for row in range(len(rows))}
    return schedule


def _read_column(
    schedule: Schedule, key: str, rows: Rows, column: Column, symbol: Resolved, reading: Reading
) -> None:
    """Fill one quantity or choice of a schedule. A fault of the whole column is raised."""
    values, cells = rows.values(column, symbol), rows.text(column)
    if values.lacks_unit and symbol.unit:
        like = f"'{column.name} [{symbol.unit.text}]'"
        raise InputError(f"{rows.table.name}: column '{column.header}' needs a unit, as in {like}")
    schedule[key][:] = values.array
    schedule[key][list(rows.faults)] = "" if symbol.choices else np.nan
    schedule.typed[key][:] = cells
    unreadable = [row for row in values.faults if row not in rows.faults]
    reading.faults.at(schedule, unreadable, values.faults.__getitem__)
    schedule.spoilt |= {(key, row) for row in unreadable}
    reading.warn_of_cells(schedule, values.notes)
    reading.warn_of_cells(schedule, values.slips)
    if not symbol.unit:
        return
    dimension = symbol.unit.dimension
    column_unit = column.unit and column.unit.read_as(dimension)
    schedule.units[key].fill(column_unit or symbol.unit)
    if not column_unit and dimension != PURE:
        for row, cell in enumerate(cells):
            with suppress(InputError):
                schedule.units[key][row] = parse_amount(cell, None, dimension).unit
