import pytest

from manholekb.units.display import coherent, format_number, format_value, in_system
from manholekb.units.unit import parse_unit


@pytest.mark.parametrize(
    ("value", "text"),
    [(3e-5, "3e-5"), (0.0012345, "0.001234"), (742_249, "742200"), (-0.0, "0"), (2.5e7, "2.5e7")],
)
def test_numbers_keep_their_significant_figures(value, text):
    assert format_number(value) == text


@pytest.mark.parametrize(
    ("unit", "system", "usual", "for_formulas"),
    [
        ("mm", "us", "in", "ft"),
        ("in", "si", "mm", "m"),
        ("L/s", "si", "L/s", "m^3/s"),
        ("L/s", "us", "ft^3/s", "ft^3/s"),
        ("mgd", "us", "mgd", "ft^3/s"),
        ("gpm", "si", "m^3/s", "m^3/s"),
        ("min", "us", "min", "s"),
        ("deg", "us", "deg", "deg"),
        ("%", "us", "%", "1"),
        ("degC", "us", "degF", "K"),
        ("kPa", "us", "psi", "lbf/ft^2"),
        ("psi", "si", "kPa", "Pa"),
        ("kg/m^3", "us", "lb/ft^3", "slug/ft^3"),
        ("mg/L", "us", "mg/L", "mg/L"),
        ("s/m^(1/3)", "us", "s/m^(1/3)", "s/m^(1/3)"),
    ],
)
def test_each_system_has_its_units(unit, system, usual, for_formulas):
    assert in_system(parse_unit(unit), system).text == usual
    assert coherent(parse_unit(unit), system).text == for_formulas


@pytest.mark.parametrize(
    ("value", "unit", "digits", "level", "text"),
    [
        (5015.834, "ft", 4, True, "5015.83 ft"),
        (5015.834, "ft", 2, True, "5015.83 ft"),
        (5015.834, "ft", 7, True, "5015.834 ft"),
        (817, "ft", 4, True, "817.00 ft"),
        (0.25, "m", 4, True, "0.250 m"),
        (-0.0001, "m", 4, True, "0.000 m"),
        (12345.6, "mm", 4, True, "12346 mm"),
        (816.996, "ft", 4, False, "817.00 ft"),
        (101.29561, "m", 4, False, "101.296 m"),
        (20, "m", 4, False, "20 m"),
        (0.095614, "m", 4, False, "0.09561 m"),
        (101.29561, "m/s", 4, False, "101.3 m/s"),
    ],
)
def test_a_level_or_a_length_that_may_be_one_keeps_its_places(value, unit, digits, level, text):
    unit = parse_unit(unit)
    assert format_value(unit.to_si(value), unit, digits, level) == text
