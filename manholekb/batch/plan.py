"""Deciding which column of a table gives which input."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from manholekb.batch.subject import Slot, Subject, distinct, names_of
from manholekb.errors import InputError
from manholekb.tabular import Column, Table
from manholekb.tabular.columns import both_give, fold, match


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
            raise InputError(
                f"{slot} is given as a value and in column '{column.header}'; keep one"
            )

    for symbol in subject.derived:
        own = [c for c in free if c.name == symbol.name and c.header not in others - {c.name}]
        if own and Slot(symbol.name) not in (*chosen, *constants):
            found[Slot(symbol.name)] = table.column(own[0].header)
    spare = [column for column in plain if column not in matched.values()]
    found |= _by_headings(subject, table, spare, [*constants, *chosen, *found])
    notes = [] if subject.method else _drop_surplus(subject, found, [*constants, *chosen])
    columns = sorted((found | chosen).items(), key=lambda pair: pair[1].index)
    return dict(columns), notes


def _by_headings(
    subject: Subject, table: Table, spare: Sequence[Column], given: Collection[Slot]
) -> dict[Slot, Column]:
    """Columns under the other headings that the specs allow, for inputs that have none yet."""
    headings = {fold(k): v for k, v in subject.headings(column.name for column in spare).items()}
    found: dict[Slot, Column] = {}
    for column in (one for one in spare if fold(one.name) in headings):
        slot, warning = headings[fold(column.name)]
        if (slot := _first(slot)) in given or Slot(slot.name) in given:
            continue
        if slot in found:
            cure = f', or choose with --column "{slot}=HEADER"'
            raise InputError(f"{table.name}: {both_give(found[slot], column, slot)}{cure}")
        found[slot] = column
        if warning:
            table.warnings.append(f"Column '{column.header}' is read as {slot}. {warning}")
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
    return replace(slot, item=1) if slot.list_name and slot.item is None else slot
