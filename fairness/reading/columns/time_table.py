"""All the columns of times and of days away, read in one way, with the cells that fail."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from fairness.model.errors import InputError
from fairness.model.problem import Problem, cells_of, is_task_list, task_sizes
from fairness.model.times.parsing import term_name
from fairness.model.times.slots import DAY as WHOLE_DAY
from fairness.model.times.slots import HOUR, Scale, Slot, written
from fairness.model.times.timeline import fits, scale_of
from fairness.model.times.tokens import ClockTime, Conventions
from fairness.reading.columns import headings, whole_column
from fairness.reading.columns.other_columns import (
    DAY,
    END,
    START,
    TIME,
    UNAVAILABLE,
    OtherColumns,
)
from fairness.reading.columns.terms import named_terms
from fairness.reading.columns.time_cells import (
    TimeCell,
    TimeCellError,
    absence_slots,
    says_nothing,
    task_slots,
)

SECONDS_IN = {"hours": HOUR, "minutes": 60}


class Fault(NamedTuple):
    heading: str
    name: str
    clause: str


@dataclass
class Timetable:
    """by_size: the tasks that have only a start, and so last as long as their size."""

    conventions: Conventions
    times: dict[str, list[Slot]] = field(default_factory=dict)
    unavailable: dict[str, list[Slot]] = field(default_factory=dict)
    by_size: list[str] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    has_years: bool = True


class TimeColumns:
    """The columns that are in use, for the tasks and people that the problem has."""

    def __init__(self, problem: Problem, columns: OtherColumns) -> None:
        self.problem, self.columns = problem, columns
        self.timed = [h for h in columns.having(DAY, TIME, START, END) if h in columns.of_tasks]
        self.away = [h for h in columns.having(UNAVAILABLE) if h in columns.of_people]
        self.cells = {
            heading: {name: cells[heading][name] for name in names if name in cells[heading]}
            for used, cells, names in (
                (self.timed, columns.of_tasks, problem.tasks),
                (self.away, columns.of_people, problem.people),
            )
            for heading in used
        }
        if len(whole_column.zones(self.texts(self.timed))) == 1:  # then all times are local to it
            for heading in self.timed:
                cells = self.cells[heading]
                self.cells[heading] = {
                    t: whole_column.without_zone(text) for t, text in cells.items()
                }

    def texts(self, some_headings: list[str]) -> list[str]:
        return [text for heading in some_headings for text in self.cells[heading].values()]

    def read(self, day_first: bool | None) -> Timetable:
        """In the year that fits the most weekdays, where the dates have none."""
        texts = self.texts(self.timed)
        known = [slot for slots in cells_of(self.problem, "times").values() for slot in slots]
        dated = texts if self.timed else [written(known)]
        candidates, has_years = whole_column.reference_days(dated, day_first)
        is_24_hours, tried = whole_column.is_24_hours(texts), []
        for near in candidates:
            tried.append(self.read_with(Conventions(day_first, near, is_24_hours, 0, True)))
            if not tried[-1].faults:
                break
        best = min(tried, key=lambda found: len(found.faults))
        best.has_years = has_years
        return best

    def read_with(self, conventions: Conventions) -> Timetable:
        found = Timetable(conventions)
        if self.timed:
            self._read_tasks(found)
            self._check_days(found)
        else:
            found.times = {t: list(slots) for t, slots in cells_of(self.problem, "times").items()}
        self._read_people(found)
        return found

    def _read_tasks(self, found: Timetable) -> None:
        roles, terms, lengths = self.columns.roles, self._terms(), self._lengths()
        has_clocks = {
            heading: any(
                isinstance(token, ClockTime)
                for token in whole_column.readable_tokens(self.texts([heading]), found.conventions)
            )
            for heading in self.timed
        }
        is_hours = self._counts_hours()
        for task in self.problem.tasks:
            row = [
                TimeCell(roles[h], self.cells[h].get(task, ""), has_clocks[h]) for h in self.timed
            ]
            try:
                if is_hours:
                    slots = _in_hours(row)
                else:
                    slots, is_by_size = _slots(row, found.conventions, lengths.get(task, 0))
                    found.by_size += [task] if is_by_size else []
            except InputError as error:
                filled = [k for k, cell in enumerate(row) if not says_nothing(cell.text)]
                place = error.place if isinstance(error, TimeCellError) else filled[-1]
                found.faults.append(Fault(self.timed[place], task, str(error)))
                continue
            if slots:
                its_terms = terms.get(task, [""])
                found.times[task] = [s._replace(term=term) for term in its_terms for s in slots]

    def _counts_hours(self) -> bool:
        """Whether starts and ends are hours from some hour 0, as 30 and 38 must be."""
        texts = self.texts(self.timed)
        if sorted(self.columns.roles[heading] for heading in self.timed) != [END, START]:
            return False
        is_plain = all(re.fullmatch(r"\d{1,4}(\.\d+)?", text) for text in texts)
        return is_plain and any(24 < float(text) < 100 and text[0] != "0" for text in texts)

    def _check_days(self, found: Timetable) -> None:
        """A time without a day would be on every day, which a gap in a list does not mean."""
        dayless = [t for t, slots in found.times.items() if slots[0].scale is Scale.DAILY]
        of_days = [h for h in self.timed if self.columns.roles[h] == DAY]
        if of_days or len(dayless) < len(found.times):
            clause = "it has a time and no day"
            found.faults += [Fault((of_days or self.timed)[0], task, clause) for task in dayless]

    def _lengths(self) -> dict[str, int]:
        """Each task's size in seconds, where sizes are times and the same for everyone."""
        if self.problem.unit not in SECONDS_IN or not is_task_list(self.problem):
            return {}
        sizes = task_sizes(self.problem)
        seconds = (round(size * SECONDS_IN[self.problem.unit]) for size in sizes.tolist())
        return dict(zip(self.problem.tasks, seconds, strict=True))

    def _terms(self) -> dict[str, list[str]]:
        """Each task's terms. A task that is not here is in every term."""
        used = [h for h in self.columns.terms() if h in self.columns.of_tasks]
        found: dict[str, list[str]] = {}
        for cells in (self.columns.of_tasks[heading] for heading in used):
            for task, terms in named_terms(cells).items():
                before = found.get(task, [""])
                found[task] = [f"{one} {term_name(t)}".strip() for one in before for t in terms]
        return found

    def _read_people(self, found: Timetable) -> None:
        terms = list({slot.term for slots in found.times.values() for slot in slots} - {""})
        scale = scale_of({task: tuple(slots) for task, slots in found.times.items()})
        clock = whole_column.is_24_hours(self.texts(self.away))
        conventions = found.conventions._replace(is_24_hours=clock)
        for heading, who, text in self._absences():
            try:
                slots = absence_slots(text, terms, conventions)
                if not all(fits(slot, scale) for slot in slots):
                    lacking = "dates" if scale is Scale.WEEKLY else "days"
                    raise InputError(f"the tasks have no {lacking} to compare it with")
            except InputError as error:
                found.faults.append(Fault(heading, who, str(error)))
            else:
                found.unavailable.setdefault(who, []).extend(slots)

    def _absences(self) -> Iterator[tuple[str, str, str]]:
        """The heading, the person and the text. "Leave from" and "Leave to" make one range."""
        starts, ends = ([h for h in self.away if headings.side(h) == s] for s in (START, END))
        pairs = dict(zip(starts, ends, strict=False))
        for heading in (h for h in self.away if h not in pairs.values()):
            for who in self.problem.people:
                texts = [self.cells[h].get(who, "") for h in (heading, pairs.get(heading)) if h]
                if all(map(says_nothing, texts)):
                    continue
                is_half = len(texts) == 1 and headings.side(heading)
                yield heading, who, " - ".join([*texts, ""] if is_half else texts)


def _slots(row: list[TimeCell], conventions: Conventions, length: int) -> tuple[list[Slot], bool]:
    """A row's slots, and whether they needed the task's length."""
    try:
        return task_slots(row, conventions), False
    except InputError as error:
        if not length or isinstance(error, TimeCellError):
            raise
        slots = task_slots(row, conventions._replace(length=length))
        # The size of a course that meets twice a week says little about one meeting.
        if len(slots) > 1 or (length > WHOLE_DAY and slots[0].scale is not Scale.CALENDAR):
            raise
        return slots, True


def _in_hours(row: list[TimeCell]) -> list[Slot]:
    seconds = {cell.role: round(float(cell.text) * HOUR) for cell in row if cell.text}
    if seconds and not seconds.get(START, np.inf) < seconds.get(END, 0):
        raise InputError("it needs a start and a later end")
    return [Slot(seconds[START], seconds[END], Scale.HOURS)] if seconds else []
