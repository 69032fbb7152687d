"""A whole method as one compiled function, of one manhole or of arrays of them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, cast

import numpy as np

from manholekb import engine, load
from manholekb.engine import Array, Binding, Bound, Compiler, Library, Namespace, Plan, Run
from manholekb.errors import InputError
from manholekb.manhole.answer import Answer
from manholekb.manhole.description import by_symbol, limited_symbols, read_manhole
from manholekb.manhole.method import ANSWERED, WEIGHTED, MethodOutcome, apply, seen_by


class Loss(NamedTuple):
    """The loss at a manhole, as a compiled method gives it.

    `K` and `head_loss`, in m, are weighted by flow; `inflow_K` has the K of each inflow pipe.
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
    library = library or load()
    library.method(method).verify()
    entries = by_symbol(library, read_manhole(keys).typed)

    # The function takes its arguments in the order in which their keys were written. The parts of
    # a nested `outlet` have names of their own by now, so they take the place of that key.
    position = {key: number for number, key in enumerate(keys)}
    outlet_position = position.get("outlet", 0)
    in_order = sorted(entries, key=lambda symbol: position.get(symbol.name, outlet_position))
    typed = {
        symbol.name: engine.planned(symbol, symbol.name, entries[symbol]) for symbol in in_order
    }
    plan = _MethodPlan(typed, extrapolate, plain=False, library=library, id=method)
    return Binding(method, "m", plan).compiled


@dataclass(eq=False)
class _MethodPlan(Plan):
    """How to compile the method `id`, and what to do where the compiled function is unsure.

    Both ways give their results in one order: K, the head loss, and then the K of each inflow.
    """

    library: Library
    id: str

    @property
    def namespace(self) -> Namespace:
        return self.library.namespace(engine.DESCRIPTION)

    def write(self, compiler: Compiler) -> list[float | str]:
        method = self.library.method(self.id)
        given = seen_by(method, compiler.given)
        in_method = replace(compiler, namespace=method.namespace, given=given)
        for condition in method.applies:
            in_method.holds(condition.when)
        # Each inflow's head loss is written too, though not returned, so that its limits hold.
        by_inflow = {
            name: [in_method.symbol(name, pipe) for pipe in in_method.items(engine.PIPES)]
            for name in WEIGHTED
        }
        weighted = [in_method.symbol(name) for name in WEIGHTED.values()]
        for name in limited_symbols(self.library):
            compiler.check(name)
        return [*weighted, *by_inflow[engine.COEFFICIENT]]

    def pack(self, results: Any) -> Loss:
        # This is on the path of every fast call, and skips the Python function behind Loss(...).
        return tuple.__new__(Loss, (results[0], results[1], results[2:], "ok"))

    def result(self, values: Sequence[Any]) -> Answer:
        applied, shape = self._apply(values)
        if shape:
            raise InputError("a full result is of one manhole; give single values, not arrays")
        return Answer(applied)

    def slowly(self, values: Sequence[Any]) -> Loss:
        """The loss, with only the manholes that compiled code is unsure of taken step by step."""
        if single := self.single(values):
            if loss := self.quickly(single):
                return cast(Loss, loss)
            results, status = self._step_by_step(values)
        else:
            results, status = self._for_arrays(values)
        if status.ndim:
            return Loss(results[0], results[1], cast(Sequence[Array], results[2:]), status)
        K, head_loss, *inflow_K = results.tolist()
        return Loss(K, head_loss, inflow_K, status[()])

    def _for_arrays(self, values: Sequence[Any]) -> tuple[Array, Array]:
        """The results along a first axis, and the status, by compiled code wherever it is sure."""
        compiled = self.rows(values)
        if compiled is None or compiled[1].ndim == 0:
            return self._step_by_step(values)
        results, sure = compiled
        status = np.empty(sure.shape, object)
        status.fill("ok")  # np.full would make a new string for every row, which is far slower.
        unsure = ~sure
        if unsure.any():
            unsure_values = [np.broadcast_to(value, unsure.shape)[unsure] for value in values]
            results[:, unsure], status[unsure] = self._step_by_step(unsure_values)
        return results, status

    def _step_by_step(self, values: Sequence[Any]) -> tuple[Array, Array]:
        """The results along a first axis, and the status, with no compiled code."""
        applied, shape = self._apply(values)
        losses, status = applied.losses, applied.status
        inflow_K = np.broadcast_to(losses.inflow_K, (applied.inflow_count, len(status)))
        every_row = np.broadcast_arrays(losses.K[0], losses.head_loss[0], *inflow_K)
        results = np.where(np.isin(status, ANSWERED), every_row, np.nan)
        return results.reshape(len(results), *shape), status.reshape(shape)

    def _apply(self, values: Sequence[Any]) -> tuple[MethodOutcome, tuple[int, ...]]:
        """The method applied to the arguments of a call, and the shape of their arrays."""
        given, shape = engine.read_inputs(by_symbol(self.library, self.inputs(values)))
        return apply(self.library.method(self.id), given, Run(self.extrapolate)), shape
