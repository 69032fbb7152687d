"""What a run over many rows came to: counts, the first failures, and all that it rests on."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from manholekb.engine import Citation, by_work, references_of
from manholekb.manhole.many import ResultColumns
from manholekb.manhole.method import ANSWERED

#: So many failed rows are told in full. The rest are only counted.
FAILURES_SHOWN = 10


@dataclass
class Summary:
    """What the rows of a table came to, for the symbol or method `id`.

    `counts` has the number of rows with each status. `citations`, `errata` and `notes` count the
    rows that each goes with, and `general` are the notes on the whole run. `cautions` has the first
    row for each of those that could overturn a result. `passed_through` has the first words of each
    total, note and subheading, by its line.
    """

    id: str
    units: dict[str, str | None] = field(default_factory=dict)
    columns: dict[str, str] = field(default_factory=dict)
    unread: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    general: list[str] = field(default_factory=list)
    counts: Counter[str] = field(default_factory=Counter)
    failures: list[str] = field(default_factory=list)
    citations: Counter[Citation] = field(default_factory=Counter)
    errata: Counter[str] = field(default_factory=Counter)
    notes: Counter[str] = field(default_factory=Counter)
    cautions: dict[str, str] = field(default_factory=dict)
    passed_through: dict[int, str] = field(default_factory=dict)

    @property
    def failed(self) -> int:
        """The number of rows that have no result."""
        return sum(count for status, count in self.counts.items() if status not in ANSWERED)

    @property
    def references(self) -> list[str]:
        """The works that are cited, in full."""
        return references_of(self.citations)

    def add(self, answers: ResultColumns, where: Callable[[int], str] = str) -> None:
        """Count in the results of more rows. `where` gives the name of a row from its index."""
        self.counts.update(answers.status.tolist())
        failed = (row for row, status in enumerate(answers.status) if status not in ANSWERED)
        for row in islice(failed, FAILURES_SHOWN - len(self.failures)):
            self.failures.append(f"{where(row)}: {answers.status[row]}: {answers.reasons[row]}")
        remarks_by_row = answers.remarks.tolist()
        for remarks, rows in Counter(remarks_by_row).items():
            for text in remarks.cautions:
                if text not in self.cautions:
                    self.cautions[text] = where(remarks_by_row.index(remarks))
            self.citations.update(dict.fromkeys(remarks.citations, rows))
            self.errata.update(dict.fromkeys(remarks.errata, rows))
            self.notes.update(dict.fromkeys(remarks.notes, rows))

    def remarks(self, noun: str, cautions: bool = True) -> list[str]:
        """The cautions, sources, errata and notes, a line each. `noun` is what was counted."""
        lines = []
        if cautions:
            lines += [f"Caution: {self.counted(text, noun)}" for text in self.cautions]
        lines += [f"Source: {work}" for work in by_work(self.citations)]
        lines += [self.counted(text, noun) for text in self.errata if text not in self.cautions]
        notes = [self.counted(text, noun) for text in self.notes if text not in self.cautions]
        lines += [f"Note: {text}" for text in (*notes, *self.general)]
        return lines

    def counted(self, text: str, noun: str) -> str:
        """An erratum or a note, with how many it goes with unless that is all."""
        count = self.errata[text] + self.notes[text]
        answered = self.counts.total() - self.failed
        return f"{text} [{count:,} of {answered:,} {noun}]" if count < answered else text

    def as_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "units": self.units,
            "columns": self.columns,
            "unread": self.unread,
            "warnings": self.warnings,
            "counts": dict(self.counts),
            "failed": self.failed,
            "failures": self.failures,
            "citations": list(map(str, self.citations)),
            "references": self.references,
            "errata": list(self.errata),
            "notes": [*self.notes, *self.general],
            "cautions": list(self.cautions),
            "passed_through": [
                {"line": line, "text": text} for line, text in self.passed_through.items()
            ],
        }
