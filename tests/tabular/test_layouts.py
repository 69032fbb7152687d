"""One table, written in many seeded layouts and formats, gives one answer."""

import csv
import io
import math
import random
import zipfile
from dataclasses import dataclass
from xml.sax.saxutils import escape

import openpyxl
import pytest
import xlwt

from manholekb.batch import Batch
from manholekb.errors import InputError
from manholekb.tabular import open_table
from manholekb.tabular.unread import hidden_but_read

#: Flow (L/s), diameter (mm), the run of the gradient, and n. The first two share a diameter.
PIPES = [(90.5, 450, 200, 0.013), (40.25, 450, 125, 0.011), (612.5, 900, 400, 0.015)]
EXPECTED = [
    math.pi * (D / 1000) ** 2 / 4 * (D / 4000) ** (2 / 3) / math.sqrt(run) / n
    for _, D, run, n in PIPES
]


@dataclass
class Cell:
    """`text` is what it shows. Only a workbook holds a `value`, in a number format."""

    text: str
    value: float | None = None
    form: str = "General"


def number(value, text="{:g}", form="General", scale=1):
    return Cell(text.format(value * scale), value, form)


#: For each input: its names, and its units with the ways of writing a pipe's value in each.
COLUMNS = [
    (["Pipe", "Ref"], {"": [lambda p: Cell(f"P{p[2]}")], "No.": [lambda p: number(p[2])]}),
    (["Q", "Flow"], {"l/s": [lambda p: number(p[0])], "ml/d": [lambda p: Cell("TBC")]}),
    (["US IL"], {"mAOD": [lambda p: number(12.4)], "(see note 3)": [lambda p: Cell("")]}),
    (
        ["D", "Diameter", "Pipe dia"],
        {
            "mm": [lambda p: number(p[1]), lambda p: Cell(f"Ø{p[1]}"), lambda p: Cell(f"DN{p[1]}")],
            "m": [
                lambda p: number(p[1] / 1000),
                lambda p: number(p[1], "{:g} mm", '0" mm"'),
                lambda p: number(p[1], "{:.2f}", "0.00,", 0.001),
            ],
        },
    ),
    (
        ["slope", "Gradient"],
        {
            "": [lambda p: number(1 / p[2]), lambda p: number(p[2], "1 in {:g}", '"1 in "0')],
            "%": [
                lambda p: number(100 / p[2]),
                lambda p: number(1 / p[2], "{:.2f}%", "0.00%", 100),
                lambda p: Cell(f"1/{p[2]}"),
            ],
            "‰": [lambda p: number(1000 / p[2])],
            "1 in": [lambda p: number(p[2]), lambda p: Cell(f"1:{p[2]}")],
        },
    ),
    (["n", "Manning's n"], {"": [lambda p: number(p[3])], "-": [lambda p: Cell(str(p[3]))]}),
]


def lay_out(chance):
    """The rows, and the first and last cell of each merged range."""
    columns = [COLUMNS[0], *chance.sample(COLUMNS[1:], 5)]
    names = [chance.choice(names) for names, _ in columns]
    units = [chance.choice(list(units)) for _, units in columns]
    rows, merged, width = [], [], len(columns)
    if chance.random() < 0.5:
        rows += [["Mill Lane, pipe schedule"], ["Job", "1234"], *[[]] * chance.randrange(2)]
        merged.append((0, 0, 0, width - 1))
    top, style = len(rows), chance.choice(["{} [{}]", "{} ({})", "{}\n{}", "{}, {}", "", "group"])
    if style:
        form = "{} ({})" if style == "group" else style
        pairs = zip(names, units, strict=True)
        heads = [form.format(n, u) if u.strip("-") else n for n, u in pairs]
    if style == "group":
        rows += [[heads[0], "Design", "", "", "", heads[5]], ["", *heads[1:5], ""]]
        merged += [(top, 0, top + 1, 0), (top, 1, top, 4), (top, 5, top + 1, 5)]
    else:
        rows += [heads] if style else [names, units]
    heading = rows[top:]
    for index, pipe in enumerate(PIPES):
        if index != 1 and chance.random() < 0.4:
            rows += chance.choice(
                [[["Network A"]], [[]], [[], ["Storm sewers"]], heading * bool(index)]
            )
        ways = (ways[unit] for (_, ways), unit in zip(columns, units, strict=True))
        rows.append([chance.choice(way)(pipe) for way in ways])
        if index == 1 and chance.random() < 0.5:
            at = columns.index(COLUMNS[3])
            merged.append((len(rows) - 2, at, len(rows) - 1, at))
    if chance.random() < 0.5:
        rows += [["Total", "743.25"], [], ["Notes:"], ["1. Flows are for the 30 year storm."]]
    return [[c if isinstance(c, Cell) else Cell(c) for c in row] for row in rows], merged


def covered(merged):
    cells = (
        (r, c, m) for m in merged for r in range(m[0], m[2] + 1) for c in range(m[1], m[3] + 1)
    )
    return {(r, c) for r, c, m in cells if (r, c) != m[:2]}


def as_text(path, rows, merged, chance):
    delimiter, point = chance.choice([",.", ";,", "\t.", "\t,"])
    file = io.StringIO()
    writer = csv.writer(file, delimiter=delimiter, lineterminator=chance.choice(["\n", "\r\n"]))
    for row in rows:
        texts = (c.text.replace(".", point) if c.text[:2] != "1. " else c.text for c in row)
        writer.writerow([*texts, *[""] * (6 - len(row))])
    path.write_bytes(file.getvalue().encode(chance.choice(["utf-8-sig", "utf-16", "cp1252"])))


def as_xlsx(path, rows, merged, chance):
    book = openpyxl.Workbook()
    book.active.append(["Cover sheet"])
    sheet, left = book.create_sheet("Pipes"), chance.randrange(1, 3)
    for r, row in enumerate(rows, 1):
        for c, cell in enumerate(row, left):
            sheet.cell(r, c, cell.value or cell.text or None).number_format = cell.form
    for r0, c0, r1, c1 in merged:
        sheet.merge_cells(None, r0 + 1, c0 + left, r1 + 1, c1 + left)
    book.save(path)


def as_xls(path, rows, merged, chance):
    book, hidden = xlwt.Workbook(), covered(merged)
    sheet = book.add_sheet("Pipes", cell_overwrite_ok=True)
    for r0, c0, r1, c1 in merged:
        sheet.merge(r0, r1, c0, c1)
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            if (r, c) not in hidden:
                sheet.write(r, c, cell.value or cell.text, xlwt.easyxf(num_format_str=cell.form))
    book.save(path)


def as_ods(path, rows, merged, chance):
    hidden, spans, body = covered(merged), {m[:2]: m for m in merged}, ""
    for r, row in enumerate(rows):
        body += "<table:table-row>"
        for c, cell in enumerate(row):
            kind = "percentage" if "%" in cell.form else "float"
            held = f'"{kind}" office:value="{cell.value}"' if cell.value else '"string"'
            if m := spans.get((r, c)):
                held += f' table:number-rows-spanned="{m[2] - r + 1}"'
                held += f' table:number-columns-spanned="{m[3] - c + 1}"'
            lines = "".join(f"<text:p>{escape(line)}</text:p>" for line in cell.text.split("\n"))
            whole = f"<table:table-cell office:value-type={held}>{lines}</table:table-cell>"
            blank = "<table:covered-table-cell/>" if (r, c) in hidden else "<table:table-cell/>"
            body += whole if cell.text and (r, c) not in hidden else blank
        body += '<table:table-cell table:number-columns-repeated="1000"/></table:table-row>'
    prefix = "urn:oasis:names:tc:opendocument:xmlns"
    spaces = " ".join(f'xmlns:{name}="{prefix}:{name}:1.0"' for name in ("office", "table", "text"))
    table = f'<office:spreadsheet><table:table table:name="Pipes">{body}</table:table>'
    inner = f"<office:body>{table}</office:spreadsheet></office:body>"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml", f"<office:document-content {spaces}>{inner}</office:document-content>"
        )


@pytest.mark.parametrize("save", [as_text, as_xlsx, as_xls, as_ods])
def test_every_layout_gives_one_answer(kb, tmp_path, save):
    for seed in range(80):
        chance = random.Random(seed)
        save(tmp_path / "table", *lay_out(chance), chance)
        records = Batch(kb, "hydraulics.Q_full", tmp_path / "table").records()
        found = [record["values"]["Q_full"] for record in records]
        assert found == pytest.approx(EXPECTED), seed


def test_what_an_open_document_hides(tmp_path):
    as_ods(tmp_path / "t.ods", [[Cell("D [m]"), Cell("n")], [number(0.3), number(0.013)]], [], None)
    columns = '<table:table-column/><table:table-column table:visibility="collapse"/>'
    with (
        zipfile.ZipFile(tmp_path / "t.ods") as old,
        zipfile.ZipFile(tmp_path / "h.ods", "w") as new,
    ):
        for name in old.namelist():
            text = old.read(name).decode().replace('"Pipes">', f'"Pipes">{columns}')
            hidden = 'row><table:table-row table:visibility="filter">'
            new.writestr(name, text.replace("row><table:table-row>", hidden))
    table = open_table(tmp_path / "h.ods", ["D", "n"])
    assert "line 2 and column 'n';" in hidden_but_read(table.read(), table.columns)[0]


def test_an_error_in_an_old_workbook_is_no_blank(kb, tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Shafts")
    for c, (name, value) in enumerate({"D [m]": 0.6, "d [m]": 0}.items()):
        sheet.write(0, c, name)
        sheet.write(1, c, value) if value else sheet.row(1).set_cell_error(c, "#REF!")
    book.save(tmp_path / "t.xls")
    (record,) = Batch(kb, "padulano2013.R", tmp_path / "t.xls").records()
    assert "#REF!" in record["reason"]


def test_a_value_far_away_is_refused_before_it_fills_the_memory(kb, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["D [m]"])
    book.active["XFD1048576"] = "x"
    book.save(tmp_path / "t.xlsx")
    with pytest.raises(InputError, match="row 1,048,576 and column 16,384"):
        Batch(kb, "hydraulics.A_full", tmp_path / "t.xlsx")
