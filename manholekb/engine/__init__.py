"""The engine: it resolves specs, evaluates them and compiles them. Import it from here alone."""

from typing import Any

from manholekb.engine.compile.compiler import Compiler
from manholekb.engine.compile.kernel import Kernel, compile_kernel, kernel_arguments
from manholekb.engine.compile.plan import Plan
from manholekb.engine.evaluate.evaluator import Evaluator
from manholekb.engine.evaluate.formulas import part, value_of

from manholekb.engine.evaluate.limits import (  # isort: skip
    erratum_forms, erratum_label, erratum_line, misplaced_level,
)  # fmt: skip
from manholekb.engine.evaluate.outcome import NOTES, Outcome

from manholekb.engine.evaluate.steps import (  # isort: skip
    Check, Finding, Run, Scope, Step, Topic, any_item, at, stated,
)  # fmt: skip
from manholekb.engine.interface.bound import Binding, Bound, planned
from manholekb.engine.interface.calculation import Worked, listed_packs, open_calculation
from manholekb.engine.interface.function import Function, solve_for
from manholekb.engine.interface.library import Library
from manholekb.engine.interface.result import REMARKS, Result, Typeset
from manholekb.engine.interface.solution import Solution
from manholekb.engine.maths.arithmetic import ARRAYS, COMPARISONS, TOLERANCE
from manholekb.engine.resolve.citations import Citation, by_work, references_of

from manholekb.engine.resolve.inputs import (  # isort: skip
    Array, Given, arrange, check_unit, read_inputs, read_items, read_unnamed, read_value,
)  # fmt: skip
from manholekb.engine.resolve.methods import COEFFICIENT, DESCRIPTION, PIPES, ManholeMethod
from manholekb.engine.resolve.namespace import Knowledge, Link, Namespace
from manholekb.engine.resolve.packs import Text, builtin_folder, find_packs, spec_files
from manholekb.engine.resolve.resolved import Lookup, Resolved
from manholekb.engine.script.writer import Script
from manholekb.engine.solve.uncertainty import NOT_COVERED, Interval, Range, Uncertainty

__all__ = [  # noqa: RUF022
    "Binding", "Bound", "Function", "Library", "Result", "Solution", "Typeset", "Worked",
    "Text", "builtin_folder", "find_packs", "listed_packs", "open_calculation", "spec_files",
    "Knowledge", "Link", "Lookup", "Namespace", "Resolved", "Citation", "by_work", "references_of",
    "COEFFICIENT", "DESCRIPTION", "PIPES", "ManholeMethod", "Compiler", "Plan", "planned",
    "Array", "Given", "arrange", "check_unit", "read_inputs", "read_items", "read_unnamed",
    "read_value", "ARRAYS", "COMPARISONS", "TOLERANCE", "NOTES", "Check", "Evaluator", "Finding",
    "Outcome", "Run", "Scope", "Step", "any_item", "at", "part", "stated", "value_of",
    "erratum_forms", "erratum_label", "erratum_line", "misplaced_level",
    "NOT_COVERED", "Interval", "Range", "Uncertainty", "solve_for", "REMARKS",
    "Kernel", "compile_kernel", "kernel_arguments", "Script", "Topic",
]  # fmt: skip


def __getattr__(name: str) -> Any:
    """`to_sympy` and `rational` load sympy, which is slow, so they are imported when asked for."""
    if name not in ("to_sympy", "rational"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from manholekb.engine.maths import symbolic

    return getattr(symbolic, name)
