"""A network as it was written: its file, with the tables and the geometry that it names."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from manholekb.engine import Library
from manholekb.errors import InputError, ManholeError, first_few, suggest
from manholekb.manhole import HEADING
from manholekb.network.checks import read_checks
from manholekb.network.read.geometry import Geometry, as_outfall
from manholekb.network.read.landxml import read_landxml
from manholekb.network.read.rows import TableReader, from_list
from manholekb.network.read.schedule import Faults, Schedule, as_id, known
from manholekb.network.symbols import KINDS
from manholekb.spec.model import Limit
from manholekb.spec.nodes import listed, texts
from manholekb.spec.validate import FORMAT
from manholekb.spec.yamlfile import is_null, place_of, read_yaml
from manholekb.tabular import is_blank, open_table, sheets_of

#: Of a network file. Larger networks go in tables.
MAX_BYTES = 8_000_000
_KEYS = (
    *("format", *HEADING, "notes", "defaults", "geometry", "results", "leave_out", "model_floods"),
    *(*KINDS, "checks"),
)
_OTHER_FILES = {"outlet": "compare", "namespace": "check", "symbols": "calc"}


@dataclass(frozen=True)
class Extras:
    """What is given beside a network's file, and comes before it.

    `results` are those of a SWMM model, and `manholes` are defaults. `tell` is told of SWMM's run.
    """

    results: str | PathLike[str] | None = None
    manholes: Mapping[str, Any] = field(default_factory=dict)
    tell: Callable[[str], object] = lambda _: None


class Draft:
    """The schedules, with geometry and defaults filled in. Its `faults` are not yet raised.

    `notes` are the author's own, `assumed` what was taken for granted, and `files` those read.
    """

    def __init__(
        self,
        source: str | PathLike[str] | Mapping[str, Any],
        library: Library,
        decimal: str | None,
        extras: Extras,
    ) -> None:
        self.library, self.faults, self.extras = library, Faults(), extras
        self.tables = TableReader(library, self.faults, decimal)
        self.assumed: list[str] = []
        self.files: list[Path] = [] if isinstance(source, Mapping) else [Path(source)]
        self.folder = self.files[0].parent if self.files else Path()
        keys = source if isinstance(source, Mapping) else self._document(Path(source))
        self._check_keys(keys)
        self.keys = keys = {key: value for key, value in keys.items() if not is_null(value)}
        self.heading, self.notes = texts(keys, *HEADING), [*map(str, listed(keys.get("notes")))]
        if self.files:
            self.heading.setdefault("name", self.files[0].stem)
        self.checks: dict[str, list[Limit]] = {"manholes": [], "pipes": []}
        for kind, entries in self._by_kind("checks").items():
            self.checks[kind] = read_checks(library, kind, listed(entries), self.faults)
        #: The nodes that a model floods, and that are not among the manholes.
        self.model_floods = [*map(as_id, listed(keys.get("model_floods")))]
        self.unread = False
        pipes = self._schedule("pipes", ())
        ends = {*pipes["from"], *pipes["to"]} - {""}
        self.schedules = {k: pipes if k == "pipes" else self._schedule(k, ends) for k in KINDS}
        if self.unread:
            self.faults.require()
        for row in np.flatnonzero(~known(pipes["id"])).tolist():
            pipes["id"][row] = pipes.id_of(row)
        geometry = self._geometry()
        uncovered = self._add_geometry(geometry) if geometry else {}
        self._leave_out()
        self._name_uncovered(uncovered)
        self._add_defaults()

    def _fault(self, node: object, text: str) -> None:
        place = place_of(node)
        self.faults.add(f"{place.file}:{place.line}: {text}" if place else text)

    def _document(self, path: Path) -> Mapping[Any, Any]:
        """The keys of a network file, or those that a workbook or SWMM model stands for."""
        if path.suffix.lower() == ".inp":
            return {"geometry": path.name}
        if sheets := sheets_of(path):
            named = {name.strip().lower(): name for name in sheets}
            if lacking := [kind for kind in KINDS if kind not in named]:
                cure = "a network's workbook has the sheets manholes, pipes and outfalls"
                raise InputError(f"{path}: it has no sheet '{lacking[0]}'; {cure}")
            if idle := [f"'{x}'" for key, x in named.items() if key not in (*KINDS, "checks")]:
                said = "only the sheets manholes, pipes, outfalls and checks are read"
                self.tables.warnings.append(f"{path}: {said}, and not {', '.join(idle)}")
            checks = _checks_in(path, named["checks"]) if "checks" in named else {}
            return {**dict.fromkeys(KINDS, path.name), "checks": checks}
        if path.suffix.lower() in (".xml", ".landxml", ".csv", ".tsv"):
            key = "pipes" if path.suffix.lower().endswith("sv") else "geometry"
            cure = f"name it in a network file, as '{key}: {path.name}'"
            starter = "'manholekb new --network' writes one to start from"
            raise InputError(f"{path}: it is only part of a network; {cure}. {starter}")
        keys = read_yaml(path, MAX_BYTES, "put the manholes and pipes in CSV files")
        for key in (key for key in _OTHER_FILES if key in keys):
            raise InputError(f"{path}: it is not a network; use 'manholekb {_OTHER_FILES[key]}'")
        return keys

    def _check_keys(self, keys: Mapping[str, Any]) -> None:
        if str(version := keys.get("format", FORMAT)) != str(FORMAT):
            cure = f"this release reads format {FORMAT}, so upgrade manholekb or correct the number"
            raise InputError(f"unknown format {version}; {cure}", place_of(version))
        for key in (key for key in keys if key not in _KEYS):
            self._fault(key, f"unknown key '{key}'{suggest(str(key), _KEYS)}")
        for key in (key for key in HEADING if isinstance(keys.get(key), Mapping | list)):
            self._fault(keys[key], f"'{key}' must be text; put quotes round it")

    def _by_kind(self, key: str) -> dict[str, Any]:
        """The entries under `defaults` or `checks`."""
        kinds, entries = KINDS if key == "defaults" else KINDS[:2], self.keys.get(key, {})
        if not isinstance(entries, Mapping):
            self._fault(entries, f"'{key}' needs the keys {' or '.join(kinds)} under it")
            return {}
        for kind in (kind for kind in entries if kind not in kinds):
            self._fault(kind, f"unknown key '{kind}' under {key}{suggest(str(kind), kinds)}")
        return {kind: x for kind, x in entries.items() if kind in kinds and not is_null(x)}

    def _path(self, name: Any) -> Path:
        self.files.append(self.folder / str(name).replace("\\", "/"))
        return self.files[-1]

    def _schedule(self, kind: str, ids: Collection[str]) -> Schedule:
        entries = self.keys.get(kind, [])
        if isinstance(entries, str | PathLike):
            try:
                path = self._path(entries)
                sheet = next((s for s in sheets_of(path) if s.strip().lower() == kind), None)
                return self.tables.read(path, kind, sheet, ids)
            except ManholeError as error:
                self.faults.add(str(error))
                self.unread, entries = True, []
        return from_list(self.library, kind, listed(entries), self.faults)

    def _geometry(self) -> Geometry | None:
        path = self._path(self.keys["geometry"]) if "geometry" in self.keys else None
        results = self._path(self.keys["results"]) if "results" in self.keys else None
        if self.extras.results:
            self.files.append(results := Path(self.extras.results))
        if path and path.suffix.lower() == ".inp":
            from manholekb.network.read.from_swmm import read_swmm

            return read_swmm(path, self.library, results, self.extras.tell)
        if results:
            raise InputError(
                f"{results}: results go with a SWMM model; leave them out, or give one"
            )
        return read_landxml(path) if path else None

    def _add_geometry(self, geometry: Geometry) -> dict[str, str]:
        """The schedules override it by id. A structure listed under outfalls becomes one."""
        self.assumed += geometry.notes
        self.model_floods += geometry.model_floods
        self.tables.warnings += geometry.warnings
        own = {kind: set(one["id"]) for kind, one in self.schedules.items()}
        drawn: dict[str, list[tuple[dict[str, Any], str]]] = {kind: [] for kind in KINDS}
        for kind in KINDS:
            for row, place in zip(geometry.rows[kind], geometry.places[kind], strict=True):
                if kind == "manholes" and row["id"] in own["outfalls"]:
                    drawn["outfalls"].append((as_outfall(row), place))
                else:
                    drawn[kind].append((row, place))
        typed = self.schedules["pipes"]
        ends = {*typed["from"], *typed["to"]}
        ends |= {row[key] for row in geometry.rows["pipes"] for key in ("from", "to")}
        for kind, pairs in drawn.items():
            under = from_list(self.library, kind, [row for row, _ in pairs], self.faults)
            under.places = [place for _, place in pairs]
            over = self.schedules[kind]
            first = {id: row for row, id in reversed(list(enumerate(over["id"])))}
            matched = [first.get(id, -1) for id in under["id"]]
            added = sorted(set(range(len(over))) - set(matched))
            strays = [row for row in added if self._is_stray(over, row, ends)]
            self.faults.at(over, strays, partial(_not_drawn, over, under))
            added = [row for row in added if row not in strays] if strays else added
            self.schedules[kind] = merged = over.taken([*matched, *added])
            merged.fill_from(under.taken([*range(len(under)), *[-1] * len(added)]))
        return geometry.uncovered

    def _is_stray(self, typed: Schedule, row: int, ends: Collection[str]) -> bool:
        """Whether a row that is not in the geometry joins nothing, as when its id is mistyped."""
        if typed.kind == "pipes":
            return not (typed["from"][row] or typed["to"][row])
        return typed["id"][row] not in ends

    def _leave_out(self) -> None:
        """The pipes that are named, and then the structures of a drawing that no pipe meets."""
        pipes, names = self.schedules["pipes"], listed(self.keys.get("leave_out"))
        gone, ids = set(map(as_id, names)), set(pipes["id"])
        for name in (name for name in names if as_id(name) not in ids):
            self._fault(name, f"leave_out: there is no pipe '{name}'; take it off the list")
        if gone:
            kept = [row for row, id in enumerate(pipes["id"]) if id not in gone]
            self.schedules["pipes"] = pipes = pipes.taken(kept)
            self.assumed.append(
                f"These pipes are left out, with their flows: {first_few(sorted(gone), 20)}."
            )
        if not (gone or "geometry" in self.keys):
            return
        ends, alone = {*pipes["from"], *pipes["to"]}, list[str]()
        for kind in ("manholes", "outfalls"):
            nodes = self.schedules[kind]
            # One that was given a flow or a tailwater stays, and is refused.
            given = known(nodes["surface_flow" if kind == "manholes" else "tailwater"])
            stays = [id in ends or told for id, told in zip(nodes["id"], given, strict=True)]
            alone += (id for id, kept in zip(nodes["id"], stays, strict=True) if not kept)
            self.schedules[kind] = nodes.taken(np.flatnonzero(stays).tolist())
        if alone:
            self.assumed.append(
                f"No pipe meets these structures, so they are left out: {first_few(alone, 20)}."
            )

    def _name_uncovered(self, uncovered: Mapping[str, str]) -> None:
        pipes = self.schedules["pipes"]
        rows = [row for row in pipes.lacking("diameter", "height") if pipes["id"][row] in uncovered]
        cure = "list it under leave_out, or give it a closed section under pipes"
        self.faults.at(
            pipes, rows, lambda row: f"{uncovered[pipes['id'][row]]} is not covered; {cure}"
        )
        pipes.spoilt |= {("diameter", row) for row in rows}

    def _add_defaults(self) -> None:
        given = [("manholes", self.extras.manholes)] if self.extras.manholes else []
        for kind, entry in (*given, *self._by_kind("defaults").items()):
            one, schedule = (
                from_list(self.library, kind, [entry], self.faults),
                self.schedules[kind],
            )
            for key in (key for key in ("id", "from", "to") if key in one.columns and one[key][0]):
                self._fault(entry, f"'{key}' cannot have a default; give it on each row")
            spoilt = {(key, row) for key, _ in one.spoilt for row in range(len(schedule))}
            schedule.fill_from(replace(one.taken([0] * len(schedule)), spoilt=spoilt))


def _not_drawn(typed: Schedule, drawn: Schedule, row: int) -> str:
    id = typed["id"][row]
    longer = next((one for one in drawn["id"] if one.startswith(f"{id} (")), "")
    near = longer or suggest(id, drawn["id"]).nearest
    return "the geometry has no such id; " + (f"did you mean '{near}'?" if near else "correct it")


def _checks_in(path: Path, sheet: str) -> dict[str, list[str]]:
    """A sheet with a column of checks for manholes, and one for pipes."""
    table = open_table(path, KINDS[:2], sheet)
    if not (columns := table.match(KINDS[:2])):
        raise InputError(f"{table.name}: head its columns 'manholes' and 'pipes'")
    rows = table.read()
    return {kind: [x for x in rows.text(one) if not is_blank(x)] for kind, one in columns.items()}
