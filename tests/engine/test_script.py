"""In a real browser, the script says what Python says."""

import json
import random

import pytest
from pytest import approx

import manholekb
from manholekb.engine import Function, Run, Script, by_work, read_value
from manholekb.errors import InputError
from manholekb.spec.yamlfile import is_null
from manholekb.units import format_value, parse_amount, parse_unit

CALCULATE = """cases => JSON.stringify(JSON.parse(cases).map(([space, name, given, outside]) => {
    const entry = (x) => (isWord(x) ? x : x.map((item) => new Map(Object.entries(item))));
    const typed = new Map(Object.entries(given).map(([key, x]) => [key, entry(x)]));
    try {
        const found = calculate(NAMESPACES[space], name, typed, outside);
        return {
            value: found.refusal ? null : found.roots[0].value,
            status: found.status, reason: found.reason(), cautions: found.cautions(),
            notes: found.notes(), errata: messages(found.found("erratum")),
            sources: byWork(found.citations()),
        };
    } catch (error) {
        if (error instanceof Refusal) return { status: "refused" };
        throw error;
    }
}))"""

#: What the built-in specs do not use, and names that mean something to JavaScript.
ODD = """
x: {unit: m, valid: "x <= 5[m]"}
wanted: {unit: m^2}
square: {expr: "(x - 2[m])^2"}
cube: {expr: x^3, domain: x >= 0}
stepped: {cases: [{when: "x < 1[m]", expr: x^2}, {expr: "x^2 + 1[m^2]"}]}
flat: {expr: "min(x^2, 4[m^2])", domain: x >= 0}
side: {solve: square, for: x, equals: wanted}
edge: {solve: cube, for: x, equals: "wanted*1[m]"}
jump: {solve: stepped, for: x, equals: wanted}
plateau: {solve: flat, for: x, equals: wanted}
turn: {unit: deg, domain: "0 <= turn <= 90[deg]"}
lift: {expr: sin(turn)}
tilt: {solve: lift, for: turn, equals: "wanted/10[m^2]"}
constructor: {unit: "1", default: 2, notes: ["</script><b>${x}` \\u2028"]}
prototype: {expr: "sin(constructor*x/1[m])", rebuilt: From a blot.}
toString: {choices: [valueOf, length], default: length}
held:
  unit: m
  table:
    keys: [toString, x]
    cells: {length: {1 m: 2, 2 m: {value: 2*x, note: Twice.}, 3 m: null}, valueOf: {1 m: 7}}
    interpolate: {along: [x], chosen_by: source, beyond: hold}
pipes: {fields: {Q: {unit: m}, n: {unit: "1", default: 0.5}}}
best: {expr: "best_pair(first(pipes.Q) - second(pipes.Q), first(pipes.n) where pipes.Q > 0)"}
least: {expr: "smallest(pipes.Q*pipes.n where pipes.Q > 1[m]) + item(pipes.Q, 2)"}
listed: {use: least, with: {pipes: [{Q: x}, {Q: 2*x, n: 3}]}}
root: {expr: "sqrt(x/1[m] - 1)/ceil(x/1[m] - 2)"}
"""


def in_python(namespace, name, given, outside):
    try:
        found = Function(namespace, name).attempt(given, Run(outside)).outcome
    except InputError:
        return {"status": "refused"}
    values = [
        x if isinstance(x, str) else approx(x, rel=1e-9, abs=1e-14) if x == x else None
        for x in found.roots[0].value[:, 0].tolist()
    ]
    return {
        "value": values if found.answered[0] else None,
        "status": found.status[0],
        "reason": found.reason(),
        "cautions": found.cautions(),
        "notes": found.notes(),
        "errata": found.messages("erratum"),
        "sources": by_work(found.citations()),
    }


def opened(browser, script):
    page = browser.new_page()
    page.add_script_tag(content=script.text())
    return page


def statuses_that_agree(browser, cases):
    script = Script()
    sent = [(script.namespace(namespace), *rest) for namespace, *rest in cases]
    found = json.loads(opened(browser, script).evaluate(CALCULATE, json.dumps(sent)))
    for case, said in zip(cases, found, strict=True):
        assert said == in_python(*case), case[1:]
    return [said["status"] for said in found]


def examples(kb):
    def plain(given):
        kept = ((key, x) for key, x in given.items() if not is_null(x))
        return {key: list(map(plain, x)) if isinstance(x, list) else x for key, x in kept}

    for namespace in (*map(kb.namespace, kb.names), *(m.namespace for m in kb.methods.values())):
        for symbol in namespace.own.values():
            for one in (*symbol.examples, *(x for e in symbol.errata for x in e.evidence)):
                yield namespace, one.of or symbol.name, plain(one.given), one.extrapolate


def test_every_example_of_the_specs(browser, kb):
    statuses = statuses_that_agree(browser, list(examples(kb)))
    print(f"{len(statuses):,} examples agree.")
    assert len(statuses) > 2000
    assert {"ok", "extrapolated", "out_of_range", "impossible"} <= set(statuses)


def test_examples_with_inputs_changed_or_left_out(browser, kb):
    chance = random.Random(1)

    def changed(symbols, given):
        kept = {key: x for key, x in given.items() if chance.random() > 0.06}
        return {key: other(symbols[key].as_input, x) for key, x in kept.items()}

    def other(symbol, typed):
        if symbol.fields:
            return [changed(symbol.fields, item) for item in typed if chance.random() > 0.15]
        if symbol.choices:
            return chance.choice([typed, *symbol.choices])
        one = read_value(symbol, typed)
        factor = chance.choice([1, 1, 1, 1, 0, -1, 40, chance.lognormvariate(0, 0.5)])
        return f"{one.unit.from_si(one.value) * factor:.5g} {one.unit.text}".removesuffix(" 1")

    cases = [
        (namespace, name, changed(namespace.symbols, given), chance.random() < 0.5)
        for namespace, name, given, _ in chance.sample(list(examples(kb)), 500)
    ]
    assert len(set(statuses_that_agree(browser, cases))) >= 5


def test_a_pack_with_the_rest_of_the_language(browser, pack):
    namespace, cases = pack(ODD).namespace("t"), []
    for name in ("side", "edge", "jump", "plateau", "tilt"):
        cases += [(name, {"wanted": f"{x} m^2"}) for x in (-1, 0, 1.5, 4, 16)] + [(name, {})]
    for name in ("prototype", "held", "listed", "root"):
        cases += [(name, {"x": f"{x} m"}) for x in (0.5, 1, 1.25, 2, 2.5, 4, 6)]
    cases += [("held", {"x": "2 m", "toString": "VALUEOF"}), ("held", {"toString": "other"})]
    cases += [("side", {"hasOwnProperty": "1"}), ("best", {"pipes": [{"valueOf": "1"}]})]
    pipes = [{"Q": "2 m", "n": "0.7"}, {"Q": "3 ft"}, {"Q": "0 m"}, {"Q": "5 m", "n": "0.7"}]
    cases += [(name, {"pipes": pipes[:n]}) for name in ("best", "least") for n in range(5)]
    statuses = statuses_that_agree(browser, [(namespace, *case, False) for case in cases])
    assert set(statuses) == {"ok", "out_of_range", "impossible", "missing_input", "refused"}


READ = {
    "m": "300mm|1,5 m|0,300 m|.5 FT|12\"|3'|−2 m|1e3 mm|2 inches|0|1 in",
    "m^3/s": "90 L/s|90 l/s|3 cfs|2 m3/s|2 m³/s|5 MGD|4 ML/d|1 cumec|9 gpm",
    "deg": "45°|45 degrees|1 rad|180 deg",
    "1": "0.013|1 in 200|1:80.5|1/200|0.5%|2 ‰|3 mm/m",
    "degC": "20 °C|68 degF|290 K",
    "kg/(m*s)": "1e-3 kg/(m*s)|1e-3 Pa*s",
    "1/s": "2 1/s|2/min",
    "m^(8/3)": "2 ft^(8/3)",
}
REFUSED = {
    "m": "1.5|1,200 mm|1 200 mm|1.200,5 mm|5'6\"|1 1/2 in|5 ft 6 in|DN300|1 m ± 5%|2 m/s|52 mAOD"
    "|1e999 m|m|1..2 m|3 m-|1 in 200|2 m m|0x10 m|NaN|2 Mm2|1/2 in",
    "m^3/s": "4 ml/d|4 mgal/d|3 ms-1",
    "deg": "45|45°30'|1 grad",
    "1": "1 in 1.000|1 in 0|2:3|3/4|5 m",
    "degC": "0",
}


def test_a_quantity_is_read_as_in_python_or_else_refused(browser):
    script = Script()
    script.namespace(manholekb.Library().namespace("constants"))
    page = opened(browser, script)
    read = """([text, own]) => {
        try { return parseQuantity(text, parseUnit(own)).value; }
        catch (error) { return error instanceof Refusal ? null : String(error); }
    }"""
    for own, texts in READ.items():
        for text in texts.split("|"):
            assert page.evaluate(read, [text, own]) == approx(parse_amount(text).si, rel=1e-14), (
                text
            )
    for own, texts in REFUSED.items():
        assert [
            text for text in texts.split("|") if page.evaluate(read, [text, own]) is not None
        ] == []


@pytest.mark.parametrize("unit", ["1", "m", "mm", "ft", "km"])
def test_a_value_is_shown_as_in_python(browser, unit):
    chance, script = random.Random(2), Script()
    script.unit(parse_unit(unit))
    values = [0, 1.0625, 10.0625, 12345, 99995, 999999.5, 9.9995e-4, -1e-5, 1e21, 30.48, 10]
    values += [chance.choice([1, -1]) * 10 ** chance.uniform(-7, 7) for _ in range(200)]
    cases = [(x, digits, level) for x in values for digits in (1, 4, 6) for level in (False, True)]
    script.namespace(manholekb.Library().namespace("constants"))
    shown = """([cases, unit]) =>
        JSON.parse(cases).map(([x, ...how]) => formatValue(x, parseUnit(unit), ...how))"""
    found = opened(browser, script).evaluate(shown, [json.dumps(cases), unit])
    assert found == [format_value(x, parse_unit(unit), *how) for x, *how in cases]
