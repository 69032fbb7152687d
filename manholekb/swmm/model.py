"""The nodes and links of a SWMM model, in SI. Each is keyed by its id in ASCII upper case."""

import math
from dataclasses import dataclass, field
from pathlib import Path

from manholekb.engine import Library
from manholekb.errors import InputError
from manholekb.files import read_bytes
from manholekb.swmm.rules import Rules
from manholekb.swmm.shapes import Section, Shapes
from manholekb.swmm.source import Line, Source, number_in
from manholekb.units import parse_unit

MAX_BYTES = 500_000_000
#: In the order of their codes in a results file. The first three mean that lengths are in feet.
FLOW_UNITS = ("CFS", "GPM", "MGD", "CMS", "LPS", "MLD")
_NODES = {"JUNC": "junction", "DIVIDER": "divider", "STORAGE": "storage", "OUTFALL": "outfall"}
_LINKS = ("conduit", "pump", "orifice", "weir", "outlet")

Point = tuple[float, float]


@dataclass(eq=False, slots=True)
class Node:
    """`height` is its maximum depth. `point` is None where the map does not have it.

    It is `sealed` if it has a surcharge depth. Only a storage node has an `area`: its greatest in
    plan up to the highest soffit. `entering` and `leaving` are as drawn.
    """

    id: bytes
    name: str
    kind: str
    invert: float
    height: float
    line: Line = field(repr=False)
    sealed: bool = False
    area: float = math.nan
    point: Point | None = None
    entering: list["Link"] = field(default_factory=list, repr=False)
    leaving: list["Link"] = field(default_factory=list, repr=False)

    @property
    def links(self) -> list["Link"]:
        return self.entering + self.leaving

    @property
    def diameter(self) -> float:
        """Of a circle with its area, to 10 mm."""
        return (
            round(math.sqrt(4 * self.area / math.pi), 2) if 0 < self.area < math.inf else math.nan
        )

    @property
    def soffit(self) -> float:
        """The highest of its closed pipes, or its invert if it has none."""
        soffits = (one.invert_at(self) + one.height for one in self.links if one.section)
        return max(soffits, default=self.invert)

    @property
    def rim(self) -> float:
        """SWMM raises it to the highest soffit. Where a street meets the node, it is the street."""
        soffit = self.soffit
        streets = [z for one in self.links if one.open and (z := one.invert_at(self)) >= soffit]
        return min(streets) if streets else max(self.invert + self.height, soffit)


@dataclass(eq=False, slots=True)
class Link:
    """`inverts` are the levels of its two ends, which for a weir or the like are its crest.

    Only a conduit has the fields from `length` on, and only a closed one a `section`. `losses` are
    its Kentry, Kexit and Kavg. `roughness` is the sand roughness of a force main, if it has one.
    """

    id: bytes
    name: str
    kind: str
    start: Node
    end: Node
    line: Line = field(repr=False)
    inverts: tuple[float, float] = (math.nan, math.nan)
    length: float = math.nan
    n: float = math.nan
    roughness: float = math.nan
    section: Section | None = None
    height: float = math.nan
    barrels: float = 1
    culvert: bool = False
    losses: tuple[float, float, float] = (0.0, 0.0, 0.0)
    vertices: list[Point | None] = field(default_factory=list)

    @property
    def open(self) -> bool:
        """Whether it is a channel or a street."""
        return self.kind == "conduit" and not self.section

    @property
    def called(self) -> str:
        """Such as `weir W1`."""
        return f"{'open channel' if self.open else self.kind} {self.name}"

    def end_at(self, node: Node) -> int:
        """0 at its start, and 1 at its end."""
        return 0 if node is self.start else 1

    def invert_at(self, node: Node) -> float:
        return self.inverts[node is not self.start]

    def beyond(self, node: Node) -> Node:
        return self.end if node is self.start else self.start


class Model:
    def __init__(self, source: Source, rules: Rules) -> None:
        self.source, self.rules = source, rules
        self._options = {line.word(0): line for line in source.lines("OPTION") if line.word(1)}
        self.flow_units = self._choice("FLOW_UNITS", *FLOW_UNITS)
        self.in_feet = self.flow_units in FLOW_UNITS[:3]
        self.length_unit = parse_unit("ft" if self.in_feet else "m")
        self.flow_unit = parse_unit(self.flow_units)
        self._by_level = self._choice("LINK_OFFSETS", "DEPTH", "ELEVATION") == "ELEVATION"
        self.nodes: dict[bytes, Node] = {}
        self.links: dict[bytes, Link] = {}
        # The engine numbers the nodes in the order of the file.
        kinds = {line: kind for name, kind in _NODES.items() for line in source.lines(name, 2)}
        for line in sorted(kinds, key=lambda line: line.start):
            self._add_node(line, kinds[line])
        for kind in _LINKS:
            for line in source.lines(kind.upper(), 7 if kind == "conduit" else 3):
                self._add_link(line, kind)
        if not self.links:
            raise InputError(f"{source.path}: it has no [CONDUITS]; give a SWMM 5 .inp file")
        self._read_sections(Shapes(source, self.length_unit.factor, rules))
        self._read_details()

    def option(self, name: str) -> str:
        line = self._options.get(name.encode())
        return self.source.text(line.word(1)) if line else ""

    def _choice(self, name: str, *choices: str) -> str:
        typed = self.option(name) or choices[0]
        for choice in (choice for choice in choices if typed.startswith(choice)):
            return choice
        message = f"{name} must be one of {', '.join(choices)}"
        raise self.source.fault(self._options[name.encode()], message)

    def _length(self, line: Line, index: int) -> float:
        return self.source.number(line, index) * self.length_unit.factor

    def _new(self, line: Line, taken: bool) -> tuple[bytes, str]:
        name = self.source.text(line.tokens[0])
        if taken:
            raise self.source.fault(line, f"'{name}' is defined twice; SWMM ignores letter case")
        if line.tokens[0].split() != [line.tokens[0]] or line.tokens[0][:1] in b'["':
            raise self.source.fault(line, f"SWMM cannot read the id '{name}'; rename it")
        return line.tokens[0], name

    def _add_node(self, line: Line, kind: str) -> None:
        height = self._length(line, 2) if kind in ("junction", "storage") else 0.0
        names = self._new(line, line.word(0) in self.nodes)
        sealed = kind == "junction" and self.source.number(line, 4) > 0
        self.nodes[line.word(0)] = Node(*names, kind, self._length(line, 1), height, line, sealed)

    def _add_link(self, line: Line, kind: str) -> None:
        for index in (index for index in (1, 2) if line.word(index) not in self.nodes):
            name = self.source.text(line.tokens[index])
            raise self.source.fault(line, f"there is no node '{name}'; define it or correct the id")
        start, end = self.nodes[line.word(1)], self.nodes[line.word(2)]
        link = Link(*self._new(line, line.word(0) in self.links), kind, start, end, line)
        if kind == "conduit":
            link.length, link.n = self._length(line, 3), self.source.number(line, 4)
            link.inverts = self._invert(line, 5, start), self._invert(line, 6, end)
        elif kind != "pump":
            crest = self._invert(line, 3 if kind == "outlet" else 4, start)
            link.inverts = crest, crest
        self.links[line.word(0)] = link
        start.leaving.append(link)
        end.entering.append(link)

    def _invert(self, line: Line, index: int, node: Node) -> float:
        """SWMM raises a pipe that lies below its node."""
        if self._by_level and line.word(index).startswith(b"*"):
            return node.invert
        datum = 0.0 if self._by_level else node.invert
        return max(datum + self._length(line, index), node.invert)

    def _link(self, line: Line) -> Link:
        if line.word(0) not in self.links:
            name = self.source.text(line.tokens[0])
            raise self.source.fault(line, f"there is no link '{name}'; define it or remove the row")
        return self.links[line.word(0)]

    def _read_sections(self, shapes: Shapes) -> None:
        """The last row for a link wins."""
        source = self.source
        rows = {self._link(line): line for line in source.lines("XSECT", 2)}
        rows = {link: line for link, line in rows.items() if link.kind == "conduit"}
        sections, sandy = shapes.sections(rows.values()), self.option("FORCE_MAIN_EQUATION")
        for link, line in rows.items():
            if line.word(1).startswith(b"DUMMY"):
                link.kind = "dummy link"
            if not (section := sections.get(line.tokens[1:5])):
                continue
            link.section, link.height = section, section.height
            link.barrels, link.culvert = source.number(line, 6, 1), source.number(line, 7) > 0
            link.n *= section.roughening
            link.inverts = link.inverts[0] + section.sediment, link.inverts[1] + section.sediment
            if section.shape == "force_main" and sandy.startswith("D-W"):
                unit = parse_unit("in" if self.in_feet else "mm")
                link.roughness = unit.to_si(source.number(line, 3))
        for node in (node for node in self.nodes.values() if node.kind == "storage"):
            node.area = shapes.plan_area(node.line, node.soffit - node.invert)

    def _read_details(self) -> None:
        """The last row for a link wins. SWMM does not check the map, so nor is it refused here."""
        source = self.source
        for line in source.lines("LOSS", 4):
            self._link(line).losses = (
                source.number(line, 1),
                source.number(line, 2),
                source.number(line, 3),
            )
        for line in source.lines("COORDINATE"):
            if node := self.nodes.get(line.word(0)):
                node.point = _point(line)
        for line in source.lines("VERTICES"):
            if line.word(0) in self.links:
                self.links[line.word(0)].vertices.append(_point(line))


def _point(line: Line) -> Point | None:
    x, y = number_in(line.word(1)), number_in(line.word(2))
    return (x, y) if abs(x) + abs(y) < 1e100 else None


def read_model(path: str | Path, library: Library) -> Model:
    return Model(Source(path, read_bytes(path, MAX_BYTES)), Rules(library))
