"""A batch: reading a table in chunks, answering each row, and writing it back with the results."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from itertools import compress, pairwise
from pathlib import Path
from typing import Any

import numpy as np

from manholekb.batch.overlooked import overlooked
from manholekb.batch.plan import plan_columns
from manholekb.engine import Given, Library, by_work
from manholekb.errors import InputError
from manholekb.files import refuse_overwrite, write_whole
from manholekb.manhole import NO_REMARKS, Remarks, ResultColumns, Slot, Subject, Summary
from manholekb.tabular import Rows, open_table, write_table
from manholekb.tabular.annex import with_columns
from manholekb.tabular.columns import make_column
from manholekb.tabular.shown import Level
from manholekb.tabular.spare import Spare
from manholekb.tabular.unread import values_above
from manholekb.tabular.writer import Row
from manholekb.units import LENGTH, Unit, format_in, parse_unit, system_of

CHUNK_CELLS = 100_000
ADDED = ("status", "reason", "citation", "errata", "notes")
_LEVELS_FROM = (Slot("outlet_invert"), Slot("outlet_diameter"), Slot("outlet_height"))


class Batch:
    r"""A symbol or a manhole method, evaluated for each row of a text file or workbook.

    `constants` hold for every row, and `columns` names the column of an input.
    `progress` is called after each chunk with the line reached and roughly how many there are.
    `encoding` is the code page of a text file that is not Unicode. `digits` rounds the results.
    `summary` is complete once `save` has returned, or `rows` or `records` has been read to its end.

    >>> _ = Path("survey.csv").write_text("id,V [m/s]\nMH-1,2\nMH-2,3\n")
    >>> batch = Batch(kb, "hydraulics.head_loss", "survey.csv", {"K": 0.5}, to="mm")
    >>> [round(row["values"]["head_loss"]) for row in batch.records()]  # K V² / 2g
    [102, 229]
    """

    def __init__(
        self,
        library: Library,
        id: str,
        table: str | Path,
        constants: Mapping[str, Any] | None = None,
        columns: Mapping[str, str] | None = None,
        *,
        to: str | None = None,
        extrapolate: bool = False,
        sheet: str | None = None,
        decimal: str | None = None,
        encoding: str | None = None,
        digits: int | None = None,
        progress: Callable[[int, int], None] | None = None,
    ) -> None:
        self.subject = subject = Subject.named(library, id)
        self.extrapolate, self.progress, self.digits = extrapolate, progress, digits
        self.constants = subject.constants(constants or {})
        names = [*subject.headings("1"), *(s.name for s in subject.derived)]
        for header in (columns or {}).values():
            names += (header, make_column(0, header).name)
        self._names = names
        self.table = open_table(table, names, sheet, decimal, encoding)
        self.columns, self._notes = plan_columns(subject, self.table, self.constants, columns or {})
        self._notes += subject.cautions([*self.constants, *self.columns])
        self._notes += (note for given in self.constants.values() for note in given.notes)
        self.outputs = subject.outputs([*self.constants, *self.columns], to)
        levels = subject.levels([*self.constants, *self.columns], self._level_unit(to))
        self.outputs += levels
        self._added = (*ADDED, "cautions") if levels else ADDED
        self.summary = Summary(id)
        read = {column.index for column in self.columns.values()}
        self._unread = [c for c in self.table.columns if c.header and c.index not in read]

    def _level_unit(self, to: str | None) -> Unit:
        """Metres or feet: as `to` asks, or else as the table gives its lengths."""
        given = [self.constants.get(slot) or self.columns.get(slot) for slot in _LEVELS_FROM]
        unit = parse_unit(to) if to else next((one.unit for one in given if one and one.unit), None)
        if unit and unit.dimension == LENGTH and not unit.datum and 0.3 < unit.factor <= 1:
            return unit
        return parse_unit("ft" if unit and system_of(unit) == "us" else "m")

    def save(self, path: str | Path) -> Summary:
        """Write the table with its results, as .csv, .tsv or .xlsx.

        From .xlsx to .xlsx, they are added to a copy of the workbook.
        """
        table = self.table
        refuse_overwrite(path, table.path)
        sheet = table.source.origin if Path(path).suffix.lower() == ".xlsx" else None
        if sheet and sheet.book.package and table.header:
            header = len(table.above) + 1
            added = {line: more for line, _, more in self._results() if more}
            data, lost = with_columns(sheet, {header: self._headings(), **added}, header)
            write_whole(path, data)
        else:
            write_table(path, self.rows(), table.style, len(table.above))
            lost = ["styles, formulas or other sheets"] if sheet else []
        if lost:
            said = f"{path} does not keep the {' or '.join(lost)} of {table.path}"
            if sheet and not sheet.book.package:
                said += "; to keep them, save that as .xlsx first"
            self._warnings.append(said)
            self.summary.warnings.append(said)
        return self.summary

    def rows(self) -> Iterator[Row]:
        """Every row of the file as it was typed, with the results after its last column."""
        table, width = self.table, len(self.table.columns)
        top = [*table.above]
        if table.header:
            top.append([*table.header, *[""] * (width - len(table.header)), *self._headings()])
        top += table.below
        for _, cells, more in self._results():
            yield from top
            top = []
            filled = more or "".join(cells).strip()
            yield [*cells[:width], *more, *cells[width:]] if filled else []

    def _results(self) -> Iterator[tuple[int, list[str], Row]]:
        """Each row of the body with its line, and the cells that are added to it, if any."""
        for everything, used, answers in self._chunks():
            texts = {remarks: _texts(remarks, self._notes) for remarks in set(answers.remarks)}
            said = [texts[remarks] for remarks in answers.remarks]
            slips, *sources = ([one[n] for one in said] for n in range(len(self._added) - 1))
            pairs = zip(answers.reasons, slips, strict=True)
            reasons = [f"{why}. {slip}" if why and slip else why or slip for why, slip in pairs]
            columns = (*self._values(answers).values(), answers.status, reasons, *sources)
            each = zip(*columns, strict=True)
            added = [next(each) if filled else () for filled in used]
            yield from zip(everything.lines, everything.cells, added, strict=True)

    def _values(self, answers: ResultColumns) -> dict[str, list[Any]]:
        found = {}
        for output, array in answers.values.items():
            values = array.tolist()
            if (unit := output.unit) and self.digits:
                si = map(unit.to_si, values)
                values = [float(format_in(x, unit, self.digits, output.level)) for x in si]
            elif unit and output.level:
                values = [Level.of(x, unit) for x in values]
            found[output.name] = values
        return found

    def records(self) -> Iterator[dict[str, Any]]:
        """For each row of data: its line, results, status, reason and sources."""
        for everything, used, answers in self._chunks():
            values = self._values(answers)
            for row, line in enumerate(np.compress(used, everything.lines).tolist()):
                found = {name: each[row] for name, each in values.items()}
                remarks = answers.remarks[row]
                yield {
                    "line": line,
                    "values": {n: v if v == v and v != "" else None for n, v in found.items()},
                    "status": answers.status[row],
                    "reason": answers.reasons[row],
                    "citations": list(map(str, remarks.citations)),
                    "errata": list(remarks.errata),
                    "notes": list(remarks.notes),
                    "cautions": list(remarks.cautions),
                }

    def _headings(self) -> list[str]:
        """Where the table already has a name, such as `status`, ours becomes `status_2`."""
        taken = Counter(column.name for column in self.table.columns)
        names = [(o.name, o.heading) for o in self.outputs] + [(name, name) for name in self._added]
        found = []
        for name, heading in names:
            free = name
            while free in taken:
                taken[name] += 1
                free = f"{name}_{taken[name]}"
            taken[free] = 1
            found.append(heading.replace(name, free, 1))
        return found

    @cached_property
    def _warnings(self) -> list[str]:
        """Those of the table as a whole. Each pass over its rows starts its summary with them."""
        with self.table.blame():
            spare = [Spare(self.table, column) for column in self._unread]
            doubts = overlooked(self.subject, spare, [*self.constants, *self.columns])
        above = values_above(self.table, self._names, self.columns.values())
        return [*self.table.warnings, *above, *doubts, *self._repeated_id()]

    def _chunks(self) -> Iterator[tuple[Rows, list[bool], ResultColumns]]:
        table = self.table
        self.summary = summary = Summary(
            self.subject.id,
            units={o.name: o.unit.text if o.unit else None for o in self.outputs},
            columns={str(slot): column.header for slot, column in self.columns.items()},
            unread=[column.header for column in self._unread],
            warnings=list(self._warnings),
            general=self._notes,
        )
        size = max(CHUNK_CELLS // max(len(table.columns), 5), 1000)
        for everything in table.chunks(size, keep_empty=True):
            asides = everything.asides(self.columns.values())
            records = zip(everything.lines, everything.cells, strict=True)
            for line, cells in compress(records, asides):
                if words := next(filter(None, map(str.strip, cells)), ""):
                    summary.passed_through[line] = " ".join(words.split())[:40]
            rows, used = everything.without(asides), [not aside for aside in asides]
            answers = self._answer(rows, first=not summary.counts)
            summary.add(answers, rows.where)
            if summary.counts:
                yield everything, used, answers
            if self.progress:
                self.progress(everything.lines[-1], table.source.size)
        if not summary.counts:
            raise InputError(f"{table.name}: there are no rows below the header")

    def _repeated_id(self) -> list[str]:
        """A schedule often gives each of a manhole's pipes a row of its own."""
        ids = next(iter(self._unread), None)
        if not (self.subject.method and ids) or any(self.table.header[: ids.index]):
            return []
        name = next((a for a, b in pairwise(self.table.sample(ids)) if a == b), None)
        said = (
            f"'{name}' names two rows running, and each is taken as a whole manhole. If they are "
            "pipes of one manhole, put them on one row, as inflow1_flow, inflow2_flow and so on."
        )
        return [said] if name else []

    def _answer(self, rows: Rows, first: bool) -> ResultColumns:
        """What is wrong with all the first rows is a fault of the table, and stops the run."""
        given, faults, read = dict(self.constants), [""] * len(rows), []
        for slot, column in self.columns.items():
            symbol = self.subject.symbol(slot)
            read.append(values := rows.values(column, symbol))
            unit = symbol.unit and column.unit and column.unit.read_as(symbol.unit.dimension)
            given[slot] = Given(values.array, unit)
            for row, fault in values.faults.items():
                faults[row] = faults[row] or fault
            unitless = values.lacks_unit and not np.nan_to_num(values.array).any()
            if first and symbol.unit and unitless:
                fixed = f"{column.name} [{symbol.unit.text}]"
                raise InputError(
                    f"{self.table.name}: column '{column.header}' needs a unit; "
                    f"head it like '{fixed}', or map it with one: --column \"{slot}={fixed}\""
                )
        answers = ResultColumns(self.subject, self.outputs, given, faults, self.extrapolate)
        for values in read:
            answers.remark(values.notes)
            answers.remark(values.slips, slips=True)
        lacking = answers.never_given()
        if first and len(rows) and (lacking or not self.columns):
            names = "; ".join(map(self.subject.describe, lacking))
            names = names or f"any of {', '.join(self.subject.takes)}"
            headers = ", ".join(f"'{c.header[:40]}'" for c in self.table.columns[:30] if c.header)
            raise InputError(
                f"{self.table.name}: no column for {names}. Its columns are {headers}. "
                "Rename one, map it with --column NAME=HEADER, or give NAME=VALUE"
            )
        return answers


def _texts(remarks: Remarks, general: list[str]) -> list[str]:
    """For the columns of the reason, citation, errata, notes and cautions."""
    notes = () if remarks is NO_REMARKS else (*remarks.notes, *general)
    slips = [f"Caution: {text}" for text in remarks.slips]
    columns = slips, by_work(remarks.citations), remarks.errata, notes, remarks.cautions
    return [" | ".join(texts) for texts in columns]
