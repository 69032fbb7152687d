"""The pages that run across all sources."""

from collections import Counter
from collections.abc import Callable, Iterator

from manholekb.engine import Namespace
from manholekb.errors import UnknownIdError
from manholekb.handbook import evidence
from manholekb.handbook.bibtex import bibtex
from manholekb.handbook.book import Book, written
from manholekb.handbook.matrix import matrix
from manholekb.report import document as doc
from manholekb.report.working import section
from manholekb.spec.model import LedgerEntry

BIBTEX = "bibliography.bib"
TRANSCRIBED = (
    "The built-in specs are model-transcribed from their sources. Check a formula against its "
    "citation before you rely on it."
)
_STATUS = {
    "encoded": "Encoded",
    "derivation": "In a derivation",
    "reference": "For reference only",
    "left_out": "Left out",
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
    yield doc.Items([doc.Link(title, book.file(name)) for name, (title, _) in REGISTERS.items()])
    yield doc.Heading("Sources")
    for spec in (one.spec for one in book.namespaces):
        link = doc.Link(spec.namespace, book.page(spec.namespace))
        work = f": {spec.source.label}" if spec.source else ""
        yield doc.Paragraph([link, doc.Strong(work), book.mark(spec), ". ", spec.about])


def conventions(book: Book) -> Iterator[doc.Block]:
    yield doc.Paragraph(
        "The sources measure angles, depths and velocities in different ways. A symbol takes its "
        "source's convention; a method converts from the common description of a manhole."
    )
    specs = [one.spec for one in book.namespaces]
    for key in sorted({key for spec in specs for key in spec.conventions}):
        rows: list[list[doc.Text]] = [
            [[book.source(spec.namespace), book.mark(spec)], spec.conventions[key]]
            for spec in specs
            if key in spec.conventions
        ]
        yield from section(key.capitalize(), [doc.Table(["Source", "Convention"], rows)])


def errata(book: Book) -> Iterator[doc.Block]:
    found = [
        (symbol, erratum)
        for namespace in book.namespaces
        for _, symbol in written(book.library, namespace)
        for erratum in symbol.errata
    ]
    unsettled = sum(erratum.open for _, erratum in found)
    yield doc.Paragraph(
        f"Errata: {len(found) - unsettled}. Open conflicts: {unsettled}. An erratum is a misprint "
        "that is corrected here; an open conflict could not be settled. These are the findings of "
        "this project or of a pack, not corrections issued by the authors. Each entry has the "
        "evidence."
    )
    for name in book.library.names:
        blocks = (
            block
            for symbol, erratum in found
            if symbol.namespace == name
            for block in evidence.in_brief(book, symbol, erratum)
        )
        yield from section(book.source(name).text, blocks)


def ledger(book: Book) -> Iterator[doc.Block]:
    yield doc.Paragraph("What became of each numbered equation and table of each source.")
    kept = [one for one in book.namespaces if one.spec.ledger]
    counts = {one: Counter(entry.status for entry in one.spec.ledger) for one in kept}
    totals: list[list[doc.Text]] = [
        [
            doc.Link(book.source(one.name).text, f"#ledger-{n}"),
            *(str(counts[one][status]) for status in _STATUS),
        ]
        for n, one in enumerate(kept, 1)
    ]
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
            owner, name = (namespace, id) if id in namespace.own else book.library.locate(id)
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
    "conventions": ("Conventions", conventions),
    "errata": ("Errata register", errata),
    "ledger": ("Coverage ledger", ledger),
    "bibliography": ("Bibliography", bibliography),
}
