"""A network's results as a document: a summary for the terminal, or a report to sign."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from manholekb.engine import Array, by_work, references_of
from manholekb.errors import InputError
from manholekb.manhole import USUAL
from manholekb.network.listing import Listing
from manholekb.network.result import GradeLine
from manholekb.network.shown import Shown
from manholekb.network.sweep import STANDS_IN
from manholekb.network.verdict import counted, named, verdicts
from manholekb.report import document as doc
from manholekb.report.document import section
from manholekb.units import System

#: On the screen, the most manholes, pipes and cautions.
_WORST, _FAILING, _CAUTIONS = 10, 5, 4
_FLOWS = {
    "varied": "The water surface in each pipe is computed as gradually varied flow.",
    "uniform": "The pipes are worked by the hand procedure of HEC-22, section 9.4.",
}
_BASIS = (
    "The flow is steady, and no water is stored or lost. An outfall is a still pool. The energy "
    "level in a chamber is taken as its water level, which is on the safe side. The head loss is "
    "from the inflow pipes to the outlet, weighted by flow. A lower tailwater can give a higher "
    "level in a manhole, so try the lowest as well as the highest."
)
_ENVELOPE = (
    "The envelope works the network twice more, with the lowest and with the highest level that "
    "any method in the spread gives at each manhole."
)


class Report:
    """`profiles` and `explain` hold the ids of nodes."""

    def __init__(
        self,
        found: GradeLine,
        units: System | None = None,
        profiles: Sequence[str] = (),
        explain: Sequence[str] = (),
    ) -> None:
        self.found, self.network, self.shown = found, found.network, Shown(found.network, units)
        self.profiles, self.explain = profiles, explain
        self.listing, name = Listing(found, self.shown), self.network.draft.heading.get("name")
        self.title = f"{name}: grade line" if name else "Grade line"
        for id in (*profiles, *explain):
            found.node(id)

    @cached_property
    def _workings(self) -> list[doc.Block]:
        if not self.explain:
            return []
        from manholekb.network.explain import Explanation

        return [x for id in self.explain for x in Explanation(self.found, id, self.shown).blocks()]

    def summary(self, working: bool = True) -> doc.Document:
        """The verdict and the worst manholes. With `working`, the runs and workings asked for."""
        found, listing, size = self.found, self.listing, len(self.network.manholes)
        title = f"{self.title} by {found.method}, {found.flow} flow"
        worst = np.argsort(found.rank["manholes"])[:_WORST]
        caption = f"The worst {_WORST} of {size:,} manholes:" if size > _WORST else ""
        blocks: list[doc.Block] = [
            *verdicts(found, self.shown),
            listing.brief("manholes", worst, caption),
        ]
        if count := int(found.levels.failing["pipes"].sum()):
            caption = f"The worst {_FAILING} of the pipes that fail:" if count > _FAILING else ""
            rows = np.argsort(found.rank["pipes"])[: min(count, _FAILING)]
            blocks.append(listing.brief("pipes", rows, caption))
        blocks += [*self._chief_cautions(), *map(doc.Paragraph, self.network.draft.assumed)]
        blocks += [*map(doc.Paragraph, filter(None, [" ".join(self._in_short())])), doc.UNREVIEWED]
        if working:
            blocks += [*self._runs_as_tables(), *self._workings]
        return doc.Document(title, blocks)

    def _in_short(self) -> Iterator[str]:
        found = self.found
        pipe = found.levels.values["pipes"]
        if (over := pipe["flow"] > pipe["capacity"]).any():
            yield f"The flow is over the full-bore capacity in {named(found, 'pipes', over, 3)}."
        if (dry := pipe["flow"] == 0).any():
            yield f"There is no flow in {named(found, 'pipes', dry, 3)}."
        if (jumps := np.isfinite(pipe["jump"])).any():
            yield f"A hydraulic jump forms in {named(found, 'pipes', jumps, 3)}."

    def _chief_cautions(self) -> Iterator[doc.Block]:
        """Those that the verdict has told already are left to the full list."""
        levels, told = self.found.levels, STANDS_IN.format(USUAL)
        chief = [
            (kind, text, rows)
            for kind, text, rows, slip in self.listing.cautions
            if told not in text and (slip or kind == "pipes" or not levels.floods[rows].all())
        ]
        items = [f"At {named(self.found, kind, rows, 3)}: {text}" for kind, text, rows in chief]
        if items:
            yield doc.Paragraph(doc.Strong("Cautions"), small=True)
            yield from (doc.Items(items[:_CAUTIONS]), doc.Paragraph(""))
        if rest := len(items[_CAUTIONS:]):
            yield doc.Paragraph(f"The tables and the report list {counted(rest, 'cautions')} more.")

    def _runs_as_tables(self) -> Iterator[doc.Block]:
        if not self.profiles:
            return
        from manholekb.network.profiles import Profiles, run_from

        for id in self.profiles:
            pipes = np.array(run_from(self.found, id).pipes)
            yield doc.Heading(
                f"Profile from {Profiles(self.found, self.shown).title(pipes.tolist())}"
            )
            yield self.listing.brief("manholes", self.network.start[pipes])
            yield self.listing.brief("pipes", pipes, ends=True)
            yield doc.Paragraph("To draw it, add -o with a .html, .pdf or .docx file.")

    def sheet(self, suffix: str, fingerprint: str = "") -> doc.Document:
        """For the format with this suffix. `fingerprint` is that of the audit record."""
        from manholekb.report.remarks import erratum

        found, draft = self.found, self.network.draft
        cited, errata = found.sources
        packs = [
            f"The pack {pack} is not part of manholekb." for pack in {c.pack for c in cited} if pack
        ]
        blocks = [
            *map(doc.Paragraph, draft.notes),
            *verdicts(found, self.shown),
            *self._basis(),
            *section("Cautions", self.listing.listed("C")),
            *self._figures(suffix),
            *self._tables(suffix == ".html"),
            *section("Outfalls", [self.listing.outfalls()]),
            *section("Notes", self.listing.listed("N")),
            *self._workings,
            *section("Sources", [doc.Items([*by_work(cited), *sorted(packs)])]),
            *section(
                "Errata applied", [doc.Items([*map(erratum, errata.values())])] if errata else []
            ),
            *section("References", [doc.Items(references_of(cited))]),
        ]
        footer = doc.footer(fingerprint)
        fields = doc.title_block(draft.heading)
        return doc.Document(self.title, blocks, fields, footer, self.shown.system)

    def _basis(self) -> Iterator[doc.Block]:
        found, network = self.found, self.network
        sizes = [
            counted(len(getattr(network, kind)), kind) for kind in ("manholes", "pipes", "outfalls")
        ]
        own = ", unless a manhole names its own" if set(found.asked) != {found.method} else ""
        text = "The network has {}, {} and {}.".format(*sizes)
        text += f" Manhole losses are by {found.method}{own}. {_FLOWS[found.flow]}"
        yield doc.Paragraph(doc.joined(" ", [text, *self._in_short()]))
        fine = [_BASIS, _ENVELOPE if found.envelope else "", *network.draft.assumed]
        yield doc.Paragraph(doc.joined(" ", [*fine, doc.UNREVIEWED_TEXT]))
        yield from self.listing.checks()
        yield from (doc.Callout("note", text) for text in network.warnings)

    def _figures(self, suffix: str) -> list[doc.Block]:
        """Without the plotting library, a note stands in their place."""
        from manholekb.report.drawing.map import pictured

        if suffix == ".txt":
            return []
        plan, blocks = self._plan(), list[doc.Block]()
        try:
            if plan:
                blocks += section(
                    "Plan", [plan if suffix == ".html" else pictured(plan, suffix == ".docx")]
                )
            blocks += section("Profiles", self._profiles(suffix == ".docx"))
        except InputError as missing:
            blocks.append(doc.Callout("note", f"There are no profiles: {missing}"))
        return blocks

    def _profiles(self, png: bool) -> Iterator[doc.Block]:
        from manholekb.network.profiles import Profiles, run_from, worst_runs

        found, size = self.found, len(self.network.pipes)
        runs = [run_from(found, id) for id in self.profiles] or list(worst_runs(found))
        for run in runs:
            yield from Profiles(found, self.shown).figures(run, png)
        text = "The ground is drawn straight from rim to rim, and a manhole that fails is red."
        drawn = len({pipe for run in runs for n in run.drawn for pipe in run.sheets[n]})
        if drawn < size:
            which = "" if self.profiles else ", on the runs through the worst manholes"
            text += f" The profiles show {drawn:,} of the {size:,} pipes{which}."
        yield doc.Paragraph(text)

    def _plan(self) -> doc.Map | None:
        found, network, unit = self.found, self.network, self.shown.unit("length")
        placed = np.flatnonzero(np.isfinite(network.x + network.y)[:-1])
        if len(placed) < 2:
            return None
        size, tones = (
            len(network.manholes),
            {kind: self._tones(kind) for kind in found.levels.failing},
        )
        freeboards = self.shown.texts("freeboard", found.levels.values["manholes"]["freeboard"])
        x, y = (unit.from_si(axis).tolist() for axis in (network.x, network.y))
        spots = [
            doc.Spot(x[n], y[n], network.ids[n], f"manhole-{n + 1}", tones["manholes"][n], about)
            if n < size
            else doc.Spot(x[n], y[n], network.ids[n], about="outfall")
            for n in placed.tolist()
            for about in [f"freeboard {freeboards[n] or 'unknown'} {unit.text}" if n < size else ""]
        ]
        at = {node: n for n, node in enumerate(placed.tolist())}
        ends = enumerate(zip(network.start.tolist(), network.end.tolist(), strict=True))
        lines = [
            (at[a], at[b], f"pipe-{n + 1}", tones["pipes"][n])
            for n, (a, b) in ends
            if a in at and b in at
        ]
        caption = (
            "Plan, with north up. Red fails, and a square is an outfall. Amber passes, but is "
        )
        caption += "upstream of flooding, is extrapolated or depends on the method."
        if lacking := len(network.ids) - len(placed):
            caption += f" It leaves out {counted(lacking, 'nodes')} with no coordinates."
        return doc.Map("", b"", caption, spots, lines, unit.text)

    def _tones(self, kind: str) -> list[doc.Tone | None]:
        cells = self.listing.results(kind, np.arange(len(self.found.rank[kind])))
        return [cell.tone if cell.tone != "good" else None for cell in cells]

    def _tables(self, live: bool) -> Iterator[doc.Block]:
        """On paper, a long table keeps its worst rows."""
        own = ["manholes", *(["envelope"] if self.found.envelope else [])]
        for kind, tables in (("manholes", own), ("pipes", ["pipe levels", "pipe sizes"])):
            rank = self.found.rank[kind]
            rows: Array = np.flatnonzero(live | (rank < doc.PRINTED))
            yield doc.Heading(kind.title())
            if len(rows) < len(rank):
                text = f"These are the worst {len(rows):,} of the {len(rank):,} {kind}."
                yield doc.Callout("note", f"{text} The HTML report and the workbook hold them all.")
            yield from (self.listing.table(name, rows, live) for name in tables)
