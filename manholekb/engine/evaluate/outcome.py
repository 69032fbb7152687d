"""What an evaluation amounts to, row by row: its steps in order, its findings and its status."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property, reduce
from operator import attrgetter

import numpy as np

from manholekb.engine.evaluate import limits
from manholekb.engine.evaluate.formulas import part

from manholekb.engine.evaluate.steps import (  # isort: skip
    ALL, NONE, Finding, Scope, Step, Topic, any_item, anywhere, both,
)  # fmt: skip
from manholekb.engine.resolve.citations import Citation
from manholekb.engine.resolve.inputs import Array
from manholekb.errors import DomainError, InputError, ManholeError, OutOfRangeError, SpecError
from manholekb.graph import in_order, reachable
from manholekb.spec.tree import Formula

#: The findings that refuse a row, gravest first, and the status that each gives it.
REFUSALS: dict[Topic, str] = {
    "missing": "missing_input",
    "domain": "impossible",
    "range": "out_of_range",
    "gap": "out_of_range",
    "invalid": "impossible",
}
#: The findings that leave a value standing, and are told with it.
NOTES: tuple[Topic, ...] = ("implausible", "tested", "unchecked", "note")


class Outcome:
    """Evaluates symbols (by name) or resolved formulas in a scope. It refuses no row by raising.

    `active` maps each step that counts to the mask of where it does. `roots` are the steps asked
    for. Their values mean nothing in rows that are not `answered`.
    """

    def __init__(self, scope: Scope, *wanted: str | Formula) -> None:
        self.scope, self.extrapolate = scope, scope.run.extrapolate
        self.active: dict[Step, Array] = {}
        try:
            with np.errstate(all="ignore"):
                steps = (scope.step(x) if isinstance(x, str) else part(scope, x) for x in wanted)
                self.roots = list(steps)
                widths = self._spread()
        except RecursionError:
            message = "these symbols are solved for one from another without end; break the loop"
            raise SpecError(message, scope.namespace.spec.place) from None
        except MemoryError:
            message = "there is not enough memory for this; give fewer rows or items"
            raise InputError(message) from None
        widths |= {step.value.shape[1] for step in self.active}
        self.rows: int = max(widths - {1}, default=1)

    def _spread(self) -> set[int]:
        """Fill in `active`, and return the numbers of rows that its masks had.

        A step whose mask grows passes that on once, after the steps that were made from it. A mask
        that holds in every row is replaced by `ALL`, which needs no arithmetic and cannot grow.
        """
        active, widths = self.active, set[int]()
        queue, grown = [(root, ALL) for root in self.roots], set[Step]()
        while queue or grown:
            if queue:
                step, mask = queue.pop()
                known = active.get(step)
                if known is ALL or (known is not None and not anywhere(mask > known)):
                    continue
                if mask is not ALL:
                    mask = mask if known is None else mask | known
                    widths.add(mask.shape[1])
                    if len(mask) == 1 and 0 < np.count_nonzero(mask) == mask.size:
                        mask = ALL
                active[step] = mask
                if known is not None:
                    grown.add(step)
                    continue
                limits.attach(step)
            else:
                grown.remove(step := max(grown, key=attrgetter("finished")))
            mask = active[step]
            for other, where in (*step.needs, *step.later):
                if active.get(other) is not ALL:
                    counts = both(mask, where)
                    if counts is ALL:
                        queue.append((other, ALL))
                    elif anywhere(counts) or not len(counts):
                        queue.append((other, other.fit(counts)))
        return widths

    @cached_property
    def steps(self) -> list[Step]:
        """The steps of symbols, each after those that it is computed from."""
        return [step for step in self._order if step.origin != "part"]

    @cached_property
    def _order(self) -> list[Step]:
        def needs(step: Step) -> list[Step]:
            return [other for other, _ in step.needs if other in self.active]

        done, seen, order = 0, set[Step](), list[Step]()
        for root in self.roots:
            order += in_order(root, needs, seen)
            while done < len(order):
                for other, _ in order[done].later:
                    if other in self.active:
                        order += in_order(other, needs, seen)
                done += 1
        return order

    @cached_property
    def findings(self) -> list[Finding]:
        """In the order of the steps, each masked to where it counts."""
        pairs = ((f, both(f.mask, self.active[s])) for s in self._order for f in s.findings)
        found = [f if x is f.mask else replace(f, mask=x) for f, x in pairs if anywhere(x)]
        found = [f for f in found if f.topic in REFUSALS or f.step in self.relevant]
        return [*self._first_slips(found), *self._mixed_datums()]

    def _first_slips(self, found: list[Finding]) -> Iterator[Finding]:
        """One slip makes all that follows from it unlikely too, so only the first is told."""
        slips = [finding for finding in found if finding.topic == "implausible"]
        before: dict[Step, Array] = {}
        after: dict[Step, Array] = {}
        for step in self._order if slips else ():
            rows = [after[other] for other, _ in step.needs if other in after]
            before[step] = reduce(np.logical_or, rows, NONE)
            own = (any_item(slip.mask) for slip in slips if slip.step is step)
            after[step] = reduce(np.logical_or, own, before[step])
        for finding in found:
            if finding.topic != "implausible":
                yield finding
            elif (mask := finding.mask & ~before[finding.step]).any():
                yield replace(finding, mask=mask)

    def _mixed_datums(self) -> Iterator[Finding]:
        units = ((step, step.given.unit) for step in self._order if step.given)
        datums = {unit.datum: step for step, unit in units if unit and unit.datum}
        if len(datums) > 1:
            named = " and ".join(f"{step.name} to {datum}" for datum, step in datums.items())
            text = f"Levels are given to different datums, {named}. None has been converted."
            yield Finding("implausible", next(iter(datums.values())), ALL, text, weight="caution")

    @cached_property
    def relevant(self) -> set[Step]:
        """The steps that do more than show that the inputs are possible."""

        def following(step: Step) -> set[Step]:
            aside = {c.condition for c in step.checks or () if not c.limit.published}
            used = (*step.needs, *step.later) if step in self.active else ()
            return {other for other, _ in used} - aside

        return set(reachable(self.roots, following))

    def found(self, *topics: Topic, row: int | None = None) -> list[Finding]:
        """The findings on these topics, in any row or in one."""
        chosen = (f for topic in topics for f in self.findings if f.topic == topic)
        return [finding for finding in chosen if row is None or finding.holds(row).any()]

    def rows_with(self, *topics: Topic) -> Array:
        """For each row, whether it has a finding on one of these topics."""
        rows = np.zeros(self.rows, bool)
        for finding in self.found(*topics):
            rows = rows | any_item(finding.mask)[0]
        return rows

    @property
    def refusals(self) -> list[Topic]:
        return [topic for topic in REFUSALS if topic != "range" or not self.extrapolate]

    @cached_property
    def answered(self) -> Array:
        return ~self.rows_with(*self.refusals)

    @cached_property
    def status(self) -> Array:
        """For each row: ok, extrapolated, out_of_range, impossible or missing_input."""
        status = np.full(self.rows, "ok", dtype=object)
        status[self.rows_with("range")] = "extrapolated"
        for topic in reversed(self.refusals):
            status[self.rows_with(topic)] = REFUSALS[topic]
        return status

    def reason(self, row: int = 0, items: Sequence[str] = ()) -> str:
        """Why a row is refused or extrapolated; empty if it is ok. `items` name those of a list."""
        row = row if self.rows > 1 else 0
        for topic in (*self.refusals, "range"):
            if found := self.found(topic, row=row):
                if topic == "missing":
                    return _missing(found, self.roots)
                reasons = dict.fromkeys(finding.message(row, items) for finding in found)
                why = ". ".join(reasons) if topic == "range" else next(iter(reasons))
                slips = self.found("implausible", row=row) if topic in self.refusals else []
                causes = [one.message(row, items) for one in slips if one.step is not found[0].step]
                return ". Caution: ".join([why, *causes[:1]])
        return ""

    def error(self, row: int = 0) -> ManholeError | None:
        """The error that refuses a row, if one does."""
        found = self.found(*self.refusals, row=row)
        if not found:
            return None
        message = self.reason(row) + (f" [at index {row}]" if self.rows > 1 else "")
        if found[0].topic == "invalid" and (own := found[0].step.symbol).pack:
            message += f", and its formula at {own.place.file}:{own.place.line}"
        step = found[0].step.outermost
        place = None if step.symbol.namespace else step.symbol.place
        if REFUSALS[found[0].topic] == "out_of_range":
            return OutOfRangeError(message, place, not self.found("gap", "invalid", row=row))
        return (InputError if found[0].topic == "missing" else DomainError)(message, place)

    def require(self) -> "Outcome":
        """Raise the error of the first row that is refused."""
        if not self.answered.all() and (error := self.error(int(self.answered.argmin()))):
            raise error
        return self

    def messages(self, *topics: Topic, row: int | None = None) -> list[str]:
        """The findings as text, without repeats. For many rows, each shows its first."""
        return _texts(self.found(*topics, row=row), row)

    def notes(self, row: int | None = None) -> list[str]:
        outside = [f"Extrapolated: {text}" for text in self.messages("range", row=row)]
        return [*(outside if self.extrapolate else ()), *self.messages(*NOTES, row=row)]

    def cautionary(self, row: int | None = None) -> list[Finding]:
        """The few notes and errata that could overturn a decision, with likely slips first."""
        return [f for f in self.found(*NOTES, "erratum", row=row) if f.caution]

    def cautions(self, row: int | None = None) -> list[str]:
        return _texts(self.cautionary(row), row)

    def citations(self, row: int | None = None) -> list[Citation]:
        """Of every formula, branch and table that counts, starting with those asked for."""
        reached = reachable(self.roots, lambda step: [step.inner] if step.inner else [])
        steps = dict.fromkeys((*reached, *reversed(self.steps)))
        cited = (s for s in steps if s in reached or not s.symbol.is_constant)
        found = (citation for step in cited for citation in self.citations_of(step, row))
        return list(dict.fromkeys(found))

    def citations_of(self, step: Step, row: int | None = None) -> Iterator[Citation]:
        def counts(mask: Array) -> bool:
            where = both(mask, self.active.get(step, NONE))
            return anywhere(where if row is None or where.shape[1] == 1 else where[:, row])

        library, symbol = self.scope.namespace.library, step.symbol
        if step.origin in ("defined", "value", "default") and counts(ALL):
            for cite in [branch.cite for branch, mask in step.branches if counts(mask)] or [""]:
                if citation := library.citation(symbol, cite):
                    yield citation

    @cached_property
    def extrapolated(self) -> set[Step]:
        """The steps that are outside a range in some row, and all that is computed from them."""
        users: dict[Step, list[Step]] = {}
        for step in self.active:
            for other, mask in (*step.needs, *step.later):
                if mask.any():
                    users.setdefault(other, []).append(step)
        outside = (finding.step for finding in self.found("range"))
        return set(reachable(outside, lambda step: users.get(step, ())))


def _texts(found: Sequence[Finding], row: int | None) -> list[str]:
    texts = (f.message(int(any_item(f.mask).argmax()) if row is None else row) for f in found)
    return list(dict.fromkeys(texts))


def _missing(found: Sequence[Finding], roots: Sequence[Step]) -> str:
    def named(finding: Finding) -> str:
        step, symbol = finding.step, finding.step.symbol
        hint = " | ".join(symbol.choices) or ("" if step.unit.text == "1" else step.unit.text)
        hint = f"a list of {', '.join(symbol.fields)}" if symbol.fields else hint
        about = ", ".join(filter(None, (symbol.about, hint)))
        opener = step.scope.opener
        inside = f" in the 'with' of {opener.id}" if opener else ""
        return f"{step.name}{f' ({about})' if about else ''}{inside}"

    names = list(dict.fromkeys(map(named, found)))
    needs = roots[0].needs if len(roots) == 1 else ()
    own = (s for s, _ in needs if s.origin == "defined" and s.scope is roots[0].scope)
    ways = [step.name for step in own if step.unknown.any()]
    cure = f"; or give {', '.join(dict.fromkeys(ways))} directly" if ways else ""
    return f"missing input{'s' if len(names) > 1 else ''}: {'; '.join(names)}{cure}"
