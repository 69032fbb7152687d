"""The description of a manhole, and a method applied to one manhole or to many."""

from manholekb.manhole.answer import Answer
from manholekb.manhole.bound import Loss, bind

from manholekb.manhole.description import (  # isort: skip
    HEADING, Manhole, description_inputs, manhole_in, own_citations, read_description, read_manhole,
)  # fmt: skip
from manholekb.manhole.many import NO_REMARKS, Remarks, ResultColumns
from manholekb.manhole.method import ANSWERED, PARTS, USUAL, MethodOutcome, apply, seen_by

from manholekb.manhole.score import (  # isort: skip
    Prediction, Score, measurements, origin, predictions, read_measurement, score_basis, score_of,
    scores, unknown_rigs,
)  # fmt: skip
from manholekb.manhole.script import methods_script
from manholekb.manhole.subject import Output, Slot, Subject, distinct, items_of, names_of
from manholekb.manhole.summary import Summary

__all__ = [  # noqa: RUF022
    "Answer", "Loss", "apply", "bind", "description_inputs", "read_description",
    "ANSWERED", "Output", "Remarks", "ResultColumns", "Slot", "Subject", "Summary",
    "NO_REMARKS", "distinct", "items_of", "names_of", "Manhole", "read_manhole", "manhole_in",
    "Prediction", "Score", "measurements", "origin", "predictions", "read_measurement",
    "score_basis", "score_of", "scores", "unknown_rigs",
    "HEADING", "MethodOutcome", "own_citations", "seen_by", "PARTS", "USUAL", "methods_script",
]  # fmt: skip
