"""The entry for a symbol or a method. Its sections always come in one order."""

from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from itertools import product

from manholekb.engine import COEFFICIENT, DESCRIPTION, Link, Namespace, by_work, references_of
from manholekb.handbook import accuracy, evidence
from manholekb.handbook.book import Book, Topic, is_input
from manholekb.handbook.examples import worked_example
from manholekb.handbook.ranges import over_range
from manholekb.handbook.sketch import sketch
from manholekb.report import document as doc
from manholekb.report.definition import Typesetter, definition, typed
from manholekb.report.document import section
from manholekb.report.maths import atoms
from manholekb.report.step import sentence, small
from manholekb.spec.model import Cases, Limit, Method, Symbol, Table
from manholekb.spec.tree import Formula
from manholekb.spec.yamlfile import is_null
from manholekb.units import with_unit

_LIMITS = {
    "valid": "Valid for",
    "tested": "Tested for",
    "domain": "Possible for",
    "plausible": "Plausible for",
}


class Entry:
    """A method is shown as the working of its coefficient."""

    def __init__(self, book: Book, topic: Topic) -> None:
        self.book, self.topic, self.library = book, topic, book.library
        self.method = topic if isinstance(topic, Method) else None
        self.title = f"Method {topic.id}" if self.method else topic.id
        if isinstance(topic, Method):
            method = self.library.method(topic.id)
            self.namespace, self.applies = method.namespace, method.applies
            self.symbol, self.own = self.namespace.own[COEFFICIENT], [*self.namespace.own.values()]
        else:
            self.namespace, self.applies = self.library.namespace(topic.namespace), ()
            self.symbol = self.namespace.own[topic.name]
            self.own = [self.symbol, *self.symbol.fields.values()]
        self.setter = Typesetter(self.namespace)
        self.kind = self.namespace.kind(self.symbol.name)

    def blocks(self, level: int) -> list[doc.Block]:
        """All but the title. `level` is that of the sections' headings."""
        book, namespace, topic = self.book, self.namespace, self.topic
        sections = {
            "Formula" if self.symbol.definition else "Value": self.formula(),
            "Angles and datums": self._sketch(),
            "Inputs and units": self._inputs(),
            "Limits": self._limits(),
            "Worked example": self._example(),
            "Accuracy": accuracy.of_method(book, self.method) if self.method else (),
            "Derivation": (b for s in self.own for b in evidence.derivations(book, namespace, s)),
            "Errata": self._errata(),
            "Citation": self._citation(),
        }
        found: list[doc.Block] = [doc.Paragraph(sentence(topic.about))] if topic.about else []
        found += [from_pack(topic.pack)] if topic.pack else []
        found += [doc.Paragraph(link)] if (link := book.calculator(topic)) else []
        headed = self.method or not is_input(self.symbol)
        for title, blocks in sections.items():
            found += section(title, blocks, level) if headed else blocks
        return found

    @cached_property
    def _beneath(self) -> list[tuple[Namespace, Symbol]]:
        """The symbols of other entries that its value may rest on."""
        found = _reached(self.namespace, self.symbol.name, ())
        return [pair for pair in dict.fromkeys(found) if pair[1] not in self.own]

    def _sketch(self) -> list[doc.Block]:
        """That of a method's source, or else that of the description which it works from."""
        homes = (self.topic.namespace, DESCRIPTION) if self.method else ()
        return next(filter(None, (sketch(self.book, name) for name in homes)), [])

    def formula(self) -> Iterator[doc.Block]:
        namespace, symbol = self.namespace, self.symbol
        for one in self.own:
            if self.method:
                yield doc.Paragraph([doc.Strong(one.name), f": {one.about}" if one.about else ""])
            yield from definition(namespace, one)
            if one.spread:
                yield small(f"The published spread is {' to '.join(one.spread)}.")
        if symbol.fields and symbol.value:
            cells = ([row.get(key) for key in symbol.fields] for row in symbol.value)
            rows = [["–" if is_null(cell) else str(cell) for cell in row] for row in cells]
            head = [with_unit(key, part.unit) for key, part in symbol.fields.items()]
            yield doc.Table(head, rows)
        yield from self._where(self._named)

    @cached_property
    def _named(self) -> list[Symbol]:
        """The symbols of other entries that its formulas name or use."""
        used = (use for s in self.own if isinstance(use := s.definition, Link))
        named = self._defined_in(formula for one in self.own for formula in one.formulas())
        return [*named, *dict.fromkeys(use.namespace.symbols[use.name] for use in used)]

    def _defined_in(self, formulas: Iterable[Formula]) -> list[Symbol]:
        names = dict.fromkeys(n for one in formulas for n in one.names)
        found = (self.namespace.symbols[name] for name in names)
        return [symbol for symbol in found if symbol.definition and symbol not in self.own]

    def _where(self, symbols: Iterable[Symbol]) -> Iterator[doc.Block]:
        lines: list[doc.Text] = []
        for symbol in dict.fromkeys(symbols):
            link, about = self.book.link(symbol), f": {symbol.about}" if symbol.about else ""
            seen = self.namespace.symbols.get(symbol.name) is symbol
            lines.append([self._equated(symbol), about, " (", link, ")"] if seen else [link, about])
        if lines:
            yield from (small("where"), doc.Items(lines))

    def _equated(self, symbol: Symbol) -> doc.Text:
        """Its name, with its formula if that is short and needs no word on units."""
        name, formula = self.setter.name(symbol.name), symbol.definition
        if isinstance(formula, Formula) and len(formula.text) <= 50 and not symbol.fitted_in:
            return [name, " = ", self.setter.inline(formula.tree)]
        return name

    def _inputs(self) -> Iterator[doc.Block]:
        namespace, symbol, kind = self.namespace, self.symbol, self.kind
        asked = (name for limit in self.applies for name in limit.when.names)
        needed = set(namespace.closure([symbol.name, *asked]))
        ranges = (x for name in needed for x in namespace.symbols[name].limits if x.published)
        shown = needed.union(namespace.closure(name for x in ranges for name in x.when.names))
        shown |= {part.name for part in symbol.fields.values()}
        inputs = (s for s in namespace.symbols.values() if s.name in shown and not s.definition)
        rows = [
            self._input(one, one.name in needed or one in self.own)
            for one in sorted(inputs, key=lambda one: one.name in self.library.constants)
        ]
        if not (symbol.definition or symbol.fields or self.method):
            label = "Choices: " if kind.choices else "Unit: "
            yield doc.Paragraph([label, self._takes(symbol), "."])
        elif rows:
            yield doc.Table(["Name", "Symbol", "Meaning", "Unit"], rows)
        if symbol.definition:
            result = f"in {kind.unit.text}" if kind.unit.text != "1" else "a pure number"
            result = f"one of {', '.join(kind.choices)}" if kind.choices else result
            each = f", for each item of {kind.over}" if kind.over else ""
            yield doc.Paragraph(f"The result is {result}{each}.")
        if self.method:
            drop = " The loss includes the drop." if self.method.includes_drop else ""
            described = doc.Link("manhole description", self.book.page(DESCRIPTION))
            yield doc.Paragraph(["The inputs are those of the ", described, ".", drop])

    def _input(self, symbol: Symbol, needed: bool) -> list[doc.Text]:
        name = doc.Code(symbol.name) if symbol in self.own else self.book.link(symbol, symbol.name)
        meaning = [symbol.about, "" if needed else "only to check a limit"]
        shown = "" if symbol.fields else self.setter.name(symbol.name)
        return [name, shown, doc.joined("; ", meaning), self._takes(symbol)]

    def _takes(self, symbol: Symbol) -> doc.Text:
        kind = self.namespace.kind(symbol.name)
        if kind.is_list:
            return "a data set" if symbol.value else "a list"
        text = "pure number" if kind.unit.text == "1" else kind.unit.text
        unit = atoms.unit(text) if "^" in text else text
        preset = symbol.default if symbol.value is None else symbol.value
        shown = isinstance(preset, str) and (symbol.value is None or symbol is not self.symbol)
        default: doc.Text = ["; by default ", typed(preset)] if shown else ""
        return [", ".join(kind.choices) or unit, default]

    def _limits(self) -> Iterator[doc.Block]:
        if self.applies:
            rows = [[self.setter.inline(x.when.tree), x.about] for x in self.applies]
            yield doc.Table(["Applies when", "Otherwise"], rows)
        everything = [*((self.namespace, one) for one in self.own), *self._beneath]
        found: dict[tuple[str, str, str], doc.Text] = {}
        for kind, (namespace, symbol) in product(_LIMITS, everything):
            for limit in symbol.limits:
                if limit.kind == kind and (limit.published or symbol in self.own):
                    key = kind, namespace.name, limit.when.text
                    found.setdefault(key, self._limit(namespace, symbol, limit))
        if found:
            yield doc.Items(list(found.values()))
        limits = (*self.applies, *(limit for one in self.own for limit in one.limits))
        named = self._defined_in(limit.when for limit in limits)
        yield from self._where(symbol for symbol in named if symbol not in self._named)
        tables = [symbol for _, symbol in everything if isinstance(symbol.definition, Table)]
        if self.symbol.definition and all(kind in ("domain", "plausible") for kind, *_ in found):
            but = " but that of its tables" if tables else ""
            yield doc.Paragraph(f"No range is recorded{but}.")
        if others := [self.book.link(symbol) for symbol in tables if symbol is not self.symbol]:
            text = "See also the extent of the tables that it may read: "
            yield doc.Paragraph([text, doc.joined(", ", others), "."])
        for symbol in self.own:
            for note in symbol.notes:
                when = ["Where ", self.setter.inline(note.when.tree), ": "] if note.when else ""
                label = doc.Strong(f"{evidence.WEIGHTS.get(note.weight, 'Note')}. ")
                yield doc.Callout("warning" if note.caution else "note", [label, when, note.text])
            if symbol.rebuilt:
                label = doc.Strong("Rebuilt from damaged text. ")
                yield doc.Callout("warning", [label, symbol.rebuilt])

    def _limit(self, namespace: Namespace, symbol: Symbol, limit: Limit) -> doc.Text:
        """A limit of another symbol counts only in a branch that uses that symbol."""
        owner = symbol.name if symbol in self.own else self.book.link(symbol)
        return [
            [doc.Strong(_LIMITS[limit.kind]), " ", Typesetter(namespace).inline(limit.when.tree)],
            "" if symbol is self.symbol or symbol.list_name else [", wherever ", owner, " is used"],
            f" ({limit.cite})" if limit.cite else "",
            f": {limit.about.rstrip('.')}." if limit.about else ".",
            evidence.weight(limit, " outside this range"),
        ]

    def _example(self) -> Iterator[doc.Block]:
        yield from worked_example(self.book, self.namespace, self.symbol)
        if self.book.curves and (chart := over_range(self.namespace, self.symbol)):
            yield chart.figure()
        yield from evidence.measurements(self.book, self.namespace, self.symbol)

    def _errata(self) -> Iterator[doc.Block]:
        for symbol in self.own:
            for erratum in symbol.errata:
                yield from evidence.erratum(self.book, self.namespace, symbol, erratum)
        if links := [self.book.link(symbol) for _, symbol in self._beneath if symbol.errata]:
            text = "It may also depend on the errata or open conflicts of "
            yield doc.Paragraph([text, doc.joined(", ", links), "."])

    def _citation(self) -> Iterator[doc.Block]:
        cited = []
        for symbol in self.own:
            branches = symbol.definition.branches if isinstance(symbol.definition, Cases) else ()
            cites = [symbol.cite] if symbol.cite else [b.cite for b in branches if b.cite] or [""]
            cited += [self.library.citation(symbol, cite) for cite in cites]
            if isinstance(use := symbol.definition, Link) and not symbol.cite:
                cited.append(self.library.citation(use.namespace.symbols[use.name]))
        found = [one for one in dict.fromkeys(cited) if one and (one.cite or one.works)]
        if found:
            yield from (doc.Paragraph(f"{line}.") for line in by_work(found))
            yield from map(small, references_of(found))
        elif self.symbol.definition:
            yield doc.Paragraph("None is recorded.")


def from_pack(pack: str) -> doc.Block:
    text: doc.Text = ["From the pack ", doc.Strong(pack), ", which is not part of manholekb."]
    return doc.Callout("mark", text)


def _reached(
    namespace: Namespace, name: str, given: Collection[str]
) -> Iterator[tuple[Namespace, Symbol]]:
    """A symbol and all that it is computed from, through each `use`."""
    for other in namespace.closure([name], given):
        symbol = namespace.symbols[other]
        yield namespace, symbol
        if isinstance(use := symbol.definition, Link) and other not in given:
            yield from _reached(use.namespace, use.name, use.bindings)
