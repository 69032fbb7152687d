"""The units in which a network is shown: those that it came in, or those of another system."""

import math
from dataclasses import replace

import numpy as np

from manholekb.engine import Array
from manholekb.network.model import Network
from manholekb.network.read.schedule import known
from manholekb.units import (
    System,
    Unit,
    format_number,
    level_places,
    parse_unit,
    system_of,
    with_unit,
)

#: The sort of value under each key. Any other number is a level.
_SORTS = {
    **dict.fromkeys(("flow", "capacity"), "flow"),
    **dict.fromkeys(("velocity", "least_velocity", "full_bore_velocity"), "velocity"),
    **dict.fromkeys(("diameter", "width", "size"), "size"),
    **dict.fromkeys(("length", "jump"), "length"),
    **dict.fromkeys(("flow_ratio", "barrels", "n"), "ratio"),
    **{"slope": "slope", "k_s": "roughness", "head": "head"},
}
_USUAL = {
    "si": {"level": "m", "length": "m", "size": "mm", "flow": "L/s", "velocity": "m/s"},
    "us": {"level": "ft", "length": "ft", "size": "in", "flow": "cfs", "velocity": "ft/s"},
}
_SURVEY = "survey_foot"
_PLACES = {"length": 1, "velocity": 2, "ratio": 2, "head": 4}


class Shown:
    def __init__(self, network: Network, system: System | None) -> None:
        self.network, self.system = network, system or network.system
        texts = _USUAL[self.system] | {"ratio": "1", "slope": "%", "roughness": "mm"}
        self.units = {sort: parse_unit(text) for sort, text in texts.items()}
        pipes, manholes = network.pipes, network.manholes
        typed = {"flow": network.usual_unit((pipes, "flow"), (manholes, "surface_flow"))}
        typed["size"] = network.usual_unit((pipes, "diameter"), (pipes, "height"))
        if typed["size"] and typed["size"].text == _SURVEY:
            del typed["size"]
        if (level := network.usual_unit()) and 0.3 < level.factor <= 1 and not level.datum:
            level = replace(level, text="ftUS") if level.text == _SURVEY else level
            typed |= {"level": level, "length": level}
        self.units |= {k: one for k, one in typed.items() if one and system_of(one) == self.system}
        self.units["head"] = self.units["level"]

    def unit(self, key: str) -> Unit:
        return self.units[_SORTS.get(key, "level")]

    def head(self, name: str, key: str) -> str:
        return with_unit(name, self.unit(key))

    def texts(self, key: str, values: Array) -> list[str]:
        """Numbers in SI as they are shown, without their unit. One that is unknown is blank."""
        sort, unit = _SORTS.get(key, "level"), self.unit(key)
        numbers = unit.from_si(values).tolist()
        if (places := level_places(unit) if sort == "level" else _PLACES.get(sort)) is None:
            digits = 3 if sort == "slope" else 4
            return [format_number(x, digits) if math.isfinite(x) else "" for x in numbers]
        return [f"{round(x, places) + 0:.{places}f}" if math.isfinite(x) else "" for x in numbers]

    def text(self, key: str, value: float, unit: bool = False) -> str:
        (found,) = self.texts(key, np.array([value]))
        return f"{found} {self.unit(key).text}" if unit and found else found

    def sizes(self, rows: Array) -> list[str]:
        """Of pipes, such as `450` or `2 × box 900 × 600`."""
        pipe = self.network.pipe
        heights, widths = (self.texts(key, pipe[key][rows]) for key in ("diameter", "width"))
        shaped = zip(
            pipe["section"][rows], widths, heights, known(pipe["width"][rows]), strict=True
        )
        sizes = (f"{name} {wide} × {high}" if given else high for name, wide, high, given in shaped)
        pairs = zip(pipe["barrels"][rows].tolist(), sizes, strict=True)
        return [size if barrels == 1 else f"{barrels:g} × {size}" for barrels, size in pairs]
