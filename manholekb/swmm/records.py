"""What was done to a model, as data: a row for each manhole, the warnings and the change."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from manholekb.engine import by_work
from manholekb.manhole import Slot
from manholekb.swmm.assignment import Assignment
from manholekb.swmm.site import Site
from manholekb.tabular.shown import Level
from manholekb.units import Unit, parse_unit, with_unit

Cell = str | float | None
_CHAMBER = ("diameter", "benching", "shape", "outlet_diameter", "water_depth")
_FIELDS = ("diameter", "flow", "deflection", "drop")
NAMED = 5
#: A smaller change of level (m) between two runs is not counted.
_UNCHANGED = 0.001


class Records:
    """Values are shown in the model's units."""

    def __init__(self, assignment: Assignment) -> None:
        self.assignment, self.model = assignment, assignment.model
        self.length = self.model.length_unit
        self.volume = parse_unit(f"{self.length.text}^3")

    def unit(self, slot: Slot) -> Unit | None:
        own = self.assignment.method.namespace.symbols[slot.name].unit
        units = self.length, self.model.flow_unit
        return next((unit for unit in units if own and unit.dimension == own.dimension), own)

    def _inputs(self, site: Site, count: int) -> dict[str, Cell]:
        def add(slot: Slot) -> None:
            unit, value = self.unit(slot), site.values.get(slot)
            shown = _rounded(unit.from_si(value)) if unit and isinstance(value, float) else value
            found[with_unit(str(slot), unit)] = shown

        found: dict[str, Cell] = {"peak_time": str(site.peak.time) if site.peak else None}
        for name in (*_CHAMBER, "surface_flow", "surface_drop"):
            add(Slot(name))
        for item in range(1, count + 1):
            links = site.node.entering[item - 1 : item] if site.values else []
            found[f"inflow{item}_link"] = links[0].name if links else None
            for name in _FIELDS:
                add(Slot(f"inflows.{name}", item))
        return found

    def _outcome(self, site: Site) -> dict[str, Cell]:
        before, after, node = self.assignment.before, self.assignment.after, site.node
        outlet = site.outlet if len(node.leaving) == 1 else None
        found: dict[str, Cell] = {
            "node": node.name,
            "outlet": outlet.name if outlet else None,
            "status": site.status,
            "K": _rounded(site.K),
            with_unit("head_loss", self.length): _rounded(self.length.from_si(site.head_loss)),
            "written": "yes" if site.written else "no",
            "old_Kentry": outlet.entry_loss if outlet else None,
            "reason": site.reason,
            "warnings": "; ".join(site.warnings),
        }
        for name, run in {"before": before, "after": after}.items():
            if after and run:
                level = round(self.length.from_si(node.invert + run.depths[node]), 4)
                found[with_unit(f"peak_level_{name}", self.length)] = Level.of(level, self.length)
                flooding = _rounded(self.volume.from_si(run.flooding[node]))
                found[with_unit(f"flooding_{name}", self.volume)] = flooding
        return found

    def rows(self) -> Iterator[dict[str, Cell]]:
        """One for each site, all with the same keys."""
        sites = self.assignment.sites
        count = max((len(site.node.entering) for site in sites if site.values), default=0)
        for site in sites:
            row = self._outcome(site) | self._inputs(site, count)
            row["citation"] = " | ".join(by_work(site.remarks.citations))
            row["errata"] = " ".join(site.remarks.errata)
            row["notes"] = " ".join(f"{note.rstrip('.')}." for note in site.remarks.notes)
            yield row

    def table(self) -> Iterator[list[Cell]]:
        for n, record in enumerate(self.rows()):
            if n == 0:
                yield [*record]
            yield [*record.values()]

    def warnings(self) -> list[str]:
        sites = [site for site in self.assignment.sites if site.written]
        local = grouped((text, site) for site in sites for text in site.warnings)
        return [
            *self.assignment.warnings(),
            *(f"At {len(at)} of {len(sites)} written ({named(at)}), {text}." for text, at in local),
        ]

    def change(self) -> dict[str, Any] | None:
        """Between the two runs, over all nodes, in SI."""
        before, after = self.assignment.before, self.assignment.after
        if not (before and after):
            return None
        rises = {node.name: after.depths[node] - depth for node, depth in before.depths.items()}
        up = sorted((n for n in rises if rises[n] > _UNCHANGED), key=lambda n: -rises[n])
        down = sorted((n for n in rises if rises[n] < -_UNCHANGED), key=lambda n: rises[n])
        runs = {"before": before.flooding, "after": after.flooding}
        return {
            "rises": {name: rises[name] for name in up},
            "falls": {name: -rises[name] for name in down},
            "flooding": {when: sum(run.values()) for when, run in runs.items()},
            "flooded": {when: [n.name for n in run if run[n] > 0] for when, run in runs.items()},
        }

    def as_json(self) -> dict[str, Any]:
        sources = self.assignment.summary.as_json()
        return {
            "method": self.assignment.method.id,
            "written": sum(site.written for site in self.assignment.sites),
            "manholes": list(self.rows()),
            "warnings": self.warnings(),
            "rerun": self.change(),
            **{key: sources[key] for key in ("citations", "references", "errata", "notes")},
        }


def grouped(pairs: Iterable[tuple[str, Site]]) -> list[tuple[str, list[Site]]]:
    """The sites that go with each text: those written first, then the largest groups."""
    groups = defaultdict(list)
    for text, site in pairs:
        groups[text].append(site)
    return sorted(groups.items(), key=lambda pair: (not pair[1][0].written, -len(pair[1])))


def named(sites: list[Site]) -> str:
    names = ", ".join(site.node.name for site in sites[:NAMED])
    return f"{names}, ..." if len(sites) > NAMED else names


def _rounded(value: float) -> float | None:
    """To the digits that SWMM's results hold."""
    return float(f"{value:.6g}") if math.isfinite(value) else None
