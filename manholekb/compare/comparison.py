"""Applying every method to one manhole."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from os import PathLike
from typing import Any

from manholekb import load
from manholekb.encoding import code_page
from manholekb.engine import DESCRIPTION, Evaluator, Library, Outcome, Run, at
from manholekb.errors import UnknownIdError, suggest
from manholekb.manhole import (
    Answer,
    Manhole,
    apply,
    read_description,
    read_manhole,
    score_basis,
    scores,
)

TOLERANCES = "A comparison uses nominal values, not tolerances."
_SHARED = ("outflow", "outlet_velocity", "inflow_velocity", "turn", "shape")
_ORDER = ("ok", "extrapolated", "out_of_range", "not_applicable")


@dataclass(frozen=True)
class Spread:
    """The lowest and the highest of `count` answers that measure the same loss."""

    low: Answer
    high: Answer
    count: int

    @property
    def status(self) -> str:
        return "ok" if self.low.status == self.high.status == "ok" else "extrapolated"

    def as_json(self) -> dict[str, Any]:
        ends = {"low": self.low, "high": self.high}
        found = {end: {"id": a.id, "K": a.K, "head_loss": a.head_loss} for end, a in ends.items()}
        return {**found, "count": self.count, "status": self.status}


class Comparison:
    """`answers` has one for each method, lowest K first. Index it by a method's id."""

    def __init__(
        self,
        library: Library,
        manhole: Manhole,
        extrapolate: bool = False,
        methods: Iterable[str] | None = None,
    ) -> None:
        self.library, self.manhole = library, manhole
        chosen = list(map(library.method, library.methods if methods is None else methods))
        self.extrapolate = extrapolate
        self.values = read_description(library, manhole.typed, manhole.labels)
        scope = Evaluator(library.namespace(DESCRIPTION), self.values)
        given = (name for name in self.values if "." not in name)
        #: What all methods share. Its first roots are the outflow and the outlet velocity.
        self.flow = Outcome(scope, *_SHARED, *given)
        if error := self.flow.error():
            raise error
        answers: list[Answer] = []
        for method in chosen:
            described = answers[0].applied.described if answers else None
            answers.append(Answer(apply(method, self.values, Run(extrapolate), described)))
        self.answers = sorted(
            answers,
            key=lambda a: (0, a.includes_drop, a.K) if a.computed else (_ORDER.index(a.status),),
        )

    def __iter__(self) -> Iterator[str]:
        return (answer.id for answer in self.answers)

    def __getitem__(self, id: str) -> Answer:
        found = {answer.id: answer for answer in self.answers}
        if id not in found:
            raise UnknownIdError(f"unknown method '{id}'{suggest(id, found)}")
        return found[id]

    @property
    def spread(self) -> Spread | None:
        """Over the methods that give a value, less any that is unreliable or includes the drop."""
        alike = [answer for answer in self.answers if answer.in_spread]
        return Spread(alike[0], alike[-1], len(alike)) if alike else None

    @property
    def notes(self) -> list[str]:
        """The cautions that come from the description, whichever the method."""
        loose = any(given.tolerance is not None for given in self.values.values())
        return self.flow.notes() + ([TOLERANCES] if loose else [])

    def as_json(self) -> dict[str, Any]:
        scored = scores(self.library)
        return {
            **self.manhole.heading,
            "outflow": at(self.flow.roots[0].value),
            "outlet_velocity": at(self.flow.roots[1].value),
            "water_depth": at(self.flow.scope.step("water_depth").value),
            "methods": [a.as_json() | {"score": scored[a.id].as_json()} for a in self.answers],
            "spread": self.spread and self.spread.as_json(),
            "score_basis": score_basis(self.library),
            "notes": self.notes,
            "cautions": self.flow.cautions(),
        }


def compare(
    manhole: str | PathLike[str] | Mapping[str, Any],
    library: Library | None = None,
    extrapolate: bool = False,
    encoding: str | None = None,
    method: str | None = None,
) -> Comparison:
    """Compare the methods for a manhole file, or for a mapping with the same keys.

    `method` names one to work through alone.

    >>> spread = compare("docs/examples/mh-12.yaml").spread
    >>> spread.low.K < spread.high.K
    True
    """
    with code_page(encoding):
        read = read_manhole(manhole)
    return Comparison(library or load(), read, extrapolate, [method] if method else None)
