"""What a table says about each person: rules and skills."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from fairness.model.errors import InputError
from fairness.model.fields.given import NO_LIMIT
from fairness.model.fields.kinds import COUNT
from fairness.model.fields.table import FIELDS, WORK_AMOUNTS
from fairness.model.problem import Floats
from fairness.model.text import listing, number
from fairness.reading.amounts import Whose, in_one_unit, numbers, refuse, units_of
from fairness.reading.review import Review
from fairness.reading.sheets.cells import HOURS, MARK, NO, YES
from fairness.reading.sheets.grid import Grid

_UNLIMITED = (NO_LIMIT, "unlimited", "any")
_ONE_SCALE = "Give everyone's availability on one scale: shares of 1, percentages or hours."


class Fact(NamedTuple):
    """A line of a table, as one column with a cell for each person or for each task."""

    role: str
    heading: str
    cells: Grid


class Parts(NamedTuple):
    """A table of any shape, taken apart. A task list has one row of `work`, and no people.

    other_of_tasks, other_of_people: the columns that have no role.
    """

    work: Grid
    people: list[str]
    tasks: list[str]
    facts: list[Fact]
    other_of_tasks: Sequence[Fact] = ()
    other_of_people: Sequence[Fact] = ()


def rule_values(review: Review, column: Grid, rule: str, people: list[str]) -> Floats:
    """One rule's values. NaN leaves a person without the rule."""
    whose = [f"{name}, {FIELDS[rule].label.lower()}" for name in people]
    if rule == "availability":
        return availabilities(review, column, people)
    is_limit = FIELDS[rule].default == math.inf
    unlimited = np.array([is_limit and text.lower() in _UNLIMITED for text in column.texts()])
    column = column.blanked(unlimited[:, None])
    remedy = "A rule takes a number of 0 or more, or an empty cell."
    values = numbers(review, column, whose, remedy)
    if FIELDS[rule].kind is COUNT:
        advice = "A count of tasks must be a whole number."
        refuse(review, column, values % 1 > 0, whose, "", advice)
    return np.where(unlimited | (is_limit & (column.kinds[:, 0] == MARK)), math.inf, values[:, 0])


def beside_rules(review: Review, workload: Floats, facts: list[Fact]) -> Floats:
    """The workloads, in hours where a rule such as Max hours has another unit of time."""
    timed = [cells for role, _, cells in facts if role in WORK_AMOUNTS]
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
            raise InputError(f'"{other}" and "{heading}" both give the {rule}. Keep only one.')
        else:
            found[rule] = rule_values(review, cells, rule, people)
        if rule in WORK_AMOUNTS:
            found[rule] = _in_work_unit(review, cells, found[rule], people)
    if ruled := [f'"{h}" as {FIELDS[rule].label.lower()}' for rule, h, _ in facts]:
        review.note(f"These were read as rules, not as tasks: {listing(ruled)}.")
    return found


def _in_work_unit(review: Review, cells: Grid, values: Floats, people: list[str]) -> Floats:
    finite = np.where(np.isinf(values), np.nan, values)[:, None]
    amounts, unit = in_one_unit(review, cells, finite, people)
    if {unit, review.unit} <= HOURS.keys():
        amounts = amounts / round(HOURS[review.unit] / HOURS[unit])
    elif unit not in ("", review.unit) and (review.unit or unit in ("min", "s")):
        why = f", which is in {unit}, while the workloads are in {review.unit or 'no unit'}"
        refuse(review, cells, finite > 0, people, why, "Use one unit for both.")
    return np.where(np.isinf(values), values, amounts[:, 0])


def availabilities(review: Review, column: Grid, people: list[str], saved: bool = False) -> Floats:
    """Each person's availability, or NaN for all where the column is empty.

    saved: a saved workbook must restore whatever it was saved with, so doubts become notes.
    """
    whose = [f"{name}, availability" for name in people]
    texts = [text.lower() for text in column.texts()]
    yes, no = np.isin(texts, YES), np.isin(texts, NO)
    column = column.blanked((yes | no)[:, None])
    remedy = "An availability is a number of 0 or more, yes or no."
    cells = numbers(review, column, whose, remedy)
    # A dash could mean "away" as well as "nothing special".
    advice = "Write 0 for a person who is away, and leave the cell empty for full time."
    refuse(review, column, column.kinds == MARK, whose, "", advice)
    values, unit = _one_scale(review, column, cells[:, 0], whose)
    _check_scale(review, column, values, unit, whose, saved)
    values[no] = 0
    gaps = ~column.filled[:, 0] & ~no
    if not gaps.any() or (gaps & ~yes).all():
        return values
    largest = float(np.nan_to_num(values).max())
    full = _full_time(largest, unit) or (largest if saved else 0)
    if not full:
        remedy = "The others do not show what full time is. Give a number for everyone."
        refuse(review, column, gaps[:, None], whose, "", remedy)
    elif told := [people[i] for i in np.flatnonzero(gaps if full != 1 else gaps & ~yes)]:
        shown = "100%" if full == 1 and unit == "%" else number(full)
        review.note(f"No availability is given for {listing(told)}, so {shown} was assumed.")
    return np.where(gaps, full, values)


def _one_scale(review: Review, column: Grid, values: Floats, whose: Whose) -> tuple[Floats, str]:
    """The values and their unit. That is "%" for shares of 1, "percent" for 0 to 100, or ""."""
    units, given = column.field("unit")[:, 0], values > 0
    written = list(dict.fromkeys(units[given & (units != "")].tolist()))
    stated = "" if column.stated is None else column.stated[0, 0]
    if not written:
        return values, "percent" if stated == "%" and (values > 2).any() else stated
    if stated and stated not in ("%", "fte") and (given & (units == "")).any():
        units = np.where(units == "", stated, units)
        written = list(dict.fromkeys([stated, *written]))
    if set(written) <= {"%", "fte"}:
        if "%" in written:
            odd = ((units == "") & (values > 1))[:, None]
            refuse(review, column, odd, whose, ", while others are percentages", "Add the % sign.")
        return values, "%"
    if set(written) <= HOURS.keys():
        if len({HOURS[unit] for unit in written}) > 1:
            review.note("The availabilities mix units of time, so all were converted to hours.")
            return values * [HOURS.get(unit, 1) for unit in units], "h"
        odd = given & (units == "") & (values <= 1)
    else:
        odd = given & (units != written[0]) & ((units != "") | (values <= 1))
    refuse(review, column, odd[:, None], whose, f", while others are in {written[0]}", _ONE_SCALE)
    return values, written[0]


def _check_scale(
    review: Review, column: Grid, values: Floats, unit: str, whose: list[str], saved: bool
) -> None:
    """Plain numbers such as 1, 60 and 0.8 are shares and a percentage."""
    given = values[(values > 0) & (column.field("unit")[:, 0] == "")]
    if len(given) < 2 or (column.field("unit") == "%").any():
        return
    least, most = given.min(), given.max()
    is_timed = unit not in ("", "%", "percent", "fte")
    if least <= 1 and most >= 10 and not (saved or is_timed):
        small = (values > 0) & (values <= 2)
        is_few = 2 * small.sum() <= len(given)
        odd = small if is_few else values > 2
        why = f", while others are {'far larger' if is_few else 'shares of 1'}"
        refuse(review, column, odd[:, None], whose, why, _ONE_SCALE)
    elif (least <= 1 and most > (7 if is_timed else 2)) or (least <= 5 and most >= 35 and not unit):
        low, high = (whose[(values == v).argmax()].rpartition(",")[0] for v in (least, most))
        span = f"{number(least)} for {low} to {number(most)} for {high}"
        review.doubt(f"The availabilities were read on one scale, from {span}. Check their units.")


def _full_time(largest: float, unit: str) -> float:
    """What full time is on a scale that reaches this far; 0 where that cannot be told."""
    if unit in ("%", "fte") or (not unit and largest < 2) or not largest:
        return 1
    if unit == "percent" or (not unit and largest == 100):
        return 100
    if unit in ("", "days") and largest == 5:
        return 5
    is_week = HOURS.get(unit or "h") == 1 and 35 <= largest <= 48
    return largest if is_week else 0
