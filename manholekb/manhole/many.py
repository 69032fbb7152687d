"""Evaluating a subject for many rows at once, with each row's status, reason and sources."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from manholekb import engine
from manholekb.engine import Array, Citation, Finding, Given, Outcome
from manholekb.manhole.answer import Answer, no_answer
from manholekb.manhole.description import own_citations
from manholekb.manhole.method import PARTS, WEIGHTED, MethodOutcome, apply
from manholekb.manhole.subject import Output, Slot, Subject, item_name, items_of, names_of


@dataclass(frozen=True, eq=False)
class Remarks:
    """What goes with an answer.

    `cautions` are the errata and notes that could overturn it, and `slips` those of them that say
    that an input is unlikely.
    """

    citations: tuple[Citation, ...] = ()
    errata: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()
    slips: tuple[str, ...] = ()


NO_REMARKS = Remarks()


class ResultColumns:
    """`values` are in the units of their outputs: NaN, or "" for a choice, where there is none.

    A value in `given` is one for all rows, or an array with one for each. An item of a list is
    in the rows where any of its arrays is not blank. Rows with `faults` are not evaluated.
    With `brief`, reasons leave out the values of the row.
    """

    def __init__(
        self,
        subject: Subject,
        outputs: Sequence[Output],
        given: Mapping[Slot, Given],
        faults: Sequence[str],
        extrapolate: bool,
        brief: bool = False,
    ) -> None:
        self.brief = brief
        self.subject, self.given, self.extrapolate = subject, given, extrapolate
        self.reasons = np.array(faults, dtype=object)
        size, sound = len(faults), np.flatnonzero(self.reasons == "")
        self.status = np.full(size, "bad_input", dtype=object)
        self.remarks = np.full(size, NO_REMARKS, dtype=object)
        self.values = {
            output: np.full(size, np.nan) if output.unit else np.full(size, "", dtype=object)
            for output in outputs
        }
        #: Where the reason is a condition of the method or a missing input, and so has no values.
        self.general = np.zeros(size, bool)
        #: For each input that was not given at all, the rows that need it.
        self.wanting: dict[str, Array] = {}
        names = [n for n in names_of(given) if subject.namespace.symbols[n].fields]
        items = [(name, item) for name in names for item in items_of(given, name)]
        present = [self._present(*item, size)[sound] for item in items]
        for group in _alike(present, len(sound)):
            here = [item for item, mask in zip(items, present, strict=True) if mask[group[0]]]
            lists = {name: [n for other, n in here if other == name] for name in names}
            self._evaluate(sound[group], lists)

    def _present(self, list_name: str, item: int, size: int) -> Array:
        own = (g.value for s, g in self.given.items() if (s.list_name, s.item) == (list_name, item))
        filled = [a != "" if a.dtype.kind == "U" else ~np.isnan(a) for a in own if np.ndim(a)]
        return np.asarray(np.any(filled, axis=0)) if filled else np.ones(size, bool)

    def _inputs(self, rows: Array, lists: Mapping[str, list[int]]) -> dict[str, Given]:
        def part(one: Given) -> Array:
            return np.atleast_2d(one.value[rows] if np.ndim(one.value) else one.value)

        found = {s.name: Given(part(g), g.unit) for s, g in self.given.items() if not s.list_name}
        for name, items in lists.items():
            found[name] = Given(np.zeros((len(items), 1)))
            for field in self.subject.namespace.symbols[name].fields.values():
                blank = Given("" if field.choices else np.nan)
                shared = self.given.get(Slot(field.name), blank)
                each = [self.given.get(Slot(field.name, item), shared) for item in items]
                parts = np.broadcast_arrays(*map(part, each)) if each else [part(blank)[:0]]
                unit = next((one.unit for one in each if one.unit), None)
                found[field.name] = Given(np.concatenate(parts), unit)
        return found

    def _evaluate(self, rows: Array, lists: Mapping[str, list[int]]) -> None:
        subject, run, inputs = self.subject, engine.Run(self.extrapolate), self._inputs(rows, lists)
        reason: Callable[[int, Sequence[str]], str]
        parts = map(subject.method.name, PARTS) if subject.method else ()
        applied, losses = None, (*WEIGHTED, *WEIGHTED.values(), *parts)
        levels = [one for one in self.values if subject.method and one.symbol not in losses]
        if subject.method:
            applied = apply(subject.method, inputs, run)
            outcome, status, reason = applied.outcome, applied.status, applied.reason
            others = [applied.described, *(tried for tried, _ in applied.conditions)]
            for row in np.flatnonzero(status == "not_applicable").tolist():
                cause = applied.cause(row)
                valued = isinstance(cause, Outcome) and not cause.found("missing", row=row)
                self.general[rows[row]] = not valued
        else:
            scope = engine.Evaluator(subject.namespace, inputs, run)
            outcome = Outcome(scope, subject.function.name)
            status, reason, others = outcome.status, outcome.reason, []
        for one in (outcome, *others) if self.brief else ():
            one.findings = [replace(finding, detail=None) for finding in one.findings]
        self.status[rows] = status
        ((name, items),) = lists.items() if len(lists) == 1 else [("", list[int]())]
        troubled = np.flatnonzero(status != "ok").tolist()
        labels = [item_name(name, item) for item in items]
        texts = [reason(row, labels) for row in troubled]
        if texts:
            self.reasons[rows[troubled] if len(status) > 1 else rows] = np.array(texts, object)
        answered = np.broadcast_to((status == "ok") | (status == "extrapolated"), len(rows))
        for output, values in self.values.items():
            step = Outcome(outcome.scope, output.symbol).roots[0]
            known = (
                np.broadcast_to(applied.levelled, len(rows))
                if applied and output in levels
                else answered
            )
            among = lists.get(subject.namespace.kind(output.symbol).over or "", items)
            if len(step.value) and (output.item is None or output.item in among):
                own = among.index(output.item) if output.item is not None and step.items else 0
                found = np.broadcast_to(step.value[own], len(rows))[known]
                values[rows[known]] = output.unit.from_si(found) if output.unit else found
        self._add_remarks(rows, answered, outcome, applied if levels else None)
        supplied = {slot.name for slot in self.given}
        for finding in outcome.found("missing"):
            if finding.step.scope is outcome.scope and finding.step.name not in supplied:
                mask = self.wanting.setdefault(finding.step.name, np.zeros(len(self.status), bool))
                mask[rows] |= engine.any_item(finding.mask)[0]

    def _add_remarks(
        self, rows: Array, answered: Array, outcome: Outcome, levels: MethodOutcome | None
    ) -> None:
        """Once for each group of rows that were worked out in the same way."""
        masks = list(_masks(levels.levels if levels else outcome))
        for further, bears in levels.beside if levels else ():
            masks += [np.broadcast_to(bears, len(rows)), *_masks(further)]
        for group in _alike([mask[answered] for mask in masks], int(answered.sum())):
            chosen = np.flatnonzero(answered)[group]
            answer = levels and Answer(levels, int(chosen[0]) if len(levels.status) > 1 else 0)
            lacking = tuple(no_answer(x, why.text) for x, why in answer.unknown) if answer else ()
            found = _remarks(self.subject, answer.outcomes if answer else [outcome], int(chosen[0]))
            notes, cautions = found.notes + lacking, found.cautions + lacking
            self.remarks[rows[chosen]] = replace(found, notes=notes, cautions=cautions)

    def remark(self, texts: Mapping[int, str], slips: bool = False) -> None:
        """Add a note to each of these rows that has an answer."""
        made: dict[tuple[Remarks, str], Remarks] = {}
        for row, text in texts.items():
            if (old := self.remarks[row]) is not NO_REMARKS and (old, text) not in made:
                new = replace(old, notes=(text, *old.notes))
                flagged = replace(new, cautions=(text, *old.cautions), slips=(text, *old.slips))
                made[old, text] = flagged if slips else new
            self.remarks[row] = made.get((old, text), old)

    def never_given(self) -> list[str]:
        """If every row lacks an input that has no column or value, those inputs."""
        lacking = np.any([self.status == "bad_input", *self.wanting.values()], axis=0)
        return list(self.wanting) if lacking.all() else []


def _alike(masks: Sequence[Array], size: int) -> list[Array]:
    """The indices of the rows, in groups for which every mask is the same."""
    varying = [mask for mask in masks if mask.any() and not mask.all()]
    if not varying:
        return [np.arange(size)] if size else []
    keys = np.packbits(varying, axis=0)
    order = np.lexsort(keys)
    return np.split(order, np.flatnonzero(np.diff(keys[:, order]).any(axis=0)) + 1)


def _masks(outcome: Outcome) -> Iterator[Array]:
    """Everything that decides a row's citations, errata and notes."""
    masks = [finding.mask for finding in outcome.findings]
    for step in outcome.steps:
        active = outcome.active[step]
        masks += [active, *(mask & active for _, mask in step.branches)]
    return (engine.any_item(mask)[0] for mask in masks if mask.shape[1] > 1)


def _remarks(subject: Subject, outcomes: Sequence[Outcome], row: int) -> Remarks:
    def texts(found: Callable[[Outcome], Iterable[Finding]]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(finding.text for one in outcomes for finding in found(one)))

    cited = list(dict.fromkeys(citation for one in outcomes for citation in one.citations(row)))
    return Remarks(
        tuple(own_citations(subject.namespace.library, cited) if subject.method else cited),
        errata=texts(lambda one: one.found("erratum", row=row)),
        notes=texts(lambda one: one.found(*engine.NOTES, row=row)),
        cautions=texts(lambda one: one.cautionary(row)),
        slips=texts(lambda one: one.found("implausible", row=row)),
    )
