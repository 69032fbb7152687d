"""Filling in what the rows leave out, from a network's defaults."""

from collections.abc import Mapping
from typing import Any

from manholekb.network.read.document import entries_by_kind
from manholekb.network.read.rows import read_list
from manholekb.network.read.schedule import SLOPE, Reading, Schedule, known
from manholekb.network.symbols import KINDS

#: The keys that belong to one row.
_NO_DEFAULT = ("id", "from", "to", SLOPE)


def apply_defaults(
    given_beside: Mapping[str, Any],
    keys: Mapping[str, Any],
    schedules: Mapping[str, Schedule],
    reading: Reading,
) -> None:
    """Fill the blanks of the schedules from the defaults under the file's `keys`.

    Those for manholes that are `given_beside` the file, as on the command line, come first.
    """
    if given_beside:
        _fill(schedules["manholes"], given_beside, reading)
    for kind, entry in entries_by_kind(keys, "defaults", KINDS, reading.faults).items():
        _fill(schedules[kind], entry, reading)


def _fill(schedule: Schedule, entry: Any, reading: Reading) -> None:
    """Fill one schedule, and note any default that no row takes: changing it would do nothing."""
    defaults = read_list(schedule.kind, [entry], reading)
    given = [key for key, column in defaults.columns.items() if known(column)[0]]
    for key in given:
        if key in _NO_DEFAULT:
            reading.faults.at_node(entry, f"'{key}' cannot have a default; give it on each row")
    keys_taken = schedule.fill_from(defaults.repeated(len(schedule)))
    for key in given:
        if len(schedule) and key not in keys_taken:
            kind = schedule.kind.removesuffix("s")
            reading.assumed.append(f"No {kind} takes the default {key}, as each has its own value.")
