"""Going over a pass step by step, to check every compiled level and to gather the remarks."""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from manholekb.engine import Array
from manholekb.manhole import IMPOSSIBLE
from manholekb.network.drains import Drains
from manholekb.network.read.schedule import Faults
from manholekb.network.remarks import RowRemarks, sentence
from manholekb.network.table import touched
from manholekb.network.work import rules
from manholekb.network.work.chambers import ChamberLevels
from manholekb.network.work.description import Application, LossMethod
from manholekb.network.work.pipes import Pipes
from manholekb.network.work.rules import Rule
from manholekb.network.work.upstream import ENTRANCE, Journal, MethodChoice, WaterLevels

#: A compiled level may differ from the step-by-step one by this much, in m. The two find their
#: roots by different means, to well within it. Other values may differ by as large a share.
_AGREED = 1e-6
#: A value near zero is compared as if it were this large, since its rounding does not shrink too.
_SMALLEST_SCALE = 1e-3


@dataclass
class Review:
    """The `remarks` on the manholes of a pass, and the manholes that are `extrapolated`.

    `wrong_chambers` and `wrong_pipes` are those whose compiled levels are overruled.
    """

    extrapolated: Array
    remarks: RowRemarks = field(default_factory=RowRemarks)
    wrong_chambers: set[tuple[LossMethod, int]] = field(default_factory=set)
    wrong_pipes: set[int] = field(default_factory=set)


def review(journal: Journal, levels: WaterLevels, choice: MethodChoice) -> Review:
    """Check all that the journal holds, and gather the remarks on these levels alone."""
    layout = journal.layout
    result = Review(np.zeros(layout.manhole_count, bool), wrong_pipes=_wrong_pipes(journal))
    depths = [ends[ENTRANCE] for ends in levels.ends]
    final_water = journal.flows.pipes.given["upstream_invert"] + depths
    sets_level = np.zeros(len(final_water), bool)
    sets_level[levels.outlets] = True
    for method, tried in journal.tried.items():
        outlets, water = (np.array(column) for column in zip(*tried, strict=True))
        compiled = list(tried.values())
        is_used = np.array([state.method == method for state in levels.manholes])
        is_asked = np.array([method in methods for methods in choice.methods])
        for places, application in journal.chambers.applications(method, outlets, water):
            differs = _differs(application, [compiled[place] for place in places.tolist()])
            result.wrong_chambers |= {(method, x) for x in outlets[places[differs]].tolist()}
            cases, nodes = outlets[places], layout.start[outlets[places]]
            counts = sets_level[cases] & (water[places] == final_water[cases])
            _take_remarks(result, journal.flows.drains, application, counts & is_used[nodes])
            stood_in = counts & is_asked[nodes] & ~application.answered
            if stood_in.any():
                application.leave_out_values()
            for case in np.flatnonzero(stood_in).tolist():
                start = f"{method.id} gives no value here, so {choice.stand_in.id} stands in."
                text = f"{start} {sentence(application.reason(case))}"
                result.remarks.add("stand_in", text, [int(nodes[case])])
    return result


def _differs(application: Application, compiled: list[ChamberLevels | None]) -> Array:
    """For each case, whether its kernel gave levels where it should not, or none, or others."""
    gave = np.array([levels is not None for levels in compiled])
    differs = gave != application.answered
    both = np.flatnonzero(gave & application.answered)
    if len(both):
        gaps = application.levels[both] - np.array([compiled[case] for case in both.tolist()])
        differs[both] = ~(abs(gaps) <= _AGREED).all(axis=1)
    return np.asarray(differs)


def _take_remarks(result: Review, drains: Drains, application: Application, used: Array) -> None:
    """Keep what is said of the cases that are `used`, and refuse any manhole that cannot be."""
    if not used.any():
        return
    nodes, faults = drains.layout.start[application.outlets], Faults()
    drains.refuse(faults, "manholes", nodes, application.described, IMPOSSIBLE)
    faults.require()
    for outcome, rows in [(application.described, used), *application.workings]:
        for finding in dict.fromkeys([*outcome.found("range", "tested"), *outcome.cautionary()]):
            hit = nodes[touched(finding, nodes) & rows & used]
            if finding.topic == "range":
                result.extrapolated[hit] = True
            # A doubt about the coefficient is no caution here, unless a level rests on it.
            is_idle = finding.topic == "note" and application.is_only_for_the_loss(finding.step)
            is_caution = finding.topic == "range" or (finding.caution and not is_idle)
            # The search for steps says exactly what such a warning only suspects.
            if not finding.of_a_step:
                result.remarks.tell("caution" if is_caution else "note", finding, hit)


def _wrong_pipes(journal: Journal) -> set[int]:
    """The pipes for which a compiled formula that carries a level is not the step-by-step one.

    The depths that a rule gives are all compared. A traced surface has too many points for that,
    so the formulas of its steps are compared at its entrance.
    """
    pipes, wrong = journal.pipes, set[int]()
    by_rule = defaultdict(list)
    for (pipe, held), depths in journal.depths.items():
        rule, entrance = pipes.mouth_rule(pipe, held), journal.ends[pipe, held][ENTRANCE]
        by_rule[rule].append((pipe, entrance, *held[: len(rule.takes)], *depths))
    for rule, entries in by_rule.items():
        numbers, entrances, taken, given = np.hsplit(np.array(entries), [1, 2, 2 + len(rule.takes)])
        rows = numbers[:, 0].astype(int)
        wrong |= _disagreeing(pipes, rule, rows, taken, given)
        if len(rule.gives) == 1:
            wrong |= _wrong_steps(pipes, rows, entrances)
    return wrong


def _wrong_steps(pipes: Pipes, rows: Array, depth: Array) -> set[int]:
    """The pipes whose compiled formulas for a step are wrong, at this depth in each."""
    state = _compiled(pipes, rules.AT_A_DEPTH, rows, depth)
    wrong = _disagreeing(pipes, rules.AT_A_DEPTH, rows, depth, state)
    energy, friction, excess, _, _ = state.T
    # These are plain arithmetic with no branch, so any second point and distance will try them.
    trials = {
        rules.STEP_LENGTH: [energy, 1.01 * energy, friction, friction + abs(excess) + 1e-6],
        rules.PRESSURE_HEAD: [depth[:, 0], excess, pipes.flows.pipes["length"][rows]],
    }
    for rule, columns in trials.items():
        taken = np.column_stack(columns)
        wrong |= _disagreeing(pipes, rule, rows, taken, _compiled(pipes, rule, rows, taken))
    return wrong


def _compiled(pipes: Pipes, rule: Rule, rows: Array, taken: Array) -> Array:
    pairs = zip(rows.tolist(), taken.tolist(), strict=True)
    return np.array([pipes.formulas(rule, pipe)(*values) for pipe, values in pairs])


def _disagreeing(pipes: Pipes, rule: Rule, rows: Array, taken: Array, compiled: Array) -> set[int]:
    """The pipes whose compiled values are not those that a rule gives step by step."""
    table = pipes.taking(rule, rows, taken)
    table.work_out(rule.gives)
    stepwise = np.column_stack([table[name] for name in rule.gives])
    agrees = abs(compiled - stepwise) <= _AGREED * np.maximum(abs(stepwise), _SMALLEST_SCALE)
    return set(rows[~agrees.all(axis=1)].tolist())
