"""Evaluating one formula for a step: arithmetic, conditions and the functions of lists."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from manholekb.engine.evaluate.steps import ALL, NONE, Scope, Step, any_item, anywhere, both
from manholekb.engine.maths.arithmetic import COMPARISONS, compiled, difference
from manholekb.engine.resolve.inputs import Array
from manholekb.engine.resolve.resolved import Resolved
from manholekb.errors import InputError
from manholekb.spec.model import Symbol

from manholekb.spec.tree import (  # isort: skip
    Binary, Call, Choice, Compare, Formula, Name, Node, Number, Unary, bare,
)  # fmt: skip
from manholekb.units import Unit

MAX_PAIRED = 50
_EXTREMES: dict[str, Any] = {"largest": (np.maximum, -np.inf), "smallest": (np.minimum, np.inf)}


def part(scope: Scope, formula: Formula, symbol: Resolved | None = None) -> Step:
    """A step for a resolved condition or formula that defines no symbol."""
    place = formula.place or scope.namespace.spec.place
    step = Step(scope, symbol or Resolved.of(Symbol(formula.text, "", place)), "part")
    step.formula, step.value = formula, Reader(scope, step).value(formula.tree)
    return step.finish()


def result(step: Step, formula: Formula, mask: Array) -> Array:
    """The value of one of a step's own formulas, in SI."""
    fitted_in = step.symbol.fitted_in
    value = Reader(step.scope, step, fitted_in).value(formula.tree, mask)
    return step.unit.to_si(value) if fitted_in else value


def value_of(scope: Scope, node: Node, **how: Any) -> Array:
    """The value of any part of a resolved formula. `how` holds other fields of a `Reader`."""
    scratch = Step(scope, Resolved.of(Symbol("", "", scope.namespace.spec.place)), "part")
    with np.errstate(all="ignore"):
        return Reader(scope, scratch, **how).value(node)


@dataclass
class Reader:
    """Evaluates trees in a scope, and records on `owner` each step that they use."""

    scope: Scope
    owner: Step
    fitted_in: Mapping[str, Unit] = field(default_factory=dict)
    #: Inside best_pair: the first and the second item of each pair, and the items that count.
    pairs: tuple[Array, Array, Array] | None = None

    def value(self, node: Node, mask: Array = ALL) -> Array:
        """The value of a tree. It counts only where `mask` holds."""
        match node := bare(node):
            case Name(name) if name != "pi":
                found = self.owner.need(self.scope.step(name), mask)
                return self.fitted_in[name].from_si(found) if name in self.fitted_in else found
            case Number():  # It is finite, or it would not have been resolved.
                return np.array([[node.si]])
            case Choice(word):
                return np.array([[word]])
            case Compare() | Unary("not") | Binary("and" | "or") | Call("given"):
                return self.condition(node, mask)
            case Call("first" | "second" as which, (inner,)):
                assert self.pairs
                keep = self.pairs[2]
                found = replace(self, pairs=None).value(inner, keep)
                return np.broadcast_arrays(found, keep)[0][self.pairs[which == "second"]]
            case Call(is_leaf=True):
                return self.owner.need(self.reduction(node), mask)
            case Binary("-", left, right):
                found = difference(self.value(left, mask), self.value(right, mask))
            case _:
                found = compiled(node)(*[self.value(leaf, mask) for leaf in node.leaves])
        found = np.atleast_2d(found)
        if np.count_nonzero(finite := np.isfinite(found)) < finite.size:
            self.owner.invalid = self.owner.invalid | self.owner.own(mask & ~finite)
        return found

    def condition(self, node: Node, mask: Array) -> Array:
        match node:
            case Call(_, (argument,)):
                asked = self.scope.step(argument.names[0])
                if asked.items is not None and not (self.owner.reduces or asked.symbol.fields):
                    self.owner.items = asked.items
                return ~asked.unknown
            case Unary(_, operand):
                return ~self.value(operand, mask)
            case Binary(op, left, right):
                first = self.value(left, mask)
                rest = both(mask, first if op == "and" else ~first)
                if not anywhere(rest):
                    return first
                second = self.value(right, rest)
                return first & second if op == "and" else first | second
        assert isinstance(node, Compare)
        values, holds = [self.value(operand, mask) for operand in node.operands], ALL
        for op, a, b in zip(node.ops, values, values[1:], strict=False):
            named = a.dtype.kind == "U"
            holds = both(holds, (a == b) == (op == "==") if named else COMPARISONS[op](a, b))
        return holds

    def reduction(self, node: Call) -> Step:
        """The step of a function that reduces a list to one value."""
        step = Step(self.scope, self.owner.symbol, "part", reduces=True)
        reader = Reader(self.scope, step, self.fitted_in)
        listed = self.scope.step(node.over)
        step.need(listed, NONE if listed.origin == "defined" else ALL)
        keep = np.ones((len(listed.value), 1), bool)
        if node.name == "item":
            position = node.args[1].kind.constant
            keep = np.arange(1, len(keep) + 1)[:, None] == position
        if node.where:
            keep = keep & Reader(self.scope, step).value(node.where, keep)
        if node.name == "count":
            step.value = keep.sum(axis=0, keepdims=True).astype(float)
        elif node.name == "best_pair":
            step.value = reader.best_pair(node, keep)
        else:
            gather, start = _EXTREMES.get(node.name, (np.add, 0.0))
            values = np.where(keep, reader.value(node.args[0], keep), start)
            step.value = gather.reduce(values, axis=0, keepdims=True, initial=start)
            if node.name != "sum":
                text = f"{step.id} takes {node.name}(...) of '{node.over}', which has no such item"
                step.report("invalid", ~any_item(keep) & ~step.undecided, text)
        return step.finish()

    def best_pair(self, node: Call, keep: Array) -> Array:
        if len(keep) > MAX_PAIRED:
            most = f"at most {MAX_PAIRED} items"
            raise InputError(f"{self.owner.id}: best_pair takes a list of {most}")
        first, second = np.nonzero(~np.eye(len(keep), dtype=bool))
        paired = keep[first] & keep[second]
        reader = replace(self, pairs=(first, second, keep & any_item(paired)))
        value, score = (reader.value(node.args[n], paired) for n in (0, -1))
        best = np.where(paired, score, -np.inf).max(axis=0, keepdims=True, initial=-np.inf)
        tied = paired & COMPARISONS["=="](score, best)
        found = np.where(tied, value, -np.inf).max(axis=0, keepdims=True, initial=-np.inf)
        return np.where(any_item(paired), found, 0.0)
