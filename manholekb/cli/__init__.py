"""The command line. Each command is the `command` of a module, imported only when it is run."""

import atexit
import errno
import gc
import importlib
import io
import os
import signal
import sys
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NoReturn

import click

from manholekb.cli import options
from manholekb.errors import InputError, InputWarning, ManholeError, OutOfRangeError, suggest
from manholekb.version import __version__

COMMANDS = (
    *("list", "show", "eval", "solve", "calc", "verify", "compare", "network", "table"),
    *("docs", "new", "schema", "check", "batch", "swmm", "trace"),
)
INTERRUPTED = 130
gc.freeze()  # What is loaded so far stays to the end, so the collector need not search it.
atexit.register(gc.freeze)  # Nor need it clear up when the process is about to end.


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        if cmd_name not in COMMANDS:
            ctx.fail(f"unknown command '{cmd_name}'{suggest(cmd_name, COMMANDS)}")
        found: click.Command = importlib.import_module(f"{__name__}.{cmd_name}").command
        return found

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:  # click would exit with 1, which here means that a check failed.
            options.tell("Interrupted.")
            sys.exit(INTERRUPTED)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.option("--specs", multiple=True, metavar="PATH", help="Add a pack: a spec file or folder.")
@options.encoding
@click.version_option(__version__, prog_name="manholekb")
def cli(**_: Any) -> None:
    """Published manhole hydraulics, with units, limits and citations.

    Exit codes: 0 done, 1 a check failed, 2 bad input, 3 outside a published range,
    130 interrupted.
    """


class _Output(io.FileIO):
    """Carries on when the reader of a pipe has gone, so that files and the exit code are right."""

    lost = False

    def write(self, data: Any) -> int:
        try:
            return len(data) if self.lost else super().write(data)
        except OSError as error:
            self.lost = True
            if error.errno in (errno.EPIPE, errno.EINVAL):  # Windows gives the second
                return len(data)
            raise InputError(f"cannot write the output: {error.strerror}") from None


def _prepare_streams() -> None:
    """What is redirected is UTF-8, whatever the code page of the console."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name) or open(os.devnull, "w", encoding="utf-8")  # noqa: SIM115
        if stream is getattr(sys, f"__{name}__") and not stream.isatty():
            raw = io.BufferedWriter(_Output(stream.fileno(), "w", closefd=False))
            stream = io.TextIOWrapper(raw, "utf-8", line_buffering=name == "stderr")
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
        setattr(sys, name, stream)


@contextmanager
def _interruptible() -> Iterator[None]:
    """A request to stop acts as Ctrl-C does. A second one does not cut the clearing up short."""
    names = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")
    numbers = [getattr(signal, name) for name in names if hasattr(signal, name)]
    in_charge = threading.current_thread() is threading.main_thread()
    before = {n: signal.getsignal(n) for n in numbers if in_charge}
    before = {n: how for n, how in before.items() if how not in (signal.SIG_IGN, None)}

    def stop(*_: Any) -> None:
        for number in before:
            signal.signal(number, signal.SIG_IGN)
        raise KeyboardInterrupt

    try:
        for number in before:
            signal.signal(number, stop)
        yield
    finally:
        for number, how in before.items():
            signal.signal(number, how)


@contextmanager
def _plain_warnings() -> Iterator[None]:
    """Each of our own warnings is said once, with no line of Python."""
    usual, said = warnings.showwarning, set[str]()

    def show(message: Any, category: type[Warning], *more: Any, **named: Any) -> None:
        if not issubclass(category, InputWarning):
            usual(message, category, *more, **named)
        elif str(message) not in said:
            said.add(str(message))
            options.tell(f"warning: {message}")

    with warnings.catch_warnings(action="always", category=InputWarning):
        warnings.showwarning = show
        yield


@contextmanager
def _storing_afterwards() -> Iterator[None]:
    """The cache is filled once the results are out. click ends every command by exiting."""
    try:
        yield
    except SystemExit as end:
        if end.code != INTERRUPTED:
            sys.stdout.flush()
            options.store_libraries()
        raise


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Run a command. Results go to standard output, and all else to standard error."""
    _prepare_streams()
    try:
        try:
            with _interruptible(), _plain_warnings(), _storing_afterwards():
                cli.main(arguments, prog_name="manholekb", windows_expand_args=False)
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except ManholeError as error:
        click.echo(str(error) if error.place else f"error: {error}", err=True)
        if isinstance(error, OutOfRangeError) and error.can_extrapolate:
            click.echo("Add --extrapolate to compute it anyway; the result is marked.", err=True)
        sys.exit(error.exit_code)
