"""Solving for an input in closed form, along the branches that hold at a known root."""

import contextlib
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from manholekb.cache import remember
from manholekb.child_process import Stopped, run_limited
from manholekb.engine.evaluate.steps import Scope, Step, at
from manholekb.engine.maths.arithmetic import FLOATS
from manholekb.graph import in_order
from manholekb.spec.model import Cases, Solves, Use
from manholekb.spec.tree import Formula, Name, Node
from manholekb.units.unit import Unit

SECONDS = 5
_MOST_STEPS, _LONGEST = 12, 300


@dataclass(frozen=True)
class _Variable:
    key: str
    label: str
    positive: bool


@dataclass(frozen=True)
class _Written:
    """A formula, what its names stand for, and for a regression its units."""

    tree: Node
    names: Mapping[str, "_Written | _Variable"]
    fitted_in: Mapping[str, Unit]
    unit: Unit | None


class _NoForm(Exception):
    pass


def closed_form(step: Step, unknown: Step) -> tuple[float, str] | str | None:
    """The unknown from its own formula, with that formula in SI; or a note if sympy was stopped."""
    expansion = _Expansion(unknown)
    try:
        problem = expansion.of(step), expansion.variable(step), expansion.variable(unknown)
        roots = remember(f"solve {problem}", lambda: run_limited(_solve, *problem, seconds=SECONDS))
    except _NoForm:
        return None
    except Stopped as stopped:
        return f"The search for a closed form {stopped.message}; the root is numerical."
    values = {variable.key: at(other.value) for other, variable in expansion.variables.items()}
    for code, text in roots:
        with contextlib.suppress(ArithmeticError, ValueError):
            if math.isclose(found := eval(code, FLOATS, values), at(unknown.value), rel_tol=1e-9):
                return found, f"{unknown.name} = {text}"
    return None


def _solve(left: _Written, right: _Variable, unknown: _Variable) -> list[tuple[str, str]]:
    """Source and text for each root. This runs in the child process."""
    import sympy

    from manholekb.engine.maths.symbolic import printable, rational, source, to_sympy

    labels = {}

    def build(part: _Written | _Variable) -> Any:
        if isinstance(part, _Variable):
            symbol = sympy.Symbol(part.key, **{"positive" if part.positive else "real": True})
            labels[symbol] = sympy.Symbol(part.label)
            return symbol

        def leaf(node: Any) -> Any:
            value, unit = build(part.names[node.id]), part.fitted_in.get(node.id)
            return (value - rational(unit.offset)) / rational(unit.factor) if unit else value

        found, unit = to_sympy(part.tree, leaf, evaluate=True), part.unit
        return found * rational(unit.factor) + rational(unit.offset) if unit else found

    try:
        roots = sympy.solve(build(left) - build(right), build(unknown), check=False, simplify=False)
    except Exception:  # sympy gives up in many ways
        return []
    texts = ((root, str(root.xreplace(labels))) for root in roots if printable(root))
    spelt = ((root, text.replace("**", "^").replace("log(", "ln(")) for root, text in texts)
    return [(source(root), text) for root, text in spelt if len(text) <= _LONGEST]


class _Expansion:
    """Writes a step out down to the unknown. What does not depend on that stays a variable."""

    def __init__(self, unknown: Step) -> None:
        self.unknown, self.budget = unknown, _MOST_STEPS
        self.variables: dict[Step, _Variable] = {}
        self.moving: dict[Step, bool] = {unknown: True}

    def moves(self, step: Step) -> bool:
        for one in in_order(step, lambda user: (s for s, _ in user.needs), set(self.moving)):
            implicit = one.origin == "defined" and isinstance(one.symbol.definition, Solves)
            self.moving[one] = implicit or any(self.moving[other] for other, _ in one.needs)
        return self.moving[step]

    def variable(self, step: Step) -> _Variable:
        if step.value.size != 1:
            raise _NoForm
        fresh = _Variable(f"x{len(self.variables)}", step.name, at(step.value) > 0)
        return self.variables.setdefault(step, fresh)

    def of(self, step: Step) -> _Written | _Variable:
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

    def written(self, scope: Scope, formula: Formula, owner: Step | None) -> _Written:
        parts = formula.tree.leaves
        names = {part.id: self.of(scope.step(part.id)) for part in parts if isinstance(part, Name)}
        if len(names) < len(parts):
            raise _NoForm
        units = {str(name): unit for name, unit in owner.symbol.fitted_in.items()} if owner else {}
        return _Written(formula.tree, names, units, owner.unit if owner and units else None)
