"""Which encoding a text file is in, and saying so where that is a guess."""

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from manholekb.errors import InputError

CURE = "save the file as UTF-8, or name its code page, as in --encoding cp1250"
_MARKS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-8-sig": (codecs.BOM_UTF8,),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
}
#: Any byte past ASCII, but for the quotes, dashes and signs that Windows code pages share.
_IN_DOUBT = re.compile(rb"(?![\x85\x91-\x97\xa0\xb0\xb1\xb5]|(?<=[mt])[\xb2\xb3]/)[\x80-\xff]")
_WORD_END = re.compile(rb"[^0-9A-Za-z\x80-\xff]")
_stated: ContextVar[str] = ContextVar("code page", default="")


@contextmanager
def code_page(name: str | None) -> Iterator[None]:
    """In this block, a file that is not Unicode is read in this code page. None changes nothing."""
    try:
        b"\0\0\0\0".decode(name or "ascii")
    except (LookupError, ValueError):
        cure = "name one like cp1250, cp1251 or gbk"
        raise InputError(f"unknown encoding '{name}'; {cure}") from None
    token = _stated.set(name or _stated.get())
    try:
        yield
    finally:
        _stated.reset(token)


def encoding_of(data: bytes) -> str:
    """The encoding that a byte-order mark declares; else UTF-16 or UTF-8, as fits.

    Anything else is in the code page that was stated, or else cp1252. Statistical guessers misread
    short files, so none is used.
    """
    for encoding, marks in _MARKS.items():
        if data.startswith(marks):
            return encoding
    if b"\0" in data[:4]:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return _stated.get() or "cp1252"
    return "utf-8"


def guessed_letters(path: object, data: bytes, encoding: str) -> tuple[str, ...]:
    """A warning that shows the first word that depends on a guess, if there is one."""
    if encoding != "cp1252" or _stated.get() or not (letter := _IN_DOUBT.search(data)):
        return ()
    at = letter.start()
    before = _WORD_END.split(data[max(at - 20, 0) : at])[-1]
    word = (before + _WORD_END.split(data[at : at + 20])[0]).decode("cp1252", "replace")
    line = max(data.count(b"\n", 0, at), data.count(b"\r", 0, at)) + 1
    guess = f"not UTF-8, so read as Western European, giving '{word}'"
    return (f"{path}:{line}: {guess}; if that is not what was typed, {CURE}",)
