"""The README's two commands work in a fresh clone, on a machine with Python and nothing else."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


@pytest.mark.thorough
@pytest.mark.skipif(not (ROOT / ".git").exists() or not shutil.which("git"), reason="needs git")
def test_the_readme_s_two_commands(tmp_path):
    """They install from the package index. Of the tests, a few that want a browser are run."""
    clone = tmp_path / "a fresh clone"
    subprocess.run(["git", "clone", "-q", ROOT, clone], check=True)
    lines = re.findall(r"^python (tools/.*)", (clone / "README.md").read_text("utf-8"), re.M)
    first, second = map(shlex.split, lines)
    python = Path(sys.executable).resolve()
    kept = {
        k: v for k, v in os.environ.items() if not k.startswith(("PYTEST", "PYTHON", "VIRTUAL"))
    }
    bare = kept | {"PATH": str(python.parent), "MANHOLEKB_CACHE": str(tmp_path / "cache")}
    bare["PLAYWRIGHT_BROWSERS_PATH"] = str(tmp_path / "no browsers")

    def printed(*command):
        ran = subprocess.run(
            [python, *command], cwd=clone, env=bare, capture_output=True, text=True
        )
        assert ran.returncode == 0, ran.stdout + ran.stderr
        return ran.stdout

    printed(*first)
    assert "The freeboard is" in (clone / first[-1]).read_text("utf-8")
    few = "tests/units", "tests/report/render", "tests/engine/test_script.py"
    assert re.search(r"\d+ passed", printed(*second, *few))
