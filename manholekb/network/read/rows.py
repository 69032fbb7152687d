"""Reading a schedule from a list of mappings, as a network file or a geometry gives one."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from manholekb.engine import Given, Resolved, read_unnamed
from manholekb.errors import InputError, Place, suggest
from manholekb.network.read.schedule import Reading, Schedule, as_id, refuse_too_many, symbols_read
from manholekb.spec.yamlfile import is_null, place_of


def read_list(
    kind: str, entries: Sequence[Any], reading: Reading, places: Sequence[str] | None = None
) -> Schedule:
    """A schedule with a row for each entry. `places` say where each is, if the entries do not.

    Each key's faults are told together, with the rows that have them.
    """
    refuse_too_many(len(entries), kind)
    own_places: list[str | Place] = [
        place_of(entry) or f"{kind}, item {n}" for n, entry in enumerate(entries, 1)
    ]
    symbols = symbols_read(reading.library, kind)
    schedule = Schedule.blank(kind, symbols, places or own_places)
    faults_by_key: dict[object, dict[int, str]] = defaultdict(dict)
    notes_by_key: dict[str, dict[int, str]] = defaultdict(dict)
    # Many rows repeat a size or a roughness, and each text is read once.
    read_before: dict[tuple[str, str], Given] = {}

    def read_cell(row: int, key: str, typed: Any) -> None:
        if isinstance(typed, Mapping | list | tuple | np.ndarray):
            raise InputError("give a single value")
        if key not in symbols:
            schedule[key][row] = as_id(typed)
            return
        if isinstance(typed, str):
            if (key, typed) not in read_before:
                read_before[key, typed] = _single_value(symbols[key], typed)
            given = read_before[key, typed]
            schedule.typed[key][row] = typed
        else:
            given = _single_value(symbols[key], typed)
        schedule[key][row], schedule.units[key][row] = given.value, given.unit
        if given.notes:
            notes_by_key[key][row] = " ".join(given.notes)

    for row, entry in enumerate(entries):
        if not isinstance(entry, Mapping):
            faults_by_key[None][row] = "expected keys and values, such as {id: A1, ...}"
            schedule.spoilt |= {(key, row) for key in schedule.columns}
            continue
        for key, typed in entry.items():
            if key not in schedule.columns:
                near = suggest(str(key), schedule.columns)
                faults_by_key[key][row] = f"{key}: unknown key{near}"
                schedule.spoilt.add((near.nearest, row))
            elif not is_null(typed):
                try:
                    read_cell(row, key, typed)
                except InputError as error:
                    faults_by_key[key][row] = f"{key}: {error.message}"
                    schedule.spoilt.add((key, row))

    for faults in faults_by_key.values():
        reading.faults.at(schedule, faults, faults.__getitem__)
    for notes in notes_by_key.values():
        reading.warn_of_cells(schedule, notes)
    return schedule


def _single_value(symbol: Resolved, typed: Any) -> Given:
    given = read_unnamed(symbol, typed)
    if given.tolerance is not None or np.ndim(given.value):
        raise InputError("give a single value, with no tolerance")
    return given
