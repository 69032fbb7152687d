"""The binary format of a SWMM 5 results file.

It is read here because the toolkit's own reader ends the process on a damaged file.
"""

import os
import struct
from collections.abc import Iterator
from typing import Any, BinaryIO

import numpy as np

from manholekb.engine import Array
from manholekb.swmm.model import FLOW_UNITS

#: The number with which the file starts and ends.
_MAGIC = 516114522
#: The file ends with six integers, which say where its parts are.
_CLOSING_BYTES = 24
#: Results can run to gigabytes, so only this much of them is held at a time.
_CHUNK_BYTES = 2**25
#: The places of the variables among a node's columns. A link's first column is its flow.
DEPTH, LATERAL_INFLOW, OVERFLOW = 0, 3, 5


class OutFile:
    """An open results file. One that is damaged or unfinished raises `ValueError` or the like.

    It has a record for each reporting time, with columns for each node and link that is reported.
    Values are in the model's units, and ids in upper case.
    """

    def __init__(self, file: BinaryIO) -> None:
        self._file, self._size = file, os.fstat(file.fileno()).st_size
        # The counts are of subcatchments, nodes and links, and each part lists them in that order.
        opening, _version, units, *counts, _pollutants = self._take("7i")
        file.seek(self._size - _CLOSING_BYTES)
        ids_at, inputs_at, self._records_at, self.record_count, error, closing = self._take("6i")
        if (opening, closing) != (_MAGIC, _MAGIC) or error or min(counts) < 0:
            raise ValueError
        self.flow_units = FLOW_UNITS[units]

        file.seek(ids_at)
        ids = [[self._take_id() for _ in range(count)] for count in counts]

        file.seek(inputs_at)
        _, node_inputs, link_inputs = (self._take_inputs(of_a_kind) for of_a_kind in ids)
        #: Each node's invert and maximum depth; each link's two offsets, height and length.
        self.node_sizes = {id: values[1:3] for id, values in node_inputs.items()}
        self.link_sizes = {id: values[1:5] for id, values in link_inputs.items()}

        first_columns, width = [], 0
        for of_a_kind in (*ids, [b"system"]):
            variables = self._take_codes()
            first_columns.append({id: width + n * variables for n, id in enumerate(of_a_kind)})
            width += variables * len(of_a_kind)
        #: The first column of each node and link, by id.
        _, self.node_columns, self.link_columns, _ = first_columns
        #: The time between records, in seconds.
        _first_day, self.step = self._take("di")

        size = self._records_at + self.record_count * (8 + 4 * width) + _CLOSING_BYTES
        if self.record_count < 1 or size != self._size:
            raise ValueError
        self._record = np.dtype([("day", "<f8"), ("values", "<f4", (width,))])

    def _take(self, layout: str) -> tuple[Any, ...]:
        # A damaged count may ask for more memory than there is.
        size = min(struct.calcsize(f"<{layout}"), self._size)
        return struct.unpack(f"<{layout}", self._file.read(size))

    def _take_id(self) -> bytes:
        (length,) = self._take("I")
        return bytes(self._take(f"{length}s")[0]).upper()

    def _take_codes(self) -> int:
        """Pass over a list of the codes of variables, and return how many there are."""
        (count,) = self._take("I")
        self._take(f"{count}i")
        return int(count)

    def _take_inputs(self, ids: list[bytes]) -> dict[bytes, tuple[float, ...]]:
        count = self._take_codes()
        values = self._take(f"{count * len(ids)}f")
        return {id: values[n * count : (n + 1) * count] for n, id in enumerate(ids)}

    def records(self, first: int, count: int = 1) -> Array:
        """Some records, each with its `day` and its `values`."""
        self._file.seek(self._records_at + first * self._record.itemsize)
        return np.frombuffer(self._file.read(count * self._record.itemsize), self._record)

    def chunks(self) -> Iterator[tuple[int, Array]]:
        """The values of all the records, some at a time, each time with the number of the first."""
        at_a_time = max(1, _CHUNK_BYTES // self._record.itemsize)
        for first in range(0, self.record_count, at_a_time):
            yield first, self.records(first, min(at_a_time, self.record_count - first))["values"]
