"""What follows from one pass: the results of each manhole and pipe, and which of them fail."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from manholekb.engine import COMPARISONS, PIPES, Array, any_item
from manholekb.network.checks import Criterion, end_name
from manholekb.network.symbols import FROM_SURFACE
from manholekb.network.table import ColumnTable, PipeList, touched
from manholekb.network.work.flows import Flows
from manholekb.network.work.upstream import WaterLevels

Criteria = Mapping[str, Sequence[Criterion]]


@dataclass(frozen=True)
class Checked:
    """A check, with the rows that fail it and those that lack the inputs named in `wanting`."""

    criterion: Criterion
    failed: Array
    unchecked: Array
    wanting: list[str]

    @property
    def text(self) -> str:
        return self.criterion.text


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
        kind: [_checked(flows, tables, kind, criterion) for criterion in criteria[kind]]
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


def _checked(
    flows: Flows, tables: Mapping[str, ColumnTable], kind: str, criterion: Criterion
) -> Checked:
    """Try a check on every row. One fails too if a value that the check needs cannot exist."""
    failed, unchecked = np.zeros((2, tables[kind].size), bool)
    wanting: dict[str, None] = {}
    for pipes in _at_each_velocity(tables["pipes"], kind, criterion):
        table = _linked(flows, {**tables, "pipes": pipes}, kind, criterion)
        for rows, outcome in table.outcomes(criterion.when):
            (step,) = outcome.roots
            applies = _applies(flows, kind, criterion, rows, any_item(step.undecided)[0])
            failed[rows] |= ((~step.value | step.void) & ~step.unknown).any(axis=0) & applies
            unchecked[rows] |= step.unknown.any(axis=0) & applies
            for finding in outcome.found("missing") if unchecked[rows].any() else ():
                if (touched(finding, rows) & unchecked[rows]).any():
                    wanting[finding.step.name.replace("__", ".")] = None
    return Checked(criterion, failed, unchecked & ~failed, list(wanting))


def _at_each_velocity(pipes: ColumnTable, kind: str, criterion: Criterion) -> list[ColumnTable]:
    """A check on the velocity must hold for both the greatest and the least along a pipe."""
    if kind == "pipes":
        named = list(criterion.when.names)
    else:
        named = [name for names in criterion.linked.values() for name in names]
    on_velocity = pipes.namespace.dependents("velocity", set(named) & set(pipes.namespace.own), ())
    if on_velocity.isdisjoint(named):
        return [pipes]
    given = {**pipes.given, "velocity": pipes.given["least_velocity"]}
    worked = {name: column for name, column in pipes.worked.items() if name not in on_velocity}
    return [pipes, replace(pipes, given=given, worked=worked)]


def _applies(flows: Flows, kind: str, criterion: Criterion, rows: Array, undecided: Array) -> Array:
    """A check that needs an inflow pipe, or a manhole downstream, does not apply with none."""
    layout = flows.drains.layout
    if kind == "manholes" and PIPES in criterion.linked:
        return np.asarray(~undecided | (layout.entering.counts[rows] > 0))
    if "downstream" in criterion.linked:
        return np.asarray(~undecided | (layout.end[rows] < layout.manhole_count))
    return np.ones(len(rows), bool)


def _linked(
    flows: Flows, tables: Mapping[str, ColumnTable], kind: str, criterion: Criterion
) -> ColumnTable:
    """The table of a kind, with all that a check names from the rows that each one meets."""
    layout, table = flows.drains.layout, replace(tables[kind], namespace=criterion.namespace)

    def of_manholes(name: str) -> Array:
        if name in tables["manholes"].namespace.written:
            return tables["manholes"][name]
        return flows.drains.chamber_table()[name]

    given = {name: of_manholes(name) for name in criterion.of_chamber}
    lists = {}
    for link, names in criterion.linked.items():
        if kind == "manholes":
            fields = {key: tables["pipes"][key] for key in table.namespace.written[link].fields}
            lists[link] = PipeList(layout.entering if link == PIPES else layout.leaving, fields)
        else:
            nodes = layout.start if link == "upstream" else layout.end
            given |= {end_name(link, name): _at_nodes(of_manholes(name), nodes) for name in names}
    return table.extended(given, **lists)


def _at_nodes(column: Array, nodes: Array) -> Array:
    """The values of a column of manholes at these nodes. An outfall has a blank."""
    blank = np.array(["" if column.dtype == object else np.nan], column.dtype)
    return np.append(column, blank)[np.minimum(nodes, len(column))]
