"""Networks that once had a false verdict, a false alarm or no explanation."""

import json

import pytest
import yaml
from pytest import approx

from manholekb import InputError
from manholekb.network import grade_line
from manholekb.record.excerpt import library_of

FOOT = 0.3048


@pytest.fixture
def case(cases):
    return lambda name: cases / "verdicts" / name


@pytest.fixture
def said(run, case):
    """What the command prints for a case, on one line."""
    return lambda name, *more: " ".join(run("network", case(name), *more).out.split())


def test_the_envelope_bounds_a_value_that_may_be_too_low(kb, case, said):
    row = grade_line(case("envelope.yaml"), kb, envelope=True).manholes["m0"]
    assert (row["EGL"], row["EGL_high"]) == approx((102.708, 102.792), abs=5e-4)
    assert (row["method_high"], row["depends_on_method"]) == ("young1999", True)
    assert row["methods_applying"] == ["hec22", "young1999"]
    text = said("envelope.yaml", "--envelope")
    assert "manhole m0 would flood" in text
    assert "Only one method applies at manholes m1 and m8" in text


def test_an_envelope_of_one_method_does_not_say_that_methods_agree(said):
    text = said("orifice-caution.yaml", "--envelope")
    assert "Only one method applies at each manhole" in text
    assert "changes the verdict" not in text


@pytest.mark.parametrize("seed", [1, 2, 6])
@pytest.mark.sampled
def test_the_envelope_bounds_the_network_by_every_method(kb, random_tree, seed):
    network = random_tree(seed, 40)
    band = grade_line(network, kb, envelope=True).manholes
    for method in kb.methods:
        for id, row in grade_line(network, kb, method=method).manholes.items():
            assert band[id]["EGL_low"] - 1e-9 <= row["EGL"] <= band[id]["EGL_high"] + 1e-9, method


def test_a_box_that_could_run_full_or_not_is_taken_as_full(kb, case):
    assert grade_line(case("box-over-capacity.yaml"), kb).manholes["A"]["EGL"] == approx(
        103.029, abs=0.002
    )


def test_the_loss_is_the_fall_between_the_networks_own_levels(kb, case, random_tree):
    loss = grade_line(case("loss-column.yaml"), kb).manholes["M"]["head_loss"]
    assert loss / FOOT == approx(0.41, abs=0.005)
    line = grade_line(random_tree(1), kb)
    for id, manhole in line.manholes.items():
        inflows = [pipe for pipe in line.pipes.values() if pipe["to"] == id and pipe["flow"]]
        flow = sum(pipe["flow"] for pipe in inflows)
        arriving = sum(pipe["flow"] / flow * pipe["EGL_downstream"] for pipe in inflows)
        fall = (arriving if inflows else manhole["EGL"]) - line.pipes[manhole["outlet"]][
            "EGL_upstream"
        ]
        assert manhole["head_loss"] == approx(fall if manhole["flow"] else 0, abs=1e-9)


def test_an_older_record_says_why_its_losses_have_changed(run, cases):
    verdict = run("verify", cases / "records/network.json", "--json").json
    assert verdict["status"] == "changed"
    assert "the fall between the network's own energy levels" in verdict["findings"][1]
    assert [text.split()[1] for text in verdict["findings"][2:]] == ["head_loss"]


def test_an_older_records_specs_still_work_every_floor(kb, cases):
    record = json.loads((cases / "records/network.json").read_text("utf-8"))
    for row in record["network"]["manholes"]:
        row["benching"] = "half"
    then, now = (grade_line(record["network"], x).manholes for x in (library_of(record), kb))
    assert [row["EGL"] for row in then.values()] == approx([row["EGL"] for row in now.values()])


def test_the_orifices_range_does_not_bind_under_outlet_control(run, case):
    ran = run("network", case("extrapolated-outlet-control.yaml"), "--json")
    (row,) = ran.json["manholes"]
    assert (ran.code, row["status"], row["cautions"]) == (0, "ok", [])
    assert row["EGL"] == approx(101 + 3.10, abs=0.005)
    assert any("discharge intensity is over 1.6" in note for note in row["notes"])


@pytest.mark.parametrize(("method", "warned"), [("hec22", False), ("stated", True)])
def test_the_orifice_is_a_caution_only_if_the_level_leaves_it_out(kb, case, method, warned):
    network = yaml.safe_load(case("orifice-caution.yaml").read_text("utf-8"))
    network["manholes"][0] |= {"stated_K": 0} if warned else {}
    cautions = grade_line(network, kb, method=method).manholes["A"]["cautions"]
    assert (bool(cautions), "cannot pass this flow" in " ".join(cautions)) == (warned, warned)


def test_a_jump_far_up_a_full_pipe(kb, case):
    """Two separate integrations give 86.2 m."""
    assert grade_line(case("jump-position.yaml"), kb).pipes["P"]["jump"] == approx(86.2, abs=0.15)


def test_drowned_entrances_are_named_as_the_cause(kb, case, said):
    text = said("steep-straight-run.yaml")
    assert "At manhole m2, most of the rise comes from the velocity head in pipe p0" in text
    assert "the losses in manholes m1 and m0" in text
    assert "each drowned entrance to a steep pipe adds to the next" in text
    rows = grade_line(case("steep-straight-run.yaml"), kb).manholes.values()
    assert all(bool(row["why_it_floods"]) == row["floods"] for row in rows)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        # 400 L/s in a 300 mm pipe runs at 5.66 m/s.
        ({"flow": "400 L/s", "length": "6 m"}, "the velocity head in pipe P (1.632 m)"),
        ({"length": "1000 m"}, "friction beyond the fall of pipe P ("),
        ({"tailwater": "107 m"}, "the tailwater over the soffit at O (6.700 m)"),
    ],
)
def test_a_pipe_or_the_tailwater_is_named_as_the_cause(kb, case, change, cause):
    network = yaml.safe_load(case("extrapolated-outlet-control.yaml").read_text("utf-8"))
    network["outfalls" if "tailwater" in change else "pipes"][0] |= change
    network["manholes"][0]["rim"] = "105 m"
    assert cause in grade_line(network, kb).manholes["A"]["why_it_floods"]


@pytest.mark.parametrize(
    ("name", "kind", "id", "caution"),
    [
        ("zero-invert.yaml", "pipes", "A-O", "0 does not stand for an unknown level"),
        ("xy-swapped/estate.yaml", "pipes", "1.100", "and not swapped"),
        ("small-box.yaml", "manholes", "A", "A pipe is wider than this manhole"),
    ],
)
def test_a_likely_slip_has_a_caution_on_its_row_alone(kb, case, name, kind, id, caution):
    rows = getattr(grade_line(case(name), kb), kind)
    assert [key for key, row in rows.items() if caution in " ".join(row["cautions"])] == [id]


def test_a_method_is_not_given_a_chamber_that_is_smaller_than_its_pipe(kb, example):
    used = []
    for size in ("4 ft", "20 in"):
        example["manholes"][2]["diameter"] = size
        used.append(grade_line(example, kb, method="young1999").manholes["42"]["method"])
    assert used == ["young1999", "hec22"]


def test_a_pipe_that_is_drawn_backwards_is_named(kb, case):
    with pytest.raises(InputError) as raised:
        grade_line(case("reversed-pipe.yaml"), kb)
    assert "the pipe C-B rises to it, and is probably drawn backwards" in str(raised.value)
    assert "outfalls" not in str(raised.value)


def test_a_models_own_verdict_stands_beside_ours(run, example, saved, tmp_path):
    theirs = [("371 ft", "5 m^3"), ("355 ft", "0 m^3"), ("345 ft", "0 m^3"), ("333 ft", "0 m^3")]
    for row, (head, flooding) in zip(example["manholes"], theirs, strict=True):
        row |= {"model_head": head, "model_flooding": flooding}
    example["outfalls"][0]["tailwater"] = "348 ft"
    ran = run("network", saved(example | {"model_floods": ["Ditch"]}), "-o", tmp_path / "a.json")
    text = " ".join(ran.out.split())
    assert "differ at manhole 40: the model floods, and our level does not" in text
    assert "differ at manhole 43: our level floods, and the model does not" in text
    assert "which are not worked here: Ditch" in text
    checks = json.loads((tmp_path / "a.json").read_text("utf-8"))["checks"]
    assert (ran.code, checks["no node floods in the model"]) == (1, {"passed": False})


def test_a_check_that_was_not_made_is_not_called_a_pass(run, saved, example):
    del example["manholes"][3]["rim"]
    text = " ".join(run("network", saved(example)).out.split())
    assert "No check fails, but some could not be made." in text
    assert "was not made at manhole 43, for want of rim" in text
