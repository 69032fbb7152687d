"""The water levels that a model states for its outfalls.

They are read from the model, as SWMM's results may lack them: kinematic and steady routing ignore
them, and a results file may miss the top of a tide.
"""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from manholekb.files import read_bytes
from manholekb.swmm.model import MAX_BYTES, SwmmModel, SwmmNode
from manholekb.swmm.source import InpFile, InpLine, number_in

_MONTHS = b"JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split()
_DATE = re.compile(rb"([0-9]{1,2}|[A-Z]{3})[-/]([0-9]{1,2})[-/]([0-9]{1,4})")
_CLOCK = re.compile(rb"([0-9]{1,9}):([0-9]{1,9})(?::([0-9]{1,9}))?")
#: The day on which SWMM starts and ends a run that names none.
_USUAL_DAY = date(2004, 1, 1)
_HOURS_A_DAY = 24


class RunPeriod(NamedTuple):
    """When a run starts, starts to report and ends, in hours of the calendar."""

    start: float
    report_start: float
    end: float


def run_period(model: SwmmModel) -> RunPeriod:
    """The period that a model's options give its run."""

    def option(name: bytes, read: Callable[[bytes], float], default: float) -> float:
        line = model.option_lines.get(name)
        hours = read(line.word(1)) if line else default
        if line and math.isnan(hours):
            raise model.source.fault(line, "write a date like 06/14/2021, and a time like 13:30")
        return hours

    usual = _USUAL_DAY.toordinal() * _HOURS_A_DAY
    start = option(b"START_DATE", _date, usual) + option(b"START_TIME", _time, 0)
    end = option(b"END_DATE", _date, usual) + option(b"END_TIME", _time, 0)
    reporting = option(b"REPORT_START_DATE", _date, 0) + option(b"REPORT_START_TIME", _time, 0)
    return RunPeriod(start, max(start, reporting), end)


def highest_stages(model: SwmmModel) -> dict[SwmmNode, float]:
    """For each outfall that is given a stage, the highest (m) in the period that is reported."""
    source, stages = model.source, {}
    outfalls = [node for node in model.nodes.values() if node.kind == "outfall"]
    # Rainfall can make this section very long, so it is grouped only if an outfall needs it.
    any_series = any(node.line.word(2).startswith(b"TIMESERIES") for node in outfalls)
    series = source.lines_by_id("TIMESERIES") if any_series else {}
    for outfall in outfalls:
        line, kind = outfall.line, outfall.line.word(2)
        if kind.startswith((b"FREE", b"NORMAL")):
            continue
        if kind.startswith(b"FIXED") and line.word(3):
            stage = source.number(line, 3)
        elif kind.startswith(b"TIDAL"):
            stage = _highest_tide(source.curve(line, 3), run_period(model))
        elif kind.startswith(b"TIMESERIES"):
            period = run_period(model)
            points = list(_series_points(source, series.get(line.word(3), []), period.start))
            if not points:
                raise source.fault(line, "its time series has no values; add it under [TIMESERIES]")
            stage = _highest_between(points, period.report_start, period.end)
        else:
            kinds = "FREE or NORMAL, or else FIXED, TIDAL or TIMESERIES with its stage"
            raise source.fault(line, f"after its invert, an outfall needs {kinds}")
        stages[outfall] = model.length_unit.to_si(stage)
    return stages


def _highest_tide(curve: Sequence[tuple[float, float]], period: RunPeriod) -> float:
    """SWMM starts a tide curve at its first point when the run starts, and again every day."""
    first_hour = curve[0][0]
    return _highest_between(
        curve, first_hour, first_hour + min(period.end - period.start, _HOURS_A_DAY)
    )


def _highest_between(points: Sequence[tuple[float, float]], start: float, end: float) -> float:
    """The greatest value of a series between two times. Beyond its ends it is level, as in SWMM."""
    times, values = zip(*points, strict=True)
    within = [value for time, value in points if start <= time <= end]
    return max([*within, *np.interp([start, end], times, values).tolist()])


def _series_points(
    source: InpFile, lines: Sequence[InpLine], run_start: float
) -> Iterator[tuple[float, float]]:
    """The times and values of a series. A time counts from the last date, or the run's start."""
    origin = run_start
    for line in lines:
        words = _series_words(source, line)
        for word in words:
            if _DATE.fullmatch(word):
                origin, word = _date(word), next(words, b"")
            time, value = origin + _time(word), number_in(next(words, b""))
            if math.isnan(time + value):
                cure = "give each stage after its time, like 06/14/2021 13:30 2.5"
                raise source.fault(line, f"this time series cannot be read; {cure}")
            yield time, value


def _series_words(source: InpFile, line: InpLine) -> Iterator[bytes]:
    """The dates, times and values on a row of [TIMESERIES], or in the file that it names."""
    if line.word(1) != b"FILE":
        yield from (token.upper() for token in line.tokens[1:])
        return
    path = source.data_file(line, 2) if line.word(2) else None
    if not path:
        raise source.fault(line, "there is no such file of stages; put it beside the model")
    for row in read_bytes(path, MAX_BYTES).upper().splitlines():
        # SWMM reads a date, a time and a value from a row of a file, and nothing after them.
        yield from row.partition(b";")[0].split()[:3]


def _date(word: bytes) -> float:
    """The hour of the calendar at which a month/day/year starts, or else NaN."""
    if not (parts := _DATE.fullmatch(word)):
        return math.nan
    month, day, year = parts.groups()
    try:
        month_number = int(month) if month.isdigit() else _MONTHS.index(month) + 1
        return date(int(year), month_number, int(day)).toordinal() * _HOURS_A_DAY
    except ValueError:
        return math.nan


def _time(word: bytes) -> float:
    """The hours in a time such as 1:30 or 1.5, or else NaN."""
    if not (parts := _CLOCK.match(word)):
        return number_in(word)
    hours, minutes, seconds = map(int, parts.groups(b"0"))
    return hours + minutes / 60 + seconds / 3600
