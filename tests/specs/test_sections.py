"""Pipe sections, against their own definitions and against the real SWMM engine."""

import json
import math
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pint
import pytest
from pytest import approx

import manholekb

INCH, FOOT, LENGTH, SLOPE, N = 0.0254, 0.3048, 100, 0.001, 0.013
FALL = LENGTH * SLOPE
CODES = {"ellipse": np.arange(1.0, 24), "arch": np.arange(1.0, 103)}
PIPES = [
    ("circular", 0.6, 0.6),
    ("box", 1.2, 0.9),
    ("egg", 0.6, 0.9),
    ("egg", 0.8, 0.9),
    ("ellipse", 60 * INCH, 38 * INCH),
    ("ellipse", 1.0, 2.5),
    ("arch", 17 * INCH, 13 * INCH),
    ("arch", 1.9, 1.0),
]
QUANTITY = pint.get_application_registry().Quantity
UNITS = {"Q": "m^3/s", **dict.fromkeys(("width", "height", "y", "E"), "m")}


@pytest.fixture(scope="module")
def si(kb):
    """si(name, inputs...) takes and gives SI numbers, or arrays of them."""

    def value(name, **given):
        typed = {key: QUANTITY(x, UNITS[key]) if key in UNITS else x for key, x in given.items()}
        return kb[f"sections.{name}"](**typed).si

    return value


def standard(si, section):
    """The spans and rises of every standard size."""
    return [si(f"standard_{x}", section=section, code=CODES[section]) for x in ("span", "rise")]


@pytest.mark.parametrize("section", CODES)
def test_every_standard_size_is_found_in_inches_and_in_rounded_millimetres(si, section):
    span, rise = standard(si, section)
    # Ten corrugated arches have the size of a plate arch, which is the one taken.
    twins = {code: 2 * code - 25 for code in range(35, 45)}
    expected = [twins.get(code, code) for code in CODES[section]]
    tries = [(span, rise), (span.round(2), rise.round(2))]
    tries += [(span + a, rise + b) for a in (-0.0059, 0.0059) for b in (-0.0059, 0.0059)]
    for width, height in tries:
        assert si("matched_code", section=section, width=width, height=height).tolist() == expected
    on_end = si("matched_code", section=section, width=rise, height=span)
    assert on_end.tolist() == (expected if section == "ellipse" else [0] * 102)
    for width, height in ((span + 0.0061, rise), (span, rise - 0.0061)):
        assert not si("matched_code", section=section, width=width, height=height).any()


@pytest.mark.parametrize(("section", "width", "height"), PIPES)
def test_the_area_is_the_integral_of_the_top_width(si, section, width, height):
    pipe = {"section": section, "width": width, "height": height, "barrels": 2.0}
    y = height * (1 - np.cos(np.linspace(0, math.pi, 2001))) / 2
    strips = si("T", **pipe, y=(y[1:] + y[:-1]) / 2) * np.diff(y)
    assert si("A", **pipe, y=y) == approx(np.r_[0, strips.cumsum()], rel=1e-4, abs=1e-7)
    assert strips.sum() == approx(si("A_full", **pipe), rel=1e-5)
    del pipe["barrels"]
    half = si("outline_width", **pipe, y=y) / 2
    wall = np.r_[half[0], np.hypot(np.diff(half), np.diff(y))].cumsum()
    assert si("outline_perimeter", **pipe, y=y) == approx(2 * wall, rel=1e-5, abs=1e-7)
    assert half.max() == approx(width / 2, rel=1e-5)


@pytest.mark.parametrize(("section", "width", "height"), PIPES)
@pytest.mark.sampled
def test_each_depth_is_recovered_from_its_flow(si, section, width, height):
    pipe = {"section": section, "width": width, "height": height, "barrels": 3.0}
    y = height * np.array([1e-4, 0.01, 0.1, 0.3, 0.5, 0.7, 0.85, 0.9])
    A, R, T = (si(name, **pipe, y=y) for name in "ART")
    uniform, critical = A * R ** (2 / 3) * SLOPE**0.5 / N, np.sqrt(9.81 * A**3 / T)
    assert si("normal_depth", **pipe, Q=uniform, slope=SLOPE, n=N) == approx(y)
    assert si("critical_depth", **pipe, Q=critical) == approx(y)
    for name, froude in (("sub", 0.1), ("sub", 0.999), ("super", 1.001), ("super", 4)):
        Q = froude * critical
        assert si(f"{name}critical_depth", **pipe, Q=Q, E=y + (Q / A) ** 2 / 19.62) == approx(y)


@pytest.mark.parametrize(("section", "width", "height"), PIPES)
def test_normal_depth_is_refused_only_above_the_greatest_flow(si, section, width, height):
    pipe = {"section": section, "width": width, "height": height}
    y = height * np.linspace(0.8, 1 - 1e-7, 2001)
    most = max(si("A", **pipe, y=y) * si("R", **pipe, y=y) ** (2 / 3)) * SLOPE**0.5 / N
    assert 0.9 < si("normal_depth", **pipe, Q=most * 0.99999, slope=SLOPE, n=N) / height < 1
    with pytest.raises(manholekb.OutOfRangeError, match="free surface"):
        si("normal_depth", **pipe, Q=most * 1.00001, slope=SLOPE, n=N)


SCRIPT = """
import json, sys
from swmm.toolkit import solver, shared_enum as e
solver.swmm_open(*sys.argv[1:4])
solver.swmm_start(True)
while solver.swmm_step(): pass
links = range(solver.project_get_count(e.ObjectType.LINK))
keys = "FLOW", "DEPTH", "VOLUME", "US_SURFACE_AREA", "DS_SURFACE_AREA"
found = [[solver.link_get_result(n, e.LinkResult[key]) for key in keys] for n in links]
for n in links:
    found[n].append(solver.node_get_result(solver.link_get_connections(n)[1], e.NodeResult.DEPTH))
solver.swmm_end(); solver.swmm_report(); solver.swmm_close()
with open(sys.argv[4], "w") as file: json.dump(found, file)
"""
OPTIONS = """[OPTIONS]
FLOW_UNITS {}
FLOW_ROUTING DYNWAVE
START_DATE 01/01/2020
END_DATE 01/01/2020
END_TIME {}
ROUTING_STEP 4
HEAD_TOLERANCE 0.000001
[REPORT]
INPUT YES
"""


def swmm(folder, conduits, units="CMS", end="01:00:00"):
    """Run separate conduits, each (cross-section, flow, kind of outfall), to a steady state.

    A depth in place of the outfall is held at both ends, so that the flow is uniform.
    """
    pytest.importorskip("swmm.toolkit")
    text = OPTIONS.format(units, end)
    for n, (shape, flow, outfall) in enumerate(conduits):
        if isinstance(outfall, str):
            ends = f"O{n} 0 {outfall}\n[JUNCTIONS]\nJ{n} {FALL} 20\n[DWF]\nJ{n} FLOW {flow}"
        else:
            ends = f"O{n} 0 FIXED {outfall}\n[STORAGE]\n"
            ends += f"J{n} {FALL} 20 {outfall} FUNCTIONAL 0 0 1e11 0 0"
        text += f"[OUTFALLS]\n{ends}\n[CONDUITS]\nC{n} J{n} O{n} {LENGTH} {N} 0 0\n"
        text += f"[XSECTIONS]\nC{n} {shape}\n"
    files = [folder / f"model.{suffix}" for suffix in ("inp", "rpt", "out", "json")]
    files[0].write_text(text)
    subprocess.run([sys.executable, "-c", SCRIPT, *files], check=True, capture_output=True)
    return np.array(json.loads(files[3].read_text())).T, files[1].read_text()


def test_the_standard_sizes_are_those_that_swmm_reports(si, tmp_path):
    """Its report has two decimals. The sizes are given by code, so SWMM supplies every figure."""
    names = {"ellipse": "HORIZ_ELLIPSE", "arch": "ARCH"}
    conduits = [(f"{names[s]} 1 1 {code:g} 0", 0, "FREE") for s in CODES for code in CODES[s]]
    report = swmm(tmp_path, conduits, "CFS", "00:15:00")[1]
    lines = re.findall(r"^ +C\d+ +(?:HORIZ_ELLIPSE|ARCH) +(.*)", report, re.MULTILINE)
    theirs = np.array([line.split()[:4] for line in lines], float).T
    for printed, name in zip(theirs, ("rise", "area", "radius", "span"), strict=True):
        ours = np.hstack([si(f"standard_{name}", section=s, code=CODES[s]) for s in CODES])
        off = np.flatnonzero(abs(ours / FOOT ** (1 + (name == "area")) - printed) > 0.00501)
        assert off.tolist() == ([23 + 30] if name == "radius" else [])  # the misprint in arch 31


SHAPES = {
    "circular": ("CIRCULAR", 0.9, 0.9),
    "box": ("RECT_CLOSED", 1.2, 0.9),
    "egg": ("EGG", 0.6, 0.9),
    "ellipse": ("HORIZ_ELLIPSE", 76 * INCH, 48 * INCH),
    "ellipse on end": ("VERT_ELLIPSE", 48 * INCH, 76 * INCH),
    "arch": ("ARCH", 88 * INCH, 54 * INCH),
    "arch in steel": ("ARCH", 17 * INCH, 13 * INCH),
}


def documented(name):
    """The worst differences that the manual states, in percent. They are not tolerances."""
    manual = (Path(__file__).parents[2] / "docs" / "sections.md").read_text("utf-8")
    row = re.search(rf"^\| {name.capitalize()}, .*", manual, re.MULTILINE)[0]
    return [float(number) for number in re.findall(r"([\d.]+)%", row)]


@pytest.mark.parametrize("name", SHAPES)
def test_part_full_pipes_against_swmm(si, tmp_path, name):
    shape, width, height = SHAPES[name]
    pipe = {"section": name.split()[0], "width": width, "height": height, "barrels": 2.0}
    depths = height * np.linspace(0.1, 0.8, 36)
    Q = si("A", **pipe, y=depths) * si("R", **pipe, y=depths) ** (2 / 3) * SLOPE**0.5 / N
    code = {"ellipse": 11, "ellipse on end": 11, "arch": 11, "arch in steel": 18}.get(name, 0)
    section = f"{shape} {height} {width} {code} 0 2"
    conduits = [(section, 0, y) for y in depths]
    conduits += [(section, q, end) for end in ("NORMAL", "FREE") for q in Q]
    uniform, normal, critical = np.split(swmm(tmp_path, conduits)[0], 3, axis=1)
    flow, y, volume, up, down, _ = uniform
    assert y == approx(depths, rel=1e-4)
    assert np.r_[normal[0], critical[0]] == approx(np.r_[Q, Q], rel=1e-3)
    A = volume / LENGTH
    pairs = [
        (si("A", **pipe, y=y), A),
        (si("R", **pipe, y=y), (flow * N / A / SLOPE**0.5) ** 1.5),
        (si("T", **pipe, y=y), 2 * (up + down) / LENGTH),
        (si("normal_depth", **pipe, Q=Q, slope=SLOPE, n=N), normal[-1]),
        (si("critical_depth", **pipe, Q=Q), critical[-1]),
    ]
    worst = [100 * max(abs(ours / theirs - 1)) for ours, theirs in pairs]
    assert worst == approx(documented(name), abs=0.06)
