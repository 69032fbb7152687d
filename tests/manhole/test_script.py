"""In a real browser, every method says of a manhole what `compare` says."""

import json
import random
import re
from collections import Counter

import pytest
from pytest import approx

import manholekb
from manholekb.compare import compare
from manholekb.engine import Script
from manholekb.errors import InputError, ManholeError
from manholekb.manhole import methods_script, read_manhole

COMPARE = """([typed, outside]) => {
    const entry = (x) => (isWord(x) ? x : x.map((item) => new Map(Object.entries(item))));
    try {
        const given = new Map(Object.entries(typed).map(([key, x]) => [key, entry(x)]));
        const { flow, answers, alike } = compare(given, outside);
        const said = answers.map((one) => ({
            id: one.id, status: one.status, reason: one.reason, cautions: one.cautions ?? [],
            sources: byWork(one.citations ?? []).join(". "),
            values: one.computed ? [one.K, one.head_loss, one.EGL, one.freeboard,
                ...one.inflows.flatMap((x) => [x.K, x.head_loss, x.EGL, x.HGL, x.state])] : [],
        }));
        return JSON.stringify({ said, cautions: flow.cautions(), alike: alike.map((x) => x.id) });
    } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return JSON.stringify(error.message.replace(/ \\(item \\d+\\)/g, ""));
    }
}"""
OFFICE = """
format: 1
namespace: office
methods:
  office:
    about: It has its own use for a name of the description, and a further result
    symbols:
      datum: {unit: m, value: 2 m}
      freeboard: {about: wobble, expr: "sqrt(water_depth/datum - 0.3)"}
      K: {expr: water_depth/datum + inflows.drop/datum, valid: K < 1}
    beside: [{when: "outflow > 50[L/s]", symbol: freeboard}]
"""


def manhole(chance):
    """Most are plausible. Some are slips, and some cannot be."""
    size = chance.choice([0.15, 0.3, 0.3, 0.45, 0.9])
    invert, by_levels = chance.uniform(-3, 300), chance.random() < 0.6

    def length(x):
        return f"{x / 0.3048:.3f} ft" if chance.random() < 0.15 else f"{x:.3f} m"

    def pipe(height):
        if chance.random() < 0.85:
            return {"diameter": f"{1000 * height:.0f} mm"}
        section, ratio = chance.choice([("box", 1.5), ("egg", 2 / 3), ("ellipse", 1.55)])
        sizes = {"width": f"{ratio * height:.4f} m", "height": f"{height:.4f} m"}
        return {"section": section, "barrels": chance.choice("112"), **sizes}

    def inflow():
        height = size * chance.choice([1, 1, 1, 0.75])
        drop = chance.choice([0, 0, 0, 0.1, chance.uniform(0, 2.5), -0.08 * by_levels])
        flow = 785 * height**2 * chance.choice([chance.uniform(0.1, 2)] * 9 + [0, 15])
        turn = chance.choice([0, 0, 30, -45, 90, round(chance.uniform(-180, 180))])
        place = {"invert": length(invert + drop)} if by_levels else {"drop": length(drop)}
        return pipe(height) | place | {"flow": f"{flow:.1f} L/s", "deflection": f"{turn} deg"}

    depth = size * chance.choice([chance.uniform(0.2, 1), chance.uniform(1, 7), 3])
    found = {"diameter": length(size * chance.choice([2.5, 4, 4.4, 6, 2.5, 4, 4.4, 6, 0.9]))}
    found["benching"] = chance.choice(["flat", "flat", "half", "full", "improved", "depressed"])
    found["shape"] = chance.choice(["circular"] * 4 + ["rectangular"])
    found["inflows"] = [inflow() for _ in range(chance.choice([0, 1, 1, 1, 1, 2, 3, 4]))]
    outlet = found["outlet"] = pipe(size) | ({"invert": length(invert)} if by_levels else {})
    if (way := chance.random()) < 0.2:
        outlet |= {"slope": "1 in 60", **chance.choice([{"n": "0.013"}, {"k_s": "0.6 mm"}])}
    elif by_levels:
        outlet["EGL" if way < 0.35 else "HGL"] = length(invert + depth)
    else:
        found["water_depth"] = length(depth)
    if by_levels and chance.random() < 0.8:
        found["rim"] = length(invert + chance.uniform(1.5, 5))
    if chance.random() < 0.2 or not found["inflows"]:
        found["surface_flow"] = f"{300 * size**2:.1f} L/s"
        found |= {} if "rim" in found else {"surface_drop": "3 m"}
    return found | ({"stated_K": "0.8"} if chance.random() < 0.2 else {})


def close(x):
    return approx(x, rel=1e-9, abs=1e-12) if x == x else None


def in_python(described, library, outside):
    def values(one):
        pipes = zip(one.inflows, one.inflow_levels, strict=True)
        found = [one.K, one.head_loss, one.EGL, one.freeboard] if one.computed else []
        found += [x for loss, levels in pipes for x in (*loss, *levels)]
        return [x or None if isinstance(x, str) else close(x) for x in found]

    try:
        found = compare(described, library, outside)
    except ManholeError as error:
        assert type(error) is not InputError
        return error.message
    said = [
        {"id": one.id, "status": one.status, "reason": one.reason, "values": values(one)}
        | {"cautions": one.cautions, "sources": one.sources}
        for one in found.answers
    ]
    alike = [one.id for one in found.answers if one.in_spread]
    return {"said": said, "cautions": found.flow.cautions(), "alike": alike}


@pytest.mark.parametrize(
    ("seed", "count"), [(1, 20), pytest.param(2, 200, marks=pytest.mark.thorough)]
)
def test_random_manholes(browser, write, seed, count):
    library, page = manholekb.load(write("office.yaml", OFFICE)), browser.new_page()
    page.add_script_tag(content=methods_script(library, Script()))
    chance, seen = random.Random(seed), Counter()
    for _ in range(count):
        described, outside = manhole(chance), chance.random() < 0.4
        found = json.loads(page.evaluate(COMPARE, [read_manhole(described).typed, outside]))
        wanted = in_python(described, library, outside)
        if isinstance(wanted, str):
            assert found == re.sub(r" \(inflow( \d+)?\)", "", wanted), described
        else:
            assert found == wanted, described
        seen.update(["refused"] if isinstance(found, str) else (x["status"] for x in found["said"]))
    print(dict(seen))
    assert set(seen) == {"ok", "extrapolated", "out_of_range", "not_applicable", "refused"}
