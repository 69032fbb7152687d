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
    """The first arrival of a curve is where trimming starts it."""
    rel, dt, notes = record.relations, record.dt, []
    time = record.time - record.time[0]
    length = None if distance is None else positive("distance", distance, "m")

    def attempt(relation: Relation, *values: Any) -> Any:
        try:
            return None if None in values else float(relation(*values))
        except DomainError as error:
            name = relation.function.symbol.about.partition(",")[0]
            notes.append(f"The moments give no {name}: {error}.")
            return None

    def of(curve: Array) -> tuple[float, Any, float]:
        area = curve.sum() * dt
        centroid = rel.centroid(np.sum(time * curve) * dt, area)
        variance = attempt(rel.variance, np.sum((time - centroid) ** 2 * curve) * dt, area)
        return centroid, variance, time[extent(curve, rel).start]

    centroids, variances, arrivals = zip(of(record.upstream), of(record.downstream), strict=True)
    travel, delay = attempt(rel.travel_time, *centroids), attempt(rel.delay, *arrivals)
    residence = attempt(rel.residence_time, travel, delay)
    dispersion = attempt(rel.dispersion, length, travel, *variances)
    if notes:
        notes.append(
            "Do not rely on the other moments either: noise or a drifting baseline far from the "
            "peak upsets them all. The fits are far less sensitive to it."
        )
    return Moments(
        travel_time=travel,
        upstream_variance=variances[0],
        downstream_variance=variances[1],
        velocity=attempt(rel.velocity, length, travel),
        dispersion=dispersion,
        delay=delay,
        residence_time=residence,
        dispersive_fraction=None if residence is None else rel.dispersive_fraction(travel, delay),
        notes=notes,
    )
