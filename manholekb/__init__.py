"""Published manhole hydraulics as checked, cited, unit-aware formulas. Start with `load`."""

from os import PathLike

from manholekb.encoding import code_page
from manholekb.engine.calculation import Worked, open_calculation
from manholekb.engine.function import Function
from manholekb.engine.library import Library
from manholekb.engine.packs import find_packs
from manholekb.engine.result import Result
from manholekb.engine.scope import Run
from manholekb.errors import (
    DomainError,
    ExtrapolationWarning,
    InputError,
    InputWarning,
    ManholeError,
    OutOfRangeError,
    SpecError,
    UnknownIdError,
)
from manholekb.version import __version__

__all__ = [
    "DomainError",
    "ExtrapolationWarning",
    "Function",
    "InputError",
    "InputWarning",
    "Library",
    "ManholeError",
    "OutOfRangeError",
    "Result",
    "SpecError",
    "UnknownIdError",
    "Worked",
    "__version__",
    "calculate",
    "load",
]


def load(*packs: str | PathLike[str], encoding: str | None = None) -> Library:
    """The built-in specs, with these packs, those in MANHOLEKB_SPECS and any installed ones."""
    with code_page(encoding):
        return Library(find_packs(packs)).verify()


def calculate(
    path: str | PathLike[str],
    *packs: str | PathLike[str],
    extrapolate: bool = False,
    encoding: str | None = None,
) -> Worked:
    """Work through a calculation file. `encoding` is its code page, if it is not Unicode."""
    with code_page(encoding):
        worked = Worked(*open_calculation(path, packs), Run(extrapolate))
    worked.outcome.require()
    return worked
