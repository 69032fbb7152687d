"""Comparing what a LandXML file says twice.

The schema makes the inverts the authority for levels, and a slope or a sump only restates them.
So a disagreement is a warning, which says what was used. The engineer can then override that by
id, whereas a refusal could be lifted only by editing the export.
"""

import math
from collections.abc import Collection
from decimal import Decimal

from manholekb.network.read.landxml.log import Log
from manholekb.network.read.landxml.pipes import DrawnPipe, End
from manholekb.network.read.landxml.structures import Structure, in_metres

#: Two levels may differ by this, in m, through rounding: each may be given to the nearest 10 mm.
#: Their digits are no guide, since programs drop trailing zeros and write 104.000 as "104.".
_LEVEL_ROUNDING = 0.01 + 1e-9
#: A pipe may stop this far from the point that is drawn for its structure, in m, beyond the
#: chamber's inside. It allows for a wall, a headwall's apron, and the rounding of a length.
_BEYOND_CHAMBER = 0.5
#: Lengths on a map's grid differ from those on the ground, but by well under this share.
_GRID_SCALE = 0.005
#: The schema gives `slope` no unit. Programs write a ratio, a percentage or parts per thousand.
_SLOPE_SCALES = {"": 1, "%": 100, "‰": 1000}


def compare_restatements(
    structures: list[Structure], pipes: list[DrawnPipe], pipe_names: Collection[str], log: Log
) -> None:
    """Warn of each disagreement. `pipe_names` are those of all the pipes in the file."""
    _compare_slopes(pipes, log)
    for pipe in pipes:
        _compare_length(pipe, log)
        for end in pipe.ends:
            _compare_end(pipe, end, log)
    _find_stray_inverts(structures, pipes, pipe_names, log)


def _reach(end: End) -> float:
    """How far from the point of its structure a pipe may really end, in m."""
    size = end.structure.size if end.structure else None
    # The corner of a square chamber is the farthest that any of its inside can be.
    return _BEYOND_CHAMBER + (abs(in_metres(size)) / math.sqrt(2) if size else 0.0)


def _fall(pipe: DrawnPipe) -> float:
    return abs(pipe.upstream.level_in_metres - pipe.downstream.level_in_metres)


def _compare_length(pipe: DrawnPipe, log: Log) -> None:
    """A length may be between centres or between walls, and in plan or along the slope."""
    if pipe.line is None or math.isnan(pipe.length):
        return
    unit, drawn, fall = pipe.part.units.linear, pipe.line.length, _fall(pipe)
    along_slope = drawn if math.isnan(fall) else math.hypot(drawn, fall)
    slack = sum(map(_reach, pipe.ends)) + _GRID_SCALE * drawn
    if not drawn - slack <= unit.to_si(pipe.length) <= along_slope + slack:
        stated = f"its length of {pipe.length:g} {unit.text} is used"
        by_plan = f"its coordinates give {unit.from_si(drawn):.2f} {unit.text}"
        pipe.part.warn(log, "length", f"{stated}, but {by_plan}; check both")


def _runs(pipe: DrawnPipe) -> list[float]:
    """The lengths, in m, that the file gives a pipe: its own first, and that of its line."""
    lengths = pipe.part.units.linear.to_si(pipe.length), pipe.line.length if pipe.line else 0.0
    return [length for length in lengths if length > 0]


def _compare_slopes(pipes: list[DrawnPipe], log: Log) -> None:
    """Only the size of a slope is compared, since programs differ on its sign."""
    pipes = [pipe for pipe in pipes if _runs(pipe) and not math.isnan(pipe.slope + _fall(pipe))]
    if not any(pipe.slope for pipe in pipes):
        # A program that writes 0 for every slope has not worked them out.
        return
    # Trailing zeros may be dropped, so the slope with the most decimals shows how all are rounded.
    last_digit = min(int(Decimal(p.part.element.get("slope")).as_tuple().exponent) for p in pipes)
    rounding = 10.0**last_digit / 2
    # One program wrote them all, so their unit is the one in which the fewest disagree.
    misfits = {
        sign: [pipe for pipe in pipes if not _slope_fits(pipe, scale, rounding)]
        for sign, scale in _SLOPE_SCALES.items()
    }
    sign = min(misfits, key=lambda sign: len(misfits[sign]))
    for pipe in misfits[sign]:
        by_inverts = _fall(pipe) / _runs(pipe)[0] * _SLOPE_SCALES[sign]
        both = (
            f"its slope is {abs(pipe.slope):.4g}{sign}, but its inverts give {by_inverts:.4g}{sign}"
        )
        pipe.part.warn(log, "slope", f"{both}; the inverts are used, so check them")


def _slope_fits(pipe: DrawnPipe, scale: float, rounding: float) -> bool:
    """Whether the slope gives the fall between the inverts, over any run that the pipe may have."""
    shortest = max(min(_runs(pipe)) - sum(map(_reach, pipe.ends)), 0.0)
    longest = max(_runs(pipe)) * (1 + _GRID_SCALE)
    least_fall = (abs(pipe.slope) - rounding) / scale * shortest
    most_fall = (abs(pipe.slope) + rounding) / scale * longest
    return least_fall - _LEVEL_ROUNDING <= _fall(pipe) <= most_fall + _LEVEL_ROUNDING


def _compare_end(pipe: DrawnPipe, end: End, log: Log) -> None:
    """What a pipe and its structure each say of the place where they meet."""
    if end.structure is None:
        return
    structure, unit = end.structure.part, end.structure.part.units.level
    if not structure.in_service:
        doubt = f"it is {structure.state}, but {pipe.part.title} still meets it, so it is kept"
        structure.warn(log, "kept", f"{doubt}; if the pipe is gone too, list it under leave_out")

    invert, sump = end.level_in_metres - pipe.above_invert, end.structure.sump
    # Programs write a sump of 0 for one that they do not know.
    if sump and invert < unit.to_si(sump) - _LEVEL_ROUNDING:
        level = f"the invert of {pipe.part.title}, {unit.from_si(invert):.10g} {unit.text}"
        doubt = f"{level}, is below its sump of {sump:.10g} {unit.text}"
        structure.warn(log, "sump", f"{doubt}; the invert is used, so check it")

    if abs(end.own_level - end.level_in_metres) > _LEVEL_ROUNDING:
        own = f"it gives its own end a level of {unit.from_si(end.own_level):.10g} {unit.text}"
        other = f"{structure.title} gives {end.level:.10g} {unit.text}"
        pipe.part.warn(log, "end level", f"{own}, but {other}, which is used; check both")

    gap = math.dist(end.own_point, end.point) if end.own_point and end.point else 0.0
    if gap > _reach(end):
        linear = pipe.part.units.linear
        doubt = (
            f"it puts its own end {linear.from_si(gap):.2f} {linear.text} from {structure.title}"
        )
        pipe.part.warn(log, "end place", f"{doubt}, whose place is used; check that they join")


def _find_stray_inverts(
    structures: list[Structure], pipes: list[DrawnPipe], pipe_names: Collection[str], log: Log
) -> None:
    """An invert that no pipe ends at may stand for a branch, and a flow, that would be lost."""
    working = {pipe.part.name for pipe in pipes}
    joined = {(pipe.part.name, end.structure) for pipe in pipes for end in pipe.ends}
    for structure in structures:
        for name in structure.inverts:
            invert = f"it has an invert for the pipe '{name[:60]}'"
            if name not in pipe_names:
                cure = "if that pipe brings a flow, export it too, or add it under pipes"
                doubt = f"{invert}, which the file does not hold; {cure}"
                structure.part.warn(log, "no pipe", doubt)
            elif name in working and (name, structure) not in joined:
                doubt = f"{invert}, which does not end there; check that pipe's ends"
                structure.part.warn(log, "not joined", doubt)
