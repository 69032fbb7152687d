"""The structures of a LandXML file, in numbers."""

import math
from collections import defaultdict
from dataclasses import dataclass

from manholekb.network.read.landxml.document import Element, read_named_points
from manholekb.network.read.landxml.log import Log
from manholekb.network.read.landxml.networks import DrawnDrains, Part, is_number
from manholekb.network.read.landxml.plan import Point
from manholekb.network.read.landxml.units import units_of
from manholekb.network.read.schedule import as_id
from manholekb.units import Measure, Unit

#: A point may name another, which names another. Each link costs a pass through the file.
_LONGEST_CHAIN = 4


@dataclass(frozen=True)
class Invert:
    """Where a pipe meets a structure. The `level` is in the structure's unit, or NaN.

    The `direction` of the flow is in, out or both, or else is empty.
    """

    level: float
    direction: str


@dataclass(eq=False)
class Structure:
    """A manhole, an inlet, a joint or the free end of a pipe.

    `rim` and `sump` are in the unit of its levels, and are NaN if not known. `size` is its inside
    diameter or longer side. `inverts` go by the name of the pipe.
    """

    part: Part
    point: Point | None
    rim: float
    sump: float
    size: Measure | None
    is_rectangular: bool
    is_free_end: bool
    inverts: dict[str, Invert]

    @property
    def id(self) -> str:
        return self.part.id


class Centers:
    """Finds where the <Center> of a part is, by its own coordinates or by the point it names."""

    def __init__(self, root: Element, parts: list[Part], log: Log) -> None:
        self.root = root
        self.log = log
        self.named: dict[str, list[Element]] = defaultdict(list)
        points = [center for part in parts for center in part.element.all("Center")]
        for _ in range(_LONGEST_CHAIN):
            names = {point.get("pntRef") for point in points if _only_names_another(point)}
            names -= set(self.named)
            points = read_named_points(log.path, names) if names else []
            for point in points:
                self.named[point.get("name")].append(point)

    def of(self, part: Part) -> Point | None:
        point, unit = part.element.first("Center"), part.units.linear
        for _ in range(_LONGEST_CHAIN):
            if point and _only_names_another(point):
                # Named points lie outside the network, so the units of the whole file apply.
                point = self._look_up(point.get("pntRef"), part)
                unit = units_of(self.root, self.root, self.log).linear
        if point and _only_names_another(point):
            cure = "give the <Center> its own coordinates"
            part.refuse(self.log, "chain", f"its pntRef leads to no coordinates; {cure}")
        return read_point(point.text, unit, part, self.log)[0] if point else None

    def _look_up(self, name: str, part: Part) -> Element | None:
        points = self.named.get(name, [])
        if not points:
            fault = f"its <Center> names the point '{name[:60]}', which the file does not hold"
            part.warn(self.log, "no point", f"{fault}; export the points too, or give its x and y")
            return None
        if len({tuple(point.text.split()[:2]) for point in points}) > 1:
            fault = f"its <Center> names the point '{name[:60]}', which is in several places"
            part.refuse(self.log, "two points", f"{fault}; give each point its own name")
        return points[0]


def _only_names_another(point: Element) -> bool:
    return bool(point.get("pntRef")) and not point.text.strip()


def read_point(text: str, unit: Unit, part: Part, log: Log) -> tuple[Point | None, float]:
    """The place that `north east [level]` gives, if any, and its level as written, or NaN."""
    words = text.lower().split()
    if not words:
        return None, math.nan
    if len(words) not in (2, 3) or not all(word == "nan" or is_number(word) for word in words):
        cure = "write a northing and an easting with decimal points, and a space between them"
        part.refuse(log, "point", f"'{' '.join(text.split())[:60]}' is not a point; {cure}")
        return None, math.nan
    north, east, level, *_ = [*map(float, words), math.nan]
    if math.isnan(north + east):
        return None, level
    return Point(unit.to_si(east), unit.to_si(north)), level


def read_structures(drains: DrawnDrains, log: Log) -> list[Structure]:
    centers = Centers(drains.root, drains.structures, log)
    return [_structure(part, centers.of(part), log) for part in drains.structures]


def _structure(part: Part, point: Point | None, log: Log) -> Structure:
    element = part.element
    rim = part.number(element, "elevRim", log)
    sump = part.number(element, "elevSump", log)
    # Civil 3D marks the free end of a pipe by a "null structure", and writes 0 for its levels.
    words = f"{element.get('name')} {element.get('desc')}".lower().replace(" ", "")
    is_free_end = "nullstruct" in words and (rim == 0 or math.isnan(rim))
    shapes = element.all("CircStruct", "RectStruct")
    if len(shapes) > 1:
        part.refuse(log, "two chambers", "it has more than one shape; keep one")
    return Structure(
        part=part,
        point=point,
        rim=math.nan if is_free_end else rim,
        sump=math.nan if is_free_end else sump,
        size=_size(part, shapes[0], log) if shapes else None,
        is_rectangular=bool(element.first("RectStruct")),
        is_free_end=is_free_end,
        inverts=_inverts(part, log),
    )


def _size(part: Part, shape: Element, log: Log) -> Measure | None:
    """The inside diameter or longer side. Programs write 0 for one that they do not know."""
    units = part.units
    if shape.tag == "CircStruct":
        sides = [Measure(part.number(shape, "diameter", log), units.diameter)]
    else:
        width = Measure(part.number(shape, "width", log), units.width)
        length = part.number(shape, "length", log)
        # The schema does not say whether this length goes with the file's widths or with its
        # lengths. Those units differ tenfold or more, so the squarer chamber is the one meant.
        readings = Measure(length, units.width), Measure(length, units.linear)
        sides = [min(readings, key=lambda side: _oblongness(side, width)), width]
    known = [side for side in sides if side.magnitude and not math.isnan(side.magnitude)]
    return max(known, key=in_metres, default=None)


def _oblongness(length: Measure, width: Measure) -> float:
    if not (length.magnitude > 0 and width.magnitude > 0):
        return 0.0
    return abs(math.log(in_metres(length) / in_metres(width)))


def in_metres(measure: Measure) -> float:
    return float(measure.unit.to_si(measure.magnitude))


def _inverts(part: Part, log: Log) -> dict[str, Invert]:
    inverts: dict[str, Invert] = {}
    for element in part.element.all("Invert"):
        pipe = as_id(element.get("refPipe"))
        invert = Invert(part.number(element, "elev", log), element.get("flowDir").lower())
        if invert.direction not in ("in", "out", "both", ""):
            fault = f'flowDir="{invert.direction[:40]}" is not known; write in, out or both'
            log.refuse("flowDir", element.line, part.title, fault)
        if inverts.setdefault(pipe, invert) != invert and pipe:
            fault = f"it has two different inverts for the pipe '{pipe[:60]}'; keep one"
            log.refuse("two inverts", element.line, part.title, fault)
    return inverts
