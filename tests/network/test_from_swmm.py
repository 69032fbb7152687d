"""The pipes of a SWMM model as a network."""

import pytest
from pytest import approx

from manholekb import InputError, InputWarning
from manholekb.network import grade_line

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
