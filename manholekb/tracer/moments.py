"""Mixing parameters straight from the moments of two curves, with no fitting."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from manholekb.engine import Array
from manholekb.errors import DomainError
from manholekb.tracer.preparation import Record
from manholekb.tracer.pulse import extent
from manholekb.tracer.relations import Relation, positive


@dataclass(frozen=True)
class Moments:
    """In SI. A value is None where it needs the distance, or where `notes` say it is impossible."""

    travel_time: float | None
    upstream_variance: float | None
    downstream_variance: float | None
    velocity: float | None
    dispersion: float | None
    delay: float | None
    residence_time: float | None
    dispersive_fraction: float | None
    notes: list[str]


def moments(record: Record, distance: Any = None) -> Moments:
    """Mixing parameters with no fitting. The first arrival of a curve is where trimming starts it.

    >>> velocity = manholekb.tracer.moments(record, "2.7 m").velocity
    """
    rel, dt, notes = record.relations, record.dt, []
    time = record.time - record.time[0]
    length = None if distance is None else positive("distance", distance, "m")

    def attempt(name: str, relation: Relation, *values: Any) -> Any:
        try:
            return None if None in values else float(relation(*values))
        except DomainError as error:
            notes.append(f"The moments give no {name}: {error}.")
            return None

    def of(curve: Array) -> tuple[float, Any, float]:
        area = curve.sum() * dt
        centroid = rel.centroid(np.sum(time * curve) * dt, area)
        second = np.sum((time - centroid) ** 2 * curve) * dt
        variance = attempt("temporal variance of a tracer curve", rel.variance, second, area)
        return centroid, variance, time[extent(curve, rel).start]

    centroids, variances, arrivals = zip(of(record.upstream), of(record.downstream), strict=True)
    travel = attempt("travel time", rel.travel_time, *centroids)
    delay = attempt("reach time delay", rel.delay, *arrivals)
    residence = attempt("residence time", rel.residence_time, travel, delay)
    name = "longitudinal dispersion coefficient"
    dispersion = attempt(name, rel.dispersion, length, travel, *variances)
    if notes:
        notes.append(
            "Do not rely on the other moments either: noise or a drifting baseline far from the "
            "peak upsets them all. The fits are far less sensitive to it."
        )
    velocity = attempt("mean velocity of the tracer", rel.velocity, length, travel)
    fraction = None if residence is None else rel.dispersive_fraction(travel, delay)
    before, after = variances
    return Moments(travel, before, after, velocity, dispersion, delay, residence, fraction, notes)
