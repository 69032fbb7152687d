"""Applying every method to one manhole."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from os import PathLike
from typing import Any

from manholekb import load
from manholekb.encoding import code_page
from manholekb.engine import DESCRIPTION, Evaluator, Library, Outcome, Run, at
from manholekb.errors import UnknownIdError, suggest
from manholekb.manhole import Answer, Manhole, apply, read_description, read_manhole
from manholekb.spec.yamlfile import place_of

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

    def __init__(self, library: Library, manhole: Manhole, extrapolate: bool = False) -> None:
        self.library, self.manhole = library, manhole
        self.values = read_description(library, manhole.typed)
        scope = Evaluator(library.namespace(DESCRIPTION), self.values)
        given = (name for name in self.values if "." not in name)
        #: What all methods share. Its first roots are the outflow and the outlet velocity.
        self.flow = Outcome(scope, *_SHARED, *given)
        if error := self.flow.error():
            # What it can lack, once it has been read, is the outlet's invert.
            error.place = error.place or place_of(manhole.typed.get("outlet_diameter"))
            raise error
        methods = library.methods.values()
        answers = [Answer(apply(method, self.values, Run(extrapolate))) for method in methods]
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
        """Over the methods that give a value, without those whose loss includes the drop."""
        alike = [answer for answer in self.answers if answer.computed and not answer.includes_drop]
        return Spread(alike[0], alike[-1], len(alike)) if alike else None

    @property
    def notes(self) -> list[str]:
        """The cautions that come from the description, whichever the method."""
        loose = any(given.tolerance is not None for given in self.values.values())
        nominal = ["A comparison uses nominal values, not tolerances."] if loose else []
        return self.flow.notes() + nominal

    def as_json(self) -> dict[str, Any]:
        return {
            **self.manhole.heading,
            "outflow": at(self.flow.roots[0].value),
            "outlet_velocity": at(self.flow.roots[1].value),
            "methods": [answer.as_json() for answer in self.answers],
            "spread": self.spread and self.spread.as_json(),
            "notes": self.notes,
            "cautions": self.flow.cautions(),
        }


def compare(
    manhole: str | PathLike[str] | Mapping[str, Any],
    library: Library | None = None,
    extrapolate: bool = False,
    encoding: str | None = None,
) -> Comparison:
    """Compare the methods for a manhole file, or for a mapping with the same keys.

    >>> spread = compare("docs/examples/mh-12.yaml").spread
    >>> spread.low.K < spread.high.K
    True
    """
    with code_page(encoding):
        read = read_manhole(manhole)
    return Comparison(library or load(), read, extrapolate)
