"""The manholes, pipes or outfalls of a network as columns, and the faults found in their rows."""

import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from manholekb.engine import Array, Library
from manholekb.errors import InputError, Place
from manholekb.network.symbols import RIVALS, symbols_of

#: The most rows of one kind.
MAX_ROWS = 250_000
_NODE = ("name", "ref", "reference", "label", "node", "node id", "structure", "structure id")


def _ends(*words: str) -> tuple[str, ...]:
    nodes = ("node", "manhole", "MH", "structure")
    return tuple(f"{word} {node}{id}" for word in words for node in nodes for id in ("", " id"))


#: The keys that hold text, each with the other headings that its column may have.
TEXTS: dict[str, dict[str, tuple[str, ...]]] = {
    "manholes": {
        "id": (*_NODE, "manhole", "manhole id", "manhole ref", "MH", "MH id", "MH ref", "MH no"),
        "method": (),
    },
    "pipes": {
        "id": ("name", "ref", "reference", "label", "pipe", "pipe id", "pipe ref", "pipe no", "PN"),
        "from": ("US", "upstream", *_ends("from", "US", "U/S", "upstream", "start")),
        "to": ("DS", "downstream", *_ends("to", "DS", "D/S", "downstream", "end")),
    },
    "outfalls": {"id": (*_NODE, "outfall", "outfall id")},
}
#: Of the rows that have one fault, so many are listed.
_LISTED = 10


def as_id(typed: object) -> str:
    """So that ids which look alike are alike, whichever program saved their accents and spaces."""
    return " ".join(unicodedata.normalize("NFC", str(typed)).split())


def known(column: Array) -> Array:
    """Where a column is not blank."""
    return np.asarray(column != "" if column.dtype == object else ~np.isnan(column))


@dataclass
class Schedule:
    """A column holds numbers in SI with NaN for a blank, or else text with "" for one.

    `units` holds the unit that each number came in, and `places` where each row was read.
    `spoilt` are the keys and rows whose cells could not be read, and so are not called missing.
    """

    kind: str
    places: list[str | Place]
    columns: dict[str, Array] = field(default_factory=dict)
    units: dict[str, Array] = field(default_factory=dict)
    spoilt: set[tuple[str, int]] = field(default_factory=set)

    def __len__(self) -> int:
        return len(self.places)

    def __getitem__(self, key: str) -> Array:
        return self.columns[key]

    @classmethod
    def blank(cls, library: Library, kind: str, places: Sequence[str | Place]) -> "Schedule":
        made, size = cls(kind, list(places)), len(places)
        made.columns = {key: np.full(size, "", object) for key in TEXTS[kind]}
        for key, symbol in symbols_of(library, kind).items():
            made.columns[key] = (
                np.full(size, "", object) if symbol.choices else np.full(size, np.nan)
            )
            made.units[key] = np.full(size, None, object)
        return made

    def name(self, row: int) -> str:
        id = self.id_of(row)[:60]
        return f"{self.kind[:-1]} '{id}'" if id else self.kind

    def id_of(self, row: int) -> str:
        """A pipe with none goes by its ends."""
        ends = [self[key][row] for key in ("from", "to") if key in self.columns]
        return self["id"][row] or ("-".join(ends) if any(ends) else "")

    def where(self, row: int) -> str:
        place = self.places[row]
        return place if isinstance(place, str) else f"{place.file}:{place.line}"

    def lacking(self, *keys: str) -> Array:
        """The rows that give none of these keys."""
        found = ~np.any([known(self[key]) for key in keys], axis=0)
        found[[row for key, row in self.spoilt if key in keys]] = False
        return np.flatnonzero(found)

    def taken(self, rows: Sequence[int]) -> "Schedule":
        """These rows, in this order. A row of -1 is blank."""
        index = np.asarray(rows, int)

        def part(column: Array, blank: Any) -> Array:
            return np.append(column, np.array([blank], column.dtype)).take(index)

        columns = {k: part(x, "" if x.dtype == object else np.nan) for k, x in self.columns.items()}
        units = {key: part(column, None) for key, column in self.units.items()}
        at = {old: new for new, old in enumerate(rows)} if self.spoilt else {}
        spoilt = {(key, at[row]) for key, row in self.spoilt if row in at}
        places = [self.places[row] if row >= 0 else "" for row in rows]
        return Schedule(self.kind, places, columns, units, spoilt)

    def fill_from(self, under: "Schedule") -> None:
        """Take what is blank from a schedule with the same rows."""
        free = {key: ~known(column) for key, column in self.columns.items()}
        for given, rivals in RIVALS if self.kind == "pipes" else ():
            own = np.any([known(self[key]) for key in given], axis=0)
            free |= {key: free[key] & ~own for key in rivals}
        for key in (key for key in self.columns if key in under.columns):
            self[key][free[key]] = under[key][free[key]]
            if key in self.units:
                self.units[key][free[key]] = under.units[key][free[key]]
        self.spoilt |= {(k, row) for k, row in under.spoilt if k in free and free[k][row]}
        self.places = [own or other for own, other in zip(self.places, under.places, strict=True)]

    def as_rows(self) -> list[dict[str, str]]:
        """As a network file lists them."""
        rows: list[dict[str, str]] = [{} for _ in self.places]
        for key, column in self.columns.items():
            for row in np.flatnonzero(known(column)).tolist():
                unit = None if column.dtype == object else self.units[key][row]
                text = f"{unit.from_si(column[row]):.15g} {unit.text}" if unit else column[row]
                rows[row][key] = text.removesuffix(" 1") if unit else text
        return rows


class Faults:
    """All that is wrong with a network, so that one run finds it."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.count = 0

    def add(self, text: str) -> None:
        self.lines.append(text)
        self.count += 1

    def at(self, schedule: Schedule, rows: Iterable[int], why: str | Callable[[int], str]) -> None:
        """One fault, in each of these rows."""
        found = list(rows)
        self.count += len(found)
        if isinstance(why, str) and len(found) == len(schedule) > _LISTED:
            self.lines.append(f"{schedule.where(0)}: every {schedule.kind[:-1]}: {why}")
            return
        for row in found[:_LISTED]:
            text = why if isinstance(why, str) else why(row)
            self.lines.append(f"{schedule.where(row)}: {schedule.name(row)}: {text}")
        if rest := found[_LISTED:]:
            ids = ", ".join(schedule["id"][rest[:_LISTED]]) + (", ..." if rest[_LISTED:] else "")
            self.lines.append(f"The same holds for {len(rest):,} more {schedule.kind}: {ids}")

    def require(self) -> None:
        if self.lines:
            start = [f"the network has {self.count:,} faults"] if self.count > 1 else []
            raise InputError("\n".join([*start, *dict.fromkeys(self.lines)]))
