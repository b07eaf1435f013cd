"""The user's list, opened again as cells."""

import io
from bisect import bisect_left
from functools import cached_property

import numpy as np

from fairness.reading.places import Places
from fairness.reading.sheets.cells import NUMBER
from fairness.reading.sheets.grid import Grid, Place
from fairness.reading.sheets.source import Book
from fairness.reading.sheets.trackers import recognise


class ListTable:
    """A file's cells, by the rows and columns of its `Places`."""

    def __init__(self, data: bytes, places: Places) -> None:
        self.data, self.places = data, places
        separator = places.separator if places.kind == "text" else None
        self.book = Book(io.BytesIO(data), places.encoding, separator)
        sheet = self.book.grid(places.sheet)
        self.sheet = sheet.transposed() if places.flipped else sheet
        self._down = {row: i for i, row in enumerate(self.sheet.rows.tolist())}
        self._across = {column: j for j, column in enumerate(self.sheet.columns.tolist())}
        # An owner or a label in a merged cell is that of each row. A size would count twice.
        has_numbers = (self.sheet.kinds == NUMBER).any(axis=0)
        self.sheet = self.sheet.filled_down(
            j for column, j in self._across.items() if column == places.owner or not has_numbers[j]
        )

    @cached_property
    def body(self) -> list[int]:
        """The rows under the headings that hold anything, also those that were left out."""
        places = self.places
        first = places.top if places.heading is None else places.heading + 1
        return [row for row in self._down if first <= row <= places.bottom]

    @cached_property
    def columns(self) -> list[int]:
        return [column for column in self.places.columns if column in self._across]

    def text(self, row: int | None, column: int) -> str:
        if row not in self._down or column not in self._across:
            return ""
        return self.sheet.text(self._down[row], self._across[column])

    def heading(self, column: int) -> str:
        return self.text(self.places.heading, column)

    def owner_heading(self) -> str:
        """For a new column of owners: what the list's tracker calls it, if that is known."""
        tracker = recognise([self.heading(column) for column in self.columns])
        return tracker.owner[0] if tracker and tracker.owner else "Owner"

    def cells(self, column: int) -> Grid:
        """One column's cells in the rows of `body`."""
        rows = [self._down[row] for row in self.body]
        if column in self._across:
            return self.sheet[rows, self._across[column]]
        return self.sheet[rows, 0].blanked(np.array(True))

    def merged_rows(self, column: int) -> list[int]:
        """The rows of `body` in which this column's cell is merged with one above or below."""
        spans = () if self.places.flipped else self.sheet.formatting.merged_down.get(column, ())
        body = self.body
        return [
            row
            for span in spans
            for row in body[bisect_left(body, span.start) : bisect_left(body, span.stop)]
        ]

    def free_column(self) -> int:
        """The column after the table, unless that would touch something else on the sheet."""
        after = self.columns[-1] + 1
        if after in self._across or after + 1 in self._across:
            return max(self._across) + 2
        return after

    def place(self, row: int, column: int) -> Place:
        """As the file has it."""
        return (column, row) if self.places.flipped else (row, column)
