"""The sheets of a network's workbook: which holds each kind, its checks, and which are not read."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from manholekb.errors import InputError, Place, suggest
from manholekb.network.read.schedule import Reading
from manholekb.network.symbols import KINDS
from manholekb.spec.yamlfile import Text
from manholekb.tabular import Table, is_blank, rows_of_sheet, sheets_of
from manholekb.tabular.columns import fold, make_column
from manholekb.tabular.shown import Spanned
from manholekb.tabular.sources import Record
from manholekb.tabular.unread import lines_named, quoted_line

_CHECKS = "checks"
#: The heading of a column of checks, once folded, as in `Manhole` or `Checks on pipes`.
_CHECKS_HEADING = re.compile(r"(?:checks?(?:on|for)?)?(manhole|mh|pipe)s?(?:checks?|criteria)?")
#: Text that compares two things, as every check does.
_COMPARISON = re.compile(r"[\w)\]] ?(?:[<>]=?|[=!]=|[≤≥≠]) ?[-+\w(.]")


def sheet_named(name: str, sheets: Sequence[str], path: Path) -> str | None:
    """The sheet that has this name in any letter case, and with any spaces round it."""
    named = [sheet for sheet in sheets if sheet.strip().lower() == name]
    if len(named) > 1:
        both = f"the sheets '{named[0]}' and '{named[1]}'"
        raise InputError(f"{path}: {both} both hold the {name}; rename one")
    return named[0] if named else None


def keys_of_workbook(path: Path, sheets: Sequence[str], reading: Reading) -> dict[str, Any]:
    """The keys of the network file that a whole workbook stands for."""
    unread = list(sheets)
    for kind in KINDS:
        sheet = sheet_named(kind, sheets, path)
        if sheet is None:
            cure = "a network's workbook has the sheets manholes, pipes and outfalls"
            raise InputError(f"{path}: it has no sheet '{kind}'; {cure}")
        unread.remove(sheet)

    checks: dict[str, list[Text]] = {}
    for sheet in filter(_is_named_like_checks, list(unread)):
        rows = rows_of_sheet(path, sheet)
        # A sheet with only a like name, such as `Check sheet`, may be a checker's own form.
        if sheet.strip().lower() == _CHECKS or _holds_checks(rows):
            unread.remove(sheet)
            for kind, check in _read_checks(f"{path}[{sheet}]", rows, reading):
                checks.setdefault(kind, []).append(check)
    if unread:
        only = "only the sheets manholes, pipes, outfalls and checks are read"
        reading.warnings.append(f"{path}: {only}, and not {_quoted(unread)}")
    return {**dict.fromkeys(KINDS, path.name), _CHECKS: checks}


def unread_sheets(tables: Sequence[Table]) -> list[str]:
    """A warning for each workbook that a network file names, and that has other sheets."""
    sheets_read: dict[str, set[str]] = {}
    for table in tables:
        if table.source.sheet:
            sheets_read.setdefault(table.path, set()).add(table.source.sheet)
    warnings = []
    for path, read in sheets_read.items():
        if unread := [sheet for sheet in sheets_of(path) if sheet not in read]:
            warning = f"{path}: these sheets are not read: {_quoted(unread)}"
            if any(map(_is_named_like_checks, unread)):
                warning += ". With a network file, only the checks in that file are made"
            warnings.append(warning)
    return warnings


def _quoted(sheets: Sequence[str]) -> str:
    return ", ".join(f"'{sheet}'" for sheet in sheets)


def _is_named_like_checks(sheet: str) -> bool:
    name = sheet.strip().lower()
    return "check" in name or "criteri" in name or bool(suggest(name, [_CHECKS], 0.75).nearest)


def _kind_headed(cell: str) -> str:
    """The kind whose checks a cell heads, or "" if it is no such heading."""
    heading = _CHECKS_HEADING.fullmatch(fold(make_column(0, cell).name).rstrip(":"))
    if not heading:
        return ""
    return "pipes" if heading[1] == "pipe" else "manholes"


def _holds_checks(rows: Sequence[Record]) -> bool:
    """Whether the first cell under some heading of checks is a condition."""
    headed: set[int] = set()
    for _, cells in rows:
        for index, cell in enumerate(cells):
            if _kind_headed(cell):
                headed.add(index)
            elif index in headed and not is_blank(cell):
                if _COMPARISON.search(cell):
                    return True
                headed.remove(index)
    return False


def _read_checks(name: str, rows: Sequence[Record], reading: Reading) -> list[tuple[str, Text]]:
    """Each check on a sheet, with the kind that the nearest heading above it names.

    A condition under no such heading is a fault, as the design would pass without it.
    """
    kind_of_column: dict[int, str] = {}
    checks: list[tuple[str, Text]] = []
    unread_lines: list[str] = []
    for line, cells in rows:
        unread = []
        for index, cell in enumerate(cells):
            if kind := _kind_headed(cell):
                kind_of_column[index] = kind
            elif is_blank(cell):
                continue
            elif index in kind_of_column:
                checks.append((kind_of_column[index], _placed(cell, name, line)))
            elif _COMPARISON.search(cell) and not isinstance(cell, Spanned):
                cure = "put it in a column headed 'manholes' or 'pipes', or else remove it"
                reading.faults.add(f"{name}:{line}: '{cell[:60]}' looks like a check; {cure}")
            elif kind_of_column:
                unread.append(cell)
        if unread:
            unread_lines.append(quoted_line(line, unread))
    if rows and not kind_of_column:
        raise InputError(f"{name}: head its columns 'manholes' and 'pipes'")
    if unread_lines:
        only = "only the columns headed 'manholes' and 'pipes' are read"
        reading.warnings.append(f"{name}: {only}, and not the rest of {lines_named(unread_lines)}")
    return checks


def _placed(cell: str, name: str, line: int) -> Text:
    """A cell as text that knows its sheet and line, so that a fault in it can name them."""
    text = Text(cell)
    text.place = Place(name, "\n" * (line - 1) + cell, line - 1, line - 1 + len(cell))
    text.plain = False
    return text
