"""A set of symbols that can name one another: a source, a method or a calculation."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Protocol

from manholekb.engine.resolve.borrowing import unlike
from manholekb.engine.resolve.citations import Citation
from manholekb.engine.resolve.resolved import CONSTANTS, Resolved, always_named
from manholekb.errors import raise_all
from manholekb.graph import reachable
from manholekb.spec.model import Binding, Method, Spec, Symbol, Use
from manholekb.spec.tree import Formula, Kind


class Knowledge(Protocol):
    """What a namespace asks of the library that holds it."""

    names: list[str]

    stamp: str

    def namespace(self, name: str) -> "Namespace": ...
    def locate(self, id: str) -> tuple["Namespace", str]: ...
    def citation(self, symbol: Symbol, cite: str = "") -> Citation | None: ...
    def resolve(self, namespace: "Namespace", names: Iterable[str]) -> None: ...
    def stored_symbols(self, method: Method) -> Mapping[str, Resolved]: ...
    def resolve_formula(self, namespace: "Namespace", formula: Formula, **how: Any) -> Formula: ...


@dataclass(frozen=True, kw_only=True)
class Link(Use):
    """A `use` or `solve`, with its target found. In `passed`, lists are given field by field."""

    namespace: "Namespace" = field(repr=False)
    name: str
    passed: Mapping[str, Binding] = field(repr=False)


class _Symbols(Mapping[str, Resolved]):
    """Resolves each symbol when it is first asked for, so that a command starts quickly."""

    def __init__(self, namespace: "Namespace", written: Mapping[str, Symbol]) -> None:
        self.namespace, self.written = namespace, written

    def __getitem__(self, name: str) -> Resolved:
        if name not in self.written:
            raise KeyError(name)
        if name not in self.namespace.resolved:
            self.namespace.library.resolve(self.namespace, [name])
        return self.namespace.resolved[name]

    def __contains__(self, name: object) -> bool:
        return name in self.written

    def __iter__(self) -> Iterator[str]:
        return iter(self.written)

    def __len__(self) -> int:
        return len(self.written)


class Namespace:
    """`own` holds the symbols that were written here; `symbols` adds those that they can see.

    A symbol with a fault is there too, marked as broken. `verify` and `kind` raise the faults.
    One that is `seen` is not resolved again unless the symbols written here change its meaning.
    """

    def __init__(self, library: Knowledge, spec: Spec, seen: Mapping[str, Symbol]) -> None:
        self.library, self.spec, self.name = library, spec, spec.namespace
        self.written = {**seen, **spec.symbols}
        self.resolved: dict[str, Resolved] = {}
        self.own, self.symbols = _Symbols(self, spec.symbols), _Symbols(self, self.written)
        self.faults = list(spec.faults)
        #: The namespaces whose faults are also its own.
        self.used: dict[Namespace, None] = {}
        #: For each namespace whose symbols it sees, those that it cannot borrow.
        self._unlike: dict[Namespace, set[str]] = {}

    def lender(self, name: str) -> "Namespace":
        """The namespace in which a symbol is resolved: its home if it is alike there, or this."""
        symbol = self.written[name]
        if name in self.spec.symbols or symbol.namespace not in self.library.names:
            return self
        home = self.library.namespace(symbol.namespace)
        if home.written.get(name) is not symbol:
            return self
        if home not in self._unlike:
            self._unlike[home] = unlike(home.written, self.written)
        if name in self._unlike[home]:
            return self
        self.used[home] = None
        return home

    def kind(self, name: str) -> Kind:
        self.verify([name])
        return self.symbols[name].kind

    def cite(self, symbol: Symbol, cite: str = "") -> str:
        """Where a symbol comes from, for a message."""
        return str(self.library.citation(symbol, cite) or symbol.id)

    def verify(self, names: Iterable[str] | None = None) -> None:
        """Resolve these symbols, or all, and raise every fault that is known."""
        self.library.resolve(self, self.written if names is None else names)
        raise_all(fault for one in reachable([self], lambda n: n.used) for fault in one.faults)

    def resolve(self, formula: Formula, want: Kind | None = None, **how: bool) -> Formula:
        """A formula that is no part of a symbol, resolved. Only that can be evaluated.

        `strict` keeps angles apart from pure numbers, and `diff` allows derivatives.
        """
        self.verify(name for name in formula.names if name in self.written)
        return self.library.resolve_formula(self, formula, want=want, **how)

    def closure(
        self, names: Iterable[str], given: Collection[str] = (), limits: bool = False
    ) -> list[str]:
        """These symbols and all that they may need, stopping at those `given`."""

        def following(name: str) -> Iterable[str]:
            symbol = self.symbols[name]
            found = symbol.mentions if limits else symbol.needs
            if name in given and not symbol.list_name:
                found = found[len(symbol.needs) :]
            return filter(self.written.__contains__, found)

        return reachable(names, following)

    def inputs(
        self, name: str, given: Collection[str] = (), limits: bool = False
    ) -> list[Resolved]:
        """The inputs that a symbol may need, in the order of the spec. Fields are left out."""
        needed = set(self.closure([name], given, limits)).difference(given)
        symbols = (self.symbols[other] for other in self.written if other in needed)
        return [symbol for symbol in symbols if not (symbol.definition or symbol.list_name)]

    def required(self, name: str, given: Collection[str] = ()) -> list[str]:
        """The inputs with no value or default that a symbol needs whichever branch it takes."""

        def derived(symbol: Resolved) -> Formula | None:
            instead = symbol.instead
            return instead.expr if instead and set(instead.when.names) & set(given) else None

        def following(other: str) -> list[str]:
            symbol = self.symbols[other]
            if other in given or symbol.broken:
                return []
            more = always_named(formula.tree) if (formula := derived(symbol)) else []
            return [*symbol.always_needs, *more]

        needed = (self.symbols[n] for n in reachable([name], following) if n not in given)
        inputs = (s for s in needed if not (s.definition or s.list_name))
        return [symbol.name for symbol in inputs if not (symbol.preset or derived(symbol))]

    def unused(self, name: str, given: Collection[str]) -> tuple[list[str], dict[str, str]]:
        """The given names that cannot affect a symbol, and those that another given one hides."""
        reached = {*self.closure([name], given, True), *self.library.namespace(CONSTANTS).own}
        left = [other for other in given if other not in reached]
        covers = (cover for cover in given if left and cover in reached)
        hidden = {x: cover for cover in covers for x in self.closure([cover]) if x in left}
        return [other for other in left if other not in hidden], hidden

    def dependents(self, name: str, among: Iterable[str], given: Collection[str]) -> set[str]:
        """The symbol, and those that these names need and that are computed from it."""
        fixed = {*given, name}
        needed = self.closure(among, fixed)
        return {other for other in needed if name in self.closure([other], fixed)} | {name}

    def rests_on(self, names: Iterable[str]) -> list[Resolved]:
        """These symbols, and all that they can evaluate by any form, limit or `use`."""

        def following(one: tuple[Namespace, str]) -> Iterator[tuple[Namespace, str]]:
            namespace, symbol = one[0], one[0].symbols[one[1]]
            printed = (f for e in symbol.errata if e.printed for f in e.printed.formulas())
            named = (*symbol.mentions, *(name for formula in printed for name in formula.names))
            yield from ((namespace, name) for name in named if name in namespace.written)
            if isinstance(use := symbol.definition, Link):
                inner = (use.name, use.unknown, *use.bindings)
                yield from ((use.namespace, n) for n in inner if n in use.namespace.written)

        starts = ((self, name) for name in names if name in self.written)
        return [namespace.symbols[name] for namespace, name in reachable(starts, following)]
