"""The plan and the tables of a model's report, with the largest changes first."""

import math
from collections.abc import Callable, Iterator, Sequence

from manholekb.errors import InputError
from manholekb.manhole import Slot
from manholekb.report import document as doc
from manholekb.swmm.junctions import DRY, NOT_COVERED
from manholekb.swmm.model import SwmmNode
from manholekb.swmm.records import Records, named
from manholekb.swmm.site import Site
from manholekb.swmm.survey import NO_MANHOLE
from manholekb.units import format_number, with_unit

#: The heading, the letters of room if it holds words, and what a site has in it.
_Column = tuple[str, int, Callable[[Site], doc.Text | doc.Cell]]


def tone(site: Site) -> doc.Tone | None:
    return "warning" if site.status == "extrapolated" else None if site.written else "note"


class Listing:
    def __init__(self, records: Records) -> None:
        self.records, self.found, self.length = records, records.assignment, records.length
        self.labels = {text: f"W{n}" for n, (text, _) in enumerate(records.local_warnings, 1)}
        self.anchors = {site.node: f"node-{n}" for n, site in enumerate(self.found.sites, 1)}
        self.order = sorted(self.found.sites, key=lambda site: -abs(self._change(site)))

    def _rise(self, node: SwmmNode) -> float:
        before, after = self.found.before, self.found.after
        return (
            after.extremes.depths[node] - before.extremes.depths[node]
            if before and after
            else math.nan
        )

    def _change(self, site: Site) -> float:
        """That of its peak level, or else the head loss that is new to the model."""
        if self.found.measured:
            return self._rise(site.node)
        if not (site.written and site.outlet):
            return 0.0
        old = site.outlet.losses[site.outlet.end_at(site.node)]
        return site.head_loss * (1 - old / site.K) if site.K else 0.0

    def _tone(self, site: Site) -> doc.Tone | None:
        if site.coverage == NOT_COVERED:
            return "bad"
        doubted = site.node in (self.found.unsettled or ()) or site.status == "extrapolated"
        return "warning" if doubted or set(site.warnings) - self.found.routine else None

    def warnings(self) -> Iterator[doc.Block]:
        rows = [
            [self.labels[text], f"{text[0].upper()}{text[1:]}.", f"{len(at):,}", named(at)]
            for text, at in self.records.local_warnings
        ]
        if rows:
            yield doc.Table(["", "What", "Count", "Where"], rows, "llr", shares=(6, 58, 8, 28))

    def plan(self, suffix: str) -> Iterator[doc.Block]:
        from manholekb.report.drawing.map import pictured

        model, spots, at = self.found.model, list[doc.Spot](), dict[SwmmNode, int]()
        sites = {site.node: site for site in self.found.sites}
        for node in model.nodes.values():
            if place := self.found.plan.place(node):
                at[node], site = len(spots), sites.get(node)
                x, y = map(self.length.from_si, place)
                about = "outfall" if not site else site.cause or f"K {site.K:.3f}"
                own = self.anchors.get(node, ""), self._tone(site) if site else None, about
                spots.append(doc.Spot(x, y, node.name, *own))
        if len(spots) < 2 or suffix == ".txt":
            return
        outlets = {site.outlet: self.anchors[site.node] for site in self.found.sites}
        lines: list[tuple[int, int, str, doc.Tone | None]] = [
            (at[link.start], at[link.end], outlets.get(link, ""), None)
            for link in model.links.values()
            if link.start in at and link.end in at
        ]
        caption = (
            "Plan, with north up. Red is not covered, and a square is an outfall. Amber is "
            "written, but is extrapolated, has not settled or has a warning about its inputs."
        )
        if lacking := len(model.nodes) - len(spots):
            caption += f" Nodes with no coordinates, which it leaves out: {lacking:,}."
        plan = doc.Map("", b"", caption, spots, lines, self.length.text)
        try:
            yield plan if suffix == ".html" else pictured(plan, suffix == ".docx")
        except InputError as missing:
            yield doc.Callout("note", f"There is no plan: {missing}")

    def _head(self, name: str, value: Callable[[Site], float]) -> _Column:
        """A column of lengths."""
        return with_unit(name, self.length), 0, lambda x: _fixed(self.length.from_si(value(x)), 3)

    def _run(self) -> list[_Column]:
        """What the new run shows at every node."""
        before, after, volume = self.found.before, self.found.after, self.records.volume
        if not (self.found.measured and before and after):
            return []

        def flooding(site: Site) -> str:
            both = [volume.from_si(run.extremes.flooding[site.node]) for run in (before, after)]
            return " to ".join(format_number(one, 3) for one in both) if any(both) else ""

        return [
            self._head(
                "New peak level", lambda site: site.node.invert + after.extremes.depths[site.node]
            ),
            self._head("Rise", lambda site: self._rise(site.node)),
            (with_unit("Flooding", volume), 0, flooding),
        ]

    def manholes(self, live: bool) -> Iterator[doc.Block]:
        flow = self.found.model.flow_unit
        columns: list[_Column] = [
            ("Node", 1, lambda site: site.node.name),
            ("Outcome", 14, self._outcome),
            (
                with_unit("Flow", flow),
                0,
                lambda site: format_number(flow.from_si(site.peak.outflow), 3) if site.peak else "",
            ),
            ("K", 0, lambda site: _fixed(site.K, 4)),
            ("Kentry", 0, lambda site: _fixed(site.Kentry, 4)),
            ("Inflow, turn and Kexit", 15, _inflows),
            self._head("Head loss", lambda site: site.head_loss),
        ]
        caption = "K and the head loss are from the inflows to the outlet, weighted by flow."
        if self.found.measured:
            columns.append(self._head("Loss intended", lambda site: site.intended))
            columns.append(self._head("Loss achieved", lambda site: site.achieved))
            caption += " The losses intended and achieved are those of Kentry, in the chamber."
            caption += " The second is an estimate, and is rough where the flow is unsteady."
        by = "in peak level" if self.found.measured else "in head loss"
        caption += f" The largest changes {by} come first."
        sites = [site for site in self.order if site.coverage not in (DRY, NO_MANHOLE)]
        yield from self._table(sites, [*columns, *self._run()], caption, live)

    def others(self, live: bool) -> Iterator[doc.Block]:
        sites = [site for site in self.order if site.coverage in (DRY, NO_MANHOLE)]
        columns: list[_Column] = [
            ("Node", 1, lambda site: site.node.name),
            ("Counted as", 13, lambda site: site.coverage),
            ("Why", 50, lambda site: site.reason),
        ]
        yield from self._table(sites, [*columns, *self._run()], "", live)

    def _outcome(self, site: Site) -> doc.Cell:
        words = ["written", site.detail] if site.written else [site.coverage, site.reason]
        words += ["EXTRAPOLATED"] if site.written and site.status != "ok" else []
        words += ["not settled"] if site.node in (self.found.unsettled or ()) else []
        words.append(" ".join(self.labels[text] for text in site.warnings))
        return doc.Cell("; ".join(filter(None, words)), self._tone(site))

    def _table(
        self, sites: Sequence[Site], columns: Sequence[_Column], caption: str, live: bool
    ) -> Iterator[doc.Block]:
        if len(sites) > doc.PRINTED and not live:
            text = f"These are the first {doc.PRINTED:,} of {len(sites):,}."
            yield doc.Callout("note", f"{text} The HTML report and the workbook hold them all.")
            sites = sites[: doc.PRINTED]
        if sites:
            head, least, cells = zip(*columns, strict=True)
            rows = [[cell(site) for cell in cells] for site in sites]
            align = "".join("l" if words else "r" for words in least)
            anchors = [self.anchors[site.node] for site in sites if live]
            yield doc.Table(head, rows, align, caption, doc.shares(head, rows, least), anchors)


def _fixed(value: float, places: int) -> str:
    return f"{round(value, places) + 0:.{places}f}" if math.isfinite(value) else ""


def _inflows(site: Site) -> doc.Text:
    def one(item: int, name: str) -> str:
        turn = float(site.values.get(Slot("inflows.deflection", item), math.nan))
        exits = (f"{K:.2f}" for K in site.Kexits[item - 1 : item])
        return ", ".join(
            [name, *([f"{round(math.degrees(turn))}°"] if turn == turn else []), *exits]
        )

    return doc.joined("\n", [one(item, pipe.name) for item, pipe in enumerate(site.inflows, 1)])
