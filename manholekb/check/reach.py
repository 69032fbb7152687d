"""Which symbols the evidence of a symbol rests on."""

from collections.abc import Iterable, Iterator
from contextlib import suppress

from manholekb.engine.namespace import Namespace
from manholekb.errors import SpecError
from manholekb.spec.model import Symbol, Use
from manholekb.spec.tree import Formula


def reach(namespace: Namespace, symbol: Symbol) -> list[Symbol]:
    """The symbol, and all that its definition, limits and evidence may evaluate."""
    names = [symbol.name, *(e.of for erratum in symbol.errata for e in erratum.evidence)]
    names += [name for example in symbol.examples for name in (example.of, *example.given)]
    names += [name for formula in _evidence(symbol) for name in formula.names]
    return needs(namespace, names)


def needs(namespace: Namespace, names: Iterable[str]) -> list[Symbol]:
    """These symbols, and all that their definitions and limits name, through `use`."""
    queue = [(namespace, name) for name in dict.fromkeys(names) if name in namespace.symbols]
    seen = set(queue)
    for owner, name in queue:
        found = owner.symbols[name]
        forms = [found, *(erratum.printed for erratum in found.errata if erratum.printed)]
        near = [n for f in forms for part in (*f.formulas(), *f.asides()) for n in part.names]
        near += [found.list_name, *(part.name for part in found.fields.values())]
        more = [(owner, other) for other in near if other in owner.symbols]
        if isinstance(found.definition, Use):
            with suppress(SpecError):
                more.append(owner.target(found))
        queue += [pair for pair in dict.fromkeys(more) if pair not in seen]
        seen.update(more)
    return [owner.symbols[name] for owner, name in queue]


def _evidence(symbol: Symbol) -> Iterator[Formula]:
    examples = [*symbol.examples, *(e for erratum in symbol.errata for e in erratum.evidence)]
    found = [example.holds for example in examples]
    for one in symbol.measured:
        found += [one.against, one.where, *one.bindings.values()]
    for claim in symbol.derivations:
        found += [claim.equals, claim.satisfies, *claim.premises, *claim.assume.values()]
    return (formula for formula in found if formula)
