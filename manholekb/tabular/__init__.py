"""Reading and writing the tables that people keep in text files and workbooks."""

from manholekb.tabular.cells import Values, is_blank
from manholekb.tabular.columns import Column
from manholekb.tabular.table import Rows, Table, open_table
from manholekb.tabular.writer import SUFFIXES, Style, write_table

__all__ = [
    "SUFFIXES", "Column", "Rows", "Style", "Table", "Values", "is_blank", "open_table",
    "write_table",
]  # fmt: skip
