"""manholekb compare"""

from typing import Any

import click

from manholekb.cli import options


@click.command("compare")
@click.argument("file", metavar="MANHOLE.yaml")
@options.outputs("Save it, with a plot and the working, as .md, .html, .pdf, .docx or .txt.")
@options.units
@options.digits(None)
@options.evaluating
def command(
    file: str, outputs: tuple[str, ...], extrapolate: bool, as_json: bool, **shown: Any
) -> None:
    """Compare every method's head loss for one manhole."""
    from manholekb.compare import compare, report
    from manholekb.report.output import format_of, refuse_inputs, save
    from manholekb.report.render import terminal

    for output in outputs:
        format_of(output)
    comparison = compare(file, options.library(), extrapolate)
    refuse_inputs(outputs, file, comparison.library)
    if outputs:
        document = report.sheet(comparison, **shown)
        options.write_all(outputs, lambda output: save(document, output))
        for caution in comparison.flow.cautions():
            options.tell(f"Caution: {caution}")
    if as_json:
        options.print_json(comparison.as_json())
    elif not outputs:
        terminal.show(report.summary(comparison, **shown))
