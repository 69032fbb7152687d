"""For every symbol and method, the compiled function agrees with the step-by-step evaluation."""

import numpy as np
import pytest

import manholekb
from manholekb import manhole
from manholekb.engine import Run, read_items, read_value

KB = manholekb.Library()
ROWS = 24
SECTIONS = KB.namespace("sections").symbols["section"].choices
SPACES = [name for name in KB.names if any(s.definition for s in KB.namespace(name).own.values())]


def varied(symbol, value, chance):
    """A unit for `bind`, and rows round a value. Many keep it, and so stay on any limit."""
    if symbol.choices:
        return None, np.where(chance.random(ROWS) < 0.5, value, chance.choice(symbol.choices, ROWS))
    factors = [1, 1, 1, 1, 1, 1, 0, -1, 2, 0.5, *np.exp(chance.normal(0, 0.4, 14))]
    return symbol.unit.dimension.si_unit, value * np.r_[1, chance.choice(factors, ROWS - 1)]


def bound_near(function, given, chance):
    """The function with the inputs of an example as arguments, and a column for each.

    A section is drawn once and fixed, as compiling all of them into each function is slow.
    """
    units, columns = {}, []

    def argument(symbol, value):
        unit, column = varied(symbol, value, chance)
        if symbol.choices == SECTIONS:
            return column[0].item()
        columns.append(column)
        return "m/m" if unit == "1" else unit or ""

    for symbol, typed in zip(function.accept(given)[0], given.values(), strict=True):
        if symbol.fields:
            units[symbol.name] = [
                {key: argument(symbol.fields[key], one.value) for key, one in item.items()}
                for item in read_items(symbol, typed)
            ]
        else:
            units[symbol.name] = argument(symbol, read_value(symbol, typed).value)
    return function.bind(**units), columns


def close(values):
    numbers = np.asarray(values).dtype.kind == "f"
    return pytest.approx(values, rel=1e-9, abs=1e-12) if numbers else values


@pytest.mark.parametrize("name", SPACES)
def test_every_symbol(name, share):
    """It may doubt a row that has an answer, which costs only time; but seldom."""
    chance, answered, doubted = np.random.default_rng(0), 0, 0
    for symbol in share(one for one in KB.namespace(name).own.values() if one.definition):
        function = KB[symbol.id]
        examples = [one for one in symbol.examples if one.expect is not None and one.given]
        for example in examples[:1] + examples[1:][-1:]:
            bound, columns = bound_near(function, example.given, chance)
            plan, where = bound.plan, (symbol.id, example.given)
            if not columns:
                continue
            slow = function.attempt(plan.inputs(columns), Run())
            ok = np.broadcast_to(slow.outcome.answered, ROWS)
            if not ok.any():
                continue
            expected = slow.to()
            found, sure = plan.rows(columns)
            assert ok[sure].all(), where
            assert np.all(plan.pack(found[:, sure]) == close(expected[..., sure])), where
            for n in range(ROWS):
                quick = plan.floats(*(column[n].item() for column in columns))
                assert quick is None or (ok[n] and np.all(quick == close(expected[..., n]))), where
                answered += ok[n]
                doubted += ok[n] and (quick is None or not sure[n])
    assert doubted <= 0.1 * answered


def manholes(count, chance, rows=300):
    """Keys for `bind`, and columns. Round sizes and angles put many rows on a limit."""

    def some(*values):
        return chance.choice(values, rows)

    D = some(0.1, 0.15, 0.3, 0.45, 0.6)
    depth = D * some(0.3, 0.7, 1, 1.5, 2.5, 4, 4, -1) * some(1, 1, 1.07)
    columns = [
        some("flat", "half", "full", "improved", "flat", "depressed"),
        D * some(0.9, 1.5, 2, 3, 4.4, 4.4),
        depth,
        D,
    ]
    columns += [some(0.0, 0, 0, 0, 0.004), some(0.5, 3.0)]
    for _ in range(count):
        flow = D**2.5 * some(0, 0.2, 0.5, 1, 1, 6) * chance.uniform(0.5, 1, rows)
        turn = some(0.0, 0, 0, 30, 45, -60, 90, -90, 130, 181)
        columns += [D * some(1, 1, 1, 0.75), flow, turn, D * some(0, 0, 0, 0, 0.5, 1, 3, 6, 8)]
    pipe = {"diameter": "m", "flow": "m^3/s", "deflection": "deg", "drop": "m"}
    keys = {"benching": None, "diameter": "m", "water_depth": "m", "outlet_diameter": "m"}
    return keys | {"surface_flow": "m^3/s", "surface_drop": "m", "inflows": [pipe] * count}, columns


@pytest.mark.parametrize("method", KB.methods)
@pytest.mark.sampled
def test_every_method(method):
    answered = 0
    for count in (1, 2, 3):
        keys, columns = manholes(count, np.random.default_rng(count), 3000)
        bound = manhole.bind(method, KB, stated_K=0.5, **keys)
        expected, status = bound.plan._step_by_step(columns)
        ok, loss = status == "ok", bound(*columns)
        answered += ok.sum()
        assert loss.status.tolist() == status.tolist()
        np.testing.assert_allclose([loss.K, loss.head_loss, *loss.inflow_K], expected, 1e-9, 1e-12)
        if not ok.any():
            continue
        assert bound.plan.rows(columns)[1].tolist() == ok.tolist()
        for n in range(len(ok)):
            quick = bound.plan.floats(*(column[n].item() for column in columns))
            assert (quick is not None) == ok[n], n
            assert not quick or [*quick[:2], *quick.inflow_K] == close(expected[:, n].tolist())
    assert answered
