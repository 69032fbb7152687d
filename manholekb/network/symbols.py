"""The symbols that a network's algorithms supply or need by name. The rest follow from the specs.

Any input of a network's namespaces that is not named here is a column that a row may give.
"""

from manholekb.engine import DESCRIPTION, PIPES, Library, Namespace, Resolved
from manholekb.manhole import description_inputs

#: The namespaces that hold the rules of a network.
PIPE, MANHOLE = "network_pipe", "network_manhole"
NAMESPACES = {"manholes": MANHOLE, "pipes": PIPE}
KINDS = ("manholes", "pipes", "outfalls")

#: The inputs of a pipe that its water surface supplies.
FROM_SURFACE = (
    *("upstream_depth", "downstream_depth", "arriving_energy"),
    *("velocity", "least_velocity", "jump"),
)
#: The inputs that are known only once the levels are.
FROM_LEVELS = {"manholes": ("EGL", "outlet_EGL", "outlet_soffit", PIPES), "pipes": FROM_SURFACE}
#: The inputs that the network supplies for every row, from its layout, its flows and its levels.
SUPPLIED = {
    "manholes": (
        *("chamber_size", "widest_pipe", "invert", "highest_soffit"),
        *("flow", "piped_flow", "greatest_inflow", "leaving_flow"),
        *FROM_LEVELS["manholes"],
    ),
    "pipes": (
        *("drawn_length", "upstream_rim", "downstream_rim"),
        *("upstream_chamber", "downstream_chamber", "tailwater"),
        *FROM_SURFACE,
    ),
}
#: The inputs that take one value after another while a pipe is worked, so that no row has one.
TRANSIENT = {
    "manholes": (),
    "pipes": (
        *("chamber_EGL", "inflow_EGL", "still_level", "y", "distance"),
        *("E_1", "E_2", "S_1", "S_2", "A_1", "A_2"),
    ),
}
#: The inputs of a manhole that hold the results of a model, to set beside ours.
FROM_A_MODEL = ("model_head", "model_flooding")
#: What an outfall may give, each with the namespace of its symbol.
_OF_AN_OUTFALL = {"tailwater": PIPE, "x": MANHOLE, "y": MANHOLE, "rim": DESCRIPTION}
#: The keys of a row that hold text, so that no symbol can have their column.
_TEXT_KEYS = ("id", "from", "to", "method")
#: Giving one of the first keys sets aside the second, where those come from defaults or geometry.
RIVALS = (
    (("n",), ("k_s",)),
    (("k_s",), ("n",)),
    (("diameter",), ("width", "height", "section")),
    (("width", "height"), ("diameter",)),
)


def symbols_of(library: Library, kind: str) -> dict[str, Resolved]:
    """The quantities and choices that a row of this kind may give, by key."""
    if kind == "outfalls":
        homes = _OF_AN_OUTFALL
    else:
        rules = library.namespace(NAMESPACES[kind])
        homes = {name: rules.name for name in rules.own if _is_column(rules, kind, name)}
    if kind == "manholes":
        # Where both have a symbol, that of the description has the headings and the limits.
        homes |= dict.fromkeys(chamber_inputs(library), DESCRIPTION)
    return {key: library.namespace(home).symbols[key].as_input for key, home in homes.items()}


def _is_column(namespace: Namespace, kind: str, name: str) -> bool:
    """Whether a row may give this symbol.

    It may give even a formula that a pack adds, but not one that follows from the levels, since a
    column of that name would be an old result.
    """
    symbol = namespace.written[name]
    if symbol.fields or symbol.list_name or name in (*SUPPLIED[kind], *_TEXT_KEYS):
        return False
    if symbol.pack:
        needs_no_level = set(namespace.closure([name])).isdisjoint(FROM_LEVELS[kind])
        return needs_no_level and has_one_value(namespace, kind, name)
    return not symbol.definition and symbol.value is None and name not in TRANSIENT[kind]


def has_one_value(namespace: Namespace, kind: str, name: str) -> bool:
    """Whether a symbol has one value for a whole manhole or pipe."""
    if namespace.symbols[name].kind.over:
        return False
    return set(namespace.closure([name])).isdisjoint(TRANSIENT[kind])


def added_symbols(namespace: Namespace, kind: str) -> list[str]:
    """The symbols that packs add to a manhole or a pipe, and that its results therefore hold."""
    added = (name for name, symbol in namespace.spec.symbols.items() if symbol.pack)
    listed = namespace.spec.results
    return [name for name in added if name not in listed and has_one_value(namespace, kind, name)]


def chamber_inputs(library: Library) -> list[str]:
    """The inputs of a manhole's description that come from its own row, and not from its pipes."""
    from_pipes = (PIPES, "water_depth")
    names = description_inputs(library)
    return [name for name in names if name not in from_pipes and not name.startswith("outlet_")]


def size_inputs(library: Library) -> list[str]:
    """The symbols of a pipe that a manhole's description takes for its outlet and its inflows."""
    described, pipe = library.namespace(DESCRIPTION).written, library.namespace(PIPE).written
    return [key for key in described[PIPES].fields if key in pipe and f"outlet_{key}" in described]
