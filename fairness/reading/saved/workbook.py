"""Reading a saved workbook of any version back."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from fairness.model.changing import changed
from fairness.model.checks import check_number, check_size, check_switch
from fairness.model.errors import InputError
from fairness.model.fields.field import Scope
from fairness.model.problem import Problem
from fairness.model.settings import GeneticSettings, SolveSettings
from fairness.model.text import listing
from fairness.reading import amounts, names
from fairness.reading.guess.totals import totals
from fairness.reading.review import Review
from fairness.reading.saved import format as saved
from fairness.reading.saved import optional_parts
from fairness.reading.saved.format import PERSON, PINS, SETTINGS, TEAM, WORKLOAD, Saved
from fairness.reading.saved.periods import LastPeriod, read_record
from fairness.reading.saved.plans import with_saved_plan
from fairness.reading.saved.rule_sheets import read_task_rules, read_team_rules
from fairness.reading.saved.tables import entries, headed, on_sheet, raw, value_of
from fairness.reading.sheets.cells import MARK, NUMBER
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.source import Book


def covers(book: Book, cell_range: str) -> bool:
    """Whether a range holds all of the saved workloads."""
    if WORKLOAD not in book.sheets:
        return False
    grid = headed(book, WORKLOAD, PERSON)
    return grid.within(cell_range).codes.shape == grid.codes.shape


def read_saved(review: Review, book: Book) -> Saved:
    """All that was saved."""
    if WORKLOAD not in book.sheets:
        raise InputError(
            f'This saved workbook has no sheet "{WORKLOAD}". Give the sheet with the workloads '
            "that name again, or choose the sheet to read."
        )
    grid = headed(book, WORKLOAD, PERSON)
    check_size(grid.height - 1, grid.width - 1)
    cells, down, across = grid[1:, 1:], raw(grid[1:, 0]), raw(grid[0, 1:])
    task_sheet = PINS if PINS in book.sheets else saved.TASKS
    team, task_rules = (
        headed(book, sheet, first) if sheet in book.sheets else grid[:1, :1]
        for sheet, first in ((TEAM, PERSON), (task_sheet, saved.TASK))
    )
    rows = _without_additions(review, cells, down, set(raw(team[1:, 0])))
    turned = cells[rows, :].transposed()
    columns = _without_additions(review, turned, across, set(raw(task_rules[1:, 0])))
    cells = cells[rows, columns]
    check_size(cells.height, cells.width)
    people = names.complete(review, [down[i] for i in rows], cells, "Person")
    tasks = names.complete(review, [across[j] for j in columns], cells.transposed(), "Task")
    names.check_team(review, people)
    names.note_hidden(review, cells, people, tasks)
    amounts.choose_decimal(review, cells)
    workload = amounts.workloads(review, cells, people, tasks)
    with on_sheet(WORKLOAD):
        review.check()
    for missing in sorted({TEAM, task_sheet, SETTINGS} - set(book.sheets)):
        review.note(f'The sheet "{missing}" is missing, so the defaults apply.')

    found, limits, automatic = dict[str, Any](), None, np.ones(len(people), bool)
    if TEAM in book.sheets:
        found, limits, automatic = read_team_rules(review, team, people)
    with on_sheet(task_sheet):
        found |= read_task_rules(review, task_rules, task_sheet, people, tasks)
    with on_sheet(SETTINGS):
        about, solve, genetic = (
            {name: cell for name, cell in entries(book, labels).items() if cell.filled.any()}
            for labels in (saved.ABOUT_LABELS, saved.SOLVE_LABELS, saved.GENETIC_LABELS)
        )
        settings = SolveSettings(**{name: value_of(cell) for name, cell in solve.items()})
        genetic_settings = GeneticSettings(
            **{name: value_of(cell) for name, cell in genetic.items()}
        )
        even = value_of(about["even_counts"]) if "even_counts" in about else False
        found["even_counts"] = check_switch("even counts", even)
        found["rest"] = check_number("rest", value_of(about["rest"])) if "rest" in about else 0
    scope = Scope(tuple(people), tuple(tasks))
    found["measures"] = optional_parts.read_measures(review, book, team, task_rules, scope)
    found["preferences"] = optional_parts.read_wishes(review, book, scope)
    texts = (about[k].raw(0, 0) if k in about else "" for k in ("title", "plan_name", "unit"))
    title, name, unit = texts
    problem = Problem(workload, people=people, tasks=tasks, unit=unit, notes=review.notes, **found)
    if limits is not None and not automatic.all():
        problem = changed(problem, max_tasks=np.where(automatic, problem.max_tasks, limits))
    contents = Saved(
        problem, settings, genetic_settings if genetic else None, plan_name=name, title=title
    )
    contents = replace(
        contents,
        columns=optional_parts.read_other_columns(book, scope),
        team_name=about["team_name"].raw(0, 0) if "team_name" in about else "",
        period=about["period"].raw(0, 0) if "period" in about else "",
        record=read_record(review, book),
        away=optional_parts.read_away(team, scope.people),
        started=optional_parts.read_started(task_rules, scope.tasks),
        pins_started="pins_started" in about and value_of(about["pins_started"]) is True,
    )
    if contents.record and WORKLOAD in (last := LastPeriod(book)).sheets:
        with suppress(InputError):  # the record is whole without it
            contents = replace(contents, last=read_saved(Review(review.options), last))
    return with_saved_plan(contents, book)


def _without_additions(review: Review, cells: Grid, found: list[str], known: set[str]) -> list[int]:
    """The rows to keep. A name that was saved is a name, even if it is "Total"."""
    added = [i for i, name in enumerate(found) if name not in known]
    if not added:
        return list(range(len(found)))
    masked = [name.strip() if name not in known else "saved" for name in found]
    keep = ~totals(review, cells, masked)
    if not keep.all():
        lines = listing(map(cells.line, np.flatnonzero(~keep).tolist()))
        review.note(f"Left out as totals: {lines}.")
    remarks = [i for i in added if keep[i] and not (cells.kinds[i] == NUMBER).any()]
    if remarks := [i for i in remarks if not (cells.kinds[i] == MARK).any()]:
        keep[remarks] = False
        lines = listing(map(cells.line, remarks))
        review.note(f'Left out of the sheet "{WORKLOAD}", for holding no workloads: {lines}.')
    return np.flatnonzero(keep).tolist()
