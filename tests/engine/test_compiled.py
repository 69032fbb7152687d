"""The fused function gives what the step-by-step evaluation gives, for random specs."""

import random

import numpy as np
import pytest

from manholekb import DomainError, InputError
from manholekb.engine import Run

SHAPES = (
    *("{}+{}", "{}-{}", "{}*{}", "{}/({})", "({})^2-{}", "-({})*{}", "sqrt(abs({}))*{}"),
    *("min({}, {})", "sin({})^3+{}", "ln({})+{}", "2^({}/(9+({})^2))"),
)


def formula(chance, names, depth):
    if not depth:
        return chance.choice([*names, *names, "2"])
    parts = (formula(chance, names, chance.randrange(depth)) for _ in "ab")
    return chance.choice(SHAPES).format(f"{chance.choice(names)}+{next(parts)}", f"x*{next(parts)}")


def spec(chance):
    text, names = "x: {unit: '1'}\nz: {unit: '1', domain: z != 1}\n", ["x", "z"]
    for name in "abcy":
        first, second, third = (formula(chance, names, chance.randrange(3)) for _ in "123")
        test = f"{third} {chance.choice(['<', '<=', '>', '>='])} {chance.choice('13z')}"
        definitions = (
            f"expr: '{first}'",
            f"expr: '{first}', valid: '{test}'",
            f"cases: [{{when: '{test}', expr: '{first}'}}, {{expr: '{second}'}}]",
        )
        text += f"{name}: {{{chance.choice(definitions)}}}\n"
        names.append(name)
    return text


@pytest.mark.parametrize("seed", range(40))
def test_fused_and_step_by_step_agree(pack, seed):
    y = pack(spec(random.Random(seed)))["t.y"]
    x, z = np.random.default_rng(seed).integers(-2, 12, (2, 40)) / 2
    slow = y.attempt({"x": x, "z": z}, Run())
    answered = np.broadcast_to(slow.outcome.answered, x.shape)
    plan = y.bind(x="1", z="1").plan
    assert plan.floats
    for rows in (*range(len(x)), *([n, n] for n in range(len(x))), np.flatnonzero(answered)):
        if (quick := plan.quickly([x[rows], z[rows]])) is not None:
            assert answered[rows].all()
            assert quick == pytest.approx(slow.si[rows], rel=1e-9, abs=1e-12)


@pytest.mark.parametrize("x", [1.0, np.ones(2)])
def test_nothing_infinite_slips_through(pack, x):
    kb = pack("""
        x: {unit: '1'}
        z: {unit: '1'}
        big: {value: 1e300}
        overflows: {expr: big*big*x}
        ratio: {expr: x/z, valid: -1 < ratio < 1}
        hidden: {expr: 'min(ratio, 1) + exp(-x)'}
    """)
    with pytest.raises(DomainError):
        kb["t.overflows"].bind(x="1")(x)
    for bad in (np.inf, -np.inf, np.nan):
        for arguments in ((x * bad, 2.0), (0.5, x * bad)):
            with pytest.raises(InputError, match="not a finite number"):
                kb["t.hidden"].bind(x="1", z="1")(*arguments)
