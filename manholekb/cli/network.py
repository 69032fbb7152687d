"""manholekb network"""

import sys
from functools import cache
from typing import Any

import click

from manholekb.cli import options
from manholekb.errors import OutOfRangeError
from manholekb.units import System


@click.command("network")
@click.argument("file")
@click.option(
    "--method", default="hec22", metavar="ID", help="For the manholes. By default, hec22."
)
@click.option(
    "--flow",
    type=click.Choice(["varied", "uniform"], case_sensitive=False),
    default="varied",
    help="Compute the backwater, which is the default, or follow HEC-22's hand procedure.",
)
@click.option("--envelope", is_flag=True, help="Add the lowest and highest level by any method.")
@click.option(
    "--profile", multiple=True, metavar="NODE", help="Draw the run from here down. Repeatable."
)
@click.option(
    "--explain", multiple=True, metavar="NODE", help="Give this manhole's working. Repeatable."
)
@click.option("--benching", metavar="FLOOR", help="For each manhole that gives none.")
@click.option("--diameter", metavar="LENGTH", help="For each manhole that gives none.")
@click.option("--results", metavar="MODEL.out", help="A SWMM model's flows; else SWMM is run.")
@options.outputs(
    "Save a report as .html, .pdf or .docx, tables as .csv or .xlsx, or the audit record as .json.",
    "OUT",
)
@options.units
@options.decimal
@options.evaluating
def command(
    file: str,
    outputs: tuple[str, ...],
    profile: tuple[str, ...],
    explain: tuple[str, ...],
    units: System | None,
    as_json: bool,
    **how: Any,
) -> None:
    """Give the grade lines and the freeboard at every manhole of a network.

    FILE is a network file, a workbook or a SWMM model; "manholekb new --network" writes a file to
    start from. The exit code is 1 if a check fails or an energy level is above a rim.
    """
    from manholekb import tabular
    from manholekb.network import grade_line
    from manholekb.network.report.document import NetworkReport
    from manholekb.network.report.tables import save_table
    from manholekb.report import output
    from manholekb.report.render import terminal

    options.expect_many_objects()
    formats = {path: output.format_of(path, ".json", *tabular.SUFFIXES) for path in outputs}
    options.check_outputs(outputs, file)
    progress = options.progress_by_the_clock("Working the network")
    line = grade_line(file, options.library(), progress=progress, tell=options.tell, **how)
    for read in line.network.draft.files:
        output.refuse_inputs(outputs, str(read), line.library)
    report = NetworkReport(line, units, profile, explain)

    @cache
    def fingerprint() -> str:
        from manholekb.record import make

        return make.fingerprint(line)

    def write(path: str) -> None:
        if formats[path] in tabular.SUFFIXES:
            save_table(line, path, units)
        elif formats[path] == ".json":
            from manholekb.record.make import save_record

            save_record(line, path)
        else:
            output.save(report.sheet(formats[path], fingerprint()), path)

    summary = report.summary(working=not set(formats.values()) & set(output.SUFFIXES))
    options.write_all(outputs, write)
    if as_json:
        options.print_json(line.as_json())
    else:
        terminal.show(summary)
    if not line.passed:
        sys.exit(1)
    if line.extrapolated and not line.extrapolate:
        options.tell("The pass rests on extrapolated levels. Add --extrapolate to accept them.")
        sys.exit(OutOfRangeError.exit_code)
