import datetime

import pytest

from manholekb.tabular.shown import shown

ACCOUNTS = r'_(* #,##0.00_);_(* \(#,##0.00\);_(* "-"??_);_(@_)'


@pytest.mark.parametrize(
    ("value", "form", "text"),
    [
        (200, '"1 in "0', "1 in 200"),
        (200, r"1\:0", "1:200"),
        (0.005, "0.00%", "0.50%"),
        (0.00512, "0.0%", "0.512%"),
        (-0.002, "0.0%", "-0.2%"),
        (0.5, r"0.0\%", "0.5%"),
        (450, "0.000,", "0.450"),
        (1200, "#,##0", "1200"),
        (-1.5, ACCOUNTS, "-1.50"),
        (0, ACCOUNTS, "0"),
        (-2, "0.0;[Red]0.0", "-2.0"),
        (4530, r'0"°"00\'', "45°30'"),
        (datetime.timedelta(hours=45.5), r'[h]"°"mm\'', "45°30'00\""),
        (0.005, "?/???", "1/200"),
        (1.5, '# ?/8" in"', "1.5 in"),
        (1.14e-6, "0.00E+00", "1.14e-06"),
        (5, 'General" mm"', "5 mm"),
        (1500, '[>=1000]0.0,"m";0"mm"', "1.5m"),
        (900, '[>=1000]0.0,"m";0"mm"', "900mm"),
        (5, "[$-407]0.0", "5.0"),
        (5, ";;;", "5"),
    ],
)
def test_a_cell_is_what_it_shows_with_no_digit_lost(value, form, text):
    assert shown(value, form) == text
