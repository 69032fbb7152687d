"""Which symbols the evidence of a symbol rests on."""

from collections.abc import Iterator

from manholekb.engine import Namespace
from manholekb.spec.model import Symbol
from manholekb.spec.tree import Formula


def reach(namespace: Namespace, symbol: Symbol) -> list[Symbol]:
    """The symbol as written, and all that its definition, limits and evidence may evaluate."""
    names = [symbol.name, *(e.of for erratum in symbol.errata for e in erratum.evidence)]
    names += [name for example in symbol.examples for name in (example.of, *example.given)]
    names += [name for formula in _evidence(symbol) for name in formula.names]
    return [one.written for one in namespace.rests_on(names)]


def _evidence(symbol: Symbol) -> Iterator[Formula]:
    examples = [*symbol.examples, *(e for erratum in symbol.errata for e in erratum.evidence)]
    found = [example.holds for example in examples]
    for one in symbol.measured:
        found += [one.against, one.where, *one.bindings.values()]
    for claim in symbol.derivations:
        found += [claim.equals, claim.satisfies, *claim.premises, *claim.assume.values()]
    return (formula for formula in found if formula)
