"""Time manholekb beside its peers, interleaved in one run. Prints Markdown.

Run it with the dev extra installed: python tools/benchmark.py
For a part of it: python tools/benchmark.py start_up networks --only "15 pipes" --rounds 3
"""

import argparse
import gc
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import by_hand
import numpy as np
import openpyxl
import pint
from networks import PEER, write_network

import manholekb
import manholekb.manhole

ROUNDS = 15
EVAL = ("eval", "zheng2017.Kf", "s=1.5m", "V_o=1.2m/s")
MANHOLE = Path(__file__).resolve().parents[1] / "docs" / "examples" / "mh-12.yaml"
fluids: Any = import_module("fluids")
import_module("fluids.units")
import_module("fluids.vectorized")
Call = Callable[..., Any]


@dataclass(frozen=True)
class Case:
    """`peers` are each a name, a call, and the most that our time over theirs may be."""

    title: str
    calls: int
    ours: Call
    peers: list[tuple[str, Call, float | None]]


def formulas() -> Iterator[Case]:
    kb, random = manholekb.load(), np.random.default_rng(0)
    quantity = pint.get_application_registry().Quantity  # type: ignore[no-untyped-call]
    loss, plain, with_units = (
        kb["hydraulics.head_loss"],
        fluids.head_from_K,
        fluids.units.head_from_K,
    )
    K, V, g, theirs = (
        0.5,
        quantity(2.0, "m/s"),
        quantity(9.81, "m/s^2"),
        2.0 * fluids.units.u("m/s"),
    )
    yield Case(
        "`head_loss`, pint quantities in and out",
        2000,
        lambda: loss(K=K, V=V).value,
        [
            ("`fluids.units`", lambda: with_units(K, theirs), 1 / 2),
            ("plain pint", lambda: K * V**2 / (2 * g), None),
        ],
    )
    bound = loss.bind(K="1", V="m/s")
    yield Case(
        "`head_loss` bound, floats",
        100_000,
        lambda: bound(0.5, 2.0),
        [("plain `fluids`", lambda: plain(0.5, 2.0), 5)],
    )

    s, V_o, h_o, h_p = random.uniform([1, 0.5, 0.1, 0.1], [2, 1.2, 0.2, 0.3], (10**6, 4)).T.copy()
    Kc = kb["zheng2017.Kc"].bind(s="m", V_o="m/s", h_o="m", h_p="m")

    def unchecked() -> Any:
        return 2 * (np.sqrt(9.81 * (s + h_o - h_p)) / V_o) ** 2 + 1.36

    np.testing.assert_allclose(Kc(s, V_o, h_o, h_p), unchecked(), rtol=1e-12)
    yield Case(
        "`Kc` bound, 10⁶ rows",
        1,
        lambda: Kc(s, V_o, h_o, h_p),
        [("unchecked numpy", unchecked, 1.5)],
    )

    Re, rough = 10 ** random.uniform([4, -6], [8, -2], (10**5, 2)).T.copy()
    friction = kb["hydraulics.friction_factor"]

    def colebrook() -> Any:
        with np.errstate(all="ignore"):
            return fluids.vectorized.Colebrook(Re, rough)

    np.testing.assert_allclose(
        friction(Re=Re, relative_roughness=rough).to(), colebrook(), rtol=1e-10
    )
    yield Case(
        "`friction_factor`, 10⁵ rows",
        1,
        lambda: friction(Re=Re, relative_roughness=rough).value,
        [("`fluids.vectorized`", colebrook, 1 / 25)],
    )

    depth = kb["hydraulics.normal_depth"].bind(Q="m^3/s", D="m", slope="1", n="1")
    np.testing.assert_allclose(
        depth(0.06, 0.45, 0.004, 0.013), by_hand.normal_depth(0.06, 0.45, 0.004, 0.013), rtol=1e-10
    )
    yield Case(
        "`normal_depth` bound, one value",
        5000,
        lambda: depth(0.06, 0.45, 0.004, 0.013),
        [("scipy's `brentq` by hand", lambda: by_hand.normal_depth(0.06, 0.45, 0.004, 0.013), 1)],
    )

    table = kb["archer1978.K"].bind(shape="circular", deflection="deg")
    turns, values = np.array([0.0, 30, 60]), np.array([0.15, 0.5, 0.95])
    np.testing.assert_allclose(table(45.0), np.interp(45.0, turns, values), rtol=1e-12)
    yield Case(
        "`archer1978.K` bound, one value",
        50_000,
        lambda: table(45.0),
        [("`np.interp`", lambda: np.interp(45.0, turns, values), 1)],
    )


def methods() -> Iterator[Case]:
    """HEC-22 for three inflow pipes. Every size, flow, angle and level is an argument."""
    pipe = {"diameter": "m", "flow": "m^3/s", "deflection": "rad", "drop": "m"}
    hec22 = manholekb.manhole.bind(
        "hec22", benching="half", water_depth="m", outlet_diameter="m", inflows=[pipe] * 3
    )
    for title, drop, most in (("", 0.3, 5), (", one of them part full", 1.1, None)):
        pipes = [(0.45, 0.15, 0.1, 0.0), (0.3, 0.06, 1.5, 0.15), (0.3, 0.04, -0.8, drop)]
        flat = [1.2, 0.6, *(x for one in pipes for x in one)]
        np.testing.assert_allclose(hec22(*flat).K, by_hand.hec22(1.2, 0.6, pipes), rtol=1e-9)
        yield Case(
            f"`hec22`, one manhole with three inflows{title}",
            5000,
            partial(hec22, *flat),
            [("plain Python by hand", partial(by_hand.hec22, 1.2, 0.6, pipes), most)],
        )

    random, rows = np.random.default_rng(0), 10**5
    outlet = [random.uniform(1, 2, rows), random.uniform(0.5, 0.9, rows)]
    spans = ((0.225, 0.45), (0.02, 0.12), (-1.5, 1.5), (0, 0.5))
    fields = [random.uniform(low, high, (3, rows)) for low, high in spans]
    columns = [*outlet, *(field[n] for n in range(3) for field in fields)]
    np.testing.assert_allclose(hec22(*columns).K, by_hand.hec22_rows(*outlet, *fields), rtol=1e-9)
    yield Case(
        "`hec22`, 10⁵ manholes with three inflows",
        1,
        partial(hec22, *columns),
        [("numpy by hand", partial(by_hand.hec22_rows, *outlet, *fields), 2)],
    )


def process(*arguments: object, codes: Container[int] = (0,)) -> Call:
    """A run of Python, which must exit with one of these codes. It takes environment variables."""

    def run(**variables: str) -> None:
        line = [sys.executable, *map(str, arguments)]
        done = subprocess.run(line, capture_output=True, env=os.environ | variables)
        assert done.returncode in codes and b"Traceback" not in done.stderr, done.stderr

    return run


def command(name: str, *arguments: object) -> Call:
    """A run of manholekb. A network may fail its checks, which takes no less time."""
    return process("-m", "manholekb", name, *arguments, codes=(0, 1) if name == "network" else (0,))


def with_empty_cache(run: Call) -> None:
    with tempfile.TemporaryDirectory() as cache:
        run(MANHOLEKB_CACHE=cache)


def commands() -> Iterator[Case]:
    random = np.random.default_rng(0)
    yield Case(
        "`manholekb eval`, whole process, second run",
        1,
        command(*EVAL),
        [("`import fluids.units`", process("-c", "import fluids.units"), 1)],
    )

    with tempfile.TemporaryDirectory() as folder:
        book, given, out = openpyxl.Workbook(), f"{folder}/in.xlsx", f"{folder}/out.xlsx"
        book.active.append(["Pipe", "Q [L/s]", "D [mm]", "slope", "n"])
        for n, (Q, slope) in enumerate(random.uniform([5, 0.004], [90, 0.02], (10**4, 2)).tolist()):
            book.active.append([f"P{n}", round(Q, 1), 450, round(slope, 4), 0.013])
            book.active.cell(n + 2, 4).number_format = "0.00%"
        book.save(given)
        copy = "import openpyxl, sys; openpyxl.load_workbook(sys.argv[1]).save(sys.argv[2])"
        yield Case(
            "`batch`, 10⁴ rows from xlsx to xlsx, whole process",
            1,
            command("batch", "hydraulics.normal_depth", given, "-o", out),
            [("openpyxl, only loading and saving it", process("-c", copy, given, out), None)],
        )


def network_run(folder: str, count: int, *flags: str, **form: bool) -> tuple[Call, Call]:
    """Our run of a new network from CSV to CSV, and the peer's. `form` is for `write_network`."""
    place = Path(tempfile.mkdtemp(dir=folder))
    ours, theirs = write_network(place, count, **form)
    out = place / "out.csv"
    return command("network", ours, "-o", out, *flags), process("-c", PEER, theirs, out)


def start_up() -> Iterator[Case]:
    """Small jobs, whose time is mostly that of starting."""
    one_formula = ("`eval` of one formula", command(*EVAL), 2)
    compare = command("compare", MANHOLE)
    yield Case("`compare` of one manhole, whole process, second run", 1, compare, [one_formula])
    with tempfile.TemporaryDirectory() as folder:
        small, _ = network_run(folder, 15)
        yield Case("`network`, 15 pipes, whole process, second run", 1, small, [one_formula])
        for title, run in (("`compare` of one manhole", compare), ("`network`, 15 pipes", small)):
            first = partial(with_empty_cache, run)
            yield Case(f"{title}, first run, empty cache", 1, first, [("second run", run, None)])


def networks() -> Iterator[Case]:
    """What other sections and the envelope add to the time of a network."""
    with tempfile.TemporaryDirectory() as folder:
        for count in (300, 30_000):
            circular, _ = network_run(folder, count)
            mixed, _ = network_run(folder, count, mixed=True)
            title = f"`network`, {count:,} pipes, a tenth of them not circular, whole process"
            yield Case(title, 1, mixed, [("all circular", circular, 1.5)])
        plain, _ = network_run(folder, 300)
        envelope, _ = network_run(folder, 300, "--envelope")
        title = "`network --envelope`, 300 pipes, whole process"
        yield Case(title, 1, envelope, [("without it", plain, 2.5)])


def stormsewer() -> Iterator[Case]:
    """The peer is under the GPL, so it is no dependency. It is timed where it is installed."""
    if not find_spec("stormsewer"):
        print("To time networks against stormsewer, run: pip install stormsewer", file=sys.stderr)
        return
    peer = f"stormsewer {version('stormsewer')}"
    for shape, count, most in (("tree", 1000, None), ("tree", 10**4, 0.5), ("chain", 10**4, 0.5)):
        with tempfile.TemporaryDirectory() as folder:
            ours, theirs = network_run(folder, count, chain=shape == "chain")
            title = f"`network`, a {shape} of {count:,} pipes from CSV to CSV, whole process"
            yield Case(title, 1, ours, [(peer, theirs, most)])


GROUPS = {
    group.__name__: group for group in (formulas, methods, commands, start_up, networks, stormsewer)
}


def best_times(calls: list[Call], repeats: int, rounds: int) -> list[float]:
    """The least time of each call over the rounds, less that of the loop and its wrapper."""
    timed: list[Call] = [*calls, lambda: None]
    best = [np.inf] * len(timed)
    for _ in range(rounds + 1):
        for n, call in enumerate(timed):
            gc.collect()
            start = time.perf_counter()
            for _ in range(repeats):
                call()
            best[n] = min(best[n], (time.perf_counter() - start) / repeats)
    return [seconds - best[-1] for seconds in best[:-1]]


def shown(seconds: float) -> str:
    unit, size = ("µs", 1e-6) if seconds < 1e-3 else ("ms", 1e-3) if seconds < 1 else ("s", 1)
    return f"{seconds / size:.3g} {unit}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=f"of {', '.join(GROUPS)}")
    parser.add_argument("--only", default="", metavar="TEXT", help="cases with this in their title")
    parser.add_argument("--rounds", type=int, default=ROUNDS, help="after one to warm up")
    asked = parser.parse_args()
    if unknown := [name for name in asked.groups if name not in GROUPS]:
        parser.error(f"unknown group '{unknown[0]}'; choose from {', '.join(GROUPS)}")
    if asked.rounds < 1:
        parser.error("--rounds takes 1 or more")
    # An installed package has its bytecode, so no process here is to be timed compiling it.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "pint", "fluids"))
    print(f"Python {sys.version.split()[0]}, {libraries}\n")
    print("| Case | Time | Peer | Its time | Ratio | Target |\n|---|--:|---|--:|--:|---|")
    cases = (case for name in asked.groups or GROUPS for case in GROUPS[name]())
    for case in (case for case in cases if asked.only in case.title):
        calls = [case.ours, *(peer[1] for peer in case.peers)]
        ours, *others = best_times(calls, case.calls, asked.rounds)
        for (name, _, most), theirs in zip(case.peers, others, strict=True):
            met = f"≤ {most:g}: {'met' if ours <= most * theirs else 'MISSED'}" if most else ""
            times = f"{shown(ours)} | {name} | {shown(theirs)} | {ours / theirs:.3g}"
            print(f"| {case.title} | {times} | {met} |", flush=True)


if __name__ == "__main__":
    main()
