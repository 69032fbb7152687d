"""A symbol or a manhole method, evaluated for every row of a table."""

from manholekb.batch.run import Batch
from manholekb.manhole import Summary

__all__ = ["Batch", "Summary"]
