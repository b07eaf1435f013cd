"""The columns that hold rules rather than workloads."""

import math
from typing import Any

import numpy as np

from fairness.model.checks import check_size
from fairness.model.given import LABELS, NO_LIMIT
from fairness.model.problem import Floats, Ints
from fairness.model.text import listing
from fairness.reading.amounts import numbers, refuse, refuse_huge
from fairness.reading.availability import availabilities
from fairness.reading.names import distinct, folded
from fairness.reading.options import Review
from fairness.reading.sheets.cells import BLANK, MARK
from fairness.reading.sheets.grid import Grid

# These are amounts of work, so they share the workloads' unit.
IN_WORK_UNITS = ("existing", "max_load", "carried")
_UNLIMITED = (NO_LIMIT, "unlimited", "any")
_NOBODY = ("unassigned", "anyone", "anybody", "any", "nobody", "tbd", "?")


def rule_values(review: Review, column: Grid, rule: str, people: list[str]) -> Floats:
    """One rule's values. NaN leaves a person without the rule."""

    def whose(i: int, _: int) -> str:
        return f"{people[i]}, {LABELS[rule].lower()}"

    if rule == "availability":
        return availabilities(review, column, people)
    is_limit = rule.startswith("max")
    unlimited = np.array([is_limit and text.lower() in _UNLIMITED for text in column.texts()])
    column = column.blanked(unlimited[:, None])
    remedy = "A rule takes a number of 0 or more, or an empty cell."
    values = numbers(review, column, whose, remedy)
    refuse_huge(review, column, values, whose, remedy)
    if rule.endswith("_tasks"):
        advice = "A count of tasks must be a whole number."
        refuse(review, column, values % 1 > 0, whose, "", advice)
    return np.where(unlimited | (is_limit & (column.kinds[:, 0] == MARK)), math.inf, values[:, 0])


def rule_arguments(found: dict[str, Floats]) -> dict[str, Any]:
    """The arguments for `Problem`. A rule with nothing filled in keeps its default."""
    return {rule: values for rule, values in found.items() if not np.isnan(values).all()}


def note_rules(review: Review, headings: dict[str, str]) -> None:
    if headings:
        read = listing(f'"{text}" as {LABELS[rule].lower()}' for rule, text in headings.items())
        review.note(f"These were read as rules, not as tasks: {read}.")


def owners_named(column: Grid) -> list[str]:
    """The name in each cell of a column of pins, or "" where it leaves the task open."""
    is_open = np.isin(column.kinds[:, 0], (BLANK, MARK)).tolist()
    cells = zip(column.texts(), is_open, strict=True)
    return ["" if empty or text.lower() in _NOBODY else text for text, empty in cells]


def pins(review: Review, column: Grid, tasks: list[str], people: list[str]) -> list[str]:
    """For each task, the person whom it is pinned to, or ""."""
    known = {folded(name): name for name in people} | {name: name for name in people}
    texts = column.texts()
    found = [known.get(text) or known.get(folded(text), "") for text in texts]
    unknown = np.array([bool(name) for name in owners_named(column)]) & [not n for n in found]
    remedy = f"Pin tasks to {listing(people)}, add the person to the team, or empty the cell."
    why = ", who is not in the team"
    refuse(review, column, unknown[:, None], lambda i, _: tasks[i], why, remedy)
    if any(found):
        pinned = listing(f"{t} to {name}" for t, name in zip(tasks, found, strict=True) if name)
        review.note(f"Tasks that name a person were pinned: {pinned}.")
    return found


def copies(review: Review, column: Grid, tasks: list[str], people: int) -> tuple[Ints, list[str]]:
    """Repeat each task by its quantity: the row that each copy comes from, and its name."""

    def whose(i: int, _: int) -> str:
        return f"{tasks[i]}, quantity"

    remedy = "A quantity must be a whole number of 0 or more."
    values = numbers(review, column, whose, remedy)
    refuse_huge(review, column, values, whose, remedy)
    review.check()
    refuse(review, column, (values % 1 > 0) | (column.kinds == MARK), whose, "", remedy)
    review.check()
    times = np.nan_to_num(values[:, 0], nan=1).astype(np.intp)
    check_size(people, int(times.sum()))
    if (times > 1).any():
        review.note("A task with a quantity was repeated that many times, and each copy numbered.")
    if np.isnan(values).any():
        review.note("An empty quantity was read as 1.")
    if dropped := [task for task, often in zip(tasks, times, strict=True) if not often]:
        review.note(f"Left out for a quantity of 0: {listing(dropped)}.")
    names = [
        task if often == 1 else f"{task} ({copy})"
        for task, often in zip(tasks, times.tolist(), strict=True)
        for copy in range(1, often + 1)
    ]
    return np.repeat(np.arange(len(tasks)), times), distinct(review, names)
