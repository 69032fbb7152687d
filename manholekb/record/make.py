"""Making a record. It holds no time, path or name of a machine, so it is the same every time."""

import hashlib
import json
import math
import platform
from collections.abc import Iterator, Mapping
from typing import Any

from manholekb.engine import Outcome, Step, Worked, at
from manholekb.record import excerpt
from manholekb.spec.model import Solves, Use
from manholekb.spec.tree import Formula
from manholekb.version import __version__

KIND, FORMAT = "manholekb calculation", 1
#: The sections whose entries are hashed one by one, so that an alteration can be placed.
_KEYED = ("inputs", "steps", "intervals", "checks", "specs", "sources")
_SEALS = ("fingerprint", "hashes")


def make_record(worked: Worked) -> dict[str, Any]:
    """The audit record of a calculation, as JSON data."""
    from importlib.metadata import version

    libraries = {name: version(name) for name in ("numpy", "pint", "sympy")}
    versions = {"manholekb": __version__, "python": platform.python_version(), **libraries}
    record = {"record": KIND, "format": FORMAT, "fingerprint": "", "versions": versions}
    record |= _content(worked)
    hashes = hashes_of(record)
    return record | {"fingerprint": fingerprint_of(hashes), "hashes": hashes}


def fingerprint(worked: Worked) -> str:
    """What ties a sheet to its record."""
    return fingerprint_of(hashes_of({"record": KIND, "format": FORMAT} | _content(worked)))


def fingerprint_of(hashes: Mapping[str, str]) -> str:
    """It leaves out the versions, which differ between machines."""
    return _hash({part: value for part, value in hashes.items() if part != "versions"})[:32]


def hashes_of(record: Mapping[str, Any]) -> dict[str, str]:
    """The hash of each part of a record."""
    found: dict[str, str] = {}
    for section, content in record.items():
        if section in _KEYED:
            found |= {f"{section}: {key}": _hash(entry) for key, entry in content.items()}
        elif section not in _SEALS:
            found[section] = _hash(content)
    return found


def _hash(data: Any) -> str:
    """Layout, the order of keys and `1` for `1.0` make no difference."""
    plain = json.loads(json.dumps(data), parse_int=float)
    return hashlib.sha256(json.dumps(plain, sort_keys=True).encode()).hexdigest()


def _content(worked: Worked) -> dict[str, Any]:
    used, outcome = excerpt.symbols_used(worked), worked.outcome
    typed = (s for s in outcome.steps if s.scope is worked.scope and not s.symbol.namespace)
    return {
        "calculation": worked.calculation.place.text.rstrip("\n").split("\n"),
        "extrapolate": outcome.extrapolate,
        "inputs": {s.name: list(s.given.typed) for s in typed if s.given and s.given.typed},
        **results(worked),
        "errata": outcome.messages("erratum"),
        "notes": outcome.notes(),
        "specs": excerpt.specs(used),
        "sources": excerpt.sources(worked.library, used),
    }


def results(worked: Worked) -> dict[str, dict[str, Any]]:
    """The steps, intervals and design checks. Values are in SI."""
    outcome, intervals, checks = worked.outcome, {}, {}
    steps = {_path(s): _step(outcome, s) for s in outcome.steps if not s.symbol.fields}
    for (name, item), interval in worked.intervals.items():
        step, ends = worked.scope.step(name), [_rounded(interval.low), _rounded(interval.high)]
        key = name if step.items is None else f"{name} (item {item + 1})"
        intervals[key] = {"value": ends, "unit": step.unit.dimension.si_unit}
    for n, check in enumerate(worked.checks, 1):
        checks[f"{n}. {check.limit.when.text}"] = {"passed": not check.failed.any()}
    return {"steps": steps, "intervals": intervals, "checks": checks}


def _path(step: Step) -> str:
    """`K > mrowiec2007.alpha`: a step, after those whose `use` it stands inside."""
    return f"{_path(step.scope.opener)} > {step.id}" if step.scope.opener else step.id


def _rounded(value: Any) -> Any:
    """To twelve figures, since the last few differ between machines."""
    if isinstance(value, str):
        return value or None
    return float(f"{value:.12g}") + 0.0 if math.isfinite(value) else None


def _step(outcome: Outcome, step: Step) -> dict[str, Any]:
    values = [_rounded(at(step.value, item)) for item in range(len(step.value))]
    limits = []
    for check in step.checks or ():
        holds = None if check.unchecked.any() else not check.failed.any()
        limits.append({"kind": check.limit.kind, "when": check.limit.when.text, "holds": holds})
    citations = [str(citation) for citation in outcome.citations_of(step)]
    details = {"working": list(_working(step)), "limits": limits, "citations": citations}
    return {
        "value": values if step.items is not None else values[0],
        "unit": None if step.value.dtype.kind == "U" else step.unit.dimension.si_unit,
        "status": "extrapolated" if step in outcome.extrapolated else "ok",
        **{key: value for key, value in details.items() if value},
    }


def _working(step: Step) -> Iterator[str]:
    match step.symbol.definition if step.origin == "defined" else step.formula:
        case Formula(text) | Solves(Formula(text)):
            yield text
        case Use(target, _, unknown, equals):
            yield f"the {unknown} at which {target} = {equals.text}" if equals else target
    for branch, _ in step.branches:
        when = f", as {branch.when.text}" if branch.when else ", as no earlier branch holds"
        yield (branch.expr.text if branch.expr else "no formula") + when
    yield from (f"cell {', '.join(cell.at)}" for cell, weight, _ in step.cells if weight.any())
