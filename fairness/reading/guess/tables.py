"""Looks through a file's sheets for tables, and says where the chosen one is."""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fairness.model.errors import InputError
from fairness.model.text import listing
from fairness.reading.guess import shapes
from fairness.reading.guess.blocks import blocks
from fairness.reading.guess.evidence import has_data
from fairness.reading.guess.layout import Table, lay_out
from fairness.reading.hidden import note_hidden
from fairness.reading.options import (
    Options,
    Review,
)
from fairness.reading.sheets.grid import LIST_ROOM, Grid
from fairness.reading.sheets.source import Book
from fairness.reading.sheets.words import role

_MOST_SHEETS = 60
# Once the table is found, other sheets are opened only to list their tables.
_GLANCE = 50_000


@dataclass(frozen=True)
class Found:
    sheet: str | None
    table: Table
    shape: str
    doubt: int
    grid: Grid

    @property
    def place(self) -> tuple[str | None, str]:
        return self.sheet, self.table.whole.extent()


def search(book: Book, sheet: str | None, options: Options) -> list[Found]:
    """The tables of the chosen sheet, or of every visible one."""
    visible: list[str | None] = [name for name in book.sheets if name not in book.hidden]
    found: list[Found] = []
    for name in [sheet] if sheet is not None or not book.sheets else visible[:_MOST_SHEETS]:
        is_settled = any(entry.doubt == 0 for entry in found)
        with contextlib.suppress(*[InputError] * is_settled):
            grid = book.grid(name, _GLANCE if is_settled else LIST_ROOM)
            for table in _tables(grid, options):
                shape = shapes.shape_of(table, options)
                doubt = shapes.doubt(table, shape, options)
                found.append(Found(name, table, shape, doubt, grid))
    if found:
        return found
    where = "The file" if sheet is None else f'The sheet "{sheet}"'
    if options.cell_range:
        where = f"The range {options.cell_range}"
    hidden = listing(name for name in book.sheets if name in book.hidden and sheet is None)
    raise InputError(
        f"{where} has no table of workloads: it holds no numbers under or beside any names. Give "
        "a row for each person and a column for each task, or a list of tasks with their hours."
        + (f" Hidden sheets ({hidden}) are read only when chosen." if hidden else "")
    )


def _tables(grid: Grid, options: Options) -> Iterator[Table]:
    exact = options.cell_range is not None
    for block in blocks(grid) if options.cell_range is None else [grid.within(options.cell_range)]:
        if not has_data(block).any():
            continue
        table = lay_out(block, options.names, exact)
        if options.shape in (None, "task-list") and _lies_across(table):
            table = lay_out(table.whole.transposed(), "both", exact=True)
        elif options.shape == "task-list" and not options.names and _lacks_names(table, options):
            table = lay_out(block, "both" if table.head.height else "first-column", exact)
        if table.body.height:
            yield table


def _lacks_names(table: Table, options: Options) -> bool:
    """Whether a task list's first column was taken for sizes, as numbered rooms can be."""
    if table.lead or table.body.width < 2 or table.roles[0] in ("workload", "quantity"):
        return False
    return bool(table.numeric[1:].any()) and table.find(options.column) != 0


def _lies_across(table: Table) -> bool:
    """Whether this is a task list with its tasks side by side, over a row of hours."""
    if table.name_places != "both" or table.body.height > 3 or table.body.width < 3:
        return False
    roles = [role(name) for name in table.body[:, 0].texts()]
    is_list = roles.count("workload") == 1 and set(roles) <= {"workload", "quantity", "pinned"}
    return is_list and table.roles[0] != "person" and "workload" not in table.roles


def place_text(book: Book, place: tuple[str | None, str]) -> str:
    sheet, extent = place
    return f'{extent} on the sheet "{sheet}"' if len(book.sheets) > 1 else extent


def _around(chosen: Found, others: tuple[tuple[str | None, str], ...]) -> list[str]:
    """The titles, footnotes and stray cells on the table's sheet."""
    grid = chosen.grid
    outside = grid.filled.copy()
    for sheet, extent in (chosen.place, *others):
        if sheet == chosen.sheet:
            outside[np.ix_(*grid.lines_in(extent))] = False
    cells = np.argwhere(outside)[:1000].tolist()
    return [f'"{_short(grid.text(i, j))}"' for i, j in cells]


def _short(text: str) -> str:
    return text if len(text) <= 40 else text[:37] + "..."


def note_place(
    review: Review, book: Book, chosen: Found, others: tuple[tuple[str | None, str], ...]
) -> None:
    where, options = place_text(book, chosen.place), review.options
    around = [] if options.cell_range else _around(chosen, others)
    if others:
        rest = listing(place_text(book, place) for place in others)
        review.note(f"The table at {where} was read. Other numbers were left out, at {rest}.")
    elif around or (options.sheet is None and chosen.sheet not in (None, *book.sheets[:1])):
        review.note(f"The table at {where} was read.")
    if around:
        review.note(f"Left out, as no part of the table: {listing(around, 5)}.")
    table = chosen.table
    review.notes += table.notes
    if any(table.body.hidden):
        named = table.name_column
        down = [""] * table.body.height if named is None else table.body[:, named].texts()
        note_hidden(review, table.body, down, table.headings)
