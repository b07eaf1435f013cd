"""A saved workbook's tables and settings, found by their headings and labels.

So a user may sort, insert and delete lines.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from fairness.model.errors import InputError
from fairness.model.fields.given import NO_LIMIT
from fairness.reading.guess.blocks import FAR
from fairness.reading.saved import format as saved
from fairness.reading.sheets.cells import NUMBER
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.source import Book

_SMALL = 100_000
_WORDS = {NO_LIMIT: math.inf, saved.YES: True, "true": True, saved.NO: False, "false": False}


def is_saved(book: Book) -> bool:
    """Whether this program wrote the workbook. A newer format is refused."""
    try:
        cell = entries(book, {"version": saved.VERSION_LABEL}).get("version")
    except InputError:
        return False
    if cell is None:
        ours = {saved.PLAN, saved.WORKLOAD, saved.TEAM, saved.TASKS, saved.PINS}
        return len(ours & set(book.sheets)) > 2
    version = cell.field("value")[0, 0]
    if version > saved.VERSION:
        raise InputError(
            f"The workbook was saved in format version {version:g}, and this program reads up to "
            f"version {saved.VERSION}. Update fairness to open it."
        )
    if version not in range(1, saved.VERSION + 1):
        raise InputError(
            f'The format version in {saved.SETTINGS}!{cell.address(0, 0)} is "{cell.text(0, 0)}". '
            f"Set it back to {1 if saved.PINS in book.sheets else saved.VERSION}."
        )
    return True


def entries(book: Book, labels: dict[str, str]) -> dict[str, Grid]:
    """The cell to the right of each of these labels on the settings sheet."""
    if saved.SETTINGS not in book.sheets:
        return {}
    grid = book.grid(saved.SETTINGS, _SMALL)
    every = (saved.ABOUT_LABELS, saved.SOLVE_LABELS, saved.GENETIC_LABELS, labels)
    known = {label.lower() for some in every for label in some.values()}
    rows: dict[int, tuple[str, Grid]] = {}
    for i, j in np.argwhere(grid.filled[:, :-1]).tolist():
        if (label := grid.text(i, j).lower()) in known:
            rows.setdefault(i, (label, grid[i, j + 1]))  # a title may read like a label
    found = dict(rows.values())
    return {name: found[label.lower()] for name, label in labels.items() if label.lower() in found}


def value_of(cell: Grid) -> Any:
    """A setting: a number, a switch or a word."""
    text = cell.text(0, 0).lower()
    if text.isascii() and text.isdigit() and len(text) < 4000:
        return int(text)  # a long seed is saved as text, to keep its digits
    if cell.kinds[0, 0] == NUMBER:
        return float(cell.field("value")[0, 0])
    return _WORDS.get(text, text.replace(" ", "-"))


def headed(book: Book, sheet: str, first: str) -> Grid:
    """A sheet's table, from its first heading, without added titles or far-off stray cells."""
    grid = book.grid(sheet)
    corner = grid[:50, :50]
    places = [
        divmod(k, corner.width) for k, t in enumerate(corner.texts()) if t.lower() == first.lower()
    ]
    if not places:
        raise InputError(
            f'The sheet "{sheet}" of this saved workbook has lost its heading "{first}". Put it '
            "back at the top left of the table, or choose a sheet and a range to read."
        )
    i, j = min(places, key=lambda place: grid.filled[place[0]].sum() == 1)  # alone, it is a title
    table = grid[i:, j:].trimmed()
    rows, columns = (
        np.cumsum(np.diff(line, prepend=line[0]) > FAR) == 0 for line in (table.rows, table.columns)
    )
    return table[rows, columns].trimmed()


def raw(line: Grid) -> list[str]:
    """The cells of a row or a column, with any spaces around them."""
    return [line.raw(i, j) for i in range(line.height) for j in range(line.width)]


@contextmanager
def on_sheet(sheet: str) -> Iterator[None]:
    """Say on which sheet a fault is."""
    try:
        yield
    except InputError as error:
        raise InputError(f'On the sheet "{sheet}", {error}') from error
