"""The description and the methods, for a page that compares them by `comparison.js`."""

from pathlib import Path
from typing import Any

from manholekb.engine import DESCRIPTION, PIPES, Library, ManholeMethod, Script
from manholekb.manhole.description import HEADING, limited_symbols
from manholekb.manhole.method import CHAMBER_LEVELS, LOSSES, PIPE_LEVELS
from manholekb.spec.validate import schema

#: The rules of the schema that the page applies to a manhole's keys.
_SCHEMA_RULES = ("required", "dependentRequired")


def methods_script(library: Library, script: Script, **more: Any) -> str:
    """The text of the script, with all that a comparison needs. `more` is added to its data."""
    description = library.namespace(DESCRIPTION)
    data = {
        "namespace": script.namespace(description),
        "methods": [_method_data(method, script) for method in library.methods.values()],
        "limited": limited_symbols(library),
        "roots": list(LOSSES),
        "shared": [
            script.citation(library.citation(symbol)) for symbol in description.symbols.values()
        ],
        "heading": HEADING,
        "angles": description.spec.conventions["angle"],
        "keys": _file_keys(),
    }
    comparison = Path(__file__).with_name("comparison.js").read_text("utf-8")
    return script.text(manhole=data, **more) + comparison


def _file_keys() -> dict[str, dict[str, Any]]:
    """The keys of each part of a manhole file, under the prefix that the description gives them."""
    file = schema()["$defs"]["manhole"]
    parts = {
        "": file,
        "outlet_": file["properties"]["outlet"],
        f"{PIPES}.": file["properties"][PIPES]["items"],
    }
    keys = {}
    for prefix, part in parts.items():
        rules = {rule: part[rule] for rule in _SCHEMA_RULES if rule in part}
        keys[prefix] = {"all": list(part["properties"]), **rules}
    return keys


def _method_data(method: ManholeMethod, script: Script) -> dict[str, Any]:
    """One method, as `comparison.js` reads it."""
    definition = method.definition
    return {
        "id": definition.id,
        "about": definition.about,
        "pack": definition.pack,
        "includes_drop": definition.includes_drop,
        "namespace": script.namespace(method.namespace),
        "stated": definition.namespace == DESCRIPTION,
        "givesLevels": method.gives_levels,
        "renamed": list(method.renamed.items()),
        "free": method.free,
        "applies": [
            {"when": script.formula(condition.when), "about": condition.about}
            for condition in method.applies
        ],
        "beside": [
            {"when": script.formula(further.when), "names": further.symbol.names}
            for further in method.beside
        ],
        "chamber": {key: method.name(name) for key, name in CHAMBER_LEVELS.items()},
        "pipe": {key: method.name(name) for key, name in PIPE_LEVELS.items()},
    }
