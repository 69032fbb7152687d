"""Giving each manhole of a model its coefficients, in one pass or until its levels settle."""

import math
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from manholekb import load
from manholekb.encoding import code_page
from manholekb.engine import Array, Library
from manholekb.errors import InputError, first_few, suggest
from manholekb.manhole import USUAL, Summary
from manholekb.swmm import doubts
from manholekb.swmm.methods import choose_method
from manholekb.swmm.model import SwmmLink, SwmmNode, read_model
from manholekb.swmm.outlets import Losses, coefficient, outlet_columns
from manholekb.swmm.passes import LossPass, Setup, outlets_of, work_pass
from manholekb.swmm.plan import read_map
from manholekb.swmm.results import ReportedResults, read_results
from manholekb.swmm.rules import NODE, wanted_values
from manholekb.swmm.simulation import Simulation, Teller, simulate
from manholekb.swmm.site import Site, slot
from manholekb.swmm.survey import Survey, read_survey

#: The most passes that `iterate` makes, unless it is told another number.
PASSES = 10


class _Trial(NamedTuple):
    """A pass, the run of the model that it wrote, and what the next pass then changed."""

    tried: LossPass
    run: Simulation
    #: The manholes whose coefficients moved, and those whose coefficients or levels did.
    changed: list[SwmmNode]
    moving: list[SwmmNode]


class Assignment:
    """The coefficients for the manholes of one model, as `assign` gives them.

    Index it by a node's id for that node's `Site`. `data` is the new model.
    """

    def __init__(
        self, setup: Setup, first_pass: LossPass, before: Simulation | None, tell: Teller
    ) -> None:
        self.setup, self.model, self.method = setup, setup.model, setup.methods[0].method
        #: The runs of the model as it was and as it is now, where they have been made.
        self.before = before
        self.after: Simulation | None = None
        #: Whether `rerun` has compared those two.
        self.measured = False
        self.passes = 1
        #: After `iterate`, the manholes that were still moving.
        self.unsettled: list[SwmmNode] | None = None
        self._pass, self._first_results, self._tell = first_pass, first_pass.results, tell

    @property
    def sites(self) -> list[Site]:
        """One for each node but the outfalls."""
        return self._pass.sites

    @property
    def losses(self) -> Losses:
        """The coefficients that are written, by conduit and end."""
        return self._pass.losses

    @property
    def data(self) -> bytes:
        """The file of the new model."""
        return self._pass.data

    @property
    def summary(self) -> Summary:
        """The sources and cautions of the methods that were used."""
        return self._pass.summary

    @property
    def counts(self) -> Counter[str]:
        """The number of nodes by their coverage."""
        return Counter(site.coverage for site in self.sites)

    def __getitem__(self, node: str) -> Site:
        exact = [site for site in self.sites if site.node.name == node]
        matching = exact or [site for site in self.sites if site.node.name.upper() == node.upper()]
        if not matching:
            near = suggest(node, (site.node.name for site in self.sites))
            raise InputError(f"{self.model.source.path} has no manhole '{node}'{near}")
        return matching[0]

    def iterate(self, passes: int = PASSES) -> None:
        """Run the new model and assign again, until the levels settle or the passes are used up.

        If they do not settle, it keeps the pass whose coefficients the next one moved least.
        """
        if passes <= self.passes:
            raise InputError(f"it takes {self.passes + 1} passes to see if the levels have settled")
        self.measured = False
        trials: dict[bytes, _Trial] = {}
        # A model that has been tried before would only lead round the same circle again.
        while self.passes < passes and self.data not in trials:
            previous = self._pass
            run = self._run_new_model(f"pass {self.passes + 1} of at most {passes}")
            self.passes += 1
            self._pass = work_pass(self.setup, run.results, ran_with=previous.losses)
            same_model = self.data == previous.data
            changed, moving = ([], []) if same_model else self._movement_since(previous)
            self._tell(f"  Manholes still moving: {len(moving):,}")
            if not moving:
                self.after, self.unsettled = run if same_model else None, []
                return
            trials[previous.data] = _Trial(previous, run, changed, moving)
        # Of trials that are as good as each other, the latest is kept.
        best = min(
            reversed(trials.values()), key=lambda trial: (len(trial.changed), len(trial.moving))
        )
        self._pass, self.after, self.unsettled = best.tried, best.run, best.moving

    def _movement_since(self, previous: LossPass) -> tuple[list[SwmmNode], list[SwmmNode]]:
        """The manholes whose coefficients this pass has moved, and those with any change."""
        rules, changed, moving = self.model.rules, [], []
        for site in self.sites:
            node = site.node
            ends = [(pipe, pipe.end_at(node)) for pipe in node.links]
            steps = [coefficient(self.losses, *x) - coefficient(previous.losses, *x) for x in ends]
            # A node that a results file left out has no earlier level, so it has not settled.
            rise = self._pass.results.highest[node] - previous.results.highest.get(node, math.inf)
            had_new_loss = any(end in previous.losses.get(pipe, ()) for pipe, end in ends)
            if any(abs(step) > rules.settled_K for step in steps):
                changed.append(node)
                moving.append(node)
            elif had_new_loss and abs(rise) > rules.settled_level:
                moving.append(node)
        return changed, moving

    def rerun(self) -> None:
        """Run the new model, and the old one too if its results came from a file."""
        if not self.before:
            self._tell("Running the original model in SWMM")
            self.before = simulate(self.model, tell=self._tell)
        self.after = self.after or self._run_new_model("for the change in its levels")
        self._measure_losses(self.before.results, self.after.results)
        self.measured = True

    def _run_new_model(self, purpose: str) -> Simulation:
        if self.before and self.data == self.model.source.data:
            return self.before
        self._tell(f"Running the new model in SWMM, {purpose}")
        return simulate(self.model, self.data, self._tell)

    def _measure_losses(self, before: ReportedResults, after: ReportedResults) -> None:
        """Give each site the loss that SWMM achieved there.

        That is the height of SWMM's water above an estimate of its level with no loss. Where the
        old model had no Kentry, its own such height is the estimate's error, and is taken off.
        """
        sites = [
            site
            for site in self.sites
            if site.written
            and site.outlet
            and before.peaks[site.outlet].node is site.node
            and after.peaks[site.outlet].node is site.node
        ]
        if not sites:
            return
        outlets = outlets_of(sites)
        had_Kentry = [bool(site.outlet and site.outlet.loss_at(site.node)) for site in sites]
        error = np.where(had_Kentry, 0, np.nan_to_num(self._excess(outlets, before, {})))
        achieved = self._excess(outlets, after, self.losses) - error
        for site, loss in zip(sites, achieved.tolist(), strict=True):
            site.achieved = loss

    def _excess(self, outlets: list[SwmmLink], results: ReportedResults, losses: Losses) -> Array:
        outcome = self.model.rules.work(NODE, outlet_columns(outlets, results, losses), "excess")
        return wanted_values(outcome, len(outlets))[0]

    def warnings(self) -> Iterator[str]:
        """The warnings that concern the whole model. Each site has its own besides."""
        model, survey = self.model, self.setup.survey
        yield from model.source.warnings
        yield from survey.warnings
        if not model.dynamic:
            routing = model.option("FLOW_ROUTING")
            yield f"FLOW_ROUTING is {routing}: SWMM ignores every loss unless it is DYNWAVE."
        elif model.option("SURCHARGE_METHOD").startswith("SLOT"):
            yield "SURCHARGE_METHOD is SLOT: in a full pipe SWMM applies only part of K."
        routed = self.before.extremes if self.before else None
        if coarse := doubts.coarse_step(model, self._first_results, routed):
            yield coarse
        if self.unsettled:
            names = first_few([node.name for node in self.unsettled], 20)
            yield f"After {self.passes} passes these manholes had not settled: {names}."
        if self.setup.map.geographic:
            yield "The coordinates are taken as longitude and latitude."
        refused = [site for site in self.sites if site.status == "not_applicable" and site.inflows]
        if count := sum(bool(site.values[slot("surface_flow")]) for site in refused):
            yield (
                f"Lateral inflow was taken to fall from the surface at {count} of the manholes "
                "that the method does not cover. If it comes by pipe, add --ignore-lateral."
            )
        if survey.unread:
            yield f"These columns of --manholes were not read: {', '.join(survey.unread)}."
        for which, run in {"original": self.before, "new": self.after}.items():
            if run and (error := doubts.poor_continuity(model, run)):
                yield f"The {which} model's flow continuity error is {error}."


def assign(
    model: str | Path,
    method: str,
    *,
    library: Library | None = None,
    manholes: str | Path | None = None,
    results: str | Path | None = None,
    replace: bool = False,
    extrapolate: bool = False,
    ignore_lateral: bool = False,
    stand_in: bool = False,
    decimal: str | None = None,
    encoding: str | None = None,
    tell: Teller = lambda _: None,
    **defaults: Any,
) -> Assignment:
    """Give each manhole of a SWMM model its coefficients. The result's `data` is the new model.

    `defaults` are the diameter, benching and shape of a chamber, and `manholes` is a table of those
    of each. The model is run unless its `results` are given, and `tell` is told of each run. With
    `stand_in`, hec22 is used where the method gives no value.

    >>> assignment = manholekb.swmm.assign("docs/examples/bends.inp", "hec22", benching="flat")
    >>> round(assignment["MH1"].Kentry, 3), assignment["MH1"].Kexits
    (0.826, [0.4])
    """
    library = library or load()
    method_ids = [method, USUAL] if stand_in and method != USUAL else [method]
    methods = [choose_method(library.method(id), defaults, bool(manholes)) for id in method_ids]
    with code_page(encoding):
        swmm_model = read_model(model, library)
        survey = read_survey(manholes, swmm_model, library, decimal) if manholes else Survey()
    setup = Setup(
        swmm_model, read_map(swmm_model), methods, survey, replace, extrapolate, ignore_lateral
    )
    if results is None:
        tell(f"Running {model} in SWMM for its flows and depths")
        run = simulate(swmm_model, tell=tell)
        reported = run.results
    else:
        run, reported = None, read_results(results, swmm_model)
    return Assignment(setup, work_pass(setup, reported, ran_with={}), run, tell)
