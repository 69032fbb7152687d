"""The description and the methods, for a page that compares them by `comparison.js`."""

from pathlib import Path
from typing import Any

from manholekb.engine import DESCRIPTION, PIPES, Library, ManholeMethod, Script
from manholekb.manhole.description import HEADING, limited_symbols
from manholekb.manhole.method import CHAMBER_LEVELS, PIPE_LEVELS, WEIGHTED
from manholekb.spec.validate import schema

_RULES = ("required", "dependentRequired")


def methods_script(library: Library, script: Script, **more: Any) -> str:
    """The text of the script, with all that a comparison needs. `more` is added to its data."""
    description, file = library.namespace(DESCRIPTION), schema()["$defs"]["manhole"]
    parts = {
        "": file,
        "outlet_": file["properties"]["outlet"],
        f"{PIPES}.": file["properties"][PIPES]["items"],
    }
    data = {
        "namespace": script.namespace(description),
        "methods": [_method(method, script) for method in library.methods.values()],
        "limited": limited_symbols(library),
        "roots": [*WEIGHTED, *WEIGHTED.values()],
        "shared": [script.citation(library.citation(x)) for x in description.symbols.values()],
        "heading": HEADING,
        "angles": description.spec.conventions["angle"],
        # The keys of a manhole file, under the prefix that they have in the description.
        "keys": {
            prefix: {"all": list(part["properties"])} | {k: part[k] for k in _RULES if k in part}
            for prefix, part in parts.items()
        },
    }
    own = Path(__file__).with_name("comparison.js").read_text("utf-8")
    return script.text(manhole=data, **more) + own


def _method(method: ManholeMethod, script: Script) -> dict[str, Any]:
    written = method.definition
    return {
        **{key: getattr(written, key) for key in ("id", "about", "pack", "includes_drop")},
        "namespace": script.namespace(method.namespace),
        "stated": written.namespace == DESCRIPTION,
        "givesLevels": method.gives_levels,
        "renamed": list(method.renamed.items()),
        "free": method.free,
        "applies": [{"when": script.formula(x.when), "about": x.about} for x in method.applies],
        "beside": [
            {"when": script.formula(x.when), "names": x.symbol.names} for x in method.beside
        ],
        "chamber": {key: method.name(name) for key, name in CHAMBER_LEVELS.items()},
        "pipe": {key: method.name(name) for key, name in PIPE_LEVELS.items()},
    }
