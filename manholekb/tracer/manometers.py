"""Head loss and its coefficient from manometers along the inlet and outlet pipes."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from manholekb.engine import Array, Library
from manholekb.errors import InputError
from manholekb.tracer.relations import positive, relations, si


@dataclass(frozen=True)
class Loss:
    """`head_loss` and `velocity_head` are in metres. They and `K_each` have one value per flow.

    `K` is the slope of a line through the origin. `slope` and `offset` are those of a free line,
    or None for a single flow; an offset that is not small points to an error of datum.
    """

    K: float
    slope: float | None
    offset: float | None
    K_each: Array
    head_loss: Array
    velocity_head: Array
    notes: list[str]
    citations: list[str]


def _at_centre(side: str, distances: Any, heads: Any) -> tuple[Array, Array]:
    """For each flow, the grade line's level at the centre and its rise away from the manhole."""
    x = np.abs(np.atleast_1d(si(f"{side} distances", distances, "m")))
    levels = np.atleast_2d(si(f"{side} heads", heads, "m"))
    if x.ndim != 1 or len(set(x)) < 2:
        raise InputError(f"a grade line needs {side} manometers at two or more distances")
    if levels.shape[1:] != x.shape:
        raise InputError(f"give one row of {len(x)} {side} heads for each flow")
    rise, level = np.polyfit(x, levels.T, 1)
    return level, rise


def manometer_loss(
    *,
    Q: Any,
    D: Any,
    upstream_distances: Any,
    upstream_heads: Any,
    downstream_distances: Any,
    downstream_heads: Any,
    kb: Library | None = None,
) -> Loss:
    """Head loss and K, for full pipes of one diameter `D`. Every value needs its unit.

    Distances run from the manhole's centre. Heads share one datum, in a row for each flow.

    >>> up = dict(upstream_distances=["1 m", "2 m"], upstream_heads=["335 mm", "340 mm"])
    >>> down = dict(downstream_distances=["1 m", "2 m"], downstream_heads=["295 mm", "290 mm"])
    >>> manholekb.tracer.manometer_loss(Q="4 L/s", D="88 mm", **up, **down).head_loss
    array([0.03])
    """
    rel, flows = relations(kb), np.atleast_1d(si("Q", Q, "m^3/s"))
    before, rise_before = _at_centre("upstream", upstream_distances, upstream_heads)
    after, rise_after = _at_centre("downstream", downstream_distances, downstream_heads)
    if not before.shape == after.shape == flows.shape:
        raise InputError(f"give a row of heads on each side for each of the {flows.size} flows")
    velocity = rel.pipe_velocity(flows, positive("D", D, "m"))
    loss, head = before - after, rel.velocity_head(velocity)
    each = rel.loss_coefficient(loss, velocity)
    slope, offset = np.polyfit(head, loss, 1).tolist() if len(set(flows)) > 1 else (None, None)
    rising = np.any(np.append(rise_before, -rise_after) < -1e-12)
    doubts = {
        "A grade line rises along the flow; check the order of the heads.": rising,
        "A head loss is negative; check the datum, and which side is upstream.": np.any(loss < 0),
        "K rests on one flow, so an error of datum cannot be seen.": slope is None,
    }
    uses = rel.loss_coefficient, rel.pipe_velocity, rel.velocity_head
    return Loss(
        K=float(np.sum(loss * head) / np.sum(head**2)),
        slope=slope,
        offset=offset,
        K_each=each,
        head_loss=loss,
        velocity_head=head,
        notes=[text for text, holds in doubts.items() if holds],
        citations=list(dict.fromkeys(str(one.citation) for one in uses)),
    )
