"""All that follows from a load before any level is known: critical depths, and flows in balance."""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from manholekb.engine import Array, Outcome
from manholekb.network.drains import Drains
from manholekb.network.load import Load
from manholekb.network.read.schedule import Faults, known
from manholekb.network.remarks import RowRemarks
from manholekb.network.symbols import FROM_SURFACE, added_symbols
from manholekb.network.table import ColumnTable
from manholekb.network.validation import require_rims
from manholekb.network.work.rules import TRACED, fixed_inputs

#: What the backwater needs to know of a pipe, besides what its formulas take.
REACH = ("length", "diameter", "critical_depth", "entrance_depth", "regime")
_NO_ANGLE = (
    "An inflow pipe has no deflection, and no coordinates to give one, so it is taken to run "
    "straight through. A bend loses more."
)


@dataclass(frozen=True)
class Flows:
    """A load, as tables of the `pipes` and the `manholes` that hold no level yet.

    A manhole is worked once for each of its outlets. So `balance`, which says how its inflows are
    made to add up to the flow in one outlet, has a row for each pipe.
    """

    drains: Drains
    load: Load
    pipes: ColumnTable
    manholes: ColumnTable
    balance: ColumnTable

    @property
    def flowing(self) -> Array:
        """The pipes that carry a flow."""
        return np.flatnonzero(self.load.flow > 0)

    @cached_property
    def is_scaled(self) -> Array:
        """By outlet, whether the inflow pipes are scaled down to its flow."""
        return (self.balance["share"] < 1) & (self.balance.given["piped_flow"] > 0)


def flows_of(drains: Drains, load: Load) -> Flows:
    """The tables of a load. Their columns are worked out as they are asked for."""
    layout, pipes, count = drains.layout, drains.pipe_table(load), len(drains.manholes)
    greatest_inflow = np.append(load.surface_flow, np.zeros(len(drains.outfalls)))
    np.maximum.at(greatest_inflow, layout.end, load.flow)
    leaving_flow = np.bincount(layout.start, load.flow, count)
    totals = {
        "surface_flow": load.surface_flow,
        "piped_flow": np.bincount(layout.end, load.flow, len(layout.ids))[:count],
        "greatest_inflow": greatest_inflow[:count],
        "leaving_flow": leaving_flow,
    }
    span = pipes["span"]
    sizes = {
        "chamber_size": drains.manholes["diameter"],
        "widest_pipe": layout.gathered(np.fmax, span, span),
    }
    manholes = drains.table("manholes").extended(totals | sizes | {"flow": leaving_flow})
    by_outlet = {name: column[layout.start] for name, column in manholes.given.items()}
    balance = ColumnTable(manholes.namespace, pipes.size, by_outlet | {"flow": load.flow})
    return Flows(drains, load, pipes, manholes, balance)


def review_flows(flows: Flows) -> dict[str, RowRemarks]:
    """Refuse the rows that cannot be worked, and return the remarks on the rest, by kind."""
    drains, faults = flows.drains, Faults()
    remarks = {"manholes": RowRemarks(), "pipes": RowRemarks()}
    rules = flows.pipes.namespace
    results = (*rules.spec.results, *added_symbols(rules, "pipes"))
    early = [name for name in results if set(rules.closure([name])).isdisjoint(FROM_SURFACE)]
    traced = [name for rule in TRACED for name in fixed_inputs(rules, rule)]
    wanted = [*REACH, "critical_slope", *early, *traced]
    flows.pipes.work_out(wanted, partial(_review_pipes, flows, remarks["pipes"], faults))
    faults.require()
    _review_manholes(flows, remarks["manholes"])
    flowing = flows.flowing
    falling_in = flowing[flows.balance["entering"][flowing] > 0]
    require_rims(drains, drains.layout.start[falling_in], faults)
    faults.require()
    return remarks


def _review_pipes(
    flows: Flows, remarks: RowRemarks, faults: Faults, rows: Array, outcome: Outcome
) -> None:
    """A result may have no value, as the flow ratio of a flat pipe has none. The reach must."""
    remarks.take(rows, outcome)
    needed = Outcome(outcome.scope, *REACH, "capacity")
    flows.drains.refuse(faults, "pipes", rows, needed, needed.refusals)


def _review_manholes(flows: Flows, remarks: RowRemarks) -> None:
    layout, flowing = flows.drains.layout, flows.flowing
    for rows, outcome in flows.balance.outcomes("share", "entering", "leaving_flow", rows=flowing):
        remarks.take(layout.start[rows], outcome)
    for rows, outcome in flows.manholes.outcomes("widest_pipe"):
        remarks.take(rows, outcome)
    unbenched = np.flatnonzero(~known(flows.drains.manholes["benching"]))
    if len(unbenched):
        usual = flows.manholes["benching"][unbenched[0]]
        remarks.add("note", f"No benching was given, so the floor is taken as {usual}.", unbenched)
    # A turn is unknown if it is not stated, and the inflow or the outlet has no bearing.
    unturned = flowing[~known(layout.stated_turn[flowing])]
    blind_outlet = np.zeros(len(layout.ids), bool)
    blind_outlet[layout.start[flowing[~known(layout.bearing[flowing])]]] = True
    ends = layout.end[unturned]
    ends = ends[~known(layout.bearing[unturned]) | blind_outlet[ends]]
    remarks.add("caution", _NO_ANGLE, ends[ends < layout.manhole_count])
