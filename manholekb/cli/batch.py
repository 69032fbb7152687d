"""manholekb batch"""

import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import click

from manholekb.cli import options
from manholekb.errors import first_few
from manholekb.files import all_or_none

if TYPE_CHECKING:
    from manholekb.batch import Summary


@click.command("batch")
@click.argument("id", metavar="ID|METHOD")
@click.argument("table")
@options.values
@options.outputs("A .csv, .tsv or .xlsx file to write.", "TABLE")
@click.option(
    "-c", "--column", "--map", multiple=True, metavar="NAME=HEADER", help="The column of an input."
)
@click.option("--to", metavar="UNIT", help="The unit of the result, or of a method's head loss.")
@options.workbook_sheet
@options.decimal
@options.digits(None, "Round the results to so many figures. Levels keep 1 mm or 0.01 ft.")
@options.evaluating
def command(
    id: str, table: str, values: Sequence[str], outputs: Sequence[str], as_json: bool, **how: Any
) -> None:
    """Evaluate a symbol or a manhole method for each row of a table.

    TABLE is a CSV file or a workbook with a column for each input, headed like "s [m]". The
    columns of inflow pipes are inflow1_diameter, inflow1_flow, inflow2_flow and so on. NAME=VALUE
    holds for every row. With no -o, CSV is printed. The exit code is 1 if any row has no result.
    """
    from manholekb.batch import Batch
    from manholekb.tabular.writer import csv_blocks

    options.check_outputs(outputs, table)
    fixed, columns = options.assignments(values), options.assignments(how.pop("column"))
    progress = options.progress("lines")
    batch = Batch(options.library(), id, table, fixed, columns, progress=progress, **how)
    with all_or_none():
        for output in outputs:
            batch.save(output)
    if as_json:
        rows = {} if outputs else {"rows": [*batch.records()]}
        saved = {"output": outputs[-1], "outputs": outputs} if outputs else {}
        options.print_json({**batch.summary.as_json(), **rows, **saved})
    else:
        for text in () if outputs else csv_blocks(batch.rows(), batch.table.style, "\n"):
            sys.stdout.write(text)
        _tell(batch.summary, batch.table.name, ", ".join(outputs), how["extrapolate"])
    if batch.summary.failed:
        sys.exit(1)


def _tell(summary: "Summary", table: str, output: str, extrapolated: bool) -> None:
    total = summary.counts.total()
    counts = ", ".join(f"{count:,} {status}" for status, count in summary.counts.most_common())
    read = (h if h.startswith(name) else f"{h} as {name}" for name, h in summary.columns.items())
    lines = [f"Columns read: {', '.join(read)}"]
    lines += [f"Columns not read: {', '.join(summary.unread)}"] if summary.unread else []
    if asides := [f"{line} '{text}'" for line, text in summary.passed_through.items()]:
        lines.append(f"Lines passed through as totals, notes or headings: {first_few(asides, 8)}")
    lines += summary.remarks("results", cautions=False)
    options.tell("\n  ".join([f"{summary.id} on {table}", *lines]))
    for failure in summary.failures:
        options.tell(failure)
    if more := summary.failed - len(summary.failures):
        options.tell(f"... and {more:,} more; see the reason column")
    if summary.counts["out_of_range"] and not extrapolated:
        options.tell("Where a formula allows it, --extrapolate gives a marked result out of range.")
    for text, first in summary.cautions.items():
        options.tell(f"{first}: Caution: {summary.counted(text, 'results')}")
    for text in summary.warnings:
        options.tell(f"warning: {text}")
    written = f"; written to {output}" if output else ""
    options.tell(f"{total:,} row{'' if total == 1 else 's'}: {counts}{written}")
