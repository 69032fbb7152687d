"""Finding the manholes that are close below a step in their level.

A method passes from one regime to another, and its levels need not meet there. So each manhole
is worked again with a little more and less flow, and with the water downstream a little higher
and lower. Where a level is smooth, the middle of three such results is the mean of the other two.
Where it is not, the step is narrowed down, and then carried upstream like any other level.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from manholekb.engine import Array
from manholekb.network.work.chambers import ChamberLevels
from manholekb.network.work.rules import Held
from manholekb.network.work.upstream import ENTRANCE, Hydraulics, MethodChoice, WaterLevels, ends_of

#: A step lower than this, in m, is passed over. A manhole under inlet control can magnify a change
#: downstream about tenfold, and the backwater's own error is under a quarter of it.
_LEAST_STEP = 0.004
#: A step is narrowed down to this part of the range, over which a smooth level hardly moves.
_NARROWEST = 1 / 128
#: The same where each trial of a flow needs a whole load to be worked out, which is slow.
_NARROWEST_LOAD = 1 / 16
#: So many of the highest levels beyond steps, and as many of the lowest, are carried up a pipe.
#: That bounds the work in a long run, where each manhole may add a step of its own.
_CARRIED = 2
#: A part of the range, from -1 to 1, and the levels of a manhole there.
_Trial = tuple[float, ChamberLevels]
#: The levels of a manhole, as a function of that part.
_Path = Callable[[float], ChamberLevels]
#: The levels on the near side of a step, and those on its far side.
_Sides = tuple[ChamberLevels, ChamberLevels]


class Beyond(NamedTuple):
    """The `levels` on the other side of a step, and the manhole that is its `origin`."""

    levels: Sequence[float]
    origin: int


@dataclass(frozen=True)
class Steps:
    """For each manhole, its `higher_EGL` beyond a step and the step's `origin`; else NaN and -1.

    `levels` are those of the whole network with each such manhole, and its pipes, at that level.
    """

    higher_EGL: Array
    origin: Array
    levels: WaterLevels

    @property
    def is_close(self) -> Array:
        """For each manhole, whether it is close below a step."""
        return self.origin >= 0


def find_steps(
    hydraulics: Hydraulics,
    levels: WaterLevels,
    choice: MethodChoice,
    advance: Callable[[], object],
) -> Steps:
    """Search the levels of a pass. `advance` is called as each manhole is done."""
    search, layout = _Search(hydraulics, levels, choice), hydraulics.layout
    higher_EGL, origin = np.full(layout.manhole_count, np.nan), np.full(layout.manhole_count, -1)
    held, ends, states = list(levels.held), list(levels.ends), list(levels.manholes)
    #: By pipe, the levels at which steps downstream would hold it.
    inherited: dict[int, list[Beyond]] = {}
    for node in layout.order:
        advance()
        options = list(search.own_steps(node))
        for pipe in layout.leaving[node]:
            if pipe in inherited:
                options += (search.carried(node, pipe, one) for one in inherited.pop(pipe))
        if not options:
            continue
        usual = levels.manholes[node].levels
        highest = max(options, key=lambda option: option.levels[0])
        if highest.levels[0] - usual[0] > search.told:
            higher_EGL[node], origin[node] = highest.levels[0], highest.origin
            states[node] = states[node]._replace(levels=highest.levels)
        for item, pipe in enumerate(layout.entering[node], 1):
            at_mouth = [Beyond((o.levels[0], o.levels[item]), o.origin) for o in options]
            inherited[pipe] = carried = _distinct(at_mouth, max(levels.held[pipe]))
            if carried and max(carried[0].levels) - max(levels.held[pipe]) > search.told:
                held[pipe] = tuple(carried[0].levels)
                ends[pipe] = ends_of(hydraulics.pipes.surface(pipe, held[pipe]))
    return Steps(higher_EGL, origin, replace(levels, held=held, ends=ends, manholes=states))


def _distinct(options: Sequence[Beyond], usual: float) -> list[Beyond]:
    """Those of the levels at a pipe's mouth that differ from the usual one and from each other.

    The lower ones count too, since a lower level downstream can give a higher one upstream.
    """
    kept: list[Beyond] = []
    for option in sorted(options, key=lambda option: -max(option.levels)):
        others = [usual, *(max(last.levels) for last in kept[-1:])]
        if all(abs(max(option.levels) - other) > _LEAST_STEP for other in others):
            kept.append(option)
    return kept if len(kept) <= 2 * _CARRIED else [*kept[:_CARRIED], *kept[-_CARRIED:]]


def _is_straight(low: ChamberLevels, middle: ChamberLevels, high: ChamberLevels) -> bool:
    """Whether the middle of three trials is so near the mean of the others that no step is hid."""
    trios = zip(low, middle, high, strict=True)
    return max([abs(a + c - 2 * b) for a, b, c in trios]) <= _LEAST_STEP


def _sides(at: _Path, narrowest: float, *trials: _Trial) -> Iterator[_Sides]:
    """The two sides of each step among three evenly spaced trials.

    Each half is halved in turn while it is not straight. A bend soon looks straight, and a step
    never does.
    """
    if _is_straight(*(levels for _, levels in trials)):
        return
    if trials[1][0] - trials[0][0] > narrowest:
        for low, high in (trials[:2], trials[1:]):
            middle = (low[0] + high[0]) / 2
            yield from _sides(at, narrowest, low, (middle, at(middle)), high)
        return
    near, between, far = (levels for _, levels in sorted(trials, key=lambda x: abs(x[0])))
    # The step is in the half that changes more. The other shows how much of that change is smooth.
    if _change(near, between) > _change(between, far):
        yield [a + c - b for a, b, c in zip(near, between, far, strict=True)], between
    else:
        yield [2 * b - a for a, b in zip(near, between, strict=True)], far


def _change(before: ChamberLevels, after: ChamberLevels) -> float:
    return max(abs(b - a) for a, b in zip(before, after, strict=True))


class _Search:
    """The manholes of one pass, worked again under slightly different loads."""

    def __init__(self, hydraulics: Hydraulics, levels: WaterLevels, choice: MethodChoice) -> None:
        self.hydraulics, self.levels, self.choice = hydraulics, levels, choice
        flows = hydraulics.flows
        self.layout, self.reach = hydraulics.layout, float(flows.manholes["step_level"][0])
        self.told = float(flows.manholes["step_told"][0])
        self.share = float(flows.manholes["step_flow"][0])
        self.less, self.more = hydraulics.scaled(1 - self.share, 1 + self.share)
        self.loads = {-1.0: self.less, 0.0: hydraulics, 1.0: self.more}
        less, usual, more = (x.flows.pipes["regime"] for x in (self.less, hydraulics, self.more))
        self.is_steep = (usual == "steep").tolist()
        self.changes_regime = ((less != usual) | (more != usual)).tolist()
        #: By pipe, how far the level at its mouth rises with the greatest flow that is tried. It
        #: is filled in as the search goes upstream.
        self.drift = [0.0] * len(usual)
        #: By pipe and end of the range of flows, the levels that hold its mouth there. They are
        #: kept for a steep pipe whose drift falls a little short of them.
        self.held_at_end: dict[tuple[int, float], Held] = {}

    def own_steps(self, node: int) -> Iterator[Beyond]:
        """The levels beyond each step that a manhole, or an outlet of it, is itself close to."""
        usual, outlet, method, _ = self.levels.manholes[node]
        if method is None:
            return
        # In slow flow, more flow and a higher level both lead toward the same steps, so one trial
        # each way clears most manholes. In a steep pipe, one can undo the other.
        if not (self.is_steep[outlet] or self.changes_regime[outlet] or self.drift[outlet] < 0):
            lower, higher = self._by_both(node, -1.0), self._by_both(node, 1.0)
            if _is_straight(lower, usual, higher):
                self._pass_on_drift(node, lower, usual, higher)
                return
        by_flow, by_level = partial(self._by_flow, node, outlet), partial(self._by_level, node)
        flows = [(part, by_flow(part)) for part in (-1.0, 0.0, 1.0)]
        self._pass_on_drift(node, *(levels for _, levels in flows))
        narrowest = _NARROWEST if self.hydraulics.can_blend else _NARROWEST_LOAD
        in_flow = _sides(by_flow, narrowest, *flows)
        in_level = _sides(by_level, _NARROWEST, *((x, by_level(x)) for x in (-1.0, 0.0, 1.0)))
        for near, far in (*in_flow, *in_level):
            # A small step is added to the usual levels. Otherwise the smooth rise on the way to it
            # could make it look like a large one.
            if far[0] - near[0] > self.told:
                yield Beyond(far[: len(usual)], node)
            else:
                yield Beyond([x + b - a for x, a, b in zip(usual, near, far, strict=False)], node)
        # A steep pipe that passes its capacity fills from end to end, if its mouth is held at the
        # soffit. The drift may leave the mouth just short of that, so the exact levels are tried.
        for part, smooth in (flows[0], flows[-1]):
            if held := self.held_at_end.get((outlet, part)):
                stepped = self._with_held(node, outlet, held, self.loads[part])
                if stepped[0] - smooth[0] > self.told:
                    yield Beyond(stepped, node)

    def _pass_on_drift(
        self, node: int, less: ChamberLevels, usual: ChamberLevels, more: ChamberLevels
    ) -> None:
        """Note how each inflow's level follows the flow, by the side that changes less.

        That side has no step, and steps are carried upstream on their own.
        """
        for item, pipe in enumerate(self.layout.entering[node], 1):
            low, level, high = (max(levels[0], levels[item]) for levels in (less, usual, more))
            self.drift[pipe] = drift = min(high - level, level - low, key=abs)
            for part, levels, end in ((-1.0, less, low), (1.0, more, high)):
                if self.is_steep[pipe] and 0 < end - level - part * drift < self.told:
                    self.held_at_end[pipe, part] = (levels[0], levels[item])

    def _under_load(self, part: float) -> Hydraulics:
        """The hydraulics with every flow changed by this part of the range."""
        if part not in self.loads:
            if self.hydraulics.can_blend:
                return self.hydraulics.toward(self.more if part > 0 else self.less, abs(part))
            (self.loads[part],) = self.hydraulics.scaled(1 + part * self.share)
        return self.loads[part]

    def _by_flow(self, node: int, outlet: int, part: float) -> ChamberLevels:
        """The levels of a manhole with all the flows changed by this part of the range."""
        hydraulics = self._under_load(part)
        levels = self._trial(node, hydraulics, lambda pipe: part * self.drift[pipe])
        # Where the outlet changes regime, a second step may hide the first from the ends of the
        # range. So the regime is added as one more level, whose own step is then narrowed down.
        if self.changes_regime[outlet]:
            return [*levels, float(hydraulics.pipes.is_steep(outlet))]
        return levels

    def _by_level(self, node: int, part: float) -> ChamberLevels:
        """The levels of a manhole with the water downstream raised by this part of the range."""
        return self._trial(node, self.hydraulics, lambda _: part * self.reach)

    def _by_both(self, node: int, part: float) -> ChamberLevels:
        """The levels with the flows changed, and the water downstream by at least the range."""
        hydraulics = self._under_load(part)
        return self._trial(node, hydraulics, lambda pipe: part * max(self.drift[pipe], self.reach))

    def _trial(
        self, node: int, hydraulics: Hydraulics, rise_at: Callable[[int], float]
    ) -> ChamberLevels:
        """The levels of a manhole under a load, with the water at each outlet's mouth raised."""
        depths = []
        for pipe in self.layout.leaving[node]:
            rise = rise_at(pipe)
            if hydraulics is self.hydraulics and not rise:
                depths.append(self.levels.ends[pipe][ENTRANCE])
            else:
                raised = tuple([level + rise for level in self.levels.held[pipe]])
                depths.append(hydraulics.pipes.upstream_depth(pipe, raised))
        return self._from_depths(node, hydraulics, depths)

    def carried(self, node: int, outlet: int, step: Beyond) -> Beyond:
        """The levels of a manhole, if one of its outlets is held as beyond a step downstream."""
        levels = self._with_held(node, outlet, tuple(step.levels), self.hydraulics)
        return Beyond(levels, step.origin)

    def _with_held(
        self, node: int, outlet: int, held: Held, hydraulics: Hydraulics
    ) -> ChamberLevels:
        """The levels of a manhole under a load, with one outlet held at other levels."""
        depths = [
            hydraulics.pipes.upstream_depth(pipe, held)
            if pipe == outlet
            else self.levels.ends[pipe][ENTRANCE]
            for pipe in self.layout.leaving[node]
        ]
        return self._from_depths(node, hydraulics, depths)

    def _from_depths(self, node: int, hydraulics: Hydraulics, depths: list[float]) -> ChamberLevels:
        usual = [self.levels.ends[pipe][ENTRANCE] for pipe in self.layout.leaving[node]]
        if hydraulics is self.hydraulics and depths == usual:
            return self.levels.manholes[node].levels
        return hydraulics.manhole(node, depths, self.choice).levels
