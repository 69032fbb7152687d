"""The list of every symbol and method, and finding words in it."""

from dataclasses import dataclass

from manholekb.engine import Library
from manholekb.handbook.book import Topic, is_input, topics
from manholekb.spec.model import Method, Symbol, Table


@dataclass(frozen=True)
class Item:
    """`kind` is method, formula, table, data, value or input. `words` is what a search reads."""

    topic: Topic
    kind: str
    unit: str
    citation: str
    words: str

    def as_json(self) -> dict[str, str | None]:
        return {
            "id": self.topic.id,
            "kind": self.kind,
            "about": self.topic.about,
            "unit": self.unit or None,
            "citation": self.citation or None,
            "pack": self.topic.pack or None,
        }


def find(library: Library, text: str = "") -> list[Item]:
    """The items that hold every word of the text, in any case. With no text, all of them."""
    words = text.lower().split()
    items = (item(library, t) for name in library.names for t in topics(library.namespace(name)))
    return [one for one in items if all(word in one.words for word in words)]


def item(library: Library, topic: Topic) -> Item:
    namespace, unit = library.namespace(topic.namespace), ""
    label = namespace.spec.source.label if namespace.spec.source else ""
    if isinstance(topic, Method):
        kind, citation = "method", label
    else:
        kind, citation = _kind(topic), str(library.citation(topic) or "")
        found = namespace.kind(topic.name)
        unit = found.unit.text if found.dimension else ""
    words = " ".join((topic.id, kind, topic.about, citation, label, topic.pack)).lower()
    return Item(topic, kind, unit, citation, words)


def _kind(symbol: Symbol) -> str:
    if symbol.definition:
        return "table" if isinstance(symbol.definition, Table) else "formula"
    return "input" if is_input(symbol) else "data" if symbol.fields else "value"
