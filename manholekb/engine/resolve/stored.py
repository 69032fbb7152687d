"""A built-in namespace in the disk cache, with its symbols and its methods already resolved.

What it takes from another namespace is stored by name alone. So each has a file of its own, and
works with the others whether they come from the cache or from their YAML.
"""

import marshal
from collections.abc import Mapping
from functools import partial
from typing import Any

from manholekb.engine.resolve.namespace import Knowledge, Namespace
from manholekb.engine.resolve.records import RecordReader, RecordWriter
from manholekb.engine.resolve.resolved import Resolved
from manholekb.spec.model import Spec, Symbol


def packed(namespace: Namespace, methods: Mapping[str, Namespace]) -> bytes:
    """A namespace and those of its methods, by id. They must have been verified."""
    writer = RecordWriter(partial(_name_elsewhere, namespace))
    contents = {
        "spec": writer.add([namespace.spec]),
        "resolved": writer.add(dict(namespace.symbols)),
        "methods": {id: writer.add(dict(method.symbols)) for id, method in methods.items()},
    }
    return marshal.dumps((contents, writer.records))


class StoredNamespace:
    """Reads what `packed` wrote, each part when it is asked for."""

    def __init__(self, library: Knowledge, data: bytes) -> None:
        self._contents, records = marshal.loads(data)
        self._reader = RecordReader(records, partial(_named, library))

    def spec(self) -> Spec:
        spec: Spec = self._reader[self._contents["spec"]][0]
        return spec

    def resolved(self, method: str = "") -> Mapping[str, Resolved]:
        """The symbols of the namespace, or of one of its methods."""
        record = self._contents["methods"].get(method) if method else self._contents["resolved"]
        return {} if record is None else self._reader[record]


def _name_elsewhere(own: Namespace, part: Any) -> tuple[str, ...] | None:
    """The name of a namespace, or of a symbol that another namespace holds."""
    if isinstance(part, Namespace):
        return (part.name,)
    if isinstance(part, Symbol) and part.namespace != own.name:
        home = own.library.namespace(part.namespace)
        for form, symbols in (("written", home.written), ("resolved", home.resolved)):
            if symbols.get(part.name) is part:
                return part.namespace, form, part.name
    return None


def _named(library: Knowledge, namespace: str, form: str = "", name: str = "") -> object:
    """What `_name_elsewhere` named."""
    home = library.namespace(namespace)
    return (home.written if form == "written" else home.symbols)[name] if form else home
