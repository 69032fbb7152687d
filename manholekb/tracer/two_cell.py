"""A head cell and a tail cell side by side, fitted together."""

import itertools
from collections.abc import Iterator
from typing import Any

import numpy as np

from manholekb.engine import Array
from manholekb.tracer import fitting
from manholekb.tracer.fitting import EXACT, SLACK, TINY, Fit, Target, dead_zone, delayed, fitted
from manholekb.tracer.models import Parallel
from manholekb.tracer.preparation import Record


def _passed(curve: Array, share: float) -> int:
    """The sample by which this share of a curve has passed."""
    return int(np.argmax(np.cumsum(curve) >= share * curve.sum()))


def _starts(target: Target, most: float) -> Iterator[list[float]]:
    """The best pairs of trial cells, one for each band of the tail's delay.

    The error has many hollows. Every pair is tried at once, as its best share has a closed form.
    """
    inflow, curve = target.inflow, target.curve
    step = max((_passed(inflow, 0.6) - _passed(inflow, 0.4)) / 2, 1)
    arrival = _passed(curve, 0.02) - _passed(inflow, 0.02)
    span = max(_passed(curve, 0.9) - _passed(curve, 0.02), 10 * step)
    offsets = step * np.sinh(np.linspace(-2.5, np.arcsinh(span / step), 36))
    delays = np.unique(np.maximum(np.rint(arrival + offsets), 0))
    widths, stride = np.geomspace(step / 2, 2 * span, 16), max(int(step), target.size // 3000)
    shapes = (target.cell(width, 0) for width in widths.tolist())
    misses = np.array([(delayed(one, d) - curve)[::stride] for one in shapes for d in delays])
    width, delay = (grid.ravel() for grid in np.meshgrid(widths, delays, indexing="ij"))
    travel, cross = width + delay, misses @ misses.T
    head, tail = np.diag(cross)[:, None], np.diag(cross)
    apart = np.maximum(head - 2 * cross + tail, 1e-30)
    share = np.clip((tail - cross) / apart, 0.02, most)
    errors = tail - 2 * share * (tail - cross) + share**2 * apart
    errors[travel[:, None] > travel] = np.inf
    bands = np.array_split(delays, min(8, len(delays)))
    trials = [np.where(np.isin(delay, band), errors, np.inf) for band in bands]
    for trial in sorted(trials, key=np.min)[:5]:
        h, t = np.unravel_index(trial.argmin(), trial.shape)
        yield [share[h, t], width[h], travel[t] - travel[h], delay[h], width[t] / travel[t]]


def _search(target: Target, most: float, single: tuple[float, int]) -> tuple[float, list[Any]]:
    """The least error; and the head's share, then each cell's residence time and whole delay."""
    longest = 10.0 * target.size
    low, high = (0, TINY, 0, 0, 1e-6), (most, longest, longest, longest, 1)

    def both(share: float, head: float, head_delay: float, tail: float, tail_delay: float) -> Array:
        return share * target.cell(head, head_delay) + (1 - share) * target.cell(tail, tail_delay)

    # The tail is placed by how much later it passes than the head, so the two cannot swap.
    def loose(share: float, head: float, later: float, delay: float, mixed: float) -> Array:
        travel = delay + head + later
        return both(share, head, delay, mixed * travel, (1 - mixed) * travel)

    def cells(delays: tuple[int, int], share: float, head: float, later: float) -> list[Any]:
        return [share, head, delays[0], max(delays[0] + head + later - delays[1], TINY), delays[1]]

    def settle(delays: tuple[int, int], start: list[float]) -> tuple[float, list[float]]:
        return target.climb(lambda *x: both(*cells(delays, *x)), start, low[:3], high[:3])

    x = min(target.climb(loose, start, low, high) for start in _starts(target, most))[1]
    delays = round(x[3]), round((1 - x[4]) * sum(x[1:4]))
    # Two like cells are one cell, so starting there too means that two never fit worse.
    starts = {(single[1], single[1]): [most / 2, single[0], 0.0], delays: x[:3]}
    tried = {pair: settle(pair, start) for pair, start in starts.items()}
    for _ in range(3):
        for pair in itertools.product(*(range(max(n - 1, 0), n + 2) for n in delays)):
            near = pair[0], pair[1]
            tried[near] = tried.get(near) or settle(near, tried[delays][1])
        delays = min(tried, key=tried.__getitem__)
    return tried[delays][0], cells(delays, *tried[delays][1])


@fitting.one_thread()
def fit_two_cell(record: Record, extrapolate: bool = False) -> Fit:
    """Fit a head cell and, in parallel, a tail cell of longer travel time.

    The head's share stays within its published limit, unless `extrapolate` lifts it.

    >>> round(manholekb.tracer.fit_two_cell(record)["head"]["gain"], 1)
    0.6
    """
    target, rel = Target(record, record.downstream), record.relations
    limit, single = rel.head_gain_limit(), fitting.one_cell(target)
    error, (share, *cells) = _search(target, 1.0 if extrapolate else limit, single)
    rest = rel.tail_gain.function.evaluate({rel.tail_gain.inputs[0]: share}, extrapolate)
    (quick, first), (slow, second) = dead_zone(record, *cells[:2]), dead_zone(record, *cells[2:])
    notes = rest.notes
    if not extrapolate and share > limit - 1e-4:
        held = f"The head cell's share is held at its limit of {limit:g}"
        notes.append(f"{held}: {rel.head_gain_limit.citation}. Extrapolating lifts the limit.")
    if error > (1 - SLACK) * np.sum((target.cell(*single) - target.curve) ** 2) - EXACT:
        notes.append("Two cells fit no better than one, so their split means little.")
    parameters = {"head": {"gain": share, **first}, "tail": {"gain": rest.si, **second}}
    return fitted(record, Parallel((share, quick), (rest.si, slow)), parameters, notes, rest.status)
