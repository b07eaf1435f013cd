"""A list of tasks with their sizes, to be shared by people who are named apart."""

import math

import numpy as np

from fairness.checks import MAX_TASKS, check_size
from fairness.files import amounts, names, rules
from fairness.files.cells import BLANK, MARK
from fairness.files.layout import Table
from fairness.files.lists import note_unused, size_column
from fairness.files.options import PeopleNeededError, Review
from fairness.files.totals import without_totals
from fairness.files.words import is_code, role
from fairness.problem import Problem
from fairness.text import count


def read_task_list(review: Review, table: Table) -> Problem:
    """Each task costs everyone the same."""
    worded = [j for j in table.columns("task", "name") if not table.numeric[j]]
    worded.sort(key=lambda j: (is_code(table.headings[j]), table.roles[j] != "task"))
    label = worded[0] if worded else table.name_column
    size = size_column(review, table, {label})
    quantity = next((j for j in table.columns("quantity") if j != size), None)
    owner = next((j for j in table.columns("pinned", "person") if j != label), None)
    note_unused(review, table, {label, size, quantity, owner})
    body = table.body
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
    if (team := review.options.team) is None:
        review.check()
        raise PeopleNeededError(
            f"The file lists {count(len(tasks), 'task')} but no people. Say who shares them, by "
            'name or as a count: --people "Ana,Ben" or --people 8 in the command, or people= in '
            "Python."
            + " If each row is a person, set the orientation to people in rows."
            * (not worded)
        )
    people = list(team.names)
    owners = [""] * len(tasks)
    if owner is not None:
        owners = rules.pins(review, body[:, owner], tasks, people)
    origin = np.arange(len(tasks))
    if quantity is not None:
        origin, tasks = rules.copies(review, body[:, quantity], tasks, len(people))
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
