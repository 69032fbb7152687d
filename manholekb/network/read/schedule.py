"""The manholes, pipes or outfalls of a network as columns, and the faults found in their rows."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from manholekb.engine import Array, Library, Resolved
from manholekb.errors import InputError, Place
from manholekb.network.symbols import PIPE, RIVALS, symbols_of
from manholekb.spec.yamlfile import place_of

#: A pipe may state its slope. That is compared with its inverts, and is then dropped.
SLOPE = "slope"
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
_NUMBER = re.compile("[0-9.,]+")


def symbols_read(library: Library, kind: str) -> dict[str, Resolved]:
    """The quantities and choices that a typed row of this kind may give, by key."""
    symbols = dict(symbols_of(library, kind))
    if kind == "pipes":
        symbols[SLOPE] = library.namespace(PIPE).symbols[SLOPE].as_input
    return symbols


def refuse_too_many(count: int, name: str) -> None:
    """Refuse a list or a table that has more rows than the limit."""
    if count > MAX_ROWS:
        limit = f"it has over {MAX_ROWS:,} rows, which is the limit"
        raise InputError(f"{name}: {limit}; work each system on its own")


def as_id(typed: object) -> str:
    """An id in a standard form, whichever program saved its accents and spaces."""
    return " ".join(unicodedata.normalize("NFC", str(typed)).split())


def as_ids(cells: Sequence[str]) -> list[str]:
    """A column of ids in that form. Most have no accent or space, and need no work."""
    together = "".join(cells)
    if together.isascii() and together.split() == [together]:
        return list(map(str, cells))
    return list(map(as_id, cells))


def known(column: Array) -> Array:
    """For each cell of a column, whether it is not blank."""
    return np.asarray(column != "" if column.dtype == object else ~np.isnan(column))


@dataclass
class Schedule:
    """The rows of one kind, as a column for each key.

    A column holds numbers in SI with NaN for a blank, or else text with "" for one.
    """

    kind: str
    #: Where each row was read.
    places: list[str | Place]
    columns: dict[str, Array] = field(default_factory=dict)
    #: The unit that each number came in.
    units: dict[str, Array] = field(default_factory=dict)
    #: The key and row of each cell that could not be read, and so is not to be called missing.
    spoilt: set[tuple[str, int]] = field(default_factory=set)
    #: The text that each number came from, which shows how it was rounded; or else None.
    typed: dict[str, Array] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.places)

    def __getitem__(self, key: str) -> Array:
        return self.columns[key]

    @classmethod
    def blank(
        cls, kind: str, symbols: Mapping[str, Resolved], places: Sequence[str | Place]
    ) -> "Schedule":
        """A blank row for each place, with columns for the kind's texts and for these symbols."""
        schedule, size = cls(kind, list(places)), len(places)
        schedule.columns = {key: np.full(size, "", object) for key in TEXTS[kind]}
        for key, symbol in symbols.items():
            blanks = np.full(size, "", object) if symbol.choices else np.full(size, np.nan)
            schedule.columns[key] = blanks
            schedule.units[key] = np.empty(size, object)
            schedule.typed[key] = np.empty(size, object)
        return schedule

    def name(self, row: int) -> str:
        """A row for a message, as in `pipe 'P1'`."""
        id = self.id_of(row)[:60]
        return f"{self.kind[:-1]} '{id}'" if id else self.kind

    def id_of(self, row: int) -> str:
        """The id of a row. A pipe that was given none goes by its ends."""
        ends = [self[key][row] for key in ("from", "to") if key in self.columns]
        return self["id"][row] or ("-".join(ends) if any(ends) else "")

    def ids_or_ends(self) -> list[str]:
        """The id of every row, as `id_of` gives it."""
        return [id or self.id_of(row) for row, id in enumerate(self["id"].tolist())]

    def where(self, row: int) -> str:
        """The file and line of a row, to begin a message."""
        place = self.places[row]
        return place if isinstance(place, str) else f"{place.file}:{place.line}"

    def lacking(self, *keys: str) -> Array:
        """The rows that give none of these keys."""
        is_lacking = ~np.any([known(self[key]) for key in keys], axis=0)
        is_lacking[[row for key, row in self.spoilt if key in keys]] = False
        return np.flatnonzero(is_lacking)

    def taken(self, rows: Sequence[int]) -> "Schedule":
        """A schedule of these rows, in this order. A row of -1 is blank."""
        index = np.asarray(rows, int)

        def part(column: Array, blank: Any) -> Array:
            return np.append(column, np.array([blank], column.dtype)).take(index)

        columns = {k: part(x, "" if x.dtype == object else np.nan) for k, x in self.columns.items()}
        units = {key: part(column, None) for key, column in self.units.items()}
        typed = {key: part(column, None) for key, column in self.typed.items()}
        new_row = {old: new for new, old in enumerate(rows)} if self.spoilt else {}
        spoilt = {(key, new_row[row]) for key, row in self.spoilt if row in new_row}
        places = [self.places[row] if row >= 0 else "" for row in rows]
        return Schedule(self.kind, places, columns, units, spoilt, typed)

    def repeated(self, size: int) -> "Schedule":
        """A schedule of one row, as a read-only one with that row so many times."""

        def spread(columns: Mapping[str, Array]) -> dict[str, Array]:
            return {key: np.broadcast_to(column, size) for key, column in columns.items()}

        spoilt = {(key, row) for key, _ in self.spoilt for row in range(size)}
        columns, units, typed = spread(self.columns), spread(self.units), spread(self.typed)
        return Schedule(self.kind, self.places * size, columns, units, spoilt, typed)

    def fill_from(self, under: "Schedule") -> set[str]:
        """Take what is blank from a schedule with the same rows, and return the keys taken.

        A blank stays where the row gives a rival key, as `n` is of `k_s`.
        """
        is_open = {key: ~known(column) for key, column in self.columns.items()}
        for given_keys, rivals in RIVALS if self.kind == "pipes" else ():
            gives_none = np.all([~known(self[key]) for key in given_keys], axis=0)
            is_open |= {key: is_open[key] & gives_none for key in rivals}
        keys_taken = set()
        for key in self.columns.keys() & under.columns.keys():
            rows = np.flatnonzero(is_open[key])
            rows = rows[known(under[key][rows])]
            self[key][rows] = under[key][rows]
            if key in self.units:
                self.units[key][rows] = under.units[key][rows]
                self.typed[key][rows] = under.typed[key][rows]
            if len(rows):
                keys_taken.add(key)
        self.spoilt |= {(k, row) for k, row in under.spoilt if k in is_open and is_open[k][row]}
        self.places = [own or other for own, other in zip(self.places, under.places, strict=True)]
        return keys_taken

    def drop(self, key: str) -> None:
        """Remove a column."""
        del self.columns[key], self.units[key], self.typed[key]
        self.spoilt = {cell for cell in self.spoilt if cell[0] != key}

    def as_rows(self) -> list[dict[str, str]]:
        """The rows as a network file lists them."""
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
        """Add a fault whose text says where it is."""
        self.lines.append(text)
        self.count += 1

    def at_node(self, node: object, text: str) -> None:
        """Add a fault in a key or value of the network's file, with its line if it has one."""
        place = place_of(node)
        self.add(f"{place.file}:{place.line}: {text}" if place else text)

    def at(self, schedule: Schedule, rows: Iterable[int], why: str | Callable[[int], str]) -> None:
        """Add a fault that each of these rows has. `why` is its text, or gives that for a row."""
        faulty = list(rows)
        self.count += len(faulty)
        if isinstance(why, str) and len(faulty) == len(schedule) > _LISTED:
            self.lines.append(f"{schedule.where(0)}: every {schedule.kind[:-1]}: {why}")
            return
        for row in faulty[:_LISTED]:
            text = why if isinstance(why, str) else why(row)
            self.lines.append(f"{schedule.where(row)}: {schedule.name(row)}: {text}")
        if rest := faulty[_LISTED:]:
            ids = ", ".join(map(schedule.id_of, rest[:_LISTED]))
            ids += ", ..." if rest[_LISTED:] else ""
            self.lines.append(f"The same holds for {len(rest):,} more {schedule.kind}: {ids}")

    def require(self) -> None:
        """Raise the faults as one error, if there are any."""
        if self.lines:
            start = [f"the network has {self.count:,} faults"] if self.count > 1 else []
            raise InputError("\n".join([*start, *dict.fromkeys(self.lines)]))


@dataclass
class Reading:
    """What the stages of reading share: the specs, and all that is to be told to the user.

    `warnings` say how a file may have been misread, and `assumed` what was taken for granted or
    passed over.
    """

    library: Library
    faults: Faults = field(default_factory=Faults)
    warnings: list[str] = field(default_factory=list)
    assumed: list[str] = field(default_factory=list)

    def warn_of_cells(self, schedule: Schedule, remarks: Mapping[int, str]) -> None:
        """Add a warning for each kind of remark on a column's cells, which are given by row."""
        rows_by_kind: dict[str, list[int]] = {}
        for row, remark in remarks.items():
            rows_by_kind.setdefault(_NUMBER.sub("", remark), []).append(row)
        for first, *others in rows_by_kind.values():
            more = f" So are {len(others):,} more cells of this column." if others else ""
            self.warnings.append(f"{schedule.where(first)}: {remarks[first]}{more}")
