"""Proving a derivation, with steps that can be typeset."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any, Literal

from manholekb.cache import digest, remember
from manholekb.check.claims import Claim, equations, state
from manholekb.child_process import SECONDS, Stopped, run_limited
from manholekb.engine import Namespace
from manholekb.errors import SpecError
from manholekb.spec.model import Derivation, Solves, Symbol
from manholekb.spec.parser import parse
from manholekb.spec.tree import Compare, Formula, Name, Node
from manholekb.units import format_number


@dataclass(frozen=True)
class ProofStep:
    """A few words, which are empty where they would repeat the last; then perhaps a formula."""

    words: str
    tree: Node | None = None


@dataclass(frozen=True)
class Proof:
    """`numerical` means that the claim held at sample points, but was not proved."""

    verdict: Literal["proved", "numerical", "failed"]
    summary: str
    steps: tuple[ProofStep, ...] = ()


def prove(
    namespace: Namespace, symbol: Symbol, derivation: Derivation, seconds: float = SECONDS
) -> Proof:
    """Raises SpecError for a derivation that is malformed, as against false."""
    claim = state(namespace, symbol, derivation)
    try:
        tried = _ask("try_points", claim, seconds)
    except Stopped as stopped:
        return Proof("failed", f"The check {stopped.message}; 'keep' more symbols, or split it.")
    except SpecError as fault:
        raise SpecError(fault.message, derivation.place) from None
    if "counter" in tried:
        return Proof("failed", f"The derivation does not hold: {tried['counter']}.")
    steps = opening(symbol, derivation, "Start from")
    steps += [*_definitions(namespace, derivation, claim, tried["forms"]), *_parsed(tried["lines"])]
    try:
        closing, why = _ask("prove_in_general", claim, seconds), "sympy found no proof"
    except Stopped as stopped:
        closing, why = None, f"the proof {stopped.message}"
    steps += _parsed(closing or ())
    if derivation.premises and not claim.within:
        steps.append(ProofStep("The definition solves this", _defining(symbol)))
    within = f", within {derivation.within}" if claim.within else ""
    if closing is not None:
        return Proof("proved", f"Proved symbolically{within}.", tidy(steps))
    worst = f" (at worst {format_number(100 * tried['worst'], 2)}%)" if claim.within else ""
    summary = f"Checked only numerically{within}{worst}, at {tried['points']} points: {why}."
    return Proof("numerical", summary, tidy(steps))


def _ask(question: str, claim: Claim, seconds: float) -> Any:
    """The claim holds all that the answer depends on, so the answer can be kept."""
    key = f"{question} {_code()} {claim!r}"
    return remember(key, lambda: run_limited(_answer, question, claim, seconds=seconds))


def _answer(question: str, claim: Claim) -> Any:
    from manholekb.check import argument

    try:
        return getattr(argument, question)(claim)
    except (SpecError, MemoryError):
        raise
    except Exception as error:  # sympy has no exception of its own for what it cannot do
        raise Stopped(f"was beyond sympy ({type(error).__name__})") from None


@cache
def _code() -> str:
    files = (Path(__file__).with_name(name) for name in ("algebra.py", "argument.py"))
    return digest("".join(file.read_text("utf-8") for file in files))


def _defining(symbol: Symbol) -> Node | None:
    if isinstance(symbol.definition, Solves):
        return symbol.definition.equation.tree
    plain = isinstance(symbol.definition, Formula) and symbol.definition
    return Compare((Name(symbol.name), plain.tree), ("==",)) if plain else None


def opening(symbol: Symbol, derivation: Derivation, start: str) -> list[ProofStep]:
    """The claim as the spec gives it. `start` is the words that go before its premises."""
    words = start if derivation.premises else "To show"
    steps = [ProofStep(words, formula.tree) for formula in equations(symbol, derivation)]
    for name, formula in derivation.assume.items():
        steps.append(ProofStep("Assume", Compare((Name(name), formula.tree), ("==",))))
    return steps


def _definitions(
    namespace: Namespace, derivation: Derivation, claim: Claim, forms: dict[str, str]
) -> Iterator[ProofStep]:
    shown = {*derivation.assume, *([claim.subject] if derivation.premises else [])}
    for name in claim.signs:
        if name not in shown and name in {*claim.branches, *claim.relations} & {*namespace.symbols}:
            used = namespace.symbols[name]
            units = ", ".join(f"{n} in {unit.text}" for n, unit in used.fitted_in.items())
            if tree := _defining(used):
                yield ProofStep(f"By definition, with {units}" if units else "By definition", tree)
            else:
                form = _parsed([("By definition", f"{name} = {forms.get(name, '')}")])
                yield next(form, ProofStep(f"Take {name} as it is defined"))


def _parsed(lines: Iterable[tuple[str, str]]) -> Iterator[ProofStep]:
    for words, text in lines:
        # A formula that is too long, or that names the inside of a `use`, cannot be shown.
        with suppress(SpecError):
            yield ProofStep(words, parse(text).tree if text else None)


def tidy(steps: list[ProofStep]) -> tuple[ProofStep, ...]:
    pairs = pairwise([ProofStep(""), *steps])
    return tuple(replace(one, words="") if one.words == last.words else one for last, one in pairs)
