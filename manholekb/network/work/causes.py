"""Why a manhole floods: the pipes, manholes and tailwater that add most to its level."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from manholekb.network.graph import NetworkLayout
from manholekb.network.work.levels import Levels

#: The most parts that are named, and the share of the rise that they should make up together.
_NAMED, _MOST = 3, 0.75
#: A part that adds less than this, in m, is too small to show.
_LEAST = 0.001


class Contribution(NamedTuple):
    """What a manhole, pipe, outfall or velocity head adds to the energy line, above the pipes."""

    rise: float
    kind: Literal["manholes", "pipes", "outfalls", "velocity"]
    row: int


@dataclass(frozen=True)
class Cause:
    """The `largest` parts of the rise up to a point, among a `count` that add up to the `total`.

    `drowned` counts the steep pipes on the way whose entrances are held back from downstream.
    """

    largest: tuple[Contribution, ...] = ()
    total: float = 0.0
    count: int = 0
    drowned: int = 0

    def plus(self, part: Contribution, drowned: bool = False) -> "Cause":
        if not part.rise >= _LEAST:
            return Cause(self.largest, self.total, self.count, self.drowned + drowned)
        largest = tuple(sorted((*self.largest, part), reverse=True)[:_NAMED])
        return Cause(largest, self.total + part.rise, self.count + 1, self.drowned + drowned)

    @property
    def chief(self) -> tuple[Contribution, ...]:
        """The fewest of the largest parts that make up most of the rise, or else all of them."""
        for count in range(1, len(self.largest)):
            if sum(part.rise for part in self.largest[:count]) >= _MOST * self.total:
                return self.largest[:count]
        return self.largest

    @property
    def is_mostly_chief(self) -> bool:
        """Whether the chief parts make up most of the rise. In a long run they may not."""
        return sum(part.rise for part in self.chief) >= _MOST * self.total


def causes_of_flooding(layout: NetworkLayout, levels: Levels) -> dict[int, Cause]:
    """For each manhole that floods, what raises it, as far downstream as the water is backed up."""
    if not levels.floods.any():
        return {}
    table, EGL, count = levels.tables["pipes"], levels.water.EGL.tolist(), layout.manhole_count
    upper, lower = table["EGL_upstream"].tolist(), table["EGL_downstream"].tolist()
    fall = table["upstream_invert"] - table["downstream_invert"]
    friction = (table["EGL_upstream"] - table["EGL_downstream"] - fall).tolist()
    over_soffit = (table["tailwater"] - table["downstream_invert"] - table["diameter"]).tolist()
    # Where the backwater starts, the velocity head is what lifts the energy line above the water.
    mouth_top = np.maximum(table["HGL_downstream"], table["downstream_invert"] + table["diameter"])
    at_mouth = (table["EGL_downstream"] - mouth_top).tolist()
    at_entrance = (table["EGL_upstream"] - table["upstream_invert"] - table["diameter"]).tolist()
    entrance_is_free = (table["upstream_depth"] < table["critical_depth"]).tolist()
    mouth_is_held = (table["downstream_depth"] > table["critical_depth"]) | (table["flow"] == 0)
    is_steep, outlets = (table["regime"] == "steep").tolist(), levels.water.outlets.tolist()
    #: By manhole, the cause of the level at the entrance of its outlet.
    in_outlet: dict[int, Cause] = {}
    for node in layout.order:
        pipe, cause = outlets[node], Cause()
        below = int(layout.end[pipe])
        if entrance_is_free[pipe]:
            cause = cause.plus(Contribution(at_entrance[pipe], "velocity", pipe))
        else:
            if below < count and mouth_is_held[pipe]:
                loss = lower[pipe] - upper[outlets[below]]
                cause = in_outlet[below].plus(Contribution(loss, "manholes", below))
            else:
                cause = cause.plus(Contribution(over_soffit[pipe], "outfalls", below - count))
                cause = cause.plus(Contribution(at_mouth[pipe], "velocity", pipe))
            cause = cause.plus(Contribution(friction[pipe], "pipes", pipe), is_steep[pipe])
        in_outlet[node] = cause
    return {
        node: in_outlet[node].plus(Contribution(EGL[node] - upper[outlets[node]], "manholes", node))
        for node in range(count)
        if levels.floods[node]
    }
