"""What a sheet says about its steps: the limits checked, and numbered notes and errata."""

from collections.abc import Collection, Iterator, Sequence

from manholekb.engine import Finding, Outcome, Step, erratum_forms, erratum_label
from manholekb.report import document as doc
from manholekb.report.definition import Typesetter
from manholekb.report.numbers import Numbers
from manholekb.report.step import sentence, small
from manholekb.spec.model import Limit

_VERDICTS: dict[str, tuple[str, str, doc.Tone]] = {
    "valid": ("Within the range: ", "EXTRAPOLATED, outside the range: ", "warning"),
    "tested": ("As tested: ", "Outside the tested conditions: ", "note"),
}


class Remarks:
    """Those of the steps in `omit` are left out."""

    def __init__(self, outcome: Outcome, numbers: Numbers, omit: Collection[Step]) -> None:
        self.outcome, self.numbers = outcome, numbers
        self._found = [f for f in outcome.found("note", "erratum") if f.step not in omit]
        self.notes = list(dict.fromkeys(f.message() for f in self._found if f.topic == "note"))
        self._errata = {f.message(): f for f in self._found if f.erratum}
        self.errata = [_erratum(finding) for finding in self._errata.values()]

    def on(self, steps: Sequence[Step]) -> Iterator[doc.Block]:
        """The limits of these steps, and which notes and errata concern them."""
        for step in steps:
            yield from _limits(self.outcome, self.numbers, step)
        said = {finding.message() for finding in self._found if finding.step in steps}
        pointers = []
        kinds = ("note", "notes", self.notes), ("erratum", "errata", self._errata)
        for one, many, texts in kinds:
            if places := [str(n) for n, text in enumerate(texts, 1) if text in said]:
                pointers.append(f"{many if places[1:] else one} {', '.join(places)}")
        if pointers:
            yield small(f"See {' and '.join(pointers)}.")


def caution(text: str) -> doc.Callout:
    return doc.Callout("warning", [doc.Strong("Caution: "), f"{text.rstrip('.')}."])


def _erratum(finding: Finding) -> doc.Text:
    step, erratum = finding.step, finding.erratum
    assert erratum
    label = erratum_label(erratum, erratum is step.printed)
    forms = erratum_forms(step.scope.namespace.symbols[step.name], erratum)
    said = [f"{w}: {form}. " for w, form in zip(("Printed", "Adopted"), forms, strict=True) if form]
    where = step.scope.cite(step.symbol, erratum.cite)
    name = Typesetter(step.scope.namespace).name(step.name)
    return [doc.Strong(label), f" in {where}, for ", name, ". ", said, erratum.reason]


def _limits(outcome: Outcome, numbers: Numbers, step: Step) -> Iterator[doc.Block]:
    """The source's limits, by verdict, and any table that was read past its end."""
    checks = [check for check in step.checks or () if check.limit.published]
    setter, active = Typesetter(step.scope.namespace), outcome.active[step]

    def stated(*limits: Limit, values: bool = True) -> doc.Text:
        parts = [[setter.inline(x.when.tree), f" ({x.cite})" if x.cite else ""] for x in limits]
        here = numbers.here(step.scope, *(x.when.tree for x in limits)) if values else ""
        return [doc.joined("; ", parts), [". Here ", here] if here else "", "."]

    failed = [c.limit for c in checks if (active & c.failed).any()]
    unchecked = [c.limit for c in checks if (active & c.unchecked).any() and c.limit not in failed]
    for kind, (inside, outside, tone) in _VERDICTS.items():
        met = (c.limit for c in checks if c.limit not in failed + unchecked)
        if chosen := [limit for limit in met if limit.kind == kind]:
            yield small(inside, stated(*chosen))
        for limit in (limit for limit in failed if limit.kind == kind):
            why = f" {sentence(limit.about)}" if limit.about else ""
            said = [doc.Strong(outside), stated(limit), why]
            yield doc.Callout("warning" if limit.caution else tone, said)
    for finding in outcome.found("implausible"):
        if finding.step is step:
            yield caution(finding.message())
    if unchecked:
        which = stated(*unchecked, values=False)
        yield small(doc.Strong("Not checked"), ", for want of an input: ", which)
    for finding in outcome.found("range"):
        if finding.step is step and not finding.limit:
            yield doc.Callout("warning", [doc.Strong("EXTRAPOLATED: "), finding.message(), "."])
