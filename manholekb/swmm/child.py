"""A script that runs SWMM on model.inp in the current folder, and saves its totals as JSON.

The engine can crash its process, so it gets one of its own. The script prints each tenth of the run
that is done. Its one argument is the length of the run's start-up, in seconds. All that it saves is
in the model's units, and in the order in which the engine numbers the nodes and links.
"""

import json
import sys
from collections.abc import Callable, Iterable
from datetime import datetime
from pathlib import Path
from typing import Any

_SECONDS_A_DAY = 86400
#: Asking for every link's flow at every routing step would take longer than the run itself.
_STEPS_BETWEEN_SAMPLES = 10


class FlowWatcher:
    """Finds each link's greatest flow and its volume in each direction.

    SWMM's statistics give the greatest flow but not its direction, so the water that rushes back
    from a drowned outfall could pass for the peak of a storm. All links are sampled now and then,
    which shows their direction, and those that have run both ways are watched at every step.
    """

    def __init__(self, link_count: int, flow_in: Callable[[int], float]) -> None:
        self.flow_in, self.links = flow_in, range(link_count)
        # Each link has a pair: for the way that it is drawn, and for the other way.
        self.greatest = [[0.0, 0.0] for _ in self.links]
        self.volumes = [[0.0, 0.0] for _ in self.links]
        self.two_way: list[int] = []
        self.steps, self.sampled_at = 0, 0.0

    def watch(self, seconds: float) -> None:
        """Take note of the routing step that ends this long after reporting starts."""
        if self.steps % _STEPS_BETWEEN_SAMPLES:
            self._read(self.two_way, duration=0)
        else:
            self._read(self.links, duration=seconds - self.sampled_at)
            self.two_way = [link for link in self.links if all(self.greatest[link])]
            self.sampled_at = seconds
        self.steps += 1

    def _read(self, links: Iterable[int], duration: float) -> None:
        for link in links:
            if flow := self.flow_in(link):
                way, size = flow < 0, abs(flow)
                self.volumes[link][way] += size * duration
                if not size <= self.greatest[link][way]:
                    self.greatest[link][way] = size

    def totals(self, link: int, engines_peak: float) -> list[float]:
        """A link's two greatest flows and two volumes. SWMM's own peak is the greater flow."""
        forward, backward = self.greatest[link]
        if backward > forward:
            return [forward, max(backward, engines_peak), *self.volumes[link]]
        return [max(forward, engines_peak), backward, *self.volumes[link]]


def run(start_up: float) -> dict[str, Any]:
    """Step through the model that is open, and return its totals."""
    from swmm.toolkit import shared_enum, solver

    times, kinds, flow = shared_enum.TimeProperty, shared_enum.ObjectType, shared_enum.LinkResult
    start, report_start, end = (
        datetime(*solver.simulation_get_datetime(which))
        for which in (times.START_DATE, times.REPORT_DATE, times.END_DATE)
    )
    duration = (end - start).total_seconds()
    unreported = max((report_start - start).total_seconds(), 0)
    nodes = range(solver.project_get_count(kinds.NODE))
    links = range(solver.project_get_count(kinds.LINK))
    watcher = FlowWatcher(len(links), lambda link: solver.link_get_result(link, flow.FLOW))
    flooded_in_start_up, tenths_told = None, 0

    solver.swmm_start(True)
    while seconds := solver.swmm_step() * _SECONDS_A_DAY:
        if seconds >= unreported:
            watcher.watch(seconds - unreported)
        if flooded_in_start_up is None and seconds >= start_up:
            flooded_in_start_up = [solver.node_get_stats(node).timeFlooded for node in nodes]
        if tenths_told < (tenths := int(10 * seconds / duration)) < 10:
            tenths_told = tenths
            print(f"\n{10 * tenths}%", flush=True)

    node_totals = [
        {
            "depth": stats.maxDepth,
            "lateral": stats.maxLatFlow,
            "flooding": max(stats.volFlooded, stats.maxPondedVol),
            "time_flooded": stats.timeFlooded,
            "time_flooded_in_start_up": flooded_in_start_up[node] if flooded_in_start_up else 0,
        }
        for node, stats in enumerate(map(solver.node_get_stats, nodes))
    ]
    link_totals = [watcher.totals(link, solver.link_get_stats(link).maxFlow) for link in links]
    solver.swmm_end()
    continuity = solver.swmm_get_mass_balance()[1]
    return {"nodes": node_totals, "links": link_totals, "continuity": continuity}


def main() -> None:
    from swmm.toolkit import solver

    try:
        solver.swmm_open("model.inp", "model.rpt", "model.out")
        totals = run(start_up=float(sys.argv[1]))
    finally:
        solver.swmm_close()
    Path("totals.json").write_text(json.dumps(totals), "ascii")


if __name__ == "__main__":
    main()
