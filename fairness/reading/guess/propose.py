"""Looks through a file's sheets for tables, and proposes a layout for the likeliest."""

from collections.abc import Callable, Mapping
from contextlib import nullcontext, suppress
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from fairness.model.errors import InputError
from fairness.model.shortening import shortened
from fairness.model.text import listing
from fairness.reading.columns.notes import unused_note
from fairness.reading.guess import matrix, shapes, units
from fairness.reading.guess.lists.likelihood import AS_A_LIST, is_likely_list
from fairness.reading.guess.lists.roles import long_table, task_list
from fairness.reading.guess.other_sheets import doubt_other_sheet
from fairness.reading.guess.plain_work import is_plain_work
from fairness.reading.guess.sheet_tables import UNASKED, tables_on
from fairness.reading.guess.table import Table
from fairness.reading.layout import (
    AS_SUBHEADINGS,
    TEAM_ROLES,
    Column,
    Layout,
    find_column,
    no_column,
)
from fairness.reading.options import (
    LONG_TABLE,
    MATRIX,
    OWNERS,
    TASK_LIST,
    Options,
    Team,
)
from fairness.reading.review import Review, Subject, about
from fairness.reading.sheets.grid import LIST_ROOM, Grid
from fairness.reading.sheets.source import Book
from fairness.reading.sheets.words import kind_in_list, says

_MOST_SHEETS = 60
# Once the table is found, other sheets are opened only to list their tables.
_GLANCE = 50_000
# The dashboard, which can offer the others, takes any plain table before any that is not.
_FOR_NO_PLAIN_WORK = 5
_FOR_A_MISSING_COLUMN = 12
_GUESSES = {MATRIX: matrix.matrix, LONG_TABLE: long_table, TASK_LIST: task_list}

Area = tuple[str | None, str]
Sheets = Callable[[str | None, int], Grid]


class _Found(NamedTuple):
    doubt: int
    sheet: str | None
    grid: Grid
    table: Table

    @property
    def place(self) -> Area:
        return self.sheet, self.table.whole.extent()


def propose(book: Book, cells: Sheets, sheet: str | None, options: Options) -> Layout:
    """The layout of the likeliest table. Whatever the options settle is not guessed."""
    found = _search(book, cells, [sheet] if sheet else None, options)
    if not found:
        where = f'The sheet "{sheet}"' if sheet else "The file"
        where = f"The range {options.cell_range}" if options.cell_range else where
        hidden = " Hidden sheets are read only when chosen." if book.hidden and not sheet else ""
        raise InputError(f"{where} has no table. Give a row for each person or task.{hidden}")
    chosen = min(found, key=lambda entry: entry.doubt)
    others = [entry for entry in found if entry is not chosen]
    table, review = chosen.table, Review(options)
    beside = [] if options.team else others
    if not options.team and (sheet or options.cell_range):
        rest = [name for name in book.sheets if name not in (chosen.sheet, *book.hidden)]
        beside = _search(book, cells, rest, Options(), _GLANCE)
    team, options = _team_beside(review, book, chosen, beside)
    known = [*table.headings, *(column.heading for column in (team.columns if team else ()))]
    for wanted in _wanted(options).keys() - {*known, *table.body[:5000, : table.lead].texts()}:
        if find_column(wanted, table.headings, table.body) is None:
            raise no_column("column" if wanted == options.column else "roles", wanted, known)
    shape, review.options = shapes.shape_of(table, options), options
    other_shape = None
    if is_likely_list(table, options):
        other_shape, shape = shape, TASK_LIST
        kinds = set(map(kind_in_list, table.headings))
        is_headed = "task" in kinds and not kinds.isdisjoint(("owner", "size", "status"))
        say = review.note if is_headed and other_shape == MATRIX else review.doubt
        say(AS_A_LIST, Subject.SHAPE)
    if shape == MATRIX and options.column:
        remedy = f"Leave out the column, or set the shape{review.how('shape', 'task-list')}."
        raise InputError(f"A matrix has no single column of workloads. {remedy}")
    taken = team and (team.sheet, team.head.start)
    others = [e for e in others if (e.sheet, e.table.whole.rows[0]) != taken]
    places = tuple(entry.place for entry in others if entry.table.whole.codes.size > 1)
    around = _note_place(review, book, chosen, found, places, _has_rival(chosen, others, shape))
    is_told = shape == MATRIX or not table.head.height
    review.notes += table.notes if is_told else about(Subject.ROWS, table.notes)
    roles, fields = _GUESSES[shape](review, table)
    doubt_other_sheet(review, table, shape, [book.name, chosen.sheet or "", *around[:3]])
    titles = [*around[:3], chosen.sheet or "", *table.headings[: table.lead]]
    if shape != MATRIX:
        titles = [table.headings[j] for j in roles if roles[j] == "workload"]
    if not options.values and (scored := [text for text in titles if says(text, "score")]):
        review.doubt(
            f'The numbers under "{scored[0][:60]}" were read as work, so low is taken as good. If '
            f"higher is better, have them read as scores{review.how('values', 'score')}."
        )
    fields |= {"others": places, "team": team, "other_shape": other_shape}
    return _layout(review, chosen, shape, roles, **fields)


def propose_team(book: Book, options: Options) -> Layout:
    """The layout of a file that lists people."""
    if not (found := _search(book, book.grid, None, Options())):
        raise InputError("It has no rows. Give a heading such as Name, and a row for each person.")
    chosen = min(found, key=lambda entry: not shapes.is_team(entry.table, entry.sheet))
    return _team_layout(chosen, options)


def _team_layout(found: _Found, options: Options) -> Layout:
    given = {k: options.roles[k] for k in found.table.headings if k in options.roles}
    table = _with_roles(found.table, {k: said for k, said in given.items() if said in TEAM_ROLES})
    return _layout(Review(options), found._replace(table=table), "team", matrix.team(table))


def _team_beside(
    review: Review, book: Book, chosen: _Found, others: list[_Found]
) -> tuple[Layout | None, Options]:
    """A table of the people who share this work, and the options with their names."""
    options, table = review.options, chosen.table
    for entry in (entry for entry in others if shapes.is_team(entry.table, entry.sheet)):
        team = _team_layout(entry, options)
        cells = team.cells(entry.grid, team.body)[:, team.having("person")]
        names = tuple(" ".join(cells[i, :].texts()).strip() for i in range(cells.height))
        if options.people and not set(options.people.names) <= set(names):
            continue
        with_names = replace(options, people=options.people or Team(names, named=True))
        is_list = shapes.shape_of(table, with_names) == TASK_LIST
        if is_list and (table.subject != "name" or shapes.shape_of(table, options) == TASK_LIST):
            options = with_names
        elif entry.sheet == chosen.sheet or not set(names) <= set(table.whole[:5000, :].texts()):
            continue
        review.note(f"The team was taken from {_place_text(book, entry.place)}.")
        return team, options
    return None, options


def _wanted(options: Options) -> dict[str, str]:
    return {**options.roles, **({options.column: "workload"} if options.column else {})}


def _with_roles(table: Table, wanted: Mapping[str, str]) -> Table:
    found = {find_column(key, table.headings, table.body): said for key, said in wanted.items()}
    return replace(table, named={j: said for j, said in found.items() if j is not None})


def _search(
    book: Book, cells: Sheets, sheets: list[str] | None, options: Options, room: int = LIST_ROOM
) -> list[_Found]:
    """The tables of these sheets, or of every visible one."""
    visible: list[Any] = [name for name in book.sheets or [None] if name not in book.hidden]
    found, wanted = list[_Found](), _wanted(options)
    for name in (visible if sheets is None else sheets)[:_MOST_SHEETS]:
        room = _GLANCE if any(entry.doubt == 0 for entry in found) else room
        with suppress(InputError) if room == _GLANCE else nullcontext():
            grid = cells(name, room)
            for table in (_with_roles(table, wanted) for table in tables_on(grid, options)):
                doubt = _doubt(table, options) + _FOR_A_MISSING_COLUMN * (
                    len(wanted) - len(table.named)
                )
                found.append(_Found(doubt, name, grid, table))
    return found


def _doubt(table: Table, options: Options) -> int:
    """The table with the least is read. Answering a list's card must not lead to another table."""
    if not options.has_controls:
        return shapes.doubt(table, options)
    if options.shape in (None, "task-list"):
        table, options = replace(table, named={}), UNASKED
    return shapes.doubt(table, options) + (
        0 if is_plain_work(table, options) else _FOR_NO_PLAIN_WORK
    )


def _layout(review: Review, found: _Found, shape: str, roles: dict[int, str], **own: Any) -> Layout:
    table, whole = found.table, found.table.whole
    roles = dict.fromkeys(units.unit_columns(table), "unit") | roles
    given = [roles.get(j, "ignore") for j in range(whole.width)]
    start = int(table.head.rows[-1]) + 1 if table.head.height else int(whole.rows[0])
    head, body = range(int(whole.rows[0]), start), range(start, int(whole.rows[-1]) + 1)
    bare = tuple(Column(place, "", "") for place in table.body.columns.tolist())
    layout = Layout(found.sheet, shape, head, body, bare, flipped=whole.flipped)
    cells = layout.cells(found.grid, body)
    is_between = ~np.isin(cells.rows, table.body.rows)
    between = dict.fromkeys(cells.rows[is_between].tolist(), AS_SUBHEADINGS)
    own["left_out"] = between | own.get("left_out", {})
    stated = units.column_units(table, given, cells[: int(is_between[0]), :], shape != MATRIX)
    columns = map(Column, table.body.columns.tolist(), table.headings, given, stated)
    if shape != LONG_TABLE and (named := [j for j in roles if roles[j] in ("task", "person")]):
        own["row_units"] = units.row_units(table, table.body[:, named[0]].texts())
    told = " ".join(review.notes)
    unused = [j for j in range(whole.width) if j not in roles and table.body.filled[:, j].any()]
    if titles := [title for title in map(table.title, unused) if title not in told]:
        review.notes.append(unused_note(titles))
    return replace(layout, columns=tuple(sorted(columns)), notes=tuple(review.notes), **own)


def _place_text(book: Book, place: Area) -> str:
    return f'{place[1]} on the sheet "{place[0]}"' if len(book.sheets) > 1 else place[1]


def _has_rival(chosen: _Found, others: list[_Found], shape: str) -> bool:
    """Beside a plain list of tasks, another sheet's legend or few figures are no other list."""
    if shape != TASK_LIST or not (chosen.table.tracker or chosen.table.columns("task")):
        return True
    # Beside a list that has owners, it takes more than length to be another list.
    is_owned, headings = chosen.table.columns(*OWNERS), set(filter(None, chosen.table.headings))
    return any(
        (other.sheet == chosen.sheet and other.table.body.height > 2)
        or other.table.columns("task", *OWNERS)
        or len(headings.intersection(other.table.headings)) > 1
        or (other.table.body.height > 5 and not is_owned)
        for other in others
        if other.table.body.codes.size > 4 or other.table.columns("task")
    )


def _note_place(
    review: Review,
    book: Book,
    chosen: _Found,
    found: list[_Found],
    others: tuple[Area, ...],
    has_rival: bool,
) -> list[str]:
    """Say where the table is. Returns the titles, footnotes and stray cells on its sheet."""
    grid, where, options = chosen.grid, _place_text(book, chosen.place), review.options
    outside = grid.filled & (options.cell_range is None)
    for entry in (entry for entry in found if entry.sheet == chosen.sheet):
        outside[np.ix_(*grid.lines_in(entry.place[1]))] = False
    around = [grid.text(i, j) for i, j in np.argwhere(outside)[:1000].tolist()]
    if others:
        rest = listing(_place_text(book, place) for place in others)
        said = f"The table at {where} was read. Others were left out, at {rest}."
        (review.doubt if has_rival else review.note)(said, Subject.TABLES)
    elif around or (options.sheet is None and chosen.sheet not in (None, *book.sheets[:1])):
        review.note(f"The table at {where} was read.")
    if around:
        texts = listing((f'"{shortened(text[:200], 40)}"' for text in around), 5)
        review.note(f"Left out, as no part of the table: {texts}.")
    return around
