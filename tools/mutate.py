"""Change each number in the specs in turn, and list the changes that `check` does not catch.

A number goes up, then down, by one in its last digit, but by 0.01% to 1% of itself; a limit on a
count moves by 1. The change is made in memory, and only the evidence that rests on the changed
symbol is run again. Exits 1 if a change to a coefficient, an exponent or a table cell survives.
"""

import argparse
import os
import re
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from decimal import Decimal
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

import manholekb
from manholekb.check.examples import method_of
from manholekb.check.report import Report
from manholekb.check.suite import reach, run_evidence, run_proofs
from manholekb.engine import Namespace
from manholekb.errors import ManholeError, SpecError
from manholekb.spec.model import Symbol
from manholekb.spec.parser import parse
from manholekb.spec.symbols import read_symbols
from manholekb.spec.tree import Binary, Compare, Node, Number
from manholekb.spec.yamlfile import Map, Seq, Text

MUST_DIE = ("coefficient", "exponent", "table cell")
KINDS = (*MUST_DIE, "limit")
#: What the numbers under a key are. Those under `_PASSED` keys keep the kind that they came with.
_KEYS = (
    dict.fromkeys(("expr", "equation", "equals", "with", "at", "value", "default"), "coefficient")
    | dict.fromkeys(("when", "domain", "valid", "tested"), "limit")
    | {"cells": "table cell"}
)
_PASSED = ("cases", "table", "solves", "notes", "erratum", "instead")
#: A count, and the comparison that follows it: only a whole step can alter its answer.
_COUNTED = re.compile(r"\bcount\([^()]*\) *[<>=!]=? *$")
_DIGITS = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")


@dataclass(frozen=True)
class Change:
    """`old` is a scalar of a symbol's YAML, or of its method's; `span` is the number within it."""

    symbol: Symbol
    kind: str
    old: Text
    span: tuple[int, int]
    number: str

    @property
    def text(self) -> str:
        return self.old[: self.span[0]] + self.number + self.old[self.span[1] :]

    def __str__(self) -> str:
        at = self.old.place.within(self.old, *self.span)
        change = f"{self.old[slice(*self.span)]} -> {self.number}"
        where = f"{os.path.relpath(at.file)}:{at.line}:{at.column}"
        return f"{where}: {self.kind} of {self.symbol.id}: {change} in '{self.old.strip()[:80]}'"


def changes(library: manholekb.Library, symbols: Sequence[Symbol]) -> list[list[Change]]:
    """Each edit of the files, as its change to each symbol: a YAML anchor serves several."""
    edits: dict[object, list[Change]] = {}
    for symbol in symbols:
        method = method_of(library, symbol)
        applies = [(_text(x.when.text, x.when), "limit") for x in method.applies] if method else []
        for change in _changes(symbol, [*applies, *_scalars(symbol.raw, "")]):
            edits.setdefault((change.old.place, change.span, change.number), []).append(change)
    return list(edits.values())


def _text(words: str, like: Any) -> Text:
    text = Text(words)
    text.place = like.place
    return text


def _changes(symbol: Symbol, scalars: Sequence[tuple[Text, str]]) -> Iterator[Change]:
    for text, kind in scalars:
        for start, found in _numbers(text, kind):
            digits = _DIGITS.match(text, start)
            # A limit of 0 states a sign, and the dimension check would take the credit for it.
            if digits and ((value := Decimal(digits[0])) or found != "limit"):
                last = Decimal(1).scaleb(int(value.as_tuple().exponent))
                step = min(max(last, value / 10_000), value / 100) or min(last, Decimal("0.01"))
                step = Decimal(1) if _COUNTED.search(text, 0, start) else step
                for new in (value + step, value - step):
                    yield Change(symbol, found, text, digits.span(), f"{new.normalize():f}")


def _scalars(node: Any, kind: str, named: bool = False) -> Iterator[tuple[Text, str]]:
    """The scalars that hold formulas or values. With `named`, keys are the author's own."""
    if isinstance(node, Text):
        yield from [(node, kind)] if kind else ()
    elif isinstance(node, Seq):
        yield from (found for item in node for found in _scalars(item, kind, named))
    elif kind == "table cell" and "value" in node:
        yield from _scalars(node["value"], kind)
    else:
        for key, inner in node.items():
            if named:
                yield from [(key, "limit")] if kind == "table cell" else ()
                yield from _scalars(inner, kind, named)
            elif key == "fields":
                yield from (found for field in inner.values() for found in _scalars(field, ""))
            elif key in _KEYS or key in _PASSED:
                own_keys = key in ("with", "cells", "value", "default")
                yield from _scalars(inner, _KEYS.get(key, ""), own_keys)


def _numbers(text: Text, kind: str) -> Iterator[tuple[int, str]]:
    """Where each number starts, and its kind."""

    def walk(node: Node, kind: str) -> Iterator[tuple[int, str]]:
        if isinstance(node, Number):
            yield node.span[0], kind
        for n, child in enumerate(node.children):
            power = n and isinstance(node, Binary) and node.op == "^" and kind != "limit"
            tested = isinstance(node, Compare) and node is not equation
            yield from walk(child, "limit" if tested else "exponent" if power else kind)

    try:
        equation = parse(text).tree
        yield from walk(equation, kind)
    except SpecError:
        yield from ((found.start(), kind) for found in [_DIGITS.search(text)] if found)


def _edited(node: Any, change: Change) -> Any:
    new: Any
    if node is change.old:
        new = Text(change.text)
        new.plain = node.plain
    elif isinstance(node, Text) or node is None:
        return node
    elif isinstance(node, Seq):
        new = Seq(_edited(item, change) for item in node)
    else:
        new = Map((_edited(key, change), _edited(value, change)) for key, value in node.items())
    new.place = node.place
    return new


class Bench:
    """A library in which one symbol at a time is swapped for a changed one."""

    def __init__(self, library: manholekb.Library, names: Sequence[str]) -> None:
        self.library = library
        self.spaces = [library.namespace(name) for name in library.names]
        self.spaces += [method.namespace for method in library.methods.values()]
        self.subjects = [s for n in self.spaces if n.name in names for s in n.spec.symbols.values()]
        #: For each symbol, those whose evidence rests on it: itself first.
        self.users: dict[Symbol, list[tuple[Namespace, str]]] = {s: [] for s in self.subjects}
        for space in self.spaces:
            for user in space.spec.symbols.values():
                for used in reach(space, user):
                    users = self.users.get(used, [])
                    users.insert(0 if used is user else len(users), (space, user.name))

    def fault(self, symbol: Symbol) -> ManholeError | None:
        """The first fault in the evidence that rests on a symbol."""
        report = Report()
        for run in (run_evidence, run_proofs):
            for space, name in self.users[symbol]:
                run(space, space.symbols[name], report)
                if report.faults:
                    return report.faults[0]
        return None

    def fate(self, edit: Sequence[Change]) -> str:
        """`refused` on loading, `caught` by evidence, or `survived`."""
        try:
            for change in edit:
                with self._swapped(change), self._applying(change):
                    if self.fault(change.symbol):
                        return "caught"
        except SpecError:
            return "refused"
        return "survived"

    @contextmanager
    def _applying(self, change: Change) -> Iterator[None]:
        methods = self.library.namespace(change.symbol.namespace).spec.methods
        before = dict(methods)
        if method := method_of(self.library, change.symbol):
            at = change.old.place
            limits = (
                replace(limit, when=parse(change.text, at)) if limit.when.place == at else limit
                for limit in method.applies
            )
            methods[method.id] = replace(method, applies=tuple(limits))
        try:
            yield
        finally:
            methods.update(before)

    @contextmanager
    def _swapped(self, change: Change) -> Iterator[None]:
        old, faults = change.symbol, list[SpecError]()
        name = _text(old.name, old)
        new = read_symbols({name: _edited(old.raw, change)}, old.namespace, old.pack, faults)
        holders = [space for space in self.spaces if space.written.get(old.name) is old]
        before = {key: holders[0].written[key] for key in new}

        def install(symbols: dict[str, Symbol]) -> None:
            for space in holders:
                space.faults.clear()
                for key, symbol in symbols.items():
                    space.written[key] = symbol
                    space.spec.symbols.update({key: symbol} if key in space.own else {})
                    space.resolved.pop(key, None)
            for space in holders:
                space.verify(symbols)

        try:
            install(new)
            yield
        finally:
            install(before)


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAMESPACE|ID", help="by default, all")
    parser.add_argument("--specs", action="append", default=[], metavar="PATH", help="add a pack")
    parser.add_argument("--no-limits", action="store_true", help="leave the limits unchanged")
    parser.add_argument("--skip", nargs="+", default=[], metavar="ID", help="* matches any text")
    asked = parser.parse_args(arguments)
    try:
        library = manholekb.load(*asked.specs).verify(everything=True)
        names = asked.names or library.names
        bench = Bench(library, [library.namespace(n.partition(".")[0]).name for n in names])
        subjects = [s for s in bench.subjects if {s.id, s.namespace} & {*names} and not s.list_name]
        subjects = [s for s in subjects if not any(fnmatchcase(s.id, x) for x in asked.skip)]
        if not subjects:
            parser.error("no symbol has that id")
        _require_sound(bench, subjects)
    except ManholeError as error:
        parser.exit(2, f"{error}\nMake `manholekb check` pass first.\n")
    tally = Counter[tuple[str, str]]()
    for edit in changes(library, subjects):
        if edit[0].kind in MUST_DIE or not asked.no_limits:
            tally[edit[0].kind, fate := bench.fate(edit)] += 1
            if fate == "survived":
                print(edit[0], flush=True)
    print(f"{'':12}{'changes':>9}{'refused':>9}{'caught':>9}{'survived':>9}")
    for kind in KINDS:
        counts = [tally[kind, fate] for fate in ("refused", "caught", "survived")]
        print(f"{kind:12}" + "".join(f"{count:9}" for count in (sum(counts), *counts)))
    return int(any(tally[kind, "survived"] for kind in MUST_DIE))


def _require_sound(bench: Bench, subjects: Sequence[Symbol]) -> None:
    """A fault that is there already would seem to catch every change."""
    report = Report()
    for space, name in dict.fromkeys(user for symbol in subjects for user in bench.users[symbol]):
        run_evidence(space, space.symbols[name], report)
        run_proofs(space, space.symbols[name], report)
    if report.faults:
        raise report.faults[0]


if __name__ == "__main__":
    # Thousands of changed formulas would crowd the real ones out of the user's cache.
    os.environ["MANHOLEKB_CACHE"] = str(Path(__file__).parent.parent / "build" / "mutate")
    sys.exit(main())
