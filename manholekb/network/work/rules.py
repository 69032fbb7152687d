"""The symbols of a pipe that are worked again and again as its water surface is found."""

from dataclasses import dataclass
from functools import lru_cache

from manholekb.engine import Namespace
from manholekb.graph import reachable
from manholekb.network.symbols import TRANSIENT
from manholekb.network.work.backwater import STATE

#: The levels downstream of a pipe: none at a free outfall, one at a pool and two at a manhole.
Held = tuple[float, ...]
HELD_BY = ((), ("tailwater",), ("chamber_EGL", "inflow_EGL"))


@dataclass(frozen=True, eq=False)
class Rule:
    """Symbols of a pipe that are worked together, again and again, from those that it `takes`."""

    gives: tuple[str, ...]
    takes: tuple[str, ...]


AT_A_DEPTH = Rule(STATE, ("y",))
STEP_LENGTH = Rule(("step_length",), ("E_1", "E_2", "S_1", "S_2"))
FORCE_GAINED = Rule(("force_gained",), ("A_1", "A_2", "E_1", "E_2"))
PRESSURE_HEAD = Rule(("pressure_head",), ("y", "excess_friction", "distance"))
#: The depths at the mouth and the entrance, by the hand procedure and in a pipe with no flow.
UNIFORM, STILL = ("uniform_mouth", "uniform_entrance"), ("still_mouth", "still_entrance")
# These are by the number of levels at which the mouth is held.
BACKED_RULES = [Rule(("backed_depth",), levels) for levels in HELD_BY]
UNIFORM_RULES = [Rule(UNIFORM, levels) for levels in HELD_BY]
STILL_RULES = [Rule(STILL, ()), *[Rule(STILL, ("still_level",))] * 2]
#: The rules that need anything from a pipe's flow, in varied flow and by the hand procedure.
TRACED, BY_HAND = (AT_A_DEPTH, *BACKED_RULES), (AT_A_DEPTH, *UNIFORM_RULES)


@lru_cache(maxsize=64)
def fixed_inputs(namespace: Namespace, rule: Rule) -> tuple[str, ...]:
    """The symbols that a rule is worked from, and that stay the same along a pipe.

    They are worked out once for all the pipes, and are the other arguments of its kernel.
    """
    changing = {*TRANSIENT["pipes"], *HELD_BY[1]}

    def changes(name: str) -> bool:
        return not changing.isdisjoint(namespace.closure([name]))

    def needs(name: str) -> list[str]:
        is_worked = name not in rule.takes and changes(name)
        return namespace.symbols[name].needs if is_worked else []

    fixed = (name for name in reachable(rule.gives, needs) if not changes(name))
    return tuple(name for name in fixed if not namespace.symbols[name].is_constant)
