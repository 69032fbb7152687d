"""How far a result can move within the tolerances of its inputs and the published spreads.

The interval is a worst case, not a probability: the lowest and highest result over the ends of
each range, the corners that push it furthest, and seeded samples between.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from manholekb.engine.evaluate.outcome import Outcome
from manholekb.engine.evaluate.steps import Scope, Step, at
from manholekb.engine.maths.arithmetic import TOLERANCE, difference
from manholekb.engine.resolve.inputs import Array, Given
from manholekb.graph import reachable
from manholekb.spec.model import Use
from manholekb.spec.tree import Call, Formula
from manholekb.units import Unit, parse_amount

SAMPLES = 2000
SEED = 0
#: A derivative is taken over this fraction of a range, to each side of the value as it stands.
NUDGE = 1e-4
_CORNERS = ("abs", "min", "max", "floor", "ceil")
NOT_COVERED = (
    "An interval is the worst case over the tolerances and published spreads listed, each varied "
    "independently. It does not cover the error of the formulas themselves, differences between "
    "the site and the rigs they were fitted on, or inputs given without a tolerance."
)


@dataclass(frozen=True)
class Range:
    """A value that may lie anywhere from `low` to `high`, in SI. `key` is as in `Run.varied`."""

    label: str
    key: tuple[str, ...]
    low: float
    high: float
    unit: Unit
    published: bool
    nominal: Array
    item: int = 0


@dataclass(frozen=True)
class Driver:
    """`swing` is how far the result moves, in SI, as this alone crosses its range."""

    range: Range
    swing: float
    share: float


@dataclass(frozen=True)
class Interval:
    """In SI. `method` says how the drivers were found: `derivatives` or `sampling`."""

    low: float
    high: float
    method: str
    drivers: list[Driver]
    cautions: list[str]

    def as_json(self, unit: Unit) -> dict[str, Any]:
        return {
            "low": unit.from_si(self.low),
            "high": unit.from_si(self.high),
            "method": self.method,
            "drivers": [{"name": d.range.label, "share": d.share} for d in self.drivers],
            "cautions": self.cautions,
        }


class Uncertainty:
    """For an outcome of one row. With no `ranges`, nothing in it is uncertain."""

    def __init__(self, outcome: Outcome) -> None:
        self.outcome = outcome
        found = (one for step in outcome.steps for one in _ranges(step))
        self.ranges = list({(one.key, one.item): one for one in found}.values())
        if self.ranges:
            self._bounds = np.array([[one.low, one.high] for one in self.ranges])
            self._nominal = np.array([[at(one.nominal, one.item)] for one in self.ranges])
            self._ends = self._one_at_a_time(self._bounds)
            nudges = np.diff(self._bounds) * [-NUDGE, NUDGE]
            self._nudged = self._one_at_a_time(self._nominal + nudges)
            random = np.random.default_rng(SEED).random((len(self.ranges), SAMPLES))
            random[:, ::2] = random[:, ::2].round()
            self._sampled = self._between(random)

    def _between(self, parts: Array) -> Scope:
        return self._scope(self._bounds[:, :1] + parts * np.diff(self._bounds))

    def _one_at_a_time(self, pairs: Array) -> Scope:
        """Rows 2n and 2n + 1 hold range n at its pair of values, and the others as they stand."""
        moved = np.eye(len(pairs), dtype=bool).repeat(2, axis=1)
        return self._scope(np.where(moved, pairs.ravel(), self._nominal))

    def _scope(self, values: Array) -> Scope:
        scope = self.outcome.scope
        varied = {one.key: np.repeat(one.nominal, values.shape[1], 1) for one in self.ranges}
        for one, row in zip(self.ranges, values, strict=True):
            varied[one.key][one.item] = row
        given = dict(scope.given)
        for name in given:
            if (key := (scope.namespace.symbols[name].id,)) in varied:
                given[name] = Given(varied.pop(key))
        run = replace(scope.run, varied=varied, steps=0, sampling=True)
        return scope.afresh(given, run=run)

    def _values(self, scope: Scope, step: Step, item: int) -> tuple[Array, Outcome]:
        outcome = Outcome(scope, (step.origin == "part" and step.formula) or step.name)
        value = outcome.roots[0].value
        return np.where(outcome.answered, value[item if len(value) > 1 else 0], np.nan), outcome

    def may_fail(self, condition: Step) -> bool:
        """Whether a design check fails anywhere within the ranges."""
        if not self.ranges:
            return False
        scopes = (self._ends, self._sampled)
        items = range(len(condition.value))
        return any((self._values(s, condition, n)[0] == 0).any() for s in scopes for n in items)

    def cautions(self, step: Step) -> list[str]:
        """The branches and limits inside the ranges. A choice has these, though no interval."""
        if not self.ranges:
            return []
        sampled = Outcome(self._sampled, step.name)
        return _cautions(sampled) + self._elsewhere(sampled)

    def _elsewhere(self, sampled: Outcome) -> list[str]:
        """The cautions of the specs that hold within the ranges, but not at the nominal values."""
        nominal = {finding.text for finding in self.outcome.findings}
        met = (f for f in sampled.findings if f.caution and (f.mask & sampled.answered).any())
        texts = dict.fromkeys(f.text.rstrip(".") for f in met if f.text not in nominal)
        return [f"In part of the tolerances: {text}." for text in texts]

    def interval(self, step: Step, item: int = 0) -> Interval | None:
        """For a symbol of the outcome's own scope; None if it is a choice or cannot move."""
        if not self.ranges or step.value.dtype.kind != "f" or step.symbol.fields:
            return None
        nominal, count = at(step.value, item), len(self.ranges)
        ends = np.broadcast_to(self._values(self._ends, step, item)[0], 2 * count)
        samples, sampled = self._values(self._sampled, step, item)
        ends = np.where(np.isnan(ends), nominal, ends).reshape(count, 2)
        rising = ends[:, 1:] >= ends[:, :1]
        corners = self._values(self._between(np.hstack([rising, ~rising])), step, item)
        reached = np.concatenate([[nominal], ends.ravel(), samples, corners[0]])
        cautions = _cautions(sampled)
        outer = np.concatenate([[nominal], ends.ravel(), samples[::2], corners[0]])
        if not cautions and _span(reached) > _span(outer) * (1 + 1e-6) + TOLERANCE * abs(nominal):
            cautions.append(
                f"{step.id} has a peak or a pole inside the tolerances. Its extreme was found by "
                "sampling, and the true one may lie further out."
            )
        if np.isnan(nominal) or (_span(reached) <= TOLERANCE * abs(nominal) and not cautions):
            return None
        swings = None if cautions else self._linear(step, item)
        method = "sampling" if swings is None else "derivatives"
        if swings is None:
            swings = np.ptp(np.hstack([ends, np.full((count, 1), nominal)]), axis=1)
        pairs = sorted(zip(self.ranges, swings.tolist(), strict=True), key=lambda p: -p[1])
        drivers = [Driver(one, swing, swing / float(swings.sum())) for one, swing in pairs if swing]
        cautions += self._elsewhere(sampled)
        low, high = float(np.nanmin(reached)), float(np.nanmax(reached))
        return Interval(low, high, method, drivers, cautions)

    def _linear(self, step: Step, item: int) -> Array | None:
        """The derivative times each range, where the result is smooth."""
        values, outcome = self._values(self._nudged, step, item)
        used = reachable(outcome.roots, lambda one: (other for other, _ in one.needs))
        if len(values) == 1 or any(one.value.shape[1] > 1 and _rough(one) for one in used):
            return None
        swings: Array = abs(difference(values[1::2], values[::2])) / (2 * NUDGE)
        return swings if np.isfinite(swings).all() and swings.any() else None


def _rough(step: Step) -> bool:
    """Whether a step that moves is a list, an interpolation or a `solve`, or has a corner."""
    use, taken = step.symbol.definition, [branch.expr for branch, _ in step.branches]
    if step.items is not None or step.reduces or (isinstance(use, Use) and use.equals):
        return True
    formulas = (one for one in (*taken, step.formula or use) if isinstance(one, Formula))
    nodes = (node for formula in formulas for node in formula.tree.walk())
    moving_keys = any(weight.size > 1 for _, weight, _ in step.cells)
    return moving_keys or any(isinstance(node, Call) and node.name in _CORNERS for node in nodes)


def _span(values: Array) -> float:
    return float(np.nanmax(values, initial=-np.inf) - np.nanmin(values, initial=np.inf))


def _ranges(step: Step) -> Iterator[Range]:
    def published(label: str, key: tuple[str, ...], ends: tuple[str, ...], value: Array) -> Range:
        low, high = (parse_amount(end, step.unit).si for end in ends)
        return Range(label, key, low, high, step.unit, True, value[:1, :1].copy())

    if step.given and step.given.tolerance is not None:
        for item, (margin,) in enumerate(step.given.tolerance.tolist()):
            label = step.name + (f" (item {item + 1})" if step.items is not None else "")
            value, unit = at(step.value, item), step.given.unit or step.unit
            if margin:
                ends = value - margin, value + margin
                yield Range(label, (step.id,), *ends, unit, False, step.value.copy(), item)
    elif step.symbol.spread and step.origin in ("value", "default"):
        yield published(step.id, (step.id,), step.symbol.spread, step.value)
    for cell, weight, value in step.cells:
        if cell.spread and weight.any():
            label = f"{step.id} ({', '.join(cell.at)})"
            yield published(label, (step.id, *cell.at), cell.spread, value)


def _cautions(sampled: Outcome) -> list[str]:
    """The branches and limits that lie inside the ranges."""
    found = []
    for step in sampled.steps:
        counts = sampled.active[step] & sampled.answered
        taken = [(mask & counts).any(axis=1) for _, mask in step.branches]
        if taken and (sum(np.broadcast_arrays(*taken)) > np.ones(1)).any():
            found.append(f"{step.id} changes branch within the tolerances.")
    if not sampled.answered.all():
        reason = sampled.reason(int(sampled.answered.argmin()))
        found.append(f"Part of the tolerances is refused, and left out of the interval: {reason}")
    elif sampled.extrapolate and (outside := sampled.rows_with("range")).any() != outside.all():
        reason = sampled.reason(int(outside.argmax()))
        found.append(f"Part of the interval is extrapolated: {reason}")
    return list(dict.fromkeys(found))
