"""A table: finding its header among what else the file holds, and reading its rows in chunks."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, compress, islice
from pathlib import Path

from manholekb.encoding import code_page
from manholekb.engine import Array
from manholekb.errors import InputError, suggest
from manholekb.spec.model import Symbol
from manholekb.tabular.asides import Asides
from manholekb.tabular.cells import Marks, Values, find_marks, is_blank, read_cells
from manholekb.tabular.columns import Column, Known, fold, is_heading, is_unit, make_column, match
from manholekb.tabular.heading import Heading, filled, find_heading
from manholekb.tabular.sources import Record, Source, sources
from manholekb.tabular.writer import Style

#: The header is sought in the first HEAD rows, and the decimal mark in the first SAMPLE.
HEAD, SAMPLE = 100, 2000


class Table:
    """`header` is the main row of the heading, and is empty if there is none.

    `above` holds the rows before it, which start on `lines_above`, and `below` those of the
    heading after it. With no header, the columns are named 1, 2, 3 and so on. `warnings` say how
    the file may have been misread.
    """

    def __init__(self, path: str, source: Source, heading: Heading, decimal: str | None) -> None:
        self.path, self.source, self._skipped = path, source, heading.end
        self.name = f"{path}[{source.sheet}]" if source.sheet else path
        records = list(islice(source.records(), SAMPLE))
        sample = [cells for _, cells in records]
        self.lines_above = [line for line, _ in records[: heading.at]]
        self.above, self._sample = sample[: heading.at], sample[heading.end :]
        self.header, *self.below = sample[heading.at : heading.end] or [[]]
        self.columns = list(heading.columns)
        self.warnings = list(source.warnings)
        if sheet := source.origin:
            width = max(map(len, sheet.rows[heading.at :]))
            self.columns += (Column(n, "", "") for n in range(len(self.columns), width))
            self.warnings += (f"{self.name}: {text}" for text in sheet.looks.warnings)
        # Ids such as 1.1 and 1.2 say nothing of the decimal mark.
        first = next((column for column in self.columns if column.header), None)
        start = first.index + 1 if first and heading.named and first not in heading.named else 0
        if decimal:
            self.marks = Marks(decimal, ".,".replace(decimal, ""))
        else:
            cells = chain.from_iterable(row[start:] for row in self._sample)
            self.marks = find_marks(cells, source.delimiter)

    def sample(self, column: Column) -> list[str]:
        """The cells of a column in the first rows, without blanks."""
        cells = (cell for row in self._sample[:HEAD] for cell in row[column.index :][:1])
        return [cell.strip() for cell in cells if not is_blank(cell)]

    @cached_property
    def asides(self) -> Asides:
        return Asides(self._sample, [*self.above[-3:], self.header, *self.below])

    @property
    def style(self) -> Style:
        """How to write a table for whoever saved this one."""
        delimiter = self.source.delimiter if len(self.columns) > 1 else ""
        comma = self.marks.decimal == "," and not self.source.sheet and delimiter != ","
        usual, decimal = (";", ",") if comma else (",", ".")
        return Style(delimiter or usual, decimal, not self.source.ascii)

    @contextmanager
    def blame(self, column: Column | None = None) -> Iterator[None]:
        """Put the names of the file and the column before any InputError."""
        try:
            yield
        except InputError as error:
            where = f"{self.name}: column '{column.header}'" if column else self.name
            raise InputError(f"{where}: {error.message}") from None

    def match(self, names: Collection[str]) -> dict[str, Column]:
        """The column for each name that has one, in any letter case where that is unambiguous."""
        with self.blame():
            return match(self.columns, names)

    def column(self, wanted: str) -> Column:
        """The column with this header or name. `Drop [m]` also gives the column `Drop` a unit."""
        asked = make_column(0, wanted)
        whole = [replace(c, name=asked.name) for c in self.columns if c.header == asked.header]
        # In `Slope (design) [%]`, the first brackets are part of the name.
        whole = whole or [
            replace(c, name=asked.name, units=tuple(filter(is_unit, c.units)))
            for c in self.columns
            if c.header == asked.name != c.name and asked.units
        ]
        with self.blame():
            found = match(whole or self.columns, [asked.name]).get(asked.name)
            if not found or not asked.name:
                headers = [column.header for column in self.columns if column.header]
                raise InputError(f"no column '{wanted}'{suggest(wanted, headers)}")
        return replace(found, units=tuple(dict.fromkeys((*found.units, *asked.units))))

    def chunks(self, size: int | None, keep_empty: bool = False) -> Iterator["Rows"]:
        """The rows below the header, `size` at a time."""
        records = islice(self.source.records(), self._skipped, None)
        kept = (record for record in records if keep_empty or "".join(record[1]).strip())
        while chunk := list(islice(kept, size)):
            yield Rows(self, chunk)

    def read(self) -> "Rows":
        """Every row that is not empty."""
        return next(self.chunks(None), None) or Rows(self, [])


class Rows:
    """Some rows of a table. `cells` are as typed, and short rows are filled out.

    `faults` holds, by index, the rows of a text file that have more cells than the header.
    """

    def __init__(self, table: Table, records: list[Record]) -> None:
        self.table, width = table, len(table.columns)
        self.lines = [line for line, _ in records]
        self.cells = [cells for _, cells in records]
        self.faults: dict[int, str] = {}
        for row, cells in enumerate(self.cells):
            if len(cells) < width:
                cells += [""] * (width - len(cells))
            elif len(cells) > width and filled(cells[width:]) and not table.source.sheet:
                self.faults[row] = (
                    f"the row has {len(cells)} cells and the header has {width}; put quotation "
                    f"marks round any cell that holds {table.source.delimiter!r}"
                )

    def __len__(self) -> int:
        return len(self.cells)

    def asides(
        self,
        columns: Iterable[Column],
        is_data: Callable[[Sequence[str]], bool] = lambda cells: False,
    ) -> list[bool]:
        """For each row, whether it is empty, a total, a note or a heading, by these columns.

        `is_data` may know better from a row's cells, as when they hold a known id.
        """
        read, holds = [column.index for column in columns], self.table.asides.holds
        is_aside = [holds(cells, read) and not is_data(cells) for cells in self.cells]
        for row in compress(range(len(self)), is_aside):
            for index in read:
                if self.cells[row][index].strip():
                    self._refuse_new_heading(self.table.columns[index], [row])
        return is_aside

    def without(self, skipped: Sequence[bool]) -> "Rows":
        records = zip(self.lines, self.cells, skipped, strict=True)
        kept = ((line, cells) for line, cells, skip in records if not skip)
        return Rows(self.table, list(kept)) if any(skipped) else self

    def where(self, row: int) -> str:
        """`file:line`, to begin a message."""
        return f"{self.table.name}:{self.lines[row]}"

    def text(self, column: Column) -> list[str]:
        """The cells of a column, as typed."""
        return list(self._by_column[column.index]) if self.cells else []

    @cached_property
    def _by_column(self) -> list[tuple[str, ...]]:
        """The cells of each column. One pass over the rows is much faster than one for each."""
        return list(zip(*self.cells, strict=False))

    def values(self, column: Column, symbol: Symbol | None = None) -> Values:
        """A column in SI. With a symbol, as its choices, or with its dimension checked."""
        with self.table.blame(column):
            found = read_cells(self.text(column), column, self.table.marks, symbol)
        self._refuse_new_heading(column, found.faults)
        faults = {row: f"column '{column.header}': {text}" for row, text in found.faults.items()}
        return replace(found, faults=faults | self.faults)

    def _refuse_new_heading(self, column: Column, unread: Iterable[int]) -> None:
        """Below a second header or units row, a column may be in another unit or order."""
        table, same = self.table, {column.header, *column.units}
        names = {fold(one.name) for one in table.columns}
        for row in unread:
            cells = self.cells[row]
            cell = " ".join(cells[column.index].split())
            if cell in same or (column.index, cells[column.index].strip()) in table.asides.heading:
                continue
            if is_heading(cells, cell, names):
                raise InputError(
                    f"{self.where(row)}: column '{column.header}' is headed again, as "
                    f"'{cell[:40]}'; put each table in a file or sheet of its own"
                )

    def array(self, column: Column, symbol: Symbol | None = None) -> Array:
        """As `values`, but the first fault is raised with its line."""
        found = self.values(column, symbol)
        self.require(found.faults)
        return found.array

    def require(self, faults: Mapping[int, str]) -> None:
        if faults:
            raise InputError(f"{self.where(min(faults))}: {faults[min(faults)]}")


@dataclass(frozen=True)
class _Guess:
    """A way of reading the file: by one delimiter, or from one sheet.

    `named` counts the known names in its heading, and `share_alike` is the share of its rows that
    are as long as the header.
    """

    source: Source
    heading: Heading
    named: int
    is_regular: bool
    share_alike: float

    @property
    def fit(self) -> tuple[int, bool, float]:
        """The greatest is best."""
        return self.named, self.is_regular, round(self.share_alike, 1)


def _guess(source: Source, head: list[list[str]], known: Known) -> _Guess:
    is_sheet = bool(source.sheet)
    heading = find_heading(head, known, is_sheet)
    named, rows = known.count(heading.columns), head[heading.at :]
    alike = [is_sheet or len(cells) == len(rows[0]) for cells in rows if filled(cells)]
    share = sum(alike) / len(alike)
    return _Guess(source, heading, named, len(rows[0]) > 1 and (share > 0.5 or named > 0), share)


def _guesses(candidates: Iterable[Source], known: Known) -> tuple[list[_Guess], list[InputError]]:
    """The ways of reading the file that give any rows, and the faults of those that fail."""
    heads, faults = [], []
    for source in candidates:
        try:
            head = [cells for _, cells in islice(source.records(), HEAD)]
        except InputError as fault:
            faults.append(fault)
            continue
        if any(map(filled, head)):
            heads.append((source, head))
    # A delimiter that splits no row gives one name at most, so it is tried only if that could win.
    guesses = {
        source: _guess(source, head, known)
        for source, head in heads
        if source.sheet or max(map(len, head)) > 1
    }
    if any(guess.named > 1 for guess in guesses.values()):
        return list(guesses.values()), faults
    return [guesses.get(source) or _guess(source, head, known) for source, head in heads], faults


def open_table(
    path: str | Path,
    names: Collection[str] = (),
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet_cure: str = "see --sheet",
) -> Table:
    """Open a text file or a workbook. `names` that columns may have help to find the header.

    `decimal`, a point or a comma, settles what `1,500` and `1.500` mean. `encoding` is the code
    page of a text file that is not Unicode. `sheet_cure` says how to choose another sheet.
    """
    with code_page(encoding):
        candidates = sources(path, sheet)
    guesses, faults = _guesses(candidates, Known(names))
    best = max(guesses, key=lambda guess: guess.fit, default=None)
    if faults and not (best and (best.named or best.is_regular)):
        raise faults[0]
    if not best:
        raise InputError(f"{path}: it is empty; a table needs a header and a row for each case")
    table = Table(str(path), best.source, best.heading, decimal)
    if table.source.sheet:
        table.warnings += (f"{fault.message}. That sheet was passed over" for fault in faults)
        like = (guess.source for guess in guesses if 2 * guess.named > best.named)
        if others := ", ".join(f"'{s.sheet}'" for s in like if s is not table.source):
            only = f"only the sheet '{table.source.sheet}' was read, though {others}"
            table.warnings.append(f"{path}: {only} may hold such a table too; {sheet_cure}")
    return table
