"""Finding gaps and overlaps between branches, by trying inputs on and round each boundary.

Each warning has real inputs that show it, within the symbol's limits. None is a proof of absence.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

import numpy as np

from manholekb.check.sampling import TRIED, draw, example_scopes
from manholekb.engine import Array, Evaluator, Given, Namespace, Outcome, Run, stated, value_of
from manholekb.errors import SpecError
from manholekb.spec.model import Cases, Symbol
from manholekb.spec.tree import Binary, Compare, Formula, Node, Unary, bare

SECANT_STEPS = 8


def branch_warnings(namespace: Namespace, symbol: Symbol) -> Iterator[tuple[str, SpecError]]:
    """Each with its topic. A narrow condition before a wider one is an order, not an overlap."""
    if not isinstance(symbol.definition, Cases):
        return
    branches = symbol.definition.branches
    whens = [branch.when for branch in branches if branch.when]
    if not whens or (len(whens) == 1 and len(branches) == 2):
        return
    scope = Evaluator(namespace, _probes(namespace, symbol, whens), Run(extrapolate=True))
    outcome = Outcome(scope, symbol.name, *whens)
    steps = outcome.roots[1:]
    inside = ~outcome.rows_with("domain", "range")[None, :]
    holds = [step.value & ~step.undecided & inside for step in steps]

    def at(mask: Array, formulas: Sequence[Formula]) -> str:
        item, row = np.argwhere(mask)[0]
        return stated(scope.values_in(formulas, item, row))

    gap = inside
    for step in steps:
        gap = gap & ~step.value & ~step.undecided
    if len(whens) == len(branches) and gap.any():
        where = at(gap, whens)
        cure = "extend a branch, or add one with 'refuse'"
        message = f"a gap between the branches of {symbol.id}: none holds at {where}; {cure}"
        yield "a gap between branches", SpecError(message, symbol.place)
    for first, second in combinations(range(len(whens)), 2):
        both, pair = holds[first] & holds[second], [whens[first], whens[second]]
        related = set(pair[0].names) & set(pair[1].names)
        wider = (holds[second] & ~both).any() and not (holds[first] & ~both).any()
        if related and both.any() and not wider and not branches[first].refuse:
            message = f"this overlaps branch {first + 1}, which is taken at {at(both, pair)}"
            yield "overlapping branches", whens[second].fault(f"{message}; narrow one of them")


def _probes(namespace: Namespace, symbol: Symbol, whens: Sequence[Formula]) -> dict[str, Given]:
    """Drawn inputs; and the same with one input moved onto a boundary, and to each side of it."""
    values = draw(namespace, [symbol.name], example_scopes(namespace, symbol))
    movable = [name for name in values if namespace.kind(name).dimension]
    boundaries = [pair for when in whens for pair in _boundaries(when.tree)]
    moves = [
        (n, name)
        for n, pair in enumerate(boundaries)
        for name in namespace.closure(x for side in pair for x in side.names)
        if name in movable
    ]
    if not moves:
        return values
    chosen = np.random.default_rng(0).integers(len(moves), size=TRIED)
    aim, mover = (np.array(column)[chosen] for column in zip(*moves, strict=True))

    def moved(factor: Array) -> dict[str, Given]:
        scaled = {n: Given(values[n].value * np.where(mover == n, factor, 1)) for n in movable}
        return values | scaled

    def miss(factor: Array) -> Array:
        scope = Evaluator(namespace, moved(factor), Run(extrapolate=True))
        sides = [[_first(value_of(scope, side)) for side in pair] for pair in boundaries]
        return np.asarray(np.array([a - b for a, b in sides])[aim, np.arange(TRIED)])

    with np.errstate(all="ignore"):
        old, new = np.full(TRIED, 1.1), np.ones(TRIED)
        before = miss(old)
        for _ in range(SECANT_STEPS):
            now = miss(new)
            ahead = new - now * (new - old) / (now - before)
            old, new, before = new, np.where(abs(ahead) < 1e9, ahead, new), now
    new = np.where(abs(new) < 1e-12, 0, new)
    tries = [values, *(moved(new * shift) for shift in (1, 1 - 1e-4, 1 + 1e-4))]
    varied = (name for name, given in values.items() if given.value.shape[1] > 1)
    return values | {name: Given(np.hstack([one[name].value for one in tries])) for name in varied}


def _first(value: Array) -> Array:
    return np.broadcast_to(value[0], TRIED) if len(value) else np.zeros(TRIED)


def _boundaries(node: Node) -> Iterator[tuple[Node, Node]]:
    """The pairs of numbers that a condition compares."""
    match node := bare(node):
        case Unary("not") | Binary("and" | "or"):
            yield from (pair for child in node.children for pair in _boundaries(child))
        case Compare(operands) if not operands[0].kind.choices:
            yield from pairwise(operands)
