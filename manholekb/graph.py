"""Following what depends on what, to any depth, within Python's own limit on recursion."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

_T = TypeVar("_T", bound=Hashable)
#: The frames of Python's stack that one chain of work may take, of the thousand allowed.
_ROOM = 350


def reachable(starts: Iterable[_T], following: Callable[[_T], Iterable[_T]]) -> list[_T]:
    """The starts and all that follows from them, each once and the nearest first.

    >>> reachable([12], lambda n: [n // 2, n // 3])
    [12, 6, 4, 3, 2, 1, 0]
    """
    found = list(dict.fromkeys(starts))
    seen = set(found)
    for one in found:
        for other in following(one):
            if other not in seen:
                seen.add(other)
                found.append(other)
    return found


def in_order(start: _T, needs: Callable[[_T], Iterable[_T]], seen: set[_T]) -> list[_T]:
    """The start and all that it needs, each after its own needs. It skips and adds to `seen`."""
    if start in seen:
        return []
    seen.add(start)
    order, path = [], [(start, iter(needs(start)))]
    while path:
        other = next((one for one in path[-1][1] if one not in seen), None)
        if other is None:
            order.append(path.pop()[0])
        else:
            seen.add(other)
            path.append((other, iter(needs(other))))
    return order


class _Postponed(Exception):
    """Carries a stack that is full, and the work that did not fit."""


class Stack:
    """Runs work that calls for other work. What lies too deep is done first, from the top.

    The work that called for it is then begun again, so each piece must store its own result.
    """

    def __init__(self) -> None:
        self.used = 0

    def run(self, work: Callable[[], object], frames: int) -> None:
        """`frames` is about how many calls deep the work goes before it calls for more."""
        if self.used > _ROOM:
            raise _Postponed(self, (work, frames))
        outer, waiting = self.used, [(work, frames)]
        while waiting:
            work, frames = waiting[-1]
            self.used = outer + frames
            try:
                work()
                waiting.pop()
            except _Postponed as postponed:
                if outer or postponed.args[0] is not self:
                    raise
                waiting.append(postponed.args[1])
            finally:
                self.used = outer
