"""Checking symbols without evaluating them: names, dimensions, cycles and bindings."""

import sys
import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from manholekb.engine.bindings import check_use
from manholekb.engine.inputs import read_own
from manholekb.engine.kinds import DimensionFault, Inference, Kind, angle_cure
from manholekb.engine.namespace import Namespace
from manholekb.engine.tables import make_grid, plain_number
from manholekb.errors import SpecError, suggest
from manholekb.spec.model import Cases, Instead, Solves, Symbol, Table, Use
from manholekb.spec.nodes import placed
from manholekb.spec.tree import Compare, Formula, bare
from manholekb.spec.yamlfile import place_of
from manholekb.units.amount import parse_amount
from manholekb.units.dimension import LENGTH, PURE
from manholekb.units.unit import Unit

MAX_CHAIN = 300
_FRAMES = 25 * MAX_CHAIN


class _Broken(Exception):
    """A symbol that this one needs has a fault, which has been reported."""


class Checker:
    """Faults go to the `faults` of their namespace, so that one run finds them all."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.open: list[tuple[Namespace, str]] = []
        self.later: list[tuple[Namespace, Callable[[], object]]] = []

    def check(self, namespace: Namespace, names: Iterable[str]) -> None:
        sys.setrecursionlimit(max(sys.getrecursionlimit(), _FRAMES))
        with self.lock:
            self.later += [(namespace, partial(self.kind, namespace, name)) for name in names]
            while self.later:
                batch, self.later = self.later, []
                for owner, task in batch:
                    self.attempt(owner, task)

    def attempt(self, namespace: Namespace, task: Callable[[], object]) -> None:
        try:
            task()
        except SpecError as fault:
            namespace.faults.append(fault)
        except _Broken:
            pass

    def loose(self, namespace: Namespace, formula: Formula, condition: bool, diff: bool) -> Kind:
        with self.lock:
            want = Kind(is_condition=True) if condition else None
            return self.formula(namespace, formula, want, diff=diff)

    def kind(self, namespace: Namespace, name: str) -> Kind:
        symbol, key = namespace.symbols[name], (namespace, name)
        if name not in namespace.kinds:
            if key in self.open:
                loop = " -> ".join(n for _, n in (*self.open[self.open.index(key) :], key))
                message = f"'{name}' is defined by itself: {loop}; break the loop, or use 'solves'"
                raise SpecError(message, symbol.place)
            self.open.append(key)
            try:
                self.deepen(namespace, name, 1)
                if len(self.open) > MAX_CHAIN:
                    self.deepen(namespace, name, len(self.open))
                if not symbol.broken:
                    self.attempt(namespace, partial(self.symbol, namespace, symbol))
            finally:
                namespace.kinds.setdefault(name, None)
                self.open.pop()
        if (found := namespace.kinds[name]) is None:
            raise _Broken
        if self.open:
            self.deepen(*self.open[-1], namespace.depths[name] + 1)
        return found

    def deepen(self, namespace: Namespace, name: str, depth: int) -> None:
        namespace.depths[name] = max(depth, namespace.depths.get(name, 0))
        if depth > MAX_CHAIN:
            message = f"more than {MAX_CHAIN} symbols are defined one from another; split the chain"
            raise SpecError(message, namespace.symbols[name].place)

    def symbol(self, namespace: Namespace, symbol: Symbol) -> None:
        tasks: list[Callable[[], object]] = [partial(self.provenance, namespace, symbol)]
        tasks += [partial(self.limit, namespace, symbol, when) for when in symbol.conditions()]
        tasks += [partial(self.kind, namespace, part.name) for part in symbol.fields.values()]
        for erratum in symbol.errata:
            if erratum.printed:
                tasks.append(partial(self.printed, namespace, erratum.printed))
        self.later += [(namespace, task) for task in tasks]
        found = self.definition(namespace, symbol)
        if symbol.instead:
            self.instead(namespace, symbol.instead, found)
        if symbol.level and found.dimension != LENGTH:
            raise SpecError(f"a level is a length, but '{symbol.name}' is {found}", symbol.place)
        namespace.kinds[symbol.name] = replace(found, constant=None)

    def instead(self, namespace: Namespace, instead: Instead, own: Kind) -> None:
        for formula, want in ((instead.when, Kind(is_condition=True)), (instead.expr, own)):
            if self.formula(namespace, formula, want).over not in ("", own.over):
                raise formula.fault("this has a value for each item of a list; sum it first")
            if any(namespace.symbols[name].definition for name in namespace.names_in(formula.tree)):
                raise formula.fault("'instead' may name only inputs")

    def printed(self, namespace: Namespace, symbol: Symbol) -> None:
        """A printed form may well be wrong in its dimensions, but not in its names."""
        try:
            self.definition(namespace, symbol)
        except SpecError as fault:
            if not isinstance(fault.__cause__, DimensionFault):
                raise

    def fails_dimensions(self, namespace: Namespace, printed: Symbol) -> str:
        """Why the printed form of an erratum is wrong in its dimensions, if it is."""
        try:
            self.definition(namespace, printed)
        except SpecError as fault:
            return fault.message
        return ""

    def provenance(self, namespace: Namespace, symbol: Symbol) -> None:
        for key in ("source", "via"):
            if (other := getattr(symbol, key)) and other not in namespace.library.names:
                cure = suggest(other, namespace.library.names)
                raise SpecError(f"unknown namespace '{other}'{cure}", place_of(symbol.raw[key]))

    def limit(self, namespace: Namespace, symbol: Symbol, when: Formula) -> None:
        over = self.formula(namespace, when, Kind(is_condition=True)).over
        if over and self.kind(namespace, symbol.name).over not in ("", over):
            raise when.fault(f"'{symbol.name}' has no value for each item of '{over}'")

    def formula(
        self,
        namespace: Namespace,
        formula: Formula,
        want: Kind | None = None,
        fitted_in: Mapping[str, Unit] | None = None,
        strict: bool = False,
        diff: bool = False,
    ) -> Kind:
        """The kind of a formula, which must suit `want`."""
        lookup = partial(self.kind, namespace)
        inference = Inference(namespace, lookup, formula, fitted_in or {}, derivatives=diff)
        try:
            return _infer(inference, want)
        except DimensionFault as first:
            again = replace(inference, erase_angles=True, pairs=False)
            try:
                found = _infer(again, want)
                if not (again.saw_degrees or strict):
                    return replace(found, dimension=want.dimension) if want else found
            except DimensionFault:
                pass
            raise first.args[0] from first

    def definition(self, namespace: Namespace, symbol: Symbol) -> Kind:
        unit, choices = symbol.unit, symbol.choices
        want = Kind(unit.dimension if unit else None, unit, choices) if unit or choices else None
        match symbol.definition:
            case None:
                return self.input(symbol, want)
            case Use() as use:
                found = check_use(self, namespace, symbol, use)
                if want and not _suits(found, want):
                    message = f"{use.target} is {found}, but '{symbol.name}' is declared as {want}"
                    raise SpecError(message, place_of(use.target))
                return replace(want, over=found.over) if want else found
            case Solves() as solves:
                return self.solves(namespace, symbol, solves, want)
            case Table(keys, cells) as table:
                parts = [self.formula(namespace, key) for key in keys]
                namespace.grids[table] = make_grid(table, parts)
                for cell in cells:
                    _spread(cell.spread, unit)
                results = [cell.value for cell in cells if cell.value]
                results = [f for f in results if not unit or plain_number(f) is None]
            case Cases(branches):
                test = Kind(is_condition=True)
                parts = [self.formula(namespace, b.when, test) for b in branches if b.when]
                results = [branch.expr for branch in branches if branch.expr]
            case formula:
                parts, results = [], [formula]
        return self.results(namespace, symbol, want, parts, results)

    def results(
        self,
        namespace: Namespace,
        symbol: Symbol,
        want: Kind | None,
        parts: list[Kind],
        results: Sequence[Formula],
    ) -> Kind:
        for name, unit in symbol.fitted_in.items():
            if name not in namespace.symbols:
                cure = suggest(name, namespace.symbols)
                raise SpecError(f"unknown name '{name}'{cure}", place_of(name))
            if (kind := self.kind(namespace, name)).dimension != unit.dimension:
                raise SpecError(f"'{name}' is {kind}, so cannot be in {unit.text}", place_of(name))
        found = want
        for result in results:
            asked = Kind(PURE) if symbol.fitted_in else found
            parts.append(self.formula(namespace, result, asked, symbol.fitted_in))
            if parts[-1].is_condition or parts[-1].is_list:
                raise result.fault(f"this is {parts[-1]}, where a value is needed")
            found = found or (None if parts[-1].is_zero else parts[-1])
        lists = sorted({part.over for part in parts} - {""})
        if len(lists) > 1:
            raise SpecError(f"this mixes items of {' and '.join(lists)}", symbol.place)
        return replace(found or Kind(PURE), over="".join(lists))

    def input(self, symbol: Symbol, want: Kind | None) -> Kind:
        if not want and not symbol.fields:
            message = f"'{symbol.name}' needs a value, a formula, 'choices' or a 'unit'"
            raise SpecError(f'{message} ("1" for a pure number)', symbol.place)
        with placed(symbol.value if symbol.default is None else symbol.default):
            read_own(symbol)
        _spread(symbol.spread, symbol.unit)
        return replace(want, over=symbol.list_name) if want else Kind(is_list=True)

    def solves(
        self, namespace: Namespace, symbol: Symbol, solves: Solves, want: Kind | None
    ) -> Kind:
        equation = bare(solves.equation.tree)
        if not (isinstance(equation, Compare) and equation.ops == ("==",)):
            raise solves.equation.fault("write an equation, with one '='")
        if not (want and want.dimension):
            raise SpecError(f"'{symbol.name}' is solved for, so it needs a 'unit'", symbol.place)

        def single(formula: Formula, kind: Kind) -> None:
            if self.formula(namespace, formula, kind).over:
                cure = "define it for one item, then pass the items in with 'use'"
                raise formula.fault(f"an equation cannot be solved item by item; {cure}")
            named = namespace.closure(namespace.names_in(formula.tree))
            if kind.is_condition != (symbol.name in named):
                must = "must" if kind.is_condition else "must not"
                raise formula.fault(f"this {must} depend on the unknown, '{symbol.name}'")

        for bound in (*solves.between, *([solves.guess] if solves.guess else [])):
            single(bound, want)
        self.later.append((namespace, partial(single, solves.equation, Kind(is_condition=True))))
        return want


def _suits(found: Kind, want: Kind) -> bool:
    if want.dimension:
        return found.dimension == want.dimension or found.is_zero
    return bool(set(found.choices) & set(want.choices))


def _infer(inference: Inference, want: Kind | None) -> Kind:
    formula = inference.formula
    if want and want.is_condition:
        return inference.condition(formula.tree)
    found = inference.of(formula.tree, want.choices if want else ())
    if want and not _suits(found, inference.measured(want)):
        if want.choices:
            raise formula.fault(f"this must be one of: {', '.join(want.choices)}")
        cure = "check the formula and the unit"
        if inference.fitted_in:
            cure = "name each dimensioned symbol in 'fitted_in'"
        elif found.dimension and any(power % 1 for power in found.dimension.exponents):
            cure = "if it is a regression in stated units, give them in 'fitted_in'"
        elif angle := angle_cure(found, want):
            cure = angle
        elif found.dimension == PURE:
            cure = f"give a number its unit, as in 2[{want.unit.text}]"
        raise inference.mismatch(f"this is {found}, but {want} is needed; {cure}", formula.tree)
    if want and found.gap and want.unit.offset:
        raise formula.fault("this is a difference of temperatures; give it the unit K")
    return found


def _spread(ends: Sequence[str], unit: Unit | None) -> None:
    amounts = []
    for end in ends:
        with placed(end):
            amounts.append(parse_amount(end, unit))
        if amounts[-1].unit.dimension != (unit.dimension if unit else PURE):
            raise SpecError("a spread must be in the symbol's unit", place_of(end))
    if amounts and amounts[0].si > amounts[1].si:
        raise SpecError("write a spread as [low, high]", place_of(ends[0]))
