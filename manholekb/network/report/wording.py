"""The sentences that a network's results say of one row: what it fails, its step, why it floods."""

import numpy as np

from manholekb.network.drains import Drains
from manholekb.network.remarks import Remark, by_row
from manholekb.network.report.shown import Shown
from manholekb.network.work.causes import Cause, Contribution
from manholekb.network.work.levels import Levels
from manholekb.network.work.solution import NetworkSolution
from manholekb.report.items import in_words

FLOODS = "the energy level is above the rim"
MODEL_FLOODS = "it floods in the model's own run"
PAST_FLOODING = "Manhole {} downstream floods. Water would leave there, so this level is not real."
PAST_RANGE = "Manhole {} downstream is outside a published range, and this level may rest on it."
#: For each kind of part in the rise of a level, its name for one and for several.
_PARTS = {
    "manholes": ("the loss in manhole {}", "the losses in manholes {}"),
    "pipes": ("friction beyond the fall of pipe {}", "friction beyond the falls of pipes {}"),
    "outfalls": ("the tailwater over the soffit at {}",) * 2,
    "velocity": ("the velocity head in pipe {}",) * 2,
}


def failures(levels: Levels, kind: str) -> list[list[str]]:
    """For each row, what it fails."""
    tests = []
    if kind == "manholes":
        tests += [(FLOODS, levels.floods), (MODEL_FLOODS, levels.model_floods)]
    tests += [(check.text, check.failed) for check in levels.checks[kind]]
    remarks = (Remark(text, "caution", set(np.flatnonzero(rows).tolist())) for text, rows in tests)
    return by_row(remarks, len(levels.failing[kind]))


def small_change(solution: NetworkSolution, shown: Shown) -> str:
    """How close a step must be to be found, as in `2% in the flow or 0.010 m in the level`."""
    rules = solution.levels.tables["manholes"]
    level = shown.text("EGL", rules["step_level"][0], unit=True)
    return f"{rules['step_flow'][0]:.0%} in the flow or {level} in the level downstream"


def step_cautions(drains: Drains, solution: NetworkSolution, shown: Shown) -> dict[int, str]:
    """For each manhole that is close below a step, the caution that gives its higher level."""
    steps, cautions = solution.steps, {}
    nodes = np.flatnonzero(steps.is_close)
    change, unit = small_change(solution, shown), shown.unit("EGL").text
    would_fail = solution.fails_beyond_a_step("manholes")
    for node, level in zip(
        nodes.tolist(), shown.texts("EGL", steps.higher_EGL[nodes]), strict=True
    ):
        origin = steps.origin[node]
        where = "" if origin == node else f" at manhole {drains.layout.ids[origin]} downstream"
        text = (
            f"The level is close below a step{where}, where the method changes regime. "
            f"A change of at most {change} could raise it to {level} {unit}."
        )
        if would_fail[node]:
            text += f" It would then {'flood' if solution.beyond_steps.floods[node] else 'fail'}."
        cautions[node] = text
    return cautions


def why_it_floods(drains: Drains, node: int, cause: Cause, shown: Shown) -> str:
    """One sentence on what adds most to the level of a manhole."""
    start = f"At manhole {drains.layout.ids[node]}"
    if not cause.chief:
        return (
            f"{start}, nothing backs the water up: the rim is below the energy line of its outlet."
        )
    kinds = dict.fromkeys(part.kind for part in cause.chief)
    named = [_named(drains, [p for p in cause.chief if p.kind == kind], shown) for kind in kinds]
    if not cause.is_mostly_chief:
        rest = cause.total - sum(part.rise for part in cause.chief)
        others = cause.count - len(cause.chief)
        named.append(f"{others:,} smaller losses downstream ({shown.text('EGL', rest, unit=True)})")
    text = f"{start}, most of the rise comes from {in_words(named)}"
    if cause.drowned > 1:
        text += ", as each drowned entrance to a steep pipe adds to the next"
    return f"{text}."


def _named(drains: Drains, parts: list[Contribution], shown: Shown) -> str:
    """Parts of one kind, as in `the losses in manholes A and B (0.4 and 0.3 m)`."""
    kind = parts[0].kind
    schedule = drains.schedule("pipes" if kind == "velocity" else kind)
    ids = in_words([schedule["id"][part.row] for part in parts])
    rises = in_words([shown.text("EGL", part.rise) for part in parts])
    return f"{_PARTS[kind][len(parts) > 1].format(ids)} ({rises} {shown.unit('EGL').text})"
