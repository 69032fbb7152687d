"""Tables that once gave a wrong answer in silence, or were refused for the wrong cause."""

import csv
import math
import zipfile

import openpyxl
import pytest

#: 90 L/s in a 450 mm pipe at 1 in 200, with n = 0.013; and Young's K for the 90° bend.
DEPTH, BEND = pytest.approx(0.2107, abs=5e-5), pytest.approx(1.719, abs=5e-4)
NORMAL = "hydraulics.normal_depth"


@pytest.fixture
def batch(run, cases):
    return lambda id, name, *more: run("batch", id, cases / "tables" / name, *more)


def values(ran, key="normal_depth"):
    return [row["values"][key] for row in ran.json["rows"]]


def manning(depth, D, slope):
    """The flow in L/s at this depth."""
    angle = 2 * math.acos(1 - 2 * depth / D)
    area = D**2 / 8 * (angle - math.sin(angle))
    return 1000 * area * (area / (D * angle / 2)) ** (2 / 3) * math.sqrt(slope) / 0.013


@pytest.mark.parametrize(
    ("name", "rows"),
    {
        "fmt_1in.xlsx": 4,
        "unitsrow_odd.xlsx": 1,
        "unitsrow_odd2.xlsx": 1,
        "u_1in.xlsx": 1,
        "slope_1in.xlsx": 1,
        "newline_hdr2.xlsx": 1,
        "vmerge_header.xlsx": 1,
        "subheads.xlsx": 2,
        "full.ods": 4,
        "ids.xlsx": 9,
        "stray_col.xlsx": 200,
        "stray_row.xlsx": 200,
    }.items(),
)
def test_the_usual_pipe(batch, name, rows):
    ran = batch(NORMAL, name, "--json")
    assert (ran.code, values(ran), ran.json["warnings"]) == (0, [DEPTH] * rows, [])


@pytest.mark.parametrize(
    ("name", "rows"), [("vmerge_defl.xlsx", 1), ("defl_deg.csv", 1), ("merged_deflection.xlsx", 3)]
)
def test_the_usual_bend(batch, name, rows):
    assert values(batch("young1999", name, "--json"), "K") == [BEND] * rows


@pytest.mark.parametrize(("name", "rows"), [("crlf_header.xlsx", 1), ("strict.xlsx", 2)])
def test_a_flat_bend(batch, name, rows):
    assert values(batch("hec22", name, "--json"), "K") == [pytest.approx(1.226, abs=5e-4)] * rows


def test_a_formula_that_was_never_calculated_is_no_zero(batch):
    formula, typed = batch("hec22", "uncalculated.xlsx", "--json").json["rows"]
    assert (formula["status"], typed["status"]) == ("bad_input", "ok")
    assert "no saved result" in formula["reason"]


def test_a_second_sheet_is_named(batch):
    assert "'Foul'" in batch(NORMAL, "two_sheets.xlsx").err
    assert "warning" not in batch(NORMAL, "two_sheets.xlsx", "--sheet", "Storm").err


def test_ids_are_as_shown(batch):
    ids = [row[0] for row in csv.reader(batch(NORMAL, "ids.xlsx").out.splitlines())]
    assert ids[1:7] == ["007", "1E5", "1-2", "1.000", "1.010", "MH007"]


def test_notation_in_cells(batch):
    rows = list(csv.DictReader(batch(NORMAL, "cells.xlsx").out.splitlines()))
    failed = [row["Pipe"] for row in rows if row["status"] != "ok"]
    assert failed == ["n/a", "N/A", "-", "TBC", "#N/A", "2x450"]
    others = {'18"': (0.4572, 0.005), "200": (0.45, 200)}
    others |= dict.fromkeys(("1:1,000", "1 in 1,000"), (0.45, 0.001))
    for row in (row for row in rows if row["status"] == "ok"):
        pipe = others.get(row["Pipe"], (0.45, 0.005))
        assert manning(float(row["normal_depth [m]"]), *pipe) == pytest.approx(90)
        assert ("nominal" in row["notes"]) == row["Pipe"].startswith("DN")
        assert row["reason"].startswith("Caution") == (row["Pipe"] == "200")


def test_gradients_that_became_times(batch):
    ran = batch(NORMAL, "time_slope.xlsx", "--json")
    flows = [manning(y, 0.45, 1 / run) for y, run in zip(values(ran), (200, 50, 40), strict=True)]
    assert flows == pytest.approx([90] * 3)
    assert "It is 1 in 200" in ran.json["rows"][0]["notes"][0]


def test_thousands(batch):
    ran = batch(NORMAL, "thou.csv", "--json")
    assert manning(*values(ran), 1.2, 0.005) == pytest.approx(90)
    assert "'1,200' is read as 1200" in ran.json["notes"][0]


def test_results_join_a_copy_of_the_workbook(batch, cases, tmp_path):
    ran = batch(NORMAL, "full.xlsx", "-o", tmp_path / "out.xlsx", "--json")
    # Two of its rows hold formulas that no program has calculated.
    assert ran.json["counts"] == {"ok": 2, "bad_input": 2}
    assert [one["line"] for one in ran.json["passed_through"]] == [11, 13, 14]
    paths = cases / "tables/full.xlsx", tmp_path / "out.xlsx"
    old, new = (openpyxl.load_workbook(path)["Pipes"] for path in paths)
    for cell in (cell for row in old.iter_rows() for cell in row):
        same = new[cell.coordinate]
        assert (same.value, same._style) == (cell.value, cell._style)
    assert (new["G5"].value, new["G8"].value, new["H8"].value) == ("normal_depth [m]", DEPTH, "ok")
    assert (new["G5"].font.b, new["G11"].value) == (True, None)
    with zipfile.ZipFile(paths[0]) as before, zipfile.ZipFile(paths[1]) as after:
        changed = [name for name in before.namelist() if before.read(name) != after.read(name)]
    assert set(changed) <= {"xl/worksheets/sheet2.xml", "[Content_Types].xml"}


@pytest.mark.parametrize("name", ["strict.xlsx", "crlf_header.xlsx", "vmerge_defl.xlsx"])
def test_a_copy_can_be_read_again(batch, run, tmp_path, name):
    first = batch("hec22", name, "--json").json["rows"]
    batch("hec22", name, "-o", tmp_path / "out.xlsx")
    again = list(csv.reader(run("batch", "hec22", tmp_path / "out.xlsx").out.splitlines(True)))
    assert float(again[-1][8]) == pytest.approx(first[-1]["values"]["K"])


@pytest.mark.parametrize("name", ["stray_col.xlsx", "stray_row.xlsx"])
def test_a_stray_border_moves_nothing(batch, tmp_path, name):
    assert batch(NORMAL, name, "-o", tmp_path / "a.xlsx", "-o", tmp_path / "a.csv").code == 0
    assert len((tmp_path / "a.csv").read_text("utf-8").splitlines()) == 201
    assert openpyxl.load_workbook(tmp_path / "a.xlsx").active["F201"].value == DEPTH


def test_what_cannot_be_kept_is_said(batch, run, cases, tmp_path):
    out = tmp_path / "out.xlsx"
    assert "does not keep the styles, formulas" in batch(NORMAL, "full.ods", "-o", out).err
    macros = tmp_path / "in.xlsm"
    macros.write_bytes((cases / "tables/subheads.xlsx").read_bytes())
    with zipfile.ZipFile(macros, "a") as archive:
        archive.writestr("xl/vbaProject.bin", b"")
    assert "does not keep the macros" in run("batch", NORMAL, macros, "-o", out).err
    with zipfile.ZipFile(out) as archive:
        assert "xl/vbaProject.bin" not in archive.namelist()


def test_a_schedule_of_levels(batch, run, write, cases):
    sheet = openpyxl.load_workbook(cases / "tables/schedule_low.xlsx").active
    text = "diameter [mm],benching,outlet_diameter [mm],inflow_diameter [mm],flow [L/s],"
    text += "deflection [deg],water_depth [m],drop [m]\n"
    for _, _, D, floor, D_o, Z_o, D_i, Z_i, Q, turn, level in list(sheet.values)[3:]:
        text += f"{D},{floor},{D_o},{D_i},{Q},{turn},{level - Z_o:.4f},{Z_i - Z_o:.4f}\n"
    by_depths = values(run("batch", "hec22", write("t.csv", text), "--json"), "K")
    ran = batch("hec22", "schedule_low.xlsx", "--json")
    assert (ran.json["counts"], ran.json["unread"]) == ({"ok": 40}, ["MH Ref"])
    assert values(ran, "K") == pytest.approx(by_depths)
    mapped = batch("hec22", "schedule_low.xlsx", "-c", "water_depth=Water Level", "--json").json
    assert all("a level was given for a depth" in row["cautions"][0] for row in mapped["rows"])


def test_a_workbook_shows_levels_to_their_places(run, write, tmp_path):
    given = write("in.csv", "E_a [ft],Z_i [ft]\n3.4612,5012.37\n")
    book = openpyxl.Workbook()
    for row in (["E_a [ft]", "Z_i [ft]"], [3.4612, 5012.37]):
        book.active.append(row)
    book.save(tmp_path / "in.xlsx")
    for table in (given, tmp_path / "in.xlsx"):
        run("batch", "hec22.EGL_a", table, "--to", "ft", "-o", tmp_path / "out.xlsx")
        cell = openpyxl.load_workbook(tmp_path / "out.xlsx").active["C2"]
        assert (cell.value, cell.number_format) == (pytest.approx(5015.8312), "0.00")
    assert ",5015.83," in run("batch", "hec22.EGL_a", given, "--to", "ft", "--digits", "3").out


@pytest.mark.parametrize(
    ("row", "status"),
    [
        ("Total,180,900,0.01,0.026", None),
        ("Network A total,180,,,", None),
        ("Checked by:,AB,,,", None),
        ("Phase 2,,,,", None),
        ("MH 9,,,,", "missing_input"),
        ("S9,,,,", "missing_input"),
        ("Outfall,TBC,,,", "bad_input"),
        ("Max flow,90,450,,", "missing_input"),
        ("Source Rd,tbc,tbc,tbc,tbc", "bad_input"),
        ("Max flow,90,450,0.005,0.013", "ok"),
        ("Total flow,90,450,0.005,0.013", "ok"),
    ],
)
def test_a_row_of_data_is_never_taken_for_a_note(run, write, row, status):
    text = f"Pipe,Q [L/s],D [mm],slope,n\nMH 1,90,450,0.005,0.013\n{row}\n"
    rows = run("batch", NORMAL, write("t.csv", text), "--json").json["rows"]
    assert [one["status"] for one in rows] == ["ok", *filter(None, [status])]


PIPE = "Pipe,Q (l/s),D (mm),slope,n\n1,90,450,0.005,0.013\n"


@pytest.mark.parametrize(
    "text",
    [
        "1,2,3,4,5\n" + PIPE,
        "Project:,Mill Lane,Status:,Draft,(P01)\n" + PIPE,
        "Units,m\n" + PIPE,
        PIPE.replace("n\n", "n\n(1),(2),(3),(4),(5)\n"),
        PIPE.replace("n\n", "n\n1,2,3,4,5\n"),
        PIPE.replace("Pipe", "Kind,Pipe").replace("\n1", "\nTotal,P1"),
        PIPE.replace("slope", "slope (in/ft)").replace("0.005", "3/50"),
        PIPE.replace("slope", "slope (in/100ft)").replace("0.005", "6"),
    ],
)
def test_one_pipe_among_distractions(run, write, text):
    assert values(run("batch", NORMAL, write("t.csv", text), "--json")) == [DEPTH]


def test_a_fraction_is_in_the_unit_of_its_column(run, write):
    table = write("t.csv", PIPE.replace("slope", "slope (in/ft)").replace("0.005", "1/16"))
    assert manning(*values(run("batch", NORMAL, table, "--json")), 0.45, 1 / 192) == pytest.approx(
        90
    )


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (PIPE.replace("slope", "slope (%)").replace("0.005", "1/10"), "'1/10' is ambiguous"),
        (PIPE.replace("450", "300/375"), "holds two numbers"),
        ("Pipe;Q (l/s);D (mm);slope;n\n1.1;1.250;900;1:200;1/77\n", "'1.250' is ambiguous"),
        (PIPE.replace("Pipe,Q", "Flow (l/s),q"), "both give Q"),
        (PIPE.replace("Pipe", "Pipe dia (mm)"), "D is read from 'D (mm)', and not from 'Pipe dia"),
        (",Capacity,Pipe,,\n" + PIPE, "Capacity Q (l/s) as Q"),
    ],
)
def test_what_could_be_misread_is_said(run, write, text, said):
    assert said in run("batch", NORMAL, write("t.csv", text)).err


def manhole(more):
    cells = {"MH": "MH1", "MH Dia (mm)": 1200, "Benching": "flat", "Water depth (m)": 0.8}
    cells |= {"Outlet dia (mm)": 300, "Inlet dia (mm)": 300, "Inlet flow (l/s)": 90} | more
    return f"{','.join(cells)}\n{','.join(map(str, cells.values()))}\n"


@pytest.mark.parametrize(
    ("more", "slot"),
    [
        ({"θ": "90°"}, "inflow1_deflection"),
        ({"Swing deg": 90}, "inflow1_deflection"),
        ({"Def.": 90}, "inflow1_deflection"),
        ({"Lateral dia (mm)": 225, "Lateral flow (l/s)": 60}, "inflow2_diameter"),
        ({"Outlet IL (m)": 10, "CL (m)": 13, "Upstream invert (m)": 11}, "inflow1_invert"),
    ],
)
def test_a_column_of_a_schedule_that_looks_meant_stops_the_run(run, write, more, slot):
    ran = run("batch", "hec22", write("t.csv", manhole(more)))
    assert (ran.code, f"looks meant for {slot}" in ran.err) == (2, True)


@pytest.mark.parametrize(
    "more",
    [
        {"Cover level": 12.4},
        {"Backdrop": "No"},
        {"Cover shape": "square"},
        {"Invert Out (m)": 10, "Invert In (m)": 10},
    ],
)
def test_other_columns_of_a_schedule_leave_a_straight_run_alone(run, write, more):
    ran = run("batch", "hec22", write("t.csv", manhole(more)), "--json")
    assert values(ran, "K") == [pytest.approx(0.6)]


def test_a_manhole_with_a_row_for_each_pipe_gets_a_warning(run, write):
    text = manhole({})
    ran = run("batch", "hec22", write("t.csv", text + text.splitlines()[1]))
    assert "'MH1' names two rows running" in ran.err


def test_a_first_row_whose_id_spells_a_unit(run, cases, write):
    # K V² / 2g is 0.05097 m for each unit of K at 1 m/s, and four times that at 2 m/s.
    table = cases / "verdicts/first-row.csv"
    ran = run("batch", "hydraulics.head_loss", table, "V=1m/s", "--json")
    assert values(ran, "head_loss") == pytest.approx([0.05097, 0.10194], abs=1e-5)
    table = write("t.csv", table.read_text("utf-8").replace("K", "V [m/s]"))
    ran = run("batch", "hydraulics.head_loss", table, "K=1", "--json")
    assert values(ran, "head_loss") == pytest.approx([0.05097, 0.20387], abs=1e-5)


@pytest.mark.parametrize("above", ["n,0.015\n\n", "Pipe,Q (l/s)\n7,120\n\n", "2,80,450,0.005\n"])
def test_values_above_the_header_are_named(run, write, above):
    ran = run("batch", NORMAL, write("t.csv", above + PIPE), "--json")
    assert values(ran) == [DEPTH]
    assert "nothing above the header is read" in ran.json["warnings"][0]


@pytest.mark.parametrize("size", ["450/2", "2/450", "12/15", "9/2"])
def test_two_pipes_or_two_sizes_are_no_fraction(run, write, size):
    assert (
        "holds two numbers" in run("batch", NORMAL, write("t.csv", PIPE.replace("450", size))).err
    )
