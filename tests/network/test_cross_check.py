"""The step-by-step review must be able to fail, for every compiled level that travels upstream."""

import pytest
from pytest import approx

from manholekb.network import grade_line
from manholekb.network.work import chambers, pipes, rules

ENDS = ("HGL_upstream", "HGL_downstream", "EGL_upstream", "EGL_downstream")


def levels(line):
    keys = ("EGL", "EGL_low", "EGL_high") if line.envelope else ("EGL",)
    in_pipes = {(id, key): row[key] for id, row in line.pipes.items() for key in ENDS}
    return in_pipes | {(id, key): row[key] for id, row in line.manholes.items() for key in keys}


def overruled(line):
    hydraulics = line.solution.hydraulics
    return hydraulics.chambers.stepwise | hydraulics.pipes.stepwise


@pytest.fixture
def junction():
    """A part-full pipe and a full one join at J, which drains through a full pipe."""

    def pipe(start, end, upper, lower, size):
        inverts = {"upstream_invert": f"{upper} m", "downstream_invert": f"{lower} m"}
        return {"from": start, "to": end, "diameter": f"{size} mm", **inverts}

    return {
        "defaults": {
            "manholes": {"rim": "14 m", "benching": "flat"},
            "pipes": {"n": 0.013, "length": "40 m", "deflection": "30 deg"},
        },
        "outfalls": [{"id": "O", "tailwater": "10.7 m"}],
        "manholes": [
            {"id": "J"},
            {"id": "A", "surface_flow": "70 L/s"},
            {"id": "B", "surface_flow": "40 L/s"},
        ],
        "pipes": [
            pipe("J", "O", 10.1, 10, 375),
            pipe("A", "J", 10.25, 10.15, 300),
            pipe("B", "J", 10.7, 10.6, 450),
        ],
    }


def spoil(kernel, output, by):
    def spoilt(*arguments):
        values = kernel(*arguments)
        return values and [by(x) if n == output else x for n, x in enumerate(values)]

    return spoilt


@pytest.mark.parametrize("output", [0, 1, 2], ids=["chamber", "first inflow", "second inflow"])
def test_each_level_of_a_manhole_that_is_wrong_is_overruled(kb, junction, monkeypatch, output):
    expected, compiled = levels(grade_line(junction, kb)), chambers.CaseGroup.kernel

    def kernel(group, method):
        return spoil(compiled(group, method), output, lambda level: level + 0.5)

    monkeypatch.setattr(chambers.CaseGroup, "kernel", kernel)
    line = grade_line(junction, kb)
    assert overruled(line)
    assert levels(line) == approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("flow", "symbol"),
    [
        *(("varied", name) for name in ("backed_depth", "step_length", "pressure_head")),
        *(("varied", name) for name in ("E", "friction_slope", "excess_friction", "A", "V")),
        *(("uniform", name) for name in rules.UNIFORM),
    ],
)
def test_each_value_of_a_pipe_that_is_wrong_is_overruled(kb, junction, monkeypatch, flow, symbol):
    expected, compiled = levels(grade_line(junction, kb, flow=flow)), pipes.Pipes._compiled

    def kernel_and_arguments(self, rule, rows):
        kernel, arguments = compiled(self, rule, rows)
        if symbol in rule.gives:
            kernel = spoil(kernel, rule.gives.index(symbol), lambda value: value * 1.01)
        return kernel, arguments

    monkeypatch.setattr(pipes.Pipes, "_compiled", kernel_and_arguments)
    line = grade_line(junction, kb, flow=flow)
    assert overruled(line)
    assert levels(line) == approx(expected, abs=1e-8)


def test_a_compiled_level_that_is_wrong_is_overruled(kb, random_tree, monkeypatch):
    network, compiled = random_tree(4, 10), chambers.CaseGroup.kernel
    expected = levels(grade_line(network, kb))

    def spoilt(group, method):
        kernel = compiled(group, method)
        return lambda *values: [level - 0.01 for level in kernel(*values)]

    monkeypatch.setattr(chambers.CaseGroup, "kernel", spoilt)
    line = grade_line(network, kb)
    assert overruled(line)
    assert levels(line) == approx(expected, abs=1e-9)


def test_compiled_manholes_agree_with_the_step_by_step_path(kb, junction, monkeypatch):
    compiled = grade_line(junction, kb, envelope=True)
    monkeypatch.setattr(chambers.CaseGroup, "kernel", lambda *_: None)
    assert not overruled(compiled)
    assert levels(compiled) == approx(levels(grade_line(junction, kb, envelope=True)), abs=1e-9)


@pytest.mark.parametrize("flow", ["varied", "uniform"])
def test_nothing_is_overruled_in_a_network_of_every_kind(kb, random_tree, flow):
    network = random_tree(0, 80, shapes=("circular", "circular", "circular", "box", "egg"))
    assert not overruled(grade_line(network, kb, flow=flow))
