"""The private virtual environments that run.py and test.py set up. Needs only Python itself."""

import hashlib
import os
import re
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def lowest_versions() -> list[str]:
    """Each requirement that has a lower bound, pinned to it."""
    needs = (ROOT / "pyproject.toml").read_text("utf-8").partition("[project]")[2]
    return sorted({f"{n}=={v}" for n, v in re.findall(r'"([\w-]+)>=([\d.]+)"', needs)})


def link_by_relative_path(environment: Path, checkout: Path) -> None:
    """Make an environment find its checkout, whatever letters are in the names of their folders.

    An editable install writes the checkout's path into a .pth file as UTF-8, but Python 3.11 reads
    that file in the locale's encoding, such as cp1252. It then misses the checkout, or cannot even
    start. The way up from site-packages is only dots and slashes, which every encoding reads
    alike, and it serves every child process too.
    """
    for packages in ("Lib/site-packages", "lib/*/site-packages"):
        for link in environment.glob(f"{packages}/*manholekb*.pth"):
            if not link.read_bytes().isascii():
                link.write_text(os.path.relpath(checkout, link.parent) + "\n", "ascii")


def python_with(extra: str, lowest: bool = False) -> str:
    """The interpreter of an environment that holds this checkout and one of its extras."""
    if sys.hexversion < 0x030B0000:
        sys.exit("manholekb needs Python 3.11 or later; run this with a newer one")
    name, pins = (f"{extra}-lowest", lowest_versions()) if lowest else (extra, [])
    folder = ROOT / f".venv-{name}-{sys.version_info.major}.{sys.version_info.minor}"
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    stamp = folder / "installed"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    if not (python.exists() and stamp.exists() and stamp.read_text() == wanted):
        print(f"Setting up {folder.name}; this happens once.", file=sys.stderr)
        install = ["-m", "pip", "install", "-q", "--disable-pip-version-check", "-e"]
        try:
            venv.create(folder, with_pip=True, clear=True)
            subprocess.run([python, *install, f".[{extra}]", *pins], cwd=ROOT, stdout=2, check=True)
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(f"{error}\nSet-up failed; check the network and that Python has venv and pip.")
        stamp.write_text(wanted)
    link_by_relative_path(folder, ROOT)
    return str(python)
