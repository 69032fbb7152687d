"""Reading the design checks of a network, which may reach from a row to those that it meets."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from manholekb.engine import DESCRIPTION, Library, Namespace, Resolved
from manholekb.errors import InputError, ManholeError, Place, suggest
from manholekb.network.read.schedule import Faults
from manholekb.network.symbols import NAMESPACES, added_symbols, chamber_inputs, has_one_value
from manholekb.spec.model import Spec, Symbol
from manholekb.spec.parser import parse
from manholekb.spec.tree import CONDITION, Formula, Name, Node, substitute
from manholekb.spec.yamlfile import place_of

#: What a check on each kind can reach: the lists of pipes at a manhole, and the ends of a pipe.
LINKS = {"manholes": ("inflows", "outlets"), "pipes": ("upstream", "downstream")}
OTHER_KIND = {"manholes": "pipes", "pipes": "manholes"}


@dataclass(frozen=True)
class Criterion:
    """A condition that every manhole, or every pipe, must meet.

    Its `namespace` adds what it names from elsewhere to that of its kind. `linked` holds those
    symbols by link, as `{"inflows": ["diameter"]}`, and `of_chamber` those of the description.
    """

    when: Formula
    namespace: Namespace
    linked: Mapping[str, list[str]]
    of_chamber: list[str]
    about: str = ""
    cite: str = ""

    @property
    def text(self) -> str:
        return self.when.text

    @property
    def subject(self) -> str:
        """What it is a check on, in a word or two: the first symbol that it names."""
        first = next(iter(self.when.names), self.text)
        return " ".join(first.replace(".", " ").replace("_", " ").split())


def end_name(link: str, name: str) -> str:
    """What `upstream.rim` is called in a namespace, where a dot would make it a list's field."""
    return f"{link}__{name}"


def read_checks(
    library: Library, kind: str, entries: Iterable[Any], faults: Faults
) -> list[Criterion]:
    """Each entry is a condition, or has the keys `when`, `about` and `cite`."""
    criteria = []
    for entry in entries:
        keys = entry if isinstance(entry, Mapping) else {"when": entry}
        try:
            if not isinstance(keys.get("when"), str) or set(keys) - {"when", "about", "cite"}:
                like = '"freeboard >= 0.3[m]", or {when: "freeboard >= 0.3[m]", about: ...}'
                raise InputError(f"write a check like {like}", place_of(entry))
            about, cite = (str(keys.get(key) or "").strip() for key in ("about", "cite"))
            criteria.append(
                replace(_criterion(library, kind, keys["when"]), about=about, cite=cite)
            )
        except ManholeError as error:
            faults.add(str(error))
    return criteria


def symbol_of(library: Library, kind: str, name: str) -> Resolved | None:
    """The symbol that has this name and one value for a whole manhole or pipe, if there is one."""
    namespace = library.namespace(NAMESPACES[kind])
    if name in namespace.written:
        return namespace.symbols[name] if has_one_value(namespace, kind, name) else None
    if kind == "manholes" and name in chamber_inputs(library):
        return library.namespace(DESCRIPTION).symbols[name]
    return None


def _criterion(library: Library, kind: str, text: str) -> Criterion:
    place = place_of(text) or Place("checks", text, 0, len(text))
    rules, condition = library.namespace(NAMESPACES[kind]), parse(text, place)
    linked: dict[str, dict[str, Resolved]] = {}
    own: dict[str, Resolved] = {}
    others = []
    for name in condition.names:
        link, dot, inner = name.partition(".")
        if link in LINKS[kind] and (dot or kind == "manholes"):
            linked.setdefault(link, {})
            if dot:
                linked[link][inner] = _required(library, OTHER_KIND[kind], inner, kind, place)
        elif symbol := symbol_of(library, kind, name):
            own[name] = symbol
        else:
            others.append(name)
    named = [*own.values(), *(symbol for symbols in linked.values() for symbol in symbols.values())]
    for name in others:
        if not any(name in symbol.kind.choices for symbol in named):
            raise _cannot_name(library, kind, name, kind, place)
    of_chamber = [name for name in own if name not in rules.written]
    added = [_as_input(own[name], name) for name in of_chamber]
    if kind == "manholes":
        for link, fields in linked.items():
            added += _as_list(rules, link, fields, place)
    else:
        condition = replace(condition, tree=substitute(condition.tree, _end_renamed))
        for link, symbols in linked.items():
            added += (_as_input(symbol, end_name(link, key)) for key, symbol in symbols.items())
    namespace = rules
    if added:
        spec = Spec(rules.name, place, symbols={symbol.name: symbol for symbol in added})
        namespace = Namespace(library, spec, rules.written)
    names = {link: list(symbols) for link, symbols in linked.items()}
    return Criterion(namespace.resolve(condition, CONDITION), namespace, names, of_chamber)


def _required(library: Library, kind: str, name: str, checked: str, place: Place) -> Resolved:
    symbol = symbol_of(library, kind, name)
    if not symbol:
        raise _cannot_name(library, kind, name, checked, place)
    return symbol


def _cannot_name(library: Library, kind: str, name: str, checked: str, place: Place) -> InputError:
    """The fault of a check on the kind `checked`, which names no symbol of a row of this `kind`."""
    rules = library.namespace(NAMESPACES[kind])
    candidates = [*rules.own, *chamber_inputs(library)]
    near = suggest(name, [other for other in candidates if symbol_of(library, kind, other)])
    usual = ", ".join([*rules.spec.results, *added_symbols(rules, kind)])
    of = "" if kind == checked else f" of a {kind[:-1]}"
    start = f"a check on {checked} cannot name '{name}'{of}"
    start += f"{near} It may" if near.nearest else "; it may"
    return InputError(f"{start} name {usual}, or another symbol of {rules.name}", place)


def _as_input(symbol: Resolved, name: str) -> Symbol:
    """A plain input of the same kind as a symbol that has been worked out elsewhere."""
    like = symbol.as_input
    return Symbol(
        name,
        "",
        like.place,
        about=like.about,
        unit=like.unit,
        choices=like.choices,
        level=like.level,
    )


def _as_list(
    rules: Namespace, link: str, symbols: Mapping[str, Resolved], place: Place
) -> list[Symbol]:
    """A list of pipes with these symbols as its fields, and then those fields."""
    declared = rules.written[link].fields if link in rules.written else {}
    # The flow is always a field, since a list is known by having some.
    flow = rules.library.namespace(NAMESPACES["pipes"]).symbols["flow"]
    fields = {key: _as_input(s, f"{link}.{key}") for key, s in {"flow": flow, **symbols}.items()}
    fields |= declared
    return [Symbol(link, "", place, fields=fields), *fields.values()]


def _end_renamed(node: Node) -> Node | None:
    if isinstance(node, Name) and "." in node.id:
        return replace(node, id=end_name(*node.id.split(".", 1)))
    return None
