"""A pack works in every command, by each of its four routes."""

import os
import shutil
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
CALCULATION = "format: 1\ntitle: T\nsymbols:\n  k: {use: acme.k, with: {h: '1.5[m]'}}\n"
NAMED = "[pack office]"

pytestmark = pytest.mark.usefixtures("small")


@pytest.fixture(autouse=True)
def _office(tmp_path, acme, write, monkeypatch):
    """The pack is the folder `office`, beside some inputs."""
    write("office/acme.yaml", acme.read_text("utf-8"))
    write("calc.yaml", CALCULATION)
    write("depths.csv", "h [m]\n1.5\n")
    shutil.copy(EXAMPLES / "mh-12.yaml", tmp_path)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def install(write, tmp_path, monkeypatch):
    def entry_point(target):
        write("office/__init__.py", "raise SystemExit('a pack must not be imported')")
        write("office-1.dist-info/METADATA", "Metadata-Version: 2.1\nName: office\nVersion: 1\n")
        write("office-1.dist-info/entry_points.txt", f"[manholekb.specs]\noffice = {target}\n")
        monkeypatch.syspath_prepend(tmp_path)

    return entry_point


@pytest.fixture(params=["option", "variable", "entry point"])
def packed(request, run, install, monkeypatch):
    """packed(command) is all that a command prints, with the pack loaded."""
    if request.param == "variable":
        monkeypatch.setenv("MANHOLEKB_SPECS", f"{os.pathsep}office")
    if request.param == "entry point":
        install("office")

    def printed(command):
        ran = run(*["--specs", "office"] * (request.param == "option"), *command.split())
        assert ran.code == 0, ran.err
        return " ".join((ran.out + ran.err).split())

    return printed


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("list wobble", "acme.k"),
        ("show acme_bend", "Made-up method"),
        ("eval acme.k h=1.5m", "acme.k = 2.8 "),
        ("solve acme.k --for h --equals 2.8", "h = 1.5 m"),
        ("calc calc.yaml", "= 2.8 "),
        ("compare mh-12.yaml", "acme_bend 4.2"),
        ("table acme.k h=1;1.5m", "1.5 2.8"),
        ("batch acme.k depths.csv -o out.csv", "Eq. 2"),
    ],
)
def test_a_command_uses_the_pack_and_names_it(packed, command, said):
    printed = packed(command)
    assert said in printed
    assert NAMED in printed


def test_check_runs_the_pack_s_evidence(packed):
    assert "acme.k 3 rows" in packed("check office")


def test_a_record_names_the_pack_and_verifies(packed):
    packed("calc calc.yaml -o record.json")
    assert '"pack": "office"' in Path("record.json").read_text("utf-8")
    assert "Reproduced" in packed("verify record.json")


@pytest.mark.parametrize("packed", ["option"], indirect=True)
def test_the_handbook_holds_the_pack(packed):
    packed("docs -o site --no-curves")
    assert "<strong>office</strong>" in Path("site/source-acme.html").read_text("utf-8")


def test_swmm_takes_a_pack_s_method(packed):
    pytest.importorskip("swmm.toolkit")
    shutil.copy(EXAMPLES / "bends.inp", ".")
    printed = packed("swmm bends.inp --method acme_bend --benching flat --extrapolate -o new.inp")
    assert NAMED in printed
    assert Path("new.inp").read_bytes() != Path("bends.inp").read_bytes()


def test_a_calculation_finds_its_packs_from_its_own_folder(run, write):
    path = write("job/calc.yaml", CALCULATION + "specs: [../office]\n")
    assert NAMED in run("calc", path).out
    assert run("calc", path, "-o", "job/record.json").code == 0
    assert run("verify", "job/record.json").code == run("check", path).code == 0
    assert run("eval", "acme.k", "h=1.5m").code == 2


def test_one_pack_by_every_route_at_once_is_loaded_once(run, write, install, monkeypatch):
    install("office")
    monkeypatch.setenv("MANHOLEKB_SPECS", "office")
    path = write("both.yaml", CALCULATION + "specs: [office]\n")
    assert run("--specs", "office", "--specs", "office/acme.yaml", "calc", path).code == 0


@pytest.mark.parametrize(
    ("spec", "said"),
    [
        ("namespace: hydraulics\nsymbols: {head_loss: {value: 1 m}}", "is already defined"),
        ("namespace: mine\nsymbols: {g: {value: 10 m/s^2}}", "constants.g is already defined"),
        ("namespace: archer1978\nsource: {title: Mine}", "is taken"),
        (
            "namespace: mine\nmethods: {acme_bend: {about: x, symbols: {K: {expr: '1'}}}}",
            "already has a method",
        ),
    ],
)
def test_a_pack_cannot_replace_what_is_there(run, write, spec, said):
    ran = run("--specs", "office", "--specs", write("mine.yaml", f"format: 1\n{spec}\n"), "list")
    assert (ran.code, ran.out) == (2, "")
    assert said in ran.err


def test_a_symbol_added_to_a_built_in_source_is_marked(run, write):
    path = write("mine.yaml", "format: 1\nnamespace: hydraulics\nsymbols: {twice: {expr: 2*V}}\n")
    for command in ("eval hydraulics.twice V=1m/s", "show hydraulics", "show hydraulics.twice"):
        assert "mine.yaml" in run("--specs", path, *command.split()).out


def test_a_missing_pack_is_an_error_by_every_route(run, write, install, monkeypatch):
    assert "nowhere: no spec files" in run("--specs", "nowhere", "list").err
    assert "lost.yaml:5" in run("calc", write("lost.yaml", CALCULATION + "specs: [nowhere]")).err
    with monkeypatch.context() as patch:
        patch.setenv("MANHOLEKB_SPECS", "nowhere")
        assert "nowhere: no spec files" in run("trace", EXAMPLES / "trace.csv").err
    install("nowhere")
    assert "the installed pack 'office'" in run("list").err
