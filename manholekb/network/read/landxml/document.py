"""The XML of a LandXML file. It is streamed, since its surfaces may run to gigabytes."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from xml.parsers import expat

from manholekb.errors import InputError
from manholekb.network.read.schedule import MAX_ROWS

#: The parser holds a tag whole, so none may be longer than this, in bytes.
_LONGEST_TAG = 20_000_000
#: The only text that is needed is a point's three coordinates, which fit well within this.
_LONGEST_TEXT = 200
_POINT_TAGS = ("Center", "CgPoint")

#: Whether to keep an element with all that is in it, from its tag, its attributes and its depth.
_Wanted = Callable[[str, dict[str, str], int], bool]


@dataclass(slots=True, eq=False)
class Element:
    """An XML element, with the line on which it starts. Its `tag` has no namespace."""

    tag: str
    attributes: dict[str, str]
    line: int
    text: str = ""
    children: list["Element"] = field(default_factory=list)

    def get(self, attribute: str) -> str:
        """The text of an attribute, which is empty if it is not given."""
        return self.attributes.get(attribute, "").strip()

    def all(self, *tags: str) -> list["Element"]:
        """The children that have any of these tags."""
        return [child for child in self.children if child.tag in tags]

    def first(self, *tags: str) -> "Element | None":
        """The first child that has any of these tags."""
        return next((child for child in self.children if child.tag in tags), None)

    def walk(self) -> Iterator["Element"]:
        """This element and all that are inside it, in the order of the file."""
        waiting = [self]
        while waiting:
            element = waiting.pop()
            yield element
            waiting += reversed(element.children)

    def feature(self, label: str) -> str:
        """The value of a <Property> in one of its own <Feature> elements, or else empty text."""
        for feature in self.all("Feature"):
            for entry in feature.all("Property"):
                if entry.get("label") == label:
                    return entry.get("value")
        return ""


def read_document(path: Path) -> Element:
    """The root of the file, holding only its own <Units> and its pipe networks."""

    def wanted(tag: str, _: dict[str, str], depth: int) -> bool:
        # A survey deeper in the file may have <Units> too, which are no concern of the pipes.
        return tag in ("PipeNetworks", "PipeNetwork") or (tag == "Units" and depth == 1)

    return _Stream(path, wanted).read()


def read_named_points(path: Path, names: Collection[str]) -> list[Element]:
    """The <CgPoint> elements that have these names.

    This reads the file again, because the points may come before the structures that name them,
    and a survey has too many for all to be kept.
    """

    def wanted(tag: str, attributes: dict[str, str], _: int) -> bool:
        return tag == "CgPoint" and attributes.get("name", "").strip() in names

    return _Stream(path, wanted).read().children


class _Stream:
    """One pass through a file, which gathers the wanted elements under its root."""

    def __init__(self, path: Path, wanted: _Wanted) -> None:
        self.path = path
        self.wanted = wanted
        self.root = Element("LandXML", {}, 1)
        self.depth = 0
        #: The kept elements that have started and not yet ended, the outermost first.
        self.open: list[Element] = []
        self.counts = {"Struct": 0, "Pipe": 0}
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.EntityDeclHandler = self.parser.SkippedEntityHandler = self._refuse_entity

    def read(self) -> Element:
        try:
            with open(self.path, "rb") as file:
                while block := file.read(1 << 20):
                    self.parser.Parse(block)
                    if file.tell() - self.parser.CurrentByteIndex > _LONGEST_TAG:
                        raise self._fault("a tag here is over 20 MB long; export the file again")
                self.parser.Parse(b"", True)
        except OSError as error:
            raise InputError(
                f"{self.path}: cannot read it: {error.strerror}; check the path"
            ) from None
        except InputError:
            raise
        except (expat.ExpatError, ValueError, LookupError) as error:
            cause = str(error).partition(": line")[0]
            raise self._fault(f"not readable as XML: {cause}; export it again, as UTF-8") from None
        return self.root

    def _fault(self, text: str) -> InputError:
        return InputError(f"{self.path}:{self.parser.CurrentLineNumber}: {text}")

    def _refuse_entity(self, *_: Any) -> None:
        raise self._fault("XML entities are never expanded; export the file again without any")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if self.depth == 0 and tag != "LandXML":
            raise self._fault(f"it starts with <{tag[:40]}>; export the network as LandXML")
        if self.open or self.wanted(tag, attributes, self.depth):
            self._keep(Element(tag, attributes, self.parser.CurrentLineNumber))
        self.depth += 1

    def _keep(self, element: Element) -> None:
        parent = self.open[-1] if self.open else self.root
        parent.children.append(element)
        self.open.append(element)
        self.parser.CharacterDataHandler = self._add_text if element.tag in _POINT_TAGS else None
        if element.tag in self.counts:
            self.counts[element.tag] += 1
            if self.counts[element.tag] > MAX_ROWS:
                too_many = f"over {MAX_ROWS:,} of <{element.tag}>, the limit"
                raise self._fault(f"{too_many}; export fewer networks")

    def _add_text(self, text: str) -> None:
        point = self.open[-1]
        point.text = (point.text + text).lstrip()[:_LONGEST_TEXT]

    def _end(self, _: str) -> None:
        self.depth -= 1
        if self.open:
            self.open.pop()
            self.parser.CharacterDataHandler = None
