"""A script that runs SWMM on model.inp in the current folder, and saves its totals as JSON.

The engine can crash its process, so it gets one of its own. It prints each tenth that is done.
"""

import json
from datetime import datetime
from pathlib import Path


def main() -> None:
    from swmm.toolkit import shared_enum, solver

    try:
        solver.swmm_open("model.inp", "model.rpt", "model.out")
        solver.swmm_start(True)
        ends = shared_enum.TimeProperty.START_DATE, shared_enum.TimeProperty.END_DATE
        start, end = (datetime(*solver.simulation_get_datetime(one)) for one in ends)
        days, told = (end - start).total_seconds() / 86400, 0
        while elapsed := solver.swmm_step():
            if told < (tenths := int(10 * elapsed / days)) < 10:
                told = tenths
                print(f"\n{10 * tenths}%", flush=True)
        count = solver.project_get_count(shared_enum.ObjectType.NODE)
        nodes = [(s.maxDepth, s.volFlooded) for s in map(solver.node_get_stats, range(count))]
        solver.swmm_end()
        totals = {"nodes": nodes, "continuity": solver.swmm_get_mass_balance()[1]}
    finally:
        solver.swmm_close()
    Path("totals.json").write_text(json.dumps(totals), "ascii")


if __name__ == "__main__":
    main()
