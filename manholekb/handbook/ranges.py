"""A symbol's curve over the range that its source states."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import replace

import numpy as np

from manholekb.check.examples import evaluate
from manholekb.engine import Array, Given, Lookup, Namespace, Outcome, Step
from manholekb.errors import SpecError
from manholekb.handbook.chart import Axes, Chart, spaced
from manholekb.handbook.examples import candidates, is_solved
from manholekb.spec.model import Symbol, Table

_MOST_CURVES = 8
#: Where a range is open, the curve runs to this many times the example's value.
_OPEN = 3.0
#: Values this many times the median, as near a pole, would flatten the rest and are left off.
_SOARING = 20


def over_range(namespace: Namespace, symbol: Symbol) -> Chart | None:
    """Along the first thing that it has a range for, from the inputs of one of its examples."""
    if not (symbol.definition and _is_number(namespace, symbol.name)):
        return None
    # A `solve` searches row by row, which would take minutes for a curve.
    if any(is_solved(one) for one in namespace.rests_on([symbol.name])):
        return None
    for along in ranged(namespace, symbol):
        for example in candidates(symbol):
            with suppress(SpecError):
                outcome = evaluate(namespace, symbol.name, example)
                axes = Axes(namespace, symbol.name, along)
                if outcome.status[0] == "ok" and (chart := _swept(axes, outcome)):
                    return chart
    return None


def ranged(namespace: Namespace, symbol: Symbol) -> list[str]:
    """What its own ranges name; then the inputs that the ranges of its parts name."""

    def named(one: Symbol, kind: str) -> list[str]:
        along = one.definition.along if isinstance(one.definition, Table) else ()
        return [*(name for x in one.limits if x.kind == kind for name in x.when.names), *along]

    symbols, needed = namespace.symbols, namespace.closure([symbol.name])[1:]
    defined = (symbols[name] for name in needed if symbols[name].definition)
    parts = (name for one in defined for name in named(one, "valid"))
    inherited = [name for name in parts if name in needed and not symbols[name].definition]
    names = (*named(symbol, "valid"), *inherited, *named(symbol, "tested"))
    free = (name for name in names if name in needed and symbols[name].value is None)
    return [name for name in dict.fromkeys(free) if _is_number(namespace, name)]


def _is_number(namespace: Namespace, name: str) -> bool:
    kind = namespace.kind(name)
    return bool(kind.dimension and not kind.over)


def _swept(axes: Axes, example: Outcome) -> Chart | None:
    namespace, along = axes.namespace, axes.along
    steps = {step.name: step for step in example.steps if step.scope is example.scope}
    given = {n: step.given for n, step in steps.items() if step.origin == "given" and step.given}
    needed = namespace.closure([axes.name], [along, *given])
    fixed = {name: value for name, value in given.items() if name in needed and name != along}
    if along not in steps or not _can_vary(axes, steps, fixed):
        return None
    settings = {"": fixed}
    choice = next((n for n in fixed if 0 < len(namespace.kind(n).choices) <= _MOST_CURVES), "")
    if choice:
        choices = namespace.kind(choice).choices
        settings = {one: fixed | {choice: Given(np.array([[one]]))} for one in choices}
    curves, goes_on = [], False
    for label, values in settings.items():
        if found := _span(axes, values, float(steps[along].value[0, 0])):
            curves.append(replace(axes.curve(found[0], values), label=label))
            goes_on |= found[1]
    if all(np.allclose(np.nanmin(c.y), np.nanmax(c.y), atol=0) for c in curves):
        return None
    held = ", ".join(f"{name} = {one.typed[0]}" for name, one in fixed.items() if name != choice)
    extent = "part of its range" if goes_on else "its whole range"
    caption = f"{axes.name} against {along}, over {extent}" + (f", with {held}." if held else ".")
    return Chart(axes, curves, caption)


def _can_vary(axes: Axes, steps: Mapping[str, Step], fixed: Collection[str]) -> bool:
    """Whether the rest can stay fixed while it moves, with each of its limits still checked."""
    namespace, along = axes.namespace, axes.along
    if along in namespace.closure(fixed) or any(namespace.kind(n).is_list for n in fixed):
        return False
    # An intermediate moves alone only if some input acts through it and through nothing else.
    behind = (n for n in namespace.closure([along]) if n in steps and steps[n].origin == "given")
    if steps[along].origin == "defined" and all(name in fixed for name in behind):
        return False
    checks = (check for step in steps.values() for check in step.checks or ())
    unchecked = (c.limit for c in checks if c.limit.published and c.unchecked.any())
    return all(along not in limit.when.names for limit in unchecked)


def _span(axes: Axes, fixed: Mapping[str, Given], start: float) -> tuple[Array, bool] | None:
    """Points across the range, which is found by trial, and whether it goes on past them."""
    namespace = axes.namespace
    found = (namespace.symbols[name].definition for name in namespace.closure([axes.name]))
    grids = (table.grid for table in found if isinstance(table, Lookup))
    printed = np.array([start, *(x for grid in grids for x in grid.numbers())])
    size = abs(start) or namespace.kind(axes.along).unit.factor
    sizes = size * np.geomspace(1e-3, 1e3, 3001)
    rough = axes.curve(np.union1d([*-sizes, 0, *sizes], printed), fixed)
    edges = np.flatnonzero(np.diff(rough.state == ""))
    edges = np.union1d(edges[:1], edges[-1:])
    closer = (x for n in edges for x in np.linspace(rough.x[n], rough.x[n + 1], 200))
    tried = axes.curve(np.union1d(rough.x, list(closer)), fixed)
    valid, tested = tried.x[tried.state != ""], tried.x[tried.state == "ok"]
    if len(valid) < 2:
        return None
    low, high = ends = valid[0], valid[-1]
    if low == tried.x[0]:
        low = 0 if start > 0 else -size * _OPEN
    if high == tried.x[-1]:
        stops = len(tested) > 1 and tried.state[-1] != "ok" and tested[-1] > max(low, 0)
        high = tested[-1] * 1.25 if stops else max(size, low) * _OPEN
    x = spaced(low, high, printed)
    heights = abs(axes.curve(x, fixed).y)
    soars = heights > _SOARING * (np.nanmedian(heights) or np.inf)
    soars = np.logical_and.accumulate(soars) | np.logical_and.accumulate(soars[::-1])[::-1]
    return x[~soars], (low, high) != ends or bool(soars.any())
