"""Making a record. It holds no time, path or name of a machine, so it is the same every time."""

import hashlib
import json
import math
import platform
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from manholekb.compare import Comparison
from manholekb.engine import Outcome, Step, Worked, at
from manholekb.errors import InputError
from manholekb.files import write_whole
from manholekb.manhole import Answer
from manholekb.record import excerpt
from manholekb.record.excerpt import Work
from manholekb.spec.model import Solves, Use
from manholekb.spec.tree import Formula
from manholekb.version import __version__

if TYPE_CHECKING:
    from manholekb.network import GradeLine

KIND, MANHOLE, NETWORK = "manholekb calculation", "manholekb manhole", "manholekb network"
FORMAT = 1
#: The sections whose entries are hashed one by one, so that an alteration can be placed.
_KEYED = ("inputs", "steps", "intervals", "checks", "specs", "methods", "sources")
_SEALS = ("fingerprint", "hashes")
#: The results of a network that a record holds, and their units.
_OF_A_NETWORK = {
    "manholes": dict.fromkeys(("id", "method", "status"))
    | dict.fromkeys(("EGL", "head_loss", "freeboard", "EGL_low", "EGL_high"), "m"),
    "pipes": {"id": None, "flow": "m^3/s"}
    | dict.fromkeys(("HGL_upstream", "HGL_downstream", "EGL_upstream", "EGL_downstream"), "m"),
}


def make_record(worked: Work) -> dict[str, Any]:
    """The audit record of a calculation, a manhole file or a network, as JSON data."""
    from importlib.metadata import version

    libraries = {name: version(name) for name in ("numpy", "pint", "sympy")}
    versions = {"manholekb": __version__, "python": platform.python_version(), **libraries}
    record = {"record": "", "format": FORMAT, "fingerprint": "", "versions": versions}
    record |= _content(worked)
    hashes = hashes_of(record)
    return record | {"fingerprint": fingerprint_of(hashes), "hashes": hashes}


def save_record(worked: Work, path: str) -> None:
    write_whole(path, json.dumps(make_record(worked), indent=1, allow_nan=False) + "\n")


def fingerprint(worked: Work) -> str:
    """What ties a sheet to its record."""
    return fingerprint_of(hashes_of({"format": FORMAT} | _content(worked)))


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


def _content(work: Work) -> dict[str, Any]:
    written: dict[str, Any]
    if isinstance(work, Worked):
        written = {"record": KIND, "calculation": _lines(work.calculation.place.text)}
        own = (s for s in work.outcome.steps if s.scope is work.scope and not s.symbol.namespace)
        typed, extrapolate = {s.name: s.given for s in own if s.given}, work.outcome.extrapolate
    elif isinstance(work, Comparison):
        written = {"record": MANHOLE, "manhole": _lines(work.manhole.text)}
        typed, extrapolate = work.values, work.extrapolate
        if not work.manhole.text:
            raise InputError("a record is made from a manhole file; save this manhole as one first")
    else:
        how = {"method": work.method, "flow": work.flow, "envelope": work.envelope}
        written = {"record": NETWORK, "network": work.network.as_file(), "options": how}
        typed, extrapolate = {}, work.extrapolate
    errata, notes = remarks(work)
    methods = excerpt.methods(excerpt.methods_used(work))
    return {
        **written,
        "extrapolate": extrapolate,
        "inputs": {name: list(given.typed) for name, given in typed.items() if given.typed},
        **results(work),
        "errata": errata,
        "notes": notes,
        "specs": excerpt.specs(excerpt.symbols_used(work)),
        **({"methods": methods} if methods else {}),
        "sources": excerpt.sources(work),
    }


def _lines(text: str) -> list[str]:
    return text.rstrip("\n").split("\n")


def remarks(work: Work) -> tuple[list[str], list[str]]:
    """The errata and the notes."""
    if isinstance(work, Worked):
        return work.outcome.messages("erratum"), work.outcome.notes()
    if isinstance(work, Comparison):
        errata = [f"{answer.id}: {text}" for answer in work.answers for text in answer.errata]
        return errata, [
            f"{a.id}: {text}" for a in work.answers for text in (a.reason, *a.notes) if text
        ]
    said = (x for of_kind in work.remarks.values() for x in (*of_kind.cautions, *of_kind.notes))
    return list(work.sources[1]), [remark.text for remark in said]


def results(work: Work) -> dict[str, dict[str, Any]]:
    """The steps, intervals and design checks. Values are in SI."""
    if isinstance(work, Worked):
        return _calculated(work)
    if isinstance(work, Comparison):
        steps = {key: entry for answer in work.answers for key, entry in _answered(answer)}
        return {"steps": steps, "intervals": {}, "checks": {}}
    return _graded(work)


def _answered(answer: Answer) -> Iterator[tuple[str, dict[str, Any]]]:
    """What a method says of the manhole, and then its working."""
    status = "extrapolated" if answer.status == "extrapolated" else "ok"
    found: list[tuple[str, Any, str | None]] = [("status", answer.status, None)]
    if answer.computed:
        pipes = answer.inflow_levels
        found += [("K", answer.K, "1"), ("inflows K", [K for K, _ in answer.inflows], "1")]
        found += [(name, getattr(answer, name), "m") for name in ("head_loss", "EGL", "freeboard")]
        found += [(f"inflows {n}", [getattr(p, n) for p in pipes], "m") for n in ("EGL", "HGL")]
    for name, value, unit in found:
        value = list(map(_rounded, value)) if isinstance(value, list) else _rounded(value)
        yield f"{answer.id}: {name}", {"value": value, "unit": unit, "status": status}
    for outcome in answer.outcomes:
        for step in (step for step in outcome.steps if not step.symbol.fields):
            yield f"{answer.id} > {_path(step)}", _step(outcome, step)


def _graded(found: "GradeLine") -> dict[str, dict[str, Any]]:
    """Each result of a network is one step, with a value for each of its manholes or pipes."""
    steps, checks = {}, {}
    for kind, units in _OF_A_NETWORK.items():
        columns = found.columns(kind)
        for key in (key for key in units if key in columns):
            values = [
                _rounded(x or "") if units[key] is None else _rounded(x) for x in columns[key]
            ]
            steps[f"{kind}: {key}"] = {"value": values, "unit": units[key], "status": "ok"}
        for n, check in enumerate(found.levels.checks[kind], 1):
            checks[f"{kind} {n}. {check.text}"] = {"passed": not check.failed.any()}
    checks["no energy level is above a rim"] = {"passed": not found.levels.floods.any()}
    if found.is_from_a_model:
        floods = found.levels.model_floods.any() or found.network.draft.model_floods
        checks["no node floods in the model"] = {"passed": not floods}
    return {"steps": steps, "intervals": {}, "checks": checks}


def _calculated(worked: Worked) -> dict[str, dict[str, Any]]:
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
