"""The rows of a network as columns, from which the specs work out any further column."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from manholekb.engine import Array, Evaluator, Finding, Given, Namespace, Outcome, Run, any_item
from manholekb.network.graph import Members
from manholekb.network.read.schedule import known
from manholekb.spec.tree import Formula

Columns = Mapping[str, Array]
#: Rows evaluated at a time, which bounds the memory that their steps take.
_CHUNK = 10_000
#: A branch that any row takes is worked for all, and those of unusual sections are slow. From about
#: so many rows, it pays to evaluate the pipes of the usual section apart.
MANY_ROWS = 1_000


@dataclass(frozen=True)
class PipeList:
    """A list of pipes at each row, such as its inflows. Its `fields` are columns by pipe."""

    members: Members
    fields: Columns


@dataclass(frozen=True)
class ColumnTable:
    """The values that are `given` for each row, in SI, and the namespace that works out the rest.

    A blank is NaN, or "" in a column of choices. `table[name]` is the column of any symbol.
    """

    namespace: Namespace
    size: int
    given: Columns
    lists: Mapping[str, PipeList] = field(default_factory=dict)
    #: The columns that have been worked out, which later work need not repeat.
    worked: dict[str, Array] = field(default_factory=dict)

    def __getitem__(self, name: str) -> Array:
        if name not in self.worked:
            self.work_out([name])
        return self.worked[name]

    def extended(self, given: Columns, **lists: PipeList) -> "ColumnTable":
        """A table with further values, on which nothing that has been worked out may depend."""
        all_given, all_lists = {**self.given, **given}, {**self.lists, **lists}
        return ColumnTable(self.namespace, self.size, all_given, all_lists, dict(self.worked))

    def afresh(self) -> "ColumnTable":
        """The same table with nothing worked out, so that an outcome holds every step."""
        return ColumnTable(self.namespace, self.size, self.given, self.lists)

    def of_rows(self, rows: Array) -> "ColumnTable":
        """A table of some of the rows, which may be repeated. It has no lists."""
        given = {name: column[rows] for name, column in self.given.items()}
        worked = {name: column[rows] for name, column in self.worked.items()}
        return ColumnTable(self.namespace, len(rows), given, worked=worked)

    def work_out(
        self, names: Iterable[str], review: Callable[[Array, Outcome], object] | None = None
    ) -> None:
        """Work out several columns at once, which is quicker than one by one.

        Limits and notes are passed over, unless there is a `review` for each outcome and its rows.
        """
        wanted = [name for name in dict.fromkeys(names) if review or name not in self.worked]
        columns = {name: self._blank_column(name) for name in wanted}
        for rows, scope in self.scopes(wanted) if wanted else ():
            if review:
                review(rows, Outcome(scope, *wanted))
            with np.errstate(all="ignore"):
                for name, column in columns.items():
                    column[rows] = scope.step(name).value[0]
        self.worked.update(columns)

    def has_no_value(self, name: str) -> Array:
        """The rows at which a symbol is refused, though none of its inputs is missing."""
        void = np.zeros(self.size, bool)
        for rows, outcome in self.outcomes(name):
            void[rows] = (outcome.roots[0].void & ~outcome.roots[0].unknown)[0]
        return void

    def outcomes(
        self, *wanted: str | Formula, rows: Array | None = None
    ) -> Iterator[tuple[Array, Outcome]]:
        """The outcome of these symbols or formulas, for some rows at a time."""
        names = [n for one in wanted for n in ((one,) if isinstance(one, str) else one.names)]
        for chunk, scope in self.scopes(names, rows):
            yield chunk, Outcome(scope, *wanted)

    def scopes(
        self, names: Sequence[str], rows: Array | None = None
    ) -> Iterator[tuple[Array, Evaluator]]:
        """Some rows at a time, each with a scope that holds the values that these symbols need."""
        reached = set(self.namespace.closure(names, limits=True))
        columns = {name: column for name, column in self.given.items() if name in reached}
        for name in reached.intersection(self.worked).difference(names):
            # A blank would be taken for a missing input, so such a column is worked again.
            if name not in columns and known(self.worked[name]).all():
                columns[name] = self.worked[name]
        lists = {name: pipes for name, pipes in self.lists.items() if name in reached}
        # Rows are worked together if their lists are as long, and they replace the same formulas.
        keys = [pipes.members.counts for pipes in lists.values()]
        keys += [known(columns[name]) for name in columns if self._has_own_value(name)]
        rows = np.arange(self.size) if rows is None else rows
        if len(rows) > MANY_ROWS and "section" in columns:
            keys.append(is_usual(columns["section"]))
        for group in in_groups(rows, keys):
            for chunk in in_chunks(group):
                values = values_of({name: column[chunk] for name, column in columns.items()})
                for name, pipes in lists.items():
                    members = pipes.members.of(chunk)
                    fields = {key: column[members] for key, column in pipes.fields.items()}
                    values |= list_values(name, len(members), fields)
                yield chunk, Evaluator(self.namespace, values, Run(extrapolate=True))

    def _has_own_value(self, name: str) -> bool:
        symbol = self.namespace.written[name]
        return name in self.given and bool(symbol.definition or symbol.value is not None)

    def _blank_column(self, name: str) -> Array:
        if self.namespace.symbols[name].kind.choices:
            return np.full(self.size, "", object)
        return np.full(self.size, np.nan)


def work_out_together(tables: Sequence[ColumnTable], names: Sequence[str]) -> None:
    """Work out columns for several tables of one size and shape, at the fixed cost of one."""
    first = tables[0]
    given = {name: np.concatenate([table.given[name] for table in tables]) for name in first.given}
    whole = ColumnTable(first.namespace, first.size * len(tables), given)
    whole.work_out(names)
    for name in names:
        for table, part in zip(tables, np.split(whole[name], len(tables)), strict=True):
            table.worked[name] = part


def values_of(columns: Columns) -> dict[str, Given]:
    """Columns as the engine takes them. One that is wholly blank is left out."""
    values = {}
    for name, column in columns.items():
        if not known(column).any():
            continue
        column = np.atleast_2d(column)
        if column.dtype == object:
            is_uniform = (column == column[:, :1]).all()
            column = (column[:, :1] if is_uniform else column).astype(str)
        values[name] = Given(column)
    return values


def list_values(name: str, length: int, fields: Columns) -> dict[str, Given]:
    """A list as the engine takes it, from fields that have a value for each item and row."""
    values = values_of({f"{name}.{key}": column for key, column in fields.items()})
    return values | {name: Given(np.zeros((length, 1)))}


def in_groups(rows: Array, keys: Sequence[Array]) -> list[Array]:
    """These rows, in groups that are alike in every one of the columns `keys`."""
    groups = [rows] if len(rows) else []
    for key in keys:
        groups = [part for group in groups for part in _split(group, key[group])]
    return groups


def is_usual(choices: Array) -> Array:
    """Where a column has its commonest choice."""
    return np.asarray(choices == Counter(choices.tolist()).most_common(1)[0][0])


def _split(rows: Array, values: Array) -> list[Array]:
    return [rows[values == value] for value in sorted(set(values.tolist()))]


def in_chunks(rows: Array) -> Iterator[Array]:
    return (rows[start : start + _CHUNK] for start in range(0, len(rows), _CHUNK))


def touched(finding: Finding, rows: Array) -> Array:
    """For each of the rows that were evaluated, whether the finding concerns it."""
    return np.broadcast_to(any_item(finding.mask)[0], len(rows))
