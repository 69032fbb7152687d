"""Reading a quantity as an engineer types it: `1,5 m`, `1 1/2 in`, `5'6"`, `90 L/s +- 10%`."""

import re
import unicodedata
from dataclasses import dataclass, replace
from decimal import Decimal

from manholekb.errors import InputError
from manholekb.units.dimension import LENGTH, PURE, Dimension
from manholekb.units.display import system_of
from manholekb.units.unit import Unit, parse_unit

_SIGNS = str.maketrans({"−": "-", "–": "-", "⁄": "/", "[": " ", "]": " "})
_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)\ ?(?:
        (?:(?P<whole>[0-9]+)[ -])?(?P<over>[0-9]+)\ ?/\ ?(?P<under>[0-9]+)(?![0-9.,])
      | (?P<digits>[0-9]{1,3}(?:\ [0-9]{3})+(?![0-9])(?:[.,][0-9]+)?|[.,]?[0-9][0-9.,]*)
        (?:(?:[eE]|\ ?[x×*]\ ?10\ ?(?:\^|\*\*))(?P<exponent>[-+]?[0-9]{1,3})(?![0-9]))?
    )""",
    re.VERBOSE,
)
_GRADIENT = re.compile(r"([-+]?)1 ?(?:in|on|:|v ?(?::|in|to)) ?([0-9][0-9., ]*?) ?h?", re.I)
_RUN_FIRST = re.compile(r"([0-9.,]+) ?h ?(?::|to) ?1 ?v", re.I)
_RATIO = re.compile(r"([0-9.,]+) ?: ?([0-9.,]+)")
_ARC = re.compile(
    r"""([-+]?[0-9]+) ?(?:[°º˚]|deg) ?([0-9]+(?:[.,][0-9]+)?) ?(?:['’′]|min)"""
    r"""(?: ?([0-9]+(?:[.,][0-9]+)?) ?(?:["”″]|''|sec|s))?""",
    re.I,
)
_BORE = r"[Øø⌀∅φΦϕ]|dia(?:m|meter)?\.?"
_DIAMETER = re.compile(
    rf"(?:(?P<DN>DN)|{_BORE}) ?=? ?(?P<after>[0-9.].*)"
    rf"|(?P<before>[0-9.].*?) ?(?:(?P<NB>DN|NB)|{_BORE}|\bI\.?D\.?)",
    re.I,
)
_LEVEL = re.compile(r"(?:RL|IL|CL|EL|ELEV|INV)\.? ?[=:]? ?([-+]?[0-9].*)", re.I)
_SECOND_PART = re.compile(
    r"""(ft|feet|foot|['’′]|h|hr|min)\.?(?:[ -]+|(?![23] ?[/*·] ?\D)(?=.*\D$))([0-9].*)""", re.I
)
#: The Swiss group thousands as `1'200`.
_SWISS = re.compile(r"""(?<=[0-9])['’](?=[0-9]{3}(?![0-9]| ?["”″]| ?in))""")
_RAISED = re.compile(r"(?<=10)[⁻⁰¹²³⁴-⁹]+")
_TOLERANCE = re.compile(r"±|\+ ?/? ?-")


@dataclass(frozen=True)
class Amount:
    """A typed quantity. `si`, `last_digit` (its place value) and `tolerance` are in SI.

    `notes` say how it was read, where the writer should know.
    """

    text: str
    si: float
    unit: Unit
    has_unit: bool
    last_digit: float
    tolerance: float | None = None
    notes: tuple[str, ...] = ()


def looks_numeric(text: str) -> bool:
    tidy = _tidy(text)
    marked = _DIAMETER.fullmatch(tidy) if tidy[:1] in "DdØø⌀∅φΦϕ" else None
    return bool(_NUMBER.match(tidy) or marked)


def parse_amount(
    text: str, bare_unit: Unit | None = None, wanted: Dimension | None = None
) -> Amount:
    """Read a number and its unit. A number with no unit is in `bare_unit`, or else is pure.

    Where a length is `wanted`, `2 ftH2O` is 2 ft.
    """
    amount = _with_tolerance(text, bare_unit)
    if wanted and (unit := amount.unit.read_as(wanted)) is not amount.unit:
        scale = unit.factor / amount.unit.factor
        tolerance = amount.tolerance and amount.tolerance * scale
        return Amount(amount.text, amount.si * scale, unit, True, 0.0, tolerance)
    return amount


def _with_tolerance(text: str, bare_unit: Unit | None) -> Amount:
    if len(text) > 200:
        raise InputError(f"'{text[:40]}...' is too long for a quantity")
    main, *margins = _TOLERANCE.split(_tidy(text), maxsplit=1)
    if not margins:
        return replace(_read(main, bare_unit), text=text.strip())
    margin = _read(margins[0].strip(), None)
    relative = margin.unit.text == "%"
    shared = margin.unit if margin.has_unit and not relative else bare_unit
    amount = _read(main.strip(), shared)
    if relative:
        tolerance = margin.si * abs(amount.si - amount.unit.offset)
    else:
        margin = _read(margins[0].strip(), amount.unit)
        tolerance = margin.si - margin.unit.offset
    if tolerance < 0 or not (relative or margin.unit.dimension == amount.unit.dimension):
        raise InputError(f"the tolerance of '{text}' must be a percentage or a like quantity")
    return replace(amount, text=text.strip(), tolerance=tolerance)


def _tidy(text: str) -> str:
    spelt = re.sub(r"[¼-¾⅐-⅞]", lambda m: " " + unicodedata.normalize("NFKC", m[0]), text)
    spelt = _RAISED.sub(lambda m: "^" + unicodedata.normalize("NFKC", m[0]), spelt)
    return " ".join(_SWISS.sub("", spelt).translate(_SIGNS).split())


def _read(text: str, bare_unit: Unit | None) -> Amount:
    if gradient := _GRADIENT.fullmatch(_RUN_FIRST.sub(r"1:\1", text)):
        return Amount(text, float(f"{gradient[1]}1") / _run(gradient[2]), parse_unit("1"), True, 0)
    if ratio := _RATIO.fullmatch(text):
        cure = "write a gradient as 1 in 200, or as 200H:1V"
        readings = f"{ratio[1]} over {ratio[2]} or {ratio[2]} over {ratio[1]}"
        raise InputError(f"'{text}' is ambiguous, as it may mean {readings}; {cure}")
    if arc := _ARC.fullmatch(text):
        return _arc(arc)
    if marked := _DIAMETER.fullmatch(text):
        return _diameter(marked, bare_unit)
    if level := _LEVEL.fullmatch(text):
        return _plain(level[1], bare_unit)
    return _plain(text, bare_unit)


def _run(digits: str) -> float:
    """The N of `1 in N`. Nobody gives a run of a few units to three decimal places."""
    if re.fullmatch(r"[1-9]\.[0-9]{3}", digits):
        readings = f"1 in {digits.replace('.', '')} or 1 in {float(digits):g}"
        raise InputError(f"'1 in {digits}' is ambiguous; write {readings}")
    if not (run := _decimal(re.sub(r"^([1-9]|[1-9][05](?=,000)),([0-9]{3})$", r"\1\2", digits))):
        raise InputError("'1 in 0' is no gradient; write 0 for a flat pipe")
    return float(run)


def _arc(found: re.Match[str]) -> Amount:
    """Degrees, minutes and perhaps seconds."""
    minutes, seconds = (float((part or "0").replace(",", ".")) for part in found.group(2, 3))
    if max(minutes, seconds) >= 60:
        raise InputError(f"'{found[0]}' has 60 or more minutes or seconds; check it")
    degree, size = parse_unit("deg"), abs(int(found[1])) + minutes / 60 + seconds / 3600
    si = degree.to_si(-size if found[1].startswith("-") else size)
    return Amount(found[0], si, degree, True, degree.factor / (3600 if found[3] else 60))


def _diameter(found: re.Match[str], bare_unit: Unit | None) -> Amount:
    """`Ø450`, `450 dia` or `DN450`. Drawings leave out millimetres, but inches too."""
    text, size, mm = found[0], found["after"] or found["before"], parse_unit("mm")
    nominal, note = bool(found["DN"] or found["NB"]), ""
    amount = _plain(size, mm if found["DN"] or (found["NB"] or "").upper() == "DN" else bare_unit)
    if not amount.has_unit:
        if amount.si % 1 or (amount.si < 150 and amount.si not in (100, 110, 125)):
            other = "m" if amount.si % 1 else "in"
            raise InputError(f"'{text}' is ambiguous; write {size} mm or {size} {other}")
        amount, note = _plain(size, mm), f"'{text}' has no unit, and is taken as {size} mm."
    if amount.unit.dimension != LENGTH:
        raise InputError(f"'{text}' is marked as a diameter, but {amount.unit.text} is no length")
    if nominal:
        note = f"'{text}' is a nominal size, and is taken as the bore. The true bore may differ."
    return replace(amount, notes=(note,) if note else ())


def _plain(text: str, bare_unit: Unit | None) -> Amount:
    number = _NUMBER.match(text)
    if not number or (number["under"] and not int(number["under"])):
        raise InputError(f"cannot read '{text}' as a quantity; write a number and unit, as 300 mm")
    if number["under"]:
        value = Decimal(number["whole"] or 0) + Decimal(number["over"]) / Decimal(number["under"])
        step = Decimal(0)
    else:
        value = _decimal(number["digits"]).scaleb(int(number["exponent"] or 0))
        step = Decimal(1).scaleb(int(value.as_tuple().exponent))
    if text[number.end() :] == "-":
        raise InputError(f"'{text}' ends in a minus sign; put it before the number")
    rest = text[number.end() :].strip()
    parts = _SECOND_PART.fullmatch(rest)
    if rest[:1].isdigit() and not re.match(r"1 ?/ ?\D|0/00$", rest):
        raise InputError(f"'{text}' holds two numbers; write one number and its unit")
    unit = parse_unit(parts[1] if parts else rest) if rest or not bare_unit else bare_unit
    is_measure = number["under"] and unit.dimension != PURE
    if is_measure and not _is_usual_fraction(int(number["over"]), int(number["under"])):
        raise InputError(f"'{text}' holds two numbers; write one number and its unit")
    size = value * Decimal(repr(unit.factor))
    if parts:
        small = _plain(parts[2], None)
        fits = small.unit.dimension == unit.dimension and system_of(small.unit) == system_of(unit)
        if not fits or small.unit.factor >= unit.factor:
            raise InputError(f"cannot read '{text}'; write it like 5 ft 6 in")
        size += Decimal(repr(small.si))
    si = float(-size if number["sign"] == "-" else size) + unit.offset
    if abs(si) > 1e300:
        raise InputError(f"'{text}' is too large; check its exponent")
    has_unit = bool(rest) or unit.dimension != PURE
    return Amount(text, si, unit, has_unit, float(step) * unit.factor)


def _is_usual_fraction(over: int, under: int) -> bool:
    """Whether people write a measure so, as with `3/4 in`.

    On a schedule, `450/2` and `2/450` are twin pipes, and `12/15` is two sizes.
    """
    if over >= under:
        return over <= 5 and over != 2 * under
    return over == 1 or under <= 10 or (under in (12, 16, 32, 64, 100, 128) and over < 100)


def _decimal(digits: str) -> Decimal:
    """The value of digits with a decimal point or comma, and perhaps thousands separators."""
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", digits):
        whole, fraction = digits.replace(",", ""), digits.replace(",", ".").rstrip("0").rstrip(".")
        raise InputError(f"'{digits}' is ambiguous; write {whole} or {fraction}")
    if re.fullmatch(r"[0-9 ]*[.,]?[0-9]*", digits) and digits.strip(".,"):
        return Decimal(digits.replace(" ", "").replace(",", "."))
    for thousands, point in (",.", ".,"):
        if re.fullmatch(rf"[1-9][0-9]{{0,2}}([{thousands}][0-9]{{3}})+([{point}][0-9]+)?", digits):
            return Decimal(digits.replace(thousands, "").replace(point, "."))
    raise InputError(f"cannot read the number '{digits}'; write it like 1500.5")
