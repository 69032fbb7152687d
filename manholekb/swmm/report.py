"""What was done to a model, as documents: a summary, the full report and one manhole's sheet."""

import math
from collections.abc import Iterator
from statistics import fmean

from manholekb.engine import Given, ManholeMethod, Outcome, Run, arrange
from manholekb.errors import first_few
from manholekb.manhole import PARTS, Slot, apply, description_inputs
from manholekb.report import document as doc
from manholekb.report.document import section
from manholekb.report.items import in_words
from manholekb.swmm.junctions import DRY, NOT_COVERED
from manholekb.swmm.listing import SiteListing
from manholekb.swmm.model import SwmmLink
from manholekb.swmm.outlets import Losses
from manholekb.swmm.records import NAMED, LossRecords, grouped, named
from manholekb.swmm.site import KEPT, Site
from manholekb.swmm.survey import NO_MANHOLE
from manholekb.units import DIGITS, System, format_number, format_value

_TO_SIGN = [("Author", ""), ("Checker", ""), ("Date", "")]
#: What the summary calls the nodes of each coverage that get no new coefficients.
_COUNTED = {
    KEPT: "Manholes that keep their own",
    NOT_COVERED: "Manholes not covered",
    DRY: "Dry manholes",
    NO_MANHOLE: "Nodes that are not manholes",
}
#: The words that follow "the outlet", for each of its states.
_STATES = {"full": "is full", "mild": "is part full and slow", "steep": "is part full and steep"}
_ONE_PASS = (
    "The coefficients are for the levels before they were added. Add --iterate to repeat the run "
    "until the levels settle."
)
_BARE_OUTFALL = (
    "These pipes end at a drowned outfall with no Kexit: {}. The heads above them are one velocity "
    "head below the energy levels. For an outfall into still water, give the pipe a Kexit of 1."
)


class LossReport(LossRecords):
    """An assignment as documents, besides its rows and its JSON."""

    @property
    def title(self) -> str:
        return f"{self.model.source.path.name}: manhole losses by {self.assignment.method.id}"

    @property
    def _system(self) -> System:
        return "us" if self.model.in_feet else "si"

    def summary(self) -> doc.Document:
        """The short report that the command prints."""
        remarks = self.assignment.summary.remarks("manholes")
        blocks = [
            *self._overview(),
            *section("Change when run again", self._change_in_words()),
            *section("Sources and cautions", [doc.Items(remarks)] if remarks else []),
        ]
        return doc.Document(self.title, blocks)

    def document(self, suffix: str = ".html") -> doc.Document:
        """The full report, for the format with this suffix."""
        summary, listing = self.assignment.summary, SiteListing(self)
        remarks = summary.remarks("manholes")
        blocks = [
            *self._overview(),
            *(doc.Callout("warning", text) for text in self.assignment.warnings()),
            *section("Change when run again", self._change_in_words()),
            *section("Warnings", listing.warnings()),
            *section("Plan", listing.plan(suffix)),
            *section("Manholes", listing.manholes(interactive=suffix == ".html")),
            *section("Other nodes", listing.other_nodes(interactive=suffix == ".html")),
            *section("Sources and cautions", [doc.Items(remarks)] if remarks else []),
            *section("References", [doc.Items(summary.references)] if remarks else []),
        ]
        return doc.Document(self.title, blocks, footer=doc.footer(""), system=self._system)

    def _overview(self) -> Iterator[doc.Block]:
        """How many manholes got coefficients, what became of the rest, and what to do next."""
        assignment, counts = self.assignment, self.assignment.counts
        tally = [f" {words}: {counts[key]:,}." for key, words in _COUNTED.items() if counts[key]]
        yield doc.Paragraph([doc.Strong(self._headline()), *tally])
        method = assignment.method.id
        outcomes = grouped((_outcome_in_words(site, method), site) for site in assignment.sites)
        rows = [[f"{len(sites):,}", outcome, named(sites)] for outcome, sites in outcomes]
        yield doc.Table(["Count", "Outcome", "Nodes"], rows, "r")
        if assignment.unsettled == []:
            yield doc.Paragraph(f"The levels settled in {assignment.passes} passes.")
        elif assignment.passes == 1 and any(site.written for site in assignment.sites):
            yield doc.Paragraph(_ONE_PASS)
        if names := first_few([pipe.name for pipe in self._bare_outfalls()], NAMED):
            yield doc.Paragraph(_BARE_OUTFALL.format(names))
        yield doc.UNREVIEWED

    def _headline(self) -> str:
        counts = self.assignment.counts
        Kentries = [site.Kentry for site in self.assignment.sites if site.written]
        flowing = counts.total() - counts[DRY] - counts[NO_MANHOLE]
        start = f"K for {len(Kentries):,} of {flowing:,} manholes that carry a flow"
        if not Kentries:
            return f"{start}; nothing changes."
        least, most = format_number(min(Kentries), 3), format_number(max(Kentries), 3)
        return f"{start}, with a Kentry of {least if least == most else f'{least} to {most}'}."

    def _bare_outfalls(self) -> Iterator[SwmmLink]:
        """The pipes that run from a manhole to a drowned outfall, with no loss there."""
        for site in self.assignment.sites:
            if site.written and site.outlet and site.peak:
                pipe, end = site.outlet, site.outlet.beyond(site.node)
                drowned = site.peak.tail > pipe.invert_at(end) + pipe.height
                if end.kind == "outfall" and drowned and not pipe.loss_at(end):
                    yield pipe

    def _in_lengths(self, metres: float, digits: int = 3) -> str:
        return format_value(metres, self.length_unit, digits)

    def _change_in_words(self) -> Iterator[doc.Block]:
        if not (change := self.change()):
            return
        lines = []
        for verb in ("rises", "falls"):
            line = f"The peak level {verb} at {len(change[verb])} of {len(self.model.nodes)} nodes"
            if largest := list(change[verb].items())[:NAMED]:
                line += "; most at "
                line += ", ".join(f"{name} by {self._in_lengths(size)}" for name, size in largest)
            lines.append(f"{line}.")
        lines += self._losses_achieved()
        flooded = change["flooded"]
        for when, names in flooded.items():
            volume = format_value(change["flooding"][when], self.volume_unit)
            lines.append(f"Flooding {when}: {volume}, at {len(names)} of the nodes.")
        if newly_flooded := sorted(set(flooded["after"]) - set(flooded["before"])):
            lines.append(f"Newly flooded: {', '.join(newly_flooded)}.")
        yield doc.Items([*lines, "Peaks are of any routing step, so include numerical spikes."])

    def _losses_achieved(self) -> Iterator[str]:
        """The loss that SWMM applied beside that intended, by how the outlets run."""
        measured = [site for site in self.assignment.sites if math.isfinite(site.achieved)]
        for state, words in _STATES.items():
            if sites := [site for site in measured if site.state == state]:
                achieved = self._in_lengths(fmean(site.achieved for site in sites))
                intended = self._in_lengths(fmean(site.intended for site in sites))
                yield (
                    f"Where the outlet {words} ({len(sites):,} of the manholes), the mean loss in "
                    f"the chamber is {achieved} achieved, for {intended} intended."
                )

    def explain(self, site: Site, digits: int = DIGITS) -> doc.Document:
        """The calculation sheet of one manhole."""
        from manholekb.report.working import Working

        method = self.model.rules.library.method(site.method or self.assignment.method.id)
        blocks: list[doc.Block] = [
            _result_callout(site, self.assignment.losses),
            *(doc.Callout("warning", text) for text in self._warnings_at(site)),
            doc.UNREVIEWED,
        ]
        if math.isnan(site.K):
            blocks += section("Inputs", map(doc.Paragraph, self._inputs_in_words(site)))
        else:
            blocks.append(doc.Paragraph(" ".join(self._basis(site))))
            blocks += Working(self._work_again(site, method), self._system, digits=digits).blocks()
        fields = [("Model", self.model.source.path.name), *_TO_SIGN]
        title = f"{site.node.name}: loss by {method.id}"
        return doc.Document(title, blocks, fields, doc.footer(""))

    def _warnings_at(self, site: Site) -> Iterator[str]:
        if site.written and site.status == "extrapolated":
            yield f"EXTRAPOLATED: {site.detail}"
        elif site.written and site.detail:
            yield f"Here {site.detail}."
        yield from self.assignment.warnings()
        yield from (f"Here {text}." for text in site.warnings)

    def _inputs_in_words(self, site: Site) -> list[str]:
        """A line for the chamber, and one for each inflow."""
        if not (site.values and site.outlet):
            return []
        when = f" at {site.peak.time}" if site.peak else ""
        titles: dict[int | None, str] = {None: f"Outlet {site.outlet.name}{when}"}
        titles |= {item: f"Inflow {pipe.name}" for item, pipe in enumerate(site.inflows, 1)}
        phrases: dict[int | None, list[str]] = {item: [] for item in titles}
        for slot, value in site.values.items():
            if isinstance(value, float) and math.isnan(value):
                continue
            name = "chamber diameter" if slot.name == "diameter" else slot.name.rpartition(".")[2]
            shown = format_value(float(value), unit) if (unit := self.unit(slot)) else value
            phrases[slot.item].append(f"{name.replace('_', ' ')} {shown}")
        return [f"{title}: {', '.join(phrases[item])}." for item, title in titles.items()]

    def _basis(self, site: Site) -> Iterator[str]:
        """Where in the run a site's flows and depth come from."""
        assert site.peak and site.outlet
        yield f"The flows are those at {site.peak.time}, the peak in conduit {site.outlet.name}."
        if pipes := [f"{item} is conduit {pipe.name}" for item, pipe in enumerate(site.inflows, 1)]:
            yield f"Inflow {', '.join(pipes)}."
        level = site.node.invert + site.peak.depth
        swmm_depth = self._in_lengths(level - site.outlet.invert_at(site.node), DIGITS)
        our_depth = self._in_lengths(float(site.values[Slot("water_depth")]), DIGITS)
        yield f"SWMM's depth above the outlet invert was {swmm_depth}."
        if our_depth != swmm_depth:
            yield (
                f"Just inside the outlet, which {_STATES[site.state]}, and without the manhole's "
                f"own loss, it is taken as {our_depth}."
            )

    def _work_again(self, site: Site, method: ManholeMethod) -> Outcome:
        """A site worked on its own, with the steps of its loss and of each part of it."""
        symbols, manhole = description_inputs(method.library), {}
        inflows: list[dict[str, Given]] = [{} for _ in site.inflows]
        for slot, value in site.values.items():
            given = Given(value, self.unit(slot))
            if slot.item:
                inflows[slot.item - 1][slot.name.partition(".")[2]] = given
            else:
                manhole[symbols[slot.name]] = given
        inputs = arrange(manhole, {symbols["inflows"]: inflows})[0]
        loss = apply(method, inputs, Run(self.assignment.setup.extrapolate)).outcome
        rise, Kentry, Kexit = map(method.name, PARTS)
        parts = [rise, Kentry, Kexit] if site.inflows else [rise, Kentry]
        return Outcome(loss.scope, *(step.name for step in loss.roots), *parts)


def _outcome_in_words(site: Site, asked_method: str) -> str:
    """What became of a site, in words that are the same for all that are counted together."""
    if site.written:
        stand_in = "" if site.method == asked_method else f" by {site.method}, standing in"
        return f"written{stand_in}" + ("" if site.status == "ok" else ", EXTRAPOLATED")
    why = site.reason if site.general else site.cause
    return why if site.coverage == KEPT else f"{site.coverage}: {why}"


def _result_callout(site: Site, losses: Losses) -> doc.Callout:
    """The coefficients that a site puts in the new model, or why it puts none."""
    if site.written:
        parts = [
            f"{K:.4f} is the {'Kexit' if end else 'Kentry'} of conduit {pipe.name}"
            for pipe, end, K in site.coefficients()
            if end in losses.get(pipe, ())
        ]
        text = f"K = {site.K:.4f}. In the new model, {in_words(parts)}."
    else:
        text = f"Not written: {site.reason}"
    if site.status == "extrapolated":
        return doc.Callout("warning", doc.Strong(text))
    return doc.Callout("good" if site.written else "note", doc.Strong(text))
