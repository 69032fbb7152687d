"""The names that a formula can see while it is being resolved."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from manholekb.engine.resolve.inference import Inference
from manholekb.engine.resolve.namespace import Namespace
from manholekb.engine.resolve.resolved import Resolved
from manholekb.errors import SpecError
from manholekb.spec.kind import Kind
from manholekb.spec.tree import Formula


@dataclass(frozen=True)
class Context:
    """`find` gives a symbol of any namespace with at least its definition resolved.

    Faults of dimension are raised, unless there is a list of `misfits` to put them in.
    """

    namespace: Namespace
    find: Callable[[Namespace, str], Resolved]
    misfits: list[SpecError] | None = None

    def kind(self, name: str) -> Kind:
        return self.find(self.namespace, name).kind

    def formula(
        self, formula: Formula, want: Kind | None = None, strict: bool = False, **how: Any
    ) -> Formula:
        """The formula resolved. It must suit `want`. `how` holds other fields of an `Inference`."""
        inference = Inference(self.namespace.written, self.kind, formula, **how)
        found = inference.resolve(want, strict)
        if inference.misfit:
            if self.misfits is None:
                raise inference.misfit
            self.misfits.append(inference.misfit)
        return found
