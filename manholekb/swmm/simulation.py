"""Running a model in the SWMM engine, on a temporary copy that writes none of the user's files."""

import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from manholekb.errors import InputError
from manholekb.extras import require
from manholekb.swmm.model import Model, Node
from manholekb.swmm.results import Peak, read_peaks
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


@dataclass(frozen=True)
class Simulation:
    """`depths` (m) are the greatest at any routing step, and `flooding` (m³) the totals lost or
    ponded. `continuity` is the error of the flow routing, in per cent."""

    peaks: dict[Node, Peak]
    depths: dict[Node, float]
    flooding: dict[Node, float]
    continuity: float


def simulate(model: Model, nodes: Sequence[Node] = (), data: bytes | None = None) -> Simulation:
    """Run a model, or `data`, an edited form of it. `nodes` are those whose peaks are wanted."""
    require("swmm.toolkit", "swmm")
    source = model.source if data is None else Source(model.source.path, data)
    with tempfile.TemporaryDirectory(prefix="manholekb-") as name:
        folder = Path(name)
        (folder / "model.inp").write_bytes(_copy(source))
        script = [sys.executable, "-P", str(Path(__file__).with_name("child.py"))]
        ran = subprocess.run(script, cwd=folder, capture_output=True, stdin=subprocess.DEVNULL)
        if ran.returncode:
            raise InputError(f"{source.path}: SWMM cannot run it: {_why(source, folder, ran)}")
        totals = json.loads((folder / "totals.json").read_text("ascii"))
        peaks = read_peaks(folder / "model.out", model, nodes)
    size = model.length_unit.factor
    each = dict(zip(model.nodes.values(), totals["nodes"], strict=True))
    depths = {node: depth * size for node, (depth, _) in each.items()}
    flooding = {node: volume * size**3 for node, (_, volume) in each.items()}
    return Simulation(peaks, depths, flooding, totals["continuity"])


def relative_paths(source: Source) -> Iterator[tuple[Line, int]]:
    """Where the model names a file to read by a path from its own folder."""
    for section, (at, keyword, gap) in _READS.items():
        for line in source.lines(section):
            path = line.word(at + gap)
            if line.word(at).startswith(keyword) and not re.match(rb"[/\\]|.:|\*?$", path):
                yield line, at + gap


def _copy(source: Source) -> bytes:
    """It reports every node and link, and keeps the line numbers for the engine's errors."""
    dropped = [
        *source.lines("REPORT"),
        *(line for line in source.lines("FILE") if not line.word(0).startswith(b"USE")),
        *(line for line in source.lines("OPTION") if line.word(0).startswith(b"TEMPDIR")),
    ]
    changes = dict.fromkeys(dropped, b"\n")
    for line in (line for line in source.lines("LID_USAGE") if line.word(_LID_REPORT)):
        changes[line] = source.with_token(line, _LID_REPORT, b"*")
    folder = os.fsencode(source.path.resolve().parent)
    for line, at in relative_paths(source):
        path = os.path.join(folder, line.tokens[at].replace(b"\\", b"/"))
        changes[line] = source.with_token(line, at, b'"%s"' % path)
    edited = source.edited({(line.start, line.end): new for line, new in changes.items()})
    return edited + b"\n[REPORT]\nNODES ALL\nLINKS ALL\n"


def _why(source: Source, folder: Path, ran: "subprocess.CompletedProcess[bytes]") -> str:
    report = (folder / "model.rpt").read_bytes() if (folder / "model.rpt").exists() else b""
    said = re.findall(rb"ERROR [0-9]+:.*", report) or ran.stderr.strip().splitlines()[-1:]
    errors = [source.text(text.strip(b" :.\r")) for text in said[:3]]
    cause = "; ".join(errors) or f"the engine stopped with code {ran.returncode}"
    return f"{cause}. Correct the model, or give --results from a run of your own"
