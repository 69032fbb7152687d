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
from manholekb.engine.maths.arithmetic import TOLERANCE
from manholekb.engine.resolve.inputs import Array, Given
from manholekb.engine.solve.gradients import Gradients, NotSmooth
from manholekb.units.amount import parse_amount
from manholekb.units.unit import Unit

SAMPLES = 2000
SEED = 0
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
        self._gradients = Gradients({one.key: n for n, one in enumerate(self._keyed())})
        if self.ranges:
            self._ends = self._scope(self._one_at_a_time())
            random = np.random.default_rng(SEED).random((len(self.ranges), SAMPLES))
            random[:, ::2] = random[:, ::2].round()
            self._sampled = self._scope(self._between(random))

    def _keyed(self) -> list[Range]:
        return list({one.key: one for one in self.ranges}.values())

    def _between(self, parts: Array) -> Array:
        low, high = (np.array([[getattr(r, end)] for r in self.ranges]) for end in ("low", "high"))
        return np.asarray(low + parts * (high - low))

    def _one_at_a_time(self) -> Array:
        """Columns 2n and 2n + 1 hold range n at its ends, and the others as they stand."""
        count = len(self.ranges)
        values = np.array([[at(one.nominal, one.item)] * 2 * count for one in self.ranges])
        for n, one in enumerate(self.ranges):
            values[n, 2 * n : 2 * n + 2] = one.low, one.high
        return values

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
        outcome = Outcome(
            scope, step.formula if step.origin == "part" and step.formula else step.name
        )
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
        corners = self._values(self._scope(self._between(np.hstack([rising, ~rising]))), step, item)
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
        swings = None if cautions else self._linear(step)
        method = "sampling" if swings is None else "derivatives"
        if swings is None:
            swings = np.ptp(np.hstack([ends, np.full((count, 1), nominal)]), axis=1)
        pairs = sorted(zip(self.ranges, swings.tolist(), strict=True), key=lambda p: -p[1])
        drivers = [Driver(one, swing, swing / float(swings.sum())) for one, swing in pairs if swing]
        cautions += self._elsewhere(sampled)
        return Interval(
            float(np.nanmin(reached)), float(np.nanmax(reached)), method, drivers, cautions
        )

    def _linear(self, step: Step) -> Array | None:
        try:
            with np.errstate(all="ignore"):
                slopes = self._gradients.of(step)
        except NotSmooth:
            return None
        position = self._gradients.varied
        swings = np.array([abs(slopes[position[r.key]]) * (r.high - r.low) for r in self.ranges])
        return swings if np.isfinite(swings).all() and swings.any() else None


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
        found.append(
            f"Part of the interval is extrapolated: {sampled.reason(int(outside.argmax()))}"
        )
    return list(dict.fromkeys(found))
