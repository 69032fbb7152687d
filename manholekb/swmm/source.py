"""A SWMM input file as SWMM reads it, and edits to it that leave every other byte alone."""

import codecs
import math
import os
import re
import sys
from bisect import bisect
from collections import defaultdict
from collections.abc import Container, Mapping
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

from manholekb.encoding import encoding_of, guessed_letters
from manholekb.errors import InputError

#: SWMM knows a section by the start of its name. These are the ones that are read or edited here.
_SECTIONS = (
    *("OPTION", "JUNC", "OUTFALL", "STORAGE", "DIVIDER", "CONDUIT", "PUMP", "ORIFICE", "WEIR"),
    *("OUTLET", "XSECT", "LOSS", "COORDINATE", "VERTICES", "MAP", "REPORT", "FILE", "RAINGAGE"),
    *("TIMESERIES", "TEMPERATURE", "LID_USAGE", "CURVE", "CONTROL", "EVENT"),
)
#: SWMM takes whatever follows a line's first 1,023 bytes as another line.
_LINE = re.compile(rb"[^\n]{0,1022}\n|[^\n]{1,1023}")
_TOKEN = re.compile(rb'"([^"\r\n]*)"?|[^ \t\r\n]+')
_NUMBER = re.compile(rb"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
#: In a line with none of these, the much faster `bytes.split` gives the same tokens as SWMM.
_SPLIT_DIFFERENTLY = re.compile(rb'["\v\f]')
_CONTROL_CHARACTER = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_EXTRAPOLATED = b" ;EXTRAPOLATED"
_LOSS_HEADINGS = b";;Link           Kentry     Kexit      Kavg       Flap Gate  Seepage"
#: The places of Kentry and Kexit in a row of [LOSSES].
_KENTRY, _KEXIT = 1, 2


class InpLine(NamedTuple):
    """One line of data: its offsets in the file, and its tokens up to any comment."""

    start: int
    end: int
    tokens: tuple[bytes, ...]

    def word(self, index: int) -> bytes:
        """A token as SWMM matches it, in upper case. It is empty if the line is shorter."""
        return self.tokens[index].upper() if index < len(self.tokens) else b""


class InpFile:
    """A model's file, held as bytes so that it can be written back whatever its code page."""

    def __init__(self, path: str | Path, data: bytes) -> None:
        self.path, self.data = Path(path), data
        self.encoding = encoding_of(data).removesuffix("-sig")
        #: How its letters may have been misread.
        self.warnings = guessed_letters(path, data, self.encoding)
        _require_readable(path, data)
        self._lines, self._end_of_losses = _split_into_sections(data)

    def lines(self, section: str, least: int = 0) -> list[InpLine]:
        """The data lines of a section, each of which must have at `least` so many values."""
        for line in self._lines[section]:
            if len(line.tokens) < least:
                raise self.fault(line, f"this row needs {least} values; add the missing ones")
        return self._lines[section]

    def lines_by_id(self, section: str) -> dict[bytes, list[InpLine]]:
        """The lines of each curve or time series, by its id in upper case."""
        grouped = defaultdict(list)
        for line in self.lines(section):
            grouped[line.word(0)].append(line)
        return dict(grouped)

    def text(self, raw: bytes) -> str:
        """Bytes of the file as text that is safe to print."""
        return _CONTROL_CHARACTER.sub("?", raw.decode(self.encoding, "replace"))

    @cached_property
    def _line_ends(self) -> list[int]:
        return [newline.end() for newline in re.finditer(b"\n", self.data)]

    def where(self, line: InpLine) -> str:
        """The file's name and the line's number, such as `model.inp:21`."""
        return f"{self.path}:{bisect(self._line_ends, line.start) + 1}"

    def fault(self, line: InpLine, message: str) -> InputError:
        """An error that names a line and quotes it."""
        quoted = self.text(b" ".join(line.tokens))[:100]
        return InputError(f"{self.where(line)}: {message}\n{quoted}")

    def number(self, line: InpLine, index: int, default: float = 0.0) -> float:
        """The number at a place in a line, or the default if the line is shorter."""
        if index >= len(line.tokens):
            return default
        value = number_in(line.tokens[index])
        if math.isnan(value):
            typed = self.text(line.tokens[index])[:40]
            raise self.fault(line, f"'{typed}' is not a finite number; write it like 1.25")
        return value

    @cached_property
    def _curves(self) -> dict[bytes, list[InpLine]]:
        return self.lines_by_id("CURVE")

    def curve(self, owner: InpLine, index: int) -> list[tuple[float, float]]:
        """The points, in the model's units, of the curve that a line names at this place."""
        numbers = []
        for line in self._curves.get(owner.word(index), ()):
            # A row may give the curve's type, such as STORAGE or PUMP3, before its points.
            first = 2 if line.word(1).rstrip(b"12345").isalpha() else 1
            numbers += [self.number(line, place) for place in range(first, len(line.tokens))]
        if len(numbers) < 2:
            name = self.text(b"".join(owner.tokens[index : index + 1]))
            raise self.fault(owner, f"there is no curve '{name}'; add it under [CURVES]")
        return list(zip(numbers[::2], numbers[1::2], strict=False))

    def data_file(self, line: InpLine, index: int) -> Path | None:
        """The file that a line names at this place, if it exists.

        Its name may be in the model's code page or in that of the file system.
        """
        typed = line.tokens[index].replace(b"\\", b"/")
        for name in self.text(typed), typed.decode(sys.getfilesystemencoding(), "surrogateescape"):
            if os.path.isfile(self.path.parent / name):
                return self.path.parent / name
        return None

    def with_tokens(self, line: InpLine, new_tokens: Mapping[int, bytes]) -> bytes:
        """A line with some tokens changed. Later columns stay in place where there is room."""
        text = self.data[line.start : line.end]
        for index, token in new_tokens.items():
            start, end = list(_TOKEN.finditer(text.partition(b";")[0]))[index].span()
            rest = re.sub(b"^ +", b" ", text[end:])
            width = len(text) - start - len(rest) if rest.startswith(b" ") else 0
            text = text[:start] + token.ljust(width) + rest
        return text

    def edited(self, changes: Mapping[tuple[int, int], bytes]) -> bytes:
        """The file with the bytes between each pair of offsets replaced."""
        parts, copied_to = [], 0
        for (start, end), replacement in sorted(changes.items()):
            parts += [self.data[copied_to:start], replacement]
            copied_to = end
        return b"".join([*parts, self.data[copied_to:]])

    def with_losses(
        self, losses: Mapping[bytes, Mapping[int, float]], extrapolated: Container[bytes] = ()
    ) -> bytes:
        """The file with these coefficients, by conduit and end: 0 for Kentry and 1 for Kexit.

        The row of an `extrapolated` conduit says so, until both its ends are written again.
        """
        old_rows = {line.word(0): line for line in self.lines("LOSS")}
        changes, new_rows = {}, []
        for conduit, by_end in losses.items():
            tokens = {_KENTRY + end: self._coefficient(conduit, K) for end, K in by_end.items()}
            mark = _EXTRAPOLATED if conduit in extrapolated else b""
            if line := old_rows.get(conduit.upper()):
                changes[line.start, line.end] = self._changed_loss_row(line, tokens, mark)
            else:
                cells = conduit, tokens.get(_KENTRY, b"0"), tokens.get(_KEXIT, b"0"), mark
                new_rows.append(b"%-16s %-10s %-10s 0          NO         0%s" % cells)
        if new_rows:
            offset = self._end_of_losses or len(self.data)
            if not self._end_of_losses:
                new_rows = [b"", b"[LOSSES]", _LOSS_HEADINGS, *new_rows]
            if self.data[offset - 1 : offset] != b"\n":
                new_rows.insert(0, b"")
            mostly_crlf = self.data.count(b"\r\n") * 2 > self.data.count(b"\n")
            newline = b"\r\n" if mostly_crlf else b"\n"
            changes[offset, offset] = b"".join(row + newline for row in new_rows)
        return self.edited(changes)

    def _coefficient(self, conduit: bytes, K: float) -> bytes:
        if not 0 <= K < math.inf:
            raise InputError(f"{self.text(conduit)}: SWMM cannot take a coefficient of {K}")
        return b"%.4f" % abs(K)  # A negative zero would print with its sign.

    def _changed_loss_row(self, line: InpLine, tokens: Mapping[int, bytes], mark: bytes) -> bytes:
        text = self.with_tokens(line, tokens)
        keeps_a_value = any(self.number(line, index) for index in {_KENTRY, _KEXIT} - set(tokens))
        if keeps_a_value and _EXTRAPOLATED in text:
            mark = _EXTRAPOLATED
        body = text.rstrip(b"\r\n")
        return body.replace(_EXTRAPOLATED, b"") + mark + text[len(body) :]


def _require_readable(path: str | Path, data: bytes) -> None:
    """Refuse text that SWMM would misread."""
    if b"\0" in data:
        raise InputError(f"{path}: not text that SWMM can read; save it as UTF-8 or ANSI")
    if b"\r" in data and b"\n" not in data:
        raise InputError(f"{path}: SWMM cannot read its line ends; save it with CRLF or LF")
    if re.match(codecs.BOM_UTF8 + rb"[ \t]*\[(?!TITLE)", data, re.IGNORECASE):
        cause = "its byte-order mark hides the first section from SWMM"
        raise InputError(f"{path}: {cause}; save it as UTF-8 without the mark")


def _split_into_sections(data: bytes) -> tuple[dict[str, list[InpLine]], int | None]:
    """The data lines of each section, and the offset after the last line of any [LOSSES]."""
    lines: dict[str, list[InpLine]] = {name: [] for name in _SECTIONS}
    section, end_of_losses = "", None
    for whole_line in _LINE.finditer(data):
        text = whole_line[0].partition(b";")[0].strip(b" \t\r\n")
        if text.startswith(b"["):
            typed = text[1:].upper().decode("latin-1")
            section = next((name for name in _SECTIONS if typed.startswith(name)), "")
        elif text and section:
            lines[section].append(InpLine(*whole_line.span(), _tokens(text)))
        if section == "LOSS" and whole_line[0].strip():
            end_of_losses = whole_line.end()
    return lines, end_of_losses


def _tokens(text: bytes) -> tuple[bytes, ...]:
    if not _SPLIT_DIFFERENTLY.search(text):
        return tuple(text.split())
    return tuple(token[0] if token[1] is None else token[1] for token in _TOKEN.finditer(text))


@lru_cache(4096)  # A model repeats a few values, such as 0 and 0.013, on most of its rows.
def number_in(token: bytes) -> float:
    """The finite number that a token holds, or else NaN."""
    value = float(token) if _NUMBER.fullmatch(token) else math.nan
    return value if math.isfinite(value) else math.nan
