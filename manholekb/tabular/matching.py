"""Deciding which column of a table gives which input, by its heading.

Every command that reads a table of inputs uses this, so a heading means the same to them all.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from manholekb.errors import InputError
from manholekb.spec.model import Symbol
from manholekb.tabular.columns import Column, both_give, fold, match
from manholekb.tabular.table import Table

Key = TypeVar("Key", bound=Hashable)
#: The ranks of an input's own name, and of the other headings that its spec allows.
OWN_NAME, OTHER_HEADING = 0, 1


@dataclass(frozen=True)
class Meaning(Generic[Key]):
    """What a heading stands for: the input `key`.

    Where two columns fit one key, the heading with the lower `rank` is read. `warning` is for a
    heading that people use in more than one sense. A key `may_repeat` if a table may well have
    several columns for it, as it may for ids.
    """

    key: Key
    rank: int = OWN_NAME
    warning: str = ""
    may_repeat: bool = False


@dataclass
class Matching(Generic[Key]):
    """The column that is read for each key.

    `by_other_heading` are the keys whose columns do not have their own names, and `warnings` are
    for those whose headings have more than one sense. `runners_up` are the columns that also fit
    a key, and are not read.
    """

    columns: dict[Key, Column] = field(default_factory=dict)
    by_other_heading: set[Key] = field(default_factory=set)
    warnings: dict[Key, str] = field(default_factory=dict)
    runners_up: list[tuple[Key, Column]] = field(default_factory=list)


def meanings_of(key: Key, symbol: Symbol) -> dict[str, Meaning[Key]]:
    """The headings of a quantity or a choice: its key, and those that its spec allows."""
    others = {name: Meaning(key, OTHER_HEADING, text) for name, text in symbol.headings.items()}
    return others | {str(key): Meaning(key)}


def match_headings(
    table: Table,
    meanings: Mapping[str, Meaning[Key]],
    among: Sequence[Column] | None = None,
    accepts: Callable[[Column, Meaning[Key]], bool] = lambda column, meaning: True,
    other_cure: str = "",
) -> Matching[Key]:
    """Find the column for each key that has one.

    Spaces, separators and letter case are ignored, except where case tells two own names apart.
    Two columns that fit a key equally well are refused, unless it may repeat, in which case the
    one on the left is read.

    Only the columns `among` these are tried, and a pairing can be turned down by `accepts`.
    `other_cure` ends the refusal of two columns, with `{}` standing for their key.
    """
    columns = table.columns if among is None else among
    matching: Matching[Key] = Matching()
    with table.blame():
        fitting = _fitting_columns(columns, meanings, accepts)
    for key, candidates in fitting.items():
        candidates.sort(key=lambda candidate: (candidate.rank, candidate.column.index))
        best, *others = candidates
        if others and _is_tie(best, others[0]):
            refusal = both_give(best.column, others[0].column, key) + other_cure.format(key)
            raise InputError(f"{table.name}: {refusal}")
        matching.columns[key] = best.column
        matching.runners_up += ((key, other.column) for other in others)
        if best.rank != OWN_NAME:
            matching.by_other_heading.add(key)
        if warning := best.meaning.warning:
            matching.warnings[key] = f"Column '{best.column.header}' is read as {key}. {warning}"
    return matching


@dataclass(frozen=True)
class _Candidate(Generic[Key]):
    """A column that fits a key, and how well: the lower its `rank`, the better."""

    column: Column
    meaning: Meaning[Key]
    rank: float


def _fitting_columns(
    columns: Sequence[Column],
    meanings: Mapping[str, Meaning[Key]],
    accepts: Callable[[Column, Meaning[Key]], bool],
) -> dict[Key, list[_Candidate[Key]]]:
    """For each key, all the columns whose headings fit it."""
    own_names = [name for name, meaning in meanings.items() if meaning.rank == OWN_NAME]
    by_own_name = {column: meanings[name] for name, column in match(columns, own_names).items()}
    by_folded_name = {fold(name): meaning for name, meaning in meanings.items()}
    spelt_exactly = [column for column in columns if column.name in meanings and not column.loose]
    exact_names = {fold(column.name) for column in spelt_exactly}

    fitting: dict[Key, list[_Candidate[Key]]] = {}
    for column in columns:
        meaning = by_own_name.get(column)
        rank: float = OWN_NAME
        if meaning is None or not accepts(column, meaning):
            meaning = meanings.get(column.name) or by_folded_name.get(fold(column.name))
            if meaning is None or not accepts(column, meaning):
                continue
            rank = max(meaning.rank, OTHER_HEADING)
            if column not in spelt_exactly and fold(column.name) in exact_names:
                rank += 0.5  # `k` gives way to `K`, and `Q l/s` to `Q [l/s]`.
        fitting.setdefault(meaning.key, []).append(_Candidate(column, meaning, rank))
    return fitting


def _is_tie(best: _Candidate[Key], second: _Candidate[Key]) -> bool:
    """Whether nothing says which of two columns is meant."""
    if best.meaning.may_repeat:
        return False
    # A lone letter in the wrong case, as `d` for D, is as likely to be another symbol.
    name, key = best.column.name, str(best.meaning.key)
    in_wrong_case = best.rank == OWN_NAME and len(name) == 1 and name != key
    return best.rank == second.rank or in_wrong_case
