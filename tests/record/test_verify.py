import json
import shutil
from pathlib import Path

import pytest

from manholekb.engine import builtin_folder
from manholekb.engine.resolve import catalogue
from manholekb.record.make import fingerprint_of, hashes_of

PACK = """
    format: 1
    namespace: acme
    source: {title: Chamber tests, year: 2020}
    symbols:
      D: {about: pipe diameter, unit: mm}
      K:
        about: loss coefficient
        cases:
          - {when: "D < 1[m]", expr: "0.40*C"}
          - {expr: 0.9}
        valid: D >= 100[mm]
      C: {value: 1.0, spread: [0.9, 1.1]}
      other: {expr: 2}
"""
CALCULATION = """
    format: 1
    specs: acme.yaml
    symbols:
      V: {value: 2 m/s}
      K: {use: acme.K, with: {D: "300[mm]"}}
      dH: {unit: mm, expr: K*V^2/(2*g)}
    checks:
      - dH <= 100[mm]
"""


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new), "utf-8")


@pytest.fixture
def record(write, run, tmp_path):
    write("acme.yaml", PACK)
    assert run("calc", write("c.yaml", CALCULATION), "-o", tmp_path / "r.json").code == 0
    return tmp_path / "r.json"


def test_a_record_holds_the_inputs_steps_and_specs_used(record):
    data = json.loads(record.read_text())
    assert data["inputs"] == {"V": ["2 m/s"]}
    assert data["steps"]["dH"]["value"] == pytest.approx(0.4 * 2**2 / (2 * 9.81))
    assert data["steps"]["K > acme.K"]["working"] == ["0.40*C, as D < 1[m]"]
    assert data["intervals"]["K"]["value"] == [0.36, 0.44]
    assert list(data["specs"]) == ["acme.C", "acme.D", "acme.K", "constants.g"]
    assert {"specs: acme.K", "steps: dH", "versions"} < set(data["hashes"])


def test_the_record_is_the_same_anywhere_and_the_sheet_has_its_fingerprint(record, run, tmp_path):
    (other := tmp_path / "elsewhere").mkdir()
    shutil.copy(tmp_path / "acme.yaml", other)
    text = (tmp_path / "c.yaml").read_text().replace("\n", "\r\n")
    (other / "renamed.yaml").write_bytes(text.encode("utf-16"))
    run("calc", other / "renamed.yaml", "-o", other / "r.json", "--units", "us")
    assert (other / "r.json").read_bytes() == record.read_bytes()
    assert json.loads(record.read_text())["fingerprint"] in run("calc", other / "renamed.yaml").out


def test_it_replays_without_the_files_however_it_is_laid_out(record, run, tmp_path):
    (tmp_path / "acme.yaml").unlink()
    (tmp_path / "c.yaml").unlink()
    text = json.dumps(json.loads(record.read_text()), sort_keys=True, indent=8)
    record.write_bytes(text.replace('"value": 2.0', '"value": 2').encode("utf-16"))
    ran = run("verify", record, "--json")
    assert (ran.code, ran.json["status"]) == (0, "reproduced")
    assert "The pack 'acme.yaml' is not loaded" in ran.json["remarks"][0]


@pytest.mark.parametrize(
    ("old", "new", "where"),
    [
        ('"value": 0.4,', '"value": 0.3,', "steps: K was edited"),
        ("V: {value: 2 m/s}", "V: {value: 1 m/s}", "V recorded as 2 m/s, replays as 1 m/s"),
        ('"expr": "0.9"', '"expr": "0.8"', "specs: acme.K was edited"),
        ('"passed": true', '"passed": false', "checks: 1. dH <= 100[mm] was edited"),
        ('"passed": true', '"passed": "yes"', "checks: 1. dH <= 100[mm]: passed"),
        ('"notes": []', '"notes": ["approved"]', "notes was edited"),
        ('"python": "3', '"python": "2', "versions was edited"),
        ('"dH": {', '"dh": {', "steps: dH was removed"),
        ('"expr": "0.9"', '"expr": "0.9 +"', "it does not replay"),
    ],
)
def test_an_alteration_is_placed(record, run, old, new, where):
    edit(record, old, new)
    ran = run("verify", record)
    assert ran.code == 1
    assert ran.out.startswith("ALTERED")
    assert where in ran.out


def test_new_hashes_do_not_hide_a_false_value(record, run):
    data = json.loads(record.read_text())
    data["steps"]["dH"]["value"] = 0.05
    data["hashes"] = hashes_of(data)
    record.write_text(json.dumps(data))
    assert "the fingerprint does not match" in run("verify", record).out
    record.write_text(json.dumps(data | {"fingerprint": fingerprint_of(data["hashes"])}))
    verdict = run("verify", record, "--json").json
    assert verdict["status"] == "altered"
    assert verdict["findings"] == ["dH recorded as 0.05 m, replays as 0.0815494 m"]


@pytest.mark.parametrize(
    ("old", "new", "status", "said"),
    [
        ("0.40*C", "0.55*C", "changed", "K > acme.K was 0.4, is now 0.55"),
        ("0.40*C", "0.55*C", "changed", "check 1. dH <= 100[mm] was passed, is now failed"),
        ("100[mm]", "400[mm]", "changed", "it is now refused"),
        ("1.1]", "1.2]", "changed", "the interval of K was [0.36, 0.44], is now [0.36, 0.48]"),
        ("  K:", "  K2:", "changed", "acme.K: no longer exists"),
        ("loss coefficient", "coefficient of loss", "reproduced", "Reworded since: acme.K"),
        (
            "expr: 0.9}",
            "expr: 0.8}",
            "reproduced",
            "no effect here: acme.K: cases 2 expr was '0.9'",
        ),
        ("    valid:", "    notes: Unsafe.\n    valid:", "reproduced", "Now said: Unsafe."),
    ],
)
def test_a_change_of_knowledge_is_told_from_a_change_of_words(record, run, old, new, status, said):
    edit(record.with_name("acme.yaml"), old, new)
    ran = run("verify", record, "--json")
    assert (ran.json["status"], ran.code) == (status, int(status == "changed"))
    assert said in "\n".join(ran.json["findings"] + ran.json["remarks"])


def test_a_change_to_a_built_in_spec_is_found(record, run, tmp_path, monkeypatch):
    specs = shutil.copytree(builtin_folder(), tmp_path / "specs")
    edit(specs / "constants.yaml", "value: 9.81 m/s^2", "value: 10 m/s^2")
    monkeypatch.setattr(catalogue, "builtin_folder", lambda: specs)
    findings = run("verify", record, "--json").json["findings"]
    assert findings[0] == "constants.g: value was '9.81 m/s^2', is now '10 m/s^2'"
    assert "dH was 0.0815494 m, is now 0.08 m" in findings


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "not valid JSON"),
        ("[" * 100_000, "not valid JSON"),
        ('{"a": 1, "a": 2}', "'a' is there twice"),
        ('{"symbols": {}}', "not a record"),
        ('{"record": "manholekb calculation", "format": 2}', "upgrade manholekb"),
    ],
    ids=range(5),
)
def test_what_is_no_record_is_bad_input(run, write, text, said):
    ran = run("verify", write("r.json", text))
    assert ran.code == 2
    assert said in ran.err


def test_a_stored_record_of_format_1_still_replays(run, monkeypatch):
    """Never remake this file. The built-in specs may have moved on, but it must not be altered."""
    stored = Path(__file__).with_name("format-1.json")
    monkeypatch.setattr("manholekb.record.verify.__version__", "0.1.0")
    verdict = run("verify", stored, "--json").json
    assert verdict["status"] in ("reproduced", "changed"), verdict["findings"]


@pytest.mark.parametrize(
    ("name", "status"), [("surcharged-bend", "reproduced"), ("ml_per_day", "changed")]
)
def test_a_record_made_by_the_first_release(run, cases, name, status):
    """Never remake these files. The second holds a flow that was read 10⁹ times too small."""
    path = cases / "records" / f"{name}.json"
    verdict = run("verify", path, "--json").json
    assert verdict["status"] == status
    assert verdict["fingerprint"] == json.loads(path.read_text("utf-8"))["fingerprint"]


@pytest.mark.parametrize("name", ["three-way-junction-us", "drop-manhole", "shaft-sizing"])
def test_the_examples_replay(run, tmp_path, name):
    example = Path(__file__).parents[2] / "docs" / "examples" / f"{name}.yaml"
    assert run("calc", example, "-o", tmp_path / "r.json").code == 0
    assert run("verify", tmp_path / "r.json", "--json").json["status"] == "reproduced"


def test_the_verdict_does_not_vouch_for_a_pack_that_is_absent(run, record, tmp_path):
    (tmp_path / "acme.yaml").unlink()
    assert "not all of it was tried with today's knowledge" in run("verify", record).out
    assert run("verify", record, "--json").json["absent"] == ["acme.yaml"]


def test_a_corrected_reference_is_remarked(run, record, tmp_path):
    edit(tmp_path / "acme.yaml", "2020", "2021")
    ran = run("verify", record)
    assert (ran.code, "Reworded since: the reference for acme" in ran.out) == (0, True)


@pytest.mark.parametrize(("old", "new"), [('"acme.C": {', '"": {'), ('"acme": {', '"": {')])
def test_a_blank_id_is_an_alteration(run, record, old, new):
    edit(record, old, new)
    assert run("verify", record, "--json").json["status"] == "altered"


def test_an_unreadable_constant_is_an_alteration(run, record):
    data = json.loads(record.read_text())
    data["specs"]["constants.g"]["symbol"]["value"] = True
    record.write_text(json.dumps(data))
    assert run("verify", record, "--json").json["status"] == "altered"


def test_a_stored_record_of_a_network_still_replays(run, cases, monkeypatch):
    """Never remake this file. The code names symbols of the specs, so it must find those here."""
    stored = cases / "records" / "network.json"
    monkeypatch.setattr("manholekb.record.verify.__version__", "0.1.0")
    verdict = run("verify", stored, "--json").json
    assert not any("does not replay" in text for text in verdict["findings"])
    assert verdict["status"] in ("reproduced", "changed"), verdict["findings"]
