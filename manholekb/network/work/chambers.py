"""The levels that a method gives at the manholes of a network, by compiled kernels."""

from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from manholekb.engine import (
    DESCRIPTION,
    PIPES,
    Array,
    Compiler,
    Given,
    Kernel,
    ManholeMethod,
    Resolved,
    compile_kernel,
    kernel_arguments,
)
from manholekb.manhole import seen_by
from manholekb.network.table import MANY_ROWS, in_chunks, in_groups, is_usual
from manholekb.network.work.description import (
    INFLOW_CRITICAL_DEPTH,
    INFLOW_FLOWS,
    PASSED_TO_INFLOWS,
    Application,
    LossMethod,
    apply_to,
    describe,
)
from manholekb.network.work.flows import Flows
from manholekb.spec.model import Erratum, Limit, Note

#: The energy level in a chamber, and then that in each of its inflow pipes.
ChamberLevels = Sequence[float]
#: The namespaces whose physical bounds are sure to be kept, once a network's inputs are checked.
_KEPT_BOUNDS = (DESCRIPTION, "sections", "hydraulics")


class CaseGroup:
    """The cases that one kernel serves: they have as many inflows, and all or none are scaled."""

    def __init__(self, flows: Flows, outlets: Array) -> None:
        self.flows, self.outlets = flows, outlets
        layout = flows.drains.layout
        self._inflow_count = int(layout.entering.counts[layout.start[outlets[0]]])
        self._is_scaled = bool(flows.is_scaled[outlets[0]])
        self._kernels: dict[LossMethod, Kernel | None] = {}

    @cached_property
    def _values(self) -> dict[str, Given]:
        values = describe(self.flows, self.outlets)
        del values[PIPES]  # The length of the list is compiled in.
        return values | {"share": Given(self.flows.balance["share"][self.outlets][None])}

    @cached_property
    def arguments(self) -> Array:
        """For each case, the arguments of a kernel, but for the last: the outlet's water level."""
        return kernel_arguments(self._values)

    def kernel(self, method: LossMethod) -> Kernel | None:
        """The function that gives a case's levels, unless the method is too large to compile."""
        if method not in self._kernels:
            resolved = self.flows.drains.library.method(method.id)
            resolved.verify()
            self._kernels[method] = compile_kernel(
                resolved.namespace,
                self._values,
                partial(self._write, resolved),
                f"{method} {self._inflow_count} {self._is_scaled}",
                last=["outlet_HGL"],
                matter=partial(_could_refuse, method),
            )
        return self._kernels[method]

    def _write(self, method: ManholeMethod, compiler: Compiler) -> Sequence[float | str]:
        """Write the kernel. It follows `apply_to`, step for step."""
        own_flows = {**compiler.given, PIPES: [0.0] * self._inflow_count}
        (share,), items = own_flows.pop("share"), range(self._inflow_count)

        def in_chamber(scope: Compiler) -> list[float | str]:
            scope.program.require("{}", method.gives_levels)
            for limit in method.applies:
                scope.holds(limit.when)
            scope.symbol(method.name("chamber_rise"))
            return [scope.symbol(method.name("chamber_EGL"))]

        def in_inflows(scope: Compiler) -> list[float | str]:
            return [scope.symbol(method.name("inflow_EGL"), item) for item in items]

        if not self._is_scaled:
            whole = replace(compiler, given=seen_by(method, own_flows))
            return whole.whole(lambda scope: [*in_chamber(scope), *in_inflows(scope)])
        scaled = {name: x for name, x in own_flows.items() if name != INFLOW_CRITICAL_DEPTH}
        flows = own_flows[INFLOW_FLOWS]
        scaled[INFLOW_FLOWS] = [compiler.step("*", flow or 0.0, share or 0.0) for flow in flows]
        chamber = replace(compiler, given=seen_by(method, scaled))
        chamber_level = chamber.whole(in_chamber)
        names = map(method.name, PASSED_TO_INFLOWS)
        passed = {name: [chamber.symbol(name, item) for item in items] for name in names}
        inflows = replace(compiler, given={**seen_by(method, own_flows), **passed}, inners={})
        return [*chamber_level, *inflows.whole(in_inflows)]


def _could_refuse(method: LossMethod, symbol: Resolved, said: Limit | Note | Erratum) -> bool:
    """Whether a limit is likely to leave a method with no value. A kernel checks only those."""
    if method.extrapolate or not isinstance(said, Limit):
        return False
    return said.kind == "valid" or (said.kind == "domain" and symbol.namespace not in _KEPT_BOUNDS)


class Chambers:
    """The manholes of one load. Each case goes by an outlet that carries a flow.

    The methods and cases in `stepwise` are worked by the step-by-step evaluation alone.
    """

    def __init__(self, flows: Flows) -> None:
        self.flows = flows
        self.stepwise: set[tuple[LossMethod, int]] = set()
        layout = flows.drains.layout
        flows.balance.work_out(["share", "entering"])
        self._keys = [layout.entering.counts[layout.start], flows.is_scaled]
        if flows.pipes.size > MANY_ROWS:
            is_unusual = ~is_usual(flows.pipes.given["section"])
            has_unusual_inflow = np.bincount(layout.end, is_unusual, len(layout.ids)) > 0
            self._keys.append(is_unusual | has_unusual_inflow[layout.start])
        self._places: dict[int, tuple[CaseGroup, int]] = {}
        for outlets in in_groups(flows.flowing, self._keys):
            group = CaseGroup(flows, outlets)
            self._places |= {outlet: (group, at) for at, outlet in enumerate(outlets.tolist())}
        #: In a blend, the manholes of the other load and the part of the way to them.
        self._toward: tuple[Chambers, float] | None = None

    def toward(self, other: "Chambers", part: float) -> "Chambers":
        """These manholes, with all that their load gives moved part of the way to another's."""
        blend = copy(self)
        blend._toward = other, part
        return blend

    def levels(self, method: LossMethod, outlet: int, water: float) -> ChamberLevels | None:
        """The levels for this `water` level in the outlet, if the method gives any."""
        group, at = self._places[outlet]
        kernel = group.kernel(method)
        if not kernel:
            self.stepwise.add((method, outlet))
        elif not (self.stepwise and (method, outlet) in self.stepwise):
            arguments = group.arguments[at]
            if self._toward:
                other, part = self._toward
                other_group, other_at = other._places[outlet]
                arguments = arguments + part * (other_group.arguments[other_at] - arguments)
            return kernel(*arguments.tolist(), water)
        application = apply_to(self.flows, method, np.array([outlet]), np.array([water]))
        return application.levels[0].tolist() if application.answered[0] else None

    def applications(
        self, method: LossMethod, outlets: Array, water: Array
    ) -> Iterator[tuple[Array, Application]]:
        """A method applied step by step to many cases. Each part has its places among them."""
        keys = [key[outlets] for key in self._keys]
        for group in in_groups(np.arange(len(outlets)), keys):
            for places in in_chunks(group):
                yield places, apply_to(self.flows, method, outlets[places], water[places])
