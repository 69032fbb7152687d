import math
import re

import pytest
from pytest import approx

import manholekb
from manholekb import InputError
from manholekb.manhole import Slot
from manholekb.swmm import assign
from manholekb.swmm.report import LossReport

P2 = "P2      MH1   MH2  50      0.013  0         0"
P1_SHAPE = "P1      CIRCULAR  0.45   0      0      0      1"
P2_SHAPE = P1_SHAPE.replace("P1", "P2")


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


@pytest.mark.parametrize(
    ("vertices", "angle"),
    [
        ("P1 20 -30\nP1 40 -10\nP1 50 0\nP2 60 0\nP2 60 40", -45),
        ("P1 40 -10\nP1 20 -30\nP2 60 40\nP2 60 0", -45),  # Listed from the wrong end.
        ("P1 51 2\nP2 49 -3", 90),
    ],
)
def test_the_first_vertices_out_of_the_manholes_reach_set_the_angle(steady, vertices, angle):
    found = steady(("[COORDINATES]", f"[VERTICES]\n{vertices}\n[COORDINATES]"))
    assert turn(found["MH1"]) == approx(angle)


def test_longitude_and_latitude_are_recognised(steady):
    east, north = 50 / 111_320 / math.cos(math.radians(50)), 50 / 111_320
    places = f"TOP {-east} 50\nMH1 0 50\nMH2 {east / 2**0.5} {50 + north / 2**0.5}\n[TAGS]"
    found = steady(("[COORDINATES]", f"[COORDINATES]\n{places}"))
    assert turn(found["MH1"]) == approx(45)
    assert "longitude" in next(found.warnings())


def added(*rows):
    return "[XSECTIONS]", "\n".join([*rows, "[XSECTIONS]"])


def conduit(row, shape):
    return added(f"[CONDUITS]\nX {row}", f"[XSECTIONS]\nX {shape}")


PIPE, DITCH = "CIRCULAR 0.3 0 0 0", "TRAPEZOIDAL 0.3 2 1 1"
POND = ("MH1     10.2    4         1.3", "[STORAGE]\nMH1 10.2 4 1.3 {}\n[JUNCTIONS]")


def storage(size):
    return POND[0], POND[1].format(size)


@pytest.mark.parametrize(
    ("changes", "flows", "coverage", "reason"),
    [
        ([("TOP   0    0", "TOP   x    0")], {}, "not covered", "no geometry"),
        ([("TOP   0    0", "TOP   50   0")], {}, "not covered", "no geometry"),
        ([conduit("MH1 OUT 50 0.013 0 0", PIPE)], {"X": 0.05}, "not covered", "several outlets"),
        ([added("[PUMPS]\nX SIDE MH1 *")], {"X": 0.05}, "not covered", "not a pipe: pump X"),
        ([(P2, "P2 MH1 MH2 50 0.013 0.5 0")], {}, "not covered", "wholly below the outlet"),
        ([], {"P1": math.nan}, "not covered", "not finite"),
        ([], {"P2": 0}, "dry", "no flow"),
        ([added("[PUMPS]\nX MH1 OUT *")], {}, "not a manhole", "a pumping station"),
        ([conduit("SIDE MH1 9 0.013 0 0", DITCH)], {"X": 0.05}, "not a manhole", "open channel"),
        ([(P2_SHAPE, f"P2 {DITCH}")], {}, "not a manhole", "no pipe leaves it"),
        ([storage("FUNCTIONAL 20 1 2")], {}, "not a manhole", "a pond"),
        ([storage("CYLINDRICAL 4 4 0")], {}, "not a manhole", "a pond"),
        (
            [added("[PUMPS]\nX SIDE MH1 *"), (P2_SHAPE, "P2 FORCE_MAIN 0.45 130 0 0")],
            {},
            "not a manhole",
            "rising main",
        ),
        ([("tide flap", "\nP2 0.4 0 0")], {}, "kept", "existing Kentry kept"),
    ],
)
def test_a_node_that_is_skipped_says_why_and_is_left_alone(
    steady, changes, flows, coverage, reason
):
    found = steady(*changes, flows=flows)
    site = found["MH1"]
    assert (site.coverage, reason in site.reason, site.written) == (coverage, True, False)
    ends = ((link, end) for link in site.node.links for end in found.losses.get(link, ()))
    assert [link for link, end in ends if link.end_at(site.node) == end] == []
    assert reason in str(LossReport(found).explain(site))


def test_a_pipe_that_only_drains_its_backwater_is_dry(steady):
    assert steady(peak={"lateral": 0})["TOP"].reason.startswith("only backwater")


@pytest.mark.parametrize(
    ("changes", "flows"),
    [
        ([conduit("MH1 OUT 50 0.013 1 0", PIPE)], {"P1": 0.4, "X": 0.3}),
        ([conduit("MH1 OUT 50 0.013 0 0", DITCH)], {}),
        ([added("[WEIRS]\nX MH1 OUT SIDEFLOW 0.3 1.8")], {"P1": 0.15, "X": 0.05}),
        ([(P1_SHAPE, "P1 CIRCULAR 2 0 0 0 1")], {}),
        ([(P1_SHAPE, "P1 GOTHIC 0.6 0 0 0 2"), (P2_SHAPE, "P2 EGG 0.6 0 0 0")], {}),
        ([(P1_SHAPE, "P1 ARCH 0.5 0.8 2 0"), (P2_SHAPE, "P2 VERT_ELLIPSE 1 0 0 0")], {}),
        ([storage("TABULAR PIT"), added("[CURVES]\nPIT STORAGE 0 1.1 3.9 1.1\nPIT 4 900")], {}),
        ([storage("PYRAMIDAL 1.2 1.2 0")], {}),
    ],
)
def test_a_real_manhole_loses_what_a_plain_one_does(steady, changes, flows):
    """In a surcharged right-angle bend, HEC-22 gives 0.2 (1 + 4.5 cos 45° - 0.05) and 0.4."""
    site = steady(*changes, flows=flows)["MH1"]
    assert (site.outlet.name, site.written) == ("P2", True)
    assert [site.Kentry, *site.Kexits] == approx([0.8264, 0.4], abs=1e-4)
    assert site.values[Slot("inflows.flow", 1)] == approx(0.1)


def test_a_head_manhole_takes_its_flow_from_the_rim(steady):
    head = (0.1 / (math.pi * 0.45**2 / 4)) ** 2 / 19.62
    site = steady()["TOP"]
    assert site.K == site.Kentry == approx(0.2 * (1 + (4 - 1.5 - 1.2 * head) / 0.45))


def test_a_street_that_drains_into_a_manhole_falls_from_its_own_level(steady):
    street = conduit("SIDE MH1 9 0.013 3.5 3", DITCH)
    values = steady(street, flows={"P1": 0.06, "X": 0.04})["MH1"].values
    assert [values[Slot("surface_flow")], values[Slot("surface_drop")]] == approx([0.04, 3])


def test_a_pipe_that_plunges_gets_no_exit_loss(steady):
    found = steady(("0.013  0         0.3", "0.013  2 2"))
    assert found["MH2"].Kexits == [0.4, 0]


LOSSES = ("tide flap", "\nP1 0 0.5 0.1 YES\nP2 0.4 0.5 0")


def test_replace_overwrites_the_losses_at_a_manhole_and_no_others(steady):
    data = steady(LOSSES, replace=True).data
    assert re.search(rb"\nP1 [0-9.]+ 0.4000 0.1 YES\nP2 0.8264 0.4000 0\n", data)
    assert re.search(rb"\nP4 +[0-9.]+ +1.0 ", data)


def test_a_method_with_one_K_writes_it_whole_and_clears_the_exit_losses(steady):
    found = steady(LOSSES, method="young1999", replace=True)
    assert f"\nP1 0 0.0000 0.1 YES\nP2 {found['MH1'].K:.4f} 0.0000 0\n".encode() in found.data
    assert (found["MH1"].Kentry, found["MH1"].Kexits) == (approx(found["MH1"].K), [0])


def test_without_replace_an_exit_loss_is_kept_with_a_warning(steady):
    found = steady(("tide flap", "\nP1 0 0.5 0"))
    assert re.search(rb"\nP1 [0-9.]+ 0.5 0\n", found.data)
    assert "count twice" in found["MH1"].warnings[0]


def test_a_pack_with_a_K_for_each_inflow_puts_the_rest_on_that_pipe(steady, model, write):
    K = "{unit: '1', expr: '0.5 + inflows.drop/0.3[m]'}"
    spec = f"format: 1\nnamespace: acme\nmethods: {{each: {{about: x, symbols: {{K: {K}}}}}}}"
    steady()
    site = assign(model(), "each", library=manholekb.load(write("acme.yaml", spec)))["MH2"]
    # 200 L/s in 600 mm has half the velocity of 100 L/s in 300 mm.
    assert [site.Kentry, *site.Kexits] == approx([1, 0, 0.5 / 4])


def test_hec22_stands_in_only_on_request_and_the_row_says_so(steady):
    assert steady(method="archer1978")["MH2"].coverage == "not covered"
    found = steady(method="archer1978", stand_in=True)
    row = next(row for row in LossReport(found).rows() if row["node"] == "MH2")
    assert (row["method"], row["written"], row["inflow1_Kexit"]) == ("hec22", "yes", 0.4)
    assert "hec22 stands in for archer1978 (not applicable: it covers one" in row["reason"]
    assert "FHWA" in row["citation"]
    assert "loss by hec22" in LossReport(found).explain(found["MH2"]).title


def test_a_chamber_that_is_too_narrow_stops_only_a_method_that_uses_its_size(steady):
    wide = (P1_SHAPE, "P1 CIRCULAR 2 0 0 0 1")
    assert "wider than the chamber" in steady(wide, method="young1999")["MH1"].reason
    assert steady(wide, method="young1999", stand_in=True)["MH1"].method == "hec22"


def test_out_of_range_is_written_only_on_request_and_marked(steady):
    assert steady(method="archer1978")["MH1"].status == "out_of_range"
    found = steady(method="archer1978", extrapolate=True)
    assert b"P2               1.4000" in found.data
    assert b";EXTRAPOLATED" in found.data
    assert "one inflow pipe only" in found["MH2"].reason


def test_lateral_inflow_is_a_surface_inflow_unless_minor_or_ignored(steady):
    def surface(lateral, **how):
        values = steady(flows={"P1": 0.1 - lateral}, **how)["MH1"].values
        return values[Slot("surface_flow")], values[Slot("inflows.flow", 1)]

    assert surface(0.02) == approx((0.02, 0.08))
    assert surface(0.002) == surface(0.02, ignore_lateral=True) == approx((0, 0.1))
    refused = steady(method="archer1978", flows={"P1": 0.08})
    assert "--ignore-lateral" in next(refused.warnings())


@pytest.mark.parametrize(
    ("change", "state", "warning"),
    [
        (("DYNWAVE", "KINWAVE"), {}, "ignores every loss"),
        (("MAX_TRIALS", "SURCHARGE_METHOD SLOT\n;"), {}, "SLOT"),
        (("tide flap", "\nP2 0 0 0.5"), {}, "(MH1), the outlet has a Kavg"),
        (("TOP   0    0", "TOP   45   0"), {}, "(MH1), a pipe is not drawn to scale"),
        ((P2, "P2 MH1 MH2 50 0.013 0.06 0"), {}, "(MH1), an inflow is over 50 mm below"),
        ((P1_SHAPE, "P1 GOTHIC 0.6 0 0 0"), {}, "taken as a box"),
        (
            ("TOP     10.3", "TOP 12"),
            {"peak": {"depth": 0.15}},
            "(TOP), the outlet is part full and steep",
        ),
        (("", ""), {"peak": {"depth": 0.4}}, "part full, so"),
        (("", ""), {"flows": {"P1": 0.15}}, "scaled"),
        (("", ""), {"peak": {"depth": 0.1}, "flows": {"P1": 0.004, "P2": 0.004}}, "low flow"),
    ],
)
def test_warnings(steady, change, state, warning):
    assert LossReport(steady()).warnings() == []
    assert warning in " ".join(LossReport(steady(change, **state)).warnings())


def test_a_warning_about_an_input_comes_before_the_routine_ones(steady):
    found = steady(("TOP   0    0", "TOP   45   0"), peak={"depth": 0.4})
    assert "not drawn to scale" in LossReport(found).warnings()[0]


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


def test_a_large_storage_node_is_a_manhole_only_if_listed(steady, write):
    pond = storage("FUNCTIONAL 0 0 20")
    site = steady(pond, manholes=write("t.csv", "node,benching\nMH1,full\n"))["MH1"]
    assert (site.written, site.values[Slot("diameter")]) == (True, 5.05)
    report = "node,coverage,benching\nMH1,not a manhole,\n"
    assert steady(pond, manholes=write("t.csv", report))["MH1"].coverage == "not a manhole"


@pytest.mark.parametrize(
    "columns", ["deflection [deg]\nMH1,", "inflow1_link,inflow1_deflection [deg]\nMH1,P1,"]
)
def test_an_angle_can_be_given_for_a_pipe_that_is_drawn_backwards(steady, write, columns):
    table = write("t.csv", f"node,{columns}20\n")
    found = steady(("TOP   MH1", "MH1 TOP"), flows={"P1": -0.1}, manholes=table)
    assert turn(found["MH1"]) == approx(20)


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


def test_lateral_inflow_falls_from_an_assumed_height_where_there_is_no_rim(steady):
    site = steady(("TOP     10.3    4 ", "TOP 10.3 0 "))["TOP"]
    assert site.values[Slot("surface_drop")] == approx(0.45 + 0.9)
    assert "the model gives no rim" in site.warnings[0]


@pytest.mark.parametrize(("piped", "lateral"), [(0.15, 0.05), (0.06, 0.02)])
def test_inflows_keep_their_shares_and_add_up_to_the_outflow(steady, piped, lateral):
    values = steady(flows={"P1": piped}, peak={"lateral": lateral})["MH1"].values
    assert [values[Slot("inflows.flow", 1)], values[Slot("surface_flow")]] == approx([0.075, 0.025])
