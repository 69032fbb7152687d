"""What one method says of one manhole."""

import math
from functools import cached_property
from typing import Any

from manholekb.engine import PIPES, REMARKS, Citation, at, by_work, references_of
from manholekb.manhole.description import own_citations
from manholekb.manhole.method import ANSWERED, MethodOutcome


class Answer:
    """One row of an applied method. Each K is on the outlet velocity head, and losses are in m.

    `K` and `head_loss` are weighted by flow, and `inflows` holds the pair for each inflow pipe.
    Where the method gives no value they are NaN and empty, and `reason` says why.

    >>> manholekb.compare.compare("docs/examples/mh-12.yaml")["archer1978"]
    <archer1978: K = 0.725 (ok)>
    """

    def __init__(self, applied: MethodOutcome, row: int = 0) -> None:
        self.applied, self.row, self.method = applied, row, applied.method.definition
        self.id, self.includes_drop = self.method.id, self.method.includes_drop
        self.status: str = applied.status[row]
        self.computed = self.status in ANSWERED
        self.K = self.head_loss = math.nan
        self.inflows: list[tuple[float, float]] = []
        if self.computed:
            K, loss, *weighted = (root.value for root in applied.outcome.roots)
            self.K, self.head_loss = (at(value, 0, row) for value in weighted)
            count = len(applied.outcome.scope.step(PIPES).value)
            self.inflows = [(at(K, item, row), at(loss, item, row)) for item in range(count)]

    def __repr__(self) -> str:
        value = f"K = {self.K:.4g}" if self.computed else self.reason
        return f"<{self.id}: {value} ({self.status})>"

    @property
    def reason(self) -> str:
        return "" if self.status == "ok" else self.applied.reason(self.row)

    @property
    def can_extrapolate(self) -> bool:
        """Whether it was refused for a published range alone."""
        gaps = self.applied.outcome.found("gap", "invalid", row=self.row)
        return self.status == "out_of_range" and not gaps

    @property
    def meanings(self) -> dict[str, str]:
        """What the source means by each name that has a value in the reason for a refusal."""
        found = self.applied.outcome.found("range", row=self.row)
        return {
            name: symbol.about
            for finding in (found if self.status == "out_of_range" else ())
            for name in finding.values(self.row)
            if (symbol := finding.step.scope.namespace.symbols.get(name)) and symbol.about
        }

    @cached_property
    def _cited(self) -> list[Citation]:
        found = self.applied.outcome.citations(self.row) if self.computed else []
        return own_citations(self.applied.method.library, found)

    @property
    def citations(self) -> list[str]:
        """The published formulas and tables behind K."""
        return [str(citation) for citation in self._cited]

    @property
    def sources(self) -> str:
        """The citations on one line, with each work named once."""
        return ". ".join(by_work(self._cited))

    @property
    def references(self) -> list[str]:
        return references_of(self._cited)

    @property
    def errata(self) -> list[str]:
        """The misprints and open conflicts that the value depends on."""
        return self.applied.outcome.messages("erratum", row=self.row) if self.computed else []

    @property
    def notes(self) -> list[str]:
        return self.applied.outcome.notes(self.row) if self.computed else []

    @property
    def cautions(self) -> list[str]:
        """The few of its notes and errata that could overturn a decision."""
        return self.applied.outcome.cautions(self.row) if self.computed else []

    def as_json(self) -> dict[str, Any]:
        found: dict[str, Any] = {"id": self.id, "about": self.method.about, "status": self.status}
        found |= {"reason": self.reason, "includes_drop": self.includes_drop}
        if self.computed:
            inflows = [{"K": K, "head_loss": loss} for K, loss in self.inflows]
            found |= {"K": self.K, "head_loss": self.head_loss, "inflows": inflows}
            found |= {key: getattr(self, key) for key in REMARKS}
        return found
