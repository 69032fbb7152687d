"""Curves of a symbol, with any measured points, drawn so that no limit is crossed unmarked."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from manholekb.cache import digest, remember
from manholekb.check.measurements import Agreement
from manholekb.engine import Array, Evaluator, Given, Namespace, Outcome, Run
from manholekb.extras import require
from manholekb.report.document import Figure
from manholekb.report.plot import plot
from manholekb.units import format_value, with_unit

_POINTS = 241
#: An input that takes no more values than this gets a curve for each.
_FEW = 4
#: How each state of a curve is drawn, and what the key calls it.
_LINES = {"ok": ("-", ""), "noted": ("--", "not as tested"), "extrapolated": (":", "extrapolated")}


@dataclass(frozen=True)
class Curve:
    """In SI. Where there is no value, `y` is NaN and `state` is empty."""

    x: Array
    y: Array
    state: Array
    label: str = ""
    points: tuple[Array, Array] | None = None


@dataclass(frozen=True)
class Axes:
    """The symbol `name` against the symbol `along`."""

    namespace: Namespace
    name: str
    along: str

    def curve(self, x: Array, fixed: Mapping[str, Given], extrapolate: bool = False) -> Curve:
        given = {**fixed, self.along: Given(x[None])}
        outcome = Outcome(Evaluator(self.namespace, given, Run(extrapolate)), self.name)
        noted = outcome.rows_with("tested") & (outcome.status == "ok")
        state = np.where(outcome.answered, np.where(noted, "noted", outcome.status), "")
        y = np.where(outcome.answered, outcome.roots[0].value[0], np.nan)
        return Curve(x, np.broadcast_to(y, len(x)), np.broadcast_to(state, len(x)))


@dataclass(frozen=True)
class Chart:
    axes: Axes
    curves: Sequence[Curve]
    caption: str

    def figure(self) -> Figure:
        """Drawing takes much of a build, so a chart that has not changed is remembered."""
        names = self.axes.along, self.axes.name
        units = [self.axes.namespace.kind(name).unit for name in names]
        arrays = [x.tolist() for c in self.curves for x in (c.x, c.y, c.state, *(c.points or ()))]
        key = repr([_drawn_by(), names, units, arrays, [curve.label for curve in self.curves]])
        svg = remember(key, lambda: plot(self._draw, "", (5.6, 3.0), png=False).svg, "charts")
        return Figure(svg, b"", self.caption)

    def _draw(self, figure: Any) -> None:
        panel, names = figure.subplots(), (self.axes.along, self.axes.name)
        across, up = [self.axes.namespace.kind(name).unit for name in names]
        for n, curve in enumerate(self.curves):
            x, y, colour = across.from_si(curve.x), up.from_si(curve.y), f"C{n}"
            for state, (line, _) in _LINES.items():
                shown = curve.state == state
                joined = shown if state == "ok" else _neighbours(shown) > 0
                panel.plot(x, np.where(joined, y, np.nan), line, c=colour)
            alone = (curve.state != "") & (_neighbours(curve.state != "") == 1)
            panel.plot(x[alone], y[alone], "_", c=colour, ms=14, mew=2)
            if curve.points:
                where = across.from_si(curve.points[0]), up.from_si(curve.points[1])
                panel.plot(*where, "o", c=colour, mfc="white", ms=4.5)
            panel.plot([], [], c=colour, label=curve.label)
        for state, (line, label) in _LINES.items():
            if label and any(state in curve.state for curve in self.curves):
                panel.plot([], [], line, c="grey", label=label)
        panel.set(xlabel=with_unit(names[0], across), ylabel=with_unit(names[1], up))
        if panel.get_legend_handles_labels()[0]:
            panel.legend(loc="upper left", bbox_to_anchor=(1, 1), fontsize=8)


@cache
def _drawn_by() -> str:
    """It changes whenever the code that draws does."""
    own = (Path(file).read_text("utf-8") for file in (__file__, plot.__code__.co_filename))
    return digest("".join(own)) + str(require("matplotlib", "plots").__version__)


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
    curves = [_curve(axes, agreement, labels == one, str(one)) for one in dict.fromkeys(labels)]
    held = setting([key for key in inputs if counts[key] == 1], 0)
    caption = f"{name} against {axes.along}" + (f", with {held}" if held else "")
    caption += f". Circles are {agreement.measured.against.text}."
    if moving:
        caption += f" Lines join the values for each row's own {' and '.join(moving)}."
    return Chart(axes, curves, caption)


def _curve(axes: Axes, agreement: Agreement, chosen: Array, label: str) -> Curve:
    rows = np.flatnonzero(chosen)[np.argsort(agreement.inputs[axes.along][chosen])]
    columns = {key: column[rows] for key, column in agreement.inputs.items()}
    known = columns[axes.along]
    if any(len(set(column)) > 1 for key, column in columns.items() if key != axes.along):
        x, others = known, {key: Given(column[None]) for key, column in columns.items()}
    else:
        x = spaced(known[0], known[-1], known)
        others = {key: Given(column[None, :1]) for key, column in columns.items()}
    curve = axes.curve(x, others, agreement.measured.extrapolate)
    return replace(curve, label=label, points=(known, agreement.observed[rows]))


def spaced(low: float, high: float, marked: Array) -> Array:
    """Even steps from low to high, with the marked points in place of any that nearly meet them."""
    even, marked = np.linspace(low, high, _POINTS), marked[(low <= marked) & (marked <= high)]
    near = np.isclose(even[:, None], marked, rtol=1e-6, atol=0).any(axis=1)
    return np.union1d(even[~near], marked)


def _neighbours(mask: Array) -> Array:
    """How many of each point and the two beside it are set."""
    return np.convolve(mask, [1, 1, 1])[1:-1]
