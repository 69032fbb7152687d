"""A manhole by its levels, and the levels that come out."""

import math
import random
from pathlib import Path

import pytest
from pytest import approx

import manholekb
from manholekb.compare import compare
from manholekb.manhole import bind

FOOT = 0.3048
MH_4 = (Path(__file__).parents[2] / "docs/examples/mh-4.yaml").read_text("utf-8")
#: The velocity head of 90 L/s in a full pipe of 300 mm.
HEAD = (0.09 / (math.pi * 0.3**2 / 4)) ** 2 / 19.62

#: HEC-22's Example 9.2, in ft: the file's keys, then the printed levels of the chamber and inflow.
STRUCTURES = {
    43: (
        """rim: 347.76 ft
outlet: {diameter: 24 in, invert: 331.27 ft, HGL: 333.55 ft, EGL: 333.62 ft}
inflows:
- {diameter: 24 in, flow: 6.75 cfs, invert: 344.06 ft, deflection: 45 deg, depth: 1.56 ft}""",
        # It prints 333.68, as it rounds before it subtracts. See the erratum on hec22.E_a.
        (331.27 + 2.44, 345.72, 345.62),
    ),
    42: (
        """rim: 349.31 ft
surface_flow: 1.65 cfs
outlet: {diameter: 24 in, invert: 344.07 ft, HGL: 345.63 ft, EGL: 345.73 ft}
inflows: [{diameter: 18 in, flow: 5.1 cfs, invert: 344.23 ft, deflection: 90 deg}]""",
        (345.81, 345.86, 345.73),
    ),
    41: (
        """rim: 360.00 ft
surface_flow: 1.8 cfs
outlet: {diameter: 18 in, invert: 354.07 ft, HGL: 354.63 ft, EGL: 355.85 ft}
inflows: [{diameter: 18 in, flow: 3.3 cfs, invert: 354.67 ft}]""",
        (355.85, 355.88, 355.80),
    ),
    40: (
        """rim: 370.00 ft
surface_flow: 3.3 cfs
outlet: {diameter: 18 in, invert: 365.50 ft, HGL: 365.95 ft, EGL: 366.85 ft}""",
        (366.85,),
    ),
}


def structure(run, write, keys):
    file = write("s.yaml", f"format: 1\ndiameter: 4 ft\nbenching: flat\n{keys}")
    (found,) = run("compare", file, "--method", "hec22", "--json").json["methods"]
    return found


@pytest.mark.parametrize("number", STRUCTURES)
def test_example_9_2_from_its_printed_levels(run, write, number):
    keys, printed = STRUCTURES[number]
    found = structure(run, write, keys)
    levels = [found["EGL"], *(pipe[key] for pipe in found["inflows"] for key in ("EGL", "HGL"))]
    assert [level / FOOT for level in levels] == approx(printed, abs=0.006)
    assert found["freeboard"] / FOOT == approx(float(keys.split()[1]) - printed[0], abs=0.006)
    assert [pipe["plunges"] for pipe in found["inflows"]] == [number == 43][: len(found["inflows"])]


@pytest.mark.parametrize(("number", "slope"), [(42, 0.001), (41, 0.03), (40, 0.03)])
def test_example_9_2_with_outlets_that_run_free(run, write, number, slope):
    """The example reads its normal depths from a chart, to 0.05 ft of energy."""
    keys, printed = STRUCTURES[number]
    before, _, after = keys.partition("HGL")
    keys = f"{before}slope: {slope}, n: 0.013{after[after.index('}') :]}"
    assert structure(run, write, keys)["EGL"] / FOOT == approx(printed[0], abs=0.05)


def described(seed, datum, length, flow):
    """A random manhole, by depths if there is no datum. `length` and `flow` write quantities."""
    draw = random.Random(seed)
    size, depth = draw.choice([0.3, 0.45, 0.6]), draw.uniform(0.2, 2)
    keys = {"diameter": length(1.8), "benching": draw.choice(["flat", "half", "full"])}
    keys |= {"outlet": {"diameter": length(size)}, "inflows": []}
    for _ in range(draw.choice([0, 1, 1, 1, 2, 3])):
        drop = draw.choice([0, 0, draw.uniform(0, 2)])
        pipe = {"diameter": length(size), "flow": flow(draw.uniform(0.01, 0.05))}
        pipe["deflection"] = f"{draw.choice([0, 30, -90])} deg"
        height = {"drop": length(drop)} if datum is None else {"invert": length(datum + drop)}
        keys["inflows"].append(pipe | height)
    if not keys["inflows"] or draw.random() < 0.3:
        keys["surface_flow"] = flow(0.02)
    if datum is None:
        return keys | {"water_depth": length(depth), "surface_drop": length(3)}
    keys["outlet"] |= {"invert": length(datum), "HGL": length(datum + depth)}
    return keys | {"rim": length(datum + 3)}


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.sampled
def test_levels_equal_depths_in_either_system_of_units(kb, seed):
    si = "{!r} m".format, "{!r} m^3/s".format
    us = (lambda x: f"{x / FOOT!r} ft"), (lambda x: f"{x / FOOT**3!r} cfs")

    def numbers(datum, units):
        found = compare(described(seed, datum, *units), kb)
        for id in sorted(found):
            one, pipes = found[id], found[id].inflow_levels
            levels = [one.EGL, *(p.EGL for p in pipes), *(p.HGL for p in pipes)]
            yield from (one.status, one.K, *(level - (datum or 0) for level in levels))
            yield from (p.state for p in pipes)

    by_depths = approx(list(numbers(None, si)), abs=1e-8, nan_ok=True)
    for datum, units in ((None, us), (-3.2, si), (1527.8, us)):
        assert list(numbers(datum, units)) == by_depths


@pytest.mark.parametrize("seed", range(12))
def test_by_hec22_energy_never_falls_going_upstream(kb, seed):
    keys = described(seed, None, "{!r} m".format, "{!r} m^3/s".format)
    found = compare(keys, kb, True, method="hec22")["hec22"]
    assert float(keys["water_depth"].split()[0]) < found.EGL
    for pipe, typed in zip(found.inflow_levels, keys["inflows"], strict=True):
        assert max(found.EGL, pipe.HGL) <= pipe.EGL
        assert float(typed["drop"].split()[0]) < pipe.HGL


def test_a_method_with_only_a_k_takes_the_outlet_s_energy_plus_its_loss_and_says_so(manhole):
    found = manhole()
    archer, hec22 = found["archer1978"], found["hec22"]
    assert approx(1.2 + 1.15 * HEAD) == archer.EGL
    assert math.isnan(archer.freeboard)
    assert "only a loss coefficient" in " ".join(archer.notes)
    # HEC-22 has the entrance loss in the chamber, and the exit loss in the pipe alone.
    assert approx(1.2 + 1.2 * HEAD) == hec22.EGL
    assert hec22.inflow_levels[0][:2] == approx((1.2 + 1.6 * HEAD, 1.2 + 0.6 * HEAD))
    assert "only a loss coefficient" not in " ".join(hec22.notes)


def test_a_level_above_the_rim_is_a_caution(run, write):
    found = run("compare", write("m.yaml", MH_4.replace("820.10", "816.60")), "--json").json
    computed = [one for one in found["methods"] if "K" in one]
    assert all(one["freeboard"] < 0 and "may flood" in str(one["cautions"]) for one in computed)
    assert computed


@pytest.mark.parametrize(("invert", "cautioned"), [("9.96 m", False), ("9.94 m", True)])
def test_an_inflow_a_little_below_the_outlet_is_level_with_it(kb, invert, cautioned):
    keys = {"diameter": "1.2 m", "benching": "flat"}
    keys["outlet"] = {"diameter": "0.3 m", "invert": "10 m", "HGL": "11.2 m"}
    keys["inflows"] = [{"diameter": "0.3 m", "flow": "90 L/s", "invert": invert}]
    found = compare(keys, kb)["hec22"]
    assert (found.K, bool(found.cautions)) == (approx(0.6), cautioned)


def test_a_stated_coefficient_holds_for_any_manhole(manhole):
    assert manhole()["stated"].status == "not_applicable"
    stated = manhole(stated_K=0.35, benching="depressed")["stated"]
    assert (stated.head_loss, stated.EGL) == approx((0.35 * HEAD, 1.2 + 1.35 * HEAD))
    assert stated.cautions == []
    head = manhole(stated_K=1.25, inflows=[], surface_flow="90 L/s")["stated"]
    assert head.head_loss == approx(1.25 * HEAD)


BOX = {"section": "box", "width": "0.5 m", "height": "0.3 m"}
TWIN = {"diameter": "0.3 m", "barrels": 2}


@pytest.mark.parametrize(("pipe", "area"), [(BOX, 0.15), (TWIN, math.pi * 0.3**2 / 2)])
def test_hec22_takes_other_sections_and_the_circular_methods_are_out_of_range(manhole, pipe, area):
    keys = {"outlet": pipe, "inflows": [pipe | {"flow": "200 L/s"}]}
    found = manhole(**keys)
    assert found["hec22"].head_loss == approx(0.6 * (0.2 / area) ** 2 / 19.62)
    assert "this project's choice" in " ".join(n for n in found["hec22"].notes if "barrels" in n)
    assert [answer.id for answer in found.answers if answer.computed] == ["hec22"]
    assert (found["archer1978"].status, found["young1999"].status) == ("out_of_range",) * 2
    assert manhole(True, **keys)["archer1978"].status == "extrapolated"


def test_a_bound_method_takes_levels_sections_and_a_head_manhole(kb):
    inflows = [BOX | {"flow": "L/s", "invert": "10 m"}]
    outlet = BOX | {"invert": "10 m", "HGL": "m"}
    box = bind("hec22", kb, benching="flat", outlet=outlet, inflows=inflows)
    assert box(11.2, 200.0).head_loss == approx(0.6 * (0.2 / 0.15) ** 2 / 19.62)
    keys = {"outlet_diameter": "0.3 m", "water_depth": "0.6 m", "surface_drop": "1.8 m"}
    head = bind("hec22", kb, benching="flat", surface_flow="L/s", **keys)
    assert approx(0.971, abs=5e-4) == head(60.0).K


@pytest.mark.parametrize(
    ("old", "new", "line", "cure"),
    [
        ("benching: half", "benching: half\nwater_depth: 3 ft", 7, "disagree; give one of them"),
        ("812.85 ft", "812.85 ft, drop: 1 ft", 8, "disagree; give one of them"),
        ("HGL: 816.42 ft", "HGL: 816.42 ft, EGL: 818 ft", 6, "give one of them"),
        ("820.10", "810.10", 5, "the rim lies above every invert"),
        ("820.10", "813.00", 5, "(lateral): impossible; the rim lies above every invert"),
        ("HGL: 816.42", "HGL: 4.07", 6, "one datum"),
        ("HGL: 816.42", "EGL: 812.5", 6, "too low to pass this flow"),
        (", HGL: 816.42 ft", "", 6, "give the outlet's invert and HGL"),
        ("HGL: 816.42 ft", "slope: 0.5%", 6, "add n or k_s"),
        ("HGL: 816.42 ft", "slope: 0.01%, n: 0.013", 6, "runs surcharged"),
        ("HGL: 816.42 ft", "slope: 1%, n: 75", 6, "Strickler"),
        ("HGL: 816.42 ft", "slope: -1%, n: 0.013", 6, "Give the outlet's invert and HGL"),
        ("invert: 812.35 ft, HGL: 816.42 ft", "slope: 1%, n: 0.013", 5, "needs its 'invert'"),
        ("diameter: 24 in", "section: box, diameter: 24 in", 6, "needs a width and a height"),
        ("diameter: 24 in", "width: 3 ft, height: 2 ft", 6, "needs the key 'section'"),
        ("diameter: 24 in", "section: box, width: 5 ft, height: 2 ft", 6, "wider than the chamber"),
        ("diameter: 15 in", "section: egg, width: 3 ft, height: 2 ft", 9, "an egg"),
        ("diameter: 15 in", "diameter: 15 in, barrels: 1.5", 9, "whole numbers"),
        ("benching: half", "benching: half\nstated_K: -1", 5, "does not add energy"),
    ],
)
def test_bad_levels_are_refused_with_their_line_and_the_cure(run, write, old, new, line, cure):
    ran = run("compare", write("mh.yaml", MH_4.replace(old, new)))
    assert (ran.code, ran.out) == (2, "")
    assert f"mh.yaml:{line}:" in ran.err
    assert cure in ran.err


def office(write, method):
    return manholekb.load(write("t.yaml", f"format: 1\nnamespace: t\nmethods:\n  t: {method}"))


@pytest.mark.parametrize("name", ["rim", "freeboard", "velocity_head", "datum", "outlet_section"])
def test_a_method_may_have_its_own_use_for_a_name_that_came_later(write, name):
    library = office(
        write, f"{{about: Ours, symbols: {{{name}: {{value: 0.25}}, K: {{expr: 2*{name}}}}}}}"
    )
    found = compare(write("m.yaml", MH_4), library, method="t")["t"]
    head = (14 / math.pi * FOOT) ** 2 / 19.62
    assert approx((0.5, (820.10 - 816.42) * FOOT - 1.5 * head)) == (found.K, found.freeboard)


def test_the_depth_of_a_steep_inflow_does_not_count_once_the_chamber_drowns_it(write):
    keys, (_, EGL, HGL) = STRUCTURES[41]
    steep = keys.replace("354.67 ft}", "354.67 ft, depth: 0.45 ft}")
    file = write("m.yaml", f"format: 1\ndiameter: 4 ft\nbenching: flat\n{steep}")
    pipe = compare(file, method="hec22")["hec22"].inflow_levels[0]
    assert approx((EGL, HGL), abs=0.01) == (pipe.EGL / FOOT, pipe.HGL / FOOT)


def test_a_chamber_over_the_soffit_fills_the_inflow_though_the_outlet_is_part_full(manhole):
    pipe = {"diameter": "600 mm", "flow": "400 L/s", "deflection": "90 deg"}
    found = manhole(pipe=pipe, outlet={"diameter": "600 mm"}, water_depth="0.42 m")["hec22"]
    head, levels = (0.4 / (math.pi * 0.3**2)) ** 2 / 19.62, found.inflow_levels[0]
    assert approx((found.EGL + 0.4 * head, found.EGL - 0.6 * head)) == (levels.EGL, levels.HGL)


def test_with_no_loss_a_part_full_inflow_stands_level_with_the_outlet(manhole):
    levels = manhole(water_depth="0.27 m", stated_K=0)["stated"].inflow_levels[0]
    assert (levels.state, levels.HGL) == ("backed_up", approx(0.27))


def test_a_method_may_give_its_own_level_in_the_chamber(write):
    own = "K: {expr: '1'}, chamber_energy: {expr: 1.5*water_depth}"
    library = office(write, f"{{about: Ours, overrides: [chamber_energy], symbols: {{{own}}}}}")
    found = compare(write("m.yaml", MH_4), library, method="t")["t"]
    assert approx(812.35 + 1.5 * 4.07) == found.EGL / FOOT


def test_a_loss_that_includes_the_drop_gives_no_level_unless_the_method_does(write):
    library = office(write, "{about: Ours, includes_drop: true, symbols: {K: {expr: '9'}}}")
    found = compare(write("m.yaml", MH_4), library, method="t")["t"].as_json()
    assert (found["K"], found["EGL"], found["in_spread"]) == (9, None, False)


@pytest.mark.parametrize(
    ("keys", "own", "message"),
    [
        ("overrides: [chamber_energy]", "chamber_energy: {expr: '2'}", "must be a length"),
        ("overrides: [chamber_energy]", "chamber_energy: {expr: inflows.drop}", "sum it first"),
        ("overrides: [chamber_energy]", "x: {expr: '2'}", "must define chamber_energy"),
        ("overrides: [chamber_enrgy]", "x: {expr: '2'}", "did you mean 'chamber_energy'"),
        ("overrides: [turn]", "turn: {expr: '2[deg]'}", "is taken"),
        ("beside: [{when: x > 1, symbol: y}]", "x: {expr: '2'}", "unknown name 'y'"),
    ],
)
def test_a_wrong_override_is_a_fault_in_the_pack(write, keys, own, message):
    with pytest.raises(manholekb.SpecError, match=rf"t\.yaml:4:.*{message}"):
        office(write, f"{{about: Ours, {keys}, symbols: {{K: {{expr: '1'}}, {own}}}}}")
