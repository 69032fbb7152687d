"""A method bound to plain numbers. The expected values are the examples in specs/hec22."""

import math
import pickle

import numpy as np
import pytest

from manholekb import InputError, UnknownIdError, manhole

PIPE = {"diameter": "300 mm", "flow": "L/s", "deflection": "deg"}
KEYS = {"benching": "flat", "water_depth": "m", "outlet": {"diameter": "300 mm"}}


@pytest.fixture
def bend(kb):
    return manhole.bind("hec22", kb, **KEYS, inflows=[PIPE])


def test_one_manhole(bend):
    loss = bend(1.2, 90, inflows1_deflection=90)
    assert (loss.K, loss.status) == (pytest.approx(1.2264, abs=5e-6), "ok")
    assert loss.head_loss == pytest.approx(1.2264 * 1.27324**2 / 19.62, rel=1e-5)
    assert pickle.loads(pickle.dumps(bend))(1.2, 90.0, 90.0) == loss
    assert "Section 9.1.6.7" in bend.result(1.2, 90, 90).sources


def test_each_inflow_has_its_own_coefficient(kb):
    pipes = [PIPE, PIPE | {"diameter": "225 mm"}]
    keys = {"benching": None, "water_depth": "0.8 m", "outlet_diameter": "450 mm"}
    loss = manhole.bind("hec22", kb, **keys, inflows=pipes)("full", 60.0, 60.0, 60.0, -60.0)
    assert loss.inflow_K == pytest.approx([1.04778, 2.14153], abs=5e-6)


def test_a_refused_manhole_has_no_number_and_stops_no_other(bend):
    loss = bend(np.array([1.2, 1.2, -1, 1.2]), np.array([90, 900, 90, 0]), 0.0)
    assert loss.status.tolist() == ["ok", "out_of_range", "impossible", "impossible"]
    assert loss.K[0] == pytest.approx(0.6)
    assert np.isnan([loss.K[1:], loss.head_loss[1:], loss.inflow_K[0][1:]]).all()
    assert math.isnan(bend(1.2, 900.0, 0.0).K)


def test_extrapolation_is_marked(kb):
    loss = manhole.bind("hec22", kb, extrapolate=True, **KEYS, inflows=[PIPE])(1.2, 900.0, 0.0)
    assert loss.status == "extrapolated"
    assert math.isfinite(loss.K)


def test_bad_input_is_named(kb, bend):
    with pytest.raises(UnknownIdError, match="hec22"):
        manhole.bind("hec2", kb)
    with pytest.raises(InputError, match="water_depth"):
        manhole.bind("hec22", kb, waterdepth="m")
    with pytest.raises(InputError, match="inflows1_flow: 'm' is"):
        manhole.bind("hec22", kb, **KEYS, inflows=[PIPE | {"flow": "m"}])
    with pytest.raises(InputError, match="takes water_depth, inflows1_flow, inflows1_deflection"):
        bend(1.2, 90.0)
    with pytest.raises(InputError, match="not a finite number"):
        bend(np.array([1.2, np.nan]), 90.0, 0.0)


def test_the_arguments_come_in_the_order_named_wherever_the_outlet_stands(kb):
    outlet = {"diameter": "mm", "invert": "10 m", "HGL": "m"}
    bend = manhole.bind("hec22", kb, outlet=outlet, benching="flat", inflows=[PIPE])
    loss = bend(300, 11.2, 90, 90)
    assert (loss.K, loss.status) == (pytest.approx(1.2264, abs=5e-6), "ok")
