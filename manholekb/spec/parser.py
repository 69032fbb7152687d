"""The whitelist parser for formulas. It builds a tree and never evaluates anything."""

import re
from collections.abc import Callable
from functools import partial

from manholekb.errors import Place, SpecError, suggest

from manholekb.spec.tree import (  # isort: skip
    ARITHMETIC, Binary, Call, Compare, Formula, Group, Name, Node, Number, Unary,
)  # fmt: skip

MAX_LENGTH = 2000
MAX_NESTING = 30
MAX_DEPTH = 100

REDUCTIONS = ("sum", "count", "largest", "smallest", "best_pair")
#: The fewest and the most arguments of each function.
FUNCTIONS = dict.fromkeys((*ARITHMETIC, *REDUCTIONS, "first", "second", "given"), (1, 1))
FUNCTIONS |= {"atan2": (2, 2), "min": (2, 20), "max": (2, 20)}
FUNCTIONS |= {"best_pair": (1, 2), "item": (2, 2), "diff": (2, 5)}
KEYWORDS = ("and", "or", "not", "where")

_TOKEN = re.compile(
    r"""(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)(?:\s*\[(?P<unit>[^\[\]]*)\])?
      | (?P<name>[^\W\d_²³][^\W²³]*(?:\.[^\W\d_²³][^\W²³]*)?)
      | \*\*|<=|>=|==|!=|\S""",
    re.VERBOSE,
)
_SPELLINGS = {"**": "^", "=": "==", "≤": "<=", "≥": ">=", "≠": "!=", "π": "pi"} | {
    "\N{MINUS SIGN}": "-",
    "\N{EN DASH}": "-",
    "\N{MULTIPLICATION SIGN}": "*",
    "\N{MIDDLE DOT}": "*",
}
_COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")


def parse(text: str, place: Place | None = None) -> Formula:
    """Parse a formula, a condition or an equation."""
    return Formula(str(text), _Parser(str(text), place).whole(), place)


class _Parser:
    def __init__(self, text: str, place: Place | None) -> None:
        self.blank = Formula(text[:MAX_LENGTH], Node(span=(0, len(text))), place)
        if len(text) > MAX_LENGTH:
            raise self.blank.fault(f"a formula has at most {MAX_LENGTH} characters; split it")
        self.tokens = list(_TOKEN.finditer(text))
        self.at = 0
        self.nesting = 0

    def whole(self) -> Node:
        tree = self.condition()
        if self.peek():
            raise self.unexpected()
        if len(self.tokens) > MAX_DEPTH and tree.depth > MAX_DEPTH:
            raise self.blank.fault(f"a formula chains at most {MAX_DEPTH} operations; split it")
        return tree

    def peek(self) -> str:
        text = self.tokens[self.at][0] if self.at < len(self.tokens) else ""
        return _SPELLINGS.get(text, text)

    def take(self, *options: str) -> str:
        text = self.peek()
        if text not in options:
            return ""
        self.at += 1
        return text

    def span(self, first: int) -> tuple[int, int]:
        return self.tokens[first].start(), self.tokens[self.at - 1].end()

    def fault(self, message: str, first: int) -> SpecError:
        return self.blank.fault(message, Node(span=self.span(first)))

    def unexpected(self) -> SpecError:
        text = self.peek()
        if not text:
            return self.blank.fault("the formula ends too soon; check its brackets and operators")
        if text in "²³":
            cure = "write a power as ^2"
        elif text == ",":
            cure = "write decimals with a point"
        elif text[0].isalnum() or text in "(°%[":
            cure = "write a product as 2*x and a quantity as 100[mm]"
        else:
            cure = "a formula holds only numbers, names, + - * / ^, brackets and comparisons"
        self.at += 1
        return self.fault(f"unexpected '{text}'; {cure}", self.at - 1)

    def nested(self, rule: Callable[[], Node]) -> Node:
        self.nesting += 1
        if self.nesting > MAX_NESTING:
            raise self.blank.fault(f"a formula nests at most {MAX_NESTING} deep; split it")
        node = rule()
        self.nesting -= 1
        return node

    def chain(self, operand: Callable[[], Node], *ops: str) -> Node:
        first, node = self.at, operand()
        while op := self.take(*ops):
            node = Binary(op, node, operand(), span=self.span(first))
        return node

    def condition(self) -> Node:
        return self.chain(partial(self.chain, self.comparison, "and"), "or")

    def comparison(self) -> Node:
        first = self.at
        if self.take("not"):
            return Unary("not", self.nested(self.comparison), span=self.span(first))
        addition = partial(self.chain, partial(self.chain, self.power, "*", "/"), "+", "-")
        operands, ops = [addition()], []
        while op := self.take(*_COMPARISONS):
            ops.append(op)
            operands.append(addition())
        return Compare(tuple(operands), tuple(ops), span=self.span(first)) if ops else operands[0]

    def power(self) -> Node:
        first = self.at
        if sign := self.take("-", "+"):
            operand = self.nested(self.power)
            return Unary("-", operand, span=self.span(first)) if sign == "-" else operand
        base = self.atom()
        if self.take("^"):
            return Binary("^", base, self.nested(self.power), span=self.span(first))
        return base

    def atom(self) -> Node:
        first, text = self.at, self.peek()
        if self.take("("):
            inner = self.nested(self.condition)
            self.close()
            return Group(inner, span=self.span(first))
        if not text or text in KEYWORDS or not self.tokens[first].lastgroup:
            raise self.unexpected()
        token = self.tokens[first]
        self.at += 1
        if token["number"]:
            return Number(token["number"], token["unit"], span=token.span())
        return self.call(text) if self.peek() == "(" else Name(text, span=token.span())

    def call(self, name: str) -> Node:
        first = self.at - 1
        if name == "log":
            raise self.fault("'log' is ambiguous; write ln or log10", first)
        if name not in FUNCTIONS:
            cure = suggest(name, FUNCTIONS) or f"; write a product as {name}*(...)"
            raise self.fault(f"unknown function '{name}'{cure}", first)
        args: list[Node] = []
        while self.take("," if args else "("):
            args.append(self.nested(self.condition))
        where = self.nested(self.condition) if name in REDUCTIONS and self.take("where") else None
        self.close()
        fewest, most = FUNCTIONS[name]
        if not fewest <= len(args) <= most:
            wanted = f"{fewest}" if fewest == most else f"{fewest} to {most}"
            raise self.fault(f"{name} takes {wanted} argument(s), not {len(args)}", first)
        return Call(name, tuple(args), where, span=self.span(first))

    def close(self) -> None:
        if not self.take(")"):
            raise self.unexpected()
