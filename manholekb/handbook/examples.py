"""A symbol's worked example."""

from collections.abc import Iterator, Mapping
from typing import Any

from manholekb.check.examples import evaluate, failure
from manholekb.engine import Namespace, Outcome
from manholekb.errors import SpecError
from manholekb.handbook.book import Book
from manholekb.report import document as doc
from manholekb.report.items import in_words
from manholekb.report.numbers import Numbers
from manholekb.report.step import StepWriter, equated, sentence, small
from manholekb.report.working import name_of
from manholekb.spec.model import Example, Solves, Symbol, Use
from manholekb.spec.yamlfile import is_null
from manholekb.units import system_of

#: The steps before the last that are written out. Earlier ones show only their values.
_WRITTEN_OUT = 3


def candidates(symbol: Symbol) -> list[Example]:
    """Its examples that have a value: those within range first, and then those in print."""
    found = (one for one in symbol.examples if one.expect is not None and not one.of)
    return sorted(found, key=lambda one: (one.extrapolate, not one.cite, one.outcome == "noted"))


def worked_example(book: Book, namespace: Namespace, symbol: Symbol) -> Iterator[doc.Block]:
    if not (examples := candidates(symbol)):
        yield from [doc.Paragraph("None is recorded.")] if symbol.definition else ()
        return
    example = examples[0]
    given = keys_as_typed(example.given)
    about = sentence(example.about) if example.about else ""
    if about or given:
        yield doc.Paragraph(doc.joined(" ", [about, given and f"Given {given}."]))
    if not book.markdown:
        try:
            outcome = evaluate(namespace, symbol.name, example)
            fault = failure(outcome, example)
        except SpecError as error:
            fault = error
        if fault:
            yield doc.Callout("bad", [doc.Strong("This example FAILS: "), fault.message])
            return
        yield from _working(outcome)
    origin = f"Printed in {example.cite}" if example.cite else "Computed independently"
    within = f", to be met within {example.tolerance}" if example.tolerance else ""
    outside = ", by extrapolating" if example.extrapolate else ""
    yield doc.Paragraph(f"{origin}: {symbol.name} = {as_typed(example.expect)}{within}{outside}.")


def as_typed(value: Any) -> str:
    """A value, a list or an item, in words and with its numbers as they were typed."""
    if isinstance(value, Mapping):
        return f"({keys_as_typed(value)})"
    if isinstance(value, list):
        return in_words(list(map(as_typed, value))) or "none"
    return str(value)


def keys_as_typed(keys: Mapping[str, Any]) -> str:
    return ", ".join(f"{key} = {as_typed(x)}" for key, x in keys.items() if not is_null(x))


def _working(outcome: Outcome) -> Iterator[doc.Block]:
    root = outcome.roots[0]
    units = (s.given.unit for s in outcome.steps if s.origin == "given" and s.given)
    numbers = Numbers("us" if any(u and system_of(u) == "us" for u in units) else "si")
    own = [s for s in outcome.steps[: outcome.steps.index(root) + 1] if s.scope is root.scope]
    steps = [s for s in own if s.origin == "defined"]
    early, late = steps[: -_WRITTEN_OUT - 1], steps[-_WRITTEN_OUT - 1 :]
    if values := [equated(name_of(s), numbers.value(s)) for s in own if s.origin == "default"]:
        yield small("By default, ", doc.joined(", ", values), ".")
    if values := [equated(name_of(s), numbers.value(s)) for s in early]:
        yield small("Earlier steps give ", doc.joined("; ", values), ".")
    for step in late:
        chain = [step]
        while (inner := chain[-1].inner) and not is_solved(chain[-1].symbol):
            chain.append(inner)
        yield from StepWriter(outcome, numbers, chain[-1], chain[:-1]).blocks()
        if isinstance(chain[-1].symbol.definition, Solves):
            later = dict.fromkeys(one for one, _ in chain[-1].later if one.origin == "defined")
            yield from (b for one in later for b in StepWriter(outcome, numbers, one).blocks())
    for text in outcome.messages("range", "tested"):
        yield doc.Callout("note", sentence(text))


def is_solved(symbol: Symbol) -> bool:
    return isinstance(symbol.definition, Use) and symbol.definition.equals is not None
