"""Warnings of what a table holds, but a reader of its columns would miss."""

from collections.abc import Collection, Iterable, Sequence

from manholekb.errors import first_few
from manholekb.tabular.cells import is_blank
from manholekb.tabular.columns import Column, Known, is_number, make_column
from manholekb.tabular.table import Rows, Table

#: So many lines are named in one warning.
_NAMED = 8


def quoted_line(line: int, cells: Iterable[str]) -> str:
    """A row for a message, as in `7 ('Total, 180')`."""
    text = ", ".join(" ".join(cell.split()) for cell in cells if cell.strip())
    return f"{line} ('{text[:40]}{'...' if text[40:] else ''}')"


def lines_named(lines: Sequence[object]) -> str:
    """`line 7`, or `lines 7, 9`."""
    return f"line{'s' if len(lines) > 1 else ''} {first_few(list(map(str, lines)), _NAMED)}"


def values_above(table: Table, names: Collection[str], read: Iterable[Column]) -> list[str]:
    """A warning, if the rows above the header seem to hold inputs and not just a title.

    They may be another table, a design value such as `ks, 0.6 mm`, or rows that were sorted past
    the header. `names` are the headings of quantities, and `read` the columns that hold them.
    """
    if not table.above:
        return []
    known, indices = Known(names), [column.index for column in read]
    previous_rows = [[], *table.above[:-1]]
    lines = [
        quoted_line(line, cells)
        for line, cells, previous in zip(table.lines_above, table.above, previous_rows, strict=True)
        if _has_named_value(cells, previous, known) or _is_like_data(cells, indices)
    ]
    if not lines:
        return []
    cure = "put any value that is meant to count in the table"
    return [f"{table.name}: nothing above the header is read, such as {lines_named(lines)}; {cure}"]


def _has_named_value(cells: Sequence[str], previous: Sequence[str], known: Known) -> bool:
    """Whether a number in a row has a known name to its left, or just above it."""
    label = ""
    for index, cell in enumerate(cells):
        if is_number(cell):
            above = previous[index] if index < len(previous) else ""
            names = (
                make_column(0, text.rstrip(":= "), known=known).name for text in (label, above)
            )
            if any(name in known for name in names):
                return True
        label = cell if cell.strip() else label
    return False


def _is_like_data(cells: Sequence[str], indices: Collection[int]) -> bool:
    """Whether a row has numbers in most of these columns, and does not just count the columns."""
    texts = [cell.strip("()[] ") for cell in cells if cell.strip()]
    if texts == [str(n + 1) for n in range(len(texts))]:
        return False
    numbers = sum(is_number(cells[index]) for index in indices if index < len(cells))
    return numbers > max(1, len(indices) / 2)


def unread_columns(rows: Rows, read: Collection[Column]) -> list[Column]:
    """The columns that hold something and are not read, with a heading or without one."""
    indices = {column.index for column in read}
    others = (column for column in rows.table.columns if column.index not in indices)
    return [column for column in others if not all(map(is_blank, rows.text(column)))]


def hidden_but_read(rows: Rows, read: Iterable[Column]) -> list[str]:
    """A warning, if a workbook hides any of these rows or columns from whoever looks at it."""
    if not (sheet := rows.table.source.origin):
        return []
    last_line = max(rows.lines, default=0)
    hidden_lines = {row + 1 for run in sheet.looks.hidden_rows for row in run[:last_line]}
    lines = [line for line in rows.lines if line in hidden_lines]
    hidden = [lines_named(lines)] if lines else []
    for column in read:
        if any(column.index in run for run in sheet.looks.hidden_columns):
            hidden.append(f"column '{column.header}'")
    if not hidden:
        return []
    cure = "delete whatever is not meant to count"
    return [f"{rows.table.name}: what is hidden is read too: {' and '.join(hidden)}; {cure}"]
