"""Adding columns to a copy of an .xlsx file.

Only the one sheet's XML is edited. A library that loads and saves a whole workbook would drop its
charts and shapes, and the saved result of every formula.
"""

import copy
import io
import math
import re
import zipfile
from collections.abc import Mapping
from itertools import islice
from typing import Any
from xml.sax.saxutils import escape

from manholekb.errors import InputError
from manholekb.extras import require
from manholekb.tabular.looks import elements
from manholekb.tabular.shown import Level
from manholekb.tabular.workbook import Sheet
from manholekb.tabular.writer import NOT_XML, Row, width_for
from manholekb.tabular.xlsx import Package, cells_of, letters_of

_COLUMNS, _LONGEST = 16384, 32767
_MAIN = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"
#: The parts that cannot stand in an edited .xlsx file, by a word in their names.
_LOST = {"vbaProject": "macros", "_xmlsignatures": "digital signature"}


def with_columns(sheet: Sheet, added: Mapping[int, Row], header: int) -> tuple[bytes, list[str]]:
    """The workbook with cells added to these lines, to the right of all that the sheet holds.

    The line `header` takes the style of the heading beside it. Also says what could not be kept.
    """
    package, data = sheet.book.package, io.BytesIO()
    assert package
    merged = (last + 1 for _, (_, last) in sheet.looks.merged if last < _COLUMNS - 1)
    start = max([sheet.looks.size[1], *merged])
    if start + len(added[header]) > _COLUMNS:
        cure = "clear any stray cell far to the right, or write .csv"
        raise InputError(f"{sheet.book.path}[{sheet.name}]: no room for the results; {cure}")
    names = package.archive.namelist()
    lost = {word: what for word, what in _LOST.items() if any(word in name for name in names)}
    with sheet.book.guarded(sheet.name), zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as new:
        levels = (x for row in added.values() for x in row if isinstance(x, Level))
        forms = {level.number_format for level in levels} if package.styles else set()
        edited, styles = _with_formats(package, forms) if forms else ({}, {})
        edited[package.part(sheet.name)] = _sheet(sheet, added, header, start, styles)
        for name in dict.fromkeys(n for n in names if not any(word in n for word in lost)):
            if name in edited:
                content = edited[name]
            elif name == "[Content_Types].xml" or (lost and name.endswith(".rels")):
                content = _index(package, name, lost)
            else:
                content = package.archive.read(name)
            new.writestr(name, content)
    return data.getvalue(), list(lost.values())


def _written(element: Any) -> bytes:
    etree = require("lxml.etree", "tables")
    return bytes(etree.tostring(element, encoding="UTF-8", xml_declaration=True, standalone=True))


def _index(package: Package, name: str, lost: Mapping[str, str]) -> bytes:
    """A list of parts, as that of a plain workbook without those that are lost."""
    *entries, root = elements(package.archive, name, "*")
    for entry in entries:
        if any(word in entry.get("Target", entry.get("PartName", "")) for word in lost):
            root.remove(entry)
        elif entry.get("PartName") == f"/{package.book}":
            entry.set("ContentType", _MAIN)
    return _written(root)


def _with_formats(package: Package, forms: set[str]) -> tuple[dict[str, bytes], dict[str, int]]:
    """The styles with one more for each number format, and the number of each new one."""
    *_, root = elements(package.archive, package.styles, "styleSheet")
    space, numbers = root.tag.removesuffix("styleSheet"), {}
    if (codes := root.find(f"{space}numFmts")) is None:
        root.insert(0, codes := root.makeelement(f"{space}numFmts"))
    styles = root.find(f"{space}cellXfs")
    for form in sorted(forms):
        id = str(max([200, *(int(one.get("numFmtId")) for one in root.iter(f"{space}numFmt"))]) + 1)
        codes.append(root.makeelement(f"{space}numFmt", {"numFmtId": id, "formatCode": form}))
        numbers[form] = len(styles)
        styles.append(copy.copy(styles[0]))
        styles[-1].attrib.update({"numFmtId": id, "applyNumberFormat": "1"})
    for group in (codes, styles):
        group.set("count", str(len(group)))
    return {package.styles: _written(root)}, numbers


def _sheet(
    sheet: Sheet, added: Mapping[int, Row], header: int, start: int, styles: Mapping[str, int]
) -> bytes:
    etree, package = require("lxml.etree", "tables"), sheet.book.package
    assert package
    letters = [letters_of(start + n) for n in range(len(added[header]))]
    rows, mark = [], etree.Comment("added")
    for index, row in (pair for pair in package.rows(sheet.name) if pair[0] >= 0):
        body, cells = row.getparent(), b""
        if values := added.get(index + 1):
            style = _make_room(row, range(start, start + len(letters)), mark)
            names = [f"{letter}{index + 1}" for letter in letters]
            heading = style if index + 1 == header else None
            cells = _cells(row.prefix, names, values, heading, styles)
        text = etree.tostring(row, encoding="UTF-8", xml_declaration=False, with_tail=False)
        for prefix, address in body.nsmap.items():  # The root declares these already.
            attribute = f"xmlns:{prefix}" if prefix else "xmlns"
            text = text.replace(f' {attribute}="{address}"'.encode(), b"", 1)
        rows.append(text.replace(b"<!--added-->", cells))
        row.clear()
    body[:] = [mark]
    root = body.getparent()
    for size in root.iterchildren("{*}dimension"):
        size.set("ref", f"A1:{letters[-1]}{index + 1}")
    sample = zip(*islice(added.values(), 200), strict=True)
    _set_widths(body, start + 1, [width_for(column) for column in sample])
    return _written(root).replace(b"<!--added-->", b"".join(rows))


def _make_room(row: Any, columns: range, mark: Any) -> str | None:
    """Put a mark in place of the empty cells in these columns. Returns the style before them."""
    row.attrib.pop("spans", None)
    at, style = 0, None
    for column, cell in list(cells_of(row)):
        if column < columns.start:
            at, style = at + 1, cell.get("s") if len(cell) else style
        elif column in columns or not cell.get("r"):
            row.remove(cell)
    row.insert(at, mark)
    return style


def _cells(
    prefix: str | None, names: list[str], values: Row, style: str | None, styles: Mapping[str, int]
) -> bytes:
    """Text goes in as an inline string, which is never a formula."""
    p, styled = f"{prefix}:" if prefix else "", f' s="{int(style)}"' if style else ""
    found = []
    for name, value in zip(names, values, strict=True):
        if isinstance(value, str) and value:
            text = escape(re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", value[:_LONGEST]))
            inner = f'<{p}is><{p}t xml:space="preserve">{NOT_XML.sub("�", text)}</{p}t></{p}is>'
            found.append(f'<{p}c r="{name}"{styled} t="inlineStr">{inner}</{p}c>')
        elif isinstance(value, float | int) and math.isfinite(value):
            own = styles.get(value.number_format, 0) if isinstance(value, Level) else 0
            found.append(f'<{p}c r="{name}" s="{own}"><{p}v>{value:.15g}</{p}v></{p}c>')
    return "".join(found).encode()


def _set_widths(body: Any, first: int, widths: list[int]) -> None:
    """Columns count from 1 here. One range may cover ours with others, and may hide them all."""
    space, last = body.tag.removesuffix("sheetData"), first + len(widths) - 1
    if (group := body.getparent().find(f"{space}cols")) is None:
        body.addprevious(group := body.makeelement(f"{space}cols"))
    kept = []
    for old in group.iterchildren(f"{space}col"):
        low, high = int(old.get("min")), int(old.get("max"))
        for ends in ((low, min(high, first - 1)), (max(low, last + 1), high)):
            if ends[0] <= ends[1]:
                kept.append(part := copy.copy(old))
                part.attrib.update({"min": str(ends[0]), "max": str(ends[1])})
    for n, width in enumerate(widths, first):
        sizes = {"min": str(n), "max": str(n), "width": str(width), "customWidth": "1"}
        kept.append(body.makeelement(f"{space}col", sizes))
    group[:] = sorted(kept, key=lambda column: int(column.get("min")))
