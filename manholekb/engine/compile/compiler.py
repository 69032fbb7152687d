"""Compiling symbols with their limits. This follows the evaluator, case for case."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from manholekb.engine.compile.formulas import Writer
from manholekb.engine.compile.program import Missing, NoValue, TooLarge, Value
from manholekb.engine.maths.arithmetic import TOLERANCE
from manholekb.engine.resolve.inputs import Given
from manholekb.engine.resolve.namespace import Link, Namespace
from manholekb.engine.resolve.resolved import Grid, Lookup, Resolved
from manholekb.engine.resolve.uses import followed
from manholekb.spec.model import (
    Binding,
    Branch,
    Cases,
    Cell,
    Definition,
    Erratum,
    Limit,
    Note,
    Solves,
)
from manholekb.spec.tree import Formula, Node, bare

#: Each input's value in each item; None where it is blank. A list has one entry for each item.
Inputs = Mapping[str, Sequence[Value | None]]
Matter = Callable[[Resolved, Limit | Note | Erratum], bool]
_LONGEST_CHAIN = 60
#: A table with more points than this is searched by a call. Written out as tests, it would take
#: six lines for each point and be no faster.
_SHORT_TABLE = 12


@dataclass(eq=False, kw_only=True)
class Compiler(Writer):
    """One scope. Inside a `use`, it has the `outer` scope, the `with`, and the outer `item`.

    Limits may name what is computed from their symbols, so they are written last. A caller that
    checks its rows step by step afterwards may say which limits and remarks `matter`. The function
    then doubts wherever such a limit fails or such a remark applies, and passes over the rest.
    """

    namespace: Namespace
    given: Inputs = field(default_factory=dict)
    outer: "Compiler | None" = None
    bindings: Mapping[str, Binding] = field(default_factory=dict)
    item: int = 0
    inners: dict[object, "Compiler"] = field(default_factory=dict)
    chain: list[str] = field(default_factory=list)
    matter: Matter | None = None

    def read(self, values: Mapping[str, Given]) -> dict[str, list[Value | None]]:
        """Values of one row, as constants."""

        def constant(x: float | str) -> Value | None:
            return None if x == "" or x != x else self.word(x) if isinstance(x, str) else x

        return {name: list(map(constant, one.value[:, 0].tolist())) for name, one in values.items()}

    def items(self, over: str) -> range:
        return range(self.count(over) if over else 1)

    def holds(self, condition: Formula) -> None:
        """Doubt wherever the condition fails for any item."""
        for item in self.items(condition.kind.over):
            self.require(condition.tree, item)

    def check(self, name: str) -> None:
        """Hold a symbol to its limits, in each item that has all its inputs."""
        self._each(partial(self.symbol, name), self.namespace.symbols[name].kind.over)

    def _each(self, work: Callable[[int], object], over: str) -> None:
        attempt = self.program.attempt
        attempt(lambda: [attempt(partial(work, item)) for item in self.items(over)])

    def whole(self, write: Callable[["Compiler"], Sequence[Value]]) -> Sequence[Value]:
        """The results of `write`, with their limits.

        A first draft shows which symbols are always needed. They come first, so no branch repeats
        them.
        """
        known = self.program.known
        mark = len(self.program.lines), len(known)
        write(self)
        self._finish()
        always = [key for _, key in known if isinstance(key, _Used) and ((), key) in known]
        self.program.undo(*mark)
        for used in always:
            used.scope.symbol(used.name, used.item)
        results = write(self)
        self._finish()
        return results

    def _finish(self) -> None:
        """Write the limits of all that has been used, each in the block that used it."""
        program, done = self.program, 0
        while done < len(program.known):
            entries, done = list(program.known)[done:], len(program.known)
            for path, used in entries:
                with program.at(path), program.or_doubt():
                    if isinstance(used, _Used) and not program.in_trial:
                        used.scope._limits(used.scope.namespace.symbols[used.name], used.item)

    def _limits(self, symbol: Resolved, item: int) -> None:
        if self.matter:
            return self._those_that_matter(symbol, item, self.matter)
        for part in symbol.fields.values():
            self.check(part.name)
        if isinstance(solves := self._definition(symbol), Solves):
            for name in solves.equation.names:
                self.symbol(name)
        for limit in symbol.limits:
            work = self.require if limit.kind in ("domain", "valid") else self.value
            self._try(work, symbol, limit.when, item)

    def _those_that_matter(self, symbol: Resolved, item: int, matter: Matter) -> None:
        def forbid(node: Node, item: int) -> None:
            self.program.require("{} ^ True", self.value(node, item))

        said: list[Limit | Note | Erratum] = [*symbol.limits, *symbol.notes, *symbol.errata]
        for one in (one for one in said if matter(symbol, one)):
            if not one.when:
                raise NoValue
            self._try(self.require if isinstance(one, Limit) else forbid, symbol, one.when, item)
        for part in symbol.fields.values():
            if any(matter(part, limit) for limit in part.limits):
                self.check(part.name)

    def _try(
        self, work: Callable[[Node, int], object], symbol: Resolved, when: Formula, item: int
    ) -> None:
        if symbol.kind.over:
            self.program.attempt(partial(work, when.tree, item))
        else:
            self._each(partial(work, when.tree), when.kind.over)

    def _definition(self, symbol: Resolved) -> Definition | None:
        """None where a value is given in its place."""
        return None if symbol.name in (*self.given, *self.bindings) else symbol.definition

    def count(self, listed: str) -> int:
        """The items of a list, or of a `use` that brings its own."""
        symbol = self.namespace.symbols[listed]
        if isinstance(use := self._definition(symbol), Link):
            return self._inner(use, 0).count(use.namespace.symbols[use.name].kind.over)
        if not symbol.fields:
            raise NoValue
        return int(self.symbol(listed))

    def _length(self, symbol: Resolved) -> int:
        if symbol.name in self.given:
            return len(self.given[symbol.name])
        if isinstance(binding := self.bindings.get(symbol.name), tuple):
            return len(binding)
        if self.outer and binding is not None:
            return self.outer.count(followed(binding))
        if not symbol.preset:
            raise Missing
        return len(symbol.preset[symbol.name].value)

    def symbol(self, name: str, item: int = 0) -> Value:
        symbol = self.namespace.symbols[name]
        if self.outer and symbol.is_constant and name not in self.bindings:
            return self.outer.symbol(name)
        if len(self.chain) > _LONGEST_CHAIN:
            raise TooLarge
        used = _Used(self, name, item if symbol.kind.over else 0)
        self.chain.append(name)
        try:
            found: Value = self.program.once(used, partial(self._symbol, symbol, used.item))
        finally:
            self.chain.pop()
        return found

    def is_worked_out(self, name: str) -> bool:
        """Whether the symbol has been worked out whichever branches are taken."""
        return ((), _Used(self, name, 0)) in self.program.known

    def _symbol(self, symbol: Resolved, item: int) -> Value:
        name, over = symbol.name, symbol.kind.over
        head = self.namespace.symbols[symbol.list_name or name]
        if symbol.fields:
            return self._length(symbol)
        self.items(over)  # The limits of every field count once any is used.
        found: Value | None = None
        if head.name in self.given:
            values = self.given.get(name, [None])
            found = values[item if len(values) > 1 else 0]
        elif self.outer and head.name in self.bindings:
            binding = self.bindings[head.name]
            binding = binding[item] if isinstance(binding, tuple) else binding
            key = name.partition(".")[2]
            if formula := binding if isinstance(binding, Formula) else binding.get(key):
                found = self.outer.value(formula.tree, item if over else self.item)
                self._among(symbol, found, formula.kind.choices)
        elif symbol.definition:
            return self._defined(symbol, item)
        elif head.value is not None or symbol.list_name:
            found = self.read(head.preset)[name][item]
        return self._filled(symbol, item) if found is None else found

    def _filled(self, symbol: Resolved, item: int) -> Value:
        """An input that is blank: from the others if it has an `instead`, or else its default."""

        def default() -> Value:
            if (found := self.read(symbol.preset).get(symbol.name, [None])[0]) is None:
                raise Missing
            return found

        instead, program = symbol.instead, self.program
        if not instead:
            return default()
        applies = partial(self.value, instead.when.tree, item)
        derived = partial(self.value, instead.expr.tree, item)
        decided = program.attempt(applies)
        return program.choose(decided, lambda: program.choose(applies(), derived, default), default)

    def _among(self, symbol: Resolved, value: Value, possible: Sequence[str]) -> None:
        """Doubt a choice that the symbol does not cover."""
        for word in sorted(set(possible) - set(symbol.kind.choices)):
            self.program.require("{} != {}", value, self.word(word))

    def _defined(self, symbol: Resolved, item: int) -> Value:
        match symbol.definition:
            case Formula() as formula:
                return self._result(symbol, formula, item)
            case Cases(branches):
                return self._cases(symbol, branches, item)
            case Lookup() as table:
                return self._table(symbol, table, table.grid, 0, item)
            case Solves() as solves:
                return self._root(symbol, solves)
            case Link(equals=None) as use:
                value = self._use(use, item)
                self._among(symbol, value, use.namespace.symbols[use.name].kind.choices)
                return value
        raise NoValue  # A `solve` scans its whole range for other roots, which the evaluator does.

    def _use(self, use: Link, item: int) -> Value:
        """The value of another symbol, whose working is written out here."""
        over = use.namespace.symbols[use.name].kind.over
        return self._inner(use, 0 if over else item).symbol(use.name, item)

    def _inner(self, use: Link, item: int) -> "Compiler":
        inner = replace(self, namespace=use.namespace, given={}, inners={})
        inner.outer, inner.bindings, inner.item = self, use.passed, item
        return self.inners.setdefault((use.namespace, repr(use.bindings), item), inner)

    def _result(self, symbol: Resolved, formula: Formula | None, item: int) -> Value:
        if not formula:
            raise NoValue
        found = self.value(formula.tree, item, symbol.fitted_in)
        self._among(symbol, found, formula.kind.choices)
        return self.to_si(found, symbol.kind.unit) if symbol.fitted_in else found

    def _cases(self, symbol: Resolved, branches: Sequence[Branch], item: int) -> Value:
        if not branches:
            raise NoValue
        when = self.value(branches[0].when.tree, item) if branches[0].when else True
        taken = partial(self._result, symbol, branches[0].expr, item)
        rest = partial(self._cases, symbol, branches[1:], item)
        return self.program.choose(when, taken, rest)

    def _table(
        self, symbol: Resolved, table: Lookup, level: Grid | Cell, depth: int, item: int
    ) -> Value:
        if isinstance(level, Cell):
            if level.number is None:
                return self._result(symbol, level.value, item)
            return symbol.kind.unit.to_si(level.number)
        key, program = table.keys[depth], self.program
        x = self.value(key.tree, item)
        inner = {self.word(p) if isinstance(p, str) else p: one for p, one in level.points.items()}
        points = sorted(inner)
        along = key.text in table.along and len(points) > 1 and not symbol.kind.choices
        # Each point is a stretch as wide as the tolerance. Stretches 0, 2, 4... lie off the points.
        edges = [p + side * TOLERANCE * abs(p) for p in points for side in (-1, 1)]

        def at(n: int) -> Value:
            return self._table(symbol, table, inner[points[n]], depth + 1, item)

        def stretches(first: int, last: int) -> Value:
            if first < last:
                middle = (first + last) // 2
                below = program.let("{} <= {}" if middle % 2 else "{} < {}", x, edges[middle])
                halves = partial(stretches, first, middle), partial(stretches, middle + 1, last)
                return program.choose(below, *halves)
            n, outside = first // 2, first in (0, len(edges))
            if first % 2 or (along and outside and table.hold):
                return at(min(n, len(points) - 1))
            if outside or not along:
                raise NoValue
            part = program.let("({} - {})/{}", x, points[n - 1], points[n] - points[n - 1])
            return program.finite(program.let("(1 - {0})*{1} + {0}*{2}", part, at(n - 1), at(n)))

        plain = all(isinstance(one, Cell) and one.number is not None for one in inner.values())
        worth_a_call = program.arrays or len(points) > _SHORT_TABLE
        if not (worth_a_call and along and isinstance(x, str) and plain):
            return stretches(0, len(edges))
        cells = [at(n) for n in range(len(points))]
        if not program.arrays:
            listed = f"{tuple(points)}, {tuple(cells)}, {bool(table.hold)}"
            if not table.hold:  # The call is dropped if nothing reads it, but this test is not.
                program.require("{1} <= {0} <= {2}", x, edges[0], edges[-1])
            return program.let(f"interpolated({{}}, {listed})", x)
        if not table.hold:
            program.require("({0} >= {1}) & ({0} <= {2})", x, edges[0], edges[-1])
        return program.let(f"interp({{}}, {points}, {cells})", x)

    def _root(self, symbol: Resolved, solves: Solves) -> Value:
        program, named = self.program, solves.equation.names
        moving = self.namespace.dependents(symbol.name, named, [*self.given, *self.bindings])
        ends = [self.value(bound.tree, 0) for bound in solves.between]
        guess = self.value(solves.guess.tree, 0) if solves.guess else math.nan
        for name in (name for name in named if name not in moving):
            self.symbol(name)

        def sides(x: str) -> list[Value]:
            program.once(_Used(self, symbol.name, 0), lambda: x)
            return [self.value(side, 0) for side in bare(solves.equation.tree).children]

        values = [program.trial(sides), *ends, guess]
        if program.arrays:
            values.append(program.masks[program.path[-1]] if program.path else True)
        return program.finite(program.let(f"root({', '.join(['{}'] * len(values))})", *values))


@dataclass(frozen=True)
class _Used:
    scope: Compiler
    name: str
    item: int
