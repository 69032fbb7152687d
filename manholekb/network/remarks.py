"""What is said of the rows of a network, kept so that each text is told once."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from manholekb.engine import DESCRIPTION, Array, Finding, Outcome
from manholekb.network.symbols import NAMESPACES
from manholekb.network.table import touched

#: A `slip` doubts an input, a `range` is of a formula that is extrapolated, and a `stand_in` says
#: why one method takes the place of another. Like any other `caution`, they could change a
#: decision. A `note` only says how a row was worked.
Sort = Literal["slip", "range", "stand_in", "caution", "note"]


def sentence(text: str) -> str:
    """A text with its full stop, and its capital unless it starts with a symbol's name."""
    first_word = text.partition(" ")[0]
    start = text[:1] if "_" in first_word or "." in first_word[:-1] else text[:1].upper()
    return f"{start}{text[1:].rstrip('.')}."


@dataclass
class Remark:
    """One text, and the rows that it is said of."""

    text: str
    sort: Sort
    rows: set[int] = field(default_factory=set)


class RowRemarks:
    """The remarks on the manholes of a network, or those on its pipes."""

    def __init__(self, *parts: "RowRemarks") -> None:
        """It starts as a copy of all these."""
        self._remarks: dict[tuple[str, Sort], Remark] = {}
        for part in parts:
            for remark in part._remarks.values():
                self.add(remark.sort, remark.text, remark.rows)

    @property
    def cautions(self) -> list[Remark]:
        """Those that could change a decision, with likely slips first."""
        cautions = (remark for remark in self._remarks.values() if remark.sort != "note")
        return sorted(cautions, key=lambda remark: (remark.sort != "slip", remark.text))

    @property
    def notes(self) -> list[Remark]:
        notes = (remark for remark in self._remarks.values() if remark.sort == "note")
        return sorted(notes, key=lambda remark: remark.text)

    def add(self, sort: Sort, text: str, rows: Iterable[int]) -> None:
        numbers = rows.tolist() if isinstance(rows, np.ndarray) else list(rows)
        if numbers:
            self._remarks.setdefault((text, sort), Remark(text, sort)).rows.update(numbers)

    def tell(self, sort: Sort, finding: Finding, rows: Array) -> None:
        """Add a finding without its values, so that the rows which share it can be counted."""
        if finding.topic == "implausible":
            sort = "slip"
        elif finding.topic == "range":
            sort = "range"
        self.add(sort, sentence(_wording(finding)), rows)

    def take(self, rows: Array, outcome: Outcome) -> None:
        """Add what the network's own rules say, and the cautions of any formula within them."""
        for finding in outcome.found("range", "implausible", "tested", "note"):
            symbol, hit = finding.step.symbol, rows[touched(finding, rows)]
            is_own = symbol.namespace in NAMESPACES.values()
            if finding.topic == "range":
                is_caution = is_own or bool(finding.step.outermost.symbol.pack)
            else:
                is_caution = finding.caution and (is_own or finding.topic == "note")
            if is_caution:
                self.tell("caution", finding, hit)
            elif is_own and (finding.step.origin == "defined" or symbol.pack):
                self.tell("note", finding, hit)


def _wording(finding: Finding) -> str:
    about = finding.limit.about if finding.limit else ""
    if finding.topic == "range":
        return f"Extrapolated: {finding.text}"
    if finding.topic == "tested" and about and not finding.caution:
        return f"Outside the tested conditions of {finding.step.id}: {about}"
    if finding.topic == "implausible" and about:
        # The reasons of a network and its manholes stand alone. Any other may lean on the value, as
        # "its unit may be wrong" does, so its symbol is named.
        symbol = finding.step.symbol
        if symbol.namespace in (*NAMESPACES.values(), DESCRIPTION) and not symbol.pack:
            return about
        return f"check the {symbol.about.partition(';')[0] or symbol.name}: {about}"
    return finding.text


def by_row(remarks: Iterable[Remark], size: int) -> list[list[str]]:
    """For each row, the texts that are said of it."""
    texts: list[list[str]] = [[] for _ in range(size)]
    for remark in remarks:
        for row in remark.rows:
            texts[row].append(remark.text)
    return texts
