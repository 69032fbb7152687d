"""The water surface in each pipe of a network, from the levels at which its mouth is held."""

from collections.abc import Sequence
from copy import copy
from functools import partial
from typing import cast

import numpy as np

from manholekb.engine import Array, Compiler, Namespace, compile_kernel, kernel_arguments
from manholekb.network.read.schedule import Faults, known
from manholekb.network.table import ColumnTable, in_groups, values_of
from manholekb.network.work.backwater import Formulas, Reach, Surface
from manholekb.network.work.flows import REACH, Flows
from manholekb.network.work.rules import (
    AT_A_DEPTH,
    BACKED_RULES,
    BY_HAND,
    FORCE_GAINED,
    PRESSURE_HEAD,
    STEP_LENGTH,
    STILL_RULES,
    TRACED,
    UNIFORM_RULES,
    Held,
    Rule,
    fixed_inputs,
)

FLOWS = ("varied", "uniform")


def needed_for(namespace: Namespace, flow: str) -> list[str]:
    """The symbols that must be worked out for every pipe before its water surface is found."""
    rules = BY_HAND if flow == "uniform" else TRACED
    fixed = [name for rule in rules for name in fixed_inputs(namespace, rule)]
    return list(dict.fromkeys([*REACH, "slope", "critical_slope", *fixed]))


class Pipes:
    """The pipes of one load, with their formulas compiled. `flow` is varied or uniform.

    Those in `stepwise` are worked by the step-by-step evaluation alone.
    """

    def __init__(self, flows: Flows, flow: str) -> None:
        self.flows, self.flow, self.is_uniform = flows, flow, flow == "uniform"
        self.stepwise: set[int] = set()
        table = flows.pipes
        self._is_dry = (flows.load.flow == 0).tolist()
        needed = needed_for(table.namespace, flow)
        table.work_out(needed)
        # The regime is kept as a signed margin, so that it changes at the right flow in a blend.
        margin = abs(table["slope"] - table["critical_slope"])
        steepness = np.where(table["regime"] == "steep", margin, -margin)
        self._reaches = np.column_stack([*(table[name] for name in REACH[:-1]), steepness])
        #: In a blend, the pipes of the other load and the part of the way to them.
        self._toward: tuple[Pipes, float] | None = None
        # A kernel is quickest if its rows have the same choices and blanks.
        columns = (table[name] for name in needed)
        keys = [column if column.dtype == object else known(column) for column in columns]
        self._groups = in_groups(np.arange(table.size), keys)
        group_of, place_of = np.empty((2, table.size), int)
        for number, rows in enumerate(self._groups):
            group_of[rows], place_of[rows] = number, np.arange(len(rows))
        self._group_of: list[int] = group_of.tolist()
        self._place_of: list[int] = place_of.tolist()
        self._kernels: list[dict[Rule, tuple[Formulas, Array]]] = [{} for _ in self._groups]

    def toward(self, other: "Pipes", part: float) -> "Pipes":
        """These pipes, with all that their load gives moved part of the way to another's."""
        blend = copy(self)
        blend._toward = other, part
        return blend

    def mouth_rule(self, pipe: int, held: Held) -> Rule:
        """The rule for a pipe's depth at its mouth, and at its entrance if it is not traced."""
        if self._is_dry[pipe]:
            return STILL_RULES[len(held)]
        rules = UNIFORM_RULES if self.is_uniform else BACKED_RULES
        return rules[len(held)]

    def surface(self, pipe: int, held: Held) -> Surface:
        """The whole water surface of a pipe."""
        return self.surface_from(pipe, self.depths(pipe, held))

    def surface_from(self, pipe: int, depths: Sequence[float]) -> Surface:
        """The water surface that has these `depths`."""
        if len(depths) == 1:
            return self._reach(pipe).surface(depths[0])
        ends = zip((0.0, self._reaches[pipe, 0].item()), depths, strict=True)
        if self._is_dry[pipe]:
            return Surface([(x, y, y, 0.0, 0.0, 0.0, 0.0) for x, y in ends])
        state = self.formulas(AT_A_DEPTH, pipe)
        return Surface([(x, y, *state(y)) for x, y in ends])

    def upstream_depth(self, pipe: int, held: Held) -> float:
        """The depth at the entrance alone."""
        depths = self.depths(pipe, held)
        if len(depths) == 1:
            return self._reach(pipe).upstream_depth(depths[0])
        return depths[1]

    def depths(self, pipe: int, held: Held) -> Sequence[float]:
        """The depths that its `mouth_rule` gives."""
        rule = self.mouth_rule(pipe, held)
        return self.formulas(rule, pipe)(*held[: len(rule.takes)])

    def is_steep(self, pipe: int) -> bool:
        return self._sizes(pipe)[-1] > 0

    def _sizes(self, pipe: int) -> list[float]:
        sizes = self._reaches[pipe]
        if self._toward:
            other, part = self._toward
            sizes = sizes + part * (other._reaches[pipe] - sizes)
        return cast(list[float], sizes.tolist())

    def _reach(self, pipe: int) -> Reach:
        formulas = self.formulas
        length, height, critical_depth, entrance_depth, steepness = self._sizes(pipe)
        return Reach(
            length,
            height,
            critical_depth,
            entrance_depth,
            steepness > 0,
            formulas(AT_A_DEPTH, pipe),
            formulas(STEP_LENGTH, pipe),
            formulas(FORCE_GAINED, pipe),
            formulas(PRESSURE_HEAD, pipe),
        )

    def formulas(self, rule: Rule, pipe: int) -> Formulas:
        """A rule as a function for one pipe."""
        if pipe in self.stepwise:
            return partial(self._step_by_step, rule, pipe)
        kernel, arguments = self._call(rule, pipe)
        if self._toward:
            other, part = self._toward
            arguments = arguments + part * (other._call(rule, pipe)[1] - arguments)
        return partial(kernel, *arguments.tolist())

    def _call(self, rule: Rule, pipe: int) -> tuple[Formulas, Array]:
        """The kernel of a rule for a pipe, and that pipe's fixed arguments."""
        kernels = self._kernels[self._group_of[pipe]]
        if rule not in kernels:
            kernels[rule] = self._compiled(rule, self._groups[self._group_of[pipe]])
        kernel, arguments = kernels[rule]
        return kernel, arguments[self._place_of[pipe]]

    def _compiled(self, rule: Rule, rows: Array) -> tuple[Formulas, Array]:
        """The kernel of a group, and each pipe's arguments. The first is the number of the pipe."""
        table = self.flows.pipes
        columns = {"pipe": rows.astype(float)}
        for name in fixed_inputs(table.namespace, rule):
            # An input that no row gives is left out, so that its default is compiled in.
            symbol = table.namespace.symbols[name]
            if symbol.definition or not symbol.preset or known(table.given[name][rows]).any():
                columns[name] = table[name][rows]
        values = values_of(columns)

        def write(compiler: Compiler) -> Sequence[float | str]:
            return compiler.whole(lambda _: list(map(compiler.symbol, rule.gives)))

        def in_doubt(pipe: float, *arguments: float) -> Sequence[float]:
            taken = arguments[len(arguments) - len(rule.takes) :]
            return self._step_by_step(rule, int(pipe), *taken)

        kernel = compile_kernel(
            table.namespace, values, write, str(rule), rule.takes, in_doubt=in_doubt
        )
        return cast(Formulas, kernel or in_doubt), kernel_arguments(values)

    def _step_by_step(self, rule: Rule, pipe: int, *taken: float) -> list[float]:
        """A rule for one pipe, which is refused if that has no value."""
        rows, faults = np.array([pipe]), Faults()
        ((_, outcome),) = self.taking(rule, rows, np.array([taken])).outcomes(*rule.gives)
        self.flows.drains.refuse(faults, "pipes", rows, outcome, outcome.refusals)
        faults.require()
        return [step.value.item() for step in outcome.roots]

    def taking(self, rule: Rule, rows: Array, taken: Array) -> ColumnTable:
        """A table of these pipes, each with the values that a rule takes in its row of `taken`."""
        table = self.flows.pipes.of_rows(rows)
        return table.extended(dict(zip(rule.takes, taken.T, strict=True)))
