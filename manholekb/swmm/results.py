"""Reading a SWMM 5 results file for the way that each pipe runs, and its peak flow.

The format is read here because the toolkit's reader ends the process on a damaged file.
"""

import os
import struct
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

import numpy as np

from manholekb.engine import Array
from manholekb.errors import InputError
from manholekb.swmm.model import FLOW_UNITS, Link, Model, Node

_MAGIC = 516114522
_DAY_ZERO = datetime(1899, 12, 30)
_CHUNK_BYTES = 2**25
#: The places of the variables in the record of a node, and in that of a link.
_NODE_DEPTH, _LATERAL_INFLOW = 0, 3
_FLOW = 0


class Peak(NamedTuple):
    """The reporting time at which a closed pipe carries most, in the way that it mostly runs.

    `volume` is the sum of all its flows. If this is the last time, `earlier` is the flow a tenth of
    the run before. The `node` that it runs from has `depth` and `lateral`, and `inflows` by each of
    its other links. `tail` is the level at the node downstream.
    """

    day: float
    node: Node
    outflow: float
    volume: float
    earlier: float
    depth: float
    tail: float
    lateral: float
    inflows: dict[Link, float]

    @property
    def time(self) -> datetime:
        return _DAY_ZERO + timedelta(seconds=round(self.day * 86400))


@dataclass(frozen=True)
class Results:
    """In SI. `peaks` lacks a pipe unless the file has it, both its nodes and the links beside it.

    `highest` is the greatest depth that was reported at each node.
    """

    peaks: dict[Link, Peak]
    highest: dict[Node, float]


class _File:
    """`nodes` and `links` map each id to the first of its columns in the record of a period."""

    def __init__(self, file: BinaryIO) -> None:
        self.file, self.size = file, os.fstat(file.fileno()).st_size
        first, _, units, *counts, _ = self.take("7i")
        file.seek(self.size - 24)
        ids_at, inputs_at, self.start, self.periods, error, last = self.take("6i")
        if (first, last) != (_MAGIC, _MAGIC) or error or self.periods < 1 or min(counts) < 0:
            raise ValueError
        self.flow_units = FLOW_UNITS[units]
        file.seek(ids_at)
        ids = [[self.take(f"{self.count()}s")[0].upper() for _ in range(n)] for n in counts]
        file.seek(inputs_at)
        inputs = []
        for named in ids:
            self.take(f"{(width := self.count())}i")
            values = self.take(f"{width * len(named)}f")
            inputs.append({id: values[n * width : (n + 1) * width] for n, id in enumerate(named)})
        #: Each node's invert; and each link's two offsets above its nodes, height and length.
        self.node_sizes = {id: values[1:2] for id, values in inputs[1].items()}
        self.link_sizes = {id: values[1:5] for id, values in inputs[2].items()}
        columns, self.width = [], 0
        for named in (*ids, [b"system"]):
            self.take(f"{(width := self.count())}i")
            columns.append({id: self.width + n * width for n, id in enumerate(named)})
            self.width += width * len(named)
        _, self.nodes, self.links, _ = columns
        if self.start + self.periods * (8 + 4 * self.width) + 24 != self.size:
            raise ValueError

    def take(self, layout: str) -> tuple[Any, ...]:
        size = min(struct.calcsize(f"<{layout}"), self.size)
        return struct.unpack(f"<{layout}", self.file.read(size))

    def count(self) -> int:
        return int(self.take("I")[0])

    def records(self, first: int, count: int = 1) -> Array:
        record = np.dtype([("day", "<f8"), ("values", "<f4", (self.width,))])
        self.file.seek(self.start + first * record.itemsize)
        return np.frombuffer(self.file.read(count * record.itemsize), record)

    def chunks(self) -> Iterator[tuple[int, Array]]:
        """The values of some periods at a time, with the number of the first."""
        size = max(1, _CHUNK_BYTES // (8 + 4 * self.width))
        for done in range(0, self.periods, size):
            yield done, self.records(done, min(size, self.periods - done))["values"]


def read_results(path: str | Path, model: Model) -> Results:
    try:
        with open(path, "rb") as file, np.errstate(all="ignore"):
            results = _File(file)
            if mismatch := _mismatch(results, model):
                raise InputError(f"{path}: {mismatch}, or leave out --results")
            return _results(results, model)
    except InputError:
        raise
    except (ValueError, IndexError, OverflowError, struct.error, OSError) as error:
        if isinstance(error, OSError) and error.filename:
            raise InputError(f"{path}: cannot read it: {error.strerror}; check the path") from None
        message = "not the results of a finished SWMM 5 run; run the model again"
        raise InputError(f"{path}: {message}, and give its .out file") from None


def _mismatch(results: _File, model: Model) -> str:
    if not (results.nodes and results.links):
        return "it lacks nodes or links; put NODES ALL and LINKS ALL under [REPORT] and run again"
    if results.flow_units != model.flow_units:
        return f"it is in {results.flow_units} and the model in {model.flow_units}; run again"
    nodes = {id: {"invert": node.invert} for id, node in model.nodes.items()}
    links = {id: _sizes(link) for id, link in model.links.items()}
    source, metres = model.source, model.length_unit.factor
    for saved, own in ((results.node_sizes, nodes), (results.link_sizes, links)):
        for id, values in saved.items():
            if id not in own:
                return f"'{source.text(id)}' is not in {source.path}; run again"
            for (what, size), value in zip(own[id].items(), values, strict=False):
                if abs(value * metres - size) > 0.002 + 1e-6 * abs(size):
                    return (
                        f"the {what} of '{source.text(id)}' is not as in {source.path}; run again"
                    )
    return ""


def _sizes(link: Link) -> dict[str, float]:
    """In the order of a results file. SWMM alters those of some other shapes."""
    if not link.section or link.section.shape != "circular":
        return {}
    return {
        "inlet offset": link.inverts[0] - link.start.invert,
        "outlet offset": link.inverts[1] - link.end.invert,
        "diameter": link.height,
        "length": link.length,
    }


def _results(file: _File, model: Model) -> Results:
    """One pass finds when each pipe peaks. Those periods alone are then read again."""
    nodes = {model.nodes[id]: column for id, column in file.nodes.items()}
    links = {model.links[id]: column + _FLOW for id, column in file.links.items()}
    pipes = [one for one in links if one.section and one.start in nodes and one.end in nodes]
    columns, depths = [links[one] for one in pipes], np.array([*nodes.values()]) + _NODE_DEPTH
    flow, metres = model.flow_unit.factor, model.length_unit.factor
    # The first row of these is for the way that each pipe is drawn, and the second for the other.
    volumes, most = np.zeros((2, len(pipes))), np.full((2, len(pipes)), -np.inf)
    when, highest = np.zeros((2, len(pipes)), int), np.zeros(len(nodes))
    for first, values in file.chunks():
        highest, drawn = np.maximum(highest, values[:, depths].max(axis=0)), values[:, columns]
        for way, flows in enumerate((drawn, -drawn)):
            volumes[way] += np.maximum(flows, 0).sum(axis=0, dtype=float)
            better = ~(flows.max(axis=0) <= most[way])
            when[way, better] = first + flows.argmax(axis=0)[better]
            most[way] = np.maximum(most[way], flows.max(axis=0))
    back = (volumes[1] > volumes[0]) & (most[1] * flow >= model.rules.least_flow)
    when, volumes, most = (np.choose(back, both) for both in (when, volumes, most))
    starts = [pipe.end if turned else pipe.start for pipe, turned in zip(pipes, back, strict=True)]
    tenth = max(file.periods - 1 - max(file.periods // 10, 1), 0)
    earlier = file.records(tenth)["values"][0, columns] * np.where(back, -flow, flow)
    earlier = np.where(when == file.periods - 1, earlier, np.nan)
    whole = zip((most * flow).tolist(), volumes.tolist(), earlier.tolist(), strict=True)
    found = zip(when.tolist(), pipes, starts, whole, strict=True)
    peaks, now = {}, -1
    for period, pipe, node, of_the_run in sorted(found, key=lambda one: one[0]):
        if period != now:
            (record,), now = file.records(period), period
            day, value = float(record["day"]), record["values"].item
        others, below = [one for one in node.links if one is not pipe], pipe.beyond(node)
        if all(one in links for one in others):
            peaks[pipe] = Peak(
                day,
                node,
                *of_the_run,
                value(nodes[node] + _NODE_DEPTH) * metres,
                value(nodes[below] + _NODE_DEPTH) * metres + below.invert,
                value(nodes[node] + _LATERAL_INFLOW) * flow,
                {one: value(links[one]) * (flow if one.end is node else -flow) for one in others},
            )
    return Results(peaks, dict(zip(nodes, (highest * metres).tolist(), strict=True)))
