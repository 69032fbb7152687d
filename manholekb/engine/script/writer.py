"""Writing resolved symbols as a script for a browser.

The only code in it is the arithmetic that Python runs too, which holds no text from a spec. All
else is JSON. The `.js` files beside this one evaluate it as `engine/evaluate` does for one row.
"""

import json
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from manholekb.engine.evaluate import limits
from manholekb.engine.evaluate.evaluator import MAX_STEPS
from manholekb.engine.evaluate.formulas import MAX_PAIRED
from manholekb.engine.evaluate.outcome import NOTES, REFUSALS
from manholekb.engine.evaluate.search import held_fixed, printed_points
from manholekb.engine.evaluate.tables import interpolated
from manholekb.engine.maths.arithmetic import TOLERANCE, template
from manholekb.engine.maths.roots import RESIDUAL
from manholekb.engine.resolve.citations import Citation
from manholekb.engine.resolve.inputs import MAX_ITEMS, Given
from manholekb.engine.resolve.namespace import Link, Namespace
from manholekb.engine.resolve.resolved import Grid, Lookup, Resolved
from manholekb.engine.resolve.uses import followed
from manholekb.spec import tree
from manholekb.spec.model import Binding, Branch, Cases, Cell, Limit, Solves
from manholekb.spec.tree import Formula, Node
from manholekb.units import ANY_CASE, LENGTH, Unit, parse_unit, system_of

_RUNTIME = ("quantities", "steps", "formulas", "evaluator", "outcome", "search", "inputs")
#: A page reads these names of units, those of `ANY_CASE`, and any that a spec declares.
_UNITS = "g mg Pa kPa N kN W K V ML Mgal lb lbf psi hectare percent"
Data = dict[str, Any]


class Script:
    """Add namespaces to it, and then take its `text`. Whatever recurs is written once."""

    def __init__(self) -> None:
        self._numbers: dict[str, dict[str, int]] = {}
        self._spaces: dict[Namespace, int] = {}
        self._written: dict[int, Data] = {}
        self._scopes: dict[tuple[int, str], int] = {}
        self._unit_names = set(_UNITS.split())

    def _once(self, table: str, data: Any) -> int:
        """The number of an entry in a table, to which it is added if it is new."""
        entries = self._numbers.setdefault(table, {})
        return entries.setdefault(json.dumps(data, separators=(",", ":")), len(entries))

    def text(self, **more: Any) -> str:
        """It defines `DATA`, which also holds `more`, and the evaluator."""
        names = {name: self.unit(parse_unit(name)) for name in sorted(self._unit_names)}
        folded = {name: self.unit(parse_unit(name)) for name in ANY_CASE}
        data: Data = {name: list(map(json.loads, table)) for name, table in self._numbers.items()}
        sources = ",\n".join(data.pop("arithmetic", []))
        data |= {"namespaces": [self._written[n] for n in range(len(self._written))], **more}
        data |= {"names": list(names.items()), "anyCase": list(folded.items())}
        data |= {"tolerance": TOLERANCE, "residual": RESIDUAL, "refusals": REFUSALS, "notes": NOTES}
        data["most"] = {"steps": MAX_STEPS, "paired": MAX_PAIRED, "items": MAX_ITEMS}
        literal = json.dumps(json.dumps(data, separators=(",", ":"), allow_nan=False))
        own = (Path(__file__).with_name(f"{name}.js").read_text("utf-8") for name in _RUNTIME)
        head = f'"use strict";\nconst DATA = JSON.parse({literal});'
        return "\n".join([head, f"const ARITHMETIC = [\n{sources}\n];", *own])

    def namespace(self, namespace: Namespace) -> int:
        if namespace not in self._spaces:
            number = self._spaces[namespace] = len(self._spaces)
            namespace.verify()
            symbols = [self._symbol(namespace, one) for one in namespace.symbols.values()]
            self._written[number] = {"symbols": symbols, "own": list(namespace.own)}
        return self._spaces[namespace]

    def unit(self, unit: Unit) -> int:
        self._unit_names.update(name for name, _ in unit.powers)
        data = {"text": unit.text, "factor": unit.factor, "offset": unit.offset}
        data |= {"powers": list(map(float, unit.dimension.exponents)), "kind": str(unit.dimension)}
        data |= {"length": unit.dimension == LENGTH, "us": system_of(unit) == "us"}
        return self._once("units", data)

    def citation(self, citation: Citation | None) -> int | None:
        if not citation:
            return None
        data: Data = {"work": str(replace(citation, cite="", pack="")), "cite": citation.cite}
        data |= {"pack": citation.pack, "references": list(map(str, citation.works))}
        return self._once("citations", data)

    def formula(self, formula: Formula | None) -> Data | None:
        return {"tree": self._node(formula.tree), "names": formula.names} if formula else None

    def _node(self, node: Node) -> list[Any]:
        """The cases are those of `Reader.value`."""
        match node := tree.bare(node):
            case tree.Choice(word):
                return ["choice", word]
            case tree.Name(name) if name != "pi":
                return ["name", name]
            case tree.Call("given", (argument,)):
                return ["given", argument.names[0]]
            case tree.Compare(operands, ops):
                return ["compare", ops, *map(self._node, operands)]
            case (
                tree.Unary("not" as op)
                | tree.Binary("and" | "or" | "-" as op)
                | tree.Call("first" | "second" as op)
            ):
                return [op, *map(self._node, node.children)]
            case tree.Call(name, arguments, where, is_leaf=True):
                position = arguments[1].kind.constant if name == "item" else None
                parts = (where and self._node(where), *map(self._node, arguments))
                return ["reduce", name, node.over, position, *parts]
        names = [f"x{n}" for n in range(len(node.leaves))]
        source = f"({', '.join(names)}) => {template(node).format(*names)}"
        return ["arithmetic", self._once("arithmetic", source), *map(self._node, node.leaves)]

    def _symbol(self, namespace: Namespace, symbol: Resolved) -> int:
        kind, instead = symbol.kind, symbol.instead
        data: Data = {
            **{key: getattr(symbol, key) for key in ("name", "id", "about", "level", "quiet")},
            **{"list": symbol.list_name, "over": kind.over, "constant": symbol.is_constant},
            "choices": kind.choices or None,
            "fields": list(symbol.fields) or None,
            "hasValue": symbol.value is not None,
            "hasDefault": symbol.default is not None,
            "preset": [(name, self._given(one)) for name, one in symbol.preset.items()],
            "instead": instead and [self.formula(instead.when), self.formula(instead.expr)],
            "definition": self._definition(namespace, symbol),
            "fitted": [(name, self.unit(unit)) for name, unit in symbol.fitted_in.items()],
            "limits": [self._limit(namespace, symbol, limit) for limit in symbol.limits],
            "notes": list(self._notes(symbol)),
            "errata": [
                {"when": self.formula(one.when), "weight": one.weight}
                | {"text": limits.erratum_line(namespace, symbol.name, one)}
                for one in symbol.errata
            ],
            "needs": list(dict.fromkeys(symbol.needs)),
            "checks": list(dict.fromkeys(symbol.mentions[len(symbol.needs) :])),
        }
        data = {key: value for key, value in data.items() if value or key == "about"}
        data["unit"] = self.unit(kind.unit)
        data["citation"] = self.citation(namespace.library.citation(symbol))
        return self._once("symbols", data)

    def _given(self, given: Given) -> Data:
        value = [x if x == x else None for x in given.value[:, 0].tolist()]
        unit = self.unit(given.unit) if given.unit else None
        return {
            "value": value,
            "unit": unit,
            "typed": "".join(given.typed[:1]),
            "notes": given.notes,
        }

    def _limit(self, namespace: Namespace, symbol: Resolved, limit: Limit) -> Data:
        topic, text, weight = limits.breach(namespace, symbol, limit)
        data: Data = {"when": self.formula(limit.when), "topic": topic, "weight": weight}
        needs = limits.requirement(namespace, symbol, limit) if limit.published else ""
        return data | {
            "text": text,
            "needs": needs,
            "about": limit.about,
            "bounds": limit.when.text,
        }

    def _notes(self, symbol: Resolved) -> Iterable[Data]:
        for note in symbol.notes:
            show = [name for formula in note.show for name in formula.names]
            when = self.formula(note.when)
            yield {"text": note.text, "when": when, "weight": note.weight, "show": show}
        for angle, text in limits.radian_notes(symbol):
            yield {"text": text, "angle": self.formula(angle)}
        yield from ({"text": text} for text in limits.standing_notes(symbol))

    def _definition(self, namespace: Namespace, symbol: Resolved) -> Data | None:
        match symbol.definition:
            case Formula() as formula:
                return {"expr": self.formula(formula)}
            case Cases(branches):
                return {"branches": [self._branch(namespace, symbol, one) for one in branches]}
            case Lookup() as table:
                keys = [
                    {"formula": self.formula(key), "text": key.text}
                    | {
                        "note": interpolated(symbol.id, table, key)
                        if key.text in table.along
                        else ""
                    }
                    for key in table.keys
                ]
                grid = self._grid(symbol, table.grid)
                return {
                    "grid": grid,
                    "keys": keys,
                    "hold": table.hold,
                    "where": namespace.cite(symbol),
                }
            case Solves(equation, between, _, otherwise):
                sides = list(map(self._node, tree.bare(equation.tree).children))
                data: Data = {"sides": sides, "names": equation.names, "otherwise": otherwise}
                return data | {"between": list(map(self.formula, between))}
            case Link() as use:
                return self._use(use)
        return None

    def _branch(self, namespace: Namespace, symbol: Resolved, branch: Branch) -> Data:
        data: Data = {"when": self.formula(branch.when), "expr": self.formula(branch.expr)}
        data["citation"] = self.citation(namespace.library.citation(symbol, branch.cite))
        refusal = f"{branch.refuse.rstrip('.')} ({namespace.cite(symbol, branch.cite)})"
        return data if branch.expr else data | {"refusal": refusal}

    def _grid(self, symbol: Resolved, level: Grid | Cell) -> Data:
        if isinstance(level, Grid):
            points = sorted(level.points)
            inner = [self._grid(symbol, level.points[point]) for point in points]
            return {"points": points, "inner": inner, "unit": self.unit(level.unit)}
        data: Data = {"note": level.note} if level.note else {}
        if level.number is not None:
            return data | {"number": symbol.kind.unit.to_si(level.number)}
        return data | ({"expr": self.formula(level.value)} if level.value else {"at": level.at})

    def _use(self, use: Link) -> Data:
        inner = self.namespace(use.namespace)
        data: Data = {"namespace": inner, "name": use.name}
        data["bindings"] = [(name, self._binding(one)) for name, one in use.passed.items()]
        # Symbols that pass the same formulas to the same namespace share its steps.
        data["shared"] = self._scopes.setdefault((inner, repr(use.bindings)), len(self._scopes))
        if use.equals:
            data |= {"equals": self.formula(use.equals), "unknown": use.unknown}
            data |= {"fixed": held_fixed(use), "printed": printed_points(use.namespace, use.name)}
        return data

    def _binding(self, binding: Binding) -> Data:
        def fields(item: Mapping[str, Formula]) -> list[Any]:
            return [(key, self.formula(formula)) for key, formula in item.items()]

        if isinstance(binding, Formula):
            return {"formula": self.formula(binding)}
        if isinstance(binding, tuple):
            return {"items": list(map(fields, binding))}
        return {"fields": fields(binding), "follows": followed(binding)}
