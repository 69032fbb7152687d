"""What `inspect.signature` and `help` show of a symbol."""

import keyword
from functools import partial
from inspect import Parameter, Signature

from manholekb.engine.resolve.namespace import Link, Namespace
from manholekb.engine.resolve.resolved import Lookup, Resolved

_keyword = partial(Parameter, kind=Parameter.KEYWORD_ONLY)
_FLAGS = [_keyword(flag, default=False) for flag in ("extrapolate", "as_printed")]


def describe(namespace: Namespace, name: str) -> tuple[Signature, str]:
    """An input that only a branch or a limit may need has the default `...`."""
    symbol, required = namespace.symbols[name], namespace.required(name)
    for key in symbol.definition.keys if isinstance(symbol.definition, Lookup) else ():
        required += (one for named in key.names for one in namespace.required(named))
    inputs = [s for s in namespace.inputs(name, limits=True) if s.name.isidentifier()]
    parameters, lines, chain = [], [], [symbol]
    for one in sorted(inputs, key=lambda s: (s.name not in required, bool(s.preset))):
        label = f"{one.name}_" if keyword.iskeyword(one.name) else one.name
        default = str(preset) if isinstance(preset := one.value or one.default, str) else ...
        unset = Parameter.empty if one.name in required else default
        parameters.append(_keyword(label, default=unset, annotation=_takes(one)))
        lines.append(f"  {label} [{_takes(one)}]: {one.about}".removesuffix(": "))
    signature = Signature([*parameters, *_FLAGS], return_annotation=_takes(symbol))
    while isinstance(use := chain[-1].definition, Link):
        chain.append(use.namespace.symbols[use.name])
    sources = [f"Source: {c}" for c in map(namespace.library.citation, chain) if c]
    ranges = [f"Valid for {x.when.text}" for s in chain for x in s.limits if x.kind == "valid"]
    title = f"{symbol.id} [{_takes(symbol)}]: {symbol.about}".removesuffix(": ")
    more = f"For its formula and all its limits: manholekb show {symbol.id}"
    lines = [title, "", "Inputs, each given with its unit:", *lines, "", *ranges, *sources, more]
    return signature, "\n".join(lines)


def _takes(symbol: Resolved) -> str:
    if symbol.fields:
        return "list of " + ", ".join(f"{key} ({_takes(s)})" for key, s in symbol.fields.items())
    return " | ".join(symbol.kind.choices) or symbol.kind.unit.text
