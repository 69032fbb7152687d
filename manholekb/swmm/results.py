"""What a run of SWMM gives: the extremes at every node and link, and each pipe at its peak."""

import math
import struct
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from pathlib import Path
from typing import NamedTuple

import numpy as np

from manholekb.engine import Array
from manholekb.errors import InputError
from manholekb.swmm.model import SwmmLink, SwmmModel, SwmmNode
from manholekb.swmm.outfile import DEPTH, LATERAL_INFLOW, OVERFLOW, OutFile

#: SWMM counts days from this one.
_DAY_ZERO = datetime(1899, 12, 30)
#: A size in a results file may differ from the model's by 2 mm, for rounding, and by this share
#: of itself, as the file holds only seven digits.
_SIZE_TOLERANCE, _SINGLE_PRECISION = 0.002, 1e-6
#: The volume (m³) for a node that is known to flood, though by no known amount.
A_TRACE = 1e-6
REPORT_EVERYTHING = "put NODES ALL and LINKS ALL under [REPORT]"


class LinkFlow(NamedTuple):
    """What a link carries in a whole run, in the way that it is drawn and in the other.

    Flows are the greatest, in m³/s, and volumes are in m³. None is negative.
    """

    forward: float
    backward: float
    forward_volume: float
    backward_volume: float

    def usual_start(self, link: SwmmLink, least_flow: float) -> SwmmNode:
        """The node that the link mostly runs from. A mere trickle backward does not count."""
        runs_backward = self.backward_volume > self.forward_volume and self.backward >= least_flow
        return link.end if runs_backward else link.start

    def leaving(self, link: SwmmLink, node: SwmmNode) -> float:
        """The greatest flow that the link takes away from one of its nodes."""
        return self.forward if node is link.start else self.backward

    def volume_leaving(self, link: SwmmLink, node: SwmmNode) -> float:
        return self.forward_volume if node is link.start else self.backward_volume


@dataclass(frozen=True)
class Extremes:
    """The most that happens at each node and link in a run, each at its own time, in SI."""

    depths: dict[SwmmNode, float] = field(default_factory=dict)
    laterals: dict[SwmmNode, float] = field(default_factory=dict)
    #: The volume that is lost or ponded. It is above 0 at every node that floods at all.
    flooding: dict[SwmmNode, float] = field(default_factory=dict)
    flows: dict[SwmmLink, LinkFlow] = field(default_factory=dict)


class Peak(NamedTuple):
    """A closed pipe and the node that it runs from, when it carries most in its usual direction."""

    day: float
    node: SwmmNode
    outflow: float
    #: All that it carries that way in the run.
    volume: float
    #: The node's depth and lateral inflow, and the flow into it by each of its other links.
    depth: float
    lateral: float
    inflows: dict[SwmmLink, float]
    #: The water level at the node downstream.
    tail: float
    #: If this is the last reporting time, the flow a tenth of the run before.
    earlier: float = math.nan
    #: If it is neither the first nor the last, the mean flow at the two times beside it.
    beside: float = math.nan

    @property
    def time(self) -> datetime:
        return _DAY_ZERO + timedelta(seconds=round(self.day * 86400))


@dataclass(frozen=True)
class ReportedResults:
    """What a results file shows. It holds only the reporting times, which are `step` s apart.

    `peaks` lacks a pipe unless the file has it, both its nodes and the links beside it.
    """

    peaks: dict[SwmmLink, Peak]
    extremes: Extremes
    step: float

    @property
    def highest(self) -> dict[SwmmNode, float]:
        """The greatest depth that was reported at each node."""
        return self.extremes.depths


def read_results(path: str | Path, model: SwmmModel) -> ReportedResults:
    """Read a results file, which must be of a finished run of this model."""
    try:
        with open(path, "rb") as opened, np.errstate(all="ignore"):
            file = OutFile(opened)
            if mismatch := _mismatch(file, model):
                raise InputError(f"{path}: {mismatch}, or leave out --results")
            extremes, peak_records = _scan(file, model)
            return ReportedResults(_peaks(file, model, extremes, peak_records), extremes, file.step)
    except InputError:
        raise
    except (ValueError, IndexError, OverflowError, struct.error, OSError) as error:
        if isinstance(error, OSError) and error.filename:
            raise InputError(f"{path}: cannot read it: {error.strerror}; check the path") from None
        message = "not the results of a finished SWMM 5 run; run the model again"
        raise InputError(f"{path}: {message}, and give its .out file") from None


def _mismatch(file: OutFile, model: SwmmModel) -> str:
    """Why a file cannot be used with a model, and the cure. It is empty if it can."""
    if not (file.node_columns and file.link_columns):
        return f"it lacks nodes or links; {REPORT_EVERYTHING} and run again"
    if file.flow_units != model.flow_units:
        return f"it is in {file.flow_units} and the model in {model.flow_units}; run again"
    nodes = {id: _node_sizes(node) for id, node in model.nodes.items()}
    links = {id: _link_sizes(link) for id, link in model.links.items()}
    source = model.source
    for in_file, in_model in ((file.link_sizes, links), (file.node_sizes, nodes)):
        for id, saved_sizes in in_file.items():
            name = source.text(id)
            if id not in in_model:
                return f"'{name}' is not in {source.path}; run again"
            for (what, size), saved in zip(in_model[id].items(), saved_sizes, strict=False):
                difference = abs(saved * model.length_unit.factor - size)
                if difference > _SIZE_TOLERANCE + _SINGLE_PRECISION * abs(size):
                    return f"the {what} of '{name}' is not as in {source.path}; run again"
    return ""


def _is_circular(link: SwmmLink) -> bool:
    return link.section is not None and link.section.shape == "circular"


def _node_sizes(node: SwmmNode) -> dict[str, float]:
    """The sizes of a node that can be compared with a results file, in the order of the file."""
    sizes = {"invert": node.invert}
    # SWMM deepens a junction to the top of any link, which is known here only for these.
    if node.kind == "junction" and all(map(_is_circular, node.links)):
        sizes["maximum depth"] = max(node.max_depth, node.soffit - node.invert)
    return sizes


def _link_sizes(link: SwmmLink) -> dict[str, float]:
    """The same for a link. SWMM alters the sizes of some shapes other than a circle."""
    if not _is_circular(link):
        return {}
    return {
        "inlet offset": link.inverts[0] - link.start.invert,
        "outlet offset": link.inverts[1] - link.end.invert,
        "diameter": link.height,
        "length": link.length,
    }


def _scan(file: OutFile, model: SwmmModel) -> tuple[Extremes, dict[SwmmLink, list[int]]]:
    """Read every record, for the extremes and for the record of each link's peak in each way."""
    nodes = [model.nodes[id] for id in file.node_columns]
    links = [model.links[id] for id in file.link_columns]
    node_columns = np.array(list(file.node_columns.values()))
    link_columns = np.array(list(file.link_columns.values()))
    depths, laterals, overflows = np.zeros((3, len(nodes)))
    # These have a row for the way that each link is drawn, and a row for the other way.
    greatest, totals = np.full((2, len(links)), -np.inf), np.zeros((2, len(links)))
    peak_records = np.zeros((2, len(links)), int)
    for first, values in file.chunks():
        depths = np.maximum(depths, values[:, node_columns + DEPTH].max(axis=0))
        laterals = np.maximum(laterals, values[:, node_columns + LATERAL_INFLOW].max(axis=0))
        overflows += values[:, node_columns + OVERFLOW].sum(axis=0, dtype=float)
        for way, flows in enumerate((values[:, link_columns], -values[:, link_columns])):
            totals[way] += np.maximum(flows, 0).sum(axis=0, dtype=float)
            # Put this way round, a NaN from an unstable run becomes the peak, and is noticed.
            higher = ~(flows.max(axis=0) <= greatest[way])
            peak_records[way, higher] = first + flows.argmax(axis=0)[higher]
            greatest[way] = np.maximum(greatest[way], flows.max(axis=0))

    flow_unit, metres = model.flow_unit.factor, model.length_unit.factor
    carried = np.vstack([np.maximum(greatest, 0), totals * file.step]) * flow_unit
    extremes = Extremes(
        dict(zip(nodes, (depths * metres).tolist(), strict=True)),
        dict(zip(nodes, (laterals * flow_unit).tolist(), strict=True)),
        dict(zip(nodes, (overflows * flow_unit * file.step).tolist(), strict=True)),
        dict(zip(links, map(LinkFlow._make, carried.T.tolist()), strict=True)),
    )
    for node, (_, max_depth), depth in zip(nodes, file.node_sizes.values(), depths, strict=True):
        # Water at or above the top of a node shows a flood that came between two reporting times.
        # Other kinds of routing also give that depth to a node whose pipe is merely full.
        brims = depth >= max_depth * (1 - _SINGLE_PRECISION) > 0
        if brims and model.dynamic and node.kind != "outfall" and not node.sealed:
            ponded = float(depth - max_depth) * metres * node.ponded_area
            extremes.flooding[node] = max(extremes.flooding[node], ponded, A_TRACE)
    return extremes, dict(zip(links, peak_records.T.tolist(), strict=True))


def _peaks(
    file: OutFile, model: SwmmModel, extremes: Extremes, peak_records: dict[SwmmLink, list[int]]
) -> dict[SwmmLink, Peak]:
    """Read again each record in which a pipe peaks, for all else that is happening then."""
    nodes = {model.nodes[id]: column for id, column in file.node_columns.items()}
    links = {model.links[id]: column for id, column in file.link_columns.items()}
    flow_unit, metres = model.flow_unit.factor, model.length_unit.factor
    pipes_by_record = defaultdict(list)
    for pipe, flow in extremes.flows.items():
        if pipe.section and pipe.start in nodes and pipe.end in nodes:
            node = flow.usual_start(pipe, model.rules.least_flow)
            if all(link in links for link in node.links):
                pipes_by_record[peak_records[pipe][pipe.end_at(node)]].append((pipe, node))

    def values_in(record: int) -> Array:
        return np.asarray(file.records(record)["values"][0])

    def inflow(link: SwmmLink, node: SwmmNode, values: Array) -> float:
        return float(values[links[link]]) * (flow_unit if link.end is node else -flow_unit)

    last, peaks = file.record_count - 1, {}
    tenth_before_last = values_in(max(last - max(file.record_count // 10, 1), 0))
    for record, pipes in sorted(pipes_by_record.items()):
        day, now = float(file.records(record)["day"][0]), values_in(record)
        beside = [values_in(record - 1), values_in(record + 1)] if 0 < record < last else []
        for pipe, node in pipes:
            below = pipe.beyond(node)
            peaks[pipe] = Peak(
                day,
                node,
                outflow=inflow(pipe, below, now),
                volume=extremes.flows[pipe].volume_leaving(pipe, node),
                depth=float(now[nodes[node] + DEPTH]) * metres,
                lateral=float(now[nodes[node] + LATERAL_INFLOW]) * flow_unit,
                inflows={link: inflow(link, node, now) for link in node.links if link is not pipe},
                tail=float(now[nodes[below] + DEPTH]) * metres + below.invert,
                earlier=inflow(pipe, below, tenth_before_last) if record == last else math.nan,
                beside=sum(inflow(pipe, below, x) for x in beside) / 2 if beside else math.nan,
            )
    return peaks
