"""A list of tasks with their sizes, to be shared by people who are named apart."""

import math

import numpy as np

from fairness.model.checks import MAX_TASKS, check_size
from fairness.model.problem import Problem
from fairness.model.text import count, listing
from fairness.reading import amounts, names, rules
from fairness.reading.guess.layout import Table
from fairness.reading.guess.list_columns import note_unused, size_column
from fairness.reading.guess.shapes import counts_people
from fairness.reading.guess.totals import without_totals
from fairness.reading.options import PeopleNeededError, Review
from fairness.reading.sheets.cells import BLANK, MARK, NUMBER
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.words import describes_task, is_code, measures_work, role
from fairness.reading.units import with_measure


def read_task_list(review: Review, table: Table) -> Problem:
    """Each task costs everyone the same."""
    worded = [j for j in table.columns("task", "name") if not table.numeric[j]]
    worded.sort(key=lambda j: (is_code(table.headings[j]), table.roles[j] != "task"))
    label = worded[0] if worded else table.name_column
    size = size_column(review, table, {label})
    quantity = next((j for j in table.columns("quantity") if j != size), None)
    owned = [j for j in table.columns("pinned", "person") if not counts_people(table, j)]
    owner = next((j for j in owned if j not in (label, size)), None)
    _check_slips(review, table, size)
    note_unused(review, table, {label, size, quantity, owner})
    body = with_measure(table.body, size, table.headings[size])
    if body.height > 2 * MAX_TASKS:
        check_size(1, body.height)
    found = [""] * body.height if label is None else body[:, label].texts()
    first = body[:, 0].texts()
    found = [
        name or word * (role(word) == "total") for name, word in zip(found, first, strict=True)
    ]
    keep = without_totals(review, body[:, size], found)
    body, found = body[keep, :], [found[i] for i in np.flatnonzero(keep)]
    check_size(1, body.height)
    if label is not None:
        names.refuse_errors(review, body[:, label])
    tasks = names.complete(review, found, body, "Task")

    def whose(i: int, _: int) -> str:
        return tasks[i]

    column, remedy = body[:, size], "Give each task a size of 0 or more, or remove its row."
    amounts.choose_decimal(review, column)
    sizes = amounts.numbers(review, column, whose, remedy)
    amounts.refuse(review, column, np.isin(column.kinds, (BLANK, MARK)), whose, "", remedy)
    amounts.refuse_huge(review, column, sizes, whose, remedy)
    sizes = amounts.in_one_unit(review, column, sizes, whose)
    people = _team(review, table, None if owner is None else body[:, owner], size, len(tasks))
    owners = [""] * len(tasks)
    if owner is not None:
        owners = rules.pins(review, body[:, owner], tasks, people)
    origin = np.arange(len(tasks))
    if quantity is not None:
        origin, tasks = rules.copies(review, body[:, quantity], tasks, len(people))
        if table.roles[size] == "total":
            review.note(f"Each figure in {table.title(size)} was divided among the task's copies.")
            sizes = sizes / np.bincount(origin, minlength=len(sizes)).clip(1)[:, None]
    review.check()
    check_size(len(people), len(tasks))
    return Problem(
        np.tile(sizes[origin, 0], (len(people), 1)),
        people=people,
        tasks=tasks,
        max_tasks=math.inf,
        pinned={task: owners[j] for task, j in zip(tasks, origin, strict=True) if owners[j]},
        notes=review.notes,
    )


def _check_slips(review: Review, table: Table, size: int) -> None:
    """A number without a heading just after the size may be its decimals, as in Audit,7,5."""
    after = size + 1
    if review.separator not in (",", " ") or after == table.body.width or table.headings[after]:
        return
    cells = table.body[:, after]
    if table.headings[size] or not cells.filled.all():
        remedy = 'Give the column a heading, or put a cell with a comma in quotes, as in "7,5".'
        amounts.refuse(review, cells, cells.kinds == NUMBER, lambda *_: "no heading", "", remedy)


def _team(review: Review, table: Table, owners: Grid | None, size: int, tasks: int) -> list[str]:
    """The people given, or else those in the list, if it names one for every task."""
    if review.options.team is not None:
        return list(review.options.team.names)
    review.check()
    named = [] if owners is None else rules.owners_named(owners)
    spellings = {names.folded(name): name for name in reversed(named) if name}
    people = list(dict.fromkeys(spellings[names.folded(name)] for name in named if name))
    if len(people) > 1 and all(named):
        review.note(
            f"The team was taken from the list: {listing(people)}. Every task names its person, "
            "so none can move. To share tasks anew, remove their pins."
        )
        return people
    others = [
        heading
        for j, heading in enumerate(table.headings)
        if table.numeric[j] and heading and j != size and not table.roles[j]
        if not (measures_work(heading) or describes_task(heading))
    ]
    raise PeopleNeededError(
        f"The file lists {count(tasks, 'task')} but "
        + (f"names a person for only some ({listing(people)}). " if people else "no people. ")
        + 'Say who shares them, by name or as a count: --people "Ana,Ben" or --people 8 in the '
        "command, or people= in Python."
        + " If each row is a person, set the orientation to people in rows."
        * (not table.columns("task", "name"))
        + f" If {listing(others)} are people with their own workloads, set the shape to matrix."
        * (len(others) > 1)
    )
