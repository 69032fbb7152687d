"""Documents as Word files, with native equations."""

import io
import re
from collections.abc import Sequence
from typing import Any

from manholekb.extras import require
from manholekb.report import document as doc
from manholekb.report.maths.boxes import EQUALS, Box, Word, items, row
from manholekb.report.maths.breaking import lines, width
from manholekb.report.maths.omml import omml

_EMS = 38
#: The width of the text on a page, and the size of its type, in points.
_WIDTH, _SIZE = 482, 10
_SIDES = {"l": 0, "c": 1, "r": 2}
_QUIET = "#44505c"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def render(document: doc.Document) -> bytes:
    """A document with the title block and the page number on every page."""
    writer = _Writer()
    writer.page(document)
    for block in document.blocks:
        writer.block(block)
    file = io.BytesIO()
    writer.file.save(file)
    return file.getvalue()


class _Writer:
    def __init__(self) -> None:
        self.docx = require("docx", "word")
        self.points = self.docx.shared.Pt
        self.file = self.docx.Document()
        self.bookmarks: dict[str, int] = {}
        self.style("Normal", _SIZE, after=4)
        self.style("Heading 1", 13, before=14, after=4)
        for level in range(2, 6):
            self.style(f"Heading {level}", _SIZE + 0.5, before=10, after=2)
        self.style("Small", 9.5, after=2, ink=_QUIET).paragraph_format.left_indent = self.points(12)
        self.style("Cell", 9.5, before=2, after=2)
        self.style("Dense", 8.5, before=1, after=1)
        self.style("Footer", 8, ink=_QUIET)

    def style(
        self, name: str, size: float, before: int = 0, after: int = 0, ink: str = "#000000"
    ) -> Any:
        styles = self.file.styles
        style = styles[name] if name in styles else styles.add_style(name, 1)
        style.element.get_or_add_rPr()._remove_rFonts()
        style.font.name, style.font.size = "Times New Roman", self.points(size)
        style.font.color.rgb = self.colour(ink)
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after = self.points(before), self.points(after)
        spacing.line_spacing = 1
        return style

    def colour(self, code: str) -> Any:
        return self.docx.shared.RGBColor.from_string(code[1:].upper())

    def xml(self, source: str) -> Any:
        prefixes = self.docx.oxml.ns.nsdecls("w", "m", "r")
        return self.docx.oxml.parse_xml(f"<root {prefixes}>{_NOT_XML.sub('', source)}</root>")[0]

    def page(self, document: doc.Document) -> None:
        about = self.file.core_properties
        about.title, about.author, about.comments = _NOT_XML.sub("", document.title)[:255], "", ""
        section = self.file.sections[0]
        section.page_width, section.page_height = map(self.points, document.paper)
        section.left_margin = section.right_margin = self.points((document.paper[0] - _WIDTH) / 2)
        section.top_margin = section.bottom_margin = self.points(60)
        across = max(1, min(len(document.fields), 5))
        down = 1 + -(-len(document.fields) // across)
        table = section.header.add_table(down, across, self.points(_WIDTH))
        table.style = self.file.styles["Table Grid"]
        columns = [document.fields[n::across] for n in range(across)]
        self.widths(table, [min(max([14, *(len(v) for _, v in c)]), 40) for c in columns])
        title = self.cell(table.cell(0, 0).merge(table.cell(0, across - 1)))
        self.run(title, document.title, bold=True).font.size = self.points(13)
        for n, (label, value) in enumerate(document.fields):
            paragraph = self.cell(table.cell(1 + n // across, n % across))
            self.run(paragraph, f"{label}\n", ink=_QUIET).font.size = self.points(7.5)
            self.run(paragraph, value)
        table._tbl.addnext(section.header.paragraphs[0]._p)
        self.run(section.footer.paragraphs[0], document.footer)
        numbers = section.footer.add_paragraph(style="Footer")
        numbers.alignment = _SIDES["r"]
        for words, code in (("Page ", "PAGE"), (" of ", "NUMPAGES")):
            self.run(numbers, words)
            field = f'<w:fldSimple w:instr="{code}"><w:r><w:t>1</w:t></w:r></w:fldSimple>'
            numbers._p.append(self.xml(field))

    def block(self, block: doc.Block) -> None:
        match block:
            case doc.Heading(text, level, anchor, aside):
                paragraph = self.paragraph(text, f"Heading {min(max(level, 1), 5)}")
                if anchor:
                    n = self.bookmark(anchor)
                    paragraph._p.append(self.xml(f'<w:bookmarkStart w:id="{n}" w:name="at{n}"/>'))
                    paragraph._p.append(self.xml(f'<w:bookmarkEnd w:id="{n}"/>'))
                if aside:
                    self.paragraph(aside, "Small").paragraph_format.keep_with_next = True
            case doc.Paragraph(text, small):
                self.paragraph(text, "Small" if small else "Normal")
            case doc.Equation():
                self.equation(block)
            case doc.Table():
                self.table(block)
            case doc.Items(entries, numbered):
                for n, text in enumerate(entries, 1):
                    spacing = self.paragraph([f"{n}.\t" if numbered else "•\t", text])
                    spacing.paragraph_format.left_indent = self.points(18)
                    spacing.paragraph_format.first_line_indent = self.points(-18)
            case doc.Callout(tone, text):
                cell = self.file.add_table(1, 1).cell(0, 0)
                self.text(self.cell(cell, tone), text)
                self.gap()
            case doc.Listing(text):
                self.paragraph(doc.Code(text))
            case doc.Figure(_, png, caption):
                picture = self.file.add_picture(io.BytesIO(png))
                scale = min(1, self.points(_WIDTH) / picture.width)
                picture.width = int(picture.width * scale)
                picture.height = int(picture.height * scale)
                self.file.paragraphs[-1].paragraph_format.keep_with_next = True
                self.paragraph(caption, "Small")
            case doc.Together(blocks):
                start = len(self.file.paragraphs)
                for inner in blocks:
                    self.block(inner)
                for paragraph in self.file.paragraphs[start:-1]:
                    paragraph.paragraph_format.keep_with_next = True

    def equation(self, equation: doc.Equation) -> None:
        """Word and LibreOffice align chains differently, so each line repeats the left side."""
        left, rest = lines(equation.left, equation.labelled, _EMS)
        for n, line in enumerate(rest):
            starts = items(line)[0] == EQUALS
            paragraph = self.file.add_paragraph()
            indent = 0 if starts or not n else (width(left) + 1.5) * _SIZE
            paragraph.paragraph_format.left_indent = self.points(12 + indent)
            formula = omml(row(left, line) if left and starts else line)
            side = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
            paragraph._p.append(self.xml(f"<m:oMathPara>{side}{formula}</m:oMathPara>"))

    def table(self, block: doc.Table) -> None:
        if block.caption:
            self.paragraph(block.caption, "Small").paragraph_format.keep_with_next = True
        rows = [[doc.Cell(head) for head in block.head], *block.cells]
        table = self.file.add_table(0, len(block.head))
        if block.shares:
            sides = "".join(f'<w:{side} w:w="50" w:type="dxa"/>' for side in ("left", "right"))
            table._tbl.tblPr.insert_element_before(
                self.xml(f"<w:tblCellMar>{sides}</w:tblCellMar>"), "w:tblLook"
            )
        for n, cells in enumerate(rows):
            added = table.add_row()
            for flag in ("cantSplit", "tblHeader")[: 1 if n else 2]:
                added._tr.get_or_add_trPr().append(self.xml(f"<w:{flag}/>"))
            rule = f'<w:bottom w:val="single" w:sz="4" w:color="{"DDE1E5" if n else "56606A"}"/>'
            for cell, target, side in zip(cells, added.cells, block.sides, strict=True):
                target._tc.get_or_add_tcPr().append(self.xml(f"<w:tcBorders>{rule}</w:tcBorders>"))
                paragraph = self.cell(target, cell.tone)
                if block.shares:
                    paragraph._p.style = "Dense"
                paragraph.alignment = _SIDES[side]
                paragraph.paragraph_format.keep_with_next = not n
                self.text(paragraph, cell.text, not n or cell.tone in ("mark", "warning", "bad"))
        lengths = [max(_length(cell.text) for cell in column) for column in zip(*rows, strict=True)]
        wanted = [14 + 5.2 * length for length in lengths]
        cap = float(_WIDTH)
        while sum(min(one, cap) for one in wanted) > _WIDTH:
            cap *= 0.97
        shares = [*map(float, block.shares)] or [min(one, cap) for one in wanted]
        self.widths(table, shares, stretch=bool(block.shares))
        self.gap()

    def widths(self, table: Any, shares: Sequence[float], stretch: bool = True) -> None:
        table.autofit = False
        widths = [self.points(x * (_WIDTH / sum(shares) if stretch else 1)) for x in shares]
        for parts in (table.columns, *(one.cells for one in table.rows)):
            for part, wide in zip(parts, widths, strict=True):
                part.width = wide

    def gap(self) -> None:
        """Tables that touch would merge."""
        self.file.add_paragraph().paragraph_format.line_spacing = self.points(3)

    def cell(self, cell: Any, tone: doc.Tone | None = None) -> Any:
        if tone:
            fill = f'<w:shd w:val="clear" w:color="auto" w:fill="{doc.COLOURS[tone][1][1:]}"/>'
            cell._tc.get_or_add_tcPr().append(self.xml(fill))
        (paragraph,) = cell.paragraphs
        paragraph._p.style = "Cell"  # By its id, as finding a style by name is slow.
        return paragraph

    def paragraph(self, text: doc.Text, style: str = "Normal") -> Any:
        paragraph = self.file.add_paragraph(style=style)
        self.text(paragraph, text)
        return paragraph

    def text(self, paragraph: Any, text: doc.Text, bold: bool = False) -> None:
        for span in doc.spans(text):
            match span:
                case str(plain) | Word(plain):
                    self.run(paragraph, plain, bold)
                case doc.Strong(plain):
                    self.run(paragraph, plain, bold=True)
                case doc.Code(plain):
                    self.run(paragraph, plain, bold).font.name = "Consolas"
                case doc.Link():
                    self.link(paragraph, span)
                case _:
                    # Alone in its paragraph, Word would centre it as a display equation.
                    self.run(paragraph, "\N{ZERO WIDTH SPACE}")
                    paragraph._p.append(self.xml(omml(span)))

    def run(self, paragraph: Any, text: str, bold: bool = False, ink: str = "") -> Any:
        run = paragraph.add_run(_NOT_XML.sub("", text))
        run.bold = bold or None
        if ink:
            run.font.color.rgb = self.colour(ink)
        return run

    def link(self, paragraph: Any, link: doc.Link) -> None:
        if link.target.startswith("#"):
            target = f'w:anchor="at{self.bookmark(link.target[1:])}"'
        elif link.safe and "://" in link.target:
            kind = self.docx.opc.constants.RELATIONSHIP_TYPE.HYPERLINK
            address = _NOT_XML.sub("", link.target)
            target = f'r:id="{paragraph.part.relate_to(address, kind, is_external=True)}"'
        else:
            self.run(paragraph, link.text)
            return
        element = self.xml(f"<w:hyperlink {target}/>")
        element.append(self.run(paragraph, link.text, ink=doc.COLOURS["mark"][0])._r)
        paragraph._p.append(element)

    def bookmark(self, anchor: str) -> int:
        return self.bookmarks.setdefault(anchor, len(self.bookmarks))


def _length(text: doc.Text) -> float:
    """About how many characters wide a text is."""
    return sum(
        2.3 * width(x) if isinstance(x, Box) else len(x if isinstance(x, str) else x.text)
        for x in doc.spans(text)
    )
