"""The verdict on a network, and what could overturn it."""

from collections.abc import Iterator, Sequence

import numpy as np

from manholekb.engine import Array
from manholekb.errors import first_few
from manholekb.manhole import USUAL
from manholekb.network.read.schedule import known
from manholekb.network.report import wording
from manholekb.network.report.shown import Shown
from manholekb.network.result import GradeLine
from manholekb.report import document as doc
from manholekb.report.items import in_words

#: The most ids that a sentence of the verdict names.
_NAMED = 6


def counted(count: int, kind: str) -> str:
    return f"{count:,} {kind[:-1] if count == 1 else kind}"


def named(line: GradeLine, kind: str, rows: Array | Sequence[int], most: int = _NAMED) -> str:
    """`manholes A and B`, or `9 manholes (A, B, ...)`, with the worst first. Rows may be a mask."""
    rank = line.rank[kind]
    chosen = np.arange(len(rank))[rows]
    ids = line.network.schedule(kind)["id"][chosen[np.argsort(rank[chosen])][:most]].tolist()
    if len(chosen) > most:
        return f"{counted(len(chosen), kind)} ({', '.join(ids)}, ...)"
    return f"{kind if ids[1:] else kind[:-1]} {in_words(ids)}"


def _worst(line: GradeLine, marked: Array) -> int:
    """The worst of the marked manholes."""
    nodes = np.flatnonzero(marked)
    return int(nodes[np.argmin(line.rank["manholes"][nodes])])


def verdicts(line: GradeLine, shown: Shown) -> Iterator[doc.Callout]:
    """The verdict, then the failures behind it, then the doubts about it, and last its basis."""
    doubts = [*_step_doubts(line, shown), *_doubts(line), *_method_doubts(line)]
    yield _passed(line, shown, bool(doubts)) if line.passed else _failed(line)
    failures = (*_flooding(line, shown), *_model_flooding(line), *_failed_checks(line))
    yield from (doc.Callout("bad", text) for text in failures)
    yield from (doc.Callout("warning", text) for text in doubts)
    notes = (*_beside_the_model(line), *_spread(line), *_free_outfalls(line))
    yield from (doc.Callout("note", text) for text in notes)


def _passed(line: GradeLine, shown: Shown, is_doubted: bool) -> doc.Callout:
    freeboard = line.levels.tables["manholes"]["freeboard"]
    checks = [check for own in line.levels.checks.values() for check in own]
    is_unchecked = any(check.unchecked.any() or check.inapplicable.all() for check in checks)
    if is_unchecked:
        start, held = "No check fails, but some could not be made.", ""
    elif checks:
        start = "The design passes."
        held = f" Its {len(checks)} checks hold." if checks[1:] else " Its check holds."
    else:
        start, held = "No energy level is above a rim.", " No checks were given."
    if not known(freeboard).any():
        return doc.Callout("warning", [doc.Strong("No manhole has a rim to check."), held])
    least = int(np.nanargmin(freeboard))
    margin = shown.text("freeboard", freeboard[least], unit=True)
    text = f"{held} The least freeboard is {margin}, at manhole {line.network.layout.ids[least]}."
    has_steps = line.solution.steps.is_close.any()
    if is_doubted or has_steps or any(remarks.cautions for remarks in line.remarks.values()):
        text += " Read the cautions, which could overturn that."
        return doc.Callout("warning", [doc.Strong(start), text])
    return doc.Callout("good", [doc.Strong(start), text])


def _failed(line: GradeLine) -> doc.Callout:
    counts = {kind: int(rows.sum()) for kind, rows in line.levels.failing.items()}
    counts["other nodes" if counts["manholes"] else "nodes"] = len(line.network.draft.model_floods)
    where = in_words([counted(count, kind) for kind, count in counts.items() if count])
    return doc.Callout("bad", doc.Strong(f"The design FAILS, at {where}."))


def _flooding(line: GradeLine, shown: Shown) -> Iterator[str]:
    floods, is_past = line.levels.floods, line.past_flooding["manholes"] >= 0
    if not floods.any():
        return
    text = f"The energy level is above the rim at {named(line, 'manholes', floods)}."
    if is_past.any():
        unreal = counted(int(is_past.sum()), "manholes")
        text += (
            f" Water would leave there, so the levels at {unreal} upstream are marked as not real."
        )
    yield text
    first = _worst(line, floods & ~is_past)
    yield wording.why_it_floods(line.network, first, line.causes[first], shown)


def _model_flooding(line: GradeLine) -> Iterator[str]:
    model_floods, elsewhere = line.levels.model_floods, line.network.draft.model_floods
    if model_floods.any():
        where = named(line, "manholes", model_floods)
        yield f"The model's own run floods at {where}, so the pipes below carry too little flow."
    if (only_there := model_floods & ~line.levels.floods).any():
        where = named(line, "manholes", only_there)
        yield f"The two verdicts differ at {where}: the model floods, and our level does not."
    if elsewhere:
        ids = first_few(elsewhere, _NAMED)
        yield f"The model's own run floods at these nodes, which are not worked here: {ids}."


def _beside_the_model(line: GradeLine) -> Iterator[str]:
    is_dry_there = line.network.manholes["model_flooding"] == 0
    if (only_here := line.levels.floods & is_dry_there).any():
        where = named(line, "manholes", only_here)
        yield f"The two verdicts differ at {where}: our level floods, and the model does not."


def _failed_checks(line: GradeLine) -> Iterator[doc.Text]:
    for kind, checks in line.levels.checks.items():
        for check in checks:
            if check.failed.any():
                about = f" ({check.criterion.about})" if check.criterion.about else ""
                where = named(line, kind, check.failed)
                yield ["The check ", doc.Code(check.text), f"{about} fails at {where}."]


def _step_doubts(line: GradeLine, shown: Shown) -> Iterator[doc.Text]:
    """What would fail at the higher level of a step."""
    failing = {kind: line.fails_beyond_a_step(kind) for kind in line.levels.failing}
    places = [named(line, kind, rows) for kind, rows in failing.items() if rows.any()]
    if not places:
        return
    change = wording.small_change(line.solution, shown)
    text = f" The method changes regime within {change}, and {in_words(places)} would then fail."
    if (raised := failing["manholes"] & line.solution.steps.is_close).any():
        node = _worst(line, raised)
        level = shown.text("EGL", line.solution.steps.higher_EGL[node], unit=True)
        text += f" Manhole {line.network.layout.ids[node]} would rise to {level}."
    yield [doc.Strong("The levels are close below a step."), text]


def _doubts(line: GradeLine) -> Iterator[doc.Text]:
    if line.extrapolated:
        places = [named(line, kind, rows) for kind, rows in line.beyond_range.items() if rows.any()]
        text = f" A formula is used outside its published range at {in_words(places)}."
        if line.solution.extrapolated.any():
            text += " The levels there and upstream are marked."
        yield [doc.Strong("EXTRAPOLATED."), text]
    for kind, checks in line.levels.checks.items():
        for check in checks:
            if check.unchecked.any():
                where, wanting = named(line, kind, check.unchecked), in_words(check.wanting)
                text = f" was not made at {where}, for want of {wanting}."
                yield ["The check ", doc.Code(check.text), text]
            elif check.inapplicable.all():
                yield ["The check ", doc.Code(check.text), f" applies to none of the {kind}."]
    cautions = (caution for remarks in line.remarks.values() for caution in remarks.cautions)
    if any(caution.sort == "slip" for caution in cautions):
        yield "Some inputs look unlikely. They come first among the cautions."


def _method_doubts(line: GradeLine) -> Iterator[doc.Text]:
    for kind in line.levels.failing:
        if line.depends(kind).any():
            where = named(line, kind, line.depends(kind), 2 * _NAMED)
            yield [doc.Strong("The verdict depends on the method"), f" at {where}."]
    envelope = line.solution.envelope
    if envelope and (floods := envelope.floods & ~line.levels.floods).any():
        yield f"At the top of the envelope, {named(line, 'manholes', floods)} would flood."
    pairs = enumerate(zip(line.methods_used, line.asked, strict=True))
    if stood_in := [node for node, (used, asked) in pairs if used and used != asked]:
        where = named(line, "manholes", stood_in)
        yield f"The method asked for gives no value at {where}, so {USUAL} stands in."


def _spread(line: GradeLine) -> Iterator[str]:
    """How many methods the envelope rests on, since a narrow one need not mean that they agree."""
    envelope = line.solution.envelope
    if not envelope:
        return
    several = sum(len(ids) > 1 for ids in envelope.applying)
    alone = [node for node, ids in enumerate(envelope.applying) if len(ids) == 1]
    if not several:
        yield "Only one method applies at each manhole, so the envelope is no check on the levels."
        return
    text = f"More than one method applies at {several:,} of {counted(len(line.asked), 'manholes')}."
    if not any(line.depends(kind).any() for kind in line.levels.failing):
        text += " None of them changes the verdict."
    if alone:
        text += f" Only one method applies at {named(line, 'manholes', alone)}."
    yield text


def _free_outfalls(line: GradeLine) -> Iterator[str]:
    outfalls = line.network.outfalls
    if free := outfalls["id"][~known(outfalls["tailwater"])].tolist():
        more = [f"{len(free) - _NAMED:,} more"] if free[_NAMED:] else []
        ids = in_words([*free[:_NAMED], *more])
        yield f"The flow discharges freely at {ids}, as no tailwater is given."
