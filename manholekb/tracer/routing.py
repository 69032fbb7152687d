"""Sending a pulse through a model, or through a manhole with its published mixing."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from manholekb.engine import Array, Library
from manholekb.errors import InputError
from manholekb.tracer.models import ADE, ADZ, Model, Samples, TransferFunction
from manholekb.tracer.relations import Relations, relations
from manholekb.tracer.sampling import sample, span
from manholekb.units import format_number


@dataclass(frozen=True)
class Routed:
    """Both curves on one clock, in seconds, which runs on until the tracer has passed."""

    time: Array = field(repr=False)
    upstream: Array = field(repr=False)
    downstream: Array = field(repr=False)
    model: Model
    notes: list[str]
    citations: list[str]
    errata: list[str] = field(default_factory=list)
    status: str = "ok"


def route(time: Any, concentration: Any, model: Model, kb: Library | None = None) -> Routed:
    """Route concentrations above background, on any linear scale. Plain times are in seconds.

    >>> cell = manholekb.tracer.ADZ(travel_time="21 s", delay="9 s")
    >>> outflow = manholekb.tracer.route(record.time, record.upstream, cell).downstream
    """
    rel, sampled = relations(kb), sample(time, {"concentration": concentration}, fewest=2)
    inflow = Samples(0, sampled.columns["concentration"])
    outflow = inflow.through(model.response(sampled.dt, rel))
    passed = np.cumsum(np.abs(outflow.values))
    low, high = outflow.first + np.searchsorted(passed, passed[-1] * np.array([1e-12, 1 - 1e-12]))
    first, stop = min(0, low) if passed[-1] else 0, max(inflow.stop, high + 1)
    gaps, leaves = sampled.gaps["concentration"], _leaves(model)
    notes = sampled.notes + [f"A straight line bridges a gap {span(*gap)}." for gap in gaps[:3]]
    for leaf in leaves:
        if isinstance(leaf, ADZ):
            notes += timing_notes("ADZ cell", leaf, leaf.travel_time, sampled.dt, rel)
    cites = {ADE: rel.ade_kernel.citation, ADZ: rel.cell.citation, TransferFunction: rel.transfer}
    cited = [str(cite) for kind, cite in cites.items() if any(isinstance(x, kind) for x in leaves)]
    clock = sampled.time[0] + sampled.dt * np.arange(first, stop)
    up, down = inflow.between(first, stop), outflow.between(first, stop)
    return Routed(clock, up, down, model, list(dict.fromkeys(notes)), cited)


def _leaves(model: Model) -> list[Model]:
    return [leaf for part in model.parts for leaf in _leaves(part)] or [model]


def timing_notes(name: str, model: Model, travel: float, dt: float, rel: Relations) -> list[str]:
    """A caution where the sampling is too coarse for discrete cells to keep their travel time."""
    response = model.response(dt, rel)
    moment = dt * np.sum(np.arange(response.first, response.stop) * response.values)
    mass = response.values.sum()
    if abs(moment - travel * mass) <= 0.02 * travel * mass:
        return []
    step, moved, stated = (format_number(x, 3) for x in (dt, moment / mass, travel))
    return [
        f"Sampled every {step} s, the {name} moves the centroid by {moved} s, though its travel "
        f"time is {stated} s. Finer sampling closes the difference."
    ]


def route_manhole(
    time: Any,
    concentration: Any,
    *,
    Q: Any,
    S: Any,
    deflection: Any,
    floor: str,
    extrapolate: bool = False,
    kb: Library | None = None,
) -> Routed:
    """Route through one dead zone with the published travel time and delay.

    `S` is the surcharge above the soffit, and a `deflection` of 0 deg is straight through.

    >>> manhole = dict(Q="2 L/s", S="148 mm", deflection="30 deg", floor="unbenched")
    >>> routed = manholekb.tracer.route_manhole(record.time, record.upstream, **manhole)
    """
    inputs = {"Q": Q, "S": S, "deflection": deflection, "floor": floor}
    travel, delay, both = (f.evaluate(inputs, extrapolate) for f in relations(kb).published)
    if both.shape:
        raise InputError("give one flow, surcharge, deflection and floor, not arrays of them")
    routed = route(time, concentration, ADZ(travel.si, delay.si), kb)
    notes, cited = both.notes + routed.notes, list(dict.fromkeys(both.citations + routed.citations))
    return replace(routed, notes=notes, citations=cited, errata=both.errata, status=both.status)
