"""The tables of a network's report."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from manholekb.engine import Array
from manholekb.network.read.schedule import known
from manholekb.network.report.cautions import Listed, listed_cautions, listed_notes
from manholekb.network.report.shown import Shown
from manholekb.network.report.verdict import named
from manholekb.network.result import GradeLine
from manholekb.report import document as doc

_Cells = Sequence[doc.Text | doc.Cell]


class Form(NamedTuple):
    """A table of manholes or pipes. Each of its `keys` is a symbol, or a column of this module."""

    kind: str
    keys: Sequence[str]
    caption: str = ""


class _Column(NamedTuple):
    heading: str
    cells: _Cells
    is_words: bool


#: The heading of each column that does not go by its key.
_HEADINGS = {
    "EGL": "EGL", "EGL_low": "Lowest EGL", "EGL_high": "Highest EGL",
    "method_low": "Lowest here by", "method_high": "Highest here by",
    "methods_applying": "Methods that apply", "EGL_beyond_step": "EGL beyond the step",
    "step_origin": "The step is at", "result_beyond_step": "Result there",
    "model_head": "Model's peak head", "model_flooding": "Model's flooding",
    "upstream_invert": "Invert up", "downstream_invert": "Invert down",
    "HGL_upstream": "HGL up", "HGL_downstream": "HGL down",
    "EGL_upstream": "EGL up", "EGL_downstream": "EGL down",
    "roughness": "n or ks", "state": "How it runs", "remarks": "See",
}  # fmt: skip
_ENDS = ("HGL_upstream", "HGL_downstream", "EGL_upstream", "EGL_downstream")
_VERDICT = ("result", "remarks")
FORMS = {
    "manhole": Form(
        "manholes",
        ("id", "method", "flow", "rim", "invert", "head_loss", "EGL", "freeboard", *_VERDICT),
        "The head loss is from the mouths of the inflows to the outlet, and includes any drop.",
    ),
    "step": Form(
        "manholes",
        ["id", "rim", "EGL", "EGL_beyond_step", "step_origin", "result_beyond_step"],
        "The manholes that are close below a step in the method's levels.",
    ),
    "envelope": Form(
        "manholes",
        [
            "id",
            "rim",
            "EGL_low",
            "EGL",
            "EGL_high",
            "method_low",
            "method_high",
            "methods_applying",
            "result",
        ],
        "The envelope. Each edge also carries the levels by other methods from downstream.",
    ),
    "model": Form(
        "manholes",
        ["id", "rim", "EGL", "model_head", "model_flooding", "result"],
        "Our steady levels, beside the peak head and the volume flooded in the model's own run.",
    ),
    "pipe": Form(
        "pipes",
        ("id", "flow", "velocity", *_ENDS, "state", *_VERDICT),
        "Levels just inside each end. The velocity is the greatest along the pipe.",
    ),
    "pipe-size": Form(
        "pipes",
        (
            *("id", "from", "to", "size", "length", "upstream_invert", "downstream_invert"),
            *("slope", "roughness", "capacity", "flow_ratio", "cover"),
        ),
        "Sizes and capacities. The cover is the least at either end, down to the inside soffit.",
    ),
}
BRIEF_PIPES = Form(
    "pipes", ["id", "flow", "flow_ratio", "velocity", "surcharge", "cover", "result"]
)
BRIEF_ENDS = Form("pipes", ("id", "flow", *_ENDS, "result"))
#: In letters, the room that a column of phrases gets.
_PHRASE = 13
#: The most symbols of packs that fit across one table on paper.
_ADDED_ACROSS = 8


class ReportTables:
    """Makes the tables of one grade line, in the units that are `shown`."""

    def __init__(self, line: GradeLine, shown: Shown) -> None:
        self.line, self.shown, self.levels, self.network = line, shown, line.levels, line.network

    @cached_property
    def cautions(self) -> list[Listed]:
        return listed_cautions(self.line, self.shown)

    @cached_property
    def notes(self) -> list[Listed]:
        return listed_notes(self.line)

    def remarks(self, listed: Sequence[Listed]) -> list[doc.Block]:
        """The table of these cautions or notes, unless there are none."""
        rows = [[x.label, x.remark.text, named(self.line, x.kind, x.rows)] for x in listed]
        return [doc.Table(["", "What", "Where"], rows, shares=(6, 70, 24))] if rows else []

    def outfalls(self) -> doc.Table:
        network, layout, shown = self.network, self.network.layout, self.shown
        flows = np.bincount(layout.end, network.load.flow, len(layout.ids))[layout.manhole_count :]
        pools = (text or "free" for text in shown.texts("EGL", network.outfalls["tailwater"]))
        rows = zip(network.outfalls["id"], pools, shown.texts("flow", flows), strict=True)
        head = ["Outfall", shown.head("Tailwater", "EGL"), shown.head("Flow", "flow")]
        return doc.Table(head, list(rows), "lrr")

    def checks(self) -> list[doc.Block]:
        """The table of the checks, unless there are none."""
        rows: list[_Cells] = []
        for kind, checks in self.levels.checks.items():
            for check in checks:
                failed, missed = int(check.failed.sum()), int(check.unchecked.sum())
                text = f"FAILS at {failed:,} of {len(check.failed):,}" if failed else "Pass"
                text += f", not made at {missed:,}" if missed else ""
                if idle := int(check.inapplicable.sum()):
                    text += f"; it does not apply at {idle:,}"
                result = doc.Cell(text, "bad" if failed else "warning" if missed else "good")
                about, cite = check.criterion.about, check.criterion.cite
                words = doc.joined(" ", [about, cite and f"({cite})"])
                rows.append([doc.joined("\n", [doc.Code(check.text), words]), kind, result])
        return [doc.Table(["Check", "On", "Result"], rows)] if rows else []

    def results(self, kind: str, rows: Array) -> list[doc.Cell]:
        """The verdict on each of these rows."""
        failures = _words_by_row(self._failures(kind), rows)
        doubts = _words_by_row(self._doubts(kind), rows)
        cells, passes = [], doc.Cell("Pass", "good")
        for failed, doubted in zip(failures, doubts, strict=True):
            text = "; ".join([f"FAIL: {', '.join(failed)}" if failed else "Pass", *doubted])
            is_plain = not (failed or doubted)
            cells.append(passes if is_plain else doc.Cell(text, "bad" if failed else "warning"))
        return cells

    def _failures(self, kind: str) -> Iterator[tuple[str, Array]]:
        """Each way to fail, in a word or two, with the rows that do."""
        if kind == "manholes":
            yield "floods", self.levels.floods
            yield "floods in the model", self.levels.model_floods
        for check in self.levels.checks[kind]:
            yield check.criterion.subject, check.failed

    def _doubts(self, kind: str) -> Iterator[tuple[str, Array]]:
        line = self.line
        if kind == "manholes":
            yield "no rim", ~known(self.network.manholes["rim"])
        for check in self.levels.checks[kind]:
            yield f"{check.criterion.subject} not checked", check.unchecked
        yield "upstream of flooding", line.past_flooding[kind] >= 0
        yield "extrapolated", line.outside(kind)
        yield "depends on the method", line.depends(kind)
        yield "fails beyond a step", line.fails_beyond_a_step(kind)

    @property
    def brief_manholes(self) -> Form:
        """The manholes for the terminal, with only those columns that say something here."""
        line = self.line
        keys = ["id", "method"] if set(line.methods_used) - {line.method, None} else ["id"]
        keys += ["rim", "EGL"]
        keys += ["EGL_low", "EGL_high"] if line.envelope else []
        keys += ["model_head"] if line.is_from_a_model else []
        return Form("manholes", [*keys, "freeboard", "result"])

    def added_forms(self, kind: str) -> Iterator[Form]:
        """The tables of the symbols that packs add."""
        keys = [f"values.{name}" for name in self.line.added(kind)]
        for start in range(0, len(keys), _ADDED_ACROSS):
            part = keys[start : start + _ADDED_ACROSS]
            yield Form(kind, ["id", *part], "The values that packs add.")

    def brief(self, form: Form, rows: Array, caption: str = "") -> doc.Table:
        """A table for the terminal."""
        head, cells, align = self._parts(form, rows)
        return doc.Table(head, cells, align, caption)

    def table(self, form: Form, rows: Array, anchor: str = "") -> doc.Table:
        """A table for a report. With an `anchor`, it can be sorted and its rows linked to."""
        head, cells, align = self._parts(form, rows)
        least = [_PHRASE if key in ("state", "result") else 0 for key in form.keys]
        anchors = [f"{anchor}-{row + 1}" for row in rows.tolist()] if anchor else []
        return doc.Table(head, cells, align, form.caption, doc.shares(head, cells, least), anchors)

    def _parts(self, form: Form, rows: Array) -> tuple[list[str], list[_Cells], str]:
        columns = [self._column(form.kind, key, rows) for key in form.keys]
        cells: list[_Cells] = list(zip(*(column.cells for column in columns), strict=True))
        align = "".join("l" if column.is_words else "r" for column in columns)
        return [column.heading for column in columns], cells, align

    def _column(self, kind: str, key: str, rows: Array) -> _Column:
        is_added, name = key.startswith("values."), key.removeprefix("values.")
        heading = name if is_added else _HEADINGS.get(key) or key.replace("_", " ").capitalize()
        if key == "id":
            heading = kind[:-1].title()
        if key == "size":
            sizes = self.shown.sizes(self.levels.tables[kind], rows)
            return _Column(self.shown.head(heading, "diameter"), sizes, False)
        if (words := self._words(kind, key, rows)) is not None:
            return _Column(heading, words, True)
        if key == "EGL_beyond_step":
            values = self.line.solution.steps.higher_EGL[rows]
        elif key in self.line.band:
            values = self.line.band[key][rows]
        else:
            values = self.levels.tables[kind][name][rows]
        if values.dtype == object:
            return _Column(heading, [word or "" for word in values], True)
        return _Column(
            self.shown.head(heading, name, kind), self.shown.texts(name, values, kind), False
        )

    def _words(self, kind: str, key: str, rows: Array) -> _Cells | None:
        """The cells of a column that is put into words here, if the key is of one."""
        line, solution, each = self.line, self.line.solution, rows.tolist()
        match key:
            case "id" | "from" | "to":
                return list(self.network.schedule(kind)[key][rows])
            case "method":
                return [_method_cell(line.methods_used[row], line.asked[row]) for row in each]
            case "methods_applying" if solution.envelope:
                return [str(len(solution.envelope.applying[row])) for row in each]
            case "step_origin":
                return list(self.network.manholes["id"][solution.steps.origin[rows]])
            case "result_beyond_step":
                fails = solution.beyond_steps.failing[kind][rows].tolist()
                return [doc.Cell("FAIL", "bad") if x else doc.Cell("Pass", "good") for x in fails]
            case "result":
                return self.results(kind, rows)
            case "remarks":
                return self._labels(kind, each)
            case "roughness":
                table, unit = self.levels.tables[kind], self.shown.unit("k_s").text
                pairs = zip(
                    table["n"][rows], self.shown.texts("k_s", table["k_s"][rows]), strict=True
                )
                return [f"{k_s} {unit}" if k_s else f"{n:g}" for n, k_s in pairs]
            case "state":
                return self._states(rows)
        return None

    def _labels(self, kind: str, rows: list[int]) -> _Cells:
        """The labels of the cautions and notes of each row."""
        labels = defaultdict(list)
        for listed in (*self.cautions, *self.notes):
            for row in listed.remark.rows if listed.kind == kind else ():
                labels[row].append(listed.label)
        cautioned = {row for x in self.cautions if x.kind == kind for row in x.remark.rows}
        texts = ((row, " ".join(labels[row])) for row in rows)
        return [doc.Cell(text, "warning") if row in cautioned else text for row, text in texts]

    def _states(self, rows: Array) -> list[str]:
        """How each of these pipes runs, in words."""
        table, unit = self.levels.tables["pipes"], self.shown.unit("jump").text
        full = (
            table[end][rows] >= table["diameter"][rows]
            for end in ("upstream_depth", "downstream_depth")
        )
        fullness = {
            (False, False): "part full",
            (False, True): "full at its mouth",
            (True, False): "full at its entrance",
            (True, True): "full",
        }
        jumps, states = self.shown.texts("jump", table["jump"][rows]), []
        for regime, jump, *ends in zip(table["regime"][rows], jumps, *full, strict=True):
            state = "no flow" if regime == "dry" else f"{regime}, {fullness[ends[0], ends[1]]}"
            if jump:
                state += (
                    f"; jump {jump} {unit} from its mouth" if float(jump) else "; jump at its mouth"
                )
            states.append(state)
        return states


def _method_cell(used: str | None, asked: str) -> doc.Cell | str:
    if used and used != asked:
        return doc.Cell(f"{used} for {asked}", "warning")
    return used or "no flow"


def _words_by_row(marks: Iterator[tuple[str, Array]], rows: Array) -> list[list[str]]:
    """For each of these rows, the words that mark it, each once."""
    words: list[list[str]] = [[] for _ in rows]
    for word, marked in marks:
        for place in np.flatnonzero(marked[rows]).tolist():
            if word not in words[place]:
                words[place].append(word)
    return words
