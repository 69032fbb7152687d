"""A method: a source's way from the common description of a manhole to its loss coefficient."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from manholekb.engine.citations import Citation
from manholekb.engine.inputs import Array, Given
from manholekb.engine.namespace import Namespace
from manholekb.engine.outcome import Outcome
from manholekb.engine.scope import Run, Scope
from manholekb.engine.steps import any_item
from manholekb.errors import SpecError
from manholekb.spec.model import Method, Spec, Symbol
from manholekb.units.dimension import PURE

if TYPE_CHECKING:
    from manholekb.engine.library import Library

#: The namespace of the description, the symbol that each method defines, and what follows from it.
DESCRIPTION = "manhole"
COEFFICIENT = "K"
PIPES = "inflows"
RESULTS = (COEFFICIENT, "head_loss", "K_weighted", "head_loss_weighted")


@dataclass(frozen=True)
class Applied:
    """A method applied to manholes, one to a row.

    A `status` is ok, extrapolated, out_of_range, not_applicable, or impossible where the
    description itself cannot be. `outcome.roots` are the steps of the RESULTS.
    """

    method: "ManholeMethod"
    outcome: Outcome
    status: Array
    described: Outcome
    conditions: list[tuple[Outcome, Array]]

    def reason(self, row: int = 0) -> str:
        """Why a row is not ok, in plain words."""
        if self.status[row] == "impossible":
            return self.described.reason(row)
        for limit, (outcome, failed) in zip(
            self.method.definition.applies, self.conditions, strict=True
        ):
            if failed[row]:
                decided = outcome.answered[row if outcome.rows > 1 else 0]
                return limit.about if decided else outcome.reason(row)
        return self.outcome.reason(row)


class ManholeMethod:
    def __init__(self, library: "Library", definition: Method) -> None:
        self.library, self.definition, self.id = library, definition, definition.id

    def __repr__(self) -> str:
        return f"<method {self.id}>"

    @cached_property
    def namespace(self) -> Namespace:
        """The description's symbols, with the method's own working over them."""
        method, shared = self.definition, self.library.namespace(DESCRIPTION).symbols
        # The levels came later than the format, so a method may have its own use for their names.
        if reused := {name for name in method.symbols if name in shared and shared[name].level}:
            shared = {name: _without(s, reused) for name, s in shared.items() if name not in reused}
        spec = Spec(method.namespace, method.place, method.pack)
        for name, symbol in method.symbols.items():
            if name in shared and name != COEFFICIENT:
                spec.faults.append(SpecError(f"'{name}' is taken; choose another", symbol.place))
            else:
                spec.symbols[name] = symbol
        own = method.symbols.get(COEFFICIENT)
        if not (own and (own.definition or own.value or own.broken)):
            spec.faults.append(SpecError(f"a method must define {COEFFICIENT}", method.place))
        namespace = Namespace(self.library, spec, shared)
        # Faults met in reading the method are held by the namespace of its file.
        namespace.used[self.library.namespace(method.namespace)] = None
        self._check_coefficient(namespace)
        return namespace

    def _check_coefficient(self, namespace: Namespace) -> None:
        """Before the description's formulas use it, so that the fault is placed in the method."""
        self.library.checker.check(namespace, [COEFFICIENT])
        if not (kind := namespace.kinds.get(COEFFICIENT)):
            return
        if kind.dimension != PURE:
            cure = "divide a head loss by the outlet's velocity head"
            message = f"{COEFFICIENT} must be a pure number, not {kind}; {cure}"
        elif kind.over not in ("", PIPES):
            message = f"{COEFFICIENT} has a value for each item of '{kind.over}'; sum it first"
        else:
            return
        namespace.faults.append(SpecError(message, namespace.symbols[COEFFICIENT].place))
        namespace.kinds[COEFFICIENT] = None

    def verify(self) -> None:
        self.namespace.verify()
        for limit in self.definition.applies:
            self.namespace.kind_of(limit.when, condition=True)

    @property
    def asked(self) -> list[str]:
        """The symbols that its conditions name."""
        trees = (limit.when.tree for limit in self.definition.applies)
        return [name for tree in trees for name in self.namespace.names_in(tree)]

    def apply(self, values: Mapping[str, Given], run: Run | None = None) -> Applied:
        """Apply it to descriptions that have the same number of inflows."""
        self.verify()
        reused = {
            name for name, symbol in self.namespace.own.items() if symbol.definition or symbol.value
        }
        seen = {name: one for name, one in values.items() if name not in reused}
        scope = Scope(self.namespace, seen, run or Run())
        rows = max({given.value.shape[1] for given in values.values()} - {1}, default=1)
        outcome = Outcome(scope, *RESULTS)
        status = np.broadcast_to(outcome.status, rows).copy()
        status[(status == "missing_input") | (status == "impossible")] = "not_applicable"
        conditions = []
        for limit in self.definition.applies:
            tried = Outcome(scope, limit.when)
            failed = any_item(~tried.roots[0].value | tried.roots[0].undecided)[0]
            conditions.append((tried, np.broadcast_to(failed, rows)))
            status[conditions[-1][1]] = "not_applicable"
        described = check_description(self.library, values)
        status[np.broadcast_to(described.rows_with("domain"), rows)] = "impossible"
        return Applied(self, outcome, status, described, conditions)


def _without(symbol: Symbol, names: set[str]) -> Symbol:
    """The symbol less the limits and the `instead` that name any of these."""
    limits = tuple(limit for limit in symbol.limits if names.isdisjoint(limit.when.names))
    instead = symbol.instead
    if instead and not names.isdisjoint((*instead.when.names, *instead.expr.names)):
        instead = None
    return replace(symbol, limits=limits, instead=instead)


def description_inputs(library: "Library") -> dict[str, Symbol]:
    """The symbols that describe a manhole, by name. A list's fields are within it."""
    own = library.namespace(DESCRIPTION).own
    inputs = {name: s for name, s in own.items() if s.definition is None and not s.list_name}
    return {name: symbol for name, symbol in inputs.items() if name != COEFFICIENT}


def own_citations(library: "Library", citations: Iterable[Citation]) -> list[Citation]:
    """Without geometry, and what every method shares, such as the loss for a coefficient."""
    shared = set(map(library.citation, library.namespace(DESCRIPTION).symbols.values()))
    return [one for one in citations if (one.works or one.pack) and one not in shared]


def check_description(library: "Library", values: Mapping[str, Given]) -> Outcome:
    """The description alone. Its `domain` findings are flows or geometry that cannot be."""
    namespace = library.namespace(DESCRIPTION)
    namespace.verify()
    symbols = namespace.symbols.values()
    limited = [s.name for s in symbols if any(limit.kind == "domain" for limit in s.limits)]
    outcome = Outcome(Scope(namespace, values), *limited)
    outcome.findings = outcome.found("domain")
    return outcome
