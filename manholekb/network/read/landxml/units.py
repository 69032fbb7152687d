"""The units of a LandXML file. A list of structures or of pipes may have its own."""

from dataclasses import dataclass

from manholekb.errors import InputError
from manholekb.network.read.landxml.document import Element
from manholekb.network.read.landxml.log import Log
from manholekb.units import Unit, parse_unit

#: Our name for each of the schema's, in lower case. It spells some in two ways.
_NAMES = {
    "millimeter": "mm", "centimeter": "cm", "meter": "m", "kilometer": "km",
    "foot": "ft", "feet": "ft", "ussurveyfoot": "survey_foot", "inch": "in",
    "mile": "mile", "miles": "mile",
}  # fmt: skip
_FEET = ("ft", "survey_foot")


@dataclass(frozen=True)
class Units:
    """The unit of each kind of length. One that the file does not state is the `linear` unit.

    `stated` holds the attributes that the file does give, such as `diameterUnit`.
    """

    linear: Unit
    level: Unit
    diameter: Unit
    width: Unit
    height: Unit
    stated: frozenset[str]


def is_foot(unit: Unit) -> bool:
    return unit.text in _FEET


def units_of(root: Element, collection: Element, log: Log) -> Units:
    """The units inside `collection`, which is a <Structs>, a <Pipes> or the root itself."""
    systems = [system for holder in (root, collection) if (system := _system_of(holder))]
    if not systems:
        raise InputError(f"{log.path}: its linearUnit is not given; export in m or ft")
    innermost = systems[-1]
    # The file's own units fill the gaps in a list's, but metric ones never fill imperial ones.
    stated_by = {
        attribute: system
        for system in systems
        if system.tag == innermost.tag
        for attribute in system.attributes
    }

    def unit(attribute: str, default: Unit | None = None) -> Unit:
        if default and attribute not in stated_by:
            return default
        system = stated_by.get(attribute, innermost)
        name = system.get(attribute)
        if name.lower() not in _NAMES:
            fault = f"its {attribute} is {name[:40] or 'not given'}"
            raise InputError(f"{log.path}:{system.line}: {fault}; export in m or ft")
        return parse_unit(_NAMES[name.lower()])

    linear = unit("linearUnit")
    # The schema's default for levels is the metre even in an imperial file, but programs that
    # leave out elevationUnit mean their linear unit.
    level = unit("elevationUnit", linear)
    if is_foot(level) and is_foot(linear):
        # The schema has no survey foot for levels, so "feet" is whichever foot the file uses.
        level = linear
    elif is_foot(level) != is_foot(linear):
        mixed = f"its levels are in {level.text} but its lengths are in {linear.text}"
        line = stated_by["elevationUnit"].line
        log.warn("level unit", line, "", f"{mixed}; check that its elevationUnit is meant")
    return Units(
        linear=linear,
        level=level,
        diameter=unit("diameterUnit", linear),
        width=unit("widthUnit", linear),
        height=unit("heightUnit", linear),
        stated=frozenset(stated_by),
    )


def _system_of(holder: Element) -> Element | None:
    """The <Metric> or <Imperial> in an element's own <Units>."""
    units = holder.first("Units")
    return units.first("Metric", "Imperial") if units else None
