"""Compiling one formula: arithmetic, conditions and the functions of lists.

A list is written out item by item, and a choice is a number. So no text from a spec enters the
source.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial, reduce
from itertools import permutations

from manholekb.engine.compile.program import NoValue, Program, Value, written
from manholekb.engine.maths.arithmetic import TOLERANCE, template
from manholekb.spec.tree import Binary, Call, Choice, Compare, Name, Node, Number, Unary, bare
from manholekb.units import Unit

#: The item of its list that a formula is for; inside best_pair, the two.
Item = int | tuple[int, int]
#: The side to which the tolerance moves what a value is compared with.
_SLACK = {"<": -1, "<=": 1, ">": 1, ">=": -1}


@dataclass(eq=False)
class Writer(ABC):
    """Writes the formulas of one scope into a program. `words` numbers the choices met so far."""

    program: Program
    words: dict[str, float] = field(default_factory=dict)

    @abstractmethod
    def symbol(self, name: str, item: int = 0) -> Value: ...

    @abstractmethod
    def count(self, listed: str) -> int: ...

    def word(self, word: str) -> float:
        return self.words.setdefault(word, float(len(self.words)))

    def value(self, node: Node, item: Item, fitted_in: Mapping[str, Unit] | None = None) -> Value:
        program, part = self.program, partial(self.value, item=item, fitted_in=fitted_in)
        match node := bare(node):
            case Choice(word):
                return self.word(word)
            case Name(name) if name != "pi":
                found = self.symbol(name, item if isinstance(item, int) else 0)
                unit = fitted_in and fitted_in.get(name)
                return self.from_si(found, unit) if unit else found
            case Compare(operands, ops):
                values = [part(operand) for operand in operands]
                test = self.exactly if operands[0].kind.choices else self.compare
                tests = map(test, ops, values, values[1:])
                return reduce(partial(program.let, "{} & {}"), tests)
            case Unary("not", operand):
                return program.let("{} ^ True", part(operand))
            case Binary("and", left, right):
                return program.choose(part(left), partial(part, right), lambda: False, False)
            case Binary("or", left, right):
                return program.choose(part(left), lambda: True, partial(part, right), False)
            case Call("given", (argument,)):
                return program.attempt(partial(part, argument))
            case Call("first" | "second" as which, (inner,)) if isinstance(item, tuple):
                return self.value(inner, item[which == "second"], fitted_in)
            case Call(is_leaf=True):
                return self.reduction(node, partial(self.value, fitted_in=fitted_in))
            case Binary("-", left, right):
                return self.difference(part(left), part(right))
        leaves = {leaf: part(leaf) for leaf in node.leaves}
        found, *shown = (self.arithmetic(one, leaves) for one in (node, *_showing(node)))
        return program.finite(found, shown)

    def arithmetic(self, node: Node, leaves: Mapping[Node, Value]) -> Value:
        """Arrays take one operation to a line, so that none is done twice."""
        if (node := bare(node)) in leaves:
            return leaves[node]
        if self.program.arrays and node.leaves:
            parts = {Name(str(n)): child for n, child in enumerate(node.children)}
            leaves = {name: self.arithmetic(x, leaves) for name, x in parts.items() if x.leaves}
            node = node.rebuilt([name if name in leaves else x for name, x in parts.items()])
        return self.program.let(template(node), *(leaves[leaf] for leaf in node.leaves))

    def to_si(self, value: Value, unit: Unit) -> Value:
        return self.step("+", self.step("*", value, unit.factor), unit.offset)

    def from_si(self, value: Value, unit: Unit) -> Value:
        return self.step("/", self.step("-", value, unit.offset), unit.factor)

    def step(self, op: str, a: Value, b: Value) -> Value:
        """One operation, unless it would change nothing."""
        if b == (1 if op in "*/" else 0):
            return a
        found = self.program.let(f"({{}}{op}{{}})", a, b)
        return self.program.finite(found, [a] if op == "/" else [a, b])

    def difference(self, a: Value, b: Value) -> Value:
        """As `arithmetic.difference`: exactly 0 where the two are equal within the tolerance."""
        gap, let = self.step("-", a, b), self.program.let
        if 0 in (a, b):
            return gap
        margin = let(f"{TOLERANCE}*abs({{}})", b if isinstance(a, str) else a)
        many = self.program.arrays and isinstance(gap, str)
        return let("snapped({}, {})" if many else "0.0 if abs({0}) < {1} else {0}", gap, margin)

    def exactly(self, op: str, a: Value, b: Value) -> Value:
        return self.program.let(f"{{}} {op} {{}}", a, b)

    def compare(self, op: str, a: Value, b: Value) -> Value:
        let = self.program.let
        if op in _SLACK and isinstance(a, str) and isinstance(b, str):
            return self.exactly(op, a, let("{0} + {1}*abs({0})", b, _SLACK[op] * TOLERANCE))
        return let(*_comparison(op, a, b))

    def require(self, node: Node, item: int) -> None:
        """Doubt wherever a condition fails. Most values are clear of it without the tolerance."""
        program = self.program
        if not isinstance(node := bare(node), Compare):
            return program.require("{}", self.value(node, item))
        values = [self.value(operand, item) for operand in node.operands]
        for op, a, b in zip(node.ops, values, values[1:], strict=False):
            (test, *ends), quick = _comparison(op, a, b), ""
            varying = [isinstance(x, str) for x in ends]
            if op in ("<=", ">=") and all(varying):
                quick = written(f"{{}} {op} {{}}", a, b)
            elif op in _SLACK and program.arrays and varying.count(True) == 1:
                extreme = "most({})" if ("<" in op) == varying[0] else "least({})"
                worst = (program.let(extreme, x) if isinstance(x, str) else x for x in ends)
                quick = written(test, *worst)
            program.require(test, *ends, quick=quick)

    def reduction(self, node: Call, value: Callable[[Node, Item], Value]) -> Value:
        items, argument = range(self.count(node.over)), node.args[0]
        if node.name == "item":
            if (position := int(node.args[1].kind.constant or 0) - 1) not in items:
                raise NoValue
            return value(argument, position)
        kept = [self.value(node.where, n) if node.where else True for n in items]
        if node.name == "best_pair":
            return self.best_pair(node, kept, value)
        start = {"largest": -math.inf, "smallest": math.inf}.get(node.name, 0.0)
        term = (lambda _: 1.0) if node.name == "count" else partial(value, argument)
        parts = [self.only(keep, partial(term, n), start) for n, keep in enumerate(kept)]
        if not start:
            return reduce(partial(self.step, "+"), parts) if parts else 0.0
        return self.program.finite(self.extreme("max" if start < 0 else "min", [start, *parts]))

    def only(self, when: Value, work: Callable[[], Value], otherwise: float) -> Value:
        return self.program.choose(when, work, lambda: otherwise)

    def extreme(self, which: str, values: Sequence[Value]) -> Value:
        return reduce(partial(self.program.let, which + "({}, {})"), values)

    def best_pair(self, node: Call, kept: list[Value], value: Callable[..., Value]) -> Value:
        """The largest value among the pairs with the best score; 0 if there is no pair."""
        let, found = self.program.let, list[list[Value]]()
        for pair in permutations(range(len(kept)), 2):
            both = let("{} & {}", kept[min(pair)], kept[max(pair)])
            parts = (partial(value, node.args[n], pair) for n in (0, -1))
            found.append([self.only(both, part, -math.inf) for part in parts])
        best = self.extreme("max", [-math.inf, *(score for _, score in found)])
        ties = ((self.compare("==", score, best), partial(let, "{}", x)) for x, score in found)
        tied = [self.only(*tie, -math.inf) for tie in ties]
        return self.only(let("{} > -inf", best), partial(self.extreme, "max", tied), 0.0)


def _comparison(op: str, a: Value, b: Value) -> tuple[str, Value, Value]:
    """A template and its values, as `arithmetic.COMPARISONS`. A constant takes in the tolerance."""
    if op not in _SLACK:
        if b == 0:
            return f"{{0}} {op} {{1}}", a, b
        return f"abs({{0}} - {{1}}) {'<=' if op == '==' else '>'} {TOLERANCE}*abs({{1}})", a, b
    slack = _SLACK[op] * TOLERANCE
    if not isinstance(b, str):
        return f"{{0}} {op} {{1}}", a, b + slack * abs(b)
    if not isinstance(a, str):
        return f"{{0}} {op} {{1}}", a - slack * abs(a), b
    return f"{{0}} {op} {{1}} + {slack}*abs({{1}})", a, b


def _showing(node: Node) -> list[Node]:
    """The parts that, if not finite, leave the arithmetic not finite either."""
    match node := bare(node):
        case Binary("+" | "-" | "*") | Unary() | Call("sqrt" | "abs"):
            parts = node.children
        case Binary("/", left) | Binary("^", left, Number("2" | "3", None)):
            parts = (left,)
        case _:
            parts = ()
    return [one for part in parts if part.leaves for one in (part, *_showing(part))]
