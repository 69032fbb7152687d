"""Units and quantities as engineers type them. Inside the engine, every value is in SI."""

from manholekb.units.amount import looks_numeric, parse_amount
from manholekb.units.dimension import ANGLE, LENGTH, PURE, Dimension

from manholekb.units.display import (  # isort: skip
    DIGITS, System, coherent, format_in, format_level, format_number, format_value, in_system,
    level_places, system_of, with_unit,
)  # fmt: skip
from manholekb.units.spelling import ANY_CASE
from manholekb.units.unit import Measure, Unit, parse_unit, unit_of

__all__ = [  # noqa: RUF022
    "looks_numeric", "parse_amount", "ANGLE", "Dimension", "LENGTH", "PURE", "DIGITS", "System",
    "coherent", "format_in", "format_level", "format_number", "format_value", "in_system",
    "level_places", "system_of", "with_unit", "Measure", "Unit", "parse_unit", "unit_of",
    "ANY_CASE",
]  # fmt: skip
