"""Run the tests from a checkout. Arguments go to pytest: python tools/test.py -k units

With --thorough, the long tests run too. With --no-skips, a test fails if it lacks a program that it
needs. With --lowest, they run on the lowest versions that pyproject.toml allows, which needs
Python 3.11.
"""

import subprocess
import sys

from environment import ROOT, python_with

if __name__ == "__main__":
    arguments = [argument for argument in sys.argv[1:] if argument != "--lowest"]
    python = python_with("dev", lowest="--lowest" in sys.argv)
    command = [python, "-m", "pytest", "-q", "-n", "auto", "--dist", "worksteal", *arguments]
    sys.exit(subprocess.call(command, cwd=ROOT))
