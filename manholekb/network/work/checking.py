"""Trying a design check on every manhole or every pipe."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from manholekb.engine import PIPES, Array, Outcome, any_item
from manholekb.network.checks import OTHER_KIND, Criterion, end_name
from manholekb.network.drains import Drains
from manholekb.network.table import ColumnTable, PipeList, touched
from manholekb.spec.tree import Binary, Formula, bare

Tables = Mapping[str, ColumnTable]


@dataclass(frozen=True)
class Checked:
    """A check, with the rows that fail it and those that lack the inputs named in `wanting`.

    It is `inapplicable` where it needs an inflow pipe or a manhole downstream, and there is none.
    """

    criterion: Criterion
    failed: Array
    unchecked: Array
    inapplicable: Array
    wanting: list[str]

    @property
    def text(self) -> str:
        return self.criterion.text


def try_check(drains: Drains, tables: Tables, kind: str, criterion: Criterion) -> Checked:
    """A row fails if the check is false there, or if a value that it needs cannot exist.

    The parts that `and` joins are tried one by one, so that one with no answer hides no other.
    """
    size, parts = tables[kind].size, list(_parts(criterion.when))
    failed, unchecked, applies = np.zeros((3, size), bool)
    wanting: dict[str, None] = {}
    for pipes in _at_each_velocity(tables["pipes"], kind, criterion):
        table = _linked(drains, {**tables, "pipes": pipes}, kind, criterion)
        for part in parts:
            lacks_link = _lacks_link(drains, kind, part, size)
            for rows, outcome in table.outcomes(part):
                (step,) = outcome.roots
                has_answer = len(step.value) > 0 and ~any_item(step.undecided)[0]
                counts = has_answer | ~lacks_link[rows]
                applies[rows] |= counts
                failed[rows] |= ((~step.value | step.void) & ~step.unknown).any(axis=0) & counts
                is_unknown = step.unknown.any(axis=0) & counts
                unchecked[rows] |= is_unknown
                wanting |= dict.fromkeys(_missing(outcome, rows, is_unknown))
    if unchecked.any():
        failed |= unchecked & _linked_to_no_value(drains, tables, kind, criterion)
    return Checked(criterion, failed, unchecked & ~failed, ~applies, list(wanting))


def _parts(condition: Formula) -> Iterator[Formula]:
    """The conditions that `and` joins, or else the whole."""
    match bare(condition.tree):
        case Binary("and", left, right):
            yield from _parts(replace(condition, tree=left))
            yield from _parts(replace(condition, tree=right))
        case _:
            yield condition


def _missing(outcome: Outcome, rows: Array, is_unknown: Array) -> Iterator[str]:
    """The inputs that some of these rows lack, as a check names them."""
    for finding in outcome.found("missing") if is_unknown.any() else ():
        if (touched(finding, rows) & is_unknown).any():
            yield finding.step.name.replace(end_name("", ""), ".")


def _lacks_link(drains: Drains, kind: str, part: Formula, size: int) -> Array:
    """The rows with no inflow pipe, or no manhole downstream, if the condition names that."""
    layout = drains.layout
    if kind == "manholes" and any(name.partition(".")[0] == PIPES for name in part.names):
        return np.asarray(layout.entering.counts[:size] == 0)
    if any(name.startswith(end_name("downstream", "")) for name in part.names):
        return np.asarray(layout.end >= layout.manhole_count)
    return np.zeros(size, bool)


def _linked_to_no_value(drains: Drains, tables: Tables, kind: str, criterion: Criterion) -> Array:
    """The rows that meet another at which a value that the check names cannot exist.

    Such a value reaches the check as a blank, just as one that lacks an input does.
    """
    layout, other = drains.layout, tables[OTHER_KIND[kind]]
    rows = np.zeros(tables[kind].size, bool)
    for link, names in criterion.linked.items():
        nodes = layout.end if link in (PIPES, "downstream") else layout.start
        at_a_manhole = nodes < layout.manhole_count
        for name in set(names).intersection(other.namespace.written):
            if kind == "manholes":
                rows[nodes[at_a_manhole & other.has_no_value(name)]] = True
            else:
                rows[at_a_manhole] |= other.has_no_value(name)[nodes[at_a_manhole]]
    return rows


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


def _linked(drains: Drains, tables: Tables, kind: str, criterion: Criterion) -> ColumnTable:
    """The table of a kind, with all that a check names from the rows that each one meets."""
    layout, table = drains.layout, replace(tables[kind], namespace=criterion.namespace)

    def of_manholes(name: str) -> Array:
        if name in tables["manholes"].namespace.written:
            return tables["manholes"][name]
        return drains.chamber_table()[name]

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
