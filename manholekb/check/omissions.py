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
    limited = any(
        x.kind != "plausible" for one in ([symbol] if fitted else needed) for x in one.limits
    )
    return limited or any(map(_has_range, needed))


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
    lacks = {
        "no citation": not (cited or isinstance(definition, Use)),
        "no range": not (symbol.choices or symbol.name in ranged or _is_bounded(namespace, symbol)),
        "no example": not (symbol.examples or symbol.measured),
    }
    cures = (
        "add 'cite' with its equation or table",
        "add 'valid' or 'tested', or 'domain' if it always holds",
        "add 'examples' with a value from the source or worked by hand",
    )
    for (topic, lacking), cure in zip(lacks.items(), cures, strict=True):
        if lacking:
            yield topic, SpecError(f"{symbol.id} has {topic}; {cure}", symbol.place)
