"""The directions of pipes, and the angles between them, from a model's map."""

import math
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from manholekb.swmm.model import Point, SwmmLink, SwmmModel, SwmmNode

#: A degree is about 100 km, so a map in degrees has about 1e-5 units to the metre. Below ten times
#: that, coordinates that could be degrees are taken to be.
_DEGREES_BELOW = 1e-4
#: A map whose scale is within this share of the model's unit of length is taken to be in that unit.
_TRUE_TO_SCALE = 0.1


@dataclass(frozen=True)
class ModelMap:
    """The closed pipes of a model as its map draws them."""

    model: SwmmModel
    #: The points along each pipe that is drawn, from its start.
    paths: dict[SwmmLink, list[Point]]
    #: Map units to the metre: of each of those pipes, and as is usual.
    scales: dict[SwmmLink, float]
    scale: float
    #: Whether the coordinates are longitude and latitude.
    geographic: bool
    #: The factor on x that gives it the scale of y, since meridians draw closer towards a pole.
    x_factor: float

    def place(self, node: SwmmNode) -> Point | None:
        """A node's easting and northing, in metres at the map's usual scale."""
        if not node.point:
            return None
        scale = 1 / self.model.length_unit.factor
        if not math.isclose(self.scale, scale, rel_tol=_TRUE_TO_SCALE):
            scale = self.scale
        return node.point[0] * self.x_factor / scale, node.point[1] / scale

    def direction(self, pipe: SwmmLink, node: SwmmNode) -> float:
        """The angle at which a pipe leads away from a node, or NaN if the map does not have it.

        It is taken to the first point out of the node's reach, or else to the far end, so that an
        unsnapped end or a stub does not turn it.
        """
        if pipe not in self.scales:
            return math.nan
        reach = self.model.rules.reach * self.scales[pipe]
        near, *others = self.paths[pipe] if node is pipe.start else self.paths[pipe][::-1]
        far = next((point for point in others if math.dist(point, near) > reach), others[-1])
        return math.atan2(far[1] - near[1], far[0] - near[0]) if far != near else math.nan

    def deflection(self, node: SwmmNode, inflow: SwmmLink, outlet: SwmmLink) -> float:
        """The turn from an inflow to the outlet, in radians, and positive to the left.

        It is rounded to 0.1°, so that a right angle drawn as one is worked as one.
        """
        turn = math.degrees(self.direction(outlet, node) - self.direction(inflow, node)) + 180
        # Adding zero turns a negative zero into a plain one.
        return math.radians(round(math.remainder(turn, 360), 1) + 0.0)

    def is_to_scale(self, pipe: SwmmLink) -> bool:
        """Whether a pipe is drawn at about the map's usual scale."""
        most = self.model.rules.out_of_scale
        return 1 / most <= self.scales.get(pipe, 0.0) / self.scale <= most


def read_map(model: SwmmModel) -> ModelMap:
    """A model's map, taken as flat unless it is in longitude and latitude."""
    flat = _trace(model, geographic=False, x_factor=1.0)
    points = [node.point for node in model.nodes.values() if node.point]
    could_be_degrees = points and all(abs(x) <= 360 and abs(y) <= 90 for x, y in points)
    units = [line.word(1) for line in model.source.lines("MAP") if line.word(0) == b"UNITS"]
    if could_be_degrees and (b"DEGREES" in units or flat.scale < _DEGREES_BELOW):
        latitude = math.radians(median(y for _, y in points))
        return _trace(model, geographic=True, x_factor=math.cos(latitude))
    return flat


def _trace(model: SwmmModel, geographic: bool, x_factor: float) -> ModelMap:
    paths, scales = {}, {}
    for pipe in model.links.values():
        if pipe.section and pipe.length > 0:
            path = _path(pipe, x_factor)
            if drawn_length := _length(path):
                paths[pipe], scales[pipe] = path, drawn_length / pipe.length
    return ModelMap(model, paths, scales, median(scales.values() or [1.0]), geographic, x_factor)


def _path(pipe: SwmmLink, x_factor: float) -> list[Point]:
    """The points along a pipe, or none if any is unknown."""
    drawn = [pipe.start.point, *pipe.vertices, pipe.end.point]
    path = [(point[0] * x_factor, point[1]) for point in drawn if point]
    if len(path) < len(drawn):
        return []
    if len(pipe.vertices) < 2:
        return path
    # Vertices that were listed from the wrong end would make the pipe double back.
    start, *vertices, end = path
    return min(path, [start, *reversed(vertices), end], key=_length)


def _length(path: list[Point]) -> float:
    return sum(math.dist(*ends) for ends in pairwise(path))
