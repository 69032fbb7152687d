"""What follows from one pass: the results of each manhole and pipe, and which of them fail."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from manholekb.engine import COMPARISONS, PIPES, Array
from manholekb.network.checks import Criterion
from manholekb.network.symbols import FROM_SURFACE
from manholekb.network.table import ColumnTable, PipeList
from manholekb.network.work.checking import Checked, try_check
from manholekb.network.work.flows import Flows
from manholekb.network.work.upstream import WaterLevels

Criteria = Mapping[str, Sequence[Criterion]]


@dataclass(frozen=True)
class Levels:
    """The `water` levels of a pass, judged. `tables`, `checks` and `failing` are by kind.

    A manhole `floods` if its energy level is above its rim, and `model_floods` if it does so in
    the model that the network was read from.
    """

    water: WaterLevels
    tables: Mapping[str, ColumnTable]
    checks: Mapping[str, Sequence[Checked]]
    floods: Array
    model_floods: Array
    failing: Mapping[str, Array]


def judge(flows: Flows, water: WaterLevels, criteria: Criteria) -> Levels:
    """Put the levels of a pass to the rims and the checks."""
    tables = _tables(flows, water)
    checks = {
        kind: [try_check(flows.drains, tables, kind, criterion) for criterion in criteria[kind]]
        for kind in tables
    }
    given = tables["manholes"].given
    floods = COMPARISONS[">"](given["EGL"], given["rim"])
    model_floods = given["model_flooding"] > 0
    failing = {"manholes": floods | model_floods, "pipes": np.zeros(tables["pipes"].size, bool)}
    for kind, own_checks in checks.items():
        for check in own_checks:
            failing[kind] = failing[kind] | check.failed
    return Levels(water, tables, checks, floods, model_floods, failing)


def _tables(flows: Flows, water: WaterLevels) -> dict[str, ColumnTable]:
    """The tables of a load, with the levels of a pass."""
    layout, outlets = flows.drains.layout, water.outlets
    pipes = flows.pipes.extended(dict(zip(FROM_SURFACE, np.array(water.ends).T, strict=True)))
    fields = list(flows.manholes.namespace.written[PIPES].fields)
    pipes.work_out(["EGL_upstream", *fields])
    upper, lower = pipes.given["upstream_invert"], pipes.given["downstream_invert"]
    height = pipes["diameter"]
    supplied = {
        "EGL": water.EGL,
        "outlet_EGL": pipes["EGL_upstream"][outlets],
        "outlet_soffit": (upper + height)[outlets],
        "invert": layout.gathered(np.fmin, upper, lower),
        "highest_soffit": layout.gathered(np.fmax, upper + height, lower + height),
    }
    inflows = PipeList(layout.entering, {name: pipes[name] for name in fields})
    return {"manholes": flows.manholes.extended(supplied, **{PIPES: inflows}), "pipes": pipes}
