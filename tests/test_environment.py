"""The environment that tools/run.py and tools/test.py set up finds its checkout in any folder."""

import os
import runpy
import subprocess
import sysconfig
import venv
from pathlib import Path

import pytest

ENVIRONMENT = runpy.run_path(str(Path(__file__).parent.parent / "tools/environment.py"))


@pytest.mark.parametrize("name", ["Projet d'été", "Łódź 排水"])
def test_a_checkout_whose_name_the_locale_would_misread(tmp_path, name):
    """As on Windows, names of files are Unicode here, but the locale's encoding is not UTF-8."""
    checkout = tmp_path / name
    folder = checkout / ".venv"
    venv.create(folder, symlinks=os.name != "nt")
    (checkout / "in_the_checkout.py").write_text("print('imported')")
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": str(folder)}))
    (packages / "_editable_impl_manholekb.pth").write_text(str(checkout), "utf-8")

    ENVIRONMENT["link_by_relative_path"](folder, checkout)

    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    settings = {key: value for key, value in os.environ.items() if not key.startswith("PYTHON")}
    settings |= {"LC_ALL": "C", "PYTHONUTF8": "1"}
    printed = subprocess.check_output([python, "-P", "-m", "in_the_checkout"], env=settings)
    assert printed.strip() == b"imported"
