"""manholekb swmm"""

import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import click

from manholekb.cli import options
from manholekb.errors import InputError
from manholekb.files import all_or_none, write_whole


def _files(flag: str, help: str) -> Callable[[Any], Any]:
    """An option that names a file, and may be given several times."""
    return click.option(flag, f"{flag[2:]}s", multiple=True, metavar="FILE", help=help)


@click.command("swmm")
@click.argument("model", metavar="MODEL.inp")
@click.option("--method", required=True, metavar="METHOD", help="Such as hec22 or young1999.")
@options.outputs("The new model. Without it, a dry run.", "NEW.inp")
@click.option("--diameter", metavar="LENGTH", help="Of each chamber, with its unit.")
@click.option(
    "--benching", metavar="FLOOR", help="Of each chamber: flat, depressed, half, full or improved."
)
@click.option(
    "--shape", metavar="SHAPE", help="Of each chamber: circular (default) or rectangular."
)
@click.option(
    "--manholes", metavar="TABLE", help="Values for each node, in a CSV file or workbook."
)
@click.option("--results", metavar="MODEL.out", help="Take flows from this; else SWMM is run.")
@click.option("--ignore-lateral", is_flag=True, help="Take lateral inflow as arriving by pipe.")
@click.option("--stand-in", is_flag=True, help="Use hec22 where the method gives no value.")
@click.option("--replace", is_flag=True, help="Replace the Kentry and Kexit that a manhole has.")
@click.option(
    "--iterate",
    type=click.IntRange(2, 100),
    is_flag=False,
    flag_value=10,
    metavar="[PASSES]",
    help="Run and assign again until the levels settle, in at most so many passes (10).",
)
@_files("--report", "List every node, as .html, .pdf, .csv or .xlsx.")
@click.option("--explain", metavar="NODE", help="Print this manhole's calculation sheet.")
@_files("--sheet", "Save that sheet, as .md, .html, .pdf or .docx.")
@click.option("--rerun", is_flag=True, help="Run the new model; report its losses and levels.")
@options.digits(help="Significant figures on that sheet.")
@options.decimal
@options.evaluating
def command(
    model: str,
    outputs: tuple[str, ...],
    reports: tuple[str, ...],
    explain: str | None,
    sheets: tuple[str, ...],
    digits: int,
    iterate: int | None,
    rerun: bool,
    as_json: bool,
    **how: Any,
) -> None:
    """Write each manhole's losses into a SWMM model, as Kentry and Kexit on its conduits."""
    from manholekb import tabular
    from manholekb.report.output import format_of, save
    from manholekb.report.render import terminal
    from manholekb.swmm import assign
    from manholekb.swmm.report import LossReport
    from manholekb.swmm.simulation import relative_paths

    options.expect_many_objects()
    # A run may take long, so every output is checked before it.
    formats = {report: format_of(report, *tabular.SUFFIXES) for report in reports}
    for sheet in sheets:
        format_of(sheet)
    if sheets and explain is None:
        raise InputError("--sheet saves the sheet of one manhole; name it with --explain NODE")
    paths = [*outputs, *reports, *sheets]
    _check_names(outputs, paths)
    options.check_outputs(paths, model, how["manholes"], how["results"])

    assignment = assign(model, library=options.library(), tell=options.tell, **how)
    # Looking the node up now refuses a wrong id before any further run.
    explained = None if explain is None else assignment[explain].node.name
    if iterate:
        assignment.iterate(iterate)
    if rerun:
        assignment.rerun()
    report = LossReport(assignment)
    explanation = report.explain(assignment[explained], digits) if explained else None

    with all_or_none():
        for path, suffix in formats.items():
            if suffix in tabular.SUFFIXES:
                tabular.write_table(path, report.table())
            else:
                save(report.document(suffix), path)
        for path in sheets:
            assert explanation
            save(explanation, path)
        for path in outputs:
            write_whole(path, assignment.data)

    if as_json:
        options.print_json(report.as_json())
    else:
        terminal.show(explanation if explanation and not sheets else report.summary())
    for text in report.warnings():
        options.tell(f"warning: {text}")
    if any(relative_paths(assignment.model.source)):
        _warn_of_moved_models(model, outputs)
    if not (reports or explained or as_json) and any(site.detail for site in assignment.sites):
        options.tell("For each manhole's full reason, add --report FILE or --explain NODE.")
    for path in paths:
        options.tell(f"Wrote {path}")
    if not outputs:
        options.tell("No model was written; add -o NEW.inp.")


def _check_names(new_models: Sequence[str], every_output: Sequence[str]) -> None:
    for path in new_models:
        if Path(path).suffix.lower() != ".inp":
            cure = "so end it in .inp; see --report, --sheet"
            raise InputError(f"{path}: -o is the new model, {cure}")
    if len({os.path.normcase(os.path.realpath(path)) for path in every_output}) < len(every_output):
        raise InputError("two outputs have the same name; give each its own")


def _warn_of_moved_models(model: str, new_models: Sequence[str]) -> None:
    """Warn of each new model that is in another folder than the data files that it names."""
    for path in new_models:
        if Path(path).resolve().parent != Path(model).resolve().parent:
            options.tell(
                f"warning: {model} reads files from its own folder; keep {path} beside it."
            )
