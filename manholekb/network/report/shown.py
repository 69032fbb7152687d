"""The units in which a network is shown: those that it came in, or those of another system."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from manholekb.engine import Array, Resolved
from manholekb.network.drains import Drains, usual_unit
from manholekb.network.read.schedule import known
from manholekb.network.table import ColumnTable
from manholekb.spec.model import Display
from manholekb.units import (
    DIGITS,
    System,
    Unit,
    format_number,
    in_system,
    level_places,
    parse_unit,
    system_of,
    with_unit,
)

_LEVEL_UNITS = {"si": "m", "us": "ft"}
_SURVEY_FOOT = "survey_foot"


class NumberStyle(NamedTuple):
    """The unit of a column, and its `decimals`; or with none, its significant `digits`."""

    unit: Unit
    decimals: int | None
    digits: int = DIGITS


class Shown:
    """How each symbol of a network is shown. A key that is no symbol is shown as a level.

    A name is sought among the symbols of a pipe first, unless the `kind` says otherwise.
    """

    def __init__(self, drains: Drains, system: System | None) -> None:
        self.drains, self.system = drains, system or drains.system
        self._level_unit = self._unit_of_levels()
        self._styles: dict[tuple[str, str], NumberStyle] = {}

    def _unit_of_levels(self) -> Unit:
        """That of the network's own levels, if it is a metre or a kind of foot in this system."""
        typed = usual_unit(self.drains.level_columns)
        if (
            typed
            and 0.3 < typed.factor <= 1
            and not typed.datum
            and system_of(typed) == self.system
        ):
            return replace(typed, text="ftUS") if typed.text == _SURVEY_FOOT else typed
        return parse_unit(_LEVEL_UNITS[self.system])

    def _style(self, key: str, kind: str) -> NumberStyle:
        if (key, kind) not in self._styles:
            rules = self.drains.rules
            homes = (rules[home] for home in (kind, *rules) if key in rules[home].written)
            symbol = next((home.symbols[key] for home in homes), None)
            self._styles[key, kind] = self._style_of(symbol)
        return self._styles[key, kind]

    def _style_of(self, symbol: Resolved | None) -> NumberStyle:
        display = (symbol and symbol.shown) or Display()
        unit = self._unit_of(symbol, display) if symbol else self._level_unit
        if unit is self._level_unit and display.decimals is None and display.digits is None:
            return NumberStyle(unit, level_places(unit))
        return NumberStyle(unit, display.decimals, display.digits or DIGITS)

    def _unit_of(self, symbol: Resolved, display: Display) -> Unit:
        if display.unit:
            return display.unit
        if usual := display.us if self.system == "us" else display.si:
            return self._as_typed(display) or usual
        declared = symbol.kind.unit
        is_length = declared.dimension == self._level_unit.dimension
        if is_length and (symbol.level or declared.text in _LEVEL_UNITS.values()):
            return self._level_unit
        return in_system(declared, self.system)

    def _as_typed(self, display: Display) -> Unit | None:
        """The unit that the rows mostly give symbols of this display in, if it suits the system."""
        columns = []
        for kind, rules in self.drains.rules.items():
            schedule = self.drains.schedule(kind)
            for key in schedule.units:
                other = rules.written[key].shown if key in rules.written else None
                if other and (other.si, other.us) == (display.si, display.us):
                    columns.append((schedule, key))
        typed = usual_unit(columns)
        if typed and typed.text != _SURVEY_FOOT and system_of(typed) == self.system:
            return typed
        return None

    def unit(self, key: str, kind: str = "pipes") -> Unit:
        return self._style(key, kind).unit

    def head(self, name: str, key: str, kind: str = "pipes") -> str:
        """The heading of a column: this name, with the unit of the key."""
        return with_unit(name, self.unit(key, kind))

    def texts(self, key: str, values: Array, kind: str = "pipes") -> list[str]:
        """Numbers in SI as they are shown, without their unit. One that is unknown is blank."""
        unit, decimals, digits = self._style(key, kind)

        def text(number: float) -> str:
            if not math.isfinite(number):
                return ""
            if decimals is None:
                return format_number(number, digits)
            return f"{round(number, decimals) + 0:.{decimals}f}"  # Adding 0 turns -0.0 into 0.0.

        return list(map(text, unit.from_si(values).tolist()))

    def text(self, key: str, value: float, unit: bool = False) -> str:
        """One number as it is shown, with its `unit` if that is asked for."""
        (number,) = self.texts(key, np.array([value]))
        return f"{number} {self.unit(key).text}" if unit and number else number

    def sizes(self, pipes: ColumnTable, rows: Array) -> list[str]:
        """The sizes of these pipes, such as `450` or `2 × box 900 × 600`."""
        heights, widths = (self.texts(key, pipes[key][rows]) for key in ("diameter", "width"))
        sizes, has_width = [], known(pipes["width"])
        for row, width, height in zip(rows.tolist(), widths, heights, strict=True):
            size = f"{pipes['section'][row]} {width} × {height}" if has_width[row] else height
            barrels = pipes["barrels"][row]
            sizes.append(size if barrels == 1 else f"{barrels:g} × {size}")
        return sizes
