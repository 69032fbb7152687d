"""Checking a step's limits, and finding the notes and errata that apply to it."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from manholekb.engine.evaluate.formulas import part
from manholekb.engine.evaluate.steps import ALL, Check, Step, Topic, anywhere, both, unless
from manholekb.engine.resolve.inputs import Array, Given
from manholekb.engine.resolve.namespace import Link, Namespace
from manholekb.engine.resolve.resolved import Resolved
from manholekb.graph import reachable
from manholekb.spec.model import Erratum, Limit, Symbol
from manholekb.spec.tree import Formula
from manholekb.units import Unit

_WORDING: dict[str, tuple[Topic, str]] = {
    "domain": ("domain", "impossible, as {id} needs {when}"),
    "valid": ("range", "outside the range of {id}, {when}"),
    "tested": ("tested", "outside the tested conditions of {id}, {when}"),
    "plausible": ("implausible", "an unlikely value for {id}"),
}


def attach(step: Step) -> None:
    """Do so once. A limit may name what is computed from its symbol, so values come first."""
    if step.checks is not None:
        return
    step.checks = []
    if step.origin == "part":
        return
    symbol, scope, known = step.symbol, step.scope, unless(ALL, step.unknown)
    step.later += [(scope.step(name), ALL) for name in step.followers]
    for field in (scope.step(one.name) for one in symbol.fields.values()):
        step.later.append((field, unless(ALL, field.unknown)))
    for limit in symbol.limits:
        _check(step, Check(limit, part(scope, limit.when, symbol)), known)
    if step.given:
        _as_typed(step, step.given, known)
    if symbol.definition and step.origin != "defined":
        return
    for note in symbol.notes:
        if anywhere(holds := both(known, _holds(step, note.when, False))):
            for name in (name for formula in note.show for name in formula.names):
                scope.step(name)
            detail = partial(scope.values_in, note.show) if note.show else None
            more = {"weight": note.weight, "show": note.show, "of_a_step": note.step}
            step.report("note", holds, note.text, detail, **more)
    for angle, text in radian_notes(symbol):
        step.report("note", abs(part(scope, angle).value) > math.tau, text)
    for text in standing_notes(symbol):
        step.report("note", known, text)
    if symbol.value is None and symbol.default is not None and step.origin != "default":
        return
    for erratum in symbol.errata:
        applies = ALL if erratum is step.printed else _holds(step, erratum.when, True)
        text = erratum_line(scope.namespace, step.name, erratum, erratum is step.printed)
        step.report("erratum", known & applies, text, erratum=erratum, weight=erratum.weight)


def radian_notes(symbol: Resolved) -> Iterator[tuple[Formula, str]]:
    """Each pure number that is taken as radians, with what to say if it is over a full turn."""
    for formula, node in symbol.unmarked_angles:
        text = f"{symbol.id} takes the pure number {formula.text[slice(*node.span)]} as radians"
        yield replace(formula, tree=node), f"{text}, more than a full turn. Is a 'deg' missing?"


def standing_notes(symbol: Resolved) -> Iterator[str]:
    """What the engine says of a definition, whatever the inputs."""
    if symbol.rebuilt:
        yield f"{symbol.id} was rebuilt from damaged text. {symbol.rebuilt}"
    if isinstance(use := symbol.definition, Link) and (symbol.pack or not symbol.namespace):
        for idle in use.namespace.unused(use.name, use.bindings)[0]:
            yield unused_note(idle, use.target)


def _as_typed(step: Step, given: Given, known: Array) -> None:
    for note in given.notes:
        step.report("note", known, note)
    if given.unit and (slip := misplaced_level(step.symbol, given.unit)):
        step.report("implausible", known, slip, weight="caution")


def misplaced_level(symbol: Symbol, unit: Unit) -> str:
    """The caution for a level given where none is wanted. Only built-in specs mark every level."""
    if not unit.datum or symbol.level or symbol.pack or not symbol.namespace:
        return ""
    return f"{symbol.name} is given as a level ({unit.datum}), but it is the {symbol.about}."


def unused_note(name: str, target: str) -> str:
    return f"{name} was given, but {target} does not use it."


def _check(step: Step, check: Check, known: Array) -> None:
    assert step.checks is not None
    step.checks.append(check)
    limit, condition = check.limit, check.condition
    unsure = condition.undecided if limit.kind == "plausible" else condition.unknown
    step.later.append((condition, unless(known, unsure)))
    if anywhere(failed := both(known, check.failed)):
        topic, text, weight = breach(step.scope.namespace, step.symbol, limit)
        detail = partial(step.scope.values_in, [limit.when])
        step.report(topic, failed, text, detail, weight=weight, limit=limit)
    if limit.published and anywhere(unchecked := both(known, check.unchecked)):
        absent = ", ".join(dict.fromkeys(_absent(condition)))
        needs = requirement(step.scope.namespace, step.symbol, limit)
        text = f"Not checked, for want of {absent}: {needs}"
        step.report("unchecked", unchecked, text, limit=limit)


def breach(namespace: Namespace, symbol: Symbol, limit: Limit) -> tuple[Topic, str, str]:
    """The topic, text and weight of the finding for a limit that is not met."""
    topic, wording = _WORDING[limit.kind]
    text = wording.format(id=symbol.id, when=limit.when.text) + _reason(namespace, symbol, limit)
    if topic == "implausible" and not limit.about:
        text += f", which usually has {limit.when.text}"
    return topic, text, "caution" if topic == "implausible" and not limit.caution else limit.weight


def requirement(namespace: Namespace, symbol: Symbol, limit: Limit) -> str:
    return f"{symbol.id} needs {limit.when.text}{_reason(namespace, symbol, limit)}"


def _absent(step: Step) -> list[str]:
    """The missing inputs behind a step."""
    behind = reachable([step], lambda one: (s for s, _ in one.needs if s.unknown.any()))
    return [s.name for s in behind if any(finding.topic == "missing" for finding in s.findings)]


def _reason(namespace: Namespace, symbol: Symbol, limit: Limit) -> str:
    where = f" ({namespace.cite(symbol, limit.cite)})" if limit.cite else ""
    return where + (f"; {limit.about}" if limit.about else "")


def _holds(step: Step, when: Formula | None, in_doubt: bool) -> Array:
    if when is None:
        return ALL
    condition = part(step.scope, when, step.symbol)
    doubt = condition.undecided
    return condition.value | doubt if in_doubt else unless(condition.value, doubt)


def erratum_label(erratum: Erratum, as_printed: bool = False) -> str:
    if as_printed:
        return "Evaluated AS PRINTED, against the erratum"
    return "Open conflict" if erratum.open else "Erratum"


def erratum_line(
    namespace: Namespace, name: str, erratum: Erratum, as_printed: bool = False
) -> str:
    symbol = namespace.symbols[name]
    printed, adopted = erratum_forms(symbol, erratum)
    where = namespace.cite(symbol, erratum.cite)
    forms = (printed and f"Printed: {printed}. ") + (adopted and f"Adopted: {adopted}. ")
    label = erratum_label(erratum, as_printed)
    return f"{label} in {where}, for {symbol.id}. {forms}{erratum.reason}"


def erratum_forms(symbol: Symbol, erratum: Erratum) -> tuple[str, str]:
    """The printed and the adopted form as text, where a line will hold them."""

    def text(form: Symbol | None) -> str:
        if form and erratum.printed and isinstance(form.definition, Formula):
            units = ", ".join(f"{name} in {unit.text}" for name, unit in form.fitted_in.items())
            return form.definition.text + (f", with {units}" if units else "")
        return str(form.value) if form and erratum.printed and isinstance(form.value, str) else ""

    return erratum.printed_text or text(erratum.printed), erratum.adopted or text(symbol)
