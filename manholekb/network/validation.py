"""Finding the rows of a network that lack an input, or give one that cannot be."""

from functools import partial

import numpy as np

from manholekb.engine import Array
from manholekb.errors import suggest
from manholekb.network.drains import Drains, usual_unit
from manholekb.network.load import Load
from manholekb.network.read.schedule import Faults, Schedule, known
from manholekb.network.remarks import RowRemarks
from manholekb.network.symbols import size_inputs
from manholekb.network.table import ColumnTable
from manholekb.units import Unit

#: A level in an unusual unit is refused if it lies this far, in m, beyond all the others.
_STRAY = 5.0
#: The keys of which a pipe needs one, and the cure.
_NEEDED = {
    ("upstream_invert",): "it has no upstream_invert; give that level",
    ("downstream_invert",): "it has no downstream_invert; give that level",
    ("diameter", "height", "width"): "it has no diameter; give one, or a section, width and height",
    ("n", "k_s"): "it has no roughness; give n or k_s, on its row or under defaults",
}


def refuse_stray_levels(drains: Drains, faults: Faults) -> None:
    """Refuse a level that strays from the rest, if its number would fit them in their unit.

    It is blanked, so that it causes no other fault.
    """
    usual = usual_unit(drains.level_columns)
    if not usual:
        return
    columns = [(schedule, key, _factors(schedule, key)) for schedule, key in drains.level_columns]
    alike = np.concatenate([schedule[key][f == usual.factor] for schedule, key, f in columns])
    low, high = np.nanmin(alike), np.nanmax(alike)

    def beyond(level: Array) -> Array:
        return np.asarray(np.maximum(low - level, level - high))

    for schedule, key, factors in columns:
        as_typed, as_meant = beyond(schedule[key]), beyond(schedule[key] / factors * usual.factor)
        strays = (as_typed > _STRAY) & (as_meant < as_typed / 2) & (as_meant <= _STRAY)
        rows = np.flatnonzero(strays).tolist()
        faults.at(schedule, rows, partial(_stray_level, schedule, key, usual))
        schedule.spoilt |= {(key, row) for row in rows}
        schedule[key][rows] = np.nan


def _factors(schedule: Schedule, key: str) -> Array:
    """The size in SI of the unit that each value came in."""
    return np.array([unit.factor if unit else np.nan for unit in schedule.units[key].tolist()])


def _stray_level(schedule: Schedule, key: str, usual: Unit, row: int) -> str:
    unit = schedule.units[key][row]
    typed = f"{key} is {unit.from_si(schedule[key][row]):.10g} {unit.text}"
    return f"{typed}, far from the other levels, which are in {usual.text}; check its unit"


def check_pipes(drains: Drains, load: Load, faults: Faults) -> RowRemarks:
    """Add the faults of the pipes, and return what is to be said of their inputs."""
    pipes, layout = drains.pipes, drains.layout
    for keys, why in _NEEDED.items():
        faults.at(pipes, pipes.lacking(*keys), why)
    nodes = (drains.manholes, drains.outfalls)
    if not any(key in ("x", "y") for schedule in nodes for key, _ in schedule.spoilt):
        unplaced = ~known(layout.drawn_length) & (layout.start >= 0) & (layout.end >= 0)
        rows = [row for row in pipes.lacking("length") if unplaced[row]]
        faults.at(pipes, rows, "it has no length; give one, or give x and y for both its ends")
    sizes = size_inputs(drains.library)
    sized = np.ones(len(pipes), bool)
    sized[[row for key, row in pipes.spoilt if key in sizes and key != "diameter"]] = False
    table = drains.pipe_table(load)
    return _check_limits(drains, "pipes", table, list(table.given), faults, np.flatnonzero(sized))


def check_manholes(drains: Drains, load: Load, faults: Faults) -> RowRemarks:
    """Add the faults of the manholes, and return what is to be said of their inputs."""
    manholes, library = drains.manholes, drains.library
    require_rims(drains, np.flatnonzero(load.surface_flow > 0), faults)
    for name in sorted(set(manholes["method"]) - {""}):
        if name not in library.methods:
            why = f"unknown method '{name[:60]}'{suggest(name, library.methods)}"
            faults.at(manholes, np.flatnonzero(manholes["method"] == name), why)
    chambers, table = drains.chamber_table(), drains.table("manholes")
    for rows, outcome in chambers.outcomes(*chambers.given):
        drains.refuse(faults, "manholes", rows, outcome, ["domain"])
    others = [name for name in table.given if name not in chambers.given]
    return _check_limits(drains, "manholes", table, others, faults)


def _check_limits(
    drains: Drains,
    kind: str,
    table: ColumnTable,
    names: list[str],
    faults: Faults,
    rows: Array | None = None,
) -> RowRemarks:
    """Hold the inputs among these symbols to their limits."""
    written, remarks = table.namespace.written, RowRemarks()
    inputs = [name for name in names if not written[name].definition]
    for chunk, outcome in table.outcomes(*inputs, rows=rows):
        drains.refuse(faults, kind, chunk, outcome, ["domain", "gap"])
        remarks.take(chunk, outcome)
    for name in names:
        if written[name].definition:
            text = f"The row gives its own {name}, which is used in place of the formula for it."
            remarks.add("caution", text, np.flatnonzero(known(table.given[name])))
    return remarks


def require_rims(drains: Drains, nodes: Array, faults: Faults) -> None:
    """Refuse those of these manholes that do not say how far their own flow falls."""
    lacking = drains.manholes.lacking("rim", "surface_drop").tolist()
    rimless = sorted(set(nodes.tolist()).intersection(lacking))
    why = "flow enters it from the surface, so it needs a rim; give that level"
    faults.at(drains.manholes, rimless, why)


def datum_warnings(drains: Drains) -> list[str]:
    """A warning if the levels are given to more than one datum."""
    columns = (schedule.units[key].tolist() for schedule, key in drains.level_columns)
    datums = {unit.datum for units in columns for unit in units if unit} - {""}
    if len(datums) < 2:
        return []
    return [f"levels are given to {' and '.join(sorted(datums))}; none has been converted"]
