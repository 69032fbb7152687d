"""Finding spec files, and merging those of one namespace."""

import os
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

from manholekb.errors import InputError, SpecError, suggest
from manholekb.files import read_text
from manholekb.spec.model import Spec, Symbol
from manholekb.spec.reader import read_spec
from manholekb.spec.yamlfile import MAX_BYTES, parse_yaml, place_of, read_yaml

ENTRY_POINTS = "manholekb.specs"


@dataclass(frozen=True)
class Text:
    """A spec file that is held in memory."""

    name: str
    text: str


def builtin_folder() -> Path:
    """Inside the package once it is built; beside it in a checkout."""
    package = Path(__file__).resolve().parents[2]
    return package / "specs" if (package / "specs").is_dir() else package.parent / "specs"


def spec_files(path: Path) -> list[Path]:
    """A file itself, or the YAML files in and below a folder, leaving out hidden ones."""
    if not path.is_dir():
        return [path]
    found = (f for f in path.rglob("*") if f.suffix.lower() in (".yaml", ".yml") and f.is_file())
    return sorted(f for f in found if "/." not in f"/{f.relative_to(path).as_posix()}")


def find_packs(paths: Iterable[str | os.PathLike[str]]) -> dict[str, list[Path]]:
    """The files of these packs, then of those in MANHOLEKB_SPECS and of installed ones, by name."""
    listed = filter(None, os.environ.get("MANHOLEKB_SPECS", "").split(os.pathsep))
    places = [("", Path(path).expanduser()) for path in (*paths, *listed)] + _installed()
    packs: dict[str, list[Path]] = {}
    seen: set[Path] = set()
    for name, path in places:
        if not path.exists() or not (files := spec_files(path)):
            raise InputError(f"{path}: no spec files there; give a .yaml file or a folder of them")
        for file in files:
            real = file.resolve()
            if real not in seen and not real.is_relative_to(builtin_folder()):
                seen.add(real)
                packs.setdefault(name or path.resolve().name, []).append(file)
    return packs


def _installed() -> list[tuple[str, Path]]:
    """An entry point names a package whose folder holds the specs. It is not imported."""
    from importlib.metadata import entry_points
    from importlib.util import find_spec

    found = []
    for point in entry_points(group=ENTRY_POINTS):
        top, *below = point.module.split(".")
        package = find_spec(top)
        if not (package and package.submodule_search_locations):
            cure = "reinstall or remove it"
            raise InputError(f"the installed pack '{point.name}' names no package folder; {cure}")
        found.append((point.name, Path(next(iter(package.submodule_search_locations)), *below)))
    return found


def read_file(file: Path | Text, pack: str) -> Spec:
    if pack and not isinstance(file, Text):
        return read_spec(read_yaml(file), pack)
    return _read(text_of(file), pack)


def text_of(file: Path | Text) -> Text:
    return file if isinstance(file, Text) else Text(str(file), read_text(file, MAX_BYTES))


@lru_cache(maxsize=512)
def _read(file: Text, pack: str) -> Spec:
    return read_spec(parse_yaml(file.text, file.name), pack)


def merge(specs: Sequence[Spec], constants: Mapping[str, Symbol], known: Collection[str]) -> Spec:
    """The files of a namespace as one. No file can replace what an earlier one holds."""
    whole = replace(specs[0], source=None, conventions={}, symbols={}, methods={}, ledger=[])
    faults = whole.faults = []
    whole.measurements = [one for spec in specs for one in spec.measurements]
    whole.topics = [one for spec in specs for one in spec.topics]
    whole.results = tuple(name for spec in specs for name in spec.results)
    whole.sketch = next((spec.sketch for spec in specs if spec.sketch), None)
    for spec in specs:
        faults += spec.faults
        if spec.source and (whole.source or spec.pack != whole.pack):
            message = f"the namespace '{spec.namespace}' is taken; choose another for this source"
            faults.append(SpecError(message, spec.place))
        if spec.source and spec.source.via and spec.source.via not in known:
            cure = suggest(spec.source.via, known)
            faults.append(SpecError(f"'via' names no namespace{cure}", spec.place))
        whole.source, whole.about = whole.source or spec.source, whole.about or spec.about
        whole.conventions = spec.conventions | whole.conventions
        whole.ledger += spec.ledger
        for name, symbol in spec.symbols.items():
            if first := whole.symbols.get(name) or constants.get(name):
                where = f"{Path(first.place.file).name}:{first.place.line}"
                message = f"{first.id} is already defined, at {where}; choose another name"
                faults.append(SpecError(message, symbol.place))
            else:
                whole.symbols[name] = symbol
        for name, method in spec.methods.items():
            if whole.methods.setdefault(name, method) is not method:
                faults.append(SpecError(f"the method '{name}' is already defined", method.place))
    for name in whole.results:
        if name not in whole.symbols:
            message = f"there is no symbol '{name}'{suggest(name, whole.symbols)}"
            faults.append(SpecError(message, place_of(name)))
    return whole
