"""Evaluating specs over the columns of a network."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from manholekb.engine import Array, Evaluator, Finding, Given, Namespace, Outcome, Run, any_item
from manholekb.network.read.schedule import known
from manholekb.spec.tree import Formula

Columns = Mapping[str, Array]
#: Rows evaluated at a time, which bounds the memory that their steps take.
CHUNK = 10_000


def given_of(column: Array) -> Given | None:
    """A column, or one for each item of a list, ready to evaluate. None if it is all blank."""
    if not known(column).any():
        return None
    column = np.atleast_2d(column)
    if column.dtype != object:
        return Given(column)
    alike = (column == column[:, :1]).all()
    return Given((column[:, :1] if alike else column).astype(str))


def values_of(columns: Columns, rows: Array | Sequence[int]) -> dict[str, Given]:
    found = ((name, given_of(column[rows])) for name, column in columns.items())
    return {name: given for name, given in found if given}


def in_groups(rows: Array, *keys: Iterable[object]) -> list[Array]:
    """The rows that are alike in every key."""
    groups: dict[object, list[int]] = {}
    for row, key in zip(rows.tolist(), zip(*keys, strict=True), strict=True):
        groups.setdefault(key, []).append(row)
    return [np.array(group) for group in groups.values()]


def in_chunks(rows: Array) -> Iterator[Array]:
    return (rows[start : start + CHUNK] for start in range(0, len(rows), CHUNK))


def outcomes(
    namespace: Namespace, columns: Columns, rows: Array, *wanted: str | Formula
) -> Iterator[tuple[Array, Outcome]]:
    """Some rows at a time, each with its outcome."""
    mixed = "section" in columns and len(set(columns["section"])) > 1
    for group in in_groups(rows, columns["section"][rows]) if mixed else [rows]:
        for chunk in in_chunks(group):
            scope = Evaluator(namespace, values_of(columns, chunk), Run(extrapolate=True))
            yield chunk, Outcome(scope, *wanted)


def keep(columns: dict[str, Array], size: int, rows: Array, outcome: Outcome) -> None:
    """Put the values of an outcome's roots in the columns of their names."""
    for step in outcome.roots:
        words = step.value.dtype.kind == "U"
        if step.name not in columns:
            columns[step.name] = np.full(size, "", object) if words else np.full(size, np.nan)
        columns[step.name][rows] = step.value[0]


def touched(finding: Finding, rows: Array) -> Array:
    """For each of the rows, whether the finding concerns it."""
    return np.broadcast_to(any_item(finding.mask)[0], len(rows))
