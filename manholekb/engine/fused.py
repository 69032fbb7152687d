"""Fusing a symbol and its limits into one straight-line function, for speed alone.

The function returns None whenever anything is in doubt: a limit, a value that is not finite, a
branch that refuses. The caller then evaluates step by step, which decides and explains. As in
`arithmetic`, no text from a spec enters the source.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from manholekb.cache import remember
from manholekb.engine import arithmetic
from manholekb.engine.arithmetic import TOLERANCE, leaves, template
from manholekb.engine.inputs import read_own
from manholekb.engine.namespace import Namespace
from manholekb.spec.model import Binding, Cases, Solves, Symbol, Use
from manholekb.spec.parser import ARITHMETIC
from manholekb.spec.tree import Binary, Call, Compare, Formula, Name, Node, Number, Unary, bare
from manholekb.units.unit import Unit

_MAX_LINES = 2000
_NEWTON_STEPS = 12
#: Newton's method squares the error, so a step this small leaves only rounding.
_NEWTON_DONE = 1e-8


class Unsupported(Exception):
    """This symbol is left to the step-by-step evaluation."""


class _Missing(Unsupported):
    """An input is not given. A limit that needs it goes unchecked."""


@dataclass(eq=False)
class _Frame:
    namespace: Namespace
    values: dict[str, str]
    outer: "_Frame | None" = None
    bindings: Mapping[str, Binding] = field(default_factory=dict)
    checked: set[str] = field(default_factory=set)


class Program:
    """The source for floats, or for one-dimensional `arrays`, with arguments a0, a1..."""

    def __init__(self, arrays: bool) -> None:
        self.arrays = arrays
        self.lines: list[str] = []
        self.computed: list[str] = []
        self.shows: dict[str, set[str]] = {}
        self.words: dict[str, str] = {}
        self.pending: list[tuple[_Frame, Symbol]] = []

    def build(
        self,
        namespace: Namespace,
        name: str,
        units: Mapping[str, Unit],
        fixed: Mapping[str, float | str],
        to: Unit,
    ) -> list[str]:
        """The body of the function. It ends by setting `result`, or by raising `Doubt`."""
        values = {other: self.constant(value) for other, value in fixed.items()}
        for n, (other, unit) in enumerate(units.items()):
            values[other] = self.let(_to_si(f"a{n}", unit))
        result = self.symbol(_Frame(namespace, values), name)
        while self.pending:
            self.limits(*self.pending.pop())
        self.require_finite([values[other] for other in units])
        return [*self.lines, f"result = {_from_si(result, to)}"]

    def require_finite(self, arguments: Sequence[str]) -> None:
        """Test as few values as will show any NaN or infinity among them all."""
        if not self.arrays:
            shown = {inner for value in self.computed for inner in self.shows.get(value, ())}
            self.guard(f"-inf < {' + '.join(v for v in self.computed if v not in shown)} < inf")
            return
        # numpy raises for any that it makes. Values whose extremes are known cost nothing to test.
        free = [v for v in self.shows if f"most_{v} = most({v})" in self.lines]
        shown = {inner for value in free for inner in self.shows[value]}
        for value in (*free, *(argument for argument in arguments if argument not in shown)):
            low, high = (self.extreme(end, value) for end in ("least", "most"))
            self.guard(f"-inf < {low} <= {high} < inf")

    def showing(self, frame: _Frame, node: Node) -> set[str]:
        """The values that, if not finite, leave a formula not finite either."""
        match node := bare(node):
            case Name(name) if name in frame.values:
                return {frame.values[name], *self.shows.get(frame.values[name], ())}
            case Binary("+" | "-" | "*") | Unary() | Call("sqrt" | "abs"):
                return {value for child in node.children for value in self.showing(frame, child)}
            case Binary("/", left) | Binary("^", left, Number("2" | "3", None)):
                return self.showing(frame, left)
        return set()

    def define(self, source: str, **more: Any) -> Callable[..., Any]:
        """The function `fused` that a source defines round the body."""
        names = dict(arithmetic.ARRAYS if self.arrays else arithmetic.FLOATS)
        names |= {key: word for word, key in self.words.items()}
        names |= {"inf": math.inf, "range": range, "difference": arithmetic.difference}
        names |= {"where": np.where, "every": _every, "least": _least, "most": _most, **more}
        names["float64"] = np.float64
        names |= {"Doubt": ValueError, "Doubts": (ArithmeticError, ValueError)}
        exec(source, names)
        function: Callable[..., Any] = names["fused"]
        return function

    def constant(self, value: float | str) -> str:
        if isinstance(value, str):
            return self.words.setdefault(value, f"word{len(self.words)}")
        # A numpy float raises where a Python float would overflow in silence.
        return f"{'float64' * self.arrays}({float(value)!r})"

    def let(self, source: str, number: bool = True) -> str:
        if len(self.lines) > _MAX_LINES:
            raise Unsupported
        name = source if source.isidentifier() else f"v{len(self.lines)}"
        if name != source:
            self.lines.append(f"{name} = {source}")
        if number and name not in self.computed and name not in self.words.values():
            self.computed.append(name)
        return name

    def extreme(self, end: str, value: str) -> str:
        """One pass over an array serves all of its limits on that side."""
        if not self.arrays or not value.isidentifier():
            return value
        if (line := f"{end}_{value} = {end}({value})") not in self.lines:
            self.lines.append(line)
        return f"{end}_{value}"

    def every(self, condition: str) -> str:
        return f"every({condition})" if self.arrays else f"({condition})"

    def guard(self, condition: str) -> None:
        if (line := f"if not {self.every(condition)}: raise Doubt") not in self.lines:
            self.lines.append(line)

    def symbol(self, frame: _Frame, name: str) -> str:
        symbol, kind = frame.namespace.symbols[name], frame.namespace.kind(name)
        if kind.over or kind.is_list:
            raise Unsupported
        if name not in frame.values:
            binding = frame.bindings.get(name)
            if frame.outer and isinstance(binding, Formula) and not kind.choices:
                frame.values[name] = self.let(self.tree(frame.outer, binding.tree))
            elif binding:
                raise Unsupported
            elif frame.outer and symbol is frame.namespace.library.constants.get(name):
                return self.symbol(frame.outer, name)
            else:
                frame.values[name] = self.definition(frame, symbol, kind.unit)
        if name not in frame.checked:
            frame.checked.add(name)
            self.pending.append((frame, symbol))
        return frame.values[name]

    def definition(self, frame: _Frame, symbol: Symbol, unit: Unit) -> str:
        def result(formula: Formula) -> str:
            source = self.tree(frame, formula.tree, symbol.fitted_in)
            return self.let(_to_si(source, unit) if symbol.fitted_in else source)

        match symbol.definition:
            case None if symbol.instead:
                pass
            case None if own := read_own(symbol):
                return self.constant(own[symbol.name].value.item())
            case None:
                raise _Missing
            case _ if frame.namespace.kind(symbol.name).choices:
                pass
            case Formula() as formula:
                if (found := result(formula)) not in frame.values.values():
                    self.shows[found] = self.showing(frame, formula.tree) - {found}
                return found
            case Cases(branches):
                found = self.constant(0.0)
                covered = "False"
                for branch in reversed(branches):
                    value = self.certain(result, branch.expr) if branch.expr else found
                    when = (
                        self.certain(self.tree, frame, branch.when.tree) if branch.when else "True"
                    )
                    when = self.let(when, number=False)
                    found = self.let(self.choose(when, value, found))
                    covered = self.let(self.choose(when, str(bool(branch.expr)), covered), False)
                self.guard(covered)
                return found
            case Solves(guess=Formula() as guess) as solves:
                return self.newton(frame, symbol.name, solves, guess)
            case Use(_, bindings, _, None):
                inner, name = frame.namespace.target(symbol)
                return self.symbol(_Frame(inner, {}, frame, bindings), name)
        raise Unsupported

    def certain(self, part: Callable[..., str], *arguments: Any) -> str:
        """A part that counts in some rows only, so that a missing input decides nothing."""
        try:
            return part(*arguments)
        except _Missing:
            raise Unsupported from None

    def choose(self, when: str, then: str, otherwise: str) -> str:
        if when == "True":
            return then
        arrays = f"where({when}, {then}, {otherwise})"
        return arrays if self.arrays else f"({then} if {when} else {otherwise})"

    def limits(self, frame: _Frame, symbol: Symbol) -> None:
        for limit in symbol.limits:
            node, refuses = bare(limit.when.tree), limit.kind in ("domain", "valid")
            if limit.kind == "plausible" and set(limit.when.names) <= frame.values.keys():
                continue
            try:
                if not refuses or not isinstance(node, Compare):
                    parts = [self.tree(frame, node)]
                else:
                    parts = self.comparisons(frame, node, exact=False)
            except _Missing:
                continue
            for part in parts if refuses else ():
                self.guard(part)

    def tree(self, frame: _Frame, node: Node, fitted_in: Mapping[str, Unit] | None = None) -> str:
        match node := bare(node):
            case Name(word) if id(node) in frame.namespace.words:
                return self.constant(word)
            case Name(name) if name != "pi":
                value = self.symbol(frame, name)
                return (
                    _from_si(value, fitted_in[name]) if fitted_in and name in fitted_in else value
                )
            case Compare():
                return f"({' & '.join(self.comparisons(frame, node, exact=True))})"
            case Unary("not", operand):
                return f"({self.tree(frame, operand)} ^ True)"
            case Binary("and" | "or" as op, left, right):
                sides = self.tree(frame, left), self.certain(self.tree, frame, right)
                return f"({sides[0]} {'&' if op == 'and' else '|'} {sides[1]})"
            case Call(name) if name not in ARITHMETIC:
                raise Unsupported
            case Binary("-", left, right):
                a, b = (self.tree(frame, side, fitted_in) for side in (left, right))
                return f"difference({a}, {b})"
        return template(node).format(*(self.tree(frame, x, fitted_in) for x in leaves(node)))

    def comparisons(self, frame: _Frame, node: Compare, exact: bool) -> list[str]:
        """One condition for each sign. Unless `exact`, it need only imply the tolerant one."""
        trees = [bare(operand) for operand in node.operands]
        values = [self.tree(frame, tree) for tree in trees]
        if any(value in self.words.values() for value in values):
            return [
                f"({a} {op} {b})" for op, a, b in zip(node.ops, values, values[1:], strict=False)
            ]
        values = [
            v if isinstance(t, Number) else self.let(v) for v, t in zip(values, trees, strict=True)
        ]
        found = []
        for n, op in enumerate(node.ops):
            a, b = values[n : n + 2]
            known = [arithmetic.number_value(t) for t in trees[n : n + 2] if isinstance(t, Number)]
            if known and not exact and op not in ("==", "!="):
                ends = ("most", "least") if "<" in op else ("least", "most")
                a, b = self.extreme(ends[0], a), self.extreme(ends[1], b)
            margin = repr(TOLERANCE * abs(known[0])) if known else f"{TOLERANCE}*abs({b})"
            if op in ("==", "!="):
                found.append(f"(abs({a} - {b}) {'<=' if op == '==' else '>'} {margin})")
            elif margin == "0.0" or (not exact and "=" in op):
                found.append(f"({a} {op} {b})")
            elif isinstance(trees[n], Number):
                found.append(f"({a} {'+' if op in ('<', '>=') else '-'} {margin} {op} {b})")
            else:
                found.append(f"({a} {op} {b} {'-' if op in ('<', '>=') else '+'} {margin})")
        return found

    def newton(self, frame: _Frame, name: str, solves: Solves, guess: Formula) -> str:
        residual = Binary("-", *bare(solves.equation.tree).children)
        others = [leaf for leaf in leaves(residual) if leaf != Name(name)]
        named = frame.namespace.names_in(residual)
        if name in frame.namespace.closure(other for other in named if other != name):
            raise Unsupported
        steps = remember(f"newton {name} {residual!r}", lambda: _newton(residual, name, others))
        if not steps:
            raise Unsupported
        values = [self.let(self.tree(frame, leaf)) for leaf in others]
        low, high = (self.let(self.tree(frame, bound.tree)) for bound in solves.between)
        x = self.let(f"({self.tree(frame, guess.tree)})")
        self.lines += [
            f"for _ in range({_NEWTON_STEPS}):",
            *(f"    {line.format(x, *values)}" for line in steps),
            f"    {x} = {x} - step",
            f"    if {self.every(f'abs(step) <= {_NEWTON_DONE}*abs({x})')}: break",
            "else: raise Doubt",
        ]
        self.guard(f"({low} <= {x}) & ({x} <= {high})")
        return x


def _newton(residual: Node, name: str, others: Sequence[Node]) -> list[str]:
    from manholekb.engine.symbolic import newton_step

    return newton_step(residual, [Name(name), *others])


def _every(condition: Any) -> bool:
    return condition if condition.__class__ is bool else condition.all()


def _least(values: Any) -> float:
    """NaN if there is one. `argmin` is quicker than `min`."""
    return float(values[values.argmin()] if getattr(values, "ndim", 0) else values)


def _most(values: Any) -> float:
    return float(values[values.argmax()] if getattr(values, "ndim", 0) else values)


def _to_si(source: str, unit: Unit) -> str:
    scaled = source if unit.factor == 1 else f"({source}*{unit.factor!r})"
    return f"({scaled} + {unit.offset!r})" if unit.offset else scaled


def _from_si(source: str, unit: Unit) -> str:
    shifted = f"({source} - {unit.offset!r})" if unit.offset else source
    return shifted if unit.factor == 1 else f"({shifted}/{unit.factor!r})"
