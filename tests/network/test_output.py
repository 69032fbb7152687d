import csv
import json
import zipfile
from itertools import combinations
from itertools import count as ticks

import openpyxl
import pytest
from pytest import approx

from manholekb.network import grade_line
from manholekb.network.report.profiles import Profiles, run_from, worst_runs
from manholekb.network.report.shown import Shown
from manholekb.report.drawing.canvas import PITCH
from manholekb.report.drawing.profile import compose

HOSTILE = '=1+1</script><b id="x">$#'


def chain(count, lengths=(40,)):
    """M1 is next to the outfall."""
    manholes, pipes, x = [], [], 0
    for n in range(1, count + 1):
        x += lengths[n % len(lengths)]
        place = {"x": f"{x} m", "y": "0 m"}
        manholes.append({"id": f"M{n}", "rim": f"{n / 10 + 2 + n % 7 / 10:.1f} m", **place})
        inverts = {"upstream_invert": f"{n / 10} m", "downstream_invert": f"{(n - 1) / 10} m"}
        pipes.append({"id": f"P{n}", "from": f"M{n}", "to": f"M{n - 1}", **inverts})
    manholes[-1]["surface_flow"] = "30 L/s"
    return {
        "defaults": {"pipes": {"diameter": "300 mm", "n": 0.013}},
        "outfalls": [{"id": "M0", "tailwater": "0.5 m", "x": "0 m", "y": "0 m"}],
        "manholes": manholes,
        "pipes": pipes,
    }


def test_tables_hold_the_levels_in_the_networks_units(run, saved, example, tmp_path):
    example["manholes"][0]["id"] = example["pipes"][0]["from"] = HOSTILE
    files = [tmp_path / name for name in ("a.csv", "a.xlsx")]
    assert (
        run("network", saved(example), "--flow", "uniform", "-o", files[0], "-o", files[1]).code
        == 0
    )
    rows = list(csv.DictReader(files[0].read_text("utf-8-sig").splitlines()))
    assert [row["manhole"] for row in rows] == [f"'{HOSTILE}", "41", "42", "43"]
    assert float(rows[2]["EGL [ft]"]) == approx(345.81, abs=0.05)
    assert float(rows[2]["pipe_flow [cfs]"]) == approx(6.75)
    book = openpyxl.load_workbook(files[1])
    assert book.sheetnames == ["manholes", "pipes", "summary"]
    assert (book["manholes"]["A2"].value, book["manholes"]["A2"].data_type) == (HOSTILE, "s")
    assert book["manholes"]["D4"].value == approx(345.81, abs=0.05)


def test_a_report_in_each_format(run, saved, example, tmp_path):
    example["manholes"][0]["id"] = example["pipes"][0]["from"] = HOSTILE
    outputs = [x for end in ("html", "pdf", "docx", "json") for x in ("-o", tmp_path / f"a.{end}")]
    assert run("network", saved(example), "--envelope", "--explain", "42", *outputs).code == 0
    page = (tmp_path / "a.html").read_text("utf-8")
    assert '<b id="x">' not in page
    assert page.count("Urban Drainage Design") == 1
    assert "Working for manhole 42" in page
    assert json.loads((tmp_path / "a.json").read_text("utf-8"))["fingerprint"] in page
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
    assert "word/media/image1.png" in zipfile.ZipFile(tmp_path / "a.docx").namelist()


@pytest.mark.parametrize("flow", ["varied", "uniform"])
def test_every_manhole_can_be_explained(run, saved, random_tree, flow):
    network = random_tree(5, 14)
    asked = [x for one in network["manholes"] for x in ("--explain", one["id"])]
    ran = run("network", saved(network), "--flow", flow, *asked)
    assert ran.out.count("Working for manhole") == 12
    assert "Eq. 9.28" in ran.out


@pytest.mark.parametrize(
    ("flag", "id", "said"), [("--explain", 44, "an outfall"), ("--profile", 9, "no manhole")]
)
def test_a_wrong_node_writes_nothing(run, saved, example, tmp_path, flag, id, said):
    ran = run(
        "network", saved(example), flag, id, "-o", tmp_path / "a.csv", "-o", tmp_path / "a.html"
    )
    assert (ran.code, said in ran.err, (tmp_path / "a.csv").exists()) == (2, True, False)


def test_a_long_run_takes_several_sheets_whose_labels_do_not_collide(kb):
    found = grade_line(chain(20, (0.5, 0.5, 300, 2)), kb)
    asked = run_from(found, "M18")
    assert [len(sheet) for sheet in asked.sheets] == [6, 6, 6]
    assert [len(one.pipes) for one in worst_runs(found)] == [20]
    for pipes in (*asked.sheets, list(range(8))[::-1]):
        texts = compose(Profiles(found, Shown(found.network, None)).profile(pipes)).texts
        for ((x, y), a), ((u, v), b) in combinations(texts, 2):
            assert abs(y - v) >= PITCH - 1e-6 or x + a.width <= u or u + b.width <= x, (a, b)


def test_the_profile_draws_the_printed_levels(kb, example):
    found = grade_line(example, kb, flow="uniform", envelope=True)
    profile = Profiles(found, Shown(found.network, None)).profile(run_from(found, "41").pipes)
    assert [one.level for one in profile.stations] == approx(
        [355.85, 345.81, 333.68, 333.5], abs=0.05
    )
    assert [x for point in profile.legs[0].HGL for x in point] == approx(
        [0, 354.63, 328, 345.73], abs=0.05
    )
    assert sum(style.get("gid") == "envelope" for _, style in compose(profile).shapes) == 3


def test_a_record_replays_and_shows_an_edit(run, saved, example, tmp_path):
    record = tmp_path / "a.json"
    run("network", saved(example), "--method", "young1999", "-o", record)
    assert run("verify", record).out.startswith("Reproduced: the record is intact, and")
    data = json.loads(record.read_text("utf-8"))
    data["steps"]["manholes: EGL"]["value"][2] -= 0.1
    record.write_text(json.dumps(data), "utf-8")
    assert "manholes: EGL of 42 recorded as" in run("verify", record).out
    data["network"]["pipes"] = "pipes.csv"
    record.write_text(json.dumps(data), "utf-8")
    assert run("verify", record).out.startswith("ALTERED")


def test_in_a_browser_the_tables_sort_and_filter_and_the_plan_leads_to_a_row(
    browser, run, saved, tmp_path
):
    network = chain(250)
    network["manholes"][9]["id"] = network["pipes"][9]["from"] = network["pipes"][10]["to"] = (
        HOSTILE
    )
    run("network", saved(network), "--profile", "M2", "-o", tmp_path / "a.html")
    page, asked, faults = browser.new_page(), [], []
    page.on("request", lambda request: asked.append(request.url))
    page.on("pageerror", lambda error: faults.append(error))
    page.goto((tmp_path / "a.html").as_uri())
    table = page.locator(".live").first
    ids = table.locator("tbody tr:visible td:first-child")
    assert ids.count() == 100
    for _ in range(2):
        table.get_by_role("button", name="Rim").click()
    assert ids.first.inner_text() == "M250"
    table.get_by_role("searchbox").fill("m24")
    assert sorted(ids.all_inner_texts()) == ["M24", *(f"M24{n}" for n in range(10))]
    page.locator("canvas").click()  # The middle of the chain.
    assert page.locator("tr.chosen:visible td").first.inner_text() == "M125"
    assert (faults, [url for url in asked if not url.startswith(("file:", "data:"))]) == ([], [])


def test_progress_is_shown_by_the_clock(run, saved, monkeypatch):
    network = saved(chain(12))
    monkeypatch.setattr("time.monotonic", lambda: 0.0)
    assert run("network", network).err == ""
    monkeypatch.setattr("time.monotonic", ticks().__next__)
    assert "Working the network: 8% done" in run("network", network).err


def test_new_columns_of_the_csv_file_follow_the_first_ones(run, saved, example, tmp_path):
    run("network", saved(example), "-o", tmp_path / "a.csv")
    headings = (tmp_path / "a.csv").read_text("utf-8-sig").partition("\n")[0].split(",")
    assert headings[15:19] == ["cautions", "notes", "pipe", "to"]
