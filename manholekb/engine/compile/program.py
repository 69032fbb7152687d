"""Writing a Python function line by line, for floats or for arrays. It knows nothing of specs.

The source holds only numbers, numbered variables and known functions. What is known beforehand is
worked out at once, what is written twice is computed once, and what nothing reads is dropped.
"""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from types import CodeType
from typing import Any, cast

from manholekb.engine.compile.runtime import FOR_ARRAYS, FOR_FLOATS

#: A constant, or the name of a variable.
Value = float | str
Work = Callable[[], Value]
#: The headers of the blocks that a line stands in, such as `if v3:`.
Path = tuple[str, ...]
_VARIABLE = re.compile(r"\bv\d+\b")
_MOST_LINES, _DEEPEST = 20_000, 50


class NoValue(Exception):
    """What is being written has no value wherever it is reached."""


class Missing(NoValue):
    """It has none because an input is not given."""


class TooLarge(Exception):
    """The function would be too long or too deep to be worth writing."""


@dataclass(frozen=True)
class _Line:
    """One statement, or the assignment of `source` to `target`.

    A line may test that a value is `finite`. That `shows` that some others are too. An assignment
    that `doubts` is kept even if nothing reads it. `blank` marks a line that may raise `Blank`,
    until something round it catches that.
    """

    path: Path
    source: str
    target: str = ""
    finite: str = ""
    shows: Sequence[Value] = ()
    doubts: bool = False
    blank: bool = False


def written(template: str, *values: Value) -> str:
    return template.format(*(x if isinstance(x, str) else f"({x!r})" for x in values))


def defined(source: str | CodeType, arrays: bool, **names: Any) -> Callable[..., Any]:
    """The function `compiled` of a program's source."""
    names |= FOR_ARRAYS if arrays else FOR_FLOATS
    exec(source, names)
    function: Callable[..., Any] = names["compiled"]
    return function


class Program:
    """In any doubt, code for floats raises `Doubt`, and code for arrays clears rows of `sure`."""

    def __init__(self, arrays: bool, guarded: bool = True, blanks: bool = False) -> None:
        """Unless it is `guarded`, a value that is not finite is let through.

        With `blanks`, code for floats finds out as it runs that an input is missing, and raises
        `Blank`. That is a doubt like any other, unless an `attempt` catches it.
        """
        self.arrays, self.guarded, self.blanks, self.count = arrays, guarded, blanks, 0
        self.path: Path = ()
        self.lines: list[_Line] = []
        self.known: dict[tuple[Path, object], Any] = {}
        #: For arrays, the rows that each block counts in.
        self.masks: dict[str, Value] = {}
        self.headers: dict[str, str] = {}

    @property
    def in_trial(self) -> bool:
        return any(header in self.headers for header in self.path)

    def variable(self) -> str:
        self.count += 1
        if self.count > _MOST_LINES or len(self.path) > _DEEPEST:
            raise TooLarge
        return f"v{self.count}"

    def once(self, key: object, work: Callable[[], Any]) -> Any:
        """The result of the work, unless this block or one round it has it already."""
        for depth in range(len(self.path) + 1):
            if (self.path[:depth], key) in self.known:
                return self.known[self.path[:depth], key]
        return self.known.setdefault((self.path, key), work())

    def add(self, source: str, target: str = "") -> str:
        self.lines.append(_Line(self.path, source, target))
        return target

    def let(self, template: str, *values: Value) -> Value:
        """The value of an expression."""
        source = written(template, *values)
        if any(isinstance(value, str) for value in values):
            name: str = source if _VARIABLE.fullmatch(source) else ""
            return name or self.once(source, lambda: self.add(source, self.variable()))
        try:
            return cast(float, eval(source, FOR_FLOATS))
        except (ArithmeticError, ValueError):
            raise NoValue from None

    def call(self, source: str) -> str:
        """The value of a call to another compiled function, which may doubt or find a blank."""

        def write() -> str:
            target = self.variable()
            self.lines.append(_Line(self.path, source, target, doubts=True, blank=True))
            return target

        target: str = self.once(source, write)
        return target

    def not_blank(self, variable: str) -> str:
        """The variable, once it is known not to hold NaN, which stands for a missing input."""
        line = _Line(self.path, f"if {variable} != {variable}: raise Blank", blank=True)
        self.once(line.source, lambda: self.lines.append(line))
        return variable

    def finite(self, value: Value, shows: Sequence[Value] = ()) -> Value:
        """The value, doubted unless it is finite. If it is, so are those that it `shows`."""
        if not isinstance(value, str):
            if not math.isfinite(value):
                raise NoValue
        elif self.guarded and not self.in_trial:
            test = f"isfinite({value})" if self.arrays else f"-inf < {value} < inf"
            line = _Line(self.path, self._guard(test), "", value, shows)
            self.once(test, lambda: self.lines.append(line))
        return value

    def require(self, template: str, *values: Value, quick: str = "") -> None:
        """Doubt wherever a condition fails. `quick` costs less, and if it holds so does that."""
        if not any(isinstance(value, str) for value in values):
            if self.let(template, *values):
                return
            template, quick = "False", ""
        if not self.in_trial:
            test = written(template, *values)
            self.once(("test", test), lambda: self.add(self._guard(test, quick)))

    def _guard(self, exact: str, quick: str = "") -> str:
        if not self.arrays:
            return f"if not ({f'{quick} or ' if quick else ''}{exact}): raise Doubt"
        outside = written(" | ({} ^ True)", self.masks[self.path[-1]]) if self.path else ""
        return f"if not every({quick or exact}): sure &= ({exact}){outside}"

    @contextmanager
    def at(self, path: Path) -> Iterator[None]:
        outer, self.path = self.path, path
        try:
            yield
        finally:
            self.path = outer

    @contextmanager
    def or_doubt(self) -> Iterator[None]:
        """If what is written here turns out to have no value, doubt wherever it is reached."""
        try:
            yield
        except NoValue as reason:
            if self.blanks and isinstance(reason, Missing):
                self.lines.append(_Line(self.path, "raise Blank", blank=True))
            else:
                self.require("False")

    def choose(self, when: Value, then: Work, otherwise: Work, blank: float = math.nan) -> Value:
        """One of two values. Each is computed only if it is wanted; `blank` stands for none."""
        if not isinstance(when, str):
            return then() if when else otherwise()
        found, headers = self.variable(), [f"if {when}:", f"if not {when}:"]
        if self.arrays:
            outer = self.masks[self.path[-1]] if self.path else True
            for n, test in enumerate(("{1}", "({1} ^ True)")):
                mask = self.let(test if outer is True else "{0} & " + test, outer, when)
                headers[n] = f"if {self._some(mask)}:"
                self.masks[headers[n]] = mask
        for header, work in zip(headers, (then, otherwise), strict=True):
            with self.at((*self.path, header)):
                source = repr(blank)
                with self.or_doubt():
                    source = written("{}", work())
                if self.arrays and work is otherwise:
                    source = f"pick({when}, {found}, {source}) {headers[0][:-1]} else {source}"
                self.add(source, found)
        return found

    def _some(self, mask: Value) -> Value:
        """Whether any row counts. A trial sees only some rows, so it needs a test of its own."""
        source = written("some({})", mask)
        name: str = self.once((source, self.in_trial), lambda: self.add(source, self.variable()))
        return name

    def attempt(self, work: Callable[[], object]) -> Value:
        """Whether the work has all its inputs. If it never has, what it wrote is taken back."""
        start, known = len(self.lines), len(self.known)
        try:
            work()
        except Missing:
            self.undo(start, known)
            return False
        if not (self.blanks and any(line.blank for line in self.lines[start:])):
            return True
        self.undo(start, known)
        return self._attempt_when_run(work)

    def _attempt_when_run(self, work: Callable[[], object]) -> str:
        """A variable that says whether the work, written in a `try`, met no blank.

        What it worked out is known from then on in any block that tests that variable.
        """
        complete, depth = self.add("False", self.variable()), len(self.path)
        start = len(self.lines)
        with self.at((*self.path, f"if {complete}:")):
            work()
            self.lines.append(_Line(self.path, "True", complete, doubts=True))
        self.lines[start:] = [
            replace(line, path=(*self.path, "try:", *line.path[depth + 1 :]), blank=False)
            for line in self.lines[start:]
        ]
        self.add("except Blank: pass")
        return complete

    def undo(self, lines: int, known: int) -> None:
        del self.lines[lines:]
        while len(self.known) > known:
            self.known.popitem()

    def trial(self, work: Callable[[str], Iterable[Value]]) -> str:
        """A function of one unknown. What it reads from outside are its default arguments."""
        name, unknown, start = self.variable(), self.variable(), len(self.lines)
        self.masks[name], self.headers[name] = True, ""
        with self.at((*self.path, name)):
            self.add(written("return {}, {}", *work(self.add(unknown, unknown))))
        if self.blanks:  # The search for a root turns a blank into a plain doubt.
            self.lines[start:] = [replace(line, blank=False) for line in self.lines[start:]]
        body, depth = self.lines[start:], len(self.path) + 1
        inside = {*(line.target for line in body), *self.headers}
        text = " ".join(part for line in body for part in (line.source, *line.path[depth:]))
        free = [v for v in dict.fromkeys(_VARIABLE.findall(text)) if v not in inside]
        self.headers[name] = f"def {name}({unknown}{''.join(f', {v}={v}' for v in free)}):"
        return name

    def define(self, head: str, tail: str, depth: int, **names: Any) -> Callable[..., Any]:
        return defined(self.source(head, tail, depth), self.arrays, **names)

    def source(self, head: str, tail: str, depth: int) -> str:
        """The lines between this head and tail, `depth` levels in."""
        body, path = [], Path()
        for line in self._needed():
            shared = max(n for n in range(len(path) + 1) if path[:n] == line.path[:n])
            path = line.path
            texts = [self.headers.get(header, header) for header in path[shared:]]
            texts.append(f"{line.target} = {line.source}" if line.target else line.source)
            body += [" " * (depth + n) + text for n, text in enumerate(texts, shared)]
        return "\n".join([head, *body, tail])

    def _needed(self) -> list[_Line]:
        """The lines that count, with as few tests as will show any NaN or infinity among them.

        An array is let go after its last use, so that the next can take its place in the cache.
        """
        kept, live = list[_Line](), set[str]()
        shown = {(line.path, x) for line in self.lines for x in line.shows if x != line.finite}
        for line in reversed(self.lines):
            needless = (line.path, line.finite) in shown or line.source == line.target
            if needless or (line.target and line.target not in live and not line.doubts):
                continue
            last = sorted(set(_VARIABLE.findall(line.source)) - live - {line.target})
            live.update(last, *(_VARIABLE.findall(self.headers.get(h, h)) for h in line.path))
            if self.arrays and last:
                kept.append(_Line(line.path, f"{' = '.join(last)} = None"))
            kept.append(line)
        return kept[::-1]
