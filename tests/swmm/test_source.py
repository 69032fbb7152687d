import math

import pytest

from manholekb import InputError
from manholekb.swmm.model import read_model
from manholekb.swmm.source import InpFile

ROW = b"P2               0.5000     0          0          NO         0"


def edit(data, **losses):
    return InpFile("m.inp", data).with_losses({link.encode(): {0: K} for link, K in losses.items()})


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (b"[LOSSES]\nP2 0 1 2 YES 0.1 ; caf\xe9\n", b"[LOSSES]\nP2 0.5000 1 2 YES 0.1 ; caf\xe9\n"),
        (b"[losses]\r\n\tp2\t0\t1\t2\r\n", b"[losses]\r\n\tp2\t0.5000\t1\t2\r\n"),
        (b"[LOSSES]\nP2  0.0        1 2", b"[LOSSES]\nP2  0.5000     1 2"),
        (b"[LOSS]\nP2 1 0 0\n[LOSS]\nP2 2 0 0\n", b"[LOSS]\nP2 1 0 0\n[LOSS]\nP2 0.5000 0 0\n"),
        (b"[LOSSES]\n;P2 1 0 0\n\n[TAGS]\n", b"[LOSSES]\n;P2 1 0 0\n" + ROW + b"\n\n[TAGS]\n"),
        (b"[LOSSES]\r\nP20 1 0 0", b"[LOSSES]\r\nP20 1 0 0\r\n" + ROW + b"\r\n"),
    ],
)
def test_only_the_entry_loss_changes(before, after):
    assert edit(before, P2=0.5) == after


def test_a_missing_section_is_added_at_the_end():
    before = b"\xef\xbb\xbf[TITLE]\r\nx"
    after = edit(before, P2=0.5)
    assert after.startswith(before + b"\r\n\r\n[LOSSES]\r\n;;")
    assert after.endswith(b"\r\n" + ROW + b"\r\n")


def test_an_extrapolated_row_is_marked_until_it_is_replaced():
    marked = InpFile("m.inp", b"[LOSSES]\r\nP2 0 0 0\r\n").with_losses({b"P2": {0: 2}}, [b"P2"])
    assert marked == b"[LOSSES]\r\nP2 2.0000 0 0 ;EXTRAPOLATED\r\n"
    assert edit(marked, P2=1) == b"[LOSSES]\r\nP2 1.0000 0 0\r\n"
    other_end = InpFile("m.inp", marked).with_losses({b"P2": {1: 0.4}})
    assert other_end == b"[LOSSES]\r\nP2 2.0000 0.4000 0 ;EXTRAPOLATED\r\n"


@pytest.mark.parametrize("K", [-0.001, math.nan, math.inf])
def test_what_would_stop_the_engine_is_never_written(K):
    with pytest.raises(InputError, match="cannot take"):
        edit(b"[LOSSES]\n", P2=K)


def test_ids_are_text_in_any_case_and_offsets_follow_swmm(kb, model):
    path = model(
        ("P1      TOP   MH1  50      0.013  0         0", "01 top mh1 50 0.013 * 9;1"),
        ("P1      CIRC", "01 CIRC"),
        ("P2 ", "1 "),
        ("DEPTH\n", "elevation\n"),
    )
    links = read_model(path, kb).links
    assert (links[b"01"].inverts, links[b"1"].start.name) == ((10.3, 10.2), "MH1")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("10.2 ", "10,2 ", r"model.inp:21: '10,2' is not a finite number"),
        ("10.2 ", "nan ", "not a finite number"),
        ("10.2 ", "1e999 ", "not a finite number"),
        ("SIDE    10.5", "mh1 10.5", "defined twice"),
        ("SIDE    10.5", '"SI DE" 10.5', "cannot read the id"),
        ("SIDE    10.5", '"" 10.5', "cannot read the id"),
        ("P3      SIDE", "P3      SIDES", "no node 'SIDES'"),
        ("P3      CIRC", "P9      CIRC", "no link 'P9'"),
        ("0.013  0         0.3", "0.013", "needs 7 values"),
        ("CIRCULAR  0.3 ", "CIRCULAR  0 ", "no pipe has these sizes"),
        ("CIRCULAR  0.3    0      0 ", "ARCH 1 1 103 ", "model.inp:40: no pipe has these sizes"),
        ("CIRCULAR  0.3    0 ", "CUSTOM 0.3 OVAL ", "no curve 'OVAL'"),
        ("LPS", "M3S", "FLOW_UNITS must be one of"),
        ("[TITLE]\nA", "\ufeff[OPTIONS]\n;", "byte-order mark"),
        ("\n", "\r", "line ends"),
        ("[TITLE]", b"\xff\xfe[\0T\0", "UTF-8"),
        (";;Name  From", ";" + "x" * 1030, "needs 7 values"),
    ],
)
def test_what_swmm_would_misread_is_refused(kb, model, old, new, message):
    with pytest.raises(InputError, match=message):
        read_model(model((old, new)), kb)


def test_another_kind_of_file_is_refused(kb, write):
    with pytest.raises(InputError, match="SWMM 5"):
        read_model(write("notes.inp", "node,diameter\n"), kb)
