"""All that the tracer code takes from the specs. No other module names an id."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import manholekb
from manholekb.engine import Citation, Function, Library, read_value
from manholekb.errors import InputError, Place
from manholekb.spec.model import Symbol
from manholekb.units import parse_unit


class Relation:
    """A symbol as a function of plain numbers, each in the unit that its spec declares."""

    def __init__(self, function: Function, inputs: Iterable[str]) -> None:
        self.function, self.inputs = function, tuple(inputs)
        units: dict[str, Any] = {n: function.namespace.kind(n).unit.text for n in self.inputs}
        self._bound = function.bind(**units)

    def __call__(self, *values: Any) -> Any:
        return self._bound(*values)

    @property
    def citation(self) -> Citation:
        return self.function.namespace.library.citation(self.function.symbol) or Citation("")


class Relations:
    def __init__(self, kb: Library) -> None:
        def relation(name: str, *inputs: str) -> Relation:
            return Relation(kb[name if "." in name else f"saiyudthong2003.{name}"], inputs)

        line = "calibration_slope", "calibration_intercept"
        self.calibrate = relation("C_calibrated", "reading", *line)
        self.temperature_factor = relation("temperature_factor", "temperature", "n")
        self.dye_exponent = relation("smart1977.n")
        self.baseline_window = relation("baseline_window")
        self.cutoff_fraction = relation("cutoff_fraction")
        self.cutoff_samples = relation("cutoff_samples")
        self.mass_factor = relation("MF", "area_up", "area_down")

        self.centroid = relation("centroid", "first_moment", "area")
        self.variance = relation("variance", "second_moment", "area")
        self.travel_time = relation("t_bar", "t_1", "t_2")
        self.velocity = relation("U", "distance", "t_bar")
        self.dispersion = relation("D_L", "distance", "t_bar", "variance_1", "variance_2")
        self.delay = relation("tau", "tau_1", "tau_2")
        self.residence_time = relation("T", "t_bar", "tau")
        self.dispersive_fraction = relation("gamma", "t_bar", "tau")

        self.ade_kernel = relation("ade_kernel", "lag", "t_bar", "D_L", "distance")
        self.cell = relation("y_k", "y_before", "u_delayed", "a", "b")
        self.cell_a = relation("a", "dt", "T")
        self.cell_b = relation("b", "a")
        self.delay_samples = relation("delta", "dt", "tau")
        self.pole_time = relation("T_pole", "dt", "a")
        self.series_time = relation("T_series", "T_pole", "cells")
        self.tail_gain = relation("tail_gain", "gain")
        self.head_gain_limit = relation("head_gain_limit")
        self.highest_order = relation("highest_order")
        self.transfer = kb.citation(kb["saiyudthong2003.transfer_general"].symbol)
        self.rt2 = relation("Rt2", "residual_squares", "observed_squares")

        self.pipe_velocity = relation("V", "Q", "D")
        self.velocity_head = relation("hydraulics.velocity_head", "V")
        self.loss_coefficient = relation("K_observed", "dH", "V")

        names = "travel_time", "delay", "residence_time"
        #: Of Q, S, deflection and floor. The residence time brings the limits and notes of all.
        self.published = [kb[f"saiyudthong2003.{name}"] for name in names]


@lru_cache(maxsize=4)
def relations(kb: Library | None = None) -> Relations:
    return Relations(manholekb.load() if kb is None else kb)


def si(name: str, typed: Any, unit: str, bare: bool = False) -> Any:
    """Text, a quantity or an array of either, in SI. With `bare`, a plain number is in `unit`."""
    symbol = Symbol(name, "", Place("", "", 0, 0), unit=parse_unit(unit))
    return read_value(symbol, typed, bare).value


def positive(name: str, typed: Any, unit: str, bare: bool = False) -> float:
    """As `si`, for one value that must be more than zero."""
    value = si(name, typed, unit, bare)
    if not isinstance(value, float) or value <= 0:
        raise InputError(f"{name}: give one value that is more than zero")
    return value
