"""Showing values: significant figures, and the unit for a system."""

import math
import re
from typing import Literal

from manholekb.units.dimension import LENGTH
from manholekb.units.unit import Unit, parse_unit

System = Literal["si", "us"]

DIGITS = 4
#: For each system, in m: the step that a level is shown to, and the size from which four figures
#: are too few for that.
_LEVELS = {"si": (0.001, 10.0), "us": (0.003048, 30.48)}

_US = re.compile(
    r"ft|in|yd|mi|psi|hp|oz|slug|.*(foot|feet|inch|yard|mile|gal|acre|lb|pound|degF).*"
)
#: For the dimensions that hold a mass: the usual units, and the coherent ones, as (SI, US).
_USUAL = (("kg", "lb"), ("kg/m^3", "lb/ft^3"), ("kPa", "psi"), ("N", "lbf"), ("W", "hp"))
_COHERENT = (
    *(("kg", "slug"), ("kg/m^3", "slug/ft^3"), ("Pa", "lbf/ft^2")),
    *(("N", "lbf"), ("W", "ft*lbf/s")),
)


def format_number(value: float, digits: int = DIGITS) -> str:
    """`value` to so many significant figures, so that 3e-5 never shows as 0.000."""
    rounded = float(f"{value:.{digits}g}") + 0.0
    if rounded == 0 or 1e-3 <= abs(rounded) < 1e6:
        return f"{rounded:.15g}"
    mantissa, _, exponent = f"{rounded:.{digits - 1}e}".partition("e")
    return f"{float(mantissa):.15g}e{int(exponent)}" if exponent else mantissa


def level_places(unit: Unit) -> int:
    """The decimal places that show a level to 1 mm or 0.01 ft."""
    step = _LEVELS[system_of(unit) or "si"][0]
    return max(0, math.ceil(math.log10(unit.factor / step) - 1e-5))


def format_level(value: float, unit: Unit, digits: int = DIGITS, level: bool = False) -> str:
    """A number in `unit` to 1 mm or 0.01 ft, or finer for more `digits`; empty if it is no level.

    A length that is not known to be a `level` is treated as one where it is long enough to lose by
    being rounded, since a calculation need not say which of its lengths are levels.
    """
    if unit.dimension != LENGTH or not abs(unit.to_si(value)) < 1e5:
        return ""
    long = _LEVELS[system_of(unit) or "si"][1]
    if not level and (abs(unit.to_si(value)) < long or unit.factor > 1):
        return ""
    if not level and math.isclose(value, round(value), rel_tol=1e-12):
        return str(round(value))
    least = places = level_places(unit)
    if digits > DIGITS and value:
        places = max(least, digits - 1 - math.floor(math.log10(abs(value))))
    before, _, after = f"{round(value, places) + 0.0:.{places}f}".partition(".")
    return f"{before}.{after.rstrip('0').ljust(least, '0')}".rstrip(".")


def format_in(si: float, unit: Unit, digits: int = DIGITS, level: bool = False) -> str:
    """An SI value as the number that it is in `unit`."""
    value = unit.from_si(si)
    return format_level(value, unit, digits, level) or format_number(value, digits)


def format_value(si: float, unit: Unit, digits: int = DIGITS, level: bool = False) -> str:
    """An SI value as a number and `unit`."""
    number = format_in(si, unit, digits, level)
    return number if unit.text == "1" else f"{number} {unit.text}"


def with_unit(name: str, unit: Unit | None) -> str:
    """`s [m]`, to head a column or an axis."""
    return f"{name} [{unit.text}]" if unit and unit.text != "1" else name


def system_of(unit: Unit) -> System | None:
    """None for a unit that both systems use, such as a second or a degree."""
    length, mass, *_ = unit.dimension.exponents
    if not (length or mass or unit.offset):
        return None
    return "us" if any(_US.fullmatch(name) for name, _ in unit.powers) else "si"


def in_system(unit: Unit, system: System) -> Unit:
    """The unit itself if the system uses it, or else its usual counterpart."""
    if system_of(unit) in (None, system):
        return unit
    if unit.offset:
        return parse_unit("degF" if system == "us" else "degC")
    if unit.dimension.si_unit == "m" and unit.factor < 0.1:
        return parse_unit("in" if system == "us" else "mm")
    return _listed(_USUAL, unit, system) or coherent(unit, system)


def coherent(unit: Unit, system: System) -> Unit:
    """The unit in which numbers multiply with no factor. An angle stays as it is.

    So does what has no such unit that engineers use, as Manning's n in US units.
    """
    length, mass, *_ = unit.dimension.exponents
    if listed := _listed(_COHERENT, unit, system):
        return listed
    if unit.dimension.has_angle or mass or (system == "us" and length.denominator > 1):
        return unit
    text = unit.dimension.si_unit
    return parse_unit(text.replace("m", "ft") if system == "us" else text)


def _listed(pairs: tuple[tuple[str, str], ...], unit: Unit, system: System) -> Unit | None:
    if not unit.dimension.exponents[1]:
        return None
    if system == "us" and unit.dimension.si_unit == "kg/m^3" and unit.factor < 1:
        return unit  # a concentration, such as mg/L
    units = (parse_unit(pair[system == "us"]) for pair in pairs)
    return next((one for one in units if one.dimension == unit.dimension), None)
