"""Readings at the times that a logger wrote, put on an even clock."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.ndimage import median_filter

from manholekb.engine import Array
from manholekb.errors import InputError
from manholekb.tracer.relations import si
from manholekb.units import format_number

MAX_SAMPLES = 5_000_000
#: Stamps may be rounded in seconds, minutes or hours: each in seconds, and its fewest decimals.
_ROUNDINGS = ((1, 0), (60, 2), (3600, 4))


def seconds(time: float) -> str:
    """A time on the record's clock, which may need many digits."""
    return f"{round(time, 2) + 0.0:.15g} s"


def span(start: float, end: float) -> str:
    return f"from {seconds(start)} to {seconds(end)}"


@dataclass(frozen=True)
class Sampled:
    """`gaps` holds, for each column, the start and end of each stretch that had no readings."""

    time: Array
    dt: float
    columns: dict[str, Array]
    gaps: dict[str, list[tuple[float, float]]]
    notes: list[str]


def sample(time: Any, columns: Mapping[str, Any], fewest: int) -> Sampled:
    """Interpolate where times are uneven or a reading is NaN. Plain times are in seconds."""
    stamps = np.atleast_1d(si("time", time, "s", bare=True))
    values = {name: _readings(name, column, stamps) for name, column in columns.items()}
    if len(stamps) < fewest:
        raise InputError(f"there are only {len(stamps)} readings; a curve needs at least {fewest}")
    steps = np.diff(stamps)
    if steps.min() < 0:
        at = np.argmax(steps < 0)
        cure = "sort the rows by time, and give one record at a time"
        raise InputError(f"time runs backwards, {span(stamps[at], stamps[at + 1])}; {cure}")
    if not steps.any():
        raise InputError("time never changes; check that the time column is the right one")
    notes = []
    if (clock := _even_clock(stamps)) is not None:
        stamps = clock
    else:
        dt = float(np.median(steps[steps > 0]))
        if np.ptp(stamps) / dt > min(50 * len(stamps), MAX_SAMPLES):
            at = steps.argmax()
            cure = "correct the times, or give one record at a time"
            raise InputError(f"there is a gap in time {span(stamps[at], stamps[at + 1])}; {cure}")
        clock = stamps[0] + dt * np.arange(int(np.ptp(stamps) / dt + 1e-6) + 1)
        low, high, even = map(format_number, (steps.min(), steps.max(), dt))
        notes.append(
            f"The sampling is uneven, with steps of {low} to {high} s. It was resampled every "
            f"{even} s by linear interpolation."
        )
    gaps = {}
    for name, column in values.items():
        known = np.isfinite(column)
        if known.sum() < fewest:
            raise InputError(f"the {name} column has only {known.sum()} readings; check the column")
        if not known.all():
            notes.append(f"Blank {name} readings were interpolated: {(~known).sum()} in all.")
        times, group = np.unique(stamps[known], return_inverse=True)
        means = np.bincount(group, column[known]) / np.bincount(group)
        values[name] = np.interp(clock, times, means)
        gaps[name] = _gaps(np.unique([stamps[0], *times, stamps[-1]]))
    return Sampled(clock, float(np.ptp(clock)) / (len(clock) - 1), values, gaps, notes)


def _readings(name: str, column: Any, stamps: Array) -> Array:
    try:
        plain = getattr(column, "magnitude", column)
        values: Array = np.ma.asarray(plain, float).filled(np.nan)
    except (TypeError, ValueError):
        raise InputError(f"the {name} readings must be numbers") from None
    if values.shape != stamps.shape or values.ndim != 1:
        raise InputError(f"give one {name} reading for each time, as two flat arrays")
    if np.any(np.abs(values) > 1e100):
        raise InputError(f"a {name} reading is too large to be real; leave it blank")
    return np.asarray(values)


def _even_clock(stamps: Array) -> Array | None:
    """The even clock of which these stamps are rounded readings, if there is one."""
    index, elapsed = np.arange(len(stamps)), stamps - stamps[0]
    dt, start = np.polyfit(index, elapsed, 1)
    error = np.abs(start + dt * index - elapsed).max()
    digits = sorted((u / 10**n for u, k in _ROUNDINGS for n in range(k, 7)), reverse=True)
    digit = next((d for d in digits if np.abs(elapsed / d - np.rint(elapsed / d)).max() < 1e-3), 0)
    # Rounding makes odd steps again and again; one or two are rows lost or written twice.
    odd = np.sum(np.abs(np.diff(stamps) - dt) > dt / 2)
    if error > max(0.6 * digit, 0.02 * dt) or 0 < odd < 3:
        return None
    return np.asarray(stamps[0] + (start + dt * index if error > 1e-9 * dt else elapsed))


def _gaps(times: Array) -> list[tuple[float, float]]:
    """The steps that are far longer than those round them."""
    steps = np.diff(times)
    long = np.flatnonzero(steps > 3.5 * median_filter(steps, 11, mode="mirror"))
    return [(times[i], times[i + 1]) for i in long]
