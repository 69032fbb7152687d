"""The section of a sheet that says how far its results can move, and why."""

from collections.abc import Iterator

from manholekb.engine import NOT_COVERED, Interval, Range, Step, Worked
from manholekb.report import document as doc
from manholekb.report.definition import typed
from manholekb.report.glossary import Glossary
from manholekb.report.numbers import Numbers, quantity, telling
from manholekb.report.prose import as_sentence
from manholekb.report.typesetter import Typesetter
from manholekb.units import DIGITS, Unit, in_system

_MOST_DRIVERS = 4
_SHARES = (
    "A share is the part of the total swing that one range causes alone: by the derivative of the "
    "result or, where marked, by sampling."
)


def span(low: float, high: float, unit: Unit, digits: int, level: bool) -> doc.Text:
    digits = telling([low, high], unit, digits)
    return [quantity(low, unit, digits, level), " to ", quantity(high, unit, digits, level)]


def extent(numbers: Numbers, step: Step, item: int, found: Interval) -> doc.Text:
    return span(found.low, found.high, numbers.unit(step), numbers.digits(step, item), step.level)


def inside_tolerances(worked: Worked) -> list[doc.Text]:
    """The cautions that hold only in part of the tolerances."""
    if not worked.tolerance_cautions:
        return []
    read = Glossary(worked.namespace, worked.names)
    return [as_sentence(read(text)) for text in worked.tolerance_cautions]


def uncertainty(worked: Worked, numbers: Numbers) -> Iterator[doc.Block]:
    """Nothing, unless an input has a tolerance or a published spread is used."""
    if not worked.uncertainty.ranges:
        return

    steps = {step.id: step for step in worked.outcome.steps}

    def named(step: Step, item: int) -> doc.Text:
        names = numbers.names_of(step) if step.items is not None else []
        name = Typesetter(step.scope.namespace).name(step.name)
        return [name, f" ({names[item]})" if names else ""]

    def label(one: Range) -> doc.Text:
        cell = doc.joined(", ", [*map(typed, one.key[1:])])
        return [named(steps[one.key[0]], one.item), [" (", cell, ")"] if cell else ""]

    def drivers(interval: Interval) -> doc.Text:
        chief = (d for d in interval.drivers[:_MOST_DRIVERS] if d.share >= 0.005)
        shares = doc.joined(", ", [[label(d.range), f" {d.share:.0%}"] for d in chief])
        return [shares, " (by sampling)" if interval.method == "sampling" else ""]

    rows: list[list[doc.Text]] = []
    for one in worked.uncertainty.ranges:
        published = one.published and "." in one.key[0]
        ends = span(one.low, one.high, in_system(one.unit, numbers.system), DIGITS, False)
        step = steps[one.key[0]]
        basis = f"published spread: {step.scope.cite(step.symbol)}"
        rows.append([label(one), ends, basis if published else "stated in the inputs"])
    yield doc.Table(["Varied", "Range", "Basis"], rows)
    rows = []
    for (name, item), interval in worked.intervals.items():
        step = worked.scope.step(name)
        ends = extent(numbers, step, item, interval)
        rows.append([named(step, item), numbers.value(step, item), ends, drivers(interval)])
    if rows:
        yield doc.Table(["Result", "Value", "Interval", "Driven by"], rows)
    yield from (doc.Callout("warning", text) for text in inside_tolerances(worked))
    yield doc.Paragraph(f"{NOT_COVERED} {_SHARES}", small=True)
