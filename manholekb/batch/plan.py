"""Deciding which column of a table gives which input."""

from collections.abc import Collection, Mapping

from manholekb.errors import InputError
from manholekb.manhole import Slot, Subject, distinct, names_of
from manholekb.tabular import Column, Table
from manholekb.tabular.columns import both_give, fold, match
from manholekb.tabular.spare import Spare


def plan_columns(
    subject: Subject, table: Table, constants: Collection[Slot], mapped: Mapping[str, str]
) -> tuple[dict[Slot, Column], list[str]]:
    """The column for each input that has one, and notes on columns that are passed over."""
    chosen = distinct((_first(subject.slot(n)), table.column(text)) for n, text in mapped.items())
    for slot in chosen:
        if subject.namespace.symbols[slot.name].fields:
            raise InputError(f"{slot} is a list; name its fields: {', '.join(subject.takes)}")
    taken = {column.index for column in chosen.values()}
    free = [column for column in table.columns if column.index not in taken]
    names = subject.spellings(column.name for column in free)
    # A column spelt exactly as some other symbol is that symbol, whatever its case suggests.
    others = set(subject.namespace.symbols) - set(names)
    plain = [c for c in free if c.name not in others and c.header not in others]
    with table.blame():
        matched = match(plain, names)
        pairs = ((_first(names[name]), column) for name, column in matched.items())
        found = distinct(pair for pair in pairs if pair[0] not in chosen)
    for slot, column in (found | chosen).items():
        if slot in constants or Slot(slot.name) in constants:
            twice = f"as a value and in column '{column.header}'"
            raise InputError(f"{slot} is given {twice}; keep one")
    asked = [*constants, *chosen]
    for symbol in subject.derived:
        own = [c for c in free if c.name == symbol.name and c.header not in others - {c.name}]
        if own and Slot(symbol.name) not in asked:
            found[Slot(symbol.name)] = table.column(own[0].header)
    # Unless an input that the result needs is also headed so, as stated_K is by K.
    wanted = {n for s in subject.inputs if s.name in subject.needed for n in s.headings}
    rest = [
        c
        for c in free
        if (c in plain or c.name in wanted) and c not in (*matched.values(), *found.values())
    ]
    found |= _by_headings(subject, table, rest, found, asked)
    notes = [] if subject.method else _drop_surplus(subject, found, asked)
    return dict(sorted((found | chosen).items(), key=lambda pair: pair[1].index)), notes


def _by_headings(
    subject: Subject, table: Table, rest: list[Column], named: dict[Slot, Column], asked: list[Slot]
) -> dict[Slot, Column]:
    """Columns under the other headings that the specs allow, for inputs that have none yet."""
    headings = {fold(k): v for k, v in subject.headings(column.name for column in rest).items()}
    found: dict[Slot, Column] = {}
    warnings = {}
    for column in (one for one in rest if fold(one.name) in headings):
        slot, warning = headings[fold(column.name)]
        slot, symbol = _first(slot), subject.symbol(slot)
        if slot in asked or Slot(slot.name) in asked or not Spare(table, column).suits(symbol):
            continue
        choose = f'choose with --column "{slot}=HEADER"'
        rival = found.get(slot) or named.get(slot)
        # A lone letter in the wrong case, as `d` for D, is as likely to be another symbol.
        if rival and (slot in found or (len(rival.name) == 1 and rival.name != slot.name)):
            raise InputError(f"{table.name}: {both_give(rival, column, slot)}, or {choose}")
        if rival:
            said = f"{slot} is read from '{rival.header}', and not from '{column.header}'"
            table.warnings.append(f"{said}. If that is wrong, {choose}.")
        else:
            found[slot] = column
            warnings[slot] = warning and f"Column '{column.header}' is read as {slot}. {warning}"
    # A level says nothing on its own, so one alone is left unread.
    levels = [slot for slot in (*found, *named, *asked) if subject.symbol(slot).level]
    if len(levels) == 1 and subject.method:
        found.pop(levels[0], None)
    table.warnings += filter(None, map(warnings.get, found))
    return found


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
