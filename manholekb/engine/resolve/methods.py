"""A method: a source's way from the common description of a manhole to its loss coefficient."""

from dataclasses import replace
from functools import cached_property

from manholekb.engine.resolve.namespace import Knowledge, Namespace
from manholekb.errors import SpecError
from manholekb.spec.model import Limit, Method, Spec, Symbol
from manholekb.spec.tree import CONDITION
from manholekb.units import PURE

#: The namespace of the description, its list of pipes, and the symbol that each method defines.
DESCRIPTION = "manhole"
PIPES = "inflows"
COEFFICIENT = "K"


class ManholeMethod:
    """A method, resolved over the description. The package `manholekb.manhole` applies it."""

    def __init__(self, library: Knowledge, definition: Method) -> None:
        self.library, self.definition, self.id = library, definition, definition.id

    def __repr__(self) -> str:
        return f"<method {self.id}>"

    @cached_property
    def namespace(self) -> Namespace:
        """The description's symbols, with the method's own working over them."""
        method, shared = self.definition, self.library.namespace(DESCRIPTION).written
        # The levels came later than the format, so a method may have its own use for their names.
        if reused := {name for name in method.symbols if name in shared and shared[name].level}:
            shared = {name: _without(s, reused) for name, s in shared.items() if name not in reused}
        spec = Spec(method.namespace, method.place, method.pack)
        for name, symbol in method.symbols.items():
            if name in shared and name != COEFFICIENT:
                spec.faults.append(SpecError(f"'{name}' is taken; choose another", symbol.place))
            else:
                spec.symbols[name] = symbol
        own = method.symbols.get(COEFFICIENT)
        if not (own and (own.definition or own.value or own.broken)):
            spec.faults.append(SpecError(f"a method must define {COEFFICIENT}", method.place))
        namespace = Namespace(self.library, spec, shared)
        # Faults met in reading the method are held by the namespace of its file.
        namespace.used[self.library.namespace(method.namespace)] = None
        _check_coefficient(namespace)
        return namespace

    @cached_property
    def applies(self) -> tuple[Limit, ...]:
        """The conditions under which it applies, resolved. This raises any fault of the method."""
        self.namespace.verify()
        resolve = self.namespace.resolve
        return tuple(replace(x, when=resolve(x.when, CONDITION)) for x in self.definition.applies)

    def verify(self) -> None:
        self.applies  # noqa: B018

    @property
    def asked(self) -> list[str]:
        """The symbols that its conditions name."""
        return [name for limit in self.applies for name in limit.when.names]


def _check_coefficient(namespace: Namespace) -> None:
    """Before the description's formulas use it, so that the fault is placed in the method."""
    symbol = namespace.symbols[COEFFICIENT]
    if symbol.broken or (symbol.kind.dimension == PURE and symbol.kind.over in ("", PIPES)):
        return
    message = f"has a value for each item of '{symbol.kind.over}'; sum it first"
    if symbol.kind.dimension != PURE:
        cure = "divide a head loss by the outlet's velocity head"
        message = f"must be a pure number, not {symbol.kind}; {cure}"
    namespace.faults.append(SpecError(f"{COEFFICIENT} {message}", symbol.place))
    namespace.resolved[COEFFICIENT] = replace(symbol, broken=True)


def _without(symbol: Symbol, names: set[str]) -> Symbol:
    """The symbol less the limits and the `instead` that name any of these."""
    limits = tuple(limit for limit in symbol.limits if names.isdisjoint(limit.when.names))
    instead = symbol.instead
    if instead and not names.isdisjoint((*instead.when.names, *instead.expr.names)):
        instead = None
    return replace(symbol, limits=limits, instead=instead)
