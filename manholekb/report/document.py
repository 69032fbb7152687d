"""What a report says, apart from how any format draws it. Every string is literal text."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Literal
from urllib.parse import urlsplit

from manholekb.report.maths.boxes import Box, Word, row
from manholekb.report.maths.text import text as maths
from manholekb.units import System
from manholekb.version import __version__

#: `mark` points something out, such as the table cell that was used. Colour may be lost in a
#: pipe or on paper, so the words must carry the meaning of the other tones.
Tone = Literal["mark", "note", "good", "warning", "bad"]

#: The ink and the background of each tone.
COLOURS: dict[Tone, tuple[str, str]] = {
    "mark": ("#14467a", "#dfebf8"),
    "note": ("#44505c", "#f1f3f5"),
    "good": ("#17602f", "#e4f4e8"),
    "warning": ("#8a4b00", "#fff1d0"),
    "bad": ("#a31515", "#fde4e2"),
}


#: On a map, tones must tell apart as small dots.
MAP_INKS: dict[Tone | str, str] = {"bad": "#c5221f", "warning": "#e69500", "": "#5b7c99"}


@dataclass(frozen=True)
class Strong:
    text: str


@dataclass(frozen=True)
class Code:
    text: str


@dataclass(frozen=True)
class Link:
    """`target` is `#anchor`, a relative path or a web address."""

    text: str
    target: str

    @property
    def safe(self) -> bool:
        """Whether following it can only open a page. Any other link is shown as its text."""
        try:
            return urlsplit(self.target.strip()).scheme in ("", "http", "https")
        except ValueError:
            return False


Span = str | Strong | Code | Link | Box
Text = Span | Sequence["Text"]


def spans(text: Text) -> Iterator[Span]:
    """The pieces of a text, in order."""
    if isinstance(text, Span):
        yield text
    else:
        for part in text:
            yield from spans(part)


def plain(text: Text) -> str:
    """The text on one line, for a title or a plot."""
    words = (maths(span) if isinstance(span, Box) else span for span in spans(text))
    return "".join(word if isinstance(word, str) else word.text for word in words)


def joined(separator: str, parts: Sequence[Text]) -> Text:
    """Like `str.join`, leaving out empty parts."""
    return [piece for part in parts if part for piece in (separator, part)][1:]


@dataclass(frozen=True)
class Heading:
    """Level 1 is a section. `aside` is set small beside it, as for a citation."""

    text: Text
    level: int = 1
    anchor: str = ""
    aside: Text = ""


@dataclass(frozen=True)
class Paragraph:
    text: Text
    small: bool = False


@dataclass(frozen=True)
class Equation:
    """`left = rights[0] = rights[1] ...`, aligned on the signs and broken to fit.

    If it is `worked`, the last is a result. `label` names the item of a list that it is for.
    """

    left: Box
    rights: Sequence[Box] = ()
    worked: bool = False
    label: str = ""

    @property
    def labelled(self) -> Sequence[Box]:
        """The right sides, with the label after the last."""
        if not (self.label and self.rights):
            return self.rights
        return [*self.rights[:-1], row(self.rights[-1], Word(f" ({self.label})"))]


@dataclass(frozen=True)
class Cell:
    text: Text
    tone: Tone | None = None


def marked(row: Sequence[Text], tone: Tone | None) -> list[Cell]:
    """A table row with every cell in one tone."""
    return [Cell(text, tone) for text in row]


@dataclass(frozen=True)
class Table:
    """`align` has `l`, `r` or `c` for each column; columns past its end are `l`.

    With `shares`, the widths of its columns in per cent, it fills the page in small type. With
    `anchors`, one for each row, it can be sorted and filtered in HTML, and a map can lead to a row.
    """

    head: Sequence[Text]
    rows: Sequence[Sequence[Text | Cell]]
    align: str = ""
    caption: Text = ""
    shares: Sequence[int] = ()
    anchors: Sequence[str] = ()

    @property
    def sides(self) -> str:
        return self.align.ljust(len(self.head), "l")[: len(self.head)]

    @property
    def cells(self) -> list[list[Cell]]:
        """The rows, with short ones filled out."""
        filled = ([*row, *[""] * (len(self.head) - len(row))] for row in self.rows)
        return [[c if isinstance(c, Cell) else Cell(c) for c in row] for row in filled]


#: On paper, the most rows that a long table keeps.
PRINTED = 500
#: In letters, the most room that one word of a table gets.
_LONGEST = 18


def shares(
    head: Sequence[Text], rows: Sequence[Sequence[Text | Cell]], least: Sequence[int]
) -> list[int]:
    """For a table, so that no number is broken. Each column has room for its `least` letters."""

    def width(least: int, *cells: Text | Cell) -> float:
        texts = (plain(cell.text if isinstance(cell, Cell) else cell) for cell in cells)
        longest = max((len(word) for text in texts for word in text.split()), default=0)
        return max(min(longest, _LONGEST), least) + 1.5

    edges = [
        0.0,
        *accumulate(width(*column) for column in zip(least, head, *rows[:1000], strict=True)),
    ]
    return [b - a for a, b in pairwise(round(100 * edge / edges[-1]) for edge in edges)]


@dataclass(frozen=True)
class Items:
    items: Sequence[Text]
    numbered: bool = False


@dataclass(frozen=True)
class Callout:
    tone: Tone
    text: Text


@dataclass(frozen=True)
class Listing:
    """Lines of a file or a command, in a fixed-width font."""

    text: str


@dataclass(frozen=True)
class Figure:
    svg: str
    png: bytes
    caption: str


@dataclass(frozen=True)
class Spot:
    """A point of a map. Its `anchor` is that of a row, and one with none is drawn square."""

    x: float
    y: float
    label: str
    anchor: str = ""
    tone: Tone | None = None
    about: str = ""


@dataclass(frozen=True, eq=False)
class Map(Figure):
    """A plan, with north up. HTML draws it from its `spots`, and from the `lines` between them.

    A line has the numbers of its two spots, an anchor and a tone. `unit` is that of x and y.
    """

    spots: Sequence[Spot] = ()
    lines: Sequence[tuple[int, int, str, Tone | None]] = ()
    unit: str = "m"


@dataclass(frozen=True)
class Together:
    """Blocks to keep on one page where they fit."""

    blocks: Sequence["Block"]


Block = Heading | Paragraph | Equation | Table | Items | Callout | Listing | Figure | Together


def section(title: str, blocks: Iterable[Block], level: int = 1) -> list[Block]:
    """Blocks under a heading; nothing if there are none."""
    found = list(blocks)
    return [Heading(title, level), *found] if found else []


def flat(blocks: Sequence[Block]) -> Iterator[Block]:
    """The blocks in order, with every `Together` opened."""
    for block in blocks:
        if isinstance(block, Together):
            yield from flat(block.blocks)
        else:
            yield block


#: The line that every sheet carries.
UNREVIEWED_TEXT = "Built-in formulas were transcribed by an AI model, not reviewed by an engineer."
UNREVIEWED = Paragraph(UNREVIEWED_TEXT)


def title_block(heading: Mapping[str, str]) -> list[tuple[str, str]]:
    """The fields of a sheet that is signed. Those that the heading lacks are left blank."""
    return [(key.title(), heading.get(key, "")) for key in ("project", "author", "checker", "date")]


def footer(fingerprint: str) -> str:
    """The foot of a signed sheet, with the fingerprint of its audit record if it has one."""
    return f"manholekb {__version__}" + (f". Fingerprint {fingerprint}" if fingerprint else "")


@dataclass(frozen=True)
class Document:
    """`fields` are the labels and values of the title block; a blank one is left to fill in.

    `system` is that of its units. US units are printed on Letter paper, and SI on A4.
    """

    title: str
    blocks: Sequence[Block]
    fields: Sequence[tuple[str, str]] = ()
    footer: str = ""
    system: System = "si"

    @property
    def paper(self) -> tuple[float, float]:
        """The width and the height of a page, in points."""
        return (612, 792) if self.system == "us" else (595.28, 841.89)
