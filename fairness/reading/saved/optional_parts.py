"""Reading back what only some workbooks have: measures, times, wishes, absences, other columns."""

import numpy as np

from fairness.model.checks import MAX_VALUE
from fairness.model.errors import InputError
from fairness.model.fields.field import Scope
from fairness.model.measures import Measure
from fairness.model.names import finder
from fairness.model.problem import Floats
from fairness.model.times.parsing import EXAMPLES, parse_times
from fairness.model.times.slots import Slots
from fairness.reading import amounts, rules
from fairness.reading.columns.other_columns import COLUMN_ROLES, OtherColumns
from fairness.reading.review import Review
from fairness.reading.saved import format as saved
from fairness.reading.saved.tables import entries, headed, on_sheet, raw, value_of
from fairness.reading.sheets.cells import NUMBER, YES, Meaning, meaning
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.source import Book


def is_of_measure(heading: str) -> bool:
    return heading.startswith(tuple(saved.MEASURE_PREFIXES.values()))


def is_read_here(heading: str) -> bool:
    return is_of_measure(heading) or heading in (saved.WHEN_BACK, saved.STARTED)


def read_away(team_rules: Grid, people: tuple[str, ...]) -> dict[str, float]:
    cells = _texts_by_heading(team_rules, people).get(saved.WHEN_BACK, {})
    found = {who: Meaning(*meaning(text)) for who, text in cells.items()}
    return {who: cell.value for who, cell in found.items() if 0 < cell.value <= MAX_VALUE}


def read_started(task_rules: Grid, tasks: tuple[str, ...]) -> tuple[str, ...]:
    cells = _texts_by_heading(task_rules, tasks).get(saved.STARTED, {})
    return tuple(task for task, text in cells.items() if text.lower() in YES)


def read_measures(
    review: Review, book: Book, team_rules: Grid, task_rules: Grid, scope: Scope
) -> list[Measure]:
    columns = _prefixed(task_rules, "amounts", scope.tasks)
    labels = {name: saved.IMPORTANCE + name for name in columns}
    importance = {n: value_of(c) for n, c in entries(book, labels).items() if c.filled.any()}
    limits, carried = (_prefixed(team_rules, part, scope.people) for part in ("limit", "carried"))
    for name in {*limits, *carried} - set(columns):
        review.note(f'The sheet "{saved.TASKS}" has no measure {name}, so its rules were not used.')
    found = []
    for name, column in columns.items():
        with on_sheet(saved.TASKS):
            ticks = np.isin([text.lower() for text in column.texts()], (*YES, "x"))
            remedy = "An amount is a number of 0 or more, yes, or an empty cell."
            values = amounts.numbers(review, column.blanked(ticks[:, None]), [*scope.tasks], remedy)
            review.check()
        with on_sheet(saved.TEAM):
            most, surplus = (
                rules.rule_values(review, cells[name], like, [*scope.people])
                if name in cells
                else None
                for cells, like in ((limits, "max_load"), (carried, "carried"))
            )
            review.check()
        with on_sheet(saved.SETTINGS):
            given = np.where(ticks, 1, values[:, 0])
            weight = importance.get(name, 1)
            found.append(Measure(name, given, limit=most, carried=surplus, importance=weight))
    return found


def _prefixed(table: Grid, part: str, names: tuple[str, ...]) -> dict[str, Grid]:
    """A measure's name -> its column for this part, with a row for each of these names."""
    prefix, rows = saved.MEASURE_PREFIXES[part], _rows(table, names)
    return {
        heading.removeprefix(prefix): table.gathered(rows[:, None], np.array([j]))
        for j, heading in enumerate(table[0, :].texts())
        if j and heading.startswith(prefix)
    }


def _rows(table: Grid, names: tuple[str, ...]) -> np.ndarray:
    """Each name's row in the table, or -1."""
    known = finder(names)
    found = {known(name): i for i, name in enumerate(raw(table[1:, 0]), 1)}
    return np.array([found.get(name, -1) for name in names])


def times_in(review: Review, cell: Grid, whose: str) -> Slots:
    try:
        return parse_times(cell.text(0, 0))
    except InputError as error:
        fault = f'{cell.address(0, 0)} ({whose}) holds "{cell.text(0, 0)[:40]}", but {error}'
        review.fault([fault], EXAMPLES)
        return ()


def read_wishes(review: Review, book: Book, scope: Scope) -> Floats | None:
    if saved.WISHES not in book.sheets:
        return None
    grid = headed(book, saved.WISHES, saved.PERSON)
    rows, columns = _rows(grid, scope.people), _rows(grid.transposed(), scope.tasks)
    unplaced = grid.filled[1:, 1:].copy()
    unplaced[np.ix_(rows[rows > 0] - 1, columns[columns > 0] - 1)] = False
    if unplaced.any():
        review.note(f'Wishes of people or for tasks that "{saved.WORKLOAD}" lacks were not used.')
    cells = grid.gathered(np.where(columns < 0, -1, rows[:, None]), columns)
    with on_sheet(saved.WISHES):
        remedy = "A wish is a number: higher is more wanted, and negative is unwanted."
        odd = cells.filled & (cells.kinds != NUMBER)
        amounts.refuse(review, cells, odd, lambda i, _: scope.people[i], "", remedy)
        review.check()
    return np.where(cells.filled, cells.field("value"), 0)


def read_other_columns(book: Book, scope: Scope) -> OtherColumns:
    of_tasks = _texts(book, saved.OTHER_OF_TASKS, saved.TASK, scope.tasks)
    of_people = _texts(book, saved.OTHER_OF_PEOPLE, saved.PERSON, scope.people)
    labels = {heading: saved.ROLE + heading for heading in (*of_tasks, *of_people)}
    roles = {heading: cell.text(0, 0) for heading, cell in entries(book, labels).items()}
    order = entries(book, {"day_first": saved.DAY_FIRST}).get("day_first")
    day_first = {saved.YES: True, saved.NO: False}.get(order.text(0, 0).lower()) if order else None
    roles = {heading: role for heading, role in roles.items() if role in COLUMN_ROLES}
    return OtherColumns(of_tasks, of_people, roles, day_first=day_first)


def _texts(book: Book, sheet: str, first: str, names: tuple[str, ...]) -> dict[str, dict[str, str]]:
    return _texts_by_heading(headed(book, sheet, first), names) if sheet in book.sheets else {}


def _texts_by_heading(grid: Grid, names: tuple[str, ...]) -> dict[str, dict[str, str]]:
    rows = _rows(grid, names)[:, None]
    return {
        heading: {
            name: text
            for name, text in zip(names, grid.gathered(rows, np.array([j])).texts(), strict=True)
            if text
        }
        for j, heading in enumerate(grid[0, :].texts())
        if j and heading
    }
