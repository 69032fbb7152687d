import math

import pint
import pytest

from manholekb import InputError
from manholekb.units.amount import parse_amount
from manholekb.units.unit import parse_unit, unit_of

FOOT, INCH, GALLON = 0.3048, 0.0254, 3.785411784e-3
TYPED = {
    "m": {
        "1,5 m": 1.5,
        "1 500 mm": 1.5,
        "1'500 mm": 1.5,
        "1.5×10⁻³ km": 1.5,
        "1\u00a0500 mm": 1.5,
        "1,500.5 mm": 1.5005,
        "1.500,5 mm": 1.5005,
        "0,300 m": 0.3,
        "1 1/2 in": 1.5 * INCH,
        "1½ in": 1.5 * INCH,
        '12"': FOOT,
        "12”": FOOT,
        "5 ft 6 in": 5.5 * FOOT,
        "5'6\"": 5.5 * FOOT,
        "-5'-6\"": -5.5 * FOOT,
        "300MM": 0.3,
        "−2 m": -2,
        "1e-3 m": 1e-3,
        "3 m^0.7*m^0.2*m^0.1": 3,
        **dict.fromkeys(("1.5 usft", "1.5 US ft", "1.5 ftUS"), 1.5 * 1200 / 3937),
        **dict.fromkeys(("Ø450", "450Ø", "450 dia", "450mm dia.", "DN450", "DN 450"), 0.45),
        'Ø18"': 18 * INCH,
        **dict.fromkeys(("12.4 mAOD", "12.4 m AHD", "RL 12.4 m", "+12.4 m NAP"), 12.4),
        "812 ft NAVD88": 812 * FOOT,
    },
    "m^3/s": {
        **dict.fromkeys(("2 cfs", "2 CFS", "2 ft3/s", "2 ft³/s", "2 ft^3/s"), 2 * FOOT**3),
        **dict.fromkeys(("2 cms", "2 cumec", "2 m3/s", "2 M3/S"), 2),
        **dict.fromkeys(("2 lps", "2 LPS", "2 l/s", "2 L/s"), 0.002),
        **dict.fromkeys(("2 mgd", "2 MGD"), 2e6 * GALLON / 86400),
        **dict.fromkeys(("2 mld", "2 MLD"), 2e3 / 86400),
        "2 GPM": 2 * GALLON / 60,
        "2 gpd": 2 * GALLON / 86400,
        **dict.fromkeys(("2 cu ft/s", "2 cubic feet per second", "120 cfm"), 2 * FOOT**3),
        **dict.fromkeys(("2 ML/d", "2 Ml/d", "2 Ml/day"), 2e3 / 86400),
        "2 Mgal/d": 2e6 * GALLON / 86400,
        **dict.fromkeys(("2 igpm", "2 imp gal/min"), 2 * 4.54609e-3 / 60),
        **dict.fromkeys(("2 ls-1", "2000 ml/s", "120 lpm"), 0.002),
    },
    "m^2/s": {"1 ft2/s": FOOT**2},
    "K": {"20 degC": 293.15, "20 °C": 293.15, "68 degF": 293.15},
    "rad": {
        "90°": math.pi / 2,
        "90 deg": math.pi / 2,
        "45°30'": math.radians(45.5),
        "-0° 30' 36\"": math.radians(-0.51),
    },
    "kg/m/s^2": {"2 ftH2O": 2 * FOOT * 9806.65, "2 m H2O": 2 * 9806.65, "2 kPa": 2000},
    "1": {
        "2%": 0.02,
        **dict.fromkeys(("1 in 200", "1:200", "1V:200H", "200H:1V", "5‰", "0.5 ft/100ft"), 0.005),
        **dict.fromkeys(("1 in 1,000", "1 m/km", "1 m per 1000 m"), 0.001),
        "-1 in 200": -0.005,
    },
}


@pytest.mark.parametrize(
    ("text", "si", "unit"), [(t, si, unit) for unit, row in TYPED.items() for t, si in row.items()]
)
def test_a_quantity_means_what_an_engineer_means(text, si, unit):
    amount = parse_amount(text)
    assert amount.si == pytest.approx(si, rel=1e-14)
    assert amount.unit.dimension.si_unit == unit


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("1,500 mm", "ambiguous"),
        ("1.5.2 m", "cannot read"),
        ("3 4 m", "two numbers"),
        ("nan m", "cannot read"),
        ("1e999 m", "too large"),
        ("1/0 m", "cannot read"),
        ("5 furlnog", "unknown unit"),
        ("5 dB", "not a unit that formulas can use"),
        ("5 km^999", "too large or small"),
        ("6 in 5 ft", "unit"),
        ("1 m +- 2 s", "tolerance"),
        ("12 ml/d", "ambiguous.* megalitres or millilitres; write ML/d"),
        ("12 mL/day", "ambiguous"),
        ("1 mgal/d", "ambiguous.* million gallons or milligallons; write MGD"),
        ("1 MG/d", "ambiguous"),
        ("Ø18", "18 mm or 18 in"),
        ("1:1.000", "1 in 1000 or 1 in 1"),
        ("200:1", "200 over 1 or 1 over 200"),
        ("1 in 0", "no gradient"),
        ("45°75'", "60 or more"),
        ("90 grad", "degrees or gons"),
        ("1 ft 20 mm", "like 5 ft 6 in"),
        ("0.5-", "minus sign"),
        ("450 mm OD", "unknown unit"),
        *((f"1 {unit}", "unknown unit") for unit in ("pft", "uft", "kin", "am", "mcfs")),
    ],
)
def test_what_is_unclear_is_refused(text, said):
    with pytest.raises(InputError, match=said):
        parse_amount(text)


@pytest.mark.parametrize("text", ["90 L/s +- 10%", "90 ± 9 L/s", "90 L/s +/- 0.009 m3/s"])
def test_tolerances(text):
    amount = parse_amount(text)
    assert (amount.si, amount.tolerance) == pytest.approx((0.09, 0.009))


def test_a_column_of_water_is_a_head_where_a_length_is_wanted(kb):
    assert kb["hec22.EGL_a"](E_a="2 ftH2O", Z_i="10 ft").to("ft") == pytest.approx(12)


def test_a_nominal_size_is_noted(kb):
    area = kb["hydraulics.A_full"]
    assert "nominal" in area(D="DN450").notes[0]
    assert area(D="Ø450 mm").notes == []


def test_another_registry_is_read_by_its_own_definitions():
    other = pint.UnitRegistry()
    other.define("rod_of_ours = 2.5 m")
    assert unit_of(other.Quantity(1, "rod_of_ours")).factor == 2.5


def test_results_belong_to_the_application_registry():
    total = parse_unit("cfs").quantity(1.0) + pint.get_application_registry().Quantity(1, "m^3/s")
    assert total.to("m^3/s").magnitude == pytest.approx(1 + FOOT**3)
