"""The pipes of a SWMM model as a network."""

import math
import subprocess
import sys
import warnings
from types import SimpleNamespace

import pytest
from pytest import approx

from manholekb import InputError, InputWarning
from manholekb.network import grade_line
from manholekb.swmm.model import read_model
from manholekb.swmm.results import read_results

pytest.importorskip("swmm.toolkit")
#: 200 L/s in a full 450 mm pipe has this velocity head, and loses this in 50 m, in m.
HEAD, FRICTION = 0.0806, 0.2460


@pytest.fixture
def control(cases, write):
    def save(more="", *changes):
        text = (cases / "swmm/control.inp").read_text()
        for old, new in changes:
            text = text.replace(old, new)
        return write("model.inp", text + more)

    return save


@pytest.mark.parametrize("name", ["control", "drawn_backwards", "storage_manhole", "dual_drainage"])
def test_a_surcharged_bend(kb, cases, name):
    found = grade_line(cases / f"swmm/{name}.inp", kb)
    assert found.manholes["MH"]["EGL"] == approx(11.5 + FRICTION + 1.826 * HEAD, abs=0.001)
    assert (found.pipes["P1"]["from"], found.pipes["P1"]["flow"]) == ("TOP", approx(0.2, abs=1e-3))


def test_what_is_left_out_is_named(run, control):
    more = """
        [STORAGE]
        WELL 8 6 0 FUNCTIONAL 0 0 30
        [OUTFALLS]
        RIVER 14 FREE
        BROOK 9 FREE
        [PUMPS]
        LIFT WELL RIVER * ON
        [WEIRS]
        SPILL MH BROOK SIDEFLOW 3.5 1.8
        [CONDUITS]
        TWIN TOP MH 50 0.013 0 0
        HIGH MH WELL 50 0.013 3 0
        [XSECTIONS]
        SPILL RECT_OPEN 0.3 1 0 0
        TWIN HORSESHOE 0.3 0 0 0
        HIGH CIRCULAR 0.3 0 0 0
    """
    notes = " ".join(run("network", control(more), "--json").json["notes"])
    for said in ("pumps are left out: LIFT", "weirs are left out: SPILL", "left out: HIGH"):
        assert said in notes
    assert "as it does in a loop. Each branch keeps SWMM's flow: TOP" in notes
    assert "full-bore friction: TWIN" in notes


def test_a_loop_of_pipes_is_cut(kb, control):
    more = """
        [JUNCTIONS]
        A 13 1
        B 12.9 1
        [CONDUITS]
        AB A B 20 0.013 0 0
        BA B A 20 0.013 0 0
        [XSECTIONS]
        AB CIRCULAR 0.3 0 0 0
        BA CIRCULAR 0.3 0 0 0
    """
    notes = grade_line(control(more), kb).as_json()["notes"]
    assert sum("close a loop" in note for note in notes) == 1


def test_a_pond_is_a_pool_to_the_pipe_that_fills_it(kb, control):
    path = control("[STORAGE]\nMH 10.1 4 1.4 FUNCTIONAL 0 0 40\n", ("MH 10.1 4 1.4\n", ""))
    found = grade_line(path, kb)
    assert (found.pipes["P1"]["to"], found.manholes["MH"]["method"]) == ("MH (pool)", "stated")
    assert found.pipes["P1"]["HGL_downstream"] == approx(11.5 + FRICTION, abs=0.002)


def test_a_network_file_adds_to_the_model_and_its_record_stands_alone(
    run, control, write, tmp_path
):
    path = control()
    text = """
        geometry: model.inp
        outfalls: [{id: OUT, tailwater: 12 m}]
        checks: {manholes: ["freeboard >= 1.6[m]"]}
    """
    outputs = "-o", tmp_path / "a.json", "-o", tmp_path / "a.html"
    ran = run("network", write("site.yaml", text), "--benching", "half", "--json", *outputs)
    assert (ran.code, ran.json["checks"][0]["failed"]) == (1, ["TOP"])
    assert "No benching" not in str(ran.json["manholes"])
    assert "Profiles" in (tmp_path / "a.html").read_text("utf-8")
    path.unlink()
    assert run("verify", tmp_path / "a.json").code == 0


def test_a_run_that_ends_too_soon_gives_a_warning(kb, cases):
    with pytest.warns(InputWarning, match="still rising"):
        grade_line(cases / "swmm/still_rising.inp", kb)


def test_refusals(kb, control, write):
    with pytest.raises(InputError, match="no closed pipe carries a flow"):
        grade_line(control("", ("1 200", "1 0"), ("FIXED 11.5", "FREE"), (" 4 1.", " 4 0 ;")), kb)
    with pytest.raises(InputError, match=r"model\.out: cannot read it"):
        grade_line(control(), kb, results="model.out")
    with pytest.raises(InputError, match="results go with a SWMM model"):
        grade_line({"pipes": []}, kb, results="model.out")


# The verdict cases. Each has manholes A and B, with rims at 12.6 m and 12.4 m, on 450 mm pipes.

#: 150 L/s loses this in one of their pipes, with a velocity head at its mouth, and this in the
#: right-angle bend at B, in m. They follow from the 200 L/s above by the square of the flow.
RISE_TO_B = (FRICTION + 1.826 * HEAD) * 0.75**2
#: The cases start empty below a drowned outfall, whose water rushes in. This leaves that out.
AFTER_START_UP = ("END_TIME", "REPORT_START_DATE 01/01/2020\nREPORT_START_TIME 00:10\nEND_TIME")
KINEMATIC = ("DYNWAVE", "KINWAVE")


@pytest.fixture
def case(cases, write):
    """case(name, (old, new), ..., more="") saves a verdict case with changes, and is its path."""

    def save(name, *changes, more=""):
        text = (cases / f"verdicts/sw-{name}.inp").read_text()
        for old, new in changes:
            assert old in text
            text = text.replace(old, new)
        return write("model.inp", text + more)

    return save


@pytest.fixture
def worked(run):
    """worked(path, options...) is what the command prints, with its rows by id."""

    def work(path, *options):
        ran = run("network", path, "--benching", "flat", "--json", *options)
        assert ran.code in (0, 1), ran.err
        rows = {row["id"]: row for kind in ("manholes", "pipes") for row in ran.json[kind]}
        return SimpleNamespace(
            code=ran.code, err=ran.err, notes=" ".join(ran.json["notes"]), **rows
        )

    return work


def as_read(path, kb, **how):
    """The network that a model is read as."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)
        return grade_line(path, kb, benching="flat", **how).network


def floods_in_report(path):
    """The volumes, in m³ to the nearest one, in the flooding summary of SWMM's own report."""
    run_swmm(path)
    report = path.with_suffix(".rpt").read_text().partition("Node Flooding Summary")[2]
    rows = [line.split() for line in report.partition("Outfall Loading")[0].splitlines()]
    return {row[0]: 1000 * float(row[5]) for row in rows if row and row[0] in ("A", "B")}


def run_swmm(path):
    """Run a model as a user would, apart from manholekb, and give the path of its results."""
    script = "import sys; from swmm.toolkit import solver; solver.swmm_run(*sys.argv[1:])"
    files = [path.with_suffix(suffix) for suffix in (".inp", ".rpt", ".out")]
    subprocess.run([sys.executable, "-c", script, *files], check=True, capture_output=True)
    return files[2]


def test_an_outfall_is_at_the_top_of_its_tide(case, worked):
    result = worked(case("tide"))
    assert result.P2["HGL_downstream"] == approx(12.3)
    assert (result.code, result.A["floods"], result.B["floods"]) == (1, True, True)


def test_a_pond_is_at_its_highest_though_that_is_long_after_the_peak_flow(case, worked):
    """It has no outlet, and fills at last with all 1,080 m³ that the hydrograph brings."""
    pond = (
        "[OUTFALLS]\nO 10 FIXED 11.4",
        "[OUTFALLS]\nX 0 FREE\n[STORAGE]\nO 10 5 0 FUNCTIONAL 0 0 900",
    )
    spill = "[WEIRS]\nW O X TRANSVERSE 4 1.8\n[XSECTIONS]\nW RECT_OPEN 1 1 0 0\n"
    result = worked(case("control", pond, ("Q 3 0", "Q 2:30 0"), more=spill))
    volume = 0.15 * 3600 * (0.25 + 1.5 + 0.25)
    # The pipes and manholes hold 18 m³ of it.
    assert result.P2["HGL_downstream"] == approx(10 + (volume - 18) / 900, abs=0.01)


@pytest.mark.parametrize("name", ["kinwave-tailwater", "dynwave-tailwater"])
def test_a_fixed_stage_holds_whatever_the_routing(case, worked, name):
    """Under the dynamic wave, SWMM floods some of the 150 L/s away at B."""
    result = worked(case(name))
    assert result.B["EGL"] == approx(12.3 + RISE_TO_B * (result.P2["flow"] / 0.15) ** 2, abs=0.002)
    assert (result.code, result.B["floods"]) == (1, True)


@pytest.mark.parametrize(
    ("outfall", "more", "stage"),
    [
        ("TIDAL T", "[CURVES]\nT TIDAL 0 10 2 11.7\nT 3 11 12 14 24 10", 11.7),
        ("TIMESERIES T", "[TIMESERIES]\nT 0:00 10 6.0 13", 11.5),
        (
            "TIMESERIES T",
            "[TIMESERIES]\nT 12/31/2019 0 14\nT 23:00 10\nT JAN-1-2020 1:30 11.6",
            11.6,
        ),
        ("TIMESERIES T", "[TIMESERIES]\nT FILE tide.dat", 11.8),
    ],
)
def test_a_stage_that_swmm_ignores_is_the_highest_in_the_three_hours_of_the_run(
    case, worked, write, outfall, more, stage
):
    write("tide.dat", ";stages\n01/01/2020 0:00 10\n1:10 11.8\n2:00 10\n01/02/2020 0:00 15\n")
    result = worked(case("control", KINEMATIC, ("FIXED 11.4", outfall), more=more))
    assert result.P2["HGL_downstream"] == approx(stage)


def test_a_stage_that_swmm_ignores_backs_up_a_channel_to_the_pipe_above_it(case, worked):
    result = worked(case("kinwave-tailwater", ("P2 CIRCULAR 0.45 0", "P2 RECT_OPEN 3 1")))
    assert (result.P1["HGL_downstream"], result.code) == (approx(12.3), 0)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (("FIXED 11.4", "FIXED"), r"model.inp:14: after its invert, an outfall needs"),
        (("FIXED 11.4", "TIMESERIES T"), "model.inp:14: its time series has no values"),
        (("FIXED 11.4", "TIMESERIES T\n[TIMESERIES]\nT 1:00"), "model.inp:16: this time series"),
        (("FIXED 11.4", "TIMESERIES T\n[TIMESERIES]\nT FILE no.dat"), "no such file of stages"),
        (("B 10.25 2.15", "[STORAGE]\nB 10.25 2 0 ROUND 1 1 1"), "must be TABULAR, FUNCTIONAL"),
        (("B 10.25 2.15", "[DIVIDERS]\nB 10.25 P2 HALF"), "must be OVERFLOW, CUTOFF"),
        (("ROUTING_STEP", "IGNORE_ROUTING YES\nROUTING_STEP"), "model.inp:8: with this option"),
    ],
)
def test_what_cannot_be_read_is_refused_at_its_line(case, kb, change, message):
    with pytest.raises(InputError, match=message):
        grade_line(case("control", change), kb)


def test_a_node_that_swmm_floods_never_passes(case, worked, kb):
    path = case("kinwave-overload")
    result, manholes = worked(path), as_read(path, kb).manholes
    assert (result.code, result.A["floods"], result.A["passed"]) == (1, False, False)
    assert manholes["model_head"][0] == approx(12.6)
    volumes = floods_in_report(path)
    assert list(manholes["model_flooding"]) == approx([volumes["A"], volumes["B"]], abs=0.5)
    assert worked(path, "--results", path.with_suffix(".out")).A["passed"] is False


def test_a_flooded_node_that_is_not_worked_fails_the_design(case, worked, kb):
    ditch = """[JUNCTIONS]\nD 20 0.2\n[OUTFALLS]\nE 19.9 FREE\n[CONDUITS]\nDE D E 50 0.03 0 0
        [XSECTIONS]\nDE RECT_OPEN 0.2 0.2 0 0\n[INFLOWS]\nD FLOW Q\n"""
    path = case("control", AFTER_START_UP, more=ditch)
    result = worked(path)
    assert (result.code, result.A["passed"], result.B["passed"]) == (1, True, True)
    assert as_read(path, kb).as_file()["model_floods"] == ["D"]


def test_a_surge_as_the_run_starts_is_told_but_is_no_flood(case, worked):
    assert set(floods_in_report(case("control"))) == {"A", "B"}
    result = worked(case("control"))
    assert (result.code, result.A["floods"], result.A["passed"]) == (0, False, True)
    assert "SWMM floods A, B only in the first 5 min" in " ".join(result.err.split())
    filled = worked(
        case("control", ("10.5 2.1", "10.5 2.1 0.9"), ("10.25 2.15", "10.25 2.15 1.15"))
    )
    later = worked(case("control", AFTER_START_UP))
    assert (filled.code, later.code, "warning" in filled.err + later.err) == (0, 0, False)
    assert "does not report the first 10 min" in later.notes


def test_a_storm_that_floods_as_the_run_starts_is_a_flood(case, worked):
    burst = ("Q 0 0\nQ 0:30 0.15\nQ 2 0.15", "Q 0 2\nQ 0:02 2\nQ 0:03 0.15\nQ 2 0.15")
    result = worked(case("control", burst, ("FIXED 11.4", "FREE")))
    assert (result.code, result.A["model_flooding"] > 0) == (1, True)


def test_water_that_rushes_back_up_a_pipe_is_not_its_peak(case, worked):
    """SWMM's report gives that rush, of 353 L/s, as the greatest flow in P2."""
    result = worked(case("control"))
    assert [result.P1["flow"], result.P2["flow"]] == approx([0.15, 0.15], abs=1e-3)
    assert result.B["EGL"] == approx(11.4 + RISE_TO_B, abs=0.002)


@pytest.mark.parametrize("name", ["coarse-step", "fine-step"])
def test_a_pipe_carries_its_peak_whatever_the_reporting_step(case, worked, name):
    result = worked(case(name))
    assert (result.P1["flow"], result.A["floods"]) == (approx(0.337, abs=5e-4), True)
    assert "too coarse" not in result.err


def test_a_storm_that_falls_between_two_reporting_times_is_seen(case, worked):
    storm = ("Q 0:30 0.15\nQ 2 0.15", "Q 0:10 0\nQ 0:15 0.15\nQ 0:30 0.15\nQ 0:35 0")
    backwards = ("P1 A B", "P1 B A")
    result = worked(case("control", storm, backwards, ("00:01:00", "03:00:00"), ("11.4", "9")))
    assert (result.P1["flow"], result.P2["flow"]) == approx((0.15, 0.15), rel=0.05)


@pytest.mark.parametrize(("name", "coarse"), [("coarse-step", True), ("fine-step", False)])
def test_a_reporting_step_that_is_too_coarse_gives_a_warning(case, worked, run, name, coarse):
    path = case(name)
    saved = "--results", run_swmm(path)
    result = worked(path, *saved)
    assert "that came and went in less time is unknown" in result.notes
    assigning = "swmm", path, "--method=hec22", "--benching=flat"
    told = [" ".join(x.err.split()) for x in (result, run(*assigning, *saved), run(*assigning))]
    assert ["reporting step of 15 min" in text for text in told] == [coarse] * 3
    assert ("peaks at 0.337 CMS, but its losses are worked for 0.121" in told[2]) is coarse


def test_saved_results_must_hold_every_node_and_be_of_these_rims(case, kb):
    results = run_swmm(case("control", ("NODES ALL", "NODES B O")))
    with pytest.raises(InputError, match="lacks the results of A"):
        grade_line(case("control"), kb, results=results)
    with pytest.raises(InputError, match="maximum depth of 'B'"):
        grade_line(case("control", ("10.25 2.15", "10.25 3")), kb, results=results)


@pytest.mark.parametrize("kind", ["CUTOFF 0.1", "OVERFLOW", "WEIR 0.1 1 2", "TABULAR D"])
def test_a_divider_has_a_rim(case, worked, kind):
    curve = "[CURVES]\nD DIVERSION 0 0 1 0.5\n"
    result = worked(case("divider-weir", ("CUTOFF 0.1", kind), more=curve))
    assert (result.B["EGL"] + result.B["freeboard"], result.code) == (approx(12.4), 0)


def test_a_rim_that_is_not_given_is_unknown(case, worked):
    result = worked(case("maxdepth0"))
    assert (result.code, result.A["freeboard"], result.B["freeboard"]) == (0, None, None)
    assert "is taken to enter 0.9" in result.notes


@pytest.mark.parametrize(
    ("name", "area"), [("conical", 3.30), ("parabolic", math.pi * 0.75**2 * 0.45 / 2.15)]
)
def test_a_small_storage_node_of_any_shape_is_a_manhole(case, worked, kb, name, area):
    assert read_model(case(name), kb).nodes[b"B"].area == approx(area, abs=0.005)
    result = worked(case(name))
    assert (result.B["method"], result.A["EGL"]) == ("hec22", approx(11.80, abs=0.006))


def test_a_storage_curve_carries_on_beyond_its_end(case, kb):
    tank = ("B 10.25 2.15", "[STORAGE]\nB 10.25 2.15 0 TABULAR S 3\n[CURVES]\nS STORAGE 0 1 0.1 5")
    node = read_model(case("control", tank), kb).nodes[b"B"]
    assert (node.area, node.sealed) == (approx(1 + 40 * 0.45), True)


@pytest.mark.parametrize(
    ("change", "note"),
    [
        (("[REPORT]", "[LOSSES]\nP1 0 0 2\n[REPORT]"), "any loss along them is left out: P1."),
        (("[REPORT]", "[LOSSES]\nP2 0 3 0\n[REPORT]"), "their Kexit is not used: P2."),
        (("[REPORT]", "[LOSSES]\nP1 0 0 0 YES\n[REPORT]"), "as losing no head: P1."),
        (("FIXED 11.4", "FIXED 11.4 YES"), "as losing no head: P2."),
        (("A B 50 0.013 0 0", "A B 50 0.013 -0.2 0"), "raised to the node as in SWMM: P1."),
        (("2.15\n[OUTFALLS]\nO 10 FIXED 11.4", "0.3\n[OUTFALLS]\nO 10 FREE"), "as the rim: B."),
        (("ROUTING_STEP", "IGNORE_RDII YES\nROUTING_STEP"), "leave out: IGNORE_RDII."),
        (("[REPORT]", "[EVENTS]\n01/01/2020 00:00 01/01/2020 02:00\n[REPORT]"), "[EVENTS]."),
    ],
)
def test_what_is_not_used_is_listed(case, worked, change, note):
    assert note in worked(case("control", change)).notes


@pytest.mark.parametrize(
    "change",
    [
        ("B O 50 0.013 0 0", "B O 50 0.013 0 0 0 0.1"),
        (
            "[REPORT]",
            "[CONTROLS]\nRULE R\nIF SIMULATION TIME > 1\nTHEN CONDUIT P2 STATUS = CLOSED\n[REPORT]",
        ),
    ],
)
def test_water_that_the_model_holds_back_is_a_pool_to_the_pipe_above(case, worked, change):
    result = worked(case("control", AFTER_START_UP, change))
    assert result.P1["HGL_downstream"] == approx(12.4)
    assert "holds water back in P2" in " ".join(result.err.split())


def test_saved_results_show_a_flood_between_reports_by_the_water_that_is_ponded(case, worked, kb):
    """At each hour the pond at A is draining, so nothing overflows then."""
    storm = ("Q 0:30 0.15\nQ 2 0.15", "Q 0:40 0\nQ 0:45 0.9\nQ 0:57 0.9\nQ 0:58 0")
    ponding = ("10.5 2.1", "10.5 2.1 0 0 900"), ("00:01:00", "01:00:00\nALLOW_PONDING YES")
    path = case("control", storm, *ponding, ("FIXED 11.4", "FREE"))
    model = read_model(path, kb)
    flooding = read_results(run_swmm(path), model).extremes.flooding
    assert 0 < flooding[model.nodes[b"A"]] < floods_in_report(path)["A"]
    assert worked(path, "--results", path.with_suffix(".out")).A["passed"] is False
