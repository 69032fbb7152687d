"""Deciding which column of a table gives which input."""

from collections.abc import Collection, Mapping, Sequence

from manholekb.errors import InputError
from manholekb.manhole import Slot, Subject, distinct, names_of
from manholekb.tabular import OTHER_HEADING, OWN_NAME, Column, Meaning, Table, match_headings
from manholekb.tabular.spare import Spare

_CHOOSE = 'choose with --column "{}=HEADER"'


def plan_columns(
    subject: Subject, table: Table, constants: Collection[Slot], mapped: Mapping[str, str]
) -> tuple[dict[Slot, Column], list[str]]:
    """The column for each input that has one, and notes on columns that are passed over.

    `constants` are the inputs that were given one value, and `mapped` the headers that were
    chosen for inputs by name.
    """
    chosen = distinct((_first(subject.slot(n)), table.column(text)) for n, text in mapped.items())
    for slot in chosen:
        if subject.namespace.symbols[slot.name].fields:
            raise InputError(f"{slot} is a list; name its fields: {', '.join(subject.takes)}")
    taken = {column.index for column in chosen.values()}
    free = [column for column in table.columns if column.index not in taken]
    asked = [*constants, *chosen]

    derived = _derived_columns(subject, table, free, asked)
    matched = _input_columns(subject, table, free, derived, constants, chosen)
    for slot, column in (matched | chosen).items():
        if slot in constants or Slot(slot.name) in constants:
            twice = f"as a value and in column '{column.header}'"
            raise InputError(f"{slot} is given {twice}; keep one")
    matched |= derived
    notes = [] if subject.method else _drop_surplus(subject, matched, asked)
    return dict(sorted((matched | chosen).items(), key=lambda pair: pair[1].index)), notes


def _derived_columns(
    subject: Subject, table: Table, free: Sequence[Column], asked: Collection[Slot]
) -> dict[Slot, Column]:
    """The columns that hold intermediate values, which must be under their exact names."""
    derived = {}
    for symbol in subject.derived:
        if Slot(symbol.name) in asked:
            continue
        for column in free:
            # A header such as `V_o m` may be a symbol in its own right.
            is_another = column.header != column.name and column.header in subject.namespace.symbols
            if column.name == symbol.name and not is_another:
                derived[Slot(symbol.name)] = table.column(column.header)
                break
    return derived


def _input_columns(
    subject: Subject,
    table: Table,
    free: Sequence[Column],
    derived: Mapping[Slot, Column],
    constants: Collection[Slot],
    chosen: Collection[Slot],
) -> dict[Slot, Column]:
    """The columns that are headed with an input's name, or with another that its spec allows."""
    typed, asked = [column.name for column in free], [*constants, *chosen]
    own_names = subject.spellings(typed)
    meanings = {
        name: Meaning(_first(slot), OTHER_HEADING, warning)
        for name, (slot, warning) in subject.headings(typed).items()
    }
    meanings |= {name: Meaning(_first(slot)) for name, slot in own_names.items()}

    # A column spelt exactly as some other symbol is that symbol, whatever its case suggests,
    # unless an input that the result needs is also headed so, as stated_K is by K.
    needed = (symbol for symbol in subject.inputs if symbol.name in subject.needed)
    needed_headings = {heading for symbol in needed for heading in symbol.headings}
    other_symbols = set(subject.namespace.symbols) - set(own_names)
    among = [
        column
        for column in free
        if other_symbols.isdisjoint((column.name, column.header)) or column.name in needed_headings
        if column not in derived.values()
    ]

    def accepts(column: Column, meaning: Meaning[Slot]) -> bool:
        slot = meaning.key
        if meaning.rank == OWN_NAME:
            return slot not in chosen and column.name not in other_symbols
        is_asked = slot in asked or Slot(slot.name) in asked
        return not is_asked and Spare(table, column).suits(subject.symbol(slot))

    matching = match_headings(table, meanings, among, accepts, f", or {_CHOOSE}")
    columns = matching.columns
    for slot, unread in matching.runners_up:
        choice = f"{slot} is read from '{columns[slot].header}', and not from '{unread.header}'"
        table.warnings.append(f"{choice}. If that is wrong, {_CHOOSE.format(slot)}.")

    # A level says nothing on its own, so one alone is left unread, unless it has its own name.
    levels = [slot for slot in (*columns, *derived, *asked) if subject.symbol(slot).level]
    if subject.method and len(levels) == 1 and levels[0] in matching.by_other_heading:
        del columns[levels[0]]
    table.warnings += (text for slot, text in matching.warnings.items() if slot in columns)
    return columns


def _drop_surplus(subject: Subject, found: dict[Slot, Column], asked: list[Slot]) -> list[str]:
    """Where a table holds both a symbol and all that it is computed from, it is computed."""
    namespace, notes = subject.namespace, []
    while True:
        given = names_of([*asked, *found])
        idle, hidden = namespace.unused(subject.function.name, given)
        for cover in (name for name in hidden.values() if Slot(name) in found):
            lacking = namespace.inputs(cover, set(given) - {cover})
            if all(s.default is not None or s.value is not None for s in lacking):
                header = found.pop(Slot(cover)).header
                notes.append(f"Column '{header}' is not read, as {cover} is computed from others.")
                break
        else:
            for slot in [s for s in found if (s.list_name or s.name) in (*idle, *hidden)]:
                del found[slot]
            return notes


def _first(slot: Slot) -> Slot:
    """A column with no item number belongs to the first item."""
    return slot._replace(item=1) if slot.list_name and slot.item is None else slot
