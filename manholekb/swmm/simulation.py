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
from dataclasses import dataclass
from pathlib import Path

from manholekb.errors import InputError
from manholekb.extras import require
from manholekb.swmm.model import Model, Node
from manholekb.swmm.results import Results, read_results
from manholekb.swmm.source import Line, Source

#: For each section that can name a file to read: the place of a keyword, which the path follows
#: by so many places.
_READS = {
    "FILE": (0, b"USE", 2),
    "RAINGAGE": (4, b"FILE", 1),
    "TIMESERIES": (1, b"FILE", 1),
    "TEMPERATURE": (0, b"FILE", 1),
}
_LID_REPORT = 8
#: Progress is told no more often than this, in seconds.
_QUIET = 1.0


@dataclass(frozen=True)
class Simulation:
    """`depths` (m) are the greatest at any routing step, and `flooding` (m³) the totals lost or
    ponded. `continuity` is the error of the flow routing, in per cent."""

    results: Results
    depths: dict[Node, float]
    flooding: dict[Node, float]
    continuity: float


def simulate(
    model: Model, data: bytes | None = None, tell: Callable[[str], object] = lambda _: None
) -> Simulation:
    """Run a model, or `data`, an edited form of it. `tell` is told how far a long run has come."""
    require("swmm.toolkit", "swmm")
    source = model.source if data is None else Source(model.source.path, data)
    with tempfile.TemporaryDirectory(prefix="manholekb-") as name:
        folder = Path(name)
        (folder / "model.inp").write_bytes(_copy(source, folder))
        if failure := _run(folder, tell):
            raise InputError(f"{source.path}: SWMM cannot run it: {_why(source, folder, failure)}")
        totals = json.loads((folder / "totals.json").read_text("ascii"))
        results = read_results(folder / "model.out", model)
    size = model.length_unit.factor
    each = dict(zip(model.nodes.values(), totals["nodes"], strict=True))
    depths = {node: depth * size for node, (depth, _) in each.items()}
    flooding = {node: volume * size**3 for node, (_, volume) in each.items()}
    return Simulation(results, depths, flooding, totals["continuity"])


def _run(folder: Path, tell: Callable[[str], object]) -> bytes:
    """The last thing that was said, if the run fails."""
    script = [sys.executable, "-P", str(Path(__file__).with_name("child.py"))]
    told, said = time.monotonic(), b""
    with subprocess.Popen(
        script,
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as child:
        try:
            for line in filter(None, map(bytes.strip, child.stdout or ())):
                if not re.fullmatch(rb"[0-9]0%", line):
                    said = line
                elif time.monotonic() - told >= _QUIET:
                    told = time.monotonic()
                    tell(f"  {line.decode()} of the run is done")
        except BaseException:
            child.kill()
            child.wait()
            raise
    if not child.returncode:
        return b""
    return said or b"the engine stopped with code %d" % child.returncode


def relative_paths(source: Source) -> Iterator[tuple[Line, int]]:
    """Where the model names a file to read by a path from its own folder."""
    for section, (at, keyword, gap) in _READS.items():
        for line in source.lines(section):
            path = line.word(at + gap)
            if line.word(at).startswith(keyword) and not re.match(rb"[/\\]|.:|\*?$", path):
                yield line, at + gap


def _copy(source: Source, folder: Path) -> bytes:
    """It reports every node and link, and keeps the line numbers for the engine's errors.

    The files that it reads are copied to the folder, as a model cannot hold every path.
    """
    dropped = [
        *source.lines("REPORT"),
        *(line for line in source.lines("FILE") if not line.word(0).startswith(b"USE")),
        *(line for line in source.lines("OPTION") if line.word(0).startswith(b"TEMPDIR")),
    ]
    changes = dict.fromkeys(dropped, b"\n")
    for line in (line for line in source.lines("LID_USAGE") if line.word(_LID_REPORT)):
        changes[line] = source.with_tokens(line, {_LID_REPORT: b"*"})
    copies: dict[Path, bytes] = {}
    for line, at in relative_paths(source):
        typed = line.tokens[at].replace(b"\\", b"/")
        names = source.text(typed), typed.decode(sys.getfilesystemencoding(), "surrogateescape")
        for path in [x for name in names if os.path.isfile(x := source.path.parent / name)][:1]:
            if path not in copies:
                copies[path] = b"%d-%s" % (len(copies), re.sub(rb"[^\w.]", b"_", typed)[-60:])
                _bring(path, folder / copies[path].decode())
            changes[line] = source.with_tokens(line, {at: copies[path]})
    edited = source.edited({(line.start, line.end): new for line, new in changes.items()})
    return edited + b"\n[REPORT]\nNODES ALL\nLINKS ALL\n"


def _bring(path: Path, copy: Path) -> None:
    try:
        shutil.copyfile(path, copy)
    except OSError as error:
        cure = "close any program that holds it, or give --results from a run of your own"
        raise InputError(f"{path}: cannot copy it for the run: {error.strerror}; {cure}") from None


def _why(source: Source, folder: Path, failure: bytes) -> str:
    report = (folder / "model.rpt").read_bytes() if (folder / "model.rpt").exists() else b""
    said = re.findall(rb"ERROR [0-9]+:.*", report)[:3] or [failure]
    cause = "; ".join(source.text(text.strip(b" :.\r")) for text in said)
    for own in (folder.resolve(), folder):
        cause = cause.replace(f"{own}{os.sep}", "")
    return f"{cause}. Correct the model, or give --results from a run of your own"
