"""Solving for an input in closed form, along the branches that hold at a known root."""

import contextlib
import math
from collections.abc import Mapping
from typing import Any

from manholekb.cache import remember
from manholekb.child_process import Stopped, run_limited
from manholekb.engine.evaluate.steps import Scope, Step, at
from manholekb.engine.maths.arithmetic import FLOATS
from manholekb.graph import in_order
from manholekb.spec.model import Cases, Solves, Use
from manholekb.spec.tree import Binary, Formula, Name, Node, Number, substitute

SECONDS = 5
_MOST_STEPS, _LONGEST = 12, 300


class _NoForm(Exception):
    pass


def closed_form(step: Step, unknown: Step) -> tuple[float, str] | str | None:
    """The unknown from its own formula, with that formula in SI; or a note if sympy was stopped."""
    expansion = _Expansion(unknown)
    try:
        gap = Binary("-", expansion.of(step), expansion.variable(step))
        known = {name.id: (s.name, at(s.value) > 0) for s, name in expansion.variables.items()}
        problem = gap, expansion.variable(unknown).id, known
        roots = remember(f"solve {problem}", lambda: run_limited(_solve, *problem, seconds=SECONDS))
    except _NoForm:
        return None
    except Stopped as stopped:
        return f"The search for a closed form {stopped.message}; the root is numerical."
    values = {name.id: at(other.value) for other, name in expansion.variables.items()}
    for code, text in roots:
        with contextlib.suppress(ArithmeticError, ValueError):
            if math.isclose(found := eval(code, FLOATS, values), at(unknown.value), rel_tol=1e-9):
                return found, f"{unknown.name} = {text}"
    return None


def _solve(gap: Node, unknown: str, known: Mapping[str, tuple[str, bool]]) -> list[tuple[str, str]]:
    """Source and text for each root. `known` has each variable's label, and if it is positive."""
    import sympy

    from manholekb.engine.maths.symbolic import printable, source, to_sympy

    signs = {key: {"positive" if known[key][1] else "real": True} for key in known}
    symbols: dict[Node, Any] = {Name(key): sympy.Symbol(key, **signs[key]) for key in known}
    labels = {one: sympy.Symbol(known[one.name][0]) for one in symbols.values()}
    try:
        expr = to_sympy(gap, symbols.__getitem__, evaluate=True)
        roots = sympy.solve(expr, symbols[Name(unknown)], check=False, simplify=False)
    except Exception:  # sympy gives up in many ways
        return []
    texts = ((root, str(root.xreplace(labels))) for root in roots if printable(root))
    spelt = ((root, text.replace("**", "^").replace("log(", "ln(")) for root, text in texts)
    return [(source(root), text) for root, text in spelt if len(text) <= _LONGEST]


class _Expansion:
    """Writes a step out down to the unknown. What does not depend on that stays a variable."""

    def __init__(self, unknown: Step) -> None:
        self.unknown, self.budget = unknown, _MOST_STEPS
        self.variables: dict[Step, Name] = {}
        self.moving: dict[Step, bool] = {unknown: True}

    def moves(self, step: Step) -> bool:
        for one in in_order(step, lambda user: (s for s, _ in user.needs), set(self.moving)):
            implicit = one.origin == "defined" and isinstance(one.symbol.definition, Solves)
            self.moving[one] = implicit or any(self.moving[other] for other, _ in one.needs)
        return self.moving[step]

    def variable(self, step: Step) -> Name:
        if step.value.size != 1:
            raise _NoForm
        return self.variables.setdefault(step, Name(f"x{len(self.variables)}"))

    def of(self, step: Step) -> Node:
        if step is self.unknown or not self.moves(step):
            return self.variable(step)
        self.budget -= 1
        if self.budget < 0 or step.items is not None:
            raise _NoForm
        if step.origin == "bound" and step.formula and step.scope.opener:
            return self.written(step.scope.opener.scope, step.formula, None)
        match step.symbol.definition:
            case Formula() as formula:
                return self.written(step.scope, formula, step)
            case Cases() if taken := step.branches[0][0].expr:
                return self.written(step.scope, taken, step)
            case Use(equals=None) if step.inner:
                return self.of(step.inner)
        raise _NoForm

    def written(self, scope: Scope, formula: Formula, owner: Step | None) -> Node:
        """A formula in SI, with each name written out."""
        units, parts = owner.symbol.fitted_in if owner else {}, dict[Node, Node]()
        for leaf in formula.tree.leaves:
            if not isinstance(leaf, Name):
                raise _NoForm
            parts[leaf] = self.of(scope.step(leaf.id))
            if unit := units.get(leaf.id):
                shifted = Binary("-", parts[leaf], Number(repr(unit.offset)))
                parts[leaf] = Binary("/", shifted, Number(repr(unit.factor)))
        found = substitute(formula.tree, parts.get)
        if not (owner and units):
            return found
        scaled = Binary("*", found, Number(repr(owner.unit.factor)))
        return Binary("+", scaled, Number(repr(owner.unit.offset)))
