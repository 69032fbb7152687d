"""Arguing a claim: first at its sample points, then in general. This runs in a child process."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from typing import Any

import sympy

from manholekb.check.algebra import Expansion, as_number, constant, is_zero, pieces, written
from manholekb.check.claims import Claim
from manholekb.errors import SpecError
from manholekb.spec.tree import Name
from manholekb.units import format_number

#: Two sides agree at a point if they differ by less than this fraction of their terms.
AGREEMENT = 1e-8
#: Points are worked to so many digits, and what cancellation leaves of them is negligible.
DIGITS, NEGLIGIBLE = 80, 1e-40
#: A few words, and an equation as text.
Line = tuple[str, str]


class _Argument:
    """`pairs` are the expressions that must be equal, and `lines` tell how they were reached."""

    def __init__(self, claim: Claim) -> None:
        self.claim, self.whole = claim, Expansion(claim)
        self.lines: list[Line] = []
        if claim.eliminate is None:
            self.pairs = [self.whole.sides(equation) for equation in claim.equations]
            self._derivatives()
        else:
            self.pairs = self._solved(self._eliminated(claim.eliminate))

    def _derivatives(self) -> None:
        for call, (of, value) in self.whole.derivatives.items():
            names = [argument.id for argument in call.args if isinstance(argument, Name)]
            if len(names) == len(call.args):
                share = sympy.factor(value / of) * sympy.Symbol(names[0])
                shortest = written(min(share, sympy.factor(value), key=sympy.count_ops))
                self.lines.append(("Differentiate", f"diff({', '.join(names)}) = {shortest}"))

    def _eliminated(self, names: tuple[str, ...]) -> list[list[Any]]:
        """What is left of the equations, once one has been spent on each of these unknowns."""
        expansion = Expansion(self.claim, [self.claim.subject, *names])
        left = [expansion.sides(equation) for equation in self.claim.equations]
        unknowns = [expansion.symbol(name) for name in names]
        while unknowns:
            options = [(x, pair) for x, pair in product(unknowns, left) if _gap(pair).has(x)]
            options.sort(key=lambda o: (o[0] not in o[1], sympy.count_ops(_gap(o[1]))))
            solved = ((x, pair, _roots(_gap(pair), x)) for x, pair in options)
            found = next((option for option in solved if len(option[2]) == 1), None)
            if not found:
                cure = "rearrange one so that it does, or give its sign in 'domain'"
                raise SpecError(f"no equation gives one value of '{unknowns[0]}'; {cure}")
            x, used, (value,) = found
            self.lines.append((f"Eliminate {x}", f"{x} = {written(value)}"))
            left = [[side.subs(x, value) for side in pair] for pair in left if pair is not used]
            unknowns.remove(x)
        return left

    def _solved(self, left: list[list[Any]]) -> list[list[Any]]:
        subject = self.claim.subject
        x, definition = self.whole.symbol(subject), self.whole.key(subject)
        fixing = [pair for pair in left if not is_zero(sympy.diff(_gap(pair), x))]
        if not fixing:
            raise SpecError(f"these equations do not determine '{subject}'; add one that does")
        for pair in left if self.claim.eliminate else ():
            self.lines.append(("This leaves", " = ".join(map(written, pair))))
        if not self.claim.within:
            return [[side.subs(x, definition) for side in pair] for pair in left]
        if len(left) > 1 or len(roots := _roots(_gap(left[0]), x)) != 1:
            raise SpecError(f"'within' needs the equations to give one value of '{subject}'")
        self.lines.append((f"Solve for {subject}", f"{subject} = {written(roots[0])}"))
        return [[definition, roots[0]]]

    def points(self) -> Iterator[dict[Any, Any]]:
        symbols = list(map(self.whole.symbol, self.claim.values))
        for row in dict.fromkeys(zip(*self.claim.values.values(), strict=True)) or [()]:
            at = (constant(x) if isinstance(x, str) else sympy.Float(float(x), DIGITS) for x in row)
            yield dict(zip(symbols, at, strict=True))

    def variants(self, expr: Any) -> Iterator[Any]:
        """The expression; then with its constants' values; then using each implicit equation."""
        values = {self.whole.symbol(k): constant(self.claim.values[k][0]) for k in self.claim.fixed}
        yield from dict.fromkeys((expr, expr.subs(values)))
        for key, relation in self.claim.relations.items():
            gap, own = _gap(self.whole.sides(relation)), self.whole.symbol(key)
            for x in sorted(gap.free_symbols, key=lambda x: (gap.count(x), x != own, x.name)):
                if gap.count(x) == 1 and len(roots := _roots(gap, x)) == 1:
                    yield expr.subs(x, roots[0]).subs(values)


def _gap(pair: list[Any]) -> Any:
    return pair[0] - pair[1]


def _roots(gap: Any, x: Any) -> list[Any]:
    with suppress(NotImplementedError):
        return list(sympy.solve(gap, x, simplify=False))
    return []


def _terms(expr: Any, point: dict[Any, Any]) -> list[Any] | None:
    """The terms of a sum as sympy floats, which do not underflow; None unless all are real."""
    with suppress(TypeError, ValueError, ArithmeticError):
        chosen = expr.replace(sympy.Piecewise, lambda *ways: _taken(ways, point))
        terms = [term.xreplace(point).evalf(DIGITS) for term in sympy.Add.make_args(chosen)]
        if all(term.is_Number and term.is_finite for term in terms):
            return terms
    return None


def _taken(ways: tuple[Any, ...], point: dict[Any, Any]) -> Any:
    return next((way.expr for way in ways if way.cond.xreplace(point) == sympy.true), sympy.nan)


def try_points(claim: Claim) -> dict[str, Any]:
    """`points` at which the claim held and the `worst` difference; or else a `counter` example."""
    argument, count, worst = _Argument(claim), 0, 0.0
    for point, pair in product(argument.points(), argument.pairs):
        one, other = (_terms(side, point) for side in pair)
        if not (one and other):
            continue
        count, left, right = count + 1, sum(one), sum(other)
        noise = AGREEMENT * sum(map(abs, one + other)) + NEGLIGIBLE
        if abs(left - right) > claim.within * abs(right) + noise:
            used = {x for side in pair for x in side.free_symbols if ":" not in x.name}
            shown = [(x.name, v) for x, v in point.items() if x in used and v.is_Float]
            at = ", ".join(f"{n} = {format_number(float(v))}" for n, v in shown if "(" not in n)
            sides = " and ".join(format_number(float(value), 9) for value in (left, right))
            return {"counter": f"its sides are {sides}" + (f" at {at} (in SI)" if at else "")}
        worst = max(worst, float(abs(left - right) / abs(right)) if abs(right) > noise else 0.0)
    if not count:
        return {"counter": "its sides have no real value at any point tried"}
    forms = {key: written(form) for key, form in argument.whole.known.items() if ":" not in key}
    points = count // len(argument.pairs)
    return {"points": points, "worst": worst, "lines": argument.lines, "forms": forms}


def prove_in_general(claim: Claim) -> list[Line] | None:
    """The closing lines of a proof, or None if sympy finds none."""
    argument = _Argument(claim)
    left, right = argument.pairs[0]
    if claim.within:
        return _nearly(argument, left / right)
    for gap in (piece for pair in argument.pairs for piece in pieces(_gap(pair))):
        if not any(map(is_zero, argument.variants(gap))):
            return None
    if claim.eliminate is not None:
        return []
    if (left - right).has(sympy.Piecewise) or left.has(sympy.Piecewise):
        return [("The two sides are equal in every branch", "")]
    common = min(left, right, sympy.factor(left), sympy.factor(right), key=sympy.count_ops)
    return [("Each side then reduces to", written(common))]


def _nearly(argument: _Argument, ratio: Any) -> list[Line] | None:
    numbers = []
    for piece in pieces(ratio):
        found = (as_number(variant) for variant in argument.variants(piece))
        number = next((number for number in found if number is not None), None)
        if number is None or not number.is_real or abs(number - 1) > argument.claim.within:
            return None
        numbers.append(number)
    shown = (f"{written(n)} = {float(n):.6g}" if not n.is_Rational else written(n) for n in numbers)
    return [("All else cancels, and the ratio of the two sides is", text) for text in shown]
