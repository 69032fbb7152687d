"""How far a number may be from the value that it was rounded from, to judge by how it was typed."""

import math
import re

import numpy as np

from manholekb.engine import Array
from manholekb.network.read.schedule import Schedule, known

_DECIMALS = re.compile(r"[.,]([0-9]+)")


def half_last_digit(number: float, typed: str | None, fewest_places: int = 0) -> float:
    """Half the place value of a number's last digit: 0.0005 for 57.1 that was typed as `57.100`.

    The zeros at its end show only in the text, which may also hold a unit or group its thousands.
    """
    places = len(f"{number:.9f}".rstrip("0").partition(".")[2])
    for decimals in _DECIMALS.findall(typed or ""):
        if f"{number:.{len(decimals)}f}".endswith(f".{decimals}"):
            places = len(decimals)
    return math.pow(10, -max(places, fewest_places)) / 2


def rounding_of(schedule: Schedule, key: str, fewest_places: int = 0) -> Array:
    """For each number of a column, the most that its rounding can have moved it, in SI."""
    rounding = np.full(len(schedule), np.nan)
    rows = np.flatnonzero(known(schedule[key]))
    columns = (schedule[key], schedule.units[key], schedule.typed[key])
    cells = zip(*(column[rows].tolist() for column in columns), strict=True)
    rounding[rows] = [
        half_last_digit(unit.from_si(value), typed, fewest_places) * unit.factor
        for value, unit, typed in cells
    ]
    return rounding
