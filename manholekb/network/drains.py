"""The pipes and structures of a network, as the stages that work and report on it take them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from manholekb.engine import DESCRIPTION, Array, Finding, Library, Namespace, Outcome, Topic, at
from manholekb.network.graph import NetworkLayout, by_node
from manholekb.network.load import Load
from manholekb.network.read.schedule import Faults, Schedule, known
from manholekb.network.symbols import NAMESPACES, chamber_inputs
from manholekb.network.table import ColumnTable, touched
from manholekb.units import System, Unit, format_value, system_of

#: The figures with which a refusal quotes a value, which are enough for a level to 1 mm.
_QUOTED_DIGITS = 7


@dataclass
class Drains:
    """The schedules of a network, its layout, and the library whose rules it is worked by."""

    library: Library
    manholes: Schedule
    pipes: Schedule
    outfalls: Schedule
    layout: NetworkLayout

    @property
    def rules(self) -> dict[str, Namespace]:
        """The namespace of the manholes, and that of the pipes."""
        return {kind: self.library.namespace(name) for kind, name in NAMESPACES.items()}

    def schedule(self, kind: str) -> Schedule:
        return {"manholes": self.manholes, "pipes": self.pipes, "outfalls": self.outfalls}[kind]

    def by_node(self, key: str) -> Array:
        return by_node(self.manholes, self.outfalls, key)

    def table(self, kind: str) -> ColumnTable:
        """The manholes or the pipes, with the values that their own rows give."""
        schedule, namespace = self.schedule(kind), self.rules[kind]
        given = {key: schedule[key] for key in schedule.units if key in namespace.written}
        return ColumnTable(namespace, len(schedule), given)

    def chamber_table(self) -> ColumnTable:
        """The manholes, with what their own rows give of the description of a manhole."""
        given = {key: self.manholes[key] for key in chamber_inputs(self.library)}
        return ColumnTable(self.library.namespace(DESCRIPTION), len(self.manholes), given)

    def pipe_table(self, load: Load) -> ColumnTable:
        """The pipes, with their ends and a load. It holds no level but the tailwater."""
        layout = self.layout
        # An outfall's rim is only for the drawings.
        no_outfall = np.full(len(self.outfalls) + 1, np.nan)
        rim = np.append(self.manholes["rim"], no_outfall)
        chamber = np.append(self.manholes["diameter"], no_outfall)
        supplied = {
            "drawn_length": layout.drawn_length,
            "upstream_rim": rim[layout.start],
            "downstream_rim": rim[layout.end],
            "upstream_chamber": chamber[layout.start],
            "downstream_chamber": chamber[layout.end],
            "flow": load.flow,
            "tailwater": load.tailwater,
        }
        return self.table("pipes").extended(supplied)

    @property
    def level_columns(self) -> list[tuple[Schedule, str]]:
        """The columns that set the datum and the units of the network."""
        inverts = [(self.pipes, "upstream_invert"), (self.pipes, "downstream_invert")]
        return [*inverts, (self.manholes, "rim"), (self.outfalls, "tailwater")]

    @property
    def system(self) -> System:
        """The system of units that most of its levels came in."""
        unit = usual_unit(self.level_columns)
        return (unit and system_of(unit)) or "si"

    def refuse(
        self, faults: Faults, kind: str, rows: Array, outcome: Outcome, topics: Sequence[Topic]
    ) -> None:
        """Add a fault for each row of an outcome that has a finding on one of these topics."""
        refused = np.zeros(len(rows), bool)
        for finding in outcome.found(*topics):
            hit = touched(finding, rows) & ~refused
            places = dict(zip(rows[hit].tolist(), np.flatnonzero(hit).tolist(), strict=True))

            def why(row: int, finding: Finding = finding, at: Mapping[int, int] = places) -> str:
                return self._refusal(self.schedule(kind), row, finding, at[row])

            faults.at(self.schedule(kind), places, why)
            refused |= hit

    def _refusal(self, schedule: Schedule, row: int, finding: Finding, place: int) -> str:
        """Why a row is refused, with its values as typed. It is at this `place` in its outcome."""
        if finding.topic == "missing":
            return f"it has no {finding.step.name}; give it, on its row or under defaults"
        text = finding.limit.about if finding.limit and finding.limit.about else finding.text
        values = []
        for name, shown in finding.values(place).items():
            step = finding.step.scope.steps[name]
            unit = schedule.units[name][row] if name in schedule.units else None
            if not unit:
                is_pipe_column = name in self.pipes.units and not step.level
                unit = usual_unit([(self.pipes, name)] if is_pipe_column else self.level_columns)
            if unit and not step.symbol.choices and unit.dimension == step.unit.dimension:
                shown = format_value(at(step.value, 0, place), unit, _QUOTED_DIGITS)
            values.append(f"{name} is {shown}")
        return f"{', '.join(values)}: {text}" if values else text


def usual_unit(columns: Sequence[tuple[Schedule, str]]) -> Unit | None:
    """The unit that most values in these columns came in."""
    count: Counter[Unit] = Counter()
    for schedule, key in columns:
        units = schedule.units[key][known(schedule[key])].tolist()
        # A column shares a few objects, and units are slow to hash, so this counts identities.
        by_identity = dict(zip(map(id, units), units, strict=True))
        for identity, times in Counter(map(id, units)).items():
            count[by_identity[identity]] += times
    return max(count, key=count.__getitem__, default=None)
