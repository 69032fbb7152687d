"""What is said of the rows of a network, kept so that each text is told once."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from manholekb.engine import Array, Finding, Outcome
from manholekb.network.columns import touched
from manholekb.network.symbols import MANHOLE, PIPE


def sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:].rstrip('.')}."


class Said:
    """Texts, each with the rows that it is said of. `slips` are those that doubt an input."""

    def __init__(self) -> None:
        self.rows: dict[str, set[int]] = {}
        self.slips: set[str] = set()

    def add(self, text: str, rows: Iterable[int]) -> None:
        if found := rows.tolist() if isinstance(rows, np.ndarray) else list(rows):
            self.rows.setdefault(text, set()).update(found)

    def tell(self, finding: Finding, rows: Array) -> None:
        """A finding without its values, so that the rows that share it can be counted."""
        text, limit = finding.text, finding.limit
        if finding.topic == "implausible":
            if limit and limit.about:
                vague = limit.about.startswith(("its ", "it "))
                what = finding.step.symbol.about.partition(";")[0]
                text = sentence(f"check the {what}: {limit.about}" if vague else limit.about)
            self.slips.add(text)
        elif finding.topic == "range":
            text = f"Extrapolated: {text}"
        self.add(sentence(text), rows)

    def by_row(self, size: int) -> list[list[str]]:
        found: list[list[str]] = [[] for _ in range(size)]
        for text in sorted(self.rows, key=lambda text: (text not in self.slips, text)):
            for row in self.rows[text]:
                found[row].append(text)
        return found


@dataclass
class Remarks:
    """`cautions` could change a decision, and `notes` say how a row was worked."""

    cautions: Said = field(default_factory=Said)
    notes: Said = field(default_factory=Said)

    @classmethod
    def of(cls, *parts: "Remarks") -> "Remarks":
        """A copy that holds all of these."""
        made = cls()
        for part in parts:
            made.cautions.slips |= part.cautions.slips
            for said, other in ((made.cautions, part.cautions), (made.notes, part.notes)):
                for text, rows in other.rows.items():
                    said.add(text, rows)
        return made

    def take(self, rows: Array, outcome: Outcome) -> None:
        """Those of the network's own rules, and the cautions of any formula within them."""
        for finding in outcome.found("implausible", "note"):
            own = finding.step.symbol.namespace in (PIPE, MANHOLE)
            if finding.caution and (own or finding.topic == "note"):
                self.cautions.tell(finding, rows[touched(finding, rows)])
            elif own and finding.step.origin == "defined":
                self.notes.tell(finding, rows[touched(finding, rows)])
