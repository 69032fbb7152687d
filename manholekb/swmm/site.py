"""A node of a model as the description of a manhole, or the reason why it has none."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from manholekb.manhole import Remarks, Slot
from manholekb.swmm.model import Link, Node
from manholekb.swmm.plan import Plan
from manholekb.swmm.results import Peak

#: A lateral inflow or a backflow under this share of the outflow is taken as none.
MINOR_FLOW = 0.05
#: Inflows that differ from the outflow by more than this share are reported.
IMBALANCE = 0.10
#: Inverts within this height (m) are level, which allows for the rounding of levels.
LEVEL = 0.005


@dataclass(eq=False)
class Site:
    """`values` describe it in SI. If no K is written, `cause` says why and `detail` adds to that.

    `status` is the method's, or `skipped` where the method was not reached or its K is unusable.
    """

    node: Node
    values: dict[Slot, float | str] = field(default_factory=dict)
    peak: Peak | None = None
    status: str = "skipped"
    cause: str = ""
    detail: str = ""
    #: Whether the detail holds no values, so that sites can be counted by it.
    general: bool = False
    K: float = math.nan
    head_loss: float = math.nan
    remarks: Remarks = field(default_factory=Remarks)
    warnings: list[str] = field(default_factory=list)

    @property
    def outlet(self) -> Link:
        return self.node.leaving[0]

    @property
    def written(self) -> bool:
        return not self.cause and math.isfinite(self.K)

    @property
    def reason(self) -> str:
        return ": ".join(filter(None, (self.cause, self.detail)))

    def skip(self, cause: str, detail: str = "") -> None:
        self.cause, self.detail = cause, detail

    def lay_out(self, plan: Plan, known: Mapping[Slot, float | str]) -> None:
        """Describe its geometry. `known` values come before those of the model."""
        node = self.node
        if obstacle := _obstacle(node):
            return self.skip(*obstacle)
        floor, links = self.outlet.inverts[0], node.entering
        crowns = [self.outlet.diameter + floor, *(one.inverts[1] + one.diameter for one in links)]
        self.values = {
            Slot("outlet_diameter"): self.outlet.diameter,
            Slot("surface_drop"): max(node.invert + node.height, *crowns) - floor,
        }
        drawn = []
        for item, link in enumerate(links, 1):
            drop, angle = link.inverts[1] - floor, Slot("inflows.deflection", item)
            self.values[Slot("inflows.diameter", item)] = link.diameter
            self.values[Slot("inflows.drop", item)] = round(drop, 4) if abs(drop) > LEVEL else 0.0
            if drop < -LEVEL:
                self.skip("an inflow below the outlet", link.name)
            if angle not in known:
                self.values[angle] = turn = plan.deflection(link, self.outlet)
                drawn += [link, self.outlet]
                if math.isnan(turn):
                    pipes = f"the map gives no angle between {link.name} and {self.outlet.name}"
                    self.skip("no geometry", f"{pipes}; give it with --manholes")
        self.values |= known
        widest = max(self.outlet, *links, key=lambda link: link.diameter)
        if widest.diameter > float(known.get(Slot("diameter"), math.inf)) + 1e-9:
            cure = "give this chamber's diameter with --manholes"
            self.skip("a pipe wider than the chamber", f"{widest.name}; {cure}")
        if not self.cause and not all(map(plan.to_scale, drawn)):
            self.warnings.append("a pipe is not drawn to scale, so the map's angle may be wrong")

    def load(self, peak: Peak | None, ignore_lateral: bool) -> None:
        """Add its flows and depth. The inflows keep their shares, and add up to the outflow."""
        self.peak, links = peak, self.node.entering
        if not peak:
            return self.skip("not in the results", "put NODES ALL and LINKS ALL under [REPORT]")
        if not math.isfinite(sum([peak.outflow, peak.depth, peak.lateral, *peak.inflows])):
            return self.skip("the results are not finite", "the run was unstable")
        depth = self.node.invert + peak.depth - self.outlet.inverts[0]
        if peak.outflow <= 0 or depth <= 0:
            return self.skip("no flow", f"none leaves by {self.outlet.name} in this run")
        minor = MINOR_FLOW * peak.outflow
        for link in (link for link, q in zip(links, peak.inflows, strict=True) if q < -minor):
            return self.skip("several outlets", f"{link.name} runs backwards at the peak")
        flows = [max(flow, 0.0) for flow in peak.inflows]
        if sum(flows) < minor:
            return self.skip("no inflow by pipe", "almost none arrives at the peak outflow")
        surface = 0.0 if ignore_lateral or peak.lateral < minor else peak.lateral
        share = peak.outflow / (sum(flows) + surface)
        self.values |= {Slot("water_depth"): depth, Slot("surface_flow"): surface * share}
        self.values |= {Slot("inflows.flow", n): q * share for n, q in enumerate(flows, 1)}
        if abs(sum([*peak.inflows, peak.lateral]) - peak.outflow) > IMBALANCE * peak.outflow:
            self.warnings.append(
                f"the inflows differ from the outflow by over {IMBALANCE:.0%}, as in flooding or "
                "unsteady flow, and were scaled to it"
            )


def _obstacle(node: Node) -> tuple[str, str] | None:
    """Why a node is not a chamber with circular pipes in and one out."""
    links = [*node.leaving, *node.entering]
    for link in (link for link in links if link.kind != "conduit"):
        return f"{'an' if link.kind in ('orifice', 'outlet') else 'a'} {link.kind} link", link.name
    if len(node.leaving) > 1:
        return "several outlets", ", ".join(link.name for link in node.leaving)
    if not (node.leaving and node.entering):
        return f"no {'inflow' if node.leaving else 'outlet'} conduit", ""
    for link in links:
        if link.shape != "CIRCULAR":
            return "not circular", f"{link.name} is {link.shape or 'not under [XSECTIONS]'}"
        if link.barrels != 1:
            return "several barrels", link.name
    return None
