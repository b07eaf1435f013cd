"""Times: how they are read and written, and the clashes that follow."""

import random
from datetime import UTC, date, datetime
from itertools import combinations

import numpy as np
import pandas as pd
import pytest

from fairness import InputError, Problem
from fairness.model.changing import changed
from fairness.model.plan import plan_from
from fairness.model.problem import timeline
from fairness.model.times.parsing import parse_times
from fairness.model.times.slots import DAY, HOUR, WEEK, Scale, Slot, seconds_of, shown, written
from fairness.model.times.tokens import AmbiguousDateError, Conventions
from fairness.model.today import holders
from fairness.model.what_if import moved

MAY = Conventions(near=date(2024, 5, 1))


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("Mon/Wed 9:00-10:50", "Mon 09:00-10:50; Wed 09:00-10:50"),
        ("MWF 11:00-1:30", "Mon 11:00-13:30; Wed 11:00-13:30; Fri 11:00-13:30"),
        ("TTh 1:00-2:15", "Tue 13:00-14:15; Thu 13:00-14:15"),
        ("TR 0930–1045", "Tue 09:30-10:45; Thu 09:30-10:45"),
        ("Monday 9-11, Thursday 2-4pm", "Mon 09:00-11:00; Thu 14:00-16:00"),
        ("10am to noon on Fridays", "Fri 10:00-12:00"),
        ("Di 9.30-11 Uhr", "Tue 09:30-11:00"),
        ("mardi 14h30-16h", "Tue 14:30-16:00"),
        ("Tue-Wed 9-5", "Tue 09:00-17:00; Wed 09:00-17:00"),
        ("11-1pm", "11:00-13:00"),
        ("10pm-6am", "22:00-06:00 +1"),
        ("14:00-6:00", "14:00-06:00 +1"),
        ("16:00-24:00", "16:00-00:00 +1"),
        ("Fri 18:00 - Mon 08:00", "Fri 18:00 to Mon 08:00"),
        ("weekends", "Sat; Sun"),
        ("Sat-Mon", "Sat to Mon"),
        ("Wed afternoon", "Wed 12:00-18:00"),
        ("Tue 14 May 22:00-06:00", "2024-05-14 22:00-06:00 +1"),
        ("Wed 14 May", "2025-05-14"),
        ("14-18 May (holiday)", "2024-05-14 to 2024-05-18"),
        ("May 14th, 2026 2pm-3pm", "2026-05-14 14:00-15:00"),
        ("May 30 - June 2", "2024-05-30 to 2024-06-02"),
        ("14 May 2000-2200", "2024-05-14 20:00-22:00"),
        ("14-May-26", "2026-05-14"),
        ("3.4.2026, 25/12/26", "2026-04-03; 2026-12-25"),
        ("5/14/2026 7:00 AM - 5/14/2026 3:00 PM", "2026-05-14 07:00-15:00"),
        ("2026-05-14T09:00/2026-05-16T11:00", "2026-05-14 09:00 to 2026-05-16 11:00"),
        ("2026-05-14 - 2026-05-18; Fri", "2026-05-14 to 2026-05-18; Fri"),
    ],
)
def test_times_as_people_write_them(text, meant):
    assert written(parse_times(text, MAY)) == meant


def test_a_date_that_could_be_swapped_is_not_guessed():
    with pytest.raises(AmbiguousDateError):
        parse_times("3/4/2026")
    assert written(parse_times("3/4/2026", Conventions(day_first=False))) == "2026-03-04"
    assert written(parse_times("2pm", Conventions(length=HOUR))) == "14:00-15:00"


def test_whatever_is_written_reads_back():
    draw = random.Random(0)
    for _ in range(2_000):
        scale, step = draw.choice(list(Scale)), draw.choice([1, 60, HOUR, HOUR, DAY])
        longest = DAY if scale is Scale.DAILY else WEEK
        start = draw.randrange(0, longest, step)
        start += seconds_of(date(2026, 5, 11)) if scale is Scale.CALENDAR else 0
        length = draw.randrange(step, draw.choice([DAY, longest]) + 1, step)
        slots = (Slot(start, start + length, scale, draw.choice(["", "Spring 2027"])),)
        assert parse_times(written(slots)) == slots, written(slots)


def test_times_as_shown():
    assert shown(parse_times("MW 9-10:50 (term: Autumn)")) == "Autumn, Mon/Wed 09:00–10:50"
    assert shown(parse_times("2024-05-14 22:00-06:00")) == "Tue 14 May 22:00–06:00"


def timed(*times, **rules):
    tasks = [f"t{j}" for j in range(len(times))]
    given = dict(zip(tasks, times, strict=True))
    names = {"people": ["Ana", "Ben"], "tasks": tasks, "max_tasks": len(tasks)}
    return Problem(np.ones((2, len(tasks))), times=given, **names, **rules)


def clashing(problem):
    return {pair for clash in timeline(problem).clashes for pair in combinations(clash.tasks, 2)}


@pytest.mark.parametrize(
    "given",
    [
        date(2026, 5, 14),
        (date(2026, 5, 14), date(2026, 5, 14)),
        ("2026-05-14", "2026-05-14"),
        [("2026-05-14T00:00", "2026-05-15 00:00")],
        (pd.Timestamp("2026-05-14"), np.datetime64("2026-05-15T00:00")),
        "14 May 2026",
    ],
)
def test_each_form_of_a_day(given):
    assert timed(given).times == {"t0": ((datetime(2026, 5, 14), datetime(2026, 5, 15)),)}


@pytest.mark.parametrize("seed", range(30))
def test_clashes_are_the_pairs_that_lie_too_close(seed):
    draw = random.Random(seed)
    starts = [draw.sample(range(40), draw.randint(0, 2)) for _ in range(8)]
    times = [[(start, start + draw.randint(1, 6)) for start in some] for some in starts]
    rest, away = draw.choice([0, 0, 1, 2.5]), (10, 20)
    problem = timed(*times, rest=rest, unavailable={"Ben": [away]})
    assert clashing(problem) == {
        (j, k)
        for j, k in combinations(range(8), 2)
        if any(a < d + rest and c < b + rest for a, b in times[j] for c, d in times[k])
    }
    barred = [any(a < 20 and b > 10 for a, b in some) for some in times]
    assert timeline(problem).barred.tolist() == [[False] * 8, barred]
    assert changed(problem, unit="hours") == problem


def test_terms_never_clash_and_a_task_without_one_is_in_each():
    problem = timed("Mon 9-11 (term: Autumn)", "Mon 10-12 (term: Spring)", "Mon 10:30-11:30")
    assert clashing(problem) == {(0, 2), (1, 2)}
    assert clashing(timed(*problem.times.values())) == {(0, 2), (1, 2)}
    assert timeline(problem).clashes[0].moment == "Mon at 10:30 in Autumn"


def test_weekdays_repeat_among_dates():
    days = [f"2024-05-{day} 22:00-06:00" for day in (13, 16, 17, 24, 25)]  # the 17th is a Friday
    problem = timed(*days, unavailable={"Ana": "Fri", "Ben": "Sun-Mon"})
    assert timeline(problem).barred.tolist() == [[0, 1, 1, 1, 0], [1, 0, 0, 0, 1]]
    weekly = timed("Mon 9-11", "Tue 9-11", unavailable={"Ana": "Sat-Mon", "Ben": "22:00-10:00"})
    assert timeline(weekly).barred.tolist() == [[1, 0], [1, 1]]


def test_a_task_during_an_absence_is_not_held_and_a_clash_names_the_other_task():
    today = {"t0": "Ana", "t1": "Ben", "t2": "Ana"}
    problem = timed("Mon 9-11", "Mon 10-12", "Fri 9-11", unavailable={"Ana": "Fri"}, current=today)
    assert holders(problem).tolist() == [0, 1, -1]
    plan = plan_from(problem, today | {"t2": "Ben"})
    with pytest.raises(InputError, match=r"t0 and t1, which overlap in time \(Mon at 10:00\)"):
        moved(plan, "t0", "Ben")
    with pytest.raises(InputError, match="Ana is unavailable during t2"):
        moved(plan, "t2", "Ana")


@pytest.mark.parametrize(
    ("times", "rules", "words"),
    [
        ([(9, 9)], {}, "times of t0 is .9, 9., but it does not end after it starts"),
        ([(9, "2026-05-14")], {}, "between a date and a number"),
        ([9], {}, "times of t0 is 9"),
        (["soon"], {}, '"soon" is no day or time. Write times such as'),
        (["Mon 9:00"], {}, "a start but no end"),
        (["31 Feb"], {}, "there is no date"),
        (["18 May - 14 May"], {}, "ends before it starts"),
        ([(datetime(2026, 1, 1, tzinfo=UTC),) * 2], {}, "no zone"),
        ([(1, 2), date(2026, 1, 1)], {}, "t0 has numbers of hours, but the tasks have dates"),
        (["Mon"], {"unavailable": {"Ana": "2026-01-01"}}, "Ana has dates, but the tasks have week"),
        (["Mon"], {"unavailable": {"Zoe": "Mon"}}, "unknown person Zoe"),
        (["Mon"], {"rest": -1}, "rest must be a number"),
    ],
)
def test_bad_input_is_named(times, rules, words):
    with pytest.raises(InputError, match=words):
        timed(*times, **rules)


def test_plain_numbers_among_days_away_are_days():
    problem = Problem([[1]], people=["Ana"], unavailable={"Ana": "3-6, 10 May 2024"})
    assert shown(timeline(problem).unavailable["Ana"]) == "Fri 3 May to Mon 6 May; Fri 10 May"


def test_weekly_tasks_clash_with_each_other_however_short_the_rest_is():
    assert clashing(timed((0, 2), "Fri 9-11", "Fri 10-12")) == {(1, 2)}


def test_a_numbered_term_is_shown_as_a_term():
    slot = Slot(9 * HOUR, 11 * HOUR, Scale.WEEKLY, "1")
    assert shown([slot]) == "Term 1, Mon 09:00–11:00"
    assert written([slot]) == "Mon 09:00-11:00 (term: 1)"
