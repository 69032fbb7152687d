"""How far each method misses the loss coefficients that were measured."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from manholekb.cache import remember
from manholekb.engine import Citation, Given, Library, ManholeMethod, Run
from manholekb.errors import Place, SpecError, gathered, raise_all, suggest
from manholekb.manhole.answer import Answer
from manholekb.manhole.description import read_description, read_manhole
from manholekb.manhole.method import apply
from manholekb.spec import yamlfile
from manholekb.spec.model import Measurement, Method
from manholekb.spec.nodes import placed
from manholekb.spec.validate import FORMAT, validate

#: Relative errors overflow, or mean nothing, on a measured coefficient outside these bounds.
_LEAST_K, _MOST_K = 1e-6, 1e6


@dataclass(frozen=True)
class Score:
    """A method's misses on `count` measurements, each as a fraction of the measured coefficient.

    `error` is their mean size and `worst` the largest. `bias` is their mean with signs, and is
    negative where the method understates the loss. With no measurement, all three are None.
    """

    count: int = 0
    error: float | None = None
    bias: float | None = None
    worst: float | None = None

    def as_json(self) -> dict[str, Any]:
        return asdict(self)


@dataclass(frozen=True)
class Prediction:
    """What one method says of one measurement. `K` is NaN where `left_out` gives the reason."""

    measurement: Measurement
    K: float = math.nan
    left_out: str = ""

    @property
    def miss(self) -> float:
        """The error as a fraction of the measured K. It is negative if the method is too low."""
        return self.K / float(self.measurement.K) - 1


def scores(library: Library) -> Mapping[str, Score]:
    """The score of every method, by id.

    >>> manholekb.manhole.scores(manholekb.load())["hec22"].count
    8
    """

    def compute() -> dict[str, dict[str, Any]]:
        by_method = predictions(library)
        return {id: score_of(predicted).as_json() for id, predicted in by_method.items()}

    remembered = remember(f"scores {library.stamp}", compute)
    return {id: Score(**fields) for id, fields in remembered.items()}


def score_of(found: Sequence[Prediction]) -> Score:
    """The score of one method's predictions, without those that are left out."""
    misses = [prediction.miss for prediction in found if not prediction.left_out]
    if not misses:
        return Score()
    sizes = [abs(miss) for miss in misses]
    return Score(count=len(misses), error=_mean(sizes), bias=_mean(misses), worst=max(sizes))


def score_basis(library: Library) -> str:
    """What the scores rest on, and how far to trust them, in two sentences."""
    points = measurements(library)
    if not points:
        return "We hold no measured coefficients, so no method has a score."
    origins_by_work: dict[tuple[str, str], list[Citation]] = {}
    for point in points:
        origins_by_work.setdefault((point.namespace, point.pack), []).append(origin(library, point))
    works = list(origins_by_work.values())
    chamber_sizes = {point.manhole.get("diameter") for point in points}

    held = "1 measured coefficient" if len(points) == 1 else f"{len(points)} measured coefficients"
    start = f"Error is the average miss on the {held} that we hold"
    if len(works) == 1 and len(chamber_sizes) == 1:
        rig = _briefly(works[0])
        return f"{start}, all from one rig ({rig}). That is too few to rank the methods."
    shares = "; ".join(f"{len(origins)} from {_briefly(origins)}" for origins in works)
    caveat = "Each method is scored only on those that it covers, so this is no ranking."
    return f"{start} ({shares}). {caveat}"


def _briefly(citations: Sequence[Citation]) -> str:
    """The work that these all cite, with the place in it if they share that too."""
    if len(set(citations)) == 1:
        return str(citations[0])
    return str(replace(citations[0], cite=""))


def origin(library: Library, point: Measurement) -> Citation:
    """Where a measurement is reported."""
    source = library.source(point.namespace)
    if not source:
        return Citation(", ".join(filter(None, (point.namespace, point.cite))), pack=point.pack)
    via = library.source(source.via) if source.via else None
    return Citation(point.cite, source, via, point.pack)


def measurements(library: Library) -> list[Measurement]:
    """Every measurement, with those of packs last."""
    specs = (library.namespace(name).spec for name in library.names)
    points = (point for spec in specs for point in spec.measurements)
    return sorted(points, key=lambda point: bool(point.pack))


def predictions(library: Library) -> dict[str, list[Prediction]]:
    """What each method says of each of the `measurements`, in their order, by the method's id."""
    points = measurements(library)
    faults: list[SpecError] = []
    # Manholes that give the same inputs, for the same number of pipes, are evaluated together.
    groups: dict[object, dict[Measurement, dict[str, Given]]] = {}
    for point in points:
        with gathered(faults):
            values = read_measurement(library, point)
            form = frozenset((name, len(given.value)) for name, given in values.items())
            groups.setdefault(form, {})[point] = values
    for method in library.methods.values():
        faults += unknown_rigs(library, method.definition)
    raise_all(faults)

    by_method = {}
    for id, method in library.methods.items():
        by_point = {
            prediction.measurement: prediction
            for group in groups.values()
            for prediction in _predict(method, group)
        }
        by_method[id] = [by_point[point] for point in points]
    return by_method


def _predict(
    method: ManholeMethod, group: Mapping[Measurement, Mapping[str, Given]]
) -> Iterator[Prediction]:
    """A method's prediction for each measurement of a group, whose manholes have one form."""
    manholes = list(group.values())
    side_by_side = {
        name: Given(np.hstack([manhole[name].value for manhole in manholes]), given.unit)
        for name, given in manholes[0].items()
    }
    applied = apply(method, side_by_side, Run())
    definition = method.definition
    for row, point in enumerate(group):
        if point.namespace in (definition.namespace, *definition.fitted_to):
            yield Prediction(point, left_out="this is the method's own rig")
        elif definition.includes_drop:
            yield Prediction(point, left_out="its loss includes the drop, so it is not this K")
        elif applied.status[row] == "out_of_range":
            yield Prediction(point, left_out="the manhole is outside its published range")
        else:
            answer = Answer(applied, row)
            yield Prediction(point, answer.K, "" if answer.computed else answer.reason)


def read_measurement(library: Library, point: Measurement) -> dict[str, Given]:
    """The values of a measurement's manhole. A fault is raised at its place in the spec."""
    K = float(point.K)
    if not _LEAST_K <= K <= _MOST_K:
        if K <= 0:
            fault = "a measured K must be above 0, since each miss is a fraction of it"
        else:
            fault = "a measured K of this size cannot be right"
        raise SpecError(f"{fault}; correct it or leave it out", _place_of_K(point))
    keys = deepcopy(point.manhole)
    if "stated_K" in keys:
        message = "a measurement takes no stated_K; give what was measured as its K"
        raise SpecError(message, keys.key("stated_K").place)

    # It is validated as a manhole file would be, so it needs a file's `format`.
    place = keys.place
    version = yamlfile.Text(FORMAT)
    version.place = place
    keys.setdefault("format", version)
    # A verdict is remembered by the text of the file, and this file holds other manholes too.
    keys.place = replace(place, text=f"{place.text}\n# {place.start}")
    raise_all(validate(keys, "manhole", called="this manhole"))
    with placed(keys):
        return read_description(library, read_manhole(keys).typed)


def _place_of_K(point: Measurement) -> Place:
    """Where the measured K is written, or else where its measurement starts."""
    place = point.place
    written = re.compile(rf"\bK\W+?({re.escape(point.K)})").search(place.text, place.start)
    return replace(place, start=written.start(1), end=written.end(1)) if written else place


def unknown_rigs(library: Library, method: Method) -> Iterator[SpecError]:
    """A fault for each namespace that a method says it was fitted to, and that is not loaded."""
    for name in method.fitted_to:
        if name not in library.names:
            cure = suggest(name, library.names) or "; load its pack too, or take it out"
            message = f"'fitted_to' names no namespace '{name}'{cure}"
            yield SpecError(message, yamlfile.place_of(name))


def _mean(values: Iterable[float]) -> float:
    """The arithmetic mean. To import `statistics` for it would slow every start."""
    numbers = list(values)
    return math.fsum(numbers) / len(numbers)
