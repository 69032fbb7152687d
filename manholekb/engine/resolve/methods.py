"""A method: a source's way from the common description of a manhole to its loss coefficient."""

from collections.abc import Mapping
from dataclasses import fields, replace
from functools import cached_property
from typing import Any

from manholekb.engine.resolve.namespace import Knowledge, Namespace
from manholekb.errors import SpecError, suggest
from manholekb.spec import model
from manholekb.spec.model import Beside, Limit, Method, Spec
from manholekb.spec.tree import CONDITION, Formula, Kind, Name, Node, substitute
from manholekb.spec.yamlfile import place_of

#: The namespace of the description, its list of pipes, and the symbol that each method defines.
DESCRIPTION = "manhole"
PIPES = "inflows"
COEFFICIENT = "K"
#: The names that the description had when the format was released. Its others came later, so a
#: method may have its own use for them.
_TAKEN = (
    *("shape", "diameter", "benching", "water_depth", "surface_flow", "surface_drop", "inflows"),
    *("outlet_diameter", "outlet_depth", "outlet_area", "outlet_segment", "outlet_velocity"),
    *("inflow_critical_depth", "inflow_depth", "inflow_area", "inflow_velocity", "turn"),
    *("outflow", "surcharge", "head_loss", "K_weighted", "head_loss_weighted"),
)
_WITH_FORMULAS = model.Symbol | model.Cases | model.Branch | model.Use | model.Instead


class ManholeMethod:
    """A method, resolved over the description. The package `manholekb.manhole` applies it."""

    def __init__(self, library: Knowledge, definition: Method) -> None:
        self.library, self.definition, self.id = library, definition, definition.id

    def __repr__(self) -> str:
        return f"<method {self.id}>"

    @cached_property
    def renamed(self) -> dict[str, str]:
        """The description's names that the method has its own use for, and what stands for each."""
        own, shared = self.definition.symbols, self.library.namespace(DESCRIPTION).own
        kept = {*_TAKEN, COEFFICIENT, *self.definition.overrides}
        return {name: f"{name}__" for name in own if name in shared and name not in kept}

    @property
    def free(self) -> list[str]:
        """Those of them that are its own inputs, and so take the description's values too."""
        own = self.definition.symbols
        return [name for name in self.renamed if not (own[name].definition or own[name].value)]

    def name(self, described: str) -> str:
        """What a symbol of the description is called in this method's namespace."""
        return self.renamed.get(described, described)

    @cached_property
    def namespace(self) -> Namespace:
        """The description's symbols, with the method's own working over them."""
        method, description = self.definition, self.library.namespace(DESCRIPTION)
        shared = description.written
        if names := self.renamed:
            pairs = ((self.name(name), _renamed(one, names)) for name, one in shared.items())
            shared = {name: replace(one, name=name) for name, one in pairs}
        spec = Spec(method.namespace, method.place, method.pack)
        for name, symbol in method.symbols.items():
            if name in shared and (name in _TAKEN or name not in (COEFFICIENT, *method.overrides)):
                spec.faults.append(SpecError(f"'{name}' is taken; choose another", symbol.place))
            else:
                spec.symbols[name] = symbol

        def is_result(name: str) -> bool:
            return name in shared and name not in _TAKEN and bool(shared[name].definition)

        for name in (COEFFICIENT, *method.overrides):
            own, place = method.symbols.get(name), place_of(name) or method.place
            if name != COEFFICIENT and not is_result(name):
                results = list(filter(is_result, shared))
                message = f"'{name}' is no result to override{suggest(name, results)}"
                spec.faults.append(SpecError(message, place))
            elif not (own and (own.definition or own.value or own.broken)):
                spec.faults.append(SpecError(f"a method must define {name}", place))
        namespace = Namespace(self.library, spec, shared)
        for name, stored in self.library.stored_symbols(method).items():
            if stored.written is namespace.written.get(name):
                namespace.resolved[name] = stored
        # Faults met in reading the method are held by the namespace of its file.
        namespace.used[self.library.namespace(method.namespace)] = None
        for name in (COEFFICIENT, *method.overrides):
            if name in spec.symbols and name in description.own:
                _check_stand_in(namespace, name, description.own[name].kind)
        return namespace

    @cached_property
    def applies(self) -> tuple[Limit, ...]:
        """The conditions under which it applies, resolved. This raises any fault of the method."""
        self.namespace.verify()
        resolve = self.namespace.resolve
        return tuple(replace(x, when=resolve(x.when, CONDITION)) for x in self.definition.applies)

    @cached_property
    def beside(self) -> tuple[Beside, ...]:
        resolve, written = self.namespace.resolve, self.definition.beside
        return tuple(Beside(resolve(x.when, CONDITION), resolve(x.symbol)) for x in written)

    def verify(self) -> None:
        self.applies, self.beside  # noqa: B018

    @property
    def gives_levels(self) -> bool:
        """A loss that includes the drop does not give the level in the chamber."""
        return not self.definition.includes_drop or "chamber_energy" in self.definition.overrides

    @property
    def asked(self) -> list[str]:
        """The symbols that its conditions name."""
        return [name for limit in self.applies for name in limit.when.names]


def _check_stand_in(namespace: Namespace, name: str, wanted: Kind) -> None:
    """Before the description's formulas use it, so that the fault is placed in the method."""
    symbol = namespace.symbols[name]
    kind, by_pipe = symbol.kind, PIPES if name == COEFFICIENT else wanted.over
    if symbol.broken:
        return
    if kind.dimension != wanted.dimension:
        cure = "; divide a head loss by the outlet's velocity head" if name == COEFFICIENT else ""
        message = f"must be {wanted}, not {kind}{cure}"
    elif not set(kind.choices) <= set(wanted.choices):
        message = f"must be one of {', '.join(wanted.choices)}"
    elif kind.over not in ("", by_pipe):
        message = f"has a value for each item of '{kind.over}'; sum it first"
    else:
        return
    namespace.faults.append(SpecError(f"{name} {message}", symbol.place))
    namespace.resolved[name] = replace(symbol, broken=True)


def _renamed(part: Any, names: Mapping[str, str]) -> Any:
    """A symbol, or a part of one, whose formulas name other symbols in place of these."""

    def other(node: Node) -> Node | None:
        named = isinstance(node, Name) and node.id in names
        return replace(node, id=names[node.id]) if isinstance(node, Name) and named else None

    if isinstance(part, Formula):
        return replace(part, tree=substitute(part.tree, other))
    if isinstance(part, _WITH_FORMULAS | Limit | model.Note):
        return replace(
            part, **{f.name: _renamed(getattr(part, f.name), names) for f in fields(part)}
        )
    if type(part) is dict:
        return {key: _renamed(one, names) for key, one in part.items()}
    return tuple(_renamed(one, names) for one in part) if type(part) is tuple else part
