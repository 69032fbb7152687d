"""The handbook as a static site that works from a folder, with no network."""

import json
from collections.abc import Iterable
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined

from manholekb.engine import Library
from manholekb.handbook import registers, source
from manholekb.handbook.bibtex import bibtex
from manholekb.handbook.book import Book, topics
from manholekb.handbook.catalogue import find
from manholekb.report import document as doc
from manholekb.report.render import font, html
from manholekb.version import __version__

TITLE = "Handbook of manhole hydraulics"
_FONT = "maths.woff"


def site(library: Library, curves: bool = True) -> dict[str, str | bytes]:
    """The content of each file, by name. Curves need matplotlib."""
    book = Book(library, curves=curves)
    pages: dict[str, tuple[str, Iterable[doc.Block]]] = {
        "index.html": (TITLE, registers.home(book)),
        "search.html": ("Search", ()),
    }
    for name, (title, blocks) in registers.REGISTERS.items():
        pages[book.file(name)] = title, blocks(book)
    for one in book.namespaces:
        entries = (block for topic in topics(one) for block in source.entry(book, topic))
        content = [*source.overview(book, one), *entries]
        pages[book.page(one.name)] = source.title(book, one.name), content
    loader = PackageLoader(__package__)
    jinja = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    template = jinja.get_template("page.html")
    shared = {
        "menu": {"index.html": "Sources"} | {book.file(n): n.title() for n in registers.REGISTERS},
        "packs": list(library.packs),
        "caution": registers.TRANSCRIBED,
        "version": __version__,
    }
    return {
        **{
            name: template.render(shared, name=name, title=title, body=html.body(list(blocks)))
            for name, (title, blocks) in pages.items()
        },
        "style.css": html.stylesheet(_FONT) + _asset("site.css"),
        "search.js": f"const ITEMS = {_index(book)};\n{_asset('search.js')}",
        _FONT: font.woff(),
        registers.BIBTEX: bibtex(library),
    }


def _asset(name: str) -> str:
    return files(__package__).joinpath("templates", name).read_text("utf-8")


def _index(book: Book) -> str:
    """What a search reads. It is a script, as a page opened from a folder cannot fetch JSON."""
    items = [
        {**one.as_json(), "href": book.link(one.topic).target, "words": one.words}
        for one in find(book.library)
    ]
    for spec in (one.spec for one in book.namespaces):
        about = spec.source.title if spec.source else spec.about
        words = f"{spec.namespace} source {spec.source or ''} {spec.about} {spec.pack}".lower()
        found = {"id": spec.namespace, "kind": "source", "about": about, "pack": spec.pack}
        items.append({**found, "href": book.page(spec.namespace), "words": words})
    return json.dumps(items)
