"""Time whole commands at two sizes, ten times apart. Prints Markdown. Needs Linux or macOS.

Run it with the dev extra installed: python tools/scaling.py
"""

import os
import random
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from networks import write_network

from manholekb.engine import builtin_folder, spec_files


def rows(count: int) -> list[str]:
    chance = random.Random(0)
    with open("rows.csv", "w", encoding="utf-8") as file:
        file.write("id,s [m],V_o [m/s]\n")
        for n in range(count):
            file.write(f"{n:07},{chance.uniform(1, 2):.3f},{chance.uniform(0.5, 2):.3f}\n")
    return ["batch", "zheng2017.Kf", "rows.csv", "-o", "out.csv"]


def manholes(count: int) -> list[str]:
    """Surcharged bends, each with its own feed and outfall. SWMM runs before the timing."""
    each = {
        "JUNCTIONS": "A{n} 10.1 5 1\nM{n} 10 5 1",
        "OUTFALLS": "O{n} 9.9 FIXED 11",
        "CONDUITS": "I{n} A{n} M{n} 20 0.013 0 0\nP{n} M{n} O{n} 20 0.013 0 0",
        "XSECTIONS": "I{n} CIRCULAR 0.3 0 0 0\nP{n} CIRCULAR 0.3 0 0 0",
        "DWF": "A{n} FLOW 60",
        "COORDINATES": "A{n} -20 {n}00\nM{n} 0 {n}00\nO{n} 14 {n}14",
    }
    text = (
        "[OPTIONS]\nFLOW_UNITS LPS\nFLOW_ROUTING DYNWAVE\nSTART_DATE 01/01/2020\n"
        "END_DATE 01/01/2020\nEND_TIME 00:05\nREPORT_STEP 00:01:00\nROUTING_STEP 2\n"
        "[REPORT]\nNODES ALL\nLINKS ALL\n"
    )
    for section, lines in each.items():
        text += f"[{section}]\n" + "".join(lines.format(n=n) + "\n" for n in range(count))
    Path("net.inp").write_text(text, "utf-8")
    run = "from swmm.toolkit import solver; solver.swmm_run('net.inp', 'net.rpt', 'net.out')"
    subprocess.run([sys.executable, "-c", run], check=True, capture_output=True)
    options = "--method hec22 --diameter 1.2m --benching half --results net.out -o new.inp"
    return ["swmm", "net.inp", *options.split()]


def network(count: int, chain: bool = False) -> list[str]:
    return ["network", str(write_network(Path(), count, chain)[0]), "-o", "out.csv"]


def copies(count: int) -> list[str]:
    """The spec of every published source, under so many new names."""
    sources = [path for path in builtin_folder().iterdir() if re.search(r"\d", path.name)]
    names = re.compile(rf"\b({'|'.join(path.stem for path in sources)})")
    for copy in range(count):
        for file in (file for path in sources for file in spec_files(path)):
            target = Path("pack", str(copy), file.relative_to(builtin_folder()))
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_text(names.sub(rf"c{copy}\1", file.read_text("utf-8")), "utf-8")
    return ["check", "pack"]


def measure(prepare: Callable[[int], list[str]], size: int) -> tuple[float, float]:
    """Seconds and peak megabytes of the second run, so that the cache is warm."""
    command = [sys.executable, "-m", "manholekb", *prepare(size)]
    first = subprocess.run(command, capture_output=True)
    assert first.returncode < 2 and b"Traceback" not in first.stderr, first.stderr
    start = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    peak = os.wait4(child.pid, 0)[2].ru_maxrss
    return time.perf_counter() - start, peak / (1e6 if sys.platform == "darwin" else 1e3)


def main() -> None:
    print("| Command | Size | Time | At 10 times the size | Ratio | Peak memory |")
    print("|---|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ["MANHOLEKB_CACHE"] = folder
        for name, prepare, size, noun in (
            ("batch", rows, 100_000, "rows"),
            ("swmm", manholes, 1000, "manholes"),
            ("network", network, 10_000, "pipes in a tree"),
            ("network", partial(network, chain=True), 5000, "pipes in one chain"),
            ("check", copies, 1, "copy of the specs"),
        ):
            (small, _), (large, peak) = measure(prepare, size), measure(prepare, 10 * size)
            times = f"{small:.1f} s | {large:.1f} s | {large / small:.1f}"
            print(f"| `{name}` | {size:,} {noun} | {times} | {peak:.0f} MB |", flush=True)


if __name__ == "__main__":
    main()
