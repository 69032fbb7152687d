"""Formulas as MathML Core."""

import unicodedata
from html import escape

from manholekb.report.maths import boxes
from manholekb.report.maths.boxes import Box

_SPACE = {"word": 0.4, "relation": 0.28, "plus": 0.22, "times": 0.18, "comma": 0, "tight": 0}


def mathml(box: Box, display: bool = False) -> str:
    """A `math` element that sits in a line; `display` draws fractions and sums full size."""
    style = ' displaystyle="true"' if display else ""
    return f"<math{style}>{_element(box)}</math>"


def _element(box: Box) -> str:
    match box:
        case boxes.Letters(text, True):
            return f'<mover accent="true">{_element(boxes.Letters(text))}<mo>¯</mo></mover>'
        case boxes.Letters(text):
            return f"<mi>{escape(text if len(text) == 1 else ''.join(map(_italic, text)))}</mi>"
        case boxes.Word(text):
            # Browsers take mtext for a space, and close up a sign between two of them.
            tag = "mn" if text.strip() else "mtext"
            return f"<{tag}>{escape(text).replace(' ', '&#160;')}</{tag}>"
        case boxes.Sign("", _):
            return '<mo lspace="0" rspace="0.1em">&#8290;</mo>'
        case boxes.Sign(text, kind):
            left, right = _SPACE[kind], 0.25 if kind == "comma" else _SPACE[kind]
            return f'<mo lspace="{left}em" rspace="{right}em" stretchy="false">{escape(text)}</mo>'
        case boxes.Row(parts) | boxes.Phrase(parts):
            return _tag("mrow", *parts)
        case boxes.Fraction(over, under):
            return _tag("mfrac", over, under)
        case boxes.Root(inner):
            return _tag("msqrt", inner)
        case boxes.Script(base, sub, sup):
            tag = "msubsup" if sub and sup else "msub" if sub else "msup"
            return _tag(tag, base, *filter(None, (sub, sup)))
        case boxes.Fence(inner, opening, closing):
            return f"<mrow>{_fence(opening, inner)}{_element(inner)}{_fence(closing, inner)}</mrow>"
        case boxes.Sum(under, inner):
            return f"<mrow><munder><mo>∑</mo>{_element(under)}</munder>{_element(inner)}</mrow>"
        case boxes.Cases(rows):
            body = "".join(f"<mtr>{_tag('mtd', v)}{_tag('mtd', when)}</mtr>" for v, when in rows)
            return f'<mrow><mo>{{</mo><mtable displaystyle="true">{body}</mtable></mrow>'


def _tag(name: str, *boxes: Box) -> str:
    return f"<{name}>{''.join(map(_element, boxes))}</{name}>"


def _fence(sign: str, inner: Box) -> str:
    return f'<mo lspace="0" rspace="0" stretchy="{str(_tall(inner)).lower()}">{escape(sign)}</mo>'


def _tall(box: Box) -> bool:
    match box:
        case boxes.Row(parts):
            return any(map(_tall, parts))
        case boxes.Fence(inner) | boxes.Root(inner) | boxes.Script(inner):
            return _tall(inner)
    return isinstance(box, boxes.Fraction | boxes.Sum | boxes.Cases)


def _italic(letter: str) -> str:
    """Browsers slant only a lone letter, so longer names are spelt in Unicode's italics."""
    if letter == "h":
        return "\N{PLANCK CONSTANT}"
    name = unicodedata.name(letter, "").partition(" ")[2].replace("LETTER ", "")
    try:
        return unicodedata.lookup(f"MATHEMATICAL ITALIC {name}")
    except KeyError:
        return letter
