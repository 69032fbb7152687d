"""The rows of a file as text, for each way of reading it: each delimiter, or each sheet."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

from manholekb.encoding import CURE, encoding_of, guessed_letters
from manholekb.errors import InputError, suggest
from manholekb.files import read_bytes

if TYPE_CHECKING:
    from manholekb.tabular.workbook import Sheet, Workbook

MAX_BYTES = 300_000_000
#: A row, after the number of the line that it starts on.
Record = tuple[int, list[str]]
_END = "\0end"
#: How a workbook starts: as a zip archive, or as the compound file of an older Excel.
_WORKBOOK_STARTS = (b"PK\3\4", b"\xd0\xcf\x11\xe0")


@dataclass(frozen=True)
class Source:
    """`size` is roughly the number of lines, or 0 if that is not known.

    `warnings` are for whoever is given a copy of the text. `origin` is the sheet named `sheet`.
    """

    records: Callable[[], Iterator[Record]]
    size: int
    delimiter: str = ""
    sheet: str = ""
    ascii: bool = False
    warnings: tuple[str, ...] = ()
    origin: "Sheet | None" = None


def sheets_of(path: str | Path) -> list[str]:
    """The names of a workbook's sheets; none for any other file."""
    book = _workbook(path, read_bytes(path, MAX_BYTES))
    return list(book.sheets) if book else []


def rows_of_sheet(path: str | Path, sheet: str) -> list[Record]:
    """Every row of a workbook's sheet as it stands, for a sheet that is no table."""
    return list(sources(path, sheet)[0].records())


def _workbook(path: str | Path, data: bytes) -> "Workbook | None":
    """The workbook that a file holds, if any. Its readers are imported only then, for speed."""
    if not data.startswith(_WORKBOOK_STARTS):
        return None
    from manholekb.tabular.workbook import Workbook

    return Workbook(str(path), data)


def sources(path: str | Path, sheet: str | None = None) -> list[Source]:
    """The ways of reading a file. Its content says which kind it is, whatever its name says."""
    data = read_bytes(path, MAX_BYTES)
    if book := _workbook(path, data):
        return _sheets(book, sheet)
    if sheet:
        raise InputError(f"{path}: a text file has no sheets; leave out the sheet's name")
    encoding = encoding_of(data)
    head = data[:65536].decode(encoding, "replace")
    if re.match(r"\s*<(?:\?xml|!doctype|html|table)", head, re.I):
        cure = "open it in a spreadsheet program, and save it as .xlsx or CSV"
        raise InputError(f"{path}: it is a web page or XML, whatever its name says; {cure}")
    declared = re.match(r'"?sep=(["\r\n]|(.))"?[\r\n]', head, re.I)
    delimiter = declared[2] if declared else None
    size, plain = max(data.count(b"\n"), data.count(b"\r")), data.isascii() and encoding == "utf-8"

    def records(separator: str) -> Iterator[Record]:
        text = io.TextIOWrapper(io.BytesIO(data), encoding, newline="")
        spaced = bool(re.search(re.escape(separator) + ' +"[^"]+"(?!")', head))
        reader = csv.reader(chain(text, [_END]), delimiter=separator, skipinitialspace=spaced)
        line = 1
        try:
            for cells in reader:
                if cells and cells[-1].endswith(_END):
                    if cells == [_END]:
                        return
                    break
                if line > 1 or not delimiter:  # A line that declares the delimiter is no row.
                    yield line, cells
                line = reader.line_num + 1
        except UnicodeError:
            raise InputError(f"{path}: not readable as text; {CURE}") from None
        except csv.Error:
            pass
        cure = "close the quotation mark that it opens"
        raise InputError(f"{path}:{line}: a cell has no end; {cure}")

    doubts = guessed_letters(path, data, encoding)
    tried = delimiter or "\t;,|"
    return [Source(partial(records, one), size, one, ascii=plain, warnings=doubts) for one in tried]


def _sheets(book: "Workbook", wanted: str | None) -> list[Source]:
    """The sheet that is wanted, or else each visible one."""
    from manholekb.tabular.workbook import Sheet

    def records(sheet: Sheet) -> Iterator[Record]:
        return enumerate(map(list, sheet.rows), 1)

    if wanted is not None and wanted not in book.sheets:
        raise InputError(f"{book.path}: it has no sheet '{wanted}'{suggest(wanted, book.sheets)}")
    names = [name for name, visible in book.sheets.items() if visible]
    sheets = [Sheet(book, name) for name in ([wanted] if wanted else names)]
    return [Source(partial(records, one), 0, sheet=one.name, origin=one) for one in sheets]
