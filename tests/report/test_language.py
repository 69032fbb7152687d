"""Sheets are written in an engineer's notation, and not in that of the specs."""

import io
import re
import textwrap
import zipfile
from html import unescape
from pathlib import Path

import docx
import pytest

import manholekb
from manholekb.compare import compare, report
from manholekb.errors import ManholeError
from manholekb.report import document as doc
from manholekb.report.maths.atoms import GREEK
from manholekb.report.numbers import Numbers
from manholekb.report.remarks import prose, said
from manholekb.report.render import html, pdf, terminal, word
from manholekb.report.sheet import sheet
from manholekb.report.working import Working
from manholekb.sweep import design_table, table_document
from manholekb.tracer import analyse, read_record
from manholekb.tracer import sheet as tracer_sheet

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
MANHOLES = sorted(EXAMPLES.glob("mh-*.yaml"))
CALCULATIONS = sorted(f for f in EXAMPLES.glob("*.yaml") if "\nsymbols:" in f.read_text("utf-8"))
BEND = {"diameter": "1200mm", "water_depth": "1m", "outlet_diameter": "300mm", "flow": "90L/s"}
BEND |= {"inflow_diameter": "300mm", "deflection": "0..90..15deg", "benching": "flat;half;full"}
TABLES = [
    ("zheng2017.Kf", {"s": "1..2..0.5m", "V_o": "0.2;0.5;1 m/s"}),
    ("hydraulics.head_loss", {"K": "0.25..1.5..0.25", "V": "2..10..2ft/s"}),
    ("young1999", BEND),
    ("hec22", BEND),
    ("archer1978", BEND),
    ("saiyudthong2003.K", {}),
    ("padulano2013.full_flow", {}),
]
_ANYWHERE = r"[!=<>]=(?!=)|\bItem \d|\bitem \d|\bBranch \d|(?<![\w-])--[a-z]|\bdeg\b|\d\[[a-z]"
_ID = r"\b(?:[a-z]+\d{2,4}|manhole|hydraulics|inflows)\.[A-Za-z]"
RAW = re.compile(rf"{_ANYWHERE}|{_ID}|\w_\w|\^")
#: Plain text can only write a subscript as `D_o`, and most powers as `x^0.67`.
RAW_IN_TEXT = re.compile(
    rf"{_ANYWHERE}|{_ID}|[a-z]{{4}}_[A-Za-z]{{2}}|_(?:{'|'.join(GREEK)})\b|\b(?:m|ft|s)\^[23]\b"
)


def one_line(document):
    text = terminal.render(document, 1000)
    return " ".join(re.sub(r"(?m)^[ =-]+$", "", text).split())


def raw_notation(document):
    page = re.sub(r"(?s)<style>.*?</style>", "", html.render(document))
    parts = zipfile.ZipFile(io.BytesIO(word.render(document)))
    body = "".join(parts.read(f"word/{name}.xml").decode() for name in ("document", "header1"))
    texts = [(RAW, unescape(re.sub(r"<[^>]*>", " ", marked))) for marked in (page, body)]
    texts.append((RAW_IN_TEXT, one_line(document)))
    return [x[max(m.start() - 40, 0) : m.end() + 20] for raw, x in texts for m in raw.finditer(x)]


def working(file, method, **how):
    comparison = compare(file)
    answer = next(answer for answer in comparison.answers if answer.id == method)
    return Working(answer.applied.outcome, names=comparison.manhole.pipes, **how)


@pytest.fixture
def calculated(write):
    def text(symbols, checks="[]"):
        body = textwrap.indent(textwrap.dedent(symbols).strip(), "  ")
        file = write("c.yaml", f"format: 1\nchecks: {checks}\nsymbols:\n{body}\n")
        return one_line(sheet(manholekb.calculate(file)))

    return text


@pytest.mark.parametrize(
    "raw", ["C_theta", "3 m^3/s", "a != b", "a == b", "Item 1", "Branch 1", "--flag", "hec22.K"]
)
def test_raw_notation_is_caught_in_each_format(raw):
    assert len(raw_notation(doc.Document("t", [doc.Paragraph(f"See {raw} here.")]))) == 3


@pytest.mark.parametrize("file", CALCULATIONS, ids=lambda file: file.stem)
def test_a_calculation_has_no_raw_notation(file):
    assert raw_notation(sheet(manholekb.calculate(file))) == []


@pytest.mark.parametrize("brief", [False, True])
@pytest.mark.parametrize("file", MANHOLES, ids=lambda file: file.stem)
@pytest.mark.sampled
def test_the_working_of_a_manhole_has_no_raw_notation(file, brief):
    comparison = compare(file, extrapolate=True)
    outcomes = [answer.applied.outcome for answer in comparison.answers if answer.computed]
    workings = (Working(one, names=comparison.manhole.pipes, brief=brief) for one in outcomes)
    blocks = [block for one in workings for block in one.blocks()]
    assert blocks
    assert raw_notation(doc.Document("t", blocks)) == []


@pytest.mark.parametrize(("id", "inputs"), TABLES, ids=[id for id, _ in TABLES])
def test_a_table_has_no_raw_notation(kb, id, inputs):
    assert raw_notation(table_document(design_table(kb, id, inputs))) == []


def test_a_tracer_sheet_has_no_raw_notation():
    analysis = analyse(read_record(EXAMPLES / "trace.csv"), order=2)
    assert raw_notation(tracer_sheet(analysis)) == []


def test_every_finding_of_the_built_in_examples_is_said_plainly(kb):
    texts = set()
    for function in map(kb.get, kb):
        for example in function.symbol.examples:
            try:
                findings = function.evaluate(example.given, extrapolate=True).outcome.findings
            except ManholeError:
                continue
            texts |= {doc.plain(said(finding, Numbers("us"))) for finding in findings}
    assert len(texts) > 100
    assert [text for text in texts if RAW_IN_TEXT.search(text)] == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("C_theta is not C_q.", "C_θ is not C_q."),
        ("Up to 0.5 m^3/s, at 45 deg or 100[mm].", "Up to 0.5 m³/s, at 45° or 100 mm."),
        ("where E_ai != E_i and DI <= 1.6", "where E_ai ≠ E_i and DI ≤ 1.6"),
        ("It is (Q_o/sqrt(g*D_o^3)), in ft^2/s.", "It is (Q_o/sqrt(g·D_o³)), in ft²/s."),
        ("(E_a - E_i)^2/(2*g)", "(E_a - E_i)²/(2·g)"),
        ("An access_hole, as by hec22.E_a.", "An access hole, as by the formula for E_a in FHWA"),
    ],
)
def test_prose_is_typeset(kb, text, expected):
    assert doc.plain(prose(text, kb.namespace("hec22"))).startswith(expected)


@pytest.mark.parametrize(
    "text",
    [
        "A pipe, e.g. in run_log.csv or at https://example.org/a_b.",
        "The *first* 3 degrees, at 20 psi, by the site_survey of acme.com.",
        'It is headed "C_theta" [pack a_b]',
    ],
)
def test_prose_that_only_looks_like_notation_is_kept(kb, text):
    assert list(doc.spans(prose(text, kb.namespace("hec22")))) == [text]


def test_an_authors_own_words_stay_as_typed(calculated):
    text = calculated(
        """
        Q_in: {about: from C_theta at 3 m^3/s, value: 2 L/s, notes: keep Q_in != 0}
        y: {expr: 2*Q_in, about: see hec22.K}
        """,
        "[{when: y > 0, about: y_max == 45 deg}]",
    )
    for typed in ("from C_theta at 3 m^3/s", "keep Q_in != 0", "see hec22.K", "y_max == 45 deg"):
        assert typed in text


@pytest.mark.parametrize(
    ("when", "why"),
    [
        ("x < 2", "Since x ≥ 2. Here x = 3."),
        ("x == 0", "Since x is not 0."),
        ("1 < x <= 2", "Since x > 2."),
        ("x > 1 and x > 4", "Since x ≤ 4."),
        ("x < 1 or x > 4", "Since x ≥ 1 and x ≤ 4."),
        ("not x > 1", "Since x > 1."),
        ("x > 4 or x > 2", "Since x > 2."),
        ("floor == flat", "Since floor is half."),
    ],
)
def test_a_formula_is_chosen_for_a_reason_that_is_true(calculated, when, why):
    assert why in calculated(f"""
        x: {{value: 3}}
        floor: {{choices: [flat, half], value: half}}
        y: {{cases: [{{when: {when}, expr: 1}}, {{expr: 2}}]}}
    """)


@pytest.mark.parametrize("fields", ["", "fields: {Q: {unit: L/s}},"])
@pytest.mark.parametrize("names", [("North", "East"), ("MH_3 to 4", "12"), ("P-1", "P-2")])
def test_the_items_of_a_list_go_by_their_names(calculated, fields, names):
    a, b = names
    text = calculated(
        f"""
        pipes: {{{fields} value: [{{name: {a}, Q: 10 L/s}}, {{name: {b}, Q: 30 L/s}}]}}
        twice: {{expr: 2*pipes.Q, unit: L/s}}
        """,
        '["twice < 50[L/s]"]',
    )
    for part in (f"1: {a} 2: {b}", f"= 20 L/s ({a})", f"{b}: 60 L/s", f"FAIL ({b})"):
        assert part in text


def test_a_field_called_name_is_still_a_field(calculated):
    text = calculated("""
        pipes: {value: [{name: north, Q: 10 L/s}, {name: east, Q: 30 L/s}]}
        runs: {value: [{name: 2}, {name: 5}]}
        Q: {expr: sum(pipes.Q where pipes.name == east), unit: L/s}
        n: {expr: sum(runs.name)}
    """)
    assert "= 30 L/s" in text
    assert "= 2 + 5 = 7" in text


def test_names_follow_a_list_into_a_source_and_one_pipe_needs_none():
    for brief in (False, True):
        two, one = (working(EXAMPLES / f"mh-{n}.yaml", "hec22", brief=brief) for n in (7, 12))
        assert "holds for main." in one_line(doc.Document("", two.steps()))
        assert not re.search(r"inflow ?1|Q_1", one_line(doc.Document("", one.steps())))


def test_a_remark_names_only_the_pipe_concerned_and_converts_its_values():
    pipes = [{"name": name, "diameter": "12 in", "flow": "1 cfs"} for name in ("North", "East")]
    pipes[1]["deflection"] = "170 deg"
    manhole = {"format": 1, "diameter": "4 ft", "benching": "flat", "water_depth": "3 ft"}
    comparison = compare(manhole | {"outlet": {"diameter": "18 in"}, "inflows": pipes})
    outcome = next(a for a in comparison.answers if a.id == "hec22").applied.outcome
    texts = [doc.plain(said(f, Numbers("us"), ["North", "East"])) for f in outcome.findings]
    assert any(text.endswith("= 170° for East.") and "North" not in text for text in texts)
    assert any(text.endswith("was not given, and is taken as 0 ft³/s.") for text in texts)


def test_a_brief_working_keeps_each_result_and_fits_two_pages():
    full, brief = (working(EXAMPLES / "mh-12.yaml", "hec22", brief=b) for b in (False, True))
    text = one_line(document := doc.Document("MH-12", brief.steps()))
    results = [b.rights[-1] for b in doc.flat(full.steps()) if getattr(b, "worked", False)]
    assert len(results) > 25
    assert [one for one in map(doc.plain, results) if one not in text] == []
    assert "[Eq. 9.22] C_θ = 4.5·(Q_c/Q_o)·cos(θ_w/2) = 4.5·" in text
    assert "Within the range" not in text
    assert len(re.findall(rb"/Type ?/Page\b", pdf.render(document))) == 2


@pytest.mark.parametrize(
    ("file", "units", "name", "inches"),
    [
        ("three-way-junction-us", None, "letter", (8.5, 11)),
        ("surcharged-bend", "us", "letter", (8.5, 11)),
        ("surcharged-bend", None, "A4", (210 / 25.4, 297 / 25.4)),
    ],
)
def test_the_paper_follows_the_units(file, units, name, inches):
    document = sheet(manholekb.calculate(EXAMPLES / f"{file}.yaml"), units)
    box = re.search(rb"/MediaBox ?\[0 0 ([\d.]+) ([\d.]+)\]", pdf.render(document))
    assert [float(points) / 72 for points in box.groups()] == pytest.approx(inches, abs=0.001)
    page = docx.Document(io.BytesIO(word.render(document))).sections[0]
    assert (page.page_width.inches, page.page_height.inches) == pytest.approx(inches, abs=0.001)
    assert f"size: {name};" in html.render(document)


@pytest.mark.parametrize("name", ["near-plunge", "too-shallow", "head", "half-turn", "free-drop"])
@pytest.mark.sampled
def test_a_manhole_s_sheet_has_no_raw_notation(kb, cases, write, name):
    text = (cases / f"manholes/{name}.yaml").read_text("utf-8")
    free = text.replace(
        "outlet: {diameter: 0.2 m", "outlet: {slope: 0.03, n: 0.013, diameter: 0.2 m"
    )
    document = report.sheet(compare(write("m.yaml", free), kb))
    assert [found for found in raw_notation(document) if "hec22_approx" not in found] == []


def test_a_caution_names_the_pipe_that_it_concerns(kb, cases):
    text = one_line(report.summary(compare(cases / "manholes/near-plunge.yaml", kb)))
    assert "= 0.9056 m, E_ai = 0.9066 m for lateral" in text
