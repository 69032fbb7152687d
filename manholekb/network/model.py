"""A network that has been checked, with all that follows from it before any level is known."""

import warnings
from collections.abc import Mapping
from functools import partial
from os import PathLike
from typing import Any

import numpy as np

from manholekb.engine import DESCRIPTION, Array, Finding, Library, Outcome, at
from manholekb.errors import InputWarning, suggest
from manholekb.network.columns import keep, outcomes, touched
from manholekb.network.layout import Layout
from manholekb.network.read.reader import Extras, read_draft
from manholekb.network.read.schedule import Schedule, known
from manholekb.network.remarks import Remarks
from manholekb.network.symbols import KINDS, MANHOLE, PIPE, symbols_of
from manholekb.units import format_value

#: What is worked out for every pipe, and what only for one that carries a flow.
OF_EVERY_PIPE = ("section", "diameter", "barrels", "length", "slope", "full_area", "capacity")
OF_A_FLOW = (
    *("critical_depth", "least_energy", "law", "manning_n", "normal_depth", "entrance_depth"),
    "regime",
)
#: The keys of which a pipe needs one, and the cure.
_NEEDED = {
    ("upstream_invert",): "it has no upstream_invert; give that level",
    ("downstream_invert",): "it has no downstream_invert; give that level",
    ("diameter", "height", "width"): "it has no diameter; give one, or a section, width and height",
    ("n", "k_s"): "it has no roughness; give n or k_s, on its row or under defaults",
}


class Network(Layout):
    """`stated` holds the inputs of each pipe as columns in SI, and `pipe` adds what follows.

    `rules` and `remarks` are by kind. `warnings` say how a file may have been misread.
    """

    def __init__(
        self,
        source: str | PathLike[str] | Mapping[str, Any],
        library: Library,
        decimal: str | None = None,
        extras: Extras | None = None,
    ) -> None:
        super().__init__(read_draft(source, library, decimal, extras or Extras()))
        self.library, self.warnings = library, self.draft.warnings
        self.rules = {"pipes": library.namespace(PIPE), "manholes": library.namespace(MANHOLE)}
        self.remarks = {kind: Remarks() for kind in self.rules}
        self.stated = {key: self.pipes[key] for key in symbols_of(library, "pipes")}
        self.stated |= {"flow": self.flow, "drawn_length": self.drawn_length}
        for key, name in (("rim", "rim"), ("diameter", "chamber")):
            own = np.append(self.manholes[key], np.full(len(self.outfalls) + 1, np.nan))
            self.stated |= {
                f"upstream_{name}": own[self.start],
                f"downstream_{name}": own[self.end],
            }
        self.stated["tailwater"] = self.of_nodes("tailwater")[self.end]
        self.pipe: dict[str, Array] = {}
        self._check_pipes()
        self._check_manholes()
        for text in self.warnings:
            warnings.warn(text, InputWarning, stacklevel=3)
        self.faults.require()
        self._work_out()

    def refuse(self, schedule: Schedule, rows: Array, outcome: Outcome, *topics: Any) -> None:
        """Add a fault for each row that has a finding on one of these topics."""
        done = np.zeros(len(rows), bool)
        for finding in outcome.found(*topics):
            hit = touched(finding, rows) & ~done
            places = dict(zip(rows[hit].tolist(), np.flatnonzero(hit).tolist(), strict=True))
            self.faults.at(schedule, places, partial(self._refusal, schedule, finding, places))
            done |= hit

    def _refusal(
        self, schedule: Schedule, finding: Finding, places: Mapping[int, int], row: int
    ) -> str:
        """`places` says where each row is in the outcome. Values keep their typed units."""
        text = finding.limit.about if finding.limit and finding.limit.about else finding.text
        values = []
        for name, shown in finding.values(places[row]).items():
            step = finding.step.scope.steps[name]
            typed = schedule.units[name][row] if name in schedule.units else None
            like = [(self.pipes, name)] if name in self.pipes.units and not step.level else []
            unit = typed or self.usual_unit(*like)
            if unit and not step.symbol.choices and unit.dimension == step.unit.dimension:
                shown = format_value(at(step.value, 0, places[row]), unit, 7)
            values.append(f"{name} is {shown}")
        return f"{', '.join(values)}: {text}" if values else text

    def _check_pipes(self) -> None:
        pipes = self.pipes
        for keys, why in _NEEDED.items():
            self.faults.at(pipes, pipes.lacking(*keys), why)
        placed = known(self.drawn_length) | (self.start < 0) | (self.end < 0)
        unread = any(
            key in ("x", "y") for one in (self.manholes, self.outfalls) for key, _ in one.spoilt
        )
        rows = [row for row in pipes.lacking("length") if not (placed[row] or unread)]
        self.faults.at(pipes, rows, "it has no length; give one, or give x and y for both its ends")
        unread_rows = {row for key, row in pipes.spoilt if key in ("section", "width", "height")}
        sound = np.setdiff1d(np.arange(len(pipes)), list(unread_rows))
        for rows_, outcome in outcomes(self.rules["pipes"], self.stated, sound, *self.stated):
            self.refuse(pipes, rows_, outcome, "domain", "gap")
            self.remarks["pipes"].take(rows_, outcome)

    def require_rims(self, nodes: Array) -> None:
        why = "flow enters it from the surface, so it needs a rim; give that level"
        self.faults.at(
            self.manholes, np.intersect1d(nodes, self.manholes.lacking("rim", "surface_drop")), why
        )

    def _check_manholes(self) -> None:
        self.require_rims(np.flatnonzero(self.surface > 0))
        manholes, methods = self.manholes, set(self.manholes["method"]) - {""}
        for name in sorted(name for name in methods if name not in self.library.methods):
            why = f"unknown method '{name[:60]}'{suggest(name, self.library.methods)}"
            self.faults.at(manholes, np.flatnonzero(manholes["method"] == name), why)
        own = {key: manholes[key] for key in ("diameter", "surface_flow", "stated_K")}
        described = self.library.namespace(DESCRIPTION)
        for rows, outcome in outcomes(described, own, np.arange(len(manholes)), *own):
            self.refuse(manholes, rows, outcome, "domain")
        levels = (one.units[key].tolist() for one, key in self._levels())
        if len(datums := {unit.datum for units in levels for unit in units if unit} - {""}) > 1:
            named = " and ".join(sorted(datums))
            self.warnings.append(f"levels are given to {named}; none has been converted")

    def _work_out(self) -> None:
        size, rules = len(self.pipes), self.rules["pipes"]
        self.pipe["regime"] = np.full(size, "dry", object)
        for rows, wanted in ((self.flow == 0, ()), (self.flow > 0, OF_A_FLOW)):
            parts = outcomes(rules, self.stated, np.flatnonzero(rows), *OF_EVERY_PIPE, *wanted)
            for chunk, outcome in parts:
                self.refuse(self.pipes, chunk, outcome, *outcome.refusals)
                self.remarks["pipes"].take(chunk, outcome)
                keep(self.pipe, size, chunk, outcome)
        self.faults.require()
        self.pipe = self.stated | self.pipe

    def as_file(self) -> dict[str, Any]:
        """The keys of a network file that needs no other."""
        draft = self.draft
        checks = {
            kind: [{"when": one.when.text, "about": one.about, "cite": one.cite} for one in limits]
            for kind, limits in draft.checks.items()
        }
        rows = {kind: draft.schedules[kind].as_rows() for kind in KINDS}
        keys = {"format": 1, **draft.heading, "notes": draft.notes, **rows, "checks": checks}
        return keys | ({"model_floods": draft.model_floods} if draft.model_floods else {})
