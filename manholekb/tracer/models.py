"""Models of a reach. Each is known by its response: where the tracer of one sample goes.

Parameters are text, quantities or plain numbers in SI, and are kept in SI.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
from scipy import signal

from manholekb.engine import Array
from manholekb.errors import InputError
from manholekb.tracer.relations import Relations, positive, relations, si
from manholekb.tracer.sampling import MAX_SAMPLES

#: A response is followed until it has fallen by this many factors of e.
_DECAY = 32


@dataclass(frozen=True)
class Samples:
    """Values at whole samples, from sample `first` on; zero at all others."""

    first: int
    values: Array

    @property
    def stop(self) -> int:
        return self.first + len(self.values)

    def through(self, response: "Samples") -> "Samples":
        values = signal.convolve(self.values, response.values)
        if min(self.values.min(), response.values.min()) >= 0:
            values = np.maximum(values, 0)
        return Samples(self.first + response.first, values)

    def between(self, first: int, stop: int) -> Array:
        found = np.zeros(_size(stop - first))
        low, high = max(first, self.first), min(stop, self.stop)
        if low < high:
            found[low - first : high - first] = self.values[low - self.first : high - self.first]
        return found


def _size(samples: float) -> int:
    if samples > MAX_SAMPLES:
        raise InputError("the time step is too short for so slow a reach; use a longer step")
    return math.ceil(samples)


def _impulse(samples: float) -> Array:
    return np.asarray(signal.unit_impulse(_size(samples + 1)))


def through_cell(values: Array, dt: float, residence_time: float, rel: Relations) -> Array:
    """The outflow of one dead zone, before any delay."""
    a = rel.cell_a(dt, residence_time)
    return np.asarray(signal.lfilter([rel.cell_b(a)], [1, a], values))


def through_poles(values: Array, poles: Array) -> Array:
    """Filter pole by pole at unit gain: one polynomial of poles near 1 would lose all precision."""
    for pole in poles:
        values = signal.lfilter([1 - pole], [1, -pole], values)
    return values.real


class Model(ABC):
    #: The models that it is made of.
    parts: Sequence["Model"] = ()

    @abstractmethod
    def response(self, dt: float, rel: Relations) -> Samples:
        """The share of one upstream sample that each downstream sample receives."""

    def predict(self, upstream: Array, dt: float, rel: Relations) -> Array:
        """The downstream curve, over the same samples."""
        return Samples(0, upstream).through(self.response(dt, rel)).between(0, len(upstream))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{k}={v}' for k, v in vars(self).items())})"


class ADE(Model):
    """Advection and dispersion. The sampled kernel is scaled to sum to 1, which conserves mass."""

    def __init__(self, travel_time: Any, dispersion: Any, distance: Any) -> None:
        self.travel_time = positive("travel_time", travel_time, "s", bare=True)
        self.dispersion = positive("dispersion", dispersion, "m^2/s", bare=True)
        self.distance = positive("distance", distance, "m", bare=True)

    def response(self, dt: float, rel: Relations) -> Samples:
        def kernel(lag: Any) -> Any:
            return rel.ade_kernel(lag, self.travel_time, self.dispersion, self.distance)

        middle, share = divmod(self.travel_time / dt, 1)
        height, reach = kernel(self.travel_time), 1
        if height * dt > 1:
            # Narrower than a sample, it would fall between two: share it so as to keep its timing.
            return Samples(int(middle), np.array([1 - share, share]))
        while kernel(self.travel_time + reach * dt) > height * math.exp(-_DECAY):
            reach = _size(1.5 * reach)
        weights = kernel((middle + np.arange(-reach, reach + 2)) * dt)
        return Samples(int(middle) - reach, weights / weights.sum())


class ADZ(Model):
    """One aggregated dead zone: a delay of whole samples, then a fully mixed cell."""

    def __init__(self, travel_time: Any, delay: Any) -> None:
        self.travel_time = positive("travel_time", travel_time, "s", bare=True)
        self.delay = float(si("delay", delay, "s", bare=True))
        if not 0 <= self.delay <= self.travel_time:
            raise InputError("delay: it must lie between zero and the travel time")

    def response(self, dt: float, rel: Relations) -> Samples:
        residence = rel.residence_time(self.travel_time, self.delay)
        weights = through_cell(_impulse(_DECAY * residence / dt), dt, residence, rel)
        return Samples(int(rel.delay_samples(dt, self.delay)), weights)


class Series(Model):
    """Models one after another."""

    def __init__(self, *parts: Model) -> None:
        self.parts = parts

    def response(self, dt: float, rel: Relations) -> Samples:
        responses = (part.response(dt, rel) for part in self.parts)
        return reduce(Samples.through, responses, Samples(0, np.ones(1)))


class Parallel(Model):
    """Paths side by side, each a share of the tracer and a model. The shares add up to 1."""

    def __init__(self, *paths: tuple[float, Model]) -> None:
        if any(isinstance(path, Model) for path in paths):
            raise InputError("give each parallel path with its share, as (0.6, model)")
        self.shares, self.parts = [share for share, _ in paths], [part for _, part in paths]
        if not math.isclose(sum(self.shares), 1, rel_tol=1e-6) or min(self.shares) < 0:
            raise InputError("the shares of parallel paths must be positive and add up to 1")

    def response(self, dt: float, rel: Relations) -> Samples:
        paths = [part.response(dt, rel) for part in self.parts]
        first, stop = min(path.first for path in paths), max(path.stop for path in paths)
        weights = [path.between(first, stop) for path in paths]
        return Samples(first, np.average(weights, axis=0, weights=self.shares))


class TransferFunction(Model):
    """B/A after a delay of whole samples, for a sampling interval `dt`.

    Give the coefficients of B and of A from that of z⁰ on, or in place of A its `poles`.
    """

    def __init__(
        self,
        numerator: Sequence[float],
        denominator: Sequence[float] = (1.0,),
        *,
        dt: Any,
        delay_samples: int = 0,
        poles: Any = (),
    ) -> None:
        b = np.atleast_1d(si("numerator", numerator, "1"))
        a = np.atleast_1d(si("denominator", denominator, "1"))
        if not (b.size and a.size and a[0]):
            raise InputError("give a numerator, and a denominator that starts with 1")
        if delay_samples < 0 or delay_samples % 1:
            raise InputError("delay_samples: give a whole number that is not negative")
        self.dt, self.delay_samples = positive("dt", dt, "s", bare=True), int(delay_samples)
        self.numerator, self.poles = b / a[0], np.append(np.roots(a), poles)
        if not np.all(np.abs(self.poles) < 1 - 1e-9):
            raise InputError(
                f"A has a pole of size {np.abs(self.poles).max():.4g}, so the tracer would never "
                "clear; give its coefficients to more digits, or give its poles"
            )
        if not np.allclose(np.poly(self.poles).imag, 0):
            raise InputError("poles: complex ones must come in conjugate pairs")

    @property
    def denominator(self) -> Array:
        return np.atleast_1d(np.poly(self.poles).real)

    @property
    def gain(self) -> float:
        """The mass that leaves, as a share of that which enters."""
        return float(self.numerator.sum() / np.prod(1 - self.poles).real)

    @property
    def residence_times(self) -> list[float] | None:
        """Of each cell in seconds, shortest first. None if a pole is complex or negative."""
        # Rounding splits a repeated pole into a ring of slightly complex ones.
        poles = self.poles[self.poles != 0]
        if np.any(np.abs(poles.imag) > 0.05 * (1 - poles.real)) or np.any(poles.real <= 0):
            return None
        return [relations().pole_time(self.dt, -pole) for pole in sorted(poles.real.tolist())]

    def response(self, dt: float, rel: Relations) -> Samples:
        if not math.isclose(dt, self.dt, rel_tol=1e-3):
            needs = f"a sample every {self.dt:g} s, not {dt:g}"
            raise InputError(f"this transfer function needs {needs}")
        memory = 1 / (1 - np.abs(self.poles))
        impulse = _impulse(_DECAY * memory.max(initial=0) + 3 * memory.sum())
        weights = through_poles(impulse, self.poles) / np.prod(1 - self.poles).real
        return Samples(self.delay_samples, np.convolve(weights, self.numerator))
