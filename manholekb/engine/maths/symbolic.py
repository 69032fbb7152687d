"""From a parsed formula to sympy, and from sympy to Python source. No text reaches sympy."""

from collections.abc import Callable
from typing import Any

import sympy

from manholekb.spec.tree import ARITHMETIC, Binary, Call, Name, Node, Number, Unary, bare, is_leaf

_FUNCTIONS = {"ln": "log", "abs": "Abs", "ceil": "ceiling", "min": "Min", "max": "Max"}
_CORNERS = ("abs", "min", "max", "floor", "ceil")
_NAMES = {theirs: ours for ours, theirs in _FUNCTIONS.items()}


def rational(value: float) -> Any:
    """The decimal that a float was written as, exactly."""
    return sympy.Rational(repr(float(value)))


def to_sympy(
    node: Node,
    leaf: Callable[[Node], Any],
    evaluate: bool = False,
    number: Callable[[Number], Any] = lambda written: rational(written.si),
) -> Any:
    """The arithmetic of a tree, in SI. `leaf` gives the names and the functions of lists."""
    node = bare(node)
    if isinstance(node, Number):
        return number(node)
    if node == Name("pi"):
        return sympy.pi
    if is_leaf(node):
        return leaf(node)
    parts = [to_sympy(child, leaf, evaluate, number) for child in node.children]
    match node:
        case Unary():
            return sympy.Mul(-1, *parts, evaluate=evaluate)
        case Binary("+"):
            return sympy.Add(*parts, evaluate=evaluate)
        case Binary("-"):
            negative = sympy.Mul(-1, parts[1], evaluate=evaluate)
            return sympy.Add(parts[0], negative, evaluate=evaluate)
        case Binary("*"):
            return sympy.Mul(*parts, evaluate=evaluate)
        case Binary("/"):
            inverse = sympy.Pow(parts[1], -1, evaluate=evaluate)
            return sympy.Mul(parts[0], inverse, evaluate=evaluate)
        case Binary("^"):
            return sympy.Pow(*parts, evaluate=evaluate)
        case Call("log10") if evaluate:
            return sympy.log(*parts) / sympy.log(10)
        case Call(name) if evaluate:
            return getattr(sympy, _FUNCTIONS.get(name, name))(*parts)
        case Call(name):
            return sympy.Function(name)(*parts)
    raise TypeError(f"not arithmetic: {node!r}")


def source(expr: Any) -> str:
    """Python source for `arithmetic.ARRAYS` or `FLOATS`, with operations in the order written."""
    if expr.is_Symbol:
        return str(expr.name)
    if expr.is_Atom:
        return f"({float(expr)!r})"
    if expr.is_Add or expr.is_Mul:
        first, *rest = expr.args
        if expr.is_Mul and first == -1 and len(rest) == 1:
            return f"(-{source(rest[0])})"
        return f"({source(first)}{''.join(_operation(expr, part) for part in rest)})"
    if expr.is_Pow and expr.exp in (2, 3, 4) and expr.base.is_Symbol:
        return f"({'*'.join([source(expr.base)] * int(expr.exp))})"
    if expr.is_Pow and expr.exp == 2:
        return f"({source(expr.base)}**2)"
    if expr.is_Pow and expr.exp == -1:
        return f"(1.0/{source(expr.base)})"
    if expr.is_Pow and expr.exp in (sympy.S.Half, -sympy.S.Half):
        return f"({'1.0/' if expr.exp < 0 else ''}sqrt({source(expr.base)}))"
    name = "power" if expr.is_Pow else _NAMES.get(type(expr).__name__, type(expr).__name__)
    return f"{name}({', '.join(map(source, expr.args))})"


def _operation(whole: Any, part: Any) -> str:
    if whole.is_Mul:
        return f"/{source(part.base)}" if part.is_Pow and part.exp == -1 else f"*{source(part)}"
    negative = part.is_Mul and len(part.args) == 2 and part.args[0] == -1
    return f"-{source(part.args[1])}" if negative else f"+{source(part)}"


def printable(expr: Any) -> bool:
    """Whether `source` can write an expression that sympy has made."""
    return all(
        part.is_Symbol
        or part.is_Add
        or part.is_Mul
        or part.is_Pow
        or (part.is_Atom and part.is_real)
        or _NAMES.get(type(part).__name__, type(part).__name__) in ARITHMETIC
        for part in sympy.preorder_traversal(expr)
    )


def partials(node: Node) -> list[str]:
    """Source for the derivative in each leaf, `{0}`, `{1}`..., or nothing if there is none."""
    if any(isinstance(n, Call) and n.name in _CORNERS for n in node.walk()):
        return []
    symbols = {leaf: sympy.Symbol(f"{{{n}}}") for n, leaf in enumerate(node.leaves)}
    # Floats, since exact powers of large numbers could fill the memory.
    expr = to_sympy(node, symbols.__getitem__, True, lambda number: sympy.Float(number.si))
    found = [expr.subs(sympy.log(10), sympy.log(10.0)).diff(x) for x in symbols.values()]
    return list(map(source, found)) if all(map(printable, found)) else []
