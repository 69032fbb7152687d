"""Working one load through a network, stage by stage."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np

from manholekb.engine import Array, Library
from manholekb.manhole import USUAL
from manholekb.network.drains import Drains
from manholekb.network.load import Load
from manholekb.network.read.schedule import known
from manholekb.network.remarks import RowRemarks
from manholekb.network.symbols import added_symbols
from manholekb.network.table import ColumnTable
from manholekb.network.work.chambers import Chambers
from manholekb.network.work.description import LossMethod
from manholekb.network.work.envelope import Envelope, envelope_choices, methods_applying, one_method
from manholekb.network.work.flows import Flows, flows_of, review_flows
from manholekb.network.work.levels import Criteria, Levels, judge
from manholekb.network.work.pipes import Pipes
from manholekb.network.work.review import Review, review
from manholekb.network.work.rules import HELD_BY, UNIFORM
from manholekb.network.work.steps import Steps, find_steps
from manholekb.network.work.upstream import (
    Hydraulics,
    Journal,
    MethodChoice,
    WaterLevels,
    work_upstream,
)

#: The method that stands in where another gives no value. Nothing stands in for it, so it may be
#: extrapolated.
STAND_IN = LossMethod(USUAL, extrapolate=True)
#: A wrong level downstream can hide one upstream, so a review may have to be repeated. After so
#: many rounds, a method that is still overruled is worked step by step everywhere.
_PATIENCE = 3
_NO_RIM = "The manhole has no rim, so its freeboard is unknown."
_NOT_STATED = (
    "The manhole has a stated_K, which its method does not use. To use it, give the method stated."
)
_PONDED = (
    "Still water in an outlet that has no flow stands higher than the method's level, and so is "
    "taken as the level. If that pipe has a flap valve, leave it out."
)
_SPLIT = (
    "The manhole has several outlets, and takes the highest level that they give. Where they "
    "disagree, the flow would divide otherwise than stated."
)


@dataclass(frozen=True)
class Options:
    """How a load is worked. With methods to `spread` over, there is an envelope of them too."""

    method: str
    flow: str
    extrapolate: bool = False
    spread: Sequence[str] = ()

    def loss_method(self, id: str) -> LossMethod:
        return STAND_IN if id == STAND_IN.id else LossMethod(id, self.extrapolate)


@dataclass(frozen=True)
class NetworkSolution:
    """One load, worked: its `levels`, the manholes that are `extrapolated`, and `remarks` by kind.

    `beyond_steps` judges the levels of its `steps`, and is `levels` itself if there are none.
    """

    hydraulics: Hydraulics
    levels: Levels
    extrapolated: Array
    remarks: Mapping[str, RowRemarks]
    steps: Steps
    beyond_steps: Levels
    envelope: Envelope | None

    def fails_beyond_a_step(self, kind: str) -> Array:
        """The rows that pass, but would fail at the higher level of a step that is close."""
        return np.asarray(self.beyond_steps.failing[kind] & ~self.levels.failing[kind])


def solve(
    drains: Drains,
    load: Load,
    criteria: Criteria,
    options: Options,
    progress: Callable[[int, int], object] = lambda *_: None,
) -> NetworkSolution:
    """Work a load through the drains. `progress` is told the manholes done, and the total."""
    flows = flows_of(drains, load)
    remarks = review_flows(flows)
    own = [options.loss_method(id) if id else None for id in drains.manholes["method"].tolist()]
    choices = [one_method(own, options.loss_method(options.method), STAND_IN)]
    if options.spread:
        choices += envelope_choices(own, [*map(options.loss_method, options.spread)], STAND_IN)
    done, total = count(1), len(drains.manholes) * (len(choices) + 1)

    def advance() -> None:
        progress(next(done), total)

    journal = Journal(Pipes(flows, options.flow), Chambers(flows))
    passes, reviewed = _reviewed_passes(journal, choices, advance)
    levels = judge(flows, passes[0], criteria)
    hydraulics = Hydraulics(journal.pipes, journal.chambers)
    steps = find_steps(hydraulics, passes[0], choices[0], advance)
    has_steps = steps.levels != passes[0]
    envelope = None
    if options.spread:
        others = [levels if x == passes[0] else judge(flows, x, criteria) for x in passes[1:]]
        envelope = Envelope([levels, *others], methods_applying(journal))
    remarks = {
        "manholes": RowRemarks(remarks["manholes"], reviewed.remarks, _of_manholes(flows, levels)),
        "pipes": RowRemarks(remarks["pipes"], _of_pipes(flows, levels, options.flow)),
    }
    beyond_steps = judge(flows, steps.levels, criteria) if has_steps else levels
    return NetworkSolution(
        hydraulics, levels, reviewed.extrapolated, remarks, steps, beyond_steps, envelope
    )


def _reviewed_passes(
    journal: Journal, choices: Sequence[MethodChoice], advance: Callable[[], object]
) -> tuple[list[WaterLevels], Review]:
    """A pass for each choice, repeated until the step-by-step evaluation overrules no level."""
    pipes, chambers = journal.pipes, journal.chambers
    for round in count(1):
        passes = [work_upstream(journal, choice, advance) for choice in choices]
        reviewed = review(journal, passes[0], choices[0])
        wrong_chambers = reviewed.wrong_chambers - chambers.stepwise
        wrong_pipes = reviewed.wrong_pipes - pipes.stepwise
        if not (wrong_chambers or wrong_pipes):
            break
        if round >= _PATIENCE:
            methods = {method for method, _ in wrong_chambers}
            wrong_chambers = {(m, outlet) for m in methods for outlet in range(len(passes[0].ends))}
        chambers.stepwise |= wrong_chambers
        pipes.stepwise |= wrong_pipes
        journal.forget()
        advance = lambda: None  # noqa: E731
    return passes, reviewed


def held_pipes(levels: Levels) -> ColumnTable:
    """The pipes, each with the levels at which the manhole downstream holds it, if there is one."""
    at_manholes = HELD_BY[2]
    blank = (np.nan,) * len(at_manholes)
    held = np.array([x if len(x) == len(at_manholes) else blank for x in levels.water.held])
    return levels.tables["pipes"].extended(dict(zip(at_manholes, held.T, strict=True)))


def _of_results(table: ColumnTable, kind: str) -> RowRemarks:
    """Work out the results of a kind, and keep what is said of those that packs add."""
    remarks = RowRemarks()
    table.work_out(added_symbols(table.namespace, kind), remarks.take)
    table.work_out(table.namespace.spec.results)
    return remarks


def _of_pipes(flows: Flows, levels: Levels, flow: str) -> RowRemarks:
    table = levels.tables["pipes"]
    remarks = _of_results(table, "pipes")
    steep = np.flatnonzero(table["regime"] == "steep")
    outcomes = list(table.outcomes("arriving_EGL", rows=steep))
    if flow == "uniform":
        outcomes += held_pipes(levels).outcomes(*UNIFORM, rows=flows.flowing)
    for rows, outcome in outcomes:
        remarks.take(rows, outcome)
    return remarks


def _of_manholes(flows: Flows, levels: Levels) -> RowRemarks:
    drains, states = flows.drains, levels.water.manholes
    remarks = _of_results(levels.tables["manholes"], "manholes")
    divided = np.flatnonzero(drains.layout.leaving.counts > 1).tolist()
    remarks.add("caution", _SPLIT, (node for node in divided if states[node].method))
    remarks.add("caution", _PONDED, (node for node, state in enumerate(states) if state.ponded))
    stated = np.flatnonzero(known(drains.manholes["stated_K"])).tolist()
    for method in {states[node].method for node in stated}:
        if method and not _uses_stated_K(drains.library, method):
            remarks.add("caution", _NOT_STATED, (n for n in stated if states[n].method == method))
    remarks.add("caution", _NO_RIM, np.flatnonzero(~known(drains.manholes["rim"])))
    return remarks


def _uses_stated_K(library: Library, method: LossMethod) -> bool:
    return "stated_K" in library.method(method.id).namespace.closure(["chamber_EGL"])
