"""A SWMM input file as SWMM reads it, and edits to it that leave every other byte alone."""

import codecs
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from manholekb.encoding import encoding_of, guessed_letters
from manholekb.errors import InputError

#: SWMM knows a section by the start of its name. These are the ones that are read or edited here.
_SECTIONS = (
    *("OPTION", "JUNC", "OUTFALL", "STORAGE", "DIVIDER", "CONDUIT", "PUMP", "ORIFICE", "WEIR"),
    *("OUTLET", "XSECT", "LOSS", "COORDINATE", "VERTICES", "MAP", "REPORT", "FILE", "RAINGAGE"),
    *("TIMESERIES", "TEMPERATURE", "LID_USAGE"),
)
#: SWMM takes whatever follows a line's first 1,023 bytes as another line.
_LINE = re.compile(rb"[^\n]{0,1022}\n|[^\n]{1,1023}")
_TOKEN = re.compile(rb'"([^"\r\n]*)"?|[^ \t\r\n]+')
_NUMBER = re.compile(rb"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_MARK = b" ;EXTRAPOLATED"
_LOSS_HEADS = b";;Link           Kentry     Kexit      Kavg       Flap Gate  Seepage"


@dataclass(frozen=True, eq=False)
class Line:
    """`start` and `end` are offsets in the file. `tokens` stop at any comment."""

    start: int
    end: int
    tokens: list[bytes]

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
                tokens = [t[0] if t[1] is None else t[1] for t in _TOKEN.finditer(text)]
                self._lines[section].append(Line(*found.span(), tokens))
            if section == "LOSS" and found[0].strip():
                self._after_losses = found.end()

    def lines(self, section: str, least: int = 0) -> Iterator[Line]:
        """The data lines of a section, each of which must have at least so many values."""
        for line in self._lines[section]:
            if len(line.tokens) < least:
                raise self.fault(line, f"this row needs {least} values; add the missing ones")
            yield line

    def text(self, raw: bytes) -> str:
        return re.sub(r"[\x00-\x1f\x7f-\x9f]", "?", raw.decode(self.encoding, "replace"))

    def fault(self, line: Line, message: str) -> InputError:
        number = self.data.count(b"\n", 0, line.start) + 1
        shown = self.text(b" ".join(line.tokens))[:100]
        return InputError(f"{self.path}:{number}: {message}\n{shown}")

    def number(self, line: Line, index: int, default: float = 0.0) -> float:
        if index >= len(line.tokens):
            return default
        if math.isnan(value := number_in(line.tokens[index])):
            typed = self.text(line.tokens[index])[:40]
            raise self.fault(line, f"'{typed}' is not a finite number; write it like 1.25")
        return value

    def with_token(self, line: Line, index: int, new: bytes) -> bytes:
        """A line with one token changed. Later columns stay in place where there is room."""
        text = self.data[line.start : line.end]
        start, end = list(_TOKEN.finditer(text.partition(b";")[0]))[index].span()
        rest = re.sub(b"^ +", b" ", text[end:])
        width = len(text) - start - len(rest) if rest.startswith(b" ") else 0
        return text[:start] + new.ljust(width) + rest

    def edited(self, changes: Mapping[tuple[int, int], bytes]) -> bytes:
        """The file with each span replaced."""
        parts, at = [], 0
        for (start, end), new in sorted(changes.items()):
            parts += [self.data[at:start], new]
            at = end
        return b"".join([*parts, self.data[at:]])

    def with_entry_losses(self, losses: Mapping[bytes, tuple[float, bool]]) -> bytes:
        """The file with Kentry set for these conduits. Each has K, and whether to mark its row."""
        rows = {line.word(0): line for line in self.lines("LOSS")}
        changes, added = {}, []
        for link, (K, marked) in losses.items():
            if not 0 <= K < math.inf:
                raise InputError(f"{self.text(link)}: SWMM cannot take a coefficient of {K}")
            value, mark = b"%.4f" % abs(K), _MARK if marked else b""
            if line := rows.get(link.upper()):
                text = self.with_token(line, 1, value).replace(_MARK, b"")
                body = text.rstrip(b"\r\n")
                changes[line.start, line.end] = body + mark + text[len(body) :]
            else:
                row = b"%-16s %-10s 0          0          NO         0" % (link, value)
                added.append(row + mark)
        if added:
            at = self._after_losses or len(self.data)
            head = [] if self._after_losses else [b"", b"[LOSSES]", _LOSS_HEADS]
            lead = b"" if self.data[at - 1 : at] == b"\n" else self.newline
            changes[at, at] = lead + b"".join(row + self.newline for row in (*head, *added))
        return self.edited(changes)


def number_in(token: bytes) -> float:
    """NaN unless the token is a finite number."""
    value = float(token) if _NUMBER.fullmatch(token) else math.nan
    return value if math.isfinite(value) else math.nan
