"""Reading YAML into nodes that keep their raw text and their place in the file.

No scalar is ever converted here, so `7.10`, `no`, `1:30` and `010` stay as written.
"""

import json
import os
import re
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from manholekb.errors import InputWarning, Place, SpecError, raise_all
from manholekb.files import read_text

MAX_BYTES = 2_000_000
MAX_NESTING = 30
MAX_ALIASED_NODES = 20_000

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_ENDS = (yaml.CollectionEndEvent, yaml.StreamEndEvent)
_SPACES = str.maketrans(dict.fromkeys("\u00a0\u2007\u2009\u202f", " "))
_CURLY_QUOTED = re.compile(r"[“„][^“”]*[”“]|‘[^‘’]*’")
#: The keys that hold words, and a `#` after them that looks like `#12` and not like a comment.
_PHRASES = (
    *("title", "name", "project", "author", "checker", "date", "about", "notes", "note", "text"),
    *("cite", "reason", "otherwise", "refuse", "published_in"),
)
_NUMBER_SIGN = re.compile(r"[ \t]*#(?:[^\s#]| [0-9]).*")
#: The keys at the top of a file whose text, or list of texts, names other files.
_PATH_KEYS = ("specs", "geometry", "results", "manholes", "pipes", "outfalls")
#: What a backslash and a letter become in double quotes, such as a new line for `\n`.
_ESCAPED_CHARACTER = re.compile("[\x00-\x1f\x85\xa0\u2028\u2029]")
_BACKSLASH_CURE = (
    "inside double quotes a backslash starts a code, such as \\n for a new line, "
    "so put a path in single quotes, or write / for each backslash"
)


class Text(str):
    """A scalar. `plain` is false when it was quoted."""

    place: Place
    plain: bool


class Map(dict[Text, Any]):
    place: Place

    def key(self, name: str) -> Text:
        """The node of a key, for its place."""
        return next(key for key in self if key == name)


class Seq(list[Any]):
    place: Place


def place_of(node: object) -> Place | None:
    return node.place if isinstance(node, Text | Map | Seq) else None


def is_null(node: object) -> bool:
    return node is None or (isinstance(node, Text) and node.plain and node in ("", "~", "null"))


def read_yaml(path: str | Path, limit: int = MAX_BYTES, cure: str = "split it") -> Map:
    """`cure` is for a file that is larger than the `limit`."""
    root = parse_yaml(read_text(path, limit, cure), str(path))
    raise_all(_garbled_paths(root, Path(path).parent))
    for text in cut_short(root):
        warnings.warn(text, InputWarning, stacklevel=2)
    return root


def _garbled_paths(root: Map, folder: Path) -> Iterator[SpecError]:
    r"""A fault for each Windows path whose backslashes YAML took for codes, as in "data\new.csv".

    Only the keys that name files are looked at, since a note may well hold a \n.
    """
    for key in _PATH_KEYS:
        value = root.get(Text(key))
        for name in value if isinstance(value, Seq) else [value]:
            if isinstance(name, Text) and _is_garbled(name, folder):
                message = f"this path is not read as it is written; {_BACKSLASH_CURE}"
                yield SpecError(message, name.place)


def _is_garbled(name: Text, folder: Path) -> bool:
    written = name.place.text[name.place.start : name.place.end]
    if not written.endswith('"') or "\\" not in written:
        return False
    if _ESCAPED_CHARACTER.search(name):
        return True
    # A program may spell an accent as \xe9 on purpose, but "data\xfer.csv" holds such a code by
    # accident. Only the disk can tell which was meant.
    as_read = folder / name.replace("\\", "/")
    as_written = folder / written.strip('"').replace("\\", "/")
    return os.path.exists(as_written) and not os.path.exists(as_read)


def cut_short(node: Any, key: str = "") -> Iterator[str]:
    """A warning for each phrase that seems to go on past a `#`, which starts a comment."""
    if isinstance(node, Map):
        yield from (text for name, value in node.items() for text in cut_short(value, name))
    elif isinstance(node, Seq):
        yield from (text for item in node for text in cut_short(item, key))
    elif key in _PHRASES and node.plain:
        place = node.place
        if rest := _NUMBER_SIGN.match(place.text, place.end):
            whole = json.dumps((node + rest[0]).strip(), ensure_ascii=False)
            lost = f"a comment starts at #, so '{rest[0].strip()}' is left out of the {key}"
            yield f"{place.file}:{place.line}: {lost}; to keep it, add quotes: {whole}"


def parse_yaml(text: str, file: str) -> Map:
    """The mapping that a YAML document holds."""
    root = _Composer(text, file).document()
    if not isinstance(root, Map):
        message = "expected lines of 'key: value', starting with 'format: 1'"
        raise SpecError(message, Place(file, text, 0, 1))
    return root


def parse_value(text: str, file: str) -> Any:
    """Any YAML value, such as a list typed on the command line."""
    return _Composer(text, file).document()


class _Composer:
    def __init__(self, text: str, file: str) -> None:
        self.text, self.file = text.translate(_SPACES), file
        self.starts = [0, *(m.end() for m in re.finditer("[\n\x85\u2028\u2029]", self.text))]
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.count = self.aliased = 0

    def document(self) -> Any:
        if bad := yaml.reader.Reader.NON_PRINTABLE.search(self.text):
            place = Place(self.file, self.text.replace(bad[0], "?"), *bad.span())
            raise SpecError("a control character; remove it, or save as plain UTF-8 text", place)
        skipped = (yaml.StreamStartEvent, yaml.DocumentStartEvent, yaml.DocumentEndEvent)
        events = (e for e in yaml.parse(self.text, _Loader) if not isinstance(e, skipped))
        try:
            roots = list(self.nodes(events, 0))
        except yaml.MarkedYAMLError as error:
            raise self.syntax_fault(error) from None
        roots = [root for root in roots if not is_null(root)]
        if len(roots) > 1:
            raise SpecError("a second document; keep one to a file", roots[1].place)
        return roots[0] if roots else None

    def offset(self, mark: Any) -> int:
        at: int = self.starts[mark.line if mark.line < len(self.starts) else -1] + mark.column
        return at if at < len(self.text) else len(self.text)

    def syntax_fault(self, error: yaml.MarkedYAMLError) -> SpecError:
        unclosed = "quoted scalar" in str(error.context) or "simple key" in str(error.context)
        at = self.offset(error.context_mark if unclosed else error.problem_mark)
        if self.text[at : at + 1] == "\t":
            cure = "indent with spaces, not tabs"
        elif unclosed and self.quotes_a_backslash(at, error):
            cure = _BACKSLASH_CURE
        elif "nesting" in str(error.problem):
            cure = f"flatten what is nested more than {MAX_NESTING} deep"
        elif "flow" in str(error.context):
            cure = 'close the bracket, and inside {} or [] quote a value with brackets: "90[deg]"'
        else:
            cure = "check the indentation, and quote a value that holds ': ' or starts with a sign"
        place = Place(self.file, self.text, at, at + 1)
        return SpecError(f"not valid YAML: {error.problem}; {cure}", place)

    def quotes_a_backslash(self, start: int, error: yaml.MarkedYAMLError) -> bool:
        """Whether the value at `start` is in double quotes, with a backslash before the fault."""
        value = self.text[start : self.offset(error.problem_mark) + 1]
        return value.startswith('"') and "\\" in value

    def nodes(self, events: Iterator[Any], depth: int) -> Iterator[Any]:
        for event in events:
            if isinstance(event, _ENDS):
                return
            span = self.offset(event.start_mark), self.offset(event.end_mark)
            yield self.node(event, Place(self.file, self.text, *span), events, depth)

    def node(self, event: Any, place: Place, events: Iterator[Any], depth: int) -> Any:
        if isinstance(event, yaml.AliasEvent):
            return self.alias(str(event.anchor), place)
        if event.tag:
            raise SpecError("YAML tags are not allowed; quote a value that starts with '!'", place)
        if depth > MAX_NESTING:
            raise SpecError(f"nested more than {MAX_NESTING} deep; flatten it", place)
        before = self.count
        self.count += 1
        node: Text | Seq | Map
        if isinstance(event, yaml.ScalarEvent):
            curly = not event.style and _CURLY_QUOTED.fullmatch(event.value)
            node = Text(event.value[1:-1] if curly else event.value)
            node.plain = not event.style and not curly
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Seq(self.nodes(events, depth + 1))
        else:
            node = _mapping(self.nodes(events, depth + 1))
        node.place = place
        if event.anchor:
            self.anchors[event.anchor] = node, self.count - before
        return node

    def alias(self, anchor: str, place: Place) -> Any:
        if anchor not in self.anchors:
            cure = "quote it if it is text"
            raise SpecError(f"no anchor '&{anchor}' ends before this; {cure}", place)
        node, size = self.anchors[anchor]
        self.count += size
        self.aliased += size
        if self.aliased > MAX_ALIASED_NODES:
            message = f"aliases expand to more than {MAX_ALIASED_NODES} values; use fewer"
            raise SpecError(message, place)
        return node


def _mapping(nodes: Iterator[Any]) -> Map:
    mapping = Map()
    for key in nodes:
        if not isinstance(key, Text):
            raise SpecError("a key must be plain text; quote it", key.place)
        if key in mapping:
            first = mapping.key(key).place.line
            raise SpecError(f"'{key}' is given twice, first on line {first}; keep one", key.place)
        mapping[key] = next(nodes)
    return mapping
