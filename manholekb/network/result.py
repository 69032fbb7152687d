"""The grade line of a network: its levels, its checks and its verdict."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from itertools import count
from os import PathLike
from typing import Any

import numpy as np

from manholekb import load
from manholekb.encoding import code_page
from manholekb.engine import Array, Citation, Finding, Library, Outcome, references_of
from manholekb.errors import InputError, UnknownIdError, suggest
from manholekb.manhole import USUAL, own_citations
from manholekb.network.chambers import Chambers, Way
from manholekb.network.checks import Checked
from manholekb.network.columns import outcomes
from manholekb.network.levels import Levels
from manholekb.network.model import OF_A_FLOW, OF_EVERY_PIPE, Network
from manholekb.network.pipes import FLOWS, UNIFORM, Pipes
from manholekb.network.read.reader import Extras
from manholekb.network.read.schedule import as_id
from manholekb.network.sweep import Choice, Sweep

_OF_MANHOLES = ("EGL", "head_loss", "freeboard", "rim", "invert", "surcharge", "cover", "flow")
_OF_PIPES = (
    *("flow", "HGL_upstream", "HGL_downstream", "EGL_upstream", "EGL_downstream", "regime"),
    *("length", "slope", "capacity", "flow_ratio", "normal_depth", "critical_depth", "velocity"),
    *("least_velocity", "surcharge", "cover", "jump"),
)


class GradeLine:
    """`manholes` and `pipes` map each id to its results, in SI, under the keys of the JSON.

    `levels` holds them as columns. With an envelope, `low` and `high` hold those of its two edges.
    It is taken `among` these methods, or else all. `methods` are all that the levels may rest on.
    """

    def __init__(
        self,
        network: Network,
        method: str = USUAL,
        flow: str = FLOWS[0],
        envelope: bool = False,
        extrapolate: bool = False,
        progress: Callable[[int, int], object] = lambda *_: None,
        among: Iterable[str] | None = None,
    ) -> None:
        self.network, self.library = network, network.library
        self.method, self.flow, self.envelope = method, flow, envelope
        self.extrapolate = extrapolate
        self.surfaces, self.chambers = Pipes(network, flow), Chambers(network)
        done, total = count(1), len(network.order) * (3 if envelope else 1)

        def worked(choice: Choice) -> Levels:
            tell = lambda: progress(next(done), total)  # noqa: E731
            return Levels(Sweep(self.surfaces, self.chambers, choice, tell))

        stand_in, names = Way(USUAL, True), network.manholes["method"].tolist()
        #: By manhole, the method that was asked for.
        self.asked = [name or method for name in names]
        ways = {name: () if name == USUAL else (Way(name, extrapolate),) for name in {*self.asked}}
        self.levels = self.low = self.high = worked(Choice(lambda n: ways[self.asked[n]], stand_in))
        self.methods = sorted({USUAL, method, *self.asked})
        if envelope:
            every = map(self.library.method, self.library.methods if among is None else among)
            alike = sorted(one.id for one in every if not one.definition.includes_drop)
            spread = [Way(id, extrapolate, reliable=True) for id in alike]
            self.methods = sorted({*self.methods, *alike})
            self.low, self.high = (
                worked(Choice(lambda _: spread, stand_in, x)) for x in (min, max)
            )

    def __repr__(self) -> str:
        verdict = "passes" if self.passed else "fails"
        return f"<grade line of {len(self.network.manholes)} manholes by {self.method}: {verdict}>"

    @property
    def passed(self) -> bool:
        """Whether every check holds, and no energy level is above a rim."""
        failing = any(rows.any() for rows in self.levels.failing.values())
        return not failing and not self.network.draft.model_floods

    @property
    def extrapolated(self) -> bool:
        return bool(self.levels.sweep.extrapolated.any())

    @cached_property
    def band(self) -> dict[str, Array]:
        """The envelope. It holds the level by the chosen method too, as a loss is not monotonic."""
        found, each = {}, np.arange(len(self.network.manholes))
        # In a tie the first run is named, so each end puts its own first.
        for end, pick, runs in (
            ("low", np.argmin, (self.low, self.levels, self.high)),
            ("high", np.argmax, (self.high, self.levels, self.low)),
        ):
            levels = np.array([one.sweep.EGL for one in runs])
            best = pick(levels, axis=0)
            found[f"EGL_{end}"] = levels[best, each]
            found[f"method_{end}"] = np.array([one.methods for one in runs], object)[best, each]
        return found

    def depends(self, kind: str) -> Array:
        """The rows that pass by one choice of methods and fail by another."""
        failing = np.array([one.failing[kind] for one in (self.levels, self.low, self.high)])
        return np.asarray(failing.any(axis=0) & ~failing.all(axis=0))

    @cached_property
    def rank(self) -> dict[str, Array]:
        """By kind, the place of each row with the worst first: by freeboard, or by surcharge."""
        levels, found = self.levels, {}
        worse = {"manholes": levels.values["manholes"]["freeboard"]}
        worse["pipes"] = -levels.values["pipes"]["surcharge"]
        for kind, value in worse.items():
            found[kind] = np.argsort(
                np.lexsort([value, ~self.depends(kind), ~levels.failing[kind]])
            )
        return found

    def node(self, id: str) -> int:
        """The number of a manhole or an outfall."""
        if (found := self.network.index.get(as_id(id))) is None:
            near = suggest(str(id), self.network.ids)
            raise UnknownIdError(f"the network has no manhole '{id}'{near or '; check the id'}")
        return found

    def columns(self, kind: str) -> dict[str, Any]:
        """By key, an array or a list with a value for each row."""
        network, levels = self.network, self.levels
        found: dict[str, Any] = {"id": getattr(network, kind)["id"]}
        if kind == "manholes":
            found |= {"method": levels.methods, "status": levels.status}
            found |= {key: levels.values[kind][key] for key in _OF_MANHOLES}
            found |= {"outlet": network.pipes["id"][levels.sweep.outlet], "floods": levels.floods}
            ids = [*network.ids, None]
            found["upstream_of_flooding"] = [ids[n] for n in levels.past_flooding[kind]]
            found |= self.band if self.envelope else {}
        else:
            found |= {key: network.pipes[key] for key in ("from", "to")}
            found |= {key: levels.values[kind][key] for key in _OF_PIPES}
        found |= {"passed": ~levels.failing[kind], "failed": levels.failed(kind)}
        found |= {"depends_on_method": self.depends(kind)} if self.envelope else {}
        found["cautions"] = levels.cautions(kind)
        found["notes"] = levels.remarks[kind].notes.by_row(len(found["id"]))
        return found

    def _rows(self, kind: str) -> dict[str, dict[str, Any]]:
        columns = {key: _plain(column) for key, column in self.columns(kind).items()}
        rows = (dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True))
        return {row["id"]: row for row in rows}

    @cached_property
    def manholes(self) -> dict[str, dict[str, Any]]:
        return self._rows("manholes")

    @cached_property
    def pipes(self) -> dict[str, dict[str, Any]]:
        return self._rows("pipes")

    def working(self) -> Iterator[Outcome]:
        """All the specs that the levels rest on, evaluated again for their sources and notes."""
        network, rules = self.network, self.network.rules["pipes"]
        for levels in dict.fromkeys((self.levels, self.low, self.high)):
            sweep = levels.sweep
            for way in dict.fromkeys(filter(None, sweep.used)):
                for worked in self.chambers.worked(way, sweep.cases_of(way), sweep.water):
                    yield from (outcome for outcome, _ in worked.outcomes)
        wanted = UNIFORM if self.flow == "uniform" else ("backed_depth", "E", "friction_slope")
        columns = (
            network.stated | self.levels.held | {"y": self.levels.sweep.ends["upstream_depth"]}
        )
        found = outcomes(rules, columns, self.chambers.cases, *wanted, *OF_EVERY_PIPE, *OF_A_FLOW)
        yield from (outcome for _, outcome in found)

    @cached_property
    def sources(self) -> tuple[list[Citation], dict[str, Finding]]:
        """The citations, and by their text the errata that apply, each once."""
        cited, errata = dict[Citation, None](), dict[str, Finding]()
        for outcome in self.working():
            cited |= dict.fromkeys(outcome.citations())
            errata |= {finding.text: finding for finding in outcome.found("erratum")}
        return own_citations(self.library, cited), errata

    def _check(self, kind: str, check: Checked) -> dict[str, Any]:
        ids = getattr(self.network, kind)["id"]
        return {
            **{"on": kind, "check": check.text, "about": check.limit.about},
            **{"passed": not check.failed.any(), "failed": ids[check.failed].tolist()},
            "unchecked": ids[check.unchecked].tolist(),
        }

    def as_json(self) -> dict[str, Any]:
        network, (cited, errata) = self.network, self.sources
        checks = self.levels.checks.items()
        return {
            **network.draft.heading,
            **{"method": self.method, "flow": self.flow, "passed": self.passed},
            "checks": [self._check(kind, check) for kind, own in checks for check in own],
            "manholes": list(self.manholes.values()),
            "pipes": list(self.pipes.values()),
            "notes": network.draft.assumed,
            "warnings": network.warnings,
            "citations": [str(citation) for citation in cited],
            "references": references_of(cited),
            "errata": list(errata),
        }


def _plain(column: Any) -> list[Any]:
    if not isinstance(column, np.ndarray):
        return list(column)
    values: list[Any] = column.tolist()
    if column.dtype.kind == "f" and not np.isfinite(column).all():
        return [value if math.isfinite(value) else None for value in values]
    return values


def grade_line(
    network: str | PathLike[str] | Mapping[str, Any],
    library: Library | None = None,
    *,
    method: str = USUAL,
    flow: str = FLOWS[0],
    envelope: bool = False,
    extrapolate: bool = False,
    decimal: str | None = None,
    encoding: str | None = None,
    progress: Callable[[int, int], object] = lambda *_: None,
    results: str | PathLike[str] | None = None,
    benching: str | None = None,
    diameter: Any = None,
    tell: Callable[[str], object] = lambda _: None,
) -> GradeLine:
    """The levels through a network, from its file, a mapping with the same keys or a SWMM model.

    `flow` is varied or uniform. `progress` is told how many manholes are done, and of how many.
    `benching` and `diameter` are defaults for the manholes. A SWMM model is run for its flows,
    unless its `results` are given, and `tell` is told of that run.

    >>> found = grade_line("docs/examples/hec22-example-9-2.yaml", flow="uniform")
    >>> found.passed, round(found.manholes["42"]["EGL"] / 0.3048, 1)
    (True, 345.8)
    """
    library = load() if library is None else library
    library.method(method)
    if flow not in FLOWS:
        raise InputError(f"unknown flow '{flow}'{suggest(flow, FLOWS)}")
    usual = {"benching": benching, "diameter": diameter}
    extras = Extras(results, {key: x for key, x in usual.items() if x is not None}, tell)
    with code_page(encoding):
        read = Network(network, library, decimal, extras)
    return GradeLine(read, method, flow, envelope, extrapolate, progress)
