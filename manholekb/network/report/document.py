"""A network's results as a document: a summary for the terminal, or a report to sign."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from manholekb.engine import Array, by_work, references_of
from manholekb.errors import InputError
from manholekb.network.report.listing import BRIEF_ENDS, BRIEF_PIPES, FORMS, ReportTables
from manholekb.network.report.plan import plan_of
from manholekb.network.report.shown import Shown
from manholekb.network.report.verdict import counted, named, verdicts
from manholekb.network.result import GradeLine
from manholekb.network.symbols import KINDS
from manholekb.report import document as doc
from manholekb.report.document import section
from manholekb.units import System

#: The most manholes, pipes and cautions that the terminal shows, and the most ids in a caution.
_MANHOLES, _PIPES, _CAUTIONS, _NAMED = 10, 5, 4, 3
_FLOWS = {
    "varied": "The water surface in each pipe is computed as gradually varied flow.",
    "uniform": "The pipes are worked by the hand procedure of HEC-22, section 9.4.",
}
_BASIS = (
    "The flow is steady, and no water is stored or lost. An outfall is a still pool. The energy "
    "level in a chamber is taken as its water level, which is on the safe side. A lower tailwater "
    "can give a higher level in a manhole, so try the lowest as well as the highest."
)
_ENVELOPE = (
    "The envelope works the network again by each method, and then with the lowest and with the "
    "highest level that any method gives at each manhole."
)


class NetworkReport:
    """The documents of a grade line. `profiles` and `explain` hold the ids of nodes."""

    def __init__(
        self,
        line: GradeLine,
        units: System | None = None,
        profiles: Sequence[str] = (),
        explain: Sequence[str] = (),
    ) -> None:
        self.line, self.network, self.shown = line, line.network, Shown(line.network, units)
        self.profiles, self.explain = profiles, explain
        self.listing, name = ReportTables(line, self.shown), self.network.draft.heading.get("name")
        self.title = f"{name}: grade line" if name else "Grade line"
        for id in (*profiles, *explain):
            line.node(id)  # An unknown id is refused before anything is written.

    @cached_property
    def _workings(self) -> list[doc.Block]:
        if not self.explain:
            return []
        from manholekb.network.report.explain import Explanation

        explanations = (Explanation(self.line, id, self.shown) for id in self.explain)
        return [block for explanation in explanations for block in explanation.blocks()]

    def summary(self, working: bool = True) -> doc.Document:
        """The verdict and the worst manholes. With `working`, the runs and workings asked for."""
        line = self.line
        blocks: list[doc.Block] = [*verdicts(line, self.shown), *self._worst_rows()]
        blocks += [*self._chief_cautions(), *map(doc.Paragraph, self.network.draft.assumed)]
        if in_short := " ".join(self._in_short()):
            blocks.append(doc.Paragraph(in_short))
        blocks.append(doc.UNREVIEWED)
        if working:
            blocks += [*self._runs_as_tables(), *self._workings]
        return doc.Document(f"{self.title} by {line.method}, {line.flow} flow", blocks)

    def _worst_rows(self) -> Iterator[doc.Block]:
        line, listing, size = self.line, self.listing, len(self.network.manholes)
        caption = f"The worst {_MANHOLES} of {size:,} manholes:" if size > _MANHOLES else ""
        worst = np.argsort(line.rank["manholes"])[:_MANHOLES]
        yield listing.brief(listing.brief_manholes, worst, caption)
        if failing := int(line.levels.failing["pipes"].sum()):
            caption = f"The worst {_PIPES} of the pipes that fail:" if failing > _PIPES else ""
            worst = np.argsort(line.rank["pipes"])[: min(failing, _PIPES)]
            yield listing.brief(BRIEF_PIPES, worst, caption)

    def _in_short(self) -> Iterator[str]:
        table = self.line.levels.tables["pipes"]
        for text, rows in (
            ("The flow is over the full-bore capacity in", table["flow"] > table["capacity"]),
            ("There is no flow in", table["flow"] == 0),
            ("A hydraulic jump forms in", np.isfinite(table["jump"])),
        ):
            if rows.any():
                yield f"{text} {named(self.line, 'pipes', rows, _NAMED)}."

    def _chief_cautions(self) -> Iterator[doc.Block]:
        """The cautions, less those on stand-ins and flooded manholes, which the verdict tells."""
        items = []
        for caution in self.listing.cautions:
            kind, rows, sort = caution.kind, caution.rows, caution.remark.sort
            is_flooded = kind == "manholes" and self.line.levels.floods[rows].all()
            if sort == "slip" or (sort != "stand_in" and not is_flooded):
                items.append(f"At {named(self.line, kind, rows, _NAMED)}: {caution.remark.text}")
        if items:
            yield doc.Paragraph(doc.Strong("Cautions"), small=True)
            yield from (doc.Items(items[:_CAUTIONS]), doc.Paragraph(""))
        if rest := len(items[_CAUTIONS:]):
            yield doc.Paragraph(f"The tables and the report list {counted(rest, 'cautions')} more.")

    def _runs_as_tables(self) -> Iterator[doc.Block]:
        if not self.profiles:
            return
        from manholekb.network.report.profiles import Profiles, run_from

        for id in self.profiles:
            pipes = np.array(run_from(self.line, id).pipes)
            title = Profiles(self.line, self.shown).title(pipes.tolist())
            yield doc.Heading(f"Profile from {title}")
            yield self.listing.brief(self.listing.brief_manholes, self.network.layout.start[pipes])
            yield self.listing.brief(BRIEF_ENDS, pipes)
            yield doc.Paragraph("To draw it, add -o with a .html, .pdf or .docx file.")

    def sheet(self, suffix: str, fingerprint: str = "") -> doc.Document:
        """The report, in the format of this suffix. `fingerprint` is that of the audit record."""
        from manholekb.report.remarks import erratum

        line, listing, draft = self.line, self.listing, self.network.draft
        citations, errata = line.sources
        packs = sorted({citation.pack for citation in citations} - {""})
        strangers = [f"The pack {pack} is not part of manholekb." for pack in packs]
        applied = [doc.Items([*map(erratum, errata.values())])] if errata else []
        blocks = [
            *map(doc.Paragraph, draft.notes),
            *verdicts(line, self.shown),
            *self._basis(),
            *section("Cautions", listing.remarks(listing.cautions)),
            *self._figures(suffix),
            *self._tables("manholes", is_live=suffix == ".html"),
            *self._tables("pipes", is_live=suffix == ".html"),
            *section("Outfalls", [listing.outfalls()]),
            *section("Notes", listing.remarks(listing.notes)),
            *self._workings,
            *section("Sources", [doc.Items([*by_work(citations), *strangers])]),
            *section("Errata applied", applied),
            *section("References", [doc.Items(references_of(citations))]),
        ]
        fields = doc.title_block(draft.heading)
        return doc.Document(self.title, blocks, fields, doc.footer(fingerprint), self.shown.system)

    def _basis(self) -> Iterator[doc.Block]:
        line, network = self.line, self.network
        sizes = [counted(len(network.schedule(kind)), kind) for kind in KINDS]
        unless = ", unless a manhole names its own" if set(line.asked) != {line.method} else ""
        text = "The network has {}, {} and {}.".format(*sizes)
        text += f" Manhole losses are by {line.method}{unless}. {_FLOWS[line.flow]}"
        yield doc.Paragraph(doc.joined(" ", [text, *self._in_short()]))
        assumed = [_BASIS, _ENVELOPE if line.envelope else "", *network.draft.assumed]
        yield doc.Paragraph(doc.joined(" ", [*assumed, doc.UNREVIEWED_TEXT]))
        yield from self.listing.checks()
        yield from (doc.Callout("note", text) for text in network.warnings)

    def _figures(self, suffix: str) -> list[doc.Block]:
        """The plan and the profiles. Without the plotting library, a note stands in their place."""
        from manholekb.report.drawing.map import pictured

        if suffix == ".txt":
            return []
        plan, as_png, blocks = plan_of(self.listing), suffix == ".docx", list[doc.Block]()
        try:
            if plan:
                blocks += section("Plan", [plan if suffix == ".html" else pictured(plan, as_png)])
            blocks += section("Profiles", self._profiles(as_png))
        except InputError as missing:
            blocks.append(doc.Callout("note", f"There are no profiles: {missing}"))
        return blocks

    def _profiles(self, as_png: bool) -> Iterator[doc.Block]:
        from manholekb.network.report.profiles import Profiles, run_from, worst_runs

        line, size = self.line, len(self.network.pipes)
        runs = [run_from(line, id) for id in self.profiles] or list(worst_runs(line))
        for run in runs:
            yield from Profiles(line, self.shown).figures(run, as_png)
        text = "The ground is drawn straight from rim to rim, and a manhole that fails is red."
        drawn = len({pipe for run in runs for sheet in run.drawn for pipe in run.sheets[sheet]})
        if drawn < size:
            which = "" if self.profiles else ", on the runs through the worst manholes"
            text += f" The profiles show {drawn:,} of the {size:,} pipes{which}."
        yield doc.Paragraph(text)

    def _tables(self, kind: str, is_live: bool) -> Iterator[doc.Block]:
        """The tables of a kind. On paper, a long one keeps its worst rows."""
        line, rank = self.line, self.line.rank[kind]
        rows: Array = np.flatnonzero(is_live | (rank < doc.PRINTED))
        yield doc.Heading(kind.title())
        if len(rows) < len(rank):
            text = f"These are the worst {len(rows):,} of the {len(rank):,} {kind}."
            yield doc.Callout("note", f"{text} The HTML report and the workbook hold them all.")
        if kind == "pipes":
            rows_of = {"pipe": rows, "pipe-size": rows}
        else:
            rows_of = {"manhole": rows, "step": rows[line.solution.steps.is_close[rows]]}
            rows_of |= {"envelope": rows} if line.envelope else {}
            rows_of |= {"model": rows} if line.is_from_a_model else {}
        for name, own_rows in rows_of.items():
            if len(own_rows):
                yield self.listing.table(FORMS[name], own_rows, name if is_live else "")
        for number, form in enumerate(self.listing.added_forms(kind), 1):
            yield self.listing.table(form, rows, f"{kind}-added-{number}" if is_live else "")
