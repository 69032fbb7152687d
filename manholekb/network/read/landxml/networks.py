"""Which networks of a LandXML file are drains, and which of their parts are in service."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from manholekb.errors import InputError, first_few
from manholekb.network.read.landxml.document import Element
from manholekb.network.read.landxml.log import LISTED, Log
from manholekb.network.read.landxml.units import Units, units_of
from manholekb.network.read.schedule import as_id

#: The values of `pipeNetType` that may be a drain.
_DRAIN_TYPES = ("", "storm", "sanitary", "combined", "other")
#: Inframodel gives the true type of an "other" network, which is a drain if it has such a word.
_DRAIN_WORDS = re.compile("storm|sanitary|combined|drain|sewer|culvert|other", re.IGNORECASE)
#: The schema's four values of `state`, and none.
_IN_SERVICE = ("", "existing", "proposed")
_OUT_OF_SERVICE = ("abandoned", "destroyed")
#: A number as XML writes it. Python's `float` would also take such text as "1_0" and "inf".
_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,2})?")


@dataclass(eq=False)
class Part:
    """A <Struct> or a <Pipe>, with what it takes from the elements around it.

    Its `name` is what the file calls it. Its `id` is ours, and differs if networks share a name.
    """

    element: Element
    network: Element
    units: Units
    state: str
    name: str
    id: str

    @property
    def in_service(self) -> bool:
        return self.state not in _OUT_OF_SERVICE

    @property
    def title(self) -> str:
        """What a message calls it."""
        return f"{'pipe' if self.element.tag == 'Pipe' else 'structure'} '{self.id[:60]}'"

    def refuse(self, log: Log, topic: str, text: str) -> None:
        log.refuse(topic, self.element.line, self.title, text)

    def warn(self, log: Log, topic: str, text: str) -> None:
        log.warn(topic, self.element.line, self.title, text)

    def number(self, element: Element, attribute: str, log: Log) -> float:
        """An attribute of this part, or of an element in it. It is NaN if it is not known."""
        text = element.get(attribute)
        if is_number(text):
            return float(text)
        if text.lower() not in ("", "nan"):
            cure = "write it with a decimal point, and with no unit or separator"
            fault = f'{attribute}="{text[:40]}" is not a number; {cure}'
            log.refuse(f"number in {attribute}", element.line, self.title, fault)
        return math.nan


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text)) and math.isfinite(float(text))


@dataclass
class DrawnDrains:
    """The parts of a file's drains: all their structures, and the pipes that are in service.

    `out_of_service` holds the ids of their other pipes. `pipe_names` holds the name of every pipe
    in the file, in a drain or not.
    """

    root: Element
    structures: list[Part] = field(default_factory=list)
    pipes: list[Part] = field(default_factory=list)
    out_of_service: list[str] = field(default_factory=list)
    pipe_names: set[str] = field(default_factory=set)


def select_drains(root: Element, log: Log) -> DrawnDrains:
    """The parts that carry drainage. Notes name the networks and pipes that are passed over."""
    drains = DrawnDrains(root)
    other_networks = []
    for network, state in _networks(root):
        pipe_elements = (element for element in network.walk() if element.tag == "Pipe")
        drains.pipe_names |= {as_id(element.get("name")) for element in pipe_elements}
        if service := _other_service(network):
            other_networks.append(f"'{network.get('name')}' ({service})")
        else:
            drains.structures += _parts(root, network, state, "Struct", log)
            drains.pipes += _parts(root, network, state, "Pipe", log)
    _tell_shared_names_apart(drains.structures)
    _tell_shared_names_apart(drains.pipes)
    drains.out_of_service = [pipe.id for pipe in drains.pipes if not pipe.in_service]
    drains.pipes = [pipe for pipe in drains.pipes if pipe.in_service]

    passed_over = []
    if other_networks:
        passed_over.append(f"these networks are not drains: {', '.join(other_networks)}")
    if drains.out_of_service:
        ids = first_few(drains.out_of_service, LISTED)
        passed_over.append(f"these pipes are abandoned or destroyed, and are left out: {ids}")
    if not drains.pipes:
        fault = "it holds no pipe of a drain; export the pipe networks too"
        raise InputError(f"\n{log.path}: ".join([f"{log.path}: {fault}", *passed_over]))
    for text in passed_over:
        log.note(text)
    return drains


def _networks(root: Element) -> Iterator[tuple[Element, str]]:
    """Each <PipeNetwork> with its state, which is that of its group unless it has its own."""
    for group in (root, *root.all("PipeNetworks")):
        for network in group.all("PipeNetwork"):
            yield network, network.get("state") or group.get("state")


def _other_service(network: Element) -> str:
    """What a network carries if it is not a drain, such as water or gas, or else empty text."""
    kind = network.get("pipeNetType")
    if kind.lower() not in _DRAIN_TYPES:
        return kind
    true_kind = network.feature("pipeNetworkType")
    return "" if _DRAIN_WORDS.search(true_kind) else true_kind


def _parts(root: Element, network: Element, state: str, tag: str, log: Log) -> Iterator[Part]:
    """The network's elements of one `tag`, which the schema puts in <Structs> or <Pipes>."""
    for collection in (network, *network.all(f"{tag}s")):
        elements = collection.all(tag)
        if not elements:
            continue
        units = units_of(root, collection, log)
        for element in elements:
            name = as_id(element.get("name"))
            part = Part(
                element, network, units, (element.get("state") or state).lower(), name, name
            )
            if part.state not in (*_IN_SERVICE, *_OUT_OF_SERVICE):
                unknown = f"its state '{part.state[:40]}' is not one of LandXML's"
                cure = "if it carries no flow, list its pipes under leave_out"
                part.warn(log, "state", f"{unknown}, so it is taken to be in service; {cure}")
            yield part


def _tell_shared_names_apart(parts: list[Part]) -> None:
    """Add the network's name to the id of each part whose name another network uses too."""
    names = {(part.network.get("name"), part.name) for part in parts}
    networks_using = Counter(name for _, name in names)
    for part in parts:
        if networks_using[part.name] > 1:
            part.id = as_id(f"{part.name} ({part.network.get('name')})")
