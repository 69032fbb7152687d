"""A SWMM model as a network: each pipe at its own peak flow, and each pool at its highest level."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from pathlib import Path
from typing import Any

from manholekb.engine import Library
from manholekb.errors import InputError, first_few
from manholekb.graph import reachable
from manholekb.network.read.geometry import Geometry, as_outfall
from manholekb.swmm import doubts
from manholekb.swmm.junctions import Junctions, lowest_pipe
from manholekb.swmm.model import SwmmLink, SwmmModel, SwmmNode, read_model
from manholekb.swmm.plan import ModelMap, read_map
from manholekb.swmm.results import (
    REPORT_EVERYTHING,
    Extremes,
    Peak,
    ReportedResults,
    read_results,
)
from manholekb.swmm.simulation import Simulation, Teller, simulate
from manholekb.swmm.stages import highest_stages, run_period
from manholekb.units import Measure, Unit, format_value, parse_unit

#: The most ids that a note names. It counts the rest.
_NAMED = 10
#: Significant figures: those that SWMM's results hold, and enough to keep a typed value as typed.
_RESULT_DIGITS, _TYPED_DIGITS = 6, 12
#: The options by which a model leaves a source of water out of its run.
_SOURCES_IGNORED = ("IGNORE_RAINFALL", "IGNORE_SNOWMELT", "IGNORE_GROUNDWATER", "IGNORE_RDII")


def read_swmm(path: Path, library: Library, results_path: Path | None, tell: Teller) -> Geometry:
    """The network of a model's closed pipes, with the flows of a results file or of a new run."""
    model = read_model(path, library)
    stages = highest_stages(model)
    run = None
    if results_path:
        results = read_results(results_path, model)
        _require_complete(model, results, results_path)
    else:
        tell(f"Running {path} in SWMM for its flows")
        run = simulate(model, tell=tell)
        results = run.results
    extremes = run.extremes if run else results.extremes
    _require_finite(model, extremes)
    surges = _start_up_surges(model, run, stages) if run else []
    extremes = replace(extremes, flooding=extremes.flooding | dict.fromkeys(surges, 0.0))

    drains = _find_drains(model, extremes)
    if not drains.flows:
        raise InputError(f"{path}: no closed pipe carries a flow in its run; give it a storm")
    geometry = _RowWriter(model, read_map(model), extremes, stages, drains).geometry()
    geometry.model_floods += (
        node.name
        for node, volume in extremes.flooding.items()
        if volume > 0 and node not in drains.outlets
    )
    geometry.notes += _notes_on_the_run(model, results, run)
    geometry.notes += _notes_on_links_left_out(model, drains)
    geometry.notes += _notes_on_nodes(model, drains)
    geometry.notes += _notes_on_pipes(drains)
    geometry.warnings += model.source.warnings
    geometry.warnings += (f"{path}: {text}" for text in _warnings(model, results, run, drains))
    if surges:
        geometry.warnings.append(
            f"{path}: SWMM floods {_names(surges)} only in the first "
            f"{doubts.in_minutes(model.rules.start_up)} of its run, as a drowned outfall rushes "
            "back into pipes that start empty. That is not counted as flooding. To be rid of it, "
            "give the nodes initial depths, or set a later REPORT_START_DATE and REPORT_START_TIME"
        )
    return geometry


def _start_up_surges(
    model: SwmmModel, run: Simulation, stages: Mapping[SwmmNode, float]
) -> list[SwmmNode]:
    """The nodes that flood only as the run starts, because an outfall's water rushes back to them.

    Each lies below the stage of an outfall, and has a link whose flow runs both ways.
    """
    highest_stage = max(stages.values(), default=-math.inf)

    def takes_backflow(node: SwmmNode) -> bool:
        flows = (run.extremes.flows[link] for link in node.links)
        return any(min(flow.forward, flow.backward) >= model.rules.least_flow for flow in flows)

    below_a_stage = (node for node in run.start_up_floods if node.invert < highest_stage)
    return list(filter(takes_backflow, below_a_stage))


def _require_complete(model: SwmmModel, results: ReportedResults, path: Path) -> None:
    """A node that is not in the results might flood unseen."""
    lacking = [node.name for node in model.nodes.values() if node not in results.extremes.depths]
    lacking += (link.name for link in model.links.values() if link not in results.extremes.flows)
    if lacking:
        cure = f"{REPORT_EVERYTHING} and run again"
        raise InputError(f"{path}: it lacks the results of {first_few(lacking, 3)}; {cure}")


def _require_finite(model: SwmmModel, extremes: Extremes) -> None:
    unstable = [link.name for link, flow in extremes.flows.items() if not math.isfinite(sum(flow))]
    for node, depth in extremes.depths.items():
        if not math.isfinite(depth + extremes.flooding[node] + extremes.laterals[node]):
            unstable.append(node.name)
    if unstable:
        where = first_few(unstable, 3)
        raise InputError(f"{model.source.path}: its run is unstable at {where}; mend the model")


@dataclass(frozen=True)
class _Drains:
    """The part of a model that is worked as a network."""

    junctions: Junctions
    #: The pipes that leave each node that is worked, with its main outlet first.
    outlets: dict[SwmmNode, list[SwmmLink]]
    #: The node that each of those pipes runs from, and the peak flow of each that is not dry.
    starts: dict[SwmmLink, SwmmNode]
    flows: dict[SwmmLink, float]
    #: The pipes in which the model holds water back by some means other than their size.
    throttled: list[SwmmLink]
    #: The nodes through which our levels pass upstream. A pipe to any other ends in a pool.
    manholes: set[SwmmNode]
    #: The pipes that end in a pool because they would close a loop.
    cut: set[SwmmLink]

    def end(self, pipe: SwmmLink) -> SwmmNode:
        """The node that a pipe runs to."""
        return pipe.beyond(self.starts[pipe])

    def ends_in_pool(self, pipe: SwmmLink) -> bool:
        return self.end(pipe) not in self.manholes or pipe in self.cut

    def pools(self) -> dict[SwmmNode, list[SwmmLink]]:
        """The nodes that are taken as pools, each with the pipes that end in it."""
        pools = defaultdict(list)
        for pipe in filter(self.ends_in_pool, self.starts):
            pools[self.end(pipe)].append(pipe)
        return pools


def _find_drains(model: SwmmModel, extremes: Extremes) -> _Drains:
    peaks = _all_peaks_at_once(model, extremes)
    junctions = Junctions(model, peaks)
    nodes = [node for node in model.nodes.values() if node.kind != "outfall"]
    nodes = [node for node in nodes if node not in junctions.pumped]
    outlets = {node: pipes for node in nodes if (pipes := junctions.outlets(node))}
    flows = {pipe: peaks[pipe].outflow for pipes in outlets.values() for pipe in pipes}

    # A dry node keeps its lowest pipe, so that water which backs up into it is still seen.
    receiving = {pipe.beyond(peaks[pipe].node) for pipe in flows}
    for node in nodes:
        if node not in outlets and node not in receiving:
            unused = [link for link in node.leaving if link not in flows]
            if pipe := lowest_pipe(unused):
                outlets[node] = [pipe]
    starts = {pipe: node for node, pipes in outlets.items() for pipe in pipes}

    near_limit = 1 - model.rules.minor_share
    throttled = [
        pipe
        for pipe in starts
        if pipe.controlled or flows.get(pipe, 0.0) >= near_limit * pipe.flow_limit
    ]
    manholes = {
        node
        for node, (outlet, *_) in outlets.items()
        if not junctions.why_no_manhole(node, outlet if outlet in flows else None)
    } - {starts[pipe] for pipe in throttled}

    drains = _Drains(junctions, outlets, starts, flows, throttled, manholes, cut=set())
    while loop := _find_loop(drains):
        drains.cut.add(min(loop, key=lambda pipe: flows.get(pipe, 0.0)))
    return drains


def _all_peaks_at_once(model: SwmmModel, extremes: Extremes) -> dict[SwmmLink, Peak]:
    """Each closed pipe as it would be if every link and node were at its own peak together."""

    def usual_start(link: SwmmLink) -> SwmmNode:
        return extremes.flows[link].usual_start(link, model.rules.least_flow)

    def inflow(link: SwmmLink, node: SwmmNode) -> float:
        start = usual_start(link)
        flow = extremes.flows[link].leaving(link, start)
        return -flow if start is node else flow

    peaks = {}
    for pipe in model.links.values():
        if pipe.section:
            node = usual_start(pipe)
            below = pipe.beyond(node)
            peaks[pipe] = Peak(
                day=math.nan,
                node=node,
                outflow=extremes.flows[pipe].leaving(pipe, node),
                volume=extremes.flows[pipe].volume_leaving(pipe, node),
                depth=extremes.depths[node],
                lateral=extremes.laterals[node],
                inflows={link: inflow(link, node) for link in node.links if link is not pipe},
                tail=below.invert + extremes.depths[below],
            )
    return peaks


def _find_loop(drains: _Drains) -> list[SwmmLink]:
    """The pipes of one loop through the manholes, or none if there is no loop."""
    pipes_to = {
        node: {drains.end(pipe): pipe for pipe in pipes if not drains.ends_in_pool(pipe)}
        for node, pipes in drains.outlets.items()
    }
    try:
        TopologicalSorter(pipes_to).prepare()
    except CycleError as error:
        return [pipes_to[upper][lower] for lower, upper in pairwise(error.args[1])]
    return []


@dataclass(frozen=True)
class _RowWriter:
    """Writes manholes, pipes and outfalls as a network file would list them."""

    model: SwmmModel
    map: ModelMap
    extremes: Extremes
    #: The highest level that the model states for each outfall that has one.
    stages: Mapping[SwmmNode, float]
    drains: _Drains

    def geometry(self) -> Geometry:
        geometry, where = Geometry(), self.model.source.where
        for node in self.model.nodes.values():
            if node in self.drains.outlets:
                geometry.add("manholes", where(node.line), self._manhole(node))
        for link in self.model.links.values():
            if link in self.drains.starts:
                geometry.add("pipes", where(link.line), self._pipe(link))
        for node, pipes in self.drains.pools().items():
            geometry.add("outfalls", where(node.line), self._pool(node, pipes))
        return geometry

    def _lengths(self, **values: float) -> dict[str, Measure]:
        return _measures(self.model.length_unit, _TYPED_DIGITS, values)

    def _sizes(self, **values: float) -> dict[str, Measure]:
        return _measures(self.model.size_unit, _TYPED_DIGITS, values)

    def _flows(self, **values: float) -> dict[str, Measure]:
        return _measures(self.model.flow_unit, _RESULT_DIGITS, values)

    def _highest_head(self, node: SwmmNode) -> float:
        # To 0.1 mm, which hides the noise of SWMM's working in feet.
        return round(node.invert + self.extremes.depths[node], 4)

    def _node(self, node: SwmmNode) -> dict[str, Any]:
        x, y = self.map.place(node) or (math.nan, math.nan)
        rim = math.nan if node.kind == "outfall" else node.rim
        return {"id": node.name, **self._lengths(x=x, y=y, rim=rim)}

    def _manhole(self, node: SwmmNode) -> dict[str, Any]:
        outlet = self.drains.outlets[node][0]
        row = self._node(node) | self._lengths(model_head=self._highest_head(node))
        flooding = {"model_flooding": self.extremes.flooding[node]}
        row |= _measures(self.model.volume_unit, _RESULT_DIGITS, flooding)
        if "rim" not in row:
            row |= self._lengths(surface_drop=self.model.inlet_level(node) - outlet.invert_at(node))
        if node not in self.drains.manholes:
            return row | {"method": "stated", "stated_K": outlet.loss_at(node)}
        if node.diameter >= max(pipe.section.width for pipe in node.links if pipe.section):
            row |= self._sizes(diameter=node.diameter)
        if outlet in self.drains.flows:
            row |= self._flows(surface_flow=self._surface_flow(outlet))
        return row

    def _surface_flow(self, outlet: SwmmLink) -> float:
        """All that enters an outlet's manhole other than by a closed pipe, but for minor flows."""
        junctions = self.drains.junctions
        peak = junctions.peaks[outlet]
        flows = [peak.lateral, *(flow for link, flow in peak.inflows.items() if not link.section)]
        return sum(flow for flow in flows if flow >= junctions.minor_flow(peak))

    def _pool_id(self, node: SwmmNode) -> str:
        """A node that a pipe also leaves is in the network twice, and needs a second id."""
        return f"{node.name} (pool)" if node in self.drains.outlets else node.name

    def _pool(self, node: SwmmNode, pipes: list[SwmmLink]) -> dict[str, Any]:
        row = as_outfall(self._node(node)) | {"id": self._pool_id(node)}
        level = self._pool_level(node)
        free = node.kind == "outfall" and node.line.word(2).startswith(b"FREE")
        if not free and level > min(pipe.invert_at(node) for pipe in pipes):
            row |= self._lengths(tailwater=level)
        return row

    def _pool_level(self, node: SwmmNode) -> float:
        """The highest level of a pool: in SWMM's run, or as the model states it."""
        # Only the dynamic wave carries a level upstream. Without it, a pool must still be as high
        # as any water that it drains into.
        nodes = [node] if self.model.dynamic else reachable([node], self._drained_into)
        stated = [self.stages[below] for below in nodes if below in self.stages]
        return max([*stated, *map(self._highest_head, nodes)])

    def _drained_into(self, node: SwmmNode) -> list[SwmmNode]:
        """The nodes to which water runs from a node by gravity."""
        return [
            link.end
            for link in node.leaving
            if link.kind != "pump"
            and link.end not in self.drains.junctions.pumped
            and self.extremes.flows[link].forward >= self.model.rules.least_flow
        ]

    def _pipe(self, pipe: SwmmLink) -> dict[str, Any]:
        assert pipe.section
        start, end = self.drains.starts[pipe], self.drains.end(pipe)
        row: dict[str, Any] = {"id": pipe.name, "from": start.name}
        row |= {"section": pipe.section.name, "barrels": pipe.barrels}
        row |= self._flows(flow=self.drains.flows.get(pipe, 0.0))
        row |= self._lengths(
            length=pipe.length,
            upstream_invert=pipe.invert_at(start),
            downstream_invert=pipe.invert_at(end),
        )
        if math.isnan(pipe.roughness):
            row["n"] = pipe.n
        else:
            row |= _measures(parse_unit("mm"), _TYPED_DIGITS, {"k_s": pipe.roughness})
        if pipe.section.name == "circular":
            row |= self._sizes(diameter=pipe.height)
        else:
            row |= self._sizes(width=pipe.section.width, height=pipe.height)
        if self.drains.ends_in_pool(pipe):
            return row | {"to": self._pool_id(end)}
        # In a network a turn to the right is positive. Taking it from zero gives no negative zero.
        turn = 0.0 - self.map.deflection(end, pipe, self.drains.outlets[end][0])
        row |= _measures(parse_unit("deg"), _TYPED_DIGITS, {"deflection": turn})
        return row | {"to": end.name}


def _measures(unit: Unit, digits: int, values: Mapping[str, float]) -> dict[str, Measure]:
    """Values in SI as measures in a unit. Those that are unknown are left out."""
    return {
        key: Measure(float(f"{unit.from_si(value):.{digits}g}"), unit)
        for key, value in values.items()
        if math.isfinite(value)
    }


def _names(parts: Iterable[SwmmNode | SwmmLink]) -> str:
    return first_few([part.name for part in parts], _NAMED)


def _naming(notes: Mapping[str, Iterable[SwmmNode | SwmmLink]]) -> Iterator[str]:
    """Each note that concerns any node or link, followed by their names."""
    for note, parts in notes.items():
        if names := _names(parts):
            yield f"{note}: {names}."


def _notes_on_the_run(
    model: SwmmModel, results: ReportedResults, run: Simulation | None
) -> Iterator[str]:
    yield (
        "Each pipe carries its own peak flow in SWMM's run, and each outfall and pool is at its "
        "highest level, all at one time. The model's own loss coefficients are not used at "
        "manholes."
    )
    if not run:
        averaged = any(
            line.word(0).startswith(b"AVERAGES") and line.word(1).startswith(b"YES")
            for line in model.source.lines("REPORT")
        )
        step = doubts.in_minutes(results.step)
        held = f"averages over {step}" if averaged else f"values {step} apart"
        yield (
            f"The results file holds only {held}. A higher flow or level, or a flood, that came "
            "and went in less time is unknown, and flood volumes are estimates. Without "
            "--results, every routing step is seen."
        )
    if not model.dynamic:
        yield (
            f"FLOW_ROUTING is {model.option('FLOW_ROUTING')}, so SWMM's own heads have no "
            "backwater. The stage of each outfall is taken from the model."
        )
    period = run_period(model)
    if period.report_start > period.start:
        unreported = doubts.in_minutes(round((period.report_start - period.start) * 3600))
        yield f"The model does not report the first {unreported} of its run, so they are not seen."
    if model.source.lines("EVENT"):
        yield "The model routes its flows only in the periods under [EVENTS]."
    if ignored := [name for name in _SOURCES_IGNORED if model.option(name).startswith("YES")]:
        yield f"The flows lack the water that these options leave out: {', '.join(ignored)}."


def _notes_on_links_left_out(model: SwmmModel, drains: _Drains) -> Iterator[str]:
    left_out = defaultdict(list)
    for link in model.links.values():
        if link in drains.starts:
            continue
        if not link.section:
            kind = "open channels" if link.open else f"{link.kind}s"
        elif link.start in drains.junctions.pumped:
            kind = "rising mains"
        else:
            kind = "pipes that take little or no flow from a manhole"
        left_out[f"These {kind} are left out"].append(link)
    return _naming(left_out)


def _notes_on_nodes(model: SwmmModel, drains: _Drains) -> Iterator[str]:
    nodes = [node for node in model.nodes.values() if node in drains.outlets]
    cover = format_value(model.rules.assumed_cover, model.length_unit, 2)
    within = model.rules.level_within
    notes = {
        "The flow divides at these nodes, as it does in a loop. Each branch keeps SWMM's flow": [
            node for node in nodes if len(drains.outlets[node]) > 1
        ],
        "These nodes are not manholes. Their levels take only the model's own Kentry, and are too "
        "low where the pipe's entrance governs": [
            node for node in nodes if node not in drains.manholes
        ],
        "These nodes have no MaxDepth, so their rims are unknown, and SWMM floods them at their "
        f"highest soffit. Flow from the surface is taken to enter {cover} above that soffit": [
            node for node in nodes if math.isnan(node.rim)
        ],
        "These nodes have a MaxDepth below their highest soffit, which is taken as the rim": [
            node for node in nodes if 0 < node.max_depth < node.soffit - node.invert - within
        ],
        "These manholes have a surcharge depth, which is not counted in their freeboard": [
            node for node in nodes if node.sealed
        ],
        "Pipes end at these nodes, which are taken as still pools at their highest level": [
            node for node in drains.pools() if node.kind != "outfall"
        ],
    }
    return _naming(notes)


def _notes_on_pipes(drains: _Drains) -> Iterator[str]:
    sections = {pipe: pipe.section for pipe in drains.starts if pipe.section}
    notes = {
        "These pipes are taken as boxes with the same height, full area and full-bore friction": [
            pipe for pipe, section in sections.items() if section.equivalent
        ],
        "These force mains are worked by Manning's equation, with the n of the model": [
            pipe
            for pipe, section in sections.items()
            if section.shape == "force_main" and math.isnan(pipe.roughness)
        ],
        "These pipes close a loop, so each is cut from it and ends at SWMM's highest level": [
            pipe for pipe in sections if pipe in drains.cut
        ],
        "These pipes are given an end below its node, which is raised to the node as in SWMM": [
            pipe for pipe in sections if pipe.raised
        ],
        "These pipes have a Kavg, which is not used, so any loss along them is left out": [
            pipe for pipe in sections if pipe.losses[2]
        ],
        "These pipes end in a pool, where the loss is worked here and their Kexit is not used": [
            pipe
            for pipe in sections
            if drains.ends_in_pool(pipe) and pipe.loss_at(drains.end(pipe))
        ],
        "These pipes have a flap gate, which is taken as open and as losing no head": [
            pipe for pipe in sections if pipe.flap_gate or _has_flap_gate(drains.end(pipe))
        ],
    }
    return _naming(notes)


def _has_flap_gate(node: SwmmNode) -> bool:
    """Whether a node is an outfall with a flap gate, which is the value after any stage."""
    has_stage = not node.line.word(2).startswith((b"FREE", b"NORMAL"))
    return node.kind == "outfall" and node.line.word(4 if has_stage else 3).startswith(b"YES")


def _warnings(
    model: SwmmModel, results: ReportedResults, run: Simulation | None, drains: _Drains
) -> Iterator[str]:
    """Reasons to think that the verdict is wrong."""
    if rising := [pipe for pipe in doubts.still_rising(model, results) if pipe in drains.flows]:
        yield (
            f"the peak flow in {_names(rising)} is at the last time step and still rising, so the "
            "run may end before the true peak"
        )
    if drains.throttled:
        yield (
            f"a MaxFlow or a control rule holds water back in {_names(drains.throttled)}, so the "
            "level that is worked at the head of each is too low. Use SWMM's head there"
        )
    if not run:
        if coarse := doubts.coarse_step(model, results, routed=None):
            yield coarse.rstrip(".")
        return
    if error := doubts.poor_continuity(model, run):
        yield f"its flow continuity error is {error}, so its flows are doubtful; mend the model"
