"""manholekb compare"""

from functools import cache
from typing import Any

import click

from manholekb.cli import options


@click.command("compare")
@click.argument("file", metavar="MANHOLE.yaml")
@click.option("--method", metavar="ID", help="Work through this method alone.")
@click.option(
    "-v", "--verbose", is_flag=True, help="Add sources and notes; on a sheet, the pipes' geometry."
)
@options.outputs("Save its sheet as .md, .html, .pdf, .docx or .txt, or its audit record as .json.")
@options.units
@options.digits(None)
@options.evaluating
def command(
    file: str,
    method: str | None,
    outputs: tuple[str, ...],
    extrapolate: bool,
    as_json: bool,
    **shown: Any,
) -> None:
    """Give one manhole's levels and head loss by every method, or by one."""
    options.expect_many_objects(400_000)  # It makes about half as many, and frees few.
    from manholekb.compare import compare, report
    from manholekb.record.make import fingerprint, save_record
    from manholekb.report.output import format_of, refuse_inputs, save
    from manholekb.report.render import terminal

    formats = {output: format_of(output, ".json") for output in outputs}
    found = compare(file, options.library(), extrapolate, method=method)
    refuse_inputs(outputs, file, found.library)
    sheet = cache(lambda: report.sheet(found, fingerprint=fingerprint(found), **shown))
    options.write_all(
        outputs, lambda x: save_record(found, x) if formats[x] == ".json" else save(sheet(), x)
    )
    if outputs:
        alone = found[method] if method else None
        if alone and not alone.computed:
            options.tell(f"{method} gives no value: {alone.reason}")
        for caution in dict.fromkeys([*found.flow.cautions(), *(alone.cautions if alone else ())]):
            options.tell(f"Caution: {caution}")
    if as_json:
        options.print_json(found.as_json())
    elif not outputs and method:
        terminal.show(report.sheet(found, terminal=True, **shown))
    elif not outputs:
        terminal.show(report.summary(found, **shown))
