"""A level that is close below a step must say so, and give the level beyond it."""

import random
import re

import numpy as np
import pytest
import yaml
from pytest import approx

from manholekb.network import grade_line

#: No step that is higher than this, in m, may go without a caution.
TOLD = 0.05
SIZES = (0.225, 0.3, 0.375, 0.45, 0.525, 0.6, 0.75, 0.9, 1.05, 1.2, 1.5)
MANHOLES = 5


def step_cautions(row):
    return [text for text in row["cautions"] if "close below a step" in text]


@pytest.mark.parametrize(
    ("lower", "higher", "id", "rise"),
    [
        ("flip-a/net.yaml", "flip-b/net.yaml", "M102.3", 0.277),
        ("step-a.yaml", "step-b.yaml", "B", 0.214),
        ("tailwater-a/net.yaml", "tailwater-b/net.yaml", "M86.0", 0.072),
    ],
)
def test_the_lower_level_gives_the_higher(kb, cases, lower, higher, id, rise):
    below, above = (grade_line(cases / "verdicts" / name, kb) for name in (lower, higher))
    row = below.manholes[id]
    assert above.manholes[id]["EGL"] - row["EGL"] == approx(rise, abs=0.001)
    (caution,) = step_cautions(row)
    quoted = float(re.search(r"raise it to ([\d.]+) m", caution)[1])
    assert quoted == approx(row["EGL_beyond_step"], abs=5e-4)
    # The step is reached by flow as well as by level, and the two differ a little in its height.
    assert quoted == approx(row["EGL"] + rise, abs=0.011)
    assert (below.passed, step_cautions(above.manholes[id])) == (True, [])


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"rim": "103.1 m"}, "It would then flood."),
        ({"checks": {"manholes": ["freeboard >= 0.5[m]"]}}, "It would then fail."),
    ],
)
def test_the_verdict_says_if_the_higher_level_would_fail(run, saved, cases, change, said):
    network = yaml.safe_load((cases / "verdicts/step-a.yaml").read_text("utf-8"))
    (network if "checks" in change else network["manholes"][1]).update(change)
    text = " ".join(run("network", saved(network)).out.split())
    assert "and manhole B would then fail. Manhole B would rise to 103.2" in text
    ran = run("network", saved(network), "--json")
    A, B = ran.json["manholes"]
    assert (ran.code, A["fails_beyond_step"], B["fails_beyond_step"]) == (0, False, True)
    assert step_cautions(B)[0].endswith(said)
    assert "at manhole B downstream" in step_cautions(A)[0]


def test_a_step_that_more_flow_brings_on_by_raising_the_water_downstream_is_found(kb):
    """The level rises by 103 mm with 1.1% more flow, and has fallen back by 60 mm at 2%."""

    def upper_manhole(load):
        def arch(start, end, flow, length, inverts, height):
            sizes = {"section": "arch", "height": f"{height} m", "width": f"{1.6 * height} m"}
            levels = {"upstream_invert": f"{inverts[0]} m", "downstream_invert": f"{inverts[1]} m"}
            rest = {"flow": f"{flow * load} L/s", "length": f"{length} m", "deflection": "45 deg"}
            return {"from": start, "to": end, "n": 0.013, **sizes, **levels, **rest}

        network = {
            "manholes": [{"id": "A", "rim": "12.623 m"}, {"id": "B", "rim": "13.439 m"}],
            "outfalls": [{"id": "O", "tailwater": "10.451 m"}],
            "pipes": [
                arch("A", "B", 31.392, 39.677, (11.0978, 10.5026), 0.225),
                arch("B", "O", 827.87, 42.548, (10.1276, 10), 0.6),
            ],
        }
        return grade_line(network, kb, flow="uniform").manholes["A"]

    lower, higher = upper_manhole(1), upper_manhole(1.011)
    assert higher["EGL"] - lower["EGL"] > TOLD
    assert step_cautions(lower)


def design(seed, load=1.0, rise=0.0, least=0.8, most=1.25, n=0.013):
    """The rows of a small tree whose pipes carry from `least` to `most` of their capacity.

    Every flow is multiplied by the `load`, and the tailwater is raised by the `rise`.
    """
    chance = random.Random(seed)
    below = [-1, *(chance.choice([m - 1, chance.randrange(m)]) for m in range(1, MANHOLES))]
    surface = [chance.uniform(0.01, 0.15) for _ in below]
    flows = surface.copy()
    for m in range(MANHOLES - 1, 0, -1):
        flows[below[m]] += flows[m]
    manholes, pipes, inverts = [], [], []
    for m, lower in enumerate(below):
        length, slope = chance.uniform(15, 90), chance.choice([0.002, 0.004, 0.007, 0.012, 0.025])
        capacity = flows[m] / chance.uniform(least, most)
        size = next(D for D in SIZES if 0.3117 * D ** (8 / 3) * slope**0.5 / 0.013 >= capacity)
        mouth = inverts[lower] + chance.choice([0, 0.075, 0.15, 0.3, 0.6]) if m else 10
        inverts.append(mouth + slope * length)
        manhole = {"id": f"{seed}.{m}", "rim": f"{inverts[m] + size + chance.uniform(1, 3)} m"}
        manhole["surface_flow"] = f"{surface[m] * load!r} m^3/s"
        manholes.append(manhole | {"benching": chance.choice(["flat", "half", "full"])})
        pipe = {"from": f"{seed}.{m}", "to": f"{seed}.{lower}", "length": f"{length} m", "n": n}
        pipe |= {"upstream_invert": f"{inverts[m]} m", "downstream_invert": f"{mouth} m"}
        pipe["deflection"] = f"{chance.choice([0, 0, 30, 90, -90])} deg"
        pipes.append(pipe | {"diameter": f"{size} m"})
    tailwater = f"{10 + chance.uniform(0, 0.6) + rise!r} m"
    return manholes, pipes, [{"id": f"{seed}.-1", "tailwater": tailwater}]


def together(designs):
    """Many small designs as one network, which is much quicker than one by one."""
    manholes, pipes, outfalls = (
        [row for rows in kind for row in rows] for kind in zip(*designs, strict=True)
    )
    return {"manholes": manholes, "pipes": pipes, "outfalls": outfalls}


@pytest.mark.parametrize("flow", ["varied", "uniform"])
@pytest.mark.parametrize(("varied", "start", "end"), [("load", 0.8, 1.3), ("rise", 0.0, 1.0)])
@pytest.mark.sampled
def test_no_step_goes_without_its_caution(kb, share, flow, varied, start, end):
    """Each design is scanned for its largest change, and that is halved down to a step."""
    seeds = share(range(300))

    def worked(values):
        designs = (
            design(seed, **{varied: x}) for seed, x in zip(seeds, values.tolist(), strict=True)
        )
        rows = grade_line(together(designs), kb, flow=flow).manholes
        table = np.array(list(rows.values())).reshape(len(seeds), MANHOLES)
        return table, np.vectorize(lambda row: row["EGL"])(table)

    points = np.linspace(start, end, 9)
    scanned = np.array([worked(np.full(len(seeds), point))[1] for point in points])
    # A step stands out from a steady rise by how far it is from the median change.
    changes = np.diff(scanned, axis=0)
    standing_out = abs(changes - np.median(changes, axis=0))
    interval, each = standing_out.max(axis=2).argmax(axis=0), np.arange(len(seeds))
    manhole = standing_out[interval, each].argmax(axis=1)
    low, high = points[interval], points[interval + 1]
    at_low, at_high = scanned[interval, each, manhole], scanned[interval + 1, each, manhole]
    for _ in range(11):
        middle = (low + high) / 2
        at_middle = worked(middle)[1][each, manhole]
        in_lower = abs(at_middle - at_low) > abs(at_high - at_middle)
        low, at_low = np.where(in_lower, low, middle), np.where(in_lower, at_low, at_middle)
        high, at_high = np.where(in_lower, middle, high), np.where(in_lower, at_middle, at_high)

    (rows_low, levels_low), (rows_high, levels_high) = worked(low), worked(high)
    steps = abs(levels_high - levels_low) > TOLD
    lower_rows = np.where(levels_low < levels_high, rows_low, rows_high)[steps]
    print(
        f"{steps.any(axis=1).sum()} of {len(seeds)} designs have a step, at {steps.sum()} manholes"
    )
    assert len(lower_rows)
    assert [row["id"] for row in lower_rows if not step_cautions(row)] == []
    quoted = np.array([row["EGL_beyond_step"] for row in lower_rows])
    assert (quoted > np.maximum(levels_low, levels_high)[steps] - 0.02).all()
    # The caution must also be there some way from the step: 1% of the flow, or 5 mm of level.
    away = 0.01 * low if varied == "load" else 0.005
    (rows_low, _), (rows_high, _) = worked(low - away), worked(high + away)
    rows = np.where(levels_low < levels_high, rows_low, rows_high)[steps]
    # A level that has risen to the step by then, smoothly or by another, needs no caution.
    below = (
        np.array([row["EGL"] for row in rows]) < np.maximum(levels_low, levels_high)[steps] - TOLD
    )
    missed = [row["id"] for row in rows[below] if not step_cautions(row)]
    print(f"{len(missed)} of {below.sum()} have no caution some way from the step: {missed}")
    # The hand procedure's search is known to miss a few of these, as docs/figures.md records.
    assert len(missed) <= (0 if flow == "varied" else 2)


@pytest.mark.parametrize("n", [0.013, 0.010])
def test_ordinary_designs_have_few_cautions(kb, n):
    """Version 0.2, which sought no steps, gave these designs over 5 for each 100 manholes."""
    line = grade_line(together(design(seed, n=n) for seed in range(200)), kb)
    rows = [*line.manholes.values(), *line.pipes.values()]
    count = sum(len(row["cautions"]) for row in rows) * 100 / len(line.manholes)
    print(f"{count:.1f} cautions for each 100 manholes")
    assert count <= 5
