"""Looking up a table's values at and between its printed points."""

import numpy as np

from manholekb.engine.evaluate.formulas import Reader, result
from manholekb.engine.evaluate.steps import ALL, BLANK, Step, at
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

    exact = [x == p if isinstance(p, str) else COMPARISONS["=="](x, p) for p in points]
    shares = [hit.astype(float) for hit in exact]
    off = mask & ~np.logical_or.reduce(exact)
    if key.text not in table.along or len(points) < 2 or step.symbol.choices:
        printed = ", ".join(map(level.shown, points))
        step.report("gap", off, f"{where} gives values only for {printed}", detail)
    elif off.any():
        ends = np.array(points)
        outside = off & ((x < ends[0]) | (x > ends[-1]))
        left = np.clip(np.searchsorted(ends, x) - 1, 0, len(ends) - 2)
        part = (x - ends[left]) / (ends[left + 1] - ends[left])
        if table.hold:
            part = np.clip(part, 0, 1)
        else:
            span = f"{level.shown(points[0])} to {level.shown(points[-1])}"
            step.report("range", outside, f"outside {where}, which covers {span}", detail)
        step.report("note", off & ~outside, interpolated(step.id, table, key))
        for n, share in enumerate(shares):
            shares[n] = np.where(off, (left == n) * (1 - part) + (left + 1 == n) * part, share)
    for point, share in zip(points, shares, strict=True):
        if (used := mask & (share != 0)).any():
            _descend(step, table, level.points[point], depth + 1, weight * share, used)
