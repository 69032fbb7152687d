"""Everything that one prepared record tells: its moments and each model's best fit."""

from dataclasses import asdict, dataclass
from typing import Any

from manholekb.engine import Citation, references_of
from manholekb.tracer.fitting import SLACK, Fit, fit_ade, fit_adz
from manholekb.tracer.moments import Moments, moments
from manholekb.tracer.preparation import Record
from manholekb.tracer.relations import Relation, positive
from manholekb.tracer.series import fit_series
from manholekb.tracer.two_cell import fit_two_cell

METHOD = (
    "The source searches a shrinking grid of trial values, and fits the head cell before the tail. "
    "Here a scan and trust-region least squares maximise the same Rt², with both cells fitted "
    "together. Cells in series are fitted by simplified refined instrumental variables; unless "
    f"the order is given, it is the lowest whose squared error is within {SLACK:.0%} of the least."
)

#: A fit below this Rt² is flagged. The figure is this project's choice.
POOR = 0.9

TITLES = {
    "ade": "ADE",
    "adz": "ADZ",
    "two_cell": "Two cells",
    "series": "Cells in series",
    "series_tail": "Head and series tail",
}


@dataclass(frozen=True)
class Analysis:
    record: Record
    distance: float | None
    moments: Moments
    ade: Fit
    adz: Fit
    two_cell: Fit
    series: Fit
    series_tail: Fit

    @property
    def fits(self) -> dict[str, Fit]:
        return {name: getattr(self, name) for name in TITLES}

    @property
    def status(self) -> str:
        return self.two_cell.status

    @property
    def notes(self) -> list[str]:
        notes = [note for fit in self.fits.values() for note in fit.notes]
        if poor := [TITLES[name] for name, fit in self.fits.items() if fit.rt2 < POOR]:
            which = ", ".join(poor)
            notes.append(f"Rt² is below {POOR} for: {which}. Such a fit misses the curve.")
        return [*self.record.notes, *self.moments.notes, *notes]

    @property
    def uses(self) -> dict[str, list[Relation]]:
        """The relations behind each part of the result."""
        rel = self.record.relations
        along = [] if self.distance is None else [rel.velocity, rel.dispersion]
        zone = [rel.residence_time, rel.dispersive_fraction]
        return {
            "preparation": [one for action in self.record.actions for one in action.uses],
            "moments": [rel.centroid, rel.variance, rel.travel_time, *along, rel.delay, *zone],
            "ade": [rel.ade_kernel],
            "adz": [rel.cell, rel.cell_a, rel.cell_b, rel.delay_samples],
            "two_cell": [rel.tail_gain],
            "series": [rel.highest_order, rel.pole_time, rel.series_time],
            "fit": [rel.rt2],
        }

    @property
    def _cited(self) -> list[Citation]:
        return list(dict.fromkeys(one.citation for part in self.uses.values() for one in part))

    @property
    def citations(self) -> list[str]:
        return [str(citation) for citation in self._cited]

    @property
    def references(self) -> list[str]:
        return references_of(self._cited)

    def as_json(self) -> dict[str, Any]:
        """In SI, with None for what could not be found."""
        record, fits = self.record, self.fits.items()
        steps = [{"step": a.name, "done": a.done, "detail": a.detail} for a in record.actions]
        return {
            "status": self.status,
            "origin": record.origin,
            "samples": len(record.time),
            "sampling_interval": record.dt,
            "distance": self.distance,
            "preparation": steps,
            "moments": {k: v for k, v in asdict(self.moments).items() if k != "notes"},
            **{name: f.parameters | {"rt2": f.rt2, "status": f.status} for name, f in fits},
            "method": METHOD,
            "notes": self.notes,
            "citations": self.citations,
            "references": self.references,
        }


def analyse(
    record: Record, distance: Any = None, *, order: int | None = None, extrapolate: bool = False
) -> Analysis:
    """The moments of a record, and the best fit of every model.

    `distance` is between the instruments, with its unit. `order` fixes the cells in series.

    >>> analysis = manholekb.tracer.analyse(record, "2.7 m", order=2)
    """
    length = None if distance is None else positive("distance", distance, "m")
    series, two_cell = fit_series(record, order), fit_two_cell(record, extrapolate)
    tail = fit_series(record, order, two_cell)
    ade, adz = fit_ade(record, distance), fit_adz(record)
    return Analysis(record, length, moments(record, distance), ade, adz, two_cell, series, tail)
