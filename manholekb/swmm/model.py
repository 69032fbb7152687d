"""The nodes and links of a SWMM model, in SI. Each is keyed by its id in ASCII upper case."""

import math
from dataclasses import dataclass, field
from pathlib import Path

from manholekb.errors import InputError
from manholekb.files import read_bytes
from manholekb.swmm.source import Line, Source, number_in
from manholekb.units import parse_unit

MAX_BYTES = 500_000_000
#: In the order of their codes in a results file. The first three mean that lengths are in feet.
FLOW_UNITS = ("CFS", "GPM", "MGD", "CMS", "LPS", "MLD")
_NODES = {"JUNC": "junction", "DIVIDER": "divider", "STORAGE": "storage", "OUTFALL": "outfall"}
_LINKS = ("conduit", "pump", "orifice", "weir", "outlet")

Point = tuple[float, float]


@dataclass(eq=False)
class Node:
    """`height` is its maximum depth. `point` is None where the map does not have it."""

    id: bytes
    name: str
    kind: str
    invert: float
    height: float
    point: Point | None = None
    entering: list["Link"] = field(default_factory=list, repr=False)
    leaving: list["Link"] = field(default_factory=list, repr=False)


@dataclass(eq=False)
class Link:
    """Only a conduit has the fields from `length` on. `inverts` are the levels of its two ends."""

    id: bytes
    name: str
    kind: str
    start: Node
    end: Node
    length: float = math.nan
    inverts: tuple[float, float] = (math.nan, math.nan)
    shape: str = ""
    diameter: float = math.nan
    barrels: float = 1
    entry_loss: float = 0.0
    exit_loss: float = 0.0
    vertices: list[Point | None] = field(default_factory=list)


class Model:
    def __init__(self, source: Source) -> None:
        self.source = source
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
        return self.length_unit.to_si(self.source.number(line, index))

    def _new(self, line: Line, taken: bool) -> tuple[bytes, str]:
        name = self.source.text(line.tokens[0])
        if taken:
            raise self.source.fault(line, f"'{name}' is defined twice; SWMM ignores letter case")
        if line.tokens[0].split() != line.tokens[:1] or line.tokens[0][:1] in b'["':
            raise self.source.fault(line, f"SWMM cannot read the id '{name}'; rename it")
        return line.tokens[0], name

    def _add_node(self, line: Line, kind: str) -> None:
        height = self._length(line, 2) if kind in ("junction", "storage") else 0.0
        names = self._new(line, line.word(0) in self.nodes)
        self.nodes[line.word(0)] = Node(*names, kind, self._length(line, 1), height)

    def _add_link(self, line: Line, kind: str) -> None:
        for index in (index for index in (1, 2) if line.word(index) not in self.nodes):
            name = self.source.text(line.tokens[index])
            raise self.source.fault(line, f"there is no node '{name}'; define it or correct the id")
        start, end = self.nodes[line.word(1)], self.nodes[line.word(2)]
        link = Link(*self._new(line, line.word(0) in self.links), kind, start, end)
        if kind == "conduit":
            link.length = self._length(line, 3)
            link.inverts = self._invert(line, 5, start), self._invert(line, 6, end)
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

    def _read_details(self) -> None:
        """The last row for a link wins. SWMM does not check the map, so nor is it refused here."""
        source = self.source
        for line in source.lines("XSECT", 3):
            link = self._link(line)
            link.shape = source.text(line.word(1))
            if link.kind == "conduit" and link.shape.startswith("CIRCULAR"):
                link.shape, link.barrels = "CIRCULAR", source.number(line, 6, 1)
                # To 0.1 mm, so that a size converted to feet is still on its side of a limit.
                link.diameter = round(self._length(line, 2), 4)
        for line in source.lines("LOSS", 4):
            link = self._link(line)
            link.entry_loss, link.exit_loss = source.number(line, 1), source.number(line, 2)
        for line in source.lines("COORDINATE"):
            if node := self.nodes.get(line.word(0)):
                node.point = _point(line)
        for line in source.lines("VERTICES"):
            if line.word(0) in self.links:
                self.links[line.word(0)].vertices.append(_point(line))


def _point(line: Line) -> Point | None:
    x, y = number_in(line.word(1)), number_in(line.word(2))
    return (x, y) if abs(x) + abs(y) < 1e100 else None


def read_model(path: str | Path) -> Model:
    return Model(Source(path, read_bytes(path, MAX_BYTES)))
