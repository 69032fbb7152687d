"""The section of a sheet that says how far its results can move, and why."""

from collections.abc import Iterator

from manholekb.engine import NOT_COVERED, Interval, Range, Step, Worked
from manholekb.report import document as doc
from manholekb.report.definition import Typesetter
from manholekb.report.numbers import Numbers, quantity, telling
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


def uncertainty(worked: Worked, numbers: Numbers) -> Iterator[doc.Block]:
    """Nothing, unless an input has a tolerance or a published spread is used."""
    if not worked.uncertainty.ranges:
        return

    def label(one: Range) -> doc.Text:
        if one.key[0] not in worked.namespace.own:
            return one.label
        return Typesetter(worked.namespace, str(one.item + 1)).name(one.key[0])

    def drivers(interval: Interval) -> doc.Text:
        chief = (d for d in interval.drivers[:_MOST_DRIVERS] if d.share >= 0.005)
        shares = doc.joined(", ", [[label(d.range), f" {d.share:.0%}"] for d in chief])
        return [shares, " (by sampling)" if interval.method == "sampling" else ""]

    rows: list[list[doc.Text]] = []
    for one in worked.uncertainty.ranges:
        published = one.published and "." in one.key[0]
        ends = span(one.low, one.high, in_system(one.unit, numbers.system), DIGITS, False)
        rows.append([label(one), ends, "published spread" if published else "stated in the inputs"])
    yield doc.Table(["Varied", "Range", "Basis"], rows)
    rows = []
    for (name, item), interval in worked.intervals.items():
        step, setter = worked.scope.step(name), Typesetter(worked.namespace, str(item + 1))
        ends = extent(numbers, step, item, interval)
        rows.append([setter.name(name), numbers.value(step, item), ends, drivers(interval)])
    if rows:
        yield doc.Table(["Result", "Value", "Interval", "Driven by"], rows)
    yield from (doc.Callout("warning", text) for text in worked.tolerance_cautions)
    yield doc.Paragraph(f"{NOT_COVERED} {_SHARES}", small=True)
