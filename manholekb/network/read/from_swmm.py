"""The pipes of a SWMM model as a network, each with its peak flow."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from pathlib import Path
from typing import Any

from manholekb.engine import Library
from manholekb.errors import InputError, first_few
from manholekb.network.read.geometry import Geometry, as_outfall
from manholekb.swmm.junctions import Junctions
from manholekb.swmm.model import Link, Model, Node, read_model
from manholekb.swmm.outlets import Outlets
from manholekb.swmm.plan import Plan
from manholekb.swmm.results import Results, read_results
from manholekb.swmm.simulation import simulate
from manholekb.units import Measure, Unit, parse_unit

_NAMED = 10
_BASIS = (
    "Each pipe carries its own peak flow in SWMM's run, all at one time. The model's own loss "
    "coefficients are not used at manholes."
)
_POOLS = "Pipes end at these nodes, which are taken as still pools at the level that SWMM gives"
_STATED = (
    "These nodes are not manholes. Their levels take only the model's own Kentry, and are too low "
    "where the pipe's entrance governs"
)
_SPLIT = "The flow divides at these nodes, as it does in a loop. Each branch keeps SWMM's flow"
_CUT = "These pipes close a loop, so each is cut from it and ends at the level that SWMM gives"
_BOXED = "These pipes are taken as boxes with the same height, full area and full-bore friction"
_MAINS = "These force mains are worked by Manning's equation, with the n of the model"
_SEALED = "These manholes have a surcharge depth, which is not counted in their freeboard"


class _Reader:
    """`runs` has, for each pipe that is kept, the node that it runs from."""

    def __init__(self, model: Model, results: Results) -> None:
        self.model, self.peaks, self.plan = model, results.peaks, Plan(model)
        self.junctions = junctions = Junctions(model, results)
        self.size_unit = parse_unit("in" if model.in_feet else "mm")
        #: The names that go with each note.
        self.said: dict[str, list[str]] = defaultdict(list)
        nodes = [node for node in model.nodes.values() if node.kind != "outfall"]
        nodes = [node for node in nodes if node not in junctions.pumped]
        self.outlets = {node: own for node in nodes if (own := junctions.outlets(node))}
        self.flows = {x: self.peaks[x].outflow for own in self.outlets.values() for x in own}
        wet = {pipe.beyond(node) for node, own in self.outlets.items() for pipe in own}
        for node in (node for node in nodes if node not in self.outlets and node not in wet):
            dry = (pipe for pipe in node.leaving if pipe.section and pipe not in self.flows)
            if pipe := min(dry, key=lambda pipe: pipe.inverts[0], default=None):
                self.outlets[node] = [pipe]
        self.runs = {pipe: node for node, own in self.outlets.items() for pipe in own}
        self.manholes = {
            node
            for node, (pipe, *_) in self.outlets.items()
            if not junctions.other_kind(node, pipe if pipe in self.flows else None)
        }
        self.cut: set[Link] = set()
        while loop := self._loop():
            self.cut.add(min(loop, key=lambda pipe: self.flows.get(pipe, 0.0)))

    def _joins(self, pipe: Link) -> bool:
        """Whether it ends in a manhole, and not in a pool."""
        return pipe.beyond(self.runs[pipe]) in self.manholes and pipe not in self.cut

    def _loop(self) -> list[Link]:
        below = {
            node: {pipe.beyond(node): pipe for pipe in own if self._joins(pipe)}
            for node, own in self.outlets.items()
        }
        try:
            TopologicalSorter(below).prepare()
        except CycleError as error:
            return [below[upper][lower] for lower, upper in pairwise(error.args[1])]
        return []

    def _measures(self, unit: Unit, **values: float) -> dict[str, Measure]:
        """To the digits that SWMM's results hold, where they come from those."""
        digits = 6 if unit is self.model.flow_unit else 12
        known = ((key, unit.from_si(x)) for key, x in values.items() if math.isfinite(x))
        return {key: Measure(float(f"{x:.{digits}g}"), unit) for key, x in known}

    def _node(self, node: Node) -> dict[str, Any]:
        x, y = self.plan.place(node) or (math.nan, math.nan)
        rim = node.rim if node.kind != "outfall" else math.nan
        return {"id": node.name, **self._measures(self.model.length_unit, x=x, y=y, rim=rim)}

    def manhole(self, node: Node) -> dict[str, Any]:
        row, (outlet, *others) = self._node(node), self.outlets[node]
        self.said[_SPLIT] += [node.name] if others else []
        self.said[_SEALED] += [node.name] if node.sealed else []
        if node not in self.manholes:
            self.said[_STATED].append(node.name)
            return row | {"method": "stated", "stated_K": outlet.losses[outlet.end_at(node)]}
        if node.diameter >= max(pipe.section.width for pipe in node.links if pipe.section):
            row |= self._measures(self.size_unit, diameter=node.diameter)
        if outlet in self.flows:
            peak = self.peaks[outlet]
            flows = [peak.lateral, *(q for link, q in peak.inflows.items() if not link.section)]
            least = self.model.rules.minor_share * peak.outflow
            surface = sum(flow for flow in flows if flow >= least)
            row |= self._measures(self.model.flow_unit, surface_flow=surface)
        return row

    def _pool_id(self, node: Node) -> str:
        return f"{node.name} (pool)" if node in self.outlets else node.name

    def pools(self) -> Iterator[tuple[Node, dict[str, Any]]]:
        """Each is at the highest level that it has when one of its pipes is at its peak."""
        ending = defaultdict(list)
        for pipe in (pipe for pipe in self.runs if not self._joins(pipe)):
            ending[pipe.beyond(self.runs[pipe])].append(pipe)
        for node, pipes in ending.items():
            row = as_outfall(self._node(node)) | {"id": self._pool_id(node)}
            level = max(self.peaks[pipe].tail for pipe in pipes)
            free = node.kind == "outfall" and node.line.word(2).startswith(b"FREE")
            if not free and level > min(pipe.invert_at(node) for pipe in pipes):
                row |= self._measures(self.model.length_unit, tailwater=round(level, 4))
            self.said[_POOLS] += [] if node.kind == "outfall" else [node.name]
            yield node, row

    def pipe(self, pipe: Link) -> dict[str, Any]:
        assert pipe.section
        start, section = self.runs[pipe], pipe.section
        end = pipe.beyond(start)
        row: dict[str, Any] = {"id": pipe.name, "from": start.name, "barrels": pipe.barrels}
        row["to"] = end.name if self._joins(pipe) else self._pool_id(end)
        row |= self._measures(
            self.model.length_unit,
            length=pipe.length,
            upstream_invert=pipe.invert_at(start),
            downstream_invert=pipe.invert_at(end),
        )
        row |= self._measures(self.model.flow_unit, flow=self.flows.get(pipe, 0.0))
        row |= self._measures(parse_unit("mm"), k_s=pipe.roughness)
        row |= {} if "k_s" in row else {"n": pipe.n}
        if section.name == "circular":
            row |= self._measures(self.size_unit, diameter=section.height)
        else:
            row |= self._measures(self.size_unit, width=section.width, height=section.height)
        if self._joins(pipe):
            # A turn to the right is positive in a network.
            turn = -self.plan.deflection(end, pipe, self.outlets[end][0])
            row |= self._measures(parse_unit("deg"), deflection=turn + 0.0)
        main = section.shape == "force_main" and "n" in row
        for note, holds in {
            _BOXED: section.equivalent,
            _MAINS: main,
            _CUT: pipe in self.cut,
        }.items():
            self.said[note] += [pipe.name] if holds else []
        return row | {"section": section.name}

    def left_out(self) -> Iterator[str]:
        kinds = defaultdict(list)
        for link in (link for link in self.model.links.values() if link not in self.runs):
            kind = "open channels" if link.open else f"{link.kind}s"
            if link.section:
                pumped = link.start in self.junctions.pumped
                kind = (
                    "rising mains" if pumped else "pipes that take little or no flow from a manhole"
                )
            kinds[kind].append(link.name)
        for kind, names in kinds.items():
            yield f"These {kind} are left out: {first_few(names, _NAMED)}."


def read_swmm(
    path: Path, library: Library, results: Path | None, tell: Callable[[str], object]
) -> Geometry:
    """The flows come from `results`, or else from a run of the model."""
    model = read_model(path, library)
    if results:
        found = read_results(results, model)
    else:
        tell(f"Running {path} in SWMM for its flows")
        found = simulate(model, tell=tell).results
    if lacking := [x.name for x in model.links.values() if x.section and x not in found.peaks]:
        cure = "put NODES ALL and LINKS ALL under [REPORT] and run again"
        raise InputError(f"{results}: it lacks the results of {first_few(lacking, 3)}; {cure}")
    reader, made, source = _Reader(model, found), Geometry(), model.source
    if unsound := [x.name for x, flow in reader.flows.items() if not math.isfinite(flow)]:
        raise InputError(f"{path}: its run is unstable at {first_few(unsound, 3)}; mend the model")
    if not reader.flows:
        raise InputError(f"{path}: no closed pipe carries a flow in its run; give it a storm")
    for node in (node for node in model.nodes.values() if node in reader.outlets):
        made.add("manholes", source.where(node.line), reader.manhole(node))
    for pipe in (link for link in model.links.values() if link in reader.runs):
        made.add("pipes", source.where(pipe.line), reader.pipe(pipe))
    for node, row in reader.pools():
        made.add("outfalls", source.where(node.line), row)
    made.notes += [_BASIS, *reader.left_out()]
    made.notes += (f"{note}: {first_few(ids, _NAMED)}." for note, ids in reader.said.items() if ids)
    made.warnings += source.warnings
    (states,) = Outlets(model.rules, list(reader.flows), found, {}).values("still_rising")
    if rising := [x.name for x, now in zip(reader.flows, states, strict=True) if now == "rising"]:
        said = "is at the last time step and still rising, so the run may end before the true peak"
        made.warnings.append(f"{path}: the peak flow in {first_few(rising, 5)} {said}")
    return made
