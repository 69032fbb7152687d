"""What is evaluated, a symbol or a method, and the flat names of its inputs and results."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from manholekb import engine
from manholekb.engine import Function, Given, Library, ManholeMethod, Resolved
from manholekb.errors import InputError, suggest, unknown_input
from manholekb.manhole.method import CHAMBER_LEVELS, PIPE_LEVELS, WEIGHTED
from manholekb.spec.model import Symbol
from manholekb.tabular.columns import fold
from manholekb.units import Unit, parse_unit, with_unit


class Slot(NamedTuple):
    """A place for one value: a symbol, or a field of one item of a list."""

    name: str
    item: int | None = None

    @property
    def list_name(self) -> str:
        return self.name.rpartition(".")[0]

    def __str__(self) -> str:
        if not self.list_name:
            return self.name
        return f"{item_name(self.list_name, self.item)}_{self.name.rpartition('.')[2]}"


@dataclass(frozen=True)
class Output:
    """A result: of `symbol`, for one `item` of its list or for the whole row."""

    name: str
    symbol: str
    unit: Unit | None
    item: int | None = None
    level: bool = False

    @property
    def heading(self) -> str:
        return with_unit(self.name, self.unit)


def item_name(list_name: str, item: int | str | None) -> str:
    """`inflow2`, for the second of `inflows`."""
    return f"{list_name.removesuffix('s')}{'' if item is None else item}"


def names_of(slots: Iterable[Slot]) -> list[str]:
    """The inputs that the slots fill, where a list counts as one."""
    return list(dict.fromkeys(slot.list_name or slot.name for slot in slots))


def items_of(slots: Iterable[Slot], list_name: str) -> list[int]:
    """The numbers of a list's items. A field with no number, on its own, makes one item."""
    fields = [slot for slot in slots if slot.list_name == list_name]
    return sorted({s.item for s in fields if s.item is not None}) or ([1] if fields else [])


class Subject:
    """`inputs` are what it may be told. `derived` may be given in place of what they come from."""

    def __init__(self, evaluated: Function | ManholeMethod) -> None:
        self.id, self.method = evaluated.id, None
        if isinstance(evaluated, ManholeMethod):
            evaluated.verify()
            self.method, evaluated = (
                evaluated,
                Function(evaluated.namespace, WEIGHTED["head_loss"]),
            )
        self.function = evaluated
        self.namespace, name = self.function.namespace, self.function.name
        symbols = self.namespace.symbols
        reached = symbols if self.method else self.namespace.closure([name], limits=True)
        usable = [symbols[n] for n in symbols if n in reached and not symbols[n].list_name]
        self.inputs = [s for s in usable if s.definition is None and s.value is None]
        needed = [] if self.method else self.namespace.closure([name])[1:]
        others = (s for s in usable if s not in self.inputs and not s.fields)
        self.derived = [s for s in others if s.name in needed or (self.method and not s.definition)]

    @classmethod
    def named(cls, library: Library, id: str) -> "Subject":
        if "." in id or (id not in library.methods and any(i.endswith(f".{id}") for i in library)):
            return cls(library[id])
        return cls(library.method(id))

    def symbol(self, slot: Slot) -> Resolved:
        """The slot's symbol, named as the slot is, with its unit or choices."""
        return replace(self.namespace.symbols[slot.name].as_input, name=str(slot))

    def spellings(self, typed: Iterable[str]) -> dict[str, Slot]:
        """The names that inputs may go by, for the item numbers that appear in `typed`."""
        return {name: slot for name, slot, _ in self._names(typed, headings=False)}

    def headings(self, typed: Iterable[str]) -> dict[str, tuple[Slot, str]]:
        """The same, with the other headings that the specs allow, and any warning for each."""
        return {name: (slot, said) for name, slot, said in self._names(typed, headings=True)}

    def _names(self, typed: Iterable[str], headings: bool) -> Iterator[tuple[str, Slot, str]]:
        def names(symbol: Symbol, own: str) -> dict[str, str]:
            others = symbol.headings if headings else {}
            both = {f"{name} {own}": said for name, said in others.items()}  # as in `Flow, Q`
            return {own: ""} | both | dict(others)

        singles = [symbol for symbol in self.inputs if not symbol.fields]
        found = [(n, Slot(s.name), said) for s in singles for n, said in names(s, s.name).items()]
        yield from found
        numbers = sorted({n for text in typed for n in re.findall("[0-9]+", text) if len(n) < 3})
        # A column called just `depth` is as likely to be that of the chamber as of a pipe.
        taken = {*(fold(name) for name, *_ in found), "depth" if self.method else ""}
        lists = [symbol for symbol in self.inputs if symbol.fields]
        for listed, number in ((s, n) for s in lists for n in ("", *numbers)):
            stems = [listed.name, item_name(listed.name, "")]
            stems += listed.headings if headings else ()
            end = f"_{number}" if number else ""
            for own, field in listed.fields.items():
                for key, said in names(field, own).items():
                    spelt = [f"{stem}{number}_{key}" for stem in stems]
                    spelt += [f"{stem}_{key}{end}" for stem in stems[1:]]
                    spelt += [f"{key}_{stem}{number}" for stem in stems[1:] if headings]
                    shared = any(name.replace("_", " ").endswith(f" {key}") for name, *_ in found)
                    vague = (
                        key != own or field.level or (fold(f"outlet_{key}") in taken and not end)
                    )
                    if len(lists) == 1 and len(number) < 2:
                        spelt += [] if shared and vague else [f"{key}{end}"]
                    for name in spelt:
                        if fold(name) not in taken and name not in self.namespace.symbols:
                            yield name, Slot(field.name, int(number) if number else None), said

    def slot(self, typed: str) -> Slot:
        """The slot for a name that was typed on purpose, in which letter case counts."""
        names = self.spellings([typed])
        fields = {fold(name, case=True): slot for name, slot in names.items() if slot.list_name}
        known = [symbol.name for symbol in (*self.inputs, *self.derived)]
        if typed.removesuffix("_") in known:
            return Slot(typed.removesuffix("_"))
        if fold(typed, case=True) in fields:
            return fields[fold(typed, case=True)]
        if not self.method and typed in self.namespace.symbols:
            return Slot(self.function.accept([typed])[0][0].name)
        raise InputError(unknown_input(self.id, typed, suggest(typed, names), self.takes))

    @property
    def takes(self) -> list[str]:
        symbols = (part for symbol in self.inputs for part in symbol.fields.values() or [symbol])
        return [str(Slot(symbol.name, 1)) for symbol in symbols]

    def constants(self, typed: Mapping[str, Any]) -> dict[Slot, Given]:
        """Values that hold for every row. A whole list may be given as it is to `eval`."""
        found: list[tuple[Slot, Given]] = []
        for name, value in typed.items():
            slot = self.slot(name)
            if (listed := self.namespace.symbols[slot.name]).fields:
                items = engine.read_items(listed, value)
                found += [] if items else [(slot, Given("none"))]
                for n, item in enumerate(items, 1):
                    found += [(Slot(listed.fields[k].name, n), one) for k, one in item.items()]
            else:
                found.append((slot, engine.read_value(self.symbol(slot), value)))
        for slot, given in found:
            if not isinstance(given.value, float | str):
                raise InputError(f"{slot} must be a single value")
        return distinct(found)

    def cautions(self, slots: Iterable[Slot]) -> list[str]:
        """Notes for the whole run. An input that another hides is refused."""
        if self.method:
            drop = f"The loss by {self.id} includes the drop itself; do not add the drop again."
            return [drop] if self.method.definition.includes_drop else []
        return self.function.accept(names_of(slots))[1]

    @cached_property
    def needed(self) -> set[str]:
        """The symbols that can bear on the result."""
        asked = self.method.asked if self.method else []
        return set(self.namespace.closure([self.function.name, *asked], limits=True))

    def describe(self, name: str) -> str:
        """An input with its meaning and unit, for a message."""
        symbol = self.symbol(Slot(name, 1))
        parts = [str(Slot(field.name, 1)) for field in symbol.fields.values()]
        about = ": ".join(filter(None, (symbol.about, ", ".join(parts or symbol.choices))))
        unit = None if parts else symbol.unit
        return with_unit(symbol.name, unit) + (f" ({about})" if about else "")

    def outputs(self, slots: Iterable[Slot], to: str | None) -> list[Output]:
        """A result that differs by item gets a column for each, if there are several."""
        slots, found, each = list(slots), [], []
        for name in WEIGHTED if self.method else [self.function.name]:
            kind, level = self.namespace.kind(name), self.namespace.symbols[name].level
            unit = kind.unit if kind.dimension else None
            if to and not (self.method and name == "K"):
                unit = parse_unit(to)
                if unit.dimension != kind.dimension:
                    raise InputError(f"{name} is {kind}, and cannot be given in {to}")
            over = next(s.name for s in self.inputs if s.fields) if self.method else kind.over
            if kind.is_list or (over and over not in (s.name for s in self.inputs)):
                raise InputError(f"{self.id} is a list of data; see: manholekb table {self.id}")
            items = items_of(slots, over) if over else []
            if self.method or len(items) < 2:
                symbol = WEIGHTED[name] if self.method else name
                found.append(Output(name, symbol, unit, None, level))
            for n in items if len(items) > 1 else ():
                each.append(Output(f"{item_name(over, n)}_{name}", name, unit, n, level))
        return found + each

    def levels(self, slots: Iterable[Slot], unit: Unit) -> list[Output]:
        """A method's levels, for a table that has the outlet's invert or lets it run free."""
        slots, symbols = list(slots), self.namespace.symbols
        if not (self.method and {Slot("outlet_invert"), Slot("outlet_slope")} & set(slots)):
            return []
        items, own = items_of(slots, engine.PIPES), self.method.name
        wanted = [
            (n, s, None) for n, s in CHAMBER_LEVELS.items() if n == "EGL" or Slot("rim") in slots
        ]
        pipes = ((n, item_name(engine.PIPES, n if items[1:] else None)) for n in items)
        each = [(f"{pipe}_{name}", s, n) for n, pipe in pipes for name, s in PIPE_LEVELS.items()]
        return [
            Output(name, own(s), unit if (level := symbols[own(s)].level) else None, item, level)
            for name, s, item in (*wanted, *each)
        ]


def distinct(pairs: Iterable[tuple[Slot, Any]]) -> dict[Slot, Any]:
    """The pairs as a mapping, if no slot comes twice."""
    found: dict[Slot, Any] = {}
    for slot, value in pairs:
        if slot in found:
            raise InputError(f"{slot} is given twice; keep one")
        found[slot] = value
    return found
