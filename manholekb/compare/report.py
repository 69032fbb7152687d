"""A comparison as a document: a summary for the terminal, or a sheet with the working."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from manholekb.compare.comparison import Comparison
from manholekb.errors import InputError
from manholekb.manhole import Answer
from manholekb.report import document as doc
from manholekb.report.plot import plot
from manholekb.report.remarks import caution
from manholekb.report.working import Working, references, section
from manholekb.units import DIGITS, System, format_number, format_value, parse_unit
from manholekb.version import __version__

_PLURALS = {"open conflict": "open conflicts", "erratum": "errata", "caution": "cautions"}


def summary(
    comparison: Comparison, units: System | None = None, digits: int | None = None
) -> doc.Document:
    """The table, and all that must be known before choosing from it."""
    writer = _Writer(comparison, units, digits)
    blocks = [*writer.results(), *section("Sources and cautions", writer.cautions())]
    return doc.Document(writer.title, blocks)


def sheet(
    comparison: Comparison, units: System | None = None, digits: int | None = None
) -> doc.Document:
    """The summary with a plot, then the inputs and each method's working."""
    writer, manhole = _Writer(comparison, units, digits), comparison.manhole
    blocks = [
        *map(doc.Paragraph, manhole.notes),
        *section("Results", [*writer.results(), *writer.figure()]),
        *section("Sources and cautions", writer.cautions()),
        *writer.shared.inputs(),
        *section("Flow and velocities", _under_one_heading(writer.shared)),
        *(block for answer in writer.computed for block in writer.working(answer)),
        *section("References", references(*(a.applied.outcome for a in writer.computed))),
    ]
    fields = doc.title_block(manhole.heading)
    return doc.Document(writer.title, blocks, fields, f"manholekb {__version__}")


class _Writer:
    def __init__(self, comparison: Comparison, units: System | None, digits: int | None) -> None:
        self.comparison, self.digits = comparison, digits
        self.shared = Working(comparison.flow, units, digits=digits or DIGITS)
        self.computed = [answer for answer in comparison.answers if answer.computed]
        self.system = self.shared.numbers.system
        self.unit = parse_unit("ft" if self.system == "us" else "mm")
        name = comparison.manhole.heading.get("name")
        self.title = f"{name}: head loss by each method" if name else "Head loss by each method"
        self.general = comparison.notes

    def loss(self, value: float) -> str:
        return format_value(value, self.unit, self.digits or 3)

    def K(self, value: float) -> str:
        if self.digits or not 0.01 <= abs(value) < 1000:
            return format_number(value, self.digits or 3)
        return f"{value:.3f}"

    def results(self) -> Iterator[doc.Block]:
        yield from map(caution, self.comparison.flow.cautions())
        rows = []
        for answer in self.comparison.answers:
            found = [self.K(answer.K), self.loss(answer.head_loss)] if answer.computed else ["", ""]
            cells = [answer.id, *found, self.status(answer)]
            rows.append(doc.marked(cells, "warning" if answer.status == "extrapolated" else None))
        yield doc.Table(["Method", "K", "Head loss", "Status"], rows, "lrr")
        yield doc.Paragraph(self.spread())
        outflow, velocity = (self.shared.numbers.value(s) for s in self.comparison.flow.roots[:2])
        pipes = self.comparison.manhole.pipes
        text = ["K is on the outlet velocity head: ", outflow, " at ", velocity]
        weighted = ". K and the loss are weighted by the flows in the inflow pipes."
        yield doc.Paragraph([*text, weighted if len(pipes) > 1 else "."])
        yield doc.UNREVIEWED
        refused: dict[str, list[str]] = {}
        for answer in (a for a in self.comparison.answers if not a.computed):
            said = [answer.reason.rstrip("."), *map(": ".join, answer.meanings.items())]
            if answer.can_extrapolate:
                said.append("With --extrapolate it is computed, and marked")
            refused.setdefault(". ".join(said) + ".", []).append(answer.id)
        if refused:
            reasons = [(doc.Strong(", ".join(ids)), f": {why}") for why, ids in refused.items()]
            yield doc.Items(reasons)
        if len(pipes) > 1 and self.computed:
            each = [
                ["" if n else answer.id, pipes[n], self.K(K), self.loss(loss)]
                for answer in self.computed
                for n, (K, loss) in enumerate(answer.inflows)
            ]
            yield doc.Table(["Method", "Inflow", "K", "Head loss"], each, "llrr", "For each inflow")

    def status(self, answer: Answer) -> str:
        if not answer.computed:
            return answer.status.replace("_", " ")
        errata = {f.erratum for f in answer.applied.outcome.found("erratum") if f.erratum}
        counts = Counter("open conflict" if e.open else "erratum" for e in errata)
        counts["caution"] = len(self.notes(answer))
        said = (f"{n} {_PLURALS[one] if n > 1 else one}" for one in _PLURALS if (n := counts[one]))
        status = "ok" if answer.status == "ok" else "EXTRAPOLATED"
        parts = [status, "includes the drop" if answer.includes_drop else "", ", ".join(said)]
        return "; ".join(filter(None, parts))

    def spread(self) -> doc.Text:
        spread = self.comparison.spread
        apart = " and ".join(answer.id for answer in self.computed if answer.includes_drop)
        left = (
            f" The loss by {apart} includes the drop itself, so is not compared." if apart else ""
        )
        if not spread:
            return f"No {'other ' if apart else ''}method gives a value for this manhole.{left}"
        low, high = spread.low, spread.high
        if spread.count == 1:
            return f"Only {low.id} gives this loss, so there is no spread to judge it by.{left}"
        losses = f"{self.loss(low.head_loss)} to {self.loss(high.head_loss)}"
        mark = "" if spread.status == "ok" else ", with an EXTRAPOLATED end"
        Ks = f"{self.K(low.K)} to {self.K(high.K)}"
        return [doc.Strong(f"Spread of {spread.count} methods: K = {Ks}, or {losses}{mark}."), left]

    def notes(self, answer: Answer) -> list[str]:
        return [note for note in answer.notes if note not in self.general]

    def cautions(self) -> Iterator[doc.Block]:
        above = self.comparison.flow.cautions()
        if notes := [note for note in self.general if note not in above]:
            yield doc.Items(notes)
        for answer in self.computed:
            head = doc.Heading(f"{answer.id}: {answer.method.about}", 2)
            sources = doc.Paragraph(answer.sources, small=True)
            items = [*answer.errata, *self.notes(answer)]
            yield doc.Together([head, sources, *([doc.Items(items)] if items else [])])

    def working(self, answer: Answer) -> list[doc.Block]:
        outcome, flow = answer.applied.outcome, self.comparison.flow
        common = {step.name for step in flow.steps if step.scope is flow.scope}
        omit = [s for s in outcome.steps if s.scope is outcome.scope and s.name in common]
        weighted = outcome.roots[2:] if len(answer.inflows) == 1 else []
        working = Working(outcome, self.system, 1, [*omit, *weighted], self.digits or DIGITS)
        return section(f"Working for {answer.id}", _under_one_heading(working))

    def figure(self) -> Iterator[doc.Block]:
        """A loss that includes the drop gets an axis of its own."""
        split = ([a for a in self.computed if a.includes_drop == drop] for drop in (False, True))
        groups = [group for group in split if group]

        def draw(figure: Any) -> None:
            heights = [len(group) + 0.3 for group in groups]
            axes = figure.subplots(len(groups), squeeze=False, height_ratios=heights)[:, 0]
            for axis, group in zip(axes, groups, strict=True):
                losses = [self.unit.from_si(answer.head_loss) for answer in group]
                hatches = ["" if answer.status == "ok" else "///" for answer in group]
                bars = axis.barh([a.id for a in group], losses, 0.6, hatch=hatches, edgecolor="w")
                marks = {"ok": "", "extrapolated": ", extrapolated"}
                labels = [f"K = {self.K(a.K)}{marks[a.status]}" for a in group]
                axis.bar_label(bars, labels, padding=4)
                drop = ", including the drop" if group[0].includes_drop else ""
                axis.set(xlabel=f"Head loss{drop} ({self.unit.text})")
                axis.margins(x=0.4)
                axis.invert_yaxis()
                axis.grid(False, axis="y")

        height = 0.3 * len(self.computed) + 0.7 * len(groups)
        try:
            if groups:
                yield plot(draw, "The head loss by each method that gives one.", (6.4, height))
        except InputError as missing:
            yield doc.Callout("note", f"There is no plot: {missing}")


def _under_one_heading(working: Working) -> Iterator[doc.Block]:
    """The steps, with the notes and errata that they point to by number."""
    yield from working.steps()[1:]
    for block in (*working.notes(), *working.errata()):
        yield replace(block, level=2) if isinstance(block, doc.Heading) else block
