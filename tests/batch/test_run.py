import csv
import datetime
import math
from pathlib import Path

import openpyxl
import pytest

from manholekb.batch import Batch

MANHOLES = Path(__file__).parents[2] / "docs/examples/manholes.csv"


def Kf(s, V):
    """Zheng et al. (2017), Eq. 4."""
    return 0.25 + 2 * 9.81 * s / V**2


@pytest.fixture
def batch(run, write, tmp_path):
    def command(id, text, *more):
        out = tmp_path / "out.csv"
        ran = run("batch", id, write("in.csv", text), "-o", out, *more)
        if out.exists():
            ran.rows = list(csv.DictReader(out.read_text("utf-8-sig").splitlines()))
        return ran

    return command


def test_each_row_is_kept_and_gets_its_own_answer(batch):
    text = """
        id,s [m],V_o (ft/s)
        007,1.50,4
        =1+1,150 cm,1.2 m/s

        c,-1,4
        d,2,0.1
        e,abc,4
        f,,4
        g,1,5,4
        """
    ran = batch("zheng2017.Kf", text)
    assert ran.code == 1
    assert [row["status"] for row in ran.rows] == [
        *("ok", "ok", "impossible", "out_of_range", "bad_input", "missing_input", "bad_input")
    ]
    first, second, *failed = ran.rows
    assert (first["id"], first["s [m]"], second["id"]) == ("007", "1.50", "'=1+1")
    assert float(first["Kf"]) == pytest.approx(Kf(1.5, 1.2192))
    assert float(second["Kf"]) == pytest.approx(20.6875)
    assert "Zheng et al. (2017), Eq. 4" in first["citation"]
    assert all(row["reason"] and not row["Kf"] and not row["citation"] for row in failed)
    assert "in.csv:7: bad_input: column 's [m]'" in ran.err


def test_extrapolated_rows_are_marked(batch):
    ran = batch("zheng2017.Kf", "s [m]\n2\n", "V_o=0.1m/s", "--extrapolate")
    assert (ran.code, ran.rows[0]["status"]) == (0, "extrapolated")
    assert float(ran.rows[0]["Kf"]) == pytest.approx(Kf(2, 0.1))
    assert "21.6" in ran.rows[0]["reason"]


def test_constants_mappings_and_the_unit_of_the_result(batch):
    more = ["K=0.5", "--column", "V=Speed [m/s]", "--to", "mm"]
    ran = batch("hydraulics.head_loss", "Speed,status\n2,built\n", *more)
    assert float(ran.rows[0]["head_loss [mm]"]) == pytest.approx(500 * 4 / 19.62)
    assert (ran.rows[0]["status"], ran.rows[0]["status_2"]) == ("built", "ok")


def test_an_intermediate_is_read_only_where_it_cannot_be_computed(batch):
    assert float(batch("zheng2017.Kf", "D\n3\n").rows[0]["Kf"]) == 18.25
    ran = batch("zheng2017.Kf", "s [m],V_o [m/s],D [mm]\n1.5,1.2,300\n")
    assert float(ran.rows[0]["Kf"]) == pytest.approx(20.6875)
    assert "'D [mm]' is not read" in ran.err


@pytest.mark.parametrize(
    ("id", "text", "more", "message"),
    [
        ("zheng2017.Kf", "s [m],speed\n1,2\n", [], "no column for V_o [m/s]"),
        ("zheng2017.Kf", "s,V_o [m/s]\n1,2\n", [], "column 's' needs a unit"),
        ("zheng2017.Kf", "s [s],V_o [m/s]\n1,2\n", [], "is a time, not a length"),
        ("zheng2017.Kf", "s [m],V_o [m/s]\n", [], "no rows"),
        ("zheng2017.Kf", "s [m],V_o [m/s]\n1,2\n", ["s=1m"], "as a value and in column"),
        ("zheng2017.Kf", "s [m],V_o [m/s]\n1,2\n", ["x=1m"], "no input 'x'"),
        ("zheng2017.Kf", "s [m],V_o [m/s]\n1,2\n", ["--to", "m"], "cannot be given in m"),
        ("zheng2017.Kf", "s [m],v [m/s]\n1,2\n", ["-c", "V_o=w"], "no column 'w'"),
        ("padulano2013.Q", "h [m],D [m],L [m]\n1,0.1,1\n", ["D=1m"], "D is given as a value"),
        ("young199", "a\n1\n", [], "did you mean 'young1999'"),
        ("young1999", "diameter [m]\n1\n", [], "inflow1_flow"),
    ],
)
def test_a_fault_of_the_whole_table_writes_nothing(batch, id, text, more, message):
    ran = batch(id, text, *more)
    assert (ran.code, hasattr(ran, "rows")) == (2, False)
    assert message in ran.err


def test_the_input_is_never_overwritten(run, write):
    path = write("in.csv", "D\n3\n")
    assert run("batch", "zheng2017.Kf", path, "-o", path).code == 2
    assert path.read_text() == "D\n3\n"


def test_the_output_follows_the_habits_of_the_input(run, tmp_path):
    (tmp_path / "in.csv").write_bytes("Café\n\ns;V_o\nm;m/s\n1,5;1,2\n".encode("cp1252"))
    run("batch", "zheng2017.Kf", tmp_path / "in.csv", "-o", tmp_path / "out.csv")
    lines = (tmp_path / "out.csv").read_text("utf-8-sig").splitlines()
    assert [line[:21] for line in lines] == [
        *("Café", "", "s;V_o;Kf;status;reaso", "m;m/s", '1,5;1,2;20,6875;ok;;"')
    ]


@pytest.mark.parametrize(
    ("name", "encoding", "word"),
    [
        ("rue du Café", "cp1252", "Café"),
        ("Люк 7", "cp1251", "Ëþê"),
        ("Łódź", "cp1250", "£ódŸ"),
        ("Café", "utf-8", None),
        ("45° bend", "cp1252", None),
    ],
)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_letters_from_a_guessed_code_page_are_shown(run, tmp_path, name, encoding, word, end):
    (tmp_path / "in.csv").write_bytes(end.join(["id,D", "a,3", f"{name},4"]).encode(encoding))
    ran = run("batch", "zheng2017.Kf", tmp_path / "in.csv")
    assert ran.code == 0
    assert ("save the file as UTF-8" in ran.err) == bool(word)
    assert (
        not word or f"in.csv:3: not UTF-8, so read as Western European, giving '{word}'" in ran.err
    )


def test_a_workbook_keeps_its_kinds_of_cell(run, tmp_path):
    book = openpyxl.Workbook()
    for row in (["id", "s [m]", "V_o [m/s]"], ["007", 1.5, 1.2]):
        book.active.append(row)
    book.save(tmp_path / "in.xlsx")
    run("batch", "zheng2017.Kf", tmp_path / "in.xlsx", "-o", tmp_path / "out.xlsx")
    row = list(openpyxl.load_workbook(tmp_path / "out.xlsx").active.values)[1]
    assert row[:5] == ("007", 1.5, 1.2, pytest.approx(20.6875), "ok")


def test_a_method_with_one_or_two_inflows(run):
    data = run("batch", "archer1978", MANHOLES, "--to", "mm", "--json").json
    bend, junction, _ = data["rows"]
    # Halfway between the 0.5 and 0.95 that the source gives at 30 and 60 deg.
    velocity = 0.09 / (math.pi * 0.15**2)
    assert bend["values"]["K"] == bend["values"]["inflow1_K"] == pytest.approx(0.725)
    assert bend["values"]["head_loss"] == pytest.approx(725 * velocity**2 / 19.62)
    assert bend["values"]["inflow2_K"] is None
    assert (junction["line"], junction["status"]) == (3, "not_applicable")
    assert (data["failed"], data["units"]["head_loss"]) == (1, "mm")


@pytest.mark.parametrize(
    "flow", ["flow", "Inflow 1 Flow", "inflows.1.flow", "FLOW_1", "inflow_flow"]
)
def test_names_for_the_columns_of_an_inflow(batch, flow):
    fixed = ["diameter=1.2m", "water_depth=1m", "outlet_diameter=.3m", "inflow_diameter=.3m"]
    ran = batch("archer1978", f"{flow} [L/s],deflection [°],depth [m]\n90,30,4\n", *fixed)
    assert float(ran.rows[0]["K"]) == 0.5


def test_rows_agree_with_single_calls_whatever_their_neighbours(kb, write, monkeypatch):
    monkeypatch.setattr("manholekb.batch.run.CHUNK_CELLS", 1)
    cases = [(depth, Q1, Q2) for depth in (0.5, 0.9, 1.5) for Q1, Q2 in ((60, 0), (0, 9), (60, 9))]
    header = "d_mH [m],Q1 [L/s],psi1 [deg],Q2 [L/s],psi2 [deg]\n"
    body = "".join(
        f"{d},{f'{Q1},150' if Q1 else ','},{f'{Q2},90' if Q2 else ','}\n" for d, Q1, Q2 in cases
    )
    fixed = {"D_m": "1.2 m", "D_o": "0.3 m", "benching": "half"}
    path = write("t.csv", header + body * 120)
    records = list(Batch(kb, "young1999.K", path, fixed | {"D": "0.25 m"}).records())
    assert len(records) == 1080
    for (depth, Q1, Q2), record in zip(cases, records[-9:], strict=True):
        pipes = [(Q, psi) for Q, psi in ((Q1, 150), (Q2, 90)) if Q]
        inflows = [{"Q": f"{Q} L/s", "psi": f"{psi} deg", "D": "0.25 m"} for Q, psi in pipes]
        alone = kb["young1999.K"](**fixed, d_mH=f"{depth} m", inflows=inflows)
        values = record["values"]
        assert (values["inflow1_K"] is None, values["inflow2_K"] is None) == (not Q1, not Q2)
        assert [v for v in values.values() if v is not None] == pytest.approx(alone.si.tolist())
        assert set(record["citations"]) == set(alone.citations)
        assert set(record["errata"]) == set(alone.errata)


def test_a_reason_names_the_inflow_by_its_column(batch):
    fixed = ["D_m=1.2m", "D_o=.3m", "d_mH=1m", "benching=flat", "D=.3m", "psi=90deg"]
    ran = batch("young1999.K", "Q1 [L/s],Q2 [L/s],Q3 [L/s]\n,5,-5\n", *fixed)
    assert "(inflow3)" in ran.rows[0]["reason"]


def test_a_choice_as_the_result(batch):
    ran = batch("zheng2017.regime", "subregime\nr1\n")
    assert ran.rows[0]["regime"] == "R1"


def test_a_long_run_shows_progress(batch):
    ran = batch("zheng2017.Kf", "D\n" + "3\n" * 20_500)
    assert "20,001 lines done (98%)" in ran.err
    assert len(ran.rows) == 20_500


def test_a_given_intermediate_is_used_beside_inputs_that_serve_elsewhere(run, write):
    pack = write(
        "t.yaml",
        """
        format: 1
        namespace: t
        symbols:
          x: {about: x, unit: "1"}
          f: {about: f, unit: "1", expr: 2*x}
          y: {about: y, unit: "1", expr: f + x}
        """,
    )
    data = run("--specs", pack, "batch", "t.y", write("t.csv", "x,f\n1,10\n"), "--json").json
    assert data["rows"][0]["values"] == {"y": 11}


def test_a_list_given_whole(batch):
    for inflows, total in (("[]", 12), ("[{diameter: 300 mm, flow: 60 L/s}]", 72)):
        more = [f"inflows={inflows}", "--to", "L/s"]
        ran = batch("manhole.outflow", "surface_flow [L/s]\n12\n", *more)
        assert float(ran.rows[0]["outflow [L/s]"]) == total


@pytest.mark.parametrize("again", ["id,s [ft],V_o [ft/s]", "id,V_o [m/s],s [m]", ",ft,ft/s"])
def test_rows_below_a_different_heading_are_not_misread(run, write, tmp_path, again):
    table = write("two.csv", f"id,s [m],V_o [m/s]\n1,1.5,1.2\n\n{again}\n2,5,4\n")
    ran = run("batch", "zheng2017.Kf", table, "-o", tmp_path / "out.csv")
    assert (ran.code, "two.csv:4: column 's [m]' is headed again" in ran.err) == (2, True)
    assert not (tmp_path / "out.csv").exists()


def test_a_repeated_heading_or_a_remark_stops_nothing(run, write):
    block = "id,s,V_o\n,m,m/s\n1,1.5,1.2\n"
    table = write("pages.csv", f"{block}{block}x,not surveyed,\n2,mm,1.2\n")
    found = run("batch", "zheng2017.Kf", table, "--json").json
    assert found["counts"] == {"ok": 2, "bad_input": 2}
    assert [one["line"] for one in found["passed_through"]] == [4, 5]


BEND = ("outlet_diameter=0.3m", "inflow_diameter=0.3m", "water_depth=1m", "diameter=1.2m")


def test_a_column_called_angle_is_read_with_a_warning(run, write):
    table = write("bend.csv", "flow [L/s],Angle (°),owner (x y)\n90,30,a\n")
    found = run("batch", "archer1978", table, *BEND, "--json").json
    assert found["rows"][0]["values"]["K"] == 0.5  # Table 2.3, at 30 deg
    assert len(found["warnings"]) == 1
    assert "'Angle (°)' is read as inflow1_deflection" in found["warnings"][0]
    assert "warning:" not in run("batch", "archer1978", table, *BEND, "-c", "deflection=Angle").err


@pytest.mark.parametrize(
    ("header", "slot"),
    [
        ("Defl. (deg)", "inflow1_deflection"),
        ("Deflexion", "inflow1_deflection"),
        ("Bend angle", "inflow1_deflection"),
        ("Skew [deg]", "inflow1_deflection"),
        ("Drop at inlet (mm)", "inflow1_drop"),
        ("Pipe 2 flow (L/s)", "inflow2_flow"),
        ("Flow from surface", "surface_flow"),
    ],
)
def test_a_column_that_looks_meant_for_an_input_stops_the_run(run, write, header, slot):
    table = write("bend.csv", f"flow [L/s],{header}\n90,30\n")
    ran = run("batch", "hec22", table, *BEND, "benching=flat")
    assert (ran.code, ran.out) == (2, "")
    assert f"column '{header}' looks meant for {slot}" in ran.err


def test_a_value_settles_such_a_column_and_one_that_only_could_be_gets_a_warning(run, write):
    table = write("bend.csv", "flow [L/s],Bearing [deg],Length [m]\n90,30,40\n")
    ran = run("batch", "hec22", table, *BEND, "benching=flat", "deflection=0deg")
    assert ran.code == 0
    assert "inflow1_drop has no column, so its default is used. If 'Length [m]'" in ran.err


def test_a_date_or_an_uncalculated_formula_is_named_as_such(run, tmp_path):
    book = openpyxl.Workbook()
    for row in (["s [m]"], [datetime.date(2024, 5, 1)], ["=1+1"]):
        book.active.append(row)
    book.save(tmp_path / "t.xlsx")
    said = run("batch", "zheng2017.Kf", tmp_path / "t.xlsx", "V_o=1m/s").err
    assert "holds the date 2024-05-01" in said and "a formula with no saved result" in said
