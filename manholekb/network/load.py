"""One load on a network: the flows that enter and pass through it, and its tailwaters."""

import math
from dataclasses import dataclass, replace

import numpy as np

from manholekb.engine import Array
from manholekb.network.graph import NetworkLayout, by_node, drawn_backwards
from manholekb.network.read.schedule import Faults, Schedule


@dataclass(frozen=True)
class Load:
    """The `surface_flow` is by manhole. The `flow` and the `tailwater` at its mouth are by pipe."""

    surface_flow: Array
    flow: Array
    tailwater: Array

    def scaled(self, factor: float) -> "Load":
        """The same load with every flow multiplied."""
        return replace(self, surface_flow=self.surface_flow * factor, flow=self.flow * factor)


def load_of(
    layout: NetworkLayout, manholes: Schedule, pipes: Schedule, outfalls: Schedule, faults: Faults
) -> Load:
    """The load that the rows give. Flows add up downstream, but a pipe's own flow wins."""
    surface_flow = np.nan_to_num(manholes["surface_flow"])
    entering_flows, flows = surface_flow.tolist(), pipes["flow"].tolist()
    undivided, stopped = [], []
    for node in reversed(layout.order):
        outlets = layout.leaving[node]
        arriving = math.fsum([entering_flows[node], *[flows[p] for p in layout.entering[node]]])
        for pipe in outlets:
            if not math.isnan(flows[pipe]):
                continue
            if len(outlets) == 1 or arriving == 0:
                flows[pipe] = max(arriving, 0.0)
            elif ("flow", pipe) not in pipes.spoilt and _divides(layout, pipes, node):
                undivided.append(pipe)
        if outlets and arriving > 0 and not any(map(flows.__getitem__, outlets)):
            stopped.append(node)
    faults.at(pipes, undivided, "its manhole has several outlets, so give each its own flow")
    why = "water arrives, but the flow that leaves is given as 0; correct it, or leave it blank"
    faults.at(manholes, stopped, why)
    if not any(flows) and not faults.lines:
        faults.add("no pipe carries a flow; give manholes a surface_flow, or pipes a flow")
    tailwater = by_node(manholes, outfalls, "tailwater")[layout.end]
    return Load(surface_flow, np.array(flows), tailwater)


def _divides(layout: NetworkLayout, pipes: Schedule, node: int) -> bool:
    """Whether a manhole's several outlets are real. One drawn backwards is refused already."""
    return not any(drawn_backwards(layout, pipes, pipe) for pipe in layout.leaving[node])
