"""A sheet's cells as arrays, without its empty rows and columns."""

import itertools
import re
from array import array
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from types import MappingProxyType
from typing import Any, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from fairness.model.checks import MAX_CELLS, MAX_PEOPLE, MAX_TASKS
from fairness.model.errors import InputError
from fairness.reading.sheets.cells import BLANK, NUMBER, Cell, shown, understand

LAST_COLUMN = 16_384
# A sheet has room for a full matrix with its margins, or for a full long table of four columns.
MATRIX_ROOM = MAX_CELLS * 5 // 4
LIST_ROOM = MAX_CELLS * 4 + 10_000
_MANY_ROWS, _MOST_ROWS = 10 * MAX_TASKS, MAX_CELLS + 10_000
_MOST_STYLED = 100_000

# A cell's row and column on its sheet, from 0.
Place = tuple[int, int]

_RANGE = re.compile(r"([A-Z]{1,3})([1-9]\d{0,6}):([A-Z]{1,3})([1-9]\d{0,6})")


def too_large(what: str) -> InputError:
    """The refusal of a file that is past the limits before any table is found in it."""
    return InputError(
        f"{what}. The limits are {MAX_PEOPLE:,} people, {MAX_TASKS:,} tasks and {MAX_CELLS:,} "
        "cells (people × tasks). Copy the table alone to a new file, or split the work."
    )


def column_letters(column: int) -> str:
    """A for column 0, AA for column 26."""
    rest, last = divmod(column, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)


def column_number(letters: str) -> int:
    """The inverse of `column_letters`."""
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(letters[::-1])) - 1


def parse_range(text: object) -> tuple[list[int], list[int]]:
    """The first and last row, and the first and last column, of a range such as "A19:E22"."""
    found = _RANGE.fullmatch(re.sub(r"[\s$]", "", text).upper()) if isinstance(text, str) else None
    if not found:
        raise InputError(f"The range must name two corner cells, such as A19:E22, not {text!r}.")
    left, top, right, bottom = found.groups()
    return sorted([int(top) - 1, int(bottom) - 1]), sorted(map(column_number, (left, right)))


class Formatting(NamedTuple):
    """What the looks of a workbook's sheet say, by places on the sheet.

    bold, struck: the texts that are bold, and those that are struck through.
    merged_down: a column -> the rows of each merged cell in it that is several rows high.
    """

    bold: frozenset[Place] = frozenset()
    struck: frozenset[Place] = frozenset()
    merged_down: Mapping[int, Sequence[range]] = MappingProxyType({})


_PLAIN = Formatting()


@dataclass(frozen=True, eq=False)
class Grid:
    """Some rows and columns of a sheet. Each distinct cell is stored and understood once.

    codes: for each cell, its place in `cells` and `meanings`.
    rows, columns: where the lines are on the sheet, from 0.
    flipped: the grid's rows are the sheet's columns.
    homes: each cell's own row on the sheet, where cells were gathered from many rows.
    stated: each cell's unit according to its headings, where they give any.
    hidden: the sheet's hidden rows, and its hidden columns.
    typed: the rows under the heading were typed as lines, and are cited as such.
    """

    cells: Sequence[Cell]
    meanings: NDArray[Any]
    codes: NDArray[Any]
    rows: NDArray[Any]
    columns: NDArray[Any]
    flipped: bool = False
    homes: NDArray[Any] | None = None
    stated: NDArray[Any] | None = None
    hidden: tuple[Sequence[range], Sequence[range]] = ((), ())
    typed: bool = False
    formatting: Formatting = _PLAIN

    def __getitem__(self, index: tuple[Any, Any]) -> "Grid":
        # One row or column still gives a grid.
        rows, columns = (cast(Any, [i] if isinstance(i, int | np.integer) else i) for i in index)
        parts = {"codes": self.codes, "homes": self.homes, "stated": self.stated}
        cut: Any = {k: part[rows][:, columns] for k, part in parts.items() if part is not None}
        return replace(self, rows=self.rows[rows], columns=self.columns[columns], **cut)

    @property
    def height(self) -> int:
        return len(self.rows)

    @property
    def width(self) -> int:
        return len(self.columns)

    @cached_property
    def kinds(self) -> NDArray[Any]:
        return self.field("kind")

    @cached_property
    def filled(self) -> NDArray[Any]:
        return self.kinds != BLANK

    def field(self, name: str) -> NDArray[Any]:
        """One field of `Meaning`, for every cell."""
        return self.meanings[name][self.codes]

    def transposed(self) -> "Grid":
        stated = None if self.stated is None else self.stated.T
        turned = replace(self, codes=self.codes.T, rows=self.columns, columns=self.rows)
        return replace(turned, flipped=not self.flipped, homes=None, stated=stated)

    def gathered(self, rows: NDArray[Any], columns: NDArray[Any]) -> "Grid":
        """A matrix whose cell i, j is this grid's rows[i, j], columns[j]; blank for row -1."""
        codes = np.where(rows < 0, 0, self.codes[rows, columns])
        stated, homes = None if self.stated is None else self.stated[rows, columns], self.rows[rows]
        found = replace(self, codes=codes, rows=homes[:, 0], columns=self.columns[columns])
        return replace(found, homes=homes, stated=stated)

    def blanked(self, where: NDArray[Any]) -> "Grid":
        return replace(self, codes=np.where(where, 0, self.codes))

    def corrected(self, row: int, column: int, text: str) -> "Grid":
        """With another text in the cell at this place on the sheet."""
        codes = self.codes.copy()
        codes[np.ix_(self.rows == row, self.columns == column)] = len(self.cells)
        meanings = np.concatenate([self.meanings, understand([text])])
        return replace(self, cells=[*self.cells, text], meanings=meanings, codes=codes)

    def filled_down(self, columns: Iterable[int]) -> "Grid":
        """In these columns, a merged cell's text stands in every row that the cell covers."""
        merged = {} if self.flipped else self.formatting.merged_down
        spans = [(j, span) for j in columns for span in merged.get(int(self.columns[j]), ())]
        if not spans:
            return self
        codes = self.codes.copy()
        for j, span in spans:
            top, stop = self.rows.searchsorted([span.start, span.stop])
            if top < stop:
                codes[top:stop, j] = codes[top, j]
        return replace(self, codes=codes)

    def among(self, column: int, places: frozenset[Place]) -> NDArray[Any]:
        """For each row, whether its cell in this column is at one of these places."""
        return np.array([self.place(i, column) in places for i in range(self.height)], bool)

    def trimmed(self) -> "Grid":
        """Without empty rows and columns."""
        return self[self.filled.any(axis=1), self.filled.any(axis=0)]

    def lines_in(self, cell_range: str) -> tuple[NDArray[Any], NDArray[Any]]:
        """Which rows, and which columns, a range covers."""
        (top, bottom), (left, right) = parse_range(cell_range)
        rows, columns = self.rows, self.columns
        return (rows >= top) & (rows <= bottom), (columns >= left) & (columns <= right)

    def within(self, cell_range: str) -> "Grid":
        return self[self.lines_in(cell_range)].trimmed()

    def raw(self, row: int, column: int) -> str:
        """A cell's text, with any spaces around it."""
        return shown(self.cells[self.codes[row, column]])

    def text(self, row: int, column: int) -> str:
        return self.raw(row, column).strip()

    def texts(self) -> list[str]:
        """Every cell's text, row by row."""
        codes = self.codes.ravel().tolist()
        found = {code: shown(self.cells[code]).strip() for code in set(codes)}
        return [found[code] for code in codes]

    def place(self, row: int, column: int) -> Place:
        down = int(self.rows[row] if self.homes is None else self.homes[row, column])
        across = int(self.columns[column])
        return (across, down) if self.flipped else (down, across)

    def address(self, row: int, column: int) -> str:
        """Such as "C5"."""
        down, across = self.place(row, column)
        return f"line {down}" if self.typed else f"{column_letters(across)}{down + 1}"

    def line(self, row: int) -> str:
        """A row as the sheet knows it: "row 5" or, when flipped, "column E"."""
        word = "column" if self.flipped else "line" if self.typed else "row"
        return f"{word} {self.label(row)}"

    def label(self, row: int) -> str:
        """A row's number or, when flipped, its letter."""
        place = int(self.rows[row])
        return column_letters(place) if self.flipped else str(place + (not self.typed))

    def extent(self) -> str:
        """Such as "A19:E22"."""
        sheet = replace(self, typed=False)
        return f"{sheet.address(0, 0)}:{sheet.address(-1, -1)}"


class Collector:
    """Gathers a sheet row by row, and stops as soon as it is too large."""

    def __init__(self, room: int = LIST_ROOM) -> None:
        self._room = room
        self._index: dict[Cell, int] = defaultdict(itertools.count(1).__next__, {"": 0})
        self._codes, self._columns = array("i"), array("i")
        self._rows, self._lengths = array("q"), array("i")
        self._hidden: tuple[list[range], list[range]] = ([], [])
        self._merged: list[tuple[list[int], list[int]]] = []
        self._bold: set[Place] = set()
        self._struck: set[Place] = set()

    def __len__(self) -> int:
        return len(self._codes)

    def hide(self, axis: int, start: int, stop: int) -> None:
        """Mark rows (axis 0) or columns (axis 1) as hidden."""
        spans = self._hidden[axis]
        if spans and spans[-1].stop == start:
            start = spans.pop().start
        spans.append(range(start, stop))

    def merge(self, rows: list[int], columns: list[int]) -> None:
        """Of the cells from the first to the last of these lines, only the first can be seen."""
        self._merged.append((rows, columns))

    def style(self, place: Place, *, is_bold: bool, is_struck: bool) -> None:
        """Record a text's font. Only the first so many are kept, as no list is longer."""
        for places, is_so in ((self._bold, is_bold), (self._struck, is_struck)):
            if is_so and len(places) < _MOST_STYLED:
                places.add(place)

    def add(self, row: int, columns: Iterable[int], cells: Sequence[Cell]) -> None:
        size, height = len(self._codes) + len(cells), len(self._rows)
        if size > self._room or (size > MATRIX_ROOM and not self._may_be_long(size)):
            raise too_large(f"The sheet has more than {min(self._room, MATRIX_ROOM):,} cells")
        if height > _MOST_ROWS or (height == _MANY_ROWS and not self._has_pairs()):
            raise too_large(f"The sheet has more than {height:,} rows")
        self._codes.extend(map(self._index.__getitem__, cells))
        self._columns.extend(columns)
        self._rows.append(row)
        self._lengths.append(len(cells))

    def _has_pairs(self) -> bool:
        """Only a long table needs many rows. Its people and its tasks both repeat."""
        grid = self.grid()
        few = np.array([len(np.unique(codes)) <= 4 * MAX_TASKS for codes in grid.codes.T])
        worded = (grid.kinds > NUMBER).mean(axis=0) > 0.5
        is_crowd = (worded & ~few).any() and (worded & few).sum() < 2
        return grid.width > 3 or bool(grid.width == 3 and few.sum() > 1 and not is_crowd)

    def _may_be_long(self, size: int) -> bool:
        return size <= 4.1 * len(self._rows) and len(self._index) <= MATRIX_ROOM

    def grid(self) -> Grid:
        cells = list(self._index)
        meanings = understand(cells)
        codes = np.asarray(self._codes)
        _confirm_unit(meanings, np.bincount(codes, minlength=len(cells)))
        used = meanings["kind"][codes] != BLANK
        rows, down = np.unique(np.asarray(self._rows), return_inverse=True)
        down = np.repeat(down.astype(np.int32), np.asarray(self._lengths))[used]
        across = np.asarray(self._columns)[used]
        present = np.bincount(across) > 0
        columns = np.flatnonzero(present)
        if len(rows) * len(columns) > 5 * LIST_ROOM:
            raise too_large(f"The sheet uses {len(rows):,} rows and {len(columns):,} columns")
        dense = np.zeros((len(rows), len(columns)), np.int32)
        dense[down, (present.cumsum() - 1)[across]] = codes[used]
        merged_down: dict[int, list[range]] = {}
        for (top, bottom), (left, right) in self._merged:
            if bottom > top:
                merged_down.setdefault(left, []).append(range(top, bottom + 1))
            i, end = rows.searchsorted([top, bottom + 1])
            j, stop = columns.searchsorted([left, right + 1])
            dense[rows.searchsorted(top + 1) : end, j:stop] = 0
            dense[i:end, columns.searchsorted(left + 1) : stop] = 0
        formatting = Formatting(frozenset(self._bold), frozenset(self._struck), merged_down)
        found = Grid(cells, meanings, dense, rows, columns, hidden=self._hidden)
        return replace(found, formatting=formatting).trimmed()


def grid_of(rows: Iterable[tuple[int, Sequence[Cell]]]) -> Grid:
    """A sheet from each row's place and cells."""
    collector = Collector()
    for place, row in rows:
        collector.add(place, range(len(row)), row)
    return collector.grid()


def _confirm_unit(meanings: NDArray[Any], uses: NDArray[Any]) -> None:
    """Take an unknown word for a unit when most numbers carry it, as in "5 tickets"."""
    numeric = ~np.isnan(meanings["value"])
    worded: dict[str, list[int]] = defaultdict(list)
    for code in np.flatnonzero(numeric & (meanings["kind"] > NUMBER)).tolist():
        worded[meanings["unit"][code]].append(code)
    needed = max(3, 0.6 * uses[numeric].sum())
    for unit, codes in worded.items():
        if unit and uses[codes].sum() >= needed:
            meanings["kind"][codes] = NUMBER
