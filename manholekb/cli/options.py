"""What the commands share: options, the library, NAME=VALUE arguments and output."""

import gc
import json
import time
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from typing import Any, TypeVar

import click

import manholekb
from manholekb.encoding import code_page
from manholekb.errors import InputError
from manholekb.files import all_or_none, refuse_overwrite, require_writable
from manholekb.units import DIGITS

_Command = TypeVar("_Command", bound=Callable[..., Any])
#: In s, the wait for the first line of progress. It doubles, so that long work does not chatter.
_FIRST_PAUSE, _LONGEST_PAUSE = 2.0, 10.0
#: Work of fewer parts is slow only once, as its formulas are compiled, and a share says little.
_LEAST_WORK = 20
_libraries: list[manholekb.Library] = []

extrapolate = click.option(
    "--extrapolate", is_flag=True, help="Compute outside a published range, and mark the result."
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
as_printed = click.option(
    "--as-printed", is_flag=True, help="Evaluate misprinted formulas as the source prints them."
)
units = click.option(
    "--units",
    type=click.Choice(["si", "us"], case_sensitive=False),
    help="The units to show. By default, those of the inputs.",
)
workbook_sheet = click.option("--sheet", metavar="NAME", help="The sheet of a workbook to read.")
decimal = click.option("--decimal", type=click.Choice([".", ","]), help="The table's decimal mark.")
values = click.argument("values", nargs=-1, metavar="NAME=VALUE...")
encoding = click.option(
    "--encoding",
    metavar="NAME",
    expose_value=False,
    callback=lambda context, _, name: context.with_resource(code_page(name)),
    help="The code page of any file that is not Unicode, such as cp1250.",
)


def digits(
    default: int | None = DIGITS, help: str = "Significant figures. Levels keep 1 mm or 0.01 ft."
) -> Callable[[_Command], _Command]:
    return click.option("--digits", type=click.IntRange(1, 12), default=default, help=help)


def outputs(help: str, metavar: str = "SHEET") -> Callable[[_Command], _Command]:
    """`-o`, which may be given any number of times."""
    text = f"{help} Repeatable."
    return click.option("-o", "--output", "outputs", metavar=metavar, multiple=True, help=text)


def evaluating(command: _Command) -> _Command:
    """The options that a command which evaluates ends with."""
    return encoding(extrapolate(as_json(command)))


def check_outputs(paths: Iterable[str], *inputs: str | None) -> None:
    """Refuse an output that cannot be written, before any long work."""
    for path in paths:
        refuse_overwrite(path, *filter(None, inputs))
        require_writable(path)


def write_all(paths: Sequence[str], write: Callable[[str], object], said: str = "Wrote") -> None:
    """Write every output, or else none."""
    with all_or_none():
        for path in paths:
            write(path)
    for path in paths:
        tell(f"{said} {path}")


def packs() -> tuple[str, ...]:
    """The paths given with --specs."""
    return tuple(click.get_current_context().find_root().params["specs"])


def library() -> manholekb.Library:
    """The library with the packs of --specs. `store_libraries` later keeps what it has read."""
    _libraries.append(manholekb.load(*packs()))
    return _libraries[-1]


def store_libraries() -> None:
    """Keep in the cache what the command has resolved, so that the next starts sooner."""
    while _libraries:
        _libraries.pop().store()


def assignments(arguments: Iterable[str]) -> dict[str, str]:
    """NAME=VALUE arguments. A word with no `=` continues the value before it: `s=1.5 m`."""
    found: dict[str, str] = {}
    name = ""
    for argument in arguments:
        left, sign, value = argument.partition("=")
        if not sign and name:
            found[name] += f" {argument}"
            continue
        name = left.strip()
        if not (sign and name):
            raise InputError(f"cannot read '{argument}'; write inputs as NAME=VALUE, as in s=1.5m")
        if name in found:
            raise InputError(f"{name} is given twice; keep one")
        found[name] = value
    return found


def progress(noun: str) -> Callable[[int, int], None]:
    """A line for each tenth of long work, or for each 100,000 rows if their number is unknown."""
    told = 0

    def report(done: int, size: int) -> None:
        nonlocal told
        if done - told >= max(size // 10 if done <= size else 100_000, 10_000) and done != size:
            told = done
            tell(f"{done:,} {noun} done" + (f" ({done / size:.0%})" if done < size else ""))

    return report


def progress_by_the_clock(work: str) -> Callable[[int, int], None]:
    """A line now and then on work that is slow, and none on quick work."""
    pause = _FIRST_PAUSE
    due = time.monotonic() + pause

    def report(done: int, size: int) -> None:
        nonlocal due, pause
        if time.monotonic() >= due and done < size and size >= _LEAST_WORK:
            pause = min(2 * pause, _LONGEST_PAUSE)
            due = time.monotonic() + pause
            tell(f"{work}: {done / size:.0%} done")

    return report


def expect_many_objects(count: int = 100_000) -> None:
    """For a command whose many small objects last to its end, so that they are seldom searched."""
    gc.set_threshold(count)


def print_json(data: Any) -> None:
    """In blocks, as the pieces of a large network would fill the memory."""
    pieces = json.JSONEncoder(indent=2, allow_nan=False).iterencode(data)
    while block := "".join(islice(pieces, 100_000)):
        click.echo(block, nl=False)
    click.echo()


def tell(message: str) -> None:
    """Say something that is not a result."""
    click.echo(message, err=True)
