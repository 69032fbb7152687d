"""Reading spec files: YAML's traps, ordinary encodings and the stated limits."""

import pytest

import manholekb
from manholekb import InputError, SpecError
from manholekb.spec.yamlfile import parse_yaml

SPEC = """format: 1
namespace: t
symbols:
  x: {about: “Maß”, unit: mm, default: 3\u00a0mm}
  y:
    expr: 2*x
"""


def test_scalars_stay_as_written():
    written = ["7.10", "1e-3", "no", "1:30", "010"]
    assert parse_yaml(f"a: [{', '.join(written)}]", "f")["a"] == written


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.filterwarnings("ignore::manholekb.InputWarning")
def test_any_common_encoding_and_line_end(tmp_path, encoding, end):
    path = tmp_path / "t.yaml"
    path.write_bytes(SPEC.replace("\n", end).encode(encoding))
    kb = manholekb.load(path)
    assert kb["t.y"]().to("mm") == 6
    assert kb["t.x"].symbol.about == "Maß"


ALIASES = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("a: 1\nb: 2\na: 3", "f:3:1: 'a' is given twice, first on line 1"),
        (ALIASES, "aliases expand"),
        ("a: &a [*a]", "no anchor"),
        ("a: " + "[" * 5000 + "]" * 5000, "nested more than"),
        ("a: !!python/object/apply:os.getcwd []", "tags are not allowed"),
        ("a:\n\tb: 1", "indent with spaces"),
        ("a: {b: 90[deg]}", "quote a value with brackets"),
        ("a: 1\n---\nb: 2", "second document"),
        ("", "key: value"),
    ],
    ids=lambda value: value[:20],
)
def test_faulty_yaml_is_refused_with_its_cure(text, said):
    with pytest.raises(SpecError, match=said):
        parse_yaml(text, "f")


def test_a_huge_file_is_refused(write):
    with pytest.raises(InputError, match="larger than the limit"):
        manholekb.load(write("t.yaml", SPEC + "#" * 3_000_000))


def test_a_later_format_asks_for_an_upgrade(write):
    with pytest.raises(SpecError, match="upgrade manholekb"):
        manholekb.load(write("t.yaml", SPEC.replace("format: 1", "format: 2")))


def test_a_quoted_format_and_a_blank_checker_are_accepted(write):
    path = write("c.yaml", 'format: "1"\ntitle: A\nchecker:\nsymbols: {x: {value: 2}}')
    assert manholekb.calculate(path).calculation.heading == {"title": "A"}
