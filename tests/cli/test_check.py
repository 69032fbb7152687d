import re

import pytest
import yaml
from jsonschema import Draft202012Validator

from manholekb.engine import builtin_folder

SPEC = """
format: 1
namespace: acme
symbols:
  x: {unit: m}
  y:
    expr: 2*x
    examples:
      - {given: {x: 1 m}, expect: 2 m, cite: p. 1}
      - {given: {x: 2 m}, expect: %s}
"""
CALCULATION = """
format: 1
title: A bend
symbols:
  V: {value: 2 m/s}
  dH: {unit: m, expr: %s}
checks:
  - dH <= 100[mm]
"""


def test_a_fault_has_its_place_and_exits_1(run, write):
    path = write("acme.yaml", SPEC % "5 m")
    ran = run("check", path)
    assert ran.code == 1
    caret = f"{path}:9:35: acme.y gives 4 m, not 5 m\n      - {{given: {{x: 2 m}}, expect: 5 m}}\n"
    assert caret + " " * 34 + "^^^\n" in ran.err
    assert "Symbols: 2\n" in ran.out
    assert "Printed examples: 1\nComputed examples: 1\n" in ran.out


def test_warnings_do_not_fail(run, write):
    ran = run("check", write("acme.yaml", SPEC % "4 m"), "--json")
    assert (ran.code, ran.json["passed"], ran.json["faults"]) == (0, True, [])
    assert [warning["line"] for warning in ran.json["warnings"]] == [5, 5]


def test_a_built_in_path_checks_only_its_namespace(run):
    counts = run("check", builtin_folder() / "archer1978.yaml", "--json").json["counts"]
    assert (counts["methods"], counts["printed_examples"]) == (1, 6)


def test_a_folder_of_mixed_files(run, write):
    write("pack/a.yaml", SPEC % "4 m")
    write("pack/source.yaml", "format: 1\nnamespace: acme\nsource: {title: Tests}")
    write("pack/bend.yaml", CALCULATION % "V^2/(2*g)")
    folder = write("pack/manhole.yaml", "format: 1\nname: MH-1").parent
    ran = run("check", folder)
    assert ran.code == 0
    assert "this design check fails" in ran.err
    assert "manhole.yaml: neither a spec nor a calculation" in ran.err
    write("pack/broken.yaml", "format: 1\nnamespace: [")
    write("pack/bend.yaml", CALCULATION % "V^2")
    files = {fault["file"] for fault in run("check", folder, "--json").json["faults"]}
    assert files == {str(folder / "broken.yaml"), str(folder / "bend.yaml")}


def test_a_missing_path_is_bad_input(run, tmp_path):
    assert run("check", tmp_path / "none.yaml").code == run("check", tmp_path).code == 2


def test_the_starter_passes_with_and_without_its_method(run, tmp_path):
    path = tmp_path / "packs" / "acme-2020.yaml"
    assert run("new", path.with_suffix("")).code == 0
    head, mark, method = path.read_text().partition("# methods:")
    for text in (head, head + re.sub("(?m)^# ", "", mark + method)):
        path.write_text(text)
        ran = run("check", path)
        assert (ran.code, ran.err) == (0, "")
    assert "Methods: 1" in ran.out
    inputs = ("D_m=1200mm", "D=300mm", "floor=flat", "--json")
    assert run("--specs", path, "eval", "acme_2020.K", *inputs).json["value"] == pytest.approx(0.2)


def test_new_never_overwrites_or_takes_a_built_in_name(run, write, tmp_path):
    path = write("mine.yaml", "my work")
    for file in (path, tmp_path / "zheng2017.yaml", tmp_path / "2020.yaml", path / "below.yaml"):
        assert run("new", file).code == 2
    assert path.read_text() == "my work"
    assert list(tmp_path.iterdir()) == [path]


def test_each_schema_stands_alone(run):
    spec, calculation = yaml.safe_load(SPEC % "4 m"), yaml.safe_load(CALCULATION % "V")
    for arguments, good, bad in (((), spec, calculation), (("calculation",), calculation, spec)):
        schema = run("schema", *arguments).json
        Draft202012Validator.check_schema(schema)
        assert Draft202012Validator(schema).is_valid(good)
        assert not Draft202012Validator(schema).is_valid(bad)
    assert "did you mean 'manhole'" in run("schema", "manhol").err
