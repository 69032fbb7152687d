"""The structures and pipes of a LandXML file. It is streamed, and nothing else in it is kept."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, SubElement
from xml.parsers import expat

import numpy as np

from manholekb.errors import InputError
from manholekb.network.read.geometry import Geometry, as_outfall
from manholekb.network.read.schedule import MAX_ROWS, as_id
from manholekb.units import Measure, Unit, parse_unit

_UNITS = {
    "millimeter": "mm", "centimeter": "cm", "meter": "m", "kilometer": "km",
    "foot": "ft", "ussurveyfoot": "survey_foot", "inch": "in", "mile": "mile",
}  # fmt: skip
_SECTIONS = {"RectPipe": "box", "ElliPipe": "ellipse", "EggPipe": "egg"}
_DRAINS = ("", "storm", "sanitary", "combined", "other")
#: The `flowDir` at the start and the end of a pipe that runs from its end to its start.
_REVERSED = (("in", "out"), ("in", None), ("in", "both"), (None, "out"), ("both", "out"))
#: The elements that are kept, and those inside them that are.
_WHOLE = ("Struct", "Pipe", "Metric", "Imperial")
_PARTS = (
    *("Center", "Invert", "CircStruct", "RectStruct", "OutletStruct", "CircPipe", "Channel"),
    *_SECTIONS,
)
#: Free ends that are apart by less than this, in m, may have been meant to join.
_NEAR = 2.0
#: The parser holds a tag whole, so none may be longer than this.
_LONGEST = 20_000_000


@dataclass
class _Item:
    element: Element
    network: str
    line: int
    id: str = ""


class _Stream:
    """Gathers the items as the parser meets them."""

    def __init__(self, path: Path) -> None:
        self.path, self.parser = path, expat.ParserCreate()
        self.items: dict[str, list[_Item]] = {name: [] for name in _WHOLE}
        self.passed: list[str] = []
        self.network: str | None = None
        self.open: Element | None = None
        self.begun = False
        self.parser.StartElementHandler, self.parser.EndElementHandler = self.start, self.end
        self.parser.EntityDeclHandler = self.parser.SkippedEntityHandler = self.entity

    def fault(self, text: str) -> InputError:
        return InputError(f"{self.path}:{self.parser.CurrentLineNumber}: {text}")

    def entity(self, *_: Any) -> None:
        raise self.fault("XML entities are never expanded; export the file again without any")

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if not self.begun and tag != "LandXML":
            raise self.fault(f"it starts with <{tag[:40]}>; export the network as LandXML")
        self.begun = True
        if tag == "PipeNetwork":
            self.network, kind = attributes.get("name", ""), attributes.get("pipeNetType", "")
            if kind.lower() not in _DRAINS:
                self.passed.append(f"'{self.network}' ({kind})")
                self.network = None
        elif tag in _WHOLE and (self.network is not None or tag in ("Metric", "Imperial")):
            self.open, kept = Element(tag, attributes), self.items[tag]
            kept.append(_Item(self.open, self.network or "", self.parser.CurrentLineNumber))
            if len(kept) > MAX_ROWS:
                raise self.fault(f"over {MAX_ROWS:,} of <{tag}>, the limit; export fewer networks")
        elif self.open is not None and tag in _PARTS:
            part = SubElement(self.open, tag, attributes)

            def text(more: str) -> None:
                part.text = ((part.text or "") + more).lstrip()[:200]

            self.parser.CharacterDataHandler = text if tag == "Center" else None

    def end(self, tag: str) -> None:
        tag, self.parser.CharacterDataHandler = tag.rpartition(":")[2], None
        if tag in _WHOLE:
            self.open = None
        elif tag == "PipeNetwork":
            self.network = None

    def read(self) -> "_Stream":
        try:
            with open(self.path, "rb") as file:
                while block := file.read(1 << 20):
                    self.parser.Parse(block)
                    if file.tell() - self.parser.CurrentByteIndex > _LONGEST:
                        raise self.fault("a tag here is over 20 MB long; export the file again")
                self.parser.Parse(b"", True)
        except OSError as error:
            raise InputError(
                f"{self.path}: cannot read it: {error.strerror}; check the path"
            ) from None
        except InputError:
            raise
        except (expat.ExpatError, ValueError, LookupError) as error:
            cause = str(error).partition(": line")[0]
            raise self.fault(f"not readable as XML: {cause}; export it again, as UTF-8") from None
        return self


def _number(text: str | None) -> float:
    try:
        return value if math.isfinite(value := float(text or "")) else math.nan
    except ValueError:
        return math.nan


class _Reader:
    def __init__(self, stream: _Stream) -> None:
        self.path, self.structs, self.pipes = (
            stream.path,
            stream.items["Struct"],
            stream.items["Pipe"],
        )
        if not self.pipes:
            raise InputError(
                f"{self.path}: it holds no pipe of a drain; export the pipe networks too"
            )
        systems = [*stream.items["Metric"], *stream.items["Imperial"]]
        self.said = systems[0].element.attrib if systems else {}
        self.linear = self.unit("linearUnit", None)
        self.level = self.unit("elevationUnit", self.linear)
        self.across = self.unit("diameterUnit", self.linear)
        for items in (self.structs, self.pipes):
            names = {(item.network, as_id(item.element.get("name", ""))) for item in items}
            uses = Counter(name for _, name in names)
            for item in items:
                name = as_id(item.element.get("name", ""))
                item.id = as_id(f"{name} ({item.network})") if uses[name] > 1 else name
        self.named = {(one.network, one.element.get("name")): one for one in self.structs}
        self.anywhere = {name: one for (_, name), one in self.named.items()}
        #: By network and pipe, each structure that gives an invert for it.
        self.inverts: dict[tuple[str, str | None], dict[str, Element]] = {}
        for one in self.structs:
            for invert in one.element.iterfind("Invert"):
                self.inverts.setdefault((one.network, invert.get("refPipe")), {})[one.id] = invert

    def unit(self, key: str, usual: Unit | None) -> Unit:
        name = self.said.get(key)
        if name is None and usual:
            return usual
        if (name or "").lower() not in _UNITS:
            raise InputError(f"{self.path}: its {key} is {name or 'not given'}; export in m or ft")
        return parse_unit(_UNITS[(name or "").lower()])

    def measures(self, **values: tuple[float, Unit]) -> dict[str, Measure]:
        return {key: Measure(x, unit) for key, (x, unit) in values.items() if x == x}

    def node(self, item: _Item) -> dict[str, Any]:
        struct = item.element
        north, east, *_ = map(_number, [*struct.findtext("Center", "").split(), "", ""])
        row: dict[str, Any] = {"id": item.id}
        row |= self.measures(x=(east, self.linear), y=(north, self.linear))
        if not _is_dummy(struct):
            row |= self.measures(rim=(_number(struct.get("elevRim")), self.level))
        if (shape := struct.find("CircStruct")) is not None:
            row |= self.measures(diameter=(_number(shape.get("diameter")) or math.nan, self.across))
        elif (shape := struct.find("RectStruct")) is not None:
            side = max(_number(shape.get(key)) for key in ("length", "width")) or math.nan
            row |= {"shape": "rectangular", **self.measures(diameter=(side, self.linear))}
        return row

    def pipe(self, item: _Item) -> dict[str, Any]:
        pipe, ends = item.element, []
        inverts = self.inverts.get((item.network, pipe.get("name")), {})
        for name in (pipe.get("refStart", ""), pipe.get("refEnd", "")):
            struct = self.named.get((item.network, name)) or self.anywhere.get(name)
            invert = inverts.get(struct.id) if struct else None
            said = {} if invert is None else invert.attrib
            ends.append(
                (struct.id if struct else name, _number(said.get("elev")), said.get("flowDir"))
            )
        if (ends[0][2], ends[1][2]) in _REVERSED:
            ends.reverse()
        row: dict[str, Any] = {"id": item.id, "from": ends[0][0], "to": ends[1][0]}
        row |= self.measures(
            upstream_invert=(ends[0][1], self.level),
            downstream_invert=(ends[1][1], self.level),
            length=(_number(pipe.get("length")) or math.nan, self.linear),
        )
        for shape in pipe:
            if shape.tag == "CircPipe":
                row |= self.measures(diameter=(_number(shape.get("diameter")), self.across))
            elif shape.tag in _SECTIONS:
                width = _number(shape.get("width") or shape.get("span"))
                row["section"] = _SECTIONS[shape.tag]
                row |= self.measures(
                    width=(width, self.unit("widthUnit", self.linear)),
                    height=(_number(shape.get("height")), self.unit("heightUnit", self.linear)),
                )
        return row

    def joints(self) -> Iterator[tuple[str, str]]:
        """The id of each free end that lies at the same point as another, and that other's."""
        first: dict[tuple[float, ...], str] = {}
        for item in (one for one in self.structs if _is_dummy(one.element)):
            point = tuple(round(_number(x), 3) for x in item.element.findtext("Center", "").split())
            if point[1:] and first.setdefault(point[:2], item.id) != item.id:
                yield item.id, first[point[:2]]


def _is_dummy(struct: Element) -> bool:
    """Whether it only marks the free end of a pipe, as in Civil 3D."""
    words = f"{struct.get('name')} {struct.get('desc')}".lower().replace(" ", "")
    return "nullstruct" in words and not _number(struct.get("elevRim", "0"))


def _point(row: dict[str, Any]) -> list[float]:
    return [row[key].unit.to_si(row[key].magnitude) if key in row else math.nan for key in "xy"]


def _near_misses(rows: dict[str, list[dict[str, Any]]]) -> Iterator[str]:
    """A warning for each free start of a pipe that lies close to an outfall."""
    outfalls, reached = rows["outfalls"], {row["to"] for row in rows["pipes"]}
    points = np.array([*map(_point, outfalls)]).reshape(-1, 2)
    for row in (row for row in rows["manholes"] if "rim" not in row and row["id"] not in reached):
        for n in np.flatnonzero(np.hypot(*(points - _point(row)).T) < _NEAR)[:1]:
            both = f"the free ends '{outfalls[n]['id']}' and '{row['id']}'"
            yield f"{both} nearly meet; if they should be joined, correct the first pipe's 'to'"


def read_landxml(path: Path) -> Geometry:
    """A free end or an outlet structure that no pipe leaves is an outfall."""
    stream = _Stream(path).read()
    reader = _Reader(stream)
    made = Geometry()
    joined = dict(reader.joints())

    def add(kind: str, item: _Item, row: dict[str, Any]) -> None:
        made.add(kind, f"{path}:{item.line}", row)

    for item in reader.pipes:
        row = reader.pipe(item)
        add("pipes", item, row | {key: joined.get(row[key], row[key]) for key in ("from", "to")})
        if item.element.find("Channel") is not None:
            made.uncovered[item.id] = "an open channel"
    starts = {row["from"] for row in made.rows["pipes"]}
    for item in (one for one in reader.structs if one.id not in joined):
        row = reader.node(item)
        ends = _is_dummy(item.element) or item.element.find("OutletStruct") is not None
        if ends and item.id not in starts:
            add("outfalls", item, as_outfall(row))
        else:
            add("manholes", item, row)
    made.warnings += (f"{path}: {text}" for text in _near_misses(made.rows))
    if stream.passed:
        made.notes.append(
            f"{path.name}: these networks are not drains: {', '.join(stream.passed)}."
        )
    if joined:
        said = "where two free pipe ends meet, the joint is worked as a manhole with no rim"
        made.notes.append(f"{path.name}: {said}.")
    return made
