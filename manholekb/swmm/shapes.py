"""The sections of a model's conduits, and the plan areas of its storage nodes."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from manholekb.swmm.rules import CONDUIT, NODE, Rules, as_columns, wanted_values
from manholekb.swmm.source import InpFile, InpLine

#: Ellipses and arches may be given by the number of a standard size.
_STANDARD_SIZED = ("horiz_ellipse", "vert_ellipse", "arch")
_SECTION_SYMBOLS = ("section", "width", "height", "sediment", "fit", "roughening")
#: Sizes are rounded to 0.1 mm, so that one converted to feet is still on its side of a limit.
_SIZE_DECIMALS = 4
#: The place, in a row of [STORAGE], of the word for its shape. Its sizes or its curve follow.
_STORAGE_SHAPE = 4


class ClosedSection(NamedTuple):
    """The cross-section of one barrel of a closed conduit, in m."""

    #: SWMM's name for it, and that of the section of ours that it is taken as.
    shape: str
    name: str
    width: float
    height: float
    sediment: float = 0.0
    #: Whether a box stands in for it, and the factor on n that gives the box its friction.
    equivalent: bool = False
    roughening: float = 1.0


@dataclass(frozen=True)
class ShapeReader:
    """Works out the shapes that a file describes. `metres` is the length of its unit."""

    source: InpFile
    metres: float
    rules: Rules

    def sections(self, lines: Iterable[InpLine]) -> dict[InpLine, ClosedSection]:
        """The section of each row of [XSECTIONS] that is of a closed shape."""
        # A model has many conduits but few sizes, so each size is worked out once.
        size_of = {line: line.tokens[1:5] for line in lines}
        examples = {size: line for line, size in size_of.items()}
        by_size, other_shapes = {}, {}
        for size, line in examples.items():
            if line.word(1).startswith(b"CIRCULAR"):
                diameter = round(self.source.number(line, 2) * self.metres, _SIZE_DECIMALS)
                self._require_possible(line, diameter > 0)
                by_size[size] = ClosedSection("circular", "circular", diameter, diameter)
            elif shape := self._choice(CONDUIT, "shape", line.word(1)):
                other_shapes[line] = shape
        for line, section in self._other_sections(other_shapes).items():
            by_size[size_of[line]] = section
        return {line: by_size[size] for line, size in size_of.items() if size in by_size}

    def _other_sections(self, shapes: Mapping[InpLine, str]) -> dict[InpLine, ClosedSection]:
        """Sections that are not circular, by the spec `swmm_conduit`."""
        if not shapes:
            return {}
        inputs = [self._section_inputs(line, shape) for line, shape in shapes.items()]
        outcome = self.rules.work(CONDUIT, as_columns(inputs), *_SECTION_SYMBOLS)
        columns = [column.tolist() for column in wanted_values(outcome, len(shapes))]
        possible = np.broadcast_to(outcome.answered, len(shapes))
        sections = {}
        for row, (line, shape) in enumerate(shapes.items()):
            self._require_possible(line, possible[row])
            name, width, height, sediment, fit, roughening = (column[row] for column in columns)
            width, height = round(width, _SIZE_DECIMALS), round(height, _SIZE_DECIMALS)
            sections[line] = ClosedSection(
                shape, name, width, height, sediment, fit == "equivalent", roughening
            )
        return sections

    def _require_possible(self, line: InpLine, possible: bool) -> None:
        if not possible:
            raise self.source.fault(line, "no pipe has these sizes; correct them")

    def _choice(self, namespace: str, symbol: str, word: bytes) -> str:
        """The choice of a symbol that a word starts with, as SWMM matches it, or else nothing."""
        choices = self.rules.library.namespace(namespace).symbols[symbol].choices
        typed = self.source.text(word).lower()
        return next((choice for choice in choices if typed.startswith(choice)), "")

    def _section_inputs(self, line: InpLine, shape: str) -> dict[str, str | float]:
        first, second, third = self.source.number(line, 2), 0.0, 0.0
        code, area, perimeter = 0, 0.0, 0.0
        if shape == "custom":
            area, perimeter = _area_and_perimeter(self.source.curve(line, 3))
        else:
            second, third = self.source.number(line, 3), self.source.number(line, 4)
        if shape in _STANDARD_SIZED:
            # Older models give the code in place of the height, with no width.
            code = math.floor(max(third if second else first, 0))
        return {
            "shape": shape,
            "code": float(code),
            "Geom1": first * self.metres,
            "Geom2": second * self.metres,
            "Geom3": third * self.metres,
            "curve_area": area,
            "curve_perimeter": perimeter,
        }

    def plan_areas(self, depths: Mapping[InpLine, float]) -> dict[InpLine, float]:
        """For each row of [STORAGE], its greatest area (m²) from its floor up to a depth (m)."""
        areas, inputs = {}, {}
        for line, depth in depths.items():
            word = line.word(_STORAGE_SHAPE)
            if word.startswith(b"TABULAR"):
                curve = self.source.curve(line, _STORAGE_SHAPE + 1)
                areas[line] = _greatest_area(curve, depth / self.metres) * self.metres**2
            elif shape := self._choice(NODE, "storage_shape", word):
                inputs[line] = {
                    "storage_shape": shape,
                    "storage_depth": depth,
                    "model_unit": self.metres,
                    **{f"size{n}": self.source.number(line, _STORAGE_SHAPE + n) for n in (1, 2, 3)},
                }
            else:
                shapes = "TABULAR, FUNCTIONAL, CYLINDRICAL, CONICAL, PARABOLIC or PYRAMIDAL"
                raise self.source.fault(line, f"its fifth value must be {shapes}")
        if inputs:
            outcome = self.rules.work(NODE, as_columns(list(inputs.values())), "plan_area")
            (worked,) = wanted_values(outcome, len(inputs))
            # An area that has no finite value, as with a negative exponent, is not a manhole's.
            areas |= zip(inputs, np.where(outcome.answered, worked, np.inf).tolist(), strict=True)
        return areas


def _area_and_perimeter(curve: list[tuple[float, float]]) -> tuple[float, float]:
    """The size of the outline that a shape curve draws, which SWMM closes at a height of 1."""
    heights, widths = zip((0.0, 0.0), *curve, strict=True)
    outline = [(height, width) for height, width in zip(heights, widths, strict=True) if height < 1]
    outline += [(1.0, float(np.interp(1, heights, widths))), (1.0, 0.0)]
    area = perimeter = 0.0
    for (lower, lower_width), (upper, upper_width) in pairwise(outline):
        area += (upper - lower) * (lower_width + upper_width) / 2
        perimeter += math.hypot(2 * (upper - lower), upper_width - lower_width)
    return area, perimeter


def _greatest_area(curve: list[tuple[float, float]], depth: float) -> float:
    """The greatest value of a storage curve up to a depth."""
    depths, areas = zip(*curve, strict=True)
    at_depth = float(np.interp(depth, depths, areas))
    if len(curve) > 1 and depth > depths[-1] > depths[-2]:
        # SWMM carries the last part of a curve on beyond its end.
        at_depth += (depth - depths[-1]) * (areas[-1] - areas[-2]) / (depths[-1] - depths[-2])
    return max([at_depth, *(area for below, area in curve if below <= depth)])
