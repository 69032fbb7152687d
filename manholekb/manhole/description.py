"""The description of a manhole that every method starts from: reading it and checking it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from manholekb import engine
from manholekb.engine import Citation, Given, Knowledge, Outcome, Resolved
from manholekb.errors import DomainError, InputError, SpecError, raise_all, suggest
from manholekb.spec.nodes import listed, texts
from manholekb.spec.validate import validate
from manholekb.spec.yamlfile import place_of, read_yaml

HEADING = ("name", "project", "author", "checker", "date")


@dataclass(frozen=True)
class Manhole:
    """`typed` holds the inputs of the `manhole` namespace as written; `pipes` names the inflows."""

    heading: Mapping[str, str]
    typed: Mapping[str, Any]
    pipes: tuple[str, ...]
    notes: tuple[str, ...] = ()


def read_manhole(source: str | PathLike[str] | Mapping[str, Any]) -> Manhole:
    """A manhole from its file, or from a mapping with the same keys."""
    keys: Any = source if isinstance(source, Mapping) else read_yaml(Path(source))
    if keys is not source:
        if "symbols" in keys:
            cure = "use 'manholekb calc' or 'check'"
            message = f"this is a calculation or a spec, not a manhole; {cure}"
            raise SpecError(message, keys.key("symbols").place)
        raise_all(validate(keys, "manhole"))
    typed = {str(k): v for k, v in keys.items() if k not in (*HEADING, "format", "notes")}
    if isinstance(typed.get("outlet"), Mapping):
        typed |= {f"outlet_{key}": value for key, value in typed.pop("outlet").items()}
    pipes = [p if isinstance(p, Mapping) else {} for p in listed(typed.get("inflows"))]
    typed["inflows"] = [{key: v for key, v in pipe.items() if key != "name"} for pipe in pipes]
    names = tuple(str(pipe.get("name") or number) for number, pipe in enumerate(pipes, 1))
    notes = tuple(str(note).strip() for note in listed(keys.get("notes")))
    return Manhole(texts(keys, *HEADING), typed, names, notes)


def description_inputs(library: Knowledge) -> dict[str, Resolved]:
    """The symbols that describe a manhole, by name. A list's fields are within it."""
    own = library.namespace(engine.DESCRIPTION).own.values()
    inputs = (symbol for symbol in own if not (symbol.definition or symbol.list_name))
    return {symbol.name: symbol for symbol in inputs if symbol.name != engine.COEFFICIENT}


def by_symbol(library: Knowledge, typed: Mapping[str, Any]) -> dict[Resolved, Any]:
    """The entries of a description, each under its symbol."""
    known = description_inputs(library)
    for name in (name for name in typed if name not in known):
        raise InputError(f"a manhole has no key '{name}'{suggest(name, known)}")
    return {known[name]: entry for name, entry in typed.items()}


def read_description(library: Knowledge, typed: Mapping[str, Any]) -> dict[str, Given]:
    """The values of one manhole, refused at their place in its file if they cannot be."""
    values, shape = engine.read_inputs(by_symbol(library, typed))
    if shape:
        raise InputError("a comparison is of one manhole; give single values, not arrays")
    for finding in check_description(library, values).findings:
        (name, _, field), pipes = finding.step.name.partition("."), typed[engine.PIPES]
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
    symbols = library.namespace(engine.DESCRIPTION).symbols.values()
    return [s.name for s in symbols if any(limit.kind == "domain" for limit in s.limits)]


def check_description(library: Knowledge, values: Mapping[str, Given]) -> Outcome:
    """The description alone. Its `domain` findings are flows or geometry that cannot be."""
    namespace = library.namespace(engine.DESCRIPTION)
    namespace.verify()
    outcome = Outcome(engine.Evaluator(namespace, values), *limited_symbols(library))
    outcome.findings = outcome.found("domain")
    return outcome


def own_citations(library: Knowledge, citations: Iterable[Citation]) -> list[Citation]:
    """Without geometry, and what every method shares, such as the loss for a coefficient."""
    shared = set(map(library.citation, library.namespace(engine.DESCRIPTION).symbols.values()))
    return [one for one in citations if (one.works or one.pack) and one not in shared]
