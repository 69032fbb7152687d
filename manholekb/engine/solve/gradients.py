"""Derivatives of a step, by sympy's partial derivatives of each formula and the chain rule."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from manholekb.cache import remember
from manholekb.engine.evaluate.formulas import Reader
from manholekb.engine.evaluate.steps import Scope, Step
from manholekb.engine.maths.arithmetic import ARRAYS
from manholekb.engine.resolve.inputs import Array
from manholekb.graph import Stack
from manholekb.spec.model import Cases, Solves, Table, Use
from manholekb.spec.tree import Binary, Formula, Name, Node, bare
from manholekb.units.unit import Unit


class NotSmooth(Exception):
    """A list, a corner or an interpolation lies between a step and what varies."""


@dataclass
class Gradients:
    """`varied` gives the position of each varying value, under its key in `Run.varied`."""

    varied: Mapping[tuple[str, ...], int]
    known: dict[Step, Array] = field(default_factory=dict)
    stack: Stack = field(default_factory=Stack)

    def basis(self, position: int | None = None) -> Array:
        """The last position is kept for the unknown of an implicit equation."""
        return np.array([float(n == position) for n in range(len(self.varied) + 1)])

    def of(self, step: Step) -> Array:
        if step not in self.known:
            self.stack.run(lambda: self.known.setdefault(step, self._of(step)), 10)
        return self.known[step]

    def _of(self, step: Step) -> Array:
        scope, symbol = step.scope, step.symbol
        if step.origin in ("given", "value", "default") and (step.id,) in self.varied:
            if step.items is not None:
                raise NotSmooth
            return self.basis(self.varied[step.id,])
        cells = [cell for cell, _, _ in step.cells if (step.id, *cell.at) in self.varied]
        solves = symbol.definition if isinstance(symbol.definition, Solves) else None
        if step.origin == "defined" and solves:
            return self._implicit(step, solves)
        if step.inner and isinstance(symbol.definition, Use) and symbol.definition.equals:
            raise NotSmooth
        if not cells and not any(self.of(other).any() for other, _ in step.needs):
            return self.basis()
        if step.items is not None or step.origin == "part":
            raise NotSmooth
        if step.origin == "bound" and step.formula and scope.opener:
            return self.tree(scope.opener.scope, step.formula.tree)
        match symbol.definition:
            case _ if step.value.dtype.kind == "U":
                return self.basis()
            case Formula() as formula:
                return self._result(step, formula)
            case Cases() if expr := step.branches[0][0].expr:
                return self._result(step, expr)
            case Table(keys) if not any(self.tree(scope, key.tree).any() for key in keys):
                found = self.basis()
                for cell, weight, _ in step.cells:
                    own = self.basis(self.varied.get((step.id, *cell.at)))
                    found += weight.item() * (own + self._result(step, cell.value))
                return found
            case Use() if step.inner:
                return self.of(step.inner)
        raise NotSmooth

    def _result(self, step: Step, formula: Formula | None) -> Array:
        assert formula
        fitted_in = step.symbol.fitted_in
        found = self.tree(step.scope, formula.tree, fitted_in)
        return found * step.unit.factor if fitted_in else found

    def tree(self, scope: Scope, node: Node, fitted_in: Mapping[str, Unit] | None = None) -> Array:
        units, parts = fitted_in or {}, node.leaves
        owner = Step(scope, scope.step(next(iter(scope.steps))).symbol, "part")
        values = [Reader(scope, owner, units).value(part) for part in parts]
        inner = [self.of(step) for step, _ in owner.needs]
        if not any(gradient.any() for gradient in inner):
            return self.basis()
        sources = remember(f"partials {node!r}", lambda: _partials(node))
        if not sources or len(inner) != len(parts):
            raise NotSmooth
        found, arguments = self.basis(), {f"x{n}": value for n, value in enumerate(values)}
        for part, source, gradient in zip(parts, sources, inner, strict=True):
            scale = units[part.id].factor if isinstance(part, Name) and part.id in units else 1
            if gradient.any():
                slope = eval(source.format(*arguments), ARRAYS, arguments)
                found += np.ravel(slope)[0] * gradient / scale
        return found

    def _implicit(self, step: Step, solves: Solves) -> Array:
        fixed = Gradients(self.varied, {step: self.basis(len(self.varied))})
        if any(gradient[-1] for gradient in self.known.values()):
            raise NotSmooth
        residual = fixed.tree(step.scope, Binary("-", *bare(solves.equation.tree).children))
        return np.append(-residual[:-1] / residual[-1], 0.0)


def _partials(node: Node) -> list[str]:
    from manholekb.engine.maths.symbolic import partials

    return partials(node)
