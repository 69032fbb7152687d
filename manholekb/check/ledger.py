"""Checking that each entry of a coverage ledger points at something."""

from collections.abc import Iterator

from manholekb.engine import Namespace
from manholekb.errors import SpecError, UnknownIdError
from manholekb.spec.model import LedgerEntry
from manholekb.spec.yamlfile import place_of


def ledger_faults(namespace: Namespace) -> Iterator[SpecError]:
    seen: dict[str, LedgerEntry] = {}
    for entry in namespace.spec.ledger:
        if seen.setdefault(entry.item, entry) is not entry:
            yield SpecError(f"'{entry.item}' is in the ledger twice; keep one", entry.place)
        if not (entry.ids or entry.text):
            yield SpecError(f"'{entry.item}' points at nothing; fill it in", entry.place)
        for id in entry.ids:
            try:
                full = f"{namespace.name}.{id}" if id in namespace.own or "." not in id else id
                owner, name = namespace.library.locate(full)
            except UnknownIdError as error:
                yield SpecError(error.message, place_of(id))
                continue
            symbol = owner.symbols[name]
            if entry.status == "derivation" and not (symbol.derivations or symbol.broken):
                message = f"{symbol.id} has no derivation for '{entry.item}' to be a step in"
                yield SpecError(message, place_of(id))
