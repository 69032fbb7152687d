"""Compiling the arithmetic of a formula, and comparing values with a tolerance.

The generated source holds only floats, the functions below and numbered arguments. No name or
other text from a spec is ever part of it.
"""

import math
from collections.abc import Callable
from functools import lru_cache, reduce
from typing import Any

import numpy as np

from manholekb.cache import remember
from manholekb.spec.tree import Node

#: Values closer than this fraction are equal, so that one on a limit is on it in any unit.
TOLERANCE = 1e-12

_SHARED = ("sqrt", "exp", "log10", "sin", "cos", "tan", "sinh", "cosh", "tanh")
_INVERSE = ("sin", "cos", "tan", "tan2")


def _rounding(whole: Callable[[Any], Any]) -> dict[str, Any]:
    def floor(x: Any) -> Any:
        return whole(x + TOLERANCE * abs(x)) + 0.0

    return {"floor": floor, "ceil": lambda x: 0.0 - floor(-x), "abs": abs, "__builtins__": {}}


ARRAYS: dict[str, Any] = (
    {name: getattr(np, name) for name in _SHARED}
    | {f"a{name}": getattr(np, f"arc{name}") for name in _INVERSE}
    | {"min": lambda *xs: reduce(np.minimum, xs), "max": lambda *xs: reduce(np.maximum, xs)}
    | {"ln": np.log, "power": np.power, **_rounding(np.floor)}
)
FLOATS: dict[str, Any] = (
    {name: getattr(math, name) for name in (*_SHARED, *(f"a{name}" for name in _INVERSE))}
    | {"min": min, "max": max, "ln": math.log, "power": math.pow}
    | _rounding(math.floor)
)

COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "<": lambda a, b: a < b - TOLERANCE * abs(b),
    "<=": lambda a, b: a <= b + TOLERANCE * abs(b),
    ">": lambda a, b: a > b + TOLERANCE * abs(b),
    ">=": lambda a, b: a >= b - TOLERANCE * abs(b),
    "==": lambda a, b: abs(a - b) <= TOLERANCE * abs(b),
    "!=": lambda a, b: abs(a - b) > TOLERANCE * abs(b),
}


def difference(a: Any, b: Any) -> Any:
    """`a - b`, and exactly 0 where the two are equal within the tolerance."""
    gap = a - b
    return gap * (abs(gap) > TOLERANCE * abs(b)) + 0.0


@lru_cache(maxsize=8192)
def template(node: Node) -> str:
    """Source for the tree, with `{0}`, `{1}`... in place of its leaves."""

    def through_sympy() -> str:
        import sympy

        from manholekb.engine.maths.symbolic import source, to_sympy

        return source(to_sympy(node, lambda leaf: sympy.Symbol(f"{{{node.leaves.index(leaf)}}}")))

    return remember(f"source {node!r}", through_sympy)


@lru_cache(maxsize=8192)
def compiled(node: Node) -> Callable[..., Any]:
    """The tree as a numpy function of its leaves."""
    arguments = [f"x{n}" for n in range(len(node.leaves))]
    return _function(f"lambda {', '.join(arguments)}: {template(node).format(*arguments)}")


@lru_cache(maxsize=8192)
def _function(source: str) -> Callable[..., Any]:
    """The function of a source. Many trees differ only in their names, and so share one."""
    function: Callable[..., Any] = eval(source, ARRAYS)
    return function
