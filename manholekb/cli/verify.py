"""manholekb verify"""

import sys
from dataclasses import asdict

import click

from manholekb.cli import options

_HEADLINES = {
    "reproduced": "Reproduced: the record is intact, and today's knowledge gives the same results.",
    "altered": "ALTERED: the record has been edited since it was made.",
    "changed": "CHANGED: the record is intact, but the knowledge has changed since it was made.",
}
_IN_PART = "Reproduced: the record is intact, but not all of it was tried with today's knowledge."


@click.command("verify")
@click.argument("record", metavar="RECORD.json")
@options.encoding
@options.as_json
def command(record: str, as_json: bool) -> None:
    """Replay an audit record of calc, compare or network. It needs no other file."""
    from manholekb.record.verify import verify

    verdict = verify(record, options.packs())
    if as_json:
        options.print_json(asdict(verdict))
    else:
        in_part = verdict.status == "reproduced" and verdict.absent
        click.echo(_IN_PART if in_part else _HEADLINES[verdict.status])
        for line in (*verdict.findings, *verdict.remarks):
            click.echo(f"  {line}")
        if verdict.status != "altered":
            click.echo(f"Fingerprint {verdict.fingerprint}")
    if verdict.status != "reproduced":
        sys.exit(1)
