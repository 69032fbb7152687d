"""Topics and sketches, as the specs declare them."""

import base64
import re
from html import unescape

import pytest
from lxml import etree

from manholekb.handbook.book import Book
from manholekb.handbook.catalogue import find
from manholekb.handbook.entry import Entry
from manholekb.handbook.jobs import jobs


def test_the_built_in_jobs(kb):
    titles = ["Loss at a junction", "Drop manholes", "Drop shafts", "Pipe flow"]
    assert [job.title for job in jobs(kb)] == [*titles, "Mixing and travel time"]
    filed = {result.id for job in jobs(kb) for result in job.results}
    assert set(kb.methods) <= filed


@pytest.mark.parametrize(
    ("words", "first"),
    [
        ("drop shaft", "padulano2013.Q"),
        ("drop shaft capacity", "padulano2013.Q"),
        ("drop manhole loss", "zheng2017"),
        ("Drop Manhole", "zheng2017"),
        ("loss at a junction", "hec22"),
        ("HEC-22", "hec22"),
        ("pipe flow", "sections.Q_full"),
        ("travel time", "saiyudthong2003.travel_time"),
    ],
)
def test_a_job_s_words_find_its_main_results_before_their_steps(kb, words, first):
    found = find(kb, words)
    main = [one.main for one in found]
    assert (found[0].topic.id, main) == (first, sorted(main, reverse=True))
    assert not all(main)


@pytest.mark.usefixtures("small")
def test_a_pack_adds_a_job_or_joins_one(run, acme):
    listed = run("--specs", acme, "list", "mallard").out
    assert re.search(r"^acme.k .*\nacme_bend .*\n\nOther results.*\nacme.r ", listed)
    assert "acme.K " in run("--specs", acme, "list", "sewers").out


def test_a_job_has_a_page_that_leads_to_its_calculators(folder):
    assert 'href="job-ducks-i-drakes-i.html">Ducks &amp; &lt;i&gt;' in (
        folder / "index.html"
    ).read_text("utf-8")
    page = (folder / "job-ducks-i-drakes-i.html").read_text("utf-8")
    assert '<a href="calculate.html?id=acme.k">Wobble coefficient</a>' in page
    assert 'href="manhole.html">Work out your manhole' in page


def test_no_page_shows_yaml(folder):
    for page in folder.glob("*.html"):
        text = unescape(re.sub(r"<[^>]*>", "", page.read_text("utf-8")))
        assert not re.search(r"\{\w+: |\[\{|\w: \[", text), page.name


def test_every_method_has_a_sketch_of_its_own_symbols(kb):
    labels = {}
    for id, method in kb.methods.items():
        (figure,) = Entry(Book(kb, site=True), method.definition)._sketch()
        labels[id] = set(etree.fromstring(figure.svg).itertext())
    assert {"alpha", "h_S", "180° is straight through"} <= labels["mrowiec2007"]
    assert {"deflection", "S", "0° is straight through"} <= labels["saiyudthong2003"]


def test_the_conventions_show_a_pack_s_sketch(folder):
    page = (folder / "conventions.html").read_text("utf-8")
    drawn = re.search(r'base64,([^"]*)" alt="[^"]*h is the water depth', page)
    assert ">h</text>" in base64.b64decode(drawn[1]).decode()


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ("topics: {Ducks: {results: [hh]}}", "unknown id 't.hh'"),
        ("topics: {Ducks: {about: x}}", "results"),
        ("sketch: {heights: {hh: [outlet invert, water]}}", "names no symbol: 'hh'"),
        ("sketch: {heights: {h: [outlet invert, moon]}}", "moon"),
        ("sketch: {heights: {h: [water]}}", "t.yaml:3"),
        ("sketch: {angle: h, measured: between the pipes}", "needs an angle here"),
    ],
)
def test_check_finds_a_fault_in_a_topic_or_a_sketch(run, write, keys, said):
    ran = run(
        "check", write("t.yaml", f"format: 1\nnamespace: t\n{keys}\nsymbols: {{h: {{unit: m}}}}")
    )
    assert (ran.code > 0, said in ran.out + ran.err, "t.yaml:3" in ran.out + ran.err) == (True,) * 3
