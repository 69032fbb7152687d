"""Telling totals, notes and subheadings from the rows of data that they stand among."""

import re
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property

from manholekb.errors import InputError
from manholekb.tabular.shown import Spanned
from manholekb.units import looks_numeric, parse_amount

_SUMS = r"(?:grand |sub[- ]?)?tota(?:ls?|al|le|ux)|sum|summe|gesamt|somme|suma|∑|σ"
_TOTAL = re.compile(rf"\s*(?:{_SUMS})\s*[:=]?\s*", re.I)
#: These may also name a design case, so they count only in a row that lacks most inputs.
_SUMMARY = re.compile(
    rf"\b(?:{_SUMS})\b|^(?:average|mean|max(?:imum)?|min(?:imum)?|count)\W*$", re.I
)
_NOTE = re.compile(r"[#*]|(?:notes?|n\.?b|source) ?[0-9]*[:.]|\w+ed by\b|.*:$", re.I)


def is_total(label: str) -> bool:
    """Whether a cell says only that its row is a total."""
    return bool(_TOTAL.fullmatch(label))


class Asides:
    """Tells which rows of a table are not data.

    `sample` holds rows of the body, and `heading` the rows of the heading.
    """

    def __init__(self, sample: Sequence[Sequence[str]], heading: Iterable[Sequence[str]]) -> None:
        self.heading = {(n, cell.strip()) for row in heading for n, cell in enumerate(row)}
        self._sample = sample

    @cached_property
    def _id_patterns(self) -> set[tuple[int, str]]:
        """The column and the pattern of the first two cells of each row that has a number."""
        data = (own for own in map(_own, self._sample) if any(t[0].isdigit() for _, t in own[1:]))
        return {(n, _pattern(text)) for own in data for n, text in own[:2]}

    def holds(self, cells: Sequence[str], read: Collection[int]) -> bool:
        """Whether a row is one, given the columns that are `read`. In doubt, it is data."""
        first = cells[0]
        coded = first[-1:].isdigit() and " " not in first
        if coded and first != "1" and (0, first) not in self.heading:
            return False  # The quick way, for most rows.
        own = _own(cells)
        numbered = [text.strip("()[]") for _, text in own] == [str(n + 1) for n in range(len(own))]
        if self.heading.issuperset(own) or (numbered and len(own) > 4):
            return True
        at, label = own[0]
        if is_total(label) and not any(
            self._is_id(*cell) for cell in own[1:] if cell[1][0].isalpha() and cell[0] not in read
        ):
            return True
        inputs = [text for n, text in own if n in read]
        if _SUMMARY.search(label) and len(inputs) - (at in read) <= len(read) / 2:
            return True
        if any(map(_is_value, inputs)):
            return False
        if _NOTE.match(label) and not re.match(r"#[0-9A-Z]", label):
            return True
        if self._is_id(at, label) or any(looks_numeric(text) for _, text in own[1:]):
            return False
        if inputs and own[1:]:
            return False
        return not inputs or len(label.split()) > 2 or (at == 0 and len(read) > 1)

    def _is_id(self, column: int, text: str) -> bool:
        """A manhole that is listed with nothing beside it is a row that lacks its inputs."""
        coded = " " not in text and (len(text) <= 2 or any(map(str.isdigit, text)))
        return coded or (column, _pattern(text)) in self._id_patterns


def _own(cells: Sequence[str]) -> list[tuple[int, str]]:
    """The index and the text of each cell that holds some."""
    return [(n, c.strip()) for n, c in enumerate(cells) if c.strip() and type(c) is not Spanned]


def _pattern(text: str) -> str:
    return re.sub("[0-9]+", "0", text.strip().lower())


def _is_value(text: str) -> bool:
    """A numbered note starts with a number too, but goes on in words."""
    if not looks_numeric(text) or len(text.split()) <= 2:
        return looks_numeric(text)
    try:
        parse_amount(text)
    except InputError:
        return False
    return True
