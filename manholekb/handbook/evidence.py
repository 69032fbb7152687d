"""What stands behind a symbol: its derivations, its errata and its measurements."""

from collections.abc import Iterator

from manholekb.check.measurements import measure
from manholekb.check.proofs import Proof, ProofStep, opening, prove, tidy
from manholekb.engine import Namespace, erratum_forms, erratum_label
from manholekb.errors import SpecError
from manholekb.handbook.book import Book
from manholekb.handbook.chart import through_points
from manholekb.handbook.examples import as_typed, keys_as_typed
from manholekb.report import document as doc
from manholekb.report.definition import Typesetter, definition
from manholekb.report.step import sentence, small
from manholekb.spec.model import Derivation, Erratum, Example, Symbol, Weighed

_TONES: dict[str, doc.Tone] = {"proved": "good", "numerical": "warning", "failed": "bad"}
#: What each weight is called, but for the least.
WEIGHTS = {"caution": "Caution", "unreliable": "Unreliable"}
_MEANINGS = {"caution": "this could change a decision", "unreliable": "do not rely on the value"}


def derivations(book: Book, namespace: Namespace, symbol: Symbol) -> Iterator[doc.Block]:
    setter = Typesetter(namespace)
    for claim in symbol.derivations:
        cite = "" if claim.cite in claim.about else f" ({claim.cite})"
        yield doc.Paragraph([doc.Strong(sentence(claim.about).rstrip(".")), cite, "."])
        proof = None if book.markdown else _proof(namespace, symbol, claim)
        for step in (proof and proof.steps) or _stated(symbol, claim):
            if step.words:
                yield small(step.words + (":" if step.tree else "."))
            if step.tree:
                yield doc.Equation(setter.formula(step.tree))
        if proof:
            yield doc.Callout(_TONES[proof.verdict], proof.summary)
        else:
            command = doc.Code(f"manholekb show {book.topic(symbol).id}")
            within = f" It holds within {claim.within}." if claim.within else ""
            yield small("For the proof: ", command, ".", within)


def _proof(namespace: Namespace, symbol: Symbol, claim: Derivation) -> Proof:
    try:
        return prove(namespace, symbol, claim)
    except SpecError as fault:
        return Proof("failed", f"This derivation cannot be checked: {fault.message}.")


def _stated(symbol: Symbol, claim: Derivation) -> tuple[ProofStep, ...]:
    """The claim as the spec gives it."""
    steps = opening(symbol, claim, "From")
    if claim.premises:
        without = f", eliminating {', '.join(claim.eliminate)}" if claim.eliminate else ""
        steps.append(ProofStep(f"Solve for {symbol.name}{without}"))
    return tidy(steps)


def erratum(book: Book, namespace: Namespace, symbol: Symbol, one: Erratum) -> Iterator[doc.Block]:
    when = [", where ", Typesetter(namespace).inline(one.when.tree)] if one.when else ""
    yield doc.Callout("warning", [_opening(book, symbol, one), when, ". ", one.reason, weight(one)])
    typeset = definition(namespace, one.printed) if one.printed and not one.printed_text else []
    if typeset:
        yield from (small(doc.Strong("Printed:")), *typeset)
    printed, adopted = erratum_forms(symbol, one)
    if printed and not typeset:
        yield small(doc.Strong("Printed: "), printed)
    if one.adopted or (one.printed and not one.open):
        form = adopted if one.adopted else "the form at the head of this entry."
        yield small(doc.Strong("Adopted: "), form)
    found = ["the printed form fails in its dimensions"] if one.fails_dimensions else []
    found += [_evidence(symbol, example) for example in one.evidence]
    if found:
        more = f"; and {len(found) - 2} more" if len(found) > 2 else ""
        yield small(doc.Strong("Evidence: "), "; ".join(found[:2]), more, ".")


def in_brief(book: Book, symbol: Symbol, one: Erratum) -> Iterator[doc.Block]:
    """An erratum with no typeset formula, and a link to its entry."""
    link = book.link(symbol)
    yield doc.Paragraph(
        [_opening(book, symbol, one), ", for ", link, ". ", one.reason, weight(one)]
    )
    for word, form in zip(("Printed: ", "Adopted: "), erratum_forms(symbol, one), strict=True):
        if form:
            yield small(doc.Strong(word), form)


def weight(one: Weighed, where: str = "") -> doc.Text:
    """A closing sentence for an erratum or a limit that is more than minor."""
    if not one.caution:
        return ""
    return [" ", doc.Strong(f"{WEIGHTS[one.weight]}{where}:"), f" {_MEANINGS[one.weight]}."]


def _opening(book: Book, symbol: Symbol, one: Erratum) -> doc.Text:
    where = book.library.citation(symbol, one.cite)
    return [doc.Strong(erratum_label(one)), f" in {where}" if where else ""]


def _evidence(symbol: Symbol, example: Example) -> str:
    name = example.of or symbol.name
    said = [
        "" if example.expect is None else f"{name} = {as_typed(example.expect)}",
        "" if example.printed is None else f"not the printed {as_typed(example.printed)}",
        example.holds.text if example.holds else "",
    ]
    given = keys_as_typed(example.given)
    claim = ", ".join(filter(None, said)) or f"{name} is {example.outcome.replace('_', ' ')}"
    claim += f" for {given}" if given else ""
    return f"{claim} ({example.cite})" if example.cite else claim


def measurements(book: Book, namespace: Namespace, symbol: Symbol) -> Iterator[doc.Block]:
    for measured in symbol.measured:
        where = f", where {measured.where.text}" if measured.where else ""
        about = f" ({measured.about})" if measured.about else ""
        text: doc.Text = [doc.Strong("Against "), doc.Code(measured.against.text), where, about]
        if book.markdown:
            yield doc.Paragraph([text, f": within {measured.within}." if measured.within else "."])
            continue
        try:
            agreement = measure(namespace, symbol, measured)
            fault = agreement.fault()
        except SpecError as error:
            fault = error
        if fault:
            yield doc.Callout("bad", [text, f", it FAILS: {fault.message}."])
        else:
            yield doc.Paragraph([text, f": {agreement}."])
            if book.curves and (chart := through_points(namespace, symbol.name, agreement)):
                yield chart.figure()
