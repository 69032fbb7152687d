"""Inputs in known units, and the compiled functions of them, for floats and for arrays."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from types import MethodType
from typing import Any

import numpy as np

from manholekb.engine.compile.compiler import Compiler
from manholekb.engine.compile.program import NoValue, Program, TooLarge, Value, written
from manholekb.engine.resolve.inputs import Array, read_inputs
from manholekb.engine.resolve.namespace import Namespace
from manholekb.units import Measure, Unit

#: Rows evaluated at a time, so that intermediate arrays stay in the processor's cache.
BLOCK = 32_000


@dataclass(frozen=True, eq=False)
class Argument:
    """An input that each call gives: a number in `unit`, or with none a choice."""

    label: str
    symbol: str
    unit: Unit | None
    item: int = 0


@dataclass(eq=False)
class Plan(ABC):
    """`typed` holds the inputs by name, with an `Argument` in place of each that is not fixed."""

    typed: Mapping[str, Any]
    extrapolate: bool
    #: Whether its one result is a number, which needs no packing.
    plain: bool

    @property
    @abstractmethod
    def namespace(self) -> Namespace: ...

    @abstractmethod
    def write(self, compiler: Compiler) -> Sequence[Value]:
        """Write the working, and return the results."""

    @abstractmethod
    def pack(self, results: Any) -> Any:
        """What the caller gets, from a value or an array for each result."""

    @abstractmethod
    def slowly(self, values: Sequence[Any]) -> Any:
        """The same, where the compiled function for floats is not sure or cannot be used."""

    @abstractmethod
    def result(self, values: Sequence[Any]) -> Any:
        """The full result of a call, with its steps, notes and citations."""

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), tuple(getattr(self, one.name) for one in fields(self))

    @cached_property
    def arguments(self) -> list[Argument]:
        found: list[Argument] = []
        _filled(self.typed, found.append)
        return found

    @cached_property
    def words(self) -> dict[str, float]:
        """The number that stands for each choice."""
        return {}

    def inputs(self, values: Sequence[Any]) -> dict[str, Any]:
        """The inputs of a call, as the evaluator takes them."""
        pairs = zip(self.arguments, values, strict=True)
        given = {one: Measure(x, one.unit) if one.unit else x for one, x in pairs}
        return dict(_filled(self.typed, given.__getitem__))

    def _codes(self, argument: Argument) -> dict[str, float]:
        choices = self.namespace.symbols[argument.symbol].kind.choices
        return {word: self.words.setdefault(word, float(len(self.words))) for word in choices}

    def _written(self, arrays: bool) -> tuple[Program, list[str]] | None:
        """The program and its results. Its arguments are a0, a1..."""
        program, symbols = Program(arrays), self.namespace.symbols
        stand_ins = [0.0 if one.unit else next(iter(self._codes(one))) for one in self.arguments]
        typed = self.inputs(stand_ins).items()
        values, shape = read_inputs({symbols[name].as_input: one for name, one in typed})
        compiler = Compiler(program, self.words, namespace=self.namespace)
        compiler.given = given = compiler.read(values)
        names = [program.variable() for _ in self.arguments]
        for n, (one, name) in enumerate(zip(self.arguments, names, strict=True)):
            program.add(f"a{n}" if one.unit or arrays else f"codes[{n}].get(a{n}, nan)", name)
            given[one.symbol][one.item] = compiler.to_si(name, one.unit) if one.unit else name
        try:
            results = [written("{}", value) for value in compiler.whole(self.write)]
            for name in names:  # last, when the arrays are already in the cache
                program.finite(name)
        except (NoValue, TooLarge, RecursionError):
            return None
        return None if shape else (program, results)

    def for_floats(self, otherwise: Callable[..., Any]) -> Any:
        """A method of floats and choices. In any doubt it passes its arguments to `otherwise`."""
        if not (self.arguments and (found := self._written(arrays=False))):
            return None
        program, results = found
        returned = results[0] if self.plain else f"pack([{', '.join(results)}])"
        program.add(f"return {returned}")
        names = [f"a{n}" for n in range(len(self.arguments))]
        kinds = ("float" if one.unit else "str" for one in self.arguments)
        typed = " and ".join(map("{}.__class__ is {}".format, names, kinds))
        head = f"def compiled(_, {', '.join(f'{name}=None' for name in names)}, /, *more, **named):"
        start = f"{head}\n if {typed} and not (more or named):\n  try:"
        end = f"  except Doubts: pass\n return otherwise(({', '.join(names)}, *more), named)"
        codes = list(map(self._codes, self.arguments))
        return program.define(start, end, 3, codes=codes, otherwise=otherwise, pack=self.pack)

    @cached_property
    def floats(self) -> Any:
        """The same as a function, which gives None in any doubt."""
        method = self.for_floats(lambda *_: None)
        return method and MethodType(method, self)

    @cached_property
    def arrays(self) -> Any:
        """A function that fills in `out` and `sure` for a block of rows; and the rows of `out`."""
        if not (found := self._written(arrays=True)):
            return None
        program, results = found
        for n, result in enumerate(results):
            program.add(f"out[{n}] = {result}")
        names = "".join(f", a{n}" for n in range(len(self.arguments)))
        return program.define(f"def compiled(out, sure{names}):", " pass", 1), len(results)

    def rows(self, values: Sequence[Any]) -> tuple[Array, Array] | None:
        """For arrays, the results along a first axis, and where they are sure."""
        columns = [self._column(one, x) for one, x in zip(self.arguments, values, strict=True)]
        if any(column is None for column in columns) or not self.arrays:
            return None
        function, count = self.arrays
        try:
            shape = np.broadcast_shapes(*map(np.shape, columns))
            full = (x if x.shape in ((), shape) else np.broadcast_to(x, shape) for x in columns)
            flat = [x.ravel() if x.ndim else x[()] for x in full]
            out, sure = np.empty((count, size := math.prod(shape))), np.ones(size, bool)
            with np.errstate(all="ignore"):
                for rows in (slice(start, start + BLOCK) for start in range(0, size, BLOCK)):
                    function(out[:, rows], sure[rows], *(x[rows] if x.ndim else x for x in flat))
        except (ArithmeticError, ValueError):
            return None
        return out.reshape(count, *shape), sure.reshape(shape)

    def _column(self, argument: Argument, value: Any) -> Any:
        """None for all but plain numbers or words. The evaluator reads or refuses the rest."""
        if not (type(value) is np.ndarray or isinstance(value, float | int | str | np.number)):
            return None
        column = np.asarray(value)
        if argument.unit:
            return column.astype(float, copy=False) if column.dtype.kind in "fiu" else None
        codes = self._codes(argument)
        known = column.dtype.kind == "U"
        return np.select([column == w for w in codes], [*codes.values()], np.nan) if known else None

    def quickly(self, values: Sequence[Any]) -> Any:
        """The answer, or None if it takes the step-by-step evaluation to give or refuse it."""
        if single := self.single(values):
            return self.floats and self.floats(*single)
        found = self.rows(values)
        return self.pack(found[0]) if found and found[1].all() else None

    def single(self, values: Sequence[Any]) -> list[Any]:
        """The values as floats and words, if each is one number or word; else nothing."""
        plain = (isinstance(x, float | str) or (type(x) is int and abs(x) < 2**53) for x in values)
        return [str(x) if isinstance(x, str) else float(x) for x in values] if all(plain) else []


def _filled(typed: Any, fill: Callable[[Argument], Any]) -> Any:
    """Inputs with each argument replaced, in order."""
    if isinstance(typed, Argument):
        return fill(typed)
    if type(typed) is dict:
        return {name: _filled(one, fill) for name, one in typed.items()}
    return [_filled(item, fill) for item in typed] if type(typed) is list else typed
