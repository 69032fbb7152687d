"""What `inspect.signature` and `help` show of a symbol."""

import keyword
import textwrap
from inspect import Parameter, Signature

from manholekb.engine.resolve.namespace import Link, Namespace
from manholekb.engine.resolve.resolved import Resolved
from manholekb.graph import reachable


def describe(namespace: Namespace, name: str) -> tuple[Signature, str]:
    """An input that only a branch or a limit may need has the default `...`."""
    symbol, required = namespace.symbols[name], namespace.required(name)
    inputs = [s for s in namespace.inputs(name, limits=True) if s.name.isidentifier()]
    parameters, lines = [], []
    for one in sorted(inputs, key=lambda s: (s.name not in required, bool(s.preset))):
        label, preset = (
            one.name + ("_" if keyword.iskeyword(one.name) else ""),
            one.value or one.default,
        )
        default = str(preset) if isinstance(preset, str) else ...
        unset = Parameter.empty if one.name in required else default
        parameters.append(
            Parameter(label, Parameter.KEYWORD_ONLY, default=unset, annotation=_takes(one))
        )
        lines.append(f"  {label} [{_takes(one)}]: {one.about}".removesuffix(": "))
    parameters += [
        Parameter(x, Parameter.KEYWORD_ONLY, default=False) for x in ("extrapolate", "as_printed")
    ]
    signature = Signature(parameters, return_annotation=_takes(symbol))
    chain = reachable(
        [symbol],
        lambda s: [u.namespace.symbols[u.name]] if isinstance(u := s.definition, Link) else [],
    )
    sources = [f"Source: {c}" for c in map(namespace.library.citation, chain) if c]
    ranges = [f"Valid for {x.when.text}" for s in chain for x in s.limits if x.kind == "valid"]
    title = f"{symbol.id} [{_takes(symbol)}]: {symbol.about}".removesuffix(": ")
    more = f"For its formula and all its limits: manholekb show {symbol.id}"
    lines = [title, "", "Inputs, each given with its unit:", *lines, "", *ranges, *sources, more]
    return signature, "\n".join(textwrap.fill(x, 96, subsequent_indent="      ") for x in lines)


def _takes(symbol: Resolved) -> str:
    if symbol.fields:
        return "list of " + ", ".join(f"{key} ({_takes(s)})" for key, s in symbol.fields.items())
    return " | ".join(symbol.kind.choices) or symbol.kind.unit.text
