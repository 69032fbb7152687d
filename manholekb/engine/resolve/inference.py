"""Resolving one formula: the names that it can see, and what kind of value each part has."""

import math
import operator
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from manholekb.engine.maths.arithmetic import FLOATS
from manholekb.engine.resolve.namespace import Namespace
from manholekb.engine.resolve.resolved import Resolved
from manholekb.errors import InputError, SpecError, suggest

from manholekb.spec.tree import (  # isort: skip
    Binary, Call, Choice, Compare, Formula, Group, Kind, Name, Node, Number, Unary, bare,
)  # fmt: skip
from manholekb.units import ANGLE, PURE, Dimension, Unit, parse_unit

_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_LIKE = ("+", "-", "abs", "min", "max")


def suits(found: Kind, want: Kind) -> bool:
    if want.dimension:
        return found.dimension == want.dimension or found.is_zero
    return bool(set(found.choices) & set(want.choices))


def _angle_cure(found: Kind, want: Kind) -> str:
    """What to do where two kinds differ only because a product holds an angle."""
    one, other = found.dimension, want.dimension
    if not (one and other) or one.without_angle != other.without_angle:
        return ""
    if one.without_angle == PURE and other.has_angle:
        return ""
    return "divide the angle by 1[rad] to take its measure in radians"


@dataclass
class Inference:
    """Resolves one formula among these `names`. `lookup` gives the kind of a symbol."""

    names: Collection[str]
    lookup: Callable[[str], Kind]
    formula: Formula
    fitted_in: Mapping[str, Unit] = field(default_factory=dict)
    diff: bool = False
    erase_angles: bool = False
    #: Whether an angle in any unit but the radian has been met.
    saw_degrees: bool = False
    pairs: bool = False
    #: The first fault in its dimensions. That does not stop the work, as a misprint may have one.
    misfit: SpecError | None = None

    def resolve(self, want: Kind | None, strict: bool = False) -> Formula:
        """Unless `strict`, a formula whose angles are all in radians may mix them with numbers."""
        tree = self.whole(want)
        if self.misfit and not strict:
            again = replace(self, erase_angles=True, misfit=None)
            erased = again.whole(want)
            if not (again.misfit or again.saw_degrees):
                kind = replace(erased.kind, dimension=want.dimension) if want else erased.kind
                tree, self.misfit = replace(erased, kind=kind), None
        return replace(self.formula, tree=tree)

    def whole(self, want: Kind | None) -> Node:
        if want and want.is_condition:
            return self.condition(self.formula.tree)
        tree = self.of(self.formula.tree, want.choices if want else ())
        found = tree.kind
        if want and not suits(found, self.measured(want)):
            if want.choices:
                raise self.formula.fault(f"this must be one of: {', '.join(want.choices)}")
            cure = "check the formula and the unit"
            if self.fitted_in:
                cure = "name each dimensioned symbol in 'fitted_in'"
            elif found.dimension and any(power % 1 for power in found.dimension.exponents):
                cure = "if it is a regression in stated units, give them in 'fitted_in'"
            elif angle := _angle_cure(found, want):
                cure = angle
            elif found.dimension == PURE:
                cure = f"give a number its unit, as in 2[{want.unit.text}]"
            self.mismatch(f"this is {found}, but {want} is needed; {cure}", tree)
        elif want and found.gap and want.unit.offset:
            raise self.formula.fault("this is a difference of temperatures; give it the unit K")
        return tree

    def mismatch(self, message: str, node: Node) -> None:
        self.misfit = self.misfit or self.formula.fault(message, node)

    def of(self, node: Node, choices: Sequence[str] = ()) -> Node:
        match node:
            case Group(inner):
                inner = self.of(inner, choices)
                return Group(inner, span=node.span, kind=inner.kind)
            case Number():
                return replace(node, kind=self.number(node))
            case Name(word) | Choice(word) if word in choices:
                return Choice(word, span=node.span, kind=Kind(choices=(word,)))
            case Name():
                return replace(node, kind=self.name(node, choices))
            case Compare():
                return self.comparison(node)
            case Unary("not") | Binary("and" | "or"):
                return self.joined(node, [self.condition(child) for child in node.children])
            case Call(is_leaf=True):
                return self.list_function(node)
            case Unary(name) | Binary(name) | Call(name):
                return self.operation(name, node, [self.quantity(x) for x in node.children])
        raise TypeError(node)

    def quantity(self, node: Node) -> Node:
        if not (found := self.of(node)).kind.dimension:
            raise self.formula.fault(f"this is {found.kind}, where a number is needed", node)
        return found

    def condition(self, node: Node) -> Node:
        if not (found := self.of(node)).kind.is_condition:
            message = f"this is {found.kind}; write a condition, such as x > 0"
            raise self.formula.fault(message, node)
        return found

    def joined(self, node: Node, parts: Sequence[Node]) -> Node:
        """A condition on these parts."""
        return node.rebuilt(parts, kind=Kind(is_condition=True, over=self.over(parts, node)))

    def measured(self, kind: Kind) -> Kind:
        if not (kind.dimension and kind.dimension.has_angle):
            return kind
        self.saw_degrees |= kind.unit.factor != 1
        if not self.erase_angles:
            return kind
        return replace(kind, dimension=kind.dimension.without_angle, written=None)

    def number(self, node: Number) -> Kind:
        try:
            unit, value = parse_unit(node.unit or "1"), node.si
        except InputError as error:
            raise self.formula.fault(error.message, node) from None
        if not math.isfinite(value):
            raise self.formula.fault("this number is too large; check its exponent", node)
        return self.measured(Kind(unit.dimension, unit if node.unit else None, constant=value))

    def name(self, node: Name, choices: Sequence[str]) -> Kind:
        if node.id == "pi":
            return Kind(PURE, constant=math.pi)
        if node.id not in self.names:
            cure = suggest(node.id, choices) or suggest(node.id, self.names)
            what = "choice or name" if choices else "name"
            raise self.formula.fault(f"unknown {what} '{node.id}'{cure or '; define it'}", node)
        kind = self.lookup(node.id)
        if self.pairs and kind.over:
            raise self.formula.fault(f"say which item: first({node.id}) or second({node.id})", node)
        return Kind(PURE, over=kind.over) if node.id in self.fitted_in else self.measured(kind)

    def over(self, parts: Sequence[Node], node: Node) -> str:
        lists = sorted({part.kind.over for part in parts} - {""})
        if len(lists) > 1:
            message = f"this mixes items of '{lists[0]}' and of '{lists[1]}'; sum one of them first"
            raise self.formula.fault(message, node)
        return lists[0] if lists else ""

    def alike(self, parts: Sequence[Kind], verb: str, node: Node) -> Kind:
        first, *others = [part for part in parts if not part.is_zero] or parts
        for other in others:
            if other.dimension != first.dimension:
                said = f"{first} {'to' if verb == 'add' else 'and'} {other}"
                bare_number = PURE in (first.dimension, other.dimension)
                cure = "; give a number its unit, as in 100[mm] or 90[deg]" if bare_number else ""
                if not bare_number and (angle := _angle_cure(first, other)):
                    cure = f"; {angle}"
                self.mismatch(f"cannot {verb} {said}{cure}", node)
        return first

    def comparison(self, node: Compare) -> Node:
        names = [x.id for x in map(bare, node.operands) if isinstance(x, Name)]
        known = [name for name in names if name in self.names]
        if choices := self.lookup(known[0]).choices if known else ():
            parts = [self.of(operand, choices) for operand in node.operands]
            if set(node.ops) - {"==", "!="} or not all(part.kind.choices for part in parts):
                raise self.formula.fault("compare a choice with a choice, by == or !=", node)
        else:
            parts = [self.quantity(operand) for operand in node.operands]
            self.alike([part.kind for part in parts], "compare", node)
        return self.joined(node, parts)

    def operation(self, name: str, node: Node, children: Sequence[Node]) -> Node:
        parts = [child.kind for child in children]
        first, last = parts[0], parts[-1]
        assert first.dimension and last.dimension
        kind = Kind(PURE)
        if name in _LIKE:
            like = self.alike(parts, {"+": "add", "-": "subtract"}.get(name, "compare"), node)
            on_scale = len(parts) == 2 and first.unit.offset and last.unit.offset
            if on_scale and name == "+" and (first.constant or last.constant):
                message = "cannot add two temperatures; write a rise in kelvin, as 5[K]"
                raise self.formula.fault(message, node)
            gap = bool(on_scale) and name == "-"
            gap |= all(part.gap for part in parts)
            kind = Kind(like.dimension, None if gap else like.written, gap=gap)
        elif name in ("*", "/"):
            kind = Kind(_OPERATORS[name](first.dimension, last.dimension))
            if last.dimension == PURE or (name == "*" and first.dimension == PURE):
                scaled = first if last.dimension == PURE else last
                kept = scaled.written if scaled.dimension != PURE else None
                kind = replace(kind, written=kept, gap=scaled.gap)
        elif name in ("^", "sqrt"):
            power = Kind(PURE, constant=0.5) if name == "sqrt" else last
            kind = Kind(self.raised(first.dimension, power, node))
        elif name == "atan2":
            self.alike(parts, "take the ratio of", node)
        elif first.dimension not in (PURE, ANGLE if name in ("sin", "cos", "tan") else PURE):
            self.mismatch(f"cannot take {name} of {first}; divide it by a unit first", node)
        if isinstance(node, Call) and name in ("sin", "cos", "tan") and first.dimension == PURE:
            meant = self.erase_angles or self.fitted_in or self.pairs or Name("pi") in node.walk()
            node = replace(node, unmarked=not meant)
        if name in ("asin", "acos", "atan", "atan2"):
            kind = self.measured(Kind(ANGLE))
        over, constant = self.over(children, node), self.folded(name, parts, node)
        return node.rebuilt(children, kind=replace(kind, over=over, constant=constant))

    def raised(self, base: Dimension, power: Kind, node: Node) -> Dimension:
        if power.dimension != PURE:
            self.mismatch(f"a power must be a pure number, not {power}", node)
        if base == PURE:
            return PURE
        if power.constant is None or abs(power.constant) > 1000:
            self.mismatch(f"the power of {base} must be a small constant", node)
            return PURE
        raised = base ** Fraction(power.constant).limit_denominator(10**6)
        if any(abs(exponent) > 999 for exponent in raised.exponents):
            raise self.formula.fault("the unit of this is too large; check its powers", node)
        return raised

    def folded(self, name: str, parts: Sequence[Kind], node: Node) -> float | None:
        values = [part.constant for part in parts]
        if name == "/" and values[1] == 0:
            raise self.formula.fault("this divides by zero", node)
        if None in values or self.misfit:
            return None
        function = _OPERATORS.get(name) or FLOATS["power" if name == "^" else name]
        try:
            value = float(function(*([0.0, *values] if isinstance(node, Unary) else values)))
        except (ArithmeticError, ValueError):
            value = math.nan
        if not math.isfinite(value):
            raise self.formula.fault("this has no real, finite value; check its numbers", node)
        return value

    def list_function(self, node: Call) -> Node:
        argument = bare(node.args[0])
        if node.name == "given":
            if not isinstance(argument, Name) or argument.id == "pi":
                raise self.formula.fault("given takes the name of a symbol", node)
            return self.joined(node, [self.of(node.args[0])])
        if node.name == "diff":
            if not self.diff:
                raise self.formula.fault("diff may be used only in a derivation", node)
            found, args = PURE, [self.quantity(part) for part in node.args]
            for n, part in enumerate(args):
                found *= (part.kind.dimension or PURE) ** (-1 if n else 1)
            return node.rebuilt(args, kind=Kind(found))
        outer, self.pairs = self.pairs, False
        if node.name in ("first", "second") and not outer:
            raise self.formula.fault(f"{node.name} may be used only inside best_pair", node)
        where = [self.condition(node.where)] if node.where else []
        self.pairs = node.name == "best_pair"
        args = [(self.of if node.name == "count" else self.quantity)(part) for part in node.args]
        self.pairs, kind, ranging = outer, args[0].kind, args
        if node.name == "count":
            listed = argument.id if kind.is_list and isinstance(argument, Name) else ""
            kind, ranging = Kind(PURE), [Node(kind=Kind(over=listed))]
        if node.name == "item":
            position = args[1].kind.constant
            if position is None or position < 1 or position % 1:
                raise self.formula.fault("item takes a position, counted from 1: item(x, 2)", node)
        over = self.over(where + ranging, node)
        if not over:
            raise self.formula.fault(f"{node.name} needs a list, or a value for each item", node)
        kind = replace(kind, over=over if node.name in ("first", "second") else "", constant=None)
        return node.rebuilt(args + where, kind=kind, over=over)


@dataclass(frozen=True)
class Context:
    """`find` gives a symbol of any namespace with at least its definition resolved.

    Faults of dimension are raised, unless there is a list of `misfits` to put them in.
    """

    namespace: Namespace
    find: Callable[[Namespace, str], Resolved]
    misfits: list[SpecError] | None = None

    def kind(self, name: str) -> Kind:
        return self.find(self.namespace, name).kind

    def formula(
        self, formula: Formula, want: Kind | None = None, strict: bool = False, **how: Any
    ) -> Formula:
        """The formula resolved. It must suit `want`. `how` holds other fields of an `Inference`."""
        inference = Inference(self.namespace.written, self.kind, formula, **how)
        found = inference.resolve(want, strict)
        if inference.misfit:
            if self.misfits is None:
                raise inference.misfit
            self.misfits.append(inference.misfit)
        return found
