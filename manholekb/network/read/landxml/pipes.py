"""The pipes of a LandXML file, in numbers, each with its ends in the order of its flow."""

import math
from collections import defaultdict
from dataclasses import dataclass

from manholekb.errors import first_few
from manholekb.network.read.landxml.log import LISTED, Log
from manholekb.network.read.landxml.networks import DrawnDrains, Part
from manholekb.network.read.landxml.plan import CentreLine, Point, arcs_by
from manholekb.network.read.landxml.structures import (
    Centers,
    Invert,
    Structure,
    in_metres,
    read_point,
)
from manholekb.network.read.landxml.units import is_foot
from manholekb.network.read.schedule import as_id
from manholekb.units import Measure

#: Our name for the section that each of the schema's elements gives.
_SECTIONS = {
    "CircPipe": "circular", "RectPipe": "box", "ElliPipe": "ellipse", "EggPipe": "egg",
    "Channel": "channel",
}  # fmt: skip
#: Inframodel's `elevType` says what the levels of a pipe are of. This is how far up the bore each
#: lies. Levels on the outside of the wall are not among them, and are refused.
_LEVELS_OF = {"invert": 0.0, "center": 0.5, "centre": 0.5, "crown": 1.0}
#: A size of this many feet is rare, and of this many inches is common.
_RATHER_INCHES = 8
#: Two arcs whose lengths are within this share of each other cannot be told apart by length.
_SAME_LENGTH = 0.02


@dataclass
class End:
    """One end of a pipe. Its `structure` is None if the file has none of that name.

    `level` is what the structure's <Invert> gives, in that structure's unit, or NaN. `own_point`
    and `own_level` are where an Inframodel pipe itself says that it ends, in m.
    """

    id: str
    structure: Structure | None
    level: float
    direction: str
    own_point: Point | None
    own_level: float

    @property
    def point(self) -> Point | None:
        return self.structure.point if self.structure else None

    @property
    def level_in_metres(self) -> float:
        return self.structure.part.units.level.to_si(self.level) if self.structure else math.nan


@dataclass(eq=False)
class DrawnPipe:
    """A pipe or a channel.

    `sizes` holds its diameter, or its width and height. `length` and `slope` are as written, or
    NaN. The levels of its ends are `above_invert` m above its invert. Its `line` is None unless
    both ends have a place.
    """

    part: Part
    upstream: End
    downstream: End
    section: str
    sizes: dict[str, Measure]
    length: float
    slope: float
    above_invert: float
    line: CentreLine | None

    @property
    def ends(self) -> tuple[End, End]:
        return self.upstream, self.downstream

    @property
    def is_curved(self) -> bool:
        return bool(self.line and self.line.sweep)


def read_pipes(drains: DrawnDrains, structures: list[Structure], log: Log) -> list[DrawnPipe]:
    by_name = defaultdict(list)
    for structure in structures:
        by_name[structure.part.name].append(structure)
    centers = Centers(drains.root, drains.pipes, log)
    pipes = [_pipe(part, by_name, centers.of(part), log) for part in drains.pipes]
    if lowered := [pipe.part.id for pipe in pipes if pipe.above_invert]:
        levels = "the levels of these pipes are of the crown or the centre"
        log.note(f"{levels}, and are lowered to the invert: {first_few(lowered, LISTED)}")
    return pipes


def _pipe(
    part: Part, by_name: dict[str, list[Structure]], center: Point | None, log: Log
) -> DrawnPipe:
    start = _end(part, "Start", by_name, log)
    end = _end(part, "End", by_name, log)
    upstream, downstream = _in_order_of_flow(part, start, end, log)
    section, sizes = _section(part, log)
    # Programs write a length of 0 for one that they have not worked out.
    length = part.number(part.element, "length", log) or math.nan
    return DrawnPipe(
        part=part,
        upstream=upstream,
        downstream=downstream,
        section=section,
        sizes=sizes,
        length=length,
        slope=part.number(part.element, "slope", log),
        above_invert=_height_of_levels(part, section, sizes, log),
        line=_line(part, upstream.point, downstream.point, center, length, log),
    )


def _end(part: Part, which: str, by_name: dict[str, list[Structure]], log: Log) -> End:
    """The end that the file calls its Start or its End."""
    name = as_id(part.element.get(f"ref{which}"))
    structure = _structure_met(part, by_name.get(name, []), log)
    invert = Invert(math.nan, "")
    if structure:
        invert = structure.inverts.get(part.name, invert)
    own_place = part.element.feature(f"pipe{which}")
    own_point, own_level = read_point(own_place, part.units.linear, part, log)
    return End(
        id=structure.id if structure else name,
        structure=structure,
        level=invert.level,
        direction=invert.direction,
        own_point=own_point,
        own_level=part.units.level.to_si(own_level),
    )


def _structure_met(pipe: Part, namesakes: list[Structure], log: Log) -> Structure | None:
    """Of the structures that share a name, the one in the pipe's network, or the only one."""
    for structure in namesakes:
        if structure.part.network is pipe.network:
            return structure
    if len(namesakes) > 1:
        fault = f"it meets '{namesakes[0].part.name[:60]}', which is in several other networks"
        pipe.refuse(log, "two structures", f"{fault}; give each structure its own name")
    return namesakes[0] if namesakes else None


def _in_order_of_flow(part: Part, start: End, end: End, log: Log) -> tuple[End, End]:
    """The upstream end and the downstream, by `flowDir`, or as drawn where that does not say."""
    runs_forward = start.direction == "out" or end.direction == "in"
    runs_backward = start.direction == "in" or end.direction == "out"
    if runs_forward and runs_backward:
        doubt = f"its flowDir is '{start.direction}' at both ends"
        taken = f"so it is taken to run from '{start.id}' to '{end.id}'"
        part.warn(log, "direction", f"{doubt}, {taken}; check that it does")
    return (end, start) if runs_backward and not runs_forward else (start, end)


def _section(part: Part, log: Log) -> tuple[str, dict[str, Measure]]:
    """The name of the section, and those of its sizes that are known."""
    shapes = part.element.all(*_SECTIONS)
    if len(shapes) > 1:
        part.refuse(log, "two sections", "it has more than one section; keep one")
    section = _SECTIONS[shapes[0].tag] if shapes else ""
    if section in ("", "channel"):
        return section, {}
    shape, units = shapes[0], part.units
    if section == "circular":
        sizes = {"diameter": Measure(part.number(shape, "diameter", log), units.diameter)}
    else:
        across = "width" if shape.get("width") else "span"
        sizes = {
            "width": Measure(part.number(shape, across, log), units.width),
            "height": Measure(part.number(shape, "height", log), units.height),
        }
    key = "diameter" if section == "circular" else "height"
    size, attribute = sizes[key], f"{key}Unit"
    if attribute not in units.stated and is_foot(size.unit) and size.magnitude >= _RATHER_INCHES:
        taken = f"the file gives no {attribute}, so its {key} is read as {size.magnitude:g} ft"
        cure = f'if inches are meant, add {attribute}="inch" to the file\'s <Imperial>'
        part.warn(log, attribute, f"{taken}; {cure}")
    return section, {key: size for key, size in sizes.items() if not math.isnan(size.magnitude)}


def _height_of_levels(part: Part, section: str, sizes: dict[str, Measure], log: Log) -> float:
    """How far above the pipe's invert the levels that are given for it lie, in m."""
    stated = part.element.feature("elevType")
    share = _LEVELS_OF.get(stated.lower().removesuffix("level").strip() or "invert")
    if share == 0 or section == "channel":
        return 0.0
    height = sizes.get("diameter") or sizes.get("height")
    # Inframodel puts the centre of an egg where it is widest, which is not half way up.
    if share is None or height is None or (section == "egg" and share < 1):
        fault = f"its elevType is '{stated[:40]}', from which its invert cannot be found"
        part.refuse(log, "elevType", f"{fault}; export it with invert levels")
        return 0.0
    return share * in_metres(height)


def _line(
    part: Part,
    start: Point | None,
    end: Point | None,
    center: Point | None,
    length: float,
    log: Log,
) -> CentreLine | None:
    """The pipe's line in plan. Where its <Center> could stand for two arcs, its length decides."""
    if start is None or end is None or start == end:
        return None
    if center is None:
        return CentreLine(start, end)
    gentlest, *others = arcs_by(start, end, center)
    if not others:
        return gentlest
    other = others[0]
    if not math.isnan(length) and abs(other.length / gentlest.length - 1) > _SAME_LENGTH:
        stated = part.units.linear.to_si(length)
        return min(gentlest, other, key=lambda arc: abs(arc.length - stated))
    if gentlest.sweep:
        doubt = "its <Center> may be on its arc or at the centre of its circle"
        side = "right" if gentlest.sweep > 0 else "left"
        taken = f"it is taken to curve by {abs(math.degrees(gentlest.sweep)):.0f}° to the {side}"
        cure = "if it does not, give its length, and the deflections at its ends"
        part.warn(log, "arc", f"{doubt}, and {taken}; {cure}")
    return gentlest
