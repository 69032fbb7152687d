"""The tables of a network's report, and its numbered cautions and notes."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from manholekb.engine import Array
from manholekb.network.result import GradeLine
from manholekb.network.shown import Shown
from manholekb.network.verdict import named
from manholekb.report import document as doc

_Cells = Sequence[doc.Text | doc.Cell]
#: The kind of its rows, the text, the rows, and whether it doubts an input.
Remark = tuple[str, str, list[int], bool]
#: The heading of each column that does not go by its key.
_HEADS = {
    "EGL": "EGL", "EGL_low": "Lowest EGL", "EGL_high": "Highest EGL",
    "method_low": "Lowest here by", "method_high": "Highest here by",
    "upstream_invert": "Invert up", "downstream_invert": "Invert down",
    "HGL_upstream": "HGL up", "HGL_downstream": "HGL down",
    "EGL_upstream": "EGL up", "EGL_downstream": "EGL down",
    "roughness": "n or ks", "state": "How it runs", "remarks": "See",
}  # fmt: skip
_ENDS = ("HGL_upstream", "HGL_downstream", "EGL_upstream", "EGL_downstream")
#: The kind, the caption and the columns of each table.
_TABLES = {
    "manholes": (
        "manholes",
        "",
        (
            "id",
            "method",
            "flow",
            "rim",
            "invert",
            "head_loss",
            "EGL",
            "freeboard",
            "result",
            "remarks",
        ),
    ),
    "envelope": (
        "manholes",
        "The envelope. Each edge also carries the lowest or the highest levels from downstream.",
        ("id", "rim", "EGL_low", "EGL", "EGL_high", "method_low", "method_high", "result"),
    ),
    "pipe levels": (
        "pipes",
        "Levels just inside each end. The velocity is the greatest along the pipe.",
        ("id", "flow", "velocity", *_ENDS, "state", "result", "remarks"),
    ),
    "pipe sizes": (
        "pipes",
        "Sizes and capacities. The cover is the least at either end, down to the inside soffit.",
        (
            *("id", "from", "to", "size", "length", "upstream_invert", "downstream_invert"),
            *("slope", "roughness", "capacity", "flow_ratio", "cover"),
        ),
    ),
}
_BRIEF = {
    "manholes": ("id", "method", "rim", "EGL", "EGL_low", "EGL_high", "freeboard", "result"),
    "pipes": ("id", "flow", "flow_ratio", "velocity", "surcharge", "cover", "result"),
}
_WORDS = (
    "id",
    "from",
    "to",
    "method",
    "method_low",
    "method_high",
    "state",
    "result",
    "remarks",
    "roughness",
)
#: In letters, the room that a column of phrases gets.
_PHRASE = 13


class Listing:
    def __init__(self, found: GradeLine, shown: Shown) -> None:
        self.found, self.shown, self.levels, self.network = (
            found,
            shown,
            found.levels,
            found.network,
        )

    def _remarks(self, cautions: bool) -> list[Remark]:
        """Those that doubt an input come first, and then those of the worst manholes."""
        found = []
        for kind, remarks in self.levels.remarks.items():
            said = remarks.cautions if cautions else remarks.notes
            found += [
                (kind, text, sorted(rows), text in said.slips) for text, rows in said.rows.items()
            ]
        rank = self.found.rank
        return sorted(found, key=lambda x: (not x[3], rank[x[0]][x[2]].min(), x[0], x[1]))

    @cached_property
    def cautions(self) -> list[Remark]:
        return self._remarks(cautions=True)

    @cached_property
    def numbered(self) -> dict[str, Remark]:
        """The cautions as C1, C2 and so on, and the notes as N1, N2."""
        both = (("C", self.cautions), ("N", self._remarks(cautions=False)))
        return {f"{letter}{n}": one for letter, each in both for n, one in enumerate(each, 1)}

    def listed(self, letter: str) -> list[doc.Block]:
        own = ((label, one) for label, one in self.numbered.items() if label.startswith(letter))
        rows = [[label, text, named(self.found, kind, at)] for label, (kind, text, at, _) in own]
        return [doc.Table(["", "What", "Where"], rows, shares=(6, 70, 24))] if rows else []

    def outfalls(self) -> doc.Table:
        network, size = self.network, len(self.network.manholes)
        flows = np.bincount(network.end, network.flow, len(network.ids))[size:]
        pools = (text or "free" for text in self.shown.texts("EGL", network.outfalls["tailwater"]))
        rows = zip(network.outfalls["id"], pools, self.shown.texts("flow", flows), strict=True)
        head = ["Outfall", self.shown.head("Tailwater", "EGL"), self.shown.head("Flow", "flow")]
        return doc.Table(head, list(rows), "lrr")

    def checks(self) -> Iterator[doc.Block]:
        rows: list[_Cells] = []
        for kind, checks in self.levels.checks.items():
            for check in checks:
                failed, missed = int(check.failed.sum()), int(check.unchecked.sum())
                text = f"FAILS at {failed:,} of {len(check.failed):,}" if failed else "Pass"
                text += f", not made at {missed:,}" if missed else ""
                result = doc.Cell(text, "bad" if failed else "warning" if missed else "good")
                about = doc.joined(
                    " ", [check.limit.about, check.limit.cite and f"({check.limit.cite})"]
                )
                rows.append([doc.joined("\n", [doc.Code(check.text), about]), kind, result])
        yield from [doc.Table(["Check", "On", "Result"], rows)] if rows else ()

    def results(self, kind: str, rows: Array) -> list[doc.Cell]:
        """The verdict on each of these rows."""
        levels = self.levels
        fails, doubts = [list[str]() for _ in rows], [list[str]() for _ in rows]
        marks = []
        if kind == "manholes":
            rimless = np.isnan(self.network.manholes["rim"])
            marks += [(fails, "floods", levels.floods), (doubts, "no rim", rimless)]
        for check in levels.checks[kind]:
            name = next(iter(check.limit.when.names), check.text).replace("_", " ")
            marks += [(fails, name, check.failed), (doubts, f"{name} not checked", check.unchecked)]
        marks.append((doubts, "upstream of flooding", levels.past_flooding[kind] >= 0))
        marks += [
            (doubts, "extrapolated", levels.outside(kind)),
            (doubts, "depends on the method", self.found.depends(kind)),
        ]
        for lists, word, marked in marks:
            for row in np.flatnonzero(marked[rows]).tolist():
                lists[row] += [] if word in lists[row] else [word]
        passes = doc.Cell("Pass", "good")
        return [
            doc.Cell(
                "; ".join([f"FAIL: {', '.join(bad)}" if bad else "Pass", *more]),
                "bad" if bad else "warning",
            )
            if bad or more
            else passes
            for bad, more in zip(fails, doubts, strict=True)
        ]

    def brief(self, kind: str, rows: Array, caption: str = "", ends: bool = False) -> doc.Table:
        """For the terminal. With `ends`, it gives the levels at the ends of pipes."""
        alike = set(self.levels.methods) <= {self.found.method, None}
        wanted = ("id", "flow", *_ENDS, "result") if ends else _BRIEF[kind]
        idle = {
            *(["method"] if alike else []),
            *([] if self.found.envelope else ["EGL_low", "EGL_high"]),
        }
        keys = [key for key in wanted if key not in idle]
        head, cells, align = self._parts(kind, keys, rows)
        return doc.Table(head, cells, align, caption)

    def table(self, name: str, rows: Array, live: bool = False) -> doc.Table:
        kind, caption, keys = _TABLES[name]
        head, cells, align = self._parts(kind, keys, rows)
        least = [_PHRASE if key in ("state", "result") else 0 for key in keys]
        shares = doc.shares(head, cells, least)
        stem = name.replace(" levels", "").replace(" ", "-").removesuffix("s")
        anchors = [f"{stem}-{row + 1}" for row in rows.tolist()] if live else []
        return doc.Table(head, cells, align, caption, shares, anchors)

    def _parts(
        self, kind: str, keys: Sequence[str], rows: Array
    ) -> tuple[list[str], list[_Cells], str]:
        heads = _HEADS | {"id": kind[:-1].title()}
        names = ((heads.get(key) or key.replace("_", " ").capitalize(), key) for key in keys)
        head = [name if key in _WORDS else self.shown.head(name, key) for name, key in names]
        cells: list[_Cells] = list(
            zip(*(self._cells(kind, key, rows) for key in keys), strict=True)
        )
        return head, cells, "".join("l" if key in _WORDS else "r" for key in keys)

    def _cells(self, kind: str, key: str, rows: Array) -> _Cells:
        values, shown, each = self.levels.values[kind], self.shown, rows.tolist()
        match key:
            case "id" | "from" | "to":
                return list(getattr(self.network, kind)[key][rows])
            case "method":
                pairs = ((self.levels.methods[row], self.found.asked[row]) for row in each)
                return [
                    doc.Cell(f"{a} for {b}", "warning") if a and a != b else a or "no flow"
                    for a, b in pairs
                ]
            case "method_low" | "method_high":
                return [name or "" for name in self.found.band[key][rows]]
            case "result":
                return self.results(kind, rows)
            case "remarks":
                labels: dict[int, list[str]] = {}
                for label, (own, _, at, _) in self.numbered.items():
                    for row in at if own == kind else ():
                        labels.setdefault(row, []).append(label)
                texts = (" ".join(labels.get(row, ())) for row in each)
                return [
                    doc.Cell(text, "warning") if text.startswith("C") else text for text in texts
                ]
            case "size":
                return shown.sizes(rows)
            case "roughness":
                pairs_ = zip(
                    values["n"][rows], shown.texts("k_s", values["k_s"][rows]), strict=True
                )
                return [f"{k_s} mm" if k_s else f"{n:g}" for n, k_s in pairs_]
            case "state":
                return self._states(rows)
        return shown.texts(
            key, (self.found.band if key in ("EGL_low", "EGL_high") else values)[key][rows]
        )

    def _states(self, rows: Array) -> list[str]:
        pipe = {key: column[rows] for key, column in self.levels.values["pipes"].items()}
        full = 2 * (pipe["upstream_depth"] >= pipe["diameter"]) + (
            pipe["downstream_depth"] >= pipe["diameter"]
        )
        words = ("part full", "full at its mouth", "full at its entrance", "full")
        unit, found = self.shown.unit("jump").text, []
        for regime, n, jump in zip(
            pipe["regime"], full, self.shown.texts("jump", pipe["jump"]), strict=True
        ):
            where = f"{jump} {unit} from its mouth" if jump and float(jump) else "at its mouth"
            found.append(
                "no flow"
                if regime == "dry"
                else f"{regime}, {words[n]}" + (f"; jump {where}" if jump else "")
            )
        return found
