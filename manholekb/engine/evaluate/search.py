"""Finding the value of an input at which a symbol takes a given value.

The whole span of the input is scanned, so that no root, several roots and a step between
branches can be told apart. Each place of interest is then narrowed to full precision.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from manholekb.engine.evaluate.formulas import Reader
from manholekb.engine.evaluate.outcome import Outcome
from manholekb.engine.evaluate.steps import Scope, Step, any_item, at
from manholekb.engine.maths.roots import RESIDUAL, bracketed
from manholekb.engine.resolve.inputs import Array, Given
from manholekb.engine.resolve.namespace import Link, Namespace
from manholekb.engine.resolve.resolved import CONSTANTS, Lookup
from manholekb.errors import DomainError, InputError, ManholeError
from manholekb.units import format_value

#: The sizes scanned, in SI, with either sign.
SIZES = np.logspace(-12, 12, 24 * 60 + 1)
_ANGLES = np.radians(np.arange(-360, 360.5, 0.5))
_SPLIT, _ROUNDS, _MOST = 32, 11, 200


@dataclass(frozen=True)
class Search:
    """`scope` holds every input but the `unknown`. It must have one row."""

    scope: Scope
    name: str
    unknown: str
    target: float

    def at(self, x: Array, extrapolate: bool = True) -> Outcome:
        given = {self.unknown: Given(np.reshape(x, (1, -1)))}
        run = replace(self.scope.run, extrapolate=extrapolate, steps=0)
        return Outcome(self.scope.afresh(given, run=run), self.name)

    def values(self, x: Array) -> Array:
        outcome = self.at(x)
        found = np.where(outcome.answered, outcome.roots[0].value[0], np.nan)
        return np.broadcast_to(found, x.shape)

    def shown(self, name: str, si: float) -> str:
        return format_value(si, self.scope.namespace.kind(name).unit, 6)

    def root(self) -> tuple[float, str]:
        """The one root and a note on any others; or NaN and why there is not exactly one."""
        if np.isnan(self.target):
            return np.nan, ""
        namespace = self.scope.namespace
        x: list[Array] = [-SIZES, SIZES, np.zeros(1)]
        if namespace.kind(self.unknown).unit.dimension.has_angle:
            x = [_ANGLES]
        x.append(np.array(printed_points(namespace, self.name)))
        xs, ys = _narrowed(self.values, np.unique(np.concatenate(x)), self.target)
        wanted = f"{self.name} = {self.shown(self.name, self.target)}"
        if np.isnan(ys).all():
            fault = self.fault()
            why = fault.message if fault else self.at(np.ones(1)).reason()
            return np.nan, f"no {self.unknown} gives {wanted}: {why}"
        spans = [s if len(s) > 1 else (self.rounded(s[0]),) for s in _spans(xs, ys, self.target)]
        inside = [s for s in spans if self.at(np.array(s), extrapolate=False).answered.any()]
        chosen = inside or spans
        if not chosen:
            return np.nan, self.why_none(xs, ys, wanted)
        if len(chosen) > 1 or chosen[0][0] != chosen[0][-1]:
            several = f"several values of {self.unknown} give {wanted}: {self.listed(chosen)}"
            return np.nan, f"{several}; choose one, and give it as an input"
        others = self.listed([span for span in spans if span not in chosen])
        note = f"Outside the published range, {self.unknown} = {others} also gives {wanted}."
        return chosen[0][0], note if others else ""

    def rounded(self, root: float) -> float:
        """The roundest value close by that is as good, since a root at a peak is ill defined."""
        unit = self.scope.namespace.kind(self.unknown).unit
        near = [unit.to_si(float(f"{unit.from_si(root):.{digits}g}")) for digits in range(1, 13)]
        xs = np.array([x for x in near if abs(x - root) <= 1e-5 * abs(root)] + [root])
        misses = abs(self.values(xs) - self.target)
        return float(xs[np.argmax(misses <= misses[-1] + 1e-15 * abs(self.target))])

    def fault(self) -> ManholeError | None:
        """The error in the other inputs, if one refuses every value of the unknown."""
        outcome = self.at(SIZES)
        for finding in outcome.found("missing", "domain"):
            if any_item(finding.mask).all():
                missing = finding.topic == "missing"
                return InputError(outcome.reason()) if missing else DomainError(finding.message())
        return None

    def listed(self, spans: list[tuple[float, ...]]) -> str:
        def text(span: tuple[float, ...]) -> str:
            low, high = (self.shown(self.unknown, span[n]) for n in (0, -1))
            ends = {(False, True): f"{low} and above", (True, False): f"{high} and below"}
            open_ends = bool(span[0] <= -SIZES[-1]), bool(span[-1] >= SIZES[-1])
            return low if len(span) == 1 else ends.get(open_ends, f"{low} to {high}")

        texts = list(map(text, spans))
        return ", ".join(texts[:6]) + (" and more" if len(texts) > 6 else "")

    def why_none(self, xs: Array, ys: Array, wanted: str) -> str:
        with np.errstate(all="ignore"):
            crossed = np.flatnonzero((ys[:-1] - self.target) * (ys[1:] - self.target) < 0)
        for n in crossed:
            where = f"{self.unknown} = {self.shown(self.unknown, xs[n])}"
            low, high = (self.shown(self.name, y) for y in ys[n : n + 2])
            return f"{wanted} falls in a step: at {where} it jumps from {low} to {high}"
        nearest = int(np.nanargmin(abs(ys - self.target)))
        where = f"{self.unknown} = {self.shown(self.unknown, xs[nearest])}"
        closest = self.shown(self.name, ys[nearest])
        return f"no {self.unknown} gives {wanted}; the nearest is {closest}, at {where}"


def printed_points(namespace: Namespace, name: str) -> list[float]:
    """The numeric keys of every table that a symbol may read."""
    tables = (x.definition for x in namespace.rests_on([name]))
    return [x for table in tables if isinstance(table, Lookup) for x in table.grid.numbers()]


def held_fixed(use: Link) -> list[str]:
    """The symbols that a `solve` takes from its opener, which stay as they are in its search."""
    inner = use.namespace
    needed = inner.closure([use.name], [*use.bindings, use.unknown], limits=True)
    needed += inner.library.namespace(CONSTANTS).own
    fixed = (s for s in needed if s.partition(".")[0] in use.bindings or s not in inner.own)
    return [name for name in fixed if name != use.unknown]


def _narrowed(function: Callable[[Array], Array], xs: Array, target: float) -> tuple[Array, Array]:
    """Add points round each crossing, each edge of the domain and each close approach."""
    ys = function(xs)
    for round_ in range(_ROUNDS):
        side, gap = np.nan_to_num(np.sign(ys - target), nan=2), abs(ys - target)
        dip = (gap[1:-1] < gap[:-2] * (1 - 1e-9)) & (gap[1:-1] <= gap[2:]) & (round_ < 6)
        dips = np.flatnonzero(np.append(dip, False) | np.append(False, dip))
        changes = np.flatnonzero(side[:-1] != side[1:])
        edge = np.maximum(side[changes], side[changes + 1]) == 2
        # Rounding can make edges and dips without number, so crossings come first.
        cells = np.concatenate([changes[~edge], changes[edge], dips[np.argsort(gap[dips])]])
        cells = cells[np.diff(xs)[cells] > 4e-16 * abs(xs[cells])][:_MOST]
        if not len(cells):
            break
        more = np.linspace(xs[cells], xs[cells + 1], _SPLIT + 1)[1:-1].ravel()
        xs, first = np.unique(np.append(xs, more), return_index=True)
        ys = np.append(ys, function(more))[first]
    return xs, ys


def _spans(xs: Array, ys: Array, target: float) -> list[tuple[float, ...]]:
    """Each root as one value, or as the start, middle and end of a stretch of them."""
    gap = ys - target
    # Round a target of 0, rounding is measured against the values at the next points of the scan.
    around = [np.interp(xs * f, xs, np.nan_to_num(abs(gap))) for f in (0.99, 1.01)]
    hit = abs(gap) <= 1e-10 * (abs(target) or np.maximum(*around))
    edges = np.flatnonzero(np.diff(np.concatenate([[False], hit, [False]]))).reshape(-1, 2)
    spans: list[tuple[float, ...]] = []
    for start, stop in edges:
        x, off = xs[start:stop], gap[start:stop]
        flat = x[off == 0]
        if len(flat) and np.ptp(flat) > 1e-5 * abs(flat).max() + SIZES[0] * 1e5:
            spans.append((x[0], flat[len(flat) // 2], x[-1]))
        else:
            spans.append((flat[len(flat) // 2] if len(flat) else x[np.argmin(abs(off))],))
    return spans


def solve_step(step: Step, use: Link, bound: Scope) -> None:
    """Evaluate a `solve` in the scope that it opens, row by row, and put the roots back in."""
    assert use.equals
    outer, name = step.scope, use.name
    targets = Reader(outer, step).value(use.equals.tree)
    values = {s: bound.step(s).value for s in held_fixed(use)}
    rows = max(x.shape[1] for x in (targets, *values.values(), *outer.run.varied.values()))

    def search(row: int) -> Search:
        def pick(value: Array) -> Array:
            return value[:, [row if value.shape[1] > 1 else 0]]

        run = replace(outer.run, varied={key: pick(v) for key, v in outer.run.varied.items()})
        given = {s: Given(pick(value)) for s, value in values.items()}
        scope = bound.afresh(given, run=run, opener=None, bindings={})
        return Search(scope, name, use.unknown, at(targets, 0, row))

    def substituted(x: Array) -> Step:
        return bound.afresh({use.unknown: Given(x)}).step(name)

    if outer.run.sampling:
        # Samples lie close together, so one root leads to the others.
        tried = (search(row).root()[0] for row in range(min(rows, 8)))
        first = next(filter(np.isfinite, tried), np.nan)
        step.value = _near(lambda x: substituted(x).value, targets, first)
        texts = np.where(np.isnan(step.value), f"{step.id} has no single root", "")
    else:
        roots, said = zip(*(search(row).root() for row in range(rows)), strict=True)
        step.value, texts = np.array([roots]), np.array([said])
    failed = np.isnan(step.value)
    for key in use.bindings:
        step.need(bound.step(key), failed)
    for text in sorted(set(texts[0].tolist()) - {""}):
        step.report("gap", (texts == text) & failed & ~step.undecided, text)
        step.report("note", (texts == text) & ~failed, text)
    step.inner = substituted(step.value)
    step.needs.append((step.inner, ~failed))


def _near(function: Callable[[Array], Array], targets: Array, start: float) -> Array:
    """For each row, the root that lies nearest to `start`."""
    found = np.full((1, 1), np.nan)
    for factor in (1.05, 1.3, 2, 10):
        for end in (start * factor, start / factor):
            ends = np.full((1, 1), start), np.full((1, 1), end)
            root = bracketed(lambda x: function(x) - targets, *ends)
            found = np.where(np.isnan(found), root, found)
        if not np.isnan(found).any():
            break
    met = abs(function(found) - targets) <= RESIDUAL * abs(targets) + SIZES[0]
    return np.where(met, found, np.nan)
