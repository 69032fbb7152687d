"""Pickling a web of objects as separate records, so that a reader loads only those it touches.

A symbol, method or spec comes back as a stand-in, which loads its fields when one is first read.
Only this package's own classes are pickled: the text of a spec is never anything but strings.
"""

import io
import pickle
import zlib
from collections.abc import Callable, Hashable, Sequence
from dataclasses import fields
from functools import cache
from typing import Any

from manholekb.engine.resolve.resolved import Resolved
from manholekb.engine.resolve.namespace import Namespace
from manholekb.errors import Place
from manholekb.spec.model import Method, Spec, Symbol
from manholekb.spec.tree import Kind
from manholekb.units import Dimension, Unit

#: What stands in a record for an object: the number of another record, or the caller's own name.
Reference = int | tuple[str, ...]
#: The fields that evaluation never reads. They are most of a spec, so they have their own record.
_EVIDENCE = ("raw", "examples", "measured", "derivations", "ledger", "measurements")
#: The fields that a stand-in has from the start.
_IDENTITY = ("name", "namespace", "written")
#: Cached properties that every evaluation reads, and that take a walk of every formula to find.
_WORKED_OUT = ("nesting", "unmarked_angles")
#: The only objects that may be kept outside the record in which they are met.
_APART = (Kind, Unit, Dimension, Symbol, Method, Spec, Namespace)


class RecordWriter:
    """Writes objects to `records`. `name_of` gives a name for any that is kept elsewhere."""

    def __init__(self, name_of: Callable[[Any], tuple[str, ...] | None]) -> None:
        self.name_of = name_of
        self.records: list[bytes] = []
        self._numbers: dict[Hashable, int] = {}
        #: By `id`, each object that is kept apart, with its reference. Holding it reserves the id.
        self._apart: dict[int, tuple[Any, Reference]] = {}

    def add(self, value: object) -> int:
        """The number of a new record that holds this value."""
        stream, apart = io.BytesIO(), self._apart

        def reference(part: Any) -> Reference | None:
            """None for a part that belongs in this record. Every object of all comes here."""
            if id(part) in apart:
                return None if part is value else apart[id(part)][1]
            if type(part) is Place and id(part.text) not in apart:  # It is a whole file's text.
                apart[id(part.text)] = part.text, self._shared(part.text, part.text)
            elif isinstance(part, _APART) and part is not value:
                return apart.setdefault(id(part), (part, self._reference(part)))[1]
            return None

        pickler: Any = pickle.Pickler(stream, pickle.HIGHEST_PROTOCOL)
        pickler.persistent_id = reference
        pickler.dump(value)
        self.records.append(zlib.compress(stream.getvalue(), 1))
        return len(self.records) - 1

    def _reference(self, part: Any) -> Reference:
        """The name of an object that is kept elsewhere, or else the number of its own record."""
        if isinstance(part, Kind | Unit | Dimension):
            # Equal ones share a record. 0.0 and -0.0 are equal, but are not the same constant.
            return self._shared((part, repr(getattr(part, "constant", None))), part)
        return self.name_of(part) or self.add(self._outline(part))

    def _shared(self, key: Hashable, value: object) -> int:
        if key not in self._numbers:
            self._numbers[key] = self.add(value)
        return self._numbers[key]

    def _outline(self, whole: Symbol | Method | Spec) -> "_Outline":
        kind = next(kind for kind in (Resolved, Symbol, Method, Spec) if isinstance(whole, kind))
        working = {name: getattr(whole, name) for name in _attributes(kind)}
        identity = {name: working.pop(name) for name in _IDENTITY if name in working}
        evidence = {name: working.pop(name) for name in _EVIDENCE if name in working}
        if isinstance(whole, Resolved):  # Its evidence is that of the symbol as written.
            return _Outline(kind, identity, self.add(working), None)
        return _Outline(kind, identity, self.add(working), self.add(evidence))


class RecordReader(dict[Reference, Any]):
    """Maps a reference to its object, which is loaded once. `named` finds those kept elsewhere."""

    def __init__(self, records: Sequence[bytes], named: Callable[..., object]) -> None:
        self.records, self.named = records, named

    def __missing__(self, reference: Reference) -> Any:
        if isinstance(reference, tuple):
            return self.setdefault(reference, self.named(*reference))
        unpickler: Any = pickle.Unpickler(io.BytesIO(zlib.decompress(self.records[reference])))
        unpickler.persistent_load = self.__getitem__
        value = unpickler.load()
        if isinstance(value, _Outline):
            value = value.stand_in(self)
        return self.setdefault(reference, value)  # If two threads load it, both take the first.


class _Outline:
    """The record of a stand-in: its first fields, and the numbers of the records of the rest."""

    def __init__(
        self, kind: type, identity: dict[str, Any], working: int, evidence: int | None
    ) -> None:
        self.kind, self.identity, self.working, self.evidence = kind, identity, working, evidence

    def stand_in(self, reader: RecordReader) -> object:
        stand_in: object = object.__new__(_stand_in_class(self.kind))
        vars(stand_in).update(self.identity, _outline=self, _reader=reader)
        return stand_in


class _Unread:
    """A field of a stand-in. Once it is loaded, the instance's own attribute hides this."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, stand_in: Any, _: type) -> Any:
        if stand_in is None:
            return self
        outline, attributes = stand_in._outline, vars(stand_in)
        record = outline.evidence if self.name in _EVIDENCE else outline.working
        if record is None:
            return getattr(stand_in.written, self.name)
        for name, value in stand_in._reader[record].items():
            attributes.setdefault(name, value)
        return attributes[self.name]


def _attributes(kind: Any) -> list[str]:
    """The names of all that is stored of an instance of this class."""
    return [*(field.name for field in fields(kind)), *(_WORKED_OUT if kind is Resolved else ())]


@cache
def _stand_in_class(kind: type) -> type:
    """A subclass whose fields load when read. Any copy of an instance is of the plain class."""

    def plain_copy(_: type, **values: Any) -> object:
        return kind(**values)

    def reduced(stand_in: object) -> tuple[Any, ...]:
        return object.__new__, (kind,), {x: getattr(stand_in, x) for x in _attributes(kind)}

    unread = {name: _Unread(name) for name in _attributes(kind)}
    return type(kind.__name__, (kind,), {**unread, "__new__": plain_copy, "__reduce__": reduced})
