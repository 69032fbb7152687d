"""What Python's own tools and a notebook show, and chains as long as the format allows."""

import inspect
import pydoc
import sys

import numpy as np
import pytest

import manholekb


def test_the_signature_has_the_real_inputs(kb):
    parameters = inspect.signature(kb["archer1978.K"]).parameters
    assert list(parameters) == ["shape", "deflection", "extrapolate", "as_printed"]
    assert parameters["deflection"].annotation == "deg"
    assert parameters["deflection"].default is inspect.Parameter.empty
    assert inspect.signature(kb["hydraulics.head_loss"]).parameters["g"].default == "9.81 m/s^2"


def test_every_symbol_has_a_signature_that_it_accepts(kb):
    for function in kb.values():
        names = list(inspect.signature(function).parameters)[:-2]
        assert all(function.accept([name])[0] for name in names), function.id


def test_help_gives_units_and_the_citation(kb):
    text = pydoc.render_doc(kb["zheng2017.Kf"], renderer=pydoc.plaintext)
    assert "V_o [m/s]" in text
    assert "Zheng et al. (2017), Eq. 4" in text


def test_a_notebook_shows_the_working(kb):
    html = kb["zheng2017.Kf"](s="1.5 m", V_o="1.2 m/s")._repr_html_()
    assert "<math" in html
    assert "Eq. 4" in html
    assert "EXTRAPOLATED" not in html
    outside = kb["zheng2017.Kf"](s="15 m", V_o="0.2 m/s", extrapolate=True)._repr_html_()
    assert outside.index("EXTRAPOLATED") < outside.index("<math")


def test_a_notebook_shows_an_array_as_text(kb):
    assert kb["hydraulics.head_loss"](K=np.ones(3), V="2 m/s")._repr_html_() is None


def test_a_calculation_keeps_its_text_as_text_in_a_notebook(write):
    text = "format: 1\ntitle: <b>MH</b>\nsymbols:\n  x: {value: 2 m}\n  y: {expr: 2*x}\n"
    html = manholekb.calculate(write("c.yaml", text))._repr_html_()
    assert "&lt;b&gt;MH" in html
    assert "<math" in html


LINKS = {
    "formula": "{{expr: '((((((((({0}))))))))) + 1'}}",
    "cases": "{{cases: [{{when: {0} < 0, expr: 0}}, {{expr: {0} + 1}}]}}",
    "table": "{{unit: '1', table: {{keys: [{0}], cells: {{0: 1, 512: 513}}, "
    "interpolate: {{along: [{0}], chosen_by: source}}}}}}",
    "use": "{{use: next, with: {{t: {0}}}}}",
}


@pytest.mark.parametrize("link", LINKS)
def test_the_longest_chain_needs_no_more_recursion_than_python_allows(pack, link):
    limit, lines = (
        sys.getrecursionlimit(),
        ["s0: {unit: '1'}", "t: {unit: '1'}", "next: {expr: t+1}"],
    )
    lines += [f"s{n}: {LINKS[link].format(f's{n - 1}')}" for n in range(290, 0, -1)]
    last = pack("\n".join(lines))["t.s290"]
    assert last(s0=1.0).si == pytest.approx(291)
    assert last.bind(s0="1")(2.0) == pytest.approx(292)
    assert sys.getrecursionlimit() == limit
