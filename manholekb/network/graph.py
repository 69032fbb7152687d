"""The layout of a network: how its pipes join, in what order, and their lengths and turns in plan.

It holds no flow and no level, so every storm and every trial size can share one.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from manholekb.engine import Array
from manholekb.errors import first_few, suggest
from manholekb.network.read.schedule import Faults, Schedule, known

#: The nearest known id is sought for only so many unknown ones, as each search reads every id.
_SUGGESTED = 3
#: The most pipes of a loop that its fault names.
_NAMED_IN_A_LOOP = 40


class Members(list[list[int]]):
    """For each node, the pipes that enter it, or those that leave it."""

    def __init__(self, nodes: Array, node_count: int) -> None:
        """`nodes` has the node at one end of each pipe, or -1 if that is unknown."""
        super().__init__([] for _ in range(node_count))
        for pipe, node in enumerate(nodes.tolist()):
            if node >= 0:
                self[node].append(pipe)
        self.counts = np.bincount(nodes[nodes >= 0], minlength=node_count)
        self._by_node = np.argsort(nodes, kind="stable")[(nodes < 0).sum() :]
        self._first = np.cumsum(self.counts) - self.counts

    def of(self, nodes: Array) -> Array:
        """By item and then by node, the pipes of nodes that all have the same number of them."""
        items = np.arange(self.counts[nodes[0]])
        return np.asarray(self._by_node[self._first[nodes] + items[:, None]])


@dataclass(frozen=True)
class NetworkLayout:
    """Nodes are numbered with the manholes first, and then the outfalls.

    A pipe runs from its `start` node to its `end` node, which are -1 for an unknown id. In `order`,
    each manhole comes after all that are downstream of it.
    """

    ids: list[str]
    index: dict[str, int]
    manhole_count: int
    start: Array
    end: Array
    leaving: Members
    entering: Members
    order: list[int]
    #: By node, with a blank at the end for a node of -1.
    x: Array
    y: Array
    #: By pipe, its length and bearing between the coordinates of its ends, and any stated turn.
    drawn_length: Array
    bearing: Array
    stated_turn: Array

    def deflection(self, inflows: Array, outlets: Array) -> Array:
        """The turns from these pipes into those; NaN where unknown. A right turn is positive.

        One from the plan is rounded to 0.1°, so that a right angle drawn as one is worked as one.
        """
        turn = np.degrees(self.bearing[outlets] - self.bearing[inflows])
        drawn = np.radians(np.round((turn + 180) % 360 - 180, 1))
        return np.where(known(self.stated_turn[inflows]), self.stated_turn[inflows], drawn)

    def nearest_downstream(self, marked: Array) -> Array:
        """For each manhole, the nearest of the marked ones that it drains through, or else -1."""
        nearest, ends = [-1] * len(self.ids), self.end.tolist()
        is_marked = [*marked.tolist(), *[False] * (len(self.ids) - self.manhole_count)]
        for node in self.order if marked.any() else ():
            for pipe in self.leaving[node]:
                below = ends[pipe] if is_marked[ends[pipe]] else nearest[ends[pipe]]
                if below >= 0:
                    nearest[node] = below
        return np.array(nearest[: self.manhole_count], int)

    def gathered(self, gather: np.ufunc, at_start: Array, at_end: Array) -> Array:
        """For each manhole, the least or the greatest value at the ends of its pipes."""
        values = np.full(len(self.ids) + 1, np.nan)
        gather.at(values, self.start, at_start)
        gather.at(values, self.end, at_end)
        return values[: self.manhole_count]


def by_node(manholes: Schedule, outfalls: Schedule, key: str) -> Array:
    """The value of a key at each node, with a blank at the end for a node of -1."""
    parts = (kind.columns.get(key, np.full(len(kind), np.nan)) for kind in (manholes, outfalls))
    return np.concatenate([*parts, [np.nan]])


def lay_out(
    manholes: Schedule, pipes: Schedule, outfalls: Schedule, faults: Faults
) -> NetworkLayout:
    """Join the pipes to their nodes. Whatever keeps them from draining is added to the faults."""
    _check_ids(faults, manholes, outfalls)
    _check_ids(faults, pipes)
    if not len(pipes):
        faults.add("the network has no pipes; list them under 'pipes'")
        faults.require()
    ids: list[str] = [*manholes["id"], *outfalls["id"]]
    index = {id: node for node, id in reversed(list(enumerate(ids))) if id}
    start, end = (_nodes_at(pipes, key, index, faults) for key in ("from", "to"))
    leaving, entering = Members(start, len(ids)), Members(end, len(ids))
    x, y = by_node(manholes, outfalls, "x"), by_node(manholes, outfalls, "y")
    east, north = x[end] - x[start], y[end] - y[start]
    drawn_length = np.hypot(east, north)
    layout = NetworkLayout(
        ids=ids,
        index=index,
        manhole_count=len(manholes),
        start=start,
        end=end,
        leaving=leaving,
        entering=entering,
        order=_working_order(len(manholes), start, end, entering),
        x=x,
        y=y,
        drawn_length=drawn_length,
        bearing=np.where(drawn_length > 0, np.arctan2(east, north), np.nan),
        stated_turn=pipes["deflection"],
    )
    _check_loops(layout, pipes, faults)
    _check_ends(layout, manholes, pipes, outfalls, faults)
    return layout


def _check_ids(faults: Faults, *schedules: Schedule) -> None:
    """Every row of these schedules needs an id that no other has."""
    first_use: dict[str, tuple[Schedule, int]] = {}
    for schedule in schedules:
        repeats = {}
        for row, id in enumerate(schedule["id"].tolist()):
            if id in first_use:
                earlier, at = first_use[id]
                repeats[row] = f"this id is already used at {earlier.where(at)}; give each its own"
            elif id:
                first_use[id] = schedule, row
        faults.at(schedule, repeats, repeats.__getitem__)
        faults.at(schedule, schedule.lacking("id"), "it has no id; give it one")


def _nodes_at(pipes: Schedule, key: str, index: dict[str, int], faults: Faults) -> Array:
    """The node that each pipe runs from, or to."""
    ids = pipes[key]
    nodes = np.array([index.get(id, -1) for id in ids.tolist()], int)
    unknown = np.flatnonzero((nodes < 0) & known(ids)).tolist()

    def why(row: int) -> str:
        near = suggest(ids[row], index if row in unknown[:_SUGGESTED] else (), 0.75)
        cure = near if near.nearest else "; correct the id, or add that node"
        return f"it runs {key} '{ids[row][:60]}', which is no manhole or outfall{cure}"

    faults.at(pipes, unknown, why)
    faults.at(pipes, pipes.lacking(key), f"it has no '{key}'; give that node's id")
    return nodes


def _working_order(manhole_count: int, start: Array, end: Array, entering: Members) -> list[int]:
    """The manholes, each after all that it drains through. Any in or above a loop is left out."""
    between_manholes = (start >= 0) & (end >= 0) & (end < manhole_count)
    waiting = np.bincount(start[between_manholes], minlength=manhole_count).tolist()
    order = [node for node in range(manhole_count) if not waiting[node]]
    starts = start.tolist()
    for node in order:
        for pipe in entering[node]:
            above = starts[pipe]
            if 0 <= above < manhole_count:
                waiting[above] -= 1
                if not waiting[above]:
                    order.append(above)
    return order


def _check_loops(layout: NetworkLayout, pipes: Schedule, faults: Faults) -> None:
    loops = {loop[0]: loop for loop in _loops(layout)}

    def why(first: int) -> str:
        named = first_few(pipes["id"][loops[first]].tolist(), _NAMED_IN_A_LOOP)
        return f"the flow runs in a loop, through {named}; turn one of these round, or remove it"

    faults.at(pipes, loops, why)


def _loops(layout: NetworkLayout) -> Iterator[list[int]]:
    """The pipes of each loop. Every manhole that could not be ordered leads to another such."""
    unordered = set(range(layout.manhole_count)).difference(layout.order)
    seen: set[int] = set()
    for node in sorted(unordered):
        outlet_of: dict[int, int] = {}
        while node not in seen:
            seen.add(node)
            outlet_of[node] = next(p for p in layout.leaving[node] if layout.end[p] in unordered)
            node = int(layout.end[outlet_of[node]])
        if node in outlet_of:
            yield list(outlet_of.values())[list(outlet_of).index(node) :]


def _check_ends(
    layout: NetworkLayout, manholes: Schedule, pipes: Schedule, outfalls: Schedule, faults: Faults
) -> None:
    """Every manhole needs an outlet, and every outfall a pipe that only reaches it."""
    count = layout.manhole_count
    # A node whose id is blank or repeated has been refused already.
    has_own_id = np.zeros(len(layout.ids), bool)
    has_own_id[list(layout.index.values())] = True

    def no_outlet(node: int) -> str:
        return f"it reaches no outfall; {_cure_for_no_outlet(layout, pipes, node)}"

    stranded = has_own_id & (layout.leaving.counts == 0)
    faults.at(manholes, np.flatnonzero(stranded[:count]).tolist(), no_outlet)
    why = "it leaves an outfall; swap its ends, or list that node under manholes"
    faults.at(pipes, np.flatnonzero(layout.start >= count), why)
    unreached = has_own_id & (layout.entering.counts == 0)
    why = "no pipe reaches it; correct its id, or remove it"
    faults.at(outfalls, np.flatnonzero(unreached[count:]), why)


def drawn_backwards(layout: NetworkLayout, pipes: Schedule, pipe: int) -> bool:
    """Whether a pipe rises to a manhole that has no outlet, from one that has another."""
    rises = pipes["upstream_invert"][pipe] < pipes["downstream_invert"][pipe]
    return bool(rises) and _could_be_turned(layout, pipe)


def _could_be_turned(layout: NetworkLayout, pipe: int) -> bool:
    """Whether turning a pipe round would give its end an outlet, and leave its start with one."""
    start, end, count = layout.start[pipe], layout.end[pipe], layout.manhole_count
    if start < 0 or not 0 <= end < count or layout.leaving[end]:
        return False
    return bool(start >= count or len(layout.leaving[start]) > 1)


def _cure_for_no_outlet(layout: NetworkLayout, pipes: Schedule, node: int) -> str:
    usual = "add the pipe that leaves it, or list it under outfalls"
    for pipe in layout.entering[node]:
        if drawn_backwards(layout, pipes, pipe):
            cause = f"the pipe {pipes['id'][pipe]} rises to it, and is probably drawn backwards"
            return f"{cause}, so swap that pipe's ends and its inverts"
    for pipe in layout.entering[node]:
        if _could_be_turned(layout, pipe):
            swap = f"if the pipe {pipes['id'][pipe]} is drawn backwards, swap its ends"
            return f"{swap}. Otherwise {usual}"
    return usual
