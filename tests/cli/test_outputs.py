"""Every output or none; interrupts; encodings; and libraries that fail."""

import io
import os
import signal
import stat
import subprocess
import sys
import time
from pathlib import Path

import pytest

from manholekb.errors import InputError
from manholekb.extras import require
from manholekb.report import document as doc
from manholekb.report.render import terminal

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
SWMM = ["swmm", EXAMPLES / "bends.inp", "--method=hec22", "--benching=flat"]
COMMANDS = {
    "calc": (["calc", EXAMPLES / "drop-manhole.yaml"], "a.html", "b.json"),
    "compare": (["compare", EXAMPLES / "mh-12.yaml"], "a.txt", "b.md"),
    "table": (["table", "zheng2017.Kf", "D=1;2"], "a.docx", "b.txt"),
    "batch": (["batch", "hec22", EXAMPLES / "manholes.csv"], "a.csv", "b.xlsx"),
    "trace": (["trace", EXAMPLES / "trace.csv"], "a.json", "b.txt"),
    "swmm": (SWMM, "a.inp", "b.inp"),
}


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize(("command", "first", "second"), COMMANDS.values(), ids=COMMANDS)
def test_every_output_is_written_or_none(run, tmp_path, command, first, second):
    (tmp_path / first).write_bytes(b"earlier")
    ran = run(*command, "-o", tmp_path / first, "-o", tmp_path / "nodir" / second)
    assert (ran.code, contents(tmp_path)) == (2, {first: b"earlier"})
    assert run(*command, "-o", tmp_path / first, "-o", tmp_path / second).code == 0
    assert min(len(contents(tmp_path)[name]) for name in (first, second)) > 100


def test_a_file_that_is_open_elsewhere_leaves_the_others_as_they_were(run, tmp_path, monkeypatch):
    def replace(source, target, move=os.replace):
        if Path(target).name == "c.txt":
            raise PermissionError(13, "Access is denied")
        move(source, target)

    for name in ("a.txt", "c.txt"):
        (tmp_path / name).write_bytes(b"earlier")
    monkeypatch.setattr(os, "replace", replace)
    outputs = [f"-o{tmp_path / name}" for name in ("a.txt", "b.txt", "c.txt")]
    ran = run(*COMMANDS["calc"][0], *outputs)
    assert (ran.code, "c.txt: cannot write" in ran.err, "Wrote" in ran.err) == (2, True, False)
    assert contents(tmp_path) == {"a.txt": b"earlier", "c.txt": b"earlier"}


def test_a_protected_file_is_refused(run, tmp_path):
    (tmp_path / "a.txt").write_bytes(b"signed")
    (tmp_path / "a.txt").chmod(stat.S_IREAD)
    ran = run(*COMMANDS["calc"][0], "-o", tmp_path / "a.txt")
    assert (ran.code, "write-protected" in ran.err) == (2, True)
    assert contents(tmp_path) == {"a.txt": b"signed"}


def test_ctrl_c_exits_130_and_leaves_nothing(run, tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("manholekb.report.render.terminal.render", interrupt)
    ran = run(*COMMANDS["calc"][0], "-o", tmp_path / "a.html", "-o", tmp_path / "b.txt")
    assert (ran.code, contents(tmp_path)) == (130, {})


@pytest.mark.skipif(os.name == "nt", reason="Windows ends a process without asking it")
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM"])
def test_a_signal_during_a_run_of_swmm(tmp_path, name):
    text = (EXAMPLES / "bends.inp").read_text("utf-8")
    (tmp_path / "long.inp").write_text(f"{text}\n[OPTIONS]\nEND_DATE 01/01/2060\n", "utf-8")
    (scratch := tmp_path / "scratch").mkdir()
    command = [sys.executable, "-m", "manholekb", "swmm", "long.inp", *SWMM[2:], "-o", "new.inp"]
    with subprocess.Popen(
        command,
        cwd=tmp_path,
        env=os.environ | {"TMPDIR": str(scratch)},
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as child:
        while child.poll() is None and not list(scratch.glob("*/model.rpt")):
            time.sleep(0.05)
        child.send_signal(getattr(signal, name))
        assert b"Traceback" not in child.communicate()[1]
    assert child.returncode == 130
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["long.inp", "scratch"]


def test_redirected_output_is_utf_8(cases):
    command = [sys.executable, "-m", "manholekb", "batch", "hec22", cases / "tables/cp.csv"]
    settings = os.environ | {"PYTHONIOENCODING": "cp1252"}
    ran = subprocess.run(command, env=settings, capture_output=True, check=True)
    assert "Łódź-1" in ran.stdout.decode("utf-8")


def test_an_old_windows_console_gets_plain_text(monkeypatch):
    class Console(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    for old in (False, True):
        monkeypatch.setattr("rich.console.detect_legacy_windows", lambda old=old: old)
        terminal.show(doc.Document("Title", [doc.Callout("bad", "Failed")]), file := Console())
        assert ("\x1b" in file.getvalue()) != old


@pytest.mark.parametrize(
    ("code", "said"),
    [
        (None, "not installed"),
        ("raise ImportError('DLL load failed')", "installed but does not load: DLL load failed"),
        ("import its_own_need", "installed but does not load: No module named 'its_own_need'"),
    ],
)
def test_an_extra_that_fails_to_load_gives_the_true_cause(tmp_path, monkeypatch, code, said):
    if code:
        (tmp_path / "an_extra.py").write_text(code)
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(InputError, match=said):
        require("an_extra", "pdf")


def polish(name):
    if name == "t.csv":
        return "id,D\nŁódź,3\n", ["batch", "zheng2017.Kf"]
    if name == "trace.csv":
        return "Łódź,,\n" + (EXAMPLES / name).read_text("utf-8"), ["trace"]
    text = (EXAMPLES / name).read_text("utf-8")
    if name == "bends.inp":
        return text.replace("MH1", "Łódź"), [*SWMM[:1], *SWMM[2:]]
    return text.replace("MH-12", "Łódź"), ["compare" if name.startswith("mh") else "calc"]


@pytest.mark.parametrize(
    "name", ["t.csv", "trace.csv", "bends.inp", "mh-12.yaml", "surcharged-bend.yaml"]
)
def test_a_guessed_code_page_is_reported_and_can_be_settled(run, tmp_path, name):
    text, command = polish(name)
    (tmp_path / name).write_bytes(text.encode("cp1250"))
    guessed = run(*command, tmp_path / name)
    assert "giving '£ódŸ'" in " ".join((guessed.out + guessed.err).split())
    settled = run(*command, tmp_path / name, "--encoding", "cp1250")
    assert (settled.code, "Western" in settled.out + settled.err) == (0, False)
    assert "Łódź" in settled.out or name == "trace.csv"


@pytest.mark.parametrize("name", ["klingon", "base64"])
def test_an_unknown_encoding(run, name):
    ran = run(*COMMANDS["calc"][0], "--encoding", name)
    assert (ran.code, "unknown encoding" in ran.err) == (2, True)
