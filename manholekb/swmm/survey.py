"""What a model does not hold about its manholes, from a table with a row for each."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from manholekb.engine import Library
from manholekb.errors import InputError, suggest
from manholekb.manhole import Slot, description_inputs
from manholekb.spec.model import Symbol
from manholekb.swmm.model import Link, Model, Node
from manholekb.tabular import Column, Table, open_table
from manholekb.tabular.columns import both_give, fold, match
from manholekb.tabular.spare import Spare

_IDS = ("node", "manhole", "junction", "name", "id")
_CHAMBER = ("diameter", "benching", "shape", "surface_drop")
_ANGLE = "inflows.deflection"
#: The column of our own report, and its value, that say that a node was not taken as a manhole.
COVERAGE, NO_MANHOLE = "coverage", "not a manhole"


@dataclass
class Survey:
    """Values in SI. `unread` are other columns.

    `angles` are by the inflow pipe, or under None for the one inflow of a node.
    """

    values: dict[Node, dict[Slot, float | str]] = field(default_factory=dict)
    angles: dict[Node, dict[Link | None, float]] = field(default_factory=dict)
    unread: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read_survey(
    path: str | Path, model: Model, library: Library, decimal: str | None = None
) -> Survey:
    most = max(len(node.links) for node in model.nodes.values())
    slots = {name: Slot(name) for name in _CHAMBER} | {"deflection": Slot(_ANGLE)}
    slots |= {str(slot): slot for slot in (Slot(_ANGLE, n + 1) for n in range(max(most, 9)))}
    links = {slot.item: f"inflow{slot.item}_link" for slot in slots.values() if slot.item}
    inputs = description_inputs(library)
    symbols = {**inputs, _ANGLE: inputs["inflows"].fields["deflection"]}
    own = {name: symbols[slots[name].name] for name in (*_CHAMBER, "deflection")}
    headings = (heading for symbol in own.values() for heading in symbol.headings)
    table = open_table(path, [*_IDS, *slots, *links.values(), *headings], decimal=decimal)
    found = table.match([*slots, *links.values()])
    found |= _by_headings(table, {n: s for n, s in own.items() if n not in found}, found.values())
    ids = next((c for name in _IDS for c in table.columns if fold(c.name) == name), None)
    if not ids or not found:
        wanted = f"{', '.join(_CHAMBER)}, deflection, inflow1_deflection"
        raise InputError(f"{table.name}: it needs a column 'node', and any of {wanted}")
    nodes, rows = {_folded(node.name): node for node in model.nodes.values()}, table.read()
    asides = zip(rows.asides(found.values()), rows.text(ids), strict=True)
    rows = rows.without([aside and _folded(name) not in nodes for aside, name in asides])
    present = {slot: found[name] for name, slot in slots.items() if name in found}
    read = {slot: rows.array(c, symbols[slot.name]).tolist() for slot, c in present.items()}
    named = {item: rows.text(found[name]) for item, name in links.items() if name in found}
    reported = [x for column in table.match([COVERAGE]).values() for x in rows.text(column)]
    used = {column.index for column in (ids, *found.values())}
    unread = [c.header for c in table.columns if c.header and c.index not in used]
    survey = Survey(unread=unread, warnings=table.warnings)
    for row, name in enumerate(rows.text(ids)):
        try:
            node = nodes.get(_folded(name)) or nodes.get(_folded(name.removeprefix("'")))
            if not node:
                near = suggest(name.strip(), (node.name for node in nodes.values()))
                raise InputError(f"the model has no node '{name.strip()}'{near}")
            if node in survey.angles:
                raise InputError(f"{node.name} has two rows; keep one")
            cells = {s: x for s, column in read.items() if (x := column[row]) != "" and x == x}
            angles = survey.angles[node] = {}
            for slot in (slot for slot in cells if slot.list_name):
                link = named[slot.item][row] if slot.item in named else ""
                if (pipe := _pipe(node, slot, link.strip())) in angles:
                    which = f"from {pipe.name} " if pipe else ""
                    raise InputError(f"the angle {which}at {node.name} is given twice; keep one")
                angles[pipe] = cells[slot]
            if cells or not (reported and reported[row] == NO_MANHOLE):
                survey.values[node] = {s: x for s, x in cells.items() if not s.list_name}
        except InputError as error:
            raise InputError(f"{rows.where(row)}: {error.message}") from None
    return survey


def _by_headings(
    table: Table, wanted: Mapping[str, Symbol], taken: Collection[Column]
) -> dict[str, Column]:
    """Columns under the other headings that the specs allow. One that only looks so is refused."""
    spare, found = [column for column in table.columns if column not in taken], {}
    for name, symbol in wanted.items():
        with table.blame():
            matched = match(spare, symbol.headings)
            if len(matched) > 1:
                first, second, *_ = matched.values()
                raise InputError(both_give(first, second, name))
        for heading, column in matched.items():
            found[name] = column
            if warning := symbol.headings[heading]:
                table.warnings.append(f"Column '{column.header}' is read as {name}. {warning}")
    for column in (one for one in spare if one not in found.values()):
        unread = Spare(table, column)
        for name, symbol in wanted.items():
            if name not in found and unread.resembles(symbol):
                said = f"column '{column.header}' looks meant for {name}, but is not read"
                raise InputError(f"{table.name}: {said}. Head it '{name}', or else rename it")
    return found


def _pipe(node: Node, slot: Slot, link: str) -> Link | None:
    """The pipe that an angle is for: by its id, or by its place among those drawn to the node."""
    entering = node.entering
    if link:
        found = [one for one in node.links if _folded(one.name) == _folded(link)]
    elif slot.item:
        found = entering[slot.item - 1 : slot.item]
    elif len(entering) != 1 and sum(bool(one.section) for one in node.links) == 2:
        return None
    else:
        found = [] if entering[1:] else entering
    if not found:
        pipes = ", ".join(f"inflow{n} is {one.name}" for n, one in enumerate(entering, 1))
        cure = f"{pipes}; use inflow1_deflection and so on" if pipes else "no pipe enters it"
        raise InputError(f"'{link or slot}' is not one inflow of {node.name}: {cure}")
    return found[0]


def _folded(name: str) -> str:
    """As SWMM compares ids: only ASCII letters lose their case."""
    return re.sub("[a-z]+", lambda letters: letters[0].upper(), name.strip())
