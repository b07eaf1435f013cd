"""Reading a saved workbook back.

Cells are found by their headings and names, so that a user may sort, insert and delete lines.
"""

import math
from typing import Any

import numpy as np

from fairness.model.checks import check_size
from fairness.model.errors import InputError
from fairness.model.given import NO_LIMIT, RULES
from fairness.model.problem import Floats, Problem, changed
from fairness.model.settings import GeneticSettings, SolveSettings
from fairness.model.text import listing
from fairness.reading import amounts, names, rules
from fairness.reading.availability import availabilities, with_newcomers
from fairness.reading.guess.blocks import FAR
from fairness.reading.guess.evidence import lone_text
from fairness.reading.guess.totals import without_totals
from fairness.reading.hidden import note_hidden
from fairness.reading.matrix import workloads
from fairness.reading.options import Review
from fairness.reading.saved.format import (
    AUTOMATIC,
    CORNER,
    GENETIC_LABELS,
    PINS,
    SETTINGS,
    SOLVE_LABELS,
    TASKS,
    TEAM,
    VERSION,
    VERSION_LABEL,
    WORKLOAD,
    Saved,
)
from fairness.reading.sheets.cells import MARK, NUMBER
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.source import Book
from fairness.reading.sheets.words import role

_SMALL = 100_000


def is_saved(book: Book) -> bool:
    """Whether this program wrote the workbook. A newer format is refused."""
    try:
        entries = _entries(book)
    except InputError:
        return False
    if (cell := entries.get(VERSION_LABEL.lower())) is None:
        return len({TASKS, WORKLOAD, TEAM, PINS} & set(book.sheets)) > 2
    version = cell.field("value")[0, 0]
    if version > VERSION:
        raise InputError(
            f"The workbook was saved in format version {version:g}, and this program reads "
            f"version {VERSION}. Update fairness to open it."
        )
    if version != VERSION:
        raise InputError(
            f'The format version in {SETTINGS}!{cell.address(0, 0)} is "{cell.text(0, 0)}". '
            f"Set it back to {VERSION}."
        )
    return True


def covers(book: Book, cell_range: str) -> bool:
    """Whether a range holds all of the saved workloads."""
    if WORKLOAD not in book.sheets:
        return False
    grid = _headed(book, WORKLOAD, CORNER)
    return grid.within(cell_range).codes.shape == grid.codes.shape


def read_saved(review: Review, book: Book) -> tuple[Saved, str]:
    """What was saved, and the range of its workloads."""
    if WORKLOAD not in book.sheets:
        raise InputError(
            f'This saved workbook has no sheet "{WORKLOAD}". Give the sheet with the workloads '
            "that name again, or choose the sheet to read."
        )
    grid = _headed(book, WORKLOAD, CORNER)
    check_size(grid.height - 1, grid.width - 1)
    cells = grid[1:, 1:]
    down, across = _raw(grid[1:, 0]), _raw(grid[0, 1:].transposed())
    team = _headed(book, TEAM, CORNER) if TEAM in book.sheets else None
    listed = set() if team is None else set(_raw(team[1:, 0]))
    rows = _without_additions(review, cells, down, listed)
    columns = _without_additions(review, cells[rows, :].transposed(), across, _planned(book))
    cells = cells[rows, columns]
    check_size(cells.height, cells.width)
    people = names.complete(review, [down[i] for i in rows], cells, "Person")
    tasks = names.complete(review, [across[j] for j in columns], cells.transposed(), "Task")
    names.check_team(review, people)
    note_hidden(review, cells, people, tasks)
    amounts.choose_decimal(review, cells)
    workload, _ = workloads(review, cells, people, tasks, {})
    _check(review, WORKLOAD)
    for missing in sorted({TEAM, PINS, SETTINGS} - set(book.sheets)):
        review.note(f'The sheet "{missing}" is missing, so the defaults apply.')
    found, automatic = ({}, np.array([False])) if team is None else _rules(review, team, people)
    problem = Problem(
        workload,
        people=people,
        tasks=tasks,
        pinned=_pins(review, book, people, tasks) if PINS in book.sheets else None,
        notes=review.notes,
        **rules.rule_arguments({rule: found[rule] for rule in found if rule != "max_tasks"}),
    )
    if "max_tasks" in found and not automatic.all():
        limits = np.where(automatic, problem.max_tasks, found["max_tasks"])
        problem = changed(problem, max_tasks=limits)
    return Saved(problem, *read_settings(book)), grid.extent()


def read_settings(book: Book) -> tuple[SolveSettings, GeneticSettings | None]:
    entries = _entries(book)
    try:
        solve, genetic = (
            {
                name: _setting(entries[label.lower()])
                for name, label in labels.items()
                if label.lower() in entries and entries[label.lower()].filled.any()
            }
            for labels in (SOLVE_LABELS, GENETIC_LABELS)
        )
        return SolveSettings(**solve), GeneticSettings(**genetic) if genetic else None
    except InputError as error:
        raise InputError(f'On the sheet "{SETTINGS}", {error}') from error


def _setting(cell: Grid) -> Any:
    text = cell.text(0, 0)
    if text.isascii() and text.isdigit() and len(text) < 4000:
        return int(text)  # a long seed is saved as text, to keep its digits
    if cell.kinds[0, 0] == NUMBER:
        return float(cell.field("value")[0, 0])
    return math.inf if text.lower() == NO_LIMIT else text.lower().replace(" ", "-")


def _entries(book: Book) -> dict[str, Grid]:
    """Each label on the settings sheet, and the cell to its right."""
    if SETTINGS not in book.sheets:
        return {}
    grid = book.grid(SETTINGS, _SMALL)
    known = [
        label.lower() for label in (VERSION_LABEL, *SOLVE_LABELS.values(), *GENETIC_LABELS.values())
    ]
    return {
        grid.text(i, j).lower(): grid[i, j + 1]
        for i, j in np.argwhere(grid.filled[:, :-1]).tolist()
        if grid.text(i, j).lower() in known
    }


def _headed(book: Book, sheet: str, first: str) -> Grid:
    """A sheet's table, from its first heading, without added titles or far-off stray cells."""
    grid = book.grid(sheet)
    for i in range(min(grid.height, 50)):
        texts = [text.lower() for text in grid[i, :50].texts()]
        if first.lower() in texts and not lone_text(grid[i, :])[0]:
            table = grid[i:, texts.index(first.lower()) :].trimmed()
            rows, columns = (
                np.cumsum(np.diff(line, prepend=line[0]) > FAR) == 0
                for line in (table.rows, table.columns)
            )
            return table[rows, columns].trimmed()
    raise InputError(
        f'The sheet "{sheet}" of this saved workbook has lost its heading "{first}". Put it back '
        "at the top left of the table, or choose a sheet and a range to read."
    )


def _raw(column: Grid) -> list[str]:
    return [column.raw(i, 0) for i in range(column.height)]


def _planned(book: Book) -> set[str]:
    """The tasks that the workbook was saved with."""
    grid = book.grid(PINS) if PINS in book.sheets else None
    return set() if grid is None or not grid.height else set(_raw(grid[:, 0]))


def _without_additions(review: Review, cells: Grid, found: list[str], saved: set[str]) -> list[int]:
    """The rows to keep. A name that was saved is a name, even if it is "Total"."""
    added = [i for i, name in enumerate(found) if name not in saved]
    if not added:
        return list(range(len(found)))
    masked = [name.strip() if name not in saved else "saved" for name in found]
    keep = without_totals(review, cells, masked)
    remarks = [i for i in added if keep[i] and not (cells.kinds[i] == NUMBER).any()]
    if remarks := [i for i in remarks if not (cells.kinds[i] == MARK).any()]:
        keep[remarks] = False
        lines = listing(map(cells.line, remarks))
        review.note(f'Left out of the sheet "{WORKLOAD}", for holding no workloads: {lines}.')
    return np.flatnonzero(keep).tolist()


def _check(review: Review, sheet: str) -> None:
    try:
        review.check()
    except InputError as error:
        raise InputError(f'On the sheet "{sheet}", {error}') from error


def _rules(review: Review, team: Grid, people: list[str]) -> tuple[dict[str, Floats], Any]:
    """Each rule's values in the order of `people`, and who has the automatic max tasks."""
    listed = _raw(team[1:, 0])
    rows = [row + 1 if (row := _find(name, listed)) is not None else -1 for name in people]
    new = [name for name, row in zip(people, rows, strict=True) if row < 0]
    gone = [name for row, name in enumerate(listed, 1) if row not in rows and name.strip()]
    if new and gone:
        raise InputError(
            f'The sheet "{TEAM}" lists {listing(gone)}, but the sheet "{WORKLOAD}" has '
            f"{listing(new)} instead. Use the same names on both."
        )
    if new:
        review.note(f'The sheet "{TEAM}" has no row for {listing(new)}, so the defaults apply.')
    if gone:
        review.note(f'Left out for having no row on the sheet "{WORKLOAD}": {listing(gone)}.')
    found, automatic = {}, np.zeros(len(people), bool)
    for j, heading in enumerate(team[0, :].texts()[1:], 1):
        if (rule := role(heading)) not in RULES:
            review.note(
                f'The column "{heading}" on the sheet "{TEAM}" is no rule, and was not used.'
            )
            continue
        column = team.gathered(np.array(rows)[:, None], np.array([j]))
        if rule == "availability":
            is_new = np.array(rows) < 0
            known = [name for name, row in zip(people, rows, strict=True) if row >= 0]
            given = availabilities(review, column[~is_new, :], known, is_saved=True)
            found[rule] = with_newcomers(review, given, is_new, people)
            continue
        if rule == "max_tasks":
            automatic = np.array([text.lower() in (AUTOMATIC, "") for text in column.texts()])
            column = column.blanked(automatic[:, None])
        found[rule] = rules.rule_values(review, column, rule, people)
    _check(review, TEAM)
    return found, automatic


def _pins(review: Review, book: Book, people: list[str], tasks: list[str]) -> dict[str, str]:
    grid = _headed(book, PINS, "Task")[1:, :2]
    grid = grid[grid.filled.all(axis=1), :]
    found: dict[str, str] = {}
    known = [{names.folded(n): n for n in line} | {n: n for n in line} for line in (tasks, people)]
    bad = np.zeros(grid.codes.shape, bool)
    for i in range(grid.height):
        typed = zip(known, (grid.raw(i, 0), grid.raw(i, 1)), strict=True)
        pair = [line.get(name) or line.get(names.folded(name), "") for line, name in typed]
        bad[i] = [not name for name in pair]
        if all(pair) and found.setdefault(pair[0], pair[1]) != pair[1]:
            review.fault([f"{grid.address(i, 0)} pins {pair[0]} again"], "Pin each task once.")
    why, remedy = f', which is not on the sheet "{WORKLOAD}"', "Correct the pin, or delete its row."
    amounts.refuse(review, grid, bad, lambda _, j: ("task", "person")[j], why, remedy)
    _check(review, PINS)
    return found


def _find(name: str, listed: list[str]) -> int | None:
    if name in listed:
        return listed.index(name)
    return next((row for row, other in enumerate(listed) if other.strip() == name.strip()), None)
