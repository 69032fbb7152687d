"""The pages that run across all sources."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

from manholekb.compare import Answer, compare
from manholekb.engine import DESCRIPTION, Namespace
from manholekb.errors import UnknownIdError
from manholekb.handbook import accuracy, evidence
from manholekb.handbook.bibtex import bibtex
from manholekb.handbook.book import MANHOLE, Book, is_input
from manholekb.handbook.examples import keys_as_typed
from manholekb.handbook.jobs import Filed, jobs
from manholekb.handbook.sketch import sketch
from manholekb.manhole import score_basis
from manholekb.report import document as doc
from manholekb.report.document import section
from manholekb.report.step import sentence, small
from manholekb.spec.model import LedgerEntry, Method, Symbol
from manholekb.spec.yamlfile import read_yaml

BIBTEX = "bibliography.bib"
TRANSCRIBED = (
    "An AI model transcribed the built-in formulas from their sources, and no engineer has "
    "reviewed them. Check a formula against its citation before you rely on it."
)
_STATUS = {
    "encoded": "Encoded",
    "derivation": "In a derivation",
    "reference": "For reference only",
    "left_out": "Left out",
}
_VERDICTS: dict[str, tuple[doc.Cell, str]] = {
    "ok": (doc.Cell("yes", "good"), "it gives a value"),
    "noted": (doc.Cell("yes*", "warning"), "it gives a value, but this is unlike what was tested"),
    "out_of_range": (doc.Cell("range", "bad"), "a value lies outside its published range"),
    "not_applicable": (doc.Cell("no"), "it does not cover such a manhole"),
}


def home(book: Book) -> Iterator[doc.Block]:
    yield doc.Paragraph(
        "Published formulas for manholes and the pipes between them, each with its units, limits, "
        "worked example, errata and citation."
    )
    yield doc.Callout("warning", TRANSCRIBED)
    if packs := list(book.library.packs):
        added = "This edition adds packs that are not part of manholekb: "
        yield doc.Callout("mark", [added, doc.joined(", ", list(map(doc.Strong, packs))), "."])
    yield doc.Heading("What do you need to do?")
    whole = ". Fill it in once, see it drawn, and compare the levels and losses by every method."
    first: list[doc.Text] = [[doc.Link("Work out a manhole", MANHOLE), whole]] if book.site else []
    links = ((doc.Link(job.title, book.file(job.page)), job.about) for job in jobs(book.library))
    yield doc.Items([*first, *([link, ". ", about] for link, about in links)])
    yield doc.Heading("Before you rely on a result")
    yield doc.Items([doc.Link(title, book.file(name)) for name, (title, _) in REGISTERS.items()])
    yield doc.Heading("Sources")
    for spec in (one.spec for one in book.namespaces):
        link = doc.Link(spec.namespace, book.page(spec.namespace))
        work = f": {spec.source.label}" if spec.source else ""
        yield doc.Paragraph([link, doc.Strong(work), book.mark(spec), ". ", spec.about])


def job_page(book: Book, job: Filed) -> Iterator[doc.Block]:
    """Its methods and main results, and then the steps within them."""
    yield from [doc.Paragraph(job.about)] if job.about else ()
    if methods := [one for one in job.results if isinstance(one, Method)]:
        yield doc.Heading("Methods for a whole manhole")
        if link := book.calculator(methods[0], "Work out your manhole by every method"):
            yield doc.Paragraph(link)
        yield _scored(book, methods)
        yield small(score_basis(book.library))
    rows: list[list[doc.Text]] = [
        [
            book.calculator(one, said := sentence(one.about or one.name).rstrip(".")) or said,
            [book.link(one), book.mark(one)],
            book.source(one.namespace).text,
        ]
        for one in job.results
        if isinstance(one, Symbol)
    ]
    head = ["Calculate" if book.site else "Result", "Formula and limits", "Source"]
    yield from section("Main results", [doc.Table(head, rows)] if rows else [])
    within = (x for x in job.held if isinstance(x, Symbol) and x not in job.results)
    steps = [book.link(one) for one in within if not is_input(one)]
    yield from section("Steps within them", [small(doc.joined(", ", steps), ".")] if steps else [])


def _scored(book: Book, methods: Iterable[Method]) -> doc.Table:
    rows: list[list[doc.Text]] = [
        [[book.link(m), book.mark(m)], m.about, *accuracy.in_brief(book, m)] for m in methods
    ]
    return doc.Table(["Method", "What it is for", "Points", "Error"], rows, "llrr")


def pages(book: Book) -> Iterator[tuple[str, str, Iterable[doc.Block]]]:
    """The file, title and content of each register and of each job's page."""
    for name, (title, blocks) in REGISTERS.items():
        yield book.file(name), title, blocks(book)
    for job in jobs(book.library):
        yield book.file(job.page), job.title, job_page(book, job)


def matrix(book: Book) -> Iterator[doc.Block]:
    """Which method applies? Every method is tried on the manholes of situations.yaml."""
    data: Any = read_yaml(Path(__file__).with_name("situations.yaml"))
    usual, changes = data["usual"], data["situations"]
    tried = {name: compare({**usual, **keys}, book.library) for name, keys in changes.items()}
    methods = [method.definition for method in book.library.methods.values()]
    caveat = (
        "Each method was tried on one example of each kind of manhole. Other sizes and depths "
        "can change the answer, and a yes is not a recommendation. Try your own with "
    )
    own = doc.Link("the manhole page", MANHOLE) if book.site else doc.Code("manholekb compare")
    yield doc.Paragraph([caveat, own, "."])
    rows: list[list[doc.Text | doc.Cell]] = [
        [[book.link(m), book.mark(m)], *(_verdict(one[m.id]) for one in tried.values())]
        for m in methods
    ]
    yield doc.Table(["Method", *map(str, tried)], rows, "l" + "c" * len(tried))
    yield doc.Items([[doc.Strong(str(c.text)), f": {said}."] for c, said in _VERDICTS.values()])
    yield doc.Heading("The methods")
    yield _scored(book, methods)
    link = doc.Link(accuracy.TITLE, book.file(accuracy.PAGE))
    yield doc.Paragraph([score_basis(book.library), " See ", link])
    yield doc.Heading("The manholes")
    first = keys_as_typed(usual)
    yield doc.Paragraph(f"The first has {first}. The others differ from it as follows.")
    differing = [[str(name), keys_as_typed(keys)] for name, keys in changes.items() if keys]
    yield doc.Table(["Manhole", "Differs in"], differing)


def _verdict(answer: Answer) -> doc.Cell:
    noted = answer.computed and answer.applied.outcome.found("tested")
    return _VERDICTS.get("noted" if noted else answer.status, _VERDICTS["not_applicable"])[0]


def conventions(book: Book) -> Iterator[doc.Block]:
    yield doc.Paragraph(
        "The sources measure angles, depths and velocities in different ways. A symbol takes its "
        "source's convention; a method converts from the common description of a manhole."
    )
    yield from section("The description of a manhole", sketch(book, DESCRIPTION))
    specs = [one.spec for one in book.namespaces]
    for key in sorted({key for spec in specs for key in spec.conventions}):
        rows: list[list[doc.Text]] = [
            [[book.source(spec.namespace), book.mark(spec)], spec.conventions[key]]
            for spec in specs
            if key in spec.conventions
        ]
        yield from section(key.capitalize(), [doc.Table(["Source", "Convention"], rows)])
    names = (name for name in book.library.names if name != DESCRIPTION)
    drawn = (b for name in names for b in section(book.source(name).text, sketch(book, name), 2))
    yield from section("A sketch for each source", drawn)


def errata(book: Book) -> Iterator[doc.Block]:
    spaces = [*book.namespaces, *(method.namespace for method in book.library.methods.values())]
    found = [(symbol, e) for one in spaces for symbol in one.own.values() for e in symbol.errata]
    unsettled = sum(erratum.open for _, erratum in found)
    yield doc.Paragraph(
        f"Errata: {len(found) - unsettled}. Open conflicts: {unsettled}. An erratum is a misprint "
        "that is corrected here; an open conflict could not be settled. These are the findings of "
        "this project or of a pack, not corrections issued by the authors. Each entry has the "
        "evidence."
    )
    for name in book.library.names:
        own = (pair for pair in found if pair[0].namespace == name)
        blocks = (b for symbol, erratum in own for b in evidence.in_brief(book, symbol, erratum))
        yield from section(book.source(name).text, blocks)


def ledger(book: Book) -> Iterator[doc.Block]:
    yield doc.Paragraph("What became of each numbered equation and table of each source.")
    kept = [one for one in book.namespaces if one.spec.ledger]
    totals: list[list[doc.Text]] = []
    for n, one in enumerate(kept, 1):
        counts = Counter(entry.status for entry in one.spec.ledger)
        link = doc.Link(book.source(one.name).text, f"#ledger-{n}")
        totals.append([link, *(str(counts[status]) for status in _STATUS)])
    yield doc.Table(["Source", *_STATUS.values()], totals, "lrrrr")
    if others := [book.source(one.name) for one in book.namespaces if one not in kept]:
        yield doc.Paragraph(["No ledger is kept for ", doc.joined(", ", others), "."])
    for n, one in enumerate(kept, 1):
        yield doc.Heading([book.source(one.name), book.mark(one.spec)], anchor=f"ledger-{n}")
        rows: list[list[doc.Text]] = [
            [doc.joined(": ", [e.item, e.about]), _STATUS[e.status], e.text or _ids(book, one, e)]
            for e in one.spec.ledger
        ]
        yield doc.Table(["Item", "Status", "Where, or why"], rows)


def _ids(book: Book, namespace: Namespace, entry: LedgerEntry) -> doc.Text:
    def link(id: str) -> doc.Text:
        try:
            owner, name = book.library.locate_from(namespace, id)
        except UnknownIdError:
            return f"{id} (no such symbol)"
        return book.link(owner.symbols[name], str(id))

    return doc.joined(", ", list(map(link, entry.ids)))


def bibliography(book: Book) -> Iterator[doc.Block]:
    lines: list[doc.Text] = []
    works = [(one.spec.source, one.spec) for one in book.namespaces if one.spec.source]
    for work, spec in sorted(works, key=lambda pair: str(pair[0])):
        via: doc.Text = ["Known through ", book.source(work.via), ". "] if work.via else []
        page = doc.Link(spec.namespace, book.page(spec.namespace))
        lines.append([f"{work} ", via, "See ", page, book.mark(spec), "."])
    yield doc.Items(lines)
    yield doc.Heading("BibTeX")
    yield doc.Paragraph(["The same as a file: ", doc.Link(BIBTEX, BIBTEX), "."])
    yield doc.Listing(bibtex(book.library))


#: The name of each page, with its title and its content.
REGISTERS: dict[str, tuple[str, Callable[[Book], Iterator[doc.Block]]]] = {
    "methods": ("Which method applies?", matrix),
    accuracy.PAGE: (accuracy.TITLE, accuracy.page),
    "conventions": ("Conventions", conventions),
    "errata": ("Errata register", errata),
    "ledger": ("Coverage ledger", ledger),
    "bibliography": ("Bibliography", bibliography),
}
