"""The envelope: the lowest and the highest level at each manhole, by any method that gives one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from manholekb.engine import Array
from manholekb.network.work.description import LossMethod
from manholekb.network.work.levels import Levels
from manholekb.network.work.upstream import Journal, MethodChoice


@dataclass(frozen=True)
class Envelope:
    """The `passes` that it bounds, of which the first is by the method that was asked for.

    `applying` has the ids of the methods that give a level at each manhole.
    """

    passes: Sequence[Levels]
    applying: list[list[str]]

    def pass_of(self, end: str) -> int:
        """The number of the pass that picks the "low" or the "high" level at every manhole."""
        return len(self.passes) - (2 if end == "low" else 1)

    def edge(self, end: str) -> tuple[Array, list[str | None]]:
        """The "low" or the "high" level at each manhole, and the method used there for it."""
        levels = np.array([one.tables["manholes"].given["EGL"] for one in self.passes])
        # In a tie, the pass that picks this edge at every manhole is the one that is named.
        order = np.roll(np.arange(len(levels)), -self.pass_of(end))
        best = order[(np.argmin if end == "low" else np.argmax)(levels[order], axis=0)]
        states = (self.passes[n].water.manholes[node] for node, n in enumerate(best.tolist()))
        methods = [state.method.id if state.method else None for state in states]
        return levels[best, np.arange(len(best))], methods

    def depends(self, kind: str) -> Array:
        """The rows that pass by one method and fail by another."""
        failing = np.array([one.failing[kind] for one in self.passes])
        return np.asarray(failing.any(axis=0) & ~failing.all(axis=0))

    @property
    def floods(self) -> Array:
        """The manholes that flood by some method."""
        return np.asarray(np.any([one.floods for one in self.passes], axis=0))


def one_method(
    own: Sequence[LossMethod | None], method: LossMethod, stand_in: LossMethod
) -> MethodChoice:
    """The choice of one method for every manhole that has none of its `own`."""
    # The stand-in is tried last in any case, so it is not listed.
    listed = {one: () if one == stand_in else (one,) for one in {*filter(None, own), method}}
    return MethodChoice([listed[one or method] for one in own], stand_in)


def envelope_choices(
    own: Sequence[LossMethod | None], methods: Sequence[LossMethod], stand_in: LossMethod
) -> Iterator[MethodChoice]:
    """Each method alone, and last the lowest and the highest of them at every manhole.

    A lower level downstream can give a higher one upstream, so those last two would not by
    themselves bound the levels by each method.
    """
    for method in methods:
        yield one_method(own, method, stand_in)
    for pick in (min, max):
        yield MethodChoice([methods] * len(own), stand_in, pick)


def methods_applying(journal: Journal) -> list[list[str]]:
    """For each manhole, the ids of the methods that gave it a level in any pass."""
    applying: list[set[str]] = [set() for _ in range(journal.layout.manhole_count)]
    starts = journal.layout.start.tolist()
    for method, tried in journal.tried.items():
        for (outlet, _), levels in tried.items():
            if levels:
                applying[starts[outlet]].add(method.id)
    return list(map(sorted, applying))
