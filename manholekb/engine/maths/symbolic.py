"""From a parsed formula to sympy, and from sympy to Python source. No text reaches sympy."""

from collections.abc import Callable
from typing import Any

import sympy

from manholekb.spec.tree import ARITHMETIC, Binary, Call, Name, Node, Number, Unary, bare

_FUNCTIONS = {"ln": "log", "abs": "Abs", "ceil": "ceiling", "min": "Min", "max": "Max"}
_NAMES = {theirs: ours for ours, theirs in _FUNCTIONS.items()}


def rational(value: float) -> Any:
    """The decimal that a float was written as, exactly."""
    return sympy.Rational(repr(float(value)))


def to_sympy(
    node: Node, leaf: Callable[[Node], Any], evaluate: bool = False, number: Any = None
) -> Any:
    """The arithmetic of a tree, in SI. `leaf` gives the names and the functions of lists."""
    node = bare(node)
    if isinstance(node, Number):
        return number(node) if number else rational(node.si)
    if node == Name("pi"):
        return sympy.pi
    if node.is_leaf:
        return leaf(node)
    parts = [to_sympy(child, leaf, evaluate, number) for child in node.children]
    first, last = parts[0], parts[-1]
    match node:
        case Unary():
            return sympy.Mul(-1, *parts, evaluate=evaluate)
        case Binary("-"):
            return sympy.Add(first, sympy.Mul(-1, last, evaluate=evaluate), evaluate=evaluate)
        case Binary("/"):
            return sympy.Mul(first, sympy.Pow(last, -1, evaluate=evaluate), evaluate=evaluate)
        case Binary(op):
            return {"+": sympy.Add, "*": sympy.Mul, "^": sympy.Pow}[op](*parts, evaluate=evaluate)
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
    return f"{'power' if expr.is_Pow else _name(expr)}({', '.join(map(source, expr.args))})"


def _operation(whole: Any, part: Any) -> str:
    if whole.is_Mul:
        return f"/{source(part.base)}" if part.is_Pow and part.exp == -1 else f"*{source(part)}"
    negative = part.is_Mul and len(part.args) == 2 and part.args[0] == -1
    return f"-{source(part.args[1])}" if negative else f"+{source(part)}"


def printable(expr: Any) -> bool:
    """Whether `source` can write an expression that sympy has made."""
    parts = sympy.preorder_traversal(expr)
    others = (x for x in parts if not (x.is_Symbol or x.is_Add or x.is_Mul or x.is_Pow))
    return all((x.is_Atom and x.is_real) or _name(x) in ARITHMETIC for x in others)


def _name(function: Any) -> str:
    return _NAMES.get(type(function).__name__, type(function).__name__)
