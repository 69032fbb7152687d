"""The results of a network as a CSV file or a workbook."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from manholekb.engine import Array, by_work, references_of
from manholekb.network.result import GradeLine
from manholekb.network.shown import Shown
from manholekb.network.verdict import verdicts
from manholekb.report.document import UNREVIEWED_TEXT, plain
from manholekb.tabular import write_columns, write_workbook
from manholekb.units import System, with_unit

#: What a pipe was given, which goes beside its results.
_GIVEN = (
    "section",
    "diameter",
    "width",
    "barrels",
    "n",
    "k_s",
    "upstream_invert",
    "downstream_invert",
)
_PLACES = 6


def save_table(found: GradeLine, path: str | Path, units: System | None = None) -> None:
    """A workbook has a sheet for each kind. A text file has a row for each pipe and its manhole."""
    shown = Shown(found.network, units)
    manholes, pipes = _columns(found, "manholes", shown), _columns(found, "pipes", shown)
    if Path(path).suffix.lower() == ".xlsx":
        sheets = {"manholes": _rows(manholes), "pipes": _rows(pipes)}
        return write_workbook(path, {**sheets, "summary": _summary(found, shown)})
    order = np.argsort(found.network.start, kind="stable")
    both = {
        "manhole" if head == "id" else head: x[found.network.start[order]]
        for head, x in manholes.items()
    }
    for head, column in pipes.items():
        both["pipe" if head == "id" else f"pipe_{head}" if head in manholes else head] = column[
            order
        ]
    del both["from"], both["outlet"]
    write_columns(path, {k: x.tolist() if x.dtype == object else x for k, x in both.items()})


def _columns(found: GradeLine, kind: str, shown: Shown) -> dict[str, Array]:
    """By heading."""
    columns = list(found.columns(kind).items())
    if kind == "pipes":
        columns[3:3] = ((key, found.network.pipe[key]) for key in _GIVEN)
    made: dict[str, Array] = {}
    for key, column in columns:
        if not isinstance(column, np.ndarray):
            texts = [
                " ".join(map(_stopped, x)) if x and isinstance(x, list) else x or "" for x in column
            ]
            made[key] = np.array(texts, object)
        elif column.dtype == bool:
            made[key] = np.array(["no", "yes"], object)[column.astype(int)]
        elif column.dtype == object:
            made[key] = column
        else:
            unit = shown.unit(key)
            made[with_unit(key, unit)] = np.round(unit.from_si(column), _PLACES)
    return made


def _stopped(text: str) -> str:
    return text if text.endswith(".") else f"{text}."


def _rows(columns: Mapping[str, Array]) -> Iterator[Sequence[Any]]:
    yield list(columns)
    yield from zip(*(column.tolist() for column in columns.values()), strict=True)


def _summary(found: GradeLine, shown: Shown) -> Iterator[list[str]]:
    draft, (cited, errata) = found.network.draft, found.sources
    yield ["Item", "Text"]
    yield from ([key.title(), text] for key, text in draft.heading.items())
    yield from (["Method", found.method], ["Flow", found.flow])
    parts = {"Verdict": [plain(callout.text) for callout in verdicts(found, shown)]}
    parts |= {"Note": [*draft.notes, *draft.assumed, UNREVIEWED_TEXT]}
    parts |= {"Warning": found.network.warnings, "Source": by_work(cited), "Erratum": [*errata]}
    parts["Reference"] = references_of(cited)
    yield from ([item, text] for item, texts in parts.items() for text in texts)
