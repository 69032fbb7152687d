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

from manholekb.engine.resolve.namespace import Namespace
from manholekb.engine.resolve.resolved import Resolved
from manholekb.errors import Place
from manholekb.spec.model import Method, Spec, Symbol
from manholekb.spec.tree import Kind
from manholekb.units import Dimension, Unit

#: What stands in a record for an object: the number of another record, or the caller's own name.
Reference = int | tuple[str, ...]
#: The record of a stand-in: its class, as an index to `_STOOD_IN_FOR`; its name and namespace; its
#: working fields; and its evidence, which for a resolved symbol is the symbol as written.
Outline = tuple[int, dict[str, str], Reference, Reference]
_STOOD_IN_FOR: tuple[type, ...] = (Resolved, Symbol, Method, Spec)
#: The fields that evaluation never reads. They are most of a spec, so they have their own record.
_EVIDENCE = ("raw", "examples", "measured", "derivations", "ledger", "measurements")
#: The fields that a stand-in has from the start, unless they are nodes with a place in a file.
_NAMES = ("name", "namespace")
#: Cached properties that every evaluation reads, and that take a walk of every formula to find.
_WORKED_OUT = ("nesting", "unmarked_angles")
#: The only objects that may be kept outside the record in which they are met.
_APART = (Kind, Unit, Dimension, Symbol, Method, Spec, Namespace)


class RecordWriter:
    """Writes objects to `records`. `name_of` gives a name for any that is kept elsewhere."""

    def __init__(self, name_of: Callable[[Any], tuple[str, ...] | None]) -> None:
        self.name_of = name_of
        self.records: list[bytes | Outline] = []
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
                return self._kept_apart(part)
            return None

        pickler: Any = pickle.Pickler(stream, pickle.HIGHEST_PROTOCOL)
        pickler.persistent_id = reference
        pickler.dump(value)
        # Level 0 only wraps it. Small records are the ones most read, and gain least.
        level = 1 if stream.tell() > 4096 else 0
        self.records.append(zlib.compress(stream.getvalue(), level))
        return len(self.records) - 1

    def _kept_apart(self, part: object) -> Reference:
        if id(part) not in self._apart:
            self._apart[id(part)] = part, self._reference(part)
        return self._apart[id(part)][1]

    def _reference(self, part: Any) -> Reference:
        """The name of an object that is kept elsewhere, or else the number of its own record."""
        if isinstance(part, Kind | Unit | Dimension):
            # Equal ones share a record. 0.0 and -0.0 are equal, but are not the same constant.
            return self._shared((part, repr(getattr(part, "constant", None))), part)
        if name := self.name_of(part):
            return name
        self.records.append(self._outline(part))
        return len(self.records) - 1

    def _shared(self, key: Hashable, value: object) -> int:
        if key not in self._numbers:
            self._numbers[key] = self.add(value)
        return self._numbers[key]

    def _outline(self, whole: Symbol | Method | Spec) -> Outline:
        kind = next(kind for kind in _STOOD_IN_FOR if isinstance(whole, kind))
        working = {name: getattr(whole, name) for name in _attributes(kind)}
        names = {key: working.pop(key) for key in _NAMES if type(working.get(key)) is str}
        evidence = {name: working.pop(name) for name in _EVIDENCE if name in working}
        if isinstance(whole, Resolved):
            written = self._kept_apart(working.pop("written"))
            return _STOOD_IN_FOR.index(kind), names, self.add(working), written
        return _STOOD_IN_FOR.index(kind), names, self.add(working), self.add(evidence)


class RecordReader(dict[Reference, Any]):
    """Maps a reference to its object, which is loaded once. `named` finds those kept elsewhere."""

    def __init__(self, records: Sequence[bytes | Outline], named: Callable[..., object]) -> None:
        self.records, self.named = records, named

    def __missing__(self, reference: Reference) -> Any:
        if isinstance(reference, tuple):
            value = self.named(*reference)
        elif isinstance(record := self.records[reference], tuple):
            value = self._stand_in(record)
        else:
            unpickler: Any = pickle.Unpickler(io.BytesIO(zlib.decompress(record)))
            unpickler.persistent_load = self.__getitem__
            value = unpickler.load()
        return self.setdefault(reference, value)  # If two threads load it, both take the first.

    def _stand_in(self, outline: Outline) -> object:
        kind, names, working, evidence = outline
        stand_in: object = object.__new__(_stand_in_class(_STOOD_IN_FOR[kind]))
        vars(stand_in).update(names, _reader=self, _working=working, _evidence=evidence)
        return stand_in


class _Unread:
    """A field of a stand-in. Once it is loaded, the instance's own attribute hides this."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, stand_in: Any, owner: type) -> Any:
        if stand_in is None:
            return self
        reader, attributes = stand_in._reader, vars(stand_in)
        if self.name not in (*_EVIDENCE, "written"):
            loaded = reader[stand_in._working]
        elif issubclass(owner, Resolved):
            written = reader[stand_in._evidence]
            loaded = {self.name: written if self.name == "written" else getattr(written, self.name)}
        else:
            loaded = reader[stand_in._evidence]
        for name, value in loaded.items():
            attributes.setdefault(name, value)  # A caller may have set one already.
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
