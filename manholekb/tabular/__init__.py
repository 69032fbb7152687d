"""Reading and writing the tables that people keep in text files and workbooks."""

from manholekb.tabular.columns import Column
from manholekb.tabular.table import Rows, Table, open_table
from manholekb.tabular.writer import SUFFIXES, Style, write_table

__all__ = ["SUFFIXES", "Column", "Rows", "Style", "Table", "open_table", "write_table"]
