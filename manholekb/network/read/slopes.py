"""Comparing the slopes that a schedule states with those that its inverts and lengths give.

The inverts govern, so a stated slope is never worked with. But where the two disagree, one of
them has been mistyped, and the pipe's capacity may be far from what its designer thinks.
"""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from manholekb.engine import Array, Evaluator, Given, Library, Outcome, Run
from manholekb.errors import InputError
from manholekb.network.read.rounding import half_last_digit, rounding_of
from manholekb.network.read.schedule import SLOPE, Reading, Schedule, known, symbols_read
from manholekb.network.symbols import PIPE
from manholekb.tabular import Column, Rows, is_blank
from manholekb.tabular.unread import lines_named, quoted_line
from manholekb.units import PURE, Unit, parse_amount

#: The units that a column of slopes may be in, if its heading does not say.
_USUAL_UNITS = ("m/m", "%", "1 in", "‰")
#: With no unit, a column of so many numbers that fit no pipe holds something else, such as a
#: grade of concrete.
_ENOUGH_TO_JUDGE = 3
#: A slope that is written by its run, as `1 in 150`, `1:150`, `1/150` or `150H:1V`.
_BY_RUN = re.compile(r"[0-9] ?(?:in|on|[:/vh])[^0-9]*[0-9]", re.I)
_BARE_NUMBER = re.compile(r"\s*[-+]?[0-9][0-9., ]*")


@dataclass(frozen=True)
class SlopeRange:
    """A slope for each pipe, with the least and the greatest that it may stand for."""

    value: Array
    least: Array
    greatest: Array

    def at(self, rows: Array) -> "SlopeRange":
        return SlopeRange(self.value[rows], self.least[rows], self.greatest[rows])


@dataclass(frozen=True)
class StatedSlopes:
    """The slopes in one column of a table, or under the key `slope` in a list.

    `by_unit` holds them as read in each unit that they may be in. It has one entry unless the
    column's heading gives no unit.
    """

    name: str
    pipe_ids: Sequence[str]
    by_unit: Mapping[str, SlopeRange]
    #: The table that they are in, if they are in one.
    table_name: str = ""


def read_slope_column(
    rows: Rows, column: Column, pipes: Schedule, reading: Reading
) -> StatedSlopes | None:
    """The slopes in a table's column. Any that cannot be read get a warning, and not a fault."""
    symbol, cells = symbols_read(reading.library, "pipes")[SLOPE], rows.text(column)
    versions = [column] if column.units else [replace(column, units=(u,)) for u in _USUAL_UNITS]
    by_unit = {}
    for version in versions:
        try:
            slopes = rows.values(version, symbol).array
        except InputError as error:
            reading.warnings.append(f"{error.message}. It is not compared with the inverts")
            return None
        slopes[list(rows.faults)] = np.nan
        by_unit[version.units[0]] = _stated_range(slopes, cells, version.unit, version.one_in)
    is_read = np.any([known(slopes.value) for slopes in by_unit.values()], axis=0)
    unread = [row for row in np.flatnonzero(~is_read).tolist() if not is_blank(cells[row])]
    if unread:
        lines = lines_named([quoted_line(rows.lines[row], [cells[row]]) for row in unread])
        what = f"column '{column.header}' cannot be read as a slope on {lines}"
        reading.warnings.append(f"{rows.table.name}: {what}, so the inverts there are not checked")
    return StatedSlopes(f"column '{column.header}'", pipes.ids_or_ends(), by_unit, rows.table.name)


def _stated_range(
    slopes: Array, cells: Sequence[str | None], unit: Unit | None = None, is_one_in: bool = False
) -> SlopeRange:
    """The slopes that were read from these cells, in a column with this unit or of `1 in X`."""
    least, greatest = slopes.copy(), slopes.copy()
    bounds_of: dict[tuple[float, str], tuple[float, float]] = {}
    for row in np.flatnonzero(known(slopes)).tolist():
        slope, typed = float(slopes[row]), cells[row] or ""
        if (slope, typed) not in bounds_of:
            bounds_of[slope, typed] = _before_rounding(abs(slope), typed, unit, is_one_in)
        least[row], greatest[row] = bounds_of[slope, typed]
    return SlopeRange(slopes, least, greatest)


def _before_rounding(
    steepness: float, typed: str, unit: Unit | None, is_one_in: bool
) -> tuple[float, float]:
    """The least and the greatest steepness that would be typed so."""
    if steepness and (_BY_RUN.search(typed) or (is_one_in and _BARE_NUMBER.fullmatch(typed))):
        run = 1 / steepness
        rounding = min(half_last_digit(run, typed), run / 2)
        return 1 / (run + rounding), 1 / (run - rounding)
    if not _BARE_NUMBER.fullmatch(typed):
        with suppress(InputError):
            unit = parse_amount(typed, unit, PURE).unit
    factor = unit.factor if unit else 1.0
    # Nobody rounds a slope to the nearest 1 in 1, so a plain 0 is flat to the nearest 1%.
    rounding = half_last_digit(steepness / factor, typed, 2 if factor == 1 else 0) * factor
    return steepness - rounding, steepness + rounding


def compare_slopes(
    in_tables: Sequence[StatedSlopes], schedules: Mapping[str, Schedule], reading: Reading
) -> None:
    """Add a fault for each pipe whose stated slope is not that of its inverts.

    Slopes that were typed in a list are among the pipes' columns, and are dropped from them.
    """
    pipes, statements = schedules["pipes"], list(in_tables)
    if known(pipes[SLOPE]).any():
        listed = _stated_range(pipes[SLOPE], pipes.typed[SLOPE].tolist())
        statements.append(StatedSlopes(f"its {SLOPE}", pipes["id"].tolist(), {"": listed}))
    pipes.drop(SLOPE)
    if statements:
        from_inverts = _slopes_of_inverts(schedules, reading.library)
        for stated in statements:
            _compare(stated, from_inverts, pipes, reading)


def _compare(
    stated: StatedSlopes, from_inverts: SlopeRange, pipes: Schedule, reading: Reading
) -> None:
    """Compare one column of slopes, in whichever of its possible units fits the most pipes."""
    row_of_pipe = _rows_by_id(pipes["id"].tolist())
    # A pipe that has been left out has no row, and one whose id is repeated is refused for that.
    pairs = [
        (n, row_of_pipe[id]) for id, n in _rows_by_id(stated.pipe_ids).items() if id in row_of_pipe
    ]
    own_rows, pipe_rows = np.array(pairs, int).reshape(-1, 2).T
    actual = from_inverts.at(pipe_rows)
    by_unit = {unit: slopes.at(own_rows) for unit, slopes in stated.by_unit.items()}
    agrees_in = {unit: _agrees(slopes, actual) for unit, slopes in by_unit.items()}
    unit = max(agrees_in, key=lambda unit: (agrees_in[unit].sum(), -_misfit(by_unit[unit], actual)))
    slopes, agrees = by_unit[unit].value, agrees_in[unit]
    disagrees = known(slopes) & known(actual.value) & ~agrees

    if len(by_unit) > 1 and not agrees.any() and disagrees.sum() >= _ENOUGH_TO_JUDGE:
        what = f"{stated.name} is not used, as it matches the inverts of no pipe in any usual unit"
        cure = "if it holds slopes, give it a unit such as % or 1 in X"
        reading.warnings.append(f"{stated.table_name}: {what}; {cure}")
        return
    index_of_row = {int(pipe_rows[n]): n for n in np.flatnonzero(disagrees).tolist()}

    def why(row: int) -> str:
        index = index_of_row[row]
        as_stated, by_inverts = _shown(slopes[index]), _shown(actual.value[index])
        both = f"{stated.name} gives {as_stated}, but its inverts and length give {by_inverts}"
        return f"{both}; correct whichever is wrong"

    reading.faults.at(pipes, index_of_row, why)


def _rows_by_id(ids: Sequence[str]) -> dict[str, int]:
    """The row of each id, without those that are blank or on several rows."""
    rows: dict[str, int] = {}
    for row, id in enumerate(ids):
        rows[id] = -1 if id in rows else row
    return {id: row for id, row in rows.items() if id and row >= 0}


def _agrees(stated: SlopeRange, actual: SlopeRange) -> Array:
    """For each pipe, whether the two ranges meet. The stated one is of steepness, with no sign."""
    as_fall = (stated.least <= actual.greatest) & (actual.least <= stated.greatest)
    as_rise = (stated.least <= -actual.least) & (-actual.greatest <= stated.greatest)
    # A minus sign marks a rise, but some programs put it on every fall, and none on a rise.
    is_negative = stated.value < 0
    falls_are_negative = is_negative.sum() > (stated.value > 0).sum()
    return np.asarray(as_fall | (as_rise & (is_negative | falls_are_negative)))


def _misfit(stated: SlopeRange, actual: SlopeRange) -> float:
    """How many times too steep or too flat the slopes are, as a sum of logarithms."""
    with np.errstate(all="ignore"):
        misfits = abs(np.log(abs(stated.value / actual.value)))
    return float(misfits[np.isfinite(misfits)].sum())


def _shown(slope: float) -> str:
    """A slope in both of its usual forms, as in `1 in 150 (0.667%)`."""
    if not slope:
        return "no fall"
    run = 1 / abs(slope)
    both = f"1 in {run:.{0 if run >= 20 else 1}f} ({100 * abs(slope):.3g}%)"
    return both if slope > 0 else f"{both} uphill"


def _slopes_of_inverts(schedules: Mapping[str, Schedule], library: Library) -> SlopeRange:
    """Each pipe's slope by the spec, and its range for the rounding of its inverts and length."""
    pipes = schedules["pipes"]
    length, length_rounding = _lengths(schedules)
    typed = {key: pipes[key] for key in ("upstream_invert", "downstream_invert")}
    manholes = schedules["manholes"]
    for name, end in (("upstream_chamber", "from"), ("downstream_chamber", "to")):
        typed[name] = _at_nodes(pipes[end], manholes["id"], manholes["diameter"])

    def worked_out(name: str, **changed: Array) -> Array:
        columns = (typed | changed).items()
        given = {key: Given(np.atleast_2d(column)) for key, column in columns}
        scope = Evaluator(library.namespace(PIPE), given, Run(extrapolate=True))
        values = Outcome(scope, name).roots[0].value[0]
        return np.where(length > 0, values, np.nan)

    runs = [
        worked_out("shortest_run", length=np.maximum(length - length_rounding, length / 2)),
        worked_out("longest_run", length=length + length_rounding),
    ]
    # A level such as 12 has lost its zeros, as no invert is rounded to a whole metre or foot.
    upper, lower = (rounding_of(pipes, key, 1) for key in ("upstream_invert", "downstream_invert"))
    extremes = [
        worked_out(
            SLOPE,
            length=run,
            upstream_invert=pipes["upstream_invert"] + sign * upper,
            downstream_invert=pipes["downstream_invert"] - sign * lower,
        )
        for run in runs
        for sign in (-1, 1)
    ]
    least, greatest = np.min(extremes, axis=0), np.max(extremes, axis=0)
    return SlopeRange(
        np.where(known(least), worked_out(SLOPE, length=length), np.nan), least, greatest
    )


def _lengths(schedules: Mapping[str, Schedule]) -> tuple[Array, Array]:
    """Each pipe's length, as typed or else between its ends, and the rounding of that."""
    pipes, nodes = schedules["pipes"], (schedules["manholes"], schedules["outfalls"])
    length, rounding = pipes["length"].copy(), rounding_of(pipes, "length")
    rows = pipes.lacking("length")
    if len(rows):
        ids = np.concatenate([kind["id"] for kind in nodes])
        starts, ends = pipes["from"][rows], pipes["to"][rows]
        offsets, roundings = [], []
        for axis in ("x", "y"):
            places = np.concatenate([kind[axis] for kind in nodes])
            errors = np.concatenate([rounding_of(kind, axis) for kind in nodes])
            offsets.append(_at_nodes(ends, ids, places) - _at_nodes(starts, ids, places))
            roundings.append(_at_nodes(ends, ids, errors) + _at_nodes(starts, ids, errors))
        length[rows], rounding[rows] = np.hypot(*offsets), np.hypot(*roundings)
    return length, rounding


def _at_nodes(wanted_ids: Array, ids: Array, values: Array) -> Array:
    """The value for each wanted id, or NaN where it is not among the ids."""
    by_id = dict(zip(ids.tolist(), values.tolist(), strict=True))
    return np.array([by_id.get(id, np.nan) for id in wanted_ids.tolist()], float)
