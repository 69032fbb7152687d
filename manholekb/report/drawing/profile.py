"""One sheet of a long section, with the flow from left to right and a table of levels below it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Any

from manholekb.report import document as doc
from manholekb.report.drawing.canvas import BLUE, GREY, INK, PITCH, RED, WET, Canvas, Line, Point
from manholekb.report.drawing.labels import printable, spread, wrap
from manholekb.report.drawing.section import ENERGY, WATER
from manholekb.report.plot import plot

#: The most pipes on a sheet, for which the columns of the table still have room.
MOST_PIPES = 8
# In points: the drawing, a column of the table, and half the width of a manhole.
_WIDE, _HIGH, _COLUMN, _HALF = 356, 175, 43, 2.5
_GROUND, _BAND, _FAINT = "#7a5230", "#ffd98a", "#e3e6e9"


@dataclass(frozen=True)
class Station:
    """A manhole, or with no `floor` an outfall. Levels are in the sheet's unit, or NaN if unknown.

    `cells` are its entries in the table, and `band` is the envelope.
    """

    cells: Sequence[str]
    rim: float
    floor: float
    level: float
    band: tuple[float, float] | None = None
    fails: bool = False


@dataclass(frozen=True)
class Leg:
    """A pipe. Each line has points of a distance from its upstream end, and a level."""

    cells: Sequence[str]
    length: float
    inverts: tuple[float, float]
    height: float
    HGL: Sequence[Point]
    EGL: Sequence[Point]
    band: tuple[Sequence[Point], Sequence[Point]] | None = None
    jump: float = math.nan


@dataclass(frozen=True)
class Profile:
    """It has one station more than it has legs. The `heads` name the cells of each."""

    stations: Sequence[Station]
    legs: Sequence[Leg]
    heads: tuple[Sequence[str], Sequence[str]]
    unit: str


def draw_profile(profile: Profile, caption: str, png: bool = True) -> doc.Figure:
    return plot(compose(profile).paint, caption, png=png)


def compose(profile: Profile) -> Canvas:
    return _Sheet(profile).canvas


class _Sheet:
    def __init__(self, profile: Profile) -> None:
        self.profile, self.canvas = profile, Canvas()
        stations, legs = profile.stations, profile.legs
        self.starts = [0.0, *accumulate(leg.length for leg in legs)]
        levels = [x for one in stations for x in (one.rim, one.floor, one.level, *(one.band or ()))]
        for leg in legs:
            lines = (leg.EGL, *(leg.band or ()))
            levels += [*leg.inverts, max(leg.inverts) + leg.height]
            levels += (level for line in lines for _, level in line)
        low, high = (pick(x for x in levels if x == x) for pick in (min, max))
        decade = 10.0 ** math.floor(math.log10((high - low) / 7))
        self.step = decade * next(n for n in (1, 2, 5, 10) if n * decade >= (high - low) / 7)
        self.low = math.floor(low / self.step - 0.1) * self.step
        self.high = math.ceil(high / self.step + 0.1) * self.step
        self.across, self.up = _WIDE / self.starts[-1], _HIGH / (self.high - self.low)
        self._grid()
        self._envelope()
        for start, leg in zip(self.starts, legs, strict=False):
            self._pipe(start, leg)
        self._ground()
        for start, station in zip(self.starts, stations, strict=True):
            self._station(start * self.across, station)
        self._grade_lines()
        self._table()
        self._key()

    def y(self, level: float) -> float:
        return (level - self.low) * self.up

    def placed(self, start: float, points: Sequence[Point]) -> list[Point]:
        return [((start + x) * self.across, self.y(level)) for x, level in points]

    def _grid(self) -> None:
        places = max(0, -math.floor(math.log10(self.step) + 1e-9))
        for n in range(round((self.high - self.low) / self.step) + 1):
            y = self.y(level := self.low + n * self.step)
            self.canvas.line([(-_COLUMN / 2, y), (_WIDE + _COLUMN / 2, y)], _FAINT, lw=0.4)
            label = Line(f"{round(level, places) + 0:.{places}f}", colour=GREY)
            self.canvas.write([label], -_COLUMN / 2 - 3, y + PITCH / 2, -1)
        title = Line(f"Level [{self.profile.unit}]", colour=GREY)
        self.canvas.write([title], -_COLUMN / 2 - 3, _HIGH + 2 * PITCH, -1)

    def _envelope(self) -> None:
        for start, leg in zip(self.starts, self.profile.legs, strict=False):
            if leg.band:
                edge = self.placed(start, [*leg.band[0], *reversed(leg.band[1])])
                self.canvas.shape(edge, fc=_BAND, alpha=0.75, zorder=1.5, gid="envelope")

    def _pipe(self, start: float, leg: Leg) -> None:
        (top, bottom), length = leg.inverts, leg.length

        def soffit(x: float) -> float:
            return top + (bottom - top) * x / length + leg.height

        invert, roof = [(0.0, top), (length, bottom)], [(x, soffit(x)) for x in (0.0, length)]
        water = [(x, min(level, soffit(x))) for x, level in leg.HGL]
        self.canvas.shape(self.placed(start, [*invert, *reversed(water)]), fc=WET)
        for wall in (invert, roof):
            self.canvas.line(self.placed(start, wall), lw=0.8, zorder=2)
        if leg.jump == leg.jump:
            ((x, y),) = self.placed(start, [(leg.jump, soffit(leg.jump))])
            self.canvas.shape([(x, y + 1), (x - 2.5, y + 6), (x + 2.5, y + 6)], fc=BLUE, zorder=4)

    def _ground(self) -> None:
        rims = zip(self.starts, (station.rim for station in self.profile.stations), strict=True)
        for a, b in pairwise(rims):
            if a[1] == a[1] and b[1] == b[1]:
                self.canvas.line(self.placed(0, [a, b]), _GROUND, lw=1.1, zorder=2)

    def _station(self, x: float, station: Station) -> None:
        canvas, level = self.canvas, self.y(station.level)
        if station.floor != station.floor:
            if level == level:
                foot = min(level, self.y(self.profile.legs[-1].inverts[1]))
                canvas.box(x, x + _COLUMN / 2, foot, level, fc=WET)
                canvas.line([(x, level), (x + _COLUMN / 2, level)], **WATER)
            return
        floor, rim = self.y(station.floor), self.y(station.rim)
        top, sides = rim if rim == rim else level, (x - _HALF, x + _HALF)
        canvas.box(*sides, floor, top, fc="white", zorder=2.2)
        canvas.box(*sides, floor, min(level, top), fc=WET, zorder=2.3)
        if station.band:
            canvas.box(*sides, *map(self.y, station.band), fc=_BAND, zorder=2.4)
        ink, width = (RED, 1.2) if station.fails else (INK, 0.6)
        canvas.box(*sides, floor, top, ec=ink, lw=width, zorder=2.5)

    def _grade_lines(self) -> None:
        """The energy line steps at a manhole, but is broken where a pipe falls freely into one."""
        stations, legs = self.profile.stations, self.profile.legs
        for start, leg, above, below in zip(
            self.starts, legs, stations, stations[1:], strict=False
        ):
            held = below.level > leg.inverts[1] and below.floor == below.floor
            energy = [(0.0, above.level), *leg.EGL, *([(leg.length, below.level)] if held else [])]
            self.canvas.line(self.placed(start, leg.HGL), zorder=3, gid="HGL", **WATER)
            self.canvas.line(self.placed(start, energy), zorder=3, gid="EGL", **ENERGY)

    def _table(self) -> None:
        """Columns stand as near to their stations as their width allows."""
        stations, legs, canvas = self.profile.stations, self.profile.legs, self.canvas
        wanted = [start * self.across for start in self.starts]
        middles = spread(wanted, [_COLUMN] * len(wanted))
        last = len(middles) - 1
        middles = [
            min(max(x, n * _COLUMN), _WIDE - (last - n) * _COLUMN) for n, x in enumerate(middles)
        ]
        for x, middle, station in zip(wanted, middles, stations, strict=True):
            foot = self.y(station.floor if station.floor == station.floor else legs[-1].inverts[1])
            canvas.line([(x, foot), (x, -2), (middle, -9), (middle, -11)], GREY, lw=0.3)
        inks = [RED if station.fails else INK for station in stations]
        top = self._rows(-12, self.profile.heads[0], middles, [one.cells for one in stations], inks)
        between = [(a + b) / 2 for a, b in pairwise(middles)]
        cells = [leg.cells for leg in legs]
        bottom = self._rows(top, self.profile.heads[1], between, cells, [INK] * len(legs))
        for middle in middles:
            canvas.line([(middle, top), (middle, bottom)], GREY, lw=0.3)

    def _rows(
        self,
        top: float,
        heads: Sequence[str],
        middles: Sequence[float],
        columns: Sequence[Sequence[str]],
        inks: Sequence[str],
    ) -> float:
        """The first row holds names. Returns the foot of the last."""
        canvas, left = self.canvas, -_COLUMN / 2 - 3
        edge = left - max(Line(head).width for both in self.profile.heads for head in both)
        canvas.line([(edge, top), (_WIDE + _COLUMN / 2, top)], lw=0.5)
        gaps = [b - a for a, b in pairwise(middles)]
        room = min([1.6 * _COLUMN, *gaps]) - 3
        for row, head in enumerate(heads):
            canvas.write([Line(head, colour=GREY)], left, top - 1, -1)
            deepest = 1
            for middle, cells, ink in zip(middles, columns, inks, strict=True):
                text = cells[row] and (printable(cells[row]) or "(see table)")
                lines = wrap(text, room, not row, ink, most=2)
                deepest = max(deepest, len(lines))
                for n, line in enumerate(lines):
                    canvas.write([line], middle - line.width / 2, top - 1 - n * PITCH)
            top -= deepest * PITCH + 1
        return top - 2

    def _key(self) -> None:
        canvas, legs, x, top = self.canvas, self.profile.legs, -_COLUMN / 2 + 4, _HIGH + 2 * PITCH
        y = top - PITCH / 2
        styles: dict[str, dict[str, Any]] = {"ground": {"colour": _GROUND, "lw": 1.1}}
        styles |= {"HGL": WATER, "EGL": ENERGY}
        if any(leg.band for leg in legs):
            styles["EGL by any method"] = {"colour": _BAND, "lw": 5}
        for name, style in styles.items():
            canvas.line([(x, y), (x + 14, y)], **style)
            canvas.write([Line(name)], x + 17, top)
            x += 26 + Line(name).width
        if any(leg.jump == leg.jump for leg in legs):
            canvas.shape([(x + 3, y - 2.5), (x + 0.5, y + 2.5), (x + 5.5, y + 2.5)], fc=BLUE)
            canvas.write([Line("jump")], x + 9, top)
        stretch = Line(f"Heights × {self.up / self.across:.3g}", colour=GREY)
        canvas.write([stretch], _WIDE + _COLUMN / 2, top, -1)
