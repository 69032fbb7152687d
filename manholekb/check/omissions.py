"""Warnings of what a symbol leaves out: a citation, a range, an example, or evidence."""

from collections.abc import Iterator

from manholekb.engine import Namespace
from manholekb.errors import SpecError
from manholekb.spec.model import Cases, Symbol, Table, Use
from manholekb.spec.tree import Number


def _has_range(symbol: Symbol) -> bool:
    stated = any(limit.published for limit in symbol.limits)
    return stated or isinstance(symbol.definition, Table)


def _is_bounded(namespace: Namespace, symbol: Symbol) -> bool:
    """The domains of its inputs will do for an exact relation: one with no fitted decimal."""
    nodes = (node for formula in symbol.formulas() for node in formula.tree.walk())
    fitted = symbol.fitted_in or any(isinstance(n, Number) and "." in n.text for n in nodes)
    needed = [one for one in namespace.rests_on([symbol.name]) if one.value is None]
    limits = (limit for one in ([symbol] if fitted else needed) for limit in one.limits)
    return any(limit.kind != "plausible" for limit in limits) or any(map(_has_range, needed))


def within_a_range(namespace: Namespace) -> set[str]:
    """The symbols that have a range, and those that are steps towards one that has."""
    ranged = (name for name, symbol in namespace.own.items() if _has_range(symbol))
    return set(namespace.closure(ranged, limits=True))


def omissions(
    namespace: Namespace, symbol: Symbol, ranged: set[str]
) -> Iterator[tuple[str, SpecError]]:
    """Each with its topic. `ranged` is what `within_a_range` gives."""
    for erratum in symbol.errata:
        if not (erratum.evidence or erratum.fails_dimensions):
            message = "this erratum has no evidence; add 'evidence' if a number can show it"
            yield "an erratum without evidence", SpecError(message, erratum.place)
    if not (definition := symbol.definition):
        return
    branches = definition.branches if isinstance(definition, Cases) else ()
    cited = symbol.cite or (branches and all(b.cite or b.refuse for b in branches))

    def lacks(topic: str, cure: str) -> tuple[str, SpecError]:
        return topic, SpecError(f"{symbol.id} has {topic}; {cure}", symbol.place)

    if not (cited or isinstance(definition, Use)):
        yield lacks("no citation", "add 'cite' with its equation or table")
    if not (symbol.choices or symbol.name in ranged or _is_bounded(namespace, symbol)):
        yield lacks("no range", "add 'valid' or 'tested', or 'domain' if it always holds")
    if not (symbol.examples or symbol.measured):
        yield lacks("no example", "add 'examples' with a value from the source or worked by hand")
