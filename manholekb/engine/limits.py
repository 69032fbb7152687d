"""Checking a step's limits, and finding the notes and errata that apply to it."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from manholekb.engine.inputs import Array, Given
from manholekb.engine.namespace import Namespace
from manholekb.engine.steps import ALL, Check, Finding, Step, Topic
from manholekb.spec.model import Erratum, Limit, Symbol, Use
from manholekb.spec.tree import Formula
from manholekb.units.unit import Unit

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
    symbol, scope, known = step.symbol, step.scope, ~step.unknown
    for part in symbol.fields.values():
        field = scope.step(part.name)
        step.later.append((field, ~field.unknown))
    for limit in symbol.limits:
        _check(step, Check(limit, scope.part(limit.when, symbol)), known)
    if step.given:
        _as_typed(step, step.given, known)
    if symbol.definition and step.origin != "defined":
        return
    for note in symbol.notes:
        step.report("note", known & _holds(step, note.when, False), note.text, None, note.caution)
    for formula in symbol.formulas():
        for node in scope.namespace.unmarked_angles.get(formula, ()):
            angle, written = (
                scope.part(replace(formula, tree=node)),
                formula.text[slice(*node.span)],
            )
            text = f"{step.id} takes the pure number {written} as radians, more than a full turn."
            step.report("note", abs(angle.value) > math.tau, f"{text} Is a 'deg' missing?")
    if symbol.rebuilt:
        text = f"{step.id} was rebuilt from damaged text. {symbol.rebuilt}"
        step.report("note", known, text)
    if isinstance(use := symbol.definition, Use) and (symbol.pack or not symbol.namespace):
        inner, name = scope.namespace.target(symbol)
        for idle in inner.unused(name, use.bindings)[0]:
            step.report("note", known, unused_note(idle, use.target))
    if symbol.value is None and symbol.default is not None and step.origin != "default":
        return
    for erratum in symbol.errata:
        applies = ALL if erratum is step.printed else _holds(step, erratum.when, True)
        text = erratum_line(scope.namespace, step.name, erratum, erratum is step.printed)
        found = Finding("erratum", step, known & applies, text, None, erratum, erratum.caution)
        step.findings.append(found)


def _as_typed(step: Step, given: Given, known: Array) -> None:
    for note in given.notes:
        step.report("note", known, note)
    if given.unit and (slip := misplaced_level(step.symbol, given.unit)):
        step.report("implausible", known, slip, caution=True)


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
    step.later.append((condition, known & ~unsure))
    if (failed := known & check.failed).any():
        topic, wording = _WORDING[limit.kind]
        text = wording.format(id=step.id, when=limit.when.text) + _reason(step, limit)
        if topic == "implausible" and not limit.about:
            text += f", which usually has {limit.when.text}"
        detail = partial(step.scope.values_in, [limit.when.tree])
        step.report(topic, failed, text, detail, limit.caution or topic == "implausible")
    if limit.published and (unchecked := known & check.unchecked).any():
        absent = ", ".join(dict.fromkeys(_absent(condition)))
        text = f"Not checked, for want of {absent}: {step.id} needs {limit.when.text}"
        text += _reason(step, limit)
        step.findings.append(Finding("unchecked", step, unchecked, text, limit=limit))


def _absent(step: Step) -> Iterator[str]:
    """The missing inputs behind a step."""
    reached = [step]
    for one in reached:
        if any(finding.topic == "missing" for finding in one.findings):
            yield one.name
        reached += (other for other, _ in one.needs if other.unknown.any() and other not in reached)


def _reason(step: Step, limit: Limit) -> str:
    where = f" ({step.scope.cite(step.symbol, limit.cite)})" if limit.cite else ""
    return where + (f"; {limit.about}" if limit.about else "")


def _holds(step: Step, when: Formula | None, in_doubt: bool) -> Array:
    if when is None:
        return ALL
    condition = step.scope.part(when, step.symbol)
    doubt = condition.undecided
    found: Array = condition.value | doubt if in_doubt else condition.value & ~doubt
    return found


def erratum_label(erratum: Erratum, as_printed: bool = False) -> str:
    if as_printed:
        return "Evaluated AS PRINTED, against the erratum"
    return "Open conflict" if erratum.open else "Erratum"


def erratum_line(
    namespace: Namespace, name: str, erratum: Erratum, as_printed: bool = False
) -> str:
    symbol = namespace.symbols[name]
    printed, adopted = erratum_forms(symbol, erratum)
    where = namespace.library.citation(symbol, erratum.cite) or symbol.id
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
