"""One pass over a model: from the results of a run to the coefficients of every manhole."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from manholekb.engine import any_item
from manholekb.manhole import Slot, Summary
from manholekb.swmm.junctions import NOT_COVERED, Junctions
from manholekb.swmm.methods import ChosenMethod
from manholekb.swmm.model import SwmmLink, SwmmModel, SwmmNode
from manholekb.swmm.outlets import Losses, outlet_columns
from manholekb.swmm.plan import ModelMap
from manholekb.swmm.results import ReportedResults
from manholekb.swmm.rules import NODE, Rules, wanted_values
from manholekb.swmm.site import KEPT, Site, SiteDescriber, balance_flows, slot
from manholekb.swmm.survey import Survey

_KEPT_EXIT = (
    "an inflow pipe has a Kexit of its own, which is kept, so part of the loss may count twice; "
    "--replace replaces it"
)
_KEPT_AVERAGE = "the outlet has a Kavg, which is kept; if it stands for this manhole, remove it"
#: Coefficients are compared from pass to pass as they are written in the model.
_WRITTEN_DECIMALS = 4


@dataclass(frozen=True)
class Setup:
    """All that stays the same from pass to pass: the model, and what the user asked for."""

    model: SwmmModel
    map: ModelMap
    #: The method that was asked for, and then any that stands in for it.
    methods: list[ChosenMethod]
    survey: Survey
    replace: bool
    extrapolate: bool
    ignore_lateral: bool


@dataclass(frozen=True)
class LossPass:
    """What one pass worked from, and what it gave."""

    #: The results of a run, and the new coefficients that the model had in that run.
    results: ReportedResults
    ran_with: Losses
    #: One for each node but the outfalls.
    sites: list[Site]
    #: The sources and cautions of the methods, over all the sites.
    summary: Summary
    #: The coefficients to write, and the model's file with them written in.
    losses: Losses
    data: bytes


def work_pass(setup: Setup, results: ReportedResults, ran_with: Losses) -> LossPass:
    """Work out every manhole's coefficients from a run of the model with the losses `ran_with`."""
    model, summary = setup.model, Summary(setup.methods[0].method.id)
    sites = _describe_sites(setup, results)
    balance_flows(sites, model.rules)
    if manholes := [site for site in sites if not site.cause]:
        outlets = outlet_columns(outlets_of(manholes), results, ran_with)
        _add_water_depths(manholes, outlets, model.rules)
        _apply_methods(manholes, setup, summary)
        _add_warnings(manholes, outlets, model.rules)
    losses, extrapolated = _losses_to_write(sites, setup.replace)
    by_id = {pipe.id: by_end for pipe, by_end in losses.items()}
    data = model.source.with_losses(by_id, extrapolated)
    return LossPass(results, ran_with, sites, summary, losses, data)


def outlets_of(sites: Sequence[Site]) -> list[SwmmLink]:
    return [site.outlet for site in sites if site.outlet]


def _describe_sites(setup: Setup, results: ReportedResults) -> list[Site]:
    junctions = Junctions(setup.model, results.peaks, listed=setup.survey.values)
    describer = SiteDescriber(junctions, setup.map, setup.ignore_lateral)
    return [
        describer.describe(node, _chamber(setup, node), setup.survey.angles.get(node, {}))
        for node in setup.model.nodes.values()
        if node.kind != "outfall"
    ]


def _chamber(setup: Setup, node: SwmmNode) -> dict[Slot, float | str]:
    """What is known of a chamber: from the survey, or else its storage, or else the defaults."""
    from_storage = {slot("diameter"): node.diameter} if node.diameter > 0 else {}
    return setup.methods[0].defaults | from_storage | setup.survey.values.get(node, {})


def _add_water_depths(sites: Sequence[Site], outlets: Mapping[str, Any], rules: Rules) -> None:
    outcome = rules.work(NODE, outlets, "water_depth", "outlet_state")
    depths, states = wanted_values(outcome, len(sites))
    for site, depth, state in zip(sites, depths.tolist(), states.tolist(), strict=True):
        site.values[slot("water_depth")], site.state = depth, state


def _apply_methods(sites: Sequence[Site], setup: Setup, summary: Summary) -> None:
    asked, *stand_ins = setup.methods
    asked.apply(sites, setup.extrapolate, summary)
    for stand_in in stand_ins:
        refusals = {site: site.reason for site in sites if site.coverage == NOT_COVERED}
        stand_in.apply(list(refusals), setup.extrapolate, summary)
        for site, refusal in refusals.items():
            swap = f"{site.method} stands in for {asked.method.id} ({refusal})"
            site.detail = f"{site.detail}; {swap}" if site.detail else swap


def _add_warnings(sites: Sequence[Site], outlets: Mapping[str, Any], rules: Rules) -> None:
    """Give each site the spec's notes on its outlet, and its method's doubts about its inputs."""
    columns = {
        **outlets,
        "water_depth": [site.values[slot("water_depth")] for site in sites],
        "outlet_state": [site.state for site in sites],
        "Kentry": [site.Kentry for site in sites],
        "arriving": [site.arriving for site in sites],
        "lowest_drop": [site.lowest_drop for site in sites],
    }
    for note in rules.work(NODE, columns, "still_rising", "applied").found("note"):
        # A site's warnings are clauses, since the report puts them inside its own sentences.
        clause = note.text[0].lower() + note.text[1:].rstrip(".")
        applies = np.broadcast_to(any_item(note.mask)[0], len(sites))
        for row in np.flatnonzero(applies).tolist():
            (sites[row].cautions if note.caution else sites[row].notes).append(clause)
    for site in sites:
        site.cautions += (f"there is {slip}" for slip in site.remarks.slips)


def _losses_to_write(sites: Sequence[Site], replace: bool) -> tuple[Losses, set[bytes]]:
    """The new coefficients, and the ids of the conduits on which they are extrapolated.

    Unless they are to be replaced, those that the model already has are kept.
    """
    losses: dict[SwmmLink, dict[int, float]] = defaultdict(dict)
    extrapolated = set()
    for site in sites:
        if not (site.written and site.outlet):
            continue
        if not replace and (old_Kentry := site.outlet.loss_at(site.node)):
            detail = f"{site.outlet.name} has {old_Kentry:g}; --replace replaces it"
            site.skip("existing Kentry kept", detail, KEPT)
            continue
        for pipe, end, exact in site.coefficients():
            old, new = pipe.losses[end], round(exact, _WRITTEN_DECIMALS)
            if old and not replace:
                if old != new:
                    site.cautions.append(_KEPT_EXIT)
            elif new or old or pipe is site.outlet:
                losses[pipe][end] = new
                if site.status != "ok":
                    extrapolated.add(pipe.id)
        if site.outlet.losses[2]:
            site.cautions.append(_KEPT_AVERAGE)
    return dict(losses), extrapolated
