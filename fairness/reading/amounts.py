"""Cells to numbers: one decimal mark, one unit, and a refusal of whatever is no number."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fairness.model.checks import MAX_VALUE
from fairness.model.problem import Bools, Floats
from fairness.model.text import count, listing
from fairness.reading.review import MOST_FAULTS, MOST_MARKED, Review, Subject
from fairness.reading.sheets import cells as kind
from fairness.reading.sheets.cells import (
    CLOCK,
    COMMA,
    HOURS,
    MIXED,
    POINT,
    UNCALCULATED,
    WORK_HOURS,
)
from fairness.reading.sheets.grid import Grid

# Says whose cell it is, such as "Ana, Audit", from its row and column, or for each row.
Whose = Callable[[int, int], str] | list[str]

CANNOT_DO = "Write a number of 0 or more, or x where the person cannot do the task."
_NO_STAND_IN = 'No number looks like a stand-in for "cannot do", so all were kept.'


def refuse(review: Review, grid: Grid, bad: Bools, whose: Whose, why: str, remedy: str) -> None:
    """Record each bad cell by its address, its owner and what it holds."""
    found, cells = [], np.argwhere(bad)[:MOST_MARKED].tolist()
    for i, j in cells:
        text = grid.text(i, j)
        held = f'holds "{text[:40]}"{why}' if text else "is empty"
        if text == UNCALCULATED:
            held = "holds a formula with no stored value"
        owner = whose(i, j) if callable(whose) else whose[i][:60]
        found.append(f"{grid.address(i, j)} ({owner}) {held}")
    review.fault(found, remedy, int(bad.sum()), (grid.place(i, j) for i, j in cells))


def choose_decimal(review: Review, grid: Grid) -> None:
    """Settle what 1,234 and 1.234 mean, from the table's other numbers where they tell."""
    if review.options.decimal:
        review.decimal = review.options.decimal
        return
    marks = grid.field("mark") * (grid.kinds == kind.NUMBER)
    either = grid.field("either") & (marks > 0)
    points, commas = (int(((marks == mark) & ~either).sum()) for mark in (POINT, COMMA))
    review.decimal = "," if commas > points else "."
    if points and commas:
        review.note("Some numbers have a decimal point and some a decimal comma. Both were read.")
    if not either.any() or bool(points) != bool(commas):
        return
    i, j = np.argwhere(either)[0]
    if not points:
        european = review.separator == ";"
        if (marks == COMMA).any():
            review.decimal = "," if european else "."
        elif review.separator == ",":
            return
        elif european and (grid.field("value")[~either] >= 100).any():
            review.decimal = ","
    is_decimal = (marks[i, j] == COMMA) == (review.decimal == ",")
    value = grid.field("value")[i, j] * (1 if is_decimal else 1000)
    review.doubt(
        f'"{grid.text(i, j)}" in {grid.address(i, j)} was read as {value:g}, and others like it in '
        "the same way. If that is wrong, set the decimal mark."
    )


def numbers(review: Review, grid: Grid, whose: Whose, remedy: str = CANNOT_DO) -> Floats:
    """The cells' values, with NaN for a blank, a mark or a fault. Faults go to the review."""
    kinds = grid.kinds
    is_number = kinds == kind.NUMBER
    values = np.where(is_number, grid.field("value"), np.nan)
    against = is_number & (grid.field("mark") == (POINT if review.decimal == "," else COMMA))
    either = against & grid.field("either")
    values[either] = np.round(values[either] * 1000, 9)
    if review.options.decimal:
        advice = f'The decimal mark was set to "{review.decimal}". Change it, or these cells.'
        refuse(review, grid, against & ~either, whose, "", advice)
    unreadable = (kinds >= kind.NEAR) | (is_number & np.isnan(values))
    refuse(review, grid, unreadable, whose, ", which is not a number", remedy)
    refuse(review, grid, values < 0, whose, ", which is negative", remedy)
    if (errors := kinds == kind.ERROR).any():
        advice = "Open the file in a spreadsheet program, correct or recalculate it, and save it."
        refuse(review, grid, errors, whose, ", which is an error", advice)
    if remedy != CANNOT_DO:  # among workloads, a huge number may yet be a stand-in
        _refuse_huge(review, grid, values, whose, remedy)
    return np.where(values < 0, np.nan, values)


def _refuse_huge(review: Review, grid: Grid, values: Floats, whose: Whose, remedy: str) -> None:
    why = f", which is above the limit of {MAX_VALUE:g}"
    refuse(review, grid, values > MAX_VALUE, whose, why, remedy)


def units_of(grid: Grid) -> NDArray[Any]:
    """Each cell's own unit, or else the one that its headings state."""
    units = grid.field("unit")
    return units if grid.stated is None else np.where(units == "", grid.stated, units)


def in_one_unit(
    review: Review, grid: Grid, values: Floats, whose: Whose, *, of_work_days: bool = False
) -> tuple[Floats, str]:
    """The values and their unit. A mix of minutes and hours becomes hours; others are refused.

    of_work_days: days and weeks can be part of the mix, as they are in the estimates of a list.
    """
    # Zero is the same in every unit.
    units = units_of(grid)
    units[~(values > 0)] = None
    if of_work_days or (units == MIXED).any():
        values, units = _without_days(review, values, units)
    found = Counter(units.ravel().tolist())
    found.pop(None, 0)
    bare = found.pop("", 0)
    if not found:
        return values, ""
    usual = found.most_common(1)[0][0]
    is_written = _has_written_unit(grid, values)
    if not is_written and found.keys() == {"h"}:
        return values, "h"
    timed = found.keys() <= HOURS.keys()
    if CLOCK in found and not review.options.typed:
        example = "6:30" if any(":" in text for text in grid[:50, :50].texts()) else "6h30"
        review.note(f"Times were read as hours and minutes: {example} is 6.5 hours.")
    if timed and len({HOURS[unit] for unit in found}) > 1:
        usual = "h"
        if not review.options.typed:
            review.note("The cells mix units of time, so all were converted to hours.")
        for unit in found.keys() - {"h", CLOCK}:
            values = np.where(units == unit, values / round(1 / HOURS[unit]), values)
    elif not timed and len(found) > 1:
        odd = (values > 0) & (units != usual) & (units != "")
        for unit in [unit for unit in found if unit != usual][:MOST_FAULTS]:
            why = f", which is in {unit}, while others are in {usual}"
            where = "cells" if grid.stated is None else "cells and headings"
            refuse(
                review, grid, odd & (units == unit), whose, why, f"Use one unit for all {where}."
            )
    elif is_written and usual not in ("h", CLOCK, "$", "€", "£", "¥", "₽") and bare >= found[usual]:
        why = ", while others have no unit"
        refuse(review, grid, units == usual, whose, why, "Use one unit for all cells.")
    if bare and usual == "%" and is_written:
        why = ", while others are percentages"
        refuse(review, grid, (units == "") & (values > 1), whose, why, "Add the % sign.")
    elif bare:
        unit = "hours" if usual in ("h", CLOCK) else usual
        review.note(f"The unit of {count(bare, 'plain number')} was taken to be {unit}.")
    return values, "h" if usual == CLOCK else usual


def _without_days(
    review: Review, values: Floats, units: NDArray[Any]
) -> tuple[Floats, NDArray[Any]]:
    """Days and weeks in hours, where there are other units of time beside them."""
    found = set(units.ravel().tolist()) - {None}
    long, is_mixed = found & WORK_HOURS.keys(), len(found) > 1 or MIXED in found
    # Beside days and hours, a plain number could be either.
    if not (long and is_mixed and found <= {*WORK_HOURS, *HOURS}):
        return values, units
    review.doubt("A day was counted as 8 hours, and a week as 40.", Subject.SIZE)
    for unit in long:
        values = np.where(units == unit, values * WORK_HOURS[unit], values)
        units = np.where(units == unit, "h", units)
    return values, units


def _has_written_unit(grid: Grid, values: Floats) -> bool:
    """Whether a unit was typed into a cell. One in a heading or a format often covers the rest."""
    codes = np.unique(grid.codes[(values > 0) & (grid.field("unit") != "")]).tolist()
    cells = (grid.cells[code] for code in codes)
    return any(not isinstance(cell, kind.Formatted) or cell.unit in ("%", CLOCK) for cell in cells)


def workloads(review: Review, cells: Grid, people: list[str], tasks: list[str]) -> Floats:
    """What each task costs each person. Their unit goes to the review."""

    def whose(i: int, j: int) -> str:
        return f"{people[i]}, {tasks[j]}"

    if review.options.values == "can-do":
        is_yes, is_no = (cells.field("value") == value for value in (1, 0))
        bad = ~is_yes & ~is_no & cells.filled & (cells.kinds != kind.MARK)
        refuse(review, cells, bad, whose, "", "Write 1, yes or a tick, or else 0, no or nothing.")
        return np.where(is_yes, 1.0, np.nan)
    values, review.unit = in_one_unit(review, cells, numbers(review, cells, whose), whose)
    if (missing := np.isin(cells.kinds, (kind.BLANK, kind.MARK))).any():
        shown = (kind.shown(cells.cells[code]) for code in np.unique(cells.codes[missing])[:20])
        forms, size = dict.fromkeys(text.strip() or "blank" for text in shown), int(missing.sum())
        verb = "was" if size == 1 else "were"
        said = f'{count(size, "cell")} ({listing(forms)}) {verb} read as "cannot do".'
        review.note(said, Subject.CANNOT_DO)
    values = _settle_stand_ins(review, values)
    _refuse_huge(review, cells, values, whose, CANNOT_DO)
    return values


def with_ticks(grid: Grid) -> Grid:
    """A sheet in which yes is 1 and no is 0. An x is a tick, where nothing else is."""
    texts = [cell.strip().lower() if isinstance(cell, str) else "" for cell in grid.cells]
    yes, no = (np.array([text in words for text in texts]) for words in (kind.TICKS, kind.NO))
    if not yes.any() and (grid.field("value") == 1).sum() < 2:
        yes = np.array([text == "x" for text in texts])
    meanings = grid.meanings.copy()
    meanings["kind"][yes | no], meanings["value"][no], meanings["value"][yes] = kind.NUMBER, 0, 1
    return replace(grid, meanings=meanings)


def _lead(value: float) -> float:
    """How many times the largest ordinary value this one must be."""
    if re.fullmatch("99+", f"{value:.0f}") and value.is_integer():
        return 3 if value > 99 else 5
    return 10 if re.fullmatch("1000+", f"{value:.0f}") or value > 1e15 else 1000


def _settle_stand_ins(review: Review, workload: Floats) -> Floats:
    """Keep the stand-ins or replace them, as the user chose, and say which."""
    # Stand-ins are the few largest values, if they stand far above all others and look made up.
    top = np.unique(workload[workload > 0])[-5:].tolist()
    cuts = [k for k in range(1, len(top)) if all(v >= _lead(v) * top[k - 1] for v in top[k:])]
    where = np.isin(workload, found := tuple(top[cuts[0] :] if cuts else ()))
    what = f"{listing(f'{value:.15g}' for value in found)} ({count(int(where.sum()), 'cell')})"
    if review.options.stand_ins == "cannot-do":
        if found:
            review.note(f'The stand-in {what} was read as "cannot do".', Subject.CANNOT_DO)
        else:
            review.note(_NO_STAND_IN)
        return np.where(where, np.nan, workload)
    if found:
        review.stand_ins = found
        review.doubt(
            f'{what} looks like a stand-in for "cannot do", but was kept as a workload. '
            f"If that is what it means, say so{review.how('stand_ins', 'cannot-do')}."
        )
    return workload
