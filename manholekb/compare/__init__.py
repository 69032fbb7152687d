"""One manhole by every method, side by side."""

from manholekb.compare.comparison import Comparison, Spread, compare
from manholekb.manhole import Answer

__all__ = ["Answer", "Comparison", "Spread", "compare"]
