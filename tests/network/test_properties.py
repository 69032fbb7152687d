import random

import pytest
from pytest import approx

from manholekb.network import grade_line

SHAPES = ("circular", "circular", "circular", "box", "egg")
ENDS = ("HGL_upstream", "HGL_downstream", "EGL_upstream", "EGL_downstream")


def levels(found, datum=0.0):
    keys = ("EGL", "EGL_low", "EGL_high") if found.envelope else ("EGL",)
    pipes = {(id, key): row[key] - datum for id, row in found.pipes.items() for key in ENDS}
    return pipes | {(id, k): row[k] - datum for id, row in found.manholes.items() for k in keys}


@pytest.mark.parametrize("flow", ["varied", "uniform"])
@pytest.mark.parametrize(
    ("seed", "method", "shapes"),
    [(0, "hec22", SHAPES), (1, "hec22", SHAPES[:1]), (2, "young1999", SHAPES[:1])],
)
@pytest.mark.sampled
def test_energy_never_falls_going_upstream(kb, random_tree, seed, method, shapes, flow):
    found = grade_line(random_tree(seed, 80, shapes=shapes), kb, method=method, flow=flow)
    assert {row["regime"] for row in found.pipes.values()} >= {"steep", "mild", "flat", "adverse"}
    for pipe in found.pipes.values():
        below = found.manholes.get(pipe["to"], {"EGL": pipe["HGL_downstream"]})
        line = [below["EGL"], pipe["EGL_downstream"], pipe["EGL_upstream"]]
        line.append(found.manholes[pipe["from"]]["EGL"])
        assert line == approx(sorted(line), abs=1e-9), pipe


@pytest.mark.parametrize("flow", ["varied", "uniform"])
def test_neither_the_order_of_rows_nor_the_units_nor_the_datum_counts(kb, random_tree, flow):
    expected = approx(levels(grade_line(random_tree(3), kb, flow=flow)), abs=1e-7)
    shuffled = random_tree(3)
    for kind in ("manholes", "pipes", "outfalls"):
        random.Random(0).shuffle(shuffled[kind])
    assert levels(grade_line(shuffled, kb, flow=flow)) == expected
    assert levels(grade_line(random_tree(3, unit="ft"), kb, flow=flow)) == expected
    for datum in (-250.0, 3812.345):
        assert levels(grade_line(random_tree(3, datum=datum), kb, flow=flow), datum) == expected
