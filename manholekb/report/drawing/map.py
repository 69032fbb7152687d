"""A map as a picture, for the formats that cannot draw their own."""

from dataclasses import replace
from typing import Any

from manholekb.extras import require
from manholekb.report import document as doc
from manholekb.report.drawing.labels import printable
from manholekb.report.plot import plot

#: Past so many spots, only a few of those that are marked have a label.
_LABELLED = 60


def pictured(plan: doc.Map, png: bool) -> doc.Map:
    """Only Word needs the `png`."""
    spots = plan.spots
    wide, high = (max(axis) - min(axis) for axis in zip(*((s.x, s.y) for s in spots), strict=True))

    def draw(figure: Any) -> None:
        axes, lines = figure.subplots(), require("matplotlib.collections", "plots").LineCollection
        size = 16 if len(spots) <= 300 else 4 if len(spots) <= 2000 else 1
        for tone, ink in reversed(doc.MAP_INKS.items()):
            ends = [(spots[a], spots[b]) for a, b, _, own in plan.lines if (own or "") == tone]
            legs = [[(a.x, a.y), (b.x, b.y)] for a, b in ends]
            axes.add_collection(lines(legs, colors=ink, linewidths=1.3 if tone else 0.6))
            for marker, square in (("o", False), ("s", True)):
                own = [s for s in spots if (s.tone or "") == tone and square != bool(s.anchor)]
                area = 30 if square else size * (2 if tone else 1)
                axes.scatter([s.x for s in own], [s.y for s in own], area, ink, marker=marker, lw=0)
        bad = [spot for spot in spots if spot.tone == "bad"]
        for spot in spots if len(spots) <= _LABELLED else bad if len(bad) <= _LABELLED / 3 else ():
            beside = {"xytext": (4, 4), "textcoords": "offset points", "fontsize": 7}
            axes.annotate(printable(spot.label)[:20], (spot.x, spot.y), **beside)
        axes.set_aspect("equal", "datalim")
        axes.margins(0.08)
        axes.ticklabel_format(style="plain", useOffset=False)
        axes.locator_params(nbins=5)
        axes.set(xlabel=f"x [{plan.unit}]", ylabel=f"y [{plan.unit}]")

    made = plot(draw, plan.caption, (6.3, min(max(5.5 * high / (wide or 1) + 0.8, 2.2), 4.2)), png)
    return replace(plan, svg=made.svg, png=made.png)
