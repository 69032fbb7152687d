"""Laying the typed schedules over a geometry, and leaving out the pipes that a file names."""

from collections.abc import Collection, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from manholekb.errors import first_few, suggest
from manholekb.network.read.geometry import Geometry, as_outfall
from manholekb.network.read.rows import read_list
from manholekb.network.read.schedule import Faults, Reading, Schedule, as_id, known
from manholekb.network.symbols import KINDS

#: So many ids are named in a note.
_IDS_NAMED = 20
#: For each kind of node, the key whose value shows that it is meant to be part of the network.
_LOADS = {"manholes": "surface_flow", "outfalls": "tailwater"}


def lay_over(
    geometry: Geometry, typed: Mapping[str, Schedule], reading: Reading
) -> dict[str, Schedule]:
    """The geometry's rows, overridden by the typed ones with their ids, and then any new rows."""
    drawn = _drawn_schedules(geometry, set(typed["outfalls"]["id"]), reading)
    pipe_ends = _ends_of(typed["pipes"]) | _ends_of(drawn["pipes"])
    # A table made from an earlier export may still have a row for a pipe that has since gone.
    pipes, gone = typed["pipes"], set(geometry.out_of_service)
    kept = [row for row, id in enumerate(pipes["id"]) if id not in gone or pipes["from"][row]]
    typed = {**typed, "pipes": pipes.taken(kept)}
    return {kind: _merged(drawn[kind], typed[kind], pipe_ends, reading.faults) for kind in KINDS}


def _ends_of(pipes: Schedule) -> set[str]:
    return {*pipes["from"], *pipes["to"]}


def _drawn_schedules(
    geometry: Geometry, outfall_ids: Collection[str], reading: Reading
) -> dict[str, Schedule]:
    """The geometry as schedules. A structure that is listed under outfalls becomes one."""
    rows: dict[str, list[dict[str, Any]]] = {kind: [] for kind in KINDS}
    places: dict[str, list[str]] = {kind: [] for kind in KINDS}
    stripped_ids: list[str] = []
    stripped_keys: dict[str, None] = {}
    for kind in KINDS:
        for row, place in zip(geometry.rows[kind], geometry.places[kind], strict=True):
            is_outfall = kind == "manholes" and row["id"] in outfall_ids
            kept = as_outfall(row) if is_outfall else row
            rows["outfalls" if is_outfall else kind].append(kept)
            places["outfalls" if is_outfall else kind].append(place)
            if is_outfall and (lost := [k for k in row if k not in kept and row[k] is not None]):
                stripped_ids.append(row["id"])
                stripped_keys |= dict.fromkeys(lost)
    if stripped_ids:
        reading.assumed.append(
            f"These structures are taken as outfalls, so what the geometry gives for their "
            f"{', '.join(stripped_keys)} is not used: {first_few(stripped_ids, _IDS_NAMED)}."
        )
    return {kind: read_list(kind, rows[kind], reading, places[kind]) for kind in KINDS}


def _merged(
    drawn: Schedule, typed: Schedule, pipe_ends: Collection[str], faults: Faults
) -> Schedule:
    """One kind's drawn rows, each overridden by the typed row with its id, and the other rows."""
    first_row: dict[str, int] = {}
    for row, id in enumerate(typed["id"]):
        first_row.setdefault(id, row)
    drawn_ids = set(drawn["id"])
    repeated, strays, added = [], [], []
    for row, id in enumerate(typed["id"]):
        if id in drawn_ids:
            if row != first_row[id]:
                repeated.append(row)
        elif _joins_nothing(typed, row, pipe_ends):
            strays.append(row)
        else:
            added.append(row)

    def why_repeated(row: int) -> str:
        first = typed.where(first_row[typed["id"][row]])
        return f"this id is already used at {first}; put all its values on one row"

    faults.at(typed, repeated, why_repeated)
    faults.at(typed, strays, partial(_why_not_drawn, typed, drawn))
    merged = typed.taken([*(first_row.get(id, -1) for id in drawn["id"]), *added])
    under = drawn.taken([*range(len(drawn)), *[-1] * len(added)])
    if typed.kind == "manholes":
        # A geometry gives this height only in place of a rim that it does not know.
        under["surface_drop"][known(merged["rim"])] = np.nan
    merged.fill_from(under)
    return merged


def _joins_nothing(typed: Schedule, row: int, pipe_ends: Collection[str]) -> bool:
    """Whether a row that is not in the geometry stands alone, as when its id is mistyped."""
    if typed.kind == "pipes":
        return not (typed["from"][row] or typed["to"][row])
    return typed["id"][row] not in pipe_ends


def _why_not_drawn(typed: Schedule, drawn: Schedule, row: int) -> str:
    id = typed["id"][row]
    with_network = next((other for other in drawn["id"] if other.startswith(f"{id} (")), "")
    near = with_network or suggest(id, drawn["id"]).nearest
    return "the geometry has no such id; " + (f"did you mean '{near}'?" if near else "correct it")


def leave_out(
    names: Sequence[Any],
    schedules: Mapping[str, Schedule],
    geometry: Geometry | None,
    reading: Reading,
) -> dict[str, Schedule]:
    """The schedules without the pipes that are named, or the structures that no pipe then meets.

    Where nothing is drawn or left out, such a structure is a slip, and stays to be refused.
    """
    remaining = dict(schedules)
    if names:
        already_gone = geometry.out_of_service if geometry else []
        remaining["pipes"] = _without_pipes(names, schedules["pipes"], already_gone, reading)
    elif not geometry:
        return remaining
    pipe_ends = _ends_of(remaining["pipes"])
    lone_ids: list[str] = []
    for kind, load in _LOADS.items():
        nodes = schedules[kind]
        # One that was given a flow or a tailwater stays too, and is refused.
        stays = np.array([id in pipe_ends for id in nodes["id"]], bool) | known(nodes[load])
        lone_ids += nodes["id"][~stays].tolist()
        remaining[kind] = nodes.taken(np.flatnonzero(stays).tolist())
    if lone_ids:
        named = first_few(lone_ids, _IDS_NAMED)
        reading.assumed.append(f"No pipe meets these structures, so they are left out: {named}.")
    return remaining


def _without_pipes(
    names: Sequence[Any], pipes: Schedule, already_gone: Collection[str], reading: Reading
) -> Schedule:
    """The pipes that are not named. A name that fits no pipe, present or gone, is a fault."""
    left_out, ids = set(map(as_id, names)), {*pipes["id"], *already_gone}
    for name in names:
        if as_id(name) not in ids:
            fault = f"leave_out: there is no pipe '{name}'; take it off the list"
            reading.faults.at_node(name, fault)
    named = first_few(sorted(left_out), _IDS_NAMED)
    reading.assumed.append(f"These pipes are left out, with their flows: {named}.")
    return pipes.taken([row for row, id in enumerate(pipes["id"]) if id not in left_out])


def refuse_uncovered(geometry: Geometry, pipes: Schedule, faults: Faults) -> None:
    """Add a fault for each drawn pipe, such as an open channel, that still has no section."""
    reasons, ids = geometry.uncovered, pipes["id"]
    rows = [row for row in pipes.lacking("diameter", "height") if ids[row] in reasons]
    cure = "list it under leave_out, or give it a closed section under pipes"
    faults.at(pipes, rows, lambda row: f"{reasons[ids[row]]} is not covered; {cure}")
    pipes.spoilt |= {("diameter", row) for row in rows}
