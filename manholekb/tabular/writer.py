"""Writing a table as CSV or xlsx, whole or not at all. No text ever becomes a formula."""

import csv
import io
import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np

from manholekb.engine import Array
from manholekb.errors import InputError
from manholekb.extras import require
from manholekb.files import write_whole
from manholekb.tabular.shown import GENERAL, Level, Spanned, Stored

SUFFIXES = (".csv", ".tsv", ".xlsx")
XLSX_ROWS = 1_048_576
#: So many rows are formatted at a time, which bounds the memory that they take.
_BLOCK, _COLUMN_BLOCK = 5000, 20_000
#: None and NaN leave a cell empty.
Row = Sequence[str | float | None]

_RISKY = frozenset("=+-@ \t\r\n")
_HARMLESS = re.compile(r"\s*(?:[-+][0-9.,]*(?:[0-9][eE][-+]?[0-9]+)?%?\s*|[^-+=@\s].*)?", re.S)
NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Style:
    """Of a text file. It is UTF-8; Excel needs the byte-order mark to read more than ASCII."""

    delimiter: str = ","
    decimal: str = "."
    byte_order_mark: bool = False


def write_table(
    path: str | Path, rows: Iterable[Row], style: Style | None = None, header: int = 0
) -> None:
    """Write rows as they come, in the format of the name. `header` is the index of that row."""
    suffix, style = Path(path).suffix.lower(), style or Style()
    if suffix == ".xlsx":
        write_workbook(path, {"Results": rows}, header)
    elif suffix in SUFFIXES:
        tabbed = Style("\t", style.decimal, style.byte_order_mark)
        write_whole(path, _encoded(rows, tabbed if suffix == ".tsv" else style))
    else:
        raise InputError(f"{path}: end the name with one of {', '.join(SUFFIXES)}")


def write_columns(path: str | Path, columns: Mapping[str, Array | Sequence[str | None]]) -> None:
    """Write a CSV or TSV file from its columns, by heading, far faster than row by row.

    An array holds numbers, which are written in full. Any other column holds text.
    """
    delimiter = "\t" if Path(path).suffix.lower() == ".tsv" else ","
    lines = [delimiter.join(_text_cells(list(columns), delimiter))]
    for start in range(0, len(next(iter(columns.values()))), _COLUMN_BLOCK):
        parts = (column[start : start + _COLUMN_BLOCK] for column in columns.values())
        cells = [
            _number_cells(part) if isinstance(part, np.ndarray) else _text_cells(part, delimiter)
            for part in parts
        ]
        lines += map(delimiter.join, zip(*cells, strict=True))
    text = "\r\n".join([*lines, ""])
    write_whole(path, text.encode("utf-8" if text.isascii() else "utf-8-sig", "replace"))


def _number_cells(numbers: Array) -> list[str]:
    """A column of numbers as text. Finding digits is the slow part, so each value is done once."""
    # Adding zero turns -0.0 into 0.0.
    distinct, index_of_row = np.unique(numbers + 0.0, return_inverse=True)
    texts = np.array(list(map(repr, distinct.tolist())), object)
    texts[~np.isfinite(distinct)] = ""
    cells: list[str] = texts[index_of_row].tolist()
    return cells


def _text_cells(texts: Sequence[str | None], delimiter: str) -> list[str]:
    """A column of texts, quoted as the csv module would, which is too slow for a large table."""
    needs_quotes = re.compile(f'[{delimiter}"\r\n]').search
    cells: dict[str | None, str] = {}
    for text in set(texts):
        cell = _as_text(text or "")
        cells[text] = '"' + cell.replace('"', '""') + '"' if needs_quotes(cell) else cell
    return list(map(cells.__getitem__, texts))


def _as_text(cell: str) -> str:
    return f"'{cell}" if cell[:1] in _RISKY and not _HARMLESS.fullmatch(cell) else cell


def csv_blocks(rows: Iterable[Row], style: Style, end: str = "\r\n") -> Iterator[str]:
    """The text of a CSV file, some rows at a time. An apostrophe goes before would-be formulas."""

    def shown(cell: str | float | None) -> str:
        if isinstance(cell, str):
            return "" if cell.__class__ is Spanned else _as_text(cell)
        if cell is None or not math.isfinite(cell):
            return ""
        return f"{cell + 0:.12g}".replace(".", style.decimal)

    rest = iter(rows)
    while block := [[shown(cell) for cell in row] for row in islice(rest, _BLOCK)]:
        text = io.StringIO()
        csv.writer(text, delimiter=style.delimiter, lineterminator=end).writerows(block)
        yield text.getvalue()


def width_for(cells: Iterable[object]) -> int:
    """Of a workbook's column, in characters."""
    longest = max((len(text) for text in cells if isinstance(text, str)), default=0)
    return min(max(longest + 3, 12), 60)


def _encoded(rows: Iterable[Row], style: Style) -> Iterator[bytes]:
    for n, text in enumerate(csv_blocks(rows, style)):
        marked = n == 0 and (style.byte_order_mark or not text.isascii())
        yield text.encode("utf-8-sig" if marked else "utf-8", "replace")


def write_workbook(path: str | Path, sheets: Mapping[str, Iterable[Row]], header: int = 0) -> None:
    """The rows of each sheet, by its name."""
    book, data = require("openpyxl", "tables").Workbook(write_only=True), io.BytesIO()
    try:
        for name, rows in sheets.items():
            _fill(book.create_sheet(name), iter(rows), header, str(path))
    finally:
        book.save(data)  # This also removes the sheets' temporary files.
    write_whole(path, data.getvalue())


def _fill(sheet: Any, rows: Iterator[Row], header: int, path: str) -> None:
    openpyxl = require("openpyxl", "tables")
    bold = openpyxl.styles.Font(bold=True)

    def cell(value: str | float | None, heading: bool) -> Any:
        if not isinstance(value, str):
            number: Any = value if value is not None and math.isfinite(value) else None
            if isinstance(value, Level):
                number = openpyxl.cell.WriteOnlyCell(sheet, number and float(number))
                number.number_format = value.number_format
            return number
        if isinstance(value, Spanned):
            return None
        if isinstance(value, Stored):
            made = openpyxl.cell.WriteOnlyCell(sheet, value.value)
            if value.number_format != GENERAL:
                made.number_format = value.number_format
            return made
        text = NOT_XML.sub("\ufffd", value)
        if not heading and text[:1] not in ("=", "+", "-", "@", "#"):
            return text or None
        made = openpyxl.cell.WriteOnlyCell(sheet, text)
        made.data_type, made.quotePrefix = "s", text.startswith(("=", "+", "-", "@"))
        if heading:
            made.font = bold
        return made

    first = list(islice(rows, header + 200))
    table = [row for row in first[header:] if len(row) > 1]
    for n in range(min(max(map(len, table), default=0), 200)):
        letter = openpyxl.utils.get_column_letter(n + 1)
        sheet.column_dimensions[letter].width = width_for(row[n] for row in table if n < len(row))
    sheet.freeze_panes = f"A{header + 2}"
    for n, row in enumerate(chain(first, rows)):
        if n >= XLSX_ROWS or len(row) > 16384:
            raise InputError(f"{path}: too large for one sheet; write it as .csv")
        sheet.append([cell(value, n == header) for value in row])
