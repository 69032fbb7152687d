"""A symbol or method evaluated over a grid of one or two inputs."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np

from manholekb.engine import Given, Library
from manholekb.errors import InputError, OutOfRangeError
from manholekb.manhole import ANSWERED, Output, ResultColumns, Subject, Summary, distinct
from manholekb.report import document as doc
from manholekb.report.definition import definition
from manholekb.spec.model import Cases
from manholekb.spec.tree import Formula
from manholekb.sweep.axes import Axis, check_size, is_sweep, read_axis
from manholekb.sweep.layout import Entry, Grid, Layout
from manholekb.sweep.published import Published
from manholekb.tabular.shown import Level
from manholekb.units import format_level, format_number, format_value

MAX_COLUMNS = 200
#: For each status: what a cell holds, and the words of the legend.
_MARKS = {
    "extrapolated": ("*", "EXTRAPOLATED"),
    "out_of_range": ("out", "Out of range"),
    "not_applicable": ("n/a", "Not applicable"),
    "impossible": ("n/a", "No value"),
    "missing_input": ("n/a", "No value"),
}


def design_table(
    library: Library,
    id: str,
    inputs: Mapping[str, Any] | None = None,
    *,
    to: str | None = None,
    extrapolate: bool = False,
    digits: int = 4,
) -> "Sweep | Published":
    """A symbol or method over one or two swept inputs; with no inputs, a table as published.

    Inputs are typed as on the command line.

    >>> table = design_table(kb, "hydraulics.head_loss", {"K": 0.5, "V": "1..3..1 m/s"}, to="mm")
    >>> [round(loss) for loss in table.as_json()["results"][0]["values"]]  # K V² / 2g
    [25, 102, 229]
    """
    if inputs:
        return Sweep(Subject.named(library, id), inputs, to, extrapolate, digits)
    if to:
        raise InputError("a published table keeps its own units; sweep an input to convert it")
    return Published(Subject.named(library, id))


class Sweep:
    """The first axis runs down the page and the second across. Cells are held row by row."""

    def __init__(
        self,
        subject: Subject,
        inputs: Mapping[str, Any],
        to: str | None,
        extrapolate: bool,
        digits: int,
    ) -> None:
        self.subject, self.digits = subject, digits
        slots = {name: subject.slot(name) for name, typed in inputs.items() if is_sweep(typed)}
        if not 1 <= len(slots) <= 2:
            raise InputError("sweep one or two inputs, as NAME=FROM..TO..STEP or 'NAME=A;B;C'")
        self.axes = [read_axis(n, s, subject.symbol(s), inputs[n]) for n, s in slots.items()]
        self.shape = tuple(len(axis.values) for axis in self.axes)
        check_size(size := math.prod(self.shape))
        if size // self.shape[0] > MAX_COLUMNS:
            raise InputError(f"a table has at most {MAX_COLUMNS} columns; put the long input first")
        self.fixed = subject.constants({n: v for n, v in inputs.items() if n not in slots})
        mesh = np.meshgrid(*(axis.values for axis in self.axes), indexing="ij")
        swept = ((a.slot, Given(m.ravel(), a.unit)) for a, m in zip(self.axes, mesh, strict=True))
        given = distinct([*self.fixed.items(), *swept])
        self.summary = Summary(subject.id, general=subject.cautions(given))
        self.outputs = subject.outputs(given, to)
        faults = [""] * size
        self.answers = ResultColumns(subject, self.outputs, given, faults, extrapolate, brief=True)
        self.summary.add(self.answers)
        if lacking := self.answers.never_given():
            raise InputError(f"missing input: {'; '.join(map(subject.describe, lacking))}")
        if self.summary.failed == size:
            outside = self.answers.status == "out_of_range"
            reason = f"no cell has a value: {self.answers.reasons[outside.argmax()]}"
            raise (OutOfRangeError if outside.any() else InputError)(reason)

    @cached_property
    def marks(self) -> dict[tuple[str, str], str]:
        """A letter for each reason that a cell is not simply ok."""
        pairs = zip(self.answers.status, self.answers.reasons, strict=True)
        found = dict.fromkeys(pair for pair in pairs if pair[0] != "ok")
        return {pair: f"({chr(97 + n % 26) * (n // 26 + 1)})" for n, pair in enumerate(found)}

    @cached_property
    def layout(self) -> Layout:
        subject, down, across = self.subject, self.axes[0], self.axes[-1]
        symbol = subject.function.symbol
        columns = [self._entries(output) for output in self.outputs]
        if len(self.axes) == 1:
            head = [Entry(down.heading), *(Entry(output.heading) for output in self.outputs)]
            grids = [Grid("", [head, *zip(_stubs(down), *columns, strict=True)])]
        else:
            head, width = [Entry(f"{down.heading} \\ {across.heading}")], self.shape[1]
            grids, sides = [], f"with {down.name} down and {across.name} across"
            for output, cells in zip(self.outputs, columns, strict=True):
                body = ([s, *cells[n * width :][:width]] for n, s in enumerate(_stubs(down)))
                grids.append(Grid(f"{output.heading}, {sides}", [head + _stubs(across), *body]))
        marks = [f"{m} {_MARKS[status][1]}: {why}" for (status, why), m in self.marks.items()]
        brief = not subject.method and isinstance(symbol.definition, Formula | Cases)
        about = subject.method.definition.about if subject.method else symbol.about
        return Layout(
            ": ".join(filter(None, (subject.id, about))),
            grids,
            [*self.summary.remarks("values"), doc.UNREVIEWED_TEXT],
            self.summary.references,
            [f"{slot} = {text}" for slot, text in self._fixed().items()],
            marks + [f"{axis.name}: {axis.about}" for axis in self.axes if axis.about],
            definition(subject.namespace, symbol) if brief else (),
        )

    def _fixed(self) -> dict[str, str]:
        return {
            str(slot): format_value(one.value, one.unit, 10) if one.unit else str(one.value)
            for slot, one in self.fixed.items()
        }

    def _entries(self, output: Output) -> list[Entry]:
        answers, found = self.answers, []
        values = answers.values[output].tolist()
        for value, status, reason in zip(values, answers.status, answers.reasons, strict=True):
            answered, text = status in ANSWERED, ""
            if answered:
                text = self._figures(value, output) if output.unit else str(value)
            if status == "ok":
                number = Level.of(value, output.unit) if output.unit and output.level else value
                found.append(Entry(text, number if output.unit else None))
            else:
                tone: doc.Tone = "warning" if answered else "bad"
                mark = f"{_MARKS[status][0]} {self.marks[status, reason]}"
                found.append(Entry(text + mark, tone=tone))
        return found

    def _figures(self, value: float, output: Output) -> str:
        """With its trailing zeros, so that a column reads evenly."""
        if output.unit and (level := format_level(value, output.unit, self.digits, output.level)):
            return level
        text = f"{value + 0.0:#.{self.digits}g}".rstrip(".")
        return format_number(value, self.digits) if "e" in text or not value else text

    def as_json(self) -> dict[str, Any]:
        """`values`, `status` and `reasons` are lists, or for two axes, lists of rows."""

        def shaped(cells: Any) -> Any:
            return cells.reshape(self.shape).tolist()

        answered = np.isin(self.answers.status, ANSWERED)
        results = [
            {
                "name": output.name,
                "unit": output.unit and output.unit.text,
                "values": shaped(np.where(answered, values, np.array(None))),
            }
            for output, values in self.answers.values.items()
        ]
        said = self.summary.as_json()
        return {
            "id": self.subject.id,
            "axes": [
                {"name": a.name, "unit": a.unit and a.unit.text, "values": a.points}
                for a in self.axes
            ],
            "fixed": self._fixed(),
            "results": results,
            "status": shaped(self.answers.status),
            "reasons": shaped(self.answers.reasons),
        } | {key: said[key] for key in ("citations", "references", "errata", "notes", "cautions")}


def _stubs(axis: Axis) -> list[Entry]:
    return [Entry(p) if isinstance(p, str) else Entry(format_number(p, 10), p) for p in axis.points]
