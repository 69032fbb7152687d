"""Reading a swept input: `A;B;C`, `FROM..TO..STEP`, or both joined by semicolons."""

import math
from dataclasses import dataclass

import numpy as np

from manholekb.engine import Array, read_value
from manholekb.errors import InputError
from manholekb.manhole import Slot
from manholekb.spec.model import Symbol
from manholekb.units import Unit, parse_amount, with_unit

MAX_CELLS = 20_000


@dataclass(frozen=True)
class Axis:
    """`values` are in SI, or are choices. `unit` is the first that was typed."""

    name: str
    slot: Slot
    about: str
    values: Array
    unit: Unit | None

    @property
    def heading(self) -> str:
        return with_unit(self.name, self.unit)

    @property
    def points(self) -> list[float | str]:
        """The values in the unit that they were typed in."""
        if not self.unit:
            return list(map(str, self.values))
        return [float(f"{value:.12g}") + 0.0 for value in self.unit.from_si(self.values)]


def is_sweep(typed: object) -> bool:
    return isinstance(typed, str) and (";" in typed or ".." in typed)


def read_axis(name: str, slot: Slot, symbol: Symbol, typed: str) -> Axis:
    """A unit that is written once, as in `1..3..0.5 m`, holds for every bare number."""
    parts = [part for part in typed.split(";") if part.strip()] or [typed]
    if not symbol.unit:
        values = [read_value(symbol, part).value for part in parts]
        return Axis(name, slot, symbol.about, np.array(values), None)
    try:
        spans = [part.split("..") for part in parts]
        if "..." in typed or any(len(span) not in (1, 3) for span in spans):
            raise InputError("write a range as FROM..TO..STEP, as in 0.5..2..0.25m")
        amounts = [parse_amount(text) for span in spans for text in span]
        units = list(dict.fromkeys(amount.unit for amount in amounts if amount.has_unit))
        bare = any(amount.si and not amount.has_unit for amount in amounts)
        if bare and len({unit.factor for unit in units}) > 1:
            raise InputError("the units differ, so give each number its own")
    except InputError as error:
        raise InputError(f"{name}: {error.message}") from None

    def read(text: str) -> tuple[float, Unit]:
        if units and not parse_amount(text).has_unit:
            text = f"{text} {units[0].text}"
        given = read_value(symbol, text)
        assert given.unit
        return given.value, given.unit

    values = []
    for span in spans:
        numbers = list(map(read, span))
        values += [numbers[0][0]] if len(span) == 1 else _range(name, numbers)
        check_size(len(values))
    return Axis(name, slot, symbol.about, np.array(values), units[0] if units else symbol.unit)


def _range(name: str, numbers: list[tuple[float, Unit]]) -> list[float]:
    (start, _), (stop, _), (size, unit) = numbers
    step = size - unit.offset
    if not step or (step < 0 and stop > start):
        raise InputError(f"{name}: that step never reaches the end; write FROM..TO..STEP")
    count = abs((stop - start) / step)
    check_size(count)
    if 0 < count < 1 - 1e-9:
        raise InputError(f"{name}: the step is longer than the range; write FROM..TO..STEP")
    step = math.copysign(step, stop - start)
    points = (start + n * step for n in range(math.floor(count + 1e-9) + 1))
    return [float(f"{x:.15g}") if abs(x) > abs(step) * 1e-9 or x == start else 0.0 for x in points]


def check_size(cells: float) -> None:
    if cells > MAX_CELLS:
        raise InputError(
            f"that is {cells:.6g} cells, and a table holds at most {MAX_CELLS}; "
            "take a longer step, or use: manholekb batch"
        )
