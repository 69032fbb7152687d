"""The pages that calculate, used in a real browser from a folder."""

import re
import shutil
import subprocess
from urllib.parse import urlencode

import pytest
from pytest import approx

import manholekb
from manholekb.compare import compare

#: With h = 1.5 m and D = 500 mm, acme.k is 0.20 × 3² + 1.
K = "calculate.html?id=acme.k&h=1.5+m"
MANHOLE = {
    "diameter": "1200 mm",
    "benching": "flat",
    "rim": "13 m",
    "outlet_diameter": "300 mm",
    "outlet_invert": "10 m",
    "outlet_HGL": "10.9 m",
    "inflows": "[{diameter: 300 mm, flow: 90 L/s, invert: 10 m, deflection: 45 deg}]",
}
#: 90 L/s in a full 300 mm pipe has this velocity head, in m.
HEAD = 0.08263


@pytest.fixture(scope="module")
def watched(browser, folder):
    """A page, and a list of whatever fails in it, pops up or is loaded from elsewhere."""
    page, faults = browser.new_page(), []
    for event in ("pageerror", "requestfailed", "dialog"):
        page.on(event, lambda fault: faults.append(fault))
    own = folder.as_uri(), "data:", "blob:"
    page.on("request", lambda asked: asked.url.startswith(own) or faults.append(asked.url))
    return page, faults


@pytest.fixture
def visit(watched, folder):
    page, faults = watched
    faults.clear()
    page.set_viewport_size({"width": 1280, "height": 720})

    def go(address, **query):
        page.goto(f"{folder.as_uri()}/{address}" + (f"?{urlencode(query)}" if query else ""))
        return page

    yield go
    assert faults == []


def keys(page, typed):
    for part in re.split("(\t)", typed):
        page.keyboard.press("Tab") if part == "\t" else page.keyboard.type(part)


def test_a_link_gives_its_result_with_limits_citation_and_curve(visit):
    page = visit(K)
    assert page.inner_text("output") == "2.8"
    assert "Acme & Sons (2031), Eq. 2; Eq. 1 [pack office]" in page.inner_text("#said")
    assert re.search(r"1 ≤ r ≤ 6 .*\smet", page.inner_text("#working"))
    assert "Keep <script>alert(1)</script> out." in page.inner_text("#working")
    page.wait_for_selector("#curve .point")
    assert page.locator("#curve .line.noted").count() == 1
    assert page.locator("#formula math").count()


@pytest.mark.parametrize(
    ("query", "result", "said"),
    [
        ("h=5+ft&D=20+in", "2.8", ""),
        ("h=1,234567+m", "2.219", ""),
        ("r=2", "1.8", ""),
        ("h=2.5+m", "6", "outside the tested conditions of acme.k"),
        ("h=3.5+m", "No value: outside the range", "r = 7: outside the range of acme.r"),
        ("h=3.5+m&extrapolate=1", "10.8 (EXTRAPOLATED)", "Extrapolated: r = 7"),
        ("h=-1+m&extrapolate=1", "No value: impossible", "h = -1 m: impossible"),
        ("", "Fill in the inputs", "h (water depth, m)"),
        ("h=1.5", "No value", "needs a unit"),
        ("h=1.5+m/s", "No value", "is a velocity, not a length"),
        ("h=1,500+mm", "No value", "ambiguous"),
        ("h=1.5+m&h=2+m", "No value", "h is given twice"),
        ("h=1.5+m&r=2", "No value", "no effect, since r is given"),
        ("h=1.5+m&d=1+m", "No value", "acme.k has no input 'd'"),
        ("h=1.5+m&result-unit=m", "No value", "cannot be given in m"),
        ("h=<img+src=x+onerror=alert(1)>", "No value", "'<img src=x onerror=alert(1)>'"),
    ],
)
def test_it_answers_or_refuses_as_the_command_does(visit, query, result, said):
    page = visit(f"calculate.html?id=acme.k&{query}")
    assert page.inner_text("output") == result
    assert said in page.inner_text("#said")


def test_a_caution_is_flagged_beside_the_result(visit):
    page = visit("calculate.html?id=hydraulics.V_manning&R=0.1+m&n=70&slope=0.01")
    assert (page.inner_text("#flag"), "Strickler" in page.inner_text("#said")) == (
        "Read the caution",
        True,
    )


@pytest.mark.parametrize("id", ["", "constructor", "acme.<b>", "acme.runs", "acme_bend"])
def test_a_link_to_no_formula_says_where_to_go(visit, id):
    page = visit("calculate.html", id=id)
    assert page.locator("#about a").count() == 1
    assert not page.locator("output").is_visible()


def test_by_keyboard_the_result_follows_and_the_address_keeps_it(visit):
    page = visit("calculate.html?id=hydraulics.head_loss")
    page.focus("[name=K]")
    keys(page, "0.5\t8\tft")
    assert page.inner_text("output") == "0.1515 m"  # 0.5 × 2.4384²/19.62
    page.focus("#unit")
    page.keyboard.press("ArrowDown")
    page.wait_for_url(re.compile("result-unit=mm"))
    assert page.reload() and page.inner_text("output") == "151.5 mm"
    page.fill("[name=V]", "2 m/s")
    assert page.inner_text("output") == "101.9 mm"
    page.fill("[name=V]", "2 m/")
    assert page.inner_text("output") == "No value"
    assert page.get_attribute("[name=V]", "aria-invalid") == "true"


def test_a_list_is_filled_in_item_by_item(visit):
    page = visit("calculate.html", id="manhole.outflow", inflows='[{flow: "2,5 L/s"}]')
    page.get_by_role("button", name="Add an item").press("Enter")
    page.locator("[name='inflows.flow']").last.fill("10 L/s")
    assert page.inner_text("output") == "0.0125 m^3/s"
    page.wait_for_url(re.compile("10.L"))
    page.reload()
    page.get_by_role("button", name="Remove item 1").press("Enter")
    assert page.inner_text("output") == "0.01 m^3/s"


def test_every_calculator_opens_and_takes_its_worked_example(visit):
    page = visit("source-acme.html")
    page.locator("#k").locator("xpath=following::a[text()='Calculate']").first.click()
    page.get_by_role("link", name="Fill in the worked example").click()
    page.wait_for_url("**/*h=1.5*")
    assert page.inner_text("output") == "2.8"
    tried = """() => [...ENTRIES].filter(([, entry]) => entry.example).flatMap(([id, entry]) => {
        const link = [["id", id], ...entry.example, ["extrapolate", entry.extrapolate ? "1" : ""]];
        startCalculator([...new URLSearchParams(linkTo(link))]);
        return /^(No value|Fill in)/.test(document.querySelector("output").value) ? [id] : [];
    })"""
    assert page.evaluate(tried) == []


def test_a_manhole_is_typed_in_drawn_and_saved(visit, tmp_path, small, acme):
    page = visit("manhole.html")
    assert "the diameter and benching of the chamber" in page.inner_text("#said")
    assert page.is_disabled("#save")
    name = 'MH "7": <b>#Süd</b> \\'
    page.focus("[name=name]")
    keys(page, f"{name}\t1200\t\tf\t13\t\t\t\t\t\t300\t\t10\t\t10,9\t\t\t")
    keys(page, "a, {b}\t\t300\t\t90\t\t10\t\t-45")
    # The pack's K is 0.20 × 3² + 1, so the level is 10.9 m + 3.8 velocity heads.
    said = "By acme_bend, the energy level in the chamber is 11.214 m. The freeboard is 1.786 m."
    assert page.inner_text("output") == said
    assert "acme_bend [pack office]\t2.800\t231 mm" in page.inner_text("#answers")
    drawn = " ".join(page.locator(".drawing text").all_text_contents())
    assert all(text in drawn for text in ("a, {b}", "45° left", "Rim 13.000", "EGL 11.214"))
    with page.expect_download() as saving:
        page.press("#save", "Enter")
    saving.value.save_as(file := tmp_path / saving.value.suggested_filename)
    saved = compare(file, manholekb.load(acme))
    assert (file.name, saved.manhole.heading["name"]) == ("MH-7-b-Süd-b.yaml", name)
    assert (saved.manhole.pipes, saved["acme_bend"].EGL) == (
        ("a, {b}",),
        approx(10.9 + 3.8 * HEAD, abs=1e-4),
    )
    page.wait_for_url(re.compile("-45"))
    page.reload()
    assert (page.inner_text("output"), page.locator("[name=name]").first.input_value()) == (
        said,
        name,
    )


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"stated_K": "0.5"}, "Spread of 2 methods: K = 0.500 to 2.800, or 41.3 mm to 231 mm."),
        ({"rim": "11 m"}, "The manhole may flood"),
        ({"outlet_HGL": "12.5 m"}, "Outside its range (1 ≤ r ≤ 6). Here r = 8.33333."),
        ({"outlet_HGL": "12.5 m", "extrapolate": 1}, "This includes an EXTRAPOLATED level"),
        ({"outlet_HGL": "9 m"}, "water leaves only when it stands above the outlet invert"),
        ({"outlet_invert": ""}, "Still to give: the invert level of the outlet"),
        ({"outlet_n": "0.013"}, "Still to give: the slope of the outlet"),
        ({"inflows": "[{diameter: 300 mm, flow: 9 m}]"}, "Flow of inflow 1: 'm' is a length"),
        ({"inflows": "[{flow: 1,5 L/s}]"}, "cannot read the list inflows"),
        ({"units": "us"}, "36.79 ft"),
    ],
)
def test_what_the_manhole_page_says(visit, change, said):
    assert said in visit("manhole.html", **MANHOLE | change).inner_text("#results")


def test_a_new_section_clears_the_sizes_that_it_does_not_use(visit):
    page = visit("manhole.html", **MANHOLE)
    page.select_option("[name=outlet_section]", "box")
    assert "the diameter" not in page.inner_text("#said")
    assert not page.is_visible("[name=outlet_diameter]")


def test_both_pages_fit_a_phone(visit):
    visit(K).set_viewport_size({"width": 360, "height": 700})
    for address in (K, f"manhole.html?{urlencode(MANHOLE)}"):
        page = visit(address)
        page.evaluate("document.querySelectorAll('details').forEach((one) => (one.open = true))")
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        page.locator("#inputs input").first.focus()
        assert page.locator("output").bounding_box()["y"] < 700


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler")
def test_the_manhole_prints_with_its_inputs_and_sources_and_no_controls(visit, tmp_path):
    visit("manhole.html", **MANHOLE, project="Mill Lane").pdf(path=tmp_path / "a.pdf")
    command = ["pdftotext", "-enc", "UTF-8", tmp_path / "a.pdf", "-"]
    text = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout
    assert all(x in text for x in ("Mill Lane", "Rim level 13 m", "11.214", "Acme & Sons (2031)"))
    assert not re.search("Save the|Add an inflow|Bibliography", text)
