"""Which method applies? Every method is tried on the manholes of situations.yaml."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from manholekb.compare import compare
from manholekb.handbook.book import Book
from manholekb.handbook.examples import as_typed
from manholekb.manhole import Answer
from manholekb.report import document as doc
from manholekb.spec.yamlfile import read_yaml

_VERDICTS: dict[str, tuple[doc.Cell, str]] = {
    "ok": (doc.Cell("yes", "good"), "it gives a value"),
    "noted": (doc.Cell("yes*", "warning"), "it gives a value, but this is unlike what was tested"),
    "out_of_range": (doc.Cell("range", "bad"), "a value lies outside its published range"),
    "not_applicable": (doc.Cell("no"), "it does not cover such a manhole"),
}


def matrix(book: Book) -> Iterator[doc.Block]:
    data: Any = read_yaml(Path(__file__).with_name("situations.yaml"))
    usual, changes = data["usual"], data["situations"]
    tried = {name: compare({**usual, **keys}, book.library) for name, keys in changes.items()}
    methods = [method.definition for method in book.library.methods.values()]
    yield doc.Paragraph(
        [
            "Each method was tried on one example of each kind of manhole. Other sizes and depths "
            "can change the answer, and a yes is not a recommendation. Describe yours and run ",
            doc.Code("manholekb compare"),
            ".",
        ]
    )
    rows: list[list[doc.Text | doc.Cell]] = [
        [[book.link(m), book.mark(m)], *(_verdict(one[m.id]) for one in tried.values())]
        for m in methods
    ]
    yield doc.Table(["Method", *map(str, tried)], rows, "l" + "c" * len(tried))
    yield doc.Items([[doc.Strong(str(c.text)), f": {said}."] for c, said in _VERDICTS.values()])
    yield doc.Heading("The methods")
    yield doc.Items([doc.joined(": ", [book.link(m), m.about]) for m in methods])
    yield doc.Heading("The manholes")
    yield doc.Paragraph(f"The first has {_keys(usual)}. The others differ from it as follows.")
    differing = [[str(name), _keys(keys)] for name, keys in changes.items() if keys]
    yield doc.Table(["Manhole", "Differs in"], differing)


def _verdict(answer: Answer) -> doc.Cell:
    noted = answer.computed and answer.applied.outcome.found("tested")
    return _VERDICTS.get("noted" if noted else answer.status, _VERDICTS["not_applicable"])[0]


def _keys(keys: Mapping[str, Any]) -> str:
    return ", ".join(f"{key}: {as_typed(value)}" for key, value in keys.items())
