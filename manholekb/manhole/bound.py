"""A whole method as one compiled function, of one manhole or of arrays of them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import Any, NamedTuple, cast

import numpy as np

from manholekb import engine, load
from manholekb.engine import Binding, Bound, Compiler, Library, Namespace, Plan, Run
from manholekb.errors import InputError
from manholekb.manhole.answer import Answer
from manholekb.manhole.description import by_symbol, limited_symbols, read_manhole
from manholekb.manhole.method import ANSWERED, WEIGHTED, MethodOutcome, apply, seen_by


class Loss(NamedTuple):
    """`K` and `head_loss`, in m, are weighted by flow; `inflow_K` has the K of each inflow pipe.

    They are NaN unless the `status` is ok or extrapolated. For many manholes each is an array.
    """

    K: Any
    head_loss: Any
    inflow_K: Sequence[Any]
    status: Any


def bind(
    method: str, library: Library | None = None, *, extrapolate: bool = False, **keys: Any
) -> Bound:
    """A method as a fast function that gives a `Loss`. The keys are those of a manhole file.

    A unit in place of a value makes that input an argument, as in `Function.bind`.

    >>> pipe = {"diameter": "300 mm", "flow": "L/s", "deflection": "deg"}
    >>> manhole = {"benching": "flat", "outlet_diameter": "300 mm"}
    >>> bend = bind("hec22", water_depth="m", inflows=[pipe], **manhole)
    >>> round(bend(1.2, 90.0, 90.0).K, 3)
    1.226
    """
    (library := library or load()).method(method).verify()
    entries, place = by_symbol(library, read_manhole(keys).typed), dict(zip(keys, count()))
    as_named = sorted(entries, key=lambda s: place.get(s.name, place.get("outlet", 0)))
    typed = {s.name: engine.planned(s, s.name, entries[s]) for s in as_named}
    return Binding(method, "m", _MethodPlan(typed, extrapolate, False, library, method)).compiled


@dataclass(eq=False)
class _MethodPlan(Plan):
    library: Library
    id: str

    @property
    def namespace(self) -> Namespace:
        return self.library.namespace(engine.DESCRIPTION)

    def write(self, compiler: Compiler) -> list[float | str]:
        method = self.library.method(self.id)
        own = replace(compiler, namespace=method.namespace, given=seen_by(method, compiler.given))
        for limit in method.applies:
            own.holds(limit.when)
        each = [[own.symbol(name, item) for item in own.items(engine.PIPES)] for name in WEIGHTED]
        results = [*map(own.symbol, WEIGHTED.values()), *each[0]]
        for name in limited_symbols(self.library):
            compiler.check(name)
        return results

    def pack(self, results: Any) -> Loss:
        return tuple.__new__(Loss, (results[0], results[1], results[2:], "ok"))

    def applied(self, values: Sequence[Any]) -> tuple[MethodOutcome, tuple[int, ...]]:
        given, shape = engine.read_inputs(by_symbol(self.library, self.inputs(values)))
        return apply(self.library.method(self.id), given, Run(self.extrapolate)), shape

    def result(self, values: Sequence[Any]) -> Answer:
        applied, shape = self.applied(values)
        if shape:
            raise InputError("a full result is of one manhole; give single values, not arrays")
        return Answer(applied)

    def stepwise(self, values: Sequence[Any]) -> tuple[Any, Any]:
        """The results along a first axis, and the status."""
        applied, shape = self.applied(values)
        status, (K, _, *weighted) = applied.status, (root.value for root in applied.outcome.roots)
        pipes = len(applied.outcome.scope.step(engine.PIPES).value)
        parts = [*(x[0] for x in weighted), *np.broadcast_to(K, (pipes, len(status)))]
        found = np.where(np.isin(status, ANSWERED), np.broadcast_arrays(*parts), np.nan)
        return found.reshape(len(found), *shape), status.reshape(shape)

    def slowly(self, values: Sequence[Any]) -> Loss:
        """Only the manholes that the compiled function is unsure of are taken step by step."""
        if (single := self.single(values)) and (loss := self.quickly(single)):
            return cast(Loss, loss)
        if single or not (found := self.rows(values)) or not found[1].ndim:
            results, status = self.stepwise(values)
        else:
            results, unsure, status = found[0], ~found[1], np.empty(found[1].shape, object)
            status.fill("ok")
            if unsure.any():
                rest = [np.broadcast_to(value, unsure.shape)[unsure] for value in values]
                results[:, unsure], status[unsure] = self.stepwise(rest)
        results = results if status.ndim else results.tolist()
        return Loss(results[0], results[1], results[2:], status[()])
