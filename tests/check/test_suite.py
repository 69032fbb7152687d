import pytest

from manholekb.check.suite import check
from manholekb.engine import Library


@pytest.mark.parametrize("proofs", [False, pytest.param(True, marks=pytest.mark.thorough)])
def test_the_built_in_knowledge_base_passes(proofs, monkeypatch):
    """The proofs take a minute when they are not in the cache."""
    if not proofs:
        monkeypatch.setattr("manholekb.check.suite.run_proofs", lambda *_: None)
    report = check(Library())
    assert not report.faults, "\n".join(map(str, report.faults))
    assert report.counts["proofs"] > 0 or not proofs


def test_all_faults_in_one_run(checked):
    report = checked(
        """
        x: {unit: m}
        mixed: {expr: x + 1}
        user: {expr: 2*mixed, examples: [{given: {x: 1 m}, expect: 4 m}]}
        limited: {expr: x, valid: x > 1, examples: [{given: {x: 1 m}, expect: 4 m}]}
        wrong: {expr: 2*x, examples: [{given: {x: 1 m}, expect: 3 m}]}
        misspelt: {exp: x}
        """,
        "ledger: [{item: Eq. 1, encoded: [nothing]}]",
    )
    assert sorted({fault.place.line for fault in report.faults}) == [5, 7, 8, 9, 10]
    assert {"t.user", "t.limited"} <= set(report.skipped)


def test_the_symbols_of_a_method(faults):
    method = """
    methods:
      mine:
        about: a method
        symbols:
          K: {expr: diameter/outlet_diameter, examples: [{given: %s, expect: 4}]}
    """
    assert not faults("x: {unit: m}", method % "{diameter: 1.2 m, outlet_diameter: 0.3 m}")
    assert "gives 3" in faults("x: {unit: m}", method % "{diameter: 0.9 m, outlet_diameter: 0.3 m}")
    taken = (method % "{}").replace("mine", "zheng2017")
    assert "already has a method" in faults("x: {unit: m}", taken)


@pytest.mark.parametrize(
    ("entries", "fault"),
    [
        ("{item: Eq. 1, encoded: [x, zheng2017.Kf]}, {item: Eq. 2, left_out: not needed}", ""),
        ("{item: Eq. 1, encoded: [y]}", "unknown id 't.y'"),
        ("{item: Eq. 1, encoded: [zheng2017.Kff]}", "unknown id"),
        ("{item: Eq. 1, derivation: [x]}", "has no derivation"),
        ("{item: Eq. 1, left_out: ''}", "points at nothing"),
        ("{item: Eq. 1, encoded: [x]}, {item: Eq. 1, encoded: [x]}", "twice"),
    ],
)
def test_a_ledger(faults, entries, fault):
    found = faults("x: {unit: m}", f"ledger: [{entries}]")
    assert fault in found
    assert bool(found) == bool(fault)


@pytest.mark.parametrize(
    ("keys", "lacking"),
    [
        ("expr: 2*s", ["citation", "range", "example"]),
        ("expr: 2*x, cite: Eq. 1", ["example"]),
        ("expr: 2.1*x, cite: Eq. 1", ["range", "example"]),
        ("expr: 2.1*x, valid: x < 9, examples: [{given: {x: 1}, expect: 2.1}]", ["citation"]),
    ],
)
def test_omissions(checked, keys, lacking):
    report = checked(f'x: {{unit: "1", domain: x > 0}}\ns: {{unit: "1"}}\ny: {{{keys}}}')
    assert [w.message.partition(";")[0] for w in report.warnings] == [
        f"t.y has no {what}" for what in lacking
    ]
    assert not report.faults


@pytest.mark.parametrize(
    ("whens", "warning"),
    [
        (["r <= 3", "r > 3"], ""),
        (["0 < r <= 3", "r > 3"], ""),
        (["r < 3", "r > 3"], "none holds at r = 3;"),
        (["r <= 3", "r >= 3.01"], "none holds at r = 3.00"),
        (["h < 3*D", "h > 3*D"], "none holds"),
        (["h < 250[mm]", "h > 0.25[m]"], "none holds at h = 0.25 m"),
        (["s < 0", "s > 0"], "none holds at s = 0;"),
        (["r <= 3", "3 < r <= 9"], ""),
        (["r <= 3", "3 < r <= 8"], "none holds"),
        (["r <= 3", "r >= 3"], "overlaps branch 1, which is taken at r = 3;"),
        (["r <= 3", "r > 2"], "overlaps branch 1"),
        (["r < 3", "r < 2", "r >= 3"], "overlaps branch 1"),
        (["r < 2", "r < 3", "r >= 3"], ""),
        (["h < D", "D <= h < 2*D", "h >= 2*D"], ""),
        (["kind == a", "kind == b"], "none holds at kind = c"),
    ],
)
def test_gaps_and_overlaps(checked, whens, warning):
    cases = ", ".join(f"{{when: '{when}', expr: {n}}}" for n, when in enumerate(whens))
    report = checked(f"""
        h: {{unit: m, domain: h > 0}}
        D: {{unit: m, domain: D > 0}}
        s: {{unit: "1"}}
        kind: {{choices: [a, b, c]}}
        r: {{expr: h/D}}
        y: {{unit: "1", valid: r <= 9, cases: [{cases}]}}
    """)
    found = "\n".join(w.message for w in report.warnings if "branch" in w.message)
    assert not report.faults
    assert warning in found
    assert bool(found) == bool(warning)
