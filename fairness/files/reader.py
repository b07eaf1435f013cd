"""A file, an upload or pasted cells to a `Problem`, with an account of how it was read."""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from fairness.errors import InputError
from fairness.files import saved, shapes
from fairness.files.decoding import ENCODINGS
from fairness.files.finder import blocks
from fairness.files.grid import LIST_ROOM, Grid
from fairness.files.layout import Table, lay_out
from fairness.files.lines import has_data
from fairness.files.lists import read_long_table, read_task_list
from fairness.files.matrix import read_matrix
from fairness.files.options import (
    IN_COLUMNS,
    IN_ROWS,
    NAME_PLACES,
    ORIENTATIONS,
    Options,
    PeopleNeededError,
    Review,
    team_of,
)
from fairness.files.source import EXTENSIONS, MAX_BYTES, Book, Source, content, open_workbook
from fairness.files.words import role
from fairness.problem import Problem
from fairness.settings import GeneticSettings, SolveSettings
from fairness.text import listing

__all__ = [
    "ENCODINGS",
    "EXTENSIONS",
    "MAX_BYTES",
    "NAME_PLACES",
    "ORIENTATIONS",
    "PeopleNeededError",
    "Reading",
    "load",
    "read",
    "sheet_names",
]

_MOST_SHEETS = 60
# Once the table is found, other sheets are opened only to list their tables.
_GLANCE = 50_000


@dataclass(frozen=True)
class Reading:
    """A problem, and what the reader understood. Each choice can be fed back as an override.

    shape: "matrix", "long table", "task list" or "saved workbook".
    other_tables: the sheet and range of each table that was not read.
    stand_ins: values that were kept, but look like stand-ins for "cannot do".
    settings, genetic: only from a saved workbook.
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
    settings: SolveSettings | None = None
    genetic: GeneticSettings | None = None


@dataclass(frozen=True)
class _Found:
    sheet: str | None
    table: Table
    shape: str
    doubt: int
    filled: int  # cells on the whole sheet

    @property
    def place(self) -> tuple[str | None, str]:
        return self.sheet, self.table.whole.extent()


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
    ).problem


def load(source: Source, *, people: Any = None, **overrides: Any) -> Reading:
    """Like `read`, with the same keywords, but also say how the file was understood."""
    options = Options(team_of(people), **overrides)
    book = Book(source, options.encoding)
    review = Review(options, book.separator, notes=list(book.notes))
    sheet = None if options.sheet is None else book.find(options.sheet)
    if saved.is_saved(book) and (reading := _load_saved(review, book, sheet)):
        return reading

    found = _search(book, sheet, options)
    chosen = min(found, key=lambda entry: entry.doubt)
    others = tuple(entry.place for entry in found if entry is not chosen)
    _note_place(review, book, chosen, others)
    table = chosen.table
    try:
        if chosen.shape == shapes.TASK_LIST:
            problem, orientation = read_task_list(review, table), IN_COLUMNS
        elif pair := shapes.pair_columns(table, options):
            problem = read_long_table(review, table, *pair)
            orientation = options.orientation or IN_ROWS
        else:
            problem, orientation = read_matrix(review, table)
    except InputError as error:
        if len(book.sheets) < 2 and not others:
            raise
        raise type(error)(f"{error} The table read was {_where(book, chosen.place)}.") from error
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
        sheet in (None, saved.WORKLOAD)
        and options.orientation != IN_COLUMNS
        and options.names in (None, "both")
    )
    if not is_whole or (options.cell_range and not saved.covers(book, options.cell_range)):
        review.note(
            "Only one table of this saved workbook was read, without its rules or settings."
        )
        return None
    problem, extent = saved.read_saved(review, book)
    settings, genetic = saved.read_settings(book)
    return Reading(
        problem,
        shapes.SAVED,
        saved.WORKLOAD,
        book.sheets,
        extent,
        IN_ROWS,
        "both",
        None,
        review.decimal,
        stand_ins=review.stand_ins,
        settings=settings,
        genetic=genetic,
    )


def _search(book: Book, sheet: str | None, options: Options) -> list[_Found]:
    """The tables of the chosen sheet, or of every visible one."""
    visible: list[str | None] = [name for name in book.sheets if name not in book.hidden]
    found: list[_Found] = []
    for name in [sheet] if sheet is not None or not book.sheets else visible[:_MOST_SHEETS]:
        is_settled = any(entry.doubt == 0 for entry in found)
        with contextlib.suppress(*[InputError] * is_settled):
            grid = book.grid(name, _GLANCE if is_settled else LIST_ROOM)
            for table in _tables(grid, options):
                shape = shapes.shape_of(table, options)
                doubt = shapes.doubt(table, shape)
                found.append(_Found(name, table, shape, doubt, int(grid.filled.sum())))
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
        if _lies_across(table):
            table = lay_out(table.whole.transposed(), "both", exact=True)
        if table.body.height:
            yield table


def _lies_across(table: Table) -> bool:
    """Whether this is a task list with its tasks side by side, over a row of hours."""
    if table.name_places != "both" or table.body.height > 3 or table.body.width < 3:
        return False
    roles = [role(name) for name in table.body[:, 0].texts()]
    is_list = roles.count("workload") == 1 and set(roles) <= {"workload", "quantity", "pinned"}
    return is_list and table.roles[0] != "person" and "workload" not in table.roles


def _where(book: Book, place: tuple[str | None, str]) -> str:
    sheet, extent = place
    return f'{extent} on the sheet "{sheet}"' if len(book.sheets) > 1 else extent


def _note_place(
    review: Review, book: Book, chosen: _Found, others: tuple[tuple[str | None, str], ...]
) -> None:
    where, options = _where(book, chosen.place), review.options
    is_partial = chosen.table.whole.filled.sum() < chosen.filled and not options.cell_range
    if others:
        rest = listing(_where(book, place) for place in others)
        review.note(f"The table at {where} was read. Other numbers were left out, at {rest}.")
    elif is_partial:
        review.note(f"The table at {where} was read, and the text around it was left out.")
    elif options.sheet is None and chosen.sheet not in (None, *book.sheets[:1]):
        review.note(f"The table at {where} was read.")
    review.notes += chosen.table.notes
