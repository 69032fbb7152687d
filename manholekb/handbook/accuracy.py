"""How far the methods miss what was measured: a page of its own, and a part of each entry."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import cycle
from typing import Any

from manholekb.handbook.book import Book
from manholekb.handbook.examples import keys_as_typed
from manholekb.manhole import Prediction, Score, measurements, origin, score_basis, score_of
from manholekb.report import document as doc
from manholekb.report.document import section
from manholekb.report.plot import plot
from manholekb.report.step import small
from manholekb.spec.model import Method

PAGE, TITLE = "accuracy", "How good are the methods?"
#: The reasons for leaving points out that are given for one method. The rest are only counted.
_REASONS = 4


def page(book: Book) -> Iterator[doc.Block]:
    scored = {id: s for id, made in book.predictions.items() if (s := score_of(made)).count}
    yield doc.Callout("warning", [_verdict(list(scored.values())), score_basis(book.library)])
    if not (points := measurements(book.library)):
        return
    yield doc.Paragraph(
        "A miss is the method's K less the measured K, as a percentage of the measured K. Error is "
        "the average size of the misses. Bias is their average with signs, so a negative bias "
        "means that the method understates the loss. No method is scored on its own rig. A score "
        "says nothing of manholes unlike those listed below."
    )
    named = {id: _named(book, id) for id in book.predictions}
    if scored:
        rows = [
            [named[id], f"{s.count} of {len(points)}", *_figures(s)] for id, s in scored.items()
        ]
        yield doc.Table(["Method", "Points", "Error", "Bias", "Largest miss"], rows, "lrrrr")
        yield from section("Each point", _points(book, {id: book.predictions[id] for id in scored}))
    omitted = [[named[id], why] for id, made in book.predictions.items() if (why := _why(made))]
    if omitted:
        yield from section("Points left out", [doc.Table(["Method", "Why"], omitted)])
    yield doc.Heading("The measured manholes")
    yield doc.Paragraph(
        "Where a source gives one K for many flows and depths, one manhole stands for them all. "
        "A method that varies with flow or depth would score differently on another."
    )
    described: list[list[doc.Text]] = [
        [str(n), str(origin(book.library, point)), keys_as_typed(point.manhole)]
        for n, point in enumerate(points, 1)
    ]
    yield doc.Table(["Point", "From", "Manhole"], described, "r")


def of_method(book: Book, method: Method) -> Iterator[doc.Block]:
    """The section of a method's entry."""
    made = book.predictions[method.id]
    if (score := score_of(made)).count:
        error, bias, worst = _figures(score)
        low = ", so it tends to understate the loss" if bias.startswith("-") else ""
        yield doc.Paragraph([
            doc.Strong(f"Error {error}"),
            f" on {_count(score.count)}. Its largest miss is {worst}. Its bias is {bias}{low}.",
        ])  # fmt: skip
    else:
        yield doc.Paragraph("It has no score, so nothing here shows how good it is.")
    if why := _why(made):
        yield doc.Paragraph(f"Left out: {why}")
    link = doc.Link("the handbook's page on accuracy", book.file(PAGE))
    yield small(score_basis(book.library), " See ", link, ".")


def in_brief(book: Book, method: Method) -> list[str]:
    """The number of points that a method is scored on, and its error, for a table."""
    score = score_of(book.predictions[method.id])
    return [str(score.count), f"{score.error:.0%}" if score.count else "–"]


def _verdict(scores: Sequence[Score]) -> doc.Text:
    if not scores:
        return ""
    errors = sorted(score.error or 0 for score in scores)
    span = " to ".join(dict.fromkeys(f"{error:.0%}" for error in (errors[0], errors[-1])))
    low = sum((score.bias or 0) < 0 for score in scores)
    said = f"The methods miss the measured coefficients by {span} on average. "
    share = "All" if low == len(scores) else f"{low} of the"
    tend = f"{share} {len(scores)} that have a score tend to understate the loss. "
    return [doc.Strong(said), tend if low > 1 else ""]


def _named(book: Book, id: str) -> doc.Text:
    method = book.library.methods[id].definition
    return [book.link(method), book.mark(method)]


def _figures(score: Score) -> list[str]:
    return [f"{score.error:.0%}", f"{score.bias:+z.0%}", f"{score.worst:.0%}"]


def _count(points: int) -> str:
    return "1 point" if points == 1 else f"{points} points"


def _why(made: Sequence[Prediction]) -> str:
    """The commonest reasons that points are left out, each with its count."""
    reasons = Counter(one.left_out.rstrip(".") for one in made if one.left_out).most_common()
    said = [f"{_count(count)} ({reason})" for reason, count in reasons[:_REASONS]]
    if rest := sum(count for _, count in reasons[_REASONS:]):
        said.append(f"{rest} more for other reasons")
    return "; ".join(said) + "." if said else ""


def _points(book: Book, scored: Mapping[str, Sequence[Prediction]]) -> Iterator[doc.Block]:
    if book.curves:
        caption = "Each method's K against the measured K. Below the line it understates the loss."
        yield plot(partial(_draw, scored), caption, (5.8, 3.8), png=False)
    rows = [
        [
            doc.joined(": ", [str(n), made[0].measurement.about]),
            made[0].measurement.K,
            *("–" if one.left_out else f"{one.K:.3f}\u00a0({one.miss:+z.0%})" for one in made),
        ]
        for n, made in enumerate(zip(*scored.values(), strict=True), 1)
    ]
    yield doc.Paragraph("Each method's K is on the outlet velocity head, with its miss beside it.")
    yield doc.Table(["Point", "Measured", *scored], rows, "l" + "r" * (len(scored) + 1))


def _draw(scored: Mapping[str, Sequence[Prediction]], figure: Any) -> None:
    panel = figure.subplots()
    for (id, made), marker in zip(scored.items(), cycle("osD^vPX"), strict=False):
        points = [(float(one.measurement.K), one.K) for one in made if not one.left_out]
        panel.plot(*zip(*points, strict=True), marker, ms=5.5, mfc="none", mew=1.3, label=id)
    panel.axline((0, 0), slope=1, c="grey", lw=1, label="no miss")
    ends = min(0, panel.dataLim.y0 * 1.05), max(panel.dataLim.x1, panel.dataLim.y1) * 1.05
    panel.set(xlabel="Measured K", ylabel="K by the method", xlim=ends, ylim=ends)
    panel.legend(loc="upper left", bbox_to_anchor=(1, 1), fontsize=8)
