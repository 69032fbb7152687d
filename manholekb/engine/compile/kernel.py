"""Several results as one function of floats in SI, for a caller that works row after row."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from manholekb.cache import remember
from manholekb.engine.compile.compiler import Compiler, Matter
from manholekb.engine.compile.program import NoValue, Program, TooLarge, Value, defined, written
from manholekb.engine.resolve.inputs import Array, Given
from manholekb.engine.resolve.namespace import Namespace

#: It gives None in any doubt.
Kernel = Callable[..., Sequence[float] | None]


def _varying(values: Mapping[str, Given]) -> list[tuple[str, int]]:
    """The name and the item of each number that the first row has."""
    numbers = ((name, one.value) for name, one in values.items() if one.value.dtype.kind == "f")
    return [(name, n) for name, x in numbers for n in np.flatnonzero(~np.isnan(x[:, 0])).tolist()]


def kernel_arguments(values: Mapping[str, Given]) -> Array:
    """For each row of the values, the arguments of their kernel."""
    columns = [values[name].value[item] for name, item in _varying(values)]
    return np.stack(np.broadcast_arrays(*columns), axis=1)


def compile_kernel(
    namespace: Namespace,
    values: Mapping[str, Given],
    write: Callable[[Compiler], Sequence[Value]],
    name: str,
    last: Sequence[str] = (),
    matter: Matter = lambda *_: False,
) -> Kernel | None:
    """For rows that have the same choices and blanks as the first of `values`; None if too large.

    It takes their numbers, and then the symbols named in `last`. It holds them only to the limits
    that `matter`, so the caller must check the rest step by step. Its source is kept in the cache,
    so `name` must tell this `write` and `matter` from all others. `write` ends with `whole`.
    """
    slots = [*_varying(values), *((one, 0) for one in last)]

    def source() -> str:
        program = Program(arrays=False, guarded=False)
        compiler = Compiler(program, namespace=namespace, matter=matter)
        compiler.given = given = compiler.read(values)
        given.update({one: [None] for one in last})
        names = [program.variable() for _ in slots]
        for (symbol, item), variable in zip(slots, names, strict=True):
            given[symbol][item] = variable
        try:
            results = [written("{}", value) for value in write(compiler)]
        except NoValue:
            return "def compiled(*_): pass"
        except (TooLarge, RecursionError):
            return ""
        program.add(f"if -inf < {' + '.join(results)} < inf: return {', '.join(results)},")
        return program.source(
            f"def compiled({', '.join(names)}):\n try:", " except Doubts: pass", 2
        )

    fixed = {
        k: x.value[:, 0].tolist() if x.value.dtype.kind == "U" else len(x.value)
        for k, x in values.items()
    }
    found = remember(f"kernel {namespace.library.stamp} {name} {slots} {fixed}", source, "kernels")
    return defined(found, arrays=False) if found else None
