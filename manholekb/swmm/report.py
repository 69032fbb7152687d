"""What was done to a model, as documents: a summary, the full report and one manhole's sheet."""

import math
from collections.abc import Iterator
from statistics import fmean

from manholekb.engine import Given, Outcome, Run, arrange
from manholekb.errors import first_few
from manholekb.manhole import PARTS, Slot, apply, description_inputs
from manholekb.report import document as doc
from manholekb.report.document import section
from manholekb.report.items import in_words
from manholekb.swmm.junctions import DRY, NOT_COVERED
from manholekb.swmm.listing import Listing, tone
from manholekb.swmm.model import SwmmLink
from manholekb.swmm.outlets import Losses
from manholekb.swmm.records import NAMED, Records, grouped, named
from manholekb.swmm.site import KEPT, Site
from manholekb.swmm.survey import NO_MANHOLE
from manholekb.units import DIGITS, System, format_number, format_value

_TO_SIGN = [("Author", ""), ("Checker", ""), ("Date", "")]
_DEPTH = Slot("water_depth")
_COUNTED = {
    KEPT: "Manholes that keep their own",
    NOT_COVERED: "Manholes not covered",
    DRY: "Dry manholes",
    NO_MANHOLE: "Nodes that are not manholes",
}
_STATES = {"full": "is full", "mild": "is part full and slow", "steep": "is part full and steep"}
_ONE_PASS = (
    "The coefficients are for the levels before they were added. Add --iterate to repeat the run "
    "until the levels settle."
)
_BARE_OUTFALL = (
    "These pipes end at a drowned outfall with no Kexit: {}. The heads above them are one velocity "
    "head below the energy levels. For an outfall into still water, give the pipe a Kexit of 1."
)


class Report(Records):
    @property
    def title(self) -> str:
        return f"{self.model.source.path.name}: manhole losses by {self.assignment.method.id}"

    def summary(self) -> doc.Document:
        remarks = self.assignment.summary.remarks("manholes")
        blocks = [
            *self._outcomes(),
            *section("Change when run again", self._change()),
            *section("Sources and cautions", [doc.Items(remarks)] if remarks else []),
        ]
        return doc.Document(self.title, blocks)

    def _outcomes(self) -> Iterator[doc.Block]:
        found, counts = self.assignment, self.assignment.counts
        Ks = [site.Kentry for site in found.sites if site.written]
        wet = counts.total() - counts[DRY] - counts[NO_MANHOLE]
        said = f"K for {len(Ks):,} of {wet:,} manholes that carry a flow"
        ends = " to ".join(dict.fromkeys(format_number(end(Ks), 3) for end in (min, max) if Ks))
        yield doc.Paragraph(
            [
                doc.Strong(
                    f"{said}, with a Kentry of {ends}." if Ks else f"{said}; nothing changes."
                ),
                *(f" {words}: {counts[key]:,}." for key, words in _COUNTED.items() if counts[key]),
            ]
        )
        groups = grouped((_outcome(site, found.method.id), site) for site in found.sites)
        rows = [[f"{len(at):,}", text, named(at)] for text, at in groups]
        yield doc.Table(["Count", "Outcome", "Nodes"], rows, "r")
        if found.unsettled == []:
            yield doc.Paragraph(f"The levels settled in {found.passes} passes.")
        elif Ks and found.passes == 1:
            yield doc.Paragraph(_ONE_PASS)
        if bare := first_few([pipe.name for pipe in self._bare_outfalls()], NAMED):
            yield doc.Paragraph(_BARE_OUTFALL.format(bare))
        yield doc.UNREVIEWED

    def _bare_outfalls(self) -> Iterator[SwmmLink]:
        """The pipes that run from a manhole to a drowned outfall, with no loss there."""
        for site in self.assignment.sites:
            if site.written and (pipe := site.outlet) and site.peak:
                end = pipe.beyond(site.node)
                drowned = site.peak.tail > pipe.invert_at(end) + pipe.height
                if end.kind == "outfall" and drowned and not pipe.losses[pipe.end_at(end)]:
                    yield pipe

    def _change(self) -> Iterator[doc.Block]:
        if not (change := self.change()):
            return
        lines = []
        for key in ("rises", "falls"):
            most = list(change[key].items())[:NAMED]
            listed = ", ".join(f"{name} by {format_value(by, self.length, 3)}" for name, by in most)
            count = f"The peak level {key} at {len(change[key])} of {len(self.model.nodes)} nodes"
            lines.append(f"{count}; most at {listed}." if most else f"{count}.")
        lines += self._achieved()
        for when, nodes in change["flooded"].items():
            volume = format_value(change["flooding"][when], self.volume)
            lines.append(f"Flooding {when}: {volume}, at {len(nodes)} of the nodes.")
        if new := sorted(set(change["flooded"]["after"]) - set(change["flooded"]["before"])):
            lines.append(f"Newly flooded: {', '.join(new)}.")
        yield doc.Items([*lines, "Peaks are of any routing step, so include numerical spikes."])

    def _achieved(self) -> Iterator[str]:
        """The loss that SWMM applied beside that intended, by how the outlets run."""
        sites = [x for x in self.assignment.sites if x.written and math.isfinite(x.achieved)]
        for state, words in _STATES.items():
            if own := [site for site in sites if site.state == state]:
                achieved = format_value(fmean(site.achieved for site in own), self.length, 3)
                intended = format_value(fmean(site.intended for site in own), self.length, 3)
                yield (
                    f"Where the outlet {words} ({len(own):,} of the manholes), the mean loss in "
                    f"the chamber is {achieved} achieved, for {intended} intended."
                )

    def document(self, suffix: str = ".html") -> doc.Document:
        """The full report, for the format with this suffix."""
        summary, listing = self.assignment.summary, Listing(self)
        said = summary.remarks("manholes")
        blocks = [
            *self._outcomes(),
            *(doc.Callout("warning", text) for text in self.assignment.warnings()),
            *section("Change when run again", self._change()),
            *section("Warnings", listing.warnings()),
            *section("Plan", listing.plan(suffix)),
            *section("Manholes", listing.manholes(suffix == ".html")),
            *section("Other nodes", listing.others(suffix == ".html")),
            *section("Sources and cautions", [doc.Items(said)] if said else []),
            *section("References", [doc.Items(summary.references)] if said else []),
        ]
        return doc.Document(self.title, blocks, footer=doc.footer(""), system=self._system)

    @property
    def _system(self) -> System:
        return "us" if self.model.in_feet else "si"

    def _inputs_in_words(self, site: Site) -> list[str]:
        """A line for the chamber, and one for each inflow."""
        if not (site.values and site.outlet):
            return []
        when = f" at {site.peak.time}" if site.peak else ""
        titles: dict[int | None, str] = {None: f"Outlet {site.outlet.name}{when}"}
        titles |= {n: f"Inflow {link.name}" for n, link in enumerate(site.inflows, 1)}
        parts: dict[int | None, list[str]] = {item: [] for item in titles}
        for slot, value in site.values.items():
            if value == value:
                unit, name = self.unit(slot), slot.name.rpartition(".")[2].replace("_", " ")
                shown = format_value(float(value), unit) if unit else value
                chamber = "chamber " if slot.name == "diameter" else ""
                parts[slot.item].append(f"{chamber}{name} {shown}")
        return [f"{titles[item]}: {', '.join(texts)}." for item, texts in parts.items()]

    def explain(self, site: Site, digits: int = DIGITS) -> doc.Document:
        """The calculation sheet of one manhole."""
        from manholekb.report.working import Working

        found, node = self.assignment, site.node
        method = self.model.rules.library.method(site.method or found.method.id)
        warnings = [f"EXTRAPOLATED: {site.detail}"] if site.status == "extrapolated" else []
        warnings += [f"Here {site.detail}."] if site.detail and site.status == "ok" else []
        warnings = warnings if site.written else []
        warnings += [*found.warnings(), *(f"Here {text}." for text in site.warnings)]
        said = _written(site, found.losses) if site.written else f"Not written: {site.reason}"
        blocks: list[doc.Block] = [doc.Callout(tone(site) or "good", doc.Strong(said))]
        blocks += [*(doc.Callout("warning", text) for text in warnings), doc.UNREVIEWED]
        if math.isnan(site.K):
            blocks += section("Inputs", map(doc.Paragraph, self._inputs_in_words(site)))
        else:
            blocks.append(doc.Paragraph(" ".join(self._basis(site))))
            loss = apply(method, self._given(site), Run(found.extrapolate)).outcome
            names = [*(step.name for step in loss.roots), *map(method.name, PARTS)]
            whole = Outcome(loss.scope, *names[: None if site.inflows else -1])
            blocks += Working(whole, self._system, digits=digits).blocks()
        fields = [("Model", self.model.source.path.name), *_TO_SIGN]
        return doc.Document(f"{node.name}: loss by {method.id}", blocks, fields, doc.footer(""))

    def _basis(self, site: Site) -> Iterator[str]:
        assert site.peak and site.outlet
        yield f"The flows are those at {site.peak.time}, the peak in conduit {site.outlet.name}."
        if pipes := [f"{n} is conduit {link.name}" for n, link in enumerate(site.inflows, 1)]:
            yield f"Inflow {', '.join(pipes)}."
        own = site.node.invert + site.peak.depth - site.outlet.invert_at(site.node)
        depths = [format_value(float(x), self.length) for x in (own, site.values[_DEPTH])]
        yield f"SWMM's depth above the outlet invert was {depths[0]}."
        if depths[0] != depths[1]:
            yield (
                f"Just inside the outlet, which {_STATES[site.state]}, and without the manhole's "
                f"own loss, it is taken as {depths[1]}."
            )

    def _given(self, site: Site) -> dict[str, Given]:
        symbols, singles = description_inputs(self.assignment.method.library), {}
        items: list[dict[str, Given]] = [{} for _ in site.inflows]
        for slot, value in site.values.items():
            given = Given(value, self.unit(slot))
            if slot.item:
                items[slot.item - 1][slot.name.partition(".")[2]] = given
            else:
                singles[symbols[slot.name]] = given
        return arrange(singles, {symbols["inflows"]: items})[0]


def _outcome(site: Site, method: str) -> str:
    if site.written:
        by = "" if site.method == method else f" by {site.method}, standing in"
        return f"written{by}" + ("" if site.status == "ok" else ", EXTRAPOLATED")
    why = site.reason if site.general else site.cause
    return why if site.coverage == KEPT else f"{site.coverage}: {why}"


def _written(site: Site, losses: Losses) -> str:
    parts = [
        f"{K:.4f} is the {'Kexit' if end else 'Kentry'} of conduit {pipe.name}"
        for pipe, end, K in site.coefficients()
        if end in losses.get(pipe, ())
    ]
    return f"K = {site.K:.4f}. In the new model, {in_words(parts)}."
