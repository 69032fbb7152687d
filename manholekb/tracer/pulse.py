"""Finding the pulse in a column of readings, and what is wrong with it."""

import numpy as np
from scipy.ndimage import median_filter

from manholekb.engine import Array
from manholekb.tracer.relations import Relations


def extent(curve: Array, rel: Relations, floor: float = 0.0) -> slice:
    """Out from the peak, as far as the first long run of samples below the cut-off or `floor`."""
    peak, run = int(curve.argmax()), int(rel.cutoff_samples())
    low = curve < max(rel.cutoff_fraction() * curve[peak], min(floor, curve[peak] / 2))

    def reach(side: Array) -> int:
        counts = np.convolve(np.append(side, np.ones(run)), np.ones(run), "valid")
        return int(np.argmax(counts == run))

    return slice(peak + 1 - reach(low[peak::-1]), peak + reach(low[peak:]))


def above_line(readings: Array, first: int, last: int) -> Array:
    """The readings less the line through the means of so many samples at each end."""
    index = np.arange(len(readings))
    start, end = readings[:first].mean(), readings[-last:].mean()
    slope = (end - start) / (index[-last:].mean() - index[:first].mean())
    return np.asarray(readings - start - slope * (index - index[:first].mean()))


def _margins(readings: Array) -> tuple[int, int]:
    """At each end, an eighth of the samples between it and the peak."""
    peak = int(readings.argmax())
    return max(1, peak // 8), max(1, (len(readings) - peak) // 8)


def rough(readings: Array, rel: Relations) -> tuple[Array, slice]:
    """The pulse above a first guess at its baseline, and where it stands clear of the noise."""
    curve = above_line(readings, *_margins(readings))
    return curve, extent(curve, rel, 1.5 * noise(readings))


def noise(readings: Array) -> float:
    """The standard deviation of the scatter from one sample to the next, robustly."""
    return float(np.median(np.abs(np.diff(readings, 2)))) / (0.6745 * 6**0.5)


def left_over(readings: Array, rel: Relations) -> float:
    """The share of its peak that a pulse still has when the record ends; 0 if it has passed.

    A baseline that has drifted also ends high, but is no longer falling.
    """
    (first, last), scatter = _margins(readings), 4 * noise(readings)
    background = readings[:first].mean()
    left, height = readings[-last:].mean() - background, readings.max() - background
    if left <= rel.cutoff_fraction() * height + scatter * (1 / first + 1 / last) ** 0.5:
        return 0.0
    fall = readings[-2 * last : -last].mean() - readings[-last:].mean()
    falling = fall > scatter * (2 / last) ** 0.5 + 1e-4 * height
    return float(left / height) if falling or left > height / 2 else 0.0


def is_flat(readings: Array, cut: bool) -> bool:
    """Whether they hold only noise about a line, or a dip. A `cut` pulse may bend either way."""
    size = max(1, len(readings) // 8)
    rest = above_line(readings, size, size)
    rest = rest - np.median(rest)
    floor = max(2 * noise(readings), 1e-9 * np.abs(readings).max(), 1e-300)
    # A pulse that fills the record, or lies near one end, shows only above the line of its margins.
    views = rest, -rest, above_line(readings, *_margins(readings))
    rises, dips, fills = (x.max() / max(-np.percentile(x, 1), floor) for x in views)
    return bool(rises <= 3 and fills <= 10 and (not cut or dips > 3 or np.ptp(rest) <= 6 * floor))


def spike(readings: Array) -> int | None:
    """A sample that misses those round it by half the height of a pulse ten or more wide."""
    smooth, scatter = median_filter(readings, 5, mode="mirror"), 10 * noise(readings)
    height, misses = np.ptp(smooth), np.abs(readings - smooth)
    broad = height > scatter and np.sum(smooth > smooth.min() + height / 2) >= 10
    return int(misses.argmax()) if broad and misses.max() > max(height / 2, scatter) else None


def is_clipped(readings: Array) -> bool:
    """Whether noisy readings hold exactly at their highest, as when an instrument saturates."""
    held = np.sum(readings == readings.max()) >= 5
    return bool(held and noise(readings) > 1e-5 * np.ptp(readings))
