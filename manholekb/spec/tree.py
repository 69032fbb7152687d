"""The tree of a formula. It keeps the order, digits and brackets as written.

The engine resolves a parsed tree into one of the same classes, in which every node has its `kind`
and each name that is a choice has become a `Choice`.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from manholekb.errors import Place, SpecError
from manholekb.units import PURE, Dimension, Unit, parse_unit

#: The functions that act value by value.
ARITHMETIC = (
    *("sqrt", "exp", "ln", "log10", "sin", "cos", "tan", "asin", "acos", "atan"),
    *("sinh", "cosh", "tanh", "abs", "floor", "ceil", "atan2", "min", "max"),
)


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

    @property
    def is_zero(self) -> bool:
        """A bare 0, which fits any unit."""
        return self.constant == 0 and self.dimension == PURE

    def __str__(self) -> str:
        if self.dimension:
            return str(self.dimension)
        return "a list" if self.is_list else "a condition" if self.is_condition else "a choice"


UNRESOLVED = Kind()
CONDITION = Kind(is_condition=True)


@dataclass(frozen=True)
class Node:
    span: tuple[int, int] = field(default=(0, 0), compare=False, kw_only=True, repr=False)
    kind: Kind = field(default=UNRESOLVED, compare=False, kw_only=True, repr=False)

    @cached_property
    def children(self) -> tuple["Node", ...]:
        """The nodes in its fields, in the order written."""
        parts = (getattr(self, name) for name in map(str, self.__match_args__))
        found = (x for part in parts for x in (part if isinstance(part, tuple) else [part]))
        return tuple(x for x in found if isinstance(x, Node))

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    @cached_property
    def depth(self) -> int:
        level, depth = [self], 0
        while level:
            level, depth = [child for parent in level for child in parent.children], depth + 1
        return depth

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The symbols that it names, in order of first appearance."""
        found = (node.id for node in self.walk() if isinstance(node, Name) and node.id != "pi")
        return tuple(dict.fromkeys(found))

    @property
    def is_leaf(self) -> bool:
        if isinstance(self, Call):
            return self.name not in ARITHMETIC
        return isinstance(self, Name | Choice) and self != Name("pi")

    @cached_property
    def leaves(self) -> tuple["Node", ...]:
        """The symbols, choices and functions of lists that its arithmetic acts on."""
        if self.is_leaf:
            return (self,)
        return tuple(dict.fromkeys(leaf for child in self.children for leaf in child.leaves))

    def rebuilt(self, children: Iterable["Node"], **changes: Any) -> "Node":
        """The node with other children."""
        rest = iter(children)
        for name in map(str, self.__match_args__):
            if isinstance(part := getattr(self, name), Node):
                changes[name] = next(rest)
            elif isinstance(part, tuple) and isinstance(next(iter(part), None), Node):
                changes[name] = tuple(next(rest) for _ in part)
        return replace(self, **changes)


@dataclass(frozen=True)
class Number(Node):
    """`0.20`, or with a unit `100[mm]`."""

    text: str
    unit: str | None = None

    @property
    def si(self) -> float:
        return parse_unit(self.unit or "1").to_si(float(self.text))


@dataclass(frozen=True)
class Name(Node):
    """A symbol, a field (`inflows.Q`) or `pi`."""

    id: str


@dataclass(frozen=True)
class Choice(Node):
    """A word such as `half`, in `benching == half`."""

    word: str


@dataclass(frozen=True)
class Group(Node):
    """Brackets that the author wrote."""

    inner: Node


@dataclass(frozen=True)
class Unary(Node):
    """`-` or `not`."""

    op: str
    operand: Node


@dataclass(frozen=True)
class Binary(Node):
    """`+ - * / ^`, `and` or `or`."""

    op: str
    left: Node
    right: Node


@dataclass(frozen=True)
class Call(Node):
    """A function. `where` filters the items of the list that it acts `over`.

    `unmarked` says that it takes a pure number as radians, which may be degrees with no unit.
    """

    name: str
    args: tuple[Node, ...]
    where: Node | None = None
    over: str = field(default="", compare=False, kw_only=True, repr=False)
    unmarked: bool = field(default=False, compare=False, kw_only=True, repr=False)


@dataclass(frozen=True)
class Compare(Node):
    """A chain of `< <= > >= == !=`. An equation is a single `==`."""

    operands: tuple[Node, ...]
    ops: tuple[str, ...]


def bare(node: Node) -> Node:
    """The node without any brackets round it."""
    return bare(node.inner) if isinstance(node, Group) else node


def substitute(node: Node, value: Callable[[Node], Node | None]) -> Node:
    """The tree with each part for which `value` gives a node replaced by it, outermost first."""
    if (found := value(node)) is not None:
        return found
    return node.rebuilt([substitute(child, value) for child in node.children])


@dataclass(frozen=True)
class Formula:
    """A formula or condition: its text, its tree and where it was written."""

    text: str
    tree: Node = field(compare=False, repr=False)
    place: Place | None = field(default=None, compare=False, repr=False)

    @property
    def names(self) -> tuple[str, ...]:
        return self.tree.names

    @property
    def kind(self) -> Kind:
        return self.tree.kind

    def fault(self, message: str, node: Node | None = None) -> SpecError:
        """An error that points at a part of this formula."""
        if self.place is None:
            return SpecError(f"{message}, in '{self.text}'")
        return SpecError(message, self.place.within(self.text, *(node or self.tree).span))
