"""What a workbook's cell shows: its value, in its number format.

A format can change the meaning, as `"1 in "0` does. Its rounding is not followed, so no digit of
the value is lost.
"""

import math
import re
from collections.abc import Callable
from datetime import date, datetime, time, timedelta
from functools import lru_cache, partial
from operator import eq, ge, gt, le, lt, ne
from typing import Any

from manholekb.units import Unit, level_places

GENERAL = "General"
_TOKEN = re.compile(r'"[^"]*"?|[\\_*].|\[[^\]]*\]|(?i:general)|[eE][-+]|.', re.S)
_CONDITION = re.compile(r"\[([<>=]+) ?(-?[0-9]+\.?[0-9]*)\]")
_FROM_THE_RIGHT = {"<": gt, "<=": ge, ">": lt, ">=": le, "=": eq, "<>": ne}


class Stored(str):
    """The text of a workbook's number or date, which is written back as the same kind of cell."""

    value: Any
    number_format: str


class Spanned(str):
    """Text that a merged cell carries across from a column to its left."""


class Level(float):
    """A result that a workbook holds in full, and shows to so many decimal `places`."""

    places: int

    @classmethod
    def of(cls, value: float, unit: Unit) -> "Level":
        level = cls(value)
        level.places = level_places(unit)
        return level

    @property
    def number_format(self) -> str:
        return f"{0:.{self.places}f}"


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
def _sections(form: str) -> list[tuple[tuple[str, ...], Callable[[float], bool]]]:
    """Each with its condition. By default they are for positive numbers, negative ones and 0."""
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(form[:255]):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    stated = [next(filter(None, map(_CONDITION.fullmatch, one)), None) for one in parts[:3]]
    usual = [">" if parts[2:] else ">=", "<", "="] if parts[1:] and not any(stated) else []
    tests = [(x[1], float(x[2])) if x else ("<", math.inf) for x in stated]
    tests = [(sign, 0.0) for sign in usual] or tests
    holds = (partial(_FROM_THE_RIGHT.get(sign, eq), limit) for sign, limit in tests)
    return list(zip(map(tuple, parts), holds, strict=False))


def _literal(token: str) -> str:
    if token[0] == "[":
        return token[2:-1].partition("-")[0] if token[1:2] == "$" else ""
    return "" if token[0] in "_*" else token.strip('"') if token[0] == '"' else token[-1]


def _number(value: float, form: str) -> str:
    for tokens, holds in _sections(form):
        if holds(value):
            text = _writer(tokens, value < 0)(value)
            return text if value else text.removeprefix("-")
    return _plain(value)


@lru_cache(maxsize=1024)
def _writer(tokens: tuple[str, ...], negative: bool) -> Callable[[float], str]:
    digits = [n for n, token in enumerate(tokens) if token.lower() in ("0", "#", "?", "general")]
    if not digits:
        return _plain
    start = digits[0] - (tokens[digits[0] - 1 : digits[0]] == (".",))
    end = digits[-1] + 1
    while end < len(tokens) and tokens[end] in (",", "."):
        end += 1
    body = tokens[start:end]
    if fraction := "/" in body or (tokens[end : end + 1] == ("/",) and "?" in body):
        while end < len(tokens) and tokens[end] in "/0123456789":
            end += 1
    before, after = ("".join(map(_literal, part)) for part in (tokens[:start], tokens[end:]))
    if negative:  # Its sign is kept, whether the format shows a minus, brackets or only red.
        before, after = "-" + re.sub(r"[-−(]", "", before), after.replace(")", "")
    commas = len(re.findall(",(?=[,.]*$)|,(?=,*\\.)", "".join(t[0] for t in body)))
    scale = 100 ** tokens.count("%") / 1000**commas
    scientific = any(token[:2].lower() in ("e+", "e-") for token in body)
    plain = scientific or body[0].lower() == "general"
    point = body.index(".") if "." in body else len(body)
    places = [token for token in body[:point] if token != ","]
    usual = partial(_filled, places, body[point:].count("0"))
    fill: Callable[[float], str] = _fraction if fraction else _plain if plain else usual
    return lambda value: f"{before}{fill(abs(value) * scale)}{after}".strip()


def _fraction(size: float) -> str:
    """A gradient stays as it is shown, since it then has no need of its column's unit."""
    return f"1/{_plain(1 / size)}" if size and (1 / size).is_integer() else _plain(size)


def _filled(places: list[str], decimals: int, size: float) -> str:
    """The digits in their places, which may have text between them, as in `0"°"00`."""
    if "e" in (text := _plain(size)):
        return text
    whole, _, fraction = text.partition(".")
    left, found = whole.zfill(places.count("0")), ""
    for token in reversed(places):
        if token in "0#?":
            left, found = left[:-1], left[-1:] + found
        else:
            found = _literal(token) + found
    return f"{left}{found}.{fraction.ljust(decimals, '0')}".rstrip(".")
