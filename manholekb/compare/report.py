"""A comparison as a document: a summary for the terminal, or a sheet with the working."""

from collections.abc import Iterable, Iterator

from manholekb.compare.comparison import TOLERANCES, Comparison
from manholekb.compare.results import Results
from manholekb.engine import Outcome, Step
from manholekb.manhole import Answer
from manholekb.report import document as doc
from manholekb.report.document import section
from manholekb.report.prose import prose
from manholekb.report.remarks import erratum, said
from manholekb.report.step import small
from manholekb.report.working import Working, references
from manholekb.units import DIGITS, System


def summary(
    comparison: Comparison,
    units: System | None = None,
    digits: int | None = None,
    verbose: bool = False,
) -> doc.Document:
    """The table, and all that must be known before choosing from it. `verbose` adds the rest."""
    writer = _Writer(comparison, units, digits, terminal=True)
    results = writer.results
    more = (
        "" if verbose else "Add --verbose for the sources and notes, or --method for the working."
    )
    last = doc.joined(" ", [results.accuracy(), doc.UNREVIEWED_TEXT, more])
    blocks = [*results.warnings(), *results.side_by_side(), doc.Paragraph(last)]
    if verbose:
        blocks += section("Inflow pipes", [*results.each_inflow(), doc.Paragraph(results.basis())])
        blocks += section("Sources and notes", writer.sources())
    return doc.Document(writer.title, blocks)


def sheet(
    comparison: Comparison,
    units: System | None = None,
    digits: int | None = None,
    fingerprint: str = "",
    terminal: bool = False,
    verbose: bool = False,
) -> doc.Document:
    """The inputs, the result and the drawing; then each method's working, and every note.

    `fingerprint` is that of the audit record. A sheet for the `terminal` has no figures.
    `verbose` adds the working inside each quiet `use`.
    """
    from manholekb.compare.figures import figures

    writer, manhole = _Writer(comparison, units, digits, terminal), comparison.manhole
    results, workings = writer.results, dict(writer.workings(fold=not verbose))
    drawing, *plots = [doc.Together([])] if terminal else figures(results)
    if len(comparison.answers) == 1:
        found = [*results.alone(comparison.answers[0]), drawing]
    else:
        found = [*results.side_by_side(), drawing, *plots, *results.each_inflow()]
        found.append(small(results.basis()))
    last = small(doc.joined(" ", [results.accuracy(), doc.UNREVIEWED_TEXT]))
    remarks = (section(title, _remarks(one), 2) for title, one in workings.items())
    blocks = [
        *map(doc.Paragraph, manhole.notes),
        *writer.inputs(),
        *section("Result", [*results.warnings(), *found, last]),
        *(block for title, one in workings.items() for block in section(title, one.steps()[1:])),
        *section("Notes and errata", (b for one in remarks for b in one[not list(workings)[1:] :])),
        *section("References", references(*(one.outcome for one in workings.values()))),
    ]
    footer = doc.footer(fingerprint)
    fields = doc.title_block(manhole.heading)
    return doc.Document(writer.title, blocks, fields, footer, results.numbers.system)


class _Writer:
    def __init__(
        self, comparison: Comparison, units: System | None, digits: int | None, terminal: bool
    ) -> None:
        self.comparison, self.units, self.digits = comparison, units, digits or DIGITS
        # Only its choice of units is wanted here, so none of its steps is written out.
        numbers = self.working(comparison.flow, omit=comparison.flow.steps).numbers
        self.units, self.results = numbers.system, Results(comparison, numbers, digits, terminal)
        answers, name = comparison.answers, comparison.manhole.heading.get("name")
        what = "head loss by each method" if answers[1:] else f"levels and loss by {answers[0].id}"
        self.title = f"{name}: {what}" if name else what[0].upper() + what[1:]

    def working(self, outcome: Outcome, omit: Iterable[Step] = (), fold: bool = False) -> Working:
        names = self.comparison.manhole.labels
        return Working(outcome, self.units, 1, omit, self.digits, names, brief=True, fold=fold)

    def inputs(self) -> list[doc.Block]:
        """Those that were typed, with any default that the reader should check."""
        flow = self.comparison.flow
        usual = (s for s in flow.steps if s.origin == "default" and s.symbol.quiet)
        tables = (b for b in self.working(flow, usual).inputs() if not isinstance(b, doc.Paragraph))
        found = [block for block in tables if not isinstance(block, doc.Callout)]
        return [*found, *([small(TOLERANCES)] if TOLERANCES in self.comparison.notes else [])]

    def workings(self, fold: bool) -> Iterator[tuple[str, Working]]:
        """By title. Several methods share the working of the flow."""
        flow, computed = self.comparison.flow, self.results.computed
        common = {s.name for s in flow.steps if s.scope is flow.scope and len(computed) != 1}
        if common:
            yield "Flow and velocities", self.working(flow, fold=fold)
        for answer in computed:
            scope = answer.applied.outcome.scope
            roots = [step.name for outcome in answer.outcomes for step in outcome.roots]
            if answer.has_levels and "rim" in self.comparison.values:
                roots.append(answer.applied.method.name("freeboard"))
            outcome = Outcome(scope, *roots)
            omit = [s for s in outcome.steps if s.scope is scope and s.name in common]
            yield f"Working for {answer.id}", self.working(outcome, omit, fold)

    def sources(self) -> Iterator[doc.Block]:
        """Each method's citations, errata and notes, after those that all share."""
        flow, results = self.comparison.flow, self.results
        shared = {one.message(): one for one in flow.found("note", "tested", "unchecked")}
        notes = [results.said(one) for key, one in shared.items() if key not in results.general]
        if notes := notes + [TOLERANCES][: TOLERANCES in self.comparison.notes]:
            yield doc.Items(notes)
        for answer in results.computed:
            own = (f for f in answer.remarks if f.message() not in (*shared, *results.general))
            items = [erratum(one) if one.erratum else results.said(one) for one in own]
            listed = [doc.Items(items)] if items else []
            yield doc.Together([_heading(answer), small(answer.sources), *listed])


def _heading(answer: Answer) -> doc.Heading:
    about = prose(answer.method.about, answer.applied.method.namespace)
    return doc.Heading([f"{answer.id}: ", about], 2)


def _remarks(working: Working) -> Iterator[doc.Block]:
    """The notes and errata that its steps point to by number, and the limits that are not met."""
    limits = (f for f in working.outcome.found("tested", "unchecked") if f.step not in working.omit)
    untried = [said(finding, working.numbers) for finding in limits]
    yield from working.footnotes()
    if untried:
        yield from (small(doc.Strong("Limits")), doc.Items(untried))
