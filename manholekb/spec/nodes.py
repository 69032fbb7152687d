"""Small readers for the YAML nodes of a validated file."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from manholekb.errors import InputError, SpecError
from manholekb.spec.model import Limit, LimitKind
from manholekb.spec.parser import parse
from manholekb.spec.tree import Formula, Number
from manholekb.spec.yamlfile import Map, Text, place_of
from manholekb.units.amount import looks_numeric, parse_amount


@contextmanager
def placed(node: object) -> Iterator[None]:
    """Turn bad input met in this block into a fault at the node."""
    try:
        yield
    except InputError as error:
        raise SpecError(error.message, error.place or place_of(node)) from None


def listed(node: Any) -> tuple[Any, ...]:
    """The entries of a key that takes one or a list."""
    return () if node is None else tuple(node) if isinstance(node, list | tuple) else (node,)


def texts(node: Any, *keys: str) -> dict[str, Any]:
    """Those of the keys that the mapping has, as plain text."""
    return {key: str(node[key]).strip() for key in keys if node.get(key) is not None}


def flag(node: Any, key: str) -> bool:
    return str(node.get(key)).lower() == "true"


def formula(node: Text) -> Formula:
    return parse(node, node.place)


def optional_formula(node: Any, key: str) -> Formula | None:
    return formula(node[key]) if key in node else None


def formula_or_quantity(node: Text) -> Formula:
    """A formula, where a lone quantity may also be typed without brackets: `135 deg`."""
    try:
        return formula(node)
    except SpecError:
        if not looks_numeric(node) or re.search(r"[*+\[]", node):
            raise
    with placed(node):
        amount = parse_amount(node)
    if amount.tolerance is not None:
        raise SpecError("give a value with a tolerance a symbol of its own", node.place)
    digits = f"{amount.unit.from_si(amount.si):.15g}"
    number = Number(digits, amount.unit.text if amount.has_unit else None, span=(0, len(node)))
    return Formula(str(node), number, node.place)


def limits(node: Any, kind: LimitKind) -> tuple[Limit, ...]:
    entries = ({"when": entry} if isinstance(entry, Text) else entry for entry in listed(node))
    return tuple(
        Limit(
            kind, formula(one["when"]), caution=flag(one, "caution"), **texts(one, "about", "cite")
        )
        for one in entries
    )


def one_of(node: Map, keys: tuple[str, ...], required: bool = True) -> str:
    """Which of these keys, which exclude each other, the mapping has."""
    present = [key for key in node if key in keys]
    if len(present) > 1:
        message = f"'{present[1]}' cannot go with '{present[0]}'; keep one"
        raise SpecError(message, present[1].place)
    if required and not present:
        raise SpecError(f"this entry needs one of: {', '.join(keys)}", node.place)
    return str(present[0]) if present else ""
