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

#: The keys of a file that go at the head of its report.
HEADING = ("name", "project", "author", "checker", "date")
#: The topics of the findings which say that a description cannot be.
IMPOSSIBLE: tuple[Literal["domain", "gap"], ...] = ("domain", "gap")
#: The inputs that each give the level of the water outright.
_WATER_LEVELS = ("water_depth", "outlet_HGL", "outlet_EGL")


@dataclass(frozen=True)
class Manhole:
    """One manhole as it was written, before any value has been read.

    `typed` holds the inputs of the `manhole` namespace. `pipes` names the inflows, where one with
    no name goes by its number, and `outlet` names the outlet. `text` is that of the file, if any.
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
        labels = []
        for number, name in enumerate(self.pipes, 1):
            if name != str(number):
                labels.append(name)
            else:
                labels.append(f"inflow {number}" if len(self.pipes) > 1 else "inflow")
        return tuple(labels)


def read_manhole(source: str | PathLike[str] | Mapping[str, Any]) -> Manhole:
    """A manhole from its file, or from a mapping with the same keys."""
    if not isinstance(source, Mapping):
        return manhole_in(read_yaml(Path(source)))
    not_inputs = (*HEADING, "format", "notes")
    typed = {str(key): value for key, value in source.items() if key not in not_inputs}

    # The file nests the outlet's keys, but the namespace has them flat, as in `outlet_diameter`.
    outlet = dict(typed.pop("outlet")) if isinstance(typed.get("outlet"), Mapping) else {}
    outlet_name = str(outlet.pop("name", None) or "outlet")
    typed |= {f"outlet_{key}": value for key, value in outlet.items()}

    inflows = [
        dict(pipe) if isinstance(pipe, Mapping) else {} for pipe in listed(typed.get("inflows"))
    ]
    inflow_names = [str(pipe.pop("name", None) or number) for number, pipe in enumerate(inflows, 1)]
    typed["inflows"] = inflows

    notes = tuple(str(note).strip() for note in listed(source.get("notes")))
    return Manhole(texts(source, *HEADING), typed, tuple(inflow_names), notes, outlet_name)


def manhole_in(document: Map) -> Manhole:
    """The manhole of a YAML file that has been read. A file of another kind is refused."""
    keys: Any = document
    if "symbols" in keys:
        message = "this is a calculation or a spec, not a manhole; use 'manholekb calc' or 'check'"
        raise SpecError(message, keys.key("symbols").place)
    network_keys = [key for key in NETWORK_KEYS if key in keys]
    if network_keys and "outlet" not in keys:
        message = "this is a network, not one manhole; use 'manholekb network'"
        raise SpecError(message, keys.key(network_keys[0]).place)
    raise_all(validate(keys, "manhole"))
    return replace(read_manhole(keys), text=document.place.text)


def description_inputs(library: Knowledge) -> dict[str, Resolved]:
    """The symbols that describe a manhole, by name. A list's fields are within it."""
    return {
        symbol.name: symbol
        for symbol in library.namespace(engine.DESCRIPTION).own.values()
        # K has no definition here either, but it is for a method to give.
        if not (symbol.definition or symbol.list_name or symbol.name == engine.COEFFICIENT)
    }


def by_symbol(library: Knowledge, typed: Mapping[str, Any]) -> dict[Resolved, Any]:
    """The entries of a description, each under its symbol. An unknown key is refused."""
    inputs = description_inputs(library)
    unknown = [name for name in typed if name not in inputs]
    if unknown:
        raise InputError(f"a manhole has no key '{unknown[0]}'{suggest(unknown[0], inputs)}")
    return {inputs[name]: entry for name, entry in typed.items()}


def read_description(
    library: Knowledge, typed: Mapping[str, Any], pipes: Sequence[str] = ()
) -> dict[str, Given]:
    """The values of one manhole, refused at their place in its file if they cannot be.

    `pipes` are the names by which a refusal calls the inflows.
    """
    values, shape = engine.read_inputs(by_symbol(library, typed))
    if shape:
        raise InputError("a comparison is of one manhole; give single values, not arrays")
    _require_water_level(typed)
    _require_datum(library, typed)
    outcome = check_description(library, values, "outlet_velocity", "inflow_velocity")
    if impossible := outcome.found(*IMPOSSIBLE):
        # A value that was typed is easier to correct than one that follows from it.
        in_typed_values = [finding for finding in impossible if finding.step.origin == "given"]
        finding = (in_typed_values or impossible)[0]
        raise DomainError(_refusal(finding, outcome, pipes), _place_to_blame(finding, typed))
    return values


def _require_water_level(typed: Mapping[str, Any]) -> None:
    """Refuse a manhole that has neither a water level nor a free outlet to find one from."""
    if any(name in typed for name in _WATER_LEVELS):
        return
    if "outlet_slope" not in typed:
        cure = "give the outlet's invert and HGL, or its slope and n, or the key 'water_depth'"
        outlet_entries = [entry for name, entry in typed.items() if "outlet_" in name]
        raise InputError(f"the manhole has no water level; {cure}", _first_place(outlet_entries))
    if "outlet_n" not in typed and "outlet_k_s" not in typed:
        message = "an outlet that runs free needs a roughness; add n or k_s"
        raise InputError(message, place_of(typed["outlet_slope"]))


def _require_datum(library: Knowledge, typed: Mapping[str, Any]) -> None:
    """Refuse a level that is given without the outlet's invert, from which it is measured."""
    if "outlet_invert" in typed:
        return
    entries = list(typed.items())
    for pipe in typed[engine.PIPES]:
        entries += [(f"{engine.PIPES}.{key}", entry) for key, entry in pipe.items()]
    symbols = library.namespace(engine.DESCRIPTION).symbols
    for name, entry in entries:
        if symbols[name].level:
            message = f"{name} is a level, so the outlet needs its 'invert' too; add it"
            raise InputError(message, place_of(entry))


def _refusal(finding: Finding, outcome: Outcome, pipes: Sequence[str]) -> str:
    """The message for an impossible description."""
    if finding.topic != "gap":
        if finding.limit and finding.limit.about:
            finding = replace(finding, text=f"impossible; {finding.limit.about}")
        return finding.message(0, pipes)
    # A formula that has no answer names no input, so an unlikely value is the best clue to give.
    reason = finding.reason or finding.text
    message = f"{reason}. Check the pipe's size and flow, and the outlet's level"
    slips = [slip for slip in outcome.found("implausible") if slip.step is not finding.step]
    return f"{message}. Caution: {slips[0].message(0, pipes)}" if slips else message


def _place_to_blame(finding: Finding, typed: Mapping[str, Any]) -> Place | None:
    """Where the value of a finding was typed, or else the nearest value that it comes from."""
    steps = reachable([finding.step], lambda step: (needed for needed, _ in step.needs))
    names = [step.name for step in steps if not step.scope.opener]
    if finding.topic == "gap":
        # The inputs of a `use` end with what is particular to it, so the last are tried first.
        formulas = finding.step.outermost.symbol.formulas()
        passed = [formula.names[0] for formula in formulas if formula.names]
        names = [*reversed(passed), *names]

    inflows = typed[engine.PIPES]
    inflow_at_fault = int(finding.holds(0).argmax())

    def entry_for(name: str) -> Any:
        _, _, field = name.partition(".")
        if not field:
            return typed.get(name)
        return inflows[inflow_at_fault].get(field) if inflows else None

    return _first_place(map(entry_for, names)) or _first_place(typed.values())


def _first_place(entries: Iterable[Any]) -> Place | None:
    """The place of the first entry that came from a file."""
    return next(filter(None, map(place_of, entries)), None)


def limited_symbols(library: Knowledge) -> list[str]:
    """The symbols of the description for which some values are physically impossible."""
    return [
        symbol.name
        for symbol in library.namespace(engine.DESCRIPTION).symbols.values()
        if any(limit.kind == "domain" for limit in symbol.limits)
    ]


def check_description(library: Knowledge, values: Mapping[str, Given], *more: str) -> Outcome:
    """The working of the description alone, and of any `more` symbols, with no method.

    Its findings are only what cannot be, and the likely slips behind it.
    """
    namespace = library.namespace(engine.DESCRIPTION)
    namespace.verify()
    outcome = Outcome(engine.Evaluator(namespace, values), *limited_symbols(library), *more)
    outcome.findings = outcome.found(*IMPOSSIBLE, "implausible")
    return outcome


def own_citations(library: Knowledge, citations: Iterable[Citation]) -> list[Citation]:
    """The citations that are a method's own.

    That leaves out plain geometry, and what all methods share, such as the loss for a coefficient.
    """
    shared = set(map(library.citation, library.namespace(engine.DESCRIPTION).symbols.values()))
    published = (citation for citation in citations if citation.works or citation.pack)
    return [citation for citation in published if citation not in shared]
