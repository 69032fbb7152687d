"""manholekb table"""

from collections.abc import Sequence
from typing import Any

import click

from manholekb.cli import options


@click.command("table")
@click.argument("id", metavar="ID|METHOD")
@options.values
@options.outputs(
    "Write .md .html .pdf .docx .txt .tex .csv .tsv or .xlsx, or a plot as .svg or .png.", "FILE"
)
@click.option("--to", metavar="UNIT", help="The unit of the result, or of a method's head loss.")
@options.digits()
@options.evaluating
def command(
    id: str, values: Sequence[str], outputs: Sequence[str], as_json: bool, **how: Any
) -> None:
    """Make a design table or plot, or print a published table.

    Sweep one or two inputs, as s=1..2.5..0.5m (FROM..TO..STEP) or "V_o=1;1.5;2 m/s", and fix the
    rest. The first swept input runs down the page. With no inputs, a source's own table is printed.
    """
    from manholekb.report.render import terminal
    from manholekb.sweep import design_table, save_table, table_document

    table = design_table(options.library(), id, options.assignments(values), **how)
    options.write_all(outputs, lambda output: save_table(table, output), "Written to")
    if as_json:
        options.print_json(table.as_json())
    elif not outputs:
        terminal.show(table_document(table))
