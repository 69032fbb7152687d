"""What a workbook's cell shows: its value, in its number format.

A format can change the meaning, as `"1 in "0` does. Its rounding is not followed, so no digit of
the value is lost.
"""

import re
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from operator import eq, ge, gt, le, lt, ne
from typing import Any

GENERAL = "General"
_TOKEN = re.compile(r'"[^"]*"?|[\\_*].|\[[^\]]*\]|(?i:general)|[eE][-+]|.', re.S)
_CONDITION = re.compile(r"\[([<>=]+) ?(-?[0-9]+\.?[0-9]*)\]")
_COMPARISONS = {"<": lt, "<=": le, ">": gt, ">=": ge, "=": eq, "<>": ne}


class Stored(str):
    """The text of a workbook's number or date, which is written back as the same kind of cell."""

    value: Any
    number_format: str


class Spanned(str):
    """Text that a merged cell carries across from a column to its left."""


def shown(value: Any, form: str = GENERAL) -> str:
    if isinstance(value, str):
        return value.replace("\r\n", "\n")
    if isinstance(value, bool):
        text = str(value).upper()
    elif isinstance(value, date | time | timedelta):
        text = _moment(value, form)
    elif not abs(value) < 1e308:
        return "#NUM!"
    else:
        text = _plain(value) if form == GENERAL else _number(value, form)
    stored = Stored(text)
    stored.value, stored.number_format = value, form
    return stored


def seconds_in(value: Any) -> float | None:
    """Of a time of day or a duration; None for any other value."""
    if isinstance(value, time):
        value = datetime.combine(date.min, value) - datetime.min
    return value.total_seconds() if isinstance(value, timedelta) else None


def _moment(value: date | time | timedelta, form: str) -> str:
    if (seconds := seconds_in(value)) is None:
        return str(value).removesuffix(" 00:00:00")
    minutes, rest = divmod(round(abs(seconds), 6), 60)
    sign, second = "-" if seconds < 0 else "", f"{rest:09.6f}".rstrip("0").rstrip(".")
    # Surveyors keep degrees, minutes and seconds in the format of a time.
    pattern = "{}{:.0f}°{:02.0f}'{}\"" if "°" in form else "{}{:02.0f}:{:02.0f}:{}"
    return pattern.format(sign, *divmod(minutes, 60), second)


def _plain(value: float) -> str:
    return f"{value:.0f}" if 1e15 <= abs(value) < 1e21 else f"{value + 0.0:.15g}"


@lru_cache(maxsize=1024)
def _sections(form: str) -> list[list[str]]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(form[:255]):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return sections[:3]


def _section(value: float, form: str) -> list[str]:
    """Without conditions, the sections are for positive numbers, negative ones and zero."""
    sections = _sections(form)
    tests = [next(filter(None, map(_CONDITION.fullmatch, one)), None) for one in sections]
    if not any(tests):
        wanted = 1 if value < 0 else 2 if value == 0 else 0
        return sections[wanted if wanted < len(sections) else 0]
    for section, test in zip(sections, tests, strict=True):
        if not test or _COMPARISONS.get(test[1], eq)(value, float(test[2])):
            return section
    return []


def _literal(token: str) -> str:
    if token[0] == "[":
        return token[2:-1].partition("-")[0] if token[1:2] == "$" else ""
    return "" if token[0] in "_*" else token.strip('"') if token[0] == '"' else token[-1]


def _number(value: float, form: str) -> str:
    tokens = _section(value, form)
    digits = [n for n, token in enumerate(tokens) if token.lower() in ("0", "#", "?", "general")]
    if not digits:
        return _plain(value)
    start = digits[0] - (tokens[digits[0] - 1 : digits[0]] == ["."])
    end = digits[-1] + 1
    while end < len(tokens) and tokens[end] in (",", "."):
        end += 1
    body = tokens[start:end]
    if fraction := "/" in body or (tokens[end : end + 1] == ["/"] and "?" in body):
        while end < len(tokens) and tokens[end] in "/0123456789":
            end += 1
    before, after = ("".join(map(_literal, part)) for part in (tokens[:start], tokens[end:]))
    if value < 0:  # Its sign is kept, whether the format shows a minus, brackets or only red.
        before, after = "-" + re.sub(r"[-−(]", "", before), after.replace(")", "")
    commas = len(re.findall(",(?=[,.]*$)|,(?=,*\\.)", "".join(t[0] for t in body)))
    size = abs(value) * 100 ** tokens.count("%") / 1000**commas
    scientific = any(token[:2].lower() in ("e+", "e-") for token in body)
    plain = fraction or scientific or body[0].lower() == "general"
    return f"{before}{_plain(size) if plain else _filled(size, body)}{after}".strip()


def _filled(size: float, body: list[str]) -> str:
    """The digits in their places, which may have text between them, as in `0"°"00`."""
    if "e" in (text := _plain(size)):
        return text
    whole, _, decimals = text.partition(".")
    point = body.index(".") if "." in body else len(body)
    decimals = decimals.ljust(body[point:].count("0"), "0")
    left, found = whole.zfill(body[:point].count("0")), ""
    for token in reversed(body[:point]):
        if token in ("0", "#", "?"):
            left, found = left[:-1], left[-1:] + found
        elif token != ",":
            found = _literal(token) + found
    return left + found + (f".{decimals}" if decimals else "")
