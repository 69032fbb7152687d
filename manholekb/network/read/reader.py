"""Reading a network as it was written: its file, and the tables and geometry that it names."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

from manholekb.engine import Library
from manholekb.errors import InputError, ManholeError, gathered
from manholekb.manhole import HEADING
from manholekb.network.checks import Criterion, read_checks
from manholekb.network.read.defaults import apply_defaults
from manholekb.network.read.document import NetworkFile, entries_by_kind, read_document
from manholekb.network.read.geometry import Geometry
from manholekb.network.read.overlay import lay_over, leave_out, refuse_uncovered
from manholekb.network.read.rows import read_list
from manholekb.network.read.schedule import Faults, Reading, Schedule, as_id
from manholekb.network.read.slopes import StatedSlopes, compare_slopes
from manholekb.network.read.table import ScheduleTable, open_schedule, read_schedule
from manholekb.network.read.workbook import unread_sheets
from manholekb.network.symbols import KINDS, NAMESPACES
from manholekb.spec.nodes import listed, texts

_CHECKED_KINDS = tuple(NAMESPACES)
_FLOODING = "model_flooding"


@dataclass(frozen=True)
class Extras:
    """What is given beside a network's file, and comes before it.

    `results` are those of a SWMM model, and `manholes` are defaults. `tell` is told of SWMM's run.
    """

    results: str | PathLike[str] | None = None
    manholes: Mapping[str, Any] = field(default_factory=dict)
    tell: Callable[[str], object] = lambda _: None


@dataclass
class Draft:
    """A network that has been read, with its geometry and defaults filled in, but not checked."""

    library: Library
    #: The manholes, pipes and outfalls, by kind.
    schedules: dict[str, Schedule]
    #: The design checks, by kind.
    checks: dict[str, list[Criterion]]
    #: The name, project, author and so on, for the report.
    heading: dict[str, str]
    #: The author's own notes.
    notes: list[str]
    #: The nodes that a model floods, and that are not among the manholes.
    model_floods: list[str]
    #: Every file that was read.
    files: list[Path]
    #: What is wrong. It is not yet raised, so that later stages can add to it.
    faults: Faults
    #: How a file may have been misread.
    warnings: list[str]
    #: What was taken for granted or passed over, for the report.
    assumed: list[str]


def read_draft(
    source: str | PathLike[str] | Mapping[str, Any],
    library: Library,
    decimal: str | None = None,
    extras: Extras | None = None,
) -> Draft:
    """Read a network file, a workbook, a SWMM model, or a mapping with a network file's keys.

    `decimal` is the decimal mark of its tables, where that is stated. Faults are raised only if a
    whole file or table cannot be read.
    """
    extras = extras or Extras()
    reading = Reading(library)
    document = read_document(source, reading)
    keys = document.keys
    checks: dict[str, list[Criterion]] = {kind: [] for kind in _CHECKED_KINDS}
    for kind, entries in entries_by_kind(keys, "checks", _CHECKED_KINDS, reading.faults).items():
        checks[kind] = read_checks(library, kind, listed(entries), reading.faults)

    # The tables are opened first, so that a wrong name is told before a model is run.
    tables = _open_tables(document, decimal, reading)
    geometry = _read_geometry(document, extras, reading)
    schedules, stated_slopes = _read_schedules(keys, tables, geometry, reading)
    if geometry:
        schedules = lay_over(geometry, schedules, reading)
    schedules = leave_out(listed(keys.get("leave_out")), schedules, geometry, reading)
    if geometry:
        refuse_uncovered(geometry, schedules["pipes"], reading.faults)
    apply_defaults(extras.manholes, keys, schedules, reading)
    compare_slopes(stated_slopes, schedules, reading)

    heading = texts(keys, *HEADING)
    if document.path:
        heading.setdefault("name", document.path.stem)
    model_floods = [as_id(name) for name in listed(keys.get("model_floods"))]
    if geometry:
        model_floods += _floods_elsewhere(geometry, schedules["manholes"], library)
    return Draft(
        library=library,
        schedules=schedules,
        checks=checks,
        heading=heading,
        notes=[str(note) for note in listed(keys.get("notes"))],
        model_floods=model_floods,
        files=_files_read(document, tables, extras),
        faults=reading.faults,
        warnings=reading.warnings,
        assumed=[*(geometry.notes if geometry else ()), *reading.assumed],
    )


def _open_tables(
    document: NetworkFile, decimal: str | None, reading: Reading
) -> dict[str, ScheduleTable]:
    """The table of each kind whose rows are in a file of their own."""
    tables: dict[str, ScheduleTable] = {}
    errors: list[ManholeError] = []
    for kind in KINDS:
        if isinstance(document.keys.get(kind), str | PathLike):
            with gathered(errors, ManholeError):
                tables[kind] = open_schedule(document.path_of(kind), kind, reading.library, decimal)
    _stop_for(errors, reading.faults)
    if not document.is_workbook:
        reading.warnings += unread_sheets([opened.table for opened in tables.values()])
    return tables


def _read_geometry(document: NetworkFile, extras: Extras, reading: Reading) -> Geometry | None:
    """The LandXML export or the SWMM model that the network names, if it names one."""
    path = document.path_of("geometry") if "geometry" in document.keys else None
    results = document.path_of("results") if "results" in document.keys else None
    if extras.results:
        results = Path(extras.results)
    # Each reader is imported only when it is needed, as most networks need neither.
    if path and path.suffix.lower() == ".inp":
        from manholekb.network.read.from_swmm import read_swmm

        geometry = read_swmm(path, reading.library, results, extras.tell)
    elif results:
        raise InputError(f"{results}: results go with a SWMM model; leave them out, or give one")
    elif path:
        from manholekb.network.read.landxml import read_landxml

        geometry = read_landxml(path)
    else:
        return None
    reading.warnings += geometry.warnings
    return geometry


def _read_schedules(
    keys: Mapping[str, Any],
    tables: Mapping[str, ScheduleTable],
    geometry: Geometry | None,
    reading: Reading,
) -> tuple[dict[str, Schedule], list[StatedSlopes]]:
    """The rows that were typed in tables or in lists, and the tables' columns of slopes.

    The ids that are known from elsewhere help to tell a row of data from a note. So the pipes,
    which name the nodes, come first.
    """
    errors: list[ManholeError] = []
    stated_slopes: list[StatedSlopes] = []

    def read(kind: str, known_ids: Collection[str]) -> Schedule:
        if kind not in tables:
            return read_list(kind, listed(keys.get(kind)), reading)
        with gathered(errors, ManholeError):
            schedule, slopes = read_schedule(tables[kind], known_ids, reading)
            stated_slopes.extend(slopes)
            return schedule
        return read_list(kind, [], reading)

    drawn = {kind: {row["id"] for row in geometry.rows[kind]} for kind in KINDS} if geometry else {}
    pipes = read("pipes", drawn.get("pipes", ()))
    pipes["id"][:] = pipes.ids_or_ends()
    node_ids = {
        *pipes["from"],
        *pipes["to"],
        *drawn.get("manholes", ()),
        *drawn.get("outfalls", ()),
    }
    node_ids.discard("")
    schedules = {kind: pipes if kind == "pipes" else read(kind, node_ids) for kind in KINDS}
    _stop_for(errors, reading.faults)
    return schedules, stated_slopes


def _stop_for(errors: Collection[ManholeError], faults: Faults) -> None:
    """Raise all the faults so far if a table cannot be read, as every row would then seem wrong."""
    for error in errors:
        faults.add(str(error))
    if errors:
        faults.require()


def _floods_elsewhere(geometry: Geometry, manholes: Schedule, library: Library) -> list[str]:
    """The nodes that a model floods and that are not among these manholes.

    Listing a flooded node under outfalls, or leaving out its pipes, must not make the design pass.
    """
    manhole_ids = set(manholes["id"])
    rows = [row for row in geometry.rows["manholes"] if row["id"] not in manhole_ids]
    others = read_list("manholes", rows, Reading(library))
    if _FLOODING not in others.columns:
        return geometry.model_floods
    return [*geometry.model_floods, *others["id"][others[_FLOODING] > 0]]


def _files_read(document: NetworkFile, tables: Collection[str], extras: Extras) -> list[Path]:
    files = [document.path] if document.path else []
    named = (*tables, "geometry", "results")
    files += (document.path_of(key) for key in named if key in document.keys)
    return [*files, Path(extras.results)] if extras.results else files
