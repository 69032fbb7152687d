"""One edition of the handbook: what it holds, and the address of everything in it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from urllib.parse import quote

from manholekb.engine import Library, Namespace, Resolved
from manholekb.manhole import Prediction, predictions
from manholekb.report.document import Link
from manholekb.spec.model import Method, Spec, Symbol

#: What has an entry.
Topic = Symbol | Method
CALCULATOR, MANHOLE = "calculate.html", "manhole.html"


@dataclass(frozen=True)
class Book:
    """A Markdown edition holds no worked step, curve or proof, so it is the same everywhere.

    `parts` numbers the topics that go on a later page of their source. Only a `site` has
    calculators and sketches.
    """

    library: Library
    markdown: bool = False
    curves: bool = False
    site: bool = False
    parts: Mapping[Topic, int] = field(default_factory=dict)

    @property
    def namespaces(self) -> list[Namespace]:
        return [self.library.namespace(name) for name in self.library.names]

    @cached_property
    def predictions(self) -> Mapping[str, list[Prediction]]:
        return predictions(self.library)

    def file(self, page: str) -> str:
        return page + (".md" if self.markdown else ".html")

    def page(self, namespace: str, part: int = 1) -> str:
        """The file of a source. Names that differ only in case get different files."""
        return self.file(f"source-{_caseless(namespace)}" + (f".{part}" if part > 1 else ""))

    def anchor(self, topic: Topic) -> str:
        if isinstance(topic, Method):
            return f"method-{_caseless(topic.id)}"
        return f"symbol-{_caseless(topic.name)}" if self.markdown else topic.name

    def topic(self, symbol: Symbol) -> Topic:
        """The entry that a symbol is shown in: its own, its list's or its method's."""
        home = self.library.namespace(symbol.namespace)
        written = symbol.written if isinstance(symbol, Resolved) else symbol
        methods = (m for m in home.spec.methods.values() if m.symbols.get(symbol.name) is written)
        return next(methods, None) or home.own[symbol.list_name or symbol.name]

    def link(self, target: Topic, text: str = "") -> Link:
        topic = self.topic(target) if isinstance(target, Symbol) else target
        page = self.page(topic.namespace, self.parts.get(topic, 1))
        if isinstance(topic, Method) and isinstance(target, Symbol):
            text = text or f"{target.name} of the method {topic.id}"
        return Link(text or target.id, f"{page}#{self.anchor(topic)}")

    def calculator(self, topic: Topic, text: str = "Calculate") -> Link | None:
        """The page that works it out, if this edition has one."""
        if not self.site or not (isinstance(topic, Method) or calculates(topic)):
            return None
        own = "" if isinstance(topic, Method) else f"{CALCULATOR}?id={quote(topic.id)}"
        return Link(text, own or MANHOLE)

    def mark(self, owner: Topic | Spec) -> str:
        """What follows the name of anything that comes from a pack."""
        return f" [pack {owner.pack}]" if owner.pack else ""

    def source(self, namespace: str) -> Link:
        """A namespace, by the short name of its work, and by its own if works share that."""
        label = self._labels[namespace]
        shared = sum(other == label for other in self._labels.values()) > 1
        return Link(f"{label} [{namespace}]" if shared else label, self.page(namespace))

    @cached_property
    def _labels(self) -> dict[str, str]:
        works = {name: self.library.source(name) for name in self.library.names}
        return {name: work.label if work else name for name, work in works.items()}


def topics(namespace: Namespace) -> list[Topic]:
    """Its methods, then its formulas, tables and data, then its inputs."""
    symbols = (symbol for symbol in namespace.own.values() if not symbol.list_name)
    return [*namespace.spec.methods.values(), *sorted(symbols, key=is_input)]


def is_input(symbol: Symbol) -> bool:
    return symbol.definition is None and symbol.value is None


def calculates(symbol: Symbol) -> bool:
    return not (is_input(symbol) or symbol.fields)


def _caseless(name: str) -> str:
    """GitHub's anchors and some file systems ignore case, so a capital is marked by a dash."""
    return re.sub(r"\w", lambda m: f"-{m[0].lower()}" if m[0].isupper() else m[0], name)
