"""Tracer curves: preparing, fitting and routing them; and head loss from manometers."""

# ruff: noqa: E402
from manholekb.extras import require

require("scipy", "tracer")
require("threadpoolctl", "tracer")

from manholekb.tracer.analysis import Analysis, analyse
from manholekb.tracer.fitting import Fit, fit_ade, fit_adz
from manholekb.tracer.manometers import Loss, manometer_loss
from manholekb.tracer.models import ADE, ADZ, Model, Parallel, Series, TransferFunction
from manholekb.tracer.moments import Moments, moments
from manholekb.tracer.preparation import Record, prepare
from manholekb.tracer.reading import read_record
from manholekb.tracer.routing import Routed, route, route_manhole
from manholekb.tracer.series import fit_series
from manholekb.tracer.sheet import sheet
from manholekb.tracer.two_cell import fit_two_cell

__all__ = [  # noqa: RUF022
    "Record", "prepare", "read_record", "Analysis", "analyse", "sheet", "Moments", "moments",
    "Fit", "fit_ade", "fit_adz", "fit_series", "fit_two_cell", "Loss", "manometer_loss",
    "ADE", "ADZ", "Model", "Parallel", "Series", "TransferFunction",
    "Routed", "route", "route_manhole",
]  # fmt: skip
