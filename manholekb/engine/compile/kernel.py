"""Several results as one function of floats in SI, for a caller that works row after row."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from manholekb.engine.compile.compiler import Compiler
from manholekb.engine.compile.program import NoValue, Program, TooLarge, Value, written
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
    last: Sequence[str] = (),
    **how: bool,
) -> Kernel | None:
    """For rows that have the same choices and blanks as the first of `values`; None if too large.

    It takes their numbers, and then the symbols named in `last`. `how` sets the compiler's flags.
    """
    program = Program(arrays=False)
    compiler = Compiler(program, namespace=namespace)
    compiler.given = given = compiler.read(values)
    given.update({name: [None] for name in last})
    vars(compiler).update(how)
    slots = [*_varying(values), *((name, 0) for name in last)]
    names = [program.variable() for _ in slots]
    for (name, item), variable in zip(slots, names, strict=True):
        given[name][item] = variable
    try:
        results = "".join(written("{},", value) for value in compiler.whole(write))
    except NoValue:
        return lambda *_: None
    except (TooLarge, RecursionError):
        return None
    program.add(f"return {results}")
    return program.define(f"def compiled({', '.join(names)}):\n try:", " except Doubts: pass", 2)
