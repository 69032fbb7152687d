"""The plan of a network, with each manhole and pipe coloured by its verdict."""

import numpy as np

from manholekb.network.report.listing import ReportTables
from manholekb.network.report.verdict import counted
from manholekb.report import document as doc

_CAPTION = (
    "Plan, with north up. Red fails, and a square is an outfall. Amber passes, but is upstream of "
    "flooding, is extrapolated, depends on the method or would fail beyond a step."
)


def plan_of(listing: ReportTables) -> doc.Map | None:
    """The plan, unless fewer than two nodes have coordinates."""
    layout, shown = listing.network.layout, listing.shown
    placed = np.flatnonzero(np.isfinite(layout.x + layout.y)).tolist()
    if len(placed) < 2:
        return None
    unit = shown.unit("length")
    x, y = unit.from_si(layout.x).tolist(), unit.from_si(layout.y).tolist()
    freeboards = shown.texts("freeboard", listing.levels.tables["manholes"]["freeboard"])
    manhole_tones, pipe_tones = _tones(listing, "manholes"), _tones(listing, "pipes")

    def spot(node: int) -> doc.Spot:
        place = x[node], y[node], layout.ids[node]
        if node >= layout.manhole_count:
            return doc.Spot(*place, about="outfall")
        freeboard = f"{freeboards[node]} {unit.text}" if freeboards[node] else "unknown"
        return doc.Spot(
            *place, f"manhole-{node + 1}", manhole_tones[node], f"freeboard {freeboard}"
        )

    spot_of = {node: number for number, node in enumerate(placed)}
    lines = [
        (spot_of[start], spot_of[end], f"pipe-{pipe + 1}", pipe_tones[pipe])
        for pipe, (start, end) in enumerate(
            zip(layout.start.tolist(), layout.end.tolist(), strict=True)
        )
        if start in spot_of and end in spot_of
    ]
    caption = _CAPTION
    if unplaced := len(layout.ids) - len(placed):
        caption += f" It leaves out {counted(unplaced, 'nodes')} with no coordinates."
    return doc.Map("", b"", caption, list(map(spot, placed)), lines, unit.text)


def _tones(listing: ReportTables, kind: str) -> list[doc.Tone | None]:
    cells = listing.results(kind, np.arange(len(listing.network.schedule(kind))))
    return [None if cell.tone == "good" else cell.tone for cell in cells]
