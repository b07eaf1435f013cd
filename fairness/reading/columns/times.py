"""Columns of days and times as the tasks' times, and a column of days away as absences."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from statistics import median
from typing import NamedTuple

import numpy as np

from fairness.model.changing import changed
from fairness.model.errors import InputError
from fairness.model.problem import Problem, arguments, cells_of, task_sizes
from fairness.model.text import count, listing
from fairness.model.times import slots as clock
from fairness.model.times.parsing import EXAMPLES, pieces_of, shape_of
from fairness.model.times.slots import HOUR, Scale, Slot, in_order, moment_of, shown
from fairness.model.times.tokens import AmbiguousDateError, Conventions
from fairness.reading.columns import headings
from fairness.reading.columns.conventions import orders_shown
from fairness.reading.columns.other_columns import (
    DAY,
    END,
    START,
    TERM,
    TIME,
    UNAVAILABLE,
    OtherColumns,
    Texts,
)
from fairness.reading.columns.time_cells import says_nothing, tokens_in
from fairness.reading.columns.time_table import SECONDS_IN, Fault, TimeColumns, Timetable
from fairness.reading.review import Doubt
from fairness.reading.sheets.cells import NO, NUMBER, YES, meaning
from fairness.reading.sheets.words import says

_MOST_FAULTS, _SAMPLE = 6, 40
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
    found = _settled(used, day_first)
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


def _settled(used: TimeColumns, day_first: bool | None) -> Timetable:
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
    distinct = list(by_cell.values())[:_MOST_FAULTS]
    said = [f'under "{h}", {columns.cell(h, name)}, but {clause}' for h, name, clause in distinct]
    if len(by_cell) > len(said):
        said.append(f"and {len(by_cell) - len(said):,} more")
    return InputError(
        f"{count(len(by_cell), 'cell')} cannot be used: {'; '.join(said)}. {EXAMPLES}"
    )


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
    if whole := [task for task, slots in times.items() if all(map(_is_whole_days, slots))]:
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


def _is_whole_days(slot: Slot) -> bool:
    return slot.scale is not Scale.HOURS and not (slot.start % clock.DAY or slot.end % clock.DAY)


def offered_roles(problem: Problem, columns: OtherColumns) -> dict[str, str]:
    """Heading -> role, for all the unused columns that together give times and absences.

    It is empty unless the tasks take place at some time. A due date is no such time.
    """
    away = offered_absences(columns)
    if columns.having(DAY, TIME, START, END):
        return away
    free = {h: cells for h, cells in columns.of_tasks.items() if h not in columns.roles}
    roles: dict[str, str] = {}
    kinds: set[tuple[str, str]] = set()
    for heading, cells in free.items():
        shape = "" if headings.says(heading, "record") else _usual_shape(cells)
        if (role := _role(heading, shape)) and (role, shape) not in kinds:
            roles[heading] = role
            kinds.add((role, shape))
    has_end = any(role == END or "c-c" in shape for role, shape in kinds)
    is_tracker = any(headings.says(heading, "record") for heading in free)
    if roles and (has_end or not is_tracker) and _give_times(problem, columns, roles, bool(away)):
        terms = [h for h in free if says(h, "term") and h not in roles]
        return roles | dict.fromkeys(terms[:1], TERM) | away
    return away if cells_of(problem, "times") else {}


def offered_absences(columns: OtherColumns) -> dict[str, str]:
    """The unused columns about people that are plainly headed like Leave, and count nothing."""

    def is_when(text: str) -> bool:
        is_count = meaning(text)[0] == NUMBER
        return not (is_count or says_nothing(text) or text.lower() in (*YES, *NO, "x"))

    return {
        heading: UNAVAILABLE
        for heading, cells in columns.of_people.items()
        if heading not in columns.roles
        and headings.says(heading, "away")
        and not headings.says(heading, "count")
        and any(map(is_when, cells.values()))
    }


def _usual_shape(cells: Texts) -> str:
    """What most cells hold: "date", "weekday", "c" or "c-c" for clock times, or two of those."""
    texts = [text for text in dict.fromkeys(cells.values()) if not says_nothing(text)][:_SAMPLE]
    shapes = []
    for text in texts:
        for order in _ORDERS:
            with suppress(InputError):
                tokens = tokens_in(TIME, pieces_of(text)[0].removesuffix("Z"), Conventions(order))
                shape = shape_of(tokens)
                days = type(tokens[shape.index("d")]).__name__.lower() if "d" in shape else ""
                hours = "c-c" if shape.count("c") > 1 else "c" if "c" in shape else ""
                is_bare = hours and all(getattr(token, "is_bare", True) for token in tokens)
                shapes.append(" ".join(filter(None, [days, hours, "bare" if is_bare else ""])))
                break
    return max(shapes, key=shapes.count) if 2 * len(shapes) > len(texts) else ""


def _role(heading: str, shape: str) -> str:
    has_day, is_bare = shape.startswith(("date", "weekday")), shape.endswith("bare")
    is_headed = headings.says(heading, "time") or headings.says(heading, "day")
    if "c-c" in shape:
        return TIME if is_headed or has_day or not is_bare else ""
    if not shape or (side := headings.side(heading)):
        return side if shape else ""
    if has_day:
        return DAY if is_headed else ""
    return TIME if headings.says(heading, "time") and not is_bare else ""


def _give_times(
    problem: Problem, columns: OtherColumns, roles: Mapping[str, str], has_leave: bool
) -> bool:
    """Whether most rows read as something that keeps a person busy for a day at most."""
    used = TimeColumns(problem, replace(columns, roles=roles))
    proven = {order for text in used.texts(used.timed) for order in orders_shown(text)}
    found = used.read(False not in proven)
    slots = [slot for some in found.times.values() for slot in some]
    if len(found.times) < max(2, 2 * len(found.faults)):
        return False
    if all(map(_is_whole_days, slots)):
        return has_leave
    return median(slot.end - slot.start for slot in slots) <= clock.DAY
