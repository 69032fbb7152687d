"""Formulas as LaTeX, in the subset that GitHub also renders."""

from manholekb.report.maths import boxes
from manholekb.report.maths.atoms import GREEK
from manholekb.report.maths.boxes import Box

_LIKE_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
_CHARACTERS = str.maketrans(
    {letter: _LIKE_LATIN.get(letter, rf"\{name} ") for name, letter in GREEK.items()}
    | {character: "\\" + character for character in "#$%&_{} "}
    | {"ε": r"\varepsilon ", "φ": r"\varphi ", "∂": r"\partial ", "∑": r"\sum ", "∗": "*"}
    | {"−": "-", "×": r"\times ", "·": r"\cdot ", "°": r"{}^{\circ}", "′": "'"}
    | {"≤": r"\le ", "≥": r"\ge ", "≠": r"\ne ", "<": r"\lt ", ">": r"\gt ", "±": r"\pm "}
    | {"|": r"\vert ", "⌊": r"\lfloor ", "⌋": r"\rfloor ", "⌈": r"\lceil ", "⌉": r"\rceil "}
    | {"\\": r"\backslash ", "^": r"\hat{}", "~": r"\sim ", "`": "'", "\n": r"\ "}
)


def latex(box: Box) -> str:
    """The formula, without the delimiters that start maths."""
    match box:
        case boxes.Letters(text, True):
            return rf"\bar{{{latex(boxes.Letters(text))}}}"
        case boxes.Letters(text):
            written = text.translate(_CHARACTERS)
            return rf"\mathit{{{written}}}" if len(text.strip("′")) > 1 else written
        case boxes.Word(text):
            written = text.translate(_CHARACTERS)
            return rf"\mathrm{{{written}}}" if any(map(str.isalpha, text)) else written
        case boxes.Sign(text, "word"):
            return rf"\ {latex(boxes.Word(text))}\ "
        case boxes.Sign(text, kind):
            written = text.translate(_CHARACTERS)
            return written if kind == "tight" else f" {written} "
        case boxes.Row(parts) | boxes.Phrase(parts):
            return "".join(map(latex, parts))
        case boxes.Fraction(over, under):
            return rf"\frac{{{latex(over)}}}{{{latex(under)}}}"
        case boxes.Root(inner):
            return rf"\sqrt{{{latex(inner)}}}"
        case boxes.Script(base, sub, sup):
            below = f"_{{{latex(sub)}}}" if sub else ""
            above = f"^{{{latex(sup)}}}" if sup else ""
            written = latex(base)
            return (f"{{{written}}}" if written.endswith("'") else written) + below + above
        case boxes.Fence(inner, opening, closing):
            left, right = opening.translate(_CHARACTERS), closing.translate(_CHARACTERS)
            return rf"\left{left}{latex(inner)}\right{right}"
        case boxes.Sum(under, inner):
            return rf"\sum_{{{latex(under)}}} {latex(inner)}"
        case boxes.Cases(rows):
            body = r" \\ ".join(f"{{{latex(value)}}} & {latex(when)}" for value, when in rows)
            return rf"\begin{{cases}} {body} \end{{cases}}"
