"""Columns: their names and units, and finding them by name."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from manholekb.errors import InputError
from manholekb.units import Unit, looks_numeric, parse_unit

#: Full-width characters become their ASCII forms, and invisible ones go.
PLAIN = {code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)} | {0xFEFF: "", 0x200B: ""}
_WITH_UNIT = re.compile(r"(.*)\[(.*)\]|(.*?)\(((?:[^()]|\([^()]*\))*)\)")
_NO_UNIT = ("", "-", "–", "—", "n/a", "na", "no.", "none", "ratio", "v:h")
#: The heading of a column that holds the N of gradients of 1 in N.
_ONE_IN = re.compile(r"1 ?(?:(?:in|on|:) ?(?:[xn?_]|\.+|…)?|/ ?[xn]?)", re.I)
_LABEL = re.compile(r"[A-Z]|[A-Z][a-zA-Z]*[-_ ]?[0-9]+|(?i:units?:?)")
_NUMBER_IN_NAME = re.compile("(?<=[^0-9])[0-9]+|^[0-9]+(?=[^0-9])")
_SEPARATORS = re.compile(r"[\s_.,#'’()-]+")


@dataclass(frozen=True)
class Column:
    """`name` is the header without its unit. `units` are as written there and in a units row.

    It is `loose` if no brackets set its unit apart from its name, as in `Q l/s`. In a heading of
    several rows, `group` is any text over it that is no part of its name.
    """

    index: int
    header: str
    name: str
    units: tuple[str, ...] = ()
    loose: bool = False
    group: str = ""

    @property
    def one_in(self) -> bool:
        """Whether a plain number in it is the N of a gradient of 1 in N."""
        return any(map(_ONE_IN.fullmatch, self.units))

    @property
    def unit(self) -> Unit | None:
        """Raises an InputError if it cannot be read, so ask only of a column that is used."""
        found = [parse_unit("1" if _ONE_IN.fullmatch(text) else text) for text in self.units]
        if len({(unit.factor, unit.offset, unit.dimension) for unit in found}) > 1:
            raise InputError(f"it has two units, {' and '.join(self.units)}; keep one")
        return max(found, key=lambda unit: unit.datum, default=None)


class Known:
    """The names that columns may have, in any letter case and with any numbers in them."""

    def __init__(self, names: Iterable[str]) -> None:
        self._keys = set(map(self._key, names)) - {""}
        self._has_numbers = any(key[0].isdigit() for key in self._keys)

    @staticmethod
    def _key(name: str) -> str:
        return _NUMBER_IN_NAME.sub("0", fold(name))

    def __contains__(self, name: str) -> bool:
        return self._key(name) in self._keys

    def count(self, columns: Iterable[Column]) -> int:
        return len({fold(column.name) for column in columns if column.name in self})

    def count_in(self, cells: Iterable[str]) -> int:
        """How many of the names a row of cells holds."""
        # Most cells hold numbers, which need no closer look.
        texts = (cell for cell in cells if self._has_numbers or cell.strip("0123456789.,- "))
        return self.count(make_column(0, text, known=self) for text in texts)


def make_column(
    index: int, header: str | Sequence[str], below: Sequence[str] = (), known: Known | None = None
) -> Column:
    """A column from the parts of its header, such as `V_o (ft/s)`, and its cells in rows of units.

    A unit with no brackets is found only after a name that is `known`.
    """
    texts = [header] if isinstance(header, str) else header
    parts = [_split(text) for text in texts]
    name, loose = " ".join(filter(None, (name for name, _ in parts))), False
    units = [unit for _, unit in parts if unit][-1:]
    if known and not units and name not in known and (found := _loosely("\n".join(texts), known)):
        name, units, loose = found[0], [found[1]], True
    for outside, inside in map(_split, below):
        units.append(f"{outside}({inside})" if outside.endswith(("/", "^")) else inside or outside)
    stated = dict.fromkeys(text for text in units if text.lower() not in _NO_UNIT)
    return Column(index, " ".join(" ".join(texts).split()), name, tuple(stated), loose)


def _split(header: str) -> tuple[str, str]:
    text = " ".join(header.translate(PLAIN).split())[:200].rstrip("* ")
    parts = _WITH_UNIT.fullmatch(text)
    if not parts:
        return text, ""
    return (parts[1] or parts[3] or "").strip(), (parts[2] or parts[4] or "").strip()


def _loosely(header: str, known: Known) -> tuple[str, str] | None:
    """`Q l/s`, `slope%` or `D in mm`. But `D_m` is a symbol, and `D in` may be an inflow's."""
    text = header.translate(PLAIN).strip()[:200]
    for gap in re.finditer(r"(?:\s*[,/:]\s*|\s+in\s+|[\s_]+)|(?=[°º%‰])", text):
        name, unit = " ".join(text[: gap.start()].split()), " ".join(text[gap.end() :].split())
        subscript = gap[0] == "_" and len(name) <= 2 and len(unit) == 1
        inflow = unit.lower() == "in" and gap[0] in (" ", "_")
        if name in known and not (subscript or inflow) and is_unit(unit):
            return name, unit
    return None


def fold(name: str, case: bool = False) -> str:
    """A name without its spaces and separators, and unless `case` is set, its letter case."""
    bare = _SEPARATORS.sub("", name)
    return bare if case else bare.casefold()


def match(columns: Iterable[Column], names: Collection[str]) -> dict[str, Column]:
    """The column for each name that has one. An exact spelling wins over a folded or loose one."""
    columns = list(columns)
    firm = {column.name for column in columns if not column.loose}
    columns = [column for column in columns if not (column.loose and column.name in firm)]
    exact = {column.name for column in columns if column.name in names}
    by_folded: dict[str, list[str]] = {}
    for name in names:
        if name not in exact:
            by_folded.setdefault(fold(name), []).append(name)
    matched: dict[str, Column] = {}
    for column in columns:
        fitting = [column.name] if column.name in exact else by_folded.get(fold(column.name), [])
        if len(fitting) > 1:
            either = " or ".join(fitting)
            raise InputError(f"column '{column.header}' may be {either}; spell it as one")
        if fitting and (first := matched.setdefault(fitting[0], column)) is not column:
            raise InputError(both_give(first, column, fitting[0]))
    return matched


def both_give(first: Column, second: Column, name: object) -> str:
    one, other = (f"{column.index + 1} ('{column.header}')" for column in (first, second))
    return f"columns {one} and {other} both give {name}; rename one"


def is_unit(text: str) -> bool:
    """A label such as `A` or `S1` could be a name, and does not count."""
    word = text.strip()
    if word.lower() in (*_NO_UNIT, "1") or _LABEL.fullmatch(word):
        return False
    if word[0] + word[-1] in ("[]", "()"):
        return not word[1:-1].isdigit()
    if _ONE_IN.fullmatch(word):
        return True
    if looks_numeric(word) and not re.match(r"1/\D", word):
        return False
    try:
        return bool(parse_unit(word))
    except InputError:  # One that is misspelt or ambiguous is refused by name, if it is needed.
        return bool(re.fullmatch(r"\w+/(?:s|sec|d|day)", word))


def is_number(text: str) -> bool:
    """A unit such as `1/s` starts with a digit too, and does not count."""
    return looks_numeric(text) and not is_unit(text)


def is_units_row(cells: Sequence[str], wanted: Collection[int] = ()) -> bool:
    """Whether it has a unit in one of the `wanted` columns, or else is mostly units."""
    words = {n: word for n, word in enumerate(map(str.strip, cells)) if word not in ("", "-", "1")}
    numbers = {n for n, word in words.items() if is_number(word)}
    if numbers.intersection(wanted) or (numbers and not wanted):
        return False
    units = {n for n, word in words.items() if is_unit(word)}
    others = [word for n, word in words.items() if n not in units and not _LABEL.fullmatch(word)]
    mostly = not numbers and (len(units) > len(others) or (bool(wanted) and len(units) > 1))
    return mostly or bool(units.intersection(wanted))


def is_heading(cells: Sequence[str], cell: str, names: Collection[str]) -> bool:
    """Whether a row has no number, and holds units or, in this `cell`, one of the folded names."""
    if any(map(is_number, cells)):
        return False
    return fold(make_column(0, cell).name) in names or is_units_row(cells)
