"""A SWMM input file as SWMM reads it, and edits to it that leave every other byte alone."""

import codecs
import math
import re
from bisect import bisect
from collections.abc import Container, Iterator, Mapping
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

from manholekb.encoding import encoding_of, guessed_letters
from manholekb.errors import InputError

#: SWMM knows a section by the start of its name. These are the ones that are read or edited here.
_SECTIONS = (
    *("OPTION", "JUNC", "OUTFALL", "STORAGE", "DIVIDER", "CONDUIT", "PUMP", "ORIFICE", "WEIR"),
    *("OUTLET", "XSECT", "LOSS", "COORDINATE", "VERTICES", "MAP", "REPORT", "FILE", "RAINGAGE"),
    *("TIMESERIES", "TEMPERATURE", "LID_USAGE", "CURVE"),
)
#: SWMM takes whatever follows a line's first 1,023 bytes as another line.
_LINE = re.compile(rb"[^\n]{0,1022}\n|[^\n]{1,1023}")
_TOKEN = re.compile(rb'"([^"\r\n]*)"?|[^ \t\r\n]+')
_NUMBER = re.compile(rb"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_UNUSUAL = re.compile(rb'["\v\f]')
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_MARK = b" ;EXTRAPOLATED"
_LOSS_HEADS = b";;Link           Kentry     Kexit      Kavg       Flap Gate  Seepage"


class Line(NamedTuple):
    """`start` and `end` are offsets in the file. `tokens` stop at any comment."""

    start: int
    end: int
    tokens: tuple[bytes, ...]

    def word(self, index: int) -> bytes:
        """A token as SWMM matches it, in upper case; empty if the line is shorter."""
        return self.tokens[index].upper() if index < len(self.tokens) else b""


class Source:
    def __init__(self, path: str | Path, data: bytes) -> None:
        self.path, self.data = Path(path), data
        self.encoding = encoding_of(data).removesuffix("-sig")
        self.warnings = guessed_letters(path, data, self.encoding)
        if b"\0" in data:
            raise InputError(f"{path}: not text that SWMM can read; save it as UTF-8 or ANSI")
        if b"\r" in data and b"\n" not in data:
            raise InputError(f"{path}: SWMM cannot read its line ends; save it with CRLF or LF")
        if re.match(codecs.BOM_UTF8 + rb"[ \t]*\[(?!TITLE)", data, re.IGNORECASE):
            cause = "its byte-order mark hides the first section from SWMM"
            raise InputError(f"{path}: {cause}; save it as UTF-8 without the mark")
        self.newline = b"\r\n" if data.count(b"\r\n") * 2 > data.count(b"\n") else b"\n"
        self._lines: dict[str, list[Line]] = {name: [] for name in _SECTIONS}
        #: Where the last [LOSSES] section ends, before any blank lines.
        self._after_losses: int | None = None
        section = ""
        for found in _LINE.finditer(data):
            text = found[0].partition(b";")[0].strip(b" \t\r\n")
            if text.startswith(b"["):
                name = text[1:].upper().decode("latin-1")
                section = next((known for known in _SECTIONS if name.startswith(known)), "")
            elif text and section:
                self._lines[section].append(Line(*found.span(), _tokens(text)))
            if section == "LOSS" and found[0].strip():
                self._after_losses = found.end()

    def lines(self, section: str, least: int = 0) -> Iterator[Line]:
        """The data lines of a section, each of which must have at least so many values."""
        for line in self._lines[section]:
            if len(line.tokens) < least:
                raise self.fault(line, f"this row needs {least} values; add the missing ones")
            yield line

    def text(self, raw: bytes) -> str:
        return _CONTROL.sub("?", raw.decode(self.encoding, "replace"))

    @cached_property
    def _line_ends(self) -> list[int]:
        return [found.end() for found in re.finditer(b"\n", self.data)]

    def where(self, line: Line) -> str:
        return f"{self.path}:{bisect(self._line_ends, line.start) + 1}"

    def fault(self, line: Line, message: str) -> InputError:
        shown = self.text(b" ".join(line.tokens))[:100]
        return InputError(f"{self.where(line)}: {message}\n{shown}")

    def number(self, line: Line, index: int, default: float = 0.0) -> float:
        if index >= len(line.tokens):
            return default
        if math.isnan(value := number_in(line.tokens[index])):
            typed = self.text(line.tokens[index])[:40]
            raise self.fault(line, f"'{typed}' is not a finite number; write it like 1.25")
        return value

    def with_tokens(self, line: Line, new: Mapping[int, bytes]) -> bytes:
        """A line with some tokens changed. Later columns stay in place where there is room."""
        text = self.data[line.start : line.end]
        for index, token in new.items():
            start, end = list(_TOKEN.finditer(text.partition(b";")[0]))[index].span()
            rest = re.sub(b"^ +", b" ", text[end:])
            width = len(text) - start - len(rest) if rest.startswith(b" ") else 0
            text = text[:start] + token.ljust(width) + rest
        return text

    def edited(self, changes: Mapping[tuple[int, int], bytes]) -> bytes:
        """The file with each span replaced."""
        parts, at = [], 0
        for (start, end), new in sorted(changes.items()):
            parts += [self.data[at:start], new]
            at = end
        return b"".join([*parts, self.data[at:]])

    def with_losses(
        self, losses: Mapping[bytes, Mapping[int, float]], marked: Container[bytes] = ()
    ) -> bytes:
        """The file with these coefficients, by conduit and end: 0 for Kentry and 1 for Kexit.

        A row that is `marked` says that it is extrapolated, until both its ends are written again.
        """
        rows = {line.word(0): line for line in self.lines("LOSS")}
        changes, added = {}, []
        for link, ends in losses.items():
            for K in (K for K in ends.values() if not 0 <= K < math.inf):
                raise InputError(f"{self.text(link)}: SWMM cannot take a coefficient of {K}")
            new = {1 + end: b"%.4f" % abs(K) for end, K in ends.items()}
            mark = _MARK if link in marked else b""
            if line := rows.get(link.upper()):
                text = self.with_tokens(line, new)
                stays = any(self.number(line, index) for index in {1, 2} - set(new))
                mark = _MARK if stays and _MARK in text else mark
                body = text.replace(_MARK, b"").rstrip(b"\r\n")
                changes[line.start, line.end] = body + mark + text[len(text.rstrip(b"\r\n")) :]
            else:
                cells = link, new.get(1, b"0"), new.get(2, b"0"), mark
                added.append(b"%-16s %-10s %-10s 0          NO         0%s" % cells)
        if added:
            at = self._after_losses or len(self.data)
            head = [] if self._after_losses else [b"", b"[LOSSES]", _LOSS_HEADS]
            lead = b"" if self.data[at - 1 : at] == b"\n" else self.newline
            changes[at, at] = lead + b"".join(row + self.newline for row in (*head, *added))
        return self.edited(changes)


def _tokens(text: bytes) -> tuple[bytes, ...]:
    if not _UNUSUAL.search(text):
        return tuple(text.split())
    return tuple(found[0] if found[1] is None else found[1] for found in _TOKEN.finditer(text))


@lru_cache(4096)
def number_in(token: bytes) -> float:
    """NaN unless the token is a finite number."""
    value = float(token) if _NUMBER.fullmatch(token) else math.nan
    return value if math.isfinite(value) else math.nan
