"""One person's tasks as an iCalendar file (RFC 5545). Its times float: they have no zone."""

import hashlib
import re
from collections.abc import Iterator, Mapping
from datetime import UTC, date, datetime, timedelta
from typing import NamedTuple

from fairness.model.checks import check_whole
from fairness.model.errors import InputError
from fairness.model.groups import shown_names
from fairness.model.plan import Plan
from fairness.model.problem import Problem, timeline
from fairness.model.text import listing
from fairness.model.times.slots import DAY, WEEK, Scale, moment_of, seconds_of

_LINE_BYTES, _MOST_WEEKS = 75, 520


class _Event(NamedTuple):
    """start, end: in seconds on the calendar's scale."""

    start: int
    end: int
    task: str
    weeks: int


def undated_terms(problem: Problem) -> list[str]:
    """The terms that need a first week. That is none with dates, and [""] with no terms."""
    line = timeline(problem)
    return [] if line.scale in (None, Scale.CALENDAR) else list(line.terms)


def next_monday() -> date:
    today = date.today()
    return today + timedelta(7 - today.weekday())


def calendar_bytes(
    plan: Plan,
    person: str,
    *,
    first_week: date | Mapping[str, date] | None = None,
    weeks: int | Mapping[str, int] = 1,
    places: Mapping[str, str] | None = None,
) -> bytes:
    """The person's tasks that have times. Those with dates need no more.

    first_week: the day on which the first week begins; by default, next Monday. Nothing takes
        place before it. Where there are several terms, it maps each term that is wanted to its day.
    weeks: how often weekday times take place, for all terms or for each.
    places: task -> its room or the like.
    """
    problem = plan.problem
    if person not in problem.people:
        raise InputError(f"{person} is not in the team. Choose one of {listing(problem.people)}.")
    if timeline(problem).scale is None:
        raise InputError("The tasks have no times, so there is nothing to put in a calendar.")
    tasks = [task for task, who in plan.assignment.items() if who == person]
    titles = shown_names(problem)
    lines = ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//fairness//plan//EN"]
    for event in sorted(set(_events(problem, tasks, first_week, weeks))):
        title, place = titles[event.task], (places or {}).get(event.task, "")
        lines += _event_lines(event, person, title, place)
    return b"".join(map(_folded, [*lines, "END:VCALENDAR"]))


def _events(
    problem: Problem,
    tasks: list[str],
    first_week: date | Mapping[str, date] | None,
    weeks: int | Mapping[str, int],
) -> Iterator[_Event]:
    line = timeline(problem)
    is_dated = line.scale is Scale.CALENDAR
    firsts = (
        dict.fromkeys(line.terms, date.min) if is_dated else _first_weeks(line.terms, first_week)
    )
    for term, day in firsts.items():
        first = seconds_of(day) // DAY * DAY
        origin, repeats = first, 1
        if line.scale is Scale.WEEKLY:
            given = weeks.get(term, 1) if isinstance(weeks, Mapping) else weeks
            origin, repeats = first // WEEK * WEEK, check_whole("weeks", given, 1, _MOST_WEEKS)
        for task in tasks:
            for start, end in line.stretches(line.times.get(task, ()), term):
                is_early = line.scale is Scale.WEEKLY and origin + start < first
                week = origin + WEEK if is_early else origin
                yield _Event(week + start, week + end, task, repeats)


def _first_weeks(terms: list[str], given: date | Mapping[str, date] | None) -> Mapping[str, date]:
    """Each term that is wanted, and the day on which it begins."""
    if not isinstance(given, Mapping):
        if len(terms) > 1:
            raise InputError(f"{listing(terms)} start in different weeks. Give each a first week.")
        given = {terms[0]: next_monday() if given is None else given}
    for term, day in given.items():
        if term not in terms:
            known = f"The terms are {listing(terms)}." if any(terms) else "Give just one date."
            raise InputError(f'first_week names the term "{term}", which no task has. {known}')
        if not isinstance(day, date):
            raise InputError(f"first_week must be a date, not {day!r}.")
    return given


def _event_lines(event: _Event, person: str, title: str, place: str) -> list[str]:
    # The same event keeps its id, so that a calendar that gets it twice shows it once.
    identity = hashlib.sha256(repr((person, event.task, event.start)).encode()).hexdigest()[:32]
    is_whole_days = not (event.start % DAY or event.end % DAY)
    form = ";VALUE=DATE:%Y%m%d" if is_whole_days else ":%Y%m%dT%H%M%S"
    try:
        start, end = (moment_of(seconds).strftime(form) for seconds in event[:2])
    except OverflowError:
        raise InputError(f"The time of {title} is off the calendar. Check it.") from None
    lines = ["BEGIN:VEVENT", f"UID:{identity}", f"DTSTAMP:{datetime.now(UTC):%Y%m%dT%H%M%SZ}"]
    lines += [f"DTSTART{start}", f"DTEND{end}", f"SUMMARY:{_escaped(title)}"]
    if place:
        lines.append(f"LOCATION:{_escaped(place)}")
    if event.weeks > 1:
        lines.append(f"RRULE:FREQ=WEEKLY;COUNT={event.weeks}")
    return [*lines, "END:VEVENT"]


def _escaped(text: str) -> str:
    text = re.sub(r"\r\n?|\n", r"\\n", re.sub(r"[\\;,]", r"\\\g<0>", text))
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f]", " ", text)


def _folded(line: str) -> bytes:
    """A line goes on after a break and a space, and never in the middle of a character."""
    parts = [b""]
    for letter in (letter.encode(errors="replace") for letter in line):
        if len(parts[-1]) + len(letter) > _LINE_BYTES:
            parts.append(b" ")
        parts[-1] += letter
    return b"\r\n".join(parts) + b"\r\n"
