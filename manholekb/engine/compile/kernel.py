"""Several results as one function of floats in SI, for a caller that works row after row."""

import marshal
from collections.abc import Callable, Mapping, Sequence
from types import CodeType
from typing import NamedTuple

import numpy as np

from manholekb.cache import keep, recall
from manholekb.engine.compile.compiler import Compiler, Matter
from manholekb.engine.compile.mixed import MixedCompiler, nothing_matters
from manholekb.engine.compile.program import NoValue, Program, TooLarge, Value, defined, written
from manholekb.engine.resolve.inputs import Array, Given
from manholekb.engine.resolve.namespace import Namespace

#: It gives None in any doubt.
Kernel = Callable[..., Sequence[float] | None]
Write = Callable[[Compiler], Sequence[Value]]


class _Argument(NamedTuple):
    """An item of an input that is passed with each call. If it is a choice, it has `words`."""

    name: str
    item: int
    sometimes_blank: bool = False
    words: tuple[str, ...] = ()


def _arguments(values: Mapping[str, Given]) -> list[_Argument]:
    """Each number that some row has, and each choice that is not the same in all rows."""
    arguments = []
    for name, given in values.items():
        for item, column in enumerate(given.value):
            if column.dtype.kind == "f":
                blank = np.isnan(column)
                if not blank.all():
                    arguments.append(_Argument(name, item, bool(blank.any())))
            elif column.dtype.kind == "U" and (column != column[0]).any():
                words = set(column.tolist())
                arguments.append(_Argument(name, item, "" in words, tuple(sorted(words - {""}))))
    return arguments


def _numbered(arguments: Sequence[_Argument]) -> dict[str, float]:
    """The number that stands for each word of the choices that vary."""
    words = sorted({word for argument in arguments for word in argument.words})
    return {word: float(number) for number, word in enumerate(words)}


def kernel_arguments(values: Mapping[str, Given]) -> Array:
    """For each row of the values, the arguments of the kernel that was compiled for them.

    A choice is passed as a number, and a blank as NaN.
    """
    arguments = _arguments(values)
    numbers = _numbered(arguments)
    columns = []
    for argument in arguments:
        column = values[argument.name].value[argument.item]
        if argument.words:
            matches = [column == word for word in argument.words]
            column = np.select(matches, [numbers[word] for word in argument.words], np.nan)
        columns.append(column)
    return np.stack(np.broadcast_arrays(*columns), axis=1)


def compile_kernel(
    namespace: Namespace,
    values: Mapping[str, Given],
    write: Write,
    name: str,
    last: Sequence[str] = (),
    matter: Matter = nothing_matters,
    in_doubt: Kernel = lambda *_: None,
) -> Kernel | None:
    """One function for all the rows of `values`, whatever their choices and blanks.

    It takes a row of `kernel_arguments(values)`, and then the symbols named in `last`. It holds
    them only to the limits that `matter`, so the caller must check the rest step by step. It is
    kept in the cache, so `name` must tell this `write` and `matter` from all others. `write` ends
    with `whole`. There is no kernel if it would be too large. In any doubt, it passes its
    arguments to `in_doubt`.
    """
    arguments = [*_arguments(values), *(_Argument(symbol, 0) for symbol in last)]
    passed = {(argument.name, argument.item) for argument in arguments}
    fixed = {
        symbol: [
            None if (symbol, item) in passed else value
            for item, value in enumerate(given.value[:, 0].tolist())
        ]
        for symbol, given in values.items()
    }
    key = f"kernel {namespace.library.stamp} {name} {arguments} {fixed}"
    if (stored := recall(key)) is None:
        source = _source(namespace, values, arguments, write, last, matter)
        stored = marshal.dumps(_code(source))
        keep(key, stored)
    code = marshal.loads(stored)
    return defined(code, arrays=False, in_doubt=in_doubt) if code else None


def _code(source: str) -> CodeType | None:
    """None for no source, and for one whose blocks are nested more deeply than Python allows."""
    try:
        return compile(source, "<kernel>", "exec") if source else None
    except (SyntaxError, RecursionError):
        return None


def _source(
    namespace: Namespace,
    values: Mapping[str, Given],
    arguments: Sequence[_Argument],
    write: Write,
    last: Sequence[str],
    matter: Matter,
) -> str:
    """The source of a kernel and of the functions that it calls; empty if it is too large."""
    mixed = any(argument.sometimes_blank or argument.words for argument in arguments)
    program = Program(arrays=False, guarded=False, blanks=mixed)
    variables = {program.variable(): argument for argument in arguments}
    compiler = MixedCompiler(
        program,
        _numbered(arguments),
        namespace=namespace,
        matter=matter,
        sometimes_blank={v for v, argument in variables.items() if argument.sometimes_blank},
        varying={v: argument.words for v, argument in variables.items() if argument.words},
    )
    compiler.given = given = compiler.read(values)
    given.update({symbol: [None] for symbol in last})
    for variable, argument in variables.items():
        given[argument.name][argument.item] = variable
    try:
        results = [written("{}", value) for value in write(compiler)]
    except NoValue:
        return "compiled = in_doubt"
    except (TooLarge, RecursionError):
        return ""
    program.add(f"if -inf < {' + '.join(results)} < inf: return {', '.join(results)},")
    head = f"def compiled({', '.join(variables)}):\n try:"
    tail = f" except Doubts: pass\n return in_doubt({', '.join(variables)})"
    return "\n".join([*compiler.subroutines.source, program.source(head, tail, 2)])
