"""Where a formula comes from, down to the equation."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from manholekb.spec.model import Source


@dataclass(frozen=True)
class Citation:
    """`cite` points into `via`, the work in which `source` was read, or else into `source`."""

    cite: str
    source: Source | None = None
    via: Source | None = None
    pack: str = ""

    @property
    def works(self) -> list[Source]:
        return [work for work in (self.source, self.via) if work]

    def is_part_of(self, other: "Citation") -> bool:
        """Whether another names the same place in the same work, and says more."""
        longer = re.match(rf"{re.escape(self.cite)}[ ,;]", other.cite)
        return bool(longer) and other.works == self.works

    def __str__(self) -> str:
        parts = (self.source and self.source.label, self.via and f"via {self.via.label}", self.cite)
        text = ", ".join(part for part in parts if part)
        return f"{text} [pack {self.pack}]".strip() if self.pack else text


def references_of(citations: Iterable[Citation]) -> list[str]:
    """The full details of each work cited, once."""
    return list(dict.fromkeys(str(work) for citation in citations for work in citation.works))


def by_work(citations: Iterable[Citation]) -> list[str]:
    """The citations with each work named once, and those of no work last."""
    places: dict[Citation, list[str]] = {}
    for citation in sorted(citations, key=lambda one: not one.works):
        places.setdefault(replace(citation, cite=""), []).append(citation.cite)
    return [str(replace(work, cite=_in_order(*at))) for work, at in places.items()]


def _in_order(first: str, *others: str) -> str:
    """The first place is the result's own. The others follow by number: 2.9 before 2.10."""
    rest = sorted(others, key=lambda cite: re.sub(r"\d+", lambda n: n[0].zfill(9), cite))
    return "; ".join(filter(None, (first, *rest)))
