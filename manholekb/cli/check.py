"""manholekb check"""

import sys
import textwrap
from collections.abc import Sequence

import click

from manholekb.check.paths import check_paths
from manholekb.check.report import COUNTS, Report
from manholekb.cli import options


@click.command("check")
@click.argument("paths", nargs=-1, metavar="[PATH]...")
@options.encoding
@options.as_json
def command(paths: Sequence[str], as_json: bool) -> None:
    """Check specs: their examples, errata, measurements, proofs and ledgers.

    A PATH is a spec, a calculation or a folder of them. With none, all that is loaded is checked.
    """
    report = check_paths(paths, options.packs())
    if as_json:
        options.print_json(report.as_json())
    else:
        _print(report)
    sys.exit(1 if report.faults else 0)


def _print(report: Report) -> None:
    if report.agreements:
        click.echo("Against measurements (formula less measured):")
        width = max(len(agreement.id) for agreement in report.agreements)
        for agreement in report.agreements:
            about = textwrap.shorten(agreement.measured.about, 50, placeholder=" ...")
            click.echo(f"  {agreement.id:{width}}  {agreement}" + (f": {about}" if about else ""))
    for key, label in COUNTS.items():
        if report.counts[key] or key != "calculations":
            click.echo(f"{label}: {report.counts[key]}")
    for topic, ids in report.remarks.items():
        options.tell(f"warning: built-in symbols with {topic}: {_some(list(ids))}")
    for warning in report.warnings:
        message = f"warning: {warning.message}"
        options.tell(warning.place.show(message) if warning.place else message)
    for fault in report.faults:
        options.tell(str(fault))
    if report.skipped:
        options.tell(f"Evidence not run until these faults are mended: {_some(report.skipped)}")
    warnings = len(report.warnings) + sum(map(len, report.remarks.values()))
    found = f"{_many(len(report.faults), 'fault')}, {_many(warnings, 'warning')}"
    click.echo(f"{'FAILED' if report.faults else 'Passed'}: {found}")


def _some(ids: Sequence[str]) -> str:
    return ", ".join(ids[:3]) + (f" and {len(ids) - 3} more" if len(ids) > 3 else "")


def _many(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"
