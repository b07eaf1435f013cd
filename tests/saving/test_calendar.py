"""A person's calendar, as an independent parser reads it."""

from datetime import date, datetime

import numpy as np
import pytest

from fairness import InputError, Problem
from fairness.model.plan import plan_from
from fairness.saving.calendar import calendar_bytes, undated_terms

icalendar = pytest.importorskip("icalendar")


def plan_with(times):
    """Ana has every task but one."""
    tasks = [*times, "Not hers"]
    problem = Problem(np.ones((2, len(tasks))), people=["Ana", "Ben"], tasks=tasks, times=times)
    return plan_from(problem, dict.fromkeys(times, "Ana") | {"Not hers": "Ben"})


def events(plan, **options):
    found = icalendar.Calendar.from_ical(calendar_bytes(plan, "Ana", **options)).walk("VEVENT")
    assert not any(event.errors for event in found)
    assert len({event["UID"] for event in found}) == len(found)
    return found


def spans(found):
    return [(event.decoded("DTSTART"), event.decoded("DTEND")) for event in found]


def test_dated_tasks_have_floating_times():
    plan = plan_with({"Night": "2026-05-14 22:00-06:00", "Fair": "2026-05-16 to 2026-05-17"})
    assert spans(events(plan)) == [
        (datetime(2026, 5, 14, 22), datetime(2026, 5, 15, 6)),
        (date(2026, 5, 16), date(2026, 5, 18)),
    ]
    assert undated_terms(plan.problem) == []
    assert b"VEVENT" not in calendar_bytes(plan, "Ben")


def test_text_is_escaped_and_lines_are_folded():
    name = "Audit; pay, tax \\ more\nEND:VEVENT " + "会计年度审计" * 12
    plan = plan_with({name: "2026-05-14 09:00-11:00"})
    (event,) = events(plan, places={name: "Hall A, east"})
    assert (event["SUMMARY"], event["LOCATION"]) == (plan.problem.tasks[0], "Hall A, east")
    lines = calendar_bytes(plan, "Ana").split(b"\r\n")
    assert all(len(line) <= 75 and "\n" not in line.decode() for line in lines)


def test_weekday_times_repeat_from_the_first_day_and_none_comes_before_it():
    plan = plan_with({"Genetics": "Mon/Wed 9:00-10:50"})
    found = events(plan, first_week=date(2026, 9, 8), weeks=12)
    assert [start for start, _ in spans(found)] == [datetime(2026, 9, d, 9) for d in (9, 14)]
    assert dict(found[0]["RRULE"]) == {"FREQ": ["WEEKLY"], "COUNT": [12]}
    assert spans(events(plan))[0][0].date() > date.today()


def test_each_term_has_its_own_first_week():
    times = {"A": "Mon 9-11 (term: Autumn)", "S": "Mon 9-11 (term: Spring)", "Both": "Tue 9-11"}
    plan = plan_with(times)
    firsts = {"Autumn": date(2026, 9, 7), "Spring": date(2027, 1, 11)}
    found = events(plan, first_week=firsts, weeks={"Autumn": 12, "Spring": 10})
    assert [(e["SUMMARY"], f"{e.start:%d %b}", e["RRULE"]["COUNT"][0]) for e in found] == [
        ("A", "07 Sep", 12),
        ("Both", "08 Sep", 12),
        ("S", "11 Jan", 10),
        ("Both", "12 Jan", 10),
    ]
    assert undated_terms(plan.problem) == list(firsts)
    with pytest.raises(InputError, match="Autumn and Spring start in different weeks"):
        calendar_bytes(plan, "Ana", first_week=date(2026, 9, 7))


@pytest.mark.parametrize(
    ("time", "person", "options", "said"),
    [
        ("Mon 9-11", "Cy", {}, "not in the team"),
        (None, "Ana", {}, "no times"),
        ("Mon 9-11", "Ana", {"weeks": 0}, "weeks"),
        ("Mon 9-11", "Ana", {"first_week": "soon"}, "must be a date"),
        ("Mon 9-11", "Ana", {"first_week": {"Fall": date(2026, 9, 7)}}, "no task has"),
    ],
)
def test_bad_arguments(time, person, options, said):
    with pytest.raises(InputError, match=said):
        calendar_bytes(plan_with({"Audit": time}), person, **options)
