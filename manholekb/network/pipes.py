"""The water surface in each pipe of a network, from the level at which its mouth is held."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, cast

import numpy as np

from manholekb.engine import (
    Array,
    Compiler,
    Evaluator,
    Given,
    Outcome,
    Run,
    compile_kernel,
    kernel_arguments,
)
from manholekb.network.backwater import STATE, Reach, Rule, Surface
from manholekb.network.columns import in_groups, values_of
from manholekb.network.model import Network
from manholekb.network.read.schedule import known

FLOWS = ("varied", "uniform")
#: The depths at the mouth and at the entrance, by the hand procedure and with no flow.
UNIFORM, STILL = ("uniform_mouth", "uniform_entrance"), ("still_mouth", "still_entrance")
_SIZE = ("flow", "section", "diameter", "width", "height", "barrels")
_FRICTION = (*_SIZE, "law", "manning_n", "k_s", "nu", "slope")
_MOUTH = (*_SIZE, "critical_depth", "least_energy", "downstream_invert")


@dataclass(frozen=True, eq=False)
class _Use:
    """The symbols that are `wanted`, from these columns of a pipe and then the `last` values."""

    wanted: Sequence[str]
    columns: Sequence[str]
    last: Sequence[str] = ()


_STATE = _Use(STATE, _FRICTION, ("y",))
_STEP = _Use(("step_length",), ("slope",), ("E_1", "E_2", "S_1", "S_2"))
_FORCE = _Use(("force_gained",), ("slope",), ("A_1", "A_2", "E_1", "E_2"))
_PRESSURE = _Use(("pressure_head",), ("slope",), ("y", "excess_friction", "distance"))
_BY_HAND = (*_FRICTION, *_MOUTH, "length", "capacity", "full_area", "normal_depth", "regime")
#: The levels downstream of a pipe: at a free outfall, at a pool and at a manhole.
_BELOW = ((), ("tailwater",), ("chamber_EGL", "inflow_EGL"))
_BACKED = [_Use(("backed_depth",), _MOUTH, last) for last in _BELOW]
_UNIFORM = [_Use(UNIFORM, _BY_HAND, last) for last in _BELOW]
_STILL = [_Use(STILL, ("upstream_invert", "downstream_invert"), x) for x in ((), ("still_level",))]


class _Group:
    """Pipes that have the same choices and blanks, so that one compiled function serves them."""

    def __init__(self, network: Network, rows: Array) -> None:
        self.network, self.rows, self.namespace = network, rows, network.rules["pipes"]
        self.compiled: dict[_Use, tuple[Callable[..., Any], Array]] = {}

    def quickly(self, use: _Use, at: int) -> Rule:
        """For the pipe that is at this place in the group. In any doubt it gives None."""
        if not (found := self.compiled.get(use)):

            def write(compiler: Compiler) -> Sequence[float | str]:
                return compiler.whole(lambda _: list(map(compiler.symbol, use.wanted)))

            values = self._values(use, self.rows)
            kernel = compile_kernel(self.namespace, values, write, str(use), use.last)
            found = self.compiled[use] = kernel or (lambda *_: None), kernel_arguments(values)
        return cast(Rule, partial(found[0], *found[1][at].tolist()))

    def surely(self, use: _Use, at: int) -> Rule:
        """The same, but step by step wherever that is in doubt."""
        quick = self.quickly(use, at)
        return lambda *last: quick(*last) or self._slowly(use, at, last)

    def _values(self, use: _Use, rows: Array) -> dict[str, Given]:
        columns = {name: self.network.pipe[name] for name in use.columns}
        if "barrels" in columns and (columns["barrels"][self.rows] == 1).all():
            del columns["barrels"]
        return values_of(columns, rows)

    def _slowly(self, use: _Use, at: int, last: Sequence[float]) -> list[float]:
        network, rows = self.network, self.rows[at : at + 1]
        more = {name: Given(np.array([[x]])) for name, x in zip(use.last, last, strict=True)}
        scope = Evaluator(self.namespace, self._values(use, rows) | more, Run(extrapolate=True))
        outcome = Outcome(scope, *use.wanted)
        network.refuse(network.pipes, rows, outcome, *outcome.refusals)
        network.faults.require()
        return [step.value.item() for step in outcome.roots]


class Pipes:
    """`flow` is varied or uniform."""

    def __init__(self, network: Network, flow: str) -> None:
        self.network, self.uniform, pipe = network, flow == "uniform", network.pipe
        steep, size = pipe["regime"] == "steep", len(network.pipes)
        keys = [pipe["section"], pipe["law"], known(pipe["k_s"]), known(pipe["nu"])]
        keys += [pipe["regime"]] if self.uniform else []
        self.places: dict[int, tuple[_Group, int]] = {}
        for rows in in_groups(np.arange(size), *(key.tolist() for key in keys)):
            group = _Group(network, rows)
            for at, row in enumerate(rows.tolist()):
                self.places[row] = group, at
        sizes = (pipe[key] for key in ("length", "diameter", "critical_depth", "entrance_depth"))
        self.sizes = np.stack([*sizes, steep, pipe["flow"]], axis=1)

    def step_length(self, pipe: int) -> Rule:
        """As in `Reach`, but it gives None for a step that has no length."""
        group, at = self.places[pipe]
        return group.quickly(_STEP, at)

    def surface(self, pipe: int, levels: Sequence[float]) -> Surface:
        """From the levels downstream, as in `_BELOW`."""
        group, at = self.places[pipe]
        try:
            return self._surface(pipe, levels, group.quickly, at)
        except TypeError:  # A rule gave None. Testing each result for that would be far slower.
            return self._surface(pipe, levels, group.surely, at)

    def _surface(
        self, pipe: int, levels: Sequence[float], rule: Callable[[_Use, int], Rule], at: int
    ) -> Surface:
        length, height, critical, entrance, steep, flow = self.sizes[pipe].tolist()
        if not flow:
            ends = zip((0.0, length), rule(_STILL[bool(levels)], at)(*levels[:1]), strict=True)
            return Surface([(x, y, y, 0.0, 0.0, 0.0, 0.0) for x, y in ends])
        state = rule(_STATE, at)
        if self.uniform:
            ends = zip((0.0, length), rule(_UNIFORM[len(levels)], at)(*levels), strict=True)
            return Surface([(x, y, *state(y)) for x, y in ends])
        (mouth,) = rule(_BACKED[len(levels)], at)(*levels)
        rules = rule(_STEP, at), rule(_FORCE, at), rule(_PRESSURE, at)
        return Reach(length, height, critical, entrance, steep, state, *rules).surface(mouth)
