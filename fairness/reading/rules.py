"""What a table says about each person: rules and skills."""

import math
from typing import Any, NamedTuple

import numpy as np

from fairness.model.errors import InputError
from fairness.model.given import LABELS, NO_LIMIT
from fairness.model.problem import Floats
from fairness.model.text import listing
from fairness.reading.amounts import in_one_unit, numbers, refuse, refuse_huge, units_of
from fairness.reading.availability import availabilities
from fairness.reading.options import Review
from fairness.reading.sheets.cells import HOURS, MARK
from fairness.reading.sheets.grid import Grid

# These are amounts of work, so they share the workloads' unit.
_IN_WORK_UNITS = ("existing", "max_load", "carried")
_UNLIMITED = (NO_LIMIT, "unlimited", "any")


class Fact(NamedTuple):
    """A line of a table, as one column with a cell for each person or for each task."""

    role: str
    heading: str
    cells: Grid


class Parts(NamedTuple):
    """A table of any shape, taken apart. A task list has one row of `work`, and no people."""

    work: Grid
    people: list[str]
    tasks: list[str]
    facts: list[Fact]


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


def beside_rules(review: Review, workload: Floats, facts: list[Fact]) -> Floats:
    """The workloads, in hours where a rule such as Max hours has another unit of time."""
    timed = [cells for role, _, cells in facts if role in _IN_WORK_UNITS]
    units = {unit for cells in timed for unit in units_of(cells)[cells.field("value") > 0]}
    if review.unit in ("min", "s") and units & HOURS.keys() - {review.unit}:
        review.note("The cells mix units of time, so all were converted to hours.")
        workload, review.unit = workload / round(1 / HOURS[review.unit]), "h"
    return workload


def of_people(review: Review, facts: list[Fact], people: list[str]) -> dict[str, Any]:
    """The arguments for `Problem`, with each amount of work in the workloads' unit."""
    found: dict[str, Any] = {}
    for rule, heading, cells in facts:
        if rule == "skills":
            held, texts = found.setdefault(rule, {}), cells.blanked(cells.kinds == MARK).texts()
            held |= {p: f"{held.get(p, '')};{t}" for p, t in zip(people, texts, strict=True)}
        elif rule in found:
            other = next(fact.heading for fact in facts if fact.role == rule)
            raise InputError(
                f'"{other}" and "{heading}" both give the {LABELS[rule].lower()}. Remove one, or '
                "give it another role."
            )
        else:
            found[rule] = rule_values(review, cells, rule, people)
        if rule in _IN_WORK_UNITS:
            found[rule] = _in_work_unit(review, cells, found[rule], people)
    if ruled := [f'"{h}" as {LABELS.get(rule, rule).lower()}' for rule, h, _ in facts]:
        review.note(f"These were read as rules, not as tasks: {listing(ruled)}.")
    return found


def _in_work_unit(review: Review, cells: Grid, values: Floats, people: list[str]) -> Floats:
    def whose(i: int, _: int) -> str:
        return people[i]

    finite = np.where(np.isinf(values), np.nan, values)[:, None]
    amounts, unit = in_one_unit(review, cells, finite, whose)
    if {unit, review.unit} <= HOURS.keys():
        amounts = amounts / round(HOURS[review.unit] / HOURS[unit])
    elif unit not in ("", review.unit) and (review.unit or unit in ("min", "s")):
        why = f", which is in {unit}, while the workloads are in {review.unit or 'no unit'}"
        refuse(review, cells, finite > 0, whose, why, "Use one unit for both.")
    return np.where(np.isinf(values), values, amounts[:, 0])
