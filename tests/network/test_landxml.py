"""LandXML: whatever could bear on the result is used, refused or listed.

Most tests edit `lx-control.xml`, in which 450 mm pipes run 50 m east from A to B, and 50 m north
from B to the outfall O. Their inverts are 10.5, 10.25 and 10 m.
"""

import math

import pytest
from pytest import approx

from manholekb import InputError
from manholekb.network import grade_line
from manholekb.network.read.landxml import read_landxml

FOOT = 0.3048
P1, P2 = '<Pipe name="P1"', '<Pipe name="P2"'
BORE = '<CircPipe diameter="450"/>'
CHAMBER = '<CircStruct diameter="1200"/>'
NO_LENGTHS = (' length="50"', "")
IN_FEET = '<Units><Imperial linearUnit="foot" diameterUnit="inch"/></Units>'


@pytest.fixture
def work(kb, cases):
    return lambda name: grade_line(cases / f"verdicts/{name}.yaml", kb)


@pytest.fixture
def edited(cases, write):
    """edited((old, new), ...) reads the control file with these changes."""

    def read(*changes):
        text = (cases / "verdicts/lx-control.xml").read_text("utf-8")
        for old, new in changes:
            assert old in text
            text = text.replace(old, new)
        return read_landxml(write("site.xml", text))

    return read


def levels(result):
    return {row["id"]: row["EGL"] for row in result.as_json()["manholes"]}


def si(geometry, kind, id, key):
    measure = next(row for row in geometry.rows[kind] if row["id"] == id)[key]
    return measure.unit.to_si(measure.magnitude)


def feature(**properties):
    entries = "".join(f'<Property label="{k}" value="{v}"/>' for k, v in properties.items())
    return f"<Feature>{entries}</Feature>"


def in_first_pipe(xml):
    start = 'refEnd="B" length="50">'
    return start, start + xml


@pytest.mark.filterwarnings("error::manholekb.InputWarning")
@pytest.mark.parametrize(
    ("case", "control"),
    [
        ("lx-feet", "lx-feet-control"),
        ("lx-pipe-units-inch", "lx-pipe-units-inch-control"),
        ("lx-pntref", "lx-control"),
        ("lx-abandoned", "lx-control"),
        ("lx-curved", "lx-curved-control"),
    ],
)
def test_a_case_has_the_levels_of_its_control(work, case, control):
    assert levels(work(case)) == approx(levels(work(control)), abs=1e-9)


def test_pipes_in_their_own_inches_flood(run, cases):
    assert run("network", cases / "verdicts/lx-pipe-units-inch.yaml").code == 1


def test_crown_levels_are_lowered_to_inverts(kb, work, cases):
    control = {
        "geometry": str(cases / "verdicts/lx-control.xml"),
        "defaults": {"manholes": {"benching": "flat"}, "pipes": {"n": 0.013}},
        "manholes": [{"id": "A", "surface_flow": "250 L/s"}],
        "outfalls": [{"id": "O", "tailwater": "9 m"}],
    }
    assert levels(work("lx-crown")) == approx(levels(grade_line(control, kb)), abs=1e-9)


def test_a_length_with_a_comma_is_refused(run, cases):
    ran = run("network", cases / "verdicts/bad-length/estate.yaml")
    assert ran.code == 2
    assert "s.xml:9: pipe 'P2': length=\"142,4\" is not a number" in ran.err


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (('elevRim="12.4"', 'elevRim="12,4"'), ":7: structure 'B': elevRim=\"12,4\" is not a"),
        (('elev="10.5"', 'elev="INF"'), 'elev="INF" is not a number'),
        (('"450"', '"450mm"'), "separator. Check the same in pipe 'P2'"),
        (('"1200"', '"1_200"'), 'diameter="1_200" is not a number'),
        ((P1, f'{P1} slope="1:200"'), 'slope="1:200" is not a number'),
        ((">0 50<", ">0,0 50,0<"), "'0,0 50,0' is not a point"),
        ((">0 50<", ">50<"), "'50' is not a point"),
        (('flowDir="in"', 'flowDir="up"'), "write in, out or both"),
        (("<OutletStruct/>", '<Invert elev="9" refPipe="P2"/>'), "two different inverts"),
        ((BORE, BORE + '<RectPipe width="1" height="1"/>'), "more than one section"),
        ((CHAMBER, CHAMBER + '<RectStruct length="1" width="1"/>'), "more than one shape"),
        ((BORE, BORE + feature(elevType="top of pipe")), "export it with invert levels"),
        (('"millimeter"', '"hand"'), ":3: its diameterUnit is hand"),
        (("<PipeNetworks>", '<PipeNetworks state="destroyed">'), "destroyed, and are left out: P1"),
    ],
)
def test_what_cannot_be_read_is_refused(edited, change, said):
    with pytest.raises(InputError) as refusal:
        edited(change)
    assert said in str(refusal.value)


def test_faults_are_told_together(edited):
    with pytest.raises(InputError, match=r"(?s)elevRim.*length"):
        edited(('"12.4"', '"12,4"'), ('length="50"', 'length="50 m"'))


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        (
            [(P1, f'{P1} slope="0.005"'), (P2, f'{P2} slope="0.0067"')],
            ":12: pipe 'P2': its slope is 0.0067, but its inverts give 0.005",
        ),
        (
            [(P1, f'{P1} slope="0.5"'), (P2, f'{P2} slope="0.005"')],
            "but its inverts give",
        ),
        ([('"O" length="50"', '"O" length="45"')], "45 m is used, but its coordinates give 50.00"),
        ([('"12.4"', '"12.4" elevSump="10.3"')], "10.25 m, is below its sump of 10.3 m"),
        ([in_first_pipe(feature(pipeEnd="0 50 10.35"))], "10.35 m, but structure 'B' gives 10.25"),
        ([in_first_pipe(feature(pipeEnd="0 40"))], "its own end 10.00 m from structure 'B'"),
        ([('"10.5" flowDir="out"', '"10.5" flowDir="in"')], "flowDir is 'in' at both ends"),
        ([("<OutletStruct/>", '<OutletStruct/><Invert elev="10" refPipe="P9"/>')], "pipe 'P9'"),
        ([("<OutletStruct/>", '<OutletStruct/><Invert elev="10" refPipe="P1"/>')], "not end there"),
        ([('name="B"', 'name="B" state="abandoned"')], "still meets it, so it is kept"),
        ([(P1, f'{P1} state="removed"')], "taken to be in service"),
        ([("<Center>0 0</Center>", '<Center pntRef="a"/>')], "the point 'a', which the file"),
        (
            [('"meter"', '"meter" elevationUnit="feet"')],
            "levels are in ft but its lengths are in m",
        ),
        (
            [("<Pipes>", '<Pipes><Units><Imperial linearUnit="foot"/></Units>'), NO_LENGTHS],
            "no diameterUnit, so its diameter is read as 450 ft",
        ),
        ([(BORE, '<CircPipe diameter="450" mannings="0.024"/>')], "not read: mannings (0.024)"),
        ([in_first_pipe('<PipeFlow flowIn="0.3" hglUp="11"/>')], "not read: flowIn (0.3);"),
        ([(CHAMBER, CHAMBER + '<StructFlow lossIn="0" lossOut="0.5"/>')], "read: lossOut (0.5);"),
        ([(P1, f'{P1} barrels="2"'), (P2, f'{P2} barrels="3"')], "not read: barrels (2 to 3)"),
        ([(CHAMBER, "<Pond/>")], "not read: <Pond>"),
        ([(CHAMBER, feature(equipmentType="valve"))], "not read: equipmentType (valve)"),
    ],
)
def test_a_doubt_has_one_warning(edited, changes, said):
    (warning,) = edited(*changes).warnings
    assert said in warning


@pytest.mark.parametrize(
    "changes",
    [
        [("<Pipe ", '<Pipe slope="0.005" ')],
        [("<Pipe ", '<Pipe slope="-0.50000" ')],
        [("<Pipe ", '<Pipe slope="5.00" ')],
        [("<Pipe ", '<Pipe slope="0.000" ')],
        # Between the walls of 1.2 m chambers, 0.25 m in 48.8 m.
        [('length="50"', 'length="48.8" slope="0.005123"')],
        # 0.27 m in 50 m is 0.0054, which is 0.005 to three decimals.
        [('"10.5"', '"10.52"'), ("<Pipe ", '<Pipe slope="0.005" ')],
        [('"12.4"', '"12.4" elevSump="10.255"')],
        [(BORE, '<CircPipe diameter="450" material="PVC" thickness="0.01" mannings="0."/>')],
        [in_first_pipe(feature(elevType="invert level", pipeStart="0 0.6 10.5", pipeLabel="1"))],
        [in_first_pipe("<Center>0 25</Center>")],
        [('length="50"', 'length="NaN" oID="7" desc="RCP" state="existing"')],
    ],
)
def test_an_ordinary_export_has_nothing_said_of_it(edited, changes):
    geometry = edited(*changes)
    assert geometry.warnings == geometry.notes == []


def test_a_program_s_own_properties_are_only_noted(edited):
    geometry = edited(in_first_pipe(feature(layer="C-STRM")))
    assert geometry.warnings == []
    assert geometry.notes == ["site.xml: these properties are not read: layer."]


def test_structures_may_have_their_own_units(edited):
    geometry = edited(("<Structs>", f"<Structs>{IN_FEET}"), ('"1200"', '"48"'))
    assert si(geometry, "manholes", "B", "x") == approx(50 * FOOT)
    assert si(geometry, "manholes", "B", "diameter") == approx(4 * FOOT)
    assert si(geometry, "pipes", "P1", "upstream_invert") == approx(10.5 * FOOT)
    assert si(geometry, "pipes", "P1", "diameter") == approx(0.45)


def test_the_units_of_a_survey_are_not_those_of_the_pipes(edited):
    survey = '<Survey><SurveyHeader><Units><Metric linearUnit="kilometer"/></Units></SurveyHeader>'
    geometry = edited(('time="00:00:00">', f'time="00:00:00">{survey}</Survey>'))
    assert si(geometry, "pipes", "P1", "length") == 50


@pytest.mark.parametrize("length", ["1.5", "1500"])
def test_a_rectangular_chamber_with_widths_in_their_own_unit(edited, length):
    geometry = edited(
        ('"meter"', '"meter" widthUnit="millimeter"'),
        (CHAMBER, f'<RectStruct length="{length}" width="900"/>'),
    )
    assert si(geometry, "manholes", "B", "diameter") == approx(1.5)


def test_a_named_point_may_come_later_and_name_another(edited):
    points = '<CgPoint name="b" pntRef="c"/><CgPoint name="c">3 50 12</CgPoint>'
    geometry = edited(
        ("<Center>0 50</Center>", '<Center pntRef="b"/>'),
        ("</LandXML>", f"<CgPoints>{points}</CgPoints></LandXML>"),
    )
    assert [si(geometry, "manholes", "B", axis) for axis in "xy"] == [50, 3]


def test_levels_of_the_centre(edited):
    geometry = edited(in_first_pipe(feature(elevType="center")))
    assert si(geometry, "pipes", "P1", "upstream_invert") == approx(10.5 - 0.225)
    assert si(geometry, "pipes", "P2", "upstream_invert") == 10.25


def test_a_pipe_may_end_in_another_network(edited):
    second = '</PipeNetwork><PipeNetwork name="T" pipeNetType="storm"><Pipes>'
    geometry = edited((P2, f"</Pipes>{second}{P2}"))
    assert si(geometry, "pipes", "P2", "downstream_invert") == 10


def test_a_network_of_cables_is_passed_over(edited):
    cables = '<PipeNetwork name="T" pipeNetType="other"><Pipes><Pipe name="C"/></Pipes>'
    cables += feature(pipeNetworkType="cable") + "</PipeNetwork>"
    geometry = edited(("</PipeNetworks>", f"{cables}</PipeNetworks>"))
    assert [row["id"] for row in geometry.rows["pipes"]] == ["P1", "P2"]
    assert "'T' (cable)" in geometry.notes[0]


#: A quarter circle on a chord of 50 m has this radius, and this rise at its middle.
RADIUS = 25 * math.sqrt(2)
RISE = RADIUS - 25


@pytest.mark.parametrize("drawn_backwards", [False, True])
@pytest.mark.parametrize(
    ("pipe", "center", "deflection"),
    [
        # P1 bows to the north, so it reaches B heading south-east. P2 leaves to the north.
        ("P1", f"{RISE} 25", -135),
        ("P1", "-25 25", -135),
        ("P1", f"{RADIUS * math.cos(0.3) - 25} {25 + RADIUS * math.sin(0.3)}", -135),
        ("P1", f"{-RISE} 25", -45),
        # P2 bows to the east, so it leaves B heading north-east. P1 arrives heading east.
        ("P2", f"25 {50 + RISE}", -45),
    ],
)
def test_the_turn_beside_a_curved_pipe(edited, pipe, center, deflection, drawn_backwards):
    start, end = {"P1": "AB", "P2": "BO"}[pipe]
    straight = f'refStart="{start}" refEnd="{end}" length="50">'
    if drawn_backwards:
        start, end = end, start
    arc = f'refStart="{start}" refEnd="{end}" length="55.536"><Center>{center}</Center>'
    geometry = edited((straight, arc))
    assert math.degrees(si(geometry, "pipes", "P1", "deflection")) == approx(deflection)
    assert geometry.warnings == []


def test_a_curved_pipe_with_no_length(edited):
    geometry = edited(in_first_pipe(f"<Center>{RISE} 25</Center>"), NO_LENGTHS)
    assert si(geometry, "pipes", "P1", "length") == approx(math.pi / 2 * RADIUS)
    assert "it is taken to curve by 90° to the right" in geometry.warnings[0]
