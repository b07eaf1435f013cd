"""All of a problem's times on one line, and the clashes on it."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fairness.model.errors import InputError
from fairness.model.fields.field import Scope
from fairness.model.times.slots import DAY, HOUR, WEEK, Scale, Slot, Slots, moment_of, moment_shown

Pairs = tuple[tuple[datetime, datetime] | tuple[float, float], ...]

_REPEATS = {Scale.DAILY: DAY, Scale.WEEKLY: WEEK}
_MOST_REPEATS = 4_000
_WORDS = {
    Scale.DAILY: "times of day",
    Scale.WEEKLY: "weekdays",
    Scale.HOURS: "numbers of hours",
    Scale.CALENDAR: "dates",
}


class Clash(NamedTuple):
    """Tasks of which nobody can do two.

    moment: in words, when the last of them starts. Each is then under way, or in the rest after it.
    """

    moment: str
    tasks: tuple[int, ...]


def scale_of(times: Mapping[str, Slots]) -> Scale | None:
    """The scale that these times are compared on. Weekdays and times of day repeat along it."""
    used = {slot.scale for slots in times.values() for slot in slots}
    return next((scale for scale in reversed(Scale) if scale in used), None)


def fits(slot: Slot, scale: Scale | None) -> bool:
    """Whether a slot can be compared with tasks on this scale."""
    if scale is None or slot.scale in (scale, Scale.DAILY):
        return True
    return slot.scale is Scale.WEEKLY and scale is not Scale.DAILY


class Timeline:
    def __init__(
        self,
        scope: Scope,
        times: Mapping[str, Slots],
        unavailable: Mapping[str, Slots],
        rest: float,
    ) -> None:
        self.scope, self.times, self.unavailable = scope, times, unavailable
        self.rest, self.scale = round(rest * HOUR), scale_of(times)
        slots = [slot for slots in times.values() for slot in slots]
        self.terms = list(dict.fromkeys(slot.term for slot in slots if slot.term)) or [""]
        fixed = [slot for slot in slots if slot.scale is self.scale]
        self.start = min((slot.start for slot in fixed), default=0)
        self.end = max((slot.end for slot in fixed), default=0)
        if len(fixed) < len(slots):  # tasks that repeat must meet each other somewhere on the line
            self.end = max(self.end, self.start + WEEK)
        for key, cells in (("times", times), ("unavailable", unavailable)):
            for name, some in cells.items():
                self._check(f"{key} of {name}", some)

    def _check(self, whose: str, slots: Slots) -> None:
        for slot in slots:
            if self.scale and not fits(slot, self.scale):
                raise InputError(
                    f"{whose} has {_WORDS[slot.scale]}, but the tasks have {_WORDS[self.scale]}. "
                    "Write all times in one way."
                )
            if self.end - self.start > _MOST_REPEATS * _REPEATS.get(slot.scale, np.inf):
                raise InputError(
                    f"{whose} repeats, and the tasks are more than ten years apart. Check their "
                    "dates."
                )

    def stretches(self, slots: Slots, term: str) -> Iterator[tuple[int, int]]:
        """Where these slots lie within one term. A slot without a term is in all of them."""
        for start, end, scale, its_term in slots:
            if its_term not in ("", term):
                continue
            if scale is self.scale or not self.scale:
                yield start, end
                continue
            step = _REPEATS[scale]
            first = (self.start - end) // step + 1
            for shift in range(first * step, self.end - start, step):
                yield start + shift, end + shift

    def _absences(self, slots: Slots, term: str) -> Iterator[tuple[int, int]]:
        """An absence repeats, so that Sat to Mon covers the timetable's first day too."""
        for slot in slots:
            for start, end in self.stretches((slot,), term):
                step = _REPEATS.get(slot.scale, 0) if slot.scale is self.scale else 0
                yield from {(start + shift, end + shift) for shift in (-step, 0, step)}

    def _task_stretches(self, term: str) -> list[tuple[int, int, int]]:
        """The start, the end and the task's column."""
        return [
            (start, end, j)
            for j, task in enumerate(self.scope.tasks)
            for start, end in self.stretches(self.times.get(task, ()), term)
        ]

    @cached_property
    def clashes(self) -> tuple[Clash, ...]:
        """In the order of time. Any two tasks that clash are together in one of them."""
        found: dict[tuple[int, ...], str] = {}
        for term in self.terms if self.scale else ():
            for moment, tasks in _fullest_moments(self._task_stretches(term), self.rest):
                if len(tasks) > 1 and tasks not in found:
                    assert self.scale
                    found[tasks] = moment_shown(moment, self.scale, term)
        return tuple(Clash(moment, tasks) for tasks, moment in found.items())

    @cached_property
    def barred(self) -> NDArray[np.bool_]:
        """People × tasks: whether the person is unavailable during any part of the task."""
        people, tasks = self.scope
        barred = np.zeros((len(people), len(tasks)), dtype=bool)
        for term in self.terms if self.scale and self.unavailable else ():
            starts, ends, columns = np.array(self._task_stretches(term)).reshape(-1, 3).T
            for i, person in enumerate(people):
                for start, end in self._absences(self.unavailable.get(person, ()), term):
                    barred[i, columns[(starts < end) & (start < ends)]] = True
        barred.setflags(write=False)
        return barred

    def pairs(self, slots: Slots) -> Pairs:
        """Datetimes, or else hours. In hours, each term comes after the one before."""
        scale = self.scale or slots[0].scale
        apart = 0 if scale is Scale.CALENDAR else (self.end - self.start + self.rest) // WEEK + 2
        found = {
            (start + place * apart * WEEK, end + place * apart * WEEK)
            for place, term in enumerate(self.terms)
            for start, end in self.stretches(slots, term)
        }
        if scale is Scale.CALENDAR:
            return tuple((moment_of(start), moment_of(end)) for start, end in sorted(found))
        return tuple((start / HOUR, end / HOUR) for start, end in sorted(found))


def _fullest_moments(
    stretches: Sequence[tuple[int, int, int]], rest: int
) -> Iterator[tuple[int, tuple[int, ...]]]:
    """Each moment at which a task starts and after which one ends, with the tasks under way."""
    # An end sorts before a start at the same moment, since it is no part of the stretch.
    events = [(start, True, task) for start, _, task in stretches]
    events += [(end + rest, False, task) for _, end, task in stretches]
    under_way, last_start = Counter[int](), None
    for moment, is_start, task in sorted(events):
        if is_start:
            under_way[task] += 1
            last_start = moment
            continue
        if last_start is not None:
            yield last_start, tuple(sorted(under_way))
            last_start = None
        under_way[task] -= 1
        if not under_way[task]:
            del under_way[task]
