"""Reading a unit. The expression is parsed here, and pint is asked only about single names."""

import math
import re
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any, TypeVar

import numpy as np

from manholekb.cache import remember
from manholekb.errors import InputError, suggest
from manholekb.units.dimension import BASE_UNITS, LENGTH, PURE, Dimension, dimension
from manholekb.units.spelling import ANY_CASE, PREFIXES, respelt, water_column, without_datum

_Value = TypeVar("_Value", bound=Any)
_Powers = dict[str, Fraction]

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--")
_EXPONENT = r"[-+]?[0-9]{1,3}(?:\.[0-9]{1,6})?"
_NAME = re.compile(r"""\s*([°º]?[^\W\d]+(?:(?<=H)2O)?|''|[°˚%‰"”“″'’′℃℉]|1(?![0-9.]))""")
_POWER = re.compile(
    rf"\s*(?:\^|\*\*)\s*(?:({_EXPONENT})|\(({_EXPONENT})(?:/([1-9][0-9]{{0,5}}))?\))|(-?[0-9])"
)
_OPERATOR = re.compile(r"\s*(/|per\b|[*·⋅.]|)\s*")
_PINT_NAMES = ("meter", "gram", "second", "kelvin", "ampere", "radian")
_PINT_ROOTS = dict(zip(_PINT_NAMES, BASE_UNITS, strict=True))


@dataclass(frozen=True)
class Unit:
    """A unit as written, with SI value = value * factor + offset.

    `datum` is that of a level, as in `mAOD`.
    """

    text: str
    factor: float
    offset: float
    dimension: Dimension
    powers: tuple[tuple[str, Fraction], ...] = ()
    datum: str = ""

    def read_as(self, wanted: Dimension) -> "Unit":
        """Itself; but where a head is wanted, a pressure such as `ftH2O` is its height of water."""
        height = wanted == LENGTH and self.dimension != LENGTH and water_column(self.text)
        return parse_unit(height) if height else self

    def to_si(self, value: _Value) -> _Value:
        if self.factor == 1 and not self.offset:
            return value
        return value * self.factor + self.offset  # type: ignore[no-any-return]

    def from_si(self, value: _Value) -> _Value:
        if self.factor == 1 and not self.offset:
            return value
        return (value - self.offset) / self.factor  # type: ignore[no-any-return]

    @cached_property
    def _pint_text(self) -> str:
        powers = ((name, int(p) if p.denominator == 1 else float(p)) for name, p in self.powers)
        return "*".join(name if p == 1 else f"{name}**{p}" for name, p in powers)

    def quantity(self, magnitude: Any) -> Any:
        """A quantity of pint's application registry."""
        kind = _application().get().Quantity
        return kind(magnitude, _pint_units(kind, self._pint_text))


@dataclass(frozen=True)
class Measure:
    """Plain numbers in a known unit."""

    magnitude: Any
    unit: Unit


@lru_cache(maxsize=4096)
def parse_unit(text: str) -> Unit:
    """The unit that `text` spells: `m3/s`, `CFS`, `kg/(m*s)`, `s/m^(1/3)`, `1`."""
    text = str(text).strip()
    if text in ("", "-", "dimensionless"):
        return Unit("1", 1.0, 0.0, PURE)
    text, datum = without_datum(text)
    if datum:
        return replace(parse_unit(text), datum=datum)
    spelt = f"cmH2O*{height}/cm" if (height := water_column(text)) else text
    powers = {name: power for name, power in _powers(spelt).items() if power}
    factor, offset, found = 1.0, 0.0, PURE
    for name, power in powers.items():
        one = _look_up(name)
        try:
            factor, found = factor * one.factor ** float(power), found * one.dimension**power
        except OverflowError:
            factor = math.inf
        offset = one.offset if list(powers.values()) == [1] else 0.0
    if not 1e-100 < factor < 1e100:
        raise InputError(f"the unit '{text}' is too large or small; check its powers")
    # Inside a compound unit, a temperature scale measures a difference.
    names = [f"delta_{n}" if _look_up(n).offset and not offset else n for n in powers]
    pairs = tuple(zip(names, powers.values(), strict=True))
    return Unit(text, float(f"{factor:.15g}"), offset, found, pairs)


def unit_of(quantity: Any) -> Unit:
    """The unit of a pint quantity, as its own registry defines it."""
    return _of_pint(quantity.__class__, quantity._units)


@lru_cache(maxsize=1024)
def _of_pint(kind: Any, units: Any) -> Unit:
    text = f"{kind(1, units).units:~C}".replace("**", "^") or "1"
    return _unit(text, *_measure(kind, units))


def _powers(text: str) -> _Powers:
    plain = re.sub(r"[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", r"^\g<0>", text).translate(_SUPERSCRIPTS)
    plain = respelt(plain) if len(plain) <= 100 else ""
    powers, end = _product(plain, 0)
    if end != len(plain):
        raise InputError(f"cannot read the unit '{text[:100]}'; write it like mm, L/s or m^3/s")
    return powers


def _product(text: str, at: int) -> tuple[_Powers, int]:
    """Read factors from `at`; return their powers and where reading stopped, or -1 on failure."""
    total: _Powers = {}
    sign = 1
    if text.startswith("/", at):
        at, sign = at + 1, -1
    while True:
        if text.startswith("(", at):
            powers, at = _product(text, at + 1)
            if at < 0 or not text.startswith(")", at):
                return {}, -1
            at += 1
        elif name := _NAME.match(text, at):
            spelt = ANY_CASE.get(name[1].lower(), name[1])
            compound = "/" in spelt or "^" in spelt
            powers = _powers(spelt) if compound else {} if spelt == "1" else {spelt: Fraction(1)}
            at = name.end()
        else:
            return {}, -1
        power = Fraction(sign)
        if raised := _POWER.match(text, at):
            power *= Fraction(raised[1] or raised[2] or raised[4]) / int(raised[3] or 1)
            at = raised.end()
        for key, value in powers.items():
            total[key] = total.get(key, Fraction(0)) + value * power
        joint = _OPERATOR.match(text, at)
        assert joint
        at, sign = joint.end(), -1 if joint[1] in ("/", "per") else 1
        if joint[1] in ("", ".") and (at == len(text) or text[at] == ")"):
            return total, at
        if sign == 1 and text[at : at + 1].isdigit():
            return {}, -1


@lru_cache(maxsize=1)
def _application() -> Any:
    import pint

    return pint.get_application_registry()  # type: ignore[no-untyped-call]


@lru_cache(maxsize=1024)
def _pint_units(kind: Any, text: str) -> Any:
    return kind(1, text)._units


@lru_cache(maxsize=1)
def _standard_registry() -> Any:
    """pint's own definitions, whatever the application has added to or changed in its registry."""
    import pint

    return pint.UnitRegistry()


def _look_up(name: str) -> Unit:
    def ask_pint() -> tuple[float, float, dict[str, float]]:
        import pint

        try:
            found = _standard_registry().Unit(name)
            prefix, base, _ = _standard_registry().parse_unit_name(name)[0]
            if prefix and not name.startswith(prefix) and prefix not in PREFIXES.get(base, ()):
                raise ValueError(name)
        except (pint.PintError, ValueError, IndexError):
            near = suggest(name, ANY_CASE, cutoff=0.8) or "; write it like mm, L/s or m^3/s"
            raise InputError(f"unknown unit '{name}'{near}") from None
        return _measure(_standard_registry().Quantity, found)

    return _unit(name, *remember(f"unit {name}", ask_pint))


def _measure(kind: Any, units: Any) -> tuple[float, float, dict[str, float]]:
    """Factor, offset and SI powers of a pint unit."""
    with np.errstate(all="ignore"):
        zero, one, two = (kind(x, units).to_root_units() for x in (0.0, 1e6, 2e6))
    powers = {name: float(power) for name, power in one.unit_items() if name != "count"}
    factor = (float(one.magnitude) - float(zero.magnitude)) / 1e6
    linear = math.isclose(float(two.magnitude) - float(one.magnitude), factor * 1e6)
    if not linear or not set(powers) <= set(_PINT_ROOTS):
        raise InputError(f"'{units}' is not a unit that formulas can use; choose another")
    factor *= 1e-3 ** powers.get("gram", 0)
    roots = {_PINT_ROOTS[name]: power for name, power in powers.items()}
    return float(f"{factor:.15g}"), float(zero.magnitude), roots


def _unit(text: str, factor: float, offset: float, powers: dict[str, float]) -> Unit:
    exact = {name: Fraction(power).limit_denominator(10**6) for name, power in powers.items()}
    return Unit(text, factor, offset, dimension(**exact))
