"""Working upstream from the outfalls, through every pipe and manhole once."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from manholekb.engine import Array
from manholekb.network.backwater import DEPTH, ENERGY, VELOCITY
from manholekb.network.chambers import Chambers, Way, Worked
from manholekb.network.columns import touched
from manholekb.network.pipes import Pipes
from manholekb.network.remarks import Remarks, sentence

#: After so many sweeps that the step-by-step path overruled, it takes over for that method.
_PATIENCE = 3
STANDS_IN = "gives no value here, so {} stands in."
_ENDS = (
    *("upstream_depth", "downstream_depth", "arriving_energy"),
    *("velocity", "least_velocity", "jump"),
)
#: The step-by-step path overrules a level that differs from its own by more than this, in m.
_AGREED = 1e-6
#: The ways to try at a manhole, by its number.
Ways = Callable[[int], Sequence[Way]]


@dataclass(frozen=True)
class Choice:
    """How the level at a manhole is chosen: by `pick`, from those that the `ways` give.

    Where none gives a level, the `stand_in` does.
    """

    ways: Ways
    stand_in: Way
    pick: Callable[..., float] = max


class Sweep:
    """The levels of a network by one choice of methods.

    By pipe, `below` holds the levels downstream of it, and `ends` what is kept of its water
    surface. By manhole, `outlet` is the pipe that sets its level, and `used` the way that does so;
    a dry manhole has None.
    """

    def __init__(
        self, pipes: Pipes, chambers: Chambers, choice: Choice, advance: Callable[[], object]
    ) -> None:
        self.pipes, self.chambers, self.choice = pipes, chambers, choice
        self.network = pipes.network
        overruled: dict[Way, int] = defaultdict(int)
        while True:
            self._sweep(advance if not overruled else lambda: None)
            if not (wrong := self._review() - chambers.slow):
                return
            chambers.slow |= wrong
            for way in {way for way, _ in wrong}:
                overruled[way] += 1
                chambers.slow |= {(way, -1)} if overruled[way] >= _PATIENCE else set()

    def _sweep(self, advance: Callable[[], object]) -> None:
        network, size = self.network, len(self.network.manholes)
        pools, flows = network.pipe["tailwater"].tolist(), network.flow.tolist()
        self.below: list[Sequence[float]] = [() if math.isnan(x) else (x,) for x in pools]
        inverts = network.pipe["upstream_invert"].tolist()
        ends = np.empty((len(flows), len(_ENDS)))
        EGL, outlets = [math.nan] * size, [-1] * size
        self.used: list[Way | None] = [None] * size
        #: The manholes whose level is that of still water in an outlet with no flow.
        self.ponded: list[int] = []
        #: For each way and case, whether it was not tried (0), gave levels (1) or gave none (2).
        self.tried: dict[Way, bytearray] = defaultdict(lambda: bytearray(len(flows)))
        for node in network.order:
            best: Sequence[float] = ()
            still = []
            for pipe in network.leaving[node]:
                points, jump = self.pipes.surface(pipe, self.below[pipe])
                depth, speeds = points[-1][DEPTH], [point[VELOCITY] for point in points]
                arriving = points[1 if jump == 0 else 0][ENERGY]
                ends[pipe] = depth, points[0][DEPTH], arriving, max(speeds), min(speeds), jump
                level = inverts[pipe] + depth
                if not flows[pipe]:
                    still.append((depth > 0, level if depth > 0 else -level, level, pipe))
                    continue
                way, levels = self._levels(node, pipe, level)
                if not best or levels[0] > best[0]:
                    best, outlets[node], self.used[node] = levels, pipe, way
            EGL[node], outlets[node] = (best[0], outlets[node]) if best else max(still)[2:]
            if best and still and (highest := max(still))[0] and highest[2] > EGL[node]:
                EGL[node] = highest[2]
                self.ponded.append(node)
            for item, pipe in enumerate(network.entering[node], 1):
                self.below[pipe] = EGL[node], best[item] if best else EGL[node]
            advance()
        self.ends = dict(zip(_ENDS, ends.T, strict=True))
        self.EGL, self.outlet = np.array(EGL), np.array(outlets, int)
        #: By pipe, the water level at its entrance.
        self.water = network.pipe["upstream_invert"] + self.ends["upstream_depth"]

    def _levels(self, node: int, case: int, level: float) -> tuple[Way, Sequence[float]]:
        found, choice = {}, self.choice
        for way in choice.ways(node):
            levels = self.chambers.levels(way, case, level)
            self.tried[way][case] = 1 if levels else 2
            if levels:
                found[way] = levels
        if not found:
            self.tried[way := choice.stand_in][case] = 1
            return way, self.chambers.levels(way, case, level) or self._last_resort(
                node, case, level
            )
        levels = [*map(choice.pick, zip(*found.values(), strict=True))]
        return next(way for way in found if found[way][0] == levels[0]), levels

    def _last_resort(self, node: int, case: int, level: float) -> Sequence[float]:
        way, (group, at) = self.choice.stand_in, self.chambers.places[case]
        self.chambers.slow.add((way, case))
        if not (levels := self.chambers.levels(way, case, level)):
            why = group.worked(way, np.array([at]), np.array([level])).reason(0)
            self.network.faults.at(
                self.network.manholes, [node], f"{way.method} gives no level: {why}"
            )
            self.network.faults.require()
        return levels or ()

    def with_a_choice(self) -> int:
        """The number of manholes at which several of the ways gave a level."""
        gave = [np.frombuffer(x, np.uint8) == 1 for way, x in self.tried.items() if way.reliable]
        return int((np.sum(gave, axis=0)[self.outlet] > 1).sum())

    def cases_of(self, way: Way) -> Array:
        """By pipe, the cases whose level this way set."""
        found = np.zeros(len(self.below), bool)
        found[self.outlet[[used == way for used in self.used]]] = True
        return found

    def _review(self) -> set[tuple[Way, int]]:
        """Go over the manholes step by step, for their remarks. Returns where that disagrees."""
        size, wrong = len(self.EGL), set[tuple[Way, int]]()
        self.head_loss, self.extrapolated = np.zeros(size), np.zeros(size, bool)
        self.remarks, set_to = Remarks(), self.EGL.copy()
        set_to[self.ponded] = np.nan
        set_to = set_to[self.network.start]
        for way, marks in self.tried.items():
            tried, used = np.frombuffer(marks, np.uint8), self.cases_of(way)
            for worked in self.chambers.worked(way, tried > 0, self.water):
                cases = worked.cases
                differs = used[cases] & (abs(worked.EGL - set_to[cases]) > _AGREED)
                differs |= worked.answered != (tried[cases] == 1)
                wrong |= {(way, case) for case in cases[differs].tolist()}
                self._keep(worked, used[cases])
        return wrong

    def _keep(self, worked: Worked, used: Array) -> None:
        cases, applied = worked.cases, worked.applied
        nodes = self.network.start[cases]
        loss = applied.outcome.roots[-1].value[0]
        self.head_loss[nodes[used]] = np.broadcast_to(loss, len(cases))[used]
        for outcome, rows in [(applied.described, used), *worked.outcomes]:
            for finding in (*outcome.found("range"), *outcome.cautionary()):
                hit = nodes[touched(finding, cases) & rows & used]
                minor = finding.topic == "note" and finding.step in worked.only_for_the_loss
                (self.remarks.notes if minor else self.remarks.cautions).tell(finding, hit)
                self.extrapolated[hit] |= finding.topic == "range"
        if not (worked.way.reliable or worked.answered.all()):
            self._tell_stand_ins(worked, nodes)

    def _tell_stand_ins(self, worked: Worked, nodes: Array) -> None:
        worked.leave_out_values()
        start = f"{worked.way.method} {STANDS_IN.format(self.choice.stand_in.method)}"
        for row in np.flatnonzero(~worked.answered & (self.outlet[nodes] == worked.cases)).tolist():
            self.remarks.cautions.add(f"{start} {sentence(worked.reason(row))}", [int(nodes[row])])
