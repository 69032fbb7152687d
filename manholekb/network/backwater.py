"""Stepping along one pipe, depth by depth. Every formula comes from the specs."""

import math
from bisect import bisect
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

Rule = Callable[..., Sequence[float]]
#: A distance along the pipe, the depth there, and the values of STATE at that depth.
Point = tuple[float, ...]
STATE = ("E", "friction_slope", "excess_friction", "A", "V")
X, DEPTH, ENERGY, FRICTION, EXCESS, AREA, VELOCITY = range(7)

# Steps in depth, as shares of the depth. `_FINE` sets how fast they shrink near uniform flow.
_FIRST, _LONGEST, _SHORTEST, _FINE, _TAIL = 0.04, 0.08, 1e-5, 1e-3, 0.01
#: Nor is a step more than about this share of the way to the soffit.
_NEAR_SOFFIT = 0.15
#: A free surface ends this share of the height below the soffit, where a lid is not yet wetted.
_UNDER = 1e-9


class Surface(NamedTuple):
    """`points` run upstream from the mouth, and a `jump` stands so far from it, or else is NaN."""

    points: Sequence[Point]
    jump: float = math.nan


class Reach(NamedTuple):
    """A pipe that carries a flow, and the rules of its namespace as functions.

    `state` takes a depth. `step` takes the energy heads and then the friction slopes of two points,
    `force` their areas and then their energy heads, and `pressure` a depth, its excess friction
    and a distance.
    """

    length: float
    height: float
    critical_depth: float
    entrance_depth: float
    steep: float
    state: Rule
    step: Rule
    force: Rule
    pressure: Rule

    def surface(self, mouth: float) -> Surface:
        """From the depth at which the water downstream holds the mouth."""
        held = mouth > self.critical_depth or not self.steep
        slow = self._slow(mouth) if held else []
        if slow and slow[-1][X] >= self.length:
            return Surface(slow)
        if not self.steep:
            return Surface([*slow, (self.length, *slow[-1][DEPTH:])])
        fast = [(0.0, self.entrance_depth, *self.state(self.entrance_depth))]
        self._trace(fast, _SHORTEST * self.entrance_depth, -1.0)
        fast = [(self.length - point[X], *point[DEPTH:]) for point in reversed(fast)]
        return self._joined(slow, fast) if slow else Surface(fast)

    def _slow(self, y: float) -> list[Point]:
        """Upstream from the mouth, as far as the entrance or else to critical depth."""
        points, soffit = [(0.0, y, *self.state(y))], self.height * (1 - _UNDER)
        if y >= soffit:
            if self._full(points):
                return points
            first, full = points[0], self.state(self.height)
            (x,) = self.step(first[ENERGY], full[0], first[FRICTION], full[1])
            points.append((max(x, 0.0), soffit, *self.state(soffit)))
            if self.critical_depth >= soffit:
                return points
        rising = points[-1][EXCESS] > 0
        self._trace(points, soffit if rising else self.critical_depth, 1.0)
        if rising and points[-1][X] < self.length:
            points.append((points[-1][X], self.height, *self.state(self.height)))
            self._full(points)
        return points

    def _full(self, points: list[Point]) -> bool:
        """Add the entrance, if the pipe stays full from the last point to there."""
        last = points[-1]
        (y,) = self.pressure(last[DEPTH], last[EXCESS], self.length - last[X])
        if stays := (y >= self.height or last[EXCESS] >= 0):
            points.append((self.length, y, *self.state(y)))
        return stays

    def _trace(self, points: list[Point], bound: float, way: float) -> None:
        """Add points toward the depth `bound`, until that or the end of the pipe is reached.

        `way` is 1 upstream and -1 downstream. Steps shrink as the excess friction dies away.
        """
        state, length_of, length = self.state, self.step, self.length
        x, y, energy, friction, excess, _, _ = points[-1]
        toward, step, height = math.copysign(1, bound - y), _FIRST * y, self.height
        while y != bound and excess:
            # The perimeter changes fastest just under the soffit.
            if step > (most := _NEAR_SOFFIT * (1.01 * height - y)):
                step = most
            if step < (left := (bound - y) * toward):
                to = y + toward * step
            else:
                to, step = bound, left
            there = state(to)
            ratio = there[2] / excess
            change = abs(1 - ratio) + 1e-12
            if (allowed := (_FINE * y * change / step) ** (1 / 3)) > 0.5:
                allowed = 0.5
            if change > 1.5 * allowed and step > _SHORTEST * y:
                step *= allowed / change
                continue
            if ratio <= 0:
                break
            if (dx := way * length_of(energy, there[0], friction, there[1])[0]) < 0:
                dx = 0.0
            if x + dx >= length:
                return points.append(self._last(points[-1], to, dx, way))
            x, y, (energy, friction, excess, _, _) = x + dx, to, there
            points.append((x, y, *there))
            gap = step * ratio / change
            if ratio < 1 and gap < _TAIL * y and gap < left - step and dx:
                # So near to uniform flow, what is left of the gap falls by that ratio in each dx.
                y += toward * gap * (1 - ratio ** ((length - x) / dx))
                return points.append((length, y, *state(y)))
            if (step := gap * allowed + _SHORTEST * y / 2) > _LONGEST * y:
                step = _LONGEST * y
        if y != bound:
            points.append((length, *points[-1][DEPTH:]))

    def _last(self, start: Point, beyond: float, dx: float, way: float) -> Point:
        """The point at the end of the pipe, which lies within a step. By false position."""
        rest = self.length - start[X]
        (a, short), (b, over) = (start[DEPTH], -rest), (beyond, dx - rest)
        near = min(1e-3 * dx, 1e-3 * self.length * abs(start[FRICTION] / start[EXCESS]))
        for _ in range(40):
            y = a + (b - a) * short / (short - over)
            there = self.state(y)
            miss = way * self.step(start[ENERGY], there[0], start[FRICTION], there[1])[0] - rest
            if abs(miss) <= near:
                break
            if miss < 0:
                a, short, over = y, miss, over * max(1 - miss / short, 0.5)
            else:
                b, over, short = y, miss, short * max(1 - miss / over, 0.5)
        return (self.length, y, *there)

    def _forces(self, points: Sequence[Point]) -> list[float]:
        """The specific force at each point, above that at the last, which is at critical depth."""
        found = [0.0]
        for a, b in pairwise(reversed(points)):
            found.append(found[-1] + self.force(a[AREA], b[AREA], a[ENERGY], b[ENERGY])[0])
        return found[::-1]

    def _joined(self, slow: Sequence[Point], fast: Sequence[Point]) -> Surface:
        """The jump is where the two have the same force, or else at the mouth."""
        free = [(point[X], force) for point, force in zip(fast, self._forces(fast), strict=True)]
        at, before, n = 0.0, None, 1
        for point, force in zip(slow, self._forces(slow), strict=True):
            at = point[X]
            while n < len(free) - 1 and free[n][0] <= at:
                n += 1
            (a, low), (b, high) = free[n - 1 : n + 1]
            if (spare := force - low - (high - low) * (at - a) / (b - a or 1)) <= 0:
                at -= (at - before[0]) * spare / (spare - before[1]) if before else 0
                break
            before = at, spare
        below = [*(point for point in slow if point[X] < at), _at(slow, at)]
        return Surface([*below, _at(fast, at), *(point for point in fast if point[X] > at)], at)


def _at(points: Sequence[Point], x: float) -> Point:
    """On the straight line between the two points that lie on each side."""
    n = bisect(points, (x,))
    if n in (0, len(points)):
        return points[min(n, len(points) - 1)]
    a, b = points[n - 1], points[n]
    part = (x - a[X]) / (b[X] - a[X])
    return tuple([p + part * (q - p) for p, q in zip(a, b, strict=True)])
