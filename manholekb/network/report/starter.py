"""A network as a workbook that `grade_line` reads."""

from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path
from typing import Any

from manholekb.network.model import Network
from manholekb.network.read.schedule import Schedule, known
from manholekb.network.symbols import KINDS
from manholekb.tabular import write_workbook
from manholekb.units import with_unit

#: The columns that are offered though they are empty, with their units.
_SPARE = {
    "manholes": ["method", "stated_K"],
    "pipes": [
        *("length [m]", "deflection [deg]", "flow [L/s]", "k_s [mm]", "section", "width [mm]"),
        *("height [mm]", "barrels"),
    ],
}


def save_workbook(network: Network, path: str | Path) -> None:
    """Each column is in the unit of its first value."""
    sheets: dict[str, Any] = {kind: _rows(network.schedule(kind)) for kind in KINDS}
    checks = ([kind, *(check.text for check in own)] for kind, own in network.draft.checks.items())
    write_workbook(path, sheets | {"checks": zip_longest(*checks)})


def _rows(schedule: Schedule) -> Iterator[list[Any]]:
    columns = {}
    for key, column in schedule.columns.items():
        if (given := known(column)).any():
            unit = schedule.units[key][given][0] if column.dtype != object else None
            columns[with_unit(key, unit)] = unit.from_si(column).round(9) if unit else column
    yield [*columns, *_SPARE.get(schedule.kind, [])]
    yield from map(list, zip(*(column.tolist() for column in columns.values()), strict=True))
