"""The exceptions, and the place in a file that one points at."""

import difflib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Place:
    """A span of characters in a file."""

    file: str
    text: str = field(repr=False)
    start: int
    end: int

    @property
    def line(self) -> int:
        return self.text.count("\n", 0, self.start) + 1

    @property
    def column(self) -> int:
        return self.start - self.text.rfind("\n", 0, self.start)

    def within(self, value: str, start: int, end: int) -> "Place":
        """The place of value[start:end], where this span spells `value` with quotes or folds."""
        positions, at = [], self.start
        for character in value[:end]:
            if not character.isspace():
                at = self.text.find(character, at, self.end) + 1
                if not at:
                    return self
            positions.append(at - 1)
        if start >= len(positions):
            return Place(self.file, self.text, at, at + 1)
        return Place(self.file, self.text, max(positions[start], self.start), at)

    def show(self, message: str) -> str:
        """The message with the file, the line and a caret."""
        offset = self.column - 1
        line = self.text[self.start - offset :].partition("\n")[0].replace("\t", " ")
        cut = max(0, offset - 80)
        line, offset = line[cut : cut + 160].rstrip(), offset - cut
        carets = "^" * max(1, min(self.end - self.start, len(line) - offset))
        return f"{self.file}:{self.line}:{self.column}: {message}\n{line}\n{' ' * offset}{carets}"


class ManholeError(Exception):
    """The root of every error that manholekb raises on purpose."""

    exit_code = 2

    def __init__(self, message: str, place: Place | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.place = place

    def __str__(self) -> str:
        return self.place.show(self.message) if self.place else self.message


class InputError(ManholeError, ValueError):
    """A value, name, option or file that cannot be used as given."""


class MissingUnitError(InputError):
    """A plain number, where a quantity needs its unit."""


class UnknownIdError(InputError, KeyError):
    """No symbol, method or namespace has this id."""


class DomainError(InputError):
    """Values that are physically impossible, or for which a formula has no real, finite result."""


class SpecError(ManholeError):
    """A fault in a spec, calculation or manhole file. `faults` holds all that were found."""

    def __init__(
        self, message: str, place: Place | None = None, others: Sequence["SpecError"] = ()
    ) -> None:
        super().__init__(message, place)
        self.others = list(others)

    @property
    def faults(self) -> list["SpecError"]:
        return [SpecError(self.message, self.place), *self.others]

    def __str__(self) -> str:
        return "\n".join([super().__str__(), *map(str, self.others)])


class OutOfRangeError(ManholeError):
    """Outside what the source covers. `can_extrapolate` says whether asking would give a value."""

    exit_code = 3

    def __init__(
        self, message: str, place: Place | None = None, can_extrapolate: bool = False
    ) -> None:
        super().__init__(message, place)
        self.can_extrapolate = can_extrapolate


class ExtrapolationWarning(UserWarning):
    """A plain number, which cannot carry a mark, was computed outside a published range."""


class InputWarning(UserWarning):
    """A file was read, but perhaps not as its writer meant."""


@contextmanager
def gathered(faults: list[Any], kind: type[ManholeError] = SpecError) -> Iterator[None]:
    """Add a fault that is met in this block to the list, so that one run finds them all."""
    try:
        yield
    except kind as fault:
        faults.append(fault)


def in_file_order(errors: Iterable[ManholeError]) -> list[Any]:
    distinct = {str(x): x for error in errors for x in getattr(error, "faults", [error])}.values()
    return sorted(distinct, key=lambda x: (x.place.file, x.place.start) if x.place else ("", 0))


def raise_all(faults: Iterable[SpecError]) -> None:
    """Raise the faults, if there are any, as one error in file order and without repeats."""
    if found := in_file_order(faults):
        raise SpecError(found[0].message, found[0].place, found[1:])


@dataclass(frozen=True)
class Suggestion:
    """The known word that is `nearest` to a wrong one, if any is near, and all the `options`.

    As text it is a clause to end a message with.
    """

    nearest: str
    options: Sequence[str]

    def __str__(self) -> str:
        if self.nearest:
            return f"; did you mean '{self.nearest}'?"
        return f"; expected one of: {', '.join(self.options)}" if self else ""

    def __bool__(self) -> bool:
        return bool(self.nearest) or 0 < len(self.options) <= 24


def suggest(word: str, known: Iterable[str], cutoff: float = 0.6) -> Suggestion:
    options = list(known)
    folded = {option.lower(): option for option in options}
    near = difflib.get_close_matches(word.lower()[:100], folded, 1, cutoff)
    return Suggestion(folded[near[0]] if near else "", options)


def first_few(names: Sequence[str], most: int) -> str:
    """`a, b and 3 more`: a long list, cut short for a message."""
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + rest


def unknown_input(owner: str, typed: str, near: Suggestion, takes: Iterable[str]) -> str:
    cure = f"{near} It takes" if near.nearest else "; it takes"
    return f"{owner} has no input '{typed}'{cure} {', '.join(takes)}"
