"""Reading a symbol: its definition, limits and evidence."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from manholekb.errors import ManholeError, SpecError, gathered, suggest
from manholekb.spec import model, nodes
from manholekb.spec.model import Symbol
from manholekb.spec.nodes import formula, formulas, listed, one_of, placed, record, texts
from manholekb.spec.nodes import formula_or_quantity as quantity
from manholekb.spec.parser import KEYWORDS
from manholekb.spec.yamlfile import Map, Seq, Text, is_null
from manholekb.units import Unit, looks_numeric, parse_amount, parse_unit

RESERVED = (*KEYWORDS, "pi", "extrapolate", "as_printed")
_DEFINING = ("expr", "cases", "table", "solves", "use", "solve", "value", "default", "rows")


def read_symbols(
    node: Any, namespace: str, pack: str, faults: list[SpecError]
) -> dict[str, Symbol]:
    """The symbols of a mapping, with the fields of lists among them. Faults are appended."""
    symbols = {}
    for name, raw in (node or {}).items():
        symbol = Symbol(str(name), namespace, name.place, pack, broken=True)
        with gathered(faults):
            if name in RESERVED:
                raise SpecError(f"'{name}' is reserved; choose another name", name.place)
            if raw is not None:
                symbol = _symbol(symbol, raw)
        symbols.update({s.name: s for s in (symbol, *symbol.fields.values())})
    return symbols


def _symbol(blank: Symbol, raw: Any) -> Symbol:
    kind = one_of(raw, _DEFINING, required=False)
    one_of(raw, ("unit", "choices", "fields"), required=False)
    if "with" in raw and kind not in ("use", "solve"):
        raise SpecError("'with' goes with 'use' or 'solve'", raw.key("with").place)
    if "at" in raw and (kind != "use" or "with" in raw):
        raise SpecError("'at' goes with 'use', in place of 'with'", raw.key("at").place)
    if "fitted_in" in raw and (kind not in ("expr", "cases", "table") or "unit" not in raw):
        message = "fitted_in needs a formula, and the 'unit' that its result is in"
        raise SpecError(message, raw.key("fitted_in").place)
    symbol = replace(
        blank,
        broken=False,
        raw=raw,
        unit=_unit(raw["unit"]) if "unit" in raw else None,
        choices=tuple(map(str, raw.get("choices", ()))),
        definition=_definition(kind, raw),
        fitted_in={name: _unit(unit) for name, unit in raw.get("fitted_in", {}).items()},
        value=_rows(raw) if kind == "rows" else raw.get("value"),
        default=raw.get("default"),
        spread=tuple(raw.get("spread", ())),
        fields=_fields(blank, raw),
        notes=tuple(map(_note, listed(raw.get("notes")))),
        limits=tuple(x for which in model.LIMIT_KINDS for x in nodes.limits(raw.get(which), which)),
        examples=tuple(map(_example, raw.get("examples", ()))),
        measured=tuple(map(_measured, raw.get("measured", ()))),
        derivations=tuple(map(_derivation, raw.get("derivations", ()))),
        level=str(raw.get("level")).lower() == "true",
        quiet=str(raw.get("quiet")).lower() == "true",
        instead=record(model.Instead, raw["instead"]) if "instead" in raw else None,
        headings=dict(map(_heading, listed(raw.get("headings")))),
        shown=_display(raw["shown"]) if "shown" in raw else None,
        **texts(raw, "about", "display", "cite", "source", "via", "rebuilt", "choices_of"),
    )
    if symbol.fields and symbol.definition:
        raise SpecError("a list takes 'value' or 'rows', not a definition", raw.key(kind).place)
    if symbol.spread and kind not in ("value", "default"):
        raise SpecError("a spread goes with a 'value' or a 'default'", raw.key("spread").place)
    if symbol.instead and (kind not in ("", "default") or not symbol.unit):
        raise SpecError("'instead' goes with an input that has a 'unit'", raw.key("instead").place)
    symbol = _with_kind_of(symbol, raw.get("value", raw.get("default")))
    return replace(symbol, errata=tuple(_erratum(symbol, e) for e in listed(raw.get("erratum"))))


def _unit(node: Text) -> Unit:
    with placed(node):
        return parse_unit(str(node))


def _display(node: Any) -> model.Display:
    si, us, unit = (_unit(node[key]) if key in node else None for key in ("si", "us", "unit"))
    decimals, digits = (int(node[key]) if key in node else None for key in ("decimals", "digits"))
    return model.Display(si, us, unit, decimals, digits)


def _with_kind_of(symbol: Symbol, typed: Any) -> Symbol:
    """The symbol with the unit or choice of a typed value, if it declares none."""
    if symbol.unit or symbol.choices or not isinstance(typed, Text):
        return symbol
    if typed.isidentifier() and not looks_numeric(typed):
        return replace(symbol, choices=(str(typed),))
    with placed(typed):
        return replace(symbol, unit=parse_amount(typed).unit)


def _fields(owner: Symbol, raw: Any) -> dict[str, Symbol]:
    def blank(name: Text) -> Symbol:
        return Symbol(f"{owner.name}.{name}", owner.namespace, name.place, owner.pack)

    if "fields" in raw:
        return {str(name): _symbol(blank(name), node) for name, node in raw["fields"].items()}
    items = raw.get("value", raw.get("default"))
    if not isinstance(items, Seq):
        return {}
    if not items or not all(isinstance(item, Map) for item in items):
        raise SpecError("write a list's items like {Q: 90 L/s, D: 300 mm}", items.place)
    fields: dict[str, Symbol] = {}
    labels = not owner.namespace and not _is_field([i["name"] for i in items if "name" in i])
    for name, typed in (pair for item in items for pair in item.items()):
        if labels and name == "name":
            continue
        field = _with_kind_of(blank(name), typed)
        first = fields.get(name, field)
        fields[str(name)] = replace(first, choices=tuple({*first.choices, *field.choices}))
    return {name: replace(f, choices=tuple(sorted(f.choices))) for name, f in fields.items()}


def _is_field(names: list[Any]) -> bool:
    """Whether the names of a list's items are all choices or all like quantities.

    A formula can then use them. Any other names are only for the sheet.
    """

    def kind(name: Any) -> object:
        if not isinstance(name, Text):
            return None
        if name.isidentifier() and not looks_numeric(name):
            return "choice"
        try:
            return parse_amount(name).unit.dimension
        except ManholeError:
            return None

    kinds = {kind(name) for name in names if not is_null(name)}
    return len(kinds) <= 1 and None not in kinds


def _rows(raw: Any) -> list[dict[str, Text]]:
    fields = raw.get("fields", ())
    for row in raw["rows"]:
        if len(row) != len(fields):
            raise SpecError(f"this row has {len(row)} values for {len(fields)} fields", row.place)
    return [dict(zip(fields, row, strict=True)) for row in raw["rows"]]


def _definition(kind: str, raw: Any) -> model.Definition | None:
    node = raw.get(kind)
    if kind == "expr":
        return formula(node)
    if kind == "cases":
        for early in node[:-1]:
            if "when" not in early:
                raise SpecError("only the last branch may leave out 'when'", early.place)
        return model.Cases(tuple(map(_branch, node)))
    if kind == "table":
        return _table(node)
    if kind == "solves":
        between = tuple(map(quantity, node["between"]))
        guess = quantity(node["guess"]) if "guess" in node else None
        return record(model.Solves, node, between=between, guess=guess)
    if "at" in raw:
        return model.Use(node, formulas(raw["at"]), shares=True)
    bindings = {key: _binding(value) for key, value in raw.get("with", {}).items()}
    if kind == "solve":
        return model.Use(node, bindings, raw["for"], quantity(raw["equals"]))
    return model.Use(node, bindings) if kind == "use" else None


def _binding(node: Any) -> model.Binding:
    if isinstance(node, Seq):
        return tuple(map(formulas, node))
    return formulas(node) if isinstance(node, Map) else quantity(node)


def _branch(node: Any) -> model.Branch:
    one_of(node, ("expr", "refuse"))
    return record(model.Branch, node)


def _table(node: Any) -> model.Table:
    rule = node.get("interpolate", {})
    for key in listed(rule.get("along")):
        if key not in node["keys"]:
            raise SpecError(f"'{key}' is not a key{suggest(key, node['keys'])}", key.place)
    keys, cells = map(formula, node["keys"]), _cells(node["cells"], (), list(node["keys"]))
    return record(model.Table, rule, keys=tuple(keys), cells=tuple(cells), hold="beyond" in rule)


def _cells(node: Any, at: tuple[str, ...], keys: list[str]) -> Iterator[model.Cell]:
    if keys:
        if not isinstance(node, Map) or not node:
            raise SpecError(f"expected a cell for each value of '{keys[0]}'", node.place)
        for point, inner in node.items():
            yield from _cells(inner, (*at, point), keys[1:])
        return
    cell: Any = node if isinstance(node, Map) else {"value": node}
    value, spread = cell.get("value"), listed(cell.get("spread"))
    parts = (value, *spread, *listed(cell.get("note")))
    known = set(cell) <= {"value", "spread", "note"} and len(spread) in (0, 2)
    if not known or not all(isinstance(part, Text) for part in parts):
        cure = "a number, a formula, null, or {value: 0.95, spread: [0.93, 0.95], note: text}"
        raise SpecError(f"a cell is {cure}", node.place)
    yield model.Cell(at, None if is_null(value) else quantity(value), spread, **texts(cell, "note"))


def _note(node: Any) -> model.Note:
    return model.Note(node.strip()) if isinstance(node, Text) else record(model.Note, node)


def _heading(node: Any) -> tuple[str, str]:
    if isinstance(node, Text):
        return str(node), ""
    return str(node["name"]), node["warning"].strip()


def _example(node: Any) -> model.Example:
    if not {"expect", "holds", "outcome", "says", "omits", "printed"} & set(node):
        message = "an example needs 'expect', 'holds', 'outcome', 'says' or 'omits'"
        raise SpecError(message, node.place)
    return record(model.Example, node, given=node.get("given", {}))


def _measured(node: Any) -> model.Measured:
    return record(model.Measured, node, bindings=formulas(node["with"]))


def _derivation(node: Any) -> model.Derivation:
    one_of(node, ("equals", "satisfies", "from"))
    return record(model.Derivation, node, premises=tuple(map(formula, listed(node.get("from")))))


def _erratum(symbol: Symbol, node: Any) -> model.Erratum:
    printed = None
    if "printed" in node:
        form = node["printed"]
        changes = {Text("expr"): form} if isinstance(form, Text) else form
        dropped = {"erratum", "spread", "with", *_DEFINING} if {*changes} & {*_DEFINING} else ()
        raw = Map({k: v for k, v in symbol.raw.items() if k not in (*dropped, "erratum")} | changes)
        printed = _symbol(symbol, raw)
    evidence, cite = listed(node.get("evidence")), texts(node, "cite").get("cite", symbol.cite)
    examples = tuple(_example(entry) for entry in evidence if isinstance(entry, Map))
    shown = {"evidence": examples, "fails_dimensions": "dimensions" in evidence}
    return record(model.Erratum, node, cite=cite, printed=printed, **shown)
