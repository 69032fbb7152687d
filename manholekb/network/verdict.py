"""The verdict on a network, and what could overturn it."""

from collections.abc import Iterator, Sequence

import numpy as np

from manholekb.engine import Array
from manholekb.manhole import USUAL
from manholekb.network.result import GradeLine
from manholekb.network.shown import Shown
from manholekb.report import document as doc
from manholekb.report.items import in_words

_NAMED = 6


def counted(count: int, kind: str) -> str:
    return f"{count:,} {kind[:-1] if count == 1 else kind}"


def named(found: GradeLine, kind: str, rows: Array | Sequence[int], most: int = _NAMED) -> str:
    """`manholes A and B`, or `9 manholes (A, B, ...)`, with the worst first. Rows may be a mask."""
    rank = found.rank[kind]
    chosen = np.arange(len(rank))[rows]
    ids = getattr(found.network, kind)["id"][chosen[np.argsort(rank[chosen])][:most]].tolist()
    if len(chosen) > most:
        return f"{counted(len(chosen), kind)} ({', '.join(ids)}, ...)"
    return f"{kind if ids[1:] else kind[:-1]} {in_words(ids)}"


def verdicts(found: GradeLine, shown: Shown) -> Iterator[doc.Callout]:
    levels, doubts = found.levels, list(_doubts(found))
    checks = [(kind, check) for kind, own in levels.checks.items() for check in own]
    if found.passed:
        yield _passed(found, shown, len(checks), bool(doubts))
    else:
        failing = (counted(int(x.sum()), kind) for kind, x in levels.failing.items() if x.any())
        yield doc.Callout(
            "bad", doc.Strong(f"The design FAILS, at {in_words([*failing] or ['a node'])}.")
        )
    if levels.floods.any():
        text = f"The energy level is above the rim at {named(found, 'manholes', levels.floods)}."
        if past := int((levels.past_flooding["manholes"] >= 0).sum()):
            text += f" Water would leave there, so the levels at {counted(past, 'manholes')}"
            text += " upstream are marked as not real."
        yield doc.Callout("bad", text)
    for kind, check in (pair for pair in checks if pair[1].failed.any()):
        about = f" ({check.limit.about})" if check.limit.about else ""
        where = named(found, kind, check.failed)
        yield doc.Callout("bad", ["The check ", doc.Code(check.text), f"{about} fails at {where}."])
    yield from (doc.Callout("warning", text) for text in doubts)
    if found.envelope and not any(found.depends(kind).any() for kind in levels.failing):
        yield doc.Callout("note", "The verdict is the same by every method in the spread.")
    if found.envelope:
        several, size = found.high.sweep.with_a_choice(), len(found.network.manholes)
        yield doc.Callout(
            "note", f"More than one method applies at {several:,} of {counted(size, 'manholes')}."
        )
    outfalls = found.network.outfalls
    if free := outfalls["id"][np.isnan(outfalls["tailwater"])].tolist():
        ids = in_words(
            [*free[:_NAMED], *([f"{len(free) - _NAMED:,} more"] if free[_NAMED:] else [])]
        )
        yield doc.Callout("note", f"The flow discharges freely at {ids}, as no tailwater is given.")


def _passed(found: GradeLine, shown: Shown, checks: int, doubted: bool) -> doc.Callout:
    freeboard = found.levels.values["manholes"]["freeboard"]
    doubted |= any(one.cautions.rows for one in found.levels.remarks.values())
    held = {0: "No checks were given.", 1: "Its check holds."}.get(
        checks, f"Its {checks} checks hold."
    )
    if np.isnan(freeboard).all():
        return doc.Callout("warning", [doc.Strong("No manhole has a rim to check."), f" {held}"])
    least = int(np.nanargmin(freeboard))
    worst = shown.text("freeboard", freeboard[least], unit=True)
    worst += f", at manhole {found.network.ids[least]}"
    start = doc.Strong("The design passes." if checks else "No energy level is above a rim.")
    more = " Read the cautions, which could overturn that." if doubted else ""
    text = f" {held} The least freeboard is {worst}.{more}"
    return doc.Callout("warning" if doubted else "good", [start, text])


def _doubts(found: GradeLine) -> Iterator[doc.Text]:
    levels = found.levels
    if found.extrapolated:
        where = named(found, "manholes", levels.sweep.extrapolated)
        text = f" A formula is used outside its published range at {where}."
        yield [doc.Strong("EXTRAPOLATED."), f"{text} The levels there and upstream are marked."]
    for kind, checks in levels.checks.items():
        for check in (check for check in checks if check.unchecked.any()):
            where = named(found, kind, check.unchecked)
            yield [
                "The check ",
                doc.Code(check.text),
                f" was not made at {where}, for want of a rim.",
            ]
    if any(one.cautions.slips for one in levels.remarks.values()):
        yield "Some inputs look unlikely. They come first among the cautions."
    for kind in (kind for kind in levels.failing if found.depends(kind).any()):
        start = doc.Strong("The verdict depends on the method")
        yield [start, f" at {named(found, kind, found.depends(kind), 12)}."]
    if (floods := found.high.floods & ~levels.floods).any():
        yield f"At the top of the envelope, {named(found, 'manholes', floods)} would flood."
    pairs = zip(levels.methods, found.asked, strict=True)
    if stood := [row for row, (used, asked) in enumerate(pairs) if used and used != asked]:
        where = named(found, "manholes", stood)
        yield f"The method asked for gives no value at {where}, so {USUAL} stands in."
