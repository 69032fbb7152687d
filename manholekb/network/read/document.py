"""The top-level keys of a network, whichever kind of file they come from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from manholekb.errors import InputError, suggest
from manholekb.manhole import HEADING
from manholekb.network.read.schedule import Faults, Reading
from manholekb.network.read.workbook import keys_of_workbook
from manholekb.network.symbols import KINDS
from manholekb.spec.validate import FORMAT
from manholekb.spec.yamlfile import is_null, place_of, read_yaml
from manholekb.tabular import sheets_of

#: Of a network file. Larger networks go in tables.
MAX_BYTES = 8_000_000
_KEYS = (
    *("format", *HEADING, "notes", "defaults", "geometry", "results", "leave_out", "model_floods"),
    *(*KINDS, "checks"),
)
#: A key that shows a file to be of another kind, and the command that reads that kind.
_OTHER_FILES = {"outlet": "compare", "namespace": "check", "symbols": "calc"}
#: The files that hold only part of a network, and the key that a network file names them under.
_PARTS = {".xml": "geometry", ".landxml": "geometry", ".csv": "pipes", ".tsv": "pipes"}


@dataclass(frozen=True)
class NetworkFile:
    """The keys that have values, and the file that they came from, if they came from one."""

    keys: Mapping[str, Any]
    path: Path | None = None
    is_workbook: bool = False

    def path_of(self, key: str) -> Path:
        """The file that a key names, from the folder of the network's own file."""
        folder = self.path.parent if self.path else Path()
        return folder / str(self.keys[key]).replace("\\", "/")


def read_document(source: str | PathLike[str] | Mapping[str, Any], reading: Reading) -> NetworkFile:
    """The keys of a network file or a mapping, or those that a workbook or model stands for."""
    if isinstance(source, Mapping):
        return NetworkFile(_checked_keys(source, reading.faults))
    path = Path(source)
    if path.suffix.lower() == ".inp":
        return NetworkFile({"geometry": path.name}, path)
    if sheets := sheets_of(path):
        return NetworkFile(keys_of_workbook(path, sheets, reading), path, is_workbook=True)
    return NetworkFile(_checked_keys(_read_network_file(path), reading.faults), path)


def _read_network_file(path: Path) -> Mapping[Any, Any]:
    if key := _PARTS.get(path.suffix.lower()):
        cure = f"name it in a network file, as '{key}: {path.name}'"
        starter = "'manholekb new --network' writes one to start from"
        raise InputError(f"{path}: it is only part of a network; {cure}. {starter}")
    if path.suffix.lower() in (".xlsx", ".xls", ".ods"):
        raise InputError(f"{path}: it holds no sheets, whatever its name says; save it again")
    keys = read_yaml(path, MAX_BYTES, "put the manholes and pipes in CSV files")
    for key, command in _OTHER_FILES.items():
        if key in keys:
            raise InputError(f"{path}: it is not a network; use 'manholekb {command}'")
    return keys


def _checked_keys(keys: Mapping[str, Any], faults: Faults) -> dict[str, Any]:
    """The keys that have values. A fault is added for each that does not belong."""
    version = keys.get("format", FORMAT)
    if str(version) != str(FORMAT):
        cure = f"this release reads format {FORMAT}, so upgrade manholekb or correct the number"
        raise InputError(f"unknown format {version}; {cure}", place_of(version))
    for key, value in keys.items():
        if key not in _KEYS:
            faults.at_node(key, f"unknown key '{key}'{suggest(str(key), _KEYS)}")
        elif key in HEADING and isinstance(value, Mapping | list):
            faults.at_node(value, f"'{key}' must be text; put quotes round it")
    return {key: value for key, value in keys.items() if not is_null(value)}


def entries_by_kind(
    keys: Mapping[str, Any], key: str, kinds: Sequence[str], faults: Faults
) -> dict[str, Any]:
    """What a key such as `defaults` or `checks` holds for each of these kinds."""
    entries = keys.get(key, {})
    if not isinstance(entries, Mapping):
        faults.at_node(entries, f"'{key}' needs the keys {' or '.join(kinds)} under it")
        return {}
    by_kind = {}
    for kind, entry in entries.items():
        if kind not in kinds:
            faults.at_node(kind, f"unknown key '{kind}' under {key}{suggest(str(kind), kinds)}")
        elif not is_null(entry):
            by_kind[kind] = entry
    return by_kind
