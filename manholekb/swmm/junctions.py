"""What each node of a model is, and which of its links is its outlet, from a run's results."""

from collections.abc import Container, Iterator
from typing import NamedTuple

from manholekb.graph import reachable
from manholekb.swmm.model import Link, Model, Node
from manholekb.swmm.results import Peak, Results
from manholekb.swmm.survey import NO_MANHOLE

#: With `NO_MANHOLE`, how a node that gets no coefficients is counted.
DRY, NOT_COVERED = "dry", "not covered"


class Obstacle(NamedTuple):
    """Why a node gets no coefficients. Nodes are counted by their `cause`."""

    coverage: str
    cause: str
    detail: str = ""


class Junctions:
    """Storage nodes that are `listed` are manholes, whatever their size."""

    def __init__(self, model: Model, results: Results, listed: Container[Node] = ()) -> None:
        self.model, self.rules, self.peaks, self.listed = model, model.rules, results.peaks, listed
        pumps = (link for link in model.links.values() if link.kind == "pump")
        fed = [pump.end for pump in pumps if _pressed(pump.end)]
        #: The nodes that lie on rising mains.
        self.pumped = set(reachable(fed, _further))

    def outlets(self, node: Node) -> list[Link]:
        """The closed pipes that take more than a minor share of a node's flow.

        Its outlet comes first, which is the lowest of them, or else the busiest.
        """
        peaks, rules = self.peaks, self.rules
        own = (link for link in node.links if link in peaks and peaks[link].node is node)
        if not (pipes := [pipe for pipe in own if not peaks[pipe].outflow < rules.least_flow])[1:]:
            return pipes
        least = rules.minor_share * max(peaks[pipe].volume for pipe in pipes)
        busy = [pipe for pipe in pipes if not peaks[pipe].volume < least]
        floor = min(pipe.invert_at(node) for pipe in busy) + rules.level_within
        return sorted(busy, key=lambda x: (max(x.invert_at(node), floor), -peaks[x].volume))

    def other_kind(self, node: Node, outlet: Link | None) -> Obstacle | None:
        """Why a node is not a manhole."""
        return next((Obstacle(NO_MANHOLE, *why) for why in self._signs(node, outlet)), None)

    def _signs(self, node: Node, outlet: Link | None) -> Iterator[tuple[str, str]]:
        if node.area > self.rules.largest_chamber and node not in self.listed:
            yield "a pond or a tank", "if it is a manhole, list it in --manholes"
        for link in node.leaving:
            if link.kind == "pump":
                yield "a pumping station", link.called
        if node in self.pumped and node not in self.listed:
            yield "a point on a rising main", "if it is a manhole, list it in --manholes"
        drawn = (link for link in node.leaving if link.section)
        if not (pipe := outlet or min(drawn, key=lambda link: link.inverts[0], default=None)):
            yield "no pipe leaves it", ", ".join(link.called for link in node.leaving)
            return
        if pipe.culvert:
            governs = (
                "SWMM applies its own inlet control there, and a Kentry may not move the level"
            )
            yield "a culvert's entrance", f"{pipe.name} has a culvert code, so {governs}"
        peak = self.peaks[outlet] if outlet else None
        for link in (link for link in node.links if link.open):
            idle = peak and abs(peak.inflows[link]) < self.rules.minor_share * peak.outflow
            if not (idle or self.is_high(link, pipe, node)):
                yield "part of an open channel", f"{link.name} meets it at the level of the pipe"

    def is_high(self, link: Link, outlet: Link, node: Node) -> bool:
        """Whether a link meets a node high enough above its outlet to be an overflow, or a fall."""
        height = link.invert_at(node) - outlet.invert_at(node)
        return height + self.rules.level_within >= self.rules.overflow_share * outlet.height

    def no_outflow(self, node: Node) -> Obstacle:
        """For a manhole that has no outlet in this run."""
        if any(link.section and link not in self.peaks for link in node.links):
            cure = "put NODES ALL and LINKS ALL under [REPORT]"
            return Obstacle(NOT_COVERED, "not in the results", cure)
        return Obstacle(DRY, "no flow", "none leaves by a pipe in this run")

    def inflows(self, peak: Peak) -> list[Link]:
        """The pipes that run to a node: as a rule, or at this peak of its outlet."""
        minor, peaks = self.rules.minor_share * peak.outflow, self.peaks
        return [
            link
            for link, flow in peak.inflows.items()
            if link.section
            and (
                flow >= minor
                or (peaks[link].node if link in peaks else link.start) is not peak.node
            )
        ]


def _pressed(node: Node) -> bool:
    """Whether a node that a pump feeds is closed in."""
    mains = (link.section and link.section.shape == "force_main" for link in node.leaving)
    return node.kind != "storage" and (node.sealed or any(mains))


def _further(node: Node) -> list[Node]:
    return [link.end for link in node.leaving if link.section and _pressed(link.end)]
