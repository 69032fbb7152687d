"""Finding the root of a function between two bounds, for many rows at once."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
_ITERATIONS = 200
#: At a true root the two sides differ by less than this fraction; at a step they do not.
RESIDUAL = 1e-7


def settled(sides: Callable[[Array], Sequence[Array]], low: Array, high: Array) -> Array:
    """The true root of an equation between two bounds, else NaN. Its last trial is the root."""

    def residual(x: Array) -> Array:
        return np.asarray(np.subtract(*sides(x)))

    at_low, at_high = residual(low), residual(high)
    root = _narrowed(residual, low, high, at_low, at_high)
    scale = np.maximum(abs(at_low), abs(at_high))
    left, right = sides(np.where(np.isnan(root), (low + high) / 2, root))
    near = abs(left - right) <= RESIDUAL * (abs(left) + abs(right)) + 1e-14 * scale
    return np.where(near, root, np.nan)


def bracketed(function: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """Where `function` changes sign between two bounds, else NaN."""
    return _narrowed(function, low, high, function(low), function(high))


def _narrowed(
    function: Callable[[Array], Array], low: Array, high: Array, at_low: Array, at_high: Array
) -> Array:
    """As `bracketed`, given the function's values at the bounds. By Chandrupatla's method.

    scipy's version drops rows as they converge, which a function of whole columns cannot follow.
    """
    a, b, fa, fb = np.broadcast_arrays(low, high, at_low, at_high)
    root = np.where(fa == 0, a, np.where(fb == 0, b, np.nan))
    busy, t = np.sign(fa) * np.sign(fb) < 0, np.full(a.shape, 0.5)
    for _ in range(_ITERATIONS):
        if not busy.any():
            break
        x = np.where(busy, a + t * (b - a), a)
        fx = function(x)
        same = np.sign(fx) == np.sign(fa)
        c, fc = np.where(same, a, b), np.where(same, fa, fb)
        a, fa, b, fb = x, fx, np.where(same, b, a), np.where(same, fb, fa)
        best = np.where(abs(fa) < abs(fb), a, b)
        least = (4e-16 * abs(best) + 1e-300) / abs(b - a)
        root = np.where(busy, np.where(np.isnan(fx), np.nan, best), root)
        busy = busy & (least < 0.5) & (fx != 0) & ~np.isnan(fx)
        xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
        smooth = (phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi)
        t = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        t = np.clip(np.where(smooth, t, 0.5), least, 1 - least)
    return root
