"""A derivation as plain data that stands alone, so that it can be proved in another process."""

from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from manholekb.check.examples import read_margin
from manholekb.check.sampling import TRIED, draw, example_scopes, usable_rows
from manholekb.engine import Array, Evaluator, Namespace, Run, Scope, Step, value_of
from manholekb.errors import SpecError, suggest
from manholekb.spec.model import Cases, Derivation, Solves, Symbol, Table, Use
from manholekb.spec.tree import CONDITION, Binary, Call, Compare, Formula, Name, Node, Number, bare
from manholekb.spec.yamlfile import place_of
from manholekb.units import Unit, parse_unit


@dataclass(frozen=True)
class Term:
    """A tree, and the key of each name or list function in it.

    `units` are those of `fitted_in`, and `unit` is that of the result.
    """

    tree: Node
    keys: Mapping[Node, str] = field(default_factory=dict)
    units: Mapping[str, Unit] = field(default_factory=dict)
    unit: Unit | None = None


@dataclass
class Claim:
    """A key is a symbol's name; inside a `use`, the names of the users come first.

    A key has `branches` (each a condition and a value), or else stands for itself and has its
    `values` at the sample points. Of those, `fixed` are constants, and `opaque` depend on others
    in a way that is not written out, unless one of the `relations` says how.
    """

    subject: str
    equations: list[Term] = field(default_factory=list)
    eliminate: tuple[str, ...] | None = None
    within: float = 0.0
    branches: dict[str, list[tuple[Term | None, Term | None]]] = field(default_factory=dict)
    values: dict[str, list[float | str]] = field(default_factory=dict)
    signs: dict[str, str] = field(default_factory=dict)
    fixed: list[str] = field(default_factory=list)
    opaque: list[str] = field(default_factory=list)
    relations: dict[str, Term] = field(default_factory=dict)


def state(namespace: Namespace, symbol: Symbol, derivation: Derivation) -> Claim:
    """Raises SpecError if the derivation is wrong in its names or dimensions."""
    space = _assuming(namespace, symbol, derivation)
    formulas = _resolved(space, symbol, derivation)
    unknown = {symbol.name, *derivation.eliminate} if derivation.premises else set()
    named = [n for f in formulas for n in f.names if n not in unknown]
    if not derivation.premises and symbol.name not in space.closure(named, derivation.keep):
        raise SpecError(f"this says nothing of '{symbol.name}'; name it", derivation.place)
    named.append(symbol.name)
    values = draw(space, named, example_scopes(namespace, symbol), derivation.keep)
    scope = Evaluator(space, values, Run(extrapolate=True))
    rows = usable_rows(scope, named)
    if not len(rows):
        cure = "add an example, or 'keep' the symbols that it can do without"
        raise SpecError(f"found no inputs at which to try this; {cure}", derivation.place)
    claim = Claim(symbol.name, eliminate=derivation.eliminate if derivation.premises else None)
    if derivation.within:
        claim.within, _ = read_margin(derivation.within, parse_unit("1"), derivation.place)
    writer = _Writer(claim, rows)
    with np.errstate(all="ignore"):
        writer.key(scope.step(symbol.name))
        claim.equations = [writer.term(scope, formula, unknown=unknown) for formula in formulas]
    claim.signs |= {name: _sign(space.symbols[name]) for name in sorted(unknown)}
    return claim


def equations(symbol: Symbol, derivation: Derivation) -> list[Formula]:
    if given := derivation.equals:
        return [replace(given, tree=Compare((Name(symbol.name), given.tree), ("==",)))]
    return [derivation.satisfies] if derivation.satisfies else list(derivation.premises)


def _assuming(namespace: Namespace, symbol: Symbol, derivation: Derivation) -> Namespace:
    """The namespace with each assumed symbol defined by its assumption."""
    listed = [*derivation.assume, *derivation.keep, *derivation.eliminate]
    for name in listed:
        if name not in namespace.symbols:
            cure = suggest(name, namespace.symbols)
            raise SpecError(f"unknown name '{name}'{cure}", place_of(name))
        if name == symbol.name or listed.count(name) > 1:
            message = f"'{name}' already has a part in this derivation; leave it out here"
            raise SpecError(message, place_of(name))
    assumed = {}
    for name, formula in derivation.assume.items():
        old = namespace.symbols[name].as_input
        if old.fields or old.list_name:
            raise SpecError("a list or a field cannot be assumed; name a symbol", place_of(name))
        blank = Symbol(old.name, old.namespace, formula.place or old.place, definition=formula)
        limits = old.written.limits
        assumed[str(name)] = replace(blank, unit=old.unit, choices=old.choices, limits=limits)
    spec = replace(namespace.spec, symbols=assumed, faults=[])
    return Namespace(namespace.library, spec, namespace.written)


def _resolved(space: Namespace, symbol: Symbol, derivation: Derivation) -> list[Formula]:
    formulas = equations(symbol, derivation)
    space.verify(space.own)
    for formula in formulas:
        if not (isinstance(tree := bare(formula.tree), Compare) and tree.ops == ("==",)):
            raise formula.fault("write an equation, with one '='")
    if derivation.equals:
        equals = space.resolve(derivation.equals, space.kind(symbol.name), diff=True)
        return equations(symbol, replace(derivation, equals=equals))
    return [space.resolve(formula, CONDITION, diff=True) for formula in formulas]


@dataclass
class _Writer:
    """Adds to a claim all that its equations rest on."""

    claim: Claim
    rows: Array

    def key(self, step: Step) -> str:
        key, claim = _prefix(step.scope) + step.name, self.claim
        if key not in claim.branches and key not in claim.values:
            # A symbol that is solved for comes up again in its own equation.
            claim.values[key] = self._at_points(step.value)
            claim.signs[key] = _sign(step.symbol)
            if branches := self._branches(step, key):
                claim.branches[key] = branches
                del claim.values[key]
            elif step.origin != "given":
                constant = step.origin in ("value", "default") and step.value.size == 1
                (claim.fixed if constant else claim.opaque).append(key)
        return key

    def term(
        self, scope: Scope, formula: Formula, of: Symbol | None = None, unknown: Container[str] = ()
    ) -> Term:
        """A formula in a scope; with `of`, as a result of that symbol."""
        units, keys = of.fitted_in if of else {}, dict[Node, str]()
        for leaf in _leaves(formula.tree):
            if isinstance(leaf, Call):
                keys[leaf] = key = f"{_prefix(scope)}{leaf!r}{units}"
                self.claim.values[key] = self._at_points(value_of(scope, leaf, fitted_in=units))
                self.claim.opaque.append(key)
            elif isinstance(leaf, Name):
                keys[leaf] = leaf.id if leaf.id in unknown else self.key(scope.step(leaf.id))
        return Term(formula.tree, keys, units, of.unit if of and units else None)

    def _at_points(self, value: Array) -> list[float | str]:
        return list(np.broadcast_to(value[0], TRIED)[self.rows].tolist())

    def _branches(self, step: Step, key: str) -> list[tuple[Term | None, Term | None]]:
        scope, symbol = step.scope, step.symbol
        if step.origin == "bound" and step.formula and scope.opener:
            return [(None, self.term(scope.opener.scope, step.formula))]
        match symbol.definition if step.origin == "defined" else None:
            case Formula() as formula:
                return [(None, self.term(scope, formula, symbol))]
            case Cases(branches):
                whens = (self.term(scope, b.when) if b.when else None for b in branches)
                values = (self.term(scope, b.expr, symbol) if b.expr else None for b in branches)
                return list(zip(whens, values, strict=True))
            case Use(equals=None) if step.inner and not step.inner.items:
                return [(None, Term(Name("x"), {Name("x"): self.key(step.inner)}))]
            case Table() if len(step.cells) == 1 and step.cells[0][1].size == 1:
                cell = step.cells[0][0]
                assert cell.value
                term = self.term(scope, cell.value, symbol)
                return [(None, term if cell.number is None else replace(term, unit=step.unit))]
            case Solves(equation):
                self.claim.relations[key] = self.term(scope, equation)
        return []


def _prefix(scope: Scope) -> str:
    return f"{_prefix(scope.opener.scope)}{scope.opener.name}:" if scope.opener else ""


def _leaves(tree: Node) -> Iterator[Node]:
    for leaf in tree.leaves:
        if isinstance(leaf, Call) and leaf.name == "diff":
            yield from (inner for argument in leaf.args for inner in _leaves(argument))
        else:
            yield leaf


def _sign(symbol: Symbol) -> str:
    """What the symbol's `domain` says of its sign, in sympy's words."""
    sign, queue = "real", [one.when.tree for one in symbol.limits if one.kind == "domain"]
    for node in map(bare, queue):
        if isinstance(node, Binary) and node.op == "and":
            queue += node.children
        if isinstance(node, Compare):
            for op, *pair in zip(node.ops, node.operands, node.operands[1:], strict=False):
                low, high = pair if "<" in op else reversed(pair)
                if op[0] in "<>" and isinstance(low, Number) and high == Name(symbol.name):
                    if low.si > 0 or (low.si == 0 and "=" not in op):
                        return "positive"
                    sign = "nonnegative" if low.si == 0 else sign
    return sign
