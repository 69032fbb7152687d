"""Evaluating a symbol that is the root of an implicit equation."""

import numpy as np

from manholekb.engine.evaluate.formulas import Reader
from manholekb.engine.evaluate.steps import ALL, NONE, Step
from manholekb.engine.maths.roots import settled
from manholekb.engine.resolve.inputs import Array, Given
from manholekb.spec.model import Solves
from manholekb.spec.tree import bare


def solve_equation(step: Step, solves: Solves) -> None:
    """Give the step the root of its equation."""
    scope, reader = step.scope, Reader(step.scope, step)
    low, high = (reader.value(bound.tree) for bound in solves.between)
    named = solves.equation.names
    moving = scope.namespace.dependents(step.name, named, [*scope.given, *scope.bindings])
    last = Step(scope, step.symbol, "part")

    def sides(x: Array) -> list[Array]:
        nonlocal last
        trial = scope.afresh({step.name: Given(x)}, shared=(scope, moving))
        last = Step(trial, step.symbol, "part")
        return [Reader(trial, last).value(side) for side in bare(solves.equation.tree).children]

    step.value = settled(sides, low, high)
    step.items = step.items if last.items is None else last.items
    step.unknown = step.unknown | last.unknown
    for name in named:
        if name not in moving:
            step.need(scope.step(name), ALL)
    reason = solves.otherwise or "its equation has no root for these inputs"
    step.invalid = NONE
    step.report("gap", np.isnan(step.value) & ~step.undecided, f"{step.id}: {reason}")
    step.followers = [name for name in named if name in moving - {step.name}]
