"""The ADE and ADZ models that give the highest Rt², which is the least squared error.

A scan over every delay and a wide range of spreads finds the right hill, and scipy's trust-region
least squares climbs it. This stands in for a shrinking grid of trial values.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy import fft, optimize
from threadpoolctl import threadpool_limits

from manholekb.engine import Array
from manholekb.tracer.models import ADE, ADZ, Model, Samples, through_cell
from manholekb.tracer.preparation import Record
from manholekb.tracer.relations import positive
from manholekb.tracer.routing import timing_notes

#: More cells can always fit as well. They count as better once they remove this share of the error.
SLACK = 0.05
#: A share of the squared readings that is too small to tell two fits apart.
EXACT = 1e-8


@dataclass(frozen=True)
class Fit:
    """`parameters` are in SI, and `predicted` is on the record's clock. `model` can be routed."""

    model: Model
    parameters: dict[str, Any]
    rt2: float
    predicted: Array = field(repr=False)
    notes: Sequence[str] = ()
    status: str = "ok"

    def __getitem__(self, name: str) -> Any:
        return self.parameters[name]


@contextmanager
def one_thread() -> Iterator[None]:
    """A fit makes many small matrix products, which BLAS threads only slow down."""
    with threadpool_limits(1, "blas"):
        yield


def rt2(record: Record, predicted: Array) -> float:
    observed = record.downstream
    return float(record.relations.rt2(np.sum((observed - predicted) ** 2), np.sum(observed**2)))


def fitted(record: Record, model: Model, parameters: dict[str, Any], *more: Any) -> Fit:
    predicted = model.predict(record.upstream, record.dt, record.relations)
    return Fit(model, parameters, rt2(record, predicted), predicted, *more)


def delayed(values: Array, samples: float) -> Array:
    """Later by so many samples; a fraction of one is interpolated, so that it can be optimised."""
    whole, part = divmod(samples, 1)
    early, late = (Samples(int(whole) + n, values).between(0, len(values)) for n in (0, 1))
    return np.asarray(early + part * (late - early))


class Target:
    """A curve to match, with times in samples. A `causal` model skips those before any tracer."""

    def __init__(self, record: Record, curve: Array, causal: bool = True) -> None:
        first = int(np.argmax((record.upstream != 0) | (curve != 0))) if causal else 0
        scale = np.linalg.norm(record.downstream)
        # The offset keeps decaying filters out of subnormal numbers, which are slow.
        self.inflow, self.curve = record.upstream[first:] / scale + 1e-60, curve[first:] / scale
        self.size, self.rel = len(self.curve), record.relations
        #: Trial widths, doubling from a fraction of a sample to the length of the record.
        self.widths = np.geomspace(0.25, self.size, self.size.bit_length() + 3).tolist()

    def cell(self, residence: float, delay: float) -> Array:
        return delayed(through_cell(self.inflow, 1.0, residence, self.rel), delay)

    def scan(
        self, shape: Callable[[float], Array], widths: Iterable[float] = ()
    ) -> list[tuple[float, int]]:
        """The three best trial widths for a shape, best first, each with its best whole delay."""
        trials, padded = [], fft.next_fast_len(2 * self.size, real=True)
        spectrum = fft.rfft(self.curve, padded)
        for width in widths or self.widths:
            values = shape(width)
            overlap = fft.irfft(spectrum * fft.rfft(values, padded).conj(), padded)[: self.size]
            errors = np.cumsum(values**2)[::-1] - 2 * overlap
            trials.append((errors.min(), width, int(errors.argmin())))
        return [(width, delay) for _, width, delay in sorted(trials)[:3]]

    def climb(
        self, predict: Callable[..., Array], start: Iterable[float], low: Any, high: Any
    ) -> tuple[float, list[float]]:
        """The least squared error near `start`, and the arguments of `predict` that give it."""

        def misses(x: Array) -> Array:
            return np.asarray(predict(*x.tolist()) - self.curve)

        x = np.clip(list(start), low, high)
        found = optimize.least_squares(misses, x, bounds=(low, high), x_scale="jac", max_nfev=30)
        x, error = found.x, 2 * found.cost
        if not found.success:
            # Gauss-Newton crawls where the model fits badly; a quasi-Newton method does not.
            scale = np.maximum(x, 0.1)
            found = optimize.minimize(
                lambda y: np.sum(misses(y * scale) ** 2) / error,
                x / scale,
                bounds=optimize.Bounds(low / scale, high / scale),
                options={"maxfun": 100},
            )
            x, error = np.clip(found.x * scale, low, high), found.fun * error
        return float(error), x.tolist()


#: The shortest time that is tried, in samples.
TINY = 0.01


@one_thread()
def fit_ade(record: Record, distance: Any = None) -> Fit:
    """Fit advection and dispersion. Without a distance it gives no dispersion coefficient.

    >>> dispersion = manholekb.tracer.fit_ade(record, "2.7 m")["dispersion"]
    """
    length = 1.0 if distance is None else positive("distance", distance, "m")
    target, dt, rel = Target(record, record.downstream, causal=False), record.dt, record.relations

    def model(travel: float, width: float) -> ADE:
        return ADE(travel * dt, rel.dispersion(length, travel * dt, 0.0, (width * dt) ** 2), length)

    def predict(travel: float, width: float) -> Array:
        return model(travel, width).predict(target.inflow, dt, rel)

    starts = ((lag + 1, max(w, 1)) for w, lag in target.scan(lambda width: predict(1.0, width)))
    best = model(*min(target.climb(predict, x, TINY, target.size) for x in starts)[1])
    known = distance is not None
    parameters = {
        "travel_time": best.travel_time,
        "velocity": rel.velocity(length, best.travel_time) if known else None,
        "dispersion": best.dispersion if known else None,
    }
    no_distance = "The dispersion coefficient needs the distance between the instruments."
    notes = [] if known else [no_distance]
    if len(best.response(dt, rel).values) == 2:
        parameters["dispersion"] = None
        notes = ["The curve spreads by less than half a sample: too little to give a dispersion."]
    return fitted(record, best, parameters, notes)


def dead_zone(record: Record, residence: float, delay: int) -> tuple[ADZ, dict[str, float]]:
    model, rel = ADZ((delay + residence) * record.dt, delay * record.dt), record.relations
    times = model.travel_time, model.delay
    return model, {
        "travel_time": model.travel_time,
        "delay": model.delay,
        "residence_time": rel.residence_time(*times),
        "dispersive_fraction": rel.dispersive_fraction(*times),
    }


def one_cell(target: Target) -> tuple[float, int]:
    def at(delay: int) -> tuple[tuple[float, list[float]], int]:
        return target.climb(lambda t: target.cell(t, delay), [residence], TINY, longest), delay

    longest, starts = 10 * target.size, target.scan(lambda width: target.cell(width, 0))
    residence, between = min(target.climb(target.cell, x, (TINY, 0), longest) for x in starts)[1]
    (_, [best]), delay = min(map(at, {math.floor(between), math.ceil(between)}))
    return best, delay


@one_thread()
def fit_adz(record: Record) -> Fit:
    """Fit one aggregated dead zone. Its delay is a whole number of samples.

    >>> residence_time = manholekb.tracer.fit_adz(record)["residence_time"]
    """
    model, parameters = dead_zone(record, *one_cell(Target(record, record.downstream)))
    notes = timing_notes("ADZ cell", model, model.travel_time, record.dt, record.relations)
    return fitted(record, model, parameters, notes)
