"""Formulas as typst maths."""

from manholekb.report.maths import boxes
from manholekb.report.maths.boxes import Box

_CLASS = {"relation": "relation", "plus": "binary", "times": "binary", "comma": "punctuation"}


def literal(text: str) -> str:
    """A typst string, in which nothing is markup."""
    return '"' + "".join(_code(c) if c in '"\\' or c < " " else c for c in text) + '"'


def _code(character: str) -> str:
    return f"\\u{{{ord(character):x}}}"


def typst(box: Box) -> str:
    """The formula, without the dollars that start maths."""
    match box:
        case boxes.Letters(text, True):
            return f"macron({typst(boxes.Letters(text))})"
        case boxes.Letters(text):
            return "italic(" + "".join(map(_code, text)) + ")"
        case boxes.Word(text):
            return f'class("normal",upright({literal(text)}))'
        case boxes.Sign("", _):
            return "#h(0.1em);"
        case boxes.Sign(text, "word"):
            return typst(boxes.Word(f"  {text}  "))
        case boxes.Sign(text, kind):
            return f'class("{_CLASS.get(kind, "normal")}",{"".join(map(_code, text))})'
        case boxes.Row(parts) | boxes.Phrase(parts):
            return "".join(map(typst, parts)) or '""'
        case boxes.Fraction(over, under):
            return f"frac({typst(over)},{typst(under)})"
        case boxes.Root(inner):
            return f"sqrt({typst(inner)})"
        case boxes.Script(base, sub, sup):
            below = f",br:{typst(sub)}" if sub else ""
            above = f",tr:{typst(sup)}" if sup else ""
            return f"attach({typst(base)}{below}{above})"
        case boxes.Fence(inner, opening, closing):
            return f"lr({_code(opening)}{typst(inner)}{_code(closing)})"
        case boxes.Sum(under, inner):
            return f"attach(sum,b:{typst(under)}){typst(inner)}"
        case boxes.Cases(rows):
            body = ",".join(f"display({typst(v)})&quad {typst(when)}" for v, when in rows)
            return f"cases(gap:#0.6em,{body})"
