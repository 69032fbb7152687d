import math
from pathlib import Path

import pytest

from manholekb.swmm import assign
from manholekb.swmm.results import Extremes, LinkFlow, Peak, ReportedResults
from manholekb.swmm.simulation import Simulation

BENDS = Path(__file__).parents[2] / "docs/examples/bends.inp"


@pytest.fixture
def model(tmp_path):
    """model((old, new), ...) saves the example model with each change, and returns its path."""

    def save(*changes, name="model.inp"):
        data = BENDS.read_bytes().replace(b"\r\n", b"\n")
        for old, new in changes:
            old, new = (one.encode() if isinstance(one, str) else one for one in (old, new))
            assert old in data
            data = data.replace(old, new)
        (tmp_path / name).write_bytes(data)
        return tmp_path / name

    return save


@pytest.fixture
def steady(kb, model, monkeypatch):
    """steady(changes...) assigns without the engine, with the water 1.5 m deep.

    `flows` are by link, in m³/s and as drawn, and `peak` changes the values at every manhole.
    """

    def assigned(*changes, method="hec22", peak=None, flows=None, **how):
        def simulate(read, **_):
            given = {"P1": 0.1, "P2": 0.1, "P3": 0.1, "P4": 0.2} | (flows or {})
            flow = {link: given.get(link.name, 0.0) for link in read.links.values()}

            def one(pipe):
                node = pipe.end if flow[pipe] < 0 else pipe.start
                inflows = {x: flow[x] * (1 if x.end is node else -1) for x in node.links}
                size = -inflows.pop(pipe)
                usual = {"outflow": size, "volume": size, "earlier": math.nan, "depth": 1.5}
                usual |= {"tail": 10.0, "lateral": max(size - sum(inflows.values()), 0)}
                return Peak(43831.0, node, inflows=inflows, **usual | (peak or {}))

            peaks = {link: one(link) for link in flow if link.section}
            carried = {x: LinkFlow(max(q, 0), max(-q, 0), 0, 0) for x, q in flow.items()}
            extremes = Extremes(flows=carried)
            return Simulation(ReportedResults(peaks, extremes, 60), extremes, 0)

        monkeypatch.setattr("manholekb.swmm.assignment.simulate", simulate)
        how = {"diameter": "1.8 m", "benching": "flat"} | how
        return assign(model(*changes), method, library=kb, **how)

    return assigned
