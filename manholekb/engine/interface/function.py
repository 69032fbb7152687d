"""A symbol as a function that Python can call."""

import warnings
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from manholekb.engine.compile.compiler import Compiler
from manholekb.engine.compile.plan import Argument, Plan
from manholekb.engine.compile.program import NoValue, Value
from manholekb.engine.evaluate.evaluator import Evaluator
from manholekb.engine.evaluate.limits import unused_note
from manholekb.engine.evaluate.outcome import Outcome
from manholekb.engine.evaluate.steps import Run
from manholekb.engine.interface.bound import Binding, Bound, planned
from manholekb.engine.interface.result import QuickResult, Result
from manholekb.engine.interface.signature import describe
from manholekb.engine.interface.solution import Solution, find_solution
from manholekb.engine.resolve.inputs import read_inputs
from manholekb.engine.resolve.namespace import Namespace
from manholekb.engine.resolve.resolved import Resolved
from manholekb.errors import ExtrapolationWarning, InputError, suggest, unknown_input
from manholekb.spec.yamlfile import place_of
from manholekb.units import Unit, parse_unit, unit_of

_Inputs = Mapping[str, Any]


class Function:
    """A symbol to call with text, pint quantities or arrays. `help` lists its own inputs.

    >>> kb["zheng2017.Kf"](s="1.5 m", V_o="1.2 m/s")
    <zheng2017.Kf = 20.69 (ok)>
    """

    def __init__(self, namespace: Namespace, name: str) -> None:
        self.namespace, self.name, self.kind = namespace, name, namespace.kind(name)
        self.symbol = namespace.symbols[name]
        self.id, self.unit = self.symbol.id, self.kind.unit
        self._plain = not (self.kind.choices or self.kind.over)
        self.__signature__, self.__doc__ = describe(namespace, name)
        self._accepted: dict[tuple[str, ...], tuple[list[Resolved], list[str]]] = {}
        self._plans: dict[tuple[Any, ...], Plan | None] = {}

    def __repr__(self) -> str:
        return f"<{self.id}({', '.join(symbol.name for symbol in self.inputs)})>"

    def __reduce__(self) -> tuple[Any, ...]:
        return getattr(self.namespace.library, "__getitem__"), (self.id,)  # noqa: B009

    @property
    def inputs(self) -> list[Resolved]:
        """The inputs that its value may depend on."""
        return [s for s in self.namespace.inputs(self.name) if s is not self.symbol]

    def accept(self, names: Collection[str]) -> tuple[list[Resolved], list[str]]:
        """The symbol that each given name stands for, and notes on any that go unused."""
        key = tuple(names)
        if key not in self._accepted:
            symbols = [self._input(name) for name in names]
            given = [symbol.name for symbol in symbols]
            if len(set(given)) < len(given):
                raise InputError(f"{max(given, key=given.count)} is given twice; keep one")
            idle, hidden = self.namespace.unused(self.name, given)
            for name, cover in hidden.items():
                raise InputError(f"{name} has no effect, since {cover} is given; keep one")
            self._accepted[key] = symbols, [unused_note(name, self.id) for name in idle]
        return self._accepted[key]

    def _input(self, typed: str) -> Resolved:
        symbols = self.namespace.symbols
        name = typed if typed in symbols else typed.removesuffix("_")
        if name not in symbols or "." in name or (name == self.name and self.symbol.definition):
            known = [s.name for s in self.namespace.inputs(self.name, limits=True)]
            message = unknown_input(self.id, typed, suggest(name, known), known)
            raise InputError(message, place_of(typed))
        self.namespace.verify([name])
        return symbols[name].as_input

    def attempt(self, inputs: _Inputs, run: Run) -> Result:
        """Evaluate without raising for rows that are refused; see the result's `outcome`."""
        if self.kind.is_list:
            cure = f"name one of its fields, such as {self.id}.{next(iter(self.symbol.fields))}"
            raise InputError(f"{self.id} is a list; {cure}")
        symbols, notes = self.accept(inputs)
        values, shape = read_inputs(dict(zip(symbols, inputs.values(), strict=True)))
        outcome = Outcome(Evaluator(self.namespace, values, run), self.name)
        return Result(outcome, outcome.roots[0], shape, notes)

    def evaluate(
        self, inputs: _Inputs, extrapolate: bool = False, as_printed: bool = False
    ) -> Result:
        """As a call, with the inputs in a mapping."""
        result = self.attempt(inputs, Run(extrapolate, as_printed))
        result.outcome.require()
        return result

    def __call__(
        self, /, *, extrapolate: bool = False, as_printed: bool = False, **inputs: Any
    ) -> Result:
        key, values = [], list[Any]()
        for name, typed in inputs.items():
            units = getattr(typed, "_units", None)
            key.append((name, typed.__class__, units))
            values.append(typed if units is None else getattr(typed, "_magnitude", None))
        try:
            plan = self._plans[tuple(key)]
        except KeyError:
            plan = self._plans[tuple(key)] = self._plan(inputs)
        if plan and not as_printed:
            if (si := plan.floats(*values)) is not None:
                return QuickResult(self.id, self.unit, si, plan.result, values)
            if (si := plan.quickly(values)) is not None:
                copies = [np.copy(value) for value in values]
                return QuickResult(self.id, self.unit, si, plan.result, copies)
        return self.evaluate(inputs, extrapolate, as_printed)

    def _plan(self, inputs: _Inputs) -> Plan | None:
        """The compiled evaluation for inputs of these types and units, if there is one."""
        arguments = {}
        for symbol, typed in zip(self.accept(inputs)[0], inputs.values(), strict=True):
            unit = None
            if hasattr(typed, "_units") and hasattr(typed, "_magnitude"):
                unit = unit_of(typed)
            elif isinstance(typed, float | int | np.ndarray) and symbol.unit == parse_unit("1"):
                unit = symbol.unit
            elif not (symbol.choices and isinstance(typed, str)):
                return None
            if (unit and unit.dimension) != symbol.kind.dimension:
                return None
            arguments[symbol.name] = Argument(symbol.name, symbol.name, unit)
        plan = _SymbolPlan(
            arguments, False, self._plain, self, parse_unit(self.unit.dimension.si_unit)
        )
        return plan if not self.kind.choices and plan.floats else None

    def solve(
        self, unknown: str, /, equals: Any, *, extrapolate: bool = False, **inputs: Any
    ) -> Solution:
        """The value of the input `unknown` at which this symbol `equals` a value.

        >>> kb["hydraulics.head_loss"].solve("V", equals="100 mm", K=0.5).shown()
        '1.981 m/s'
        """
        return solve_for(self, unknown, equals, inputs, Run(extrapolate))

    def bind(self, /, *, extrapolate: bool = False, **units: Any) -> Bound:
        """A fast function of plain floats or arrays in these units, in this order.

        An entry that is a value, such as `"300 mm"` or a choice, fixes that input; a choice given
        as None is an argument. `to` names the unit of the result. Limits are still checked.

        >>> K = kb["archer1978.K"].bind(shape="circular", deflection="deg")
        >>> K(30)
        0.5
        """
        to = self.unit
        if "to" in units and "to" not in self.namespace.symbols:
            to = parse_unit(units.pop("to"))
            if to.dimension != self.kind.dimension:
                raise InputError(f"{self.id} is {self.kind}, and cannot be given in {to.text}")
        entries = zip(self.accept(units)[0], units.items(), strict=True)
        typed = {symbol.name: planned(symbol, *entry) for symbol, entry in entries}
        if missing := self.namespace.required(self.name, typed):
            raise InputError(f"{self.id} also needs {', '.join(missing)}; give each a unit")
        plan = _SymbolPlan(typed, extrapolate, self._plain, self, to)
        return Binding(self.id, to.text, plan).compiled


def solve_for(
    function: Function, unknown: str, equals: Any, inputs: _Inputs, run: Run, symbolic: bool = True
) -> Solution:
    if unknown in inputs:
        raise InputError(f"{unknown} is to be solved for, so leave it out of the inputs")
    (*symbols, sought), notes = function.accept([*inputs, unknown])
    values, shape = read_inputs(dict(zip(symbols, inputs.values(), strict=True)))
    if shape:
        raise InputError("solve takes single values; call it once for each row of an array")
    scope = Evaluator(function.namespace, values, run)
    return find_solution(scope, function.symbol, sought.name, equals, notes, symbolic)


@dataclass(eq=False)
class _SymbolPlan(Plan):
    function: Function
    to: Unit

    @property
    def namespace(self) -> Namespace:
        return self.function.namespace

    def write(self, compiler: Compiler) -> list[Value]:
        kind, name = self.function.kind, self.function.name
        if kind.is_list or not (items := compiler.items(kind.over)):
            raise NoValue
        return [compiler.from_si(compiler.symbol(name, item), self.to) for item in items]

    def pack(self, results: Any) -> Any:
        found = np.asarray(results) if self.function.kind.over else np.asarray(results[0])
        if self.function.kind.choices:
            found = np.array(list(self.words))[found.astype(int)]
        return found if found.ndim else found.item()

    def result(self, values: Sequence[Any]) -> Result:
        return self.function.evaluate(self.inputs(values), self.extrapolate)

    def slowly(self, values: Sequence[Any]) -> Any:
        if (found := self.quickly(values)) is not None:
            return found
        result = self.result(values)
        if result.status != "ok":
            message = ". ".join(result.outcome.messages("range"))
            warnings.warn(message, ExtrapolationWarning, stacklevel=4)
        return result.to(None if result.is_choice else self.to)
