"""One kernel, and one step-by-step evaluation, serve rows that differ in choices and blanks."""

import numpy as np
import pytest

import manholekb
from manholekb.engine import Evaluator, Given, Outcome, Run, compile_kernel, kernel_arguments
from manholekb.manhole import seen_by
from manholekb.spec.model import Limit

KB = manholekb.Library()
NAN = float("nan")
#: For each section, the widths that it may have for a height of 1.
WIDTHS = {"circular": [NAN], "box": [0.25, 1.5], "ellipse": [23 / 14, 0.7], "egg": [2 / 3]}
WIDTHS |= {"arch": [18 / 11, 1.3], "": [NAN]}


def refuses(_, said):
    return isinstance(said, Limit) and said.kind in ("domain", "valid")


def columns(**values):
    return {name: Given(np.atleast_2d(column)) for name, column in values.items()}


def by_kernel(namespace, values, wanted, label):
    """For each row, the values of these symbols and their items, or None."""

    def write(compiler):
        def results(scope):
            lists = ((name, namespace.symbols[name].kind.over) for name in wanted)
            return [scope.symbol(name, item) for name, over in lists for item in scope.items(over)]

        return compiler.whole(results)

    kernel = compile_kernel(namespace, values, write, f"test {label} {wanted}", matter=refuses)
    return [kernel(*row) for row in kernel_arguments(values).tolist()]


def step_by_step(namespace, values, wanted):
    outcome = Outcome(Evaluator(namespace, values, Run()), *wanted)
    rows = max(given.value.shape[1] for given in values.values())
    results = np.vstack([np.broadcast_to(x.value, (len(x.value), rows)) for x in outcome.roots])
    # A root is blank, and not refused, where only its trials meet a missing input.
    answered = outcome.answered & ~np.isnan(results).any(axis=0)
    return [row if ok else None for row, ok in zip(results.T.tolist(), answered, strict=True)]


def one_row(values, row):
    """A row alone, as a caller who groups rows would give it: with its blank inputs left out."""
    picked = {name: x.value[:, [row % x.value.shape[1]]] for name, x in values.items()}
    given = {name: (x != "") if x.dtype.kind == "U" else ~np.isnan(x) for name, x in picked.items()}
    return {name: Given(x) for name, x in picked.items() if given[name].any() or not len(x)}


def assert_same(actual, expected):
    assert [row is None for row in actual] == [row is None for row in expected]
    for row, wanted in zip(actual, expected, strict=True):
        assert row is None or list(row) == pytest.approx(wanted, rel=1e-9, abs=1e-12)


def pipes(chance, shape):
    """Sections, heights and widths. Some are standard sizes, which are looked up in tables."""
    sections = chance.choice([*WIDTHS, "circular", "circular", "circular"], shape)
    heights = chance.choice([11 * 0.0254, 14 * 0.0254, 0.3, 0.45, 0.6], shape)
    ratios = [chance.choice(WIDTHS[section]) for section in sections.ravel()]
    return sections, heights, heights * np.reshape(ratios, shape)


def manholes(count, rows):
    chance = np.random.default_rng(count)

    def some(*values, items=1):
        return chance.choice(values, (items, rows))

    section, height, width = pipes(chance, (1, rows))
    values = columns(
        outlet_section=section,
        outlet_diameter=height,
        outlet_width=width,
        outlet_barrels=some(NAN, 1, 1, 1, 2),
        outlet_invert=some(10.0),
        outlet_HGL=10 + height * some(0.4, 0.8, 1, 1.5, 3),
        benching=some("flat", "half", "full", "improved", "depressed", ""),
        shape=some("circular", "rectangular", "", ""),
        diameter=some(1.2, 1.5, 2.4, NAN),
        rim=some(14, 15, NAN),
        surface_flow=some(0, NAN, 0.01) if count else some(0.01, 0.03),
        surface_drop=some(NAN, NAN, 2),
        stated_K=some(0.5, 1.2, NAN),
        inflows=np.zeros((count, 1)),
    )
    section, height, width = pipes(chance, (count, rows))
    fields = columns(
        section=section,
        diameter=height,
        width=width,
        flow=some(0, 0.01, 0.03, 0.08, items=count),
        invert=10 + some(0, 0, 0.1, 1.5, items=count),
        deflection=np.radians(some(0, NAN, 30, -90, items=count)),
    )
    return values | {f"inflows.{key}": given for key, given in fields.items()}


@pytest.mark.parametrize("count", [0, 1, 3])
@pytest.mark.parametrize("name", KB.methods)
@pytest.mark.sampled
def test_every_method_over_mixed_manholes(name, count):
    method = KB.method(name)
    namespace, values = method.namespace, seen_by(method, manholes(count, 300))
    wanted = [method.name("chamber_EGL"), method.name("inflow_EGL")][: 2 if count else 1]
    expected = step_by_step(namespace, values, wanted)
    compiled = by_kernel(namespace, values, wanted, name)
    if name == "saiyudthong2003":
        # Only a `tested` limit names its surcharge, so a kernel never sees that this is negative.
        shallow = (values["outlet_HGL"].value < 10 + values["outlet_diameter"].value)[0]
        compiled = [None if low else row for row, low in zip(compiled, shallow, strict=True)]
    assert_same(compiled, expected)
    alone = [step_by_step(namespace, one_row(values, row), wanted)[0] for row in range(20)]
    assert_same(expected[:20], alone)
    if name == "hec22":
        assert sum(row is not None for row in expected) > 15


@pytest.mark.parametrize(
    "wanted", ["A", "R", "critical_depth", "least_energy", "normal_depth", "subcritical_depth"]
)
def test_a_use_of_each_section(pack, wanted):
    library = pack(f"""
        section: {{choices: [circular, box, ellipse, egg, arch], default: circular}}
        width: {{unit: m}}
        height: {{unit: m}}
        Q: {{unit: m^3/s}}
        result:
          use: sections.{wanted}
          with:
            {{section: section, width: width, height: height, Q: Q, y: 0.6*height, E: 0.9*height,
            slope: 0.01, n: 0.013}}
    """)
    chance = np.random.default_rng(0)
    section, height, width = pipes(chance, 100)
    values = columns(section=section, height=height, width=width, Q=chance.uniform(0, 0.1, 100))
    expected = step_by_step(library.namespace("t"), values, ["result"])
    assert sum(row is not None for row in expected) > 50
    assert_same(by_kernel(library.namespace("t"), values, ["result"], wanted), expected)


BLANKS = """
    kind: {choices: [plain, doubled]}
    x: {unit: "1"}
    extra: {unit: "1", valid: extra < 5}
    spare: {unit: "1", instead: {when: given(extra) and extra > 1, expr: 10*extra}, default: 7}
    both: {expr: x + extra}
    asked: {cases: [{when: given(both), expr: both}, {expr: -x}]}
    limited: {expr: 3*x, valid: x < extra}
    inner:
      cases: [{when: x > 2, expr: x*g/g}, {when: kind == plain, expr: x}, {expr: x + extra}]
    called: {use: inner, with: {kind: kind, x: x, extra: extra}}
    asked_of_call: {cases: [{when: given(called), expr: called}, {expr: 0}]}
    tried: {use: inner, with: {kind: kind, x: root, extra: extra}}
    root: {unit: "1", solves: {equation: tried = x/2, between: [-9, 1.9]}}
"""


@pytest.mark.parametrize(
    "wanted", ["spare", "both", "asked", "limited", "called", "asked_of_call", "root"]
)
def test_blanks_are_found_as_the_kernel_runs(pack, wanted):
    namespace = pack(BLANKS).namespace("t")
    grid = np.meshgrid(["plain", "doubled", ""], [1.0, 3.0, NAN], [0.5, 2.0, NAN])
    values = columns(**dict(zip(("kind", "x", "extra"), map(np.ravel, grid), strict=True)))
    values |= columns(spare=np.resize([NAN, NAN, NAN, 4.0], 27), g=np.resize([9.8, NAN], 27))
    expected = step_by_step(namespace, values, [wanted])
    assert any(expected)
    assert_same(by_kernel(namespace, values, [wanted], "blanks"), expected)


@pytest.mark.parametrize("beyond", ["", ", beyond: hold"])
def test_a_long_table(pack, beyond):
    cells = ", ".join(f"{point}: {point**2}" for point in range(-3, 20))
    namespace = pack(f"""
        x: {{unit: "1"}}
        y:
          unit: "1"
          table:
            keys: [x]
            interpolate: {{along: [x], chosen_by: project{beyond}}}
            cells: {{{cells}}}
    """).namespace("t")
    values = columns(x=[-4, -3 - 1e-13, -3, -0.5, 0, 2.25, 7, 19, 19 + 1e-12, 19.1])
    assert_same(by_kernel(namespace, values, ["y"], beyond), step_by_step(namespace, values, ["y"]))
