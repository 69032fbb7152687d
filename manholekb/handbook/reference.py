"""The handbook as Markdown that GitHub renders. It holds no worked step, curve or proof."""

import re
from collections.abc import Iterable

from manholekb.engine import Library, Namespace
from manholekb.handbook import registers, source
from manholekb.handbook.bibtex import bibtex
from manholekb.handbook.book import Book, Topic, topics
from manholekb.report import document as doc
from manholekb.report.render import markdown

#: GitHub stops drawing formulas once a page holds this many of them and of their braces.
MATHS_BUDGET = 2000
_MATHS = re.compile(r"\$`.*?`\$|^```math\n.*?^```", re.DOTALL | re.MULTILINE)
_FOOTER = "Generated from the specs by tools/reference.py; do not edit."


def reference(library: Library) -> dict[str, str]:
    """The text of each file, by name."""
    draft = Book(library, markdown=True)
    parts = {topic: n for one in draft.namespaces for topic, n in _parts(draft, one).items()}
    book = Book(library, markdown=True, parts=parts)
    lighter = "Calculators, sketches, curves, worked steps and proofs are left out here. "
    cure: doc.Text = [doc.Code("manholekb docs -o FOLDER"), " builds the handbook with them."]
    opening = [*registers.home(book), doc.Paragraph([lighter, cure])]
    files = {"README.md": _page("Reference", opening), registers.BIBTEX: bibtex(library)}
    up = doc.Link("Reference", "README.md")
    for name, title, blocks in registers.pages(book):
        files[name] = _page(title, [doc.Paragraph(up), *blocks])
    for namespace in book.namespaces:
        name, title = namespace.name, source.title(book, namespace.name)
        numbers = sorted({1, *(parts[topic] for topic in topics(namespace))})
        links = [doc.Link(f"Part {n}", book.page(name, n)) for n in numbers if numbers[1:]]
        for n in numbers:
            page: list[doc.Block] = [doc.Paragraph(doc.joined(" · ", [up, *links]))]
            page += source.overview(book, namespace) if n == 1 else ()
            page += (b for t in topics(namespace) if parts[t] == n for b in source.entry(book, t))
            files[book.page(name, n)] = _page(f"{title}, part {n}" if n > 1 else title, page)
    return files


def maths_cost(text: str) -> int:
    return sum(formula.count("{") + 1 for formula in _MATHS.findall(text))


def _parts(book: Book, namespace: Namespace) -> dict[Topic, int]:
    """The page that each topic goes on, so that none is over the budget."""
    parts, number, spent = {}, 1, 0
    for topic in topics(namespace):
        cost = maths_cost(markdown.body(source.entry(book, topic)))
        if spent and spent + cost > MATHS_BUDGET:
            number, spent = number + 1, 0
        parts[topic], spent = number, spent + cost
    return parts


def _page(title: str, blocks: Iterable[doc.Block]) -> str:
    return markdown.render(doc.Document(title, list(blocks), footer=_FOOTER))
