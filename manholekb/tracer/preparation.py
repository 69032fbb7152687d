"""From raw readings to two curves that a model can be fitted to."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from manholekb.engine import Array, Library
from manholekb.errors import InputError
from manholekb.tracer import pulse
from manholekb.tracer.relations import Relation, Relations, positive, relations, si
from manholekb.tracer.sampling import Sampled, sample, seconds, span
from manholekb.units import format_number as number


@dataclass(frozen=True)
class Action:
    """A step of the preparation, and what it did."""

    name: str
    done: bool
    detail: str
    uses: Sequence[Relation]


@dataclass(frozen=True)
class Record:
    """Two curves on one even clock, in seconds."""

    time: Array
    dt: float
    upstream: Array
    downstream: Array
    actions: list[Action]
    notes: list[str]
    relations: Relations = field(repr=False)
    #: The file and columns that it was read from, if any.
    origin: str = ""


def prepare(
    time: Any,
    upstream: Any,
    downstream: Any,
    *,
    calibration: Sequence[Sequence[float] | None] = (None, None),
    temperature: Any = None,
    dye_exponent: Any = None,
    baseline: bool = True,
    baseline_window: Any = None,
    trim: bool = True,
    mass_balance: bool = True,
    kb: Library | None = None,
) -> Record:
    """Prepare a record. `calibration` is a slope and an intercept for each instrument.

    Plain times are in seconds, and NaN is a blank reading.

    >>> again = manholekb.tracer.prepare(record.time, record.upstream, record.downstream)
    """
    rel = relations(kb)
    sampled = sample(time, {"upstream": upstream, "downstream": downstream}, fewest=20)
    work = _Preparation(sampled, rel)
    work.calibrate(calibration)
    work.correct(temperature, dye_exponent)
    work.inspect(whole=baseline or trim)
    work.remove_baseline(baseline, baseline_window)
    work.trim(trim)
    work.balance(mass_balance)
    up, down = work.curves.values()
    return Record(sampled.time, sampled.dt, up, down, work.actions, work.notes, rel)


class _Preparation:
    def __init__(self, sampled: Sampled, rel: Relations) -> None:
        self.sampled, self.time, self.rel = sampled, sampled.time, rel
        self.curves, self.notes = dict(sampled.columns), list(sampled.notes)
        self.actions: list[Action] = []

    def _did(self, name: str, details: Sequence[str], *uses: Relation) -> None:
        done = bool(details)
        self.actions.append(Action(name, done, "; ".join(details), uses if done else ()))

    def calibrate(self, lines: Sequence[Sequence[float] | None]) -> None:
        if len(lines) != 2 or any(x is not None and np.shape(x) != (2,) for x in lines):
            raise InputError("calibration: give (slope, intercept) for each of the two instruments")
        details = []
        for name, line in zip(self.curves, lines, strict=True):
            if line is not None:
                self.curves[name] = self.rel.calibrate(self.curves[name], *line)
                details.append(f"{name} slope {line[0]:g}, intercept {line[1]:g}")
        self._did("Calibration", details, self.rel.calibrate)

    def correct(self, temperature: Any, exponent: Any) -> None:
        rel, details, published = self.rel, [], exponent is None
        uses = [rel.temperature_factor, rel.dye_exponent] if published else [rel.temperature_factor]
        if temperature is not None:
            n = rel.dye_exponent() if published else si("dye exponent", exponent, "1/K", bare=True)
            unit = rel.temperature_factor.function.namespace.kind("temperature").unit
            warmth = unit.from_si(positive("temperature", temperature, unit.text))
            factor = rel.temperature_factor(warmth, n)
            self.curves = {name: factor * curve for name, curve in self.curves.items()}
            details = [f"× {number(factor)} for water at {number(warmth)} °C, exponent {n:g}/K"]
        elif exponent is not None:
            raise InputError("a dye exponent has no effect without the temperature; give both")
        self._did("Temperature correction", details, *uses)

    def inspect(self, whole: bool) -> None:
        """Refuse curves that would give wrong parameters. `whole` ones must start and end."""
        middles = []
        for name, readings in self.curves.items():
            if (at := pulse.spike(readings)) is not None:
                raise InputError(
                    f"the {name} reading at {seconds(self.time[at])} is a spike or a dropout; "
                    "blank it and any like it, and they will be interpolated"
                )
            curve, inside = pulse.rough(readings, self.rel)
            self._check_ends(name, readings, whole)
            self._check_gaps(name, curve, inside)
            if pulse.is_clipped(readings):
                self.notes.append(f"The {name} peak is level: the instrument may have saturated.")
            if (noise := pulse.noise(readings) / curve.max()) > self.rel.cutoff_fraction():
                self.notes.append(
                    f"The {name} noise is {noise:.1%} of the peak, which is above the cut-off, so "
                    "the ends of the curve and its moments are uncertain."
                )
            middles.append(np.average(self.time[inside], weights=curve[inside] ** 2))
        if abs(middles[1] - middles[0]) < self.sampled.dt / 100:
            raise InputError("both curves pass at the same time; check that they are two columns")
        if middles[1] < middles[0]:
            raise InputError(
                f"the downstream peak passes {seconds(middles[0] - middles[1])} before the "
                "upstream one, so the columns look swapped; exchange them, or remove any spike"
            )

    def _check_ends(self, name: str, readings: Array, whole: bool) -> None:
        start, end = (pulse.left_over(side, self.rel) for side in (readings[::-1], readings))
        if pulse.is_flat(readings, cut=bool(start or end)):
            gaps = [f"a gap {span(*gap)}, " for gap in self.sampled.gaps[name]]
            raise InputError(
                f"the {name} signal is flat: no pulse rises clear of its noise; check for "
                f"{''.join(gaps[:1])}a wrong column, or an inverted signal that needs calibrating"
            )
        if start or end:
            where = "before its tail: it ends" if end else "at its start: it begins"
            fault = f"{name} curve is cut off {where} at about {end or start:.0%} of its peak"
            if whole:
                cure = "give a longer record, or turn off baseline removal and trimming"
                raise InputError(f"the {fault}; {cure}")
            self.notes.append(f"The {fault}. Its moments and any mass balance are wrong.")

    def _check_gaps(self, name: str, curve: Array, inside: slice) -> None:
        first, last = self.time[inside][[0, -1]]
        width = self.sampled.dt * np.sum(curve > curve.max() / 2)
        gaps = sorted(self.sampled.gaps[name], key=lambda gap: gap[0] - gap[1])
        for start, end in gaps:
            if start < last and end > first and end - start > width / 4:
                cure = "supply the missing readings, or use another record"
                raise InputError(f"a gap {span(start, end)} hides part of the {name} curve; {cure}")
        if gaps:
            which = f"{len(gaps)} gaps, the longest" if gaps[1:] else "a gap"
            where = f"{which} {span(*gaps[0])}"
            self.notes.append(f"A straight line bridges the {name} readings at {where}.")

    def remove_baseline(self, wanted: bool, window: Any) -> None:
        rel, dt, details = self.rel, self.sampled.dt, []
        if window is not None and not wanted:
            raise InputError("a baseline window has no effect without baseline removal; keep one")
        time = rel.baseline_window() if window is None else positive("baseline window", window, "s")
        for name, readings in self.curves.items() if wanted else ():
            inside, full = pulse.rough(readings, rel)[1], max(1, round(time / dt))
            quiet = inside.start, len(readings) - inside.stop
            # A window that would reach into the pulse keeps to the outer half of what is clear.
            first, last = (full if full <= clear else max(1, clear // 2) for clear in quiet)
            self.curves[name] = pulse.above_line(readings, first, last)
            if min(quiet) < 3:
                cause = "the pulse meets an end of the record"
                self.notes.append(f"The {name} baseline is uncertain: {cause}.")
            shortened = " (shortened to stay clear of the pulse)" if min(first, last) < full else ""
            details.append(
                f"{name} line through the means of the first {number(first * dt, 3)} s and the "
                f"last {number(last * dt, 3)} s{shortened}"
            )
        self._did("Baseline removal", details, rel.baseline_window)

    def trim(self, wanted: bool) -> None:
        rel, details = self.rel, []
        cutoff = f"{100 * rel.cutoff_fraction():g}% of its peak"
        for name, curve in self.curves.items():
            if curve.sum() <= 0:
                raise InputError(f"the {name} curve has no area above zero; check its baseline")
            inside, kept = pulse.extent(curve, rel), np.zeros_like(curve)
            kept[inside] = curve[inside]
            lost = 1 - kept.sum() / curve.sum()
            if np.all(curve >= rel.cutoff_fraction() * curve.max()):
                fault = f"The {name} curve never falls to {cutoff}"
                self.notes.append(f"{fault}, so its background counts as tracer.")
            if not wanted:
                continue
            first, last = map(seconds, self.time[inside][[0, -1]])
            if lost > 0.05:
                fault = f"{lost:.0%} of the {name} area lies outside {first} to {last}"
                cure = "look for a spike, a second pulse or a long low tail, or turn off trimming"
                if lost > 0.5:
                    raise InputError(f"{fault}; {cure}")
                self.notes.append(f"{fault} and was trimmed away; {cure}.")
            self.curves[name] = kept
            details.append(f"{name} kept from {first} to {last}, cut at {cutoff}")
        self._did("Trimming", details, rel.cutoff_fraction, rel.cutoff_samples)

    def balance(self, wanted: bool) -> None:
        factor = self.rel.mass_factor(*(c.sum() * self.sampled.dt for c in self.curves.values()))
        if wanted:
            self.curves["downstream"] = factor * self.curves["downstream"]
        elif abs(factor - 1) > 0.05:
            self.notes.append(
                f"The downstream area is {1 / factor:.0%} of the upstream area, while the ADE, "
                "ADZ and two-cell models conserve mass."
            )
        details = [f"downstream × {number(factor)}"] if wanted else []
        self._did("Mass balance", details, self.rel.mass_factor)
