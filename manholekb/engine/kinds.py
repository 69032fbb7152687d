"""What kind of value a formula has, found without evaluating it."""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from manholekb.engine.arithmetic import FLOATS, number_value
from manholekb.errors import InputError, suggest
from manholekb.spec.model import Symbol
from manholekb.spec.parser import ARITHMETIC, REDUCTIONS
from manholekb.spec.tree import Binary, Call, Compare, Formula, Name, Node, Number, Unary, bare
from manholekb.units.dimension import ANGLE, PURE, Dimension
from manholekb.units.unit import Unit, parse_unit

if TYPE_CHECKING:
    from manholekb.engine.namespace import Namespace

_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_LIKE = ("+", "-", "abs", "min", "max")


@dataclass(frozen=True)
class Kind:
    """A quantity (with a `dimension`), a choice, a condition or a list.

    `over` names the list that it has one value for each item of. `written` is the unit that it
    was declared or written in. `gap` marks a difference of temperatures.
    """

    dimension: Dimension | None = None
    written: Unit | None = None
    choices: tuple[str, ...] = ()
    is_condition: bool = False
    is_list: bool = False
    over: str = ""
    constant: float | None = None
    gap: bool = False

    @cached_property
    def unit(self) -> Unit:
        return self.written or parse_unit((self.dimension or PURE).si_unit)

    def given_to(self, symbol: Symbol) -> Symbol:
        """The symbol with this unit or these choices, whether or not its spec declares them."""
        return replace(symbol, unit=self.unit if self.dimension else None, choices=self.choices)

    @property
    def is_zero(self) -> bool:
        """A bare 0, which fits any unit."""
        return self.constant == 0 and self.dimension == PURE

    def __str__(self) -> str:
        if self.dimension:
            return str(self.dimension)
        return "a list" if self.is_list else "a condition" if self.is_condition else "a choice"


def angle_cure(found: Kind, want: Kind) -> str:
    """What to do where two kinds differ only because a product holds an angle."""
    one, other = found.dimension, want.dimension
    if not (one and other) or one.without_angle != other.without_angle:
        return ""
    if one.without_angle == PURE and other.has_angle:
        return ""
    return "divide the angle by 1[rad] to take its measure in radians"


class DimensionFault(Exception):
    """Carries the fault, so that a formula can be tried again with angles as pure numbers."""


@dataclass
class Inference:
    """Finds the kind of one formula. `lookup` gives the kind of a symbol."""

    namespace: "Namespace"
    lookup: Callable[[str], Kind]
    formula: Formula
    fitted_in: Mapping[str, Unit] = field(default_factory=dict)
    erase_angles: bool = False
    derivatives: bool = False
    #: Whether an angle in any unit but the radian has been met.
    saw_degrees: bool = False
    pairs: bool = False

    def mismatch(self, message: str, node: Node) -> DimensionFault:
        return DimensionFault(self.formula.fault(message, node))

    def of(self, node: Node, choices: Sequence[str] = ()) -> Kind:
        match node := bare(node):
            case Number():
                return self.number(node)
            case Name(name) if name in choices:
                self.namespace.words[id(node)] = node
                return Kind(choices=(name,))
            case Name():
                return self.name(node, choices)
            case Compare():
                return self.comparison(node)
            case Unary("not") | Binary("and" | "or"):
                parts = [self.condition(child) for child in node.children]
                return Kind(is_condition=True, over=self.over(parts, node))
            case Call(name) if name not in ARITHMETIC:
                return self.list_function(node)
            case Unary(name) | Binary(name) | Call(name):
                return self.operation(name, node)
        raise TypeError(node)

    def quantity(self, node: Node) -> Kind:
        if not (kind := self.of(node)).dimension:
            raise self.formula.fault(f"this is {kind}, where a number is needed", node)
        return kind

    def condition(self, node: Node) -> Kind:
        if not (kind := self.of(node)).is_condition:
            raise self.formula.fault(f"this is {kind}; write a condition, such as x > 0", node)
        return kind

    def measured(self, kind: Kind) -> Kind:
        if not (kind.dimension and kind.dimension.has_angle):
            return kind
        self.saw_degrees |= kind.unit.factor != 1
        if not self.erase_angles:
            return kind
        return replace(kind, dimension=kind.dimension.without_angle, written=None)

    def number(self, node: Number) -> Kind:
        try:
            unit, value = parse_unit(node.unit or "1"), number_value(node)
        except InputError as error:
            raise self.formula.fault(error.message, node) from None
        if not math.isfinite(value):
            raise self.formula.fault("this number is too large; check its exponent", node)
        return self.measured(Kind(unit.dimension, unit if node.unit else None, constant=value))

    def name(self, node: Name, choices: Sequence[str]) -> Kind:
        if node.id == "pi":
            return Kind(PURE, constant=math.pi)
        if node.id not in self.namespace.symbols:
            cure = suggest(node.id, choices) or suggest(node.id, self.namespace.symbols)
            what = "choice or name" if choices else "name"
            raise self.formula.fault(f"unknown {what} '{node.id}'{cure or '; define it'}", node)
        kind = self.lookup(node.id)
        if self.pairs and kind.over:
            raise self.formula.fault(f"say which item: first({node.id}) or second({node.id})", node)
        return Kind(PURE, over=kind.over) if node.id in self.fitted_in else self.measured(kind)

    def over(self, parts: Sequence[Kind], node: Node) -> str:
        lists = sorted({part.over for part in parts} - {""})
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
                if not bare_number and (angle := angle_cure(first, other)):
                    cure = f"; {angle}"
                raise self.mismatch(f"cannot {verb} {said}{cure}", node)
        return first

    def comparison(self, node: Compare) -> Kind:
        known = [bare(x) for x in node.operands]
        names = [x.id for x in known if isinstance(x, Name) and x.id in self.namespace.symbols]
        if choices := next((c for name in names[:1] if (c := self.lookup(name).choices)), ()):
            parts = [self.of(operand, choices) for operand in node.operands]
            if set(node.ops) - {"==", "!="} or not all(part.choices for part in parts):
                raise self.formula.fault("compare a choice with a choice, by == or !=", node)
        else:
            parts = [self.quantity(operand) for operand in node.operands]
            self.alike(parts, "compare", node)
        return Kind(is_condition=True, over=self.over(parts, node))

    def operation(self, name: str, node: Node) -> Kind:
        parts = [self.quantity(child) for child in node.children]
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
            raise self.mismatch(f"cannot take {name} of {first}; divide it by a unit first", node)
        if name in ("sin", "cos", "tan") and first.dimension == PURE:
            self.unmarked_angle(node.children[0])
        if name in ("asin", "acos", "atan", "atan2"):
            kind = self.measured(Kind(ANGLE))
        return replace(kind, over=self.over(parts, node), constant=self.folded(name, parts, node))

    def unmarked_angle(self, node: Node) -> None:
        """Record a pure number that is taken as radians, and may be degrees without their unit."""
        if not (self.erase_angles or self.fitted_in or self.pairs or Name("pi") in node.walk()):
            self.namespace.unmarked_angles.setdefault(self.formula, []).append(node)

    def raised(self, base: Dimension, power: Kind, node: Node) -> Dimension:
        if power.dimension != PURE:
            raise self.mismatch(f"a power must be a pure number, not {power}", node)
        if base == PURE:
            return PURE
        if power.constant is None or abs(power.constant) > 1000:
            raise self.mismatch(f"the power of {base} must be a small constant", node)
        raised = base ** Fraction(power.constant).limit_denominator(10**6)
        if any(abs(exponent) > 999 for exponent in raised.exponents):
            raise self.formula.fault("the unit of this is too large; check its powers", node)
        return raised

    def folded(self, name: str, parts: Sequence[Kind], node: Node) -> float | None:
        values = [part.constant for part in parts]
        if name == "/" and values[1] == 0:
            raise self.formula.fault("this divides by zero", node)
        if None in values:
            return None
        function = _OPERATORS.get(name) or FLOATS["power" if name == "^" else name]
        try:
            value = float(function(*([0.0, *values] if isinstance(node, Unary) else values)))
        except (ArithmeticError, ValueError):
            value = math.nan
        if not math.isfinite(value):
            raise self.formula.fault("this has no real, finite value; check its numbers", node)
        return value

    def list_function(self, node: Call) -> Kind:
        argument = bare(node.args[0])
        if node.name == "given":
            if not isinstance(argument, Name) or argument.id == "pi":
                raise self.formula.fault("given takes the name of a symbol", node)
            return Kind(is_condition=True, over=self.of(argument).over)
        if node.name == "diff":
            if not self.derivatives:
                raise self.formula.fault("diff may be used only in a derivation", node)
            found = PURE
            for n, part in enumerate(node.args):
                found *= (self.quantity(part).dimension or PURE) ** (-1 if n else 1)
            return Kind(found)
        outer, self.pairs = self.pairs, False
        if node.name in ("first", "second") and not outer:
            raise self.formula.fault(f"{node.name} may be used only inside best_pair", node)
        parts = [self.condition(node.where)] if node.where else []
        self.pairs = node.name == "best_pair"
        if node.name == "count":
            counted = self.of(argument)
            listed = argument.id if counted.is_list and isinstance(argument, Name) else ""
            kinds = [Kind(PURE, over=listed)]
        else:
            kinds = [self.quantity(part) for part in node.args]
        self.pairs = outer
        if node.name == "item":
            position = kinds.pop().constant
            if position is None or position < 1 or position % 1:
                raise self.formula.fault("item takes a position, counted from 1: item(x, 2)", node)
        over = self.over(parts + kinds, node)
        if not over:
            raise self.formula.fault(f"{node.name} needs a list, or a value for each item", node)
        self.namespace.lists[node] = over
        reduced = node.name in REDUCTIONS or node.name == "item"
        return replace(kinds[0], over="" if reduced else over, constant=None)
