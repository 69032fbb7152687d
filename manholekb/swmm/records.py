"""What was done to a model, as data: a row for each manhole, the warnings and the change."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

from manholekb.engine import by_work
from manholekb.manhole import Remarks, Slot
from manholekb.swmm.assignment import Assignment
from manholekb.swmm.junctions import DRY, NOT_COVERED
from manholekb.swmm.results import Extremes
from manholekb.swmm.site import KEPT, WRITTEN, Site
from manholekb.swmm.survey import COVERAGE, NO_MANHOLE
from manholekb.tabular.shown import Level
from manholekb.units import Unit, with_unit

#: A site's values by their headings. None is a blank.
SiteRow = dict[str, str | float | None]
#: The inputs that have columns: those of a manhole, and those of each of its inflows.
_MANHOLE_INPUTS = (
    *("diameter", "benching", "shape", "outlet_diameter", "water_depth"),
    *("surface_flow", "surface_drop"),
)
_INFLOW_INPUTS = ("diameter", "flow", "deflection", "drop")
#: These have columns only where some pipe is not single and circular.
_SECTION_INPUTS = ("section", "width", "barrels")
#: The ways in which a node may be counted, in the order in which they are reported.
COVERAGES = (WRITTEN, KEPT, NOT_COVERED, DRY, NO_MANHOLE)
#: The most nodes that are named as examples.
NAMED = 5
#: A smaller change of level (m) between two runs is not counted.
_UNCHANGED = 0.001


class _InputColumn(NamedTuple):
    heading: str
    slot: Slot
    unit: Unit | None

    def cell(self, site: Site) -> str | float | None:
        value = site.values.get(self.slot)
        if self.unit and isinstance(value, float):
            return _rounded(self.unit.from_si(value))
        return value


class LossRecords:
    """An assignment as rows and as JSON. The rows are in the model's units."""

    def __init__(self, assignment: Assignment) -> None:
        self.assignment, self.model = assignment, assignment.model
        self.length_unit = self.model.length_unit
        self.volume_unit = self.model.volume_unit

    def unit(self, slot: Slot) -> Unit | None:
        """The unit in which an input is shown: the model's for a length or a flow."""
        usual = self.assignment.method.namespace.symbols[slot.name].unit
        for unit in (self.length_unit, self.model.flow_unit):
            if usual and unit.dimension == usual.dimension:
                return unit
        return usual

    def compared_runs(self) -> dict[str, Extremes]:
        """The extremes `before` and `after` the change, if `rerun` has compared them."""
        before, after = self.assignment.before, self.assignment.after
        if not (self.assignment.measured and before and after):
            return {}
        return {"before": before.extremes, "after": after.extremes}

    def rows(self) -> Iterator[SiteRow]:
        """A row for each site, all with the same headings."""
        sites = self.assignment.sites
        used = {slot for site in sites for slot in site.values}
        most_inflows = max((len(site.inflows) for site in sites), default=0)
        manhole_columns = self._columns(map(Slot, _MANHOLE_INPUTS), "outlet_", None, used)
        inflow_columns = {
            item: self._columns(
                (Slot(f"inflows.{name}", item) for name in _INFLOW_INPUTS), "inflows.", item, used
            )
            for item in range(1, most_inflows + 1)
        }
        # Most sites have the same remarks as many others, so each set is worded once.
        sources = {remarks: _sources(remarks) for remarks in {site.remarks for site in sites}}
        for site in sites:
            row = self._outcome(site) | self._change_at(site)
            row["peak_time"] = str(site.peak.time) if site.peak else None
            row |= {column.heading: column.cell(site) for column in manhole_columns}
            pipes, Kexits = dict(enumerate(site.inflows, 1)), dict(enumerate(site.Kexits, 1))
            for item, columns in inflow_columns.items():
                row[f"inflow{item}_link"] = pipes[item].name if item in pipes else None
                row[f"inflow{item}_Kexit"] = _rounded(Kexits.get(item, math.nan))
                row |= {column.heading: column.cell(site) for column in columns}
            yield row | sources[site.remarks]

    def _columns(
        self, always: Iterable[Slot], prefix: str, item: int | None, used: set[Slot]
    ) -> list[_InputColumn]:
        """Columns for some slots, and for any slot of one pipe's section that is `used`."""
        of_section = [Slot(prefix + name, item) for name in _SECTION_INPUTS]
        slots = [*always, *(slot for slot in of_section if slot in used)]
        units = map(self.unit, slots)
        return [
            _InputColumn(with_unit(str(slot), unit), slot, unit)
            for slot, unit in zip(slots, units, strict=True)
        ]

    def _length(self, name: str, metres: float) -> SiteRow:
        return {with_unit(name, self.length_unit): _rounded(self.length_unit.from_si(metres))}

    def _outcome(self, site: Site) -> SiteRow:
        node = site.node
        outlet = site.outlet or (node.leaving[0] if len(node.leaving) == 1 else None)
        return {
            "node": node.name,
            "outlet": outlet.name if outlet else None,
            "status": site.status,
            "K": _rounded(site.K),
            **self._length("head_loss", site.head_loss),
            "written": "yes" if site.written else "no",
            COVERAGE: site.coverage,
            "method": site.method or None,
            "Kentry": _rounded(site.Kentry),
            "old_Kentry": outlet.loss_at(node) if outlet else None,
            "reason": site.reason,
            "warnings": "; ".join(site.warnings),
        }

    def _change_at(self, site: Site) -> SiteRow:
        if not (runs := self.compared_runs()):
            return {}
        node, length, volume = site.node, self.length_unit, self.volume_unit
        row = self._length("loss_intended", site.intended)
        row |= self._length("loss_achieved", site.achieved)
        for when, run in runs.items():
            level = round(length.from_si(node.invert + run.depths[node]), 4)
            flooding = _rounded(volume.from_si(run.flooding[node]))
            row[with_unit(f"peak_level_{when}", length)] = Level.of(level, length)
            row[with_unit(f"flooding_{when}", volume)] = flooding
        return row

    def table(self) -> Iterator[list[str | float | None]]:
        """The headings, and then the values of each row."""
        for number, row in enumerate(self.rows()):
            if number == 0:
                yield [*row]
            yield [*row.values()]

    @cached_property
    def local_warnings(self) -> list[tuple[str, list[Site]]]:
        """Each warning with its sites. Those that doubt an input come before the routine ones."""
        written = [site for site in self.assignment.sites if site.written]
        cautions = grouped((text, site) for site in written for text in site.cautions)
        return cautions + grouped((text, site) for site in written for text in site.notes)

    def warnings(self) -> list[str]:
        """Every warning as a sentence: those of the whole model, and then those of its sites."""
        written = self.assignment.counts[WRITTEN]
        local = [
            f"At {len(sites)} of {written} written ({named(sites)}), {text}."
            for text, sites in self.local_warnings
        ]
        return [*self.assignment.warnings(), *local]

    def change(self) -> dict[str, Any] | None:
        """How the peak levels and the flooding differ between the two runs, in SI."""
        if not (runs := self.compared_runs()):
            return None
        before, after = runs["before"].depths, runs["after"].depths
        rises = {node.name: after[node] - before[node] for node in before}
        largest_first = sorted(rises.items(), key=lambda pair: -abs(pair[1]))
        return {
            "rises": {name: rise for name, rise in largest_first if rise > _UNCHANGED},
            "falls": {name: -rise for name, rise in largest_first if rise < -_UNCHANGED},
            "flooding": {when: sum(run.flooding.values()) for when, run in runs.items()},
            "flooded": {
                when: [node.name for node, volume in run.flooding.items() if volume > 0]
                for when, run in runs.items()
            },
        }

    def as_json(self) -> dict[str, Any]:
        """What `--json` prints."""
        sources, counts = self.assignment.summary.as_json(), self.assignment.counts
        unsettled = self.assignment.unsettled
        return {
            "method": self.assignment.method.id,
            "written": sum(site.written for site in self.assignment.sites),
            "counts": {name.replace(" ", "_"): counts[name] for name in COVERAGES},
            "passes": self.assignment.passes,
            "unsettled": None if unsettled is None else [node.name for node in unsettled],
            "manholes": list(self.rows()),
            "warnings": self.warnings(),
            "rerun": self.change(),
            **{key: sources[key] for key in ("citations", "references", "errata", "notes")},
        }


def _sources(remarks: Remarks) -> SiteRow:
    return {
        "citation": " | ".join(by_work(remarks.citations)),
        "errata": " ".join(remarks.errata),
        "notes": " ".join(f"{note.rstrip('.')}." for note in remarks.notes),
    }


def grouped(pairs: Iterable[tuple[str, Site]]) -> list[tuple[str, list[Site]]]:
    """The sites that go with each text, in the order of their coverage and then the most first."""
    groups = defaultdict(list)
    for text, site in dict.fromkeys(pairs):
        groups[text].append(site)

    def rank(text: str) -> tuple[int, int]:
        return COVERAGES.index(groups[text][0].coverage), -len(groups[text])

    return [(text, groups[text]) for text in sorted(groups, key=rank)]


def named(sites: list[Site]) -> str:
    """The names of the first few sites."""
    names = ", ".join(site.node.name for site in sites[:NAMED])
    return f"{names}, ..." if len(sites) > NAMED else names


def _rounded(value: float) -> float | None:
    """A value to the six digits that SWMM's results hold, or None if it is unknown."""
    return float(f"{value:.6g}") if math.isfinite(value) else None
