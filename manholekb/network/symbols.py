"""The symbols that the network's algorithms need by name. All others follow from the specs."""

from manholekb.engine import DESCRIPTION, Library, Resolved

#: The namespaces that hold the rules of a network.
PIPE, MANHOLE = "network_pipe", "network_manhole"
KINDS = ("manholes", "pipes", "outfalls")
#: For each kind, the keys that hold quantities or choices, by the namespace that defines them.
_KEYS: dict[str, dict[str, tuple[str, ...]]] = {
    "manholes": {
        DESCRIPTION: (
            *("rim", "surface_flow", "diameter", "shape", "benching", "stated_K", "surface_drop"),
        ),
        MANHOLE: ("x", "y", "model_head", "model_flooding"),
    },
    "pipes": {
        PIPE: (
            *("section", "diameter", "width", "height", "barrels", "length", "upstream_invert"),
            *("downstream_invert", "n", "k_s", "nu", "flow", "deflection"),
        )
    },
    "outfalls": {PIPE: ("tailwater",), MANHOLE: ("x", "y"), DESCRIPTION: ("rim",)},
}
#: Giving one of the first keys sets aside the second, where those come from defaults or geometry.
RIVALS = (
    (("n",), ("k_s",)),
    (("k_s",), ("n",)),
    (("diameter",), ("width", "height", "section")),
    (("width", "height"), ("diameter",)),
)


def symbols_of(library: Library, kind: str) -> dict[str, Resolved]:
    """The quantities and choices that a row of this kind may give, by key."""
    found = {}
    for at, keys in _KEYS[kind].items():
        namespace = library.namespace(at)
        found |= {key: namespace.symbols[key].as_input for key in keys if key in namespace.own}
    return found
