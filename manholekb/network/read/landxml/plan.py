"""Points and lines in plan. Bearings are clockwise from north, and a right turn is positive."""

import math
from dataclasses import dataclass
from typing import NamedTuple

#: The centre of an arc is as far from one end as from the other, to within this share. It is
#: loose because a pipe's arc may stop at a chamber's wall, short of the point that is drawn.
_SAME_RADIUS = 0.05
#: An arc that turns by less than this is straight. Turns are worked to 0.1° elsewhere too.
_STRAIGHT = math.radians(0.1)


class Point(NamedTuple):
    """A place in plan, in m."""

    east: float
    north: float


@dataclass(frozen=True)
class CentreLine:
    """The line of a pipe: a circular arc that turns by `sweep` radians, or straight if by none."""

    start: Point
    end: Point
    sweep: float = 0.0

    @property
    def length(self) -> float:
        chord = math.dist(self.start, self.end)
        half = self.sweep / 2
        return chord * half / math.sin(half) if half else chord

    @property
    def start_bearing(self) -> float:
        return _bearing(self.start, self.end) - self.sweep / 2

    @property
    def end_bearing(self) -> float:
        return _bearing(self.start, self.end) + self.sweep / 2


def turn(before: float, after: float) -> float:
    """The turn from one bearing to another, by the shorter way, in radians."""
    return math.remainder(after - before, math.tau)


def arcs_by(start: Point, end: Point, center: Point) -> list[CentreLine]:
    """The lines that a pipe's <Center> could stand for, the gentlest first.

    The schema says that the pipe passes through that point. Its name invites programs to give the
    centre of the circle instead, which it may be only if it is equally far from both ends.
    """
    to_start, to_end = math.dist(center, start), math.dist(center, end)
    if not (to_start and to_end):
        return [CentreLine(start, end)]
    sweeps = [2 * turn(_bearing(start, center), _bearing(center, end))]
    if math.isclose(to_start, to_end, rel_tol=_SAME_RADIUS):
        sweeps.append(turn(_bearing(center, start), _bearing(center, end)))
    sweeps.sort(key=abs)
    return [CentreLine(start, end, sweep if abs(sweep) > _STRAIGHT else 0.0) for sweep in sweeps]


def _bearing(start: Point, end: Point) -> float:
    return math.atan2(end.east - start.east, end.north - start.north)
