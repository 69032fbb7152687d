"""Evaluating a subject for many rows at once, with each row's status, reason and sources."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from manholekb import engine
from manholekb.engine import Array, Citation, Finding, Given, ManholeMethod, Outcome
from manholekb.manhole.answer import Answer, no_answer
from manholekb.manhole.description import own_citations
from manholekb.manhole.method import LOSSES, PARTS, MethodOutcome, apply
from manholekb.manhole.slots import Output, Slot, item_name, items_of, names_of
from manholekb.manhole.subject import Subject


@dataclass(frozen=True, eq=False)
class Remarks:
    """The sources, errata and notes that go with an answer. Rows that are alike share one.

    `cautions` are the errata and notes that could overturn it, and `slips` those of them that say
    that an input is unlikely.
    """

    citations: tuple[Citation, ...] = ()
    errata: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()
    slips: tuple[str, ...] = ()


#: The remarks of every row that has no answer.
NO_REMARKS = Remarks()
#: For each list among the inputs, such as `inflows`, the numbers of the items that some rows have.
_Items = Mapping[str, list[int]]


@dataclass(frozen=True)
class _Group:
    """Rows that have the same items in their lists, and so were evaluated together.

    `rows` are their indices in the table. `status` has one entry for each, or only one if no input
    differs among them. `applied` is None unless the subject is a method.
    """

    rows: Array
    items: _Items
    outcome: Outcome
    status: Array
    applied: MethodOutcome | None = None

    @property
    def answered(self) -> Array:
        """A mask of the rows that have a value."""
        return self.for_each_row((self.status == "ok") | (self.status == "extrapolated"))

    @property
    def only_list(self) -> tuple[str, list[int]]:
        """The name and the items of its list if it has just one, and otherwise blanks."""
        return next(iter(self.items.items())) if len(self.items) == 1 else ("", [])

    def for_each_row(self, values: Array) -> Array:
        return np.broadcast_to(values, len(self.rows))


class ResultColumns:
    """The results of a subject for every row of a table. It is evaluated as it is made.

    A value in `given` is one for all rows, or an array with one for each. An item of a list is
    in the rows where any of its arrays is not blank. `faults` has a text for each row, and a row
    with any is not evaluated. With `brief`, reasons leave out the values of the row.

    `status`, `reasons` and `remarks` then have an entry for each row. So has each of the `values`,
    in the unit of its output: NaN, or "" for a choice, where there is none.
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
        self.subject = subject
        self.given = given
        self.extrapolate = extrapolate
        self.brief = brief
        size = len(faults)
        self.reasons = np.array(faults, dtype=object)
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

        for rows, items in self._rows_with_the_same_items():
            group = self._evaluate(rows, items)
            self.status[rows] = group.status
            self._store_reasons(group)
            self._store_values(group)
            self._store_remarks(group)
            self._store_missing_inputs(group)

    def remark(self, texts: Mapping[int, str], slips: bool = False) -> None:
        """Add a note to each of these rows that has an answer. With `slips`, it is a caution."""
        # Rows that shared their remarks and gain the same note go on sharing them.
        extended: dict[tuple[Remarks, str], Remarks] = {}
        for row, text in texts.items():
            old = self.remarks[row]
            if old is NO_REMARKS:
                continue
            if (old, text) not in extended:
                new = replace(old, notes=(text, *old.notes))
                if slips:
                    new = replace(new, cautions=(text, *old.cautions), slips=(text, *old.slips))
                extended[old, text] = new
            self.remarks[row] = extended[old, text]

    def never_given(self) -> list[str]:
        """The inputs that have no column or value, if every readable row lacks one of them."""
        unanswerable = np.any([self.status == "bad_input", *self.wanting.values()], axis=0)
        return list(self.wanting) if unanswerable.all() else []

    def _rows_with_the_same_items(self) -> Iterator[tuple[Array, _Items]]:
        """The rows that have no fault, in groups, since one evaluation has one length of list."""
        sound = np.flatnonzero(self.reasons == "")
        symbols = self.subject.namespace.symbols
        lists = [name for name in names_of(self.given) if symbols[name].fields]
        has_item = {
            (name, item): self._rows_with_item(name, item)[sound]
            for name in lists
            for item in items_of(self.given, name)
        }
        for alike in _alike(list(has_item.values()), len(sound)):
            items: dict[str, list[int]] = {name: [] for name in lists}
            for (name, item), mask in has_item.items():
                if mask[alike[0]]:
                    items[name].append(item)
            yield sound[alike], items

    def _rows_with_item(self, list_name: str, item: int) -> Array:
        """A mask of the rows that have this item. One that has no column is in every row."""
        columns = [
            given.value
            for slot, given in self.given.items()
            if slot.list_name == list_name and slot.item == item and np.ndim(given.value)
        ]
        if not columns:
            return np.ones(len(self.status), bool)
        filled = [
            column != "" if column.dtype.kind == "U" else ~np.isnan(column) for column in columns
        ]
        return np.asarray(np.any(filled, axis=0))

    def _inputs(self, rows: Array, items: _Items) -> dict[str, Given]:
        """The values of these rows as the engine takes them, in arrays of shape (items, rows)."""

        def in_rows(given: Given) -> Array:
            return np.atleast_2d(given.value[rows] if np.ndim(given.value) else given.value)

        inputs = {
            slot.name: Given(in_rows(given), given.unit)
            for slot, given in self.given.items()
            if not slot.list_name
        }
        for list_name, numbers in items.items():
            # The value of a list itself says only how many items it has.
            inputs[list_name] = Given(np.zeros((len(numbers), 1)))
            for field in self.subject.namespace.symbols[list_name].fields.values():
                blank = Given("" if field.choices else np.nan)
                for_all_items = self.given.get(Slot(field.name), blank)
                by_item = [self.given.get(Slot(field.name, n), for_all_items) for n in numbers]
                if by_item:
                    stacked = np.concatenate(np.broadcast_arrays(*map(in_rows, by_item)))
                else:
                    stacked = in_rows(blank)[:0]
                unit = next((given.unit for given in by_item if given.unit), None)
                inputs[field.name] = Given(stacked, unit)
        return inputs

    def _evaluate(self, rows: Array, items: _Items) -> _Group:
        inputs, run = self._inputs(rows, items), engine.Run(self.extrapolate)
        if self.subject.method:
            applied = apply(self.subject.method, inputs, run)
            return _Group(rows, items, applied.outcome, applied.status, applied)
        scope = engine.Evaluator(self.subject.namespace, inputs, run)
        outcome = Outcome(scope, self.subject.function.name)
        return _Group(rows, items, outcome, outcome.status)

    def _store_reasons(self, group: _Group) -> None:
        outcomes = [group.outcome]
        if applied := group.applied:
            outcomes += [applied.described, *(working for working, _ in applied.conditions)]
            for row in np.flatnonzero(group.status == "not_applicable").tolist():
                cause = applied.cause(row)
                has_values = isinstance(cause, Outcome) and not cause.found("missing", row=row)
                self.general[group.rows[row]] = not has_values
        if self.brief:
            for outcome in outcomes:
                outcome.findings = [replace(finding, detail=None) for finding in outcome.findings]

        not_ok = np.flatnonzero(group.status != "ok").tolist()
        if not not_ok:
            return
        list_name, numbers = group.only_list
        labels = [item_name(list_name, number) for number in numbers]
        reasons = [(group.applied or group.outcome).reason(row, labels) for row in not_ok]
        rows = group.rows[not_ok] if len(group.status) > 1 else group.rows
        self.reasons[rows] = np.array(reasons, object)

    def _store_values(self, group: _Group) -> None:
        answered = group.answered
        for output, column in self.values.items():
            step = Outcome(group.outcome.scope, output.symbol).roots[0]
            has_value = answered
            if group.applied and _is_level(output, group.applied.method):
                has_value = group.for_each_row(group.applied.levelled)
            list_name = self.subject.namespace.kind(output.symbol).over or ""
            numbers = group.items.get(list_name, group.only_list[1])
            lacks_item = output.item is not None and output.item not in numbers
            if lacks_item or not len(step.value):
                continue
            index = numbers.index(output.item) if output.item is not None and step.items else 0
            values = group.for_each_row(step.value[index])[has_value]
            column[group.rows[has_value]] = output.unit.from_si(values) if output.unit else values

    def _store_remarks(self, group: _Group) -> None:
        """Gather remarks once for each set of rows that were worked out in the same way."""
        # The remarks on a method's levels are given only where a level was asked for.
        applied = group.applied
        if applied and not any(_is_level(output, applied.method) for output in self.values):
            applied = None
        masks = _deciding_masks(applied.levels if applied else group.outcome)
        if applied:
            for further, bears_on in applied.beside:
                masks += [group.for_each_row(bears_on), *_deciding_masks(further)]

        answered = np.flatnonzero(group.answered)
        for alike in _alike([mask[answered] for mask in masks], len(answered)):
            first = int(answered[alike[0]])
            if applied:
                remarks = _remarks_with_levels(self.subject, applied, first)
            else:
                remarks = _remarks(self.subject, [group.outcome], first)
            self.remarks[group.rows[answered[alike]]] = remarks

    def _store_missing_inputs(self, group: _Group) -> None:
        supplied = {slot.name for slot in self.given}
        for finding in group.outcome.found("missing"):
            name = finding.step.name
            if finding.step.scope is group.outcome.scope and name not in supplied:
                needs_it = self.wanting.setdefault(name, np.zeros(len(self.status), bool))
                needs_it[group.rows] |= engine.any_item(finding.mask)[0]


def _is_level(output: Output, method: ManholeMethod) -> bool:
    """Whether a result of a method follows from its levels, and is no part of its loss."""
    return output.symbol not in (*LOSSES, *map(method.name, PARTS))


def _alike(masks: Sequence[Array], size: int) -> list[Array]:
    """The indices of `size` rows, in groups for which every mask is the same."""
    varying = [mask for mask in masks if mask.any() and not mask.all()]
    if not varying:
        return [np.arange(size)] if size else []
    # Eight masks to a byte make a short key for each row. Sorting brings equal keys together.
    keys = np.packbits(varying, axis=0)
    order = np.lexsort(keys)
    key_changes = np.diff(keys[:, order]).any(axis=0)
    return np.split(order, np.flatnonzero(key_changes) + 1)


def _deciding_masks(outcome: Outcome) -> list[Array]:
    """The masks that decide a row's citations, errata and notes, if they can differ by row."""
    masks = [finding.mask for finding in outcome.findings]
    for step in outcome.steps:
        active = outcome.active[step]
        masks += [active, *(branch & active for _, branch in step.branches)]
    return [engine.any_item(mask)[0] for mask in masks if mask.shape[1] > 1]


def _remarks_with_levels(subject: Subject, applied: MethodOutcome, row: int) -> Remarks:
    """The remarks on a row's loss and levels, with a caution for each result that is unknown."""
    answer = Answer(applied, row if len(applied.status) > 1 else 0)
    unknown = tuple(no_answer(what, refusal.text) for what, refusal in answer.unknown)
    remarks = _remarks(subject, answer.outcomes, row)
    return replace(remarks, notes=remarks.notes + unknown, cautions=remarks.cautions + unknown)


def _remarks(subject: Subject, outcomes: Sequence[Outcome], row: int) -> Remarks:
    """What these outcomes say of one row, without its values, so that other rows can share it."""

    def texts(findings_of: Callable[[Outcome], Iterable[Finding]]) -> tuple[str, ...]:
        findings = (finding for outcome in outcomes for finding in findings_of(outcome))
        return tuple(dict.fromkeys(finding.text for finding in findings))

    cited = (citation for outcome in outcomes for citation in outcome.citations(row))
    citations = list(dict.fromkeys(cited))
    if subject.method:
        citations = own_citations(subject.namespace.library, citations)
    return Remarks(
        tuple(citations),
        errata=texts(lambda outcome: outcome.found("erratum", row=row)),
        notes=texts(lambda outcome: outcome.found(*engine.NOTES, row=row)),
        cautions=texts(lambda outcome: outcome.cautionary(row)),
        slips=texts(lambda outcome: outcome.found("implausible", row=row)),
    )
