"""Specs that come from the cache, and symbols that a namespace borrows, are as if read afresh."""

import copy
import pickle
import shutil
from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace

import numpy as np
import pytest

import manholekb
from manholekb import Library, SpecError, cache
from manholekb.compare import compare
from manholekb.engine import Evaluator, Namespace, Outcome, Text, builtin_folder, read_inputs
from manholekb.engine.resolve import catalogue
from manholekb.errors import Place
from manholekb.spec.model import Symbol

MANHOLE = "docs/examples/mh-12.yaml"


def contents(part, whole=True):
    """All that an object holds, as plain data. A symbol inside another is given by its id."""
    if isinstance(part, Namespace):
        return part.name
    if isinstance(part, Place):
        return part.file, len(part.text), part.start, part.end
    if isinstance(part, Symbol) and not whole:
        return part.id
    if is_dataclass(part):
        inner = ((f.name, getattr(part, f.name)) for f in fields(part))
        return type(part).__name__, {name: contents(x, name == "printed") for name, x in inner}
    place = contents(part.place) if hasattr(part, "place") else None
    if isinstance(part, Mapping):
        return place, [(contents(key), contents(value, False)) for key, value in part.items()]
    if isinstance(part, list | tuple):
        return place, [contents(item, False) for item in part]
    return place, repr(part.tolist() if isinstance(part, np.ndarray) else part)


def use_cache(patch, folder):
    patch.setenv("MANHOLEKB_CACHE", str(folder))


def store(*methods):
    library = Library()
    for name in methods or library.methods:
        library.method(name).verify()
    library.store()
    return library


def refuse_to_read(patch):
    def read_file(file, pack):
        assert pack or file.name == "source.yaml", f"{file} was read"
        return read(file, pack)

    read = catalogue.read_file
    patch.setattr(catalogue, "read_file", read_file)


@pytest.fixture(scope="module")
def filled(tmp_path_factory):
    """A cache that holds every namespace, and the library that was read from YAML to fill it."""
    with pytest.MonkeyPatch.context() as patch:
        use_cache(patch, folder := tmp_path_factory.mktemp("cache"))
        return folder, store()


@pytest.fixture
def fresh(filled, monkeypatch):
    """The library that was read from YAML. Any new one finds the cache full."""
    use_cache(monkeypatch, filled[0])
    return filled[1]


def test_every_stored_symbol_is_as_it_was_read_and_resolved(fresh, monkeypatch, share):
    refuse_to_read(monkeypatch)
    stored = Library()
    pairs = [(stored.namespace(name), fresh.namespace(name)) for name in fresh.names]
    pairs += [(stored.method(id).namespace, one.namespace) for id, one in fresh.methods.items()]
    for loaded, read in pairs:
        assert contents(loaded.spec) == contents(read.spec)
        assert loaded.resolved.keys() == read.written.keys()
        for name in share(read.written):
            symbol = loaded.symbols[name]
            assert contents(symbol) == contents(read.symbols[name])
            assert contents(symbol.written) == contents(read.written[name])
            assert symbol.written is loaded.written[name]
            assert all(field is loaded.symbols[field.name] for field in symbol.fields.values())
    assert compare(MANHOLE, stored).as_json() == compare(MANHOLE, fresh).as_json()


@pytest.mark.parametrize("duplicate", [replace, copy.copy, lambda x: pickle.loads(pickle.dumps(x))])
def test_a_stored_symbol_can_be_copied(fresh, duplicate):
    symbol = duplicate(Library().namespace("hydraulics").symbols["head_loss"])
    assert contents(symbol) == contents(fresh.namespace("hydraulics").symbols["head_loss"])


def test_a_pack_of_its_own_uses_the_stored_specs(fresh, monkeypatch, pack):
    refuse_to_read(monkeypatch)
    library = pack("loss: {use: hydraulics.head_loss, with: {K: 2, V: '3[m/s]'}}")
    assert library["t.loss"]().si == pytest.approx(9 / 9.81)


def test_a_pack_that_adds_a_section_reaches_every_namespace(fresh, write):
    text = """
        format: 1
        namespace: sections
        options:
          section:
            slot: {outline_area: width*y, outline_perimeter: 2*y + width, outline_width: width}
    """
    library = manholekb.load(write("slot.yaml", text))
    assert "slot" in library.method("hec22").namespace.symbols["outlet_section"].kind.choices
    library.store()
    assert "slot" not in Library().namespace("manhole").symbols["outlet_section"].kind.choices


def test_a_copy_of_a_spec_replaces_the_stored_one(fresh):
    text = (builtin_folder() / "constants.yaml").read_text("utf-8").replace("9.81", "10")
    library = Library(builtin={"constants": [Text("constants.yaml", text)]})
    assert library["hydraulics.head_loss"](K=2, V="3 m/s").si == pytest.approx(0.9)


@pytest.fixture
def specs(tmp_path, monkeypatch):
    """A copy of the built-in specs to edit, with an empty cache."""
    use_cache(monkeypatch, tmp_path / "cache")
    folder = shutil.copytree(builtin_folder(), tmp_path / "specs")
    monkeypatch.setattr(catalogue, "builtin_folder", lambda: folder)
    return folder


def edit(path, old, new):
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")


def test_an_edited_spec_is_read_again_and_a_faulty_one_is_not_stored(specs):
    store("stated")
    edit(specs / "constants.yaml", "9.81", "10")
    assert Library()["hydraulics.head_loss"](K=2, V="3 m/s").si == pytest.approx(0.9)
    edit(specs / "constants.yaml", "g > 0", "h > 0")
    for _ in range(2):
        with pytest.raises(SpecError, match="unknown name 'h'"):
            (library := Library()).method("stated").verify()
        library.store()


def test_stored_and_damaged_namespaces_work_together(fresh, filled, tmp_path, monkeypatch):
    use_cache(monkeypatch, folder := shutil.copytree(filled[0], tmp_path / "cache"))
    files = sorted((folder / "kept").iterdir())
    for file in files[0::4]:
        file.write_bytes(file.read_bytes().replace(b"flow", b"flaw")[:-1] + b"?")
    for file in files[1::4]:
        file.write_bytes(b"")
    assert compare(MANHOLE, Library()).as_json() == compare(MANHOLE, fresh).as_json()


def test_a_cache_that_cannot_be_written_is_ignored(write, monkeypatch):
    use_cache(monkeypatch, write("a file", "") / "cache")
    store("stated")
    cache.keep("key", b"data")
    assert cache.recall("key") is None


def test_the_oldest_files_make_room(tmp_path, monkeypatch):
    use_cache(monkeypatch, tmp_path)
    monkeypatch.setattr(cache, "MAX_KEPT_BYTES", 250)
    for key in "abcde":
        cache.keep(key, bytes(100))
    assert [cache.recall(key) for key in "abcde"].count(bytes(100)) == 2


def test_a_method_borrows_only_what_resolves_alike(tmp_path, monkeypatch, share):
    use_cache(monkeypatch, tmp_path)
    library = Library()
    description = library.namespace("manhole")
    borrowing = [method.namespace for method in share(library.methods.values())]
    for namespace in borrowing:
        namespace.verify()
        assert namespace.symbols["outflow"] is description.symbols["outflow"]
        assert namespace.symbols["head_loss"] is not description.symbols["head_loss"]
    monkeypatch.setattr(Namespace, "lender", lambda self, name: self)
    for namespace in borrowing:
        alone = Namespace(library, namespace.spec, namespace.written)
        for name in namespace.written:
            assert contents(namespace.symbols[name]) == contents(alone.symbols[name])


def test_a_derived_namespace_follows_what_it_replaces(pack):
    library = pack("""
        x: {unit: m}
        factor: {expr: "2"}
        scaled: {expr: factor*x}
        limited: {expr: 2*x, valid: factor < 3}
        after: {expr: 2*limited}
        other: {expr: "3[s]"}
    """)
    base = library.namespace("t")
    own = {"factor": replace(base.written["other"], name="factor")}
    derived = Namespace(library, replace(base.spec, symbols=own), base.written)
    values, _ = read_inputs({base.symbols["x"]: "1 m"})
    assert Outcome(Evaluator(derived, values), "scaled").roots[0].value.item() == 3
    assert derived.symbols["scaled"].kind.dimension != base.symbols["scaled"].kind.dimension
    with pytest.raises(SpecError, match="cannot compare"):
        derived.verify()
    assert derived.symbols["after"] is base.symbols["after"]
