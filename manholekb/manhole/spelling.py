"""The names that an input may go by, on the command line or at the head of a column."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from manholekb.engine import Namespace, Resolved
from manholekb.manhole.slots import Slot, item_name
from manholekb.spec.model import Symbol
from manholekb.tabular.columns import fold


class Spelling(NamedTuple):
    """One name for a slot. Its `warning`, if any, says how that name could be misread."""

    name: str
    slot: Slot
    warning: str


class Speller:
    """Lists the names for the `inputs` of a namespace.

    With `headings`, they include the other headings that the specs allow. No field of a list is
    ever called by a name that is `reserved`, or that another symbol has.
    """

    def __init__(
        self, namespace: Namespace, inputs: list[Resolved], headings: bool, reserved: Iterable[str]
    ) -> None:
        self.namespace = namespace
        self.headings = headings
        self.lists = [symbol for symbol in inputs if symbol.fields]
        #: The spellings of the inputs that are not lists.
        self.singles = [
            Spelling(name, Slot(symbol.name), warning)
            for symbol in inputs
            if not symbol.fields
            for name, warning in self._names(symbol, symbol.name).items()
        ]
        self.taken = {"", *reserved, *(fold(single.name) for single in self.singles)}

    def spellings(self, typed: Iterable[str]) -> Iterator[Spelling]:
        """Every name, for items with no number or with a number that appears in `typed`."""
        yield from self.singles
        # A longer number is more likely a year or a size than the number of an item.
        numbers = {n for text in typed for n in re.findall("[0-9]+", text) if len(n) <= 2}
        for listed in self.lists:
            for number in ("", *sorted(numbers)):
                yield from self._spellings_of_item(listed, number)

    def _names(self, symbol: Symbol, own_name: str) -> dict[str, str]:
        """A symbol's own name and its other headings, each with its warning or empty text."""
        if not self.headings:
            return {own_name: ""}
        # A heading is often followed by the symbol itself, as in `Flow, Q`.
        both = {f"{heading} {own_name}": warning for heading, warning in symbol.headings.items()}
        return {own_name: "", **both, **symbol.headings}

    def _spellings_of_item(self, listed: Resolved, number: str) -> Iterator[Spelling]:
        """The names for each field of one item, such as `inflow2_flow` and `inflow_flow_2`."""
        item_words = [item_name(listed.name, "")]
        if self.headings:
            item_words += listed.headings
        suffix = f"_{number}" if number else ""
        for field_name, field in listed.fields.items():
            slot = Slot(field.name, int(number) if number else None)
            for word, warning in self._names(field, field_name).items():
                names = [f"{item}{number}_{word}" for item in (listed.name, *item_words)]
                names += [f"{item}_{word}{suffix}" for item in item_words]
                if self.headings:
                    names += [f"{word}_{item}{number}" for item in item_words]
                if self._stands_alone(word, field_name, field, number):
                    names.append(f"{word}{suffix}")
                for name in names:
                    if fold(name) not in self.taken and name not in self.namespace.symbols:
                        yield Spelling(name, slot, warning)

    def _stands_alone(self, word: str, field_name: str, field: Symbol, number: str) -> bool:
        """Whether a word for a field is clear without the name of its list, as `flow_2` is."""
        # With two digits, as in `flow_10`, the number may well be a storm's and not an item's.
        if len(self.lists) > 1 or len(number) > 1:
            return False
        ends_another_name = any(
            single.name.replace("_", " ").endswith(f" {word}") for single in self.singles
        )
        if not ends_another_name:
            return True
        # Only the field's own name can then stand alone, and not if it could be the outlet's.
        could_be_the_outlet = field.level or (not number and fold(f"outlet_{word}") in self.taken)
        return word == field_name and not could_be_the_outlet
