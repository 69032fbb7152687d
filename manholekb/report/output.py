"""Saving a document in the format that the file's name asks for."""

from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from urllib.parse import quote

from manholekb.engine import Library
from manholekb.errors import InputError, suggest
from manholekb.files import all_or_none, refuse_overwrite, write_whole
from manholekb.report.document import Document, Figure, flat

#: Each is imported only when it is wanted, as some load large libraries.
_RENDERERS = {".html": "html", ".pdf": "pdf", ".docx": "word", ".txt": "terminal"}
SUFFIXES = (".md", *_RENDERERS)


def format_of(path: str | Path, *others: str) -> str:
    """The suffix of an output file, if `save` writes it or it is one of `others`."""
    suffix = Path(path).suffix.lower()
    suffix = {".htm": ".html", ".markdown": ".md"}.get(suffix, suffix)
    if suffix not in SUFFIXES + others:
        cure = suggest(suffix, SUFFIXES + others)
        raise InputError(f"{path}: the end of the name must say which format to write{cure}")
    return suffix


def refuse_inputs(outputs: Iterable[str], file: str, library: Library) -> None:
    """Refuse an output that is the file read, or a file of a pack."""
    specs = [f for files in library.packs.values() for f in files if isinstance(f, Path)]
    for output in outputs:
        refuse_overwrite(output, file, *specs)


def save(document: Document, path: str | Path) -> None:
    """Write the document whole or not at all. Markdown's figures go in files beside it."""
    if (suffix := format_of(path)) == ".md":
        return _save_markdown(document, Path(path))
    renderer = import_module(f"manholekb.report.render.{_RENDERERS[suffix]}")
    write_whole(path, renderer.render(document))


def _save_markdown(document: Document, path: Path) -> None:
    from manholekb.report.render import markdown

    figures = [block for block in flat(document.blocks) if isinstance(block, Figure)]
    names = {figure: f"{path.stem}.figure-{n}.svg" for n, figure in enumerate(figures, 1)}
    with all_or_none():
        write_whole(path, markdown.render(document, lambda figure: quote(names[figure])))
        for figure, name in names.items():
            write_whole(path.with_name(name), figure.svg)
