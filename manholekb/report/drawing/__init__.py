"""Drawings to scale: a manhole, and a network in plan and profile. None works out a level."""

from manholekb.report.drawing.figure import draw
from manholekb.report.drawing.sketch import Pipe, Sketch

__all__ = ["Pipe", "Sketch", "draw"]
