import gc
import json
import shutil
import textwrap
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import pytest

import manholekb
from manholekb.cli import main

# The tests hold many small objects for long, and Python would spend much of its time on them.
gc.set_threshold(100_000)


def pytest_addoption(parser):
    parser.addoption("--thorough", action="store_true", help="also run the long tests")
    parser.addoption("--no-skips", action="store_true", help="fail a test that would be skipped")


def pytest_collection_modifyitems(config, items):
    sampled = [item for item in items if item.get_closest_marker("sampled")]
    left = {item for item in items if item.get_closest_marker("thorough")}
    for _, cases in groupby(sampled, lambda item: item.function):
        left.update(item for n, item in enumerate(cases) if n % 3)
    if not config.getoption("--thorough"):
        config.hook.pytest_deselected(items=[item for item in items if item in left])
        items[:] = [item for item in items if item not in left]


def _unskipped(report, config):
    if report.skipped and config.getoption("--no-skips"):
        report.outcome, report.longrepr = "failed", f"It may not be skipped: {report.longrepr[-1]}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    return _unskipped((yield), item.config)


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    return _unskipped((yield), collector.config)


@pytest.fixture(autouse=True)
def _no_outside_packs(monkeypatch):
    monkeypatch.delenv("MANHOLEKB_SPECS", raising=False)


@pytest.fixture(scope="session")
def share(request):
    """share(things) is all of them with --thorough, and otherwise every fifth."""
    step = 1 if request.config.getoption("--thorough") else 5
    return lambda things: list(things)[::step]


@pytest.fixture(scope="session")
def kb():
    return manholekb.Library()


@pytest.fixture(scope="session")
def cases():
    """Inputs that once gave a wrong answer, or none."""
    return Path(__file__).with_name("cases")


@pytest.fixture
def write(tmp_path):
    """write(name, text) saves dedented text in a scratch folder and returns the path."""

    def save(name, text):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
        return path

    return save


@pytest.fixture
def pack(write):
    """pack(text) loads a library in which the namespace `t` holds these symbols."""

    def load(symbols):
        body = textwrap.indent(textwrap.dedent(symbols).strip("\n"), "  ")
        return manholekb.load(write("t.yaml", f"format: 1\nnamespace: t\nsymbols:\n{body}\n"))

    return load


@pytest.fixture(scope="module")
def browser():
    api = pytest.importorskip("playwright.sync_api")
    found = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
    with api.sync_playwright() as playwright:
        try:
            opened = playwright.chromium.launch(executable_path=next(found, None))
        except api.Error:
            pytest.skip("there is no Chromium that starts")
        yield opened
        opened.close()


@dataclass
class Ran:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def run(capsys):
    """run(*arguments) runs the command line in this process."""

    def command(*arguments):
        capsys.readouterr()
        with pytest.raises(SystemExit) as stopped:
            main([str(argument) for argument in arguments])
        return Ran(stopped.value.code or 0, *capsys.readouterr())

    return command
