"""A node of a model as the description of a manhole, or the reason why it has none."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

from manholekb.manhole import NO_REMARKS, Remarks, Slot
from manholekb.swmm.junctions import DRY, NOT_COVERED, Junctions, Obstacle
from manholekb.swmm.model import SwmmLink, SwmmNode
from manholekb.swmm.plan import ModelMap
from manholekb.swmm.results import Peak
from manholekb.swmm.rules import NODE, Rules, as_columns, wanted_values

#: How a manhole is counted if it gets coefficients, and if it keeps those of the model.
WRITTEN, KEPT = "written", "kept"
_BOXED = "a pipe is of a shape that is taken as a box with the same height and full area"
_NO_RIM = "the model gives no rim, so the height from which lateral inflow falls is assumed"
_OUT_OF_SCALE = "a pipe is not drawn to scale, so the map's angle may be wrong"
#: Thousands of sites have the same few slots, so they share them.
slot = cache(Slot)

#: Angles that the user gives, by the inflow pipe, or under None for a node's only inflow.
Angles = Mapping[SwmmLink | None, float]


@dataclass(eq=False, slots=True)
class Site:
    """One node of a model: how it is described as a manhole, and the coefficients that it gets."""

    node: SwmmNode
    outlet: SwmmLink | None = None
    inflows: list[SwmmLink] = field(default_factory=list)
    #: The description that a method is given, in SI.
    values: dict[Slot, float | str] = field(default_factory=dict)
    #: The moment at which its outlet carries most.
    peak: Peak | None = None
    #: The flow that arrives then and does not overflow, and the height of the lowest inflow.
    arriving: float = math.nan
    lowest_drop: float = math.nan
    #: How its outlet runs: full, mild or steep.
    state: str = ""

    #: How it is counted: written, kept, not covered, dry or not a manhole.
    coverage: str = WRITTEN
    method: str = ""
    #: The method's status, or `skipped` if no method was reached or its K cannot be used.
    status: str = "skipped"
    #: If nothing is written, `cause` says why. `detail` adds to that, or to the status.
    cause: str = ""
    detail: str = ""
    #: Whether the detail holds no values, so that sites can be counted by it.
    general: bool = False

    #: The whole loss, from the inflows to the outlet.
    K: float = math.nan
    head_loss: float = math.nan
    #: The part of it that acts on the outlet, and the part that acts on each of the `inflows`.
    Kentry: float = math.nan
    Kexits: list[float] = field(default_factory=list)
    #: The rise in the chamber that Kentry stands for, and the rise that SWMM gave it.
    intended: float = math.nan
    achieved: float = math.nan

    remarks: Remarks = NO_REMARKS
    #: The warnings that doubt an input, and the routine ones that say how the site was worked.
    cautions: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def written(self) -> bool:
        """Whether its coefficients go into the new model."""
        return not self.cause and math.isfinite(self.K)

    @property
    def reason(self) -> str:
        return ": ".join(filter(None, (self.cause, self.detail)))

    @property
    def warnings(self) -> list[str]:
        """Its cautions and then its notes, each once. They matter only if it is written."""
        return list(dict.fromkeys(self.cautions + self.notes)) if self.written else []

    def skip(self, cause: str, detail: str = "", coverage: str = NOT_COVERED) -> None:
        """Record why it gets no coefficients."""
        self.coverage, self.cause, self.detail = coverage, cause, detail

    def coefficients(self) -> Iterator[tuple[SwmmLink, int, float]]:
        """Each pipe, the end at which it meets the node, and the coefficient for that end."""
        if self.written and self.outlet:
            pipes, Ks = [self.outlet, *self.inflows], [self.Kentry, *self.Kexits]
            for pipe, K in zip(pipes, Ks, strict=True):
                yield pipe, pipe.end_at(self.node), K


@dataclass(frozen=True)
class SiteDescriber:
    """Describes nodes as manholes, each at the peak of its outlet."""

    junctions: Junctions
    map: ModelMap
    #: Whether a lateral inflow is taken as arriving by the pipes that flow.
    ignore_lateral: bool

    def describe(self, node: SwmmNode, known: Mapping[Slot, float | str], angles: Angles) -> Site:
        """A node's site, with flows that are not yet balanced and with no water depth.

        The `known` values and the `angles` come before those of the model.
        """
        outlet = next(iter(self.junctions.outlets(node)), None)
        site = Site(node, outlet)
        obstacle = self.junctions.why_no_manhole(node, outlet)
        if not obstacle and outlet:
            site.peak = self.junctions.peaks[outlet]
            site.inflows = self.junctions.inflows(site.peak)
            obstacle = self._add_flows(site, outlet, site.peak)
            obstacle = obstacle or self._add_pipes(site, outlet, angles)
            site.values |= known
            if self._falls_from_unknown_rim(site.peak) and slot("surface_drop") not in known:
                site.notes.append(_NO_RIM)
        elif not obstacle:
            obstacle = self.junctions.why_no_outlet(node)
        if obstacle:
            site.skip(obstacle.cause, obstacle.detail, obstacle.coverage)
        return site

    def _lateral_falls(self, peak: Peak) -> bool:
        """Whether a node's lateral inflow is taken to fall from the surface."""
        minor = self.junctions.minor_flow(peak)
        if peak.lateral < minor or not self.ignore_lateral:
            return peak.lateral >= minor
        # With no pipe to bring it, it must fall even so.
        return sum(max(peak.inflows[pipe], 0.0) for pipe in self.junctions.inflows(peak)) < minor

    def _falls_from_unknown_rim(self, peak: Peak) -> bool:
        return self._lateral_falls(peak) and math.isnan(peak.node.rim)

    def _add_flows(self, site: Site, outlet: SwmmLink, peak: Peak) -> Obstacle | None:
        """Add the flow in each inflow pipe, and that which falls from the surface."""
        node, minor = site.node, self.junctions.minor_flow(peak)
        if not math.isfinite(sum([peak.outflow, peak.depth, peak.lateral, *peak.inflows.values()])):
            return Obstacle(NOT_COVERED, "the results are not finite", "the run was unstable")
        piped = [max(peak.inflows[pipe], 0.0) for pipe in site.inflows]
        others = {link: flow for link, flow in peak.inflows.items() if link not in site.inflows}
        falls: list[tuple[float, float]] = []  # Each is a flow and the level that it falls from.
        for link, flow in others.items():
            if abs(flow) >= minor and not self.junctions.is_high(link, outlet, node):
                if flow > 0:
                    return Obstacle(NOT_COVERED, "an inflow that is not a pipe", link.called)
                return Obstacle(NOT_COVERED, "several outlets", f"{outlet.called}, {link.called}")
            if flow >= minor:
                falls.append((flow, link.invert_at(node)))
        inlet_level = self.junctions.model.inlet_level(node)
        if self._lateral_falls(peak):
            falls.append((peak.lateral, inlet_level))
        surface_flow = sum(flow for flow, _ in falls)
        if sum(piped) + surface_flow < minor:
            return Obstacle(DRY, "only backwater", "almost nothing arrives at the peak outflow")
        if falls:
            inlet_level = sum(flow * level for flow, level in falls) / surface_flow
        site.arriving = peak.lateral + sum(piped) + sum(others.values())
        site.values[slot("surface_flow")] = surface_flow
        site.values[slot("surface_drop")] = inlet_level - outlet.invert_at(node)
        for item, flow in enumerate(piped, 1):
            site.values[slot("inflows.flow", item)] = flow
        return None

    def _add_pipes(self, site: Site, outlet: SwmmLink, angles: Angles) -> Obstacle | None:
        """Add the size of every pipe, and the drop and the angle of each inflow."""
        node, obstacle = site.node, None
        drops, angled_by_map = [], []
        _add_size(site, outlet, "outlet_", item=None)
        for item, pipe in enumerate(site.inflows, 1):
            _add_size(site, pipe, "inflows.", item)
            drop = pipe.invert_at(node) - outlet.invert_at(node)
            is_level = drop <= self.junctions.model.rules.level_within
            # To 0.1 mm, so that a drop converted from feet is still on its side of a limit.
            site.values[slot("inflows.drop", item)] = 0.0 if is_level else round(drop, 4)

            given = angles.get(pipe, angles.get(None) if len(site.inflows) == 1 else None)
            turn = self.map.deflection(node, pipe, outlet) if given is None else given
            if not site.values[slot("inflows.flow", item)]:
                # A pipe with no flow has no effect, so it needs no angle.
                site.values[slot("inflows.deflection", item)] = 0.0 if math.isnan(turn) else turn
                continue
            site.values[slot("inflows.deflection", item)] = turn
            drops.append(drop)
            if given is None:
                angled_by_map += [pipe, outlet]
            if math.isnan(turn):
                lack = f"the map gives no angle between {pipe.name} and {outlet.name}"
                obstacle = Obstacle(NOT_COVERED, "no geometry", f"{lack}; give it with --manholes")
            elif drop + pipe.height <= 0:
                obstacle = Obstacle(NOT_COVERED, "an inflow wholly below the outlet", pipe.name)
        site.lowest_drop = min(drops, default=math.nan)
        if not all(map(self.map.is_to_scale, angled_by_map)):
            site.cautions.append(_OUT_OF_SCALE)
        return obstacle


def _add_size(site: Site, pipe: SwmmLink, prefix: str, item: int | None) -> None:
    assert pipe.section
    sizes: dict[str, float | str] = {"diameter": pipe.height}
    if pipe.section.name != "circular":
        sizes |= {"section": pipe.section.name, "width": pipe.section.width, "height": pipe.height}
    if pipe.barrels != 1:
        sizes["barrels"] = pipe.barrels
    for name, size in sizes.items():
        site.values[slot(prefix + name, item)] = size
    if pipe.section.equivalent:
        site.notes.append(_BOXED)


def balance_flows(sites: Sequence[Site], rules: Rules) -> None:
    """Make each site's inflows add up to its outflow, by `swmm_node.inflow_factor`."""
    surface, inputs = slot("surface_flow"), {}
    for site in sites:
        if site.peak and surface in site.values:
            inputs[site] = {
                "flow": site.peak.outflow,
                "piped_flow": sum(float(site.values[inflow]) for inflow in _inflow_slots(site)),
                "surface_flow": site.values[surface],
            }
    if not inputs:
        return
    outcome = rules.work(NODE, as_columns(list(inputs.values())), "inflow_factor")
    (factors,) = wanted_values(outcome, len(inputs))
    for site, factor in zip(inputs, factors.tolist(), strict=True):
        for inflow in (surface, *_inflow_slots(site)):
            site.values[inflow] = float(site.values[inflow]) * factor


def _inflow_slots(site: Site) -> list[Slot]:
    """The slot of the flow in each of a site's inflow pipes."""
    return [slot("inflows.flow", item) for item in range(1, len(site.inflows) + 1)]
