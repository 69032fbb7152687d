"""Formulas as Office Math, which Word shows as native, editable equations."""

from collections.abc import Sequence
from html import escape

from manholekb.report.maths import boxes
from manholekb.report.maths.boxes import Box

_NOTHING = boxes.Word("\N{ZERO WIDTH SPACE}")
_LEFT = '<m:mcs><m:mc><m:mcPr><m:count m:val="2"/><m:mcJc m:val="left"/></m:mcPr></m:mc></m:mcs>'


def omml(box: Box) -> str:
    """An `m:oMath` element. The caller declares the prefixes `m` and `w`."""
    return _tag("oMath", box)


def _element(box: Box) -> str:
    match box:
        case boxes.Letters(text, True):
            bar = f'<m:accPr><m:chr m:val="{boxes.BAR}"/></m:accPr>'
            return f"<m:acc>{bar}{_tag('e', boxes.Letters(text))}</m:acc>"
        case boxes.Letters(text):
            # Letter by letter, or LibreOffice reads `Re` as a real part.
            return "".join(map(_run, text))
        case boxes.Word(text):
            return _run(text, "" if text.replace(".", "").isdigit() else "<m:nor/>")
        case boxes.Sign(text, "word"):
            return _element(boxes.Word(f"  {text}  "))
        case boxes.Sign(text, "tight" | "comma" as kind):
            # As operators, LibreOffice would draw "/" as a fraction and reject a lone bracket.
            return _element(boxes.Word(f"{text} " if kind == "comma" else text))
        case boxes.Sign(text, _):
            return _run(text) if text else ""
        case boxes.Row(parts) | boxes.Phrase(parts):
            # LibreOffice wants something before a leading operator, and in every cell.
            lead = not parts or (isinstance(parts[0], boxes.Sign) and parts[0].kind != "tight")
            return "".join(map(_element, _merged([_NOTHING, *parts] if lead else parts)))
        case boxes.Fraction(over, under):
            return f"<m:f>{_tag('num', over)}{_tag('den', under)}</m:f>"
        case boxes.Root(inner):
            hidden = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
            return f"<m:rad>{hidden}{_tag('e', inner)}</m:rad>"
        case boxes.Script(base, sub, sup):
            name = "sSubSup" if sub and sup else "sSub" if sub else "sSup"
            scripts = (_tag("sub", sub) if sub else "") + (_tag("sup", sup) if sup else "")
            return f"<m:{name}>{_tag('e', base)}{scripts}</m:{name}>"
        case boxes.Fence(inner, opening, closing):
            return _fence(opening, _element(inner), closing)
        case boxes.Sum(under, inner):
            style = '<m:chr m:val="∑"/><m:limLoc m:val="undOvr"/><m:supHide m:val="1"/>'
            parts_ = f"{_tag('sub', under)}<m:sup/>{_tag('e', inner)}"
            return f"<m:nary><m:naryPr>{style}</m:naryPr>{parts_}</m:nary>"
        case boxes.Cases(rows):
            body = "".join(f"<m:mr>{_tag('e', v)}{_tag('e', when)}</m:mr>" for v, when in rows)
            return _fence("{", f"<m:m><m:mPr>{_LEFT}</m:mPr>{body}</m:m>", "")


def _merged(parts: Sequence[Box]) -> list[Box]:
    """Neighbouring words as one run, with a thin space where one is multiplied."""
    found: list[Box] = []
    for box in parts:
        if isinstance(box, boxes.Word) and found[-1:] == [boxes.BESIDE]:
            found[-1] = boxes.Word("\N{THIN SPACE}")
        if isinstance(box, boxes.Word) and found and isinstance(last := found[-1], boxes.Word):
            found[-1] = boxes.Word(last.text + box.text)
        else:
            found.append(box)
    return found


def _tag(name: str, box: Box) -> str:
    return f"<m:{name}>{_element(box)}</m:{name}>"


def _run(text: str, style: str = "") -> str:
    font = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
    style = f"<m:rPr>{style}</m:rPr>" if style else ""
    return f'<m:r>{style}{font}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _fence(opening: str, inner: str, closing: str) -> str:
    signs = f'<m:begChr m:val="{escape(opening)}"/><m:endChr m:val="{escape(closing)}"/>'
    return f"<m:d><m:dPr>{signs}</m:dPr><m:e>{inner}</m:e></m:d>"
