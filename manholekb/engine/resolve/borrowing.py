"""Which symbols a namespace can borrow, already resolved, from the one that defines them.

A method, for one, sees every symbol of the description, and changes only those that follow from
its own. A symbol resolves alike in both places if each name in it has the same kind in both.
"""

from collections.abc import Iterator, Mapping

from manholekb.graph import reachable
from manholekb.spec.model import Symbol, Use
from manholekb.spec.tree import Formula


def unlike(home: Mapping[str, Symbol], derived: Mapping[str, Symbol]) -> set[str]:
    """The names that may not resolve among the `derived` symbols as they do at `home`."""
    replaced = [name for name in {**home, **derived} if home.get(name) is not derived.get(name)]
    users: dict[str, list[str]] = {}
    for name, symbol in home.items():
        # An `at` passes on symbols that it does not name.
        shares = isinstance(symbol.definition, Use) and symbol.definition.shares
        for needed in (*_defining_names(symbol), *(home if shares else ())):
            users.setdefault(needed, []).append(name)
    redefined = set(reachable(replaced, lambda name: users.get(name, ())))
    # A limit or a note has no part in the kind of its symbol, so it affects no other symbol.
    changed = redefined | {name for name, x in home.items() if redefined & set(_other_names(x))}
    # A list holds its fields as they are resolved.
    return changed | {name.rpartition(".")[0] for name in changed if "." in name}


def _defining_names(symbol: Symbol) -> Iterator[str]:
    """The names, as written, from which the kind and the definition of a symbol follow."""
    instead = (symbol.instead.when, symbol.instead.expr) if symbol.instead else ()
    for formula in (*symbol.formulas(), *instead):
        yield from formula.names
    if isinstance(symbol.definition, Use):
        yield symbol.definition.target
    yield from symbol.fitted_in
    yield from (field.name for field in symbol.fields.values())
    if symbol.list_name:
        yield symbol.list_name


def _other_names(symbol: Symbol) -> Iterator[str]:
    """The names in the limits, notes and errata of a symbol."""
    formulas: list[Formula | None] = [limit.when for limit in symbol.limits]
    formulas += [formula for note in symbol.notes for formula in (note.when, *note.show)]
    for erratum in symbol.errata:
        formulas.append(erratum.when)
        if erratum.printed:
            yield from _defining_names(erratum.printed)
            yield from _other_names(erratum.printed)
    for formula in filter(None, formulas):
        yield from formula.names
