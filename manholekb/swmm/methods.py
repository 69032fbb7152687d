"""A method applied to the manholes of a model."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from manholekb.engine import COEFFICIENT, Given, ManholeMethod
from manholekb.errors import InputError
from manholekb.manhole import ANSWERED, PARTS, Output, ResultColumns, Slot, Subject, Summary
from manholekb.swmm.site import WRITTEN, Site

_CAUSES = {
    "out_of_range": "out of range",
    "not_applicable": "not applicable",
    "impossible": "a bad value",
}
_DIAMETER = Slot("diameter")


class Method:
    """`defaults` are those of a chamber, in SI.

    It refuses at once what would leave every manhole without a value, before any long run.
    """

    def __init__(self, method: ManholeMethod, typed: Mapping[str, Any], surveyed: bool) -> None:
        if method.definition.includes_drop:
            raise InputError(
                f"the loss by {method.id} includes the drop, which SWMM already models by its "
                "offsets, so it would count twice; choose another method"
            )
        self.method, self.subject = method, Subject(method)
        given = {name: value for name, value in typed.items() if value is not None}
        for name in set(given) - {"diameter", "benching", "shape"}:
            raise InputError(f"'{name}' is no default; give diameter, benching or shape")
        self.needs = set(method.namespace.closure([COEFFICIENT, *method.asked]))
        lacking = [name for name in ("diameter", "benching") if name in self.needs - set(given)]
        if lacking and not surveyed:
            raise InputError(
                f"{method.id} needs each chamber's {' and '.join(lacking)}, which a SWMM model "
                f"does not hold; give --{' and --'.join(lacking)}, or --manholes"
            )
        self.defaults = {key: one.value for key, one in self.subject.constants(given).items()}
        if self.defaults.get(_DIAMETER, 1) <= 0:
            raise InputError("diameter: it must be more than 0")

    def apply(self, sites: Sequence[Site], extrapolate: bool, summary: Summary) -> None:
        """Give each site its coefficients, or else the reason why the method has none."""
        if not (sites := [site for site in sites if self._fits(site)]):
            return
        given = {}
        for key in {key: None for site in sites for key in site.values}:
            blank = "" if self.subject.symbol(key).choices else math.nan
            given[key] = Given(np.array([site.values.get(key, blank) for site in sites]))
        K, loss = self.subject.outputs([], None)
        rise, chamber, mouth = map(self.method.name, PARTS)
        items = range(1, max(len(site.inflows) for site in sites) + 1)
        outputs = [K, loss, Output(rise, rise, loss.unit), Output(chamber, chamber, K.unit)]
        outputs += [Output(mouth, mouth, K.unit, item) for item in items]
        if not items:
            given[Slot("inflows")] = Given("none")
        answers = ResultColumns(self.subject, outputs, given, [""] * len(sites), extrapolate)
        summary.add(answers)
        values = zip(*(answers.values[output].tolist() for output in outputs), strict=True)
        for row, (site, found) in enumerate(zip(sites, values, strict=True)):
            site.status, reason = answers.status[row], answers.reasons[row]
            if site.status not in ANSWERED:
                site.skip(_CAUSES[site.status], reason)
                site.general = answers.general[row]
                continue
            site.skip("", reason, WRITTEN)
            site.K, site.head_loss, site.intended, site.Kentry, *exits = found
            site.Kexits, site.remarks = exits[: len(site.inflows)], answers.remarks[row]
            if not (site.K >= 0 and 0 <= site.Kentry + sum(site.Kexits) < math.inf):
                site.status = "skipped"
                site.skip("a negative K", "SWMM cannot take a gain of energy")

    def _fits(self, site: Site) -> bool:
        """A chamber too narrow for its pipes matters only to a method that uses its size."""
        assert site.outlet
        site.method, site.general = self.method.id, False
        if (diameter := site.values.get(_DIAMETER)) is None:
            return True
        for pipe in (site.outlet, *site.inflows):
            if pipe.section and pipe.section.width > float(diameter) + 1e-9:
                if "diameter" not in self.needs:
                    del site.values[_DIAMETER]
                    return True
                cure = "give this chamber's diameter with --manholes"
                site.skip("a pipe wider than the chamber", f"{pipe.name}; {cure}")
                return False
        return True
