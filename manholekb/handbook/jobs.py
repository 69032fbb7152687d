"""The jobs that the specs declare as their topics, and what is filed under each."""

import re
from contextlib import suppress
from dataclasses import dataclass, field

from manholekb.engine import Library
from manholekb.errors import UnknownIdError
from manholekb.handbook.book import Topic
from manholekb.spec.model import Symbol


@dataclass
class Filed:
    """`held` has the main `results`, and all in their own sources that they are computed from."""

    title: str
    page: str
    about: str = ""
    words: str = ""
    results: list[Topic] = field(default_factory=list)
    held: dict[Topic, None] = field(default_factory=dict)


def jobs(library: Library) -> list[Filed]:
    """Topics of one title are one job. An id that names nothing is left for `check` to report."""
    found: dict[str, Filed] = {}
    for name in sorted(library.names, key=lambda name: name not in library.builtin):
        for topic in library.namespace(name).spec.topics:
            page = "-".join(["job", *re.findall(r"\w+", topic.title.lower())])[:60]
            job = found.setdefault(page, Filed(topic.title, page))
            job.about = job.about or topic.about
            job.words = " ".join([job.words, topic.title, *topic.words]).lower()
            for id in topic.results:
                with suppress(UnknownIdError):
                    _file(library, job, library.named_in(name, id))
    return [job for job in found.values() if job.results]


def _file(library: Library, job: Filed, result: Topic) -> None:
    held = [result]
    if isinstance(result, Symbol):
        home = library.namespace(result.namespace)
        names = home.closure([result.list_name or result.name])
        held = [home.own[name] for name in names if name in home.own and "." not in name]
    job.results += [] if held[0] in job.results else held[:1]
    job.held |= dict.fromkeys(held)
