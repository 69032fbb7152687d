"""The description of a manhole, and a method applied to one manhole or to many.

description  reading a manhole, and refusing one that cannot be
method       a method applied step by step, to any number of rows
answer       what it says of one of those rows
bound        a method compiled into one fast function
slots        the places for a table's inputs, and the columns of its results
spelling     the names that those inputs may go by
subject      what a table evaluates: a symbol or a method
many         the results for every row of such a table
summary      what those results come to
score        how far each method misses the coefficients that were measured
script       the methods, for the handbook's page that compares them
"""

from manholekb.manhole.answer import Answer
from manholekb.manhole.bound import Loss, bind

from manholekb.manhole.description import (  # isort: skip
    HEADING, IMPOSSIBLE, Manhole, description_inputs, limited_symbols, manhole_in, own_citations,
    read_description, read_manhole,
)  # fmt: skip
from manholekb.manhole.many import NO_REMARKS, Remarks, ResultColumns
from manholekb.manhole.method import ANSWERED, PARTS, USUAL, MethodOutcome, apply, seen_by

from manholekb.manhole.score import (  # isort: skip
    Prediction, Score, measurements, origin, predictions, read_measurement, score_basis, score_of,
    scores, unknown_rigs,
)  # fmt: skip
from manholekb.manhole.script import methods_script
from manholekb.manhole.slots import Output, Slot, distinct, items_of, names_of
from manholekb.manhole.subject import Subject
from manholekb.manhole.summary import Summary

__all__ = [  # noqa: RUF022
    "Answer", "Loss", "apply", "bind", "description_inputs", "read_description",
    "ANSWERED", "Output", "Remarks", "ResultColumns", "Slot", "Subject", "Summary",
    "NO_REMARKS", "distinct", "items_of", "names_of", "Manhole", "read_manhole", "manhole_in",
    "Prediction", "Score", "measurements", "origin", "predictions", "read_measurement",
    "score_basis", "score_of", "scores", "unknown_rigs",
    "HEADING", "MethodOutcome", "own_citations", "seen_by", "PARTS", "USUAL", "methods_script",
    "IMPOSSIBLE", "limited_symbols",
]  # fmt: skip
