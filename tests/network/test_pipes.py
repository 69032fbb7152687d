"""One pipe, against an integration of the energy equation that shares no code with the package."""

import math

import numpy as np
import pytest
from pytest import approx

from manholekb.network import grade_line

scipy = pytest.importorskip("scipy")
G = 9.81


class Circle:
    def __init__(self, D, Q):
        self.D, self.Q = D, Q
        self.critical = self.root(lambda y: Q**2 * self.width(y) - G * self.area(y) ** 3, 1e-6, D)

    def root(self, function, low, high):
        return scipy.optimize.brentq(function, low, high, xtol=1e-13)

    def width(self, y):
        return 2 * math.sqrt(max(y * (self.D - y), 0))

    def perimeter(self, y):
        return self.D * math.acos(1 - 2 * min(y, self.D) / self.D)

    def area(self, y):
        angle = 2 * self.perimeter(y) / self.D
        return self.D**2 / 8 * (angle - math.sin(angle))

    def energy(self, y):
        return y + (self.Q / self.area(y)) ** 2 / (2 * G)

    def friction(self, y):
        area = self.area(y)
        return (0.013 * self.Q / area / (area / self.perimeter(y)) ** (2 / 3)) ** 2

    def force(self, y):
        top = min(y, self.D)
        moment = scipy.integrate.quad(lambda z: (y - z) * self.width(z), 0, top)[0]
        return self.Q**2 / (G * self.area(y)) + moment

    def depth(self, energy, fast):
        if energy <= self.energy(self.critical):
            return self.critical
        ends = (1e-4, self.critical) if fast else (self.critical, energy + 1)
        return self.root(lambda y: self.energy(y) - energy, *ends)

    def surface(self, start, slope, length, fast=False):
        """The depth, as a function of the distance from the start."""

        def gain(_, energy):
            return [(self.friction(self.depth(energy[0], fast)) - slope) * (-1 if fast else 1)]

        first = [self.energy(start)]
        found = scipy.integrate.solve_ivp(gain, (0, length), first, rtol=1e-8, dense_output=True)
        return lambda x: self.depth(found.sol(x)[0], fast)


class Box(Circle):
    def width(self, y):
        return 1.2

    def perimeter(self, y):
        return 1.2 + 2 * y if y < self.D else 2 * (1.2 + self.D)

    def area(self, y):
        return 1.2 * min(y, self.D)


class Rough(Circle):
    def friction(self, y):
        size, speed = 4 * self.area(y) / self.perimeter(y), self.Q / self.area(y)
        factor = 0.02
        for _ in range(30):
            factor = (
                2 * math.log10(0.0015 / size / 3.7 + 2.51e-6 / (speed * size * factor**0.5))
            ) ** -2
        return factor * speed**2 / (2 * G * size)


KINDS = {
    Circle: {"diameter": "0.6 m"},
    Box: {"section": "box", "width": "1.2 m", "height": "0.6 m"},
    Rough: {"diameter": "0.6 m", "k_s": "1.5 mm"},
}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("Q", "slope", "length", "tailwater"),
    [
        pytest.param(0.15, 0.002, 80, 0.5, id="mild, backed up"),
        pytest.param(0.15, 0.002, 80, -1, id="mild, free"),
        pytest.param(0.15, 0.002, 3000, 0.55, id="mild, to normal depth"),
        pytest.param(0.15, 0.002, 200, 0.7, id="full to part full"),
        pytest.param(0.15, 0.002, 50, 2.0, id="full"),
        pytest.param(0.15, 0, 100, -1, id="flat"),
        pytest.param(0.15, -0.002, 60, 0.3, id="adverse"),
        pytest.param(0.15, -0.004, 100, 0.3, id="adverse, filling"),
        pytest.param(0.6, 0.001, 200, -1, id="overloaded"),
        pytest.param(0.15, 0.02, 10, 0.7, id="steep, drowned"),
    ],
)
def test_backwater(one_pipe, kind, Q, slope, length, tailwater):
    found, pipe = one_pipe(None, Q, slope, length, tailwater, **KINDS[kind]), kind(0.6, Q)
    mouth = max(tailwater, pipe.critical)
    depth = pipe.surface(mouth, slope, length)(length)
    assert (found["HGL_downstream"], found["EGL_downstream"]) == approx((mouth, pipe.energy(mouth)))
    assert found["HGL_upstream"] == approx(slope * length + depth, abs=0.001)
    assert found["EGL_upstream"] == approx(slope * length + pipe.energy(depth), abs=0.001)
    assert found["jump"] is None


def test_a_steep_pipe_starts_at_critical_depth_and_speeds_up(one_pipe):
    found, pipe = one_pipe(0.6, 0.15, 0.02, 15), Circle(0.6, 0.15)
    mouth = pipe.surface(pipe.critical * 0.9999, 0.02, 15, fast=True)(15)
    assert found["regime"] == "steep"
    assert found["HGL_upstream"] == approx(0.3 + pipe.critical, abs=1e-6)
    assert found["HGL_downstream"] == approx(mouth, abs=5e-4)
    assert found["velocity"] == approx(0.15 / pipe.area(mouth), rel=0.005)
    assert found["least_velocity"] == approx(0.15 / pipe.area(pipe.critical), rel=1e-4)


@pytest.mark.parametrize("tailwater", [0.5, 0.9])
def test_a_jump_stands_where_the_specific_forces_agree(one_pipe, tailwater):
    pipe = Circle(0.6, 0.15)
    slow = pipe.surface(tailwater, 0.02, 60)
    fast = pipe.surface(pipe.critical * 0.9999, 0.02, 60, fast=True)
    where = pipe.root(lambda x: pipe.force(slow(x)) - pipe.force(fast(60 - x)), 0, 50)
    found = one_pipe(0.6, 0.15, 0.02, 60, tailwater)
    assert found["jump"] == approx(where, abs=0.15)
    assert found["HGL_downstream"] == approx(tailwater)


def test_a_jump_that_would_be_swept_out_is_put_at_the_mouth(one_pipe):
    found = one_pipe(0.6, 0.15, 0.05, 60, 0.27)
    assert (found["jump"], found["HGL_downstream"]) == (0, approx(0.27))


def test_barrels_share_the_flow(one_pipe):
    pipe = Circle(0.6, 0.15)
    found = one_pipe(0.6, 0.45, 0.002, 80, 0.5, barrels=3)
    assert found["HGL_upstream"] == approx(0.16 + pipe.surface(0.5, 0.002, 80)(80), abs=0.001)


@pytest.mark.parametrize("flow", ["varied", "uniform"])
@pytest.mark.parametrize("Q", [1e-7, 1e-5, 1e-4])
def test_a_trickle_is_not_refused_by_colebrook(one_pipe, flow, Q):
    found = one_pipe(0.3, Q, 0.004, 40, flow=flow, k_s="3 mm")
    assert 0 < found["HGL_upstream"] - 0.16 < 0.02
    assert "too thin" in found["notes"][0]


def test_by_hand_a_pipe_with_no_normal_depth_is_full_and_says_so(one_pipe):
    for slope in (0, -0.001, 0.0002):
        found = one_pipe(0.6, 0.15, slope, 100, flow="uniform")
        assert found["HGL_upstream"] == approx(0.6 + 100 * Circle(0.6, 0.15).friction(0.6))
        assert any("no normal depth" in text for text in found["cautions"])


def test_by_hand_a_higher_tailwater_never_lowers_a_mild_pipe(one_pipe):
    found = [one_pipe(0.6, 0.1, 0.002, 300, x, "uniform") for x in (0, 0.4, 0.59, 0.61, 0.9, 1.5)]
    levels = [one["EGL_upstream"] for one in found]
    assert levels == sorted(levels)
    assert [bool(one["cautions"]) for one in found] == [False, False, False, True, True, False]
    assert found[-1]["HGL_upstream"] == approx(1.5 + 300 * Circle(0.6, 0.1).friction(0.6))


#: The diameter, flow, slope, length and tailwater.
AGAINST_SWMM = {
    "mild": (0.6, 0.15, 0.002, 100, 0.5),
    "drawn down": (0.6, 0.15, 0.001, 100, 0.3),
    "flat": (0.6, 0.15, 0, 100, 0.33),
    "adverse": (0.6, 0.15, -0.001, 80, 0.35),
    "overloaded": (0.45, 0.2, 0.002, 100, 0.38),
    "emptying": (0.6, 0.15, 0.003, 120, 0.7),
}


def test_backwater_agrees_with_swmm_on_a_pipe_cut_into_40(kb, one_pipe, tmp_path):
    solver = pytest.importorskip("swmm.toolkit.solver")
    from swmm.toolkit.shared_enum import NodeResult, ObjectType

    parts = {name: [] for name in ("JUNCTIONS", "OUTFALLS", "CONDUITS", "XSECTIONS", "INFLOWS")}
    for k, (D, Q, slope, length, tailwater) in enumerate(AGAINST_SWMM.values()):
        parts["OUTFALLS"].append(f"N{k}_0 10 FIXED {10 + tailwater}")
        parts["INFLOWS"].append(f"N{k}_40 FLOW Rising FLOW 1 {Q}")
        for n in range(1, 41):
            parts["JUNCTIONS"].append(f"N{k}_{n} {10 + slope * length * n / 40:.6f} 5 {tailwater}")
            parts["CONDUITS"].append(f"P{k}_{n} N{k}_{n} N{k}_{n - 1} {length / 40} 0.013 0 0")
            parts["XSECTIONS"].append(f"P{k}_{n} CIRCULAR {D} 0 0 0")
    text = (
        "[OPTIONS]\nFLOW_UNITS CMS\nFLOW_ROUTING DYNWAVE\nINERTIAL_DAMPING NONE\nROUTING_STEP 0.2\n"
        "HEAD_TOLERANCE 0.00001\nSTART_DATE 01/01/2020\nEND_DATE 01/01/2020\nEND_TIME 00:40\n"
        # A sudden start would leave the flat pipe sloshing.
        "[TIMESERIES]\nRising 0:00 0\nRising 0:10 1\nRising 1:00 1\n"
    )
    text += "".join(f"[{name}]\n" + "\n".join(lines) + "\n" for name, lines in parts.items())
    (tmp_path / "a.inp").write_text(text, "ascii")
    solver.swmm_open(*(str(tmp_path / f"a.{end}") for end in ("inp", "rpt", "out")))
    solver.swmm_start(False)
    while solver.swmm_step():
        pass
    nodes = (
        solver.project_get_index(ObjectType.NODE, f"N{k}_40") for k in range(len(AGAINST_SWMM))
    )
    theirs = [solver.node_get_result(node, NodeResult.HEAD) - 10 for node in nodes]
    solver.swmm_end()
    solver.swmm_close()
    ours = [one_pipe(*case)["HGL_upstream"] for case in AGAINST_SWMM.values()]
    print(
        dict(zip(AGAINST_SWMM, np.round(np.subtract(ours, theirs) * 1000, 1).tolist(), strict=True))
    )
    assert ours == approx(theirs, abs=0.005)


def test_example_9_2(kb, example):
    found = grade_line(example, kb, flow="uniform")
    printed = {"43": 333.68, "42": 345.81, "41": 355.85, "40": 366.85}
    assert {id: found.manholes[id]["EGL"] / 0.3048 for id in printed} == approx(printed, abs=0.05)
    keys = ("HGL_downstream", "EGL_downstream", "HGL_upstream", "EGL_upstream")
    for id, levels in {
        "43-44": (333.50, 333.57, 333.55, 333.62),
        "42-43": (345.62, 345.72, 345.63, 345.73),
        "41-42": (345.73, 345.86, 354.63, 355.85),
        "40-41": (355.80, 355.88, 365.95, 366.85),
    }.items():
        assert [found.pipes[id][key] / 0.3048 for key in keys] == approx(levels, abs=0.05)
