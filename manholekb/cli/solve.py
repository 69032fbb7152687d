"""manholekb solve"""

from collections.abc import Sequence

import click

from manholekb.cli import options
from manholekb.cli.eval import print_result
from manholekb.engine import Run, solve_for


@click.command("solve")
@click.argument("id")
@click.option("--for", "unknown", required=True, metavar="NAME", help="The input to find.")
@click.option("--equals", required=True, metavar="VALUE", help="The value that ID must take.")
@options.values
@click.option("--to", metavar="UNIT", help="The unit of the answer.")
@options.digits()
@options.evaluating
def command(
    id: str, unknown: str, equals: str, values: Sequence[str], to: str, digits: int, **flags: bool
) -> None:
    """Find the input at which a symbol takes a value.

    Give the other inputs as for eval. No root, several roots and a step between branches are each
    reported, with exit code 3.
    """
    function, run = options.library()[id], Run(flags["extrapolate"])
    found = solve_for(function, unknown, equals, options.assignments(values), run)
    if flags["as_json"]:
        options.print_json(found.as_json(to))
        return
    how = f"In closed form, in SI: {found.formula}" if found.formula else "Found numerically."
    check = f"Check by substitution: {found.check.id} = {found.check.shown(None, digits)}"
    print_result(f"{found.unknown} = {found.shown(to, digits)}", found, how, check)
