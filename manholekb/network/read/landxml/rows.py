"""The structures and pipes of a LandXML file, as the rows that a network file would list."""

import math
from collections import defaultdict
from typing import Any

import numpy as np

from manholekb.errors import first_few
from manholekb.network.read.geometry import Geometry, as_outfall
from manholekb.network.read.landxml.log import LISTED, Log
from manholekb.network.read.landxml.networks import Part
from manholekb.network.read.landxml.pipes import DrawnPipe
from manholekb.network.read.landxml.plan import turn
from manholekb.network.read.landxml.structures import Structure
from manholekb.units import Measure, parse_unit

#: Free ends that are apart by less than this, in m, may have been meant to join.
_NEARLY_MEETING = 2.0


def as_geometry(structures: list[Structure], pipes: list[DrawnPipe], log: Log) -> Geometry:
    """A free end or an outlet that no pipe leaves is an outfall. The rest are manholes."""
    structures = _join_free_ends(structures, pipes, log)
    leaving = defaultdict(list)
    for pipe in pipes:
        leaving[pipe.upstream.id].append(pipe)

    geometry = Geometry()

    def add(kind: str, part: Part, row: dict[str, Any]) -> None:
        geometry.add(kind, f"{log.path}:{part.element.line}", row)

    for pipe in pipes:
        add("pipes", pipe.part, _pipe_row(pipe, leaving[pipe.downstream.id], log))
        if pipe.section == "channel":
            geometry.uncovered[pipe.part.id] = "an open channel"
    manholes, outfalls = [], []
    for structure in structures:
        is_an_end = structure.is_free_end or structure.part.element.first("OutletStruct")
        if is_an_end and not leaving[structure.id]:
            outfalls.append(structure)
            add("outfalls", structure.part, as_outfall(_structure_row(structure)))
        else:
            manholes.append(structure)
            add("manholes", structure.part, _structure_row(structure))

    _warn_of_near_misses(manholes, outfalls, pipes, log)
    if curved := [pipe.part.id for pipe in pipes if pipe.is_curved]:
        taken = "their arcs give the turns at their ends, but no loss is added for the curve"
        log.note(f"these pipes are curved: {first_few(curved, LISTED)}; {taken}")
    joints = [
        manhole.id
        for manhole in manholes
        if manhole.part.element.first("Connection") and not manhole.is_free_end
        if leaving[manhole.id]
    ]
    if joints:
        log.note(f"these joints and bends are worked as manholes: {first_few(joints, LISTED)}")
    return geometry


def _join_free_ends(
    structures: list[Structure], pipes: list[DrawnPipe], log: Log
) -> list[Structure]:
    """The structures, with only the first of the free ends at any one place, to the millimetre.

    The pipes at the others are joined to that one.
    """
    first_at: dict[tuple[float, float], str] = {}
    merged_into = {}
    for structure in structures:
        if structure.is_free_end and structure.point:
            place = round(structure.point.east, 3), round(structure.point.north, 3)
            if first_at.setdefault(place, structure.id) != structure.id:
                merged_into[structure.id] = first_at[place]
    for pipe in pipes:
        for end in pipe.ends:
            end.id = merged_into.get(end.id, end.id)
    if merged_into:
        log.note("where two free pipe ends meet, the joint is worked as a manhole with no rim")
    return [structure for structure in structures if structure.id not in merged_into]


def _structure_row(structure: Structure) -> dict[str, Any]:
    units = structure.part.units
    row: dict[str, Any] = {"id": structure.id}
    if structure.point:
        row["x"] = Measure(units.linear.from_si(structure.point.east), units.linear)
        row["y"] = Measure(units.linear.from_si(structure.point.north), units.linear)
    if not math.isnan(structure.rim):
        row["rim"] = Measure(structure.rim, units.level)
    if structure.size:
        row["diameter"] = structure.size
    if structure.is_rectangular:
        row["shape"] = "rectangular"
    return row


def _pipe_row(pipe: DrawnPipe, next_pipes: list[DrawnPipe], log: Log) -> dict[str, Any]:
    """`next_pipes` are those that leave the structure at its downstream end."""
    row: dict[str, Any] = {"id": pipe.part.id, "from": pipe.upstream.id, "to": pipe.downstream.id}
    for key, end in (("upstream_invert", pipe.upstream), ("downstream_invert", pipe.downstream)):
        if end.structure and not math.isnan(end.level):
            unit = end.structure.part.units.level
            row[key] = Measure(end.level - unit.from_si(pipe.above_invert), unit)
    row |= pipe.sizes
    if pipe.section not in ("", "circular", "channel"):
        row["section"] = pipe.section

    # The network finds the lengths and turns of straight pipes for itself, from the coordinates.
    linear = pipe.part.units.linear
    if not math.isnan(pipe.length):
        row["length"] = Measure(pipe.length, linear)
    elif pipe.line and pipe.is_curved:
        row["length"] = Measure(linear.from_si(pipe.line.length), linear)
    meets_a_curve = any(other.is_curved for other in (pipe, *next_pipes))
    if meets_a_curve and (deflection := _deflection(pipe, next_pipes, log)):
        row["deflection"] = deflection
    return row


def _deflection(pipe: DrawnPipe, next_pipes: list[DrawnPipe], log: Log) -> Measure | None:
    """The turn from a pipe into the next, between their tangents at the structure."""
    if len(next_pipes) > 1:
        # A row has room for one deflection, but here there is one for each outlet.
        doubt = f"several pipes leave '{pipe.downstream.id}', where a pipe is curved"
        taken = "so its turns there are taken between straight lines"
        pipe.part.warn(log, "curved split", f"{doubt}, {taken}; give its deflection")
        return None
    if not (next_pipes and pipe.line and next_pipes[0].line):
        return None
    angle = turn(pipe.line.end_bearing, next_pipes[0].line.start_bearing)
    # As for straight pipes, a right angle that is drawn as one must be worked as one.
    return Measure(round(math.degrees(angle), 1), parse_unit("deg"))


def _warn_of_near_misses(
    manholes: list[Structure], outfalls: list[Structure], pipes: list[DrawnPipe], log: Log
) -> None:
    """A run that starts with no rim, close to an outfall, may be the rest of that outfall's run."""
    placed = [outfall for outfall in outfalls if outfall.point]
    points = np.array([outfall.point for outfall in placed]).reshape(-1, 2)
    reached = {pipe.downstream.id for pipe in pipes}
    for start in manholes:
        if start.point and math.isnan(start.rim) and start.id not in reached:
            near = np.flatnonzero(np.hypot(*(points - start.point).T) < _NEARLY_MEETING)
            if near.size:
                doubt = f"the free ends '{placed[near[0]].id}' and '{start.id}' nearly meet"
                cure = "if they should be joined, correct the first pipe's 'to'"
                start.part.warn(log, "near miss", f"{doubt}; {cure}")
