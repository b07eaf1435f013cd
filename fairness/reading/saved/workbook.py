"""Reading a saved workbook of any version back."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from fairness.model.changing import changed
from fairness.model.checks import check_number, check_size, check_switch
from fairness.model.errors import InputError
from fairness.model.fields import kinds
from fairness.model.fields.field import Scope
from fairness.model.fields.priorities import rank_of
from fairness.model.fields.table import FIELDS, PERSON_NUMBERS, TASK_FIELDS
from fairness.model.fields.time_kinds import TIMES
from fairness.model.names import finder
from fairness.model.problem import Bools, Floats, Problem
from fairness.model.settings import GeneticSettings, SolveSettings
from fairness.model.text import listing, number
from fairness.reading import amounts, names, rules
from fairness.reading.guess.totals import totals
from fairness.reading.review import Review
from fairness.reading.saved import format as saved
from fairness.reading.saved import further
from fairness.reading.saved.format import PERSON, PINS, SETTINGS, TEAM, WORKLOAD, Saved
from fairness.reading.saved.periods import LastPeriod, read_record
from fairness.reading.saved.plans import with_held_plan
from fairness.reading.saved.tables import entries, headed, on_sheet, raw, value_of
from fairness.reading.sheets.cells import MARK, NUMBER
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.source import Book
from fairness.reading.sheets.words import role

_UNUSED = 'The column "{}" on the sheet "{}" is no rule, and was not used.'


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
    team, terms = (
        headed(book, sheet, first) if sheet in book.sheets else grid[:1, :1]
        for sheet, first in ((TEAM, PERSON), (task_sheet, saved.TASK))
    )
    rows = _without_additions(review, cells, down, set(raw(team[1:, 0])))
    turned = cells[rows, :].transposed()
    columns = _without_additions(review, turned, across, set(raw(terms[1:, 0])))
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

    found, limits, automatic = (
        _rules(review, team, people) if TEAM in book.sheets else ({}, None, np.True_)
    )
    with on_sheet(task_sheet):
        found |= _task_rules(review, terms, task_sheet, people, tasks)
    with on_sheet(SETTINGS):
        about, solve, genetic = (
            {name: cell for name, cell in entries(book, labels).items() if cell.filled.any()}
            for labels in (saved.ABOUT_LABELS, saved.SOLVE_LABELS, saved.GENETIC_LABELS)
        )
        settings = SolveSettings(**{name: value_of(cell) for name, cell in solve.items()})
        bred = GeneticSettings(**{name: value_of(cell) for name, cell in genetic.items()})
        even = value_of(about["even_counts"]) if "even_counts" in about else False
        found["even_counts"] = check_switch("even counts", even)
        found["rest"] = check_number("rest", value_of(about["rest"])) if "rest" in about else 0
    scope = Scope(tuple(people), tuple(tasks))
    found["measures"] = further.read_measures(review, book, team, terms, scope)
    found["preferences"] = further.read_wishes(review, book, scope)
    texts = (about[k].raw(0, 0) if k in about else "" for k in ("title", "plan_name", "unit"))
    title, name, unit = texts
    problem = Problem(workload, people=people, tasks=tasks, unit=unit, notes=review.notes, **found)
    if limits is not None and not automatic.all():
        problem = changed(problem, max_tasks=np.where(automatic, problem.max_tasks, limits))
    held = Saved(problem, settings, bred if genetic else None, plan_name=name, title=title)
    held = replace(
        held,
        columns=further.read_other_columns(book, scope),
        team_name=about["team_name"].raw(0, 0) if "team_name" in about else "",
        period=about["period"].raw(0, 0) if "period" in about else "",
        record=read_record(review, book),
        away=further.read_away(team, scope.people),
        started=further.read_started(terms, scope.tasks),
        pins_started="pins_started" in about and value_of(about["pins_started"]) is True,
    )
    if held.record and WORKLOAD in (last := LastPeriod(book)).sheets:
        with suppress(InputError):  # the record is whole without it
            held = replace(held, last=read_saved(Review(review.options), last))
    return with_held_plan(held, book)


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


def _rules(review: Review, team: Grid, people: list[str]) -> tuple[dict[str, Any], Any, Any]:
    """The people's rules as arguments; apart from them the max tasks, and whose is automatic."""
    listed = raw(team[1:, 0])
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
    texts: dict[str, Any] = {}
    for j, heading in enumerate(team[0, :].texts()[1:], 1):
        column = team.gathered(np.array(rows)[:, None], np.array([j]))
        if heading.lower() == FIELDS["skills"].label.lower():
            texts["skills"] = dict(zip(people, raw(column), strict=True))
            continue
        if heading.lower() == FIELDS["unavailable"].label.lower():
            cells = ((who, column[i, :]) for i, who in enumerate(people))
            texts["unavailable"] = {who: further.times_in(review, cell, who) for who, cell in cells}
            continue
        if further.is_read_here(heading):
            continue
        if (rule := role(heading)) not in PERSON_NUMBERS:
            review.note(_UNUSED.format(heading, TEAM))
            continue
        if rule == "availability":
            is_new = np.array(rows) < 0
            known = [name for name, row in zip(people, rows, strict=True) if row >= 0]
            shares = rules.availabilities(review, column[~is_new, :], known, saved=True)
            found[rule] = _with_newcomers(review, shares, is_new, people)
            continue
        if rule == "max_tasks":
            automatic = np.array([text.lower() in (saved.AUTOMATIC, "") for text in column.texts()])
            column = column.blanked(automatic[:, None])
        found[rule] = rules.rule_values(review, column, rule, people)
    with on_sheet(TEAM):
        review.check()
    limits = found.pop("max_tasks", None)
    given = {rule: values for rule, values in found.items() if not np.isnan(values).all()}
    return given | texts, limits, automatic


def _with_newcomers(review: Review, values: Floats, is_new: Bools, people: list[str]) -> Floats:
    """The values of the people who are not new, spread out. The new ones get the largest."""
    if np.isnan(values).all():
        return np.full(len(people), np.nan)
    found = np.full(len(people), np.nanmax(values) or 1.0)
    if new := [people[i] for i in np.flatnonzero(is_new).tolist()]:
        review.note(f"{listing(new)} got the team's largest availability, {number(found[0])}.")
    found[~is_new] = values
    return found


def _task_rules(
    review: Review, grid: Grid, sheet: str, people: list[str], tasks: list[str]
) -> dict[str, Any]:
    """The rules that name tasks, as arguments. Version 1 has only pins, under any heading."""
    labels = {field.label.lower(): key for key, field in TASK_FIELDS.items()}
    headings = [FIELDS["pinned"].label][: grid.width - 1] if sheet == PINS else grid[0, 1:].texts()
    what, who = finder(tasks), finder(people)
    body = grid[1:, :]
    listed = [what(name) for name in raw(body[:, 0])]
    is_renamed = not set(tasks) <= set(listed)
    found: dict[str, dict[str, Any]] = defaultdict(dict)
    unknown, gone = np.zeros(body.codes.shape, bool), dict[str, None]()
    for j, heading in enumerate(headings, 1):
        if further.is_read_here(heading):
            unknown[:, 0] |= (
                body.filled[:, j] & body.filled[:, 0] & [is_renamed and not t for t in listed]
            )
            continue
        if not (rule := labels.get(heading.lower().rstrip(" 0123456789"))):
            review.note(_UNUSED.format(heading, sheet))
            continue
        for i in np.flatnonzero(body.filled[:, j] & body.filled[:, 0]).tolist():
            task, value = listed[i], body.raw(i, j)
            kind = FIELDS[rule].kind
            held: Any = who(value) if kind is kinds.PERSON else value
            if kind is TIMES:
                held = further.times_in(review, body[i, j], body.text(i, 0))
            if kind is kinds.RANK:
                is_number = body.kinds[i, j] == NUMBER
                word = None if rank_of(value) is None else value
                held = body[i, j].field("value")[0, 0] if is_number else word
            unknown[i, 0] |= not task and (is_renamed or kind is kinds.PERSON)
            unknown[i, j] = kind is kinds.PERSON and not held
            if not task:
                gone[body.text(i, 0)] = None
            elif held is None:
                remedy = "A priority is a number, or a word such as High, Must or P1."
                review.fault([f'{body.address(i, j)} ({task}) holds "{value[:40]}"'], remedy)
            elif kind is kinds.LABELS:
                found[rule].setdefault(value, []).append(task)
            elif found[rule].setdefault(task, held) != held:
                fault = f"{body.address(i, j)} gives {task} a second {heading}"
                review.fault([fault], "Give each task one row.")
    why = f', which is not on the sheet "{WORKLOAD}"'
    remedy = "Correct the name, or delete its row."
    amounts.refuse(review, body, unknown, lambda _, j: "person" if j else "task", why, remedy)
    review.check()
    if gone:
        review.note(f'Left out for having no column on the sheet "{WORKLOAD}": {listing(gone)}.')
    if found["current"] and not set(found["current"].values()) & set(people):
        review.note("Today's plan names nobody in the team, and was not used.")
        del found["current"]
    return found


def _find(name: str, listed: list[str]) -> int | None:
    if name in listed:
        return listed.index(name)
    return next((row for row, other in enumerate(listed) if other.strip() == name.strip()), None)
