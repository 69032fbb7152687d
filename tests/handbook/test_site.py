import re
import sys
from html import unescape
from urllib.parse import unquote

import pytest


def words(path):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", path.read_text("utf-8"))).split())


def test_every_link_leads_to_something_in_the_folder(folder):
    pages = {path.name: path.read_text("utf-8") for path in folder.glob("*.html")}
    index = (folder / "search.js").read_text("utf-8")
    links = {("search.html", link) for link in re.findall(r'"href": "(.*?)"', index)}
    for name, text in pages.items():
        links |= {(name, link) for link in re.findall(r'(?:href|src)="(?!data:)(.*?)"', text)}
        ids = re.findall(r' id="(.*?)"', text)
        assert len(ids) == len(set(ids))
    assert ("ledger.html", "source-acme.html#k") in links
    for name, link in links:
        file, _, anchor = unquote(link.partition("?")[0]).partition("#")
        assert (folder / (file or name)).is_file()
        assert not anchor or f'id="{anchor}"' in pages[file or name]


def test_every_page_says_what_it_rests_on(folder):
    for page in folder.glob("*.html"):
        assert "with the packs office. An AI model transcribed the built-in" in words(page)


@pytest.mark.parametrize(
    ("page", "said"),
    [
        ("index", "acme : Acme & Sons (2031) [pack office]"),
        ("source-acme", "Keep <script>alert(1)</script> out."),
        ("source-acme", "k against h. Circles are runs.k."),
        ("conventions", "Datum Source Convention Acme & Sons (2031) [pack office] the moon"),
        ("errata", "for acme.k . The cube misses Table 9. Printed: 0.20*r^3 + 1"),
        ("ledger", "Acme & Sons (2031) 1 0 0 1"),
        ("ledger", "Eq. 4 Left out it is about ducks"),
        ("bibliography", "100% made_up {losses}. doi:10.0/none."),
        # The depth ratio is below 1 when part full and at the drop; a junction has two pipes.
        ("methods", "acme_bend [pack office] yes yes yes yes yes range yes no yes no range range"),
    ],
)
def test_a_pack_reaches_every_page(folder, page, said):
    assert said in words(folder / f"{page}.html")


def test_bibtex_keeps_special_signs_as_text(folder):
    assert (
        "@misc{acme,\n  author = {{Acme \\& Sons}},\n"
        "  title = {{100\\% made\\_up \\textbraceleft{}losses\\textbraceright{}}},\n"
        "  year = {2031},\n  doi = {10.0/none},\n}\n"
    ) in (folder / "bibliography.bib").read_text("utf-8")


@pytest.mark.usefixtures("small")
def test_without_matplotlib_it_builds_and_says_so(run, acme, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    ran = run("--specs", acme, "docs", "-o", tmp_path / "new" / "site")
    assert (ran.code, ran.out) == (0, "")
    assert "manholekb[plots]" in ran.err
    assert "k against" not in (tmp_path / "new/site/source-acme.html").read_text("utf-8")


@pytest.mark.parametrize("width", [1280, 360])
def test_in_a_browser_search_works_and_nothing_leaves_the_folder(browser, folder, width):
    page, asked, faults = browser.new_page(viewport={"width": width, "height": 800}), [], []
    page.on("request", lambda request: asked.append(request.url))
    for event in ("pageerror", "requestfailed", "dialog"):
        page.on(event, lambda fault: faults.append(fault))
    for name in ("methods", "accuracy", "conventions", "errata", "ledger", "bibliography", "index"):
        page.goto((folder / f"{name}.html").as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    page.fill("nav input", "WOBBLE coefficient")
    page.press("nav input", "Enter")
    page.wait_for_selector("#found a")
    assert page.locator("#found a").all_inner_texts() == ["acme.k", "Calculate"]
    page.fill("nav input", "zzz")
    assert "Nothing found" in page.inner_text("#count")
    page.fill("nav input", "twice the wobble")
    page.click("#found a")
    assert page.inner_text(":target") == "acme.K"
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.evaluate("document.fonts.ready.then(all => [...all][0].status)") == "loaded"
    page.wait_for_function("document.images[0].naturalWidth > 0")
    assert [url for url in asked if not url.startswith((folder.as_uri(), "data:"))] == []
    assert faults == []
