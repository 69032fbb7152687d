"""With the real SWMM engine."""

import csv
import math
import re
import subprocess
import sys

import pytest
from pytest import approx

from manholekb import InputError
from manholekb.swmm import assign
from manholekb.swmm.model import read_model

pytest.importorskip("swmm.toolkit")
FLAT = ("--method", "hec22", "--benching", "flat")


def run_swmm(path):
    """As a user would, apart from manholekb."""
    script = "import sys; from swmm.toolkit import solver; solver.swmm_run(*sys.argv[1:])"
    files = [path.with_suffix(suffix) for suffix in (".inp", ".rpt", ".out")]
    subprocess.run([sys.executable, "-c", script, *files], check=True, capture_output=True)
    return files[2]


def in_feet(text):
    """The example model in CFS, with offsets as elevations."""
    inverts = {"TOP": 10.3, "MH1": 10.2, "SIDE": 10.5, "MH2": 10.1, "OUT": 10.0}
    lengths = {"JUNCTIONS": (1, 2, 3), "OUTFALLS": (1, 3), "CONDUITS": (3, 5, 6), "XSECTIONS": (2,)}
    section, lines = "", []
    for line in text.splitlines():
        cells = line.split()
        if line.startswith("["):
            section = line.strip("[]")
        elif cells and not line.startswith(";"):
            if section == "CONDUITS":
                cells[5:7] = (float(cells[n + 4]) + inverts[cells[n]] for n in (1, 2))
            for n in lengths.get(section, ()):
                cells[n] = f"{float(cells[n]) / 0.3048:.6f}"
            if section == "INFLOWS":
                cells[5] = str(float(cells[5]) / 28.316847)
        lines.append(" ".join(cells))
    return "\n".join(lines).replace("LPS", "CFS").replace("OFFSETS DEPTH", "OFFSETS ELEVATION")


def test_each_level_rises_by_the_losses_that_are_written(run, model, tmp_path):
    path, new = model(), tmp_path / "new.inp"
    found = run("swmm", path, *FLAT, "-o", new, "--rerun", "--json").json
    rows, rise = {row["node"]: row for row in found["manholes"]}, found["rerun"]["rises"]
    heads = [(Q / (math.pi * D**2 / 4)) ** 2 / 19.62 for Q, D in ((0.2, 0.45), (0.26, 0.6))]
    assert rise["MH2"] == approx(rows["MH2"]["Kentry"] * heads[1], rel=0.01)
    assert rise["MH1"] - rise["MH2"] == approx(1.226 * heads[0], rel=0.01)
    assert rows["MH1"]["K"] == approx(1.226, abs=5e-4)
    for key in ("loss_intended [m]", "loss_achieved [m]"):
        assert rows["MH1"][key] == approx(0.826 * heads[0], rel=0.01)
    changed = set(new.read_text().splitlines()) ^ set(path.read_text().splitlines())
    assert sorted(line.split()[0] for line in changed) == ["P1", "P2", "P3", "P4", "P4"]
    assert re.search(r"P4 +[0-9.]+ +1.0    0     YES   0        ; tide flap", new.read_text())
    assert run_swmm(new).exists()


@pytest.mark.parametrize("method", ["hec22", "young1999"])
def test_feet_and_elevations_give_the_same_K_as_metres_and_depths(kb, model, write, method):
    paths = model(), write("feet.inp", in_feet(model().read_text()))
    runs = [assign(p, method, library=kb, diameter="1.8 m", benching="half") for p in paths]
    metres, feet = ([one[name].K for name in ("MH1", "MH2")] for one in runs)
    assert feet == approx(metres, rel=1e-3)


def test_flows_are_taken_together_at_the_peak_outflow(kb, model):
    early = "SIDE FLOW EARLY FLOW 1.0 60\n[TIMESERIES]\nEARLY 0:00 0 0:05 1 0:20 0.5 1:00 0.5\n"
    path = model(("SIDE    FLOW         STORM   FLOW  1.0      60\n", early))
    peak = assign(path, "hec22", library=kb, benching="flat")["MH2"].peak
    assert [peak.outflow, *peak.inflows.values()] == approx([0.23, 0.2, 0.03], rel=0.01)


def test_saved_results_give_the_same_model_and_must_be_this_models(kb, model, monkeypatch):
    def assigned(path, results):
        return assign(path, "hec22", library=kb, benching="flat", results=results)

    results = run_swmm(model())
    expected = assigned(model(), None).data
    monkeypatch.setattr("manholekb.swmm.outfile._CHUNK_BYTES", 2000)
    assert assigned(model(), results).data == expected
    for change in (("10.2 ", "10.25 "), ("0.3    0", "0.35   0"), ("MH1", "MH3"), ("LPS", "CMS")):
        with pytest.raises(InputError, match="run again"):
            assigned(model(change), results)
    for what, old, new in (
        ("outlet offset of 'P3'", "0         0.3", "0 0.5"),
        ("inlet offset of 'P3'", "0         0.3", "0.1 0.3"),
        ("length of 'P4'", "OUT  50 ", "OUT  55 "),
    ):
        with pytest.raises(InputError, match=what):
            assigned(model((old, new)), results)
    whole = results.read_bytes()
    for damaged in (
        b"",
        whole[:-1],
        whole[:500] + whole[-24:],
        whole[:28] + b"\xff" * 4 + whole[32:],
    ):
        results.write_bytes(damaged)
        with pytest.raises(InputError, match="not the results of a finished"):
            assigned(model(), results)
    with pytest.raises(InputError, match="NODES ALL"):
        assigned(model(), run_swmm(model(("NODES ALL", ""))))
    partial = assigned(model(), run_swmm(model(("LINKS ALL", "LINKS P1 P2"))))
    assert (partial["MH1"].written, partial["MH2"].cause) == (True, "not in the results")


def test_a_pipe_that_rises_is_still_the_same_pipe(kb, model):
    """The engine turns such a pipe round."""
    path = model(("0         0.3", "0.1 0.9"))
    assert assign(path, "hec22", library=kb, benching="flat", results=run_swmm(path))["MH2"].written


def test_the_run_reads_the_models_files_and_writes_none(run, model, write, tmp_path):
    write("rain data/storm.dat", "0:00 0\n0:10 1\n1:00 1\n")
    hot = write("state.hsf", "precious")
    extra = f'[FILES]\nSAVE HOTSTART "{hot}"\n[TIMESERIES]\nOWN FILE "rain data\\storm.dat"\n'
    path = model(("[REPORT]\nNODES ALL\nLINKS ALL", extra), ("   STORM   FLOW", " OWN FLOW"))
    before = set(tmp_path.rglob("*"))
    ran = run("swmm", path, *FLAT, "-o", tmp_path / "rain data/new.inp")
    assert "K for 4 of 4" in ran.out
    assert "reads files from its own folder" in ran.err
    assert set(tmp_path.rglob("*")) - before == {tmp_path / "rain data/new.inp"}
    assert hot.read_text() == "precious"


@pytest.mark.parametrize("folder", ["Job 12; rev B", "Łódź " + "long" * 30])
def test_a_data_file_is_found_whatever_its_folder_is_called(run, model, write, folder):
    write(f"{folder}/storm.dat", "0:00 0\n0:10 1\n1:00 1\n")
    extra = ("[REPORT]", "[TIMESERIES]\nOWN FILE storm.dat\n[REPORT]")
    path = model(extra, ("   STORM   FLOW", " OWN FLOW"), name=f"{folder}/model.inp")
    assert "K for 4 of 4" in run("swmm", path, *FLAT).out


def test_a_long_run_tells_how_far_it_has_come(kb, model, monkeypatch):
    monkeypatch.setattr("manholekb.swmm.simulation._QUIET", 0)
    told = []
    assign(model(), "hec22", library=kb, benching="flat", tell=told.append)
    assert [int(text.split("%")[0]) for text in told[1:]] == list(range(10, 100, 10))


SHAPES = [
    *("RECT_CLOSED 6 9 0 0", "EGG 9 0 0 0", "FILLED_CIRCULAR 9 2 0 0", "RECT_TRIANGULAR 8 9 2 0"),
    *("RECT_ROUND 8 9 6 0", "MODBASKETHANDLE 8 9 0 0", "HORSESHOE 9 0 0 0", "GOTHIC 9 0 0 0"),
    *("CATENARY 9 0 0 0", "SEMIELLIPTICAL 9 0 0 0", "BASKETHANDLE 9 0 0 0", "ARCH 9 5 0 0"),
    *("SEMICIRCULAR 9 0 0 0", "CUSTOM 9 OWN 0 0", "CUSTOM 9 SHORT 0 0", "HORIZ_ELLIPSE 5 20 0 0"),
    *("VERT_ELLIPSE 20 5 0 0", "HORIZ_ELLIPSE 22 0 0 0", "ARCH 1 1 17 0"),
]


def test_every_closed_shape_has_the_size_and_capacity_that_swmm_reports(kb, model):
    rows = [
        f"[CONDUITS]\nS{n} TOP MH1 50 0.013 0 0\n[XSECTIONS]\nS{n} {x}"
        for n, x in enumerate(SHAPES)
    ]
    curves = "[CURVES]\nOWN SHAPE 0 0.4 0.5 1.2\nOWN 1 0.2\nSHORT SHAPE 0.2 1 0.6 0.7"
    path = model(("[REPORT]", "\n".join([*rows, curves, "[REPORT]\nINPUT YES"])))
    report = run_swmm(path).with_suffix(".rpt").read_text().partition("Cross Section Summary")[2]
    links = read_model(path, kb).links
    for n, shape in enumerate(SHAPES):
        height, area, *_, capacity = map(float, re.search(rf" S{n} +\S+(.*)", report)[1].split())
        link = links[b"S%d" % n]
        size = {"section": link.section.name, "width": f"{link.section.width} m"}
        size["height"] = f"{link.height} m"
        ours = kb["sections.Q_full"](**size, slope=0.002, n=link.n).value.to("L/s").magnitude
        assert link.height == approx(height, abs=0.005), shape
        assert kb["sections.A_full"](**size).value.magnitude == approx(area, rel=0.002), shape
        if shape.startswith("FILLED"):
            # The bed is 7.48 m wide. SWMM counts the sediment twice, and takes 8.66 m, which is
            # the width at (2 + 2)/(9 + 2) of the diameter. The rest of the wall is 19.44 m long.
            ours *= ((19.44 + 7.48) / (19.44 + 8.66)) ** (2 / 3)
        assert ours == approx(capacity, rel=0.003), shape


def test_the_engines_own_error_is_passed_on(run, model, tmp_path):
    ran = run("swmm", model(("1.0      60", "1.0      x")), *FLAT, "-o", tmp_path / "new.inp")
    assert ran.code == 2
    assert "ERROR 211: invalid number x at line 50" in ran.err
    assert not (tmp_path / "new.inp").exists()


def test_the_report_lists_every_junction_and_reads_back_as_a_table(run, model, tmp_path):
    path, report = model(("MH1", b"MH\xe9")), tmp_path / "report.csv"
    first = run("swmm", path, *FLAT, "--report", report, "--explain", "mhé")
    rows = {row["node"]: row for row in csv.DictReader(report.read_text("utf-8-sig").splitlines())}
    assert list(rows) == ["TOP", "MHé", "SIDE", "MH2"]
    assert (rows["TOP"]["coverage"], rows["TOP"]["inflow1_link"]) == ("written", "")
    assert (rows["MHé"]["inflow1_deflection [deg]"], rows["MHé"]["status"]) == ("90", "ok")
    assert rows["MHé"]["citation"].startswith("FHWA (2024)")
    for words in ("K = 1.2264", "0.8264 is the Kentry of conduit P2", "Working", "References"):
        assert words in " ".join(first.out.split())
    page = tmp_path / "report.html"
    assert run("swmm", path, *FLAT[:2], "--manholes", report, "--report", page).code == 0
    assert f"{float(rows['MH2']['K']):.4f}" in page.read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["-o", "model.inp"], "is an input file"),
        (["-o", "new.pdf"], "end it in .inp"),
        (["-o", "nowhere/new.inp"], "folder does not exist"),
        (["--report", "a.html", "--sheet", "a.html", "--explain", "MH1"], "same name"),
        (["--report", "a.cvs"], "did you mean '.csv'"),
        (["--sheet", "a.html"], "--explain"),
        (["--explain", "MH11", "-o", "new.inp"], "did you mean 'MH1'"),
        (["--results", "model.out"], "cannot read it"),
    ],
)
def test_bad_arguments_write_nothing(run, model, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    before = model().read_bytes()
    ran = run("swmm", "model.inp", *FLAT, *arguments)
    assert (ran.code, message in ran.err) == (2, True)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [before]
