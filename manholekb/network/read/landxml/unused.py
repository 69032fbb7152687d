"""Listing what the drains of a LandXML file say that is not used.

It falls into three classes. What cannot change a level, such as a description, is passed over.
What could, such as a roughness, is named in one warning, and so is all that the schema does not
have. A program's own properties are named in a note, since most of them are for its own use.
"""

import re
from collections import defaultdict
from collections.abc import Iterator

from manholekb.errors import first_few
from manholekb.network.read.landxml.document import Element
from manholekb.network.read.landxml.log import LISTED, Log
from manholekb.network.read.landxml.networks import Part, is_number

#: Names, labels and the make of a wall, which any element may have.
_DESCRIPTIVE = {"name", "desc", "oID", "code", "state", "m", "material", "thickness"}
#: For each element of the schema, the other attributes that need no mention. They are read, or
#: they describe the gutter, or they are another program's results.
_ACCOUNTED_FOR = {
    "Struct": {"elevRim", "elevSump"},
    "Center": {"pntRef"},
    "CircStruct": {"diameter", "inletCase"},
    "RectStruct": {"length", "width", "lengthDir", "inletCase"},
    "InletStruct": set(),
    "OutletStruct": set(),
    "Connection": set(),
    "Invert": {"elev", "flowDir", "refPipe"},
    "StructFlow": {"hglIn", "hglOut", "localDepression", "slopeSurf", "slopeGutter", "widthGutter"},
    "Pipe": {"refStart", "refEnd", "length", "slope"},
    "CircPipe": {"diameter"},
    "RectPipe": {"width", "span", "height"},
    "ElliPipe": {"width", "span", "height"},
    "EggPipe": {"width", "span", "height"},
    "Channel": {"height", "widthTop", "widthBottom", "alignmentRef", "surfaceRef"},
    "PipeFlow": {"hglUp", "hglDown", "depthCritical", "slopeCritical", "velocityCritical"},
    "Feature": {"source"},
    "Property": {"label", "value"},
    "DocFileRef": {"location", "fileType", "fileFormat"},
}
#: Inframodel's properties that are read, or are only labels, dates and details of construction.
_INFRAMODEL = re.compile(
    r"elevType|pipe(Start|End|Label)|structLabel|rim(Type|Load|Material|Diameter|Center)"
    r"|bottomThickness|(height|volume)Deposit|jointType|strengthClass|constructionDate"
    r"|renewal(Date|Desc)|spatial\w+|\w+Coding\w*"
)
#: A property with such a word in its label may well change a level, so it joins the warning.
_HYDRAULIC = re.compile(
    "barrel|cells|manning|rough|loss|flow|pump|valve|weir|orifice|equipmentType", re.IGNORECASE
)


def list_unused(parts: list[Part], log: Log) -> None:
    """Warn once of what could change a level, and note the properties that are not read."""
    values: dict[str, list[str]] = defaultdict(list)
    lines = []
    labels: dict[str, None] = {}
    for element in (element for part in parts for element in part.element.walk()):
        for name, value in _unused_in(element):
            if element.tag == "Property" and not _HYDRAULIC.search(name):
                labels[name] = None
            else:
                values[name].append(value)
                lines.append(element.line)
    if values:
        listed = ", ".join(_with_values(name, texts) for name, texts in values.items())
        cure = "give any that matter in the network file"
        log.warn("unused", min(lines), "", f"these are not read: {listed}; {cure}")
    if labels:
        log.note(f"these properties are not read: {first_few(list(labels), 2 * LISTED)}")


def _unused_in(element: Element) -> Iterator[tuple[str, str]]:
    """The name and value of each thing that an element says, and that nothing reads."""
    if element.tag not in _ACCOUNTED_FOR:
        yield f"<{element.tag[:40]}>", ""
        return
    stated = {
        name: element.get(name)
        for name in element.attributes
        if name not in _DESCRIPTIVE and name not in _ACCOUNTED_FOR[element.tag]
    }
    if element.tag == "Property" and not _INFRAMODEL.fullmatch(element.get("label")):
        stated[element.get("label")] = element.get("value")
    for name, value in stated.items():
        if not name.startswith(("xmlns", "xsi:")) and not _is_placeholder(value):
            yield name[:40], value


def _is_placeholder(value: str) -> bool:
    """Programs write 0 or NaN where the schema asks for a number that they do not have."""
    return value.lower() in ("", "nan") or (is_number(value) and float(value) == 0)


def _with_values(name: str, texts: list[str]) -> str:
    """Such as `mannings (0.012 to 0.024)`, so that the engineer can compare them with their own."""
    distinct = [text[:40] for text in dict.fromkeys(texts) if text]
    if len(distinct) > 1 and all(map(is_number, distinct)):
        return f"{name} ({min(distinct, key=float)} to {max(distinct, key=float)})"
    return f"{name} ({first_few(distinct, 3)})" if distinct else name
