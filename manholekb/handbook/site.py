"""The handbook as a static site that works from a folder, with no network."""

import json
from collections.abc import Iterable
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined

from manholekb.engine import Library
from manholekb.handbook import registers, source
from manholekb.handbook.bibtex import bibtex
from manholekb.handbook.book import CALCULATOR, MANHOLE, Book, topics
from manholekb.handbook.calculators import formulas_script, library_script
from manholekb.handbook.catalogue import find
from manholekb.handbook.jobs import jobs
from manholekb.report import document as doc
from manholekb.report.render import font, html
from manholekb.version import __version__

TITLE = "Handbook of manhole hydraulics"
_FONT = "maths.woff"


def site(library: Library, curves: bool = True) -> dict[str, str | bytes]:
    """The content of each file, by name. Curves need matplotlib."""
    book = Book(library, curves=curves, site=True)
    pages: dict[str, tuple[str, Iterable[doc.Block]]] = {
        "index.html": (TITLE, registers.home(book)),
        "search.html": ("Search", ()),
        CALCULATOR: ("Calculate", ()),
        MANHOLE: ("Work out a manhole", ()),
    }
    pages |= {name: (title, blocks) for name, title, blocks in registers.pages(book)}
    for one in book.namespaces:
        entries = (block for topic in topics(one) for block in source.entry(book, topic))
        content = [*source.overview(book, one), *entries]
        pages[book.page(one.name)] = source.title(book, one.name), content
    loader = PackageLoader(__package__)
    jinja = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    own = {name: jinja.get_template(name) for name in ("search.html", CALCULATOR, MANHOLE)}
    plain = jinja.get_template("page.html")
    shared = {
        "menu": {"index.html": "Home", MANHOLE: "Manhole"}
        | {book.file(n): n.title() for n in registers.REGISTERS},
        "packs": list(library.packs),
        "caution": registers.TRANSCRIBED,
        "version": __version__,
    }
    return {
        **{
            name: own.get(name, plain).render(
                shared, name=name, title=title, body=html.body(list(blocks))
            )
            for name, (title, blocks) in pages.items()
        },
        "style.css": html.stylesheet(_FONT) + _asset("site.css"),
        "search.js": f"const ITEMS = {_index(book)};\n{_asset('search.js')}",
        "library.js": library_script(book) + _asset("fields.js"),
        "calculate.js": formulas_script(book) + _asset("curve.js") + _asset("calculate.js"),
        "manhole.js": _asset("drawing.js") + _asset("answers.js") + _asset("manhole.js"),
        _FONT: font.woff(),
        registers.BIBTEX: bibtex(library),
    }


def _asset(name: str) -> str:
    return files(__package__).joinpath("templates", name).read_text("utf-8")


def _index(book: Book) -> str:
    """What a search reads. It is a script, as a page opened from a folder cannot fetch JSON."""
    items = [
        {**one.as_json(), "href": book.link(one.topic).target, "words": one.words}
        | {"jobs": one.jobs, "main": one.main}
        | {"calculate": link.target if (link := book.calculator(one.topic)) else None}
        for one in find(book.library)
    ]
    for job in reversed(jobs(book.library)):
        found = {
            "id": job.title,
            "kind": "topic",
            "about": job.about,
            "words": "",
            "jobs": job.words,
        }
        items.insert(0, {**found, "href": book.file(job.page), "main": True})
    for spec in (one.spec for one in book.namespaces):
        about = spec.source.title if spec.source else spec.about
        words = f"{spec.namespace} source {spec.source or ''} {spec.about} {spec.pack}".lower()
        found = {"id": spec.namespace, "kind": "source", "about": about, "pack": spec.pack}
        items.append({**found, "href": book.page(spec.namespace), "words": words})
    return json.dumps(items)
