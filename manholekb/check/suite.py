"""Checking namespaces: first that they load, then the evidence of every symbol that does."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence

from manholekb.check.branches import branch_warnings
from manholekb.check.examples import erratum_faults, example_faults
from manholekb.check.measurements import measure
from manholekb.check.omissions import omissions, within_a_range
from manholekb.check.proofs import prove
from manholekb.check.report import Report
from manholekb.check.scoring import check_measurements, check_rigs
from manholekb.engine import Library, ManholeMethod, Namespace
from manholekb.errors import ManholeError, SpecError, UnknownIdError, suggest
from manholekb.graph import reachable
from manholekb.spec.model import LedgerEntry, Sketch, Symbol
from manholekb.spec.yamlfile import place_of
from manholekb.units import ANGLE, LENGTH


def check(library: Library, names: Iterable[str] | None = None) -> Report:
    """Check these namespaces, or all, with their methods.

    Faults are taken out of the library so that its sound symbols can run: discard it afterwards.
    """
    report, spaces = Report(list(library.faults), in_full=names is not None), list[Namespace]()
    for name in library.names if names is None else names:
        with report.noting():
            namespace = library.namespace(name)
            methods = [ManholeMethod(library, one) for one in namespace.spec.methods.values()]
            spaces += [namespace, *(method.namespace for method in methods)]
            report.counts.update(methods=len(methods), ledger_entries=len(namespace.spec.ledger))
            for verify in (namespace.verify, *(method.verify for method in methods)):
                with report.noting():
                    verify()
            check_measurements(library, namespace, report)
            for method in methods:
                with report.noting():
                    check_rigs(library, method, report)
            if any(method.definition.pack for method in methods):
                library.methods  # noqa: B018 (raises for an id that is taken)
    check_symbols(spaces, report)
    for namespace in spaces:
        with report.noting():
            report.faults += _ledger_faults(library, namespace)
            report.faults += _handbook_faults(library, namespace)
    return report.tidy()


def check_symbols(spaces: Sequence[Namespace], report: Report) -> None:
    """Run the evidence of these namespaces, leaving out what rests on a fault already found."""
    damaged = _set_aside(spaces, report.tidy().faults)
    for namespace in spaces:
        ranged = within_a_range(namespace)
        for symbol in namespace.own.values():
            _count(symbol, report)
            if damaged and not damaged.isdisjoint(reach(namespace, symbol)):
                if symbol.examples or symbol.errata or symbol.measured or symbol.derivations:
                    report.skipped.append(symbol.id)
            else:
                run_evidence(namespace, symbol, report)
                run_proofs(namespace, symbol, report)
                with report.noting():
                    _warn(namespace, symbol, report, ranged)


def run_evidence(namespace: Namespace, symbol: Symbol, report: Report) -> None:
    for example in symbol.examples:
        with report.noting():
            report.faults += example_faults(namespace, symbol, example)
    for erratum in symbol.errata:
        with report.noting():
            report.faults += erratum_faults(namespace, symbol, erratum)
    for measured in symbol.measured:
        with report.noting():
            report.agreements.append(agreement := measure(namespace, symbol, measured))
            report.faults += filter(None, [agreement.fault()])


def run_proofs(namespace: Namespace, symbol: Symbol, report: Report) -> None:
    for derivation in symbol.derivations:
        with report.noting():
            proof = prove(namespace, symbol, derivation)
            report.proofs.append((symbol.id, derivation, proof))
            if proof.verdict == "failed":
                raise SpecError(proof.summary, derivation.place)
            report.counts["proofs" if proof.verdict == "proved" else "only_numerical"] += 1
            if proof.verdict == "numerical":
                report.warnings.append(SpecError(proof.summary, derivation.place))


def reach(namespace: Namespace, symbol: Symbol) -> list[Symbol]:
    """The symbol as written, and all that its definition, limits and evidence may evaluate."""
    evidence = [example for erratum in symbol.errata for example in erratum.evidence]
    formulas = [example.holds for example in (*symbol.examples, *evidence)]
    for one in symbol.measured:
        formulas += [one.against, one.where, *one.bindings.values()]
    for claim in symbol.derivations:
        formulas += [claim.equals, claim.satisfies, *claim.premises, *claim.assume.values()]
    names = [symbol.name, *(example.of for example in evidence)]
    names += [name for example in symbol.examples for name in (example.of, *example.given)]
    names += [name for formula in formulas if formula for name in formula.names]
    return [one.written for one in namespace.rests_on(names)]


def _ledger_faults(library: Library, namespace: Namespace) -> Iterator[SpecError]:
    """Each entry of a coverage ledger must point at something."""
    seen: dict[str, LedgerEntry] = {}
    for entry in namespace.spec.ledger:
        if seen.setdefault(entry.item, entry) is not entry:
            yield SpecError(f"'{entry.item}' is in the ledger twice; keep one", entry.place)
        if not (entry.ids or entry.text):
            yield SpecError(f"'{entry.item}' points at nothing; fill it in", entry.place)
        for id in entry.ids:
            try:
                owner, name = library.locate_from(namespace, id)
            except UnknownIdError as error:
                yield SpecError(error.message, place_of(id))
                continue
            symbol = owner.symbols[name]
            if entry.status == "derivation" and not (symbol.derivations or symbol.broken):
                message = f"{symbol.id} has no derivation for '{entry.item}' to be a step in"
                yield SpecError(message, place_of(id))


def _handbook_faults(library: Library, namespace: Namespace) -> Iterator[SpecError]:
    """A topic must name what exists, and a sketch its own angle and lengths."""
    for id in (id for topic in namespace.spec.topics for id in topic.results):
        try:
            library.named_in(namespace.name, id)
        except UnknownIdError as error:
            yield SpecError(error.message, place_of(id))
    sketch = namespace.spec.sketch or Sketch()
    for name, wanted in {sketch.angle: ANGLE, **dict.fromkeys(sketch.heights, LENGTH)}.items():
        if name and name not in namespace.own:
            cure = suggest(name, namespace.own)
            yield SpecError(f"the sketch names no symbol: '{name}'{cure}", place_of(name))
        elif name and not (one := namespace.own[name]).broken and one.kind.dimension != wanted:
            yield SpecError(
                f"the sketch needs {wanted} here, and {name} is {one.kind}", place_of(name)
            )


def _warn(namespace: Namespace, symbol: Symbol, report: Report, ranged: set[str]) -> None:
    found = list(branch_warnings(namespace, symbol))
    found += omissions(namespace, symbol, ranged) if symbol.namespace else ()
    for topic, warning in found:
        if symbol.namespace and not (symbol.pack or report.in_full):
            report.remarks.setdefault(topic, {})[symbol.id] = None
        else:
            report.warnings.append(warning)


def _count(symbol: Symbol, report: Report) -> None:
    report.counts["symbols"] += not symbol.list_name
    report.counts.update(f"{'printed' if e.cite else 'computed'}_examples" for e in symbol.examples)
    report.counts.update("open_conflicts" if one.open else "errata" for one in symbol.errata)


def _set_aside(spaces: Sequence[Namespace], faults: Sequence[ManholeError]) -> set[Symbol]:
    """The symbols that are at fault. Their namespaces stop raising for the others."""
    if not faults:
        return set()
    reached = reachable(spaces, lambda namespace: namespace.used)
    for namespace in reached:
        namespace.faults.clear()
    damaged = {s.written for n in reached for s in n.resolved.values() if s.broken}
    symbols = {(s.place.file, s.place.start): s for n in reached for s in n.written.values()}
    starts = sorted(symbols)
    for place in (fault.place for fault in faults if fault.place):
        # A fault is taken to lie in the last symbol that starts before it.
        n = bisect_right(starts, (place.file, place.start))
        if n and starts[n - 1][0] == place.file:
            damaged.add(symbols[starts[n - 1]])
    return damaged
