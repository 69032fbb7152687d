"""What one method says of one manhole."""

import math
from functools import cached_property
from typing import Any, NamedTuple

from manholekb.engine import (
    NOTES,
    REMARKS,
    Citation,
    Finding,
    Outcome,
    at,
    by_work,
    references_of,
)
from manholekb.manhole.description import own_citations
from manholekb.manhole.method import ANSWERED, CHAMBER_LEVELS, PIPE_LEVELS, MethodOutcome


class InflowLevels(NamedTuple):
    """The levels just inside an inflow pipe, in m, and how it meets the water in the chamber."""

    EGL: float = math.nan
    HGL: float = math.nan
    state: str = ""

    @property
    def plunges(self) -> bool:
        return self.state == "plunging"


class Answer:
    """What one method says of one manhole, which is one `row` of the `applied` method.

    Each K is on the outlet velocity head, and losses are in m. `K` and `head_loss` are weighted
    by flow, and `inflows` holds the pair for each inflow pipe. Where the method gives no value
    they are NaN and empty, and `reason` says why.

    `EGL` is the energy level in the chamber, above the outlet invert if no level was given.
    It and the `freeboard` are NaN where they are unknown.

    >>> manholekb.compare.compare("docs/examples/mh-12.yaml")["archer1978"]
    <archer1978: K = 0.725 (ok)>
    """

    def __init__(self, applied: MethodOutcome, row: int = 0) -> None:
        self.applied = applied
        self.row = row
        self.method = applied.method.definition
        self.id = self.method.id
        self.includes_drop = self.method.includes_drop
        self.status: str = applied.status[row]
        self.computed = self.status in ANSWERED
        self.K = self.head_loss = math.nan
        self.inflows: list[tuple[float, float]] = []
        if self.computed:
            losses = applied.losses
            self.K = at(losses.K, 0, row)
            self.head_loss = at(losses.head_loss, 0, row)
            self.inflows = [
                (at(losses.inflow_K, pipe, row), at(losses.inflow_head_loss, pipe, row))
                for pipe in range(applied.inflow_count)
            ]

    def __repr__(self) -> str:
        value = f"K = {self.K:.4g}" if self.computed else self.reason
        return f"<{self.id}: {value} ({self.status})>"

    @property
    def reason(self) -> str:
        """Why the status is not ok, or else empty text."""
        return "" if self.status == "ok" else self.applied.reason(self.row)

    @property
    def can_extrapolate(self) -> bool:
        """Whether it was refused for a published range alone."""
        other_refusals = self.applied.outcome.found("gap", "invalid", row=self.row)
        return self.status == "out_of_range" and not other_refusals

    @property
    def meanings(self) -> dict[str, str]:
        """What the source means by each name that has a value in the reason for a refusal."""
        if self.status != "out_of_range":
            return {}
        meanings = {}
        for finding in self.applied.outcome.found("range", row=self.row):
            for name in finding.values(self.row):
                symbol = finding.step.scope.namespace.symbols.get(name)
                if symbol and symbol.about:
                    meanings[name] = symbol.about
        return meanings

    @cached_property
    def has_levels(self) -> bool:
        """Whether levels follow from its loss. They may be refused where the loss is not."""
        return self.computed and bool(self.applied.levelled[self.row])

    def _level(self, symbol: str, pipe: int = 0) -> Any:
        return at(self.applied.level(symbol).value, pipe, self.row)

    @property
    def EGL(self) -> float:
        return self._level(CHAMBER_LEVELS["EGL"]) if self.has_levels else math.nan

    @property
    def freeboard(self) -> float:
        return self._level(CHAMBER_LEVELS["freeboard"]) if self.has_levels else math.nan

    @cached_property
    def inflow_levels(self) -> list[InflowLevels]:
        """The levels in each inflow pipe, which are blank if the method gives none."""
        if not self.has_levels:
            return [InflowLevels() for _ in self.inflows]
        return [
            InflowLevels(*(self._level(symbol, pipe) for symbol in PIPE_LEVELS.values()))
            for pipe in range(len(self.inflows))
        ]

    @cached_property
    def _further(self) -> list[Outcome]:
        """The outcomes of the method's further results that bear on this manhole."""
        return [outcome for outcome, bears_on in self.applied.beside if bears_on[self.row]]

    @cached_property
    def outcomes(self) -> list[Outcome]:
        """All the working that stands: of the loss with any levels, then of further results."""
        if not self.computed:
            return []
        main = self.applied.levels if self.has_levels else self.applied.outcome
        further = [outcome for outcome in self._further if at(outcome.answered[None], 0, self.row)]
        return [main, *further]

    @property
    def unknown(self) -> list[tuple[str, Finding]]:
        """What could not be worked out though K could, each with the finding that refuses it."""
        if not self.computed:
            return []
        asked = [("the level in the chamber", self.applied.levels)]
        asked += [(outcome.roots[0].symbol.about, outcome) for outcome in self._further]
        unknown = []
        for what, outcome in asked:
            if refusals := outcome.found(*outcome.refusals, row=self.row):
                unknown.append((what, refusals[0]))
        return unknown

    @cached_property
    def remarks(self) -> list[Finding]:
        """Its notes and errata, once each."""
        by_message = {
            finding.message(self.row): finding
            for outcome in self.outcomes
            for finding in outcome.found(*NOTES, "erratum", row=self.row)
        }
        return list(by_message.values())

    @property
    def unreliable(self) -> bool:
        """Whether a note or an erratum says that its value should not be relied on."""
        return any(finding.weight == "unreliable" for finding in self.remarks)

    @property
    def in_spread(self) -> bool:
        """Whether it counts in the spread of the methods: it is reliable, and is the same loss."""
        return self.computed and not (self.includes_drop or self.unreliable)

    @cached_property
    def _cited(self) -> list[Citation]:
        cited = (citation for outcome in self.outcomes for citation in outcome.citations(self.row))
        return own_citations(self.applied.method.library, dict.fromkeys(cited))

    @property
    def citations(self) -> list[str]:
        """The published formulas and tables behind its values."""
        return [str(citation) for citation in self._cited]

    @property
    def sources(self) -> str:
        """The citations on one line, with each work named once."""
        return ". ".join(by_work(self._cited))

    @property
    def references(self) -> list[str]:
        """The works that are cited, in full."""
        return references_of(self._cited)

    @property
    def errata(self) -> list[str]:
        """The misprints and open conflicts that the value depends on."""
        return [finding.message(self.row) for finding in self.remarks if finding.erratum]

    @property
    def _notes_on_unknown(self) -> list[str]:
        return [no_answer(what, refusal.message(self.row)) for what, refusal in self.unknown]

    @property
    def notes(self) -> list[str]:
        """The notes on its working, and then one for each result that is `unknown`."""
        notes = (note for outcome in self.outcomes for note in outcome.notes(self.row))
        return [*dict.fromkeys(notes), *self._notes_on_unknown]

    @property
    def cautions(self) -> list[str]:
        """The few of its notes and errata that could overturn a decision."""
        cautions = [finding.message(self.row) for finding in self.remarks if finding.caution]
        return cautions + self._notes_on_unknown

    def as_json(self) -> dict[str, Any]:
        """The answer as plain data in SI. With no value, it has only its status and its reason."""
        verdict = {
            "id": self.id,
            "about": self.method.about,
            "status": self.status,
            "reason": self.reason,
            "includes_drop": self.includes_drop,
            "in_spread": self.in_spread,
        }
        if not self.computed:
            return verdict
        inflows = [
            {
                "K": K,
                "head_loss": head_loss,
                "EGL": _finite_or_none(levels.EGL),
                "HGL": _finite_or_none(levels.HGL),
                "plunges": levels.plunges if levels.state else None,
                "state": levels.state or None,
            }
            for (K, head_loss), levels in zip(self.inflows, self.inflow_levels, strict=True)
        ]
        return {
            **verdict,
            "K": self.K,
            "head_loss": self.head_loss,
            "EGL": _finite_or_none(self.EGL),
            "freeboard": _finite_or_none(self.freeboard),
            "inflows": inflows,
            **{key: getattr(self, key) for key in REMARKS},
        }


def no_answer(what: str, why: str = "") -> str:
    """The note for a result that could not be worked out."""
    return f"There is no answer for {what}. {why}"


def _finite_or_none(value: float) -> float | None:
    return value if math.isfinite(value) else None
