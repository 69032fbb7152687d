"""manholekb eval"""

from collections.abc import Iterator, Sequence

import click

from manholekb.cli import options
from manholekb.engine import NOT_COVERED, Result, by_work
from manholekb.units import format_value


@click.command("eval")
@click.argument("id")
@options.values
@click.option("--to", metavar="UNIT", help="The unit of the result.")
@options.digits()
@options.encoding
@options.as_printed
@options.extrapolate
@options.as_json
def command(
    id: str, values: Sequence[str], to: str, digits: int, as_json: bool, **how: bool
) -> None:
    """Evaluate a symbol.

    Give its inputs, or any intermediate symbol, with units: s=1.5m V_o="4 ft/s". A list is written
    as in YAML: inflows="[{Q: 90 L/s, D: 300 mm, psi: 135 deg}]".
    """
    function = options.library()[id]
    result = function.evaluate(options.assignments(values), **how)
    if how["as_printed"] and not result.as_printed:
        options.tell("No formula in this result has a printed form that differs.")
    if as_json:
        options.print_json(result.as_json(to))
    else:
        headline = f"{result.id} = {result.shown(to, digits)}"
        print_result(headline, result, *_intervals(result, to, digits))


def _intervals(result: Result, to: str | None, digits: int) -> Iterator[str]:
    unit = result.unit_for(to)
    for interval in result.intervals:
        drivers = ", ".join(f"{d.range.label} {d.share:.0%}" for d in interval.drivers)
        ends = (interval.low, interval.high)
        span = " to ".join(format_value(end, unit, digits, result.step.level) for end in ends)
        yield f"Interval: {span}" + (f"; driven by {drivers}" if drivers else "")
        yield from interval.cautions
    if result.intervals:
        yield NOT_COVERED


def print_result(headline: str, result: Result, *details: str) -> None:
    """The value, and with it all that a reader must know before trusting it."""
    marks = {"EXTRAPOLATED": result.status != "ok", "AS PRINTED": result.as_printed}
    click.echo(headline + "".join(f"  [{mark}]" for mark, shown in marks.items() if shown))
    sources = (f"Source: {work}" for work in by_work(result.outcome.citations()))
    cautions = result.cautions
    errata = (text for text in result.errata if text not in cautions)
    notes = (f"Note: {text}" for text in result.notes if text not in cautions)
    for text in (*(f"Caution: {text}" for text in cautions), *details, *sources, *errata, *notes):
        click.echo(f"  {text}")
