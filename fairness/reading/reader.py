"""A file, an upload or pasted cells to a `Problem`, with an account of how it was read."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from fairness.model.errors import InputError
from fairness.model.problem import Problem
from fairness.reading.guess import shapes
from fairness.reading.guess.tables import note_place, place_text, search
from fairness.reading.long_table import read_long_table
from fairness.reading.matrix import read_matrix
from fairness.reading.options import (
    IN_COLUMNS,
    IN_ROWS,
    NAME_PLACES,
    ORIENTATIONS,
    SHAPES,
    Options,
    PeopleNeededError,
    Review,
    team_of,
)
from fairness.reading.saved import workbook as saved
from fairness.reading.saved.format import WORKLOAD, Saved
from fairness.reading.saved.tables import is_saved
from fairness.reading.sheets.decoding import ENCODINGS
from fairness.reading.sheets.source import (
    EXTENSIONS,
    MAX_BYTES,
    Book,
    Source,
    content,
    open_workbook,
)
from fairness.reading.task_list import read_task_list

__all__ = [
    "ENCODINGS",
    "EXTENSIONS",
    "MAX_BYTES",
    "NAME_PLACES",
    "ORIENTATIONS",
    "SHAPES",
    "PeopleNeededError",
    "Reading",
    "load",
    "read",
    "sheet_names",
]


@dataclass(frozen=True)
class Reading:
    """A problem, and what the reader understood. Each choice can be fed back as an override.

    shape: "matrix", "long table", "task list" or "saved workbook".
    other_tables: the sheet and range of each table that was not read.
    stand_ins: values that were kept, but look like stand-ins for "cannot do".
    saved: all that a saved workbook held.
    column, columns: for a task list or a long table, the column that gave the workloads and all
        that could have, each by its heading or else its letter.
    """

    problem: Problem
    shape: str
    sheet: str | None
    sheets: tuple[str, ...]
    cell_range: str
    orientation: str
    names: str
    encoding: str | None
    decimal: str
    other_tables: tuple[tuple[str | None, str], ...] = ()
    stand_ins: tuple[float, ...] = ()
    saved: Saved | None = None
    column: str | None = None
    columns: tuple[str, ...] = ()


def read(
    source: Source,
    *,
    people: Any = None,
    sheet: str | int | None = None,
    cell_range: str | None = None,
    orientation: str | None = None,
    names: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    stand_ins: str = "keep",
    shape: str | None = None,
    column: str | None = None,
) -> Problem:
    """Read a matrix, a long table, a task list or a saved workbook.

    Whatever had to be assumed is in the problem's `notes`. Whatever cannot be read raises an
    `InputError` that names the cells. An option that is None is detected.

    source: a path or a binary file object: CSV, TSV, text, xlsx, xls or ods.
    people: names or a count. The team for a task list, or the names for a matrix that has none.
    sheet: a sheet's name, or its number from 1.
    cell_range: the table with its names, such as "A19:E22".
    orientation: "people-in-rows" or "people-in-columns".
    names: where they are: "both", "first-row", "first-column" or "none".
    encoding: a text file's encoding, such as "cp1252".
    decimal: the decimal mark, "." or ",".
    stand_ins: "keep" numbers such as 999999, or read them as "cannot-do".
    shape: "matrix", "long-table" or "task-list".
    column: the heading or letter of the workloads' column in a task list or a long table.

    >>> import io
    >>> read(io.BytesIO(b"Name,Audit,Billing\\nAna,2,8\\nBen,8,x"))
    Problem(2 people × 2 tasks)
    """
    return load(
        source,
        people=people,
        sheet=sheet,
        cell_range=cell_range,
        orientation=orientation,
        names=names,
        encoding=encoding,
        decimal=decimal,
        stand_ins=stand_ins,
        shape=shape,
        column=column,
    ).problem


@np.errstate(all="ignore")  # a cell such as 1e999 is refused, and needs no warning as well
def load(source: Source, *, people: Any = None, **overrides: Any) -> Reading:
    """Like `read`, with the same keywords, but also say how the file was understood."""
    options = Options(team_of(people), **overrides)
    book = Book(source, options.encoding)
    review = Review(options, book.separator, notes=list(book.notes))
    sheet = None if options.sheet is None else book.find(options.sheet)
    if is_saved(book):
        if reading := _load_saved(review, book, sheet):
            return reading
        sheet = sheet or book.find(WORKLOAD)

    found = search(book, sheet, options)
    chosen = min(found, key=lambda entry: entry.doubt)
    others = tuple(e.place for e in found if e is not chosen and e.table.whole.codes.size > 1)
    note_place(review, book, chosen, others)
    table = chosen.table
    try:
        if chosen.shape == shapes.TASK_LIST:
            problem, orientation = read_task_list(review, table), IN_COLUMNS
        elif chosen.shape == shapes.LONG_TABLE:
            problem = read_long_table(review, table, *shapes.long_columns(table, options))
            orientation = options.orientation or IN_ROWS
        elif options.column:
            raise InputError(
                f"The table was read as a matrix, which has no single column of workloads. Leave "
                f'out the column "{options.column}", or set the shape to task list or long table.'
            )
        else:
            problem, orientation = read_matrix(review, table)
    except InputError as error:
        if len(book.sheets) < 2 and not others:
            raise
        raise type(error)(
            f"{error} The table read was {place_text(book, chosen.place)}."
        ) from error
    return Reading(
        problem,
        chosen.shape,
        chosen.sheet,
        book.sheets,
        table.whole.extent(),
        orientation,
        table.name_places,
        book.encoding,
        review.decimal,
        others,
        review.stand_ins,
        column=review.column,
        columns=review.columns,
    )


def sheet_names(source: Source) -> tuple[str, ...]:
    """A workbook's sheets; none for text, or for a file that cannot be opened."""
    try:
        workbook = open_workbook(content(source))
    except InputError:
        return ()
    return workbook.names if workbook else ()


def _load_saved(review: Review, book: Book, sheet: str | None) -> Reading | None:
    """None where the overrides ask for something else than what was saved."""
    options = review.options
    is_whole = (
        sheet in (None, WORKLOAD)
        and options.orientation != IN_COLUMNS
        and options.names in (None, "both")
        and options.shape in (None, "matrix")
        and options.column is None
    )
    if not is_whole or (options.cell_range and not saved.covers(book, options.cell_range)):
        review.note(
            "Only one table of this saved workbook was read, without its rules or settings."
        )
        return None
    held, extent = saved.read_saved(review, book)
    return Reading(
        held.problem,
        shapes.SAVED,
        WORKLOAD,
        book.sheets,
        extent,
        IN_ROWS,
        "both",
        None,
        review.decimal,
        stand_ins=review.stand_ins,
        saved=held,
    )
