"""A network takes its columns, its formulas, its checks and its results from the specs."""

import copy
import csv
import math

import numpy as np
import pytest
from pytest import approx

import manholekb
from manholekb import InputError
from manholekb.engine import Text, builtin_folder, spec_files
from manholekb.network import grade_line
from manholekb.network.work.solution import Options, solve

AREA = math.pi * 0.3**2 / 4
#: What 90 L/s loses in 20 m of new 300 mm pipe, in m.
FRICTION = (0.013 * 0.09 / AREA / 0.075 ** (2 / 3)) ** 2 * 20


@pytest.fixture
def network():
    """A drains through B to a pool, in two full pipes."""

    def pipe(start, end, size):
        inverts = {"upstream_invert": "10.1 m", "downstream_invert": "10 m"}
        return {"id": start + end, "from": start, "to": end, "diameter": size, **inverts}

    return {
        "defaults": {
            "manholes": {"benching": "flat"},
            "pipes": {"length": "20 m", "n": 0.013, "deflection": "0 deg"},
        },
        "outfalls": [{"id": "O", "tailwater": "12 m"}],
        "manholes": [
            {"id": "A", "rim": "14 m", "surface_flow": "90 L/s", "diameter": "1.2 m"},
            {"id": "B", "rim": "13.5 m", "diameter": "1.5 m", "benching": "half"},
        ],
        "pipes": [pipe("A", "B", "375 mm"), pipe("B", "O", "300 mm")],
    }


@pytest.fixture(scope="module")
def aged():
    """A copy of the specs in which a new input multiplies the friction."""
    texts = []
    for file in spec_files(builtin_folder() / "network_pipe"):
        text = file.read_text("utf-8").replace("(manning_n*V/", "ageing*(manning_n*V/")
        if "ageing" in text:
            text += '  ageing: {about: old over new friction, unit: "1", default: 1}\n'
        texts.append(Text(file.name, text))
    return manholekb.Library(builtin={"network_pipe": texts})


@pytest.mark.parametrize("flow", ["varied", "uniform"])
def test_an_ageing_factor_in_the_specs_moves_the_level(kb, aged, network, flow):
    new = grade_line(network, kb, flow=flow).manholes["B"]["EGL"]
    assert grade_line(network, aged, flow=flow).manholes["B"]["EGL"] == approx(new)
    network["pipes"][1]["ageing"] = 1.5
    old = grade_line(network, aged, flow=flow).manholes["B"]["EGL"]
    assert old - new == approx(0.5 * FRICTION)


def test_an_ageing_factor_reaches_the_regime(aged, network):
    """The pipe falls at 0.02, and its critical slope when new is 0.0094."""
    network["pipes"][1]["upstream_invert"] = "10.4 m"
    for ageing, regime in ((1, "steep"), (3, "mild")):
        network["pipes"][1]["ageing"] = ageing
        assert grade_line(network, aged).pipes["BO"]["regime"] == regime


PIPE_PACK = """
format: 1
namespace: network_pipe
symbols:
  wall:
    about: thickness of the wall
    unit: mm
    default: 50 mm
    headings: [wall thickness]
    domain: {when: wall > 0, about: a pipe has a wall}
    valid: "wall <= 200[mm]"
  outer_cover: {about: cover over the outside, unit: m, expr: cover - wall, cite: Our rule 7}
  material: {about: what it is made of, choices: [clay, plastic], default: clay}
"""
MANHOLE_PACK = """
format: 1
namespace: network_manhole
symbols:
  basement: {about: level of the lowest floor nearby, unit: m, level: true}
  margin: {about: height of that floor above the water, unit: m, expr: basement - EGL}
"""


@pytest.fixture
def pack_folder(write):
    write("pack/manholes.yaml", MANHOLE_PACK)
    return write("pack/pipes.yaml", PIPE_PACK).parent


def test_a_packs_symbols_are_given_checked_and_seen(run, saved, write, network, pack_folder):
    write(
        "pipes.csv",
        """
        id,from,to,Dia [mm],US IL [m],DS IL [m],Wall thickness [mm],material
        AB,A,B,375,10.1,10,,plastic
        BO,B,O,300,10.1,10,250,
        """,
    )
    network["manholes"][1]["basement"] = "12.2 m"
    checks = {"manholes": ["margin >= 0"], "pipes": ["outer_cover >= 3[m] or material == plastic"]}
    file = saved(network | {"pipes": "pipes.csv", "checks": checks})
    table, page, record = (file.with_suffix(end) for end in (".csv", ".html", ".json"))
    outputs = "-o", table, "-o", page, "-o", record
    result = run("--specs", pack_folder, "network", file, "--json", *outputs).json
    (A, B), (AB, BO) = result["manholes"], result["pipes"]
    assert AB["values"] == {"wall": 0.05, "outer_cover": approx(3.075), "material": "plastic"}
    assert BO["values"] == {"wall": 0.25, "outer_cover": approx(2.85), "material": "clay"}
    assert (A["values"]["margin"], B["values"]["margin"]) == (None, approx(12.2 - B["EGL"]))
    assert [(x["failed"], x["unchecked"]) for x in result["checks"]] == [
        (["B"], ["A"]),
        (["BO"], []),
    ]
    assert (AB["cautions"], "wall <= 200" in BO["cautions"][0]) == ([], True)
    rows = list(csv.DictReader(table.read_text("utf-8-sig").splitlines()))
    assert [float(row["wall [mm]"]) for row in rows] == [50, 250]
    assert "outer_cover [m]" in page.read_text("utf-8")
    assert any("Our rule 7" in citation for citation in result["citations"])
    assert run("verify", record).out.startswith("Reproduced")


def test_a_value_on_a_row_replaces_a_packs_formula(network, pack_folder):
    network["pipes"][0]["outer_cover"] = "1 m"
    pipes = grade_line(network, manholekb.load(pack_folder)).pipes.values()
    assert [pipe["values"]["outer_cover"] for pipe in pipes] == approx([1, 3.05])
    assert ["in place of the formula" in str(pipe["cautions"]) for pipe in pipes] == [True, False]


def test_a_row_cannot_give_a_packs_result_that_follows_from_the_levels(network, pack_folder):
    network["manholes"][1]["margin"] = "1 m"
    with pytest.raises(InputError, match="margin: unknown key"):
        grade_line(network, manholekb.load(pack_folder))


def test_a_packs_formula_is_explained_and_is_no_plain_pass_beyond_its_range(
    run, saved, network, pack_folder
):
    network["manholes"][1]["basement"], network["pipes"][1]["wall"] = "13 m", "250 mm"
    ran = run("--specs", pack_folder, "network", saved(network), "--explain", "B")
    text = " ".join(ran.out.split())
    assert (ran.code, "outside its published range at pipe BO" in text) == (3, True)
    assert "margin = basement - EGL = " in text


def test_a_packs_input_is_held_to_its_domain(network, pack_folder):
    network["pipes"][0]["wall"] = "-5 mm"
    with pytest.raises(InputError, match="pipe 'AB': wall is -5 mm: a pipe has a wall"):
        grade_line(network, manholekb.load(pack_folder))


@pytest.mark.parametrize(
    ("kind", "check", "failed"),
    [
        ("pipes", "full_radius >= 80[mm]", ["BO"]),
        ("pipes", "upstream.freeboard >= 1.4[m]", ["BO"]),
        ("pipes", "upstream.rim - downstream.rim < 0.4[m]", ["AB"]),
        ("pipes", "downstream.benching == flat", ["AB"]),
        ("pipes", "diameter <= upstream.diameter/4", ["AB"]),
        ("manholes", "largest(inflows.diameter) <= smallest(outlets.diameter)", ["B"]),
        ("manholes", "inflows.downstream_invert >= smallest(outlets.upstream_invert)", ["B"]),
        ("manholes", "inflows.diameter <= 1[m] and rim < 13.9[m]", ["A"]),
        ("manholes", "largest(inflows.diameter) <= 1[m] and rim < 13.9[m]", ["A"]),
        ("pipes", "downstream.freeboard > 0 and diameter > 350[mm]", ["BO"]),
        ("manholes", "sum(inflows.flow) > 0", ["A"]),
        ("manholes", "count(inflows) + count(outlets) <= 1", ["B"]),
        ("manholes", "outlets.velocity <= 1[m/s]", ["B"]),
        ("manholes", "outlets.section == box", ["A", "B"]),
        ("manholes", "diameter >= 1.5[m] and benching == half", ["A"]),
    ],
)
def test_a_check_reaches_any_symbol_of_its_row_and_of_those_it_meets(
    kb, network, kind, check, failed
):
    (result,) = grade_line(network | {"checks": {kind: [check]}}, kb).as_json()["checks"]
    assert (result["failed"], result["unchecked"]) == (failed, [])


@pytest.mark.parametrize(
    ("kind", "check", "said"),
    [
        ("pipes", "friction_slope < 0.01", "cannot name 'friction_slope'"),
        ("pipes", "upstream.freebord > 0", "cannot name 'freebord' of a manhole; did you mean"),
        ("pipes", "inflows.flow > 0", "cannot name 'inflows.flow'"),
        ("manholes", "outlets.y > 0", "cannot name 'y' of a pipe"),
    ],
)
def test_a_check_cannot_name_what_a_row_has_no_one_value_of(kb, network, kind, check, said):
    with pytest.raises(InputError, match=said):
        grade_line(network | {"checks": {kind: [check]}}, kb)


def test_a_check_that_applies_nowhere_is_not_called_a_pass(run, saved, network):
    network["manholes"][:1], network["pipes"][:1] = [], []
    network["manholes"][0]["surface_flow"] = "90 L/s"
    file = saved(network | {"checks": {"pipes": ["downstream.rim > 20[m]"]}})
    text = " ".join(run("network", file).out.split())
    assert ("applies to none of the pipes" in text, "The design passes" in text) == (True, False)
    assert run("network", file, "--json").json["checks"][0]["inapplicable"] == ["BO"]


def test_a_value_that_cannot_exist_fails_a_check_through_a_link_too(kb, network):
    network["pipes"][1]["upstream_invert"] = "10 m"
    checks = {"manholes": ["outlets.flow_ratio <= 9"], "pipes": ["flow_ratio <= 9"]}
    results = grade_line(network | {"checks": checks}, kb).as_json()["checks"]
    assert [(x["failed"], x["unchecked"]) for x in results] == [(["B"], []), (["BO"], [])]


def test_loads_share_a_layout_and_working_one_changes_nothing(kb, random_tree):
    network = grade_line(random_tree(2, 30), kb).network
    held = [vars(network.load), network.pipes.columns, network.manholes.columns]
    before, options = copy.deepcopy(held), Options("hec22", "varied")
    first, halved, again = (
        solve(network, load, network.draft.checks, options).levels.water.EGL
        for load in (network.load, network.load.scaled(0.5), network.load)
    )
    np.testing.assert_equal(held, before)
    assert (first == again).all()
    assert (halved != first).any()
