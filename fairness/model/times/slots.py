"""A stretch of time, and how it is written."""

from collections.abc import Iterable
from datetime import date, datetime, timedelta
from enum import Enum
from itertools import groupby
from typing import NamedTuple

from fairness.model.text import exactly, number

HOUR, DAY, WEEK = 3_600, 86_400, 604_800
WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


class Scale(Enum):
    """What a slot's seconds count from. The first day of the calendar is a Monday too."""

    DAILY = "midnight"
    WEEKLY = "the start of Monday"
    HOURS = "the user's own hour 0"
    CALENDAR = "the start of the year 1"


class Slot(NamedTuple):
    """From `start` up to `end`, in whole seconds. Slots in different terms never clash."""

    start: int
    end: int
    scale: Scale
    term: str = ""


Slots = tuple[Slot, ...]


def seconds_of(moment: date) -> int:
    if not isinstance(moment, datetime):
        moment = datetime(moment.year, moment.month, moment.day)
    return round((moment - datetime.min).total_seconds())


def moment_of(seconds: int) -> datetime:
    return datetime.min + timedelta(seconds=seconds)


def is_whole_days(slot: Slot) -> bool:
    return slot.scale is not Scale.HOURS and not (slot.start % DAY or slot.end % DAY)


def in_order(slots: Iterable[Slot]) -> Slots:
    return tuple(sorted(set(slots), key=lambda s: (s.term, s.scale.name, s.start, s.end)))


def written(slots: Iterable[Slot]) -> str:
    """Text that `parse_times` reads back exactly."""
    return "; ".join(
        _stretch(slot, is_exact=True) + (f" (term: {slot.term})" if slot.term else "")
        for slot in slots
    )


def term_shown(term: str) -> str:
    """A term that is only a number would be taken for a day or an hour."""
    return f"Term {term}" if term.isdecimal() else term


def shown(slots: Iterable[Slot]) -> str:
    """For people: "Tue 14 May 22:00–06:00", or "Autumn, Mon/Wed 09:00–10:50"."""
    parts = []
    for (term, _), alike in groupby(slots, lambda slot: (slot.term, _weekly_hours(slot) or slot)):
        *others, last = alike
        days = "".join(f"{_day(slot.start, slot.scale, False)}/" for slot in others)
        is_whole_term = term and last.scale is Scale.WEEKLY and last.end - last.start >= WEEK
        when = "" if is_whole_term else days + _stretch(last, is_exact=False)
        parts.append(", ".join(filter(None, [term_shown(term), when])))
    return "; ".join(parts)


def moment_shown(seconds: int, scale: Scale, term: str = "") -> str:
    """Such as "Tue 14 May at 10:00", "Mon at 09:00 in Autumn", "10:00" or "hour 31"."""
    if scale is Scale.HOURS:
        return f"hour {number(seconds / HOUR)}"
    moment = " at ".join(filter(None, [_day(seconds, scale, False), _clock(seconds)]))
    return f"{moment} in {term_shown(term)}" if term else moment


def _weekly_hours(slot: Slot) -> tuple[int, int] | None:
    """The start and the length of a slot that several weekdays could share."""
    is_short = slot.scale is Scale.WEEKLY and slot.end - slot.start <= DAY
    return (slot.start % DAY, slot.end - slot.start) if is_short else None


def _stretch(slot: Slot, *, is_exact: bool) -> str:
    start, end, scale, _ = slot
    if scale is Scale.HOURS:
        figure = exactly if is_exact else number
        return f"hours {figure(start / HOUR)} to {figure(end / HOUR)}"
    first = _day(start, scale, is_exact)
    if first and not start % DAY and not end % DAY:
        return first if end - start == DAY else f"{first} to {_day(end - DAY, scale, is_exact)}"
    if first and end - start > DAY:
        return f"{first} {_clock(start)} to {_day(end, scale, is_exact)} {_clock(end)}"
    if not is_exact:
        return f"{first} {_clock(start)}–{_clock(end)}".strip()
    next_day = " +1" if end // DAY > start // DAY else ""
    return f"{first} {_clock(start)}-{_clock(end)}{next_day}".strip()


def _day(seconds: int, scale: Scale, is_exact: bool) -> str:
    weekday = WEEKDAYS[seconds // DAY % 7]
    if scale is not Scale.CALENDAR:
        return weekday if scale is Scale.WEEKLY else ""
    day = moment_of(seconds).date()
    return day.isoformat() if is_exact else f"{weekday} {day.day} {MONTHS[day.month - 1]}"


def _clock(seconds: int) -> str:
    minutes, rest = divmod(seconds % DAY, 60)
    return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{rest:02}" if rest else "")
