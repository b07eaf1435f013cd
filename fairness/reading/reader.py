"""A file, an upload or pasted cells to a `Problem`, with an account of how it was read."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from fairness.model.changing import changed
from fairness.model.errors import InputError
from fairness.model.names import folded
from fairness.model.problem import Problem, arguments, timeline
from fairness.reading import amounts
from fairness.reading.build import build, roster_of
from fairness.reading.columns.notes import NO_TIMES_FOR_REST, still_true
from fairness.reading.columns.other_columns import OtherColumns
from fairness.reading.guess.propose import propose, propose_team
from fairness.reading.layout import TEAM_ROLES, Layout, with_rows_chosen
from fairness.reading.options import IN_COLUMNS, IN_ROWS, OWNERS, Options, Team
from fairness.reading.places import Places
from fairness.reading.review import Doubt, Review, Subject, about
from fairness.reading.rules import Parts, rule_values
from fairness.reading.saved import workbook as saved
from fairness.reading.saved.format import WORKLOAD, Saved
from fairness.reading.saved.tables import is_saved
from fairness.reading.sheets import doodle
from fairness.reading.sheets.grid import LIST_ROOM, Grid
from fairness.reading.sheets.source import Book, Source
from fairness.reading.sheets.stacking import stacked
from fairness.reading.task_facts import owners_in
from fairness.reading.typed.team import team_of
from fairness.reading.wishes.option import with_preferences, without_wishes

_POLL = "This was read as a Doodle poll: whoever answered OK, or (OK) for if need be, can do it."


@dataclass(frozen=True)
class Reading:
    """A problem, and what the reader understood.

    layout: None for a saved workbook, and then `saved` has all that it held.
    doubts: the notes on what may well be wrong.
    stand_ins: values that were kept, but look like stand-ins for "cannot do".
    started: the tasks that look like work in progress.
    needs: what tasks need, where that was not used for want of skills.
    owners: everyone whom a list names, in finished rows too.
    places: where the tasks stand in the file, if a plan can be written back into it.
    unsized, stand_in_size: how many tasks have no size, and the size that they were given.
    """

    problem: Problem
    layout: Layout | None
    doubts: tuple[str, ...] = ()
    stand_ins: tuple[float, ...] = ()
    saved: Saved | None = None
    started: tuple[str, ...] = ()
    needs: Mapping[str, str] = field(default_factory=dict)
    columns: OtherColumns = field(default_factory=OtherColumns)
    owners: tuple[str, ...] = ()
    places: Places | None = None
    unsized: int = 0
    stand_in_size: float | None = None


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
    roles: Mapping[str, str] | None = None,
    skip: Mapping[str, Any] | None = None,
    unsized: str | float | None = None,
    values: str = "workload",
    separator: str | None = None,
    team: Source | None = None,
    preferences: Source | None = None,
    ranked: bool = False,
    rest: float = 0,
    day_first: bool | None = None,
) -> Problem:
    """Read a matrix, a long table, a task list or a saved workbook.

    Whatever had to be assumed is in the problem's `notes`. Whatever cannot be read raises an
    `InputError` that names the cells. An option that is None is detected.

    source: a path or a binary file object: CSV, TSV, text, Markdown, xlsx, xls, ods, or the JSON
        of a Trello board.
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
    roles: heading or letter -> role, such as {"Assignee": "current"}. The rest is guessed.
    skip: heading -> a value, or several, whose rows are left out: {"Status": "Done"}.
    unsized: "skip" leaves out tasks that have no size; a number is their size; "duration" takes
        it from their times.
    values: "workload", "score" (higher is better) or "can-do" (1, yes or a tick).
    separator: a text file's separator.
    team: a table of people with their rules and skills, as a path or a binary file object.
    preferences: people's wishes, as a path, a binary file object or a sheet of the same workbook.
    ranked: the numbers among the wishes are ranks, so 1 is the most wanted.
    rest: the fewest hours between two tasks of one person.
    day_first: whether 3/4 is 3 April, where the dates do not show it.

    >>> import io
    >>> read(io.BytesIO(b"Name,Audit,Billing\\nAna,2,8\\nBen,8,x"))
    Problem(2 people × 2 tasks)
    """
    given: dict[str, Any] = locals() | {"values": None if values == "workload" else values}
    given["rest"] = rest or None  # a saved workbook keeps its own
    problem = load(**given).problem
    return changed(problem, notes=map(str, arguments(problem)["notes"]))  # a `Note` is private


def load(source: Source, **overrides: Any) -> Reading:
    """Like `read`, with its keywords and those of `Options`, but also say how it was read."""
    return Reader(**overrides).read(source)


class Reader:
    """One reading of one file. What it has found so far stays, should the file be refused."""

    def __init__(self, *, people: Any = None, **overrides: Any) -> None:
        options = Options(**overrides)
        self.review = Review(replace(options, people=team_of(people, options)))
        self.book: Book | None = None
        self.layout: Layout | None = None
        self.roster: Parts | None = None
        self.fault = ""  # why the table was refused, without the account of how it was read

    def sheet(self, name: str | None, room: int = LIST_ROOM) -> Grid:
        """The cells that a layout refers to."""
        assert self.book
        grid = replace(self.book.grid(name, room), typed=self.review.options.typed)
        if doodle.is_poll(grid):
            grid = doodle.flattened(grid)
        if self.review.options.stacked:
            grid = stacked(grid, self.review.options.heading_row)
        for (row, column), text in self.review.options.cells.items():
            grid = grid.corrected(row, column, text)
        return amounts.with_ticks(grid) if self.review.options.values == "can-do" else grid

    def owners(self) -> list[str]:
        """Everyone whom the list names, in finished rows too."""
        if not (layout := self.layout):
            return []
        body = layout.cells(self.sheet(layout.sheet), layout.body)
        body = body[~np.isin(body.rows, layout.no_tasks), :][:10_000, :]
        cells = (some for j in layout.having(*OWNERS) for some in owners_in(body[:, j], []))
        return list({folded(name): name for some in cells for name in some}.values())

    @np.errstate(all="ignore")  # a cell such as 1e999 is refused, and needs no warning as well
    def read(self, source: Source | Book) -> Reading:
        review, options = self.review, self.review.options
        if not isinstance(source, Book):
            source = Book(source, options.encoding, "," if options.typed else options.separator)
        self.book = book = source
        review.separator, review.notes = book.separator, list(book.notes)
        name = None if options.sheet is None else book.find(options.sheet)
        if is_saved(book):
            if self._is_whole(book, name):
                held = saved.read_saved(review, book)
                held = replace(held, problem=self._with_wishes_and_rest(held.problem))
                usual = about(Subject.CANNOT_DO, review.notes)
                doubts = tuple(note for note in held.problem.notes if note not in usual)
                return Reading(
                    held.problem, None, doubts, review.stand_ins, held, columns=held.columns
                )
            review.note("Only one table of this saved workbook was read, without its rules.")
            name = name or book.find(WORKLOAD)
        if not options.values and self._is_poll(book, name or book.first):
            review.note(_POLL, Subject.SOURCE)
            review.options = options = replace(
                options, values="can-do", orientation=IN_ROWS, names="both"
            )
            name = name or book.first
        if options.team is not None:
            options = self._read_team(options)
        layout = propose(without_wishes(book, options), self.sheet, name, options)
        self.layout = layout = with_rows_chosen(layout, sheet := self.sheet(layout.sheet), options)
        review.notes += layout.notes
        try:
            if layout.team:
                self.roster = roster_of(review, book.grid(layout.team.sheet), layout.team)
            problem, places = build(review, sheet, layout, self.roster)
        except InputError as error:
            self.fault = str(error)
            account = "" if options.typed else f" {layout.described(sheet)}"
            typos = "".join(f" {note}" for note in about(Subject.SKIP, layout.notes))
            raise type(error)(f"{error}{account}{typos}") from error
        problem = self._with_wishes_and_rest(problem)
        doubts = tuple(note for note in review.notes if isinstance(note, Doubt))
        is_rearranged = options.stacked or self._is_poll(book, layout.sheet)
        return Reading(
            problem,
            layout,
            doubts,
            review.stand_ins,
            None,
            review.started,
            review.needs,
            review.columns,
            tuple(self.owners()),
            places.in_file(book) if places and not is_rearranged else None,
            review.unsized,
            review.stand_in_size,
        )

    def _with_wishes_and_rest(self, problem: Problem) -> Problem:
        assert self.book
        review, told = self.review, len(self.review.notes)
        sheet = self.layout.sheet if self.layout else None
        problem = with_preferences(review, self.book, sheet, problem)
        if review.options.rest is not None:
            problem = changed(problem, rest=review.options.rest)
            if problem.rest and timeline(problem).scale is None:
                review.notes.append(NO_TIMES_FOR_REST)
        if said := review.notes[told:]:
            earlier = still_true(arguments(problem)["notes"], problem, review.columns)
            problem = changed(problem, notes=[*earlier, *said])
        return problem

    @staticmethod
    def _is_poll(book: Book, sheet: str | None) -> bool:
        is_there = sheet is not None or not book.sheets  # every sheet may be hidden
        return is_there and doodle.is_poll(book.grid(sheet))

    def _read_team(self, options: Options) -> Options:
        """Read a file of people. The options that come back are for the other file."""
        try:
            book = Book(options.team)
            layout = propose_team(book, options)
            review = Review(Options(has_controls=options.has_controls), book.separator)
            self.roster = roster_of(review, book.grid(layout.sheet), layout)
            for role, _, cells in self.roster.facts:
                if role != "skills":
                    rule_values(review, cells, role, self.roster.people)
            review.check()
        except InputError as error:
            raise InputError(f"The table of people cannot be used. {error}") from error
        self.review.notes += [*book.notes, *layout.notes]
        taken = {column.heading for column in layout.columns}
        roles = {k: v for k, v in options.roles.items() if k not in taken or v not in TEAM_ROLES}
        people = options.people or Team(tuple(self.roster.people), named=True)
        return replace(options, people=people, roles=roles)

    def _is_whole(self, book: Book, sheet: str | None) -> bool:
        """Whether the overrides ask for just what was saved."""
        options = self.review.options
        is_same = options.orientation != IN_COLUMNS and options.names in (None, "both")
        is_same &= sheet in (None, WORKLOAD) and options.shape in (None, "matrix")
        edits = options.column, options.roles, options.skip, options.team, options.values
        is_covered = not options.cell_range or saved.covers(book, options.cell_range)
        return is_same and is_covered and not any(edits)
