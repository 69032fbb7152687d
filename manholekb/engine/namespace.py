"""A set of symbols that can name one another: a source, a method or a calculation."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING

from manholekb.errors import SpecError, UnknownIdError, raise_all
from manholekb.spec.model import Cases, Spec, Symbol, Table, Use
from manholekb.spec.tree import Binary, Call, Formula, Name, Node
from manholekb.spec.yamlfile import place_of

if TYPE_CHECKING:
    from manholekb.engine.kinds import Kind
    from manholekb.engine.library import Library
    from manholekb.engine.tables import Grid


class Namespace:
    """`own` holds the symbols that were written here; `symbols` adds those that they can see."""

    def __init__(self, library: "Library", spec: Spec, seen: Mapping[str, Symbol]) -> None:
        self.library, self.spec, self.name = library, spec, spec.namespace
        self.own = spec.symbols
        self.symbols = {**seen, **spec.symbols}
        self.faults = list(spec.faults)
        # What the checker has found so far.
        self.kinds: dict[str, Kind | None] = {}
        self.depths: dict[str, int] = {}
        self.words: dict[int, Node] = {}
        self.lists: dict[Node, str] = {}
        self.unmarked_angles: dict[Formula, list[Node]] = {}
        self.grids: dict[Table, Grid] = {}
        self.used: dict[Namespace, None] = {}

    def kind(self, name: str) -> "Kind":
        """The kind of a symbol. It and all that it needs are checked the first time."""
        self.verify([name])
        found = self.kinds[name]
        assert found
        return found

    def verify(self, names: Iterable[str] | None = None) -> None:
        """Check these symbols, or all, and raise every fault that is known."""
        self.library.checker.check(self, self.symbols if names is None else names)
        reached = [self]
        for namespace in reached:
            reached += [other for other in namespace.used if other not in reached]
        raise_all(fault for namespace in reached for fault in namespace.faults)

    def kind_of(self, formula: Formula, condition: bool = False, diff: bool = False) -> "Kind":
        """Check a formula that is no part of a symbol. Do so before evaluating it."""
        self.verify(name for name in formula.names if name in self.symbols)
        return self.library.checker.loose(self, formula, condition, diff)

    def target(self, symbol: Symbol) -> tuple["Namespace", str]:
        """The namespace and name that a symbol's `use` points at."""
        assert isinstance(symbol.definition, Use)
        written = symbol.definition.target
        try:
            if "." not in written and not symbol.namespace and written in self.symbols:
                return self, written
            bare = "." not in written and symbol.namespace
            return self.library.locate(f"{symbol.namespace}.{written}" if bare else written)
        except UnknownIdError as error:
            raise SpecError(error.message, place_of(written)) from None

    def is_level(self, name: str) -> bool:
        """Whether a symbol, or one that it stands for, is marked as an elevation."""
        symbol = self.symbols[name]
        if symbol.level or not isinstance(use := symbol.definition, Use):
            return symbol.level
        inner, target = self.target(symbol)
        return inner.is_level(use.unknown or target)

    def names_in(self, node: Node) -> list[str]:
        """The symbols that a tree names, in order."""
        found = (n.id for n in node.walk() if isinstance(n, Name) and id(n) not in self.words)
        return [name for name in dict.fromkeys(found) if name in self.symbols]

    def closure(
        self, names: Iterable[str], given: Collection[str] = (), limits: bool = False
    ) -> list[str]:
        """These symbols and all that they may need, stopping at those `given`."""
        found = dict.fromkeys(names)
        queue = list(found)
        for name in queue:
            symbol = self.symbols[name]
            formulas = [] if name in given else list(symbol.formulas())
            more = [symbol.list_name] if symbol.list_name else []
            if limits:
                formulas += symbol.asides()
                more += [part.name for part in symbol.fields.values()]
            for other in (*(n for f in formulas for n in self.names_in(f.tree)), *more):
                if other not in found:
                    found[other] = None
                    queue.append(other)
        return queue

    def inputs(self, name: str, given: Collection[str] = (), limits: bool = False) -> list[Symbol]:
        """The inputs that a symbol may need, in the order of the spec. Fields are left out."""
        needed = set(self.closure([name], given, limits))
        return [
            symbol
            for other, symbol in self.symbols.items()
            if other in needed and other not in given
            if symbol.definition is None and not symbol.list_name
        ]

    def required(self, name: str, given: Collection[str] = ()) -> list[str]:
        """The inputs with no value or default that a symbol needs whichever branch it takes."""
        queue, missing = [name], []
        for current in queue:
            symbol = self.symbols[current]
            if current in given:
                continue
            more = [symbol.list_name] if symbol.list_name else []
            match symbol.definition:
                case None if symbol.instead and set(symbol.instead.when.names) & set(given):
                    more += self._certain(symbol.instead.expr.tree)
                case None if not more and symbol.value is None and symbol.default is None:
                    missing.append(current)
                case Cases() | Table():
                    more += (n for f in list(symbol.formulas())[:1] for n in self._certain(f.tree))
                case Use():
                    pass
                case _:
                    more += (n for f in symbol.formulas() for n in self._certain(f.tree))
            queue += [other for other in dict.fromkeys(more) if other not in queue]
        return missing

    def _certain(self, node: Node) -> Iterator[str]:
        match node:
            case Name():
                yield from self.names_in(node)
            case Binary("and" | "or", left):
                yield from self._certain(left)
            case Call(name, _, where) if where or name == "given":
                yield from self._certain(where) if where else ()
            case _:
                yield from (name for child in node.children for name in self._certain(child))

    def unused(self, name: str, given: Collection[str]) -> tuple[list[str], dict[str, str]]:
        """The given names that cannot affect a symbol, and those that another given one hides."""
        reached = {*self.closure([name], given, limits=True), *self.library.constants}
        left = [other for other in given if other not in reached]
        hidden = {
            other: cover
            for cover in given
            if left and cover in reached
            for other in self.closure([cover])
            if other in left
        }
        return [other for other in left if other not in hidden], hidden
