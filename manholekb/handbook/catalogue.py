"""The list of every symbol and method, and finding words in it."""

import re
from dataclasses import dataclass, replace

from manholekb.engine import Library
from manholekb.handbook.book import Topic, is_input, topics
from manholekb.handbook.jobs import jobs
from manholekb.spec.model import Method, Symbol, Table


@dataclass(frozen=True)
class Item:
    """`kind` is method, formula, table, data, value or input. `words` is what a search reads.

    It is `main` if it is a result of a job, and `jobs` holds the words of those that it is in.
    """

    topic: Topic
    kind: str
    unit: str
    citation: str
    words: str
    jobs: str = ""
    main: bool = False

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
    """The items that hold every word of the text, in any case. With no text, all of them.

    Main results come first, and of them those of a job that the words name.
    """
    words, filed = text.lower().split(), jobs(library)
    named_first = sorted(filed, key=lambda job: -sum(word in job.words for word in words))
    main = dict.fromkeys(topic for job in named_first for topic in job.results)
    others = (t for name in library.names for t in topics(library.namespace(name)) if t not in main)
    found = []
    for topic in (*main, *sorted(others, key=lambda t: isinstance(t, Symbol) and is_input(t))):
        one, own = item(library, topic), "".join(job.words for job in filed if topic in job.held)
        if all(word in one.words or word in own for word in words):
            found.append(replace(one, jobs=own, main=topic in main))
    return found


def item(library: Library, topic: Topic) -> Item:
    namespace, unit = library.namespace(topic.namespace), ""
    label = namespace.spec.source.label if namespace.spec.source else ""
    if isinstance(topic, Method):
        kind, citation = "method", label
    else:
        kind, citation = _kind(topic), str(library.citation(topic) or "")
        found = namespace.kind(topic.name)
        unit = found.unit.text if found.dimension else ""
    # A name such as hec22 is also found as HEC-22.
    hyphened = re.sub(r"(?<=\D)(?=\d)", "-", topic.namespace)
    words = " ".join((topic.id, kind, topic.about, citation, label, topic.pack, hyphened)).lower()
    return Item(topic, kind, unit, citation, words)


def _kind(symbol: Symbol) -> str:
    if symbol.definition:
        return "table" if isinstance(symbol.definition, Table) else "formula"
    return "input" if is_input(symbol) else "data" if symbol.fields else "value"
