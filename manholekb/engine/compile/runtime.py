"""What compiled functions call. A value among arrays may also be one number, for every row."""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from manholekb.engine.maths.arithmetic import ARRAYS, FLOATS, TOLERANCE
from manholekb.engine.maths.roots import RESIDUAL, settled

#: The two sides of an equation, as a function of its unknown.
Sides = Callable[..., tuple[Any, Any]]
#: The secant method leaves an error of about the product of its last two steps.
_DONE = 1e-14
_LOG_E = math.log10(math.e)  # numpy's natural logarithm is twice as fast as its log10


class Doubt(ValueError):
    """The step-by-step evaluation must decide."""


class Blank(Doubt):
    """An input that is needed here was not given in this row."""


def _interpolated(x: float, points: Sequence[float], cells: Sequence[float], hold: bool) -> float:
    """The value of a table at `x`. Within the tolerance of a point, it is that point's own cell."""
    above = bisect_left(points, x)
    for nearby in (max(above - 1, 0), min(above, len(points) - 1)):
        if abs(x - points[nearby]) <= TOLERANCE * abs(points[nearby]):
            return cells[nearby]
    if 0 < above < len(points):
        part = (x - points[above - 1]) / (points[above] - points[above - 1])
        return (1 - part) * cells[above - 1] + part * cells[above]
    if not hold or math.isnan(x):
        raise Doubt
    return cells[-1 if above else 0]


def _root(sides: Sides, low: float, high: float, guess: float) -> float:
    """The root of an equation. A blank that one trial meets may not be met at the root."""
    try:
        return _bracketed_secant(sides, low, high, guess)
    except Blank:
        raise Doubt from None


def _bracketed_secant(sides: Sides, low: float, high: float, guess: float) -> float:
    """By the secant method, halving the bracket wherever that is slow or would leave it."""
    (a, b), (c, d) = sides(low), sides(high)
    old, before = (low, a - b) if abs(a - b) < abs(c - d) else (high, c - d)
    if not (a - b) * (c - d) < 0:
        raise Doubt
    x = guess if low < guess < high else (low + high) / 2
    under, over = (low, high) if a < b else (high, low)
    noise, stride = 1e-14 * max(abs(a - b), abs(c - d)), high - low
    for _ in range(120):
        a, b = sides(x)
        now, last = a - b, x - old
        if now < 0:
            under = x
        else:
            over = x
        step = now * last / (now - before) if now != before else stride
        if abs(step * last) <= _DONE * x * x and abs(now) <= RESIDUAL * (abs(a) + abs(b)) + noise:
            return float(x - step)
        old, before, x = x, now, x - step
        if (x - under) * (x - over) >= 0 or abs(step) > 0.5 * abs(stride):
            x = (under + over) / 2
        stride = last
    raise Doubt


def _roots(sides: Sides, low: Any, high: Any, guess: Any, wanted: Any) -> Any:
    """For the rows that are `wanted`; NaN in the rest, and where there is no root."""
    given = [low, high, guess, *(sides.__defaults__ or ())]
    size = max(map(np.size, (wanted, *given)))
    rows = slice(None) if _least(wanted) else np.flatnonzero(np.broadcast_to(wanted, size))
    low, high, guess, *others = (x[rows] if np.ndim(x) else np.asarray(x)[()] for x in given)

    def residual(x: Any) -> Any:
        return np.subtract(*sides(x, *others))

    at_low, at_high, found = residual(low), residual(high), np.full(size, np.nan)
    x = _likely(sides, low, high, others) if not np.ndim(guess) and np.isnan(guess) else guess
    x, (a, b) = _secant(sides, np.broadcast_to(x, found[rows].shape), others)
    good = (abs(a - b) <= RESIDUAL * abs(a)) & (low <= x) & (x <= high) & (at_low * at_high < 0)
    if not _least(good):
        x = settled(lambda x: sides(x, *others), low + np.zeros_like(good), high)
    found[rows] = x
    return found if size > 1 else found[0]


def _likely(sides: Sides, low: Any, high: Any, others: list[Any]) -> Any:
    """A guess from the first row's curve. It is close where rows differ only by a factor."""
    parts = np.linspace(0, 1, 513)
    start, end, *first = (np.ravel(x)[0] for x in (low, high, *others))
    curve = np.log(np.divide(*sides(start + parts * (end - start), *first))) + 0 * parts
    level = curve[256] - np.log(np.divide(*sides((low + high) / 2, *others)))
    order = np.argsort(curve)
    return low + np.interp(level, curve[order], parts[order]) * (high - low)


def _secant(sides: Sides, x: Any, others: list[Any]) -> tuple[Any, tuple[Any, Any]]:
    """The roots, or NaN if any is slow to come; and the two sides at the last trial."""
    last = 1e-5 * x
    before = np.subtract(*sides(x + last, *others))
    for count in range(12):
        a, b = sides(x, *others)
        before -= (now := a - b)
        step = now * last
        step /= before
        step[before == 0] = 0
        x = x - step
        if count and all(_most(abs(step[n] * last[n]) / x[n] ** 2) <= _DONE for n in (0, ...)):
            return x, (a, b)
        before, last = now, step
    return x * np.nan, (a, b)


def _least(values: Any) -> Any:
    """NaN if any value is. Of conditions, whether every one holds."""
    return values.item(values.argmin()) if values.__class__ is np.ndarray else values


def _most(values: Any) -> Any:
    return values.item(values.argmax()) if values.__class__ is np.ndarray else values


def _once_if_alike(function: Callable[[Any], Any], x: Any) -> Any:
    """A slow function is taken once where all rows agree, as the angles of full pipes do."""
    alike = x.__class__ is np.ndarray and x.item(0) == x.item(-1) and _least(x) == _most(x)
    return function(x.item(0) if alike else x)


def _power(x: Any, n: Any) -> Any:
    """numpy is slow at a fractional power."""
    return np.exp(n * np.log(x)) if isinstance(n, float) and n % 1 else np.power(x, n)


def _snapped(gap: Any, margin: Any) -> Any:
    small = abs(gap) < margin
    return np.where(small, 0.0, gap) if _most(small) else gap


_BOTH = {"inf": math.inf, "nan": math.nan, "Doubt": Doubt, "Doubts": (ArithmeticError, ValueError)}
FOR_FLOATS: dict[str, Any] = FLOATS | _BOTH | {"root": _root, "float": float, "str": str}
FOR_FLOATS |= {"Blank": Blank, "interpolated": _interpolated}
FOR_ARRAYS: dict[str, Any] = ARRAYS | _BOTH | {"root": _roots, "every": _least, "pick": np.where}
FOR_ARRAYS |= {"some": _most, "least": _least, "most": _most, "snapped": _snapped, "power": _power}
FOR_ARRAYS |= {"isfinite": np.isfinite, "interp": np.interp, "log10": lambda x: np.log(x) * _LOG_E}
FOR_ARRAYS |= {name: partial(_once_if_alike, ARRAYS[name]) for name in ("sin", "cos", "acos")}
