"""What a spec or a calculation holds, once read. See docs/spec-format.md for the meanings."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from manholekb.errors import Place, SpecError
from manholekb.spec.tree import Formula, Number, Unary
from manholekb.units import Unit

LimitKind = Literal["domain", "valid", "tested", "plausible"]
LIMIT_KINDS: tuple[LimitKind, ...] = ("domain", "valid", "tested", "plausible")


@dataclass(frozen=True)
class Source:
    title: str
    authors: tuple[str, ...] = ()
    year: str = ""
    published_in: str = ""
    doi: str = ""
    note: str = ""
    via: str = ""

    @property
    def label(self) -> str:
        """The short form: `Smith et al. (2020)`."""
        names = [author.partition(",")[0] for author in self.authors]
        who = f"{names[0]} et al." if len(names) > 2 else " and ".join(names) or self.title
        return f"{who} ({self.year})" if self.year else who

    def __str__(self) -> str:
        """The full reference."""
        joint = "; " if any("," in author for author in self.authors) else ", "
        who = joint.join(self.authors) + (f" ({self.year})" if self.year else "")
        parts = (who, self.title, self.published_in, self.doi and f"doi:{self.doi}", self.note)
        return " ".join(part.strip().rstrip(".") + "." for part in parts if part)


@dataclass(frozen=True, kw_only=True, eq=False)
class Weighed:
    """A `caution` could change a decision. What is `unreliable` should not be relied on at all."""

    weight: str = "minor"

    @property
    def caution(self) -> bool:
        return self.weight != "minor"


@dataclass(frozen=True)
class Limit(Weighed):
    """A limit; also a design check, or a condition under which a method applies."""

    kind: LimitKind
    when: Formula
    about: str = ""
    cite: str = ""

    @property
    def published(self) -> bool:
        """Whether it is a source's range, and not a bound of physics or of common sense."""
        return self.kind in ("valid", "tested")


@dataclass(frozen=True)
class Note(Weighed):
    """`show` names the symbols whose values go with it."""

    text: str
    when: Formula | None = None
    show: tuple[Formula, ...] = ()
    #: Whether it only warns that a level is close to a step, which a network finds for itself.
    step: bool = False


@dataclass(frozen=True)
class Instead:
    """How an input that is not given follows from other inputs, `when` they are."""

    when: Formula
    expr: Formula


@dataclass(frozen=True)
class Branch:
    when: Formula | None = None
    expr: Formula | None = None
    refuse: str = ""
    about: str = ""
    cite: str = ""


@dataclass(frozen=True)
class Cases:
    branches: tuple[Branch, ...]


@dataclass(frozen=True)
class Cell:
    """`at` holds the keys as written. `value` is None where the source prints nothing."""

    at: tuple[str, ...]
    value: Formula | None
    spread: tuple[str, ...] = ()
    note: str = ""

    @property
    def number(self) -> float | None:
        """Its value if that is a number with no unit, which is then in the unit of its symbol."""
        match self.value and self.value.tree:
            case Number(text, None):
                return float(text)
            case Unary("-", Number(text, None)):
                return -float(text)
        return None


@dataclass(frozen=True)
class Table:
    keys: tuple[Formula, ...]
    cells: tuple[Cell, ...]
    along: tuple[str, ...] = ()
    chosen_by: str = ""
    hold: bool = False


@dataclass(frozen=True)
class Solves:
    equation: Formula
    between: tuple[Formula, ...]
    guess: Formula | None = None
    otherwise: str = ""


#: A value in `with`: a formula; or for a list, its items, or formulas for its fields.
Binding = Formula | tuple[Mapping[str, Formula], ...] | Mapping[str, Formula]


@dataclass(frozen=True)
class Use:
    """Another symbol, evaluated with these `bindings` for its inputs.

    With `equals`, it stands for the value of `unknown` at which the target takes that value. If it
    `shares`, the target also takes every value of this namespace that the bindings do not change.
    """

    target: str
    bindings: Mapping[str, Binding]
    unknown: str = ""
    equals: Formula | None = None
    shares: bool = False


Definition = Formula | Cases | Table | Solves | Use


@dataclass(frozen=True)
class Example:
    """A worked example, or evidence for an erratum. `given` and `expect` are as typed."""

    given: Mapping[str, Any]
    place: Place
    expect: Any = None
    holds: Formula | None = None
    outcome: str = ""
    says: tuple[str, ...] = ()
    omits: tuple[str, ...] = ()
    cite: str = ""
    about: str = ""
    tolerance: str = ""
    extrapolate: bool = False
    of: str = ""
    printed: Any = None


@dataclass(frozen=True)
class Measured:
    bindings: Mapping[str, Formula]
    against: Formula
    place: Place
    where: Formula | None = None
    within: str = ""
    about: str = ""
    cite: str = ""
    extrapolate: bool = False


@dataclass(frozen=True, eq=False)
class Erratum(Weighed):
    """`printed` is the whole symbol as the source prints it, where that can be evaluated."""

    cite: str
    reason: str
    place: Place
    printed: "Symbol | None" = None
    printed_text: str = ""
    adopted: str = ""
    open: bool = False
    when: Formula | None = None
    evidence: tuple[Example, ...] = ()
    fails_dimensions: bool = False


@dataclass(frozen=True)
class Derivation:
    about: str
    place: Place
    cite: str = ""
    equals: Formula | None = None
    satisfies: Formula | None = None
    premises: tuple[Formula, ...] = ()
    eliminate: tuple[str, ...] = ()
    assume: Mapping[str, Formula] = field(default_factory=dict)
    keep: tuple[str, ...] = ()
    within: str = ""


@dataclass(frozen=True)
class Display:
    """How a table shows a symbol: its unit in each system or in both, and its rounding."""

    si: Unit | None = None
    us: Unit | None = None
    unit: Unit | None = None
    decimals: int | None = None
    digits: int | None = None


@dataclass(frozen=True, eq=False)
class Symbol:
    """An input or a defined symbol. A list's fields are symbols too, named `list.field`.

    `value` and `default` are as typed. `raw` is the YAML node that it was read from. `broken`
    marks one that could not be read, so that its users are not reported as well.
    """

    name: str
    namespace: str
    place: Place
    pack: str = ""
    raw: Mapping[str, Any] = field(default_factory=dict, repr=False)
    about: str = ""
    unit: Unit | None = None
    choices: tuple[str, ...] = ()
    display: str = ""
    definition: Definition | None = None
    fitted_in: Mapping[str, Unit] = field(default_factory=dict)
    value: Any = None
    default: Any = None
    spread: tuple[str, ...] = ()
    fields: Mapping[str, "Symbol"] = field(default_factory=dict)
    cite: str = ""
    source: str = ""
    via: str = ""
    rebuilt: str = ""
    notes: tuple[Note, ...] = ()
    limits: tuple[Limit, ...] = ()
    examples: tuple[Example, ...] = ()
    measured: tuple[Measured, ...] = ()
    errata: tuple[Erratum, ...] = ()
    derivations: tuple[Derivation, ...] = ()
    broken: bool = False
    level: bool = False
    choices_of: str = ""
    quiet: bool = False
    instead: Instead | None = None
    #: Other names for its column in a table, each with what to warn of if a column goes by it.
    headings: Mapping[str, str] = field(default_factory=dict)
    shown: Display | None = None

    @property
    def id(self) -> str:
        return f"{self.namespace}.{self.name}" if self.namespace else self.name

    @property
    def list_name(self) -> str:
        """The list that this is a field of, if any."""
        return self.name.rpartition(".")[0]

    def formulas(self) -> Iterator[Formula]:
        """Every formula of the definition, in this symbol's own names."""
        found: list[Formula | None] = []
        match self.definition:
            case Formula() as formula:
                found = [formula]
            case Cases(branches):
                found = [part for branch in branches for part in (branch.when, branch.expr)]
            case Table(keys, cells):
                found = [*keys, *(cell.value for cell in cells)]
            case Solves(equation, between, guess):
                found = [equation, *between, guess]
            case Use(_, bindings, _, equals):
                found = [f for binding in bindings.values() for f in binding_formulas(binding)]
                found.append(equals)
        return (formula for formula in found if formula)

    @cached_property
    def nesting(self) -> int:
        """The depth of the deepest tree in its definition."""
        return max((formula.tree.depth for formula in self.formulas()), default=0)


def binding_formulas(binding: Binding) -> list[Formula]:
    if isinstance(binding, Formula):
        return [binding]
    items = binding if isinstance(binding, tuple) else (binding,)
    return [formula for item in items for formula in item.values()]


@dataclass(frozen=True)
class LedgerEntry:
    """`status` is encoded or derivation, with `ids`; or reference or left_out, with `text`."""

    item: str
    status: str
    place: Place
    ids: tuple[str, ...] = ()
    text: str = ""
    about: str = ""


@dataclass(frozen=True)
class Beside:
    """A further result of a method, which is given `when` it bears on the manhole."""

    when: Formula
    symbol: Formula


@dataclass(frozen=True, eq=False)
class Method:
    id: str
    namespace: str
    place: Place
    about: str
    applies: tuple[Limit, ...]
    symbols: Mapping[str, Symbol]
    includes_drop: bool = False
    pack: str = ""
    overrides: tuple[str, ...] = ()
    fitted_to: tuple[str, ...] = ()
    beside: tuple[Beside, ...] = ()
    raw: Mapping[str, Any] = field(default_factory=dict, repr=False)


@dataclass(frozen=True, eq=False)
class Measurement:
    """A loss coefficient that was measured. `manhole` has the keys of a manhole file, as typed."""

    namespace: str
    pack: str
    place: Place
    manhole: Any
    K: str
    about: str = ""
    cite: str = ""


@dataclass(frozen=True)
class Job:
    """An entry of `topics`. `results` are ids as typed, and `words` are others that find it."""

    title: str
    about: str = ""
    words: tuple[str, ...] = ()
    results: tuple[str, ...] = ()


@dataclass(frozen=True)
class Sketch:
    """How a source measures a manhole. `heights` has, by symbol, the two marks that it spans."""

    angle: str = ""
    measured: str = ""
    velocity: str = ""
    heights: Mapping[str, Sequence[str]] = field(default_factory=dict)


@dataclass(eq=False)
class Spec:
    """One file, or all the files of a namespace merged. `faults` are those met in reading."""

    namespace: str
    place: Place
    pack: str = ""
    about: str = ""
    source: Source | None = None
    conventions: dict[str, str] = field(default_factory=dict)
    sketch: Sketch | None = None
    topics: list[Job] = field(default_factory=list)
    #: The symbols that a table of its results holds, in order.
    results: tuple[str, ...] = ()
    symbols: dict[str, Symbol] = field(default_factory=dict)
    methods: dict[str, Method] = field(default_factory=dict)
    ledger: list[LedgerEntry] = field(default_factory=list)
    measurements: list[Measurement] = field(default_factory=list)
    #: As typed: by symbol, then by new choice, the formula that each other symbol takes for it.
    options: Mapping[str, Any] = field(default_factory=dict)
    faults: list[SpecError] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Calculation:
    """`heading` holds those of title, project, author, checker and date that the file gives."""

    place: Place
    heading: Mapping[str, str]
    notes: tuple[str, ...]
    symbols: Mapping[str, Symbol]
    checks: tuple[Limit, ...]
    about: str = ""
    specs: tuple[str, ...] = ()
    faults: tuple[SpecError, ...] = ()
