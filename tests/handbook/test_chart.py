import numpy as np
import pytest

import manholekb
from manholekb.check.measurements import measure
from manholekb.handbook.chart import through_points
from manholekb.handbook.ranges import over_range


def chart(library, id):
    return over_range(library[id].namespace, library[id].symbol)


def test_a_curve_spans_the_valid_range_and_marks_what_was_not_tested(acme):
    found = chart(manholekb.load(acme), "acme.k")
    (curve,) = found.curves
    assert found.caption == "k against r, over its whole range."
    assert curve.x[[0, -1]] == pytest.approx([1, 6], rel=1e-4)
    assert curve.y == pytest.approx(0.2 * curve.x**2 + 1)
    assert list(curve.state) == list(np.where(curve.x <= 4, "ok", "noted"))


def test_a_table_gets_a_curve_for_each_choice_through_its_printed_points(kb):
    curves = {curve.label: curve for curve in chart(kb, "archer1978.K").curves}
    for shape, printed in (("circular", [0.15, 0.5, 0.95]), ("rectangular", [0.1, 0.4, 0.85])):
        at = np.interp(np.radians([0, 30, 60]), curves[shape].x, curves[shape].y)
        assert at == pytest.approx(printed)


def test_an_open_range_is_not_called_whole_and_a_pole_is_left_off(pack):
    library = pack("""
        x: {unit: "1"}
        y: {expr: 1/(x - 1)^2, valid: x > 1, examples: [{given: {x: 2}, expect: 1}]}
    """)
    found = chart(library, "t.y")
    assert "part of its range" in found.caption
    assert found.curves[0].y.max() < 5


@pytest.mark.parametrize(
    "symbol",
    [
        "{expr: a*r, valid: 1 < a < 3, examples: [{given: {a: 2, r: 1}, expect: 2}]}",
        "{expr: a*b*r, valid: 0 < r < 3, examples: [{given: {a: 2, b: 2}, expect: 4}]}",
        "{expr: 2*a, valid: [a < 3, a < b], examples: [{given: {a: 2}, expect: 4}]}",
        "{solve: r, for: a, equals: b, with: {b: b}, valid: b < 3, "
        "examples: [{given: {b: 2}, expect: 4}]}",
    ],
    ids=["held depends on it", "it depends on held", "a limit is unchecked", "it is a search"],
)
def test_no_curve_is_drawn_that_would_mislead_or_stall(pack, symbol):
    library = pack(f'a: {{unit: "1"}}\nb: {{unit: "1"}}\nr: {{expr: a/b}}\ny: {symbol}')
    assert chart(library, "t.y") is None


def test_measured_points_are_those_of_the_data(acme):
    function = manholekb.load(acme)["acme.k"]
    agreement = measure(function.namespace, function.symbol, function.symbol.measured[0])
    (curve,) = through_points(function.namespace, "k", agreement).curves
    assert [list(column) for column in curve.points] == [[1, 1.5, 2], [2.0, 2.8, 4.2]]
    assert curve.y[[0, -1]] == pytest.approx([1.8, 4.2])
