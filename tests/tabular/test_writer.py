import csv

import numpy as np
import openpyxl
import pytest

from manholekb.errors import InputError
from manholekb.tabular import Style, write_columns, write_table

RISKY = ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "\t=1", "-1.5 m"]


def test_text_never_becomes_a_formula(tmp_path):
    rows = [["head"], RISKY, ["-1.5", "-1e-3", "-", "007", -2.5, None, float("nan")]]
    write_table(tmp_path / "t.csv", rows)
    written = list(csv.reader((tmp_path / "t.csv").read_text().splitlines()))
    assert written[1] == [f"'{text}" for text in RISKY]
    assert written[2] == ["-1.5", "-1e-3", "-", "007", "-2.5", "", ""]
    write_table(tmp_path / "t.xlsx", rows)
    sheet = openpyxl.load_workbook(tmp_path / "t.xlsx").active
    assert [(cell.value, cell.data_type) for cell in sheet[2]] == [(text, "s") for text in RISKY]
    assert [cell.value for cell in sheet[3]][3:] == ["007", -2.5, None, None]


def test_a_style_is_followed(tmp_path):
    write_table(tmp_path / "t.csv", [["é", 1.5]], Style(";", ","))
    assert (tmp_path / "t.csv").read_bytes() == "é;1,5\r\n".encode("utf-8-sig")


@pytest.mark.parametrize("name", ["t.csv", "t.xlsx"])
def test_a_failure_leaves_the_earlier_file(tmp_path, name):
    def rows():
        yield from [["a"]] * 6000
        raise InputError("stop")

    (tmp_path / name).write_text("earlier")
    with pytest.raises(InputError):
        write_table(tmp_path / name, rows())
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


@pytest.mark.parametrize(("name", "delimiter"), [("t.csv", ","), ("t.tsv", "\t")])
def test_columns_are_read_back_as_they_were(tmp_path, name, delimiter):
    texts = ['a "b"', "c, d", "e\tf", "g\nh", None, "=1", "é"]
    numbers = np.array([0.1, -0.0, np.nan, np.inf, 1e-7, 0.1, 1 / 3])
    write_columns(tmp_path / name, {"id, name": texts, "x [m]": numbers})
    with open(tmp_path / name, encoding="utf-8-sig", newline="") as file:
        ids, cells = zip(*csv.reader(file, delimiter=delimiter), strict=True)
    assert ids == ("id, name", *texts[:4], "", "'=1", "é")
    assert cells == ("x [m]", "0.1", "0.0", "", "", "1e-07", "0.1", "0.3333333333333333")
