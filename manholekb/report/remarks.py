"""What a sheet says about its steps: the limits checked, and numbered notes and errata."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from manholekb.engine import Finding, Outcome, Step, erratum_forms, erratum_label
from manholekb.graph import reachable
from manholekb.report import document as doc
from manholekb.report.conditions import is_choice
from manholekb.report.items import in_words
from manholekb.report.numbers import Numbers
from manholekb.report.prose import as_sentence, described, prose, typeset
from manholekb.report.step import small
from manholekb.report.typesetter import Typesetter
from manholekb.spec.model import Limit, Table
from manholekb.spec.tree import Compare, Name, Node, bare

__all__ = ["Remarks", "caution", "erratum", "prose", "said"]

_MET = {"valid": "Within the range: ", "tested": "As tested: "}
_FAILED = {
    "valid": "Outside the published range",
    "tested": "Outside the tested conditions",
    "plausible": "Unlikely",
    "domain": "Impossible",
}


def said(
    finding: Finding, numbers: Numbers, names: Sequence[str] = (), cite: bool = True
) -> doc.Text:
    """A finding of an outcome with one row: the reason, the values concerned, and the citation.

    `names` are those of the items of the list, if `numbers` does not hold them.
    """
    numbers = replace(numbers, names=tuple(names)) if names else numbers
    here = _values(finding, numbers)
    where = _cited(finding) if cite else ""
    return doc.joined(" ", [_reason(finding, numbers), here, f"[{where}]" if where else ""])


def caution(text: doc.Text) -> doc.Callout:
    stopped = f"{text.rstrip('.')}." if isinstance(text, str) else text
    return doc.Callout("warning", [doc.Strong("Caution: "), stopped])


def erratum(finding: Finding) -> doc.Text:
    """An erratum in full: where it is, both forms, and the reason."""
    step, found = finding.step, finding.erratum
    assert found
    namespace, label = step.scope.namespace, erratum_label(found, found is step.printed)
    where = step.scope.cite(step.symbol, found.cite)
    name = Typesetter(namespace).name(step.name)
    return [
        doc.Strong(label),
        f" in {where}, for ",
        name,
        ". ",
        _forms(finding),
        prose(found.reason, namespace),
    ]


def _forms(finding: Finding) -> doc.Text:
    assert finding.erratum
    namespace = finding.step.scope.namespace
    forms = erratum_forms(namespace.symbols[finding.step.name], finding.erratum)
    pairs = zip(("Printed: ", "Adopted: "), forms, strict=True)
    return [[word, prose(form.rstrip("."), namespace), ". "] for word, form in pairs if form]


def _reason(finding: Finding, numbers: Numbers) -> doc.Text:
    step, namespace = finding.step, finding.step.scope.namespace
    if found := finding.erratum:
        label = erratum_label(found, found is step.printed)
        return [f"{label}. ", _forms(finding), prose(found.reason, namespace)]
    if finding.limit:
        return _of_limit(finding, finding.limit)
    if finding.topic == "missing":
        return as_sentence([described(step.symbol, namespace), " is needed, and is not given"])
    written = [note.text for note in step.symbol.notes] + [cell.note for cell, *_ in step.cells]
    if finding.text in written:
        return prose(finding.text, namespace)
    if step.given and finding.text in step.given.notes:
        return finding.text
    if blank := _left_blank(finding):
        which = numbers.names_of(step)
        whose = f" for {in_words([which[n] for n in blank])}" if which else ""
        taken = [", and is taken as ", numbers.value(step, blank[0])]
        return as_sentence([described(step.symbol, namespace), f" was not given{whose}", taken])
    return as_sentence(typeset(finding.text, namespace, step.symbol))


def _left_blank(finding: Finding) -> list[int]:
    """The items that took a default, if that is what a note with no text in the spec tells."""
    step = finding.step
    defaulted = step.symbol.default is not None and not step.symbol.rebuilt
    return _items(finding) if finding.topic == "note" and defaulted else []


def _items(finding: Finding) -> list[int]:
    return [int(n) for n in finding.holds(0).nonzero()[0]]


def _of_limit(finding: Finding, limit: Limit) -> doc.Text:
    """A source's range is given where it is short, or where nothing else says what it is."""
    step, namespace = finding.step, finding.step.scope.namespace
    setter, about = Typesetter(namespace), prose(limit.about, namespace)
    bounds = setter.inline(limit.when.tree)
    if finding.topic == "unchecked":
        wanted = doc.joined(", ", [described(s.symbol, namespace) for s in _absent(finding)])
        start = ["Not checked, for want of ", wanted or "an input", ": ", bounds, "."]
        return doc.joined(" ", [start, as_sentence(about)])
    label = _FAILED[limit.kind]
    if limit.about and not limit.published:
        return as_sentence(about if limit.kind == "plausible" else [f"{label}: ", about])
    if not limit.published:
        verb = " usually has " if limit.kind == "plausible" else " needs "
        return [f"{label}: ", described(step.symbol, namespace), verb, bounds, "."]
    tree = bare(limit.when.tree)
    compound = limit.kind == "tested" and not isinstance(tree, Compare)
    if limit.about and (compound or any(map(is_choice, tree.walk()))):
        return as_sentence([f"{label}: ", about])
    return doc.joined(" ", [[f"{label} (", bounds, ")."], as_sentence(about)])


def _absent(finding: Finding) -> list[Step]:
    """The missing inputs that kept a limit from being checked."""
    checks = (c.condition for c in finding.step.checks or () if c.limit is finding.limit)
    behind = reachable(checks, lambda one: (s for s, _ in one.needs if s.unknown.any()))
    return [step for step in behind if any(one.topic == "missing" for one in step.findings)]


def _values(finding: Finding, numbers: Numbers) -> doc.Text:
    """`Here Q = 90 L/s for North.`"""
    step, conditions = finding.step, _concerned(finding)
    shown = (step.scope.step(name) for formula in finding.show for name in formula.names)
    by_item = next((one for one in shown if one.items is not None), step)
    names = numbers.names_of(by_item) if len(finding.mask) > 1 else []
    if finding.topic == "unchecked" or _left_blank(finding):
        return ""
    if len(names) != len(finding.mask):
        here = numbers.here(step.scope, *conditions)
        return ["Here ", here, "."] if here else ""
    alike: dict[tuple[doc.Span, ...], list[str]] = {}
    for item in _items(finding):
        here = numbers.here(step.scope, *conditions, item=item, index="i")
        alike.setdefault(tuple(doc.spans(here)), []).append(names[item])
    if len(alike) == 1 and finding.holds(0).all():
        return ["Here ", here, "."] if here else ""
    if list(alike) == [()]:
        return f"This concerns {in_words(alike[()])}."
    each = [[values, f" for {in_words(which)}"] for values, which in alike.items()]
    return ["Here ", doc.joined("; ", each), "."]


def _concerned(finding: Finding) -> list[Node]:
    """Conditions whose sides are the values that go with a finding."""
    if finding.limit:
        return [finding.limit.when.tree]
    step, told = finding.step, finding.values()
    table, symbols = step.symbol.definition, step.scope.namespace.symbols
    keys = {key.text: key.tree for key in table.keys} if isinstance(table, Table) else {}
    own = () if step.origin == "bound" else step.scope.steps
    named = {name: Name(name, kind=symbols[name].kind) for name in told if name in own}
    trees: dict[str, Node] = {**named, **keys}
    sides = [formula.tree for formula in finding.show] or [trees[x] for x in told if x in trees]
    return [Compare((side,), ()) for side in sides]


def _cited(finding: Finding) -> str:
    """The work that a limit or an erratum comes from, or whose formula a note is about."""
    step, part = finding.step, finding.erratum or finding.limit
    if finding.limit and not (finding.limit.published or finding.limit.cite):
        return ""
    if not part and (finding.topic != "note" or step.origin != "defined"):
        return ""
    found = step.scope.namespace.library.citation(step.symbol, part.cite if part else "")
    if not (found and (found.works or (part and part.cite))):
        return ""
    return str(found) if part else f"On {found}"


class Remarks:
    """Those of the steps in `omit` are left out. If `brief`, so are the limits that are met."""

    def __init__(
        self, outcome: Outcome, numbers: Numbers, omit: Collection[Step], brief: bool = False
    ) -> None:
        self.outcome, self.numbers, self.brief = outcome, numbers, brief
        self._found = [f for f in outcome.found("note", "erratum") if f.step not in omit]
        self._notes = {f.message(): f for f in self._found if not f.erratum}
        self._errata = {f.message(): f for f in self._found if f.erratum}
        self.notes = [said(finding, numbers, cite=False) for finding in self._notes.values()]
        self.errata = [erratum(finding) for finding in self._errata.values()]

    def on(self, steps: Sequence[Step]) -> Iterator[doc.Block]:
        """The limits of these steps, and which notes and errata concern them."""
        for step in steps:
            yield from self._limits(step)
        told = {finding.message() for finding in self._found if finding.step in steps}
        pointers = []
        kinds = ("note", "notes", self._notes), ("erratum", "errata", self._errata)
        for one, many, texts in kinds:
            if places := [str(n) for n, text in enumerate(texts, 1) if text in told]:
                pointers.append(f"{many if places[1:] else one} {', '.join(places)}")
        if pointers:
            yield small(f"See {' and '.join(pointers)}.")

    def _limits(self, step: Step) -> Iterator[doc.Block]:
        """The source's limits, by verdict, and any table that was read past its end."""
        setter, active = Typesetter(step.scope.namespace), self.outcome.active[step]
        met = [c.limit for c in step.checks or () if not (active & (c.failed | c.unchecked)).any()]
        for kind, label in () if self.brief else _MET.items():
            if limits := [limit for limit in met if limit.kind == kind]:
                cites = (f" ({x.cite})" if x.cite else "" for x in limits)
                each = [[setter.inline(x.when.tree), c] for x, c in zip(limits, cites, strict=True)]
                here = self.numbers.here(step.scope, *(x.when.tree for x in limits))
                yield small(label, doc.joined("; ", each), [". Here ", here] if here else "", ".")
        found = self.outcome.found("range", "tested", "implausible", "unchecked")
        for finding in (finding for finding in found if finding.step is step):
            text = said(finding, self.numbers)
            if finding.topic == "range":
                yield doc.Callout("warning", [doc.Strong("EXTRAPOLATED. "), text])
            elif finding.topic == "unchecked":
                yield small(text)
            else:
                yield caution(text) if finding.caution else doc.Callout("note", text)
