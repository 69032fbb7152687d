"""Evaluating the symbols of a namespace for given values. Each `use` opens an inner scope."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from manholekb.engine.bindings import fields_by_name
from manholekb.engine.formulas import Reader
from manholekb.engine.inputs import Array, Given, read_own
from manholekb.engine.namespace import Namespace
from manholekb.engine.roots import solve_equation
from manholekb.engine.steps import ALL, BLANK, NONE, Step, at
from manholekb.engine.tables import look_up
from manholekb.errors import SpecError
from manholekb.spec.model import Binding, Cases, Erratum, Instead, Solves, Symbol, Table, Use
from manholekb.spec.tree import Formula, Node

MAX_STEPS = 100_000


@dataclass
class Run:
    """What all the scopes of one evaluation share.

    `printed` holds the errata whose printed form is wanted, or is True for all. `varied` replaces
    a symbol's own value or default, keyed by `(id,)`, or a table cell, keyed by `(id, *cell.at)`.
    """

    extrapolate: bool = False
    printed: bool | Collection[Erratum] = False
    varied: Mapping[tuple[str, ...], Array] = field(default_factory=dict)
    sampling: bool = False
    steps: int = 0


@dataclass(eq=False)
class Scope:
    """`opener` is the `use` step that made this scope, and `bindings` are its `with`.

    Evaluate under `numpy.errstate(all="ignore")`, as `Outcome` does.
    """

    namespace: Namespace
    given: Mapping[str, Given]
    run: Run = field(default_factory=Run)
    opener: Step | None = None
    bindings: Mapping[str, Binding] = field(default_factory=dict)
    steps: dict[str, Step] = field(default_factory=dict, repr=False)
    inners: dict[object, "Scope"] = field(default_factory=dict, repr=False)
    #: In a trial: the scope that it stands in for, and the names that differ from it.
    shared: "tuple[Scope, Collection[str]] | None" = None

    def step(self, name: str) -> Step:
        """The step of a symbol, evaluated the first time that it is asked for."""
        if name not in self.steps:
            if self.shared and name not in self.shared[1]:
                return self.shared[0].step(name)
            self.steps.setdefault(name, self._evaluate(name))
        return self.steps[name]

    def part(self, formula: Formula, symbol: Symbol | None = None) -> Step:
        """A step for a condition or a formula that has been checked but defines no symbol."""
        symbol = symbol or Symbol(formula.text, "", formula.place or self.namespace.spec.place)
        step = Step(self, symbol, "part", formula=formula)
        step.value = Reader(self, step).value(formula.tree)
        return self.finish(step)

    def cite(self, symbol: Symbol, cite: str = "") -> str:
        """Where a symbol comes from, for a message."""
        return str(self.namespace.library.citation(symbol, cite) or symbol.id)

    def values_in(self, nodes: Iterable[Node], item: int, row: int) -> str:
        """`x = 1 m, y = 2 m`, for the symbols that have been evaluated among those named."""
        names = dict.fromkeys(name for node in nodes for name in self.namespace.names_in(node))
        steps = [self.steps[name] for name in names if name in self.steps]
        shown = [s for s in steps if not s.symbol.fields and item < (s.items or item + 1)]
        pairs = ((step.name, step.shown(item, row, 6)) for step in shown)
        return ", ".join(f"{name} = {text}" for name, text in pairs if "nan" not in text.split())

    def dependents(self, name: str, among: Iterable[str]) -> set[str]:
        """The symbol, and those that these names need and that are computed from it."""
        fixed = {*self.given, *self.bindings, name}
        closure = partial(self.namespace.closure, given=fixed)
        return {other for other in closure(among) if name in closure([other])} | {name}

    def trial(self, name: str, value: Given, moving: Collection[str]) -> "Scope":
        given = {**self.given, name: value}
        return replace(self, given=given, steps={}, inners={}, shared=(self, moving))

    def _evaluate(self, name: str) -> Step:
        symbol = self.namespace.symbols[name]
        kind = self.namespace.kinds.get(name) or self.namespace.kind(name)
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
        elif self.opener and symbol is self.namespace.library.constants.get(name):
            return self.opener.scope.step(name)
        else:
            self._own(step, self.step(head).symbol if symbol.list_name else self._form(step))
        if kind.choices and step.value.dtype.kind != "U":
            step.value = np.array([[""]])
        elif kind.choices:
            other = ~np.isin(step.value, kind.choices) & ~step.undecided
            text = f"{step.id} covers only {', '.join(kind.choices)}"
            step.report("gap", other, text, partial(at, step.value))
        return self.finish(step)

    def finish(self, step: Step) -> Step:
        """Report arithmetic that failed, and blank the value wherever there is none."""
        if step.invalid is not NONE:
            trees = [f.tree for f in ([step.formula] if step.formula else step.symbol.formulas())]
            text = f"{step.id} has no real, finite value; check the inputs"
            scope = self.opener.scope if self.opener and step.origin == "bound" else self
            detail = partial(scope.values_in, trees)
            step.report("invalid", step.invalid & ~step.undecided, text, detail)
        if step.undecided is not NONE and step.value.dtype.kind != "b":
            blank = "" if step.value.dtype.kind == "U" else np.nan
            step.value = np.where(step.undecided, blank, step.value)
        if step.items is not None and len(step.value) != step.items:
            step.value = np.broadcast_to(step.value, (step.items, step.value.shape[1]))
        return step

    def _form(self, step: Step) -> Symbol:
        """The adopted form of the step's symbol, or the printed one if that is wanted."""
        wanted = self.run.printed
        for erratum in step.symbol.errata:
            if erratum.printed and (wanted if isinstance(wanted, bool) else erratum in wanted):
                step.printed, step.symbol = (
                    erratum,
                    replace(erratum.printed, errata=step.symbol.errata),
                )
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
        if symbol.instead and blank.any():
            blank = self._instead(step, symbol.instead, blank)
        if not blank.any():
            return
        if default := None if symbol.fields else read_own(symbol).get(step.name):
            value = self.run.varied.get((step.id,), default.value)
            step.value = value if blank.all() else np.where(blank, value, step.value)
            if blank.all():
                step.origin, step.given = "default", default
            if symbol.default is not None:
                typed = default.typed[0]
                text = typed if typed[-1:].isalpha() else replace(step, value=value).shown()
                step.report("note", blank, f"{step.id} was not given, and is taken as {text}.")
        else:
            step.origin = "missing" if blank.all() else step.origin
            step.report("missing", blank & ~step.unknown, step.name)

    def _instead(self, step: Step, instead: Instead, blank: Array) -> Array:
        """Work out an input from others where they are given. Returns where it is still blank."""
        holds = self.part(instead.when, step.symbol)
        taken = blank & holds.value & ~holds.undecided
        if taken.any():
            step.value = np.where(taken, self.result(step, instead.expr, taken), step.value)
            if taken.all():
                step.origin, step.given = "defined", None
                step.symbol = replace(step.symbol, definition=instead.expr)
        return blank & ~taken

    def _own(self, step: Step, symbol: Symbol) -> None:
        match symbol.definition:
            case None if symbol.value is not None or (symbol.fields and symbol.default is not None):
                values = read_own(symbol)
                if (step.id,) in self.run.varied:
                    varied = replace(values[step.name], value=self.run.varied[step.id,])
                    values = {step.name: varied}
                self._given(step, values)
                step.origin = "value" if step.origin == "given" else step.origin
            case None:
                self._fill(step, ALL)
            case Formula() as formula:
                step.value = self.result(step, formula, ALL)
            case Cases() as cases:
                self._cases(step, cases)
            case Table() as table:
                step.value = look_up(step, table)
            case Solves() as solves:
                solve_equation(step, solves)
            case Use() as use if use.equals:
                from manholekb.engine.search import solve_step

                solve_step(step, use)
            case Use() as use:
                inner, name = self.namespace.target(symbol)
                scope = Scope(inner, {}, self.run, step, use.bindings)
                step.inner = self.inners.setdefault((inner, repr(use.bindings)), scope).step(name)
                step.value = step.need(step.inner, ALL)

    def result(self, step: Step, formula: Formula, mask: Array) -> Array:
        """The value of one of a step's formulas, in SI."""
        fitted_in = step.symbol.fitted_in
        value = Reader(self, step, fitted_in).value(formula.tree, mask)
        return step.unit.to_si(value) if fitted_in else value

    def _cases(self, step: Step, cases: Cases) -> None:
        rest, tried = ALL, list[Node]()
        detail = partial(self.values_in, tried)
        for branch in cases.branches:
            taken = rest
            if branch.when:
                tried.append(branch.when.tree)
                holds = Reader(self, step).value(branch.when.tree, rest)
                decided = rest & ~step.undecided & ~step.invalid
                taken, rest = decided & holds, decided & ~holds
            if taken.any():
                step.branches.append((branch, taken))
                if branch.expr:
                    value = self.result(step, branch.expr, taken)
                    step.value = (
                        value if step.value is BLANK else np.where(taken, value, step.value)
                    )
                else:
                    where = self.cite(step.symbol, branch.cite)
                    step.report("gap", taken, f"{branch.refuse.rstrip('.')} ({where})", detail)
            if not branch.when or not rest.any():
                return
        step.report("gap", rest, f"no branch of {step.id} covers this", detail)

    def _bound(self, step: Step, binding: Binding) -> None:
        assert self.opener
        outer, symbol = self.opener.scope, step.symbol
        reader, key = Reader(outer, step), step.name.rpartition(".")[2]
        step.origin = "bound"
        if isinstance(binding, Formula) and (symbol.fields or symbol.list_name):
            binding = fields_by_name(outer.namespace, binding)
        if isinstance(binding, Formula):
            step.formula, step.value = binding, reader.value(binding.tree)
        elif symbol.fields and isinstance(binding, tuple):
            step.items, step.value = len(binding), np.zeros((1, 1))
        elif symbol.fields and not isinstance(binding, tuple):
            overs = (outer.namespace.kind_of(formula).over for formula in binding.values())
            step.need(outer.step(next(filter(None, overs))), ALL)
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
