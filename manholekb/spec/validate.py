"""Checking a file against the JSON Schema, with each fault placed in the file."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from manholekb.cache import remember
from manholekb.errors import SpecError, suggest
from manholekb.spec.yamlfile import Map, Seq, Text, is_null

FORMAT = 1
_NUMBER = re.compile(r"[-+]?(\.[0-9]+|[0-9]+(\.[0-9]*)?)([eE][-+]?[0-9]+)?")
_MAY_BE_BLANK = ("title", "name", "project", "author", "checker", "date", "inflows")
_KINDS = {
    "object": "keys and values",
    "array": "a list",
    "string": "text",
    "number": "a number",
    "integer": "a whole number",
    "boolean": "true or false",
    "null": "null",
}


def schema() -> dict[str, Any]:
    """The JSON Schema that defines specs and calculations."""
    return dict(json.loads(Path(__file__).with_name("schema.json").read_text("utf-8")))


def validate(root: Map, kind: str, called: str = "the file") -> list[SpecError]:
    """The faults of a file against one of the schema's definitions. `called` names the whole.

    Unknown keys are removed from `root`, and faulty symbols and top-level values become None, so
    that reading can go on and find the other faults in the same run.
    """
    version = root.get(Text("format"))
    if isinstance(version, Text) and version.isdecimal() and version.lstrip("0") != str(FORMAT):
        cure = f"this release reads format {FORMAT}, so upgrade manholekb or correct the number"
        raise SpecError(f"unknown format {version}; {cure}", version.place)
    if isinstance(version, Text):
        version.plain = True
    for blank in [key for key in root if key in _MAY_BE_BLANK and is_null(root[key])]:
        del root[blank]
    if remember(f"valid {kind} {root.place.text}", lambda: not any(_errors(root, kind))):
        return []
    errors = list(_errors(root, kind))
    faults = [fault for error in errors for fault in _explain(error, root, called)]
    for error in errors:
        if error.validator == "additionalProperties":
            mapping = _node_at(root, error)
            for key in _unknown_keys(error):
                mapping.pop(key, None)
    for error in errors:
        path = list(error.absolute_path)
        if path and error.validator != "additionalProperties":
            in_symbol = path[0] == "symbols" and len(path) > 1 and root[path[0]]
            (in_symbol or root)[path[1] if in_symbol else path[0]] = None
    return faults


def _errors(root: Map, kind: str) -> Iterator[Any]:
    from jsonschema import Draft202012Validator

    definition = {"$ref": f"#/$defs/{kind}", "$defs": schema()["$defs"]}
    return iter(Draft202012Validator(definition).iter_errors(_as_json(root)))


def _as_json(node: Any) -> Any:
    """The node as a YAML 1.2 editor sees it."""
    if isinstance(node, Map):
        return {str(key): _as_json(value) for key, value in node.items()}
    if isinstance(node, Seq):
        return [_as_json(item) for item in node]
    if is_null(node):
        return None
    if node.plain and node.lower() in ("true", "false"):
        return node.lower() == "true"
    return float(node) if node.plain and _NUMBER.fullmatch(node) else str(node)


def _node_at(root: Map, error: Any, up: int = 0) -> Any:
    node: Any = root
    for part in list(error.absolute_path)[: -up or None]:
        node = node[part]
    return node


def _unknown_keys(error: Any) -> list[str]:
    return [key for key in error.instance if key not in error.schema["properties"]]


def _explain(error: Any, root: Map, called: str) -> Iterator[SpecError]:
    node, rule, wanted = _node_at(root, error), error.validator, error.validator_value
    last = error.absolute_path[-1] if error.absolute_path else None
    label = f"'{last}'" if isinstance(last, str) else called if last is None else "this entry"
    place = node.place
    if isinstance(last, str) and (not isinstance(node, Text) or is_null(node)):
        place = _node_at(root, error, up=1).key(last).place
    if rule == "additionalProperties":
        for key in _unknown_keys(error):
            near = suggest(key, error.schema["properties"])
            cure = near or "; see docs/spec-format.md"
            if is_null(node[key]) and not near.nearest:
                cure = "; inside {...}, quote a value that holds a comma"
            yield SpecError(f"unknown key '{key}'{cure}", node.key(key).place)
        return
    if rule == "required":
        missing = ", ".join(f"'{key}'" for key in wanted if key not in node)
        message = f"{label} needs the key {missing}; add it"
    elif rule == "dependentRequired":
        key = next(key for key, needs in wanted.items() if key in node and set(needs) - set(node))
        missing = ", ".join(f"'{other}'" for other in wanted[key] if other not in node)
        message = f"'{key}' needs the key {missing} beside it; add it"
    elif rule == "pattern":
        message = f"'{error.instance}' cannot be a name; use a letter, then letters, digits or _"
        place = node.key(error.instance).place if isinstance(node, Map) else place
    elif rule in ("enum", "const"):
        options = map(str, wanted if rule == "enum" else [wanted])
        message = f"{label} cannot be '{node}'{suggest(str(node), options)}"
    elif rule == "type":
        kinds = [wanted] if isinstance(wanted, str) else wanted
        kinds = [k for k in kinds if not ("string" in kinds and k in ("number", "boolean"))]
        message = f"{label} must be {' or '.join(_KINDS[kind] for kind in kinds)}"
        if is_null(node):
            message += ", but is empty; quote a value that starts with '#'"
        elif "string" in kinds:
            message += "; put quotes round text that holds ': ' or brackets"
        elif last is not None and list(error.absolute_path)[-2:-1] == ["symbols"]:
            message += ", such as {value: 300 mm} or {expr: 2*x}"
        elif kinds == ["array"]:
            message += "; start each item on a line of its own with '- '"
        elif keys := error.schema.get("required"):
            message += f", such as {{{keys[0]}: ...}}"
    elif rule in ("minItems", "maxItems", "minProperties"):
        message = f"{label} takes at {'most' if rule == 'maxItems' else 'least'} {wanted} entries"
    else:
        message = f"{label}: {error.message[:200]}"
    yield SpecError(message, place)
