"""What a model does not hold about its manholes, from a table with a row for each."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from manholekb.engine import Library
from manholekb.errors import InputError, suggest
from manholekb.manhole import Slot, description_inputs
from manholekb.spec.model import Symbol
from manholekb.swmm.model import SwmmLink, SwmmModel, SwmmNode
from manholekb.tabular import Column, Meaning, Table, match_headings, meanings_of, open_table
from manholekb.tabular.spare import Spare

_NODE = "node"
#: The headings that the column of ids may have, with the likeliest first.
_IDS = (_NODE, "manhole", "junction", "name", "id")
_CHAMBER = ("diameter", "benching", "shape", "surface_drop")
_ANGLE = "inflows.deflection"
#: The column of our own report, and its value, that say that a node was not taken as a manhole.
COVERAGE, NO_MANHOLE = "coverage", "not a manhole"


@dataclass
class Survey:
    """Values in SI. `unread` are other columns.

    `angles` are by the inflow pipe, or under None for the one inflow of a node.
    """

    values: dict[SwmmNode, dict[Slot, float | str]] = field(default_factory=dict)
    angles: dict[SwmmNode, dict[SwmmLink | None, float]] = field(default_factory=dict)
    unread: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read_survey(
    path: str | Path, model: SwmmModel, library: Library, decimal: str | None = None
) -> Survey:
    """Read a table that gives chamber sizes, benching and angles for the nodes of a model."""
    most_inflows = max(9, *(len(node.links) for node in model.nodes.values()))
    inputs = description_inputs(library)
    angle = inputs["inflows"].fields["deflection"]
    symbols = {name: inputs[name] for name in _CHAMBER} | {"deflection": angle}
    slots = {name: Slot(name) for name in _CHAMBER} | {"deflection": Slot(_ANGLE)}
    slots |= {str(Slot(_ANGLE, n)): Slot(_ANGLE, n) for n in range(1, most_inflows + 1)}
    links = {n: f"inflow{n}_link" for n in range(1, most_inflows + 1)}

    meanings = {name: Meaning(name) for name in (*slots, *links.values())}
    for name, symbol in symbols.items():
        meanings |= meanings_of(name, symbol)
    meanings |= {name: Meaning(_NODE, rank, may_repeat=True) for rank, name in enumerate(_IDS)}
    table = open_table(path, meanings, decimal=decimal)
    matching = match_headings(table, meanings)
    columns = dict(matching.columns)
    unread = [c for c in table.columns if c.header and c not in columns.values()]
    _refuse_lookalikes(table, unread, {n: s for n, s in symbols.items() if n not in columns})
    ids = columns.pop(_NODE, None)
    if not ids or not columns:
        wanted = f"{', '.join(_CHAMBER)}, deflection, inflow1_deflection"
        raise InputError(f"{table.name}: it needs a column 'node', and any of {wanted}")

    nodes, rows = {_folded(node.name): node for node in model.nodes.values()}, table.read()
    asides = rows.asides(columns.values(), lambda cells: _folded(cells[ids.index]) in nodes)
    rows = rows.without(asides)
    values = {
        slot: rows.array(columns[name], symbols.get(name, angle)).tolist()
        for name, slot in slots.items()
        if name in columns
    }
    link_ids = {n: rows.text(columns[name]) for n, name in links.items() if name in columns}
    coverage = [cell for column in table.match([COVERAGE]).values() for cell in rows.text(column)]

    warnings = [*table.warnings, *matching.warnings.values()]
    survey = Survey(unread=[column.header for column in unread], warnings=warnings)
    for row, name in enumerate(rows.text(ids)):
        cells = {s: x for s, column in values.items() if (x := column[row]) != "" and x == x}
        try:
            node = _node_named(name, nodes)
            if node in survey.angles:
                raise InputError(f"{node.name} has two rows; keep one")
            survey.angles[node] = _angles(node, cells, {n: x[row] for n, x in link_ids.items()})
        except InputError as error:
            raise InputError(f"{rows.where(row)}: {error.message}") from None
        if cells or not (coverage and coverage[row] == NO_MANHOLE):
            survey.values[node] = {slot: x for slot, x in cells.items() if not slot.list_name}
    return survey


def _refuse_lookalikes(
    table: Table, unread: Collection[Column], lacking: Mapping[str, Symbol]
) -> None:
    """Refuse an unread column that looks meant for one of the inputs that have no column."""
    for column in unread:
        if name := Spare(table, column).looks_meant_for(lacking):
            fault = f"column '{column.header}' looks meant for {name}, but is not read"
            raise InputError(f"{table.name}: {fault}. Head it '{name}', or else rename it")


def _node_named(name: str, nodes: Mapping[str, SwmmNode]) -> SwmmNode:
    """The node with this id, which may have the apostrophe that guards it in a CSV file."""
    node = nodes.get(_folded(name)) or nodes.get(_folded(name.removeprefix("'")))
    if not node:
        near = suggest(name.strip(), (other.name for other in nodes.values()))
        raise InputError(f"the model has no node '{name.strip()}'{near}")
    return node


def _angles(
    node: SwmmNode, cells: Mapping[Slot, Any], link_ids: Mapping[int, str]
) -> dict[SwmmLink | None, float]:
    """The angles in a node's row, by pipe. `link_ids` name the pipes, by the inflows' numbers."""
    angles: dict[SwmmLink | None, float] = {}
    for slot, angle in cells.items():
        if not slot.list_name:
            continue
        pipe = _pipe(node, slot, link_ids.get(slot.item or 0, "").strip())
        if pipe in angles:
            which = f"from {pipe.name} " if pipe else ""
            raise InputError(f"the angle {which}at {node.name} is given twice; keep one")
        angles[pipe] = angle
    return angles


def _pipe(node: SwmmNode, slot: Slot, link: str) -> SwmmLink | None:
    """The pipe that an angle is for: by its id, or by its place among those drawn to the node."""
    entering = node.entering
    if link:
        pipes = [one for one in node.links if _folded(one.name) == _folded(link)]
    elif slot.item:
        pipes = entering[slot.item - 1 : slot.item]
    elif len(entering) != 1 and sum(bool(one.section) for one in node.links) == 2:
        return None
    else:
        pipes = [] if entering[1:] else entering
    if not pipes:
        known = ", ".join(f"inflow{n} is {one.name}" for n, one in enumerate(entering, 1))
        cure = f"{known}; use inflow1_deflection and so on" if known else "no pipe enters it"
        raise InputError(f"'{link or slot}' is not one inflow of {node.name}: {cure}")
    return pipes[0]


def _folded(name: str) -> str:
    """As SWMM compares ids: only ASCII letters lose their case."""
    return re.sub("[a-z]+", lambda letters: letters[0].upper(), name.strip())
