"""What follows from one sweep: the results of each manhole and pipe, and which of them fail."""

from functools import cached_property

import numpy as np

from manholekb.engine import COMPARISONS, Array
from manholekb.network.checks import CHECKED, Checked, try_checks
from manholekb.network.columns import keep, outcomes
from manholekb.network.pipes import UNIFORM
from manholekb.network.read.schedule import known
from manholekb.network.remarks import Remarks, Said
from manholekb.network.sweep import Sweep

_RESULTS = {
    "manholes": ("freeboard", "surcharge", "cover"),
    "pipes": (
        *("HGL_upstream", "HGL_downstream", "EGL_upstream", "EGL_downstream", "surcharge"),
        *("flow_ratio", "cover"),
    ),
}
FLOODS = "the energy level is above the rim"
_PAST_FLOODING = "Manhole {} downstream floods. Water would leave there, so this level is not real."
_PAST_RANGE = "Manhole {} downstream is outside a published range, and this level may rest on it."
_NO_RIM = "The manhole has no rim, so its freeboard is unknown."
_NOT_STATED = (
    "The manhole has a stated_K, which its method does not use. To use it, give the method stated."
)
_PONDED = (
    "Still water in an outlet that has no flow stands higher than the method's level, and so is "
    "taken as the level. If that pipe has a flap valve, leave it out."
)
_SPLIT = (
    "The manhole has several outlets, and takes the highest level that they give. Where they "
    "disagree, the flow would divide otherwise than stated."
)


class Levels:
    """`values`, `checks` and `failing` are by kind. The columns of `values` are in SI."""

    def __init__(self, sweep: Sweep) -> None:
        self.sweep, self.network = sweep, sweep.network
        network, pipe = self.network, self.network.pipe
        depths = {
            key: sweep.ends[key]
            for key in ("upstream_depth", "downstream_depth", "arriving_energy")
        }
        self.inputs = {"manholes": self._of_manholes(), "pipes": pipe | depths}
        self.values = {kind: dict(columns) for kind, columns in self.inputs.items()}
        self.values["pipes"] |= sweep.ends
        self.checks: dict[str, list[Checked]] = {}
        for kind, columns in self.inputs.items():
            rules, size = network.rules[kind], len(getattr(network, kind))
            for rows, outcome in outcomes(rules, columns, np.arange(size), *_RESULTS[kind]):
                keep(self.values[kind], size, rows, outcome)
            speeds = ("velocity", "least_velocity") if kind == "pipes" else ()
            cases = [columns | {"velocity": sweep.ends[key]} for key in speeds] or [columns]
            self.checks[kind] = try_checks(rules, network.draft.checks[kind], size, *cases)
        self.floods: Array = COMPARISONS[">"](sweep.EGL, network.manholes["rim"])
        self.failing = {"manholes": self.floods, "pipes": np.zeros(len(network.pipes), bool)}
        if "model_flooding" in network.manholes.columns:
            self.failing["manholes"] = self.floods | (network.manholes["model_flooding"] > 0)
        for kind in CHECKED:
            failed = (check.failed for check in self.checks[kind])
            self.failing[kind] = np.any([self.failing[kind], *failed], axis=0)

    @cached_property
    def held(self) -> dict[str, Array]:
        """The levels at the manhole downstream of each pipe, as inputs of the pipe's rules."""
        pairs = np.array([one if one[1:] else (np.nan, np.nan) for one in self.sweep.below])
        return {"chamber_EGL": pairs[:, 0], "inflow_EGL": pairs[:, 1]}

    def _of_manholes(self) -> dict[str, Array]:
        network, sweep, pipe = self.network, self.sweep, self.network.pipe
        size, nodes = len(network.manholes), np.concatenate([network.start, network.end])
        inverts = np.concatenate([pipe["upstream_invert"], pipe["downstream_invert"]])
        soffits = inverts + np.tile(pipe["diameter"], 2)
        lowest, highest = np.full((2, len(network.ids)), np.nan)
        np.fmin.at(lowest, nodes, inverts)
        np.fmax.at(highest, nodes, soffits)
        found = {"rim": network.manholes["rim"], "EGL": sweep.EGL, "head_loss": sweep.head_loss}
        found |= {"invert": lowest[:size], "highest_soffit": highest[:size]}
        found["flow"] = np.bincount(network.start, network.flow, size)
        return found | {"outlet_soffit": soffits[sweep.outlet]}

    @cached_property
    def methods(self) -> list[str | None]:
        return [way.method if way else None for way in self.sweep.used]

    @cached_property
    def status(self) -> list[str]:
        pairs = zip(self.sweep.used, self.sweep.extrapolated.tolist(), strict=True)
        return ["extrapolated" if outside else "ok" if way else "dry" for way, outside in pairs]

    def outside(self, kind: str) -> Array:
        """The rows that rest on a formula outside its published range, here or downstream."""
        past = self.past_range[kind] >= 0
        return past | self.sweep.extrapolated if kind == "manholes" else past

    def failed(self, kind: str) -> list[list[str]]:
        """For each row, what it fails."""
        said = Said()
        said.add(FLOODS, np.flatnonzero(self.floods) if kind == "manholes" else ())
        for check in self.checks[kind]:
            said.add(check.text, np.flatnonzero(check.failed))
        return said.by_row(len(self.failing[kind]))

    @cached_property
    def remarks(self) -> dict[str, Remarks]:
        """By kind, those that rows share word for word."""
        network, sweep = self.network, self.sweep
        found = {kind: Remarks.of(one) for kind, one in network.remarks.items()}
        if sweep.pipes.uniform:
            columns, cases = network.pipe | self.held, sweep.chambers.cases
            for rows, outcome in outcomes(network.rules["pipes"], columns, cases, *UNIFORM):
                found["pipes"].take(rows, outcome)
        fast = np.flatnonzero(network.pipe["regime"] == "steep")
        for rows, outcome in outcomes(
            network.rules["pipes"], self.inputs["pipes"], fast, "arriving_EGL"
        ):
            found["pipes"].take(rows, outcome)
        found["manholes"] = Remarks.of(found["manholes"], sweep.remarks)
        said = found["manholes"].cautions
        wet = np.array([way is not None for way in sweep.used])
        said.add(_SPLIT, np.flatnonzero(wet & (np.bincount(network.start, minlength=len(wet)) > 1)))
        said.add(_PONDED, sweep.ponded)
        stated = np.flatnonzero(wet & known(network.manholes["stated_K"])).tolist()
        needs = {
            one: "stated_K" in self._needs(one)
            for one in {self.methods[row] for row in stated}
            if one
        }
        said.add(_NOT_STATED, (row for row in stated if not needs[self.methods[row] or ""]))
        said.add(_NO_RIM, np.flatnonzero(~known(network.manholes["rim"])))
        return found

    def _needs(self, method: str) -> list[str]:
        return self.network.library.method(method).namespace.closure(["chamber_EGL"])

    @cached_property
    def past_flooding(self) -> dict[str, Array]:
        """By kind, for each row the nearest manhole downstream that floods, or else -1."""
        return self._past(self.floods)

    @cached_property
    def past_range(self) -> dict[str, Array]:
        """The same for a manhole that is extrapolated."""
        return self._past(self.sweep.extrapolated)

    def _past(self, marked: Array) -> dict[str, Array]:
        network = self.network
        found = network.upstream_of(marked)
        own = np.where(marked, np.arange(len(marked)), found)
        ends = np.append(own, np.full(len(network.outfalls), -1))
        return {"manholes": found, "pipes": ends[network.end]}

    def cautions(self, kind: str) -> list[list[str]]:
        """For each row, all its cautions."""
        found = self.remarks[kind].cautions.by_row(len(self.failing[kind]))
        for text, past in ((_PAST_RANGE, self.past_range), (_PAST_FLOODING, self.past_flooding)):
            nodes = past[kind]
            for row in np.flatnonzero(nodes >= 0).tolist():
                found[row].insert(0, text.format(self.network.ids[nodes[row]]))
        return found
