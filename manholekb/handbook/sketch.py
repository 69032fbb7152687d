"""A sketch, not to scale, of where a source's angle and heights lie in a manhole."""

import math
from collections.abc import Iterator, Mapping, Sequence
from xml.sax.saxutils import escape

from manholekb.handbook.book import Book
from manholekb.report import document as doc
from manholekb.report.drawing.canvas import BLUE, GREY, INK, RED, WET
from manholekb.spec.model import Sketch

#: The heights of the marks, and those that differ where the inflow pipe is drawn raised.
_LEVEL = {"outlet invert": 0, "outlet soffit": 30, "outlet water": 30, "outlet energy": 84}
_LEVEL |= {"inflow invert": 0, "inflow water": 30, "water": 80, "energy": 98, "rim": 150}
_RAISED = {
    "inflow invert": 104,
    "inflow water": 121,
    "water": 58,
    "energy": 76,
    "outlet energy": 52,
}
_BORE, _LEFT, _RIGHT, _TURN = 30, 110, 230, 60
#: For each way to measure an angle: the bearings that its arc runs between, and what is said.
_ARCS = {
    "from straight through": (180, 180 + _TURN, "0° is straight through"),
    "between the pipes": (360, 180 + _TURN, "180° is straight through"),
    "clockwise from the outlet": (360, 180 + _TURN, "clockwise; 180° is straight through"),
}
_VELOCITY = "V for K"
_Point = tuple[float, float]


def sketch(book: Book, name: str) -> list[doc.Block]:
    """That of a namespace, with the meanings of its symbols. Only a site has sketches."""
    spec = book.library.namespace(name).spec
    if not (book.site and (found := spec.sketch)):
        return []
    section = f'<g transform="translate(235 190)">{"".join(_section(found))}</g>'
    plan = f'<g transform="translate(115 100)">{"".join(_plan(found))}</g>'
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" width="660" height="246" viewBox="0 0 600 224" '
        f'font-family="Segoe UI, Helvetica, Arial, sans-serif" font-size="13">{plan}{section}</svg>'
    )
    named = (spec.symbols[one] for one in (found.angle, *found.heights) if one in spec.symbols)
    meanings = (f"{one.name} is the {one.about.rstrip('.')}." for one in named if one.about)
    said = f"“{_VELOCITY}” marks the velocity whose head K multiplies." if found.velocity else ""
    caption = " ".join(["Plan and section, not to scale.", *meanings, said]).strip()
    return [doc.Figure(svg, b"", caption)]


def _line(*points: _Point, ink: str = INK, fill: str = "none", dashed: bool = False) -> str:
    path = " ".join(f"{x:.1f},{-y:.1f}" for x, y in points)
    dashes = ' stroke-dasharray="5 3"' if dashed else ""
    return f'<polyline points="{path}" stroke="{ink}" fill="{fill}"{dashes}/>'


def _text(at: _Point, text: str, ink: str = INK, anchor: str = "middle", turn: int = 0) -> str:
    place = f'transform="translate({at[0]:.1f} {-at[1]:.1f}) rotate({turn})"'
    return f'<text {place} fill="{ink}" text-anchor="{anchor}">{escape(text)}</text>'


def _polar(radius: float, bearing: float, origin: _Point = (0, 0)) -> _Point:
    angle = math.radians(bearing)
    return origin[0] + radius * math.cos(angle), origin[1] + radius * math.sin(angle)


def _arrow(*points: _Point, ink: str) -> str:
    (x, y), tip = points[-2:]
    back = math.degrees(math.atan2(y - tip[1], x - tip[0]))
    barbs = (_polar(7, back + side, tip) for side in (-22, 22))
    return _line(*points, ink=ink) + _line(tip, *barbs, tip, ink=ink, fill=ink)


def _box(left: float, right: float, bottom: float, top: float, **look: str) -> str:
    corners = (left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)
    return _line(*corners, ink=look.get("ink", "none"), fill=look.get("fill", "none"))


def _plan(found: Sketch) -> Iterator[str]:
    """The flow turns to its right. With no angle, it runs straight."""
    inflow = 180 + _TURN if found.measured else 180
    for bearing in (0, inflow):
        pipe = _box(0, 92, -10, 10, ink=INK, fill=WET)
        shaft = [(66, 0), (86, 0)][:: -1 if bearing else 1]
        yield f'<g transform="rotate({-bearing})">{pipe}{_arrow(*shaft, ink=BLUE)}</g>'
    yield f'<circle r="30" stroke="{INK}" stroke-width="2" fill="white"/>'
    yield _line(_polar(60, inflow), (0, 0), (60, 0), ink=GREY)
    yield _text((68, 16), "outlet", GREY)
    if found.measured:
        start, end, said = _ARCS[found.measured]
        yield _line((-100, 0), (0, 0), ink=GREY, dashed=True) if start == 180 else ""
        yield _arrow(*(_polar(48, start + (end - start) * n / 24) for n in range(25)), ink=RED)
        at, anchor = ((-52, -30), "end") if start == 180 else ((14, -64), "start")
        yield _text(at, found.angle.rpartition(".")[2], RED, anchor)
        yield _text((0, 60), said, RED)
    yield _text((0, -118), "Plan", GREY)


def _section(found: Sketch) -> Iterator[str]:
    spans: Mapping[str, Sequence[str]] = found.heights
    tops = {top for _, top in spans.values()}
    y = _LEVEL | (_RAISED if tops & {"inflow invert", "inflow water"} else {})
    y |= {"outlet water": 19} if "outlet water" in tops else {}
    invert, end = y["inflow invert"], _RIGHT + 120
    for left, right, floor, water in (
        (0, _LEFT, invert, y["inflow water"]),
        (_RIGHT, end, 0, y["outlet water"]),
        (_LEFT, _RIGHT, 0, y["water"]),
    ):
        yield _box(left, right, floor, water, fill=WET)
    yield _line((0, invert), (_LEFT, invert), (_LEFT, 0), (end, 0))
    yield _line(
        (0, invert + _BORE), (_LEFT, invert + _BORE), (_LEFT, y["rim"]), (_LEFT - 30, y["rim"])
    )
    yield _line((end, _BORE), (_RIGHT, _BORE), (_RIGHT, y["rim"]), (_RIGHT + 30, y["rim"]))
    yield _line((_LEFT, y["water"]), (_RIGHT, y["water"]), ink=BLUE)
    for pipe, x, floor in (("inflow", 6, invert), ("outlet", end - 34, 0)):
        yield _arrow((x, floor + 9), (x + 26, floor + 9), ink=BLUE)
        if found.velocity in (pipe, "both"):
            yield _text((x + 14, floor - 16), _VELOCITY, BLUE)
    places = {"inflow": _LEFT - 54, "outlet": _RIGHT + 36, "chamber": _LEFT + 28}
    for name, (bottom, top) in spans.items():
        side = {"inflow water": "inflow", "outlet water": "outlet", "outlet energy": "outlet"}
        place = side.get(top, "chamber")
        x, places[place] = places[place], places[place] + min(34, 110 // len(spans))
        for mark in (bottom, top):
            reach = {"inflow invert": _LEFT, "rim": _RIGHT, "outlet soffit": _RIGHT}.get(
                mark, x - 12
            )
            yield _line(
                (min(reach, x - 12), y[mark]), (max(reach, x + 12), y[mark]), ink=GREY, dashed=True
            )
        yield _arrow((x, y[bottom]), (x, y[top]), ink=RED)
        label = name.rpartition(".")[2]
        if place != "chamber" and y[top] - y[bottom] <= _BORE:
            yield _text((x, y[bottom] + _BORE + 6), label, RED)
        else:
            yield _text((x - 5, y[bottom] + 4), label, RED, "start", -90)
    yield _text(((_LEFT + _RIGHT) / 2, -28), "Section", GREY)
