"""Applying every method to one manhole."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from manholekb import load
from manholekb.compare.answer import Answer
from manholekb.encoding import code_page
from manholekb.engine.inputs import Given, arrange, read_items, read_value
from manholekb.engine.library import Library
from manholekb.engine.methods import DESCRIPTION, check_description, description_inputs
from manholekb.engine.outcome import Outcome
from manholekb.engine.scope import Run, Scope
from manholekb.engine.steps import at
from manholekb.errors import DomainError, InputError, UnknownIdError, suggest
from manholekb.spec.manhole import Manhole, describe, read_manhole
from manholekb.spec.yamlfile import place_of, read_yaml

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
        self.values = _read(library, manhole)
        scope = Scope(library.namespace(DESCRIPTION), self.values)
        given = (name for name in self.values if "." not in name)
        #: What all methods share. Its first roots are the outflow and the outlet velocity.
        self.flow = Outcome(scope, *_SHARED, *given)
        if error := self.flow.error():
            # What it can lack, once it has been read, is the outlet's invert.
            error.place = error.place or place_of(manhole.typed.get("outlet_diameter"))
            raise error
        methods = library.methods.values()
        answers = [Answer(method.apply(self.values, Run(extrapolate))) for method in methods]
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
        return self.flow.notes() + ["A comparison uses nominal values, not tolerances."] * loose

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
    """Compare the methods for a manhole file, or for a mapping with the same keys."""
    if isinstance(manhole, Mapping):
        read = describe(manhole)
    else:
        with code_page(encoding):
            read = read_manhole(read_yaml(Path(manhole)))
    return Comparison(library or load(), read, extrapolate)


def _read(library: Library, manhole: Manhole) -> dict[str, Given]:
    """The values of a description, refused if they cannot be."""
    known, singles, lists = description_inputs(library), {}, {}
    for name, typed in manhole.typed.items():
        if name not in known:
            raise InputError(f"a manhole has no key '{name}'{suggest(name, known)}")
        if known[name].fields:
            lists[known[name]] = read_items(known[name], typed)
        else:
            singles[known[name]] = read_value(known[name], typed)
    values, shape = arrange(singles, lists)
    if shape:
        raise InputError("a comparison is of one manhole; give single values, not arrays")
    for finding in check_description(library, values).findings:
        name, _, field = finding.step.name.partition(".")
        pipes = manhole.typed["inflows"]
        if field:
            node = pipes[int(finding.holds(0).argmax())].get(field)
        else:
            instead = finding.step.symbol.instead
            keys = [name, *(instead.expr.names if instead else ())]
            typed = (manhole.typed[key] for key in keys if key in manhole.typed)
            node = next(typed, pipes[0].get("flow") if pipes else None)
        raise DomainError(finding.message(), place_of(node))
    return values
