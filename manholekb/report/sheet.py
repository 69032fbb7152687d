"""The calculation sheet."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from manholekb.engine import Check, Finding, Worked
from manholekb.report import document as doc
from manholekb.report.document import section
from manholekb.report.items import in_words
from manholekb.report.numbers import Numbers
from manholekb.report.remarks import caution, said
from manholekb.report.step import small
from manholekb.report.typesetter import Typesetter
from manholekb.report.uncertainty import extent, inside_tolerances, uncertainty
from manholekb.report.working import Working, about, name_of
from manholekb.units import DIGITS, System

_ROUNDING = (
    "Values are carried in full and shown rounded. In the working they have as many figures as it "
    "takes to give each result. It lists the limits of each source; physical bounds, such as a "
    "positive diameter, all hold and are not listed."
)


def sheet(
    worked: Worked, units: System | None = None, fingerprint: str = "", digits: int = DIGITS
) -> doc.Document:
    """`fingerprint` is that of the calculation's audit record."""
    calculation, working = worked.calculation, Working(worked.outcome, units, digits=digits)
    heading = calculation.heading
    blocks = [
        *(doc.Paragraph(text) for text in (calculation.about, *calculation.notes) if text),
        *_verdicts(worked, working.numbers),
        doc.UNREVIEWED,
        *section("Results", _results(worked, working)),
        *working.inputs(),
        *working.steps(),
        *section("Design checks", _checks(worked, working)),
        *section("Uncertainty", uncertainty(worked, working.numbers)),
        *working.notes(),
        *working.errata(),
        *working.references(),
    ]
    title = heading.get("title") or Path(calculation.place.file).stem
    footer = doc.footer(fingerprint)
    return doc.Document(title, blocks, doc.title_block(heading), footer, working.numbers.system)


def _verdicts(worked: Worked, numbers: Numbers) -> Iterator[doc.Block]:
    """What a reader must know before any number."""
    outcome, total = worked.outcome, len(worked.checks)
    passed = f"Design checks passed: {total} of {total}."
    if outcome.extrapolated:
        text = " A formula is used outside its published range. All that depends on it is marked."
        yield doc.Callout("warning", [doc.Strong("EXTRAPOLATED."), text])
    unchecked, cautions = _unchecked_ranges(worked), worked.cautions
    if failed := sum(bool(check.failed.any()) for check in worked.checks):
        yield doc.Callout("bad", doc.Strong(f"Design checks FAILED: {failed} of {total}."))
    elif total:
        doubts = []
        if worked.in_doubt:
            count = len(worked.in_doubt)
            doubts.append(f" Of these, {count} can fail within the tolerances and spreads.")
        if cautions or unchecked or outcome.extrapolated:
            doubts.append(" The warnings beside this could overturn that.")
        yield doc.Callout("warning" if doubts else "good", [doc.Strong(passed), doubts])
    yield from map(caution, _told([*outcome.cautionary(), *unchecked], numbers))
    if inside := inside_tolerances(worked):
        start = "A peak, a change of formula or a limit lies inside the tolerances."
        yield caution(doc.joined(" ", [start, *inside]))
    errata = {f.erratum for f in outcome.found("erratum") if f.erratum}
    counts = {
        "conditions unlike the tests": len(outcome.messages("tested")),
        "limits not checked": len(outcome.messages("unchecked")),
        "misprints corrected": sum(not erratum.open for erratum in errata),
        "open conflicts in a source": sum(erratum.open for erratum in errata),
        "notes": len(outcome.messages("note")),
    }
    if listed := [f"{what} ({count})" for what, count in counts.items() if count]:
        untried = _told((f for f in outcome.found("tested") if not f.caution), numbers)
        text = f"Read before signing: {', '.join(listed)}."
        yield doc.Callout("note", doc.joined("\n", [text, *untried]))


def _told(findings: Iterable[Finding], numbers: Numbers) -> list[doc.Text]:
    return list(dict.fromkeys(tuple(doc.spans(said(one, numbers))) for one in findings))


def _unchecked_ranges(worked: Worked) -> list[Finding]:
    """A range that could not be checked may be one that the design is outside."""
    return [f for f in worked.outcome.found("unchecked") if f.limit and f.limit.kind == "valid"]


def _results(worked: Worked, working: Working) -> Iterator[doc.Block]:
    rows, numbers = [], working.numbers
    for step in (s for s in working.labels if s.scope is worked.scope):
        marked = step in worked.outcome.extrapolated
        each = [
            [f"{name}: ", numbers.value(step, n)] for n, name in enumerate(numbers.names_of(step))
        ]
        named = step.items is not None and doc.joined("\n", each)
        value: list[doc.Text] = [named or numbers.value(step), " EXTRAPOLATED" if marked else ""]
        if step.items is None and (found := worked.intervals.get((step.name, 0))):
            ends = extent(numbers, step, 0, found)
            value += [" (", ends, "; see Uncertainty" if found.cautions else "", ")"]
        cells = [working.labels[step], name_of(step), about(step), value]
        rows.append(doc.marked(cells, "warning" if marked else None))
    if rows:
        wide = any(worked.scope.step(name).items is None for name, _ in worked.intervals)
        yield doc.Table(
            ["Step", "Symbol", "Meaning", "Value (interval)" if wide else "Value"], rows
        )
        yield small(_ROUNDING)


def _checks(worked: Worked, working: Working) -> Iterator[doc.Block]:
    rows: list[list[doc.Text | doc.Cell]] = []
    for check in worked.checks:
        limit, failed = check.limit, check.failed.any()
        marked = check.condition in worked.outcome.extrapolated
        verdict = ("FAIL" if failed else "Pass") + (", EXTRAPOLATED" if marked else "")
        if failed and len(check.failed) > 1:
            names = working.numbers.names_of(check.condition)
            verdict += f" ({in_words([names[n] for n in check.failed.nonzero()[0]])})"
        if doubt := check in worked.in_doubt:
            verdict += ", but can fail within the tolerances"
        about = doc.joined(" ", [limit.about, f"({limit.cite})" if limit.cite else ""])
        stated = doc.joined("\n", [Typesetter(worked.namespace).inline(limit.when.tree), about])
        result = doc.Cell(verdict, "bad" if failed else "warning" if marked or doubt else "good")
        rows.append([stated, _compared(check, working.numbers), result])
    if rows:
        yield doc.Table(["Check", "Values", "Result"], rows)


def _compared(check: Check, numbers: Numbers) -> doc.Text:
    """The values of a design check, with a line for each item of a list."""
    scope, tree = check.condition.scope, check.limit.when.tree
    names = numbers.names_of(check.condition) if len(check.failed) > 1 else []
    each = [[f"{x}: ", numbers.here(scope, tree, item=n, index="i")] for n, x in enumerate(names)]
    return doc.joined("\n", each) or numbers.here(scope, tree)
