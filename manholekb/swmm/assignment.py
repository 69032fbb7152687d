"""Giving each manhole of a model its coefficient."""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from manholekb import load
from manholekb.encoding import code_page
from manholekb.engine import COEFFICIENT, Evaluator, Given, Library, ManholeMethod, Outcome
from manholekb.errors import InputError, suggest
from manholekb.manhole import ANSWERED, ResultColumns, Slot, Subject, Summary
from manholekb.swmm.model import Model, read_model
from manholekb.swmm.plan import Plan
from manholekb.swmm.results import read_peaks
from manholekb.swmm.simulation import Simulation, simulate
from manholekb.swmm.site import Site
from manholekb.swmm.survey import Survey, read_survey

#: A routing continuity error, in per cent, above which a run is reported as doubtful.
POOR_CONTINUITY = 10
#: A coefficient above the first, or from an outlet less full than the second, is pointed out.
HIGH_K, LOW_FLOW = 10, 0.25
_CAUSES = {
    "out_of_range": "out of range",
    "not_applicable": "not applicable",
    "impossible": "a bad value",
}


class Assignment:
    """`sites` has one entry for each junction, and for each storage node in the survey."""

    def __init__(
        self, model: Model, method: ManholeMethod, survey: Survey, extrapolate: bool
    ) -> None:
        self.model, self.method, self.survey, self.extrapolate = model, method, survey, extrapolate
        self.plan, self.summary = Plan(model), Summary(method.id)
        chosen = (n for n in model.nodes.values() if n.kind != "storage" or n in survey.values)
        self.sites = [Site(node) for node in chosen if node.kind != "outfall"]
        #: The runs of the model as it was and as it is now, where they have been made.
        self.before: Simulation | None = None
        self.after: Simulation | None = None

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

    @cached_property
    def data(self) -> bytes:
        """The new model."""
        losses = {s.outlet.id: (s.K, s.status != "ok") for s in self.sites if s.written}
        return self.model.source.with_entry_losses(losses)

    def rerun(self) -> None:
        """Run the new model, and the old one too if its results came from a file."""
        self.before = self.before or simulate(self.model)
        changed = self.data != self.model.source.data
        self.after = simulate(self.model, data=self.data) if changed else self.before

    def evaluate(self, keep: bool) -> None:
        sites, subject = self.open, Subject(self.method)
        if not sites:
            return
        given = {}
        for slot in dict.fromkeys(slot for site in sites for slot in site.values):
            blank = "" if subject.symbol(slot).choices else math.nan
            given[slot] = Given(np.array([site.values.get(slot, blank) for site in sites]))
        outputs = subject.outputs([], None)
        answers = ResultColumns(subject, outputs, given, [""] * len(sites), self.extrapolate)
        self.summary.add(answers)
        Ks, losses = (answers.values[output].tolist() for output in outputs)
        for row, site in enumerate(sites):
            site.status, site.detail = answers.status[row], answers.reasons[row]
            if site.status not in ANSWERED:
                site.cause, site.general = _CAUSES[site.status], answers.general[row]
                continue
            site.K, site.head_loss, site.remarks = Ks[row], losses[row], answers.remarks[row]
            if not 0 <= site.K < math.inf:
                site.status = "skipped"
                site.skip("a negative K", "SWMM cannot take a gain of energy")
            elif site.outlet.entry_loss and keep:
                kept = f"{site.outlet.name} has {site.outlet.entry_loss:g}"
                site.skip("existing Kentry kept", f"{kept}; --replace replaces it")
        if written := [site for site in sites if site.written]:
            self._caution(written)

    def _caution(self, sites: list[Site]) -> None:
        """Where SWMM will apply more or less than the loss that was computed."""
        peaks = [site.peak for site in sites if site.peak]
        Q, D = [peak.outflow for peak in peaks], [site.outlet.diameter for site in sites]
        flow = {"Q": Given(np.array([Q])), "D": Given(np.array([D]))}
        namespace, critical = self.method.library.locate("hydraulics.critical_depth")
        depths = Outcome(Evaluator(namespace, flow), critical).roots[0].value[0]
        for site, peak, depth in zip(sites, peaks, depths, strict=True):
            warn = site.warnings.append
            if any(link.exit_loss for link in site.node.entering):
                warn("an inflow pipe has a Kexit, so part of the loss may count twice")
            if site.K > HIGH_K:
                warn(f"K is over {HIGH_K}, so check the drops and the flows")
            fullness = float(site.values[Slot("water_depth")]) / site.outlet.diameter
            if fullness < LOW_FLOW:
                warn(f"the outlet is under {LOW_FLOW:.0%} full at its peak, so K is for a low flow")
            if fullness < 1 and peak.outlet_depth < depth:
                warn("the outlet is part full and steep, so SWMM applies almost none of K")
            elif fullness < 1:
                warn("the outlet is part full, so SWMM applies only part of K")
            site.warnings += (f"there is {text}" for text in site.remarks.slips)

    def warnings(self) -> Iterator[str]:
        """Those of the whole model."""
        option = self.model.option
        yield from (*self.model.source.warnings, *self.survey.warnings)
        if not (routing := option("FLOW_ROUTING") or "DYNWAVE").startswith(("DYNWAVE", "DW")):
            yield f"FLOW_ROUTING is {routing}: SWMM ignores every loss unless it is DYNWAVE."
        elif option("SURCHARGE_METHOD").startswith("SLOT"):
            yield "SURCHARGE_METHOD is SLOT: in a full pipe SWMM applies only part of K."
        if self.plan.geographic:
            yield "The coordinates are taken as longitude and latitude."
        storage = (node for node in self.model.nodes.values() if node.kind == "storage")
        if left := sum(node not in self.survey.values for node in storage):
            yield f"Storage nodes left out: {left}. List any that are manholes in --manholes."
        refused = (site for site in self.sites if site.status == "not_applicable")
        if count := sum(bool(site.values[Slot("surface_flow")]) for site in refused):
            yield (
                f"Lateral inflow was taken to fall from the surface at {count} of the manholes "
                "that the method does not cover. If it comes by pipe, add --ignore-lateral."
            )
        if self.survey.unread:
            yield f"These columns of --manholes were not read: {', '.join(self.survey.unread)}."
        for name, run in {"original": self.before, "new": self.after}.items():
            if run and not abs(run.continuity) <= POOR_CONTINUITY:
                yield f"The {name} model's flow continuity error is {run.continuity:.1f}%."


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
    decimal: str | None = None,
    encoding: str | None = None,
    tell: Callable[[str], object] = lambda _: None,
    **defaults: Any,
) -> Assignment:
    """Compute K for each manhole of a SWMM model. The result's `data` is the new model.

    `defaults` are the diameter, benching and shape of a chamber.

    >>> found = manholekb.swmm.assign("docs/examples/bends.inp", "hec22", benching="flat")
    >>> [site.node.name for site in found.sites if site.written]
    ['MH1', 'MH2']
    """
    library = library or load()
    chosen = library.method(method)
    if chosen.definition.includes_drop:
        raise InputError(
            f"the loss by {method} includes the drop, which SWMM already models by its offsets, "
            "so it would count twice; choose another method"
        )
    usual = _defaults(chosen, defaults, bool(manholes))
    with code_page(encoding):
        read = read_model(model)
        survey = read_survey(manholes, read, library, decimal) if manholes else Survey()
    found = Assignment(read, chosen, survey, extrapolate)
    for site in found.sites:
        site.lay_out(found.plan, usual | survey.values.get(site.node, {}))
    nodes, peaks = [site.node for site in found.open], {}
    if results is not None:
        peaks = read_peaks(results, read, nodes)
    elif nodes:
        tell(f"Running {model} in SWMM for its flows and depths")
        found.before = simulate(read, nodes)
        peaks = found.before.peaks
    for site in found.open:
        site.load(peaks.get(site.node), ignore_lateral)
    found.evaluate(keep=not replace)
    return found


def _defaults(
    method: ManholeMethod, typed: Mapping[str, Any], surveyed: bool
) -> dict[Slot, float | str]:
    """Refuses at once what would leave every manhole without a value, before any long run."""
    namespace, subject = method.namespace, Subject(method)
    given = {name: value for name, value in typed.items() if value is not None}
    for name in set(given) - {"diameter", "benching", "shape"}:
        raise InputError(f"'{name}' is no default; give diameter, benching or shape")
    needed = set(namespace.closure([COEFFICIENT, *method.asked])) - set(given)
    if not surveyed and (lacking := [name for name in ("diameter", "benching") if name in needed]):
        raise InputError(
            f"{method.id} needs each chamber's {' and '.join(lacking)}, which a SWMM model does "
            f"not hold; give --{' and --'.join(lacking)}, or --manholes"
        )
    values = {slot: one.value for slot, one in subject.constants(given).items()}
    if values.get(Slot("diameter"), 1) <= 0:
        raise InputError("diameter: it must be more than 0")
    return values
