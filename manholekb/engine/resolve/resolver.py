"""Resolving symbols, each once and with all that it needs, and gathering their faults."""

import threading
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from manholekb.engine.resolve.definitions import define, single
from manholekb.engine.resolve.inference import Context
from manholekb.engine.resolve.namespace import Link, Namespace
from manholekb.engine.resolve.resolved import Resolved
from manholekb.engine.resolve.uses import check_use
from manholekb.errors import SpecError, gathered, suggest
from manholekb.graph import Stack
from manholekb.spec.model import Erratum, Limit, Note, Solves, Symbol
from manholekb.spec.tree import CONDITION, Formula
from manholekb.spec.yamlfile import place_of

MAX_CHAIN = 300
_Key = tuple[Namespace, str]
_Conditional = TypeVar("_Conditional", Limit, Note, Erratum)


class _Broken(Exception):
    """A symbol that this one needs has a fault, which has been reported."""


@contextmanager
def _noting(namespace: Namespace) -> Iterator[None]:
    with gathered(namespace.faults), suppress(_Broken):
        yield


class Resolver:
    """A limit may name what is computed from its own symbol, so the work goes in three passes.

    The first drafts each symbol with its kind and definition. The second adds its conditions and
    publishes it. The third checks what depends on the whole of the tree.
    """

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self._stack = Stack()
        self._chain: tuple[_Key, ...] = ()
        self._drafts: dict[_Key, Resolved] = {}
        self._unchecked: deque[tuple[Namespace, Resolved]] = deque()

    def resolve(self, namespace: Namespace, names: Iterable[str]) -> None:
        with self.lock:
            wanted = [name for name in names if name not in namespace.resolved]
            for name in wanted:
                self._draft(namespace, name)
            while self._drafts:
                for key in list(self._drafts):
                    self._publish(*key)
            for name in wanted:  # Only those that it borrows are still to be published.
                self._publish(namespace, name)
            while self._unchecked:
                owner, symbol = self._unchecked.popleft()
                with _noting(owner):
                    _check(owner, symbol)

    def resolve_formula(self, namespace: Namespace, formula: Formula, **how: Any) -> Formula:
        return Context(namespace, self._find).formula(formula, **how)

    def _find(self, namespace: Namespace, name: str) -> Resolved:
        if (found := self._draft(namespace, name)).broken:
            raise _Broken
        return found

    def _draft(self, namespace: Namespace, name: str) -> Resolved:
        key, symbol = (namespace, name), namespace.written[name]
        if name not in namespace.resolved and key not in self._drafts:
            if (lender := namespace.lender(name)) is not namespace:
                return self._draft(lender, name)
            if key in self._chain:
                loop = " -> ".join(n for _, n in (*self._chain[self._chain.index(key) :], key))
                message = f"'{name}' is defined by itself: {loop}; break the loop, or use 'solves'"
                raise SpecError(message, symbol.place)
            work = partial(self._define, namespace, symbol, (*self._chain, key))
            self._stack.run(work, 20 + 3 * symbol.nesting)
        return self._drafts.get(key) or namespace.resolved[name]

    def _define(self, namespace: Namespace, symbol: Symbol, chain: tuple[_Key, ...]) -> None:
        depth, draft = len(chain), None

        def find(other: Namespace, name: str) -> Resolved:
            nonlocal depth
            found = self._find(other, name)
            depth = max(depth, found.depth + 1)
            return found

        outer, self._chain = self._chain, chain
        try:
            with _noting(namespace):
                if depth <= MAX_CHAIN and not symbol.broken:
                    depth = 1
                    found = define(Context(namespace, find), symbol)
                    draft = replace(found, depth=depth) if depth <= MAX_CHAIN else None
                if depth > MAX_CHAIN:
                    said = f"more than {MAX_CHAIN} symbols are defined one from another"
                    raise SpecError(f"{said}; split the chain", symbol.place)
        finally:
            self._chain = outer
        self._drafts[chain[-1]] = draft or Resolved.of(symbol, broken=True)

    def _publish(self, namespace: Namespace, name: str) -> Resolved:
        if draft := self._drafts.get((namespace, name)):
            for part in draft.fields.values():
                self._draft(namespace, part.name)
            fields = {key: self._publish(namespace, x.name) for key, x in draft.fields.items()}
            found = self._complete(Context(namespace, self._find), draft)
            namespace.resolved[name] = replace(found, fields=fields)
            del self._drafts[namespace, name]
        elif name not in namespace.resolved:
            namespace.resolved[name] = self._publish(namespace.lender(name), name)
        return namespace.resolved[name]

    def _complete(self, context: Context, draft: Resolved) -> Resolved:
        namespace, definition = context.namespace, draft.definition

        def conditional(part: _Conditional) -> _Conditional:
            with _noting(namespace):
                when = part.when and context.formula(part.when, CONDITION)
                if when and when.kind.over and draft.kind.over not in ("", when.kind.over):
                    message = f"'{draft.name}' has no value for each item of '{when.kind.over}'"
                    raise when.fault(message)
                return replace(part, when=when) if when else part
            return part

        def note(written: Note) -> Note:
            with _noting(namespace):
                written = replace(written, show=tuple(map(context.formula, written.show)))
            return conditional(written)

        def erratum(written: Erratum) -> Erratum:
            """A printed form may well be wrong in its dimensions, but not in its names."""
            with _noting(namespace):
                if written.printed:
                    lenient = replace(context, misfits=[])
                    form = self._complete(lenient, define(lenient, written.printed))
                    misfit = lenient.misfits[0].message if lenient.misfits else ""
                    written = replace(written, printed=replace(form, misfit=misfit))
            return conditional(written)

        with _noting(namespace):
            if isinstance(definition, Solves) and not draft.broken:
                equation = single(context, definition.equation, CONDITION)
                definition = replace(definition, equation=equation)
        limits, notes = tuple(map(conditional, draft.limits)), tuple(map(note, draft.notes))
        errata = tuple(map(erratum, draft.errata))
        found = replace(draft, definition=definition, limits=limits, notes=notes, errata=errata)
        self._unchecked.append((namespace, found))
        return found


def _check(namespace: Namespace, symbol: Resolved) -> None:
    known = namespace.library.names
    for key, other in (("source", symbol.source), ("via", symbol.via)):
        if other and other not in known:
            message = f"unknown namespace '{other}'{suggest(other, known)}"
            raise SpecError(message, place_of(symbol.raw[key]))
    match symbol.definition:
        case Link() as use:
            check_use(use)
        case Solves(equation) if equation.kind.is_condition:
            for part in symbol.formulas():
                if (part is equation) != (symbol.name in namespace.closure(part.names)):
                    must = "must" if part is equation else "must not"
                    raise part.fault(f"this {must} depend on the unknown, '{symbol.name}'")
