"""manholekb trace"""

import json
from functools import cache, partial
from pathlib import Path
from typing import Any

import click

from manholekb.cli import options
from manholekb.files import write_whole

_LINE: dict[str, Any] = {"type": float, "nargs": 2, "metavar": "SLOPE INTERCEPT"}


@click.command("trace")
@click.argument("file")
@click.option("--distance", metavar="LENGTH", help="Between the two instruments: 4.4m.")
@options.outputs("Save it, with plots, as .md, .html, .pdf or .docx; or as .json.")
@click.option("--time", metavar="COLUMN", help='The column of times: "Clock [min]".')
@click.option("--upstream", metavar="COLUMN", help="The column of upstream readings.")
@click.option("--downstream", metavar="COLUMN", help="The column of downstream readings.")
@options.workbook_sheet
@options.decimal
@options.encoding
@click.option("--calibrate-upstream", "up", **_LINE, help="From reading to concentration.")
@click.option("--calibrate-downstream", "down", **_LINE, help="From reading to concentration.")
@click.option("--temperature", metavar="VALUE", help="Correct for water at this: 14degC.")
@click.option("--dye-exponent", metavar="PER_K", help="For a dye other than the published one.")
@click.option("--baseline/--no-baseline", default=True, help="Remove the background.")
@click.option("--baseline-window", metavar="TIME", help="The time averaged at each end: 10s.")
@click.option("--trim/--no-trim", default=True, help="Cut each curve where it fades.")
@click.option("--mass-balance/--no-mass-balance", default=True, help="Make the two areas equal.")
@click.option("--order", type=int, metavar="N", help="Fix the number of cells in series.")
@options.digits()
@options.extrapolate
@options.as_json
def command(
    file: str,
    distance: str | None,
    outputs: tuple[str, ...],
    up: tuple[float, float] | None,
    down: tuple[float, float] | None,
    order: int | None,
    digits: int,
    extrapolate: bool,
    as_json: bool,
    **preparation: Any,
) -> None:
    """Fit mixing models to a table of time, upstream and downstream tracer readings."""
    from manholekb import tracer
    from manholekb.report.output import format_of, save
    from manholekb.report.render import terminal

    formats = {output: format_of(output, ".json") for output in outputs}
    options.check_outputs(outputs, file)
    record = tracer.read_record(file, calibration=(up, down), kb=options.library(), **preparation)
    analysis = tracer.analyse(record, distance, order=order, extrapolate=extrapolate)
    title = f"Tracer analysis: {Path(file).name}"
    sheet = cache(partial(tracer.sheet, analysis, title, digits=digits))

    def write(output: str) -> None:
        if formats[output] == ".json":
            write_whole(output, json.dumps(analysis.as_json(), indent=2) + "\n")
        else:
            save(sheet(), output)

    options.write_all(outputs, write)
    for note in record.notes if outputs else ():
        options.tell(f"Note: {note}")
    if as_json:
        options.print_json(analysis.as_json())
    elif not outputs:
        terminal.show(sheet(brief=True))
