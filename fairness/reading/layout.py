"""What the cells of a sheet mean. `guess` proposes it, the user edits it, and `build` obeys it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from fairness.model.errors import InputError
from fairness.model.names import folded
from fairness.model.problem import Bools
from fairness.model.text import listing, nearest
from fairness.reading.columns.other_columns import PEOPLE_COLUMN_ROLES
from fairness.reading.options import (
    ANYTHING,
    IN_COLUMNS,
    IN_ROWS,
    MATRIX,
    OF_PEOPLE,
    TASK_LIST,
    Options,
)
from fairness.reading.review import Doubt, Note, Subject
from fairness.reading.sheets.cells import MARK
from fairness.reading.sheets.grid import Grid

TEAM_ROLES = ("person", "ignore", *OF_PEOPLE, *PEOPLE_COLUMN_ROLES)
_OWN_CELLS = ("task", "workload", "measure", "quantity", "people-needed")
BY_CHOICE, AS_SUBHEADINGS, NAMELESS = "by choice", "as subheadings", "for naming no task"


class Column(NamedTuple):
    """place: on the sheet, from 0. unit: what its plain numbers are counted in."""

    place: int
    heading: str
    role: str
    unit: str = ""


@dataclass(frozen=True)
class Layout:
    """One table. Rows and columns go by their places on the sheet, from 0.

    shape: in a matrix, each "workload" column is a task or, by `orientation`, a person.
    flipped: the table lies on its side, so that its rows are the sheet's columns.
    head, body: the rows of the headings, and those below them.
    left_out: row -> why, in words that follow "Left out".
    skipped: those of these rows that are left out for a value that they hold.
    row_roles, row_units: for the rows of a matrix that hold rules, and rows that name a unit.
    owners: the "current" column is headed like Owner, which could also mean pins.
    sums_copies: a task's size covers all of its copies.
    finished: column -> the values in it that look like finished work.
    started: the rows that look like work in progress.
    keys: the place of a column of ticket keys.
    others: the sheet and the range of each table that is not read.
    team: a table of people elsewhere in the file.
    """

    sheet: str | None
    shape: str
    head: range
    body: range
    columns: tuple[Column, ...]
    orientation: str = IN_ROWS
    flipped: bool = False
    left_out: Mapping[int, str] = field(default_factory=dict)
    skipped: frozenset[int] = frozenset()
    row_roles: Mapping[int, str] = field(default_factory=dict)
    row_units: Mapping[int, str] = field(default_factory=dict)
    owners: bool = False
    sums_copies: bool = False
    finished: Mapping[int, tuple[str, ...]] = field(default_factory=dict)
    started: tuple[int, ...] = ()
    keys: int | None = None
    others: tuple[tuple[str | None, str], ...] = ()
    other_shape: str | None = None  # what a table that was proposed as a list may be instead
    team: "Layout | None" = None
    notes: tuple[str, ...] = ()

    @property
    def no_tasks(self) -> list[int]:
        """The rows that are left out, but for those skipped by a value."""
        return [row for row in self.left_out if row not in self.skipped]

    def having(self, *roles: str) -> list[int]:
        """Which of the table's columns have one of these roles."""
        return [j for j, column in enumerate(self.columns) if column.role in roles]

    def cells(self, sheet: Grid, rows: range | None = None) -> Grid:
        """The table's columns in these rows, or in all of its own, without empty rows."""
        sheet = sheet.transposed() if self.flipped else sheet
        rows = range(self.head.start, self.body.stop) if rows is None else rows
        places = sheet.columns.searchsorted([column.place for column in self.columns])
        cells = sheet[slice(*sheet.rows.searchsorted([rows.start, rows.stop])), places]
        cells = cells[cells.filled.any(axis=1), :]
        if self.shape != TASK_LIST:
            return cells
        # One owner, status or day is often merged over several tasks. A size would count twice.
        return cells.filled_down(j for j, c in enumerate(self.columns) if c.role not in _OWN_CELLS)

    def is_finished(self, rows: Grid) -> Bools:
        """For each of these rows of the table, whether it has a sign of finished work."""
        found = np.zeros(rows.height, bool)
        for j, values in self.finished.items():
            for value in values:
                found |= having_value(rows[:, j], value)
        return found

    def titles(self, sheet: Grid, columns: list[int]) -> str:
        """Columns as a message names them."""
        lines = self.cells(sheet, range(0)).transposed()
        headings = ((j, self.columns[j].heading) for j in columns)
        return listing(f'"{text[:60]}"' if text else lines.line(j) for j, text in headings)

    def described(self, sheet: Grid) -> str:
        """What is taken for what, in a sentence."""
        if self.shape == MATRIX:
            what = f"people in {'columns' if self.orientation == IN_COLUMNS else 'rows'}"
        else:
            taken = {"people": "person", "tasks": "task", "sizes": "workload"}
            found = {word: self.titles(sheet, self.having(role)) for word, role in taken.items()}
            what = listing(f"{word} from {title}" for word, title in found.items() if title)
        on_sheet = f' on the sheet "{self.sheet}"' if self.sheet else ""
        said = f"{self.cells(sheet).extent()}{on_sheet} was read as a {self.shape}"
        return f"{said}, with {what}." if what else f"{said}."


def find_column(wanted: str, headings: list[str], cells: Grid) -> int | None:
    """The column with this heading or, failing that, this letter. "$B" is always a letter."""
    letters = list(map(cells.transposed().label, range(cells.width)))
    for labels in (["$" + letter for letter in letters], headings, letters):
        for key in (str.strip, folded):
            if key(wanted) in (keys := list(map(key, labels))):
                return keys.index(key(wanted))
    return None


def no_column(option: str, wanted: str, headings: list[str]) -> InputError:
    choices = listing((f'"{heading}"' for heading in headings if heading), 12)
    remedy = (
        f"Give a letter, or a heading: {choices}." if choices else "Give a letter, or a heading."
    )
    return InputError(f'{option} names the column "{wanted}", which is not in the table. {remedy}')


def having_value(column: Grid, value: str) -> Bools:
    """Which cells hold this value. A star is any value, unless the column has stars itself."""
    texts = column.texts()
    same = {text: folded(text) == folded(value) for text in set(texts)}
    if value == ANYTHING and not any(same.values()):
        # A dash or N/A stands for no value, but an x is a tick.
        is_tick = np.isin(texts, ("x", "X"))
        return column.filled[:, 0] & ((column.kinds[:, 0] != MARK) | is_tick)
    return np.array([same[text] for text in texts], bool)


def _finished(
    layout: Layout, sheet: Grid, options: Options, left_out: Mapping[int, str]
) -> tuple[Layout, dict[str, tuple[str, ...]]]:
    """The layout with the signs of finished work that count, and those whose rows are left out.

    A guess is followed only where the user sees it, and never as far as leaving nothing.
    """
    if not options.has_controls or not (layout.finished or options.finished):
        return layout, {}
    body, headings = layout.cells(sheet, layout.body), [c.heading for c in layout.columns]
    if options.finished is not None:
        found = {find_column(key, headings, body): v for key, v in options.finished.items()}
        layout = replace(layout, finished={j: v for j, v in found.items() if j is not None})
    elif (layout.is_finished(body) | np.isin(body.rows, list(left_out))).all():
        doubt = Doubt("Every row looks finished, so none was left out.", Subject.FINISHED)
        return replace(layout, finished={}, notes=(*layout.notes, doubt)), {}
    letters = body.transposed()
    return layout, {f"${letters.label(j)}": values for j, values in layout.finished.items()}


def with_rows_chosen(layout: Layout, sheet: Grid, options: Options) -> Layout:
    """The layout without the rows that the user skips, and with those that they put back."""
    stop = max([layout.body.stop, *(row + 1 for row, keep in options.rows.items() if keep)])
    below = layout.cells(sheet, range(layout.body.stop, stop)).rows.tolist()
    layout = replace(layout, body=range(layout.body.start, stop))
    left_out = {**layout.left_out, **dict.fromkeys(below, BY_CHOICE)}
    headings, unskipped = [column.heading for column in layout.columns], {*left_out, *options.rows}
    layout, finished = _finished(layout, sheet, options, left_out)
    notes = list(layout.notes)
    for wanted, values in (*options.skip.items(), *finished.items()):
        body = layout.cells(sheet, layout.body)
        if (j := find_column(wanted, headings, body)) is None:
            raise no_column("skip", wanted, headings)
        title = headings[j] or wanted
        for value in values:
            rows = body.rows[having_value(body[:, j], value)].tolist()
            shown = {"": "blank", ANYTHING: "anything"}.get(value, value)
            left_out = dict.fromkeys(rows, f"for {title} = {shown}") | left_out
            if not rows and value in options.skip.get(wanted, ()):
                near = nearest(value, set(body[:5000, j].texts()), 0.7)
                said = f'No row has {title} = "{shown}", so none was skipped for it.'
                kind = Doubt if near else Note
                notes.insert(
                    0, kind(f'{said} Did you mean "{near}"?' if near else said, Subject.SKIP)
                )
    left_out |= {row: BY_CHOICE for row in options.rows if row in layout.body}
    left_out = {row: why for row, why in left_out.items() if not options.rows.get(row)}
    skipped = frozenset(left_out.keys() - unskipped)
    return replace(layout, left_out=left_out, skipped=skipped, notes=tuple(notes))
