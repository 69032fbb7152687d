"""The parts of an .xlsx file, strict or not: where each sheet is, and how its cells look."""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import Any

from manholekb.errors import InputError
from manholekb.tabular.looks import At, Looks, attributes, elements

#: The formats that a file names only by number, where they show more than the plain value.
_BUILT_IN = {2: "0.00", 4: "#,##0.00", 9: "0%", 10: "0.00%", 39: "#,##0.00", 40: "#,##0.00"}
_BUILT_IN |= {14: "yyyy-mm-dd", 20: "h:mm", 21: "h:mm:ss", 22: "yyyy-mm-dd h:mm", 46: "[h]:mm:ss"}


class Package:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        self.book = next(t for kind, t in self._links("").values() if kind == "officeDocument")
        if self.book.endswith(".bin"):
            raise InputError("a binary workbook cannot be read whole; save it as .xlsx")
        self.links = self._links(self.book)
        self.styles = next((t for kind, t in self.links.values() if kind == "styles"), "")

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """By id, the kind and the name of each part that this one points to."""
        folder, name = posixpath.split(part)
        names = {one.lower(): one for one in self.archive.namelist()}
        found = {}
        for link in elements(self.archive, posixpath.join(folder, "_rels", f"{name}.rels"), "*"):
            target = posixpath.normpath(posixpath.join("/", folder, link.get("Target", "")))[1:]
            kind = link.get("Type", "").rpartition("/")[2]
            found[link.get("Id")] = kind, names.get(target.lower(), target)
        return found

    def part(self, sheet: str) -> str:
        sheets = map(attributes, elements(self.archive, self.book, "sheet"))
        return next(self.links[one["id"]][1] for one in sheets if one["name"] == sheet)

    @cached_property
    def _formats(self) -> dict[str, str]:
        """By the number of a cell's style."""
        if not self.styles:
            return {}
        codes, ids = dict(_BUILT_IN), list[int]()
        for group in elements(self.archive, self.styles, "numFmts", "cellXfs"):
            for one in group.iterchildren("{*}numFmt"):
                codes[int(one.get("numFmtId"))] = one.get("formatCode")
            ids += (int(one.get("numFmtId", 0)) for one in group.iterchildren("{*}xf"))
        return {str(n): codes[id] for n, id in enumerate(ids) if id in codes}

    def rows(self, sheet: str) -> Iterator[tuple[int, Any]]:
        """Each row of a sheet with its index. Runs of columns and merged ranges come with -1."""
        row = -1
        for element in elements(self.archive, self.part(sheet), "col", "row", "mergeCell"):
            if element.tag.endswith("}row") and element.getparent().tag.endswith("}sheetData"):
                row = int(element.get("r", row + 2)) - 1
                yield row, element
            elif element.tag.endswith("}mergeCell") or element.getparent().tag.endswith("}cols"):
                yield -1, element

    def looks(self, sheet: str) -> Looks:
        settings = next(map(attributes, elements(self.archive, self.book, "calcPr")), {})
        # Programs that cannot calculate save each formula's result as 0, and ask Excel to redo it.
        redo = settings.get("fullCalcOnLoad") in ("1", "true")
        looks, formats, saved = Looks(), self._formats, False
        for row, element in self.rows(sheet):
            is_hidden = element.get("hidden") in ("1", "true")
            if element.tag.endswith("}col"):
                if is_hidden:
                    first, end = int(element.get("min")) - 1, int(element.get("max"))
                    looks.hidden_columns.append(range(first, end))
                continue
            if row < 0:
                corners = element.get("ref").split(":")
                looks.merged.append((_place(corners[0]), _place(corners[-1])))
                continue
            if is_hidden:
                looks.hidden_rows.append(range(row, row + 1))
            last = -1
            for column, cell in cells_of(element):
                if not len(cell):
                    continue
                last, kind = column, cell.get("t")
                if form := formats.get(cell.get("s", "0")):
                    looks.formats[row, column] = form
                if kind == "e":
                    looks.texts[row, column] = cell.findtext("{*}v") or "#ERROR"
                elif cell[0].tag.endswith("}f"):
                    result = cell.findtext("{*}v") or cell.findtext("{*}is/{*}t") or ""
                    if result in ("", "0") if redo else not result and kind != "str":
                        looks.texts[row, column] = f"={cell[0].text or ''}"
                    else:
                        saved = True
            if last >= 0:
                looks.reach(row, last)
            element.clear()
        if saved and (redo or settings.get("calcMode") == "manual"):
            cure = "open it, calculate it and save it"
            looks.warnings.append(f"the saved results of its formulas may be out of date; {cure}")
        return looks


def cells_of(row: Any) -> Iterator[tuple[int, Any]]:
    """Each cell of a row with the index of its column, which a cell need not state."""
    column = -1
    for cell in row.iterchildren("{*}c"):
        named = cell.get("r")
        column = _column(named.rstrip("0123456789")) if named else column + 1
        yield column, cell


@lru_cache(maxsize=16384)
def _column(letters: str) -> int:
    return sum((ord(one) - 64) * 26**n for n, one in enumerate(letters.upper()[:4][::-1])) - 1


def letters_of(column: int) -> str:
    return (letters_of(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def _place(name: str) -> At:
    letters, digits = re.findall(r"([A-Za-z]+)\$?([0-9]+)", name)[0]
    return int(digits) - 1, _column(letters)
