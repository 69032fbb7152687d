"""A claim as sympy expressions, and the means to show that one is zero."""

import zlib
from collections.abc import Collection, Iterator
from functools import partial
from typing import Any

import sympy
from sympy.printing.str import StrPrinter

from manholekb.check.claims import Claim, Term
from manholekb.engine import rational, to_sympy
from manholekb.errors import SpecError
from manholekb.spec.tree import Binary, Call, Choice, Compare, Name, Node, Number, Unary, bare
from manholekb.units import Unit, parse_unit

_WRITTEN = {"log": "ln", "Abs": "abs", "ceiling": "ceil", "Min": "min", "Max": "max"}


class Expansion:
    """Writes terms out down to the keys that stand for themselves, and those taken as `unknown`."""

    def __init__(self, claim: Claim, unknown: Collection[str] = ()) -> None:
        self.claim, self.unknown = claim, unknown
        self.known: dict[str, Any] = {}
        #: For each derivative met: what it is of, by what, and its value.
        self.derivatives: dict[Call, tuple[Any, Any]] = {}

    def symbol(self, key: str) -> Any:
        return sympy.Symbol(key, **{self.claim.signs.get(key, "real"): True})

    def key(self, key: str) -> Any:
        if key in self.unknown or key not in self.claim.branches:
            return self.symbol(key)
        if key not in self.known:
            pieces = [
                (self.term(value) if value else sympy.nan, self.term(when) if when else True)
                for when, value in self.claim.branches[key]
            ]
            self.known[key] = sympy.Piecewise(*pieces)
        return self.known[key]

    def term(self, term: Term) -> Any:
        found = self._node(term, term.tree)
        return _to_si(found, term.unit) if term.unit else found

    def sides(self, equation: Term) -> list[Any]:
        return [self._node(equation, side) for side in bare(equation.tree).children]

    def _node(self, term: Term, node: Node) -> Any:
        read = partial(self._node, term)
        match node := bare(node):
            case Compare(operands, ops):
                sides = list(map(read, operands))
                return sympy.And(*map(sympy.Rel, sides, sides[1:], ops))
            case Unary("not", operand):
                return sympy.Not(read(operand))
            case Binary("and" | "or" as op, left, right):
                return (sympy.And if op == "and" else sympy.Or)(read(left), read(right))
            case Call("given"):
                return sympy.Eq(self.symbol(term.keys[node]), 1)
        return to_sympy(node, partial(self._leaf, term), True, _number)

    def _leaf(self, term: Term, leaf: Node) -> Any:
        if isinstance(leaf, Call) and leaf.name == "diff":
            of, *by = (self._node(term, argument) for argument in leaf.args)
            hidden = [key for key in self.claim.opaque if of.has(self.symbol(key))]
            if hidden or not all(x.is_Symbol and x.name not in self.unknown for x in by):
                raise SpecError("diff needs plain formulas of an input; 'keep' what is not one")
            if of.has(*map(self.symbol, self.unknown)):
                raise SpecError("diff cannot act on an unknown; state this under 'satisfies'")
            self.derivatives[leaf] = of, sympy.diff(of, *by)
            return self.derivatives[leaf][1]
        if not isinstance(leaf, Name):
            return constant(leaf.word) if isinstance(leaf, Choice) else self.symbol(term.keys[leaf])
        found = self.key(term.keys[leaf])
        if unit := term.units.get(leaf.id):
            return (found - rational(unit.offset)) / _factor(unit)
        return found


def constant(value: float | str) -> Any:
    """A number exactly as written. A choice becomes a whole number of its own."""
    return sympy.Integer(zlib.crc32(value.encode())) if isinstance(value, str) else rational(value)


def _factor(unit: Unit) -> Any:
    degrees = dict(unit.powers).get("deg", 0)
    rest = float(f"{unit.factor / parse_unit('deg').factor ** degrees:.15g}")
    return rational(rest) * (sympy.pi / 180) ** sympy.Rational(degrees)


def _to_si(value: Any, unit: Unit) -> Any:
    return value * _factor(unit) + rational(unit.offset)


def _number(written: Number) -> Any:
    return _to_si(rational(float(written.text)), parse_unit(written.unit or "1"))


def pieces(expr: Any) -> list[Any]:
    """The expression in each combination of branches that has a value."""
    folded = sympy.piecewise_fold(expr)
    found = [piece.expr for piece in folded.args] if folded.is_Piecewise else [folded]
    return [piece for piece in found if piece is not sympy.nan]


def as_number(expr: Any) -> Any:
    """The number that an expression always equals, if one can be found; else None."""
    return next((form for form in _forms(expr) if form.is_number and form.is_finite), None)


def is_zero(expr: Any) -> bool:
    return any(form == 0 for form in _forms(expr))


def _forms(expr: Any) -> Iterator[Any]:
    """Forms that equal the expression wherever it is real, the cheapest first."""
    yield expr
    split = expr.replace(lambda e: e.is_Pow and e.exp.is_number and not e.exp.is_integer, _split)
    split = split.replace(sympy.log, _logarithm)
    for rule in (sympy.expand, sympy.cancel, sympy.simplify):
        yield from map(rule, dict.fromkeys((expr, split)))


def _logarithm(inside: Any) -> Any:
    return inside.exp if isinstance(inside, sympy.exp) else sympy.log(sympy.factor(inside))


def _split(root: Any) -> Any:
    """A root of a product as a product of roots. A real root's base is its own magnitude."""
    factors = [part.as_base_exp() for part in sympy.Mul.make_args(sympy.factor(root.base))]
    return sympy.Mul(*(sympy.Abs(base) ** (power * root.exp) for base, power in factors))


class _Printer(StrPrinter):  # type: ignore[misc]
    def _print_Function(self, expr: Any) -> str:
        name = type(expr).__name__
        return f"{_WRITTEN.get(name, name)}({self.stringify(expr.args, ', ')})"

    _print_LatticeOp = _print_Function

    def _print_Exp1(self, _: Any) -> str:
        return "exp(1)"


def written(expr: Any) -> str:
    """The expression in the language of specs, with decimals where they were decimals."""
    decimals = (n for n in expr.atoms(sympy.Rational) if n.q > 4 and 10**12 % n.q == 0)
    expr = expr.xreplace({n: sympy.Float(n, 12) for n in decimals})
    return str(_Printer({"full_prec": False}).doprint(expr))
