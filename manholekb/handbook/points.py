"""A symbol's curves through the points of a data set."""

from dataclasses import replace

import numpy as np

from manholekb.check.measurements import Agreement
from manholekb.engine import Array, Given, Namespace
from manholekb.handbook.chart import Axes, Chart, Curve, spaced
from manholekb.units.display import format_value

#: An input that takes no more values than this gets a curve for each.
_FEW = 4


def through_points(namespace: Namespace, name: str, agreement: Agreement) -> Chart | None:
    """Along the input that varies most. Nothing, if no number varies."""
    inputs = agreement.inputs
    counts = {key: len(set(column)) for key, column in inputs.items()}
    numbers = [key for key in inputs if counts[key] > 1 and inputs[key].dtype.kind == "f"]
    if not numbers:
        return None
    axes = Axes(namespace, name, max(numbers, key=counts.__getitem__))
    few = min(_FEW, len(agreement.rows) / 2)
    moving = [key for key in numbers if key != axes.along and counts[key] > few]
    apart = [key for key in inputs if counts[key] > 1 and key not in (axes.along, *moving)]

    def setting(keys: list[str], row: int) -> str:
        values = ((key, inputs[key][row], namespace.kind(key).unit) for key in keys)
        return ", ".join(
            f"{key} = {value if isinstance(value, str) else format_value(value, unit)}"
            for key, value, unit in values
        )

    labels = np.array([setting(apart, row) for row in range(len(agreement.rows))])
    curves = [
        replace(_curve(axes, agreement, np.flatnonzero(labels == label)), label=str(label))
        for label in dict.fromkeys(labels)
    ]
    held = setting([key for key in inputs if counts[key] == 1], 0)
    caption = f"{name} against {axes.along}" + f", with {held}" * bool(held)
    caption += f". Circles are {agreement.measured.against.text}."
    caption += f" Lines join the values for each row's own {' and '.join(moving)}." * bool(moving)
    return Chart(axes, curves, caption)


def _curve(axes: Axes, agreement: Agreement, rows: Array) -> Curve:
    rows = rows[np.argsort(agreement.inputs[axes.along][rows])]
    columns = {key: column[rows] for key, column in agreement.inputs.items()}
    known = columns[axes.along]
    if any(len(set(column)) > 1 for key, column in columns.items() if key != axes.along):
        x, others = known, {key: Given(column[None]) for key, column in columns.items()}
    else:
        x = spaced(known[0], known[-1], known)
        others = {key: Given(column[None, :1]) for key, column in columns.items()}
    curve = axes.curve(x, others, agreement.measured.extrapolate)
    return replace(curve, points=(known, agreement.observed[rows]))
