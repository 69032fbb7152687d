"""What a table evaluates, a symbol or a method, with the names of its inputs and its results."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

from manholekb import engine
from manholekb.engine import Function, Given, Library, ManholeMethod, Resolved
from manholekb.errors import InputError, suggest, unknown_input
from manholekb.manhole.method import CHAMBER_LEVELS, PIPE_LEVELS, WEIGHTED
from manholekb.manhole.slots import Output, Slot, distinct, item_name, items_of, names_of
from manholekb.manhole.spelling import Speller, Spelling
from manholekb.tabular.columns import fold
from manholekb.units import Unit, parse_unit, with_unit


class Subject:
    """What is evaluated for each row of a table: one symbol, or a whole method.

    `method` is None for a symbol. `function` is that symbol, or the method's head loss. `inputs`
    are the symbols that it may be told, and `derived` are those that have a value without being
    told, but may be given in place of what they come from.
    """

    def __init__(self, evaluated: Function | ManholeMethod) -> None:
        self.id = evaluated.id
        self.method: ManholeMethod | None = None
        if isinstance(evaluated, ManholeMethod):
            evaluated.verify()
            self.method = evaluated
            self.function = Function(evaluated.namespace, WEIGHTED["head_loss"])
        else:
            self.function = evaluated
        self.namespace = self.function.namespace

        # A method takes the whole description of a manhole, whether or not it uses all of it.
        symbols = [symbol for symbol in self.namespace.symbols.values() if not symbol.list_name]
        if not self.method:
            reached = self.namespace.closure([self.function.name], limits=True)
            symbols = [symbol for symbol in symbols if symbol.name in reached]
        self.inputs = [
            symbol for symbol in symbols if symbol.definition is None and symbol.value is None
        ]

        others = [symbol for symbol in symbols if symbol not in self.inputs and not symbol.fields]
        if self.method:
            self.derived = [symbol for symbol in others if not symbol.definition]
        else:
            _itself, *used = self.namespace.closure([self.function.name])
            self.derived = [symbol for symbol in others if symbol.name in used]

    @classmethod
    def named(cls, library: Library, id: str) -> "Subject":
        """The method with this id, or else the symbol, which may lack its namespace."""
        is_symbol = "." in id or (
            id not in library.methods and any(full_id.endswith(f".{id}") for full_id in library)
        )
        return cls(library[id] if is_symbol else library.method(id))

    def symbol(self, slot: Slot) -> Resolved:
        """The slot's symbol, named as the slot is, with its unit or choices."""
        return replace(self.namespace.symbols[slot.name].as_input, name=str(slot))

    def spellings(self, typed: Iterable[str]) -> dict[str, Slot]:
        """The names that inputs may go by, for the item numbers that appear in `typed`."""
        return {name: slot for name, slot, _ in self._spellings(typed, headings=False)}

    def headings(self, typed: Iterable[str]) -> dict[str, tuple[Slot, str]]:
        """The `spellings` and the other headings that the specs allow, each with any warning."""
        spellings = self._spellings(typed, headings=True)
        return {name: (slot, warning) for name, slot, warning in spellings}

    def _spellings(self, typed: Iterable[str], headings: bool) -> Iterator[Spelling]:
        # A column called just `depth` is as likely to be that of the chamber as of a pipe.
        reserved = ["depth"] if self.method else []
        return Speller(self.namespace, self.inputs, headings, reserved).spellings(typed)

    def slot(self, typed: str) -> Slot:
        """The slot for a name that was typed on purpose, in which letter case counts."""
        # In Python, a name such as `lambda` can be given only with an underscore after it.
        name = typed.removesuffix("_")
        if any(symbol.name == name for symbol in (*self.inputs, *self.derived)):
            return Slot(name)
        spellings = self.spellings([typed])
        fields = {
            fold(spelt, case=True): slot for spelt, slot in spellings.items() if slot.list_name
        }
        if fold(typed, case=True) in fields:
            return fields[fold(typed, case=True)]
        if not self.method and typed in self.namespace.symbols:
            # The function knows best whether it takes this symbol, and how to say that it does not.
            accepted, _notes = self.function.accept([typed])
            return Slot(accepted[0].name)
        raise InputError(unknown_input(self.id, typed, suggest(typed, spellings), self.takes))

    @property
    def takes(self) -> list[str]:
        """The flat names of its inputs, with those of the first item for a list."""
        symbols = (part for symbol in self.inputs for part in symbol.fields.values() or [symbol])
        return [str(Slot(symbol.name, 1)) for symbol in symbols]

    def constants(self, typed: Mapping[str, Any]) -> dict[Slot, Given]:
        """Read the values that hold for every row. A whole list is given as it is to `eval`."""
        pairs: list[tuple[Slot, Given]] = []
        for name, value in typed.items():
            slot = self.slot(name)
            symbol = self.namespace.symbols[slot.name]
            if not symbol.fields:
                pairs.append((slot, engine.read_value(self.symbol(slot), value)))
                continue
            items = engine.read_items(symbol, value)
            if not items:
                # An empty list has no field to show that it was given, so it has a slot itself.
                pairs.append((slot, Given("none")))
            for number, item in enumerate(items, 1):
                for key, given in item.items():
                    pairs.append((Slot(symbol.fields[key].name, number), given))
        for slot, given in pairs:
            if not isinstance(given.value, float | str):
                raise InputError(f"{slot} must be a single value")
        return distinct(pairs)

    def cautions(self, slots: Iterable[Slot]) -> list[str]:
        """The notes on a whole run with these inputs. An input that another hides is refused."""
        if not self.method:
            _accepted, notes = self.function.accept(names_of(slots))
            return notes
        if self.method.definition.includes_drop:
            return [f"The loss by {self.id} includes the drop itself; do not add the drop again."]
        return []

    @cached_property
    def needed(self) -> set[str]:
        """The names of the symbols that can bear on the result."""
        asked = self.method.asked if self.method else []
        return set(self.namespace.closure([self.function.name, *asked], limits=True))

    def describe(self, name: str) -> str:
        """An input with its meaning and unit, for a message."""
        symbol = self.symbol(Slot(name, 1))
        fields = [str(Slot(field.name, 1)) for field in symbol.fields.values()]
        heading = with_unit(symbol.name, None if fields else symbol.unit)
        about = ": ".join(filter(None, (symbol.about, ", ".join(fields or symbol.choices))))
        return f"{heading} ({about})" if about else heading

    def outputs(self, slots: Iterable[Slot], to: str | None) -> list[Output]:
        """The columns of results for a table with these inputs, in the unit `to` if one is given.

        A result that differs by item gets a column for each, if there are several. Those come
        last, after a method's results for the whole manhole.
        """
        slots = list(slots)
        for_whole_row, for_each_item = [], []
        for name in WEIGHTED if self.method else [self.function.name]:
            # A method's K has no unit, so `to` is for its head loss alone.
            is_coefficient = self.method and name == engine.COEFFICIENT
            unit = self._unit_of(name, None if is_coefficient else to)
            level = self.namespace.symbols[name].level
            list_name = self._list_of(name)
            items = items_of(slots, list_name) if list_name else []
            if self.method:
                for_whole_row.append(Output(name, WEIGHTED[name], unit, None, level))
            elif len(items) < 2:
                for_whole_row.append(Output(name, name, unit, None, level))
            if len(items) > 1:
                for_each_item += [
                    Output(f"{item_name(list_name, item)}_{name}", name, unit, item, level)
                    for item in items
                ]
        return for_whole_row + for_each_item

    def _unit_of(self, name: str, to: str | None) -> Unit | None:
        """The unit for a result: `to` if that is given, or else its own. A choice has none."""
        kind = self.namespace.kind(name)
        if not to:
            return kind.unit if kind.dimension else None
        unit = parse_unit(to)
        if unit.dimension != kind.dimension:
            raise InputError(f"{name} is {kind}, and cannot be given in {to}")
        return unit

    def _list_of(self, name: str) -> str:
        """The input list for whose items a result differs, or else empty text."""
        kind = self.namespace.kind(name)
        if self.method:
            list_name = next(symbol.name for symbol in self.inputs if symbol.fields)
        else:
            list_name = kind.over or ""
        is_an_input = any(symbol.name == list_name for symbol in self.inputs)
        if kind.is_list or (list_name and not is_an_input):
            raise InputError(f"{self.id} is a list of data; see: manholekb table {self.id}")
        return list_name

    def levels(self, slots: Iterable[Slot], unit: Unit) -> list[Output]:
        """The columns of a method's levels, if the table has the outlet's invert or its slope."""
        slots = list(slots)
        method = self.method
        if not method or (Slot("outlet_invert") not in slots and Slot("outlet_slope") not in slots):
            return []

        def output(heading: str, name: str, item: int | None = None) -> Output:
            symbol = method.name(name)
            is_level = self.namespace.symbols[symbol].level
            return Output(heading, symbol, unit if is_level else None, item, is_level)

        outputs = [output("EGL", CHAMBER_LEVELS["EGL"])]
        if Slot("rim") in slots:
            outputs.append(output("freeboard", CHAMBER_LEVELS["freeboard"]))
        items = items_of(slots, engine.PIPES)
        for item in items:
            pipe = item_name(engine.PIPES, item if len(items) > 1 else None)
            outputs += [output(f"{pipe}_{key}", name, item) for key, name in PIPE_LEVELS.items()]
        return outputs
