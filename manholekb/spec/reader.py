"""Reading whole files: specs and calculations."""

from typing import Any

from manholekb.errors import gathered, raise_all
from manholekb.spec.model import (
    Beside,
    Calculation,
    Job,
    LedgerEntry,
    Limit,
    Measurement,
    Method,
    Sketch,
    Source,
    Spec,
)
from manholekb.spec.nodes import limits, listed, one_of, record, texts
from manholekb.spec.symbols import read_symbols
from manholekb.spec.validate import validate
from manholekb.spec.yamlfile import Map

#: A file with any of these keys is a network.
NETWORK_KEYS = ("pipes", "geometry")
_HEADING = ("title", "project", "author", "checker", "date")


def read_spec(document: Map, pack: str = "") -> Spec:
    """A spec file. Faults that leave the rest readable are kept in `faults`, not raised."""
    root: Any = document
    faults = validate(root, "spec")
    if not root.get("namespace"):
        raise_all(faults)
    spec = Spec(str(root["namespace"]), root["namespace"].place, pack, **texts(root, "about"))
    spec.faults = faults
    if source := root.get("source"):
        spec.source = record(Source, source, authors=tuple(map(str, listed(source.get("authors")))))
    conventions = root.get("conventions") or {}
    spec.conventions = texts(conventions, *map(str, conventions))
    if sketch := root.get("sketch"):
        spec.sketch = record(
            Sketch, sketch, angle=sketch.get("angle") or "", heights=sketch.get("heights") or {}
        )
    topics = (root.get("topics") or {}).items()
    spec.topics = [record(Job, node, title=str(title).strip()) for title, node in topics]
    spec.results = listed(root.get("results"))
    spec.symbols = read_symbols(root.get("symbols"), spec.namespace, pack, faults)
    for name, node in (root.get("methods") or {}).items():
        with gathered(faults):
            spec.methods[str(name)] = _method(spec, name, node)
    where = {"namespace": spec.namespace, "pack": pack}
    spec.measurements = [record(Measurement, x, **where) for x in listed(root.get("measurements"))]
    spec.options = root.get("options") or {}
    for node in listed(root.get("ledger")):
        with gathered(faults):
            spec.ledger.append(_ledger_entry(node))
    return spec


def read_calculation(document: Map) -> Calculation:
    root: Any = document
    faults = validate(root, "calculation")
    symbols = read_symbols(root.get("symbols"), "", "", faults)
    checks: list[Limit] = []
    for node in listed(root.get("checks")):
        with gathered(faults):
            checks += limits(node, "valid")
    heading, notes = texts(root, *_HEADING), tuple(x.strip() for x in listed(root.get("notes")))
    read = {"symbols": symbols, "checks": tuple(checks), "faults": tuple(faults)}
    return record(Calculation, root, heading=heading, notes=notes, **read)


def _method(spec: Spec, name: Any, node: Any) -> Method:
    symbols = read_symbols(node["symbols"], spec.namespace, spec.pack, spec.faults)
    entries = node.get("applies", ())
    applies = tuple(record(Limit, x, kind="valid", about=x["otherwise"].strip()) for x in entries)
    where = {"id": str(name), "namespace": spec.namespace, "place": name.place, "pack": spec.pack}
    beside = tuple(record(Beside, entry) for entry in node.get("beside", ()))
    return record(Method, node, applies=applies, symbols=symbols, beside=beside, raw=node, **where)


def _ledger_entry(node: Any) -> LedgerEntry:
    status = one_of(node, ("encoded", "derivation", "reference", "left_out"))
    points = status in ("encoded", "derivation")
    ids, text = (listed(node[status]), "") if points else ((), node[status].strip())
    return LedgerEntry(str(node["item"]), status, node.place, ids, text, **texts(node, "about"))
