"""The description of a manhole that every method starts from: reading it and checking it."""

from collections.abc import Iterable, Mapping
from typing import Any

from manholekb.engine import (
    COEFFICIENT,
    DESCRIPTION,
    PIPES,
    Citation,
    Evaluator,
    Given,
    Knowledge,
    Outcome,
    Resolved,
    read_inputs,
)
from manholekb.errors import DomainError, InputError, suggest
from manholekb.spec.yamlfile import place_of


def description_inputs(library: Knowledge) -> dict[str, Resolved]:
    """The symbols that describe a manhole, by name. A list's fields are within it."""
    own = library.namespace(DESCRIPTION).own.values()
    return {s.name: s for s in own if not (s.definition or s.list_name or s.name == COEFFICIENT)}


def by_symbol(library: Knowledge, typed: Mapping[str, Any]) -> dict[Resolved, Any]:
    """The entries of a description, each under its symbol."""
    known = description_inputs(library)
    for name in (name for name in typed if name not in known):
        raise InputError(f"a manhole has no key '{name}'{suggest(name, known)}")
    return {known[name]: entry for name, entry in typed.items()}


def read_description(library: Knowledge, typed: Mapping[str, Any]) -> dict[str, Given]:
    """The values of one manhole, refused at their place in its file if they cannot be."""
    values, shape = read_inputs(by_symbol(library, typed))
    if shape:
        raise InputError("a comparison is of one manhole; give single values, not arrays")
    for finding in check_description(library, values).findings:
        (name, _, field), pipes = finding.step.name.partition("."), typed[PIPES]
        if field:
            node = pipes[int(finding.holds(0).argmax())].get(field)
        else:
            instead = finding.step.symbol.instead
            keys = [name, *(instead.expr.names if instead else ())]
            given = (typed[key] for key in keys if key in typed)
            node = next(given, pipes[0].get("flow") if pipes else None)
        raise DomainError(finding.message(), place_of(node))
    return values


def limited_symbols(library: Knowledge) -> list[str]:
    """Those of the description that have values which are physically impossible."""
    symbols = library.namespace(DESCRIPTION).symbols.values()
    return [s.name for s in symbols if any(limit.kind == "domain" for limit in s.limits)]


def check_description(library: Knowledge, values: Mapping[str, Given]) -> Outcome:
    """The description alone. Its `domain` findings are flows or geometry that cannot be."""
    namespace = library.namespace(DESCRIPTION)
    namespace.verify()
    outcome = Outcome(Evaluator(namespace, values), *limited_symbols(library))
    outcome.findings = outcome.found("domain")
    return outcome


def own_citations(library: Knowledge, citations: Iterable[Citation]) -> list[Citation]:
    """Without geometry, and what every method shares, such as the loss for a coefficient."""
    shared = set(map(library.citation, library.namespace(DESCRIPTION).symbols.values()))
    return [one for one in citations if (one.works or one.pack) and one not in shared]
