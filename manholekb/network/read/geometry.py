"""What another program's file gives a network."""

from dataclasses import dataclass, field
from typing import Any

from manholekb.network.symbols import KINDS


@dataclass
class Geometry:
    """The rows of each kind, as a network file would list them, and the line that each is on.

    `uncovered` says, by id, why a pipe has no section. `notes` say what was assumed.
    `model_floods` are the nodes that a model floods, and that are not among the manholes.
    `out_of_service` are the ids of the pipes that the file marks as gone, which have no rows.
    """

    rows: dict[str, list[dict[str, Any]]] = field(default_factory=lambda: {k: [] for k in KINDS})
    places: dict[str, list[str]] = field(default_factory=lambda: {k: [] for k in KINDS})
    uncovered: dict[str, str] = field(default_factory=dict)
    model_floods: list[str] = field(default_factory=list)
    out_of_service: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def add(self, kind: str, place: str, row: dict[str, Any]) -> None:
        self.rows[kind].append(row)
        self.places[kind].append(place)


def as_outfall(structure: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in structure.items() if key in ("id", "x", "y", "rim")}
