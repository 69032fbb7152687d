"""Resolving a `use`: `with` must give the other symbol what it needs, in the right kinds."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from manholekb.engine.resolve.inference import Context
from manholekb.engine.resolve.namespace import Link, Namespace
from manholekb.engine.resolve.resolved import Resolved
from manholekb.errors import SpecError, suggest
from manholekb.graph import reachable
from manholekb.spec.model import Binding, Symbol, Use, binding_formulas
from manholekb.spec.nodes import placed
from manholekb.spec.tree import Formula, Name, bare
from manholekb.spec.yamlfile import place_of


def resolve_use(context: Context, symbol: Symbol, use: Use) -> Resolved:
    """A key of `with` that the other symbol lacks is left for `check_use` to report."""
    inner, name = _target(context.namespace, symbol, use.target)
    context.namespace.used[inner] = None
    target, place = context.find(inner, name), place_of(use.target)
    if target.kind.is_list:
        raise SpecError(f"{use.target} is a list; 'use' takes a value", place)
    if use.shares:
        use = replace(use, bindings={**_shared(symbol, inner, name, use), **use.bindings})
    bindings, passed = dict(use.bindings), dict[str, Binding]()
    # The outer list that stands behind each inner one; under "", that behind ordinary inputs.
    behind: dict[str, str] = {}
    for key, binding in use.bindings.items():
        if not _takes(inner, name, key):
            continue
        kind = context.find(inner, key).kind
        if kind.is_list:
            passed[key] = _list(context, inner, inner.written[key], binding)
        elif isinstance(binding, Formula):
            passed[key] = context.formula(binding, kind, strict=True)
        else:
            raise SpecError(f"'{key}' takes one value, not a list", place_of(key))
        bindings[key] = binding if kind.is_list and isinstance(binding, Formula) else passed[key]
        over = followed(passed[key]) or (symbol.name if kind.is_list else "")
        if over and behind.setdefault(key if kind.is_list else kind.over, over) != over:
            raise SpecError(f"'{key}' is over another list than the rest; sum one", place_of(key))
    kind, equals = target.kind, use.equals
    if equals:
        if not _takes(inner, name, key := use.unknown):
            cure = suggest(key, inner.own)
            raise SpecError(f"{use.target} takes no '{key}'{cure}", place_of(key))
        equals = context.formula(equals, kind, strict=True)
        target = context.find(inner, use.unknown)
        if equals.kind.over or kind.over or target.kind.over or "" in behind:
            raise SpecError("'solve' takes single values, not one for each item", place)
        if not (target.kind.dimension and kind.dimension):
            raise SpecError("'solve' takes numbers, not choices or lists", place)
    kind = replace(target.kind, over=behind.get(kind.over, symbol.name if kind.over else ""))
    written: dict[str, Any] = vars(use) | {"bindings": bindings, "equals": equals}
    link = Link(**written, namespace=inner, name=name, passed=passed)
    return Resolved.of(symbol, kind=kind, definition=link, level=symbol.level or target.level)


def _shared(symbol: Symbol, inner: Namespace, name: str, use: Use) -> dict[str, Formula]:
    """For an `at`, each value that the target or its limits need and that stays as it is.

    Limits are not resolved yet, so this goes by the symbols as they were written.
    """
    place, changed = place_of(use.target), use.bindings
    if symbol.namespace and inner.name != symbol.namespace:
        raise SpecError("'at' takes a symbol of this namespace; give any other a 'with'", place)
    written = {key: Resolved.of(other) for key, other in inner.spec.symbols.items()}

    def needs(key: str) -> list[str]:
        return [other for other in written[key].needs if other in written]

    def changes(key: str) -> bool:
        return key == name or any(other in changed for other in reachable([key], needs))

    def mentions(key: str) -> list[str]:
        """A value that is passed in is not worked again, but its limits still apply."""
        named, is_worked = written[key].mentions, key not in changed and changes(key)
        named = named if is_worked else named[len(written[key].needs) :]
        return [other for other in named if other in written]

    kept = (key for key in reachable([name], mentions) if not changes(key))
    return {key: Formula(key, Name(key, span=(0, len(key))), place) for key in kept}


def check_use(use: Link) -> None:
    """What can be judged only once all that the other symbol needs is resolved."""
    inner, name, place = use.namespace, use.name, place_of(use.target)
    given = [*use.bindings, *([use.unknown] if use.unknown else [])]
    for key in given:
        if not _takes(inner, name, key):
            known = [other for other in inner.closure([name], limits=True)[1:] if "." not in other]
            raise SpecError(f"{use.target} takes no '{key}'{suggest(key, known)}", place_of(key))
    kinds = ((inner.symbols[key].kind, binding) for key, binding in use.passed.items())
    by_item = any(followed(binding) and not (kind.over or kind.is_list) for kind, binding in kinds)
    if by_item and any(inner.written[n].fields for n in inner.closure([name], given, limits=True)):
        message = f"{use.target} has a list of its own, so cannot be taken item by item"
        raise SpecError(message, place)
    if missing := inner.required(name, given):
        raise SpecError(f"{use.target} needs {', '.join(missing)}; add to 'with'", place)
    for hidden, cover in inner.unused(name, given)[1].items():
        message = f"'{hidden}' has no effect, since '{cover}' is given; keep one"
        raise SpecError(message, place_of(given[given.index(hidden)]))
    free = set(inner.closure([name], given)).difference(use.bindings)
    if use.equals and use.unknown not in free:
        message = f"{use.target} does not depend on '{use.unknown}', or 'with' fixes it"
        raise SpecError(message, place_of(use.unknown))


def followed(binding: Binding) -> str:
    """The list that a resolved binding has a value for each item of, if any."""
    return max((formula.kind.over for formula in binding_formulas(binding)), default="")


def _takes(inner: Namespace, name: str, key: str) -> bool:
    return key in inner.written and key != name and "." not in key


def _target(outer: Namespace, symbol: Symbol, written: str) -> tuple[Namespace, str]:
    if "." not in written and not symbol.namespace and written in outer.written:
        return outer, written
    short = "." not in written and symbol.namespace
    with placed(written):
        return outer.library.locate(f"{symbol.namespace}.{written}" if short else written)


def _list(context: Context, inner: Namespace, target: Symbol, binding: Binding) -> Binding:
    """A list as its items, or as its fields. One that is passed by name is written out."""

    def resolved(item: Mapping[str, Formula]) -> dict[str, Formula]:
        for key in (key for key in item if key not in target.fields):
            cure = suggest(key, target.fields)
            raise item[key].fault(f"'{target.name}' has no field '{key}'{cure}")
        kinds = {key: context.find(inner, target.fields[key].name).kind for key in item}
        return {key: context.formula(item[key], kind, strict=True) for key, kind in kinds.items()}

    if isinstance(binding, tuple):
        if followed(items := tuple(map(resolved, binding))):
            message = "an item that is written out takes single values"
            raise binding_formulas(items)[0].fault(message)
        return items
    if isinstance(binding, Formula):
        node = bare(binding.tree)
        if not (context.formula(binding).kind.is_list and isinstance(node, Name)):
            raise binding.fault(f"'{target.name}' takes a list")
        parts = context.namespace.written[node.id].fields.items()
        binding = {key: replace(binding, tree=replace(node, id=part.name)) for key, part in parts}
    found = resolved(binding)
    if len({formula.kind.over for formula in found.values()} - {""}) != 1:
        message = f"give '{target.name}' the fields of one list, or write its items in [...]"
        raise SpecError(message, next((f.place for f in found.values()), target.place))
    return found
