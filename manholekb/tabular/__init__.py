"""Reading and writing the tables that people keep in text files and workbooks."""

from manholekb.tabular.cells import Values, is_blank
from manholekb.tabular.columns import Column
from manholekb.tabular.matching import OTHER_HEADING, OWN_NAME, Meaning, match_headings, meanings_of
from manholekb.tabular.sources import rows_of_sheet, sheets_of
from manholekb.tabular.table import Rows, Table, open_table
from manholekb.tabular.writer import SUFFIXES, Style, write_columns, write_table, write_workbook

__all__ = [  # noqa: RUF022
    "SUFFIXES", "Column", "Rows", "Style", "Table", "Values", "is_blank", "open_table",
    "write_table", "write_workbook", "write_columns", "sheets_of",
    "OTHER_HEADING", "OWN_NAME", "Meaning", "match_headings", "meanings_of", "rows_of_sheet",
]  # fmt: skip
