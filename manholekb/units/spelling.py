"""How drainage engineers spell units, where that is not how pint would read them."""

import re

from manholekb.errors import InputError

_PER = {"s": "s", "m": "min", "h": "h", "d": "day"}
_VOLUMES = {"lp": "L", "gp": "gal", "usgp": "gal", "igp": "imperial_gallon", "cf": "ft^3"}

#: Understood in any letter case, so `MM` is not megamolar and `S` is not siemens.
ANY_CASE = (
    {name: name for name in ("mm", "cm", "m", "km", "ft", "in", "yd", "s", "h", "d", "min")}
    | {name: name for name in ("ha", "acre", "kg", "deg", "rad", "gal", "sec", "hr", "day")}
    | dict.fromkeys(("°", "º", "˚", "degree", "degrees", "degs"), "deg")
    | dict.fromkeys(("°c", "ºc", "degc", "℃"), "degC")
    | dict.fromkeys(("°f", "ºf", "degf", "℉"), "degF")
    | dict.fromkeys(('"', "''", "”", "“", "″", "inch", "inches", "ins"), "in")
    | dict.fromkeys(("'", "’", "′", "foot", "feet", "lf", "ift"), "ft")
    | dict.fromkeys(("usft", "ftus"), "survey_foot")
    | dict.fromkeys(("metre", "metres", "meter", "meters"), "m")
    | dict.fromkeys(("l", "litre", "litres", "liter", "liters", "ltr"), "L")
    | dict.fromkeys(("cms", "cumec", "cumecs"), "m^3/s")
    | dict.fromkeys(("cusec", "cusecs"), "ft^3/s")
    | {a + b: f"{volume}/{time}" for a, volume in _VOLUMES.items() for b, time in _PER.items()}
    | {"mld": "megaliter/day", "mgd": "megagallon/day", "imgd": "megaimperial_gallon/day"}
    | {"cmh": "m^3/h", "cmd": "m^3/day", "cum": "m^3", "cf": "ft^3", "sf": "ft^2", "sqm": "m^2"}
    | {"usgal": "gal", "impgal": "imperial_gallon", "ukgal": "imperial_gallon"}
    | {"fps": "ft/s", "mps": "m/s", "ac": "acre", "%": "percent", "‰": "mm/m", "permille": "mm/m"}
    | {"mins": "min", "secs": "s", "hrs": "h"}
)

_METRIC = ("nano", "micro", "milli", "centi", "deci", "deca", "hecto", "kilo")
_THOUSANDS = ("nano", "micro", "milli", "kilo", "mega", "giga")
#: The short prefixes that each unit takes. pint would put any on anything: `pft`, `usft`, `am`.
PREFIXES = {
    "meter": _METRIC,
    "liter": (*_METRIC, "mega", "giga"),
    "pascal": (*_METRIC, "mega", "giga"),
    "gram": (*_METRIC, "mega"),
    "second": ("nano", "micro", "milli"),
    "gallon": ("kilo", "mega"),
    **dict.fromkeys(("pound", "force_pound", "force_gram", "calorie"), ("kilo",)),
    **dict.fromkeys(("poise", "stokes", "bar", "kelvin", "radian"), ("micro", "milli", "centi")),
    **dict.fromkeys(("newton", "watt", "joule", "watt_hour"), _THOUSANDS),
    **dict.fromkeys(("volt", "ampere", "hertz", "ohm", "siemens"), _THOUSANDS),
    **dict.fromkeys(("meter_H2O", "meter_Hg"), ("milli", "centi")),
}

_LONG_TIME = r" ?(?:/|per\b) ?(?i:d|days?|weeks?|months?|y|yr|years?|a)\b|[ .·*]d(?:ay)?\^?-1"
_TWO_READINGS = {
    rf"\b(?:ml|mL)(?:{_LONG_TIME})": "megalitres or millilitres; write ML/d, or millilitre/d",
    r"^(?i:grad)$": "degrees or gons; write deg or gon",
    r"\bm(?i:gal)": "million gallons or milligallons; write MGD for a flow, or Mgal",
    r"\bMG\b(?! ?/ ?[lL]\b)": "million gallons or milligrams; write MGD for a flow, Mgal or mg",
}
_WATER = r" ?(?:H2O|H₂O|w\.?[cg]\.?|WS|CE|of water)"
_DATUM = re.compile(
    r"(m|ft|feet|usft|ftus|['’′])\.? ?\(?("
    r"A?OD[NM]?|AHD|RL|A?MSL|ASL|NAP|TAW|NGF|NH?N|ü\.? ?(?:NH?N|M|A)\.?"
    r"|(?:NAVD|NGVD|CGVD|NZVD) ?-?[0-9]{0,4})\)?",
    re.I,
)
_REWRITTEN = {
    r"(?i)\b(?:cu|cubic)\.? ?(ft|feet|foot|yd|in|m|met(?:re|er)s?)\b\.?": r"\1^3",
    r"(?i)\b(?:sq|square)\.? ?(ft|feet|foot|yd|in|mi|[mck]?m|met(?:re|er)s?)\b\.?": r"\1^2",
    r"(?i)\bU\.?S\.?[ -]?(?:survey )?(?:ft|feet|foot)\b|\bft ?\(US\)": "usft",
    r"(?i)\b(US|UK|imp)(?:erial)?\.? ?gal(?:lons?)?\b": r"\1gal",
    r"(?i)\bUS (gp[smhd])\b": r"\1",
    r"(?i)\b(ac|acre)-(ft|feet|foot)\b": r"\1*\2",
    r"\bMGAL\b": "Mgal",
    r"\bMG\b": "mg",
    r"\b(mm|m|ft|[lL])s(\^?-[12])": r"\1 s\2",
    r"(?i)(?:/|per) ?100 ?([a-z]+|['’′])$": r"/\1*%",
    r"(?i)(?:/|per) ?1,?000 ?([a-z]+|['’′])$": r"/\1*‰",
    r"(?i)^o/oo$|^0/00$|^per mille?$": "‰",
    r"(?i)^per cent$": "%",
}


def respelt(text: str) -> str:
    """A unit in the form that the parser reads. One that has two readings is refused."""
    for pattern, readings in _TWO_READINGS.items():
        if re.search(pattern, text):
            raise InputError(f"'{text[:100]}' is ambiguous, as it may mean {readings}")
    for pattern, plain in _REWRITTEN.items():
        text = re.sub(pattern, plain, text)
    return text


def water_column(text: str) -> str:
    """The unit of height in a pressure such as `ftH2O`; empty for any other unit."""
    found = re.fullmatch(rf"(mm|cm|m|ft|in){_WATER}", text, re.I)
    return found[1].lower() if found else ""


def without_datum(text: str) -> tuple[str, str]:
    """`mAOD` as its unit and its datum. The datum of a plain unit is empty."""
    found = _DATUM.fullmatch(text)
    if not found:
        return text, ""
    return found[1], re.sub("^OD$|^A?ODN$", "AOD", re.sub(r"[\W_]", "", found[2].upper()))
