"""A function of plain floats and arrays, whose units are fixed once."""

from collections.abc import Mapping, Sequence
from types import MethodType
from typing import Any, Protocol, cast

from manholekb.engine.compile.plan import Argument, Plan
from manholekb.engine.resolve.inputs import check_unit
from manholekb.engine.resolve.resolved import Resolved
from manholekb.errors import InputError
from manholekb.units import looks_numeric, parse_unit, unit_of


class Bound(Protocol):
    """What `bind` returns. `unit` is that of its result."""

    unit: str
    plan: Plan

    def __call__(self, /, *values: Any, **named: Any) -> Any: ...

    def result(self, /, *values: Any, **named: Any) -> Any:
        """The full result of the same call, with its steps, notes and citations."""


class Binding:
    """Its method `compiled` is the Bound: a method is as quick as a function, and pickles."""

    def __init__(self, id: str, unit: str, plan: Plan) -> None:
        self.id, self.unit, self.plan = id, unit, plan
        self.labels = [argument.label for argument in plan.arguments]

        def compiled(_: Any, /, *values: Any, **named: Any) -> Any:
            return self.otherwise(values, named)

        function = plan.for_floats(self.otherwise) or compiled
        vars(function).update(plan=plan, unit=unit, result=self.result)
        self.compiled = cast(Bound, MethodType(function, self))

    def __reduce__(self) -> tuple[Any, ...]:
        return Binding, (self.id, self.unit, self.plan)

    def __repr__(self) -> str:
        return f"{self.id}({', '.join(self.labels)}) in {self.unit}"

    def result(self, /, *values: Any, **named: Any) -> Any:
        return self.plan.result(self._in_order(values, named))

    def otherwise(self, values: Sequence[Any], named: Mapping[str, Any]) -> Any:
        return self.plan.slowly(self._in_order(values, named))

    def _in_order(self, values: Sequence[Any], named: Mapping[str, Any]) -> list[Any]:
        found = [value for value in values if value is not None]
        rest = self.labels[len(found) :]
        if len(found) + len(named) != len(self.labels) or set(named) != set(rest):
            raise InputError(f"this binding of {self.id} takes {', '.join(self.labels)}")
        return found + [named[name] for name in rest]


def planned(symbol: Resolved, label: str, entry: Any, item: int = 0) -> Any:
    """An entry of `bind`: a value as it is, or an argument in place of a unit.

    A list is fixed whole, unless a field of some item names a unit.
    """
    if symbol.fields and isinstance(entry, list | tuple):
        parts = symbol.fields
        items = [one if isinstance(one, Mapping) else {"": one} for one in entry]
        if not all(key in parts for one in items for key in one):
            return entry
        if all(x in (None, "1") or _is_value(parts[k], x) for i in items for k, x in i.items()):
            return entry
        return [
            {key: planned(parts[key], f"{label}{n + 1}_{key}", x, n) for key, x in one.items()}
            for n, one in enumerate(items)
        ]
    if _is_value(symbol, entry):
        return entry
    if symbol.choices:
        return Argument(label, symbol.name, None, item)
    try:
        unit = parse_unit(entry or "1") if isinstance(entry, str | None) else unit_of(1 * entry)
        check_unit(symbol, unit)
    except InputError as error:
        raise InputError(f"{label}: {error.message}") from None
    return Argument(label, symbol.name, unit, item)


def _is_value(symbol: Resolved, entry: Any) -> bool:
    """Whether an entry fixes a value, rather than naming a unit."""
    if entry is None or (isinstance(entry, str) and not entry):
        return bool(symbol.fields)
    if isinstance(entry, str) and symbol.unit:
        per = entry.startswith("1/") and not entry[2:3].isdigit()
        return looks_numeric(entry) and entry.strip() != "1" and not per
    return hasattr(entry, "magnitude") or not hasattr(entry, "_units")
