"""The sections of a model's conduits, and the plan areas of its storage nodes."""

import math
from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from manholekb.swmm.rules import CONDUIT, Rules, roots
from manholekb.swmm.source import Line, Source

#: Ellipses and arches may be given by the number of a standard size.
_CODED = ("horiz_ellipse", "vert_ellipse", "arch")
_WANTED = ("section", "width", "height", "sediment", "fit", "roughening")


class Section(NamedTuple):
    """Of one barrel of a closed conduit. `shape` is SWMM's name for it.

    It is `equivalent` if a box stands in for it, and `roughening` is then the factor on its n.
    """

    shape: str
    name: str
    width: float
    height: float
    sediment: float = 0.0
    equivalent: bool = False
    roughening: float = 1.0


class Shapes:
    """`metres` is the length of the model's unit."""

    def __init__(self, source: Source, metres: float, rules: Rules) -> None:
        self.source, self.metres, self.rules = source, metres, rules

    def sections(self, lines: Iterable[Line]) -> dict[tuple[bytes, ...], Section]:
        """By the words that give its shape and size, each closed section of these rows."""
        found, others = {}, {}
        for key, line in {line.tokens[1:5]: line for line in lines}.items():
            if line.word(1).startswith(b"CIRCULAR"):
                # To 0.1 mm, so that a size converted to feet is still on its side of a limit.
                diameter = round(self.source.number(line, 2) * self.metres, 4)
                found[key] = Section("circular", "circular", diameter, diameter)
                self._require(line, diameter > 0)
            elif shape := self._closed(line):
                others[key] = line, self._inputs(line, shape)
        if others:
            lines, rows = zip(*others.values(), strict=True)
            columns = {name: [row[name] for row in rows] for name in rows[0]}
            outcome = self.rules.work(CONDUIT, columns, *_WANTED)
            values = zip(*(one.tolist() for one in roots(outcome, len(rows))), strict=True)
            sound = np.broadcast_to(outcome.answered, len(rows))
            for row, (key, (name, wide, high, silt, fit, rough)) in enumerate(
                zip(others, values, strict=True)
            ):
                self._require(lines[row], sound[row])
                sizes = round(wide, 4), round(high, 4), silt
                found[key] = Section(columns["shape"][row], name, *sizes, fit != "own", rough)
        return found

    def _require(self, line: Line, sound: bool) -> None:
        if not sound:
            raise self.source.fault(line, "no pipe has these sizes; correct them")

    def _closed(self, line: Line) -> str:
        """SWMM knows a shape by the start of its name."""
        names = self.rules.library.namespace(CONDUIT).symbols["shape"].choices
        typed = self.source.text(line.word(1)).lower()
        return next((name for name in names if typed.startswith(name)), "")

    def _inputs(self, line: Line, shape: str) -> dict[str, str | float]:
        places = (2,) if shape == "custom" else (2, 3, 4)
        first, second, third, *_ = *(self.source.number(line, at) for at in places), 0.0, 0.0
        code = math.floor(max(third if second else first, 0)) if shape in _CODED else 0
        area, perimeter = self._outline(line) if shape == "custom" else (0.0, 0.0)
        sizes = {f"Geom{n}": x * self.metres for n, x in enumerate((first, second, third), 1)}
        curve = {"curve_area": area, "curve_perimeter": perimeter}
        return {"shape": shape, "code": float(code), **sizes, **curve}

    @cached_property
    def _curves(self) -> dict[bytes, list[Line]]:
        found: dict[bytes, list[Line]] = {}
        for line in self.source.lines("CURVE"):
            found.setdefault(line.word(0), []).append(line)
        return found

    def _curve(self, owner: Line, index: int) -> list[tuple[float, float]]:
        """The points of the curve that a row names. A row of the curve may start with its type."""
        numbers = [
            self.source.number(line, at)
            for line in self._curves.get(owner.word(index), ())
            for at in range(2 if line.word(1).rstrip(b"12345").isalpha() else 1, len(line.tokens))
        ]
        if not numbers[1:]:
            name = self.source.text(b"".join(owner.tokens[index : index + 1]))
            raise self.source.fault(owner, f"there is no curve '{name}'; add it under [CURVES]")
        return list(zip(numbers[::2], numbers[1::2], strict=False))

    def _outline(self, line: Line) -> tuple[float, float]:
        """The area and the perimeter of a shape curve, which SWMM closes at a height of 1."""
        heights, widths = zip((0.0, 0.0), *self._curve(line, 3), strict=True)
        points = [(y, width) for y, width in zip(heights, widths, strict=True) if y < 1]
        points += [(1.0, float(np.interp(1, heights, widths))), (1.0, 0.0)]
        steps = [(y2 - y1, w1, w2) for (y1, w1), (y2, w2) in pairwise(points)]
        area = sum(rise * (w1 + w2) / 2 for rise, w1, w2 in steps)
        return area, sum(math.hypot(2 * rise, w2 - w1) for rise, w1, w2 in steps)

    def plan_area(self, line: Line, depth: float) -> float:
        """The greatest of a storage node up to this depth, in SI. It is infinite if unknown."""
        depth, kind = depth / self.metres, line.word(4)
        if kind.startswith(b"TAB"):
            depths, areas = zip(*self._curve(line, 5), strict=True)
            below = (area for at, area in zip(depths, areas, strict=True) if at <= depth)
            return max([float(np.interp(depth, depths, areas)), *below]) * self.metres**2
        first, second, third = (self.source.number(line, at) for at in (5, 6, 7))
        if kind.startswith(b"FUNC"):
            area = first * math.exp(min(second * math.log(max(depth, 1e-9)), 99)) + third
        elif kind.startswith((b"CYL", b"CON", b"PYR")):
            spread = 0.0 if kind.startswith(b"CYL") else 2 * third * depth
            area = (first + spread) * (second + spread)
            area *= 1.0 if kind.startswith(b"PYR") else math.pi / 4
        else:
            return math.inf
        return area * self.metres**2
