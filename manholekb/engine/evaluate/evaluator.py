"""Evaluating a symbol: from what is given, from a `with`, or by its own definition."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial, reduce

import numpy as np

from manholekb.engine.evaluate.formulas import Reader, part, result
from manholekb.engine.evaluate.search import solve_step
from manholekb.engine.evaluate.steps import (
    ALL,
    BLANK,
    NONE,
    Scope,
    Step,
    anywhere,
    at,
    both,
    unless,
)
from manholekb.engine.evaluate.tables import look_up
from manholekb.engine.maths.roots import settled
from manholekb.engine.resolve.inputs import Array, Given
from manholekb.engine.resolve.namespace import Link
from manholekb.engine.resolve.resolved import Lookup, Resolved
from manholekb.engine.resolve.uses import followed
from manholekb.errors import SpecError
from manholekb.spec.model import Binding, Cases, Instead, Solves
from manholekb.spec.tree import Formula, bare

MAX_STEPS = 100_000


class Evaluator(Scope):
    """The scope that evaluates. Compiled functions are tested against it."""

    def evaluate(self, symbol: Resolved) -> None:
        name, kind = symbol.name, symbol.kind
        if symbol.broken:
            self.namespace.verify([name])
        self.run.steps += 1
        if self.run.steps > MAX_STEPS:
            message = f"this takes more than {MAX_STEPS} steps; nest fewer 'use' and 'solves'"
            raise SpecError(message, symbol.place)
        step, head = Step(self, symbol, "defined", kind.unit), symbol.list_name or name
        if kind.over and kind.over != name:
            listed = self.step(kind.over)
            step.need(listed, NONE if listed.origin == "defined" else ALL)
        if head in self.given:
            self._given(step, self.given)
        elif head in self.bindings:
            self._bound(step, self.bindings[head])
        elif self.opener and symbol.is_constant:
            self.steps[name] = self.opener.scope.step(name)
            return
        else:
            self._own(step, self.step(head).symbol if symbol.list_name else self._form(step))
        if kind.choices and step.value.dtype.kind != "U":
            step.value = np.array([[""]])
        elif kind.choices:
            word, text = step.value, f"{step.id} covers only {', '.join(kind.choices)}"
            covered = reduce(np.logical_or, [word == choice for choice in kind.choices])
            other = unless(~covered, step.undecided)
            step.report("gap", other, text, lambda item, row: {name: at(word, item, row)})
        self.steps.setdefault(name, step.finish())

    def _form(self, step: Step) -> Resolved:
        """The adopted form of the step's symbol, or the printed one if that is wanted."""
        wanted = self.run.printed
        for erratum in step.symbol.errata:
            asked = wanted if isinstance(wanted, bool) else erratum in wanted
            if asked and isinstance(form := erratum.printed, Resolved):
                step.printed, step.symbol = erratum, replace(form, errata=step.symbol.errata)
                break
        return step.symbol

    def _given(self, step: Step, values: Mapping[str, Given]) -> None:
        step.origin, step.given = "given", values.get(step.name)
        if step.given:
            step.value = step.given.value
            if step.symbol.fields or len(step.value) != 1:
                step.items = len(step.value)
        self._fill(step, step.value == "" if step.value.dtype.kind == "U" else np.isnan(step.value))

    def _fill(self, step: Step, blank: Array) -> None:
        """Where there is no value, take the default or report the input as missing."""
        symbol = step.symbol
        if step.items is not None:
            blank = blank & np.ones((step.items, 1), bool)
        if symbol.instead and anywhere(blank):
            blank = self._instead(step, symbol.instead, blank)
        if not anywhere(blank):
            return
        if default := None if symbol.fields else symbol.preset.get(step.name):
            value = self.run.varied.get((step.id,), default.value)
            step.value = value if blank.all() else np.where(blank, value, step.value)
            if blank.all():
                step.origin, step.given = "default", default
            if symbol.default is not None and not symbol.quiet:
                typed = default.typed[0]
                text = typed if typed[-1:].isalpha() else replace(step, value=value).shown()
                step.report("note", blank, f"{step.id} was not given, and is taken as {text}.")
        else:
            step.origin = "missing" if blank.all() else step.origin
            step.report("missing", blank & ~step.unknown, step.name)

    def _instead(self, step: Step, instead: Instead, blank: Array) -> Array:
        """Work out an input from others where they are given. Returns where it is still blank."""
        holds = part(self, instead.when, step.symbol)
        taken = blank & holds.value & ~holds.undecided
        if taken.any():
            step.value = np.where(taken, result(step, instead.expr, taken), step.value)
            if taken.all():
                step.origin, step.given = "defined", None
                step.symbol = replace(step.symbol, definition=instead.expr)
        return blank & ~taken

    def _own(self, step: Step, symbol: Resolved) -> None:
        match symbol.definition:
            case None if symbol.value is not None or (symbol.fields and symbol.default is not None):
                values = symbol.preset
                if (step.id,) in self.run.varied:
                    varied = replace(values[step.name], value=self.run.varied[step.id,])
                    values = {step.name: varied}
                self._given(step, values)
                step.origin = "value" if step.origin == "given" else step.origin
            case None:
                self._fill(step, ALL)
            case Formula() as formula:
                step.value = result(step, formula, ALL)
            case Cases() as cases:
                self._cases(step, cases)
            case Lookup() as table:
                step.value = look_up(step, table)
            case Solves() as solves:
                _solve_equation(step, solves)
            case Link() as use:
                self._use(step, use)

    def _use(self, step: Step, use: Link) -> None:
        scope: Scope = Evaluator(use.namespace, {}, self.run, step, use.passed, self.stack)
        if use.equals:
            return solve_step(step, use, scope.afresh({}))
        scope = self.inners.setdefault((use.namespace, repr(use.bindings)), scope)
        if scope.opener and scope.opener.name == step.name:
            scope.opener = step  # in place of an attempt that the stack put off
        step.inner = scope.step(use.name)
        step.value = step.need(step.inner, ALL)

    def _cases(self, step: Step, cases: Cases) -> None:
        rest, tried = ALL, list[Formula]()
        detail = partial(self.values_in, tried)
        for branch in cases.branches:
            taken = rest
            if branch.when:
                tried.append(branch.when)
                holds = Reader(self, step).value(branch.when.tree, rest)
                decided = unless(unless(rest, step.undecided), step.invalid)
                taken, rest = both(decided, holds), unless(decided, holds)
            if anywhere(taken):
                step.branches.append((branch, taken))
                if branch.expr:
                    value = result(step, branch.expr, taken)
                    first = step.value is BLANK
                    step.value = value if first else np.where(taken, value, step.value)
                else:
                    where = self.cite(step.symbol, branch.cite)
                    step.report("gap", taken, f"{branch.refuse.rstrip('.')} ({where})", detail)
            if not branch.when or not anywhere(rest):
                return
        step.report("gap", rest, f"no branch of {step.id} covers this", detail)

    def _bound(self, step: Step, binding: Binding) -> None:
        assert self.opener
        outer, symbol = self.opener.scope, step.symbol
        reader, key = Reader(outer, step), step.name.rpartition(".")[2]
        step.origin = "bound"
        if isinstance(binding, Formula):
            step.formula, step.value = binding, reader.value(binding.tree)
        elif symbol.fields and isinstance(binding, tuple):
            step.items, step.value = len(binding), np.zeros((1, 1))
        elif symbol.fields:
            step.need(outer.step(followed(binding)), ALL)
            step.value = np.zeros((1, 1))
        elif not isinstance(binding, tuple):
            step.formula = binding.get(key)
            step.value = reader.value(step.formula.tree) if step.formula else BLANK
            self._fill(step, NONE if step.formula else ALL)
        elif binding:
            blank, rows = np.array([[""]]) if symbol.choices else BLANK, np.eye(len(binding)) > 0
            values = [
                reader.value(item[key].tree, row[:, None]) if key in item else blank
                for item, row in zip(binding, rows, strict=True)
            ]
            step.value = np.concatenate(np.broadcast_arrays(*values))
            self._fill(step, np.array([[key not in item] for item in binding]))


def _solve_equation(step: Step, solves: Solves) -> None:
    """Give the step the root of its equation."""
    scope, reader = step.scope, Reader(step.scope, step)
    low, high = (reader.value(bound.tree) for bound in solves.between)
    named = solves.equation.names
    moving = scope.namespace.dependents(step.name, named, [*scope.given, *scope.bindings])
    last = Step(scope, step.symbol, "part")

    def sides(x: Array) -> list[Array]:
        nonlocal last
        trial = scope.afresh({step.name: Given(x)}, shared=(scope, moving))
        last = Step(trial, step.symbol, "part")
        return [Reader(trial, last).value(side) for side in bare(solves.equation.tree).children]

    step.value = settled(sides, low, high)
    step.items = step.items if last.items is None else last.items
    step.unknown = step.unknown | last.unknown
    for name in named:
        if name not in moving:
            step.need(scope.step(name), ALL)
    reason = solves.otherwise or "its equation has no root for these inputs"
    step.invalid = NONE
    rootless = np.isnan(step.value) & ~step.undecided
    step.report("gap", rootless, f"{step.id}: {reason}", reason=reason)
    step.followers = [name for name in named if name in moving - {step.name}]
