"""The plan and the tables of a model's report, with the largest changes first."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from manholekb.errors import InputError
from manholekb.manhole import Slot
from manholekb.report import document as doc
from manholekb.swmm.junctions import DRY, NOT_COVERED
from manholekb.swmm.model import SwmmNode
from manholekb.swmm.records import LossRecords, named
from manholekb.swmm.site import Site
from manholekb.swmm.survey import NO_MANHOLE
from manholekb.units import format_number, with_unit


class _SiteColumn(NamedTuple):
    heading: str
    cell: Callable[[Site], doc.Text | doc.Cell]
    #: The least room, in letters, for a column of words. A column of numbers has 0.
    letters: int = 0


class SiteListing:
    """The parts of a report that list its sites."""

    def __init__(self, records: LossRecords) -> None:
        self.records, self.assignment = records, records.assignment
        self.length_unit, self.runs = records.length_unit, records.compared_runs()
        self.unsettled = set(self.assignment.unsettled or ())

    @cached_property
    def _warning_labels(self) -> dict[str, str]:
        """The short label, such as W1, by which a row refers to each warning."""
        warnings = self.records.local_warnings
        return {text: f"W{number}" for number, (text, _) in enumerate(warnings, 1)}

    @cached_property
    def _anchors(self) -> dict[SwmmNode, str]:
        """The id of each node's row, to which the plan links."""
        return {site.node: f"node-{number}" for number, site in enumerate(self.assignment.sites, 1)}

    @cached_property
    def _largest_change_first(self) -> list[Site]:
        change = self._rise if self.runs else _new_head_loss
        return sorted(self.assignment.sites, key=lambda site: -abs(change(site)))

    def _rise(self, site: Site) -> float:
        return self.runs["after"].depths[site.node] - self.runs["before"].depths[site.node]

    def _tone(self, site: Site) -> doc.Tone | None:
        if site.coverage == NOT_COVERED:
            return "bad"
        doubted = site.status == "extrapolated" or (site.written and site.cautions)
        return "warning" if doubted or site.node in self.unsettled else None

    def warnings(self) -> Iterator[doc.Block]:
        """A table of the sites' warnings, each told once."""
        rows = [
            [
                self._warning_labels[text],
                f"{text[0].upper()}{text[1:]}.",
                f"{len(sites):,}",
                named(sites),
            ]
            for text, sites in self.records.local_warnings
        ]
        if rows:
            yield doc.Table(["", "What", "Count", "Where"], rows, "llr", shares=(6, 58, 8, 28))

    def plan(self, suffix: str) -> Iterator[doc.Block]:
        """The map of the model, for the format with this suffix."""
        from manholekb.report.drawing.map import pictured

        model, spots = self.assignment.model, self._spots()
        if len(spots) < 2 or suffix == ".txt":
            return
        numbers = {node: number for number, node in enumerate(spots)}
        outlet_anchors = {site.outlet: self._anchors[site.node] for site in self.assignment.sites}
        lines: list[tuple[int, int, str, doc.Tone | None]] = [
            (numbers[link.start], numbers[link.end], outlet_anchors.get(link, ""), None)
            for link in model.links.values()
            if link.start in spots and link.end in spots
        ]
        caption = (
            "Plan, with north up. Red is not covered, and a square is an outfall. Amber is "
            "written, but is extrapolated, has not settled or has a warning about its inputs."
        )
        if unplaced := len(model.nodes) - len(spots):
            caption += f" Nodes with no coordinates, which it leaves out: {unplaced:,}."
        plan = doc.Map("", b"", caption, list(spots.values()), lines, self.length_unit.text)
        try:
            yield plan if suffix == ".html" else pictured(plan, suffix == ".docx")
        except InputError as missing_extra:
            yield doc.Callout("note", f"There is no plan: {missing_extra}")

    def _spots(self) -> dict[SwmmNode, doc.Spot]:
        """A mark on the plan for each node that has coordinates."""
        sites, spots = {site.node: site for site in self.assignment.sites}, {}
        for node in self.assignment.model.nodes.values():
            if not (place := self.assignment.setup.map.place(node)):
                continue
            x, y = map(self.length_unit.from_si, place)
            if site := sites.get(node):
                about = site.cause or f"K {site.K:.3f}"
                spots[node] = doc.Spot(
                    x, y, node.name, self._anchors[node], self._tone(site), about
                )
            else:
                spots[node] = doc.Spot(x, y, node.name, "", None, "outfall")
        return spots

    def manholes(self, interactive: bool) -> Iterator[doc.Block]:
        """The table of manholes that carry a flow. An `interactive` one can be sorted."""
        columns = [
            _SiteColumn("Node", lambda site: site.node.name, letters=1),
            _SiteColumn("Outcome", self._outcome, letters=14),
            _SiteColumn(with_unit("Flow", self.assignment.model.flow_unit), self._flow),
            _SiteColumn("K", lambda site: _fixed(site.K, 4)),
            _SiteColumn("Kentry", lambda site: _fixed(site.Kentry, 4)),
            _SiteColumn("Inflow, turn and Kexit", _inflows, letters=15),
            self._lengths("Head loss", lambda site: site.head_loss),
        ]
        caption = "K and the head loss are from the inflows to the outlet, weighted by flow."
        if self.runs:
            columns.append(self._lengths("Loss intended", lambda site: site.intended))
            columns.append(self._lengths("Loss achieved", lambda site: site.achieved))
            caption += " The losses intended and achieved are those of Kentry, in the chamber."
            caption += " The second is an estimate, and is rough where the flow is unsteady."
        caption += (
            f" The largest changes in {'peak level' if self.runs else 'head loss'} come first."
        )
        sites = [x for x in self._largest_change_first if x.coverage not in (DRY, NO_MANHOLE)]
        yield from self._table(sites, columns + self._rerun_columns(), caption, interactive)

    def other_nodes(self, interactive: bool) -> Iterator[doc.Block]:
        """The table of nodes that are dry or are not manholes."""
        columns = [
            _SiteColumn("Node", lambda site: site.node.name, letters=1),
            _SiteColumn("Counted as", lambda site: site.coverage, letters=13),
            _SiteColumn("Why", lambda site: site.reason, letters=50),
        ]
        sites = [x for x in self._largest_change_first if x.coverage in (DRY, NO_MANHOLE)]
        yield from self._table(sites, columns + self._rerun_columns(), "", interactive)

    def _rerun_columns(self) -> list[_SiteColumn]:
        """What the new run shows at every node."""
        if not self.runs:
            return []
        depths = self.runs["after"].depths
        return [
            self._lengths("New peak level", lambda site: site.node.invert + depths[site.node]),
            self._lengths("Rise", self._rise),
            _SiteColumn(with_unit("Flooding", self.records.volume_unit), self._flooding),
        ]

    def _lengths(self, name: str, metres: Callable[[Site], float]) -> _SiteColumn:
        unit = self.length_unit
        return _SiteColumn(
            with_unit(name, unit), lambda site: _fixed(unit.from_si(metres(site)), 3)
        )

    def _flow(self, site: Site) -> str:
        unit = self.assignment.model.flow_unit
        return format_number(unit.from_si(site.peak.outflow), 3) if site.peak else ""

    def _flooding(self, site: Site) -> str:
        """The volumes before and after, such as `0 to 12.5`."""
        unit = self.records.volume_unit
        volumes = [unit.from_si(run.flooding[site.node]) for run in self.runs.values()]
        return " to ".join(format_number(volume, 3) for volume in volumes) if any(volumes) else ""

    def _outcome(self, site: Site) -> doc.Cell:
        parts = ["written", site.detail] if site.written else [site.coverage, site.reason]
        if site.written and site.status != "ok":
            parts.append("EXTRAPOLATED")
        if site.node in self.unsettled:
            parts.append("not settled")
        parts.append(" ".join(self._warning_labels[text] for text in site.warnings))
        return doc.Cell("; ".join(filter(None, parts)), self._tone(site))

    def _table(
        self, sites: Sequence[Site], columns: list[_SiteColumn], caption: str, interactive: bool
    ) -> Iterator[doc.Block]:
        if len(sites) > doc.PRINTED and not interactive:
            text = f"These are the first {doc.PRINTED:,} of {len(sites):,}."
            yield doc.Callout("note", f"{text} The HTML report and the workbook hold them all.")
            sites = sites[: doc.PRINTED]
        if not sites:
            return
        headings = [column.heading for column in columns]
        rows = [[column.cell(site) for column in columns] for site in sites]
        alignment = "".join("l" if column.letters else "r" for column in columns)
        widths = doc.shares(headings, rows, [column.letters for column in columns])
        anchors = [self._anchors[site.node] for site in sites] if interactive else []
        yield doc.Table(headings, rows, alignment, caption, widths, anchors)


def _new_head_loss(site: Site) -> float:
    """The part of a site's head loss that the old model did not have."""
    if not (site.written and site.outlet and site.K):
        return 0.0
    return site.head_loss * (1 - site.outlet.loss_at(site.node) / site.K)


def _fixed(value: float, places: int) -> str:
    # Adding zero keeps a tiny negative value from printing as -0.000.
    return f"{round(value, places) + 0:.{places}f}" if math.isfinite(value) else ""


def _inflows(site: Site) -> doc.Text:
    """A line for each inflow, such as `P1, 90°, 0.40`."""
    lines = []
    for item, pipe in enumerate(site.inflows, 1):
        parts = [pipe.name]
        turn = float(site.values.get(Slot("inflows.deflection", item), math.nan))
        if not math.isnan(turn):
            parts.append(f"{round(math.degrees(turn))}°")
        if site.Kexits:
            parts.append(f"{site.Kexits[item - 1]:.2f}")
        lines.append(", ".join(parts))
    return doc.joined("\n", lines)
