"""Columns of days and times as the tasks' times, and a column of days away as absences."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fairness.model.changing import changed
from fairness.model.errors import InputError
from fairness.model.problem import Problem, arguments, cells_of, task_sizes
from fairness.model.text import count, fault_list, listing
from fairness.model.times import slots as clock
from fairness.model.times.parsing import EXAMPLES
from fairness.model.times.slots import HOUR, Scale, in_order, moment_of, shown
from fairness.model.times.tokens import AmbiguousDateError
from fairness.reading.columns.other_columns import (
    TERM,
    UNAVAILABLE,
    OtherColumns,
)
from fairness.reading.columns.time_table import SECONDS_IN, Fault, TimeColumns, Timetable
from fairness.reading.columns.whole_column import orders_shown
from fairness.reading.review import Doubt

_MOST_FAULTS = 6
_LONGEST_SHIFT = 16 * HOUR
_ORDERS = {True: "day", False: "month"}


class Timed(NamedTuple):
    """columns: they now know whether the day is first, if these dates have shown it."""

    problem: Problem
    columns: OtherColumns
    notes: list[str]


def read_times(problem: Problem, columns: OtherColumns, *, day_first: bool | None = None) -> Timed:
    """The problem with the times and the absences that the columns give, and what was assumed.

    day_first: whether 3/4 is 3 April. Without it, the dates themselves decide, and then
        `columns.day_first`. If nothing does, an `AmbiguousDateError` asks.
    """
    if misplaced := [h for h in columns.having(UNAVAILABLE) if h in columns.of_tasks]:
        raise InputError(
            f'"{misplaced[0]}" is a column about tasks, and the role unavailable is for one about '
            "people. Put the days away in the table of people."
        )
    used = TimeColumns(problem, columns)
    if not (used.timed or used.away):
        unused = [f'"{h}" has no effect without a day or a time.' for h in columns.having(TERM)]
        return Timed(problem, columns, unused)
    found = _read_in_date_order(used, day_first)
    if found.faults:
        raise _refusal(columns, found.faults)
    changes = {"times": found.times} if used.timed else {}
    if used.away:
        changes["unavailable"] = cells_of(problem, "unavailable") | found.unavailable
    if (order := found.conventions.day_first) is not None:
        columns = replace(columns, day_first=order)
    return Timed(changed(problem, **changes), columns, _notes(used, found))


def durations(problem: Problem) -> dict[str, float]:
    """The hours that each task with times lasts. A weekly task counts one week."""
    return {
        task: sum(end - start for start, end in {slot[:2] for slot in slots}) / HOUR
        for task, slots in cells_of(problem, "times").items()
    }


def is_sized_by_duration(problem: Problem) -> bool:
    hours = durations(problem)
    lengths = [hours.get(task, np.nan) for task in problem.tasks]
    return problem.unit == "hours" and np.allclose(task_sizes(problem), lengths)


def with_durations(problem: Problem, tasks: Sequence[str]) -> Problem:
    """The problem in which each of these tasks is as large as it is long."""
    hours, chosen = durations(problem), np.isin(problem.tasks, tasks)
    if untimed := [task for task in tasks if task not in hours]:
        raise InputError(
            f"No size and no time is given for {listing(untimed, 5)}. Give each a start and an "
            "end, or a size, or leave it out."
        )
    unit = "hours" if chosen.all() else problem.unit
    if unit not in SECONDS_IN:
        raise InputError(
            f"The sizes are in {unit or 'no unit'}, so a duration cannot stand in for those that "
            "are missing. Put hours in their heading, or give each task a size."
        )
    sizes = np.array([hours.get(task, 0) for task in problem.tasks]) * (HOUR / SECONDS_IN[unit])
    workload = arguments(problem)["workload"]
    workload = np.where(chosen & ~np.isnan(workload), sizes, workload)
    return changed(problem, workload=workload, unit=unit)


def _read_in_date_order(used: TimeColumns, day_first: bool | None) -> Timetable:
    """The times, with day and month in the only order that the answer or the dates allow."""
    if day_first is not None:
        return used.read(day_first)
    orders: dict[bool | None, tuple[str, str]] = {}
    for heading, cells in used.cells.items():
        for name, text in cells.items():
            orders = dict.fromkeys(orders_shown(text), (heading, name)) | orders
    proven = [order for order in orders if order is not None]
    if len(proven) == 1 or None not in orders:
        return used.read(proven[0] if len(proven) == 1 else None)
    if proven:
        first, second = (used.columns.cell(*orders[order]) for order in _ORDERS)
        raise InputError(
            f"The dates are written in two ways: {first}, with the day first, and {second}, with "
            "the month first. Write all in one way, such as 2026-05-14."
        )
    if used.columns.day_first is not None:
        return used.read(used.columns.day_first)
    # A weekday beside a date, or an end before its start, may rule one order out.
    better, worse = sorted(map(used.read, _ORDERS), key=lambda found: len(found.faults))
    if better.faults or worse.faults:
        return better
    heading, name = orders[None]
    raise AmbiguousDateError(
        f'Under "{heading}", {used.columns.cell(heading, name)}, which could have the day or the '
        "month first. Say which comes first."
    )


def _refusal(columns: OtherColumns, faults: list[Fault]) -> InputError:
    # The copies of a task share one cell.
    by_cell: dict[tuple[str, str], Fault] = {}
    for fault in faults:
        address = columns.addresses.get(fault.heading, {}).get(fault.name, fault.name)
        by_cell.setdefault((fault.heading, address), fault)
    said = [
        f'under "{h}", {columns.cell(h, name)}, but {clause}'
        for h, name, clause in by_cell.values()
    ]
    cells = count(len(by_cell), "cell")
    return InputError(f"{cells} cannot be used: {fault_list(said, _MOST_FAULTS)}. {EXAMPLES}")


def _notes(used: TimeColumns, found: Timetable) -> list[str]:
    notes, times = [], found.times
    if used.timed and times:
        titles = listing(f'"{h}"' for h in (*used.timed, *used.columns.terms()))
        task = next(iter(times))
        notes.append(
            f"Nobody gets two tasks at once, by {titles}: {task} is at "
            f"{shown(in_order(times[task])[:3])}."
        )
    if used.timed:
        notes += [*_assumptions(used, found), *_doubts(used, found)]
    if used.away:
        effect = "" if times else " That has no effect while the tasks have no times."
        titles = listing(f'"{heading}"' for heading in used.away)
        notes.append(f"Read as the times when people cannot work: {titles}.{effect}")
        if again := [who for who in used.problem.people if f"{who} (2)" in used.problem.people]:
            notes.append(
                Doubt(
                    f"Each row of {listing(again)} was taken for another person. If they are one, "
                    "put all their days away in one row."
                )
            )
    if any(None in orders_shown(text) for text in used.texts([*used.cells])):
        first = _ORDERS[bool(found.conventions.day_first)]
        notes.append(f"Dates such as 3/4 were read with the {first} first.")
    return notes


def _assumptions(used: TimeColumns, found: Timetable) -> list[str]:
    notes, times = [], found.times
    if untimed := [task for task in used.problem.tasks if task not in times]:
        notes.append(f"With no time, and so clashing with nothing: {listing(untimed, 5)}.")
    if whole := [task for task, slots in times.items() if all(map(clock.is_whole_days, slots))]:
        notes.append(f"With no time of day, and so taking whole days: {listing(whole, 5)}.")
    if times and all(slots[0].scale is Scale.DAILY for slots in times.values()):
        notes.append("No task has a day, so all were taken to be on one day.")
    terms = dict.fromkeys(slot.term for slots in times.values() for slot in slots if slot.term)
    if len(terms) > 1:
        notes.append(f"Tasks in different terms never clash: {listing(terms, 12)}.")
    if found.by_size:
        notes.append(f"With no end, and so as long as their size: {listing(found.by_size, 5)}.")
    starts = [s.start for slots in times.values() for s in slots if s.scale is Scale.CALENDAR]
    if starts and not found.has_years:
        notes.append(f"The dates have no year, and start in {moment_of(min(starts)).year} here.")
    if not found.conventions.is_24_hours:
        literal = used.read_with(found.conventions._replace(is_24_hours=True)).times
        if task := next((t for t, slots in times.items() if literal.get(t) != slots), None):
            notes.append(
                f"Times without am or pm were read as working hours: {task} is at "
                f"{shown(times[task][:1])}."
            )
    return notes


def _doubts(used: TimeColumns, found: Timetable) -> Iterator[Doubt]:
    if long := [
        f"{task} ({shown([slot])})"
        for task, slots in found.times.items()
        for slot in slots[:1]
        if _LONGEST_SHIFT < slot.end - slot.start < clock.DAY
        and 0 < slot.end % clock.DAY < slot.start % clock.DAY
    ]:
        yield Doubt(f"Read as ending next day: {listing(long, 4)}. If not, write 17:00 for 5 pm.")
    if any(re.search("(?i)morning|afternoon|evening", text) for text in used.texts(used.timed)):
        yield Doubt(
            "A morning was read as midnight to 12:00, an afternoon as 12:00 to 18:00, and an "
            "evening as 18:00 to midnight. Write the times if rest or durations matter."
        )
