"""A node of a model as the description of a manhole, or the reason why it has none."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache

from manholekb.manhole import NO_REMARKS, Remarks, Slot
from manholekb.swmm.junctions import DRY, NOT_COVERED, Junctions, Obstacle
from manholekb.swmm.model import SwmmLink, SwmmNode
from manholekb.swmm.plan import ModelMap
from manholekb.swmm.results import Peak

WRITTEN, KEPT = "written", "kept"
BOXED = "a pipe is of a shape that is taken as a box with the same height and full area"
slot = cache(Slot)


@dataclass(eq=False, slots=True)
class Site:
    """`values` describe it in SI. If nothing is written, `cause` says why and `detail` adds to it.

    `coverage` is written, kept, not covered, dry or not a manhole. `status` is that of its
    `method`, or `skipped` where no method was reached or its K is unusable. `K` and `head_loss` are
    from the inflows to the outlet. `Kentry` is the part that acts on the outlet, and `Kexits` are
    those of the `inflows`. `intended` is the rise in the chamber that Kentry stands for, and
    `achieved` the rise that SWMM gave it.
    """

    node: SwmmNode
    outlet: SwmmLink | None = None
    inflows: list[SwmmLink] = field(default_factory=list)
    values: dict[Slot, float | str] = field(default_factory=dict)
    peak: Peak | None = None
    #: The flow that arrives and does not overflow, and the height of the lowest inflow.
    arriving: float = math.nan
    lowest_drop: float = math.nan
    #: How its outlet runs: full, mild or steep.
    state: str = ""
    coverage: str = WRITTEN
    method: str = ""
    status: str = "skipped"
    cause: str = ""
    detail: str = ""
    #: Whether the detail holds no values, so that sites can be counted by it.
    general: bool = False
    K: float = math.nan
    head_loss: float = math.nan
    Kentry: float = math.nan
    Kexits: list[float] = field(default_factory=list)
    intended: float = math.nan
    achieved: float = math.nan
    remarks: Remarks = NO_REMARKS
    warnings: list[str] = field(default_factory=list)

    @property
    def written(self) -> bool:
        return not self.cause and math.isfinite(self.K)

    @property
    def reason(self) -> str:
        return ": ".join(filter(None, (self.cause, self.detail)))

    def skip(self, cause: str, detail: str = "", coverage: str = NOT_COVERED) -> None:
        self.coverage, self.cause, self.detail = coverage, cause, detail

    def coefficients(self) -> Iterator[tuple[SwmmLink, int, float]]:
        """Each pipe, the end at which it meets the node, and the coefficient for that end."""
        if self.written and self.outlet:
            pairs = zip((self.outlet, *self.inflows), (self.Kentry, *self.Kexits), strict=True)
            yield from ((pipe, pipe.end_at(self.node), K) for pipe, K in pairs)


@dataclass
class Describer:
    """With `ignore_lateral`, a lateral inflow is taken as arriving by the pipes that flow."""

    junctions: Junctions
    plan: ModelMap
    ignore_lateral: bool

    def site(
        self,
        node: SwmmNode,
        known: Mapping[Slot, float | str],
        angles: Mapping[SwmmLink | None, float],
    ) -> Site:
        """All but its water depth. `known` values and `angles` come before those of the model."""
        junctions = self.junctions
        site = Site(node, outlet := next(iter(junctions.outlets(node)), None))
        if not (obstacle := junctions.why_no_manhole(node, outlet)):
            if outlet:
                site.peak = peak = junctions.peaks[outlet]
                site.inflows = junctions.inflows(peak)
                obstacle = self._flows(site, outlet, peak) or self._pipes(site, outlet, angles)
                site.values |= known
            else:
                obstacle = junctions.why_no_outlet(node)
        if obstacle:
            site.skip(obstacle.cause, obstacle.detail, obstacle.coverage)
        return site

    def _flows(self, site: Site, outlet: SwmmLink, peak: Peak) -> Obstacle | None:
        """The inflows keep their shares, and add up to the outflow."""
        node, flows = site.node, peak.inflows
        if not math.isfinite(sum([peak.outflow, peak.depth, peak.lateral, *flows.values()])):
            return Obstacle(NOT_COVERED, "the results are not finite", "the run was unstable")
        minor, rim = (
            self.junctions.model.rules.minor_share * peak.outflow,
            self.junctions.model.inlet_level(node),
        )
        falling = []
        for link, flow in flows.items():
            if link in site.inflows or abs(flow) < minor:
                continue
            if not self.junctions.is_high(link, outlet, node):
                if flow > 0:
                    return Obstacle(NOT_COVERED, "an inflow that is not a pipe", link.called)
                return Obstacle(NOT_COVERED, "several outlets", f"{outlet.called}, {link.called}")
            if flow > 0:
                falling.append((flow, link.invert_at(node)))
        piped = [max(flows[link], 0.0) for link in site.inflows]
        if peak.lateral >= minor and not (self.ignore_lateral and sum(piped) >= minor):
            falling.append((peak.lateral, rim))
        surface = sum(flow for flow, _ in falling)
        if sum(piped) + surface < minor:
            return Obstacle(DRY, "only backwater", "almost nothing arrives at the peak outflow")
        level = sum(flow * level for flow, level in falling) / surface if falling else rim
        share = peak.outflow / (sum(piped) + surface)
        site.arriving = peak.lateral + sum(
            flow if link not in site.inflows else max(flow, 0.0) for link, flow in flows.items()
        )
        site.values[slot("surface_flow")] = surface * share
        site.values[slot("surface_drop")] = level - outlet.invert_at(node)
        for item, flow in enumerate(piped, 1):
            site.values[slot("inflows.flow", item)] = flow * share
        return None

    def _pipes(
        self, site: Site, outlet: SwmmLink, angles: Mapping[SwmmLink | None, float]
    ) -> Obstacle | None:
        node, values, plan = site.node, site.values, self.plan
        floor, obstacle, drawn = outlet.invert_at(node), None, []
        self._size(site, outlet, "outlet_", None)
        for item, link in enumerate(site.inflows, 1):
            self._size(site, link, "inflows.", item)
            drop, flows = link.invert_at(node) - floor, values[slot("inflows.flow", item)]
            level = drop <= self.junctions.model.rules.level_within
            values[slot("inflows.drop", item)] = 0.0 if level else round(drop, 4)
            turn = angles.get(link, math.nan if site.inflows[1:] else angles.get(None, math.nan))
            if math.isnan(turn):
                turn = plan.deflection(node, link, outlet)
                drawn += [link, outlet] if flows else []
            if flows and not site.lowest_drop <= drop:
                site.lowest_drop = drop
            if flows and drop + link.height <= 0:
                obstacle = Obstacle(NOT_COVERED, "an inflow wholly below the outlet", link.name)
            if flows and math.isnan(turn):
                pipes = f"the map gives no angle between {link.name} and {outlet.name}"
                obstacle = Obstacle(NOT_COVERED, "no geometry", f"{pipes}; give it with --manholes")
            values[slot("inflows.deflection", item)] = 0.0 if turn != turn and not flows else turn
        if not obstacle and not all(map(plan.is_to_scale, drawn)):
            site.warnings.append("a pipe is not drawn to scale, so the map's angle may be wrong")
        return obstacle

    def _size(self, site: Site, pipe: SwmmLink, stem: str, item: int | None) -> None:
        assert pipe.section
        name, sizes = pipe.section.name, dict[str, float | str](diameter=pipe.height)
        if name != "circular":
            sizes |= {"section": name, "width": pipe.section.width, "height": pipe.height}
        if pipe.barrels != 1:
            sizes["barrels"] = pipe.barrels
        for key, value in sizes.items():
            site.values[slot(stem + key, item)] = value
        if pipe.section.equivalent and BOXED not in site.warnings:
            site.warnings.append(BOXED)
