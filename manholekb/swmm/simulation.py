"""Running a model in the SWMM engine, on a temporary copy that writes none of the user's files."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from manholekb.errors import InputError
from manholekb.extras import require
from manholekb.swmm.model import SwmmModel, SwmmNode
from manholekb.swmm.results import A_TRACE, Extremes, LinkFlow, ReportedResults, read_results
from manholekb.swmm.source import InpFile, InpLine

#: For each section that can name a file to read: a keyword, its place, and the place of the path.
_FILES_READ = {
    "FILE": (b"USE", 0, 2),
    "RAINGAGE": (b"FILE", 4, 5),
    "TIMESERIES": (b"FILE", 1, 2),
    "TEMPERATURE": (b"FILE", 0, 1),
}
#: A path that starts at a root or a drive, or is blank, or is the * that stands for no file.
_NOT_RELATIVE = re.compile(rb"[/\\]|.:|\*?$")
#: The place, in a row of [LID_USAGE], of a file that SWMM would write.
_LID_REPORT = 8
#: Progress is told no more often than this, in seconds.
_QUIET = 1.0

Teller = Callable[[str], object]


@dataclass(frozen=True)
class Simulation:
    """A run that was made here, which gives more than its results file does."""

    results: ReportedResults
    #: These are of every routing step, and not only of the reporting times.
    extremes: Extremes
    #: The error in the continuity of the flow routing, in per cent.
    continuity: float
    #: The nodes that flood in the first minutes of the run, and never after.
    start_up_floods: list[SwmmNode] = field(default_factory=list)


def simulate(
    model: SwmmModel, data: bytes | None = None, tell: Teller = lambda _: None
) -> Simulation:
    """Run a model, or `data`, an edited form of it. `tell` is told how far a long run has come."""
    require("swmm.toolkit", "swmm")
    _require_routing(model)
    source = model.source if data is None else InpFile(model.source.path, data)
    with tempfile.TemporaryDirectory(prefix="manholekb-") as name:
        folder = Path(name)
        (folder / "model.inp").write_bytes(_copy_for_run(source, folder))
        if last_words := _run_engine(folder, model.rules.start_up, tell):
            cause = _cause_of_failure(source, folder, last_words)
            cure = "Correct the model, or give --results from a run of your own"
            raise InputError(f"{source.path}: SWMM cannot run it: {cause}. {cure}")
        totals = json.loads((folder / "totals.json").read_text("ascii"))
        results = read_results(folder / "model.out", model)
    start_up_floods = [
        node
        for node, total in zip(model.nodes.values(), totals["nodes"], strict=True)
        if 0 < total["time_flooded"] == total["time_flooded_in_start_up"]
    ]
    return Simulation(results, _extremes(model, totals), totals["continuity"], start_up_floods)


def _require_routing(model: SwmmModel) -> None:
    for option, value in {"IGNORE_ROUTING": "YES", "FLOW_ROUTING": "NONE"}.items():
        if model.option(option).startswith(value):
            message = "with this option SWMM finds no flow in any pipe; remove it"
            raise model.source.fault(model.option_lines[option.encode()], message)


def _extremes(model: SwmmModel, totals: dict[str, Any]) -> Extremes:
    """The totals that child.py saves, by node and link and in SI."""
    metres, flow_unit, extremes = model.length_unit.factor, model.flow_unit.factor, Extremes()
    for node, total in zip(model.nodes.values(), totals["nodes"], strict=True):
        extremes.depths[node] = total["depth"] * metres
        extremes.laterals[node] = total["lateral"] * flow_unit
        least = A_TRACE if total["time_flooded"] else 0.0
        extremes.flooding[node] = max(total["flooding"] * metres**3, least)
    for link, carried in zip(model.links.values(), totals["links"], strict=True):
        extremes.flows[link] = LinkFlow(*(value * flow_unit for value in carried))
    return extremes


def _run_engine(folder: Path, start_up: float, tell: Teller) -> bytes:
    """Run child.py in a folder. If it fails, return the last thing that it said."""
    # -P keeps this package's own modules from shadowing any that the script imports.
    command = [sys.executable, "-P", str(Path(__file__).with_name("child.py")), str(start_up)]
    told_at, last_words = time.monotonic(), b""
    with subprocess.Popen(
        command,
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as child:
        try:
            for line in filter(None, map(bytes.strip, child.stdout or ())):
                if not re.fullmatch(rb"[0-9]0%", line):
                    last_words = line
                elif time.monotonic() - told_at >= _QUIET:
                    told_at = time.monotonic()
                    tell(f"  {line.decode()} of the run is done")
        except BaseException:
            child.kill()
            child.wait()
            raise
    if not child.returncode:
        return b""
    return last_words or b"the engine stopped with code %d" % child.returncode


def relative_paths(source: InpFile) -> Iterator[tuple[InpLine, int]]:
    """Each line and place at which a model names a file to read by a path from its own folder."""
    for section, (keyword, keyword_place, path_place) in _FILES_READ.items():
        for line in source.lines(section):
            names_a_file = line.word(keyword_place).startswith(keyword)
            if names_a_file and not _NOT_RELATIVE.match(line.word(path_place)):
                yield line, path_place


def _copy_for_run(source: InpFile, folder: Path) -> bytes:
    """The model as it is run: it reports every node and link, and saves no file of its own.

    It keeps its line numbers, for the engine's errors. The files that it reads are copied to the
    folder under plain names, as a model cannot hold every path.
    """
    dropped = [
        *source.lines("REPORT"),
        *(line for line in source.lines("FILE") if not line.word(0).startswith(b"USE")),
        *(line for line in source.lines("OPTION") if line.word(0).startswith(b"TEMPDIR")),
    ]
    new_lines = dict.fromkeys(dropped, b"\n")
    for line in source.lines("LID_USAGE"):
        if line.word(_LID_REPORT):
            new_lines[line] = source.with_tokens(line, {_LID_REPORT: b"*"})
    copy_names: dict[Path, bytes] = {}
    for line, place in relative_paths(source):
        # A file that is missing is left for the engine to name.
        if path := source.data_file(line, place):
            if path not in copy_names:
                plain = re.sub(rb"[^\w.]", b"_", line.tokens[place])[-60:]
                copy_names[path] = b"%d-%s" % (len(copy_names), plain)
                _copy_file(path, folder / copy_names[path].decode())
            new_lines[line] = source.with_tokens(line, {place: copy_names[path]})
    edited = source.edited({(line.start, line.end): new for line, new in new_lines.items()})
    return edited + b"\n[REPORT]\nNODES ALL\nLINKS ALL\n"


def _copy_file(path: Path, copy: Path) -> None:
    try:
        shutil.copyfile(path, copy)
    except OSError as error:
        cure = "close any program that holds it, or give --results from a run of your own"
        raise InputError(f"{path}: cannot copy it for the run: {error.strerror}; {cure}") from None


def _cause_of_failure(source: InpFile, folder: Path, last_words: bytes) -> str:
    """The first errors in the engine's report, to be quoted without the temporary folder."""
    report = (folder / "model.rpt").read_bytes() if (folder / "model.rpt").exists() else b""
    errors = re.findall(rb"ERROR [0-9]+:.*", report)[:3] or [last_words]
    cause = "; ".join(source.text(error.strip(b" :.\r")) for error in errors)
    for spelling in (folder.resolve(), folder):
        cause = cause.replace(f"{spelling}{os.sep}", "")
    return cause
