"""Every call that a docstring shows is run, and each public name has one."""

import doctest
import importlib
import inspect
import shutil
from pathlib import Path

import pytest

import manholekb
import manholekb.compare

ROOT = Path(__file__).parent.parent
MODULES = sorted(
    ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for file in (ROOT / "manholekb").rglob("*.py")
    if ">>> " in file.read_text("utf-8")
)


@pytest.mark.parametrize("name", MODULES)
def test_the_calls_in_docstrings(name, kb, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path / "docs" / "examples")
    monkeypatch.chdir(tmp_path)
    module, names = importlib.import_module(name), {"kb": kb, "manholekb": manholekb}
    names["record"] = importlib.import_module("manholekb.tracer").read_record(
        "docs/examples/trace.csv"
    )
    failed, tried = doctest.testmod(module, extraglobs=names, optionflags=doctest.ELLIPSIS)
    assert tried
    assert not failed


@pytest.mark.parametrize("package", ["", ".compare", ".batch", ".sweep", ".swmm", ".tracer"])
def test_a_public_function_shows_a_call(package):
    module = importlib.import_module(f"manholekb{package}")
    public = [getattr(module, name) for name in module.__all__]
    functions = [one for one in public if inspect.isfunction(one)]
    assert [one.__name__ for one in functions if ">>> " not in (one.__doc__ or "")] == []
