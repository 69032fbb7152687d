"""What each part of the spec language evaluates to, against plain arithmetic."""

import math

import numpy as np
import pint
import pytest

from manholekb import DomainError, InputError, OutOfRangeError

Q = pint.get_application_registry().Quantity


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("2^3", 8),
        ("2**3**2", 512),
        ("-x^2", -9),
        ("x^-1", 1 / 3),
        ("12/x/2", 2),
        ("12/(x/2)", 8),
        ("10 - x - 2 + 1", 6),
        ("10 - (x - 2) + 1", 10),
        ("1 - -x*2", 7),
        ("log10(100)*ln(exp(x))", 6),
        ("sin(30[deg]) + cos(pi)", -0.5),
        ("atan2(x, x)/1[deg]", 45),
        ("min(x, 2, 5) + max(x, 1) + abs(-x)", 8),
        ("floor(0.3/0.1) + ceil(x*0.1*10)", 6),
        ("(x*1[m])^0.7*(x*1[m])^0.2*(x*1[m])^0.1/1[m]", 3),
    ],
)
def test_arithmetic(pack, formula, value):
    y = pack(f"x: {{unit: '1'}}\ny: {{unit: '1', expr: '{formula}'}}")["t.y"]
    assert [y(x="3").si, y(x=3.0).si] == pytest.approx([value] * 2)
    assert y(x=np.full(2, 3.0)).si == pytest.approx([value] * 2)


def test_any_name_that_an_author_would_write(pack):
    names = ["E", "I", "S", "Q", "N", "beta", "lambda", "self", "min", "x0", "θ"]
    kb = pack("".join(f"{n}: {{unit: '1'}}\n" for n in names) + f"y: {{expr: {'+'.join(names)}}}")
    assert kb["t.y"](**{n.replace("lambda", "lambda_"): 1.0 for n in names}).si == len(names)


@pytest.mark.parametrize(
    "formula", ["sqrt(x)", "x^0.5", "ln(x)", "1/(x + 1)", "exp(-1000*x)", "abs(x^0.3)"]
)
@pytest.mark.parametrize("x", ["-1", -1.0, np.array([-1.0, -1.0])])
def test_no_nan_infinity_or_complex_number_is_an_answer(pack, formula, x):
    with pytest.raises(DomainError, match="no real, finite value"):
        pack(f"x: {{unit: '1'}}\ny: {{expr: {formula}}}")["t.y"](x=x)


BRANCHES = """
x: {unit: '1'}
z: {unit: '1', valid: z < 5}
y:
  cite: Eq. 1
  cases:
    - {when: x > 10, refuse: nothing is published there}
    - {when: x > 0, expr: sqrt(x), cite: Eq. 2}
    - {when: x > -5, expr: z, cite: Eq. 3}
nan: {cases: [{when: sqrt(x) > 1, expr: 1}, {expr: 2}]}
"""


def test_only_the_branch_taken_counts(pack):
    y = pack(BRANCHES)["t.y"]
    assert y(x=4, z=9).si == 2
    assert y(x=4).citations == ["Eq. 2 [pack t.yaml]"]
    assert y(x=[4, -1], z=[9, 3]).si.tolist() == [2, 3]
    with pytest.raises(InputError, match="missing input: z"):
        y(x=-1)
    with pytest.raises(OutOfRangeError, match="at index 1"):
        y(x=[4, -1], z=9)


@pytest.mark.parametrize(("x", "said"), [(11, "nothing is published"), (-6, "no branch")])
def test_where_there_is_no_formula_extrapolating_does_not_help(pack, x, said):
    with pytest.raises(OutOfRangeError, match=said) as caught:
        pack(BRANCHES)["t.y"](x=x, z=1, extrapolate=True)
    assert not caught.value.can_extrapolate


def test_a_condition_that_cannot_be_evaluated_picks_no_branch(pack):
    with pytest.raises(DomainError):
        pack(BRANCHES)["t.nan"](x=-1.0)


LIMITS = """
h: {unit: m, domain: h > 0}
D: {unit: m}
w: {unit: m}
ratio: {expr: h/D, valid: [ratio <= 3, w > D], tested: 'D == 1[ft]'}
twice: {expr: 2*ratio}
above: {expr: h - 3*D, valid: above > 0}
"""


@pytest.mark.parametrize(
    ("h", "D"),
    [
        ("0.9 m", "300 mm"),
        ("36 in", "1 ft"),
        (Q(36.0, "in"), Q(1.0, "ft")),
        (Q(0.3, "m"), Q(0.1, "m")),
    ],
)
def test_a_value_on_a_limit_is_on_it_in_any_unit(pack, h, D):
    kb = pack(LIMITS)
    assert kb["t.ratio"](h=h, D=D).status == "ok"
    with pytest.raises(OutOfRangeError):
        kb["t.above"](h=h, D=D)


def test_the_three_kinds_of_limit(pack):
    twice = pack(LIMITS)["t.twice"]
    with pytest.raises(DomainError):
        twice(h="-1 m", D="1 m", extrapolate=True)
    with pytest.raises(OutOfRangeError, match="ratio = 4"):
        twice(ratio=4)
    result = twice(h=["1 m", "4 m"], D="1 m", extrapolate=True)
    assert (result.status, result.extrapolated.tolist()) == ("extrapolated", [False, True])
    notes = " ".join(result.notes)
    assert "outside the tested conditions" in notes
    assert "Not checked, for want of w" in notes
    assert twice(h="1 ft", D="1 ft", w="1 m").notes == []


TABLE = """
floor: {choices: [flat, half]}
a: {unit: deg}
x: {unit: mm, default: 1}
K:
  unit: mm
  cite: Table 1
  table:
    keys: [floor, a]
    cells:
      flat: {0: 1, 30: 4, 60: 2*x}
      half: {0: 1, 30: null}
    RULE
"""


def test_a_table_answers_only_at_its_points_unless_it_says_otherwise(pack):
    K = pack(TABLE.replace("RULE", ""))["t.K"]
    assert K(floor=["Flat", "half"], a=[Q(math.pi / 6, "rad"), "0"]).to("mm").tolist() == [4, 1]
    for floor, a, said in ("flat", "10 deg", "only for 0 deg"), ("half", "30 deg", "no value"):
        with pytest.raises(OutOfRangeError, match=said):
            K(floor=floor, a=a, extrapolate=True)


def test_interpolation(pack):
    rule = "interpolate: {along: [a], chosen_by: project}"
    K = pack(TABLE.replace("RULE", rule))["t.K"]
    between = K(floor="flat", a=["10 deg", "45 deg"])
    assert between.to("mm") == pytest.approx([2, 3])
    assert "this project's choice" in " ".join(between.notes)
    with pytest.raises(OutOfRangeError, match="covers 0 deg to 60 deg"):
        K(floor="flat", a="75 deg")
    assert K(floor="flat", a="75 deg", extrapolate=True).to("mm") == pytest.approx(1)
    held = pack(TABLE.replace("RULE", rule.replace("}", ", beyond: hold}")))["t.K"]
    assert held(floor="flat", a="75 deg").to("mm") == pytest.approx(2)


def test_a_regression_takes_its_own_units(pack):
    kb = pack(
        "S: {unit: m}\nT: {unit: K}\nt: {unit: min, expr: S + T, fitted_in: {S: mm, T: degC}}"
    )
    assert kb["t.t"](S="1 in", T="68 degF").to("s") == pytest.approx(45.4 * 60)
    assert kb["t.t"](S=Q(1.0, "in"), T=Q(20.0, "degC")).to("s") == pytest.approx(45.4 * 60)


IMPLICIT = """
A: {unit: m^2}
square: {expr: side^2}
side: {unit: m, solves: {equation: square = A, between: [0, 10 m], otherwise: too large}}
stair: {cases: [{when: n < 1, expr: n}, {expr: n + 1}]}
n: {unit: '1', solves: {equation: 'stair = A/1[m^2]', between: [0, 5]}}
"""


def test_implicit_equations(pack):
    kb = pack(IMPLICIT)
    assert kb["t.side"](A=Q([0, 2, 100], "m^2")).si == pytest.approx([0, 2**0.5, 10], rel=1e-14)
    assert kb["t.square"](A="2 m^2").si == pytest.approx(2)
    with pytest.raises(OutOfRangeError, match="too large"):
        kb["t.side"](A="101 m^2")
    with pytest.raises(OutOfRangeError, match="no root"):
        kb["t.n"](A="1.5 m^2")
    with pytest.raises(InputError, match="missing input: A"):
        kb["t.side"]()


def test_limits_citations_and_constants_pass_through_use(pack):
    y = pack("drop: {unit: m}\ny: {use: zheng2017.Kf, with: {s: 2*drop, V_o: 1 m/s}}")["t.y"]
    assert y(drop="1 m", g="10 m/s^2").si == pytest.approx(40.25)
    assert y(drop=Q(1.0, "m"), g=Q(10.0, "m/s^2")).si == pytest.approx(40.25)
    assert "Zheng et al. (2017), Eq. 4" in y(drop="1 m").citations
    assert y(drop="100 m", extrapolate=True).status == "extrapolated"


LISTS = """
pipes: {fields: {Q: {unit: '1', domain: pipes.Q >= 0}, Z: {unit: '1', default: 0}}}
share: {expr: pipes.Q/sum(pipes.Q)}
high: {expr: sum(sqrt(pipes.Z - 1) where pipes.Z > 1) + count(pipes)}
top: {expr: largest(pipes.Q where pipes.Z > 5)}
last: {expr: 'item(share, 3)'}
pair: {expr: 'best_pair(first(pipes.Q) + second(pipes.Q), first(pipes.Z) - second(pipes.Z))'}
each: {use: hydraulics.head_loss, with: {K: pipes.Q, V: 'sqrt(2*g*1[m])'}}
any: {cases: [{when: given(pipes), expr: 1}, {expr: 0}]}
two: {use: share, with: {pipes: [{Q: 1}, {Q: 3, Z: 2}]}}
"""
PIPES = [{"Q": 1}, {"Q": 2, "Z": 1}, {"Q": 5, "Z": 5}]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("share", [0.125, 0.25, 0.625]),
        ("high", 5),
        ("last", 0.625),
        ("pair", 6),
        ("each", [1, 2, 5]),
    ],
)
def test_lists(pack, name, value):
    assert pack(LISTS)[f"t.{name}"](pipes=PIPES).si == pytest.approx(value)


def test_lists_that_are_written_out_empty_or_hold_arrays(pack):
    kb = pack(LISTS)
    assert kb["t.two"]().si == pytest.approx([0.25, 0.75])
    assert [kb[id](pipes=[]).si for id in ("t.high", "t.pair")] == [0, 0]
    assert [kb["t.any"](**given).si for given in ({}, {"pipes": []}, {"pipes": PIPES})] == [0, 1, 1]
    shares = kb["t.share"](pipes=[{"Q": [1, 3]}, {"Q": 1}]).si
    assert shares.tolist() == [[0.5, 0.75], [0.5, 0.25]]


@pytest.mark.parametrize(
    ("name", "pipes", "said"),
    [
        ("top", PIPES, "no such item"),
        ("last", PIPES[:2], "no such item"),
        ("high", [{"Q": 1}, {"Q": -1}], r"\(item 2\): impossible"),
        ("share", [{"Q": 1}, {"Z": 1}], "missing input: pipes.Q"),
        ("share", [{"q": 1}], "did you mean 'Q'"),
        ("pair", [{"Q": 1}] * 51, "at most 50 items"),
        ("share", [{"Q": 1}] * 1001, "at most 1000 items"),
    ],
)
def test_bad_lists(pack, name, pipes, said):
    with pytest.raises(InputError, match=said):
        pack(LISTS)[f"t.{name}"](pipes=pipes)


def test_an_erratum_shows_on_all_that_depends_on_it_and_can_be_evaluated(pack):
    z = pack("""
        x: {unit: '1'}
        y: {expr: 2*x, cite: Eq. 1, erratum: {printed: 3*x, reason: Table 1 needs 2.}}
        z: {expr: y + 1}
    """)["t.z"]
    assert "Printed: 3*x. Adopted: 2*x." in z(x=1.0).errata[0]
    printed = z(x=1.0, as_printed=True)
    assert (printed.si, printed.as_printed) == (4, True)
    assert z(y=1.0).errata == []


def test_degrees_without_their_unit_are_pointed_out(pack):
    y = pack("a: {unit: '1'}\ny: {expr: sin(a) + cos(2*pi*a)}")["t.y"]
    assert [len(y(a=a).notes) for a in (0.9, 45)] == [0, 1]
    assert "'deg' missing" in y(a=45).notes[0]
