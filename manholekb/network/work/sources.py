"""The citations and errata that the levels of a network rest on."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from manholekb.engine import Citation, Finding, Outcome
from manholekb.manhole import own_citations
from manholekb.network.symbols import added_symbols
from manholekb.network.work.description import LossMethod
from manholekb.network.work.flows import REACH
from manholekb.network.work.rules import AT_A_DEPTH, UNIFORM
from manholekb.network.work.solution import NetworkSolution, held_pipes
from manholekb.network.work.upstream import ENTRANCE


def sources_of(solution: NetworkSolution) -> tuple[list[Citation], dict[str, Finding]]:
    """The citations, and by their text the errata that apply, each once."""
    cited, errata = dict[Citation, None](), dict[str, Finding]()
    for outcome in (*_at_manholes(solution), *_in_pipes(solution), *_added(solution)):
        cited |= dict.fromkeys(outcome.citations())
        errata |= {finding.text: finding for finding in outcome.found("erratum")}
    return own_citations(solution.hydraulics.flows.drains.library, cited), errata


def _at_manholes(solution: NetworkSolution) -> Iterator[Outcome]:
    """The working of each method, at every manhole whose level it sets in any pass."""
    inverts = solution.levels.tables["pipes"]["upstream_invert"].tolist()
    cases: dict[LossMethod, dict[tuple[int, float], None]] = defaultdict(dict)
    for levels in solution.envelope.passes if solution.envelope else [solution.levels]:
        for _, outlet, method, _ in levels.water.manholes:
            if method:
                cases[method][outlet, inverts[outlet] + levels.water.ends[outlet][ENTRANCE]] = None
    for method, pairs in cases.items():
        outlets, water = (np.array(column) for column in zip(*pairs, strict=True))
        for _, application in solution.hydraulics.chambers.applications(method, outlets, water):
            yield from (outcome for outcome, _ in application.workings)


def _in_pipes(solution: NetworkSolution) -> Iterator[Outcome]:
    hydraulics, table = solution.hydraulics, held_pipes(solution.levels)
    surface = UNIFORM if hydraulics.pipes.is_uniform else ("backed_depth", *AT_A_DEPTH.gives)
    table = table.extended({"y": table.given["upstream_depth"]}).afresh()
    wanted = (*surface, "capacity", "normal_depth", *REACH)
    return (outcome for _, outcome in table.outcomes(*wanted, rows=hydraulics.flows.flowing))


def _added(solution: NetworkSolution) -> Iterator[Outcome]:
    """The working of the symbols that packs add."""
    for kind, table in solution.levels.tables.items():
        if names := added_symbols(table.namespace, kind):
            yield from (outcome for _, outcome in table.afresh().outcomes(*names))
