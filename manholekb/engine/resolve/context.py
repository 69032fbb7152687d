"""The names that a formula can see while it is being resolved."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from manholekb.engine.resolve.inference import Inference
from manholekb.engine.resolve.namespace import Namespace
from manholekb.engine.resolve.resolved import Resolved
from manholekb.errors import SpecError
from manholekb.spec.kind import Kind
from manholekb.spec.tree import Formula
from manholekb.units.unit import Unit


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
        self,
        formula: Formula,
        want: Kind | None = None,
        fitted_in: Mapping[str, Unit] | None = None,
        strict: bool = False,
        diff: bool = False,
    ) -> Formula:
        """The formula resolved. It must suit `want`."""
        inference = Inference(self.namespace.written, self.kind, formula, fitted_in or {}, diff)
        found = inference.resolve(want, strict)
        if inference.misfit:
            if self.misfits is None:
                raise inference.misfit
            self.misfits.append(inference.misfit)
        return found
