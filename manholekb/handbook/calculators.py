"""The scripts of the pages that calculate: the library, and each formula as it is typeset."""

import json
from collections.abc import Mapping
from typing import Any

from manholekb.engine import Namespace, Resolved, Script
from manholekb.handbook.book import Book, calculates
from manholekb.handbook.entry import Entry
from manholekb.handbook.examples import candidates
from manholekb.handbook.ranges import ranged
from manholekb.manhole import methods_script, score_basis, score_of
from manholekb.report.render import html
from manholekb.spec.yamlfile import is_null


def library_script(book: Book) -> str:
    """Every symbol and method, with the code that evaluates them."""
    script, library = Script(), book.library
    spaces = [(one.name, script.namespace(one)) for one in book.namespaces]
    methods = [
        (id, {"href": book.link(method.definition).target, "error": error and f"{error:.0%}"})
        for id, method in library.methods.items()
        for error in [score_of(book.predictions[id]).error]
    ]
    return methods_script(
        library, script, spaces=spaces, entries=methods, basis=score_basis(library)
    )


def formulas_script(book: Book) -> str:
    """What the calculator shows of each symbol, by id."""
    symbols = ((one, symbol) for one in book.namespaces for symbol in one.own.values())
    entries = [(symbol.id, _entry(book, one, symbol)) for one, symbol in symbols]
    return f"const ENTRIES = new Map({json.dumps(entries, separators=(',', ':'))});\n"


def _entry(book: Book, namespace: Namespace, symbol: Resolved) -> dict[str, Any]:
    found: dict[str, Any] = {"href": book.link(symbol).target, "pack": symbol.pack}
    if calculates(symbol):
        found["html"] = str(html.body(list(Entry(book, symbol).formula())))
        found["along"] = ranged(namespace, symbol)
        for example in candidates(symbol)[:1]:
            found |= {"example": _pairs(example.given), "extrapolate": example.extrapolate}
    return found


def _pairs(typed: Mapping[str, Any]) -> list[tuple[str, Any]]:
    given = ((key, x) for key, x in typed.items() if not is_null(x))
    return [(key, list(map(_pairs, x)) if isinstance(x, list) else x) for key, x in given]
