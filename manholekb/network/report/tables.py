"""The results of a network as a CSV file or a workbook."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from manholekb.engine import Array, by_work, references_of
from manholekb.network.report.shown import Shown
from manholekb.network.report.verdict import verdicts
from manholekb.network.result import GradeLine
from manholekb.report.document import UNREVIEWED_TEXT, plain
from manholekb.tabular import write_columns, write_workbook
from manholekb.units import System, with_unit

#: Numbers keep so many decimals, which is far finer than any input and hides binary fractions.
_DECIMALS = 6


def save_table(line: GradeLine, path: str | Path, units: System | None = None) -> None:
    """A workbook has a sheet for each kind. A text file has a row for each pipe and its manhole."""
    shown = Shown(line.network, units)
    manholes, pipes = _by_heading(line, "manholes", shown), _by_heading(line, "pipes", shown)
    if Path(path).suffix.lower() == ".xlsx":
        sheets = {"manholes": _rows(manholes), "pipes": _rows(pipes)}
        write_workbook(path, {**sheets, "summary": _summary(line, shown)})
        return
    starts = line.network.layout.start
    order = np.argsort(starts, kind="stable")
    del manholes["outlet"], pipes["from"]
    columns = {}
    for heading, column in manholes.items():
        columns["manhole" if heading == "id" else heading] = column[starts[order]]
    for heading, column in pipes.items():
        own = "pipe" if heading == "id" else f"pipe_{heading}" if heading in manholes else heading
        columns[own] = column[order]
    # The manhole's columns from after its notes go last, so that the pipe's keep their places.
    headings = list(manholes)
    for heading in headings[headings.index("notes") + 1 :]:
        columns[heading] = columns.pop(heading)
    write_columns(path, {k: x.tolist() if x.dtype == object else x for k, x in columns.items()})


def _by_heading(line: GradeLine, kind: str, shown: Shown) -> dict[str, Array]:
    """The columns of a kind as a table holds them: numbers as shown, and all else as text."""
    built_in = line.columns(kind, shown)
    table: dict[str, Array] = {}
    for key, column in (*built_in.items(), *line.added(kind).items()):
        heading = key if column is built_in.get(key, column) else f"values.{key}"
        if not isinstance(column, np.ndarray):
            table[heading] = np.array([_as_text(key, x) if x else "" for x in column], object)
        elif column.dtype == bool:
            table[heading] = np.array(["no", "yes"], object)[column.astype(int)]
        elif column.dtype == object:
            table[heading] = column
        else:
            unit = shown.unit(key, kind)
            table[with_unit(heading, unit)] = np.round(unit.from_si(column), _DECIMALS)
    return table


def _as_text(key: str, value: str | list[str]) -> str:
    """A list of ids is joined by commas, and any other as sentences."""
    if isinstance(value, str):
        return value
    if key == "methods_applying":
        return ", ".join(value)
    return " ".join([text if text.endswith(".") else f"{text}." for text in value])


def _rows(columns: Mapping[str, Array]) -> Iterator[Sequence[Any]]:
    yield list(columns)
    yield from zip(*(column.tolist() for column in columns.values()), strict=True)


def _summary(line: GradeLine, shown: Shown) -> Iterator[list[str]]:
    draft, (citations, errata) = line.network.draft, line.sources
    yield ["Item", "Text"]
    yield from ([key.title(), text] for key, text in draft.heading.items())
    parts = {
        "Method": [line.method],
        "Flow": [line.flow],
        "Verdict": [plain(callout.text) for callout in verdicts(line, shown)],
        "Note": [*draft.notes, *draft.assumed, UNREVIEWED_TEXT],
        "Warning": line.network.warnings,
        "Source": by_work(citations),
        "Erratum": list(errata),
        "Reference": references_of(citations),
    }
    yield from ([item, text] for item, texts in parts.items() for text in texts)
