"""Imports run one way, in the order of the tables in docs/architecture.md."""

import ast
import graphlib
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
FILES = {
    ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): file
    for file in (ROOT / "manholekb").rglob("*.py")
}


def levels(section):
    """The row of each name in the first table of a section."""
    text = (ROOT / "docs/architecture.md").read_text("utf-8").split("## ")[section]
    table = text[text.index("|") :].partition("\n\n")[0]
    rows = [re.findall(r"`(\w+)`", row) for row in re.findall(r"^\| (`.*?) \|", table, re.M)]
    return {name: n for n, names in enumerate(rows) for name in names}


def imported(file):
    """The package's modules that a file imports, in functions and for types too."""
    for node in ast.walk(ast.parse(file.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{file} has a relative import"
            for alias in node.names:
                yield inner if (inner := f"{node.module}.{alias.name}") in FILES else node.module


IMPORTS = {module: set(imported(file)) & set(FILES) for module, file in FILES.items()}


def test_a_package_imports_only_from_the_layers_above_it():
    level = levels(1)
    files = list((ROOT / "manholekb").glob("*/**/*.py"))
    upward = [
        (file.name, own, other)
        for file in files
        for own in [file.relative_to(ROOT).parts[1]]
        for other in re.findall(r"from manholekb(?:\.| import )(\w+)", file.read_text("utf-8"))
        if other != own and level.get(other, -1) >= level[own]
    ]
    assert files
    assert upward == []


def test_a_part_of_the_engine_imports_only_from_the_parts_above_it():
    level = levels(2)
    part = {m: m.split(".")[2] for m in FILES if m.startswith("manholekb.engine.")}
    assert set(part.values()) == set(level)
    pairs = [(own, other) for own in part for other in IMPORTS[own] if other in part]
    assert [
        (a, b) for a, b in pairs if part[a] != part[b] and level[part[b]] >= level[part[a]]
    ] == []


@pytest.mark.parametrize("front", ["manholekb.engine", "manholekb.manhole", "manholekb.units"])
def test_a_package_is_entered_by_its_front(front):
    outside = (module for module in FILES if not module.startswith(front))
    assert [(m, x) for m in outside for x in IMPORTS[m] if x.startswith(f"{front}.")] == []


def test_no_modules_import_one_another_in_a_circle():

    assert len(list(graphlib.TopologicalSorter(IMPORTS).static_order())) == len(FILES)
