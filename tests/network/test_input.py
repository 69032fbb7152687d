import pytest
from pytest import approx

from manholekb import InputError, InputWarning
from manholekb.network import grade_line

MANHOLES = """
    Mill Lane: manhole schedule
    MH Ref;Cover level (ft);Gully flow [cfs];Remarks
    40;370,00;3,3;
    41;360,00;1,8;=1+1
    42;349,31;1,65;
    43;347,76;;
    Total;;6,75;
"""
PIPES = """
    From,To,Dia,Length,US IL,DS IL,Deflection
    ,,in,ft,ft,ft,deg
    40,41,18,361,365.50,354.67,0
    41,42,18,328,354.07,344.23,90
    42,43,24,14.1,344.07,344.056,45
    43,44,24,55.8,331.27,330.71,
"""


def chambers(found):
    return {id: row["EGL"] for id, row in found.manholes.items()}


def test_untidy_schedules(kb, example, saved, write):
    expected = chambers(grade_line(example, kb))
    write("data/mh.csv", MANHOLES), write("pipes.csv", PIPES)
    with pytest.warns(InputWarning, match="not used: 'Remarks'"):
        found = grade_line(saved(example | {"manholes": "data\\mh.csv", "pipes": "pipes.csv"}), kb)
    assert chambers(found) == approx(expected)
    assert list(found.pipes) == ["40-41", "41-42", "42-43", "43-44"]


def test_an_outfall_with_only_a_name_is_not_taken_for_a_note(kb, example, saved, write):
    example["pipes"][-1]["to"] = "Mill Brook west"
    write("out.csv", "id,tailwater [ft]\nMill Brook west,\n")
    assert grade_line(saved(example | {"outfalls": "out.csv"}), kb).passed


def test_faults_in_a_table_name_its_lines(run, example, saved, write):
    write("pipes.csv", PIPES.replace("354.07", "35A.07").replace("43,44", "43,45"))
    write("mh.csv", MANHOLES.replace(" (ft)", ""))
    ran = run("network", saved(example | {"manholes": "mh.csv", "pipes": "pipes.csv"}))
    assert ran.code == 2
    assert "pipes.csv:4: pipe '41-42': column 'US IL'" in ran.err
    assert "pipes.csv:6: pipe '43-45': it runs to '45'" in ran.err
    assert "column 'Cover level' needs a unit" in ran.err
    assert "has no upstream_invert" not in ran.err


FAULTS = [
    (
        "pipes",
        0,
        {"to": 411},
        "it runs to '411', which is no manhole or outfall; did you mean '41'",
    ),
    ("pipes", 1, {"id": "40-41"}, "pipe '40-41': this id is already used"),
    ("outfalls", 0, {"id": 43}, "outfall '43': this id is already used"),
    ("pipes", 2, {"to": 41}, "in a loop, through 41-42, 42-43"),
    ("pipes", 2, {"to": 42}, "in a loop, through 42-43"),
    ("pipes", 3, {"from": 44, "to": 43}, "manhole '43': it reaches no outfall"),
    ("pipes", 3, {"upstream_invert": None}, "pipe '43-44': it has no upstream_invert"),
    ("pipes", 3, {"length": None}, "it has no length"),
    ("pipes", 3, {"length": "0 ft"}, "a pipe has a length"),
    ("pipes", 3, {"diameter": "24 ft"}, "cannot be wider than its manhole"),
    ("pipes", 3, {"diameter": None, "width": "2 ft", "height": "2 ft"}, "go with a section"),
    ("pipes", 3, {"n": 0.013, "k_s": "1 mm"}, "one roughness"),
    ("pipes", 3, {"flow": "0 cfs"}, "manhole '43': water arrives"),
    ("pipes", 3, {"flow": "6750 m^3/s"}, "no pipe carries water so fast"),
    ("pipes", 3, {"from": 42}, "several outlets, so give each its own flow"),
    ("pipes", 3, {"lenght": "3 ft"}, "did you mean 'length'"),
    ("pipes", 3, {"downstream_invert": "330.71 m"}, "is 330.71 m, far from the other levels"),
    ("manholes", 1, {"rim": "360 m"}, "rim is 360 m, far from the other levels, which are in ft"),
    ("manholes", 1, {"rim": "360 in"}, "check its unit"),
    ("manholes", 1, {"rim": 360}, "needs a unit"),
    ("manholes", 1, {"rim": "36 ft"}, "a rim lies above every invert"),
    ("manholes", 1, {"rim": None}, "so it needs a rim"),
    ("manholes", 1, {"rim": ["360 ft"]}, "give a single value"),
    ("manholes", 1, {"method": "archer"}, "did you mean 'archer1978'"),
    ("outfalls", 0, {"tailwater": "333.5 m"}, "check its unit"),
]


@pytest.mark.parametrize(("kind", "row", "change", "said"), FAULTS)
def test_a_fault_is_named(kb, example, kind, row, change, said):
    example[kind][row] |= change
    with pytest.raises(InputError) as raised:
        grade_line(example, kb)
    assert said in str(raised.value)


def test_all_faults_at_once_and_nothing_is_written(run, example, saved, tmp_path):
    chosen = [FAULTS[n] for n in (0, 3, 6, 17)]
    for kind, row, change, _ in chosen:
        example[kind][row] |= change
    example["checks"]["pipes"] = ["speed < 3[m/s]"]
    ran = run("network", saved(example), "-o", tmp_path / "out.csv")
    assert (ran.code, (tmp_path / "out.csv").exists()) == (2, False)
    assert [said for *_, said in chosen if said not in ran.err] == []
    assert "cannot name 'speed'" in ran.err
    assert "net.yaml:" in ran.err


def test_an_output_may_not_be_a_schedule(run, example, saved, write):
    table = write("pipes.csv", PIPES)
    before = table.read_bytes()
    assert run("network", saved(example | {"pipes": "pipes.csv"}), "-o", table).code == 2
    assert table.read_bytes() == before


def test_the_two_starters_are_one_network(run, tmp_path):
    found = []
    for name in ("a.yaml", "a.xlsx"):
        assert run("new", "--network", tmp_path / name).code == 0
        ran = run("network", tmp_path / name, "--json")
        assert (ran.code, ran.err, len(ran.json["checks"])) == (0, "", 4)
        found.append([one["EGL"] for one in ran.json["manholes"]])
    assert found[0] == approx(found[1])


LANDXML = """
<?xml version="1.0"?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2">
<Units><Imperial linearUnit="foot" diameterUnit="inch"/></Units>
<Surfaces><Surface name="EG"><Definition>
  <Pnts><P id="1">1 2 3</P></Pnts></Definition></Surface></Surfaces>
<PipeNetworks>
<PipeNetwork name="Storm" pipeNetType="storm"><Structs>
<Struct name="AI-1 (Storm)" elevRim="110."><Center>500. 100.</Center>
  <CircStruct diameter="48."/>
  <Invert elev="104." flowDir="out" refPipe="P1"/></Struct>
<Struct name="MH-2" elevRim="109."><Center>500. 200.</Center>
  <RectStruct length="5." width="4."/>
  <Invert elev="103." flowDir="in" refPipe="P1"/>
  <Invert elev="102.5" flowDir="out" refPipe="P2"/></Struct>
<Struct name="EndNullStruct0" elevRim="0."><Center>450. 200.</Center>
  <CircStruct diameter="0."/>
  <Invert elev="102.2" flowDir="in" refPipe="P2"/></Struct>
<Struct name="StartNullStruct1" elevRim="0."><Center>450. 200.</Center>
  <Invert elev="102.2" flowDir="out" refPipe="P3"/></Struct>
<Struct name="EndNullStruct2" elevRim="0."><Center>400. 200.</Center>
  <Invert elev="102." flowDir="in" refPipe="P3"/></Struct>
</Structs><Pipes>
<Pipe name="P1" refStart="MH-2" refEnd="AI-1 (Storm)" length="100.005">
  <CircPipe diameter="18."/></Pipe>
<Pipe name="P2" refStart="MH-2" refEnd="EndNullStruct0">
  <RectPipe width="3." height="2."/></Pipe>
<Pipe name="P3" refStart="StartNullStruct1" refEnd="EndNullStruct2">
  <CircPipe diameter="24."/></Pipe>
</Pipes></PipeNetwork>
<PipeNetwork name="Main" pipeNetType="water">
  <Pipes><Pipe name="W" refStart="a" refEnd="b"/></Pipes></PipeNetwork>
</PipeNetworks></LandXML>
"""
OVER = {
    "geometry": "site.xml",
    "defaults": {"pipes": {"n": 0.013}},
    "manholes": [{"id": "AI-1 (Storm)", "surface_flow": "6 cfs"}],
}


def test_landxml_is_the_network_that_it_draws(kb, saved, write):
    def pipe(id, start, end, upstream, downstream, length, turn, **size):
        inverts = {"upstream_invert": f"{upstream} ft", "downstream_invert": f"{downstream} ft"}
        plan = {"length": f"{length} ft", "deflection": f"{turn} deg"}
        return {"id": id, "from": start, "to": end, "n": 0.013, **inverts, **plan, **size}

    write("site.xml", LANDXML)
    first, joint, end = "AI-1 (Storm)", "EndNullStruct0", "EndNullStruct2"
    typed = {
        "outfalls": [{"id": end, "tailwater": "105 ft"}],
        "manholes": [OVER["manholes"][0] | {"rim": "110 ft"}, {"id": "MH-2"}, {"id": joint}],
        "pipes": [
            pipe("P1", first, "MH-2", 104, 103, 100.005, 90, diameter="18 in"),
            pipe(
                "P2", "MH-2", joint, 102.5, 102.2, 50, 0, section="box", width="3 ft", height="2 ft"
            ),
            pipe("P3", joint, end, 102.2, 102, 50, 0, diameter="24 in"),
        ],
    }
    found = grade_line(saved(OVER | {"outfalls": typed["outfalls"]}), kb)
    assert chambers(found) == approx(chambers(grade_line(typed, kb)))
    assert "'Main' (water)" in found.as_json()["notes"][0]


def test_the_lists_override_the_geometry_by_id(kb, saved, write):
    write("site.xml", LANDXML)
    found = grade_line(saved(OVER | {"pipes": [{"id": "P2", "diameter": "30 in"}]}), kb)
    full = 1.486 / 0.013 * 4.9087 * 0.625 ** (2 / 3) * 0.006**0.5
    assert found.pipes["P2"]["capacity"] / 0.3048**3 == approx(full, rel=1e-3)


def test_an_open_channel_is_named_and_can_be_left_out(run, saved, write):
    write("site.xml", LANDXML.replace('<CircPipe diameter="24."/>', '<Channel height="2"/>'))
    ran = run("network", saved(OVER))
    assert "site.xml:27: pipe 'P3': an open channel is not covered" in ran.err
    ran = run(
        "network", saved(OVER | {"leave_out": ["P3"], "outfalls": [{"id": "EndNullStruct0"}]})
    )
    assert (ran.code, "left out, with their flows: P3" in ran.out) == (0, True)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("<LandXML ", '<!DOCTYPE a [<!ENTITY b "c">]><LandXML ', "never expanded"),
        ("<LandXML ", '<!DOCTYPE a [<!ENTITY b SYSTEM "other.xml">]><LandXML ', "never expanded"),
        ("</LandXML>", "", "not readable as XML"),
        ('"1.0"', '"1.0" encoding="klingon"', "not readable as XML"),
        ("LandXML", "svg", "export the network as LandXML"),
        ('"foot"', '"cubit"', "its linearUnit is cubit"),
        ('elev="104."', 'elev="NaN"', "pipe 'P1': it has no upstream_invert"),
    ],
)
def test_bad_landxml(run, saved, write, old, new, said):
    write("site.xml", LANDXML.replace(old, new))
    ran = run("network", saved(OVER))
    assert (ran.code, said in ran.err, "site.xml" in ran.err) == (2, True, True), ran.err


def test_free_ends_that_nearly_meet(run, saved, write):
    write(
        "site.xml", LANDXML.replace('Struct1" elevRim="0."><Center>450.', 'Struct1"><Center>450.2')
    )
    ran = run("network", saved(OVER))
    assert "'EndNullStruct0' and 'StartNullStruct1' nearly meet" in ran.err
    assert "no flow in pipe P3" in ran.out


def test_an_override_with_a_mistyped_id(run, saved, write):
    write("site.xml", LANDXML)
    network = OVER | {
        "manholes": [{"id": "AI-1", "rim": "111 ft"}],
        "pipes": [{"id": "p2", "n": 1}],
    }
    said = run("network", saved(network)).err
    assert "no such id; did you mean 'AI-1 (Storm)'?" in said
    assert "no such id; did you mean 'P2'?" in said


def test_an_unused_column_is_told_with_the_faults(run, example, saved, write):
    write("mh.csv", MANHOLES.replace("Gully flow", "Catchment"))
    said = run("network", saved(example | {"manholes": "mh.csv"})).err
    assert "not used: 'Catchment [cfs]'" in said
    assert "no pipe carries a flow" in said


@pytest.mark.parametrize("command", ["calc", "compare", "check"])
def test_other_commands_point_to_network(run, example, saved, command):
    ran = run(command, saved(example))
    assert (ran.code, "manholekb network" in ran.err or "`network`" in ran.err) == (2, True)


def test_ids_that_look_alike_are_alike(kb, example):
    example["manholes"][0]["id"], example["pipes"][0]["from"] = "Église 1", "E\u0301glise\u00a0 1"
    assert "Église 1" in grade_line(example, kb).manholes
