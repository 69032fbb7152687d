"""Compiling for rows that differ in their choices and blanks.

A choice that varies is an argument like any other: its number. But a `use` that is passed one would
have to be written out for every choice, at each place that needs it. So it becomes a call, to one
function for each choice, which all those places share.
"""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import product

from manholekb.engine.compile.compiler import Compiler, Matter
from manholekb.engine.compile.program import Missing, NoValue, Program, TooLarge, Value, written
from manholekb.engine.resolve.namespace import Link
from manholekb.engine.resolve.resolved import CONSTANTS, Resolved
from manholekb.spec.tree import Formula

#: Each function takes some milliseconds to write, so more than these would take seconds.
_MOST_FUNCTIONS = 500


def nothing_matters(*_: object) -> bool:
    """The `matter` of a function that is held to no limit."""
    return False


@dataclass(frozen=True)
class _Function:
    """The body of a function for one combination of choices, and the parameters that it reads."""

    name: str
    program: Program
    variables: Mapping[str, str]
    reads: Collection[str]
    always_reads: Collection[str]


@dataclass
class Subroutines:
    """What all the scopes of a kernel share: the functions that they call, and their source."""

    functions: dict[object, _Function] = field(default_factory=dict)
    #: The name of each mapping from the numbers of choices to functions.
    switches: dict[object, str] = field(default_factory=dict)
    source: list[str] = field(default_factory=list)

    def switch(
        self, functions: Mapping[tuple[float, ...], _Function], parameters: Sequence[str]
    ) -> str:
        """The name of a mapping from choices to these functions, which take these parameters."""
        key = tuple((choices, function.name) for choices, function in functions.items())
        if key not in self.switches:
            name = self.switches[key] = f"switch{len(self.switches)}"
            entries = []
            for choices, function in functions.items():
                variables = ", ".join(function.variables[parameter] for parameter in parameters)
                head = f"def {name}_{function.name}({variables}):"
                self.source.append(function.program.source(head, "", 1))
                entries.append(f"({', '.join(map(repr, choices))}): {name}_{function.name}")
            self.source.append(f"{name} = {{{', '.join(entries)}}}")
        return self.switches[key]


@dataclass(eq=False, kw_only=True)
class MixedCompiler(Compiler):
    """A scope whose inputs may be blank in some rows, and whose choices may vary among them.

    `sometimes_blank` holds the variables that may be NaN. `varying` holds, for the variable of each
    choice that varies, the words that it may stand for. In the outermost scope of a subroutine,
    `parameters` holds the symbols that its caller passes, and `parameters_read` those it has used.
    """

    sometimes_blank: Collection[Value] = ()
    varying: dict[Value, Sequence[str]] = field(default_factory=dict)
    subroutines: Subroutines = field(default_factory=Subroutines)
    parameters: Mapping[str, Value] = field(default_factory=dict)
    parameters_read: set[str] = field(default_factory=set)

    def _symbol(self, symbol: Resolved, item: int) -> Value:
        if not self.outer and symbol.name in self.parameters:
            self.parameters_read.add(symbol.name)
            passed = self.parameters[symbol.name]
            if symbol.kind.choices and passed == self.word(""):
                raise Missing
            return self.program.not_blank(passed) if isinstance(passed, str) else passed
        value = super()._symbol(symbol, item)
        if not (isinstance(value, str) and (symbol.list_name or symbol.name) in self.given):
            return value
        self._among(symbol, value, self.varying.get(value, ()))
        return self._or_filled(symbol, item, value) if value in self.sometimes_blank else value

    def _or_filled(self, symbol: Resolved, item: int, variable: str) -> Value:
        """An input that is blank in some rows. There it takes its `instead` or its default."""
        program, default = self.program, symbol.preset.get(symbol.name)
        if not (symbol.instead or default):
            return program.not_blank(variable)
        is_blank = program.let("{0} != {0}", variable)
        value = program.choose(is_blank, partial(self._filled, symbol, item), lambda: variable)
        if variable in self.varying:
            filled = default.value[0].tolist() if default else []
            others = symbol.kind.choices if symbol.instead else filled
            self.varying[value] = sorted({*self.varying[variable], *others})
        return value

    def _use(self, use: Link, item: int) -> Value:
        """The value of another symbol: by a call, if it is passed a choice that varies."""
        symbols = use.namespace.symbols
        formulas = {key: x for key, x in use.passed.items() if isinstance(x, Formula)}
        has_list = len(formulas) < len(use.passed) or any(
            symbols[name].kind.over for name in (use.name, *formulas)
        )
        if has_list or not self.varying:
            return super()._use(use, item)
        mark = len(self.program.lines), len(self.program.known)
        offered = {key: self._choice(x, item) for key, x in formulas.items() if x.kind.choices}
        choices = {key: value for key, value in offered.items() if value is not None}
        if not any(value in self.varying for value in choices.values()):
            self.program.undo(*mark)
            return super()._use(use, item)
        for key, value in choices.items():
            self._among(symbols[key], value, formulas[key].kind.choices)
        return self._call(use, formulas, choices, item)

    def _choice(self, formula: Formula, item: int) -> Value | None:
        """A choice that is constant or that varies by row, where the word "" stands for a blank.

        None for any other, such as one that is worked out: that is passed as numbers are.
        """
        program, words = self.program, list[str]()

        def work() -> Value:
            value = self.value(formula.tree, item)
            words[:] = self.varying.get(value, ())
            return value

        try:
            is_given = program.attempt(work)
        except NoValue:
            return None
        value = program.choose(is_given, work, partial(self.word, ""))
        if words and isinstance(is_given, str):
            self.varying[value] = [*words, ""]
        return None if isinstance(value, str) and not words else value

    def _call(
        self, use: Link, formulas: Mapping[str, Formula], choices: Mapping[str, Value], item: int
    ) -> Value:
        """Call the function for the choices of the row, with the values that any of them reads."""
        constants = self.namespace.library.namespace(CONSTANTS).own
        settled = {name: self.symbol(name) for name in constants if name not in formulas}
        settled |= choices
        switched = [key for key, value in choices.items() if value in self.varying]
        fixed = {key: x for key, x in settled.items() if not isinstance(x, str)}
        names = [key for key in {**formulas, **settled} if key not in (*switched, *fixed)]
        functions = {}
        for words in product(*(self.varying[choices[key]] for key in switched)):
            numbers = tuple(map(self.word, words))
            chosen = dict(zip(switched, numbers, strict=True))
            functions[numbers] = self._function(use, fixed | chosen, names)

        def argument(key: str) -> Value:
            if key in settled:
                return settled[key]
            if all(key in function.always_reads for function in functions.values()):
                return self.value(formulas[key].tree, item)
            return self._value_or_blank(formulas[key], item)

        read = [key for key in names if any(key in f.reads for f in functions.values())]
        arguments = ", ".join(written("{}", argument(key)) for key in read)
        selector = ", ".join(str(choices[key]) for key in switched)
        switch = self.subroutines.switch(functions, read)
        return self.program.call(f"{switch}[{selector}]({arguments})")

    def _value_or_blank(self, formula: Formula, item: int) -> Value:
        """The value of a formula, or NaN where it lacks an input. A function may not need it."""
        program, work = self.program, partial(self.value, formula.tree, item)

        def write() -> Value:
            return program.choose(program.attempt(work), work, lambda: math.nan)

        value: Value = program.once((self, formula.tree, item), write)
        return value

    def _function(self, use: Link, fixed: Mapping[str, Value], names: Sequence[str]) -> _Function:
        """The function of the symbols in `names`, for these values of all else that is passed."""
        # The trials of a root may stray outside the limits that the root itself keeps.
        matter: Matter | None = nothing_matters if self.program.in_trial else self.matter
        functions = self.subroutines.functions
        key = use.namespace, use.name, tuple(fixed.items()), tuple(names), matter
        if key in functions:
            return functions[key]
        if len(functions) >= _MOST_FUNCTIONS:
            raise TooLarge
        program = Program(arrays=False, guarded=False, blanks=True)
        variables = {name: program.variable() for name in names}
        scope = MixedCompiler(
            program,
            self.words,
            namespace=use.namespace,
            bindings=use.passed,
            matter=matter,
            parameters={**fixed, **variables},
        )
        with program.or_doubt():
            (result,) = scope.whole(lambda _: [scope.symbol(use.name)])
            program.add(written("return {}", result))
        reads = scope.parameters_read
        always = [name for name in reads if scope.is_worked_out(name)]
        functions[key] = _Function(f"f{len(functions)}", program, variables, reads, always)
        return functions[key]
