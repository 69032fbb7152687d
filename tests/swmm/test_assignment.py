import math

import pytest
from pytest import approx

import manholekb
from manholekb import InputError
from manholekb.manhole import Slot
from manholekb.swmm import assign
from manholekb.swmm.report import Report

P2 = "P2      MH1   MH2  50      0.013  0         0"
P1_SHAPE = "P1      CIRCULAR  0.45   0      0      0      1"


def turn(site, item=1):
    return math.degrees(site.values[Slot("inflows.deflection", item)])


def test_sizes_drops_and_angles_come_from_the_model(steady):
    found = steady()
    side = found["mh2"]
    assert [turn(found["MH1"]), turn(side), turn(side, 2)] == approx([90, 0, 53.1])
    names = ("inflows.diameter", "inflows.drop", "inflows.flow")
    assert [side.values[Slot(name, 2)] for name in names] == approx([0.3, 0.3, 0.1])
    assert approx(1.226, abs=5e-4) == found["MH1"].K  # HEC-22 for equal full pipes at 90 deg.


def test_heights_are_measured_from_the_outlet_invert(steady):
    raised = (
        P2.replace("0.013  0 ", "0.013  0.2"),
        ("TOP   MH1  50      0.013  0         0", "TOP MH1 50 0.013 0 0.5"),
    )
    values = steady((P2, raised[0]), raised[1])["MH1"].values
    slots = (Slot("water_depth"), Slot("inflows.drop", 1), Slot("surface_drop"))
    assert [values[slot] for slot in slots] == approx([1.3, 0.3, 3.8])


def test_the_vertices_nearest_the_manhole_set_the_angle(steady):
    vertices = "[VERTICES]\nP1 20 -30\nP1 40 -10\nP1 50 0\nP2 60 0\nP2 60 40\n[COORDINATES]"
    assert turn(steady(("[COORDINATES]", vertices))["MH1"]) == approx(-45)


def test_longitude_and_latitude_are_recognised(steady):
    east, north = 50 / 111_320 / math.cos(math.radians(50)), 50 / 111_320
    places = f"TOP {-east} 50\nMH1 0 50\nMH2 {east / 2**0.5} {50 + north / 2**0.5}\n[TAGS]"
    found = steady(("[COORDINATES]", f"[COORDINATES]\n{places}"))
    assert turn(found["MH1"]) == approx(45)
    assert "longitude" in next(found.warnings())


@pytest.mark.parametrize(
    ("changes", "peak", "reason"),
    [
        ([("TOP   0    0", "TOP   x    0")], {}, "no geometry"),
        ([("TOP   0    0", "TOP   50   0")], {}, "no geometry"),
        ([(P1_SHAPE, "P1 RECT_CLOSED 0.45 1 0 0 1")], {}, "not circular: P1 is RECT_CLOSED"),
        ([(P1_SHAPE, "P1 CIRCULAR 0.45 0 0 0 2")], {}, "several barrels"),
        ([(P1_SHAPE, "P1 CIRCULAR 2 0 0 0 1")], {}, "wider than the chamber"),
        ([(P2, f"{P2}\nP9 MH1 OUT 50 0.013 1 0")], {}, "several outlets: P2, P9"),
        ([("[XSECTIONS]", "[PUMPS]\nLIFT SIDE MH1 *\n[XSECTIONS]")], {}, "a pump"),
        ([(P2, "P2 MH1 MH2 50 0.013 0.1 0")], {}, "an inflow below the outlet"),
        ([], {"outflow": 0}, "no flow"),
        ([], {"inflows": [-0.05], "lateral": 0.15}, "P1 runs backwards"),
        ([], {"inflows": [0], "lateral": 0.1}, "no inflow by pipe"),
        ([], {"depth": math.nan}, "not finite"),
        ([("tide flap", "\nP2 0.4 0 0")], {}, "existing Kentry kept"),
    ],
)
def test_a_manhole_that_is_skipped_says_why_and_is_left_alone(steady, changes, peak, reason):
    found = steady(*changes, peak=peak)
    assert reason in found["MH1"].reason
    assert not found["MH1"].written
    old, new = (data.count(b"\nP2 ") for data in (found.model.source.data, found.data))
    assert old == new
    assert reason in str(Report(found).explain(found["MH1"]))


def test_replace_overwrites_an_existing_entry_loss(steady):
    assert b"\nP2 1.2264 0 0\n" in steady(("tide flap", "\nP2 0.4 0 0"), replace=True).data


def test_out_of_range_is_written_only_on_request_and_marked(steady):
    assert steady(method="archer1978")["MH1"].status == "out_of_range"
    found = steady(method="archer1978", extrapolate=True)
    assert b"P2               1.4000" in found.data
    assert b";EXTRAPOLATED" in found.data
    assert "one inflow pipe only" in found["MH2"].reason


def test_lateral_inflow_is_a_surface_inflow_unless_minor_or_ignored(steady):
    def surface(lateral, **how):
        peak = {"inflows": [0.1 - lateral], "lateral": lateral}
        values = steady(peak=peak, **how)["MH1"].values
        return values[Slot("surface_flow")], values[Slot("inflows.flow", 1)]

    assert surface(0.02) == approx((0.02, 0.08))
    assert surface(0.002) == surface(0.02, ignore_lateral=True) == approx((0, 0.1))
    refused = steady(method="archer1978", peak={"inflows": [0.08], "lateral": 0.02})
    assert "--ignore-lateral" in next(refused.warnings())


@pytest.mark.parametrize(
    ("change", "peak", "warning"),
    [
        (("DYNWAVE", "KINWAVE"), {}, "ignores every loss"),
        (("MAX_TRIALS", "SURCHARGE_METHOD SLOT\n;"), {}, "SLOT"),
        (("tide flap", "\nP1 0 0.5 0"), {}, "(MH1), an inflow pipe has a Kexit"),
        (("TOP   0    0", "TOP   45   0"), {}, "(MH1), a pipe is not drawn to scale"),
        (("", ""), {"depth": 0.15, "outlet_depth": 0.15}, "steep"),
        (("", ""), {"depth": 0.4, "outlet_depth": 0.4}, "part full, so"),
        (("", ""), {"inflows": [0.15]}, "scaled"),
        (("", ""), {"depth": 0.1, "outflow": 0.004, "inflows": [0.004]}, "low flow"),
    ],
)
def test_warnings(steady, change, peak, warning):
    assert Report(steady()).warnings() == []
    assert warning in " ".join(Report(steady(change, peak=peak)).warnings())


def test_a_mistyped_offset_gives_a_warning_with_its_large_coefficient(steady):
    found = steady(("0.013  0         0.3", "0.013  0         300"), method="young1999")
    assert "K is over 10" in found["MH2"].warnings[0]


def test_a_negative_coefficient_from_a_pack_is_not_written(steady, kb, write, model):
    spec = 'format: 1\nnamespace: acme\nmethods: {gain: {about: x, symbols: {K: {expr: "-1"}}}}'
    steady()
    found = assign(model(), "gain", library=manholekb.load(write("acme.yaml", spec)))
    assert "negative" in found["MH1"].reason
    assert found.data == model().read_bytes()


@pytest.mark.parametrize(
    ("how", "message"),
    [
        ({"method": "zheng2017"}, "count twice"),
        ({"method": "young1999", "diameter": None}, "give --diameter"),
        ({"method": "hec2"}, "did you mean 'hec22'"),
        ({"diameter": "1200"}, "needs a unit"),
        ({"diameter": "-1 m"}, "more than 0"),
        ({"benching": "halve"}, "did you mean 'half'"),
    ],
)
def test_bad_options(steady, how, message):
    with pytest.raises(InputError, match=message):
        steady(**how)


def test_a_table_comes_before_the_defaults_and_the_map(steady, write):
    table = "Node;Diameter (mm);Deflection [deg];inflow1_link;inflow1_deflection [deg];Street\n"
    table += "mh1;1350;22,5;;;High St\nMH2;;;p3;-45;\n"
    found = steady(("TOP   0    0", ""), manholes=write("t.csv", table))
    assert [found[name].values[Slot("diameter")] for name in ("MH1", "MH2")] == approx([1.35, 1.8])
    assert [turn(found["MH1"]), turn(found["MH2"]), turn(found["MH2"], 2)] == approx([22.5, 0, -45])
    assert "Street" in next(found.warnings())


def test_a_storage_node_is_a_manhole_only_if_listed(steady, write):
    storage = ("MH2     10.1    4         1.4", "[STORAGE]\nMH2 10.1 4 1.4 FUNCTIONAL 0 0 2")
    assert "Storage nodes left out: 1" in next(steady(storage).warnings())
    assert steady(storage, manholes=write("t.csv", "node,benching\nMH2,full\n"))["MH2"].written


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("node,benching\nMH11,flat", r"t.csv:2: the model has no node 'MH11'; did you mean 'MH1'"),
        ("node,benching\nMH1,flat\nmh1,half", "t.csv:3: MH1 has two rows"),
        ("node,diameter\nMH1,1200", "needs a unit"),
        ("node,deflection [deg]\nMH2,10", "inflow1 is P2, inflow2 is P3"),
        ("node,inflow2_deflection [deg]\nMH1,10", "inflow1 is P1"),
        ("node,deflection [deg],inflow1_deflection [deg]\nMH1,10,20", "given twice"),
        ("street,benching\nMH1,flat", "column 'node'"),
    ],
)
def test_bad_tables(steady, write, table, message):
    with pytest.raises(InputError, match=message):
        steady(manholes=write("t.csv", table))


def test_a_survey_is_read_as_any_table_is(steady, write):
    text = """
        Survey of May,,
        Node,MH Dia (mm),Deflection °
        North branch,,
        MH1,Ø1350,80°30'
        Total,1350,
    """
    site = steady(manholes=write("s.csv", text))["MH1"]
    values = {str(slot): value for slot, value in site.values.items()}
    assert values["diameter"] == 1.35
    assert values["inflow1_deflection"] == pytest.approx(math.radians(80.5))
    with pytest.raises(InputError, match="'Bend angle' looks meant for deflection"):
        steady(manholes=write("s.csv", "node,benching,Bend angle\nMH1,flat,80\n"))
