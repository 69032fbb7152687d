"""The description of a manhole that every method starts from: reading it and checking it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any, Literal

from manholekb import engine
from manholekb.engine import Citation, Finding, Given, Knowledge, Outcome, Resolved
from manholekb.errors import DomainError, InputError, Place, SpecError, raise_all, suggest
from manholekb.graph import reachable
from manholekb.spec.nodes import listed, texts
from manholekb.spec.reader import NETWORK_KEYS
from manholekb.spec.validate import validate
from manholekb.spec.yamlfile import Map, place_of, read_yaml

HEADING = ("name", "project", "author", "checker", "date")
IMPOSSIBLE: tuple[Literal["domain", "gap"], ...] = ("domain", "gap")


@dataclass(frozen=True)
class Manhole:
    """`typed` holds the inputs of the `manhole` namespace as written; `pipes` names the inflows.

    A pipe with no name goes by its number. `text` is that of the file, if there is one.
    """

    heading: Mapping[str, str]
    typed: Mapping[str, Any]
    pipes: tuple[str, ...]
    notes: tuple[str, ...] = ()
    outlet: str = "outlet"
    text: str = ""

    @property
    def labels(self) -> tuple[str, ...]:
        """What to call each inflow in a sentence or on a drawing."""
        unnamed = "inflow {}" if self.pipes[1:] else "inflow"
        each = enumerate(self.pipes, 1)
        return tuple(unnamed.format(n) if name == str(n) else name for n, name in each)


def read_manhole(source: str | PathLike[str] | Mapping[str, Any]) -> Manhole:
    """A manhole from its file, or from a mapping with the same keys."""
    if not isinstance(source, Mapping):
        return manhole_in(read_yaml(Path(source)))
    typed = {str(k): v for k, v in source.items() if k not in (*HEADING, "format", "notes")}
    outlet = dict(typed.pop("outlet")) if isinstance(typed.get("outlet"), Mapping) else {}
    outlet_name = str(outlet.pop("name", None) or "outlet")
    typed |= {f"outlet_{key}": value for key, value in outlet.items()}
    pipes = [p if isinstance(p, Mapping) else {} for p in listed(typed.get("inflows"))]
    typed["inflows"] = [{key: v for key, v in pipe.items() if key != "name"} for pipe in pipes]
    names = tuple(str(pipe.get("name") or number) for number, pipe in enumerate(pipes, 1))
    notes = tuple(str(note).strip() for note in listed(source.get("notes")))
    return Manhole(texts(source, *HEADING), typed, names, notes, outlet_name)


def manhole_in(document: Map) -> Manhole:
    """The manhole of a file that has been read."""
    keys: Any = document
    if "symbols" in keys:
        message = "this is a calculation or a spec, not a manhole; use 'manholekb calc' or 'check'"
        raise SpecError(message, keys.key("symbols").place)
    for key in (key for key in NETWORK_KEYS if key in keys and "outlet" not in keys):
        message = "this is a network, not one manhole; use 'manholekb network'"
        raise SpecError(message, keys.key(key).place)
    raise_all(validate(keys, "manhole"))
    return replace(read_manhole(keys), text=document.place.text)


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


def read_description(
    library: Knowledge, typed: Mapping[str, Any], pipes: Sequence[str] = ()
) -> dict[str, Given]:
    """The values of one manhole, refused at their place in its file if they cannot be."""
    values, shape = engine.read_inputs(by_symbol(library, typed))
    if shape:
        raise InputError("a comparison is of one manhole; give single values, not arrays")
    _require_levels(library, typed)
    outcome = check_description(library, values, "outlet_velocity", "inflow_velocity")
    for finding in sorted(outcome.found(*IMPOSSIBLE), key=lambda one: one.step.origin != "given"):
        slips = (one for one in outcome.found("implausible") if one.step is not finding.step)
        causes = [slip.message(0, pipes) for slip in slips if finding.topic == "gap"]
        message = ". Caution: ".join([_refusal(finding, pipes), *causes[:1]])
        raise DomainError(message, _place(finding, typed))
    return values


def _require_levels(library: Knowledge, typed: Mapping[str, Any]) -> None:
    """There must be one way to the water level, and every level needs the outlet's invert."""
    outlet = next(filter(None, (place_of(v) for k, v in typed.items() if "outlet_" in k)), None)
    if not {"water_depth", "outlet_HGL", "outlet_EGL"} & set(typed):
        if "outlet_slope" not in typed:
            cure = "give the outlet's invert and HGL, or its slope and n, or the key 'water_depth'"
            raise InputError(f"the manhole has no water level; {cure}", outlet)
        if not {"outlet_n", "outlet_k_s"} & set(typed):
            message = "an outlet that runs free needs a roughness; add n or k_s"
            raise InputError(message, place_of(typed["outlet_slope"]))
    symbols, pipes = library.namespace(engine.DESCRIPTION).symbols, typed[engine.PIPES]
    fields = [(f"{engine.PIPES}.{key}", node) for pipe in pipes for key, node in pipe.items()]
    for name, node in () if "outlet_invert" in typed else (*typed.items(), *fields):
        if symbols[name].level:
            message = f"{name} is a level, so the outlet needs its 'invert' too; add it"
            raise InputError(message, place_of(node))


def _refusal(finding: Finding, pipes: Sequence[str]) -> str:
    if finding.topic == "gap":
        reason = finding.text.removeprefix(f"{finding.step.id}: ")
        return f"{reason}. Check the pipe's size and flow, and the outlet's level"
    if finding.limit and finding.limit.about:
        finding = replace(finding, text=f"impossible; {finding.limit.about}")
    return finding.message(0, pipes)


def _place(finding: Finding, typed: Mapping[str, Any]) -> Place | None:
    """That of the value itself, or else of the nearest one that it comes from."""
    item, pipes = int(finding.holds(0).argmax()), typed[engine.PIPES]
    steps = reachable([finding.step], lambda one: (other for other, _ in one.needs))
    names = [step.name for step in steps if not step.scope.opener]
    if finding.topic == "gap":  # What a `use` is given ends with what is particular to it.
        passed = finding.step.outermost.symbol.formulas()
        names = [*reversed([name for formula in passed for name in formula.names[:1]]), *names]
    for name, _, field in (name.partition(".") for name in names):
        if place := place_of(
            (pipes[item].get(field) if pipes else None) if field else typed.get(name)
        ):
            return place
    return next(filter(None, map(place_of, typed.values())), None)


def limited_symbols(library: Knowledge) -> list[str]:
    """Those of the description that have values which are physically impossible."""
    symbols = library.namespace(engine.DESCRIPTION).symbols.values()
    return [s.name for s in symbols if any(limit.kind == "domain" for limit in s.limits)]


def check_description(library: Knowledge, values: Mapping[str, Given], *more: str) -> Outcome:
    """The description alone. Its findings are what cannot be, and the likely slips behind it."""
    namespace = library.namespace(engine.DESCRIPTION)
    namespace.verify()
    outcome = Outcome(engine.Evaluator(namespace, values), *limited_symbols(library), *more)
    outcome.findings = outcome.found(*IMPOSSIBLE, "implausible")
    return outcome


def own_citations(library: Knowledge, citations: Iterable[Citation]) -> list[Citation]:
    """Without geometry, and what every method shares, such as the loss for a coefficient."""
    shared = set(map(library.citation, library.namespace(engine.DESCRIPTION).symbols.values()))
    return [one for one in citations if (one.works or one.pack) and one not in shared]
