"""The page of a source, and what `show` prints for an id."""

from collections.abc import Iterator
from dataclasses import replace

from manholekb.engine import Library, Namespace
from manholekb.errors import UnknownIdError, suggest
from manholekb.handbook.book import Book, Topic, topics
from manholekb.handbook.catalogue import item
from manholekb.handbook.entry import Entry, from_pack
from manholekb.handbook.sketch import sketch
from manholekb.report import document as doc
from manholekb.report.document import section
from manholekb.report.step import small
from manholekb.spec.model import Method


def show(library: Library, id: str) -> doc.Document:
    """A symbol, a method, or a namespace followed by any method of the same name."""
    book = Book(library)
    if id in library.names:
        blocks = list(overview(book, library.namespace(id)))
        if method := library.methods.get(id):
            found = Entry(book, method.definition)
            blocks += [doc.Heading(found.title), *found.blocks(1)]
        return doc.Document(title(book, id), blocks)
    if "." in id or id not in library.methods:
        try:
            namespace, name = library.locate(id)
        except UnknownIdError:
            near = suggest(id, [*library.names, *library.methods])
            if near.nearest and len(id) > 3 and "." not in id:
                raise UnknownIdError(f"unknown id '{id}'{near}") from None
            raise
        found = Entry(book, book.topic(namespace.symbols[name]))
    else:
        found = Entry(book, library.method(id).definition)
    return doc.Document(found.title, found.blocks(1))


def title(book: Book, namespace: str) -> str:
    source = book.library.source(namespace)
    return ": ".join(dict.fromkeys((namespace, source.label if source else namespace)))


def overview(book: Book, namespace: Namespace) -> Iterator[doc.Block]:
    """What the source is, how it measures things and what it holds."""
    spec = namespace.spec
    if spec.pack:
        yield from_pack(spec.pack)
    if spec.about:
        yield doc.Paragraph(spec.about)
    if spec.source:
        via = spec.source.via
        yield small(str(spec.source), [" Known through ", book.source(via), "."] if via else "")
    stated: list[doc.Text] = [
        [doc.Strong(f"{key.capitalize()}: "), text] for key, text in spec.conventions.items()
    ]
    listed = [doc.Items(stated)] if stated else []
    yield from section("Conventions", [*listed, *sketch(book, namespace.name)])
    items = [item(book.library, topic) for topic in topics(namespace)]
    rows = [
        [_short(book, one.topic), one.topic.about, one.kind, _place(book, one.topic)]
        for one in items
        if one.kind != "input"
    ]
    blocks: list[doc.Block] = [doc.Table(["Name", "Meaning", "Kind", "From"], rows)] if rows else []
    if inputs := [_short(book, one.topic) for one in items if one.kind == "input"]:
        blocks.append(doc.Paragraph(["Inputs: ", doc.joined(", ", inputs), "."]))
    yield from section("Contents", blocks)


def entry(book: Book, topic: Topic) -> list[doc.Block]:
    """An entry under its own heading."""
    found = Entry(book, topic)
    return [doc.Heading(found.title, 1, book.anchor(topic)), *found.blocks(2)]


def _place(book: Book, topic: Topic) -> str:
    """Its citation, without its pack or the name of the source whose page this is."""
    if isinstance(topic, Method) or not (cited := book.library.citation(topic)):
        return ""
    owner = topic.source or topic.namespace
    work = book.source(owner).text if cited.source and owner != topic.namespace else ""
    return ", ".join(filter(None, (work, str(replace(cited, source=None, pack="")))))


def _short(book: Book, topic: Topic) -> doc.Text:
    link = book.link(topic, getattr(topic, "name", ""))
    added = topic.pack != book.library.namespace(topic.namespace).spec.pack
    return [link, book.mark(topic) if added else ""]
