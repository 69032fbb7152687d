import pytest

from manholekb.check import proofs
from manholekb.child_process import Stopped
from manholekb.spec.parser import parse

SYMBOLS = """
x: {unit: "1", domain: x > 0}
s: {unit: "1"}
t: {unit: "1"}
u: {unit: "1"}
h: {unit: m, domain: h > 0}
a: {unit: deg}
kind: {choices: [one, two]}
pipes: {fields: {q: {unit: "1"}}}
twice: {expr: 2*x}
share: {expr: pipes.q/sum(pipes.q)}
cell: {unit: "1", table: {keys: [kind], cells: {one: 3, two: 5}}}
root: {unit: "1", domain: root > 0, solves: {equation: root^3 + root = x, between: [0, x]}}
"""


@pytest.fixture
def proof(checked):
    def report(definition, claim):
        return checked(f"{SYMBOLS}y: {{{definition}, derivations: [{{about: it, {claim}}}]}}")

    return report


STEP = "cases: [{when: s < 0, expr: -s}, {expr: s}]"
HEAT = "expr: exp(-s^2/(4*x))/sqrt(x)"


@pytest.mark.parametrize(
    ("definition", "claim", "verdict"),
    [
        ("expr: (x + 1)^2", "equals: x^2 + twice + 1", "proved"),
        ("expr: (x + 1)^2", "equals: x^2 + twice + 1.0001", "failed"),
        ("expr: sqrt(x^2)", "equals: x", "proved"),
        ("expr: sqrt(s^2)", "equals: s", "failed"),
        ("expr: twice", "equals: 2*x, keep: [twice]", "failed"),
        ("expr: s + x", "equals: twice, assume: {s: x}", "proved"),
        ("expr: 1.414*x", "equals: sqrt(2)*x, within: 0.1%", "proved"),
        ("expr: 1.414*x", "equals: sqrt(2)*x, within: 0.01%", "failed"),
        ("expr: sin(x), valid: x < 0.1", "equals: x, within: 0.2%", "numerical"),
        ("expr: sin(x), valid: x < 0.5", "equals: x, within: 0.2%", "failed"),
        ("expr: 'cos(180[deg] - a)'", "equals: -cos(a)", "proved"),
        ("unit: mm, expr: 2*h, fitted_in: {h: cm}", "equals: h/5", "proved"),
        ("expr: g*h", "equals: '9.81[m/s^2]*h'", "proved"),
        ("use: twice, with: {x: x + 1}", "equals: twice + 2", "proved"),
        ("use: twice, with: {x: x + 1}", "equals: twice", "failed"),
        ("expr: 2*cell", "equals: '10', assume: {kind: two}", "proved"),
        ("expr: 2*cell", "equals: '10'", "failed"),
        ("cases: [{when: kind == one, expr: x}, {expr: s}]", "equals: x", "failed"),
        (
            "cases: [{when: kind == one, expr: x}, {expr: s}]",
            "equals: s, assume: {kind: two}",
            "proved",
        ),
        (STEP, "satisfies: y^2 = s^2", "proved"),
        (STEP, "equals: s", "failed"),
        ("cases: [{when: s == 7, expr: 0}, {expr: s}]", "equals: s", "numerical"),
        ("expr: share*sum(pipes.q)", "equals: pipes.q", "proved"),
        ("expr: root^3", "equals: x - root", "proved"),
        ("expr: root^3", "equals: x + root", "failed"),
        (HEAT, "satisfies: 'diff(y, x) = diff(y, s, s)'", "proved"),
        (HEAT, "satisfies: 'diff(y, x) - diff(y, s, s) = 0'", "proved"),
        (HEAT, "satisfies: 'diff(y, x) = 1.001*diff(y, s, s)'", "failed"),
        ("expr: (x - 1)/2", "from: [u = 2*y + 1, u = x], eliminate: [u]", "proved"),
        ("expr: (x + 1)/2", "from: [u = 2*y + 1, u = x], eliminate: [u]", "failed"),
        ("expr: x", "from: [y = x, s = t]", "failed"),
        ("expr: 0.333*x", "from: [3*y = x], within: 0.2%", "proved"),
        ("expr: 0.33*x", "from: [3*y = x], within: 0.2%", "failed"),
    ],
)
def test_verdicts(proof, definition, claim, verdict):
    report = proof(definition, claim)
    assert [found.verdict for _, _, found in report.proofs] == [verdict], report.faults
    assert bool(report.faults) == (verdict == "failed")
    assert report.counts["proofs"] == (verdict == "proved")
    assert report.counts["only_numerical"] == (verdict == "numerical")


@pytest.mark.parametrize(
    ("claim", "fault"),
    [
        ("equals: h", "a length, but a pure number is needed"),
        ("equals: xx", "unknown name 'xx'"),
        ("equals: x, keep: [twise]", "did you mean 'twice'"),
        ("equals: s, assume: {y: s}", "already has a part"),
        ("equals: x, assume: {s: h}", "a length, but a pure number is needed"),
        ("equals: x, assume: {x: twice}", "defined by itself"),
        ("equals: x, assume: {x: -1}", "found no inputs"),
        ("equals: x, within: 1 m", "cannot be the margin"),
        ("satisfies: y > 0", "write an equation"),
        ("satisfies: twice = 2*x", "says nothing of 'y'"),
        ("satisfies: 'diff(y, twice) = 1/2'", "diff needs"),
        ("satisfies: 'diff(root, x) = 0*y'", "diff needs"),
        ("from: [y = y]", "do not determine 'y'"),
        ("from: [u^2 = x^2, y^2 = u^4/x^2 + u - u], eliminate: [t]", "one value of 't'"),
    ],
)
def test_malformed_claims(proof, claim, fault):
    (found,) = proof("expr: x", claim).faults
    assert fault in found.message
    assert found.place.file == "t.yaml"


def test_steps_are_trees(proof):
    found = proof("expr: x/2", "from: [u = 2*y, u = x], eliminate: [u]").proofs[0][2]
    assert [step.words for step in found.steps] == [
        *("Start from", "", "Eliminate u", "This leaves", "The definition solves this")
    ]
    texts = ("u = 2*y", "u = x", "u = x", "x = 2*y", "y = x/2")
    assert [step.tree for step in found.steps] == [parse(text).tree for text in texts]


def test_a_stopped_proof_is_only_numerical(proof, monkeypatch):
    def stop_the_proof(function, question, claim, seconds):
        if question == "prove_in_general":
            raise Stopped("was stopped after 20 s")
        return function(question, claim)

    monkeypatch.setattr(proofs, "remember", lambda key, compute: compute())
    monkeypatch.setattr(proofs, "run_limited", stop_the_proof)
    report = proof("expr: x + x", "equals: twice")
    assert report.counts["only_numerical"] == 1
    assert any("the proof was stopped" in warning.message for warning in report.warnings)
