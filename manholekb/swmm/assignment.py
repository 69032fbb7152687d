"""Giving each manhole of a model its coefficients, in one pass or until its levels settle."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from manholekb import load
from manholekb.encoding import code_page
from manholekb.engine import Library, any_item
from manholekb.errors import InputError, first_few, suggest
from manholekb.manhole import USUAL, Slot, Summary
from manholekb.swmm import doubts
from manholekb.swmm.junctions import NOT_COVERED, Junctions
from manholekb.swmm.methods import Method
from manholekb.swmm.model import SwmmLink, SwmmModel, SwmmNode, read_model
from manholekb.swmm.outlets import Losses, Outlets
from manholekb.swmm.plan import read_map
from manholekb.swmm.results import ReportedResults, read_results
from manholekb.swmm.simulation import Simulation, simulate
from manholekb.swmm.site import BOXED, KEPT, Describer, Site, slot
from manholekb.swmm.survey import Survey, read_survey

#: The most passes that `iterate` makes, unless it is told another number.
PASSES = 10
_KEPT_EXIT = (
    "an inflow pipe has a Kexit of its own, which is kept, so part of the loss may count twice; "
    "--replace replaces it"
)
_KEPT_AVERAGE = "the outlet has a Kavg, which is kept; if it stands for this manhole, remove it"


@dataclass
class Choices:
    """`methods` holds the one that was asked for, and then any that stands in for it."""

    methods: list[Method]
    survey: Survey = field(default_factory=Survey)
    replace: bool = False
    extrapolate: bool = False
    ignore_lateral: bool = False
    tell: Callable[[str], object] = lambda _: None


class _Pass(NamedTuple):
    """What a pass works from: the results of a run, and the new coefficients that it had."""

    results: ReportedResults
    losses: Losses


class Assignment:
    """`sites` has one entry for each node but the outfalls, as one of its `passes` left it.

    `losses` are the coefficients that are written, and `data` is the new model. After `iterate`,
    `unsettled` holds the manholes that were still moving.
    """

    def __init__(
        self, model: SwmmModel, choices: Choices, first: ReportedResults | Simulation
    ) -> None:
        self.model, self.choices, self.method = model, choices, choices.methods[0].method
        self.survey, self.extrapolate, self.plan = (
            choices.survey,
            choices.extrapolate,
            read_map(model),
        )
        #: The runs of the model as it was and as it is now, where they have been made.
        self.before = first if isinstance(first, Simulation) else None
        self.after: Simulation | None = None
        #: Whether `rerun` has compared them.
        self.measured = False
        #: The warnings that say how a site was worked, and doubt none of its inputs.
        self.routine = {BOXED}
        self.passes = 1
        self._first = first
        self.unsettled: list[SwmmNode] | None = None
        self._assign(_Pass(first.results if isinstance(first, Simulation) else first, {}))

    def __getitem__(self, node: str) -> Site:
        for site in sorted(self.sites, key=lambda site: site.node.name != node):
            if site.node.name.upper() == node.upper():
                return site
        near = suggest(node, (site.node.name for site in self.sites))
        raise InputError(f"{self.model.source.path} has no manhole '{node}'{near}")

    @property
    def open(self) -> list[Site]:
        """The sites that nothing has ruled out."""
        return [site for site in self.sites if not site.cause]

    @property
    def counts(self) -> Counter[str]:
        """The number of nodes by their coverage."""
        return Counter(site.coverage for site in self.sites)

    def iterate(self, passes: int = PASSES) -> None:
        """Run the new model and assign again, until the levels settle or the passes are used up.

        If they do not settle, it keeps the pass whose coefficients the next one moved least.
        """
        if passes <= self.passes:
            raise InputError(f"it takes {self.passes + 1} passes to see if the levels have settled")
        tried: dict[bytes, tuple[tuple[int, int], _Pass, Simulation, list[SwmmNode]]] = {}
        while self.passes < passes and self.data not in tried:
            data, losses, last = self.data, self.losses, self._pass
            run, self.passes = (
                self._run(f"pass {self.passes + 1} of at most {passes}"),
                self.passes + 1,
            )
            self._assign(_Pass(run.results, losses))
            changed, moving = self._moving(last.results) if self.data != data else ([], [])
            self.choices.tell(f"  Manholes still moving: {len(moving):,}")
            if not moving:
                self.after, self.unsettled = run if self.data == data else None, []
                return
            tried[data] = (len(changed), len(moving)), last, run, moving
        _, best, self.after, self.unsettled = min(reversed(tried.values()), key=lambda x: x[0])
        self._assign(best)

    def _moving(self, earlier: ReportedResults) -> tuple[list[SwmmNode], list[SwmmNode]]:
        """The manholes whose coefficients this pass has moved, and those with any change."""
        rules, (results, losses), changed, moving = self.model.rules, self._pass, [], []
        for node in (site.node for site in self.sites):
            ends = [(pipe, pipe.end_at(node)) for pipe in node.links]
            old, new = (
                [x.get(p, {}).get(e, p.losses[e]) for p, e in ends] for x in (losses, self.losses)
            )
            rise = results.highest[node] - earlier.highest.get(node, math.inf)
            if any(abs(a - b) > rules.settled_K for a, b in zip(old, new, strict=True)):
                changed.append(node)
                moving.append(node)
            elif abs(rise) > rules.settled_level and any(e in losses.get(p, ()) for p, e in ends):
                moving.append(node)
        return changed, moving

    def rerun(self) -> None:
        """Run the new model, and the old one too if its results came from a file."""
        if not self.before:
            self.choices.tell("Running the original model in SWMM")
            self.before = simulate(self.model, tell=self.choices.tell)
        self.after = self.after or self._run("for the change in its levels")
        self._measure(self.before.results, self.after.results)
        self.measured = True

    def _run(self, purpose: str) -> Simulation:
        if self.before and self.data == self.model.source.data:
            return self.before
        self.choices.tell(f"Running the new model in SWMM, {purpose}")
        return simulate(self.model, self.data, self.choices.tell)

    def _assign(self, one: _Pass) -> None:
        self._pass, self.summary, self.measured = one, Summary(self.method.id), False
        choices, (results, ran_with) = self.choices, one
        junctions = Junctions(self.model, results.peaks, self.survey.values)
        describer = Describer(junctions, self.plan, choices.ignore_lateral)
        self.sites = [
            describer.site(node, self._known(node), self.survey.angles.get(node, {}))
            for node in self.model.nodes.values()
            if node.kind != "outfall"
        ]
        if sites := self.open:
            outlets = Outlets(self.model.rules, _outlets_of(sites), results, ran_with)
            depths, states = outlets.values("water_depth", "outlet_state")
            for site, depth, state in zip(sites, depths.tolist(), states.tolist(), strict=True):
                site.values[slot("water_depth")], site.state = depth, state
            self._apply(sites)
            self._warn(sites, outlets, water_depth=depths, outlet_state=states)
        self._gather()

    def _known(self, node: SwmmNode) -> dict[Slot, float | str]:
        """The survey comes before the size of a storage node, and that before the defaults."""
        known = self.choices.methods[0].defaults
        if node.diameter > 0:
            known = known | {slot("diameter"): node.diameter}
        return known | self.survey.values[node] if node in self.survey.values else known

    def _apply(self, sites: list[Site]) -> None:
        asked, *others = self.choices.methods
        asked.apply(sites, self.extrapolate, self.summary)
        for other in others:
            reasons = {site: site.reason for site in sites if site.coverage == NOT_COVERED}
            other.apply(list(reasons), self.extrapolate, self.summary)
            for site, reason in reasons.items():
                said = f"{site.method} stands in for {self.method.id} ({reason})"
                site.detail = "; ".join(filter(None, (site.detail, said)))

    def _warn(self, sites: Sequence[Site], outlets: Outlets, **known: Any) -> None:
        for name in ("Kentry", "arriving", "lowest_drop"):
            known[name] = [getattr(site, name) for site in sites]
        notes = outlets.work("still_rising", "applied", **known).found("note")
        for note in sorted(notes, key=lambda note: not note.caution):
            text = note.text[0].lower() + note.text[1:].rstrip(".")
            self.routine |= set() if note.caution else {text}
            rows = np.broadcast_to(any_item(note.mask)[0], len(sites))
            for row in np.flatnonzero(rows).tolist():
                sites[row].warnings.append(text)
        for site in sites:
            site.warnings += (f"there is {text}" for text in site.remarks.slips)

    def _gather(self) -> None:
        """The coefficients to write. Unless told to replace them, it keeps those of the model."""
        losses: dict[SwmmLink, dict[int, float]] = {}
        marked, keep = set(), not self.choices.replace
        for site in self.sites:
            for pipe, end, value in site.coefficients():
                old, K = pipe.losses[end], round(value, 4)
                if old and keep and pipe is site.outlet:
                    kept = f"{pipe.name} has {old:g}; --replace replaces it"
                    site.skip("existing Kentry kept", kept, KEPT)
                    break
                if old and keep:
                    site.warnings += [_KEPT_EXIT] if old != K else []
                elif K or old or pipe is site.outlet:
                    losses.setdefault(pipe, {})[end] = K
                    marked |= {pipe.id} if site.status != "ok" else set()
            site.warnings += [_KEPT_AVERAGE] if site.outlet and site.outlet.losses[2] else []
            site.warnings = list(dict.fromkeys(site.warnings)) if site.written else []
        self.losses: Losses = losses
        self.data = self.model.source.with_losses({x.id: K for x, K in losses.items()}, marked)

    def _measure(self, before: ReportedResults, after: ReportedResults) -> None:
        """What SWMM's water stands above an estimate of it, less what it did with no Kentry."""
        sites = [
            site
            for site in self.sites
            if site.written and site.outlet
            if all(run.peaks[site.outlet].node is site.node for run in (before, after))
        ]
        if sites:
            pipes, rules = _outlets_of(sites), self.model.rules
            (now,) = Outlets(rules, pipes, after, self.losses).values("excess")
            then, had = Outlets(rules, pipes, before, {}).values("excess", "K_own")
            achieved = now - np.where(had == 0, np.nan_to_num(then), 0)
            for site, value in zip(sites, achieved.tolist(), strict=True):
                site.achieved = value

    def warnings(self) -> Iterator[str]:
        """Those of the whole model."""
        option = self.model.option
        yield from (*self.model.source.warnings, *self.survey.warnings)
        if not (routing := option("FLOW_ROUTING") or "DYNWAVE").startswith(("DYNWAVE", "DW")):
            yield f"FLOW_ROUTING is {routing}: SWMM ignores every loss unless it is DYNWAVE."
        elif option("SURCHARGE_METHOD").startswith("SLOT"):
            yield "SURCHARGE_METHOD is SLOT: in a full pipe SWMM applies only part of K."
        first = self._first
        results, routed = (
            (first.results, first.extremes) if isinstance(first, Simulation) else (first, None)
        )
        if coarse := doubts.coarse_step(self.model, results, routed):
            yield coarse
        if self.unsettled:
            names = first_few([node.name for node in self.unsettled], 20)
            yield f"After {self.passes} passes these manholes had not settled: {names}."
        if self.plan.geographic:
            yield "The coordinates are taken as longitude and latitude."
        refused = (site for site in self.sites if site.status == "not_applicable" and site.inflows)
        if count := sum(bool(site.values[slot("surface_flow")]) for site in refused):
            yield (
                f"Lateral inflow was taken to fall from the surface at {count} of the manholes "
                "that the method does not cover. If it comes by pipe, add --ignore-lateral."
            )
        if self.survey.unread:
            yield f"These columns of --manholes were not read: {', '.join(self.survey.unread)}."
        for name, run in {"original": self.before, "new": self.after}.items():
            if run and not abs(run.continuity) <= 100 * self.model.rules.poor_continuity:
                yield f"The {name} model's flow continuity error is {run.continuity:.1f}%."


def _outlets_of(sites: Sequence[Site]) -> list[SwmmLink]:
    return [site.outlet for site in sites if site.outlet]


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
    tell: Callable[[str], object] = lambda _: None,
    **defaults: Any,
) -> Assignment:
    """Give each manhole of a SWMM model its coefficients. The result's `data` is the new model.

    `defaults` are the diameter, benching and shape of a chamber. With `stand_in`, hec22 is used
    where the method gives no value.

    >>> found = manholekb.swmm.assign("docs/examples/bends.inp", "hec22", benching="flat")
    >>> round(found["MH1"].Kentry, 3), found["MH1"].Kexits
    (0.826, [0.4])
    """
    library = library or load()
    ids = dict.fromkeys([method, USUAL] if stand_in else [method])
    methods = [Method(library.method(id), defaults, bool(manholes)) for id in ids]
    with code_page(encoding):
        read = read_model(model, library)
        survey = read_survey(manholes, read, library, decimal) if manholes else Survey()
    choices = Choices(methods, survey, replace, extrapolate, ignore_lateral, tell)
    if results is not None:
        return Assignment(read, choices, read_results(results, read))
    tell(f"Running {model} in SWMM for its flows and depths")
    return Assignment(read, choices, simulate(read, tell=tell))
