"""Physical dimensions with exact rational exponents. An angle is a dimension of its own."""

from dataclasses import dataclass
from fractions import Fraction

BASE_UNITS = ("m", "kg", "s", "K", "A", "rad")


@dataclass(frozen=True)
class Dimension:
    """Exponents of the BASE_UNITS."""

    exponents: tuple[Fraction, ...]

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(tuple(a + b for a, b in zip(self.exponents, other.exponents, strict=True)))

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1

    def __pow__(self, power: Fraction | int) -> "Dimension":
        return Dimension(tuple(exponent * power for exponent in self.exponents))

    @property
    def has_angle(self) -> bool:
        return self.exponents[-1] != 0

    @property
    def without_angle(self) -> "Dimension":
        return Dimension((*self.exponents[:-1], Fraction(0)))

    @property
    def si_unit(self) -> str:
        """The coherent SI unit, such as `m^3/s`."""

        def factor(unit: str, power: Fraction) -> str:
            if power == 1:
                return unit
            return f"{unit}^{power}" if power.denominator == 1 else f"{unit}^({power})"

        pairs = list(zip(BASE_UNITS, self.exponents, strict=True))
        above = "*".join(factor(unit, power) for unit, power in pairs if power > 0)
        return "/".join([above or "1", *(factor(u, -power) for u, power in pairs if power < 0)])

    def __str__(self) -> str:
        return _NAMES.get(self.si_unit, f"a quantity in {self.si_unit}")


def dimension(**powers: Fraction | int) -> Dimension:
    return Dimension(tuple(Fraction(powers.get(unit, 0)) for unit in BASE_UNITS))


PURE = dimension()
ANGLE = dimension(rad=1)
LENGTH = dimension(m=1)

_NAMES = {
    "1": "a pure number",
    "m": "a length",
    "m^2": "an area",
    "m^3": "a volume",
    "s": "a time",
    "kg": "a mass",
    "K": "a temperature",
    "rad": "an angle",
    "m/s": "a velocity",
    "m/s^2": "an acceleration",
    "m^3/s": "a flow",
    "kg/m^3": "a density",
    "kg/m/s^2": "a pressure",
    "m^2*kg/s^3/A": "a voltage",
}
