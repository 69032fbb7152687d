"""Reading and writing the tables that people keep in text files and workbooks."""

from manholekb.tabular.cells import Values, is_blank
from manholekb.tabular.columns import Column
from manholekb.tabular.shown import Level
from manholekb.tabular.sources import sheets_of
from manholekb.tabular.table import Rows, Table, open_table
from manholekb.tabular.writer import SUFFIXES, Style, write_table, write_workbook

__all__ = [  # noqa: RUF022
    "SUFFIXES", "Column", "Rows", "Style", "Table", "Values", "is_blank", "open_table",
    "write_table", "write_workbook", "sheets_of", "Level",
]  # fmt: skip
