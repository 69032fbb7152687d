"""A calculation: an engineer's own values, formulas and design checks."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

from manholekb.engine.evaluate.evaluator import Evaluator
from manholekb.engine.evaluate.outcome import Outcome
from manholekb.engine.evaluate.steps import Check, Run, Step
from manholekb.engine.interface.library import Library
from manholekb.engine.interface.result import Result, Typeset
from manholekb.engine.resolve.namespace import Namespace
from manholekb.engine.resolve.packs import find_packs
from manholekb.engine.resolve.resolved import CONSTANTS
from manholekb.engine.solve.uncertainty import NOT_COVERED, Interval, Uncertainty
from manholekb.errors import InputError, SpecError, gathered, raise_all, suggest
from manholekb.spec.model import Calculation, Limit, Spec
from manholekb.spec.nodes import placed
from manholekb.spec.reader import NETWORK_KEYS, read_calculation
from manholekb.spec.tree import CONDITION
from manholekb.spec.yamlfile import read_yaml
from manholekb.units import System, in_system

#: A key that marks another kind of file, with the command that reads it.
_OTHER_FILES = {"outlet": ("a manhole", "compare"), "namespace": ("a spec", "check")}
_OTHER_FILES |= dict.fromkeys(NETWORK_KEYS, ("a network", "network"))


class Worked(Typeset):
    """A calculation, evaluated. Index it by a symbol's name for that symbol's result.

    >>> worked = manholekb.calculate("docs/examples/surcharged-bend.yaml")
    >>> worked.passed, worked["K"].status
    (True, 'ok')
    """

    def __init__(self, library: Library, calculation: Calculation, run: Run | None = None) -> None:
        self.library, self.calculation = library, calculation
        self.namespace, checks = resolve_calculation(library, calculation)
        self.scope = Evaluator(self.namespace, {}, run or Run())
        self.names = [name for name, s in calculation.symbols.items() if not s.list_name]
        self.outcome = Outcome(self.scope, *self.names, *(check.when for check in checks))
        steps = self.outcome.roots[len(self.names) :]
        self.checks = [Check(*pair) for pair in zip(checks, steps, strict=True)]

    def __iter__(self) -> Iterator[str]:
        return iter(self.names)

    def __getitem__(self, name: str) -> Result:
        if name not in (known := self.calculation.symbols):
            raise InputError(f"the calculation has no symbol '{name}'{suggest(name, known)}")
        outcome = Outcome(self.scope, name)
        return Result(outcome, outcome.roots[0])

    @cached_property
    def passed(self) -> bool:
        """Whether every design check holds."""
        return not any(check.failed.any() for check in self.checks)

    @cached_property
    def uncertainty(self) -> Uncertainty:
        return Uncertainty(self.outcome)

    @cached_property
    def intervals(self) -> dict[tuple[str, int], Interval]:
        """By name and item, for each computed symbol that a tolerance or a spread can move."""
        steps = (step for step in self.outcome.roots if step.origin == "defined")
        items = ((step, item) for step in steps for item in range(len(step.value)))
        return {(s.name, n): one for s, n in items if (one := self.uncertainty.interval(s, n))}

    @cached_property
    def cautions(self) -> list[str]:
        """All that could overturn a result or a design check."""
        return self.outcome.cautions() + self.tolerance_cautions

    @cached_property
    def tolerance_cautions(self) -> list[str]:
        """The peaks, branches and limits that lie inside the tolerances and spreads."""
        choices = (step for step in self.outcome.roots if step.value.dtype.kind == "U")
        found = [caution for step in choices for caution in self.uncertainty.cautions(step)]
        found += (caution for one in self.intervals.values() for caution in one.cautions)
        return list(dict.fromkeys(found))

    @cached_property
    def in_doubt(self) -> list[Check]:
        """The design checks that pass, but fail somewhere within the tolerances and spreads."""
        passing = (check for check in self.checks if not check.failed.any())
        return [check for check in passing if self.uncertainty.may_fail(check.condition)]

    def as_json(self, units: System | None = None) -> dict[str, Any]:
        """Each value is in its symbol's unit, or in that unit's counterpart in a system."""
        outcome, symbols = self.outcome, self.calculation.symbols
        steps = (self.scope.step(name) for name, symbol in symbols.items() if not symbol.fields)
        notes = [*outcome.notes(), *self.tolerance_cautions]
        return {
            **self.calculation.heading,
            "symbols": {step.name: self._plain(step, units) for step in steps},
            "checks": [
                {
                    "check": check.limit.when.text,
                    "about": check.limit.about,
                    "passed": not check.failed.any(),
                    "in_doubt": check in self.in_doubt,
                    "status": "extrapolated" if check.condition in outcome.extrapolated else "ok",
                }
                for check in self.checks
            ],
            "citations": [str(citation) for citation in outcome.citations()],
            "errata": outcome.messages("erratum"),
            "notes": [*notes, NOT_COVERED] if self.intervals else notes,
            "cautions": self.cautions,
        }

    def _plain(self, step: Step, units: System | None) -> dict[str, Any]:
        result = Result(self.outcome, step)
        unit = in_system(step.unit, units) if units else step.unit
        found = result.plain(None if result.is_choice else unit)
        intervals = [self.intervals.get((step.name, item)) for item in range(len(step.value))]
        if any(intervals):
            found["intervals"] = [interval and interval.as_json(unit) for interval in intervals]
        return found


def resolve_calculation(
    library: Library, calculation: Calculation
) -> tuple[Namespace, list[Limit]]:
    """The calculation's symbols and design checks. It may give a constant another value."""
    library.namespace(CONSTANTS).verify()
    spec = Spec("", calculation.place, symbols=dict(calculation.symbols))
    spec.faults = list(calculation.faults)
    namespace, checks, faults = Namespace(library, spec, library.constants), [], list[SpecError]()
    with gathered(faults):
        namespace.verify()
    for check in calculation.checks:
        with gathered(faults):
            checks.append(replace(check, when=namespace.resolve(check.when, CONDITION)))
    for name, constant in library.namespace(CONSTANTS).own.items():
        own, kind = namespace.symbols[name], constant.kind
        if not own.broken and (own.kind.dimension != kind.dimension or own.kind.over):
            message = f"'{name}' is the {constant.about}, so must be {kind}; choose another name"
            faults.append(SpecError(message, own.place))
    raise_all(faults)
    return namespace, checks


def listed_packs(calculation: Calculation, file: str | PathLike[str]) -> list[Path]:
    """The paths of the packs that it lists, from the folder of this file."""
    return [Path(file).parent / str(entry).replace("\\", "/") for entry in calculation.specs]


def open_calculation(
    path: str | PathLike[str], packs: Iterable[str | PathLike[str]] = ()
) -> tuple[Library, Calculation]:
    """Read a calculation, and load these packs with those that it lists."""
    document = read_yaml(Path(path))
    for key, (what, command) in _OTHER_FILES.items():
        if key in document:
            message = f"this is {what}, not a calculation; use 'manholekb {command}'"
            raise SpecError(message, document.key(key).place)
    calculation = read_calculation(document)
    own = listed_packs(calculation, path)
    for entry, pack in zip(calculation.specs, own, strict=True):
        with placed(entry):
            find_packs([pack])
    return Library(find_packs([*packs, *own])).verify(), calculation
