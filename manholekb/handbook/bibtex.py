"""The sources as BibTeX. Each key is a namespace."""

import re

from manholekb.engine import Library
from manholekb.spec.model import Source

_ESCAPES = str.maketrans(
    {sign: f"\\{sign}" for sign in "#$%&_"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"{": r"\textbraceleft{}", "}": r"\textbraceright{}"}
)


def bibtex(library: Library) -> str:
    works = {name: library.source(name) for name in library.names}
    return "\n".join(_entry(library, name, work) for name, work in works.items() if work)


def _entry(library: Library, key: str, work: Source) -> str:
    """A spec gives the place of publication as one phrase, so every entry is `misc`."""
    via = library.source(work.via) if work.via else None
    fields = {
        "author": " and ".join(map(_author, work.authors)),
        "title": f"{{{_escaped(work.title)}}}",
        "year": _escaped(work.year),
        "howpublished": _escaped(work.published_in),
        "doi": re.sub(r"[\s{}\\]", "", work.doi),
        "note": _escaped(f"Known through {via.label}. {work.note}" if via else work.note),
    }
    lines = "".join(f"  {name} = {{{text}}},\n" for name, text in fields.items() if text)
    return f"@misc{{{key},\n{lines}}}\n"


def _author(name: str) -> str:
    """Braces keep BibTeX from taking part of a surname or a body's name for a first name."""
    return _escaped(name) if "," in name or " " not in name else f"{{{_escaped(name)}}}"


def _escaped(text: str) -> str:
    return " ".join(text.split()).translate(_ESCAPES)
