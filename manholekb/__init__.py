"""Published manhole hydraulics as checked, cited, unit-aware formulas. Start with `load`."""

from os import PathLike

from manholekb import engine
from manholekb.encoding import code_page
from manholekb.engine import Function, Library, Result, Run, Worked

from manholekb.errors import (  # isort: skip
    DomainError, ExtrapolationWarning, InputError, InputWarning, ManholeError, OutOfRangeError,
    SpecError, UnknownIdError,
)  # fmt: skip
from manholekb.version import __version__

__all__ = [  # noqa: RUF022
    "load", "calculate", "Function", "Library", "Result", "Worked", "__version__",
    "ManholeError", "DomainError", "InputError", "OutOfRangeError", "SpecError", "UnknownIdError",
    "ExtrapolationWarning", "InputWarning",
]  # fmt: skip


def _typeset(shown: Result | Worked) -> str | None:
    from manholekb.report.notebook import typeset

    return typeset(shown)


engine.Typeset.html = _typeset


def load(*packs: str | PathLike[str], encoding: str | None = None) -> Library:
    """The built-in specs, with these packs, those in MANHOLEKB_SPECS and any installed ones.

    >>> manholekb.load()["zheng2017.Kf"](s="1.5 m", V_o="1.2 m/s").citations[0]
    'Zheng et al. (2017), Eq. 4'
    """
    with code_page(encoding):
        return Library(engine.find_packs(packs)).verify()


def calculate(
    path: str | PathLike[str],
    *packs: str | PathLike[str],
    extrapolate: bool = False,
    encoding: str | None = None,
) -> Worked:
    """Work through a calculation file. `encoding` is its code page, if it is not Unicode.

    >>> manholekb.calculate("docs/examples/surcharged-bend.yaml").passed
    True
    """
    with code_page(encoding):
        worked = Worked(*engine.open_calculation(path, packs), Run(extrapolate))
    worked.outcome.require()
    return worked
