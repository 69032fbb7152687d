"""Windows paths in YAML, where double quotes make a code of each backslash."""

import pytest

from manholekb.spec.yamlfile import read_yaml


@pytest.mark.parametrize(
    ("command", "line"),
    [
        ("network", r'pipes: "data\new.csv"'),
        ("network", r'manholes: "data\access.xlsx"'),
        ("network", r'outfalls: "data\_old.csv"'),
        ("network", r'geometry: "site\roads\Network.xml"'),
        ("network", r'results: "runs\01.out"'),
        ("network", r'pipes: "data\xfer.csv"'),
        ("network", r'pipes: "data\pipes.csv"'),
        ("network", r'pipes: "C:\Users\me\pipes.csv"'),
        ("calc", r'specs: ["packs\acme.yaml"]'),
        ("calc", r'specs: "packs\"'),
    ],
)
def test_the_message_names_the_quotes_and_the_cure(run, write, command, line):
    write("data/xfer.csv", "From,To\n")
    ran = run(command, write("job.yaml", f"format: 1\n{line}\n"))
    assert ran.code == 2
    assert "job.yaml:2:" in ran.err
    assert "inside double quotes a backslash" in ran.err
    assert "put a path in single quotes" in ran.err


@pytest.mark.parametrize(
    ("line", "value"),
    [
        (r"pipes: data\new.csv", r"data\new.csv"),
        (r"pipes: 'data\new.csv'", r"data\new.csv"),
        (r'pipes: "data\\new.csv"', r"data\new.csv"),
        (r'pipes: "\xE9t\u00e9.csv"', "été.csv"),
        (r'notes: "See\nnew.csv"', "See\nnew.csv"),
        (r'checks: {pipes: "flow <\n capacity"}', {"pipes": "flow <\n capacity"}),
    ],
)
def test_backslashes_that_are_meant(write, line, value):
    assert list(read_yaml(write("job.yaml", line)).values()) == [value]
