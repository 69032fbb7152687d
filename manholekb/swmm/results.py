"""Reading a SWMM 5 results file for the state of each manhole at its peak outflow.

The format is read here because the toolkit's reader ends the process on a damaged file.
"""

import math
import os
import struct
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from manholekb.engine import Array
from manholekb.errors import InputError
from manholekb.swmm.model import FLOW_UNITS, Link, Model, Node

_MAGIC = 516114522
_DAY_ZERO = datetime(1899, 12, 30)
_CHUNK_BYTES = 2**25
#: The places of the variables in the record of a node, and in that of a link.
_NODE_DEPTH, _LATERAL_INFLOW = 0, 3
_FLOW, _LINK_DEPTH = 0, 1


@dataclass(frozen=True)
class Peak:
    """One reporting time, in SI. `inflows` are in the order of the node's entering links."""

    time: datetime
    outflow: float
    outlet_depth: float
    depth: float
    lateral: float
    inflows: list[float]


class _Results:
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
            inputs.append({id: self.take(f"{width}f") for id in named})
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

    def chunks(self) -> Iterator[Array]:
        record = np.dtype([("day", "<f8"), ("values", "<f4", (self.width,))])
        size = max(1, _CHUNK_BYTES // record.itemsize)
        self.file.seek(self.start)
        for done in range(0, self.periods, size):
            data = self.file.read(min(size, self.periods - done) * record.itemsize)
            yield np.frombuffer(data, record)

    def columns(self, node: Node) -> list[int]:
        """Those of a Peak, in order; none if the file lacks any."""
        try:
            own, outlet = self.nodes[node.id.upper()], self.links[node.leaving[0].id.upper()]
            inflows = [self.links[link.id.upper()] + _FLOW for link in node.entering]
        except KeyError:
            return []
        at_outlet = [outlet + _FLOW, outlet + _LINK_DEPTH]
        return [*at_outlet, own + _NODE_DEPTH, own + _LATERAL_INFLOW, *inflows]


def read_peaks(path: str | Path, model: Model, nodes: Sequence[Node]) -> dict[Node, Peak]:
    """For those of the nodes, each with one outlet, that the file reports with all their links."""
    try:
        with open(path, "rb") as file:
            results = _Results(file)
            if mismatch := _mismatch(results, model):
                raise InputError(f"{path}: {mismatch}, or leave out --results")
            return _peaks(results, model, nodes)
    except InputError:
        raise
    except (ValueError, IndexError, OverflowError, struct.error, OSError) as error:
        if isinstance(error, OSError) and error.filename:
            raise InputError(f"{path}: cannot read it: {error.strerror}; check the path") from None
        message = "not the results of a finished SWMM 5 run; run the model again"
        raise InputError(f"{path}: {message}, and give its .out file") from None


def _mismatch(results: _Results, model: Model) -> str:
    if not (results.nodes and results.links):
        return "it lacks nodes or links; put NODES ALL and LINKS ALL under [REPORT] and run again"
    if results.flow_units != model.flow_units:
        return f"it is in {results.flow_units} and the model in {model.flow_units}; run again"
    nodes = {id: {"invert": node.invert} for id, node in model.nodes.items()}
    links = {id: _sizes(link) for id, link in model.links.items()}
    for saved, own in ((results.node_sizes, nodes), (results.link_sizes, links)):
        for id, values in saved.items():
            name, path = model.source.text(id), model.source.path
            if id not in own:
                return f"'{name}' is not in {path}; run again"
            for (what, size), value in zip(own[id].items(), values, strict=False):
                if abs(model.length_unit.to_si(value) - size) > 0.002 + 1e-6 * abs(size):
                    return f"the {what} of '{name}' is not as in {path}; run again"
    return ""


def _sizes(link: Link) -> dict[str, float]:
    """In the order of a results file. SWMM alters those of some other shapes."""
    if link.kind != "conduit" or link.shape != "CIRCULAR":
        return {}
    return {
        "inlet offset": link.inverts[0] - link.start.invert,
        "outlet offset": link.inverts[1] - link.end.invert,
        "diameter": link.diameter,
        "length": link.length,
    }


def _peaks(results: _Results, model: Model, nodes: Sequence[Node]) -> dict[Node, Peak]:
    """One pass over the file, keeping each node's values at its greatest outflow so far."""
    wanted = {node: own for node in nodes if (own := results.columns(node))}
    if not wanted:
        return {}
    columns = np.concatenate(list(wanted.values()))
    sizes = np.array([len(some) for some in wanted.values()])
    owner, firsts = np.repeat(np.arange(len(sizes)), sizes), np.cumsum(sizes) - sizes
    values, days = np.full(len(columns), -math.inf), np.zeros(len(sizes))
    for chunk in results.chunks():
        when = chunk["values"][:, columns[firsts]].argmax(axis=0)
        found = chunk["values"][when[owner], columns]
        better = ~(found[firsts] <= values[firsts])
        values = np.where(better[owner], found, values)
        days = np.where(better, chunk["day"][when], days)
    peaks, flow, length = {}, model.flow_unit.to_si, model.length_unit.to_si
    for node, day, part in zip(wanted, days, np.split(values, firsts[1:]), strict=True):
        outflow, outlet_depth, depth, *entering = part.tolist()
        time = _DAY_ZERO + timedelta(seconds=round(float(day) * 86400))
        lateral, *inflows = map(flow, entering)
        depths = length(outlet_depth), length(depth)
        peaks[node] = Peak(time, flow(outflow), *depths, lateral, inflows)
    return peaks
