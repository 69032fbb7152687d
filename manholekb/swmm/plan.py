"""The directions of pipes, and the angles between them, from a model's map."""

import math
from itertools import pairwise
from statistics import median

from manholekb.swmm.model import Link, Model, Node, Point

#: Map units to the metre, below which coordinates that could be degrees are taken to be.
_DEGREES_BELOW = 1e-4


class Plan:
    """`geographic` says that the coordinates are longitude and latitude.

    `scale` is the usual number of map units to the metre.
    """

    def __init__(self, model: Model) -> None:
        self.model, self.geographic, self._squeeze = model, False, 1.0
        self._trace()
        points = [node.point for node in model.nodes.values() if node.point]
        if points and all(abs(x) <= 360 and abs(y) <= 90 for x, y in points):
            said = [line.word(1) for line in model.source.lines("MAP") if line.word(0) == b"UNITS"]
            if b"DEGREES" in said or self.scale < _DEGREES_BELOW:
                self.geographic = True
                self._squeeze = math.cos(math.radians(median(y for _, y in points)))
                self._trace()

    def _trace(self) -> None:
        self._paths = {link: self._path(link) for link in self.model.links.values() if link.section}
        drawn = ((link, _length(path)) for link, path in self._paths.items() if link.length > 0)
        self._scales = {link: length / link.length for link, length in drawn if length}
        self.scale = median(self._scales.values() or [1.0])

    def _path(self, link: Link) -> list[Point]:
        """Vertices that were listed from the wrong end are turned round."""
        drawn = [link.start.point, *link.vertices, link.end.point]
        path = [(point[0] * self._squeeze, point[1]) for point in drawn if point]
        if len(path) < len(drawn):
            return []
        return min(path, [path[0], *path[-2:0:-1], path[-1]], key=_length) if path[3:] else path

    def place(self, node: Node) -> Point | None:
        """East and north, in metres at the map's usual scale."""
        scale = 1 / self.model.length_unit.factor
        scale = scale if math.isclose(self.scale, scale, rel_tol=0.1) else self.scale
        return node.point and (node.point[0] * self._squeeze / scale, node.point[1] / scale)

    def direction(self, link: Link, node: Node) -> float:
        """From a node to the first point of a pipe that is out of its reach, or to its far end.

        So an unsnapped end or a stub does not turn it. It is NaN if the map does not have the pipe.
        """
        if link not in self._scales:
            return math.nan
        path, reach = self._paths[link], self.model.rules.reach * self._scales[link]
        own, *rest = path if node is link.start else path[::-1]
        far = next((point for point in rest if math.dist(point, own) > reach), rest[-1])
        return math.atan2(far[1] - own[1], far[0] - own[0]) if far != own else math.nan

    def deflection(self, node: Node, inflow: Link, outlet: Link) -> float:
        """In radians, to 0.1°, and positive for a turn to the left."""
        turn = math.degrees(self.direction(outlet, node) - self.direction(inflow, node)) + 180
        return math.radians(round(math.remainder(turn, 360), 1) + 0.0)

    def to_scale(self, link: Link) -> bool:
        most = self.model.rules.out_of_scale
        return 1 / most <= self._scales.get(link, 0.0) / self.scale <= most


def _length(path: list[Point]) -> float:
    return sum(math.dist(*ends) for ends in pairwise(path))
