"""What each node of a model is, and which of its links is its outlet, from the flows of a run."""

from collections.abc import Container, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from manholekb.graph import reachable
from manholekb.swmm.model import SwmmLink, SwmmModel, SwmmNode
from manholekb.swmm.results import REPORT_EVERYTHING, Peak
from manholekb.swmm.survey import NO_MANHOLE

#: With `NO_MANHOLE`, how a node that gets no coefficients is counted.
DRY, NOT_COVERED = "dry", "not covered"
_LIST_IT = "if it is a manhole, list it in --manholes"


class Obstacle(NamedTuple):
    """Why a node gets no coefficients. Nodes are counted by their `cause`."""

    coverage: str
    cause: str
    detail: str = ""


@dataclass(frozen=True)
class Junctions:
    """The nodes of a model, as the peaks of its pipes show them."""

    model: SwmmModel
    peaks: Mapping[SwmmLink, Peak]
    #: The nodes that the user says are manholes, though they look like tanks or rising mains.
    listed: Container[SwmmNode] = ()

    @cached_property
    def pumped(self) -> set[SwmmNode]:
        """The nodes that lie on rising mains."""
        pumps = [link for link in self.model.links.values() if link.kind == "pump"]
        deliveries = [pump.end for pump in pumps if _is_closed_in(pump.end)]
        return set(reachable(deliveries, _closed_in_below))

    def outlets(self, node: SwmmNode) -> list[SwmmLink]:
        """The closed pipes that take more than a minor share of a node's flow.

        Its outlet comes first. That is the lowest of them, or the busiest of those that are level.
        """
        peaks, rules = self.peaks, self.model.rules
        leaving = [link for link in node.links if link in peaks and peaks[link].node is node]
        # `not <` keeps a pipe whose results are NaN, so that an unstable run is not taken as dry.
        flowing = [pipe for pipe in leaving if not peaks[pipe].outflow < rules.least_flow]
        if len(flowing) < 2:
            return flowing
        minor_volume = rules.minor_share * max(peaks[pipe].volume for pipe in flowing)
        busy = [pipe for pipe in flowing if not peaks[pipe].volume < minor_volume]
        floor = min(pipe.invert_at(node) for pipe in busy) + rules.level_within
        return sorted(
            busy, key=lambda pipe: (max(pipe.invert_at(node), floor), -peaks[pipe].volume)
        )

    def why_no_manhole(self, node: SwmmNode, outlet: SwmmLink | None) -> Obstacle | None:
        """What a node is, if it is not a manhole. A node that is dry has no `outlet`."""
        if node.area > self.model.rules.largest_chamber and node not in self.listed:
            return Obstacle(NO_MANHOLE, "a pond or a tank", _LIST_IT)
        if pumps := [link for link in node.leaving if link.kind == "pump"]:
            return Obstacle(NO_MANHOLE, "a pumping station", pumps[0].called)
        if node in self.pumped and node not in self.listed:
            return Obstacle(NO_MANHOLE, "a point on a rising main", _LIST_IT)
        pipe = outlet or lowest_pipe(node.leaving)
        if not pipe:
            others = ", ".join(link.called for link in node.leaving)
            return Obstacle(NO_MANHOLE, "no pipe leaves it", others)
        if pipe.culvert:
            detail = (
                f"{pipe.name} has a culvert code, so SWMM applies its own inlet control there, "
                "and a Kentry may not move the level"
            )
            return Obstacle(NO_MANHOLE, "a culvert's entrance", detail)
        for link in node.links:
            if link.open and not (self._is_idle(link, outlet) or self.is_high(link, pipe, node)):
                detail = f"{link.name} meets it at the level of the pipe"
                return Obstacle(NO_MANHOLE, "part of an open channel", detail)
        return None

    def _is_idle(self, link: SwmmLink, outlet: SwmmLink | None) -> bool:
        """Whether a link carries only a minor flow when the outlet beside it is at its peak."""
        if not outlet:
            return False
        peak = self.peaks[outlet]
        return abs(peak.inflows[link]) < self.minor_flow(peak)

    def minor_flow(self, peak: Peak) -> float:
        """The flow below which another at the same node is taken as none."""
        return self.model.rules.minor_share * peak.outflow

    def is_high(self, link: SwmmLink, outlet: SwmmLink, node: SwmmNode) -> bool:
        """Whether a link meets a node high enough above its outlet to be an overflow, or a fall."""
        rules, height = self.model.rules, link.invert_at(node) - outlet.invert_at(node)
        return height + rules.level_within >= rules.overflow_share * outlet.height

    def why_no_outlet(self, node: SwmmNode) -> Obstacle:
        """Why a manhole has no outlet in this run."""
        if any(link.section and link not in self.peaks for link in node.links):
            return Obstacle(NOT_COVERED, "not in the results", REPORT_EVERYTHING)
        return Obstacle(DRY, "no flow", "none leaves by a pipe in this run")

    def inflows(self, peak: Peak) -> list[SwmmLink]:
        """The closed pipes that run to a node: as a rule, or at this peak of its outlet."""
        return [
            link
            for link, flow in peak.inflows.items()
            if link.section
            and (flow >= self.minor_flow(peak) or self._usual_start(link) is not peak.node)
        ]

    def _usual_start(self, pipe: SwmmLink) -> SwmmNode:
        return self.peaks[pipe].node if pipe in self.peaks else pipe.start


def lowest_pipe(links: list[SwmmLink]) -> SwmmLink | None:
    """Of some links that are drawn from one node, the closed pipe that starts lowest."""
    pipes = [link for link in links if link.section]
    return min(pipes, key=lambda pipe: pipe.inverts[0], default=None)


def _is_closed_in(node: SwmmNode) -> bool:
    """Whether a node can hold the pressure of a pump."""
    starts_a_main = any(
        link.section and link.section.shape == "force_main" for link in node.leaving
    )
    return node.kind != "storage" and (node.sealed or starts_a_main)


def _closed_in_below(node: SwmmNode) -> list[SwmmNode]:
    return [link.end for link in node.leaving if link.section and _is_closed_in(link.end)]
