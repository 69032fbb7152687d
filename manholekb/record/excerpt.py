"""The part of the knowledge that a calculation rests on, as JSON data, and back to a library."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import TYPE_CHECKING, Any, TypeAlias

from manholekb.compare import Comparison
from manholekb.engine import DESCRIPTION, Library, ManholeMethod, Text, Worked
from manholekb.spec.model import Method, Symbol
from manholekb.spec.yamlfile import is_null

if TYPE_CHECKING:
    from manholekb.network import GradeLine

Work: TypeAlias = "Worked | Comparison | GradeLine"
#: What proves a symbol right, and has no part in its value.
_EVIDENCE = ("examples", "measured", "derivations")
#: Before version 0.3 the code supplied the first of these, and the second had only one choice.
_REDEFINED = ("network_manhole.head_loss", "network_manhole.benching")
#: A symbol that every record of a network has held since then.
_SINCE_THEN = "network_manhole.inflows"


def symbols_used(work: Work) -> list[Symbol]:
    """Every symbol of a spec that the work can reach, by any branch or limit."""
    if isinstance(work, Worked):
        checked = (name for check in work.calculation.checks for name in check.when.names)
        found = work.namespace.rests_on([*work.namespace.own, *checked])
    else:
        rules = () if isinstance(work, Comparison) else work.network.rules.values()
        whole = (work.library.namespace(DESCRIPTION), *rules)
        found = [symbol for one in whole for symbol in one.rests_on(one.written)]
        for method in (one.namespace for one in _methods(work)):
            found += (s for s in method.rests_on(method.own) if s is not method.symbols.get(s.name))
    return sorted({s.written for s in found if s.namespace}, key=lambda symbol: symbol.id)


def _methods(work: Work) -> list[ManholeMethod]:
    if isinstance(work, Comparison):
        return [answer.applied.method for answer in work.answers]
    return [] if isinstance(work, Worked) else list(map(work.library.method, work.methods))


def methods_used(work: Work) -> list[Method]:
    return sorted((one.definition for one in _methods(work)), key=lambda method: method.id)


def specs(symbols: Iterable[Symbol]) -> dict[str, Any]:
    """By id, each symbol as its file has it, without its evidence."""
    whole = (symbol for symbol in symbols if not symbol.list_name)
    return {one.id: {"pack": one.pack, "symbol": _without_evidence(one)} for one in whole}


def methods(used: Iterable[Method]) -> dict[str, Any]:
    """The same for methods."""
    found = {}
    for one in used:
        own = {name: _without_evidence(s) for name, s in one.symbols.items() if not s.list_name}
        method = _data(one.raw) | {"symbols": own}
        found[one.id] = {"pack": one.pack, "namespace": one.namespace, "method": method}
    return found


def _without_evidence(symbol: Symbol) -> dict[str, Any]:
    data = {key: value for key, value in _data(symbol.raw).items() if key not in _EVIDENCE}
    errata = data.get("erratum", [])
    for erratum in errata if isinstance(errata, list) else [errata]:
        erratum.pop("evidence", None)
    return data


def _data(node: Any) -> Any:
    """Numbers stay text, so that they keep their digits."""
    if isinstance(node, Mapping):
        return {str(key): _data(value) for key, value in node.items()}
    if isinstance(node, list):
        return [_data(item) for item in node]
    if is_null(node):
        return None
    return node.lower() == "true" if node.plain and node.lower() in ("true", "false") else str(node)


def sources(work: Work) -> dict[str, Any]:
    """By namespace, the work that each encodes; with those that the symbols cite."""
    own = (symbol for method in methods_used(work) for symbol in method.symbols.values())
    library, symbols = work.library, (*symbols_used(work), *own)
    names = sorted({name for s in symbols for name in (s.namespace, s.source, s.via) if name})
    found = {}
    for name in names:
        if source := library.source(name):
            details = {key: value for key, value in asdict(source).items() if value}
            pack = "" if name in library.builtin else library.namespace(name).spec.pack
            found[name] = {"pack": pack, "source": json.loads(json.dumps(details))}
            names += [source.via] if source.via and source.via not in names else []
    return found


def files(record: Mapping[str, Any]) -> dict[tuple[str, str], Text]:
    """The record's knowledge as spec files, by pack and namespace."""
    found: dict[tuple[str, str], dict[str, Any]] = {}
    for namespace, entry in record["sources"].items():
        found[entry["pack"], namespace] = {"source": entry["source"]}
    for id, entry in record["specs"].items():
        namespace, _, name = id.partition(".")
        spec = found.setdefault((entry["pack"], namespace), {})
        spec.setdefault("symbols", {})[name] = entry["symbol"]
    if "network" in record:
        _add_network_rules(found, record["specs"])
    for id, entry in record.get("methods", {}).items():
        spec = found.setdefault((entry["pack"], entry["namespace"]), {})
        spec.setdefault("methods", {})[id] = entry["method"]
    texts = {}
    for (pack, name), spec in found.items():
        text = json.dumps({"format": 1, "namespace": name, **spec}, indent=1, ensure_ascii=False)
        texts[pack, name] = Text(f"the record's {name}", text)
    return texts


def _add_network_rules(specs_by_home: dict[tuple[str, str], Any], held: Mapping[str, Any]) -> None:
    """Add today's rules for a network, where a record is older than they are.

    The network's code names these symbols, so it must find them. They are those that the record
    lacks, and those that the code has since come to use in another way.
    """
    from manholekb.network.symbols import NAMESPACES

    today = Library()
    for name in NAMESPACES.values():
        rules, spec = today.namespace(name).spec, specs_by_home.setdefault(("", name), {})
        spec["results"] = list(map(str, rules.results))
        symbols = spec.setdefault("symbols", {})
        for id, entry in specs(rules.symbols.values()).items():
            key = id.partition(".")[2]
            if id not in held or (id in _REDEFINED and _SINCE_THEN not in held):
                symbols[key] = entry["symbol"]


def library_of(record: Mapping[str, Any]) -> Library:
    """The knowledge as it stood when the record was made."""
    held = files(record)
    builtin: dict[str, list[Text]] = {name: [] for _, name in held}
    packs: dict[str, list[Text]] = {}
    for (pack, name), file in held.items():
        (packs.setdefault(pack, []) if pack else builtin[name]).append(file)
    return Library(packs, builtin)
