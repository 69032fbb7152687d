"""Cells in series, b/A after a delay, by simplified refined instrumental variables (SRIV).

Each pass filters the data by the last estimate of 1/A and takes the model's own noise-free output
as the instrument. A is corrected in a basis of its own factors: with fast sampling the poles lie
so near 1 that its plain coefficients cannot hold them.
"""

from typing import Any

import numpy as np
from scipy import signal

from manholekb.engine import Array
from manholekb.errors import InputError
from manholekb.tracer.fitting import EXACT, SLACK, Fit, Target, delayed, fitted, one_thread
from manholekb.tracer.models import Model, Parallel, TransferFunction, through_poles
from manholekb.tracer.preparation import Record
from manholekb.tracer.routing import timing_notes


class _Estimate:
    """Poles and a delay in samples, with the gain that suits them best."""

    def __init__(self, target: Target, poles: Array, delay: float) -> None:
        self.target, self.poles, self.delay = target, poles, delay
        self.shape = delayed(through_poles(target.inflow, poles), delay)
        self.gain = max(np.sum(self.shape * target.curve), 0) / max(np.sum(self.shape**2), 1e-300)
        self.error = float(np.sum((target.curve - self.gain * self.shape) ** 2))

    def correction(self, move: bool) -> tuple[Array, float]:
        """One SRIV pass: the change to A, as a polynomial in z - 1, and that to the delay."""
        output, rates = self.gain * self.shape, 1 - self.poles
        rows = [np.array([self.target.curve, output])]
        for pole in self.poles:
            rows.append(signal.lfilter([0, 1 - pole], [1, -pole], rows[-1]))
        inputs = [self.shape, -np.gradient(output)] if move else [self.shape]
        data, instruments = (np.array([*(-row[n] for row in rows[1:]), *inputs]) for n in (0, 1))
        instruments = instruments.conj() / (np.linalg.norm(instruments, axis=1)[:, None] + 1e-300)
        normal = instruments @ np.vstack([data, self.target.curve]).T
        theta = np.linalg.lstsq(normal[:, :-1], normal[:, -1], rcond=1e-13)[0]
        change = np.zeros(len(rates) + 1, complex)
        for n in range(1, len(rates) + 1):
            change[n:] += theta[n - 1] * np.prod(rates[:n]) * np.poly(-rates[n:])
        return change.real, float(theta[-1].real) if move else 0.0

    def passes(self, move: bool) -> list["_Estimate"]:
        """This estimate and its refinements. A pass is shortened until it is stable and better."""
        found = [self]
        for _ in range(15):
            last = found[-1]
            change, shift = last.correction(move)
            for step in 0.5 ** np.arange(7):
                poles = 1 + np.roots(np.poly(last.poles - 1).real + step * change)
                if np.all((np.abs(poles) < 1 - 0.1 / self.target.size) & (poles.real > 0)):
                    trial = _Estimate(self.target, poles, max(last.delay + step * shift, 0))
                    if trial.error < last.error:
                        found.append(trial)
                        break
            if found[-1].error >= last.error * (1 - 1e-3):
                break
        return found

    def refined(self, move: bool) -> "_Estimate":
        """The last pass that does not ring: mixing cannot give negative concentrations."""
        impulse = signal.unit_impulse(2 * self.target.size) + 1e-60
        for one in reversed(self.passes(move)):
            if np.minimum(through_poles(impulse, one.poles), 0).sum() > -0.01:
                break
        return one


def _estimate(target: Target, order: int) -> _Estimate:
    """From the best equal cells, first with the delay free and then at a whole sample."""

    def equal(width: float) -> Array:
        return np.full(order, -target.rel.cell_a(1.0, width / order**0.5))

    def shape(width: float) -> Array:
        return np.asarray(share * through_poles(target.inflow, equal(width)))

    share = max(target.curve.sum() / target.inflow.sum(), 1e-3)
    near = target.scan(shape)[0][0] * np.geomspace(2**-0.6, 2**0.6, 9)
    width, delay = target.scan(shape, near.tolist())[0]
    free = _Estimate(target, equal(width), delay).refined(move=True)
    return _Estimate(target, free.poles, round(free.delay)).refined(move=False)


@one_thread()
def fit_series(record: Record, order: int | None = None, two_cell: Fit | None = None) -> Fit:
    """Fit cells in series to the whole curve, or with `two_cell` to the tail left by its head.

    Without `order`, every order up to the published highest is tried.

    >>> residence_times = manholekb.tracer.fit_series(record, order=2)["residence_times"]
    """
    rel, dt = record.relations, record.dt
    highest = int(rel.highest_order())
    if order is not None and order not in range(1, highest + 1):
        raise InputError(f"order: give a whole number from 1 to {highest}")
    share, cell = 0.0, None
    if two_cell:
        if not isinstance(two_cell.model, Parallel):
            raise InputError("two_cell: give the result of fit_two_cell")
        share, cell = two_cell.model.shares[0], two_cell.model.parts[0]
    head = share * cell.predict(record.upstream, dt, rel) if cell else 0.0
    target = Target(record, record.downstream - head)
    tried = {n: _estimate(target, n) for n in ([int(order)] if order else range(1, highest + 1))}
    enough = (1 + SLACK) * min(one.error for one in tried.values()) + EXACT
    cells, best = next((n, one) for n, one in tried.items() if one.error <= enough)

    def transfer(gain: float) -> TransferFunction:
        b = gain * np.prod(1 - best.poles).real
        return TransferFunction([b], poles=best.poles, dt=dt, delay_samples=int(best.delay))

    own = transfer(best.gain)
    # The equal cells that hold the tracer for as long, on average, as the fitted poles do.
    pole = 1 - 1 / np.mean(1 / (1 - best.poles)).real
    each = rel.pole_time(dt, -pole) if pole > 0 else 0.0
    total = rel.series_time(each, cells)
    parameters: dict[str, Any] = {
        "order": cells,
        "gain": own.gain,
        "travel_time": own.delay_samples * dt + total,
        "delay": own.delay_samples * dt,
        "residence_time": total,
        "cell_residence_time": each,
        "residence_times": own.residence_times,
        "rt2_by_order": {n: float(rel.rt2(one.error, 1.0)) for n, one in tried.items()},
    }
    name = "series tail" if cell else "series"
    notes = timing_notes(name, own, parameters["travel_time"], dt, rel) if cells > 1 else []
    if abs((passed := share + own.gain) - 1) > 0.05:
        notes.append(f"The fit with the {name} passes on {passed:.0%} of the upstream tracer.")
    model: Model = own
    if cell:
        model = Parallel((share, cell), (1 - share, transfer(best.gain / (1 - share))))
    return fitted(record, model, parameters, notes, two_cell.status if two_cell else "ok")
