"""Seeded inputs at which to try a symbol, spread widely and round its examples."""

import zlib
from collections.abc import Collection, Sequence
from contextlib import suppress

import numpy as np

from manholekb.check.examples import evaluate
from manholekb.engine import Array, Given, Lookup, Namespace, Outcome, Scope
from manholekb.errors import SpecError
from manholekb.spec.model import Symbol

TRIED, KEPT, ITEMS = 1200, 40, 2


def draw(
    namespace: Namespace, names: Sequence[str], seeds: Sequence[Scope], free: Collection[str] = ()
) -> dict[str, Given]:
    """TRIED rows of the inputs that these names need, taking the `free` symbols as inputs."""
    reached = [namespace.symbols[name] for name in namespace.closure(names, free)]
    drawn = [s for s in reached if s.name in free or _is_input(namespace, s)]
    drawn += [part for symbol in drawn for part in symbol.fields.values()]
    tables = [s.definition for s in reached if isinstance(s.definition, Lookup)]
    return {symbol.name: _draw(namespace, symbol, seeds, tables) for symbol in drawn}


def usable_rows(scope: Scope, names: Sequence[str]) -> Array:
    """Some rows in which all these names have values; within every range, if enough are."""
    outcome = Outcome(scope, *names)
    inside = np.broadcast_to(outcome.status == "ok", TRIED)
    answered = np.broadcast_to(outcome.answered, TRIED)
    return np.flatnonzero(inside if inside.sum() >= KEPT / 4 else answered)[:KEPT]


def example_scopes(namespace: Namespace, symbol: Symbol) -> list[Scope]:
    scopes = []
    for example in (one for one in symbol.examples if one.expect is not None):
        with suppress(SpecError):
            scopes.append(evaluate(namespace, symbol.name, example).scope)
    return scopes


def _is_input(namespace: Namespace, symbol: Symbol) -> bool:
    head = namespace.symbols[symbol.list_name or symbol.name]
    return symbol.definition is None and head.value is None


def _draw(
    namespace: Namespace, symbol: Symbol, seeds: Sequence[Scope], tables: Sequence[Lookup]
) -> Given:
    kind = namespace.kind(symbol.name)
    random = np.random.default_rng(zlib.crc32(symbol.name.encode()))
    shape = (ITEMS if kind.over else 1, TRIED)
    if kind.is_list:
        return Given(np.zeros((ITEMS, 1)))
    if kind.choices:
        return Given(random.choice(kind.choices, shape))
    signs = random.choice([1, -1], shape, p=[0.85, 0.15])
    values = signs * 10 ** (random.normal(size=shape) * np.resize([0.3, 1.0, 3.0], TRIED))
    steps = [scope.steps.get(symbol.name) for scope in seeds]
    known = [float(s.value[0, 0]) if s and s.value.size else np.nan for s in steps] or [np.nan]
    # Every other row lies near an example; each row takes one example for all its inputs.
    near = np.array(known)[np.arange(TRIED) // 2 % len(known)]
    near = near * np.exp(random.normal(0, 0.3, shape) * (random.random(shape) < 0.75))
    values = np.where((np.arange(TRIED) % 2 == 0) & np.isfinite(near), near, values)
    for table in tables:
        if symbol.name in {key.text for key in table.keys} - set(table.along):
            values = random.choice(list(table.grid.numbers()), shape)
    return Given(values)
