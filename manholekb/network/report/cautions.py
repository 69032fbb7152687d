"""The cautions and notes of a network's report, in order and numbered."""

from typing import NamedTuple

import numpy as np

from manholekb.network.remarks import Remark
from manholekb.network.report import wording
from manholekb.network.report.shown import Shown
from manholekb.network.result import GradeLine


class Listed(NamedTuple):
    """A remark on some rows of a kind. Its `label` is C1, C2 and so on, or N1, N2 for a note."""

    label: str
    kind: str
    remark: Remark

    @property
    def rows(self) -> list[int]:
        return sorted(self.remark.rows)


def listed_cautions(line: GradeLine, shown: Shown) -> list[Listed]:
    """The cautions. All the manholes that are close below a step share one."""
    by_kind = {kind: remarks.cautions for kind, remarks in line.remarks.items()}
    steps = line.solution.steps
    nodes = np.flatnonzero(steps.is_close)
    if len(nodes):
        highest = nodes[np.argmax((steps.higher_EGL - line.levels.water.EGL)[nodes])]
        level = shown.text("EGL", steps.higher_EGL[highest], unit=True)
        text = (
            "The level is close below a step, where the method changes regime. A change of at most "
            f"{wording.small_change(line.solution, shown)} could raise manhole "
            f"{line.network.layout.ids[highest]} to {level}."
        )
        text += " The tables give the higher level of each." if len(nodes) > 1 else ""
        by_kind["manholes"].append(Remark(text, "caution", set(nodes.tolist())))
    return _numbered(line, "C", by_kind)


def listed_notes(line: GradeLine) -> list[Listed]:
    return _numbered(line, "N", {kind: remarks.notes for kind, remarks in line.remarks.items()})


def _numbered(line: GradeLine, letter: str, by_kind: dict[str, list[Remark]]) -> list[Listed]:
    """Those that doubt an input come first, and then those of the worst rows."""

    def place(pair: tuple[str, Remark]) -> tuple[bool, int, str, str]:
        kind, remark = pair
        return remark.sort != "slip", line.rank[kind][list(remark.rows)].min(), kind, remark.text

    pairs = sorted(((kind, r) for kind, remarks in by_kind.items() for r in remarks), key=place)
    return [Listed(f"{letter}{n}", kind, remark) for n, (kind, remark) in enumerate(pairs, 1)]
