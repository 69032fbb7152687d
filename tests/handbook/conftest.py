import shutil

import pytest

import manholekb
from manholekb.engine import builtin_folder
from manholekb.handbook.folder import write_folder
from manholekb.handbook.site import site

#: A fictional source with one of everything that an entry can show.
ACME = """
format: 1
namespace: acme
about: A made-up source <b>for tests</b>.
source: {authors: ["Acme & Sons"], year: 2031, title: "100% made_up {losses}", doi: 10.0/none}
conventions: {angle: 0 deg is straight, datum: the moon}
sketch: {velocity: outlet, heights: {h: [outlet invert, water]}}
topics:
  Ducks & <i>drakes</i>: {about: Birds in manholes., words: [mallard], results: [k, acme_bend]}
  pipe FLOW: {results: [K]}
symbols:
  h: {about: water depth, unit: m, domain: h > 0}
  D: {about: pipe diameter, unit: m, default: 500 mm}
  r:
    about: depth ratio
    expr: h/D
    cite: Eq. 1
    valid: {when: 1 <= r <= 6, cite: Section 2}
  k:
    about: wobble coefficient
    unit: "1"
    expr: 0.20*r^2 + 1
    cite: Eq. 2
    tested: {when: r <= 4, about: the tank was shallow}
    notes: [Keep <script>alert(1)</script> out.]
    examples:
      - {given: {h: 1 m}, expect: 1.80}
      - {given: {h: 1.5 m}, expect: 2.8, cite: Table 9}
    measured:
      - {with: {h: runs.h}, against: runs.k, within: 12%}
    erratum:
      printed: 0.20*r^3 + 1
      reason: The cube misses Table 9.
      evidence: [{given: {h: 1.5 m}, expect: 2.8, cite: Table 9}]
    derivations:
      - {about: in terms of depth, equals: 1 + h^2/(5*D^2)}
  K: {about: twice the wobble, expr: 2*k, cite: Eq. 3}
  runs:
    about: made-up runs
    cite: Table 1
    fields: {h: {unit: m}, k: {unit: "1"}}
    rows: [[1.0, 2.0], [1.5, 2.8], [2.0, 4.2], [2.5, null]]
methods:
  acme_bend:
    about: Made-up method for one inflow
    applies:
      - {when: count(inflows) == 1, otherwise: it covers one pipe only}
    symbols:
      K: {use: acme.k, with: {h: water_depth, D: outlet_diameter}}
ledger:
  - {item: Eq. 2, encoded: [k]}
  - {item: Eq. 4, left_out: it is about ducks}
"""


@pytest.fixture(scope="session")
def acme(tmp_path_factory):
    path = tmp_path_factory.mktemp("pack") / "acme.yaml"
    path.write_text(ACME, encoding="utf-8")
    return path


@pytest.fixture(scope="session")
def few_specs(tmp_path_factory):
    """A folder of built-in specs with only what methods need, so that a build is quick."""
    folder = tmp_path_factory.mktemp("specs")
    for name in ("hydraulics", "manhole", "sections", "swmm_node"):
        shutil.copytree(builtin_folder() / name, folder / name)
    for name in ("constants.yaml", "swmm_conduit.yaml"):
        shutil.copy(builtin_folder() / name, folder)
    (folder / "hec22").mkdir()
    shutil.copy(builtin_folder() / "hec22/initial_level.yaml", folder / "hec22")
    (folder / "hec22/source.yaml").write_text("format: 1\nnamespace: hec22\nsource: {title: hec22}")
    for name in set(manholekb.Library().names) - {path.stem for path in folder.iterdir()}:
        stub = f"format: 1\nnamespace: {name}\nsource: {{title: {name}}}\n"
        (folder / f"{name}.yaml").write_text(stub)
    return folder


@pytest.fixture(scope="session")
def folder(few_specs, acme, tmp_path_factory):
    """The site of the few specs and the pack."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("manholekb.engine.resolve.catalogue.builtin_folder", lambda: few_specs)
        library = manholekb.Library({"office": [acme]}).verify()
    built = tmp_path_factory.mktemp("site")
    write_folder(built, site(library))
    return built


@pytest.fixture
def small(few_specs, monkeypatch):
    monkeypatch.setattr("manholekb.engine.resolve.catalogue.builtin_folder", lambda: few_specs)
