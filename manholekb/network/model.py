"""A network as it was read from its files, once it is known to have no fault."""

import warnings
from collections.abc import Mapping
from os import PathLike
from typing import Any

from manholekb.engine import Library
from manholekb.errors import InputWarning
from manholekb.network import validation
from manholekb.network.drains import Drains
from manholekb.network.graph import lay_out
from manholekb.network.load import load_of
from manholekb.network.read.reader import Extras, read_draft
from manholekb.network.symbols import KINDS


class Network(Drains):
    """The drains of a network file, with the `load` that it gives. All faults are raised together.

    The `draft` has its heading, notes and checks. `warnings` say how a file may have been misread,
    and `remarks`, by kind, what is to be said of the inputs.
    """

    def __init__(
        self,
        source: str | PathLike[str] | Mapping[str, Any],
        library: Library,
        decimal: str | None = None,
        extras: Extras | None = None,
    ) -> None:
        self.draft = read_draft(source, library, decimal, extras or Extras())
        faults = self.draft.faults
        manholes, pipes, outfalls = (self.draft.schedules[kind] for kind in KINDS)
        layout = lay_out(manholes, pipes, outfalls, faults)
        super().__init__(library, manholes, pipes, outfalls, layout)
        validation.refuse_stray_levels(self, faults)
        self.load = load_of(layout, manholes, pipes, outfalls, faults)
        # The layout and the flows, under the names by which callers know them.
        self.ids, self.index, self.order = layout.ids, layout.index, layout.order
        self.start, self.end, self.x, self.y = layout.start, layout.end, layout.x, layout.y
        self.entering, self.leaving, self.flow = layout.entering, layout.leaving, self.load.flow
        self.remarks = {
            "pipes": validation.check_pipes(self, self.load, faults),
            "manholes": validation.check_manholes(self, self.load, faults),
        }
        self.warnings = [*self.draft.warnings, *validation.datum_warnings(self)]
        for text in self.warnings:
            warnings.warn(text, InputWarning, stacklevel=3)
        faults.require()

    def as_file(self) -> dict[str, Any]:
        """The keys of a network file that needs no other."""
        draft = self.draft
        keys: dict[str, Any] = {"format": 1, **draft.heading, "notes": draft.notes}
        keys |= {kind: self.schedule(kind).as_rows() for kind in KINDS}
        keys["checks"] = {
            kind: [{"when": c.text, "about": c.about, "cite": c.cite} for c in criteria]
            for kind, criteria in draft.checks.items()
        }
        if draft.model_floods:
            keys["model_floods"] = draft.model_floods
        return keys
