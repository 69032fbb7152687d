"""Compiling symbols with their limits. This follows the evaluator, case for case."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from manholekb.engine.compile.formulas import Writer
from manholekb.engine.compile.program import Missing, NoValue, Path, TooLarge, Value
from manholekb.engine.maths.arithmetic import TOLERANCE
from manholekb.engine.resolve.inputs import Given
from manholekb.engine.resolve.namespace import Link, Namespace
from manholekb.engine.resolve.resolved import Grid, Lookup, Resolved
from manholekb.engine.resolve.uses import followed
from manholekb.spec.model import Binding, Branch, Cases, Cell, Solves
from manholekb.spec.tree import Formula, bare

#: Each input's value in each item; None where it is blank. A list has one entry for each item.
Inputs = Mapping[str, Sequence[Value | None]]
_LONGEST_CHAIN = 60


@dataclass(eq=False, kw_only=True)
class Compiler(Writer):
    """One scope. Inside a `use`, it has the `outer` scope, the `with`, and the outer `item`.

    Limits may name what is computed from their symbols, so they are written last.
    """

    namespace: Namespace
    given: Inputs = field(default_factory=dict)
    outer: "Compiler | None" = None
    bindings: Mapping[str, Binding] = field(default_factory=dict)
    item: int = 0
    inners: dict[object, "Compiler"] = field(default_factory=dict)
    chain: list[str] = field(default_factory=list)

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
        attempt, over = self.program.attempt, self.namespace.symbols[name].kind.over
        attempt(lambda: [attempt(partial(self.symbol, name, n)) for n in self.items(over)])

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
        known, done = self.program.known, 0
        while done < len(known):
            entries, done = list(known.items())[done:], len(known)
            for (path, key), _ in entries:
                if isinstance(key, _Used):
                    self._limits(path, key)

    def _limits(self, path: Path, used: "_Used") -> None:
        scope, symbol, program = used.scope, used.scope.namespace.symbols[used.name], self.program
        with program.at(path):
            if program.in_trial:
                return
            try:
                for part in symbol.fields.values():
                    scope.check(part.name)
                if isinstance(solves := symbol.definition, Solves) and used.name not in (
                    *scope.given,
                    *scope.bindings,
                ):
                    for name in solves.equation.names:
                        scope.symbol(name)
                for limit in symbol.limits:
                    when = limit.when
                    work = scope.require if limit.kind in ("domain", "valid") else scope.value
                    program.attempt(
                        partial(scope._each, work, when, used.item if symbol.kind.over else None)
                    )
            except NoValue:
                program.require("False")

    def _each(self, work: Callable[..., object], when: Formula, item: int | None) -> None:
        for n in self.items(when.kind.over) if item is None else [item]:
            self.program.attempt(partial(work, when.tree, n))

    def count(self, listed: str) -> int:
        """The items of a list, or of a `use` that brings its own."""
        symbol = self.namespace.symbols[listed]
        if isinstance(use := symbol.definition, Link) and listed not in (
            *self.given,
            *self.bindings,
        ):
            return self._inner(use, 0).count(use.namespace.symbols[use.name].kind.over)
        if not symbol.fields:
            raise NoValue
        return int(self.symbol(listed))

    def _length(self, symbol: Resolved) -> int:
        if symbol.name in self.given:
            return len(self.given[symbol.name])
        if self.outer and (binding := self.bindings.get(symbol.name)) is not None:
            return (
                len(binding) if isinstance(binding, tuple) else self.outer.count(followed(binding))
            )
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
            formula = (
                binding if isinstance(binding, Formula) else binding.get(name.partition(".")[2])
            )
            if formula:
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
        if not (instead and program.attempt(partial(self.value, instead.when.tree, item))):
            return default()
        derived = partial(self.value, instead.expr.tree, item)
        return program.choose(self.value(instead.when.tree, item), derived, default, math.nan)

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
                target = use.namespace.symbols[use.name]
                inner = self._inner(use, 0 if target.kind.over else item)
                self._among(symbol, found := inner.symbol(use.name, item), target.kind.choices)
                return found
        raise NoValue  # A `solve` scans its whole range for other roots, which the evaluator does.

    def _inner(self, use: Link, item: int) -> "Compiler":
        inner = replace(
            self,
            namespace=use.namespace,
            given={},
            outer=self,
            bindings=use.passed,
            item=item,
            inners={},
        )
        return self.inners.setdefault((use.namespace, repr(use.bindings), item), inner)

    def _result(self, symbol: Resolved, formula: Formula, item: int) -> Value:
        found = self.value(formula.tree, item, symbol.fitted_in)
        self._among(symbol, found, formula.kind.choices)
        return self.to_si(found, symbol.kind.unit) if symbol.fitted_in else found

    def _cases(self, symbol: Resolved, branches: Sequence[Branch], item: int) -> Value:
        def taken() -> Value:
            if not branches[0].expr:
                raise NoValue
            return self._result(symbol, branches[0].expr, item)

        if not branches:
            raise NoValue
        when = self.value(branches[0].when.tree, item) if branches[0].when else True
        return self.program.choose(
            when, taken, partial(self._cases, symbol, branches[1:], item), math.nan
        )

    def _table(
        self, symbol: Resolved, table: Lookup, level: Grid | Cell, depth: int, item: int
    ) -> Value:
        if isinstance(level, Cell):
            if not level.value:
                raise NoValue
            number = level.number
            return (
                self._result(symbol, level.value, item)
                if number is None
                else symbol.kind.unit.to_si(number)
            )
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
                return program.choose(below, *halves, math.nan)
            n, outside = first // 2, first in (0, len(edges))
            if first % 2 or (along and outside and table.hold):
                return at(min(n, len(points) - 1))
            if outside or not along:
                raise NoValue
            part = program.let("({} - {})/{}", x, points[n - 1], points[n] - points[n - 1])
            return program.finite(program.let("(1 - {0})*{1} + {0}*{2}", part, at(n - 1), at(n)))

        numbers = [
            cell.number if isinstance(cell, Cell) else None for cell in map(inner.get, points)
        ]
        if not (program.arrays and along and isinstance(x, str)) or None in numbers:
            return stretches(0, len(edges))
        if not table.hold:
            program.require("({0} >= {1}) & ({0} <= {2})", x, edges[0], edges[-1])
        return program.let(f"interp({{}}, {points}, {[at(n) for n in range(len(points))]})", x)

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
