"""What a workbook holds beside its values, and calamine does not pass on.

Without it, an error or an uncalculated formula would be read as a blank, and 0.5% as 0.005.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from manholekb.errors import InputError
from manholekb.extras import require
from manholekb.tabular.shown import GENERAL

MAX_UNPACKED = 2_000_000_000
MAX_CELLS = 30_000_000
#: A row and a column, from 0.
At = tuple[int, int]


@dataclass
class Looks:
    """Of one sheet. `texts` stand in place of values. `merged` holds first and last cells.

    `size` takes in every cell that holds a value or a formula. The hidden rows and columns are
    runs of indices.
    """

    formats: dict[At, str] = field(default_factory=dict)
    texts: dict[At, str] = field(default_factory=dict)
    merged: list[tuple[At, At]] = field(default_factory=list)
    size: At = (0, 0)
    warnings: list[str] = field(default_factory=list)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)

    def reach(self, row: int, column: int) -> None:
        """Take in a cell. calamine keeps the whole rectangle in memory, so it must not be vast."""
        self.size = max(self.size[0], row + 1), max(self.size[1], column + 1)
        if self.size[0] * self.size[1] > MAX_CELLS:
            raise InputError(
                f"it reaches row {self.size[0]:,} and column {self.size[1]:,}, which is over "
                f"{MAX_CELLS:,} cells; clear any stray cell far from the table, or save it as CSV"
            )


def unpack(data: bytes) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED:
        raise InputError(f"it unpacks to over {MAX_UNPACKED / 1e9:g} GB; save the table as CSV")
    return archive


def elements(archive: zipfile.ZipFile, part: str, *names: str) -> Iterator[Any]:
    """The elements with these names, each once it is whole. No entity is expanded or fetched."""
    etree = require("lxml.etree", "tables")
    with archive.open(part) as file:
        tags = [f"{{*}}{name}" for name in names]
        for _, element in etree.iterparse(file, tag=tags, resolve_entities=False):
            yield element


def attributes(element: Any) -> dict[str, str]:
    """By name, whatever their namespace."""
    return {key.rpartition("}")[2]: value for key, value in element.items()}


def of_xls(data: bytes, sheet: str) -> Looks:
    xlrd = require("xlrd", "tables")
    how = {"formatting_info": True, "on_demand": True, "ragged_rows": True}
    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), **how)
    cells, looks = book.sheet_by_name(sheet), Looks()
    for row in range(cells.nrows):
        for column, cell in enumerate(cells.row(row)):
            if cell.ctype == xlrd.XL_CELL_ERROR:
                looks.texts[row, column] = xlrd.error_text_from_code.get(cell.value, "#ERROR")
            elif form := book.format_map.get(book.xf_list[cell.xf_index].format_key):
                looks.formats[row, column] = form.format_str or GENERAL
    looks.merged = [((r0, c0), (r1 - 1, c1 - 1)) for r0, r1, c0, c1 in cells.merged_cells]
    looks.hidden_rows = [range(n, n + 1) for n, row in cells.rowinfo_map.items() if row.hidden]
    looks.hidden_columns = [range(n, n + 1) for n, col in cells.colinfo_map.items() if col.hidden]
    return looks


def of_ods(archive: zipfile.ZipFile) -> dict[str, Looks]:
    """Of every sheet, since one part holds them all."""
    by_sheet, looks, row, column = {}, Looks(), 0, 0
    for element in elements(archive, "content.xml", "table-column", "table-row", "table"):
        own = attributes(element)
        is_hidden = own.get("visibility", "visible") != "visible"
        if element.tag.endswith("}table"):
            by_sheet[own.get("name", "")] = looks
            looks, row, column = Looks(), 0, 0
        elif element.tag.endswith("}table-column"):
            columns = range(column, column := column + int(own.get("number-columns-repeated", 1)))
            if is_hidden:
                looks.hidden_columns.append(columns)
        else:
            rows = range(row, row := row + int(own.get("number-rows-repeated", 1)))
            _ods_row(element, rows, looks)
            if is_hidden:
                looks.hidden_rows.append(rows)
        element.clear()
    return by_sheet


def _ods_row(element: Any, rows: range, looks: Looks) -> None:
    column = 0
    for cell in element.iterchildren("{*}table-cell", "{*}covered-table-cell"):
        own, lines = attributes(cell), list(cell.iterchildren("{*}p"))
        columns = range(column, column := column + int(own.get("number-columns-repeated", 1)))
        if not (lines or "formula" in own or "value-type" in own):
            continue
        looks.reach(rows[-1], columns[-1])
        text = "\n".join("".join(line.itertext()) for line in lines)
        down, across = (int(own.get(f"number-{n}-spanned", 1)) - 1 for n in ("rows", "columns"))
        form = _format_from(text, float(own["value"]), own["value-type"]) if "value" in own else ""
        for at in ((r, c) for r in rows for c in columns):
            if down or across:
                looks.merged.append((at, (at[0] + down, at[1] + across)))
            if "formula" in own and not (lines or "value-type" in own):
                looks.texts[at] = "=" + own["formula"].partition("=")[2]
            elif "formula" in own and text.startswith(("#", "Err:")):
                looks.texts[at] = text
            elif form or "time-value" in own:
                looks.formats[at] = form or ('[h]"°"mm\\\'ss\\"' if "°" in text else "[h]:mm:ss")


def _format_from(text: str, value: float, kind: str) -> str:
    """A number format that gives this text. An .ods file saves what each cell shows."""
    scales = {"%": 100.0} if kind == "percentage" else {"": 1.0, ",": 0.001}
    for number in reversed(list(re.finditer(r"[0-9](?:[0-9.,'’\xa0\u202f]*[0-9])?", text[:100]))):
        groups = re.findall("[0-9]+", number[0])
        digits = int("".join(groups))
        before, after = text[: number.start()], text[number.end() :]
        if re.fullmatch(r"(?i)e[-+]?[0-9]+.*|/.*", after):
            break
        for sign, scale in scales.items():
            for places in (len(groups[-1]), 0) if groups[1:] else (0,):
                fits = abs(abs(value) * scale * 10**places - digits) <= 0.5 + 1e-9
                if fits and (digits or sign != ","):
                    lead = "0" * (len(groups[0]) if groups[0][0] == "0" else 1)
                    after = after.replace("%", "", 1) if sign == "%" else after
                    ends = ["".join(f"\\{one}" for one in end) for end in (before, after)]
                    return f"{ends[0]}{lead}.{'0' * places}{sign}{ends[1]}"
    return "0%" if kind == "percentage" else ""
