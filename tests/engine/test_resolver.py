"""Faults in a spec are found when it is loaded."""

import re

import pytest

import manholekb
from manholekb import SpecError

INPUTS = """
h: {unit: m}
V: {unit: m/s}
a: {unit: deg}
T: {unit: degC}
c: {choices: [flat, half]}
pipes: {fields: {Q: {unit: L/s}}}
others: {fields: {Q: {unit: L/s}}}
"""
FAULTS = {
    "{expr: h + 1}": "give a number its unit",
    "{expr: 2*h, unit: s}": "this is a length, but a time is needed",
    "{expr: h^0.2, unit: s}": "give them in 'fitted_in'",
    "{expr: ln(h)}": "cannot take ln of a length",
    "{expr: h^(h/h)}": "must be a small constant",
    "{expr: 180 - a}": "cannot subtract a pure number and an angle",
    "{expr: 90, unit: deg}": "an angle is needed",
    "{expr: 2*a, unit: '1'}": "this is an angle",
    "{expr: T - T, unit: degC}": "difference of temperatures",
    "{expr: 'T + 5[degC]'}": "cannot add two temperatures",
    "{expr: hh}": "did you mean 'h'",
    "{expr: log(h)}": "write ln or log10",
    "{expr: y + 1}": "y -> y",
    "{expr: h > 0}": "a condition, where a value is needed",
    "{expr: 2*c}": "a choice, where a number is needed",
    "{expr: 9^9^9^9}": "no real, finite value",
    "{expr: (-8)^(1/3)}": "no real, finite value",
    "{expr: h/0}": "divides by zero",
    "{expr: 1e999}": "too large",
    "{expr: '__import__(h)'}": "unexpected '_'",
    "{expr: h.real}": "unknown name",
    "{expr: " + "(" * 40 + "h" + ")" * 40 + "}": "nests at most",
    "{expr: " + "h+" * 1500 + "h}": "at most 2000 characters",
    "{expr: h, valid: h > 2}": "cannot compare a length and a pure number",
    "{expr: h, valid: a < 90}": "cannot compare an angle",
    "{expr: h, vaild: h > 0}": "did you mean 'valid'",
    "{expr: h, via: nobody}": "unknown namespace 'nobody'",
    "{expr: h, value: 2}": "cannot go with",
    "{about: nothing}": "needs a value",
    "{unit: m, default: 2 s}": "'s' is a time, not a length",
    "{cases: [{when: c == hlaf, expr: 1}]}": "did you mean 'half'",
    "{cases: [{when: h > 0, expr: h}, {expr: V}]}": "a velocity, but a length is needed",
    "{expr: h*V, unit: s, fitted_in: {h: mm}}": "name each dimensioned symbol",
    "{expr: h, unit: s, fitted_in: {h: s}}": "cannot be in s",
    "{unit: '1', table: {keys: [h], cells: {1 m: 1, 1000 mm: 2}}}": "same point",
    "{unit: '1', table: {keys: [c], cells: {full: 1}}}": "not a choice",
    "{unit: m, solves: {equation: h = h, between: [0, h]}}": "must depend on the unknown",
    "{unit: m, solves: {equation: y = h, between: [0, y]}}": "y -> y",
    "{expr: pipes.Q + others.Q}": "mixes items",
    "{expr: sum(h)}": "needs a list",
    "{expr: first(pipes.Q)}": "only inside best_pair",
    "{expr: best_pair(pipes.Q)}": "say which item",
    "{use: hydraulics.headloss}": "did you mean 'hydraulics.head_loss'",
    "{use: hydraulics.head_loss, with: {K: 1}}": "needs V; add to 'with'",
    "{use: hydraulics.head_loss, with: {K: 1, V: h}}": "a velocity is needed",
    "{use: hydraulics.head_loss, with: {K: 1, v: V}}": "did you mean 'V'",
    "{use: archer1978.K, with: {shape: circular, deflection: 30}}": "an angle is needed",
    "{use: zheng2017.Kf, with: {D: 3, V_o: V}}": "has no effect",
}


@pytest.mark.parametrize("definition", FAULTS, ids=lambda text: text[:40])
def test_a_fault_is_placed_and_explained(pack, definition):
    with pytest.raises(SpecError, match=re.escape(FAULTS[definition])) as caught:
        pack(f"{INPUTS}y: {definition}")
    assert caught.value.place.line == 11


def test_the_caret_marks_the_part_at_fault(pack):
    with pytest.raises(SpecError) as caught:
        pack(f"{INPUTS}y:\n  expr: 2*(h + V)")
    assert str(caught.value).endswith(
        "t.yaml:12:14: cannot add a length to a velocity\n    expr: 2*(h + V)\n             ^^^^^"
    )


def test_all_faults_are_listed_once_without_those_that_follow_from_them(pack):
    with pytest.raises(SpecError) as caught:
        pack(f"{INPUTS}x: {{expr: h + V}}\ny: {{expr: 2*x}}\nz: {{expr: 2 h}}\nw: {{unti: m}}")
    assert sorted({fault.place.line for fault in caught.value.faults}) == [11, 13, 14]


@pytest.mark.parametrize(
    ("namespace", "body", "said"),
    [
        ("zheng2017", "symbols: {Kf: {expr: 1}}", "zheng2017.Kf is already defined"),
        ("zheng2017", "source: {title: Other}", "is taken"),
        ("t", "symbols: {g: {value: 10 m/s^2}}", "constants.g is already defined"),
        ("t", "methods: {young1999: {about: a, symbols: {K: {expr: 1}}}}", "already has a method"),
        ("t", "methods: {t: {about: a, symbols: {K: {expr: 2 +}}}}", "ends too soon"),
        ("t", "methods: {t: {about: a, symbols: {K: {expr: diameter}}}}", "pure number"),
    ],
)
def test_a_pack_replaces_nothing(write, namespace, body, said):
    with pytest.raises(SpecError, match=said):
        manholekb.load(write("p.yaml", f"format: 1\nnamespace: {namespace}\n{body}"))


def chain(length):
    return "x0: {value: 1}\n" + "".join(f"x{n + 1}: {{expr: x{n} + 1}}\n" for n in range(length))


def test_a_long_chain_works_and_a_longer_one_is_refused(pack):
    assert pack(chain(290))["t.x290"].evaluate({}).si == 291
    for text in (chain(1000), "\n".join(reversed(chain(1000).splitlines()))):
        with pytest.raises(SpecError, match="split the chain"):
            pack(text)


def test_uses_that_multiply_are_stopped(pack, monkeypatch):
    monkeypatch.setattr("manholekb.engine.evaluate.evaluator.MAX_STEPS", 2000)
    levels = (
        f"a{n}: {{use: y{n - 1}, with: {{x: x + 1}}}}\n"
        f"b{n}: {{use: y{n - 1}, with: {{x: x + 2}}}}\n"
        f"y{n}: {{expr: a{n} + b{n}}}\n"
        for n in range(1, 40)
    )
    kb = pack("x: {unit: '1'}\ny0: {expr: x}\n" + "".join(levels))
    with pytest.raises(SpecError, match="steps"):
        kb["t.y39"](x=1.0)


def test_a_mistyped_unknown_is_blamed_and_not_the_unit(pack):
    with pytest.raises(SpecError, match="takes no 'Vv'; did you mean 'V'"):
        pack("v: {unit: m/s, solve: hydraulics.head_loss, for: Vv, equals: 1 m, with: {K: 1}}")
