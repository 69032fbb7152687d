"""HEC-22's chapter 9 against its worked example and a calculation apart from the specs."""

import math
import random

import pytest

from manholekb.compare import compare

G = 9.81
UNSUBMERGED_AND_SUBMERGED = {
    "flat": (-0.05, -0.05),
    "half": (-0.85, -0.05),
    "full": (-0.93, -0.25),
    "improved": (-0.98, -0.60),
}


def pipe(flow=0.09, deflection=0, drop=0.0, diameter=0.3):
    return {
        "diameter": f"{diameter} m",
        "flow": f"{flow} m^3/s",
        "deflection": f"{deflection} deg",
        "drop": f"{drop} m",
    }


def answer(kb, method, *inflows, outlet=0.3, depth=1.2, benching="flat", **more):
    manhole = {
        "diameter": "1.8 m",
        "benching": benching,
        "water_depth": f"{depth} m",
        "outlet": {"diameter": f"{outlet} m"},
        "inflows": list(inflows),
        **more,
    }
    return compare(manhole, kb)[method]


def energy_level(pipes, diameter, head, benching):
    """Eq. 9.13 to 9.28 for a full outflow; each pipe is (flow, angle in degrees, height)."""
    flow = sum(q for q, _, _ in pipes)
    speed = flow / (math.pi * diameter**2 / 4)
    intensity = speed / math.sqrt(G * diameter)
    first = max(
        head + 0.2 * speed**2 / (2 * G), diameter * intensity**2, 1.6 * diameter * intensity**0.67
    )
    low, high = UNSUBMERGED_AND_SUBMERGED[benching]
    total = low + (high - low) * min(max((first / diameter - 1) / 1.5, 0), 1)
    if joined := [(q, angle) for q, angle, z in pipes if z <= first]:
        share = sum(q for q, _ in joined)
        mean = sum(q * angle for q, angle in joined) / share
        total += 4.5 * share / flow * math.cos(math.radians(mean / 2))
    total += sum(q * max(min(z, 10 * diameter) - first, 0) for q, _, z in pipes) / diameter / flow
    return first + max(total * (first - head), 0), speed


def test_the_ledger_has_every_numbered_item(kb):
    ledger = [entry.item for entry in kb.namespace("hec22").spec.ledger]
    equations = [f"Eq. 9.{number}" for number in range(1, 34)]
    assert ledger[:42] == equations + [f"Table 9.{number}" for number in range(1, 10)]


def test_the_energy_level_agrees_with_a_separate_calculation(kb):
    chance = random.Random(22)
    for _ in range(40):
        pipes = [
            (
                chance.uniform(0.01, 0.15),
                chance.uniform(0, 180),
                chance.choice([0, 6 * chance.random()]),
            )
            for _ in range(chance.randint(1, 3))
        ]
        head = chance.choice([chance.uniform(0.45, 1.3), chance.uniform(1.3, 6)])
        benching = chance.choice(list(UNSUBMERGED_AND_SUBMERGED))
        expected, speed = energy_level(pipes, 0.45, head, benching)
        result = kb["hec22.E_a"](
            inflows=[{"Q": f"{q} m^3/s", "theta": f"{a} deg", "z": f"{z} m"} for q, a, z in pipes],
            D_o="0.45 m",
            E_i=f"{head} m",
            V_o=f"{speed} m/s",
            outflow="full",
            benching=benching,
        )
        assert result.value.m_as("m") == pytest.approx(expected, rel=1e-9)


def test_structure_43_from_the_tailwater_is_higher_than_printed(kb):
    outfall = {"Q": "6.75 cfs", "D": "2 ft"}
    speed = f"{6.75 / math.pi} ft/s"
    exit_loss = kb["hec22.H_exit"](V_o=speed, V_d="0 ft/s").value.m_as("ft")
    friction = kb["hec22.h_f"](n=0.013, L="55.8 ft", **outfall).value.m_as("ft")
    grade = 333.5 + exit_loss + friction
    assert grade == pytest.approx(333.62, abs=0.005)
    level = kb["hec22.E_a"](
        EGL_i=f"{grade} ft",
        Z_i="331.27 ft",
        D_o="2 ft",
        V_o=speed,
        outflow="full",
        benching="flat",
        inflows=[{"Q": "6.75 cfs", "theta": "135 deg", "z": "12.79 ft"}],
    )
    assert level.value.m_as("ft") == pytest.approx(2.44, abs=0.005)


@pytest.mark.parametrize(("deflection", "K"), [(0, 0.6), (90, 1.226), (-90, 1.226)])
def test_equal_full_pipes_under_outlet_control(kb, deflection, K):
    found = answer(kb, "hec22", pipe(deflection=deflection))
    assert (found.status, found.K) == ("ok", pytest.approx(K, abs=5e-4))


def test_benching_offsets_a_bend_and_earns_nothing_on_a_straight_run(kb):
    straight = answer(kb, "hec22", pipe(), benching="improved")
    bend = answer(kb, "hec22", pipe(deflection=90), benching="improved")
    assert pytest.approx(0.6) == straight.K
    assert any("Eq. 9.19" in text for text in straight.errata)
    assert pytest.approx(0.6 + 0.2 * (4.5 * math.sqrt(0.5) - 0.60)) == bend.K


def test_a_plunging_pipe_has_no_exit_loss_and_says_that_the_fall_is_left_out(kb):
    found = answer(kb, "hec22", pipe(drop=2.0))
    level, speed = energy_level([(0.09, 180, 2.0)], 0.3, head := 1.2826269, "flat")
    assert pytest.approx((level - head) / (speed**2 / (2 * G))) == found.K
    assert any("leaves out the fall" in text for text in found.notes)


@pytest.mark.parametrize(("surface", "floods"), [("1.25 m", True), ("1.5 m", False)])
def test_an_energy_level_above_the_surface_inlet_is_pointed_out(kb, surface, floods):
    found = answer(kb, "hec22", pipe(), surface_flow="5 L/s", surface_drop=surface)
    assert any("may flow out" in text for text in found.notes) == floods


@pytest.mark.parametrize(("outflow", "noted"), [("60 L/s", False), ("72 L/s", True)])
def test_an_outflow_that_the_inflows_do_not_supply_is_pointed_out(kb, outflow, noted):
    result = kb["hec22.C_P"](
        Q_o=outflow, E_ai="0.8 m", D_o="450 mm", inflows=[{"Q": "60 L/s", "theta": "90 deg"}]
    )
    assert ("exceeds the inflows" in str(result.notes)) == noted


def test_a_discharge_intensity_beyond_the_data_is_refused(kb):
    assert answer(kb, "hec22", pipe(flow=0.194), depth=0.3).status == "ok"
    assert answer(kb, "hec22", pipe(flow=0.195), depth=0.3).status == "out_of_range"


def test_that_limit_does_not_bind_where_outlet_control_sets_the_level(kb):
    assert answer(kb, "hec22", pipe(flow=0.195), depth=1.2).status == "ok"


@pytest.mark.parametrize(
    ("method", "inflows", "more", "reason"),
    [
        ("hec22", [pipe()], {"surface_flow": "5 L/s"}, "surface_drop"),
        ("hec22_approximate", [pipe(0)], {"surface_flow": "5 L/s"}, "none carries"),
        ("hec22_approximate", [pipe(0.04), pipe(0.04, 90)], {}, "one inflow"),
        ("hec22_approximate", [pipe(drop=1.21)], {}, "plunging"),
    ],
)
def test_a_method_says_why_it_does_not_apply(kb, method, inflows, more, reason):
    found = answer(kb, method, *inflows, **more)
    assert found.status == "not_applicable"
    assert reason in found.reason


def test_the_approximate_method_warns_against_its_use_for_a_grade_line(kb):
    found = answer(kb, "hec22_approximate", pipe(deflection=45))
    assert pytest.approx(0.75) == found.K
    assert any("energy grade line" in text for text in found.notes)


def test_the_printed_expansion_loss_is_negative(run):
    given = ("eval", "hec22.H_e", "K_e=0.4", "V_1=3 m/s", "V_2=1 m/s", "--json")
    assert run(*given).json["value"] == pytest.approx(0.4 * 8 / (2 * G))
    assert run(*given, "--as-printed").json["value"] == pytest.approx(-0.4 * 8 / (2 * G))
