"""What is to be said of a LandXML file, gathered so that each kind of thing is said once."""

from dataclasses import dataclass
from pathlib import Path

from manholekb.errors import first_few
from manholekb.network.read.schedule import Faults

#: A list of ids in a message is cut short after so many.
LISTED = 10


@dataclass
class _Topic:
    """One kind of fault or warning: its first instance in full, and where else it occurs."""

    message: str
    #: What has it, such as "pipe 'P1'". The keys of a dict keep their order and do not repeat.
    owners: dict[str, None]

    def __str__(self) -> str:
        others = list(self.owners)[1:]
        if not others:
            return self.message
        return f"{self.message}. Check the same in {first_few(others, LISTED)}"


class Log:
    """Faults stop the run, warnings ask for a look, and notes say what was assumed.

    A fault or a warning has a `topic`, which is any word for its kind. Only the first of a topic
    is told in full, so that a habit of the exporting program cannot bury a lone mistake.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self.notes: list[str] = []
        self._faults: dict[str, _Topic] = {}
        self._warnings: dict[str, _Topic] = {}

    def refuse(self, topic: str, line: int, owner: str, text: str) -> None:
        self._add(self._faults, topic, line, owner, text)

    def warn(self, topic: str, line: int, owner: str, text: str) -> None:
        self._add(self._warnings, topic, line, owner, text)

    def note(self, text: str) -> None:
        self.notes.append(f"{self.path.name}: {text}.")

    def warnings(self) -> list[str]:
        return [str(topic) for topic in self._warnings.values()]

    def raise_faults(self) -> None:
        faults = Faults()
        for topic in self._faults.values():
            faults.add(str(topic))
        faults.require()

    def _add(self, topics: dict[str, _Topic], topic: str, line: int, owner: str, text: str) -> None:
        if topic not in topics:
            message = ": ".join(filter(None, [f"{self.path}:{line}", owner, text]))
            topics[topic] = _Topic(message, {})
        topics[topic].owners[owner] = None
