"""The time, upstream and downstream columns of a table."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from itertools import compress
from pathlib import Path
from typing import Any

import numpy as np

from manholekb.engine import Array
from manholekb.errors import InputError
from manholekb.tabular import Column, Rows, Table, open_table
from manholekb.tracer.preparation import Record, prepare
from manholekb.units import parse_unit

#: A column takes a role if its name has one of these words.
_WORDS = {
    "time": {"time", "t", "timestamp", "datetime", "elapsed", "seconds", "minutes"},
    "upstream": {"upstream", "up", "us", "inlet", "inflow"},
    "downstream": {"downstream", "down", "ds", "outlet", "outflow"},
}
#: Spreadsheets save fractions of a second as mm:ss.0, with no hour. A bare 14:05 is ambiguous.
_CLOCK = re.compile(r"(?:([0-9]{1,3}):|(?=.*\.))([0-5][0-9]):([0-5][0-9](?:\.[0-9]+)?)")
#: A unit may also end the name of the time column: `time_min`.
_UNIT_AT_END = re.compile(r"(?:^|[ _/,])(ms|s|secs?|seconds|mins?|minutes|h|hr|hours)$", re.I)


def read_record(
    path: str | Path,
    *,
    time: str | None = None,
    upstream: str | None = None,
    downstream: str | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    **options: Any,
) -> Record:
    """Read a table and `prepare` it with `options`.

    Columns that are not named here are found by their headers, or else taken in order.

    >>> manholekb.tracer.read_record("docs/examples/trace.csv").dt
    0.25
    """
    asked = {"time": time, "upstream": upstream, "downstream": downstream}
    names = [*filter(None, asked.values()), *(word for words in _WORDS.values() for word in words)]
    table = open_table(path, names, sheet, decimal, encoding)
    rows, notes = table.read(), list(table.warnings)
    if not len(rows):
        raise InputError(f"{table.name}: it has no readings below its header")
    columns = _columns(table, rows, asked)
    asides = rows.asides(columns.values())
    if lines := ", ".join(str(line) for line in list(compress(rows.lines, asides))[:8]):
        notes.append(f"Lines passed over as totals, notes or headings: {lines}.")
    if not len(rows := rows.without(asides)):
        raise InputError(f"{table.name}: it has no readings below its header")
    seconds = _times(rows, columns["time"], notes)
    up, down = (rows.array(replace(columns[r], units=())) for r in ("upstream", "downstream"))
    used = ~(np.isnan(seconds) & np.isnan(up) & np.isnan(down))
    rows.require({int(n): "the time is blank" for n in np.flatnonzero(used & np.isnan(seconds))})
    backwards = np.flatnonzero(used)[1:][np.diff(seconds[used]) < 0]
    rows.require({int(n): "time runs backwards here; sort the rows by time" for n in backwards})
    with table.blame():
        record = prepare(seconds[used], up[used], down[used], **options)
    roles = ", ".join(f"{role} from '{columns[role].header}'" for role in _WORDS)
    return replace(record, notes=notes + record.notes, origin=f"{Path(path).name}: {roles}.")


def _words(column: Column) -> set[str]:
    return set(re.findall("[a-z]+", column.name.lower().replace("/", "")))


def _columns(table: Table, rows: Rows, asked: Mapping[str, str | None]) -> dict[str, Column]:
    found = {role: table.column(name) for role, name in asked.items() if name}
    if len({column.index for column in found.values()}) < len(found):
        raise InputError(f"{table.name}: one column is named for two roles; name three different")

    def spare() -> list[Column]:
        taken = {column.index for column in found.values()}
        return [c for c in table.columns if c.index not in taken]

    for role, words in _WORDS.items():
        like = [column for column in spare() if _words(column) & words]
        like = [column for column in like if column.name.lower() in words] or like
        if role not in found and len(like) == 1:
            found[role] = like[0]
    missing = [role for role in _WORDS if role not in found]
    left = [column for column in spare() if "".join(rows.text(column)).strip()]
    if len(left) < len(missing):
        have = ", ".join(f"'{column.header}'" for column in (*found.values(), *left))
        needs = "a trace needs time, upstream and downstream columns"
        raise InputError(f"{table.name}: {needs}, but only {have} hold values")
    if missing and len(left) > len(missing):
        options = ", ".join(f"--{role}" for role in missing)
        among = ", ".join(f"'{column.header}'" for column in left[:12])
        cure = f"give {options} from {among}"
        raise InputError(f"{table.name}: cannot tell the columns apart; {cure}")
    return found | dict(zip(missing, left, strict=False))


def _times(rows: Rows, column: Column, notes: list[str]) -> Array:
    cells = [cell.strip().replace(",", ".") for cell in rows.text(column)]
    if ":" in next(filter(None, cells), ""):
        return _clock_times(rows, cells)
    second = parse_unit("s")
    spelt = _UNIT_AT_END.search(column.name)
    if spelt and not column.units:
        column = replace(column, units=(spelt[1].lower(),))
    with rows.table.blame(column):
        if column.unit and column.unit.dimension != second.dimension:
            raise InputError("this is not a time; name the time column with --time")
    if not column.unit and not any(cell[-1:].isalpha() for cell in cells):
        notes.append(f"Column '{column.header}' has no unit; its times were taken as seconds.")
    return rows.array(column if column.unit else replace(column, units=(second.text,)))


def _clock_times(rows: Rows, cells: Sequence[str]) -> Array:
    """Seconds since the first of times such as `14:05:30.5` or `2024-05-01 14:05:30.5`."""
    found, last, turned = np.full(len(cells), np.nan), 0.0, 0
    for row, cell in enumerate(cells):
        try:
            if clock := _CLOCK.fullmatch(cell):
                shown = 3600 * int(clock[1] or 0) + 60 * int(clock[2]) + float(clock[3])
                period = 86400 if clock[1] else 3600
                turned += period if 0.95 * period < last - shown < period else 0
                found[row], last = turned + shown, shown
            elif cell:
                moment = datetime.fromisoformat(cell)
                found[row] = (moment - datetime(2000, 1, 1, tzinfo=moment.tzinfo)).total_seconds()
        except ValueError:
            cure = "write seconds, hh:mm:ss or yyyy-mm-dd hh:mm:ss"
            rows.require({row: f"cannot read the time '{cell[:40]}'; {cure}"})
    return np.asarray(np.round(found - found[np.isfinite(found)][0], 6))
