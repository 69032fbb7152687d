"""The working of one evaluation, as the sections of a sheet."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from manholekb.engine import Citation, Outcome, Scope, Step
from manholekb.graph import in_order, reachable
from manholekb.report import document as doc
from manholekb.report.brief import Line, tabulated
from manholekb.report.document import section
from manholekb.report.items import item_names
from manholekb.report.maths import atoms
from manholekb.report.maths.boxes import Box
from manholekb.report.numbers import Numbers, quantity
from manholekb.report.prose import as_sentence, gist, prose, typeset
from manholekb.report.remarks import Remarks
from manholekb.report.step import StepWriter, equated, small
from manholekb.report.substitution import Substitution
from manholekb.report.typesetter import Typesetter
from manholekb.spec.model import Use
from manholekb.spec.tree import Name, Number, bare
from manholekb.units import DIGITS, System, Unit, coherent, system_of

#: A value that was typed with no unit, so is in its symbol's.
_BARE = re.compile(r"[-+±\d\s.,eE%/]+")


def name_of(step: Step) -> Box:
    return Typesetter(step.scope.namespace).name(step.name)


def about(step: Step, brief: bool = False) -> doc.Text:
    """Its own description, or that of the symbol that it uses or is solved for.

    A brief one ends at the first semicolon.
    """
    use, text = step.symbol.definition, step.symbol.about
    if not text and step.inner and isinstance(use, Use):
        return about(step.inner.scope.step(use.unknown) if use.equals else step.inner, brief)
    short = text.partition("; ")[0] if brief and step.symbol.namespace else text
    return prose(short, step.scope.namespace) if text else ""


def _numbered(items: Sequence[doc.Text]) -> list[doc.Block]:
    return [doc.Items(items, numbered=True)] if items else []


class Working:
    """The working of an outcome that has one row and is answered.

    `units` converts every value; by default the system is that of most inputs. `level` is that of
    the sections' headings. Steps in `omit` are taken as shown elsewhere. `names` are those of the
    items of the scope's list. A `brief` working is one table, with a row for each step.
    With `fold`, it leaves out the steps inside a quiet `use`.
    """

    def __init__(
        self,
        outcome: Outcome,
        units: System | None = None,
        level: int = 1,
        omit: Iterable[Step] = (),
        digits: int = DIGITS,
        names: Sequence[str] = (),
        brief: bool = False,
        fold: bool = False,
    ) -> None:
        assert outcome.rows == 1
        self.outcome, self.level, self.omit = outcome.require(), level, set(omit)
        own = (s for s in outcome.steps if s.origin == "given" or not s.symbol.namespace)
        typed = Counter(system_of(s.given.unit) for s in own if s.given and s.given.unit)
        system = units or ("us" if typed["us"] > typed["si"] else "si")
        self.numbers = Numbers(system, bool(units), digits, tuple(names))
        self.brief, self._fold, self._lines = brief, brief and fold, list[Line]()
        #: In a brief working, what is to be said before the next step.
        self._leading: list[doc.Block] = []
        self._remarks = Remarks(outcome, self.numbers, self.omit, brief)
        self._shown = set(self.omit)
        self._opened: set[Scope] = set()
        self._scopes: dict[Scope, list[Step]] = {}
        for step in (s for s in outcome.steps if s in outcome.relevant):
            self._scopes.setdefault(step.scope, []).append(step)
        #: The number of each step that has one, such as `3.2`.
        self.labels: dict[Step, str] = {}
        self._steps = list(self._walk(self._scopes.get(outcome.scope, []), ""))
        if brief:
            self._steps = tabulated(self._lines)

    def blocks(self) -> list[doc.Block]:
        """Every section."""
        return [*self.inputs(), *self.steps(), *self.notes(), *self.errata(), *self.references()]

    def steps(self) -> list[doc.Block]:
        return section("Working", self._steps, self.level)

    def inputs(self) -> list[doc.Block]:
        steps = [s for s in self._inputs(self.outcome.scope) if s not in self.omit]
        head: list[doc.Text]
        singles = (step for step in steps if not step.symbol.list_name)
        rows = [[name_of(s), self._meaning(s), self._item(s, 0), self._used(s)] for s in singles]
        blocks: list[doc.Block] = []
        if rows:
            blocks.append(doc.Table(["Symbol", "Meaning", "As given", "As used"], rows))
        for listed in dict.fromkeys(s.symbol.list_name for s in steps if s.symbol.list_name):
            fields = [s for s in steps if s.symbol.list_name == listed]
            whole = self.outcome.scope.step(listed)
            names = item_names(whole, self.numbers.names)
            numbered = enumerate(names, 1)
            names = [
                x if x.endswith(f" {n}") or not names[1:] else f"{n}: {x}" for n, x in numbered
            ]
            if "fields" not in whole.symbol.raw:
                fields = [s for s in fields if s.name != f"{listed}.name"] or fields
            if len(names) <= 4:
                head = ["Symbol", "Meaning", *names]
                rows = [
                    [name_of(s), self._meaning(s), *(self._item(s, n) for n in range(len(names)))]
                    for s in fields
                ]
            else:
                head = ["Name", *(doc.joined(": ", [name_of(s), self._meaning(s)]) for s in fields)]
                rows = [[x, *(self._item(s, n) for s in fields)] for n, x in enumerate(names)]
            caption = doc.joined(": ", [listed.replace("_", " "), about(whole)])
            blocks.append(doc.Table(head, rows, caption=as_sentence(caption, stop=False)))
        return section("Inputs", [*blocks, *self._remarks.on(steps)], self.level)

    def notes(self) -> list[doc.Block]:
        return section("Notes", _numbered(self._remarks.notes), self.level)

    def errata(self) -> list[doc.Block]:
        return section("Errata applied", _numbered(self._remarks.errata), self.level)

    def footnotes(self) -> Iterator[doc.Block]:
        """The notes and errata under small labels, for a working that is part of a longer sheet."""
        for title, blocks in (("Notes", self.notes()[1:]), ("Errata", self.errata()[1:])):
            yield from [small(doc.Strong(title)), *blocks] if blocks else ()

    def references(self) -> list[doc.Block]:
        return section("References", references(self.outcome), self.level)

    def _inputs(self, scope: Scope) -> list[Step]:
        """In the order in which they were written, with constants last."""
        order = [*scope.namespace.own, *scope.namespace.symbols]
        steps = (s for s in self._scopes.get(scope, ()) if s.origin != "defined")
        known = (s for s in steps if not s.symbol.fields and s.origin != "missing")
        return sorted(known, key=lambda step: order.index(step.name))

    def _meaning(self, step: Step) -> doc.Text:
        cited = () if step.symbol.is_constant else map(str, self.outcome.citations_of(step))
        assumed = "assumed" if step.origin == "default" else ""
        return doc.joined("; ", [about(step), assumed, *cited])

    def _used(self, step: Step) -> Box:
        return self.numbers.value(step, None, self._used_in(step))

    def _used_in(self, step: Step) -> Unit:
        unit = self.numbers.unit(step)
        return unit if unit.offset else coherent(unit, self.numbers.system)

    def _item(self, step: Step, item: int) -> doc.Text:
        typed = step.given.typed if step.given and step.origin != "default" else ()
        if not (step.given and item < len(typed) and typed[item]):
            return self.numbers.value(step, item)
        text, unit = typed[item], step.given.unit
        if not unit:
            return atoms.choice(text)
        if unit.text not in ("1", "%") and _BARE.fullmatch(text):
            return [f"{text} (", atoms.unit(unit.text), ")"]
        return typeset(re.sub(r"\+/?-", "±", text), step.scope.namespace)

    def _walk(self, steps: Iterable[Step], prefix: str) -> Iterator[doc.Block]:
        for number, step in enumerate(self._pending(steps), 1):
            yield from self._entry(step, f"{prefix}{number}")

    def _pending(self, steps: Iterable[Step]) -> list[Step]:
        """The defined steps still to show, each after all that it passes to another symbol."""

        def needs(step: Step) -> Iterator[Step]:
            passed = self._scopes.get(step.inner.scope, []) if step.inner else []
            users = (step, *(s for s in passed if s.origin == "bound"))
            used = (other for user in users for other, _ in user.needs)
            return (s for s in used if s.scope is step.scope and s in self.outcome.active)

        active = (step for step in steps if step in self.outcome.active)
        order = (one for step in active for one in in_order(step, needs, self._shown))
        return [step for step in order if step.origin == "defined"]

    def _entry(self, step: Step, label: str) -> Iterator[doc.Block]:
        """A step. One that uses another symbol takes in the working of that symbol."""
        if self._fold and step.symbol.quiet and step.inner:
            self._folded(step, step.inner)
            return
        chain, before, after, count = [step], list[doc.Block](), list[Step](), 0
        solved, fresh = False, True
        self.labels[step] = label
        while inner := chain[-1].inner:
            if isinstance(use := chain[-1].symbol.definition, Use) and use.equals:
                before += self._solved(chain, use)
                solved = True
            fresh = inner not in self._shown
            needed = self._pending([inner])
            before += self._passed(inner.scope)
            if self.brief and needed[:-1]:
                self._leading, before = [*self._leading, *before], []
            for other in needed[:-1]:
                count += 1
                before += self._entry(other, f"{label}.{count}")
            chain.append(inner)
            if not fresh:
                break
            self.labels[inner] = label
            after += self._reached(inner)
        last = chain[-1]
        names = [] if solved else chain[:-1]
        writer = StepWriter(self.outcome, self.numbers, last, names, self.brief)
        if fresh:
            body = [*writer.blocks(), *self._remarks.on(chain[::-1])]
        else:
            where = f"From step {self.labels[last]}." if last in self.labels else "As shown above."
            body = [*map(writer.chain, writer.items()), small(where)]
            body += self._remarks.on(chain[-2::-1])
        if self.brief:
            self._line(chain if fresh else chain[:-1], [*before, *body])
        elif count:
            count += 1
            head = self._heading(chain[1:], f"{label}.{count}")
            yield doc.Together([self._heading(chain, label), *before[:1]])
            yield from (*before[1:], doc.Together([head, *body]))
        else:
            yield doc.Together([self._heading(chain, label), *before, *body])
        for other in self._pending(after):
            count += 1
            yield from self._entry(other, f"{label}.{count}")

    def _folded(self, step: Step, inner: Step) -> None:
        """A step with what it passes on and gets back, and all that is said of the steps within."""

        def needs(one: Step) -> Iterator[Step]:
            return (s for s, _ in one.needs if s.scope is not step.scope)

        within = [s for s in reachable([inner], needs) if s in self.outcome.active]
        writer = StepWriter(self.outcome, self.numbers, step, brief=True)
        blocks = [*self._passed(inner.scope), *map(writer.chain, writer.items())]
        defined = (s for s in within if s.origin == "defined")
        self._line([step, inner], [*blocks, *self._remarks.on([*defined, step])])

    def _line(self, chain: Sequence[Step], blocks: Sequence[doc.Block]) -> None:
        """A step of a brief working. One that only repeats an earlier step is folded into it."""
        blocks, self._leading = [*self._leading, *blocks], []
        sums = [block for block in blocks if isinstance(block, doc.Equation)]
        line = Line("", about(chain[0], True), self._citations(chain), blocks)
        earlier = (x for x in self._lines if x.label and list(x.blocks) == sums == list(blocks))
        if not (label := next((x.label for x in earlier), "")):
            label = str(1 + sum(bool(x.label) for x in self._lines))
            self._lines.append(replace(line, label=label))
        self.labels.update(dict.fromkeys(chain, label))

    def _reached(self, step: Step) -> list[Step]:
        """The steps of its scope that it is computed from, or that check it."""

        def used(one: Step) -> Iterator[Step]:
            return (s for s, _ in (*one.needs, *one.later) if s.scope is step.scope)

        found = set(reachable([step], used))
        return [other for other in self._scopes.get(step.scope, ()) if other in found]

    def _citations(self, chain: Sequence[Step]) -> list[Citation]:
        cited = dict.fromkeys(c for step in chain[::-1] for c in self.outcome.citations_of(step))
        return [one for one in cited if not any(map(one.is_part_of, cited))]

    def _heading(self, chain: Sequence[Step], label: str) -> doc.Heading:
        distinct = map(str, self._citations(chain))
        mark = [doc.Strong("EXTRAPOLATED")] if chain[0] in self.outcome.extrapolated else []
        text = doc.joined(": ", [[f"{label}. ", name_of(chain[0])], about(chain[0])])
        level = self.level + 1 + min(label.count("."), 1)
        return doc.Heading(text, level, aside=doc.joined("; ", [*mark, *distinct]))

    def _solved(self, chain: Sequence[Step], use: Use) -> Iterator[doc.Block]:
        step = chain[-1]
        assert step.inner and use.equals
        setter, unknown = Typesetter(step.scope.namespace), step.inner.scope.step(use.unknown)
        target = setter.inline(use.equals.tree)
        wanted = equated(name_of(step.inner), target, self.numbers.value(step.inner))
        yield small("Solved numerically for the ", name_of(unknown), " that gives ", wanted, ":")
        yield StepWriter(self.outcome, self.numbers, step, chain[:-1], self.brief).chain(0)
        yield small("Check by substitution:")

    def _passed(self, scope: Scope) -> Iterator[doc.Block]:
        """What another symbol is given. Between two specs, plain namesakes are left out."""
        if scope in self._opened or not scope.opener:
            return
        self._opened.add(scope)
        outer, steps, rows = scope.opener.scope, self._inputs(scope), []
        for step in steps:
            middle, value = self._passed_as(step, outer), self._used(step)
            namesake = step.formula and middle == [name_of(step)]
            if namesake and (self.brief or scope.opener.symbol.namespace):
                continue
            clash = self._clash(step, outer) if not namesake else ""
            if not self.brief:
                meaning = doc.joined(". ", [self._meaning(step), clash])
                rows.append([equated(name_of(step), *middle, value), meaning])
            elif step.formula and isinstance(bare(step.formula.tree), Name):
                rows.append([equated(name_of(step), *middle)])
            else:
                rights = list(dict.fromkeys([*middle, value]))
                said: list[doc.Block] = [doc.Equation(name_of(step), rights, worked=True)]
                said += [small(clash, ".")] if clash else []
                self._lines.append(Line("", about(step, True), self._citations([step]), said))
        if self.brief and rows:
            yield small("With ", doc.joined(", ", rows), ":")
        elif 0 < len(rows) <= 2:
            pairs = [[given, [" (", meaning, ")"] if meaning else ""] for given, meaning in rows]
            yield small("With ", doc.joined(" and ", pairs), ":")
        elif rows:
            yield doc.Table(["Taken as", "Meaning"], rows)
        yield from self._remarks.on(steps)

    def _clash(self, step: Step, outer: Scope) -> doc.Text:
        """Two works may use one symbol for different things."""
        used = (outer.step(name) for name in (step.formula.names if step.formula else ()))
        for other in (one for one in used if name_of(one) == name_of(step) and one.symbol.about):
            words = prose(gist(other.symbol.about), outer.namespace)
            return ["On the right, ", name_of(other), " is the ", words]
        return ""

    def _passed_as(self, step: Step, outer: Scope) -> list[Box]:
        """The formula that gives another symbol's input, and that formula with its numbers."""
        if not step.formula:
            return []
        setter, tree = Typesetter(outer.namespace), bare(step.formula.tree)
        if isinstance(tree, Name | Number):
            return [] if isinstance(tree, Number) and not tree.unit else [setter.inline(tree)]
        if step.items not in (None, 1):
            return [setter.inline(tree)]
        unit, digits = self._used_in(step), self.numbers.digits(step)
        result = partial(quantity, unit=unit, digits=digits, level=step.level)
        filled = Substitution(self.numbers, outer)(tree, 0, result)
        return [setter.inline(tree), setter.inline(filled)]


def references(*outcomes: Outcome) -> list[doc.Block]:
    """The works that these outcomes cite, each with the pack that it came from, if any."""
    cited = (citation for outcome in outcomes for citation in outcome.citations())
    works = {
        str(work) + (f" From the pack {c.pack}, which is not part of manholekb." if c.pack else "")
        for c in cited
        for work in c.works
    }
    return [doc.Items(sorted(works))] if works else []
