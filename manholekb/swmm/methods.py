"""A method applied to the manholes of a model."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from manholekb.engine import COEFFICIENT, Given, ManholeMethod
from manholekb.errors import InputError
from manholekb.manhole import ANSWERED, PARTS, Output, ResultColumns, Slot, Subject, Summary
from manholekb.swmm.site import WRITTEN, Site

#: Why a site is not covered, for each status of a method that gives no value.
_CAUSES = {
    "out_of_range": "out of range",
    "not_applicable": "not applicable",
    "impossible": "a bad value",
}
_DIAMETER = Slot("diameter")
#: In m. A pipe that is as wide as its chamber still fits, whatever units the two were given in.
_ROUNDING = 1e-9


@dataclass(frozen=True)
class ChosenMethod:
    """A method that can give a SWMM model its coefficients."""

    method: ManholeMethod
    subject: Subject
    #: What is taken for every chamber that has no value of its own, in SI.
    defaults: dict[Slot, float | str]
    uses_diameter: bool

    def apply(self, sites: Sequence[Site], extrapolate: bool, summary: Summary) -> None:
        """Give each site its coefficients, or else the reason why the method has none."""
        for site in sites:
            site.method, site.general = self.method.id, False
        sites = [site for site in sites if self._check_chamber(site)]
        if not sites:
            return
        most_inflows = max(len(site.inflows) for site in sites)
        outputs, inputs = self._outputs(most_inflows), self._inputs(sites)
        if not most_inflows:
            inputs[Slot("inflows")] = Given("none")
        answers = ResultColumns(self.subject, outputs, inputs, [""] * len(sites), extrapolate)
        summary.add(answers)
        columns = [answers.values[output].tolist() for output in outputs]
        for row, site in enumerate(sites):
            site.status, site.detail = answers.status[row], answers.reasons[row]
            if site.status in ANSWERED:
                site.remarks = answers.remarks[row]
                _take_answer(site, [column[row] for column in columns])
            else:
                site.skip(_CAUSES[site.status], site.detail)
                site.general = answers.general[row]

    def _inputs(self, sites: Sequence[Site]) -> dict[Slot, Given]:
        """A column for each slot that any site has, with a blank for the sites that lack it."""
        inputs = {}
        for slot in dict.fromkeys(slot for site in sites for slot in site.values):
            blank = "" if self.subject.symbol(slot).choices else math.nan
            inputs[slot] = Given(np.array([site.values.get(slot, blank) for site in sites]))
        return inputs

    def _outputs(self, inflow_count: int) -> list[Output]:
        """K, the head loss, the rise in the chamber, Kentry, and then the Kexit of each inflow."""
        K, head_loss = self.subject.outputs([], None)
        rise, Kentry, Kexit = map(self.method.name, PARTS)
        return [
            K,
            head_loss,
            Output(rise, rise, head_loss.unit),
            Output(Kentry, Kentry, K.unit),
            *(Output(Kexit, Kexit, K.unit, item) for item in range(1, inflow_count + 1)),
        ]

    def _check_chamber(self, site: Site) -> bool:
        """Whether the method can take a site, whose chamber may be narrower than a pipe.

        That stops only a method that uses the chamber's size. For any other, the size is dropped.
        """
        assert site.outlet
        diameter = float(site.values.get(_DIAMETER, math.inf))
        too_wide = [
            pipe
            for pipe in (site.outlet, *site.inflows)
            if pipe.section and pipe.section.width > diameter + _ROUNDING
        ]
        if too_wide and self.uses_diameter:
            cure = "give this chamber's diameter with --manholes"
            site.skip("a pipe wider than the chamber", f"{too_wide[0].name}; {cure}")
            return False
        if too_wide:
            del site.values[_DIAMETER]
        return True


def _take_answer(site: Site, values: Sequence[float]) -> None:
    """Give a site the values of `_outputs`. An earlier method may have refused it."""
    site.coverage, site.cause = WRITTEN, ""
    site.K, site.head_loss, site.intended, site.Kentry, *Kexits = values
    site.Kexits = Kexits[: len(site.inflows)]
    if not (site.K >= 0 and 0 <= site.Kentry + sum(site.Kexits) < math.inf):
        site.status = "skipped"
        site.skip("a negative K", "SWMM cannot take a gain of energy")


def choose_method(method: ManholeMethod, typed: Mapping[str, Any], surveyed: bool) -> ChosenMethod:
    """A method with the `typed` defaults for a chamber. A table may give the rest, if `surveyed`.

    What would leave every manhole without a value is refused here, before any long run.
    """
    if method.definition.includes_drop:
        raise InputError(
            f"the loss by {method.id} includes the drop, which SWMM already models by its "
            "offsets, so it would count twice; choose another method"
        )
    given = {name: value for name, value in typed.items() if value is not None}
    if unknown := [name for name in given if name not in ("diameter", "benching", "shape")]:
        raise InputError(f"'{unknown[0]}' is no default; give diameter, benching or shape")
    needed = set(method.namespace.closure([COEFFICIENT, *method.asked]))
    lacking = [name for name in ("diameter", "benching") if name in needed and name not in given]
    if lacking and not surveyed:
        raise InputError(
            f"{method.id} needs each chamber's {' and '.join(lacking)}, which a SWMM model "
            f"does not hold; give --{' and --'.join(lacking)}, or --manholes"
        )
    subject = Subject(method)
    defaults = {slot: constant.value for slot, constant in subject.constants(given).items()}
    if _DIAMETER in defaults and defaults[_DIAMETER] <= 0:
        raise InputError("diameter: it must be more than 0")
    return ChosenMethod(method, subject, defaults, uses_diameter="diameter" in needed)
