"""manholekb list"""

import shutil
import sys
from collections.abc import Sequence
from textwrap import fill

import click

from manholekb.cli import options
from manholekb.handbook.catalogue import find


@click.command("list")
@click.argument("text", nargs=-1, metavar="[TEXT]...")
@options.encoding
@options.as_json
def command(text: Sequence[str], as_json: bool) -> None:
    """Find symbols and methods.

    Search by the job, as in "drop shaft". Every word of TEXT must be in the topic, id, meaning,
    citation, pack or kind (method, formula, table, data, value or input). Main results come first.
    """
    words = " ".join(text)
    found = find(options.library(), words)
    if as_json:
        options.print_json([one.as_json() for one in found])
        return
    if not found:
        options.tell(f"Nothing matches '{words}'; try fewer or shorter words.")
    width = max((len(one.topic.id) for one in found), default=0)
    columns = max(shutil.get_terminal_size().columns, width + 40)
    for n, one in enumerate(found):
        if n and found[n - 1].main and not one.main:
            click.echo("\nOther results, intermediate steps and inputs:")
        unit = f" [{one.unit}]" if one.unit not in ("", "1") else ""
        pack = f" [pack {one.topic.pack}]" if one.topic.pack else ""
        line = f"{one.topic.id:{width}}  {one.kind:7}  {one.topic.about}{unit}{pack}".rstrip()
        if sys.stdout.isatty():
            line = fill(line, columns, subsequent_indent=" " * (width + 11))
        click.echo(line)
