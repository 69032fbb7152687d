"""Properties of every defined symbol in the specs, tried round the inputs of its examples."""

import random
import re

import numpy as np
import pint
import pytest

import manholekb
from manholekb.engine import Run, read_items, read_value, solve_for
from manholekb.engine.maths.arithmetic import compiled
from manholekb.report.maths.layout import Notation
from manholekb.report.maths.text import text
from manholekb.spec.parser import parse
from manholekb.spec.tree import Call, Compare, Number, substitute

KB = manholekb.Library()
Q = pint.get_application_registry().Quantity
ODD_UNITS = ("inch", "pound", "minute", "degR", "mA", "degree")


def symbols(name):
    return [s for s in KB.namespace(name).own.values() if s.definition]


def cases(name, share):
    """Each function with the inputs of an example that it answers, in SI, and that answer."""
    for symbol in share(symbols(name)):
        function = KB[symbol.id]
        for example in symbol.examples:
            result = function.attempt(example.given, Run(extrapolate=True))
            if result.outcome.answered.all():
                inputs = zip(function.accept(example.given)[0], example.given.values(), strict=True)
                yield function, dict(inputs), result
                break


def odd(symbol, si):
    """The value as a pint quantity in units that no spec uses."""
    if symbol.choices:
        return si
    exponents = zip(ODD_UNITS, symbol.unit.dimension.exponents, strict=True)
    unit = "*".join(f"{name}**{float(power)}" for name, power in exponents if power)
    return Q(si, symbol.unit.dimension.si_unit.replace("^", "**")).to(unit or "percent")


def in_odd_units(symbol, typed):
    if not symbol.fields:
        return odd(symbol, read_value(symbol, typed).value)
    items = read_items(symbol, typed)
    return [{key: odd(symbol.fields[key], v.value) for key, v in item.items()} for item in items]


def same(value):
    return (
        value if np.asarray(value).dtype.kind == "U" else pytest.approx(value, rel=1e-9, abs=1e-13)
    )


each_namespace = pytest.mark.parametrize("name", [n for n in KB.names if symbols(n)])


@each_namespace
def test_the_answer_is_the_same_in_any_units(name, share):
    for function, inputs, result in cases(name, share):
        given = {s.name: in_odd_units(s, typed) for s, typed in inputs.items()}
        again = function(**given, extrapolate=True)
        assert np.all(again.si == same(result.si)), function.id
        assert again.status == result.status, function.id


@each_namespace
@pytest.mark.filterwarnings("ignore::manholekb.ExtrapolationWarning")
def test_scalar_array_and_bound_calls_agree(name, share):
    chance = np.random.default_rng(0)
    for function, inputs, _ in cases(name, share):
        numeric = {s: read_value(s, v).value for s, v in inputs.items() if s.unit}
        fixed = {s.name: typed for s, typed in inputs.items() if not s.unit}
        units = {s.name: s.unit.dimension.si_unit for s in numeric}
        # Some inputs stay, so that rows land on limits as well as on both sides of them.
        factors = np.exp(
            chance.normal(0, 0.7, (8, len(units))) * chance.integers(0, 2, (8, len(units)))
        )
        rows = np.array(list(numeric.values())) * factors
        columns = {key: Q(column, units[key]) for key, column in zip(units, rows.T, strict=True)}
        if not units:
            continue
        whole = function.attempt(columns | fixed, Run())
        bound = function.bind(**units, **fixed)
        answered = np.broadcast_to(whole.outcome.answered, len(rows))
        for n, row in enumerate(rows.tolist()):
            if answered[n]:
                assert np.all(bound(*row) == same(whole.to()[..., n])), (function.id, row)
            else:
                with pytest.raises(manholekb.ManholeError):
                    bound(*row)
        if answered.any():
            assert np.all(bound(*rows[answered].T) == same(whole.to()[..., answered])), function.id
        if not answered.all():
            with pytest.raises(manholekb.ManholeError):
                bound(*rows.T)


@each_namespace
def test_solve_inverts_eval(name, share):
    chance = random.Random(0)
    for function, inputs, result in cases(name, share):
        given = {s.name: typed for s, typed in inputs.items()}
        used = function.namespace.closure([function.name], given)
        numeric = [s for s in inputs if s.unit and s.name in used]
        if result.is_choice or result.step.items is not None or not numeric:
            continue
        unknown = chance.choice(numeric)
        value = read_value(unknown, given.pop(unknown.name)).value
        try:
            found = solve_for(
                function, unknown.name, result.value, given, Run(True), symbolic=False
            )
        except manholekb.OutOfRangeError as error:
            assert "several values" in str(error), (function.id, unknown.name)
        else:
            expected = pytest.approx(value, rel=1e-4, abs=1e-7)
            assert found.si == expected or result.status != "ok", (function.id, unknown.name)


def is_given(node):
    return isinstance(node, Call) and node.name == "given"


def value_of(tree, values):
    with np.errstate(all="ignore"):
        return compiled(tree)(*(values[leaf] for leaf in tree.leaves))


@each_namespace
def test_the_printed_formula_parses_back_to_the_same_value(name):
    chance = random.Random(0)
    for formula in (f for symbol in symbols(name) for f in symbol.formulas()):
        tree = formula.tree
        if any(isinstance(node, Compare) or is_given(node) for node in tree.walk()):
            continue
        values = {leaf: np.float64(round(chance.uniform(0.5, 0.9), 3)) for leaf in tree.leaves}

        def number(node, values=values):
            if isinstance(node, Number) and node.unit:
                return Number(repr(node.si))
            return Number(str(values[node])) if node in values else None

        printed = text(Notation()(substitute(tree, number)))
        typed = printed.replace("²", "^2").replace("³", "^3").replace("arc", "a")
        typed = re.sub(r"\|(.*?)\|", r"abs(\1)", typed)
        typed = (
            typed.replace("⌊", "floor(").replace("⌈", "ceil(").replace("⌋", ")").replace("⌉", ")")
        )
        expected = pytest.approx(value_of(tree, values), nan_ok=True)
        assert value_of(parse(typed).tree, {}) == expected, (formula.text, printed)
