"""Documents as one HTML file that needs nothing else, or as the body of another page."""

import base64
import re
from collections.abc import Sequence
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from manholekb.report import document as doc
from manholekb.report.maths.boxes import EQUALS, Box, items, row
from manholekb.report.maths.breaking import narrowed, pieces, width
from manholekb.report.maths.mathml import mathml
from manholekb.report.render.markdown import embedded

#: No piece of a formula is wider than a printed page; the browser wraps between pieces.
_EMS = 34
_PHONE_EMS = 15
#: The rows that a long table shows at a time.
PAGE = 100


def render(document: doc.Document) -> str:
    """The whole document, with its styles, font and figures inside it."""
    page = _templates().get_template("page.html")
    content = body(document.blocks)
    style = stylesheet(None if "<math" in content else "")
    fields = (f"{label}: {value}" for label, value in document.fields if value)
    running = " · ".join([document.title, *fields])
    live = any(
        isinstance(x, doc.Map) or getattr(x, "anchors", ()) for x in doc.flat(document.blocks)
    )
    return page.render(
        document=document, body=content, style=Markup(style), running=running, live=live
    )


def body(blocks: Sequence[doc.Block]) -> Markup:
    """Blocks alone, for a page that also holds `stylesheet()`."""
    return Markup(_templates().get_template("blocks.html").render(blocks=blocks))


def stylesheet(font_address: str | None = None) -> str:
    """The styles. They hold the maths font, unless `font.woff()` is kept at `font_address`."""
    if font_address is None:
        from manholekb.report.render.font import woff

        font_address = "data:font/woff;base64," + base64.b64encode(woff()).decode()
    return _templates().get_template("style.css").render(font=font_address, tones=doc.COLOURS)


def inline(text: doc.Text) -> Markup:
    """Text for a line or a table cell."""
    return Markup().join(map(_span, doc.spans(text)))


def _span(span: doc.Span) -> Markup:
    match span:
        case str():
            return Markup("<br>").join(span.split("\n"))
        case doc.Strong(text):
            return Markup("<strong>{}</strong>").format(text)
        case doc.Code(text):
            return Markup("<code>{}</code>").format(text)
        case doc.Link(text, target):
            return Markup('<a href="{}">{}</a>').format(target, text) if span.safe else _span(text)
    return Markup("<wbr>".join(map(mathml, _wrappable(span))))


def _wrappable(box: Box) -> list[Box]:
    """Pieces that fit a phone where a cut at a sign will do, and that always fit a page."""
    found: list[Box] = []
    for piece in pieces(narrowed(box, _EMS), _EMS):
        found += pieces(piece, _PHONE_EMS, opening=False)
    return found


def _link(box: Box, equals: bool = True) -> Markup:
    first, *rest = _wrappable(box)
    parts = [row(EQUALS, *items(first)) if equals else first, *rest]
    return Markup("".join(mathml(part, display=True) for part in parts))


def _rows(table: doc.Table) -> Markup:
    """Those of a table that can be sorted. Only its first page is shown, which keeps it quick."""
    rows, sides = [], table.sides
    for n, (anchor, cells) in enumerate(zip(table.anchors, table.rows, strict=True)):
        rows.append(f'<tr id="{escape(anchor)}"{" hidden" if n >= PAGE else ""}>')
        for side, cell in zip(sides, cells, strict=True):
            text, tone = (cell.text, cell.tone) if isinstance(cell, doc.Cell) else (cell, None)
            look = " ".join(filter(None, (side.strip("r"), tone)))
            words = escape(text) if isinstance(text, str) else inline(text)
            rows.append(f'<td class="{look}">{words}</td>' if look else f"<td>{words}</td>")
        rows.append("</tr>\n")
    return Markup("".join(rows))


def _plan(plan: doc.Map) -> dict[str, object]:
    """What the page's script draws, measured from the first spot so that no digits are lost."""
    x, y = plan.spots[0].x, plan.spots[0].y
    spots = [
        [round(s.x - x, 3), round(s.y - y, 3), s.label, s.anchor, s.tone, s.about]
        for s in plan.spots
    ]
    return {"spots": spots, "lines": plan.lines, "unit": plan.unit, "inks": doc.MAP_INKS}


def _css(text: str) -> Markup:
    """A CSS string that can neither end early nor close the style element."""
    return Markup('"{}"').format(re.sub(r"[^\w .,:·-]", lambda m: f"\\{ord(m[0]):06x} ", text))


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader("manholekb.report.render"),
        autoescape=lambda name: name != "style.css",
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    templates.filters.update(inline=inline, link=_link, embedded=embedded, ems=width, css=_css)
    templates.filters.update(rows=_rows, plan=_plan)
    templates.globals["page"] = PAGE
    templates.filters["kind"] = lambda block: type(block).__name__
    return templates
