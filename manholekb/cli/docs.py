"""manholekb docs"""

from pathlib import Path

import click

from manholekb.cli import options
from manholekb.errors import InputError
from manholekb.extras import require


@click.command("docs")
@click.option(
    "-o",
    "--output",
    "outputs",
    multiple=True,
    required=True,
    metavar="FOLDER",
    type=click.Path(file_okay=False, path_type=Path),
    help="Where to put it. Other files there are left alone.",
)
@click.option("--curves/--no-curves", default=True, help="Draw curves, which takes the most time.")
@options.encoding
def command(outputs: tuple[Path, ...], curves: bool) -> None:
    """Build the handbook, packs included, as a site that calculates offline."""
    from manholekb.handbook.folder import write_folders
    from manholekb.handbook.site import site

    options.expect_many_objects()
    library = options.library()
    if curves:
        try:
            require("matplotlib", "plots")
        except InputError as missing:
            options.tell(f"Curves are left out: {missing}")
            curves = False
    options.tell("Building the handbook. The first time takes longest, as it proves derivations.")
    write_folders(outputs, site(library, curves))
    for output in outputs:
        options.tell(f"Open {output / 'index.html'}")
