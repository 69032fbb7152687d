"""The namespaces of the knowledge base: built-in ones, read when first used, and packs."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from manholekb.cache import digest, recall
from manholekb.engine.resolve.citations import Citation
from manholekb.engine.resolve.namespace import Namespace
from manholekb.engine.resolve.options import OPTION_CITE, add_options, added_choices, follow_choices
from manholekb.engine.resolve.packs import (
    Text,
    builtin_folder,
    merge,
    read_file,
    spec_files,
    text_of,
)
from manholekb.engine.resolve.resolved import CONSTANTS, Resolved
from manholekb.engine.resolve.resolver import Resolver
from manholekb.engine.resolve.stored import StoredNamespace
from manholekb.errors import SpecError, UnknownIdError, gathered, suggest
from manholekb.spec.model import Method, Source, Spec, Symbol


def _mark(file: Path | Text) -> object:
    return (
        file if isinstance(file, Text) else (str(file), (s := file.stat()).st_size, s.st_mtime_ns)
    )


class Catalogue(Resolver):
    """`packs` maps a pack's name to its files. `builtin` replaces the files of built-in namespaces.

    A file is a path, or a `Text`.
    """

    def __init__(
        self,
        packs: Mapping[str, Iterable[Path | Text]] | None = None,
        builtin: Mapping[str, Iterable[Path | Text]] | None = None,
    ) -> None:
        super().__init__()
        self.packs = {name: list(files) for name, files in (packs or {}).items()}
        self.builtin: dict[str, list[Path | Text]] = {
            path.name.partition(".")[0]: list(spec_files(path))
            for path in sorted(builtin_folder().iterdir())
        }
        shipped = dict(self.builtin)
        self.builtin |= {name: list(files) for name, files in (builtin or {}).items()}
        self._namespaces: dict[str, Namespace] = {}
        self._sources: dict[str, Source | None] = {}
        self._added: dict[str, list[Spec]] = {}
        #: The faults of pack files that could not be read at all.
        self.faults: list[SpecError] = []
        for pack, files in self.packs.items():
            for file in files:
                with gathered(self.faults):
                    spec = read_file(file, pack)
                    self._added.setdefault(spec.namespace, []).append(spec)
        marks = [_mark(file) for files in self.builtin.values() for file in files]
        texts = (spec.place.text for specs in self._added.values() for spec in specs)
        #: It differs between any two libraries whose specs do.
        self.stamp = digest(repr([*marks, *texts]))
        self.names = sorted({*self.builtin, *self._added})
        self._choices = added_choices(spec for specs in self._added.values() for spec in specs)
        # A new choice reaches the namespaces that follow it, so they are verified with the packs.
        for name, own in self.builtin.items() if self._choices else ():
            if any("choices_of" in text_of(file).text for file in own):
                self._added.setdefault(name, [])
        # A change to one built-in namespace may reach any other, so then none is taken as stored.
        as_shipped = self.builtin == shipped and self._added.keys().isdisjoint(shipped)
        #: What the built-in namespaces are kept under in the cache. Empty if they are not.
        self._cache_key = f"namespace {digest(repr(marks))}" if as_shipped else ""
        self._stored: dict[str, StoredNamespace] = {}

    def namespace(self, name: str) -> Namespace:
        if name not in self.names:
            raise UnknownIdError(f"unknown namespace '{name}'{suggest(name, self.names)}")
        with self.lock:
            if name not in self._namespaces and not self._recall(name):
                specs = [read_file(file, "") for file in self.builtin.get(name, ())]
                constants = {} if name == CONSTANTS else self.constants
                specs += self._added.get(name, ())
                spec = merge(specs, constants, self.names)
                add_options(spec, specs, constants)
                follow_choices(spec, self._choices, self.names)
                self._namespaces[name] = Namespace(self, spec, constants)
            return self._namespaces[name]

    def _recall(self, name: str) -> bool:
        """Whether the cache has this namespace. If so, it is taken from there."""
        data = self._cache_key and name in self.builtin and recall(f"{self._cache_key} {name}")
        if not data:
            return False
        stored = self._stored[name] = StoredNamespace(self, data)
        namespace = Namespace(self, stored.spec(), {} if name == CONSTANTS else self.constants)
        namespace.resolved |= stored.resolved()
        self._namespaces[name] = namespace
        return True

    def stored_symbols(self, method: Method) -> Mapping[str, Resolved]:
        """The symbols of a method's namespace, if the cache has them resolved."""
        stored = self._stored.get(method.namespace)
        return stored.resolved(method.id) if stored else {}

    @property
    def constants(self) -> Mapping[str, Symbol]:
        return self.namespace(CONSTANTS).spec.symbols

    def __iter__(self) -> Iterator[str]:
        symbols = (s for name in self.names for s in self.namespace(name).spec.symbols.values())
        return (symbol.id for symbol in symbols if not symbol.list_name)

    def __contains__(self, id: object) -> bool:
        prefix, _, name = str(id).partition(".")
        return prefix in self.names and name in self.namespace(prefix).own

    def locate(self, id: str) -> tuple[Namespace, str]:
        """The namespace that holds an id, and the symbol's name in it."""
        prefix, _, name = str(id).partition(".")
        if id in self:
            return self.namespace(prefix), name
        near = suggest(name, self.namespace(prefix).own if prefix in self.names else ())
        if near.nearest:
            near = replace(near, nearest=f"{prefix}.{near.nearest}")
        namesakes = [one for one in self if one.partition(".")[2] == id][:6]
        cure = f"; did you mean {' or '.join(namesakes)}?" if namesakes else near
        cure = cure or suggest(str(id), self) or "; see: manholekb list"
        raise UnknownIdError(f"unknown id '{id}'{cure}")

    def locate_from(self, home: Namespace, id: str) -> tuple[Namespace, str]:
        """As `locate`, for a ledger or a topic, which may leave out the prefix of its `home`."""
        return self.locate(f"{home.name}.{id}" if id in home.own or "." not in id else id)

    def source(self, namespace: str) -> Source | None:
        """The work that a namespace encodes."""
        if namespace not in self._sources:
            # A folder's source.yaml spares reading the rest of it for a citation.
            files = self.builtin.get(namespace, ())
            apart = [f for f in files if isinstance(f, Path) and f.name == "source.yaml"]
            spec = read_file(apart[0], "") if apart else self.namespace(namespace).spec
            self._sources[namespace] = spec.source
        return self._sources[namespace]

    def citation(self, symbol: Symbol, cite: str = "") -> Citation | None:
        """The citation of a symbol, or of a branch or limit of it that has its own `cite`."""
        owner = symbol.source or symbol.namespace
        if not (cite or symbol.cite or (symbol.definition and symbol.pack)):
            return None
        if OPTION_CITE.fullmatch(cite or symbol.cite):
            return Citation(cite or symbol.cite, pack=symbol.pack)
        source = self.source(owner) if owner else None
        through = symbol.via or (source.via if source else "")
        found = Citation(cite or symbol.cite, source, pack=symbol.pack)
        return replace(found, via=self.source(through)) if through in self.names else found
