"""A surcharged run, in which every level can be worked by hand."""

import math
from itertools import pairwise

import pytest
from pytest import approx

import manholekb
from manholekb.compare import compare
from manholekb.network import grade_line

AREA = math.pi * 0.3**2 / 4


def head(Q):
    return (Q / AREA) ** 2 / (2 * 9.81)


def friction(Q, length=20):
    return (0.013 * Q / AREA / 0.075 ** (2 / 3)) ** 2 * length


def pipe(start, end, **more):
    level = {"upstream_invert": "10 m", "downstream_invert": "10 m"}
    return {"id": start + end, "from": start, "to": end, **level, **more}


@pytest.fixture
def run_of():
    """A drains through so many right-angled bends to a pool 2 m deep."""

    def make(bends="B"):
        nodes = f"A{bends}O"
        return {
            "defaults": {
                "manholes": {"diameter": "1.2 m", "benching": "flat", "rim": "14 m"},
                "pipes": {
                    "diameter": "300 mm",
                    "length": "20 m",
                    "n": 0.013,
                    "deflection": "90 deg",
                },
            },
            "outfalls": [{"id": "O", "tailwater": "12 m"}],
            "manholes": [{"id": "A", "surface_flow": "90 L/s"}, *({"id": id} for id in bends)],
            "pipes": [pipe(*pair) for pair in pairwise(nodes)],
        }

    return make


OUTLET = 12 + head(0.09) + friction(0.09)
#: HEC-22's rise in the chamber at a right angle, in velocity heads of the outlet.
BEND = 0.2 * (1 - 0.05 + 4.5 * math.cos(math.pi / 4))


def test_by_hec22(kb, run_of):
    found = grade_line(run_of(), kb)
    assert found.manholes["B"]["EGL"] == approx(OUTLET + BEND * head(0.09))
    assert found.manholes["B"]["head_loss"] == approx((BEND + 0.4) * head(0.09))
    assert found.manholes["B"]["freeboard"] == approx(14 - OUTLET - BEND * head(0.09))
    assert found.pipes["AB"]["EGL_downstream"] == approx(OUTLET + (BEND + 0.4) * head(0.09))


def test_another_method_with_hec22_standing_in(kb, run_of):
    network = run_of("BCDE")
    network["pipes"][-2]["deflection"] = "60 deg"
    found = grade_line(network, kb, method="archer1978")
    assert found.manholes["E"]["method"] == "archer1978"
    assert found.manholes["E"]["EGL"] == approx(OUTLET + 0.95 * head(0.09))
    assert (found.manholes["D"]["method"], found.manholes["D"]["status"]) == ("hec22", "ok")
    assert found.manholes["A"]["method"] == "hec22"
    assert "stands in. It covers one inflow pipe only" in found.manholes["A"]["cautions"][0]
    assert found.manholes["A"]["head_loss"] > 0


def test_a_manhole_may_name_its_own_method(kb, run_of):
    network = run_of("BC")
    network["manholes"][2] |= {"method": "stated", "stated_K": 0.7}
    found = grade_line(network, kb).manholes
    assert (found["C"]["method"], found["C"]["EGL"]) == (
        "stated",
        approx(OUTLET + 0.7 * head(0.09)),
    )
    assert found["B"]["method"] == "hec22"


PACK = """
format: 1
namespace: acme
methods:
  acme:
    about: An office's own method
    symbols:
      K:
        unit: "1"
        expr: {K}
        domain: K > 0
        notes: [{{when: "water_depth > 2.4[m]", weight: unreliable, text: It is too deep.}}]
"""


def test_a_packs_method_and_its_revision(run_of, write):
    """The compiled source of the first must not be taken from the cache for the second."""
    for K in (3, 4):
        library = manholekb.load(write("acme.yaml", PACK.format(K=K)))
        found = grade_line(run_of("BCDE"), library, method="acme").manholes
        assert found["E"]["EGL"] == approx(OUTLET + K * head(0.09))
        assert "It is too deep." in found["B"]["cautions"]


def test_a_negative_loss_is_no_value(run_of, write):
    library = manholekb.load(write("acme.yaml", PACK.format(K=-1).replace("K > 0", "K > -2")))
    found = grade_line(run_of("BCD"), library, method="acme").manholes["D"]
    assert (found["method"], found["EGL"]) == ("hec22", approx(OUTLET + BEND * head(0.09)))
    assert "below that in the outlet" in found["cautions"][0]


def test_the_envelope_bounds_an_unreliable_value_too(run_of, write):
    library = manholekb.load(write("acme.yaml", PACK.format(K=3)))
    found = grade_line(run_of("BCDE"), library, envelope=True).manholes
    assert [found[id]["method_high"] == "acme" for id in "EDCB"] == [True] * 4


def test_a_doubt_of_the_compiled_function_is_overruled(run_of, write):
    """A `solve` is never compiled, so at first the method seems to give nothing."""
    text = PACK.format(K="V/1[m/s]") + (
        '      V: {solve: hydraulics.velocity_head, for: V, equals: "4[m^2/s^2]/(2*g)"}\n'
    )
    found = grade_line(run_of("BCD"), manholekb.load(write("acme.yaml", text)), method="acme")
    assert found.manholes["D"]["EGL"] == approx(OUTLET + 2 * head(0.09))
    assert [found.manholes[id]["method"] for id in "BCD"] == ["acme"] * 3


def test_the_envelope_is_the_spread_of_compare(kb, run_of):
    network = run_of()
    inflow = {"diameter": "300 mm", "flow": "90 L/s", "invert": "10 m", "deflection": "90 deg"}
    outlet = {"diameter": "300 mm", "invert": "10 m", "EGL": f"{OUTLET} m"}
    alone = compare(network["defaults"]["manholes"] | {"outlet": outlet, "inflows": [inflow]}, kb)
    levels = {one.EGL: one.id for one in alone.answers if one.in_spread}
    network["checks"] = {"manholes": [f"freeboard >= {14 - (min(levels) + max(levels)) / 2}[m]"]}
    found = grade_line(network, kb, envelope=True).manholes
    assert (found["B"]["EGL_low"], found["B"]["EGL_high"]) == approx((min(levels), max(levels)))
    assert found["B"]["method_high"] == levels[max(levels)]
    assert (found["B"]["depends_on_method"], found["A"]["depends_on_method"]) == (True, False)


@pytest.mark.parametrize("copies", [1, 3])
def test_a_smaller_design_flow_scales_the_chamber_but_not_the_exit_loss(kb, run_of, copies):
    network = run_of("BCD"[:copies])
    for n, one in enumerate(reversed(network["pipes"])):
        one["flow"] = f"{60 + 10 * n} L/s"
    found = grade_line(network, kb)
    last, chamber = "BCD"[copies - 1], 12 + head(0.06) + friction(0.06) + BEND * head(0.06)
    assert found.manholes[last]["EGL"] == approx(chamber)
    assert found.pipes[network["pipes"][-2]["id"]]["EGL_downstream"] == approx(
        chamber + 0.4 * head(0.07)
    )
    assert "scaled down" in found.manholes[last]["notes"][0]


def test_several_outlets_give_the_highest_level_and_say_so(kb, run_of):
    network = run_of()
    network["outfalls"].append({"id": "P", "tailwater": "12.5 m"})
    network["pipes"][1]["flow"] = "70 L/s"
    network["pipes"].append(pipe("B", "P", flow="20 L/s"))
    found = grade_line(network, kb).manholes["B"]
    assert found["EGL"] == approx(12.5 + (1 + BEND) * head(0.02) + friction(0.02))
    assert found["outlet"] == "BP"
    assert "several outlets" in found["cautions"][0]


def test_a_dry_branch_holds_still_water(kb, run_of):
    network = run_of()
    network["manholes"] += [{"id": "C"}, {"id": "D"}]
    network["pipes"] += [pipe("C", "B"), pipe("D", "C", upstream_invert="13 m")]
    found = grade_line(network, kb).manholes
    assert (found["C"]["status"], found["C"]["EGL"]) == ("dry", approx(OUTLET + BEND * head(0.09)))
    assert found["D"]["EGL"] == 13


def test_coordinates_give_the_lengths_and_the_turns(kb, run_of):
    network = run_of()
    del network["defaults"]["pipes"]["length"], network["defaults"]["pipes"]["deflection"]
    for node, (x, y) in zip(
        network["manholes"] + network["outfalls"], [(-12, -16), (0, 0), (16, -12)], strict=True
    ):
        node |= {"x": f"{x} m", "y": f"{y} m"}
    assert grade_line(network, kb).manholes["B"]["EGL"] == approx(OUTLET + BEND * head(0.09))


def test_a_turn_that_is_not_known_is_a_caution(kb, run_of):
    network = run_of()
    del network["defaults"]["pipes"]["deflection"]
    assert "straight through" in grade_line(network, kb).manholes["B"]["cautions"][0]


def test_flooding_always_fails_and_marks_what_is_upstream(run, saved, run_of):
    network = run_of("BC")
    network["manholes"][1]["rim"] = "12.3 m"
    ran = run("network", saved(network), "--json")
    A, B, C = ran.json["manholes"]
    assert (ran.code, [one["floods"] for one in (A, B, C)]) == (1, [False, True, False])
    assert [one["upstream_of_flooding"] for one in (A, B, C)] == ["B", None, None]
    assert [bool(one["cautions"]) for one in ran.json["pipes"]] == [True, False, False]
    assert "upstream of flooding" in " ".join(run("network", saved(network)).out.split())


def test_hec22_beyond_its_range_is_marked_and_is_no_plain_pass(run, saved, run_of):
    network = run_of()
    network["defaults"]["manholes"]["rim"] = "30 m"
    network["manholes"][1]["surface_flow"] = "120 L/s"
    # B's outlet is steep and free, so its entrance is an orifice.
    network["outfalls"][0]["tailwater"], network["pipes"][1]["downstream_invert"] = None, "8 m"
    ran = run("network", saved(network), "--json")
    A, B = ran.json["manholes"]
    assert (ran.code, A["status"], B["status"]) == (3, "ok", "extrapolated")
    assert "outside a published range" in A["cautions"][0]
    accepted = run("network", saved(network), "--extrapolate")
    assert (accepted.code, "EXTRAPOLATED" in accepted.out) == (0, True)


@pytest.mark.parametrize(
    ("kind", "check", "failed"),
    [
        ("manholes", "freeboard >= 4[ft]", ["40", "42"]),
        ("manholes", "surcharge <= 0", ["41", "43"]),
        ("manholes", "cover > 3.1[ft] and depth < 16[ft]", ["40", "43"]),
        ("pipes", "velocity <= 8[ft/s]", ["41-42"]),
        ("pipes", "velocity >= 2.2[ft/s]", ["43-44"]),
        ("pipes", "flow_ratio <= 0.9", ["42-43"]),
        ("pipes", "cover >= 3[ft]", ["42-43"]),
        ("pipes", "surcharge < 0.1[ft]", ["43-44"]),
        ("pipes", "regime != mild", ["42-43"]),
    ],
)
def test_checks_by_the_figures_of_example_9_2(kb, example, kind, check, failed):
    found = grade_line(example | {"checks": {kind: [check]}}, kb, flow="uniform")
    assert [id for id, row in getattr(found, kind).items() if not row["passed"]] == failed
    assert not found.passed


def test_a_check_that_cannot_be_made_is_no_pass(run, saved, run_of):
    network = run_of()
    del network["defaults"]["manholes"]["rim"]
    network["manholes"][0]["rim"] = "14 m"
    network["checks"] = {"manholes": "freeboard > 0"}
    assert "was not made at manhole B" in run("network", saved(network)).out
    network["checks"] = {"pipes": "flow_ratio < 1"}
    assert run("network", saved(network)).code == 1


def test_a_flow_that_shrinks_is_flagged_beside_the_verdict(run, saved, run_of):
    network = run_of()
    network["pipes"][1]["flow"] = "0.09 L/s"
    said = " ".join(run("network", saved(network)).out.split())
    assert "!! Some inputs look unlikely" in said
    assert "At manhole B: The flow that is given as leaving is over a fifth less" in said


@pytest.mark.parametrize(("tailwater", "said"), [(None, "freely at O"), ("2 m", "not a depth")])
def test_a_free_outfall_is_named(run, saved, run_of, tailwater, said):
    network = run_of() | {"outfalls": [{"id": "O", "tailwater": tailwater}]}
    assert said in " ".join(run("network", saved(network)).out.split())


def test_still_water_in_an_outlet_with_no_flow_counts(kb, run_of):
    network = run_of()
    network["outfalls"].append({"id": "P", "tailwater": "14.5 m"})
    network["pipes"][1]["flow"] = "90 L/s"
    network["pipes"].append(pipe("B", "P", flow="0 L/s"))
    found = grade_line(network, kb).manholes
    assert (found["B"]["EGL"], found["B"]["floods"], found["A"]["floods"]) == (14.5, True, True)


def test_a_jet_with_its_energy_above_the_rim_is_a_caution(kb, run_of):
    network = run_of() | {"outfalls": [{"id": "O"}]}
    network["pipes"][0] |= {"upstream_invert": "13 m"}
    for rim, warned in (("11 m", True), ("12 m", False)):  # Its normal flow has 1.4 m of energy.
        network["manholes"][1]["rim"] = rim
        assert any("surge" in x for x in grade_line(network, kb).pipes["AB"]["cautions"]) == warned


def test_a_stated_K_that_is_not_used_is_a_caution(kb, run_of):
    network = run_of()
    network["manholes"][1]["stated_K"] = 5
    for method, warned in (("hec22", True), ("stated", False)):
        assert bool(grade_line(network, kb, method=method).manholes["B"]["cautions"]) == warned
