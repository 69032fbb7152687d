"""Checking files and folders, which may hold packs, built-in specs and calculations."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from manholekb import engine
from manholekb.check.report import Report
from manholekb.check.suite import check, check_symbols
from manholekb.engine import Library, builtin_folder, find_packs, spec_files
from manholekb.errors import InputError, ManholeError
from manholekb.spec.reader import NETWORK_KEYS
from manholekb.spec.yamlfile import read_yaml

_SPEC_KEYS = {"namespace", "source", "methods", "measurements", "ledger", "conventions", "topics"}
_NEITHER = (
    "neither a spec nor a calculation, so it is not checked; a manhole goes to `compare`, and a "
    "network to `network`"
)


def check_paths(paths: Sequence[str | Path], packs: Sequence[str | Path] = ()) -> Report:
    """Check these paths, with `packs` loaded beside them. With no path, check all that loads."""
    if not paths:
        return check(Library(find_packs(packs)))
    specs, calculations, others = dict[Path, str](), list[Path](), list[Path]()
    for path in (Path(path).expanduser() for path in paths):
        if not path.exists() or not spec_files(path):
            raise InputError(f"{path}: no YAML files there; give a spec, a calculation or a folder")
        for file in spec_files(path):
            keys = _top_level(file)
            if keys.keys() & _SPEC_KEYS:
                specs[file] = _built_in(file) or str(keys.get("namespace"))
            elif keys.keys() & NETWORK_KEYS and "symbols" not in keys:
                others.append(file)
            else:
                (calculations if keys.keys() & {"symbols", "checks"} else others).append(file)
    if not (specs or calculations):
        raise InputError(f"{others[0]}: {_NEITHER}")
    copies = _copies(specs)
    apart = {*calculations, *others, *(file for files in copies.values() for file in files)}
    found = find_packs([*packs, *paths])
    own = {name: [f for f in pack if f not in apart] for name, pack in found.items()}
    library = Library(own, copies)
    report = check(library, sorted({*specs.values()} & {*library.names}))
    if copies:
        instead = "checked in place of the built-in copy, which other commands still use"
        report.warnings.append(InputError(f"{', '.join(copies)}: {instead}"))
    report.counts["calculations"] = len(calculations)
    for file in calculations:
        with report.noting():
            _check_calculation(file, packs, report)
    report.warnings += [InputError(f"{file}: {_NEITHER}") for file in others]
    return report.tidy()


def _copies(specs: Mapping[Path, str]) -> dict[str, list[Path]]:
    """The files of built-in namespaces that lie in another copy of the specs, such as a clone's.

    Such a file has the path, from its namespace on, that one of the built-in files has.
    """
    found: dict[str, list[Path]] = {}
    builtin = Library().builtin
    for file, name in specs.items():
        if _built_in(file):
            continue
        path = file.absolute()
        for ours in (f for f in builtin.get(name, ()) if isinstance(f, Path)):
            parts = ours.relative_to(builtin_folder()).parts
            # A pack may add symbols to a built-in namespace, but only a copy repeats its own.
            if path.parts[-len(parts) :] == parts and _defines(file) & _defines(ours):
                found[name] = spec_files(file if len(parts) == 1 else file.parent)
    return found


def _defines(file: Path) -> set[str]:
    keys = _top_level(file)
    named = (keys.get(key) for key in ("symbols", "methods"))
    return {*(n for one in named if isinstance(one, dict) for n in one), *keys.keys() & {"source"}}


def _top_level(file: Path) -> dict[Any, Any]:
    """A file that cannot be read counts as a spec, so that loading it reports why."""
    with suppress(ManholeError):
        return read_yaml(file)
    return {"namespace": ""}


def _built_in(file: Path) -> str:
    """The built-in namespace that a file belongs to, if any."""
    if not (real := file.resolve()).is_relative_to(builtin_folder()):
        return ""
    return real.relative_to(builtin_folder()).parts[0].partition(".")[0]


def _check_calculation(file: Path, packs: Sequence[str | Path], report: Report) -> None:
    """A design that fails or extrapolates is no fault in the file, so it gets a warning."""
    worked = engine.Worked(*engine.open_calculation(file, packs), engine.Run(extrapolate=True))
    check_symbols([worked.namespace], report)
    worked.outcome.require()
    for finding in worked.outcome.found("range"):
        message = f"this needs --extrapolate: {finding.message()}"
        report.warnings.append(ManholeError(message, finding.step.outermost.symbol.place))
    for one in worked.checks:
        if one.failed.any():
            report.warnings.append(one.limit.when.fault("this design check fails"))
