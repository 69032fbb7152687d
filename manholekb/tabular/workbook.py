"""The sheets of an .xlsx, .ods or .xls file, as the text that their cells show."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property

from manholekb.errors import InputError, ManholeError
from manholekb.extras import require
from manholekb.tabular.looks import Looks, of_ods, of_xls, unpack
from manholekb.tabular.shown import GENERAL, Spanned, Stored, shown
from manholekb.tabular.xlsx import Package


class Workbook:
    """`sheets` says of each whether it is visible. Only an .xlsx file has a `package`."""

    def __init__(self, path: str, data: bytes) -> None:
        self.path, self.data, self.package = path, data, None
        calamine = require("python_calamine", "tables")
        with self.guarded():
            self._archive = unpack(data) if data.startswith(b"PK") else None
            if self._archive and "content.xml" in self._archive.namelist():
                self._ods = of_ods(self._archive)
            elif self._archive:
                self.package = Package(self._archive)
            elif "EncryptedPackage".encode("utf-16-le") in data:
                raise InputError("it is protected by a password; save a copy without one")
            self.values = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        self.sheets: dict[str, bool] = {
            sheet.name: sheet.visible == calamine.SheetVisibleEnum.Visible
            for sheet in self.values.sheets_metadata
            if sheet.typ == calamine.SheetTypeEnum.WorkSheet
        }

    @contextmanager
    def guarded(self, sheet: str = "") -> Iterator[None]:
        name = f"{self.path}[{sheet}]" if sheet else self.path
        try:
            yield
        except ManholeError as error:
            raise InputError(f"{name}: {error.message}") from None
        except (KeyboardInterrupt, SystemExit):
            raise
        except BaseException:  # A damaged workbook can raise almost anything, even a Rust panic.
            kinds, cure = ".xlsx, .ods or .xls", "save it again with no password, or as CSV"
            raise InputError(f"{name}: not a readable {kinds} file; {cure}") from None

    def looks(self, sheet: str) -> Looks:
        if self.package:
            return self.package.looks(sheet)
        return self._ods[sheet] if self._archive else of_xls(self.data, sheet)


class Sheet:
    def __init__(self, book: Workbook, name: str) -> None:
        self.book, self.name = book, name

    @cached_property
    def looks(self) -> Looks:
        with self.book.guarded(self.name):
            return self.book.looks(self.name)

    @cached_property
    def rows(self) -> list[list[str]]:
        """From the first row and column, without the blanks that end each row and the sheet."""
        looks = self.looks
        with self.book.guarded(self.name):
            rows: list[list[str]] = []
            sheet = self.book.values.get_sheet_by_name(self.name)
            for row, values in enumerate(sheet.to_python(skip_empty_area=False)):
                while values and values[-1] == "":
                    values.pop()
                forms = (looks.formats.get((row, n), GENERAL) for n in range(len(values)))
                rows.append(list(map(shown, values, forms)))
            for (row, column), text in looks.texts.items():
                _put(rows, row, column, text)
            while rows and not "".join(rows[-1]).strip():
                rows.pop()
            _spread_merged(rows, looks)
        return rows


def _put(rows: list[list[str]], row: int, column: int, text: str) -> None:
    rows += ([] for _ in range(row + 1 - len(rows)))
    rows[row] += [""] * (column + 1 - len(rows[row]))
    rows[row][column] = text


def _spread_merged(rows: list[list[str]], looks: Looks) -> None:
    """A merged cell counts in every row and column that it covers, as far as the table goes."""
    width = max(map(len, rows), default=0)
    left = len(rows) * width  # Ranges cannot overlap, unless the file is damaged.
    for (top, first), (bottom, last) in looks.merged:
        text = rows[top][first] if top < len(rows) and first < len(rows[top]) else ""
        across = text if isinstance(text, Stored) or not text else Spanned(text)
        for row in range(top, min(bottom + 1, len(rows))):
            for column in range(first, min(last + 1, width)):
                _put(rows, row, column, text if column == first else across)
                if (left := left - 1) < 0:
                    raise InputError("its merged cells overlap; unmerge them")
