"""The nodes and links of a SWMM model, in SI.

Where SWMM alters what a file says, as in raising a pipe that lies below its node, so does this.
"""

import math
from dataclasses import dataclass, field
from pathlib import Path

from manholekb.engine import Library
from manholekb.errors import InputError
from manholekb.files import read_bytes
from manholekb.swmm.rules import Rules, read_rules
from manholekb.swmm.shapes import ClosedSection, ShapeReader
from manholekb.swmm.source import InpFile, InpLine, number_in
from manholekb.units import Unit, parse_unit

MAX_BYTES = 500_000_000
#: In the order of their codes in a results file. The first three mean that lengths are in feet.
FLOW_UNITS = ("CFS", "GPM", "MGD", "CMS", "LPS", "MLD")
#: The kind of node, and of link, that each section of the file defines.
_NODE_KINDS = {"JUNC": "junction", "DIVIDER": "divider", "STORAGE": "storage", "OUTFALL": "outfall"}
_LINK_KINDS = {name.upper(): name for name in ("conduit", "pump", "orifice", "weir", "outlet")}
#: How many values follow each type of divider, before its maximum depth.
_DIVIDER_VALUES = {b"OVERFLOW": 0, b"CUTOFF": 1, b"TABULAR": 1, b"WEIR": 3}

Point = tuple[float, float]


@dataclass(eq=False, slots=True)
class SwmmNode:
    """A junction, divider, storage node or outfall."""

    #: As the file spells it, and as it is shown.
    id: bytes
    name: str
    kind: str
    line: InpLine = field(repr=False)
    invert: float
    #: It is 0 where the model gives none.
    max_depth: float = 0.0
    #: Whether it has a surcharge depth, as for a bolted cover.
    sealed: bool = False
    #: The area over which its flood water stands. It is 0 unless the model allows ponding.
    ponded_area: float = 0.0
    #: Of a storage node alone: its greatest area in plan, up to the highest soffit.
    area: float = math.nan
    #: Its place on the map, if it has one.
    point: Point | None = None
    #: The links that are drawn to it and from it, whichever way they flow.
    entering: list["SwmmLink"] = field(default_factory=list, repr=False)
    leaving: list["SwmmLink"] = field(default_factory=list, repr=False)

    @property
    def links(self) -> list["SwmmLink"]:
        return self.entering + self.leaving

    @property
    def diameter(self) -> float:
        """The diameter of a circle with a storage node's area, to 10 mm, or else NaN."""
        if not 0 < self.area < math.inf:
            return math.nan
        return round(math.sqrt(4 * self.area / math.pi), 2)

    @property
    def soffit(self) -> float:
        """The level of the highest soffit of its closed pipes, or its invert if it has none."""
        soffits = (link.invert_at(self) + link.height for link in self.links if link.section)
        return max(soffits, default=self.invert)

    @property
    def rim(self) -> float:
        """The level of its cover, or NaN if the model does not give it.

        Where a street meets the node above its pipes, it is the street's level. Otherwise it is at
        the maximum depth, which SWMM raises to the highest soffit if it is less.
        """
        soffit = self.soffit
        channels = [link.invert_at(self) for link in self.links if link.open]
        if streets := [level for level in channels if level >= soffit]:
            return min(streets)
        return max(self.invert + self.max_depth, soffit) if self.max_depth > 0 else math.nan


@dataclass(eq=False, slots=True)
class SwmmLink:
    """A conduit, dummy link, pump, orifice, weir or outlet. It is drawn from `start` to `end`."""

    #: As the file spells it, and as it is shown.
    id: bytes
    name: str
    kind: str
    line: InpLine = field(repr=False)
    start: SwmmNode
    end: SwmmNode
    #: The levels of its two ends. Those of a weir or the like are its crest, and a pump has none.
    inverts: tuple[float, float] = (math.nan, math.nan)

    # Only a conduit has the rest.
    length: float = math.nan
    n: float = math.nan
    #: The sand roughness of a force main that is worked by Darcy-Weisbach.
    roughness: float = math.nan
    #: An open channel has neither a section nor a height.
    section: ClosedSection | None = None
    height: float = math.nan
    barrels: float = 1
    culvert: bool = False
    #: Its Kentry, Kexit and Kavg.
    losses: tuple[float, float, float] = (0.0, 0.0, 0.0)
    flap_gate: bool = False
    #: The most that SWMM lets through it, and whether a control rule opens and closes it.
    flow_limit: float = math.inf
    controlled: bool = False
    #: Whether the file puts an end below its node, to which it was raised.
    raised: bool = False
    #: A vertex that cannot be read is None.
    vertices: list[Point | None] = field(default_factory=list)

    @property
    def open(self) -> bool:
        """Whether it is a channel or a street."""
        return self.kind == "conduit" and not self.section

    @property
    def called(self) -> str:
        """Its kind and name for a message, such as `weir W1`."""
        return f"{'open channel' if self.open else self.kind} {self.name}"

    def end_at(self, node: SwmmNode) -> int:
        """Which end meets a node: 0 for its start, and 1 for its end."""
        return 0 if node is self.start else 1

    def invert_at(self, node: SwmmNode) -> float:
        return self.inverts[self.end_at(node)]

    def loss_at(self, node: SwmmNode) -> float:
        """The model's own coefficient for the end that meets a node."""
        return self.losses[self.end_at(node)]

    def beyond(self, node: SwmmNode) -> SwmmNode:
        """The node at its other end."""
        return self.end if node is self.start else self.start


class SwmmModel:
    """A model's options, nodes and links. `read_model` fills in the last two.

    They are in the order of the file, which is how the engine numbers them. Each is keyed by its id
    in ASCII upper case, which is how the engine compares them.
    """

    def __init__(self, source: InpFile, rules: Rules) -> None:
        self.source, self.rules = source, rules
        self.option_lines = {line.word(0): line for line in source.lines("OPTION") if line.word(1)}
        self.flow_units = self.choice("FLOW_UNITS", *FLOW_UNITS)
        self.in_feet = self.flow_units in FLOW_UNITS[:3]
        self.length_unit = parse_unit("ft" if self.in_feet else "m")
        self.flow_unit = parse_unit(self.flow_units)
        self.nodes: dict[bytes, SwmmNode] = {}
        self.links: dict[bytes, SwmmLink] = {}

    @property
    def size_unit(self) -> Unit:
        """The small unit of length of the model's system, as for a roughness or a pipe's size."""
        return parse_unit("in" if self.in_feet else "mm")

    @property
    def volume_unit(self) -> Unit:
        return parse_unit(f"{self.length_unit.text}^3")

    def option(self, name: str) -> str:
        """The value of an option in upper case. It is empty if the model does not give it."""
        line = self.option_lines.get(name.encode())
        return self.source.text(line.word(1)) if line else ""

    def choice(self, name: str, *choices: str) -> str:
        """The value of an option that must be one of some choices, of which the first is usual."""
        typed = self.option(name) or choices[0]
        matching = [choice for choice in choices if typed.startswith(choice)]
        if not matching:
            message = f"{name} must be one of {', '.join(choices)}"
            raise self.source.fault(self.option_lines[name.encode()], message)
        return matching[0]

    @property
    def dynamic(self) -> bool:
        """Whether it is routed by the dynamic wave, which alone has backwater and losses."""
        return (self.option("FLOW_ROUTING") or "DYNWAVE").startswith(("DYNWAVE", "DW"))

    def inlet_level(self, node: SwmmNode) -> float:
        """The level from which a node's lateral inflow falls: its rim, or one that is assumed."""
        rim = node.rim
        return node.soffit + self.rules.assumed_cover if math.isnan(rim) else rim


def read_model(path: str | Path, library: Library) -> SwmmModel:
    """Read a SWMM 5 input file."""
    model = SwmmModel(InpFile(path, read_bytes(path, MAX_BYTES)), read_rules(library))
    reader = _ModelReader(model)
    reader.read_nodes()
    reader.read_links()
    reader.read_shapes()
    reader.read_losses()
    reader.read_controls()
    reader.read_map()
    return model


class _ModelReader:
    """Fills a model from its file, by the columns that SWMM's node.c and link.c read."""

    def __init__(self, model: SwmmModel) -> None:
        self.model, self.source, self.metres = model, model.source, model.length_unit.factor
        self.offsets_are_levels = model.choice("LINK_OFFSETS", "DEPTH", "ELEVATION") == "ELEVATION"

    def _length(self, line: InpLine, index: int) -> float:
        return self.source.number(line, index) * self.metres

    def _new_name(self, line: InpLine, taken: bool) -> str:
        """The name of the node or link that a line defines."""
        id = line.tokens[0]
        name = self.source.text(id)
        if taken:
            raise self.source.fault(line, f"'{name}' is defined twice; SWMM ignores letter case")
        if id.split() != [id] or id[:1] in b'["':
            raise self.source.fault(line, f"SWMM cannot read the id '{name}'; rename it")
        return name

    def _node_at(self, line: InpLine, index: int) -> SwmmNode:
        if line.word(index) not in self.model.nodes:
            name = self.source.text(line.tokens[index])
            raise self.source.fault(line, f"there is no node '{name}'; define it or correct the id")
        return self.model.nodes[line.word(index)]

    def _link_of(self, line: InpLine) -> SwmmLink:
        if line.word(0) not in self.model.links:
            name = self.source.text(line.tokens[0])
            raise self.source.fault(line, f"there is no link '{name}'; define it or remove the row")
        return self.model.links[line.word(0)]

    def read_nodes(self) -> None:
        rows = [
            (line, kind)
            for section, kind in _NODE_KINDS.items()
            for line in self.source.lines(section, least=2)
        ]
        for line, kind in sorted(rows):
            name = self._new_name(line, taken=line.word(0) in self.model.nodes)
            node = SwmmNode(line.tokens[0], name, kind, line, invert=self._length(line, 1))
            self.model.nodes[line.word(0)] = node
            if kind == "junction":
                self._read_depths(node, first=2)
            elif kind == "divider":
                self._read_depths(node, first=4 + self._divider_values(line))
            elif kind == "storage":
                node.max_depth = self._length(line, 2)
                # Its surcharge depth follows the id of its curve, or else its three sizes.
                tabular = line.word(4).startswith(b"TABULAR")
                node.sealed = self.source.number(line, 6 if tabular else 8) > 0

    def _divider_values(self, line: InpLine) -> int:
        for word, count in _DIVIDER_VALUES.items():
            if line.word(3).startswith(word):
                return count
        raise self.source.fault(line, "its fourth value must be OVERFLOW, CUTOFF, TABULAR or WEIR")

    def _read_depths(self, node: SwmmNode, first: int) -> None:
        """Read the four values MaxDepth, InitDepth, SurDepth and Aponded."""
        node.max_depth = self._length(node.line, first)
        node.sealed = self.source.number(node.line, first + 2) > 0
        if self.model.option("ALLOW_PONDING").startswith("YES"):
            node.ponded_area = self.source.number(node.line, first + 3) * self.metres**2

    def read_links(self) -> None:
        rows = [
            (line, kind)
            for section, kind in _LINK_KINDS.items()
            for line in self.source.lines(section, least=7 if kind == "conduit" else 3)
        ]
        if not rows:
            raise InputError(f"{self.source.path}: it has no [CONDUITS]; give a SWMM 5 .inp file")
        for line, kind in sorted(rows):
            start, end = self._node_at(line, 1), self._node_at(line, 2)
            name = self._new_name(line, taken=line.word(0) in self.model.links)
            link = SwmmLink(line.tokens[0], name, kind, line, start, end)
            self.model.links[line.word(0)] = link
            start.leaving.append(link)
            end.entering.append(link)
            if kind == "conduit":
                self._read_conduit(link)
            elif kind != "pump":
                crest = max(self._level(line, 3 if kind == "outlet" else 4, start), start.invert)
                if self.model.dynamic:
                    crest = max(crest, end.invert)
                link.inverts = crest, crest

    def _read_conduit(self, conduit: SwmmLink) -> None:
        line, start, end = conduit.line, conduit.start, conduit.end
        conduit.length, conduit.n = self._length(line, 3), self.source.number(line, 4)
        at_start, at_end = self._level(line, 5, start), self._level(line, 6, end)
        conduit.inverts = max(at_start, start.invert), max(at_end, end.invert)
        raised_by = max(start.invert - at_start, end.invert - at_end)
        conduit.raised = raised_by > self.model.rules.level_within
        if (limit := self.source.number(line, 8)) > 0:
            conduit.flow_limit = self.model.flow_unit.to_si(limit)

    def _level(self, line: InpLine, index: int, node: SwmmNode) -> float:
        """The level that a link's offset from a node stands for."""
        if not self.offsets_are_levels:
            return node.invert + self._length(line, index)
        return node.invert if line.word(index).startswith(b"*") else self._length(line, index)

    def read_shapes(self) -> None:
        """Read the sections of conduits, and then the areas of storage nodes, which need them."""
        shapes = ShapeReader(self.source, self.metres, self.model.rules)
        # Where a link has several rows, the last wins.
        rows = {self._link_of(line): line for line in self.source.lines("XSECT", least=2)}
        rows = {link: line for link, line in rows.items() if link.kind == "conduit"}
        sections = shapes.sections(rows.values())
        for conduit, line in rows.items():
            if line.word(1).startswith(b"DUMMY"):
                conduit.kind = "dummy link"
            elif line in sections:
                self._set_section(conduit, sections[line], line)
        tanks = [node for node in self.model.nodes.values() if node.kind == "storage"]
        areas = shapes.plan_areas({tank.line: tank.soffit - tank.invert for tank in tanks})
        for tank in tanks:
            tank.area = areas[tank.line]

    def _set_section(self, pipe: SwmmLink, section: ClosedSection, line: InpLine) -> None:
        pipe.section, pipe.height = section, section.height
        # SWMM drops any fraction from these two.
        pipe.barrels = float(int(self.source.number(line, 6, default=1)))
        pipe.culvert = int(self.source.number(line, 7)) > 0
        pipe.n *= section.roughening
        pipe.inverts = pipe.inverts[0] + section.sediment, pipe.inverts[1] + section.sediment
        by_darcy_weisbach = self.model.option("FORCE_MAIN_EQUATION").startswith("D-W")
        if section.shape == "force_main" and by_darcy_weisbach:
            pipe.roughness = self.model.size_unit.to_si(self.source.number(line, 3))

    def read_losses(self) -> None:
        for line in self.source.lines("LOSS", least=4):
            link = self._link_of(line)
            Kentry, Kexit, Kavg = (self.source.number(line, index) for index in (1, 2, 3))
            link.losses, link.flap_gate = (Kentry, Kexit, Kavg), line.word(4).startswith(b"YES")

    def read_controls(self) -> None:
        """Mark the conduits that a rule acts on, as in `THEN CONDUIT C1 STATUS = CLOSED`."""
        among_actions = False
        for line in self.source.lines("CONTROL"):
            # AND and OR carry on the clause before them, be it a condition or an action.
            if line.word(0) not in (b"AND", b"OR"):
                among_actions = line.word(0) in (b"THEN", b"ELSE")
            if among_actions and line.word(1) == b"CONDUIT" and line.word(2) in self.model.links:
                self.model.links[line.word(2)].controlled = True

    def read_map(self) -> None:
        """Read coordinates and vertices. SWMM does not check them, so nor are they refused here."""
        for line in self.source.lines("COORDINATE"):
            if node := self.model.nodes.get(line.word(0)):
                node.point = _point(line)
        for line in self.source.lines("VERTICES"):
            if link := self.model.links.get(line.word(0)):
                link.vertices.append(_point(line))


def _point(line: InpLine) -> Point | None:
    x, y = number_in(line.word(1)), number_in(line.word(2))
    # The bound also rules out NaN, and keeps distances from overflowing.
    return (x, y) if abs(x) + abs(y) < 1e100 else None
