"""Whatever a network's file, tables or workbook hold is used, refused or listed."""

import math
import random
import warnings

import openpyxl
import pytest
import xlwt
import yaml
from pytest import approx

from manholekb import InputError
from manholekb.network import grade_line

#: A 300 mm pipe at 1 in 200 carries this when just full, by Manning's equation with n = 0.013.
CAPACITY = approx(math.pi * 0.3**2 / 4 * 0.075 ** (2 / 3) * math.sqrt(1 / 200) / 0.013)
SHEETS = {
    "manholes": [["id", "rim [m]", "surface_flow [L/s]"], ["A", 13, 50]],
    "pipes": [
        ["from", "to", "diameter [mm]", "length [m]", "US IL [m]", "DS IL [m]", "n"],
        ["A", "O", 300, 40, 10.6, 10.4, 0.013],
    ],
    "outfalls": [["id"], ["O"]],
}
#: The rim of A is 2.4 m above its invert, and 50 L/s in its pipe is not so slow.
FAILS_AT_A, FAILS_IN_THE_PIPE = "freeboard >= 3[m]", "velocity <= 0.1[m/s]"
NETWORK = {
    "defaults": {"pipes": {"n": 0.013}},
    "outfalls": [{"id": "O"}],
    "manholes": [{"id": "A", "rim": "13 m", "surface_flow": "50 L/s"}],
    "pipes": "pipes.csv",
}
PIPES = "from,to,diameter [mm],length [m],US IL [m],DS IL [m]\nA,O,300,40,10.600,10.400\n"


@pytest.fixture
def read(kb):
    """A network's results as JSON, which holds its warnings."""

    def results(source):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return grade_line(source, kb).as_json()

    return results


@pytest.fixture
def workbook(tmp_path):
    def save(sheets, change=lambda book: None):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in (SHEETS | sheets).items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        change(book)
        book.save(tmp_path / "net.xlsx")
        return tmp_path / "net.xlsx"

    return save


@pytest.fixture
def with_pipes(read, saved, write):
    def results(text, **keys):
        write("pipes.csv", text)
        return read(saved(NETWORK | keys))

    return results


@pytest.fixture
def over_geometry(read, saved, write, cases):
    """The drawing of MH1, MH2 and HW, with a table of manholes or with other keys."""
    write("s.xml", (cases / "verdicts/row-dropped/s.xml").read_text("utf-8"))

    def results(manholes="id,surface_flow [L/s]\nMH1,40\nMH2,30\n", **keys):
        write("f.csv", manholes)
        network = {"geometry": "s.xml", "defaults": NETWORK["defaults"], "manholes": "f.csv"}
        return read(saved(network | keys))

    return results


def with_column(heading, cell):
    header, row = PIPES.splitlines()
    return f"{header},{heading}\n{row},{cell}\n"


def warned(results):
    return "\n".join(results["warnings"])


# The sheet of checks.


def test_checks_under_a_singular_heading(read, cases):
    results = read(cases / "verdicts/checks-heading.xlsx")
    assert [row["id"] for row in results["manholes"] if not row["passed"]] == ["MH2", "MH3"]


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("checks", [["Manhole checks", "Pipe checks"], [FAILS_AT_A, FAILS_IN_THE_PIPE]]),
        ("checks", [["MH", "Checks on pipes:"], [FAILS_AT_A, FAILS_IN_THE_PIPE]]),
        ("checks", [["Title"], [], ["manholes"], [FAILS_AT_A], [], ["pipes"], [FAILS_IN_THE_PIPE]]),
        ("checks", [["pipes", "manholes", "manholes"], [FAILS_IN_THE_PIPE, None, FAILS_AT_A]]),
        ("Design checks", [["manholes", "pipes"], [FAILS_AT_A, FAILS_IN_THE_PIPE]]),
        ("Criteria", [["manholes", "pipes"], [FAILS_AT_A, FAILS_IN_THE_PIPE]]),
        ("cheks", [["manholes", "pipes"], [FAILS_AT_A, FAILS_IN_THE_PIPE]]),
    ],
)
def test_every_check_on_a_sheet_is_made(read, workbook, name, rows):
    results = read(workbook({name: rows}))
    assert (results["manholes"][0]["passed"], results["pipes"][0]["passed"]) == (False, False)
    assert (len(results["checks"]), results["warnings"]) == (2, [])


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([["Structures", "pipes"], [FAILS_AT_A]], r"\[checks\]:2: 'freeboard.*looks like a check"),
        ([["pipes"], [None, FAILS_AT_A]], r"\[checks\]:2: 'freeboard.*looks like a check"),
        ([[FAILS_AT_A], ["manholes"]], r"\[checks\]:1: 'freeboard.*looks like a check"),
        ([["manholes"], [], ["freebord > 1[m]"]], r"\[checks\]:3:1: .*cannot name 'freebord'"),
        ([["Rules"], ["none"]], "head its columns 'manholes' and 'pipes'"),
    ],
)
def test_a_check_that_cannot_be_made_is_refused(read, workbook, rows, message):
    with pytest.raises(InputError, match=message):
        read(workbook({"checks": rows}))


def test_the_rest_of_a_sheet_of_checks_is_listed(read, workbook):
    results = read(workbook({"checks": [["manholes", "Why"], [FAILS_AT_A, "Clause 4"]]}))
    assert "2 ('Clause 4')" in warned(results)


# Sheets.


def test_a_checkers_own_form_is_listed_and_not_read(read, workbook):
    results = read(workbook({"Check sheet": [["Manhole", "Cover"], ["A", "cover > 1.2 m"]]}))
    assert (results["checks"], "and not 'Check sheet'" in warned(results)) == ([], True)


def test_an_empty_file_is_no_workbook(read, write):
    with pytest.raises(InputError, match="it holds no sheets"):
        read(write("net.xlsx", ""))


def test_two_sheets_for_one_kind(read, workbook):
    with pytest.raises(InputError, match="'pipes' and 'Pipes ' both hold the pipes"):
        read(workbook({"Pipes ": SHEETS["pipes"]}))


def test_the_other_sheets_of_a_workbook_that_a_file_names(read, workbook, saved):
    workbook({"pipes 2": SHEETS["pipes"], "checks": [["manholes"], [FAILS_AT_A]]})
    results = read(saved(NETWORK | {"pipes": "net.xlsx", "manholes": "net.xlsx"}))
    assert "not read: 'outfalls', 'pipes 2', 'checks'. With a network file" in warned(results)


def test_hidden_rows_and_columns(read, workbook):
    def hide(book):
        book["manholes"].row_dimensions[2].hidden = True
        book["pipes"].column_dimensions["G"].hidden = True

    text = warned(read(workbook({}, hide)))
    assert "[manholes]: what is hidden is read too: line 2;" in text
    assert "[pipes]: what is hidden is read too: column 'n';" in text


def test_hidden_rows_and_columns_of_an_old_workbook(read, tmp_path):
    book = xlwt.Workbook()
    for name, rows in SHEETS.items():
        sheet = book.add_sheet(name)
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                sheet.write(row, column, cell)
    book.get_sheet("pipes").row(1).hidden = book.get_sheet("pipes").col(6).hidden = True
    book.save(tmp_path / "net.xls")
    assert "hidden is read too: line 2 and column 'n';" in warned(read(tmp_path / "net.xls"))


# Columns.


def test_every_unused_column_is_named(read, cases):
    text = warned(read(cases / "verdicts/wide.yaml"))
    names = [*(f"ATTR{n}" for n in range(1, 14)), "NUM_PIPES"]
    assert [name for name in names if f"'{name}'" not in text] == []


def test_very_many_unused_columns_are_counted(with_pipes):
    results = with_pipes(with_column(",".join(f"ATTR{n}" for n in range(70)), "x," * 69 + "x"))
    assert "'ATTR59' and 10 more" in warned(results)


@pytest.mark.parametrize(
    ("heading", "cell", "warning"),
    [
        ("", "2", "not used: column 7 (no heading)"),
        ("Defl. (deg)", "90", "If 'Defl. (deg)' holds the deflection, head it 'deflection'"),
        ("US MH", "B", "not used: 'US MH'"),
    ],
)
def test_a_column_that_is_not_used(with_pipes, heading, cell, warning):
    assert warning in warned(with_pipes(with_column(heading, cell)))


def test_a_column_that_is_known_by_part_of_its_heading(with_pipes):
    results = with_pipes(",,,,,,Capacity\n" + with_column("Q [L/s]", "68"))
    assert "'Capacity Q [L/s]' as flow" in " ".join(results["notes"])


def test_an_empty_column_needs_no_warning(with_pipes):
    assert with_pipes(with_column("Remarks", ""))["warnings"] == []


@pytest.mark.parametrize("heading", ["Dia [mm]", "Size (in)", "diameter [in]"])
def test_two_columns_for_one_quantity(with_pipes, heading):
    with pytest.raises(InputError, match="both give diameter"):
        with_pipes(with_column(heading, "375"))


def test_a_heading_in_capitals_with_a_separator(with_pipes):
    rough, smooth = (with_pipes(with_column("K_S [mm]", k_s)) for k_s in (1.5, 0.06))
    assert rough["pipes"][0]["capacity"] < smooth["pipes"][0]["capacity"]


def test_twin_pipes_are_not_half_a_pipe(read, cases):
    with pytest.raises(InputError, match=r"pipes.csv:3: .*'450/2' holds two numbers"):
        read(cases / "verdicts/twin-pipe/estate.yaml")


# Rows.


def test_a_row_that_reads_as_a_total(read, cases):
    with pytest.raises(InputError, match=r"f.csv:3: 'MH2 total' reads as a total"):
        read(cases / "verdicts/row-dropped/estate.yaml")


def test_rows_that_are_passed_over_are_listed(over_geometry):
    rows = "Phase one works,\nMH1,40\nMH2,30\nMH2 total,70\nTotal,70\n"
    results = over_geometry("id,surface_flow [L/s]\n" + rows)
    assert [pipe["flow"] for pipe in results["pipes"]] == approx([0.04, 0.07])
    assert "values are not used: line 5 ('MH2 total, 70')" in warned(results)
    assert "lines 2 ('Phase one works'), 6 ('Total, 70')" in " ".join(results["notes"])


def test_a_row_above_the_header(over_geometry):
    with pytest.raises(InputError, match=r"f.csv:1: the row of 'MH2' is above the header"):
        over_geometry("MH2,30\nid,surface_flow [L/s]\nMH1,40\n")


@pytest.mark.parametrize(
    "above", ["ks:,0.6 mm\n\n", "Pipe,Dia [mm]\nP9,450\n\n", "B,O,300,40,10.6,10.4\n"]
)
def test_values_above_the_header(with_pipes, above):
    assert "nothing above the header is read" in warned(with_pipes(above + PIPES))


def test_a_title_needs_no_warning(with_pipes):
    assert with_pipes("Mill Lane\nJob,1234,Ref,7\n\n" + PIPES)["warnings"] == []


def test_a_second_table_below_the_first(read, workbook):
    rows = [*SHEETS["manholes"], [], ["id", "tailwater [m]"], ["O", 12.9]]
    with pytest.raises(InputError, match=r"\[manholes\]:4"):
        read(workbook({"manholes": rows}))


def test_a_second_table_beside_and_below_the_first(read, workbook):
    rows = [*SHEETS["outfalls"], [None, None, "tailwater [m]"], [None, None, 12.9]]
    with pytest.raises(InputError, match=r"\[outfalls\]:4"):
        read(workbook({"outfalls": rows}))


def test_an_id_that_spells_a_unit(with_pipes, write):
    write("out.csv", "id,tailwater [m]\npond,\n")
    results = with_pipes(PIPES.replace(",O,", ",pond,"), outfalls="out.csv")
    assert results["pipes"][0]["id"] == "A-pond"


# Geometry, defaults and lists.


@pytest.mark.parametrize(
    "keys",
    [
        {"manholes": "id,surface_flow [L/s]\nMH1,40\nMH1,30\n"},
        {"pipes": [{"id": "P2", "n": 0.015}, {"id": "P2", "barrels": 2}]},
    ],
)
def test_an_id_that_is_repeated_over_a_geometry(over_geometry, keys):
    with pytest.raises(InputError, match=r"already used at .*; put all its values on one row"):
        over_geometry(**keys)


def test_what_a_structure_loses_as_an_outfall_is_listed(over_geometry):
    keys = {"outfalls": [{"id": "MH2"}], "leave_out": ["P2"]}
    notes = " ".join(over_geometry("id,surface_flow [L/s]\nMH1,40\n", **keys)["notes"])
    assert "taken as outfalls, so what the geometry gives for their" in notes


@pytest.mark.parametrize("keys", [{"leave_out": ["Old"]}, {"pipes": [{"id": "Old", "n": 0.015}]}])
def test_a_file_may_still_name_a_pipe_that_is_abandoned(read, cases, keys):
    network = yaml.safe_load((cases / "verdicts/lx-abandoned.yaml").read_text("utf-8"))
    results = read(network | {"geometry": cases / "verdicts/lx-abandoned.xml"} | keys)
    assert [pipe["id"] for pipe in results["pipes"]] == ["P1", "P2"]


def test_a_node_that_swmm_floods_does_not_pass_as_an_outfall(read, cases, write):
    # Under kinematic routing, all that the small pipe from B cannot carry floods there.
    pytest.importorskip("swmm.toolkit")
    model = (cases / "verdicts/sw-kinwave-overload.inp").read_text("utf-8")
    model = model.replace("P1 CIRCULAR 0.45", "P1 CIRCULAR 0.9")
    network = {
        "geometry": write("model.inp", model),
        "leave_out": ["P2"],
        "outfalls": [{"id": "B"}],
    }
    results = read(network)
    assert ([row["passed"] for row in results["manholes"]], results["passed"]) == ([True], False)


def test_a_default_that_no_row_takes(with_pipes):
    notes = with_pipes(with_column("n", "0.015"))["notes"]
    assert notes == ["No pipe takes the default n, as each has its own value."]
    assert with_pipes(PIPES)["notes"] == []


def test_how_a_value_in_a_list_was_read_is_told(read, example):
    example["pipes"][0]["diameter"] = "DN450"
    assert "'DN450' is a nominal size" in warned(read(example))


# Stated slopes.


def test_a_gradient_that_its_inverts_contradict(read, cases):
    # 57.100 m less 56.300 m is 0.8 m, and 45 m over that is 56.
    with pytest.raises(InputError, match=r"csv:2: pipe '1.000': .* 1 in 150 .* 1 in 56 "):
        read(cases / "verdicts/gradient-typo.yaml")


SLOPES = [
    ("Gradient (1 in X)", "200", "150"),
    ("Gradient", "1:200", "1:150"),
    ("Gradient", "1/200", "1/250"),
    ("Gradient", "200", "150"),
    ("Slope (%)", "0.50", "0.60"),
    ("Slope (%)", "-0.50", "-0.60"),
    ("Slope (%)", "0.5", "0.0"),
    ("Grade", "0.5%", "5%"),
    ("Slope", "0.5", "0.7"),
    ("Slope (m/m)", "0.005", "0.05"),
    ("Pipe slope [‰]", "5.0", "4.0"),
]


@pytest.mark.parametrize(("heading", "right", "wrong"), SLOPES)
def test_a_slope_in_any_form_is_compared(with_pipes, heading, right, wrong):
    results = with_pipes(with_column(heading, right))
    assert (results["pipes"][0]["capacity"], results["warnings"]) == (CAPACITY, [])
    with pytest.raises(InputError, match=r"its inverts and length give 1 in 200 \(0.5%\)"):
        with_pipes(with_column(heading, wrong))


def test_the_inverts_govern(with_pipes):
    assert with_pipes(with_column("Gradient (1 in)", "195"))["pipes"][0]["capacity"] == CAPACITY


def test_both_of_two_columns_of_slopes_are_compared(with_pipes):
    assert with_pipes(with_column("Slope (%),Slope (1:X)", "0.50,200"))["warnings"] == []
    with pytest.raises(InputError, match=r"'Slope \(1:X\)' gives 1 in 100"):
        with_pipes(with_column("Slope (%),Slope (1:X)", "0.50,100"))


def test_inverts_that_are_swapped(with_pipes):
    swapped = with_column("Slope (%)", "0.50").replace("10.600,10.400", "10.400,10.600")
    with pytest.raises(InputError, match=r"give 1 in 200 \(0.5%\) uphill"):
        with_pipes(swapped)
    assert with_pipes(swapped.replace("0.50", "-0.50"))["pipes"][0]["regime"] == "adverse"


def test_the_rounding_of_inverts_is_as_they_were_typed(with_pipes):
    # At 1 in 150 the pipe falls by 267 mm, which inverts to the nearest 100 mm may show as 200.
    table = with_column("Gradient", "1:150")
    assert with_pipes(table.replace("10.600,10.400", "10.6,10.4"))["warnings"] == []
    with pytest.raises(InputError, match="1 in 150"):
        with_pipes(table.replace("10.600,10.400", "10.60,10.40"))


def test_a_slope_in_a_list_with_a_length_from_coordinates(read):
    pipe = {"from": "A", "to": "O", "diameter": "300 mm"}
    pipe |= {"upstream_invert": "10.600 m", "downstream_invert": "10.400 m"}
    network = NETWORK | {"outfalls": [{"id": "O", "x": "24.0 m", "y": "32.0 m"}]}
    network["manholes"] = [NETWORK["manholes"][0] | {"x": "0.0 m", "y": "0.0 m"}]
    results = read(network | {"pipes": [pipe | {"slope": "1 in 200"}]})
    assert results["pipes"][0]["capacity"] == CAPACITY
    with pytest.raises(InputError, match=r"its slope gives 1 in 100 \(1%\), but .* 1 in 200"):
        read(network | {"pipes": [pipe | {"slope": "1.0%"}]})
    with pytest.raises(InputError, match="'slope' cannot have a default"):
        read(network | {"pipes": [pipe], "defaults": {"pipes": {"n": 0.013, "slope": 0.005}}})


def test_a_slope_over_a_geometry(over_geometry, write):
    # P1 falls by 0.27 m in 35 m, which is 1 in 130, and P2 by 0.25 m in 42.4 m, or 1 in 170.
    write("p.csv", "id,gradient (1 in)\nP2,170\nP1,230\n")
    with pytest.raises(InputError, match=r"^\S*p.csv:3: pipe 'P1'.* 1 in 230 .* 1 in 130 "):
        over_geometry(pipes="p.csv")


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ("A,O,300,0,10.6,10.4,0.5%", "a pipe has a length"),
        ("A,O,300,,10.6,10.4,0.5%", "it has no length"),
        ("A,O,300,40,10.6,,0.5%", "it has no downstream_invert"),
        ("A,X,300,40,10.6,10.4,0.5%", "it runs to 'X'"),
    ],
)
def test_a_slope_adds_nothing_to_another_fault(with_pipes, row, fault):
    with pytest.raises(InputError, match=fault) as raised:
        with_pipes(with_column("Slope", "").splitlines()[0] + f"\n{row}\n")
    assert "Slope" not in str(raised.value)


def test_a_slope_that_cannot_be_read_is_listed(with_pipes):
    assert "as a slope on line 2 ('varies')" in warned(with_pipes(with_column("Slope", "varies")))
    assert "not compared with the inverts" in warned(with_pipes(with_column("Slope (deg)", "0.3")))


def chain(count, pipe_of):
    """The table of a run of pipes from M0 to O, and its manholes."""
    ends = [*(f"M{n}" for n in range(count)), "O"]
    rows = [f"{ends[n]},{ends[n + 1]},300,0,{pipe_of(n)}\n" for n in range(count)]
    header = "from,to,dia [mm],deflection [deg],length [m],US IL [m],DS IL [m],Grade\n"
    manholes = [{"id": id, "rim": "140 m", "surface_flow": "1 L/s"} for id in ends[:-1]]
    return header + "".join(rows), manholes


def test_a_grade_that_is_no_slope(with_pipes):
    table, manholes = chain(3, lambda n: f"40,{10.6 - n / 5:.3f},{10.4 - n / 5:.3f},120")
    assert "matches the inverts of no pipe" in warned(with_pipes(table, manholes=manholes))


@pytest.mark.parametrize("form", ["1:{run:.0f}", "{percent:.2f}%", "{percent:.1f}", "{slope:.4f}"])
def test_ordinary_schedules_are_not_refused(with_pipes, form):
    """Slopes between faces or centres, beside lengths of either kind, and all of them rounded."""
    chance = random.Random(form)

    def pipe_of(_):
        centres, slope = chance.uniform(3, 120), 1 / chance.uniform(8, 600)
        run, length = (centres - chance.choice([0, 1.2, 1.8]) for _ in range(2))
        lower, places = chance.uniform(10, 11), chance.choice([2, 3])
        inverts = f"{lower + slope * run:.{places}f},{lower:.{places}f}"
        typed = form.format(run=1 / slope, percent=100 * slope, slope=slope)
        return f"{length:.{chance.choice([0, 1, 2])}f},{inverts},{typed}"

    table, manholes = chain(150, pipe_of)
    assert with_pipes(table, manholes=manholes)["warnings"] == []
