"""Models that once gave a wrong level, or none, in the real engine."""

import math
import random
import re

import pytest
from pytest import approx

from manholekb.network import grade_line
from manholekb.swmm import assign
from manholekb.swmm.report import LossReport

pytest.importorskip("swmm.toolkit")
#: 200 L/s in a full 450 mm pipe has this velocity head, in m.
HEAD = 0.0806


def tree(seed):
    """A surcharged trunk of 12 manholes, some with boxes, and 8 side branches, all at 1.3 m/s."""
    chance = random.Random(seed)
    places, below, heading = {"OUT": (0, 0)}, {}, {"OUT": 0}
    inverts, own = {"OUT": 10}, {}

    def add(name, to, turn, drop):
        heading[name] = heading[to] + math.radians(turn)
        x, y = places[to]
        places[name] = x + 40 * math.cos(heading[name]), y + 40 * math.sin(heading[name])
        below[name], inverts[name] = (to, drop), inverts[to] + drop + 0.08

    for n in range(12):
        add(f"T{n}", f"T{n - 1}" if n else "OUT", chance.choice([0, 0, 30, -45, 60, -90]), 0)
        own[f"T{n}"] = 120 if n == 11 else chance.choice([0, 0, 50])
    for n in chance.sample(range(11), 8):
        add(f"B{n}", f"T{n}", chance.choice([75, -110]), chance.choice([0, 0.15, 0.3]))
        own[f"B{n}"] = chance.choice([40, 70, 100])
    flows = dict(own)
    for name in reversed(below):
        if below[name][0] != "OUT":
            flows[below[name][0]] += flows[name]

    def section(name):
        area = flows[name] / 1000 / 1.3
        if name[0] == "T" and int(name[1:]) % 3 == 1:
            return f"RECT_CLOSED {math.sqrt(area / 1.3):.2f} {math.sqrt(area * 1.3):.2f} 0 0"
        return f"CIRCULAR {math.sqrt(4 * area / math.pi):.2f} 0 0 0"

    sections = {
        "OPTIONS": [
            "FLOW_UNITS LPS\nFLOW_ROUTING DYNWAVE\nSTART_DATE 01/01/2020\nEND_DATE 01/01/2020",
            "END_TIME 01:00\nREPORT_START_DATE 01/01/2020\nREPORT_START_TIME 00:50",
            "REPORT_STEP 00:01:00\nROUTING_STEP 0.5\nVARIABLE_STEP 0\nHEAD_TOLERANCE 0.00001",
            "MAX_TRIALS 20",
        ],
        "JUNCTIONS": [f"{x} {inverts[x]:.2f} 12 {12.2 - inverts[x]:.2f}" for x in below],
        "OUTFALLS": ["OUT 10 FIXED 12.2"],
        "CONDUITS": [f"P{x} {x} {to} 40 0.013 0 {drop}" for x, (to, drop) in below.items()],
        "XSECTIONS": [f"P{x} {section(x)}" for x in below],
        "LOSSES": ["PT0 0 1 0"],
        "INFLOWS": [f"{x} FLOW RAMP FLOW 1 {flow}" for x, flow in own.items() if flow],
        "TIMESERIES": ["RAMP 0:00 0\nRAMP 0:15 1\nRAMP 2:00 1"],
        "COORDINATES": [f"{name} {x:.3f} {y:.3f}" for name, (x, y) in places.items()],
    }
    return "".join(f"[{name}]\n" + "\n".join(rows) + "\n" for name, rows in sections.items())


@pytest.fixture
def case(kb, cases):
    def assigned(name, **how):
        path = cases / "swmm" / f"{name}.inp" if isinstance(name, str) else name
        return assign(path, "hec22", library=kb, **{"benching": "flat"} | how)

    return assigned


def row(found, link):
    losses = found.data.partition(b"[LOSSES]")[2].decode()
    return [float(x) for x in re.search(rf"\n{link} +(\S+) +(\S+)", losses).groups()]


@pytest.mark.parametrize(
    "name",
    [
        *("control", "dual_drainage", "storage_manhole", "inflow_10mm_low", "box_outlet"),
        *("forcemain", "kexit_double"),
    ],
)
def test_the_chambers_loss_is_on_the_outlet_and_the_exit_loss_on_the_inflow(case, name):
    found = case(name, replace=True)
    assert (row(found, "P2"), row(found, "P1")[1]) == (approx([0.826, 0], abs=5e-4), 0.4)
    assert LossReport(found).warnings() == []


def test_a_pipe_that_is_drawn_backwards_has_its_ends_the_other_way_round(case):
    plain, backwards = case("control"), case("drawn_backwards")
    assert row(backwards, "P1") == approx(row(plain, "P1")[::-1], abs=1e-3)
    backwards.rerun()
    rises = LossReport(backwards).change()["rises"]
    assert rises["MH"] == approx(0.826 * HEAD, rel=0.01)
    assert rises["TOP"] == approx((1.226 + backwards["TOP"].Kentry) * HEAD, rel=0.01)


def test_a_side_branch_alone_takes_its_own_exit_loss(case):
    found = case("side_branch")
    assert [found["MH"].Kentry, *found["MH"].Kexits] == approx([0.468, 0.4, 0.4], abs=5e-4)
    found.rerun()
    rises = LossReport(found).change()["rises"]
    # These two are head manholes, each with a loss of its own.
    main, side = (rises[name] - found[name].intended for name in ("TOP", "SIDE"))
    assert [rises["MH"], main, side] == approx([0.019, 0.024, 0.225], abs=6e-4)


def test_a_small_pipe_into_a_large_one(case):
    found = case("small_into_large")
    assert (row(found, "P2")[0], row(found, "P1")[1]) == (0.2, 0.4)
    assert (round(found["MH"].K), found["MH"].warnings) == (164, [])


@pytest.mark.parametrize(("fall", "flow"), [(0.8, 550), (0.1, 200), (0.1, 400)])
def test_a_coefficient_does_not_feed_on_its_own_depth(case, cases, write, fall, flow):
    """The pipes are steep, mild, and overloaded."""
    text = (cases / "swmm/second_pass.inp").read_text().replace(" 550", f" {flow}")
    text = text.replace("11.6", f"{10 + 2 * fall}").replace("10.8", f"{10 + fall}")
    Ks = []
    for _ in range(3):
        found = case(write("again.inp", text), replace=True)
        text = found.data.decode()
        Ks.append(found["MH"].K)
    assert Ks[1:] == approx([Ks[0]] * 2, abs=0.01)


@pytest.mark.parametrize(
    ("name", "angles"), [("unsnapped", {"B": 90, "C": 0}), ("stub_vertex", {"MH": 0})]
)
def test_a_vertex_beside_a_node_does_not_turn_the_pipe(case, kb, cases, name, angles):
    rows = {one["node"]: one for one in LossReport(case(name)).rows()}
    assert {node: rows[node]["inflow1_deflection [deg]"] for node in angles} == angles
    pipes = grade_line(cases / f"swmm/{name}.inp", kb).network.as_file()["pipes"]
    turns = {pipe["to"]: pipe["deflection"] for pipe in pipes if "deflection" in pipe}
    assert turns == {node: f"{-angle} deg" for node, angle in angles.items()}


def test_a_flow_that_is_still_rising_gives_a_warning(case):
    assert "peak flow is at the last time step" in LossReport(case("still_rising")).warnings()[0]


def test_a_culvert_is_skipped_with_the_reason(case):
    site = case("culvert")["MH1"]
    assert (site.coverage, "inlet control" in site.reason) == ("not a manhole", True)


def test_the_loss_achieved_is_the_rise_that_the_coefficient_alone_gives(case, cases, write):
    """In a mild part-full pipe SWMM applies about half. The outlet here ends at the outfall."""
    text = (cases / "swmm/second_pass.inp").read_text().replace(" 550", " 200")
    found = case(write("mild.inp", text.replace("11.6", "10.2").replace("10.8", "10.1")))
    found.rerun()
    site = found["MH"]
    assert site.achieved == approx(LossReport(found).change()["rises"]["MH"], abs=0.002)
    assert 0.3 < site.achieved / site.intended < 0.8


@pytest.mark.parametrize(("seed", "benching"), [(2, "flat"), (3, "half")])
def test_a_surcharged_tree_has_the_energy_levels_of_the_network(case, kb, write, seed, benching):
    path = write("tree.inp", tree(seed))
    levels = grade_line(path, kb, benching=benching).manholes
    found = case(path, benching=benching)
    found.iterate()
    found.rerun()
    heads = {x.node.name: x.node.invert + found.after.results.highest[x.node] for x in found.sites}
    worst = max(abs(heads[name] - levels[name]["EGL"]) for name in levels)
    print(f"The heads are within {1000 * worst:.1f} mm after {found.passes} passes.")
    assert (found.counts, found.unsettled) == ({"written": 20}, [])
    assert worst < 0.015
    further = case(write("new.inp", found.data.decode()), benching=benching, replace=True)
    ends = ((pipe.losses[end], K) for x in further.sites for pipe, end, K in x.coefficients())
    assert max(abs(old - new) for old, new in ends) < 0.01


def test_manholes_that_have_not_settled_are_named(run, cases):
    arguments = "swmm", cases / "swmm/control.inp", "--method=hec22", "--benching=flat", "--json"
    ran = run(*arguments, "--iterate", "2")
    assert (ran.json["passes"], ran.json["unsettled"]) == (2, ["TOP", "MH"])
    assert "After 2 passes these manholes had not settled: TOP, MH." in ran.err
    assert "pass 2 of at most 2" in ran.err
    assert run(*arguments, "--iterate").json["unsettled"] == []


def test_the_report_can_be_sorted_and_cites_each_source_once(run, write, tmp_path, browser):
    text = tree(2).replace("B3", "<b>B3")
    options = "--method=hec22", "--benching=flat", "--rerun", "--report", tmp_path / "a.html"
    assert run("swmm", write("tree.inp", text), *options).code == 0
    page = browser.new_page()
    page.goto((tmp_path / "a.html").as_uri())
    heads = page.locator(".live th").all_inner_texts()

    def column(head):
        place = next(n for n, text in enumerate(heads, 1) if text.startswith(head))
        return page.locator(f".live tr:visible td:nth-child({place})").all_inner_texts()

    assert column("Rise") == sorted(column("Rise"), key=float, reverse=True)
    page.get_by_role("button", name="Head loss").click()
    assert column("Head loss") == sorted(column("Head loss"), key=float)
    page.get_by_label("Filter").fill("<b>B3 written")
    assert "<b>B3" in column("Node")
    assert page.locator(".map canvas").count() == 1
    assert page.inner_text("body").count("Source: FHWA") == 1
