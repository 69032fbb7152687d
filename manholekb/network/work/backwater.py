"""Stepping along one pipe, depth by depth, by the direct step method.

Every formula comes from the specs. This is the innermost loop of a network, so points are plain
tuples and the steps work on plain numbers.
"""

import math
from bisect import bisect
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

Formulas = Callable[..., Sequence[float]]
#: A distance from the mouth, the depth there, and the values of the symbols of STATE at that depth.
Point = tuple[float, ...]
STATE = ("E", "friction_slope", "excess_friction", "A", "V")
X, DEPTH, ENERGY, FRICTION, EXCESS, AREA, VELOCITY = range(7)

# The sizes of steps are shares of the depth. They were chosen to keep the level at the head of a
# 600 mm pipe within 1 mm of an exact integration, in as few steps as will do that.
_FIRST_STEP, _LONGEST_STEP, _SHORTEST_STEP = 0.04, 0.08, 1e-5
#: The error allowed in one step, which sets how fast the steps shrink near uniform flow.
_STEP_ERROR = 1e-3
#: The most by which a step may change the excess friction, as a share of it.
_MOST_CHANGE = 0.5
#: A step that changes it this many times more than is allowed is tried again, shorter.
_RETRY = 1.5
#: So near to normal depth, the gap that is left dies away exponentially, and needs no more steps.
_NEARLY_UNIFORM = 0.01
#: The perimeter changes fastest just under the soffit, so a step covers at most this share of the
#: way to a level 1% above it.
_TOWARD_SOFFIT, _ABOVE_SOFFIT = 0.15, 1.01
#: A free surface ends this share of the height below the soffit, where a lid is not yet wetted.
_UNDER_SOFFIT = 1e-9
#: The last point may miss the end of the pipe by this share of its step. A few trials reach that.
_END_MISS, _END_TRIALS = 1e-3, 40
_UPSTREAM, _DOWNSTREAM = 1.0, -1.0


class Surface(NamedTuple):
    """A water surface. Its `points` run upstream from the mouth. With no jump, `jump` is NaN."""

    points: Sequence[Point]
    jump: float = math.nan


class Reach(NamedTuple):
    """A pipe that carries a flow, with the formulas of its namespace as functions."""

    length: float
    height: float
    critical_depth: float
    entrance_depth: float
    is_steep: bool
    #: The values of STATE, from a depth.
    state: Formulas
    #: The distance between two points, from their energy heads and then their friction slopes.
    step_length: Formulas
    #: The specific force gained between two points, from their areas and then their energy heads.
    force_gained: Formulas
    #: The pressure head in a full pipe, from a depth, its excess friction and a distance.
    pressure_head: Formulas

    def surface(self, mouth: float) -> Surface:
        """The whole water surface, from the depth at which the water downstream holds the mouth."""
        slow = self._slow_flow(mouth)
        if slow and slow[-1][X] >= self.length:
            return Surface(slow)
        if not self.is_steep:
            return Surface([*slow, (self.length, *slow[-1][DEPTH:])])
        fast = self._fast_flow()
        return self._with_jump(slow, fast) if slow else Surface(fast)

    def upstream_depth(self, mouth: float) -> float:
        """The depth at the entrance alone, which is all that the manhole upstream needs."""
        if self.is_steep and self._is_out_of_reach(mouth):
            return self.entrance_depth
        slow = self._slow_flow(mouth)
        if self.is_steep and not (slow and slow[-1][X] >= self.length):
            return self.entrance_depth
        return slow[-1][DEPTH]

    def _is_out_of_reach(self, mouth: float) -> bool:
        """Whether slow flow is sure to fall to critical depth before the entrance of a steep pipe.

        On its way, the friction is greatest at the mouth or at critical depth.
        """
        if mouth <= self.critical_depth:
            return False  # There is little or nothing to trace.
        energy, _, excess, _, _ = self.state(mouth)
        least_energy, _, critical_excess, _, _ = self.state(self.entrance_depth)
        (most_left,) = self.pressure_head(energy, max(excess, critical_excess), self.length)
        return most_left < least_energy

    def _slow_flow(self, mouth: float) -> list[Point]:
        """The points upstream from the mouth, as far as the entrance or else to critical depth.

        There are none in a steep pipe that discharges freely.
        """
        soffit = self.height * (1 - _UNDER_SOFFIT)
        is_free = self.is_steep and mouth <= self.critical_depth
        if is_free and mouth < soffit:
            return []
        points = [(0.0, mouth, *self.state(mouth))]
        # A box whose critical depth is at its lid may be steep while the lid is dry, and over its
        # capacity once that is wet. Both states solve the equations, and the full one is safer.
        if is_free and points[0][EXCESS] <= 0:
            return []
        if mouth >= soffit:
            if self._stays_full(points):
                return points
            energy, friction, *_ = self.state(self.height)
            (x,) = self.step_length(points[0][ENERGY], energy, points[0][FRICTION], friction)
            points.append((max(x, 0.0), soffit, *self.state(soffit)))
            if self.critical_depth >= soffit:
                return points
        is_rising = points[-1][EXCESS] > 0
        self._trace(points, soffit if is_rising else self.critical_depth, _UPSTREAM)
        if is_rising and points[-1][X] < self.length:
            points.append((points[-1][X], self.height, *self.state(self.height)))
            self._stays_full(points)
        return points

    def _fast_flow(self) -> list[Point]:
        """The points of the flow that runs down from critical depth at the entrance."""
        points = [(0.0, self.entrance_depth, *self.state(self.entrance_depth))]
        self._trace(points, _SHORTEST_STEP * self.entrance_depth, _DOWNSTREAM)
        return [(self.length - point[X], *point[DEPTH:]) for point in reversed(points)]

    def _stays_full(self, points: list[Point]) -> bool:
        """Whether the pipe is full from the last point to its entrance, which is then added."""
        last = points[-1]
        (y,) = self.pressure_head(last[DEPTH], last[EXCESS], self.length - last[X])
        if y < self.height and last[EXCESS] < 0:
            return False
        points.append((self.length, y, *self.state(y)))
        return True

    def _trace(self, points: list[Point], bound: float, direction: float) -> None:
        """Add points toward the depth `bound`, until that or the end of the pipe is reached.

        The steps shrink as the excess friction dies away toward normal depth.
        """
        state, step_length, length = self.state, self.step_length, self.length
        x, y, energy, friction, excess, _, _ = points[-1]
        sign, step = math.copysign(1, bound - y), _FIRST_STEP * y
        ceiling = _ABOVE_SOFFIT * self.height
        while y != bound and excess:
            if step > _TOWARD_SOFFIT * (ceiling - y):
                step = _TOWARD_SOFFIT * (ceiling - y)
            remaining = (bound - y) * sign
            if step < remaining:
                next_y = y + sign * step
            else:
                next_y, step = bound, remaining
            next_energy, next_friction, next_excess, area, velocity = state(next_y)
            ratio = next_excess / excess
            change = abs(1 - ratio) + 1e-12  # It is a divisor below.
            # The error of a step on the mean friction slope grows as the cube of this change.
            allowed = (_STEP_ERROR * y * change / step) ** (1 / 3)
            if allowed > _MOST_CHANGE:
                allowed = _MOST_CHANGE
            if change > _RETRY * allowed and step > _SHORTEST_STEP * y:
                step *= allowed / change
                continue
            if ratio <= 0:  # Even the shortest step passes normal depth.
                break
            dx = direction * step_length(energy, next_energy, friction, next_friction)[0]
            if dx < 0:
                dx = 0.0
            if x + dx >= length:
                points.append(self._end_point(points[-1], next_y, dx, direction))
                return
            x += dx
            y, energy, friction, excess = next_y, next_energy, next_friction, next_excess
            points.append((x, y, energy, friction, excess, area, velocity))
            to_normal = step * ratio / change
            if (
                ratio < 1
                and to_normal < _NEARLY_UNIFORM * y
                and to_normal < remaining - step
                and dx
            ):
                y += sign * to_normal * (1 - ratio ** ((length - x) / dx))
                points.append((length, y, *state(y)))
                return
            step = to_normal * allowed + _SHORTEST_STEP * y / 2
            if step > _LONGEST_STEP * y:
                step = _LONGEST_STEP * y
        if y != bound:
            points.append((length, *points[-1][DEPTH:]))

    def _end_point(self, start: Point, beyond: float, dx: float, direction: float) -> Point:
        """The point at the end of the pipe, within the step of `dx` to the depth `beyond`.

        It is found by false position, in the form of Anderson and Björck.
        """
        rest = self.length - start[X]
        short_depth, short, over_depth, over = start[DEPTH], -rest, beyond, dx - rest
        near_enough = min(
            _END_MISS * dx, _END_MISS * self.length * abs(start[FRICTION] / start[EXCESS])
        )
        for _ in range(_END_TRIALS):
            y = short_depth + (over_depth - short_depth) * short / (short - over)
            state = self.state(y)
            (distance,) = self.step_length(start[ENERGY], state[0], start[FRICTION], state[1])
            miss = direction * distance - rest
            if abs(miss) <= near_enough:
                break
            if miss < 0:
                short_depth, short, over = y, miss, over * max(1 - miss / short, 0.5)
            else:
                over_depth, over, short = y, miss, short * max(1 - miss / over, 0.5)
        return (self.length, y, *state)

    def _forces(self, points: Sequence[Point]) -> list[tuple[float, float]]:
        """The distance and the specific force of each point, above that at critical depth.

        The last point of either flow is at critical depth.
        """
        force, forces = 0.0, [(points[-1][X], 0.0)]
        for upper, lower in pairwise(reversed(points)):
            force += self.force_gained(upper[AREA], lower[AREA], upper[ENERGY], lower[ENERGY])[0]
            forces.append((lower[X], force))
        return forces[::-1]

    def _with_jump(self, slow: Sequence[Point], fast: Sequence[Point]) -> Surface:
        """The two flows, joined where they have the same force or else at the mouth."""
        jump = _crossing(self._forces(slow), self._forces(fast))
        below = [*(point for point in slow if point[X] < jump), _at(slow, jump)]
        above = [_at(fast, jump), *(point for point in fast if point[X] > jump)]
        return Surface([*below, *above], jump)


def _crossing(slow: Sequence[Point], fast: Sequence[Point]) -> float:
    """The first distance at which the force of the slow flow has fallen to that of the fast.

    Each force is straight between its own points, so both are compared at the points of either.
    """
    end = slow[-1][X]
    before, spare_before = 0.0, 0.0
    for x in sorted({point[X] for point in (*slow, *fast) if point[X] <= end}):
        spare = _force_at(slow, x) - _force_at(fast, x)
        if spare <= 0:
            return x - (x - before) * spare / (spare - spare_before) if x > before else x
        before, spare_before = x, spare
    return end


def _force_at(forces: Sequence[Point], x: float) -> float:
    after = bisect(forces, (x,))
    if after == 0 or after == len(forces):
        return forces[-1 if after else 0][1]
    (start, low), (end, high) = forces[after - 1], forces[after]
    return low + (high - low) * (x - start) / (end - start)


def _at(points: Sequence[Point], x: float) -> Point:
    """The point at a distance, on the straight line between the points on each side of it."""
    after = bisect(points, (x,))
    if after == 0 or after == len(points):
        return points[-1 if after else 0]
    lower, upper = points[after - 1], points[after]
    part = (x - lower[X]) / (upper[X] - lower[X])
    return tuple([a + part * (b - a) for a, b in zip(lower, upper, strict=True)])
