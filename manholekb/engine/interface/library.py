"""The knowledge base, as a mapping from ids to functions."""

from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any

from manholekb.cache import can_keep, keep
from manholekb.engine.interface.function import Function
from manholekb.engine.resolve.catalogue import Catalogue
from manholekb.engine.resolve.methods import ManholeMethod
from manholekb.engine.resolve.stored import packed
from manholekb.errors import ManholeError, SpecError, UnknownIdError, gathered, raise_all, suggest
from manholekb.spec.model import Method, Symbol


class Library(Catalogue, Mapping[str, Function]):
    """Maps each id to its function. `manholekb.load` makes one, with its packs verified.

    >>> kb = manholekb.load()
    >>> kb["hydraulics.head_loss"]
    <hydraulics.head_loss(g, K, V)>
    >>> "hec22" in kb.methods
    True
    """

    def __reduce__(self) -> tuple[Any, ...]:
        return Library, (self.packs, self.builtin)

    __hash__ = object.__hash__
    __eq__ = object.__eq__

    def verify(self, everything: bool = False) -> "Library":
        """Check the packs, or every namespace, and raise all their faults together."""
        faults = list(self.faults)
        for name in self.names if everything else self._added:
            namespace = self.namespace(name)
            for method in (None, *namespace.spec.methods):
                with gathered(faults):
                    (self.methods[method] if method else namespace).verify()
        raise_all(faults)
        return self

    def store(self) -> None:
        """Put the built-in namespaces that were read from YAML in the cache, for the next run.

        That is worth its time only where a method was used, as one rests on hundreds of symbols.
        """
        read = [x for x in self._namespaces if x in self.builtin and x not in self._stored]
        if not (read and self._made and self._cache_key and can_keep()):
            return
        # A new library holds nothing of any pack, and nothing that a caller has changed.
        with suppress(ManholeError, OSError):
            shipped = Library()
            for name in read:
                with suppress(SpecError):  # One with a fault is left to be read, and to raise it.
                    keep(f"{shipped._cache_key} {name}", shipped._packed(name))

    def _packed(self, name: str) -> bytes:
        namespace = self.namespace(name)
        methods = {id: self._built(one).namespace for id, one in namespace.spec.methods.items()}
        for each in (namespace, *methods.values()):
            each.verify()
        return packed(namespace, methods)

    @cached_property
    def methods(self) -> dict[str, ManholeMethod]:
        """Every manhole method, by id."""
        found: dict[str, ManholeMethod] = {}
        for name in sorted(self.names, key=lambda name: name not in self.builtin):
            for method in self.namespace(name).spec.methods.values():
                if method.id in found:
                    owner = found[method.id].definition.namespace
                    message = f"{owner} already has a method '{method.id}'; choose another id"
                    raise SpecError(message, method.place)
                found[method.id] = self._built(method)
        return found

    @cached_property
    def _made(self) -> dict[str, ManholeMethod]:
        return {}

    def _built(self, method: Method) -> ManholeMethod:
        if method.id not in self._made:
            self._made[method.id] = ManholeMethod(self, method)
        return self._made[method.id]

    def method(self, name: str) -> ManholeMethod:
        """One that has the name of its built-in namespace is found without reading the others."""
        if name in self.builtin and (own := self.namespace(name).spec.methods.get(name)):
            return self._built(own)
        if name not in self.methods:
            raise UnknownIdError(f"unknown method '{name}'{suggest(name, self.methods)}")
        return self.methods[name]

    def named_in(self, namespace: str, id: str) -> Symbol | Method:
        """The symbol or method that a spec names. A bare name is first sought in its namespace."""
        home = self.namespace(namespace)
        if id not in home.own and id in self.methods:
            return self.methods[id].definition
        owner, name = self.locate_from(home, id)
        return owner.own[name]

    @cached_property
    def _functions(self) -> dict[str, Function]:
        return {}

    def __getitem__(self, id: str) -> Function:
        if id not in self._functions:
            self._functions[id] = Function(*self.locate(id))
        return self._functions[id]

    def __bool__(self) -> bool:
        return True  # or else `library or load()` would count every symbol

    def __len__(self) -> int:
        return sum(1 for _ in self)
