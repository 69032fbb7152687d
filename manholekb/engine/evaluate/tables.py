"""Looking up a table's values at and between its printed points."""

from collections.abc import Iterable
from functools import reduce

import numpy as np

from manholekb.engine.evaluate.formulas import Reader, result
from manholekb.engine.evaluate.steps import ALL, BLANK, NONE, Step, at
from manholekb.engine.maths.arithmetic import COMPARISONS
from manholekb.engine.resolve.inputs import Array
from manholekb.engine.resolve.resolved import Grid, Lookup
from manholekb.spec.model import Cell, Table
from manholekb.spec.tree import Formula


def look_up(step: Step, table: Lookup) -> Array:
    """The value of a table, with the cells used recorded on the step."""
    _descend(step, table, table.grid, 0, np.ones((1, 1)), ALL)
    total = np.array([[""]]) if step.symbol.choices else np.zeros((1, 1))
    for _, weight, value in step.cells:
        added = value if step.symbol.choices else total + weight * value
        total = np.where(weight != 0, added, total)
    return total if step.cells else BLANK


def interpolated(id: str, table: Table, key: Formula) -> str:
    chooser = "the source's" if table.chosen_by == "source" else "this project's"
    return f"{id} is interpolated linearly along {key.text}; that rule is {chooser} choice."


def _descend(
    step: Step, table: Table, level: Grid | Cell, depth: int, weight: Array, mask: Array
) -> None:
    where = step.scope.cite(step.symbol)
    if isinstance(level, Cell):
        if level.value is None:
            step.report("gap", mask, f"{where} prints no value for {', '.join(level.at)}")
            return
        if level.number is None:
            found = result(step, level.value, mask)
        else:
            found = np.full((1, 1), step.unit.to_si(level.number))
        found = step.scope.run.varied.get((step.id, *level.at), found)
        step.cells.append((level, np.where(mask, weight, 0.0), found))
        step.report("note", mask & bool(level.note), level.note)
        return
    key = table.keys[depth]
    x = Reader(step.scope, step).value(key.tree, mask)
    mask = mask & ~step.undecided
    points = sorted(level.points)

    def detail(item: int, row: int) -> dict[str, str]:
        return {key.text: level.shown(at(x, item, row))}

    interpolates = key.text in table.along and len(points) > 1 and not step.symbol.choices
    nearby: Iterable[int] = range(len(points))
    if interpolates:
        ends = np.array(points)
        left = np.clip(np.searchsorted(ends, x) - 1, 0, len(ends) - 2)
        # A table may have hundreds of points, of which the rows lie beside only a few.
        lefts = set(np.where(mask, left, 0).ravel().tolist())
        nearby = sorted(lefts | {n + 1 for n in lefts})
    exact = {n: _is_at(x, points[n]) for n in nearby}
    shares = {n: hit.astype(float) for n, hit in exact.items()}
    off = mask & ~reduce(np.logical_or, exact.values(), NONE)
    if off.any() and not interpolates:
        printed = ", ".join(map(level.shown, points))
        step.report("gap", off, f"{where} gives values only for {printed}", detail)
    elif off.any():
        outside = off & ((x < ends[0]) | (x > ends[-1]))
        part = (x - ends[left]) / (ends[left + 1] - ends[left])
        if table.hold:
            part = np.clip(part, 0, 1)
        else:
            span = f"{level.shown(points[0])} to {level.shown(points[-1])}"
            step.report("range", outside, f"outside {where}, which covers {span}", detail)
        step.report("note", off & ~outside, interpolated(step.id, table, key))
        for n, share in shares.items():
            shares[n] = np.where(off, (left == n) * (1 - part) + (left + 1 == n) * part, share)
    for n, share in shares.items():
        if (used := mask & (share != 0)).any():
            _descend(step, table, level.points[points[n]], depth + 1, weight * share, used)


def _is_at(x: Array, point: str | float) -> Array:
    """Where a key is this choice, or is within the tolerance of this number."""
    return np.asarray(x == point if isinstance(point, str) else COMPARISONS["=="](x, point))
