"""Writing a design table as a page, a spreadsheet, LaTeX or a plot."""

import re
from collections.abc import Iterator
from pathlib import Path

from manholekb import tabular
from manholekb.errors import InputError
from manholekb.files import write_whole
from manholekb.report import document as doc
from manholekb.report.output import format_of, save
from manholekb.report.render.terminal import spelt
from manholekb.sweep.curves import figure
from manholekb.sweep.layout import Grid, Layout
from manholekb.sweep.published import Published
from manholekb.sweep.sweep import Sweep
from manholekb.tabular.writer import Row

#: The characters that fit across a page. A wider grid is continued below.
PAGE = 78
#: LaTeX cannot break a `tabular` between pages, so a longer one is continued in another.
TEX_ROWS = 35
_TEX = {sign: f"\\{sign}" for sign in "&%$#_{}"}
_TEX |= {sign: f"${sign}$" for sign in "<>|"}
_TEX |= {sign: "{" + sign + "}" for sign in "*[]"}
_TEX |= {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"}


def save_table(table: Sweep | Published, path: str | Path) -> None:
    """Write a design table in the format that the end of the name asks for.

    >>> save_table(manholekb.sweep.design_table(kb, "saiyudthong2003.K"), "K.csv")
    >>> Path("K.csv").read_text("utf-8-sig").splitlines()[1]  # The source's Table 6.1
    'benched,0.27,1.24,1.49,1.50'
    """
    suffix = format_of(path, *tabular.SUFFIXES, ".tex", ".svg", ".png")
    if suffix in tabular.SUFFIXES:
        tabular.write_table(path, _rows(table.layout))
    elif suffix == ".tex":
        write_whole(path, "\n".join(_latex(table.layout)) + "\n")
    elif suffix not in (".svg", ".png"):
        save(table_document(table, None if suffix in (".md", ".html") else PAGE), path)
    elif isinstance(table, Sweep):
        drawn = figure(table)
        write_whole(path, drawn.svg if suffix == ".svg" else drawn.png)
    else:
        raise InputError("a plot needs a swept input, as NAME=FROM..TO..STEP or 'NAME=A;B;C'")


def table_document(table: Sweep | Published, width: int | None = PAGE) -> doc.Document:
    """A design table as a page. Grids that are wider than `width` characters are split.

    >>> table = manholekb.sweep.design_table(kb, "hydraulics.head_loss", {"K": "1;2", "V": "2 m/s"})
    >>> table_document(table).title
    'hydraulics.head_loss: local head loss, as at a manhole'
    """
    layout = table.layout
    blocks = list(layout.typeset)
    if layout.fixed:
        blocks.append(doc.Paragraph([doc.Strong("Fixed: "), ", ".join(layout.fixed)]))
    if not layout.replaces:
        for grid in (part for whole in layout.grids for part in _split(whole, width)):
            head, *body = grid.rows
            rows = [[doc.Cell(entry.text, entry.tone) for entry in row] for row in body]
            blocks.append(doc.Table([e.text for e in head], rows, "r" * len(head), grid.caption))
    lines = [*(() if layout.replaces else layout.legend), *layout.remarks]
    lines += [f"Reference: {work}" for work in layout.references]
    return doc.Document(layout.title, [*blocks, doc.Items(lines)] if lines else blocks)


def _split(grid: Grid, width: int | None) -> Iterator[Grid]:
    """Each part repeats the first columns, as many as tell the rows apart."""
    body = len(grid.rows) - 1
    columns = zip(*grid.rows, strict=True)
    sizes = [max(len(entry.text) for entry in column) + 2 for column in columns]
    telling = (n for n in (1, 2, 3) if len({tuple(r[:n]) for r in grid.rows[1:]}) == body)
    start = stubs = next(telling, 1)
    for stop in range(min(stubs + 1, len(sizes)), len(sizes) + 1):
        if stop == len(sizes) or (width and sum(sizes[:stubs] + sizes[start : stop + 1]) > width):
            caption = grid.caption if start == stubs else "Continued"
            yield Grid(caption, [[*row[:stubs], *row[start:stop]] for row in grid.rows])
            start = stop


def _rows(layout: Layout) -> Iterator[Row]:
    """The first grid comes first, so that a program can read it without skipping lines."""
    for grid in layout.grids:
        for row in grid.rows:
            yield [entry.text if entry.value is None else entry.value for entry in row]
        yield from ([], [grid.caption], []) if grid.caption else ([],)
    yield from ([text] for text in (layout.title, *layout.footing, *layout.references))


def _latex(layout: Layout) -> Iterator[str]:
    """A fragment that needs no package. It is no float, as one loses what overruns its page."""

    def text(plain: str) -> str:
        words = " ".join(spelt(plain, "ascii").split())
        return re.sub(r"^-(?=[0-9])", "$-$", "".join(_TEX.get(sign, sign) for sign in words))

    yield r"\par\begingroup\expandafter\def\csname @captype\endcsname{table}"
    heading = rf"\caption{{{text(layout.title)}}}\smallskip"
    for grid in (part for whole in layout.grids for part in _split(whole, PAGE - 14)):
        head, *body = (" & ".join(text(e.text) for e in row) + r" \\" for row in grid.rows)
        for at in range(0, len(body), TEX_ROWS):
            caption = "Continued" if at else text(grid.caption)
            yield rf"\noindent\begin{{minipage}}{{\linewidth}}\centering{heading}"
            yield rf"{caption}\par\smallskip\begin{{tabular}}{{{'r' * len(grid.rows[0])}}}"
            yield from (r"\hline", head, r"\hline", *body[at : at + TEX_ROWS], r"\hline")
            yield r"\end{tabular}\end{minipage}\par\bigskip"
            heading = ""
    yield r"\footnotesize\raggedright"
    yield from (rf"{text(line)}\par" for line in (*layout.footing, *layout.references))
    yield r"\endgroup\bigskip"
