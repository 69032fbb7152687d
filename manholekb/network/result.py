"""The grade line of a network: its levels, its checks and its verdict."""

import math
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from os import PathLike
from typing import Any

import numpy as np

from manholekb import load
from manholekb.encoding import code_page
from manholekb.engine import Array, Citation, Finding, Library, references_of
from manholekb.errors import InputError, UnknownIdError, suggest
from manholekb.manhole import USUAL
from manholekb.network.model import Network
from manholekb.network.read.reader import Extras
from manholekb.network.read.schedule import as_id, known
from manholekb.network.remarks import RowRemarks, by_row
from manholekb.network.report import wording
from manholekb.network.report.shown import Shown
from manholekb.network.symbols import FROM_A_MODEL, added_symbols
from manholekb.network.work.causes import Cause, causes_of_flooding
from manholekb.network.work.checking import Checked
from manholekb.network.work.levels import Levels
from manholekb.network.work.pipes import FLOWS
from manholekb.network.work.solution import NetworkSolution, Options, solve
from manholekb.network.work.sources import sources_of


class GradeLine:
    """The levels through a network. They are worked out when a result is first asked for.

    `manholes` and `pipes` map each id to its results, in SI, under the keys of the JSON. An
    envelope is taken `among` these methods, or else among all that give levels.
    """

    def __init__(
        self,
        network: Network,
        method: str = USUAL,
        flow: str = FLOWS[0],
        envelope: bool = False,
        extrapolate: bool = False,
        progress: Callable[[int, int], object] = lambda *_: None,
        among: Iterable[str] | None = None,
    ) -> None:
        self.network, self.library = network, network.library
        self.method, self.flow, self.envelope = method, flow, envelope
        self.extrapolate, self._progress = extrapolate, progress
        #: By manhole, the method that was asked for.
        self.asked: list[str] = [own or method for own in network.manholes["method"].tolist()]
        self._spread: list[str] = []
        if envelope:
            candidates = self.library.methods if among is None else among
            self._spread = sorted(id for id in candidates if self.library.method(id).gives_levels)
        #: All the methods that the levels may rest on.
        self.methods = sorted({USUAL, method, *self.asked, *self._spread})

    def __repr__(self) -> str:
        verdict = "passes" if self.passed else "fails"
        return f"<grade line of {len(self.network.manholes)} manholes by {self.method}: {verdict}>"

    @cached_property
    def solution(self) -> NetworkSolution:
        network = self.network
        options = Options(self.method, self.flow, self.extrapolate, self._spread)
        return solve(network, network.load, network.draft.checks, options, self._progress)

    @property
    def levels(self) -> Levels:
        """Those by the method that was asked for."""
        return self.solution.levels

    @property
    def low(self) -> Levels:
        """Those with the lowest level by any method at each manhole, if there is an envelope."""
        return self._at_edge("low")

    @property
    def high(self) -> Levels:
        """Those with the highest level by any method at each manhole, if there is an envelope."""
        return self._at_edge("high")

    def _at_edge(self, end: str) -> Levels:
        envelope = self.solution.envelope
        return envelope.passes[envelope.pass_of(end)] if envelope else self.levels

    @property
    def passed(self) -> bool:
        """Whether every check holds, and nothing floods, here or in the model that it is from."""
        failing = any(rows.any() for rows in self.levels.failing.values())
        return not failing and not self.network.draft.model_floods

    @property
    def extrapolated(self) -> bool:
        """Whether a method, or a formula that a pack adds, is outside its published range."""
        return any(rows.any() for rows in self.beyond_range.values())

    @cached_property
    def beyond_range(self) -> dict[str, Array]:
        """By kind, the rows at which a formula is outside its published range."""
        masks = {kind: np.zeros_like(rows) for kind, rows in self.levels.failing.items()}
        for kind, remarks in self.remarks.items():
            for caution in remarks.cautions:
                masks[kind][list(caution.rows)] |= caution.sort == "range"
        return masks

    @cached_property
    def remarks(self) -> dict[str, RowRemarks]:
        """By kind, the cautions and notes that rows share word for word."""
        of_inputs, of_results = self.network.remarks, self.solution.remarks
        return {kind: RowRemarks(of_inputs[kind], of_results[kind]) for kind in of_results}

    @cached_property
    def methods_used(self) -> list[str | None]:
        """By manhole, the method that gave its level. A dry one has none."""
        return [state.method.id if state.method else None for state in self.levels.water.manholes]

    @cached_property
    def band(self) -> dict[str, Array]:
        """The lowest and highest level at each manhole, and the method used there for each."""
        band, envelope = {}, self.solution.envelope
        for end in ("low", "high"):
            edge = envelope.edge(end) if envelope else (self.levels.water.EGL, self.methods_used)
            band[f"EGL_{end}"], band[f"method_{end}"] = edge[0], np.array(edge[1], object)
        return band

    def depends(self, kind: str) -> Array:
        """The rows that pass by one method and fail by another."""
        envelope = self.solution.envelope
        return envelope.depends(kind) if envelope else np.zeros_like(self.levels.failing[kind])

    def fails_beyond_a_step(self, kind: str) -> Array:
        """The rows that pass, but would fail at the higher level of a step that is close."""
        return self.solution.fails_beyond_a_step(kind)

    @cached_property
    def causes(self) -> dict[int, Cause]:
        """For each manhole that floods, what raises its level."""
        return causes_of_flooding(self.network.layout, self.levels)

    @cached_property
    def past_flooding(self) -> dict[str, Array]:
        """By kind, for each row the nearest manhole downstream that floods, or else -1."""
        return self._upstream_of(self.levels.floods)

    @cached_property
    def past_range(self) -> dict[str, Array]:
        """By kind, for each row the nearest manhole downstream that is extrapolated, or else -1."""
        return self._upstream_of(self.solution.extrapolated)

    def _upstream_of(self, marked: Array) -> dict[str, Array]:
        layout = self.network.layout
        below_manhole = layout.nearest_downstream(marked)
        at_or_below = np.where(marked, np.arange(len(marked)), below_manhole)
        by_node = np.append(at_or_below, np.full(len(self.network.outfalls), -1))
        return {"manholes": below_manhole, "pipes": by_node[layout.end]}

    def outside(self, kind: str) -> Array:
        """The rows that rest on a formula outside its published range, here or downstream."""
        return np.asarray((self.past_range[kind] >= 0) | self.beyond_range[kind])

    @cached_property
    def rank(self) -> dict[str, Array]:
        """By kind, the place of each row with the worst first: by freeboard, or by surcharge."""
        tables, ranks = self.levels.tables, {}
        margins = {
            "manholes": tables["manholes"]["freeboard"],
            "pipes": -tables["pipes"]["surcharge"],
        }
        for kind, margin in margins.items():
            in_doubt = self.depends(kind) | self.fails_beyond_a_step(kind)
            ranks[kind] = np.argsort(np.lexsort([margin, ~in_doubt, ~self.levels.failing[kind]]))
        return ranks

    def node(self, id: str) -> int:
        """The number of a manhole or an outfall."""
        layout = self.network.layout
        if as_id(id) not in layout.index:
            near = suggest(str(id), layout.ids)
            raise UnknownIdError(f"the network has no manhole '{id}'{near or '; check the id'}")
        return layout.index[as_id(id)]

    @property
    def is_from_a_model(self) -> bool:
        """Whether the rows hold a model's own levels, to set beside ours."""
        return any(known(self.network.manholes[key]).any() for key in FROM_A_MODEL)

    def added(self, kind: str) -> dict[str, Array]:
        """The columns of the symbols that packs add."""
        table = self.levels.tables[kind]
        return {name: table[name] for name in added_symbols(table.namespace, kind)}

    def columns(self, kind: str, shown: Shown | None = None) -> dict[str, Any]:
        """By key, an array or a list with a value for each row. Texts quote levels as `shown`."""
        network, table = self.network, self.levels.tables[kind]
        shown = shown or Shown(network, None)
        results = {name: table[name] for name in table.namespace.spec.results}
        columns: dict[str, Any] = {"id": network.schedule(kind)["id"]}
        if kind == "manholes":
            columns |= {"method": self.methods_used, "status": self._statuses(), **results}
            columns["outlet"] = network.pipes["id"][self.levels.water.outlets]
            columns["floods"] = self.levels.floods
            columns["upstream_of_flooding"] = self._ids(self.past_flooding[kind])
            columns |= self.band if self.envelope else {}
        else:
            columns |= {"from": network.pipes["from"], "to": network.pipes["to"], **results}
        columns["passed"] = ~self.levels.failing[kind]
        columns["failed"] = wording.failures(self.levels, kind)
        if self.envelope:
            columns["depends_on_method"] = self.depends(kind)
        columns["cautions"] = self.cautions(kind, shown)
        columns["notes"] = by_row(self.remarks[kind].notes, table.size)
        columns["fails_beyond_step"] = self.fails_beyond_a_step(kind)
        return columns | (self._further_columns(shown) if kind == "manholes" else {})

    def _further_columns(self, shown: Shown) -> dict[str, Any]:
        """Of the manholes: their steps, why they flood, and what other methods or a model say."""
        why: list[str | None] = [None] * len(self.network.manholes)
        for node, cause in self.causes.items():
            why[node] = wording.why_it_floods(self.network, node, cause, shown)
        columns = {"EGL_beyond_step": self.solution.steps.higher_EGL, "why_it_floods": why}
        if self.solution.envelope:
            columns["methods_applying"] = self.solution.envelope.applying
        if self.is_from_a_model:
            columns |= {key: self.network.manholes[key] for key in FROM_A_MODEL}
        return columns

    def _statuses(self) -> list[str]:
        pairs = zip(self.methods_used, self.beyond_range["manholes"].tolist(), strict=True)
        return ["extrapolated" if beyond else "ok" if used else "dry" for used, beyond in pairs]

    def _ids(self, nodes: Array) -> list[str | None]:
        ids = self.network.layout.ids
        return [ids[node] if node >= 0 else None for node in nodes.tolist()]

    def cautions(self, kind: str, shown: Shown) -> list[list[str]]:
        """For each row, all its cautions."""
        ids = self.network.layout.ids
        cautions = by_row(self.remarks[kind].cautions, len(self.network.schedule(kind)))
        for text, nodes in (
            (wording.PAST_RANGE, self.past_range[kind]),
            (wording.PAST_FLOODING, self.past_flooding[kind]),
        ):
            for row in np.flatnonzero(nodes >= 0).tolist():
                cautions[row].insert(0, text.format(ids[nodes[row]]))
        if kind == "manholes":
            for node, text in wording.step_cautions(self.network, self.solution, shown).items():
                cautions[node].append(text)
        return cautions

    def _rows(self, kind: str) -> dict[str, dict[str, Any]]:
        columns = {key: _plain(column) for key, column in self.columns(kind).items()}
        added = {name: _plain(column) for name, column in self.added(kind).items()}
        rows = {}
        for row, values in enumerate(zip(*columns.values(), strict=True)):
            entry = dict(zip(columns, values, strict=True))
            rows[entry["id"]] = entry | {"values": {name: added[name][row] for name in added}}
        return rows

    @cached_property
    def manholes(self) -> dict[str, dict[str, Any]]:
        return self._rows("manholes")

    @cached_property
    def pipes(self) -> dict[str, dict[str, Any]]:
        return self._rows("pipes")

    @cached_property
    def sources(self) -> tuple[list[Citation], dict[str, Finding]]:
        """The citations, and by their text the errata that apply, each once."""
        return sources_of(self.solution)

    def _check_as_json(self, kind: str, check: Checked) -> dict[str, Any]:
        ids = self.network.schedule(kind)["id"]
        return {
            "on": kind,
            "check": check.text,
            "about": check.criterion.about,
            "passed": not check.failed.any(),
            "failed": ids[check.failed].tolist(),
            "unchecked": ids[check.unchecked].tolist(),
            "inapplicable": ids[check.inapplicable].tolist(),
        }

    def as_json(self) -> dict[str, Any]:
        network, (citations, errata) = self.network, self.sources
        by_kind = self.levels.checks.items()
        return {
            **network.draft.heading,
            "method": self.method,
            "flow": self.flow,
            "passed": self.passed,
            "checks": [self._check_as_json(kind, c) for kind, checks in by_kind for c in checks],
            "manholes": list(self.manholes.values()),
            "pipes": list(self.pipes.values()),
            "model_floods": network.draft.model_floods,
            "notes": network.draft.assumed,
            "warnings": network.warnings,
            "citations": [str(citation) for citation in citations],
            "references": references_of(citations),
            "errata": list(errata),
        }


def _plain(column: Any) -> list[Any]:
    """A column as JSON takes it, with None for a number that is not known."""
    if not isinstance(column, np.ndarray):
        return list(column)
    values: list[Any] = column.tolist()
    if column.dtype.kind == "f" and not np.isfinite(column).all():
        return [value if math.isfinite(value) else None for value in values]
    return values


def grade_line(
    network: str | PathLike[str] | Mapping[str, Any],
    library: Library | None = None,
    *,
    method: str = USUAL,
    flow: str = FLOWS[0],
    envelope: bool = False,
    extrapolate: bool = False,
    decimal: str | None = None,
    encoding: str | None = None,
    progress: Callable[[int, int], object] = lambda *_: None,
    results: str | PathLike[str] | None = None,
    benching: str | None = None,
    diameter: Any = None,
    tell: Callable[[str], object] = lambda _: None,
) -> GradeLine:
    """The levels through a network, from its file, a mapping with the same keys or a SWMM model.

    `flow` is varied or uniform. `progress` is told how many manholes are done, and of how many.
    `benching` and `diameter` are defaults for the manholes. A SWMM model is run for its flows,
    unless its `results` are given, and `tell` is told of that run.

    >>> line = grade_line("docs/examples/hec22-example-9-2.yaml", flow="uniform")
    >>> line.passed, round(line.manholes["42"]["EGL"] / 0.3048, 1)
    (True, 345.8)
    """
    library = load() if library is None else library
    library.method(method)
    if flow not in FLOWS:
        raise InputError(f"unknown flow '{flow}'{suggest(flow, FLOWS)}")
    usual = {"benching": benching, "diameter": diameter}
    extras = Extras(results, {key: x for key, x in usual.items() if x is not None}, tell)
    with code_page(encoding):
        checked = Network(network, library, decimal, extras)
    line = GradeLine(checked, method, flow, envelope, extrapolate, progress)
    line.solution  # noqa: B018 - so that a network which cannot be worked is refused here
    return line
