"""What was done to a model, as data: a row for each manhole, the warnings and the change."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from manholekb.engine import by_work
from manholekb.manhole import Remarks, Slot
from manholekb.swmm.assignment import Assignment
from manholekb.swmm.junctions import DRY, NOT_COVERED
from manholekb.swmm.site import KEPT, WRITTEN, Site
from manholekb.swmm.survey import COVERAGE, NO_MANHOLE
from manholekb.tabular.shown import Level
from manholekb.units import Unit, parse_unit, with_unit

Cell = str | float | None
_CHAMBER = ("diameter", "benching", "shape", "outlet_diameter", "water_depth")
_FIELDS = ("diameter", "flow", "deflection", "drop")
#: These have columns only where some pipe is not single and circular.
_SECTION = ("section", "width", "barrels")
COVERAGES = (WRITTEN, KEPT, NOT_COVERED, DRY, NO_MANHOLE)
NAMED = 5
#: A smaller change of level (m) between two runs is not counted.
_UNCHANGED = 0.001


class Records:
    """Values are shown in the model's units."""

    def __init__(self, assignment: Assignment) -> None:
        self.assignment, self.model = assignment, assignment.model
        self.length = self.model.length_unit
        self.volume = parse_unit(f"{self.length.text}^3")
        names = ("head_loss", "loss_intended", "loss_achieved")
        self._lengths = {name: with_unit(name, self.length) for name in names}

    def unit(self, slot: Slot) -> Unit | None:
        own = self.assignment.method.namespace.symbols[slot.name].unit
        units = self.length, self.model.flow_unit
        return next((unit for unit in units if own and unit.dimension == own.dimension), own)

    def _columns(self, *slots: Slot) -> list[tuple[str, Slot, Unit | None]]:
        return [(with_unit(str(slot), unit := self.unit(slot)), slot, unit) for slot in slots]

    def _inputs(self) -> Iterator[dict[str, Cell]]:
        sites = self.assignment.sites
        used = {slot for site in sites for slot in site.values}
        extra = (slot for name in _SECTION if (slot := Slot(f"outlet_{name}")) in used)
        own = self._columns(*map(Slot, (*_CHAMBER, "surface_flow", "surface_drop")), *extra)
        each = []
        for item in range(1, max((len(site.inflows) for site in sites), default=0) + 1):
            extra = (slot for name in _SECTION if (slot := Slot(f"inflows.{name}", item)) in used)
            each.append(self._columns(*(Slot(f"inflows.{x}", item) for x in _FIELDS), *extra))
        for site in sites:
            found: dict[str, Cell] = {"peak_time": str(site.peak.time) if site.peak else None}
            for item, columns in enumerate([own, *each]):
                if item:
                    links, exits = site.inflows[item - 1 : item], site.Kexits[item - 1 : item]
                    found[f"inflow{item}_link"] = links[0].name if links else None
                    found[f"inflow{item}_Kexit"] = _rounded(exits[0]) if exits else None
                for name, slot, unit in columns:
                    value = site.values.get(slot)
                    known = unit and isinstance(value, float)
                    found[name] = _rounded(unit.from_si(value)) if known else value  # type: ignore
            yield found

    def _outcome(self, site: Site) -> dict[str, Cell]:
        before, after, node = self.assignment.before, self.assignment.after, site.node
        outlet = site.outlet or (node.leaving[0] if len(node.leaving) == 1 else None)
        found: dict[str, Cell] = {
            "node": node.name,
            "outlet": outlet.name if outlet else None,
            "status": site.status,
            "K": _rounded(site.K),
            self._lengths["head_loss"]: _rounded(self.length.from_si(site.head_loss)),
            "written": "yes" if site.written else "no",
            COVERAGE: site.coverage,
            "method": site.method or None,
            "Kentry": _rounded(site.Kentry),
            "old_Kentry": outlet.losses[outlet.end_at(node)] if outlet else None,
            "reason": site.reason,
            "warnings": "; ".join(site.warnings),
        }
        if not self.assignment.measured:
            return found
        for name, value in {"intended": site.intended, "achieved": site.achieved}.items():
            found[self._lengths[f"loss_{name}"]] = _rounded(self.length.from_si(value))
        for name, run in {"before": before, "after": after}.items():
            if after and run:
                level = round(self.length.from_si(node.invert + run.extremes.depths[node]), 4)
                found[with_unit(f"peak_level_{name}", self.length)] = Level.of(level, self.length)
                flooding = _rounded(self.volume.from_si(run.extremes.flooding[node]))
                found[with_unit(f"flooding_{name}", self.volume)] = flooding
        return found

    def rows(self) -> Iterator[dict[str, Cell]]:
        """One for each site, all with the same keys."""
        said: dict[Remarks, dict[str, Cell]] = {}
        for site, inputs in zip(self.assignment.sites, self._inputs(), strict=True):
            if (remarks := site.remarks) not in said:
                said[remarks] = {
                    "citation": " | ".join(by_work(remarks.citations)),
                    "errata": " ".join(remarks.errata),
                    "notes": " ".join(f"{note.rstrip('.')}." for note in remarks.notes),
                }
            yield self._outcome(site) | inputs | said[remarks]

    def table(self) -> Iterator[list[Cell]]:
        for n, record in enumerate(self.rows()):
            if n == 0:
                yield [*record]
            yield [*record.values()]

    @cached_property
    def local_warnings(self) -> list[tuple[str, list[Site]]]:
        """Each with its sites. Those that doubt an input come before the routine ones."""
        found = grouped((text, site) for site in self.assignment.sites for text in site.warnings)
        return sorted(found, key=lambda pair: pair[0] in self.assignment.routine)

    def warnings(self) -> list[str]:
        written = self.assignment.counts[WRITTEN]
        local = (
            f"At {len(at)} of {written} written ({named(at)}), {x}."
            for x, at in self.local_warnings
        )
        return [*self.assignment.warnings(), *local]

    def change(self) -> dict[str, Any] | None:
        """Between the two runs, over all nodes, in SI."""
        before, after = self.assignment.before, self.assignment.after
        if not (before and after and self.assignment.measured):
            return None
        rises = {
            node.name: after.extremes.depths[node] - depth
            for node, depth in before.extremes.depths.items()
        }
        up = sorted((n for n in rises if rises[n] > _UNCHANGED), key=lambda n: -rises[n])
        down = sorted((n for n in rises if rises[n] < -_UNCHANGED), key=lambda n: rises[n])
        runs = {"before": before.extremes.flooding, "after": after.extremes.flooding}
        return {
            "rises": {name: rises[name] for name in up},
            "falls": {name: -rises[name] for name in down},
            "flooding": {when: sum(run.values()) for when, run in runs.items()},
            "flooded": {when: [n.name for n in run if run[n] > 0] for when, run in runs.items()},
        }

    def as_json(self) -> dict[str, Any]:
        sources, counts = self.assignment.summary.as_json(), self.assignment.counts
        unsettled = self.assignment.unsettled
        return {
            "method": self.assignment.method.id,
            "written": sum(site.written for site in self.assignment.sites),
            "counts": {name.replace(" ", "_"): counts[name] for name in COVERAGES},
            "passes": self.assignment.passes,
            "unsettled": unsettled and [node.name for node in unsettled],
            "manholes": list(self.rows()),
            "warnings": self.warnings(),
            "rerun": self.change(),
            **{key: sources[key] for key in ("citations", "references", "errata", "notes")},
        }


def grouped(pairs: Iterable[tuple[str, Site]]) -> list[tuple[str, list[Site]]]:
    """The sites that go with each text, in the order of their coverage and then the most first."""
    groups = defaultdict(list)
    for text, site in pairs:
        groups[text].append(site)
    return sorted(groups.items(), key=lambda x: (COVERAGES.index(x[1][0].coverage), -len(x[1])))


def named(sites: list[Site]) -> str:
    names = ", ".join(site.node.name for site in sites[:NAMED])
    return f"{names}, ..." if len(sites) > NAMED else names


def _rounded(value: float) -> float | None:
    """To the digits that SWMM's results hold."""
    return float(f"{value:.6g}") if math.isfinite(value) else None
