"""Loss coefficients for the manholes of a SWMM model.

Start with `assign` in assignment.py, and `work_pass` in passes.py, which lists the stages.
"""

from manholekb.swmm.assignment import Assignment, assign

__all__ = ["Assignment", "assign"]
