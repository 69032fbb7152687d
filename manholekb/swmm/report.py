"""What was done to a model, as documents: a summary, the full report and one manhole's sheet."""

import math
from collections.abc import Iterator

from manholekb.engine import Given, Run, arrange, by_work
from manholekb.manhole import apply, description_inputs
from manholekb.report import document as doc
from manholekb.report.document import section
from manholekb.report.working import Working
from manholekb.swmm.records import NAMED, Records, grouped, named
from manholekb.swmm.site import Site
from manholekb.units import DIGITS, System, format_in, format_number, format_value
from manholekb.version import __version__

_TO_SIGN = [("Author", ""), ("Checker", ""), ("Date", "")]


class Report(Records):
    @property
    def title(self) -> str:
        return f"{self.model.source.path.name}: manhole losses by {self.assignment.method.id}"

    def summary(self) -> doc.Document:
        sites = self.assignment.sites
        Ks = [site.K for site in sites if site.written]
        said = f"K for {len(Ks)} of {len(sites)} manholes"
        ends = " to ".join(dict.fromkeys(format_number(end(Ks), 3) for end in (min, max) if Ks))
        groups = grouped((_outcome(site), site) for site in sites)
        rows = [[str(len(at)), text, named(at)] for text, at in groups]
        remarks = self.assignment.summary.remarks("manholes")
        blocks = [
            doc.Paragraph(doc.Strong(f"{said}: {ends}." if Ks else f"{said}; nothing changes.")),
            doc.Table(["Count", "Outcome", "Nodes"], rows, "r"),
            doc.UNREVIEWED,
            *section("Change when run again", self._change()),
            *section("Sources and cautions", [doc.Items(remarks)] if remarks else []),
        ]
        return doc.Document(self.title, blocks)

    def _change(self) -> Iterator[doc.Block]:
        if not (change := self.change()):
            return
        lines = []
        for key in ("rises", "falls"):
            most = list(change[key].items())[:NAMED]
            listed = ", ".join(f"{name} by {format_value(by, self.length, 3)}" for name, by in most)
            count = f"The peak level {key} at {len(change[key])} of {len(self.model.nodes)} nodes"
            lines.append(f"{count}; most at {listed}." if most else f"{count}.")
        for when, nodes in change["flooded"].items():
            volume = format_value(change["flooding"][when], self.volume)
            lines.append(f"Flooding {when}: {volume}, at {len(nodes)} of the nodes.")
        if new := sorted(set(change["flooded"]["after"]) - set(change["flooded"]["before"])):
            lines.append(f"Newly flooded: {', '.join(new)}.")
        yield doc.Items([*lines, "Peaks are of any routing step, so include numerical spikes."])

    def document(self) -> doc.Document:
        """The summary, with every manhole and the references."""
        rows = []
        for site in self.assignment.sites:
            K = "" if math.isnan(site.K) else f"{site.K:.4f}"
            said = [doc.Strong(site.reason)] if site.reason else []
            warned = (f"Warning: {text}." for text in site.warnings)
            details: list[doc.Text] = [*said, *self._inputs_in_words(site), *warned]
            cited = doc.joined("\n", [*details, *by_work(site.remarks.citations)])
            cells = [site.node.name, site.status.replace("_", " "), K, cited]
            rows.append(doc.marked(cells, _tone(site)))
        table = doc.Table(["Node", "Status", "K", "Inputs, remarks and source"], rows, "llr")
        works = self.assignment.summary.references
        blocks = [
            *(doc.Callout("warning", text) for text in self.warnings()),
            *self.summary().blocks,
            *section("Manholes", [table]),
            *section("Peak levels and flooding", self._levels()),
            *section("References", [doc.Items(works)] if works else []),
        ]
        return doc.Document(self.title, blocks, footer=f"manholekb {__version__}")

    def _levels(self) -> Iterator[doc.Block]:
        before, after = self.assignment.before, self.assignment.after
        if before and after:
            rows, runs = [], (before, after)
            for node in before.depths:
                levels = (node.invert + run.depths[node] for run in runs)
                cells = [format_in(level, self.length, level=True) for level in levels]
                cells += [format_number(self.volume.from_si(run.flooding[node])) for run in runs]
                rows.append([node.name, *cells])
            units = {"Level": self.length.text, "Flooding": self.volume.text}
            head = [f"{w} {when} ({u})" for w, u in units.items() for when in ("before", "after")]
            yield doc.Table(["Node", *head], rows, "lrrrr")

    def _inputs_in_words(self, site: Site) -> list[str]:
        """A line for the chamber, and one for each inflow."""
        if not site.values:
            return []
        when = f" at {site.peak.time}" if site.peak else ""
        titles: dict[int | None, str] = {None: f"Outlet {site.outlet.name}{when}"}
        titles |= {n: f"Inflow {link.name}" for n, link in enumerate(site.node.entering, 1)}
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
        method, node = self.assignment.method, site.node
        said = f"Not written: {site.reason}"
        if site.written:
            said = f"K = {site.K:.4f} is the Kentry of conduit {site.outlet.name}."
        warnings = [f"EXTRAPOLATED: {site.detail}"] if site.status == "extrapolated" else []
        warnings += [*self.assignment.warnings(), *(f"Here {text}." for text in site.warnings)]
        blocks: list[doc.Block] = [doc.Callout(_tone(site) or "good", doc.Strong(said))]
        blocks += [*(doc.Callout("warning", text) for text in warnings), doc.UNREVIEWED]
        if math.isnan(site.K):
            blocks += section("Inputs", map(doc.Paragraph, self._inputs_in_words(site)))
        else:
            inflows = enumerate(node.entering, 1)
            pipes = ", ".join(f"{n} is conduit {link.name}" for n, link in inflows)
            when = f"at {site.peak and site.peak.time}, the peak flow in conduit {site.outlet.name}"
            blocks.append(doc.Paragraph(f"Flows and depth are those {when}. Inflow {pipes}."))
            applied = apply(method, self._given(site), Run(self.assignment.extrapolate))
            system: System = "us" if self.model.in_feet else "si"
            blocks += Working(applied.outcome, system, digits=digits).blocks()
        fields = [("Model", self.model.source.path.name), *_TO_SIGN]
        title = f"{node.name}: loss by {method.id}"
        return doc.Document(title, blocks, fields, f"manholekb {__version__}")

    def _given(self, site: Site) -> dict[str, Given]:
        symbols, singles = description_inputs(self.assignment.method.library), {}
        items: list[dict[str, Given]] = [{} for _ in site.node.entering]
        for slot, value in site.values.items():
            given = Given(value, self.unit(slot))
            if slot.item:
                items[slot.item - 1][slot.name.partition(".")[2]] = given
            else:
                singles[symbols[slot.name]] = given
        return arrange(singles, {symbols["inflows"]: items})[0]


def _outcome(site: Site) -> str:
    if site.written:
        return "written" if site.status == "ok" else "written, EXTRAPOLATED"
    return site.reason if site.general else site.cause


def _tone(site: Site) -> doc.Tone | None:
    return "warning" if site.status == "extrapolated" else None if site.written else "note"
