"""The design checks of a network: reading them, and trying them on every manhole or pipe."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from manholekb.engine import Array, Library, Namespace
from manholekb.errors import InputError, ManholeError, Place, suggest
from manholekb.network.columns import Columns, outcomes
from manholekb.network.read.schedule import Faults
from manholekb.network.symbols import MANHOLE, PIPE
from manholekb.spec.model import Limit
from manholekb.spec.parser import parse
from manholekb.spec.tree import CONDITION
from manholekb.spec.yamlfile import place_of

#: For each kind, its namespace and the symbols that a check may name.
CHECKED = {
    "manholes": (
        MANHOLE,
        ("freeboard", "surcharge", "cover", "depth", "EGL", "head_loss", "rim", "invert", "flow"),
    ),
    "pipes": (
        PIPE,
        (
            *("velocity", "full_bore_velocity", "flow", "capacity", "flow_ratio", "surcharge"),
            *("cover", "slope", "length", "diameter", "section", "regime", "normal_depth"),
            *("critical_depth", "upstream_depth", "downstream_depth", "upstream_invert"),
            *("downstream_invert", "HGL_upstream", "HGL_downstream", "EGL_upstream"),
            "EGL_downstream",
        ),
    ),
}


@dataclass(frozen=True)
class Checked:
    """A check, with the rows that fail it and those that lack a value for it."""

    limit: Limit
    failed: Array
    unchecked: Array

    @property
    def text(self) -> str:
        return self.limit.when.text


def read_checks(library: Library, kind: str, entries: Iterable[Any], faults: Faults) -> list[Limit]:
    """Each is a condition, or has the keys `when` and `about`."""
    found = []
    for entry in entries:
        keys = entry if isinstance(entry, Mapping) else {"when": entry}
        try:
            if not isinstance(keys.get("when"), str) or set(keys) - {"when", "about", "cite"}:
                like = '"freeboard >= 0.3[m]", or {when: "freeboard >= 0.3[m]", about: ...}'
                raise InputError(f"write a check like {like}", place_of(entry))
            words = (str(keys.get(key) or "").strip() for key in ("about", "cite"))
            found.append(Limit("valid", _condition(library, kind, keys["when"]), *words))
        except ManholeError as error:
            faults.add(str(error))
    return found


def _condition(library: Library, kind: str, text: str) -> Any:
    (name, names), place = CHECKED[kind], place_of(text) or Place("checks", text, 0, len(text))
    namespace, written = library.namespace(name), parse(text, place)
    words = {"g", *(word for one in names for word in namespace.symbols[one].kind.choices)}
    for other in (one for one in written.names if one not in (*names, *words)):
        near = suggest(other, names)
        cure = f"{near} It may" if near.nearest else "; it may"
        raise InputError(
            f"a check on {kind} cannot name '{other}'{cure} name {', '.join(names)}", place
        )
    return namespace.resolve(written, CONDITION)


def try_checks(
    namespace: Namespace, limits: Sequence[Limit], size: int, *cases: Columns
) -> list[Checked]:
    """A row fails if it does so in any of the cases, or if a value that it needs cannot exist."""
    found = [Checked(limit, np.zeros(size, bool), np.zeros(size, bool)) for limit in limits]
    conditions = [limit.when for limit in limits]
    for columns in cases if limits else ():
        for rows, outcome in outcomes(namespace, columns, np.arange(size), *conditions):
            for check, step in zip(found, outcome.roots, strict=True):
                check.failed[rows] |= ((~step.value | step.void) & ~step.unknown)[0]
                check.unchecked[rows] |= step.unknown[0]
    return found
