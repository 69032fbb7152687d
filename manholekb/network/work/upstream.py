"""One pass upstream from the outfalls, which carries the levels through every pipe and manhole."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from manholekb.engine import Array
from manholekb.network.read.schedule import Faults
from manholekb.network.symbols import FROM_SURFACE
from manholekb.network.table import work_out_together
from manholekb.network.work.backwater import DEPTH, ENERGY, VELOCITY, Surface
from manholekb.network.work.chambers import ChamberLevels, Chambers
from manholekb.network.work.description import LossMethod, apply_to
from manholekb.network.work.flows import flows_of
from manholekb.network.work.pipes import Pipes, needed_for
from manholekb.network.work.rules import Held

#: What is kept of a water surface: the values of the symbols FROM_SURFACE.
Ends = tuple[float, ...]
#: The place among them of the depth at the entrance, from which the manhole upstream is worked.
ENTRANCE = FROM_SURFACE.index("upstream_depth")


@dataclass(frozen=True)
class MethodChoice:
    """How the levels at each manhole are chosen: by `pick`, from those that its `methods` give.

    Where none gives any, the `stand_in` does.
    """

    methods: Sequence[Sequence[LossMethod]]
    stand_in: LossMethod
    pick: Callable[..., float] = max


class ManholeState(NamedTuple):
    """The `levels` at a manhole, and the `outlet` and `method` that set them. A dry one has none.

    It is `ponded` if still water in another outlet stands higher, and so sets the level.
    """

    levels: ChamberLevels
    outlet: int
    method: LossMethod | None
    ponded: bool = False


class Hydraulics:
    """The compiled pipes and manholes of one load."""

    def __init__(self, pipes: Pipes, chambers: Chambers) -> None:
        self.pipes, self.chambers = pipes, chambers
        self.flows, self.layout = pipes.flows, pipes.flows.drains.layout
        self._flow = self.flows.load.flow.tolist()
        self._invert = self.flows.pipes.given["upstream_invert"].tolist()

    def scaled(self, *factors: float) -> Iterator["Hydraulics"]:
        """The same with every flow multiplied by each factor, and the same rows worked stepwise."""
        loads = [flows_of(self.flows.drains, self.flows.load.scaled(x)) for x in factors]
        needed = needed_for(self.flows.pipes.namespace, self.pipes.flow)
        work_out_together([flows.pipes for flows in loads], needed)
        for flows in loads:
            pipes, chambers = Pipes(flows, self.pipes.flow), Chambers(flows)
            pipes.stepwise, chambers.stepwise = self.pipes.stepwise, self.chambers.stepwise
            yield Hydraulics(pipes, chambers)

    @property
    def can_blend(self) -> bool:
        """Whether `toward` holds.

        A step-by-step evaluation has no kernel, and the normal depths that the hand procedure takes
        do not change smoothly with the flow.
        """
        return not (self.pipes.stepwise or self.chambers.stepwise or self.pipes.is_uniform)

    def toward(self, other: "Hydraulics", part: float) -> "Hydraulics":
        """Those of a load that lies part of the way to another, which is close to this one.

        The arguments of the kernels are blended, which saves working out a load for one trial.
        """
        blend = copy(self)
        blend.pipes = self.pipes.toward(other.pipes, part)
        blend.chambers = self.chambers.toward(other.chambers, part)
        return blend

    def method_levels(self, method: LossMethod, outlet: int, water: float) -> ChamberLevels | None:
        return self.chambers.levels(method, outlet, water)

    def manhole(self, node: int, depths: Sequence[float], choice: MethodChoice) -> ManholeState:
        """The state of a manhole, from the depth at the entrance of each of its outlets."""
        highest: ManholeState | None = None
        still = []
        for outlet, depth in zip(self.layout.leaving[node], depths):  # noqa: B905 - it is slower
            water = self._invert[outlet] + depth
            if not self._flow[outlet]:
                still.append((depth > 0, water, outlet))
                continue
            state = self._by_one_outlet(node, outlet, water, choice)
            if highest is None or state.levels[0] > highest.levels[0]:
                highest = state
        return self._with_still_water(node, highest, still) if still or not highest else highest

    def _by_one_outlet(
        self, node: int, outlet: int, water: float, choice: MethodChoice
    ) -> ManholeState:
        answers = {}
        for method in choice.methods[node]:
            if levels := self.method_levels(method, outlet, water):
                answers[method] = levels
        if not answers:
            method = choice.stand_in
            levels = self.method_levels(method, outlet, water)
            return ManholeState(levels or self._last_resort(method, outlet, water), outlet, method)
        levels = [*map(choice.pick, zip(*answers.values(), strict=True))]
        method = next(method for method in answers if answers[method][0] == levels[0])
        return ManholeState(levels, outlet, method)

    def _last_resort(self, method: LossMethod, outlet: int, water: float) -> ChamberLevels:
        """The levels step by step, where the kernel is in doubt. With none, all is refused."""
        application = apply_to(self.flows, method, np.array([outlet]), np.array([water]))
        if not application.answered[0]:
            faults, why = Faults(), f"{method.id} gives no level: {application.reason(0)}"
            faults.at(self.flows.drains.manholes, [self.layout.start[outlet]], why)
            faults.require()
        levels: ChamberLevels = application.levels[0].tolist()
        return levels

    def _with_still_water(
        self, node: int, flowing: ManholeState | None, still: list[tuple[bool, float, int]]
    ) -> ManholeState:
        """The state of a manhole that has outlets with no flow, each wet or not and at a level."""
        wet = [(level, outlet) for is_wet, level, outlet in still if is_wet]
        if flowing is None:
            # It holds the highest water that backs up into it, or else drains to its lowest outlet.
            level, outlet = max(wet) if wet else min((level, outlet) for _, level, outlet in still)
            return ManholeState([level] * (1 + len(self.layout.entering[node])), outlet, None)
        if wet and max(wet)[0] > flowing.levels[0]:
            return flowing._replace(levels=[max(wet)[0], *flowing.levels[1:]], ponded=True)
        return flowing


class Journal(Hydraulics):
    """Hydraulics that keep each result, so that it is worked only once and can be reviewed."""

    def __init__(self, pipes: Pipes, chambers: Chambers) -> None:
        super().__init__(pipes, chambers)
        self.forget()

    def forget(self) -> None:
        #: By pipe and the levels that hold it, the depths by its rule and the ends of its surface.
        self.depths: dict[tuple[int, Held], Sequence[float]] = {}
        self.ends: dict[tuple[int, Held], Ends] = {}
        #: By method, and then by outlet and its water level, the levels that were given, if any.
        self.tried: dict[LossMethod, dict[tuple[int, float], ChamberLevels | None]]
        self.tried = defaultdict(dict)

    def method_levels(self, method: LossMethod, outlet: int, water: float) -> ChamberLevels | None:
        tried = self.tried[method]
        if (outlet, water) not in tried:
            tried[outlet, water] = self.chambers.levels(method, outlet, water)
        return tried[outlet, water]

    def pipe_ends(self, pipe: int, held: Held) -> Ends:
        key = pipe, held
        if key not in self.ends:
            depths = self.depths[key] = self.pipes.depths(pipe, held)
            self.ends[key] = ends_of(self.pipes.surface_from(pipe, depths))
        return self.ends[key]


def ends_of(surface: Surface) -> Ends:
    points, jump = surface
    speeds = [point[VELOCITY] for point in points]
    # With a jump at the mouth, the flow that arrives is that of the second point.
    arriving = points[1 if jump == 0 else 0][ENERGY]
    return points[-1][DEPTH], points[0][DEPTH], arriving, max(speeds), min(speeds), jump


@dataclass(frozen=True)
class WaterLevels:
    """What one pass finds. `held` and `ends` are by pipe, and `manholes` by manhole."""

    held: list[Held]
    ends: list[Ends]
    manholes: list[ManholeState]

    @property
    def EGL(self) -> Array:
        return np.array([state.levels[0] for state in self.manholes])

    @property
    def outlets(self) -> Array:
        return np.array([state.outlet for state in self.manholes], int)


def work_upstream(
    journal: Journal, choice: MethodChoice, advance: Callable[[], object]
) -> WaterLevels:
    """Carry the levels up from the outfalls. `advance` is called as each manhole is done."""
    layout, tailwaters = journal.layout, journal.flows.load.tailwater.tolist()
    held: list[Held] = [() if math.isnan(level) else (level,) for level in tailwaters]
    ends: list[Ends] = [()] * len(held)
    states = [ManholeState((), -1, None)] * layout.manhole_count
    for node in layout.order:
        depths = []
        for pipe in layout.leaving[node]:
            ends[pipe] = journal.pipe_ends(pipe, held[pipe])
            depths.append(ends[pipe][ENTRANCE])
        states[node] = journal.manhole(node, depths, choice)
        levels = states[node].levels
        for item, pipe in enumerate(layout.entering[node], 1):
            held[pipe] = levels[0], levels[item]
        advance()
    return WaterLevels(held, ends, states)
