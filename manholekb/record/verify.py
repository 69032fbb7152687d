"""Replaying a record: first with the knowledge that it holds, then with today's."""

import json
import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain
from os import PathLike
from pathlib import Path
from typing import Any, Literal

from manholekb.compare import Comparison
from manholekb.engine import Library, Run, Text, Worked, find_packs, listed_packs
from manholekb.errors import InputError, ManholeError
from manholekb.files import read_text
from manholekb.manhole import manhole_in
from manholekb.network import GradeLine, Network
from manholekb.record import excerpt
from manholekb.record.make import (
    FORMAT,
    KIND,
    MANHOLE,
    NETWORK,
    fingerprint_of,
    hashes_of,
    remarks,
    results,
)
from manholekb.spec.reader import read_calculation
from manholekb.spec.yamlfile import parse_yaml
from manholekb.units import format_in, parse_unit
from manholekb.version import __version__

MAX_BYTES = 300_000_000
#: The keys of a symbol that hold only words, or decide only what is said.
_WORDS = (
    *("about", "display", "cite", "source", "via", "rebuilt", "notes", "note", "erratum"),
    *("plausible", "caution", "weight", "level", "headings", "quiet", "otherwise", "shown", "step"),
)
#: A symbol whose revision has no effect gets one line, if more than so many details differ.
_DETAILS_LISTED = 3
#: The results of a network that a release has corrected: that release, and the reason.
_CORRECTED = {
    "manholes: head_loss": (
        (0, 3),
        "the head loss at a manhole is now the fall between the network's own energy levels, "
        "where it was the method's loss coefficient times a velocity head",
    ),
    "manholes: EGL": (
        (0, 3),
        "a box that can run either full or part full under its lid is now taken as full",
    ),
    **dict.fromkeys(
        ("manholes: EGL_low", "manholes: EGL_high"),
        ((0, 3), "the envelope now bounds every method that gives a level"),
    ),
}
Sections = Mapping[str, Mapping[str, Any]]


@dataclass(frozen=True)
class Verdict:
    """`findings` say where a record was altered or what has changed; `remarks` change no result.

    `absent` names the packs that were not at hand, so could not be compared with the record's copy.
    """

    status: Literal["reproduced", "altered", "changed"]
    fingerprint: str
    findings: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    absent: list[str] = field(default_factory=list)


def verify(path: str | Path, packs: Iterable[str | PathLike[str]] = ()) -> Verdict:
    """Replay the record in a file. `packs` join the built-in specs as today's knowledge."""
    record = _read_record(path)
    fingerprint = str(record.get("fingerprint", ""))
    if faults := _malformed(record):
        return Verdict("altered", fingerprint, faults)
    edited = list(_unsealed(record))
    before: Sections = {}
    try:
        then = _replay(excerpt.library_of(record), record)
        before = results(then)
        wrong = list(_differences(record, before, "recorded as", "replays as", whole=True))
    except ManholeError as error:
        wrong = [f"it does not replay: {error.message}"]
    if wrong and not edited and (made := record["versions"]["manholekb"]) != __version__:
        why = f"manholekb {__version__} does not work it out as {made} did"
        reasons = _corrections(record, before) if before else []
        return Verdict("changed", fingerprint, [why, *reasons, *wrong])
    if edited or wrong:
        return Verdict("altered", fingerprint, [*edited, *wrong])

    beside = listed_packs(then.calculation, path) if isinstance(then, Worked) else []
    library, absent = _today(record, [*packs, *(pack for pack in beside if pack.exists())])
    cure = "so the record's copy stood in; to compare them, run 'manholekb --specs PATH verify'"
    said = [f"The pack '{pack}' is not loaded, {cure}" for pack in absent]
    revised = list(_revisions(record, library))
    causes = [f"{id}: {change}" for id, changes in revised for change in changes]
    try:
        now = _replay(library, record)
    except ManholeError as error:
        refused = f"it is now refused: {error.message}"
        return Verdict("changed", fingerprint, [*causes, refused], said, absent)
    after = results(now)
    if any(_differences(_own(before, then), _own(after, then), "", "", whole=True)):
        moved = _differences(before, after, "was", "is now")
        return Verdict("changed", fingerprint, [*causes, *moved], said, absent)
    reworded = [id for id, changes in revised if not changes]
    works = excerpt.sources(now)
    for name, entry in record["sources"].items():
        if works.get(name, entry)["source"] != entry["source"]:
            reworded.append(f"the reference for {name}")
    if reworded:
        said.append(f"Reworded since: {', '.join(reworded)}")
    for id, changes in revised:
        brief = [f"{len(changes)} details"] if len(changes) > _DETAILS_LISTED else changes
        said += [f"Revised since, with no effect here: {id}: {change}" for change in brief]
    known = [*chain(*remarks(then))]
    said += [f"Now said: {text}" for text in chain(*remarks(now)) if text not in known]
    return Verdict("reproduced", fingerprint, [], said, absent)


def _corrections(record: Mapping[str, Any], replayed: Sections) -> list[str]:
    """The corrections since the record was made that bear on the results which now differ."""
    made = tuple(map(int, re.findall(r"\d+", record["versions"]["manholekb"])))
    reasons = (
        f"corrected in {release[0]}.{release[1]}: {reason}"
        for key, (release, reason) in _CORRECTED.items()
        if made < release
        and not _same(record["steps"].get(key, {}), replayed["steps"].get(key, {}))
    )
    return list(dict.fromkeys(reasons))


def _read_record(path: str | Path) -> dict[str, Any]:
    """The data of a record, which may yet have been altered."""

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(found := dict(pairs)) < len(pairs):
            keys = [key for key, _ in pairs]
            raise ValueError(f"'{max(found, key=keys.count)}' is there twice")
        return found

    cure = "a record is the file that calc, compare or network writes with '-o RECORD.json'"
    text = read_text(path, MAX_BYTES)
    try:
        record = json.loads(text, object_pairs_hook=unique)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: not valid JSON: {str(error)[:200]}; {cure}") from None
    if not isinstance(record, dict) or (
        record.get("record") not in (KIND, MANHOLE, NETWORK) and "hashes" not in record
    ):
        raise InputError(f"{path}: not a record; {cure}")
    if isinstance(version := record.get("format"), int) and version > FORMAT:
        cure = f"this release reads format {FORMAT}, so upgrade manholekb"
        raise InputError(f"{path}: a record of format {version}; {cure}")
    return record


def _malformed(record: Mapping[str, Any]) -> list[str]:
    """Where the record breaks its schema."""
    from jsonschema import Draft202012Validator

    schema = json.loads(Path(__file__).with_name("schema.json").read_text("utf-8"))
    return [
        f"{': '.join(map(str, error.absolute_path)) or 'the record'}: {error.message[-200:]}"
        for error in Draft202012Validator(schema).iter_errors(record)
    ]


def _unsealed(record: Mapping[str, Any]) -> Iterator[str]:
    """The parts that do not match their hashes."""
    stored, found = record["hashes"], hashes_of(record)
    for part in dict.fromkeys((*found, *stored)):
        if stored.get(part) != found.get(part):
            how = "added" if part not in stored else "edited" if part in found else "removed"
            yield f"{part} was {how}"
    if record["fingerprint"] != fingerprint_of(stored):
        yield "the fingerprint does not match the hashes"


def _replay(library: Library, record: Mapping[str, Any]) -> excerpt.Work:
    if record["record"] == NETWORK:
        how = {
            "extrapolate": record["extrapolate"],
            "among": record["methods"],
            **record["options"],
        }
        try:
            line = GradeLine(Network(record["network"], library), **how)
            line.solution  # noqa: B018 - it is worked here, where a symbol may be found lacking
        except KeyError as lacking:
            raise InputError(f"its specs have no {lacking}") from None
        return line
    key = "manhole" if record["record"] == MANHOLE else "calculation"
    document = parse_yaml("\n".join(record[key]), f"the record's {key}")
    if key == "manhole":
        return Comparison(library, manhole_in(document), record["extrapolate"], record["methods"])
    worked = Worked(library, read_calculation(document), Run(record["extrapolate"]))
    worked.outcome.require()
    return worked


def _own(found: Sections, work: excerpt.Work) -> Sections:
    """The results of the calculation or the methods, without the steps inside the specs."""
    outer = (name for name in found["steps"] if " > " not in name)
    own = (name for name in outer if not isinstance(work, Worked) or name in work.namespace.own)
    return {**found, "steps": {name: found["steps"][name] for name in own}}


def _today(record: Mapping[str, Any], paths: list[Any]) -> tuple[Library, list[str]]:
    """Today's knowledge, and the packs not at hand, for which the record's copy stands in."""
    packs: dict[str, list[Path | Text]] = {k: list(v) for k, v in find_packs(paths).items()}
    library, absent = Library(packs).verify(), set()
    loaded = set(packs)
    homes = {id: (entry["pack"], id.partition(".")[0]) for id, entry in record["specs"].items()}
    methods = {id: (x["pack"], x["namespace"]) for id, x in record.get("methods", {}).items()}
    for (pack, name), file in excerpt.files(record).items():
        ids = [id for id in homes if homes[id] == (pack, name)]
        held = [id in library for id in ids]
        held += (id in library.methods for id, home in methods.items() if home == (pack, name))
        known = any(held) if held else name in library.names
        if pack and pack not in loaded and not known:
            packs.setdefault(pack, []).append(file)
            absent.add(pack)
    return Library(packs), sorted(absent)


def _revisions(record: Mapping[str, Any], library: Library) -> Iterator[tuple[str, list[str]]]:
    """Each symbol or method that differs today, with the differences that are more than words."""
    symbols = (library.locate(id) for id in record["specs"] if id in library)
    today = excerpt.specs(namespace.own[name] for namespace, name in symbols)
    held = record.get("methods", {})
    today |= excerpt.methods(library.methods[id].definition for id in held if id in library.methods)
    for id, entry in (record["specs"] | held).items():
        key = "method" if "method" in entry else "symbol"
        if id not in today:
            yield id, ["no longer exists"]
        elif today[id][key] != entry[key]:
            old, new = dict(_leaves(entry[key])), dict(_leaves(today[id][key]))
            pairs = ((at, old.get(at, "absent"), new.get(at, "absent")) for at in old | new)
            yield id, [f"{at} was {was}, is now {now}" for at, was, now in pairs if was != now]


def _leaves(data: Any, path: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(data, dict | list):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data, 1):
            if key not in _WORDS:
                yield from _leaves(value, f"{path} {key}".strip())
    else:
        yield path, f"'{data}'"


def _differences(
    old: Sections, new: Sections, was: str, now: str, whole: bool = False
) -> Iterator[str]:
    """The results that differ. Unless `whole`, one that either side lacks is passed over."""
    for section, label in (("steps", ""), ("intervals", "the interval of "), ("checks", "check ")):
        for key in dict.fromkeys((*old[section], *new[section])):
            a, b = old[section].get(key), new[section].get(key)
            # Which inner steps there are, and which intervals, may vary between releases.
            if (a and b and not _same(a, b)) or (whole and not (a and b) and " > " not in key):
                of = old[section].get(f"{key.partition(': ')[0]}: id")
                a, b, where = _first_changed(a, b, of["value"]) if a and b and of else (a, b, "")
                yield f"{label}{key}{where} {was} {_shown(a, b)}, {now} {_shown(b, a)}"


def _first_changed(a: Any, b: Any, ids: Any) -> tuple[Any, Any, str]:
    """Of a network's results, those of the first row that differs, and words that name it."""
    lists = (a["value"], b["value"], ids)
    rows = zip(*lists, strict=False) if all(isinstance(one, list) for one in lists) else ()
    if not (changed := [(x, y, id) for x, y, id in rows if not _same(x, y)]):
        return a, b, ""
    (x, y, id), more = changed[0], f", and {len(changed) - 1:,} more," if changed[1:] else ""
    return a | {"value": x}, b | {"value": y}, f" of {id}{more}"


def _same(a: Any, b: Any) -> bool:
    if isinstance(a, dict):
        return all(_same(a.get(key), b.get(key)) for key in ("value", "unit", "status", "passed"))
    if isinstance(a, list) and isinstance(b, list):
        return len(a) == len(b) and all(map(_same, a, b))
    if isinstance(a, int | float) and isinstance(b, int | float):
        return abs(a) < 1e308 and math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-15)
    return bool(a == b)


def _shown(entry: Mapping[str, Any] | None, other: Mapping[str, Any] | None) -> str:
    """With more figures where six do not tell it from the other."""

    def numbers(value: Any, digits: int) -> str:
        if isinstance(value, list):
            return f"[{', '.join(numbers(item, digits) for item in value)}]"
        if not isinstance(value, float):
            return str(value)
        return format_in(value, parse_unit("m" if entry and entry["unit"] == "m" else "1"), digits)

    if entry is None or "passed" in entry:
        return "absent" if entry is None else "passed" if entry["passed"] else "failed"
    alike = other and numbers(other["value"], 6) == numbers(entry["value"], 6)
    unit = "" if entry["unit"] in (None, "1") else f" {entry['unit']}"
    mark = " (extrapolated)" if entry.get("status") == "extrapolated" else ""
    return numbers(entry["value"], 12 if alike else 6) + unit + mark
