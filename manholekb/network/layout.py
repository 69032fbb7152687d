"""How the pipes of a network join: its order, its flows, and its lengths and angles in plan."""

import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

from manholekb.engine import Array
from manholekb.errors import first_few, suggest
from manholekb.network.read.reader import Draft
from manholekb.network.read.schedule import Schedule, known
from manholekb.network.symbols import KINDS
from manholekb.units import System, Unit, system_of

#: A level in an unusual unit is refused if it lies this far, in m, beyond all the others.
_STRAY = 5.0
#: For so many unknown ids, the nearest known one is sought.
_SUGGESTED = 3


class Layout:
    """Nodes are numbered with the manholes first, and then the outfalls.

    A pipe runs from its `start` to its `end`, which are -1 for an unknown id. In `order`, each
    manhole comes after all that are downstream of it. Faults are added to those of the draft.
    """

    def __init__(self, draft: Draft) -> None:
        self.draft, self.faults = draft, draft.faults
        self.manholes, self.pipes, self.outfalls = (draft.schedules[kind] for kind in KINDS)
        self.ids: list[str] = [*self.manholes["id"], *self.outfalls["id"]]
        self.index = {id: n for n, id in reversed(list(enumerate(self.ids))) if id}
        self._check_ids()
        self.start, self.end = self._ends("from"), self._ends("to")
        self.leaving: list[list[int]] = [[] for _ in self.ids]
        self.entering: list[list[int]] = [[] for _ in self.ids]
        for lists, nodes in ((self.leaving, self.start), (self.entering, self.end)):
            for pipe, node in enumerate(nodes.tolist()):
                if node >= 0:
                    lists[node].append(pipe)
        self.order = self._ordered()
        self._check_ends()
        self._check_level_units()
        self.x, self.y = self.of_nodes("x"), self.of_nodes("y")
        east, north = (axis[self.end] - axis[self.start] for axis in (self.x, self.y))
        self.drawn_length = np.hypot(east, north)
        self.bearing = np.where(self.drawn_length > 0, np.arctan2(east, north), np.nan)
        self.surface = np.nan_to_num(self.manholes["surface_flow"])
        self.flow = self._flows()

    def of_nodes(self, key: str) -> Array:
        """A value for each node, and a blank at the end for a node of -1."""
        kinds = (self.manholes, self.outfalls)
        parts = (one.columns.get(key, np.full(len(one), np.nan)) for one in kinds)
        return np.concatenate([*parts, [np.nan]])

    def deflection(self, inflows: Array, outlets: Array) -> Array:
        """As stated, or else from the plan; NaN where neither says. A right turn is positive.

        From the plan it is rounded to 0.1°, so that a right angle drawn as one is worked as one.
        """
        turn = np.degrees(self.bearing[outlets] - self.bearing[inflows])
        drawn, stated = np.radians(np.round((turn + 180) % 360 - 180, 1)), self.pipes["deflection"]
        return np.where(known(stated[inflows]), stated[inflows], drawn)

    def upstream_of(self, marked: Array) -> Array:
        """For each manhole, the nearest marked one that it drains through, or else -1."""
        found, ends, size = [-1] * len(self.ids), self.end.tolist(), len(self.manholes)
        marks = [*marked.tolist(), *[False] * len(self.outfalls)]
        for node in self.order if marked.any() else ():
            for pipe in self.leaving[node]:
                below = ends[pipe] if marks[ends[pipe]] else found[ends[pipe]]
                found[node] = below if below >= 0 else found[node]
        return np.array(found[:size], int)

    def _check_ids(self) -> None:
        self._check_distinct(self.manholes, self.outfalls)
        self._check_distinct(self.pipes)
        if not len(self.pipes):
            self.faults.add("the network has no pipes; list them under 'pipes'")
            self.faults.require()

    def _check_distinct(self, *schedules: Schedule) -> None:
        first: dict[str, tuple[int, int]] = {}
        for kind, one in enumerate(schedules):

            def why(row: int, one: Schedule = one) -> str:
                other, at = first[one["id"][row]]
                return f"this id is already used at {schedules[other].where(at)}; give each its own"

            named = ((id, (kind, row)) for row, id in enumerate(one["id"]) if id)
            self.faults.at(one, [at[1] for id, at in named if first.setdefault(id, at) != at], why)
            self.faults.at(one, one.lacking("id"), "it has no id; give it one")

    def _ends(self, key: str) -> Array:
        ids = self.pipes[key]
        found = np.array([self.index.get(id, -1) for id in ids], int)
        unknown = np.flatnonzero((found < 0) & known(ids)).tolist()

        def why(row: int) -> str:
            near = suggest(ids[row], self.ids if row in unknown[:_SUGGESTED] else (), 0.75)
            cure = near if near.nearest else "; correct the id, or add that node"
            return f"it runs {key} '{ids[row][:60]}', which is no manhole or outfall{cure}"

        self.faults.at(self.pipes, unknown, why)
        self.faults.at(
            self.pipes, self.pipes.lacking(key), f"it has no '{key}'; give that node's id"
        )
        return found

    def _ordered(self) -> list[int]:
        size, starts, ends = len(self.manholes), self.start.tolist(), self.end.tolist()
        waiting = [sum(0 <= ends[pipe] < size for pipe in self.leaving[n]) for n in range(size)]
        order = [node for node in range(size) if not waiting[node]]
        for node in order:
            for start in (starts[pipe] for pipe in self.entering[node]):
                if 0 <= start < size:
                    waiting[start] -= 1
                    if not waiting[start]:
                        order.append(start)
        loops = {loop[0]: loop for loop in self._loops({n for n in range(size) if waiting[n]})}

        def why(first: int) -> str:
            named = first_few(self.pipes["id"][loops[first]].tolist(), 40)
            return (
                f"the flow runs in a loop, through {named}; turn one of these round, or remove it"
            )

        self.faults.at(self.pipes, loops, why)
        return order

    def _loops(self, left: set[int]) -> Iterator[list[int]]:
        """Among the nodes that could not be ordered, each of which leads to another of them."""
        seen: set[int] = set()
        for node in sorted(left):
            path: dict[int, int] = {}
            while node not in seen:
                seen.add(node)
                path[node] = next(pipe for pipe in self.leaving[node] if self.end[pipe] in left)
                node = int(self.end[path[node]])
            if node in path:
                yield list(path.values())[list(path).index(node) :]

    def _check_ends(self) -> None:
        size = len(self.manholes)
        own = (n for n in range(size) if self.index.get(self.ids[n]) == n)
        cure = "add the pipe that leaves it, or list it under outfalls"
        stranded = (node for node in own if not self.leaving[node])
        self.faults.at(self.manholes, stranded, f"it reaches no outfall; {cure}")
        cure = "swap its ends, or list that node under manholes"
        self.faults.at(
            self.pipes, np.flatnonzero(self.start >= size), f"it leaves an outfall; {cure}"
        )
        idle = (n for n, id in enumerate(self.outfalls["id"]) if self.index.get(id) == size + n)
        why = "no pipe reaches it; correct its id, or remove it"
        self.faults.at(self.outfalls, (n for n in idle if not self.entering[size + n]), why)

    def _levels(self) -> list[tuple[Schedule, str]]:
        inverts = [(self.pipes, "upstream_invert"), (self.pipes, "downstream_invert")]
        return [*inverts, (self.manholes, "rim"), (self.outfalls, "tailwater")]

    def usual_unit(self, *columns: tuple[Schedule, str]) -> Unit | None:
        """The unit that most of these values, or else of the levels, came in."""
        units: dict[int, Unit] = {}
        count: Counter[int] = Counter()
        for one, key in columns or self._levels():
            column = one.units[key][known(one[key])].tolist()
            units |= zip(map(id, column), column, strict=True)
            count.update(map(id, column))
        alike: Counter[Unit] = Counter()
        for key_, times in count.items():
            alike[units[key_]] += times
        return max(alike, key=alike.__getitem__, default=None)

    @property
    def system(self) -> System:
        unit = self.usual_unit()
        return (unit and system_of(unit)) or "si"

    def _check_level_units(self) -> None:
        """A level that strays from the rest, where its number would fit them in their unit."""
        if not (usual := self.usual_unit()):
            return
        factors = [
            np.array([unit.factor if unit else np.nan for unit in one.units[key]], float)
            for one, key in self._levels()
        ]
        pairs = list(zip(self._levels(), factors, strict=True))
        alike = np.concatenate([one[key][f == usual.factor] for (one, key), f in pairs])
        low, high = np.nanmin(alike), np.nanmax(alike)

        def beyond(level: Array) -> Array:
            return np.asarray(np.maximum(low - level, level - high))

        for (one, key), factor in pairs:
            meant = one[key] / factor * usual.factor
            stray = (beyond(one[key]) > _STRAY) & (beyond(meant) < beyond(one[key]) / 2)
            rows = np.flatnonzero(stray & (beyond(meant) <= _STRAY))

            def why(row: int, one: Schedule = one, key: str = key) -> str:
                unit = one.units[key][row]
                typed = f"{key} is {unit.from_si(one[key][row]):.10g} {unit.text}"
                others = f"the other levels, which are in {usual.text}"
                return f"{typed}, far from {others}; check its unit"

            self.faults.at(one, rows, why)
            one.spoilt |= {(key, row) for row in rows.tolist()}
            one[key][rows] = np.nan

    def _flows(self) -> Array:
        """They add up downstream, but a pipe's own flow wins."""
        flows, surface = self.pipes["flow"].tolist(), self.surface
        unsplit, stopped = [], []
        for node in reversed(self.order):
            outlets = self.leaving[node]
            arriving = math.fsum([surface[node], *(flows[pipe] for pipe in self.entering[node])])
            for pipe in (pipe for pipe in outlets if math.isnan(flows[pipe])):
                if not outlets[1:] or arriving == 0:
                    flows[pipe] = max(arriving, 0.0)
                elif ("flow", pipe) not in self.pipes.spoilt:
                    unsplit.append(pipe)
            if outlets and arriving > 0 and not any(flows[pipe] for pipe in outlets):
                stopped.append(node)
        why = "its manhole has several outlets, so give each its own flow"
        self.faults.at(self.pipes, unsplit, why)
        why = "water arrives, but the flow that leaves is given as 0; correct it, or leave it blank"
        self.faults.at(self.manholes, stopped, why)
        if not any(flows) and not self.faults.lines:
            self.faults.add("no pipe carries a flow; give manholes a surface_flow, or pipes a flow")
        return np.array(flows)
