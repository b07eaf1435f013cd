"""Columns of days, times and days away."""

import io
from dataclasses import replace
from datetime import date, datetime, time

import pytest

import fairness
from fairness.cli import main
from fairness.model.problem import cells_of
from fairness.model.times.slots import written
from fairness.model.times.tokens import AmbiguousDateError
from fairness.reading.columns import time_offers, times
from fairness.reading.columns.using_again import as_before
from tests.reading.helpers import as_bytes, loaded, notes, problem, refusal, workbook

ROLES = {"Day": "day", "Date": "day", "Time": "time", "Term": "term"}
ROLES |= {"Start": "start", "End": "end", "Start date": "start", "End date": "end"}


def listed(headings, *rows, **options):
    """The text and the options for a list with these further columns."""
    text = f"Task,Hours,{headings}\n" + "".join(f"T{k},2,{row}\n" for k, row in enumerate(rows, 1))
    roles = {heading: ROLES[heading] for heading in headings.split(",")}
    return {"content": text, "people": "Ana,Ben", "roles": roles} | options


def times_of(found, key="times"):
    return [written(slots) for slots in cells_of(found, key).values()]


def team(heading, *cells):
    rows = "".join(f'{who},1,"{cell}"\n' for who, cell in zip(("Ana", "Ben"), cells, strict=True))
    return io.BytesIO(f"Name,FTE,{heading}\n{rows}".encode())


@pytest.mark.parametrize(
    ("headings", "row", "meant"),
    [
        ("Time", "Mon/Wed 9:00-10:50", "Mon 09:00-10:50; Wed 09:00-10:50"),
        ("Time", "Fri (9-11)", "Fri 09:00-11:00"),
        ("Time", "Fri 9-11 (weeks 1-6)", "Fri 09:00-11:00"),
        ("Day,Time", "TTh,2pm-3:15pm", "Tue 14:00-15:15; Thu 14:00-15:15"),
        ("Day,Time", "Mon; Wed,9-11; 14-16", "Mon 09:00-11:00; Wed 14:00-16:00"),
        ("Date,Time", "2026-05-14 00:00:00,9-11", "2026-05-14 09:00-11:00"),
        ("Start", "14/May/26 9:30 AM", "2026-05-14 09:30-11:30"),
        ("Day,Start", "Mon,2pm", "Mon 14:00-16:00"),
        ("Date,Start,End", "2026-05-14,22:00,6:00", "2026-05-14 22:00-06:00 +1"),
        ("Date,Start,End", "2026-05-14,0700,1500", "2026-05-14 07:00-15:00"),
        ("Date,Start,End", "2026-05-14,8:00,08:00", "2026-05-14 08:00-08:00 +1"),
        ("Day,Date,Time", "Thu,14/5/2026,9-5", "2026-05-14 09:00-17:00"),
        ("Start,End", "2026-05-14,2026-05-16", "2026-05-14 to 2026-05-16"),
        ("Start,End", "2026-05-14 16:00,2026-05-16 08:00", "2026-05-14 16:00 to 2026-05-16 08:00"),
        ("Start,End", "2026-05-14T09:00:00Z,2026-05-14T11:00:00Z", "2026-05-14 09:00-11:00"),
        ("Start,End", "Fri 18:00,Mon 08:00", "Fri 18:00 to Mon 08:00"),
        ("Start,End", "30,38.5", "hours 30 to 38.5"),
        (
            "Start date,Start,End date,End",
            "5/14/2026,10:00 PM,5/15/2026,6:00 AM",
            "2026-05-14 22:00-06:00 +1",
        ),
        (
            "Day,Time,Start date,End date",
            "Mon,9-11,2026-05-01,2026-05-14",
            "2026-05-04 09:00-11:00; 2026-05-11 09:00-11:00",
        ),
    ],
)
def test_a_rows_cells_make_its_times(headings, row, meant):
    assert times_of(problem(**listed(headings, row))) == [meant]


@pytest.mark.parametrize(
    ("headings", "rows", "said"),
    [
        ("Day,Time", ["Mon,9-11", "Mnday,9-11"], 'C3 (T2) holds "Mnday"'),
        ("Day,Time", ["Mon,9-11", ",9-11"], "C3 (T2) is empty, but it has a time and no day"),
        ("Date", ["14 May 21"], "no date or weekday"),
        ("Day,Time", ["3,9-11"], "no date or weekday"),
        ("Day,Time", ["Mon/Wed,9-11 & 14-16"], "which time goes with which day"),
        ("Day,Time", ["Mon/Wed,9:00"], "a start but no end"),
        ("Day,Time", ["Mon,9.5-11"], "9.5 is no time of day"),
        ("Day,Date", ["Mon,2026-05-14"], "14 May 2026 is a Thu, not Mon"),
        ("Date", ["Mon 14 May 2026"], "14 May 2026 is a Thu, not Mon"),
        ("Date", ["25/3/2026", "3/25/2026", "3/4/2026"], "in two ways"),
        ("Start,End", [",11:00"], "an end but no start"),
        ("Start,End", ["2026-05-14 09:00,2026-05-13 11:00"], "ends before it starts"),
        ("Start,End", ["2026-05-14T09:00:00Z,2026-05-14T11:00:00+02:00"], "C2 (T1)"),
        ("Day,Time", ["Mon; Wed,9-10; 11-12; 14-15"], "it has 2 parts, and another cell has 3"),
        ("Start,End", ["Mon/Wed 9:00,11:00"], "not one day or time"),
        ("Day,Time", ["Mon,Tue 9-11"], "give different days or times"),
        ("Date,Start,End", ["2026-05-14,2026-05-15 09:00,11:00"], "give different days or times"),
        ("Start,End", ["2026-05-14 09:00,2026-05-16"], "none for its end"),
        ("Time,Start", ["9-11,10:00"], "two of its columns give its times"),
        ("Start,End", ["38,30"], "a start and a later end"),
        ("Time", ["Mon to 2026-05-14"], "does not go with its date"),
        ("Time", ["2026-05-14 to 2040-05-14"], "more than ten years"),
        ("Time", ["soon"] * 9, "; and 3 more."),
    ],
)
def test_a_time_that_cannot_be_read_is_refused_by_its_cell(headings, rows, said):
    assert said in refusal(**listed(headings, *rows))


def test_a_part_of_the_day_is_read_with_a_doubt():
    found = loaded(listed("Time", "Mon morning")["content"], people=2, roles={"Time": "time"})
    assert times_of(found.problem) == ["Mon 00:00-12:00"]
    assert "A morning was read as midnight to 12:00" in found.doubts[0]


def test_the_cells_of_a_workbook():
    rows = [
        ["Task", "Hours", "Date", "Start", "End"],
        ["Late", 8, date(2026, 5, 14), time(16), time(0)],
        ["Night", 8, date(2026, 5, 15), time(0), time(8)],
    ]
    options = listed("Date,Start,End") | {"content": as_bytes(workbook(Rota=rows))}
    meant = ["2026-05-14 16:00-00:00 +1", "2026-05-15 00:00-08:00"]
    assert times_of(problem(**options)) == meant
    rows = [
        ["Task", "Hours", "Start", "End"],
        ["Late", 8, datetime(2026, 5, 14, 16), datetime(2026, 5, 15)],
        ["Night", 8, datetime(2026, 5, 15), datetime(2026, 5, 15, 8)],
    ]
    options = listed("Start,End") | {"content": as_bytes(workbook(Rota=rows))}
    assert times_of(problem(**options)) == meant


def test_the_whole_column_settles_the_clock():
    assert times_of(problem(**listed("Time", "2:00-5:00", "14:00-17:00")))[0] == "02:00-05:00"
    assert times_of(problem(**listed("Time", "2:00-5:00", "9:00-11:00")))[0] == "14:00-17:00"
    assert "working hours" in notes(**listed("Time", "2:00-5:00", "9:00-11:00"))


@pytest.mark.parametrize(
    ("cell", "meant"),
    [("2-4pm", "14:00-16:00"), ("2:30-4pm", "14:30-16:00"), ("11-1pm", "11:00-13:00")],
)
def test_a_cells_own_pm_beats_its_columns_clock(cell, meant):
    assert times_of(problem(**listed("Time", cell, "14:00-17:00")))[0] == meant


def test_a_shift_of_twenty_hours_is_doubted():
    options = listed("Start,End", "9:00,5:00", "22:00,6:00")
    (doubt,) = loaded(options.pop("content"), **options).doubts
    assert "T1 (09:00–05:00)" in doubt and "T2" not in doubt


def test_the_dashboard_tells_shifts_of_one_name_apart_by_their_dates():
    text = "Shift,Hours,Date\nNight,8,2026-05-14\nNight,8,2026-05-15"
    options = {"people": 2, "roles": {"Date": "day"}}
    assert problem(text, **options, has_controls=True).tasks[1] == "Night (2026-05-15)"
    assert "Date=task" not in notes(text, **options)


def test_a_start_is_no_size():
    found = problem("Shift,start_time,EndTime\nA,09:00,17:00\nB,13:00,21:00", people=2, unsized=1)
    assert found.workload[0].tolist() == [1, 1]


@pytest.mark.parametrize("first", range(1, 13))
def test_dates_without_a_year_stay_in_one_run(first):
    months = [date(2001, (first + k - 1) % 12 + 1, 15) for k in range(9)]
    found = problem(**listed("Date", *(f"{day:%d %b}" for day in months)))
    starts = [pairs[0][0] for pairs in found.times.values()]
    assert starts == sorted(starts)
    assert (starts[-1] - starts[0]).days < 250


def test_weekdays_show_the_year():
    day = date(date.today().year - 2, 5, 14)
    assert times_of(problem(**listed("Day,Date", f"{day:%a,%d %b}")))[0] == day.isoformat()


def test_day_and_month_are_settled_by_the_column_or_asked():
    assert times_of(problem(**listed("Date", "3/4/2026", "25/4/2026")))[0] == "2026-04-03"
    assert times_of(problem(**listed("Date", "3/4/2026", "4/25/2026")))[0] == "2026-03-04"
    assert times_of(problem(**listed("Day,Date", "Fri,3/4/2026")))[0] == "2026-04-03"
    unclear = listed("Date", "3/4/2026", "4/4/2026")
    with pytest.raises(AmbiguousDateError, match=r'C2 \(T1\) holds "3/4/2026".*--day-first'):
        problem(**unclear)
    assert times_of(problem(**unclear, day_first=False))[0] == "2026-03-04"
    assert "no date 4/25/2026" in refusal(**listed("Date", "4/25/2026"), day_first=True)


def test_the_answer_is_saved_and_serves_the_next_list(tmp_path, capsys):
    first, second, saved = (str(tmp_path / name) for name in ("a.csv", "b.csv", "a.xlsx"))
    (tmp_path / "a.csv").write_text(listed("Date", "3/4/2026", "4/4/2026")["content"])
    (tmp_path / "b.csv").write_text(listed("Date", "3/5/2026", "4/5/2026")["content"])
    flags = ["--people", "Ana,Ben", "--role", "Date=day"]
    assert main(["solve", first, *flags, "--day-first", "--rest", "11", "--out", saved]) == 0
    for again in ([], flags):
        out = str(tmp_path / f"b{len(again)}.xlsx")
        assert (
            main(["solve", second, *again, "--current", saved, "--next-period", "--out", out]) == 0
        )
        assert times_of(fairness.read(out)) == ["2026-05-03", "2026-05-04"]
        assert fairness.read(out).rest == 11


def test_tasks_in_different_terms_do_not_clash():
    rows = ["Autumn,Mon 9-11", "spring,Mon 9-11", "Spring,Tue 9-11", "Both,Wed 9-11"]
    found = problem(**listed("Term,Time", *rows, "Autumn/Spring,Thu 9-11"))
    assert times_of(found)[1:] == [
        "Mon 09:00-11:00 (term: spring)",
        "Tue 09:00-11:00 (term: spring)",
        "Wed 09:00-11:00",
        "Thu 09:00-11:00 (term: Autumn); Thu 09:00-11:00 (term: spring)",
    ]
    assert set(times.durations(found).values()) == {2}
    numbered = problem(**listed("Term,Time", "1,Mon 9-11", "1-3,Tue 9-11"))
    assert [slot.term for slot in cells_of(numbered, "times")["T2"]] == ["1", "2", "3"]


@pytest.mark.parametrize(
    ("cell", "meant"),
    [
        ("14-18 May", "2026-05-14 to 2026-05-18"),
        ("3, 10-12 May", "2026-05-03; 2026-05-10 to 2026-05-12"),
        ("May 3-5, 10-12", "2026-05-03 to 2026-05-05; 2026-05-10 to 2026-05-12"),
        ("3.-7.5.2026", "2026-05-03 to 2026-05-07"),
        ("Fri, 14-18 May", "2026-05-14 to 2026-05-18; Fri"),
        ("Thu, 14 May", "2026-05-14"),
        ("Holiday 4/5 - 8/5", "2026-05-04 to 2026-05-08"),
        ("Mon 9-12", "Mon 09:00-12:00"),
    ],
)
def test_days_away(cell, meant):
    found = problem(**listed("Date", "14/5/2026", team=team("Leave", cell, "none")))
    assert times_of(found, "unavailable") == [meant]
    assert 'cannot work: "Leave"' in " ".join(found.notes)
    assert "Not used" not in " ".join(found.notes)


@pytest.mark.parametrize(
    "cell", ["3-5", "14 May, 3-5", "3 May, 14 May am", "from 14 May", "soon", "(14 May)"]
)
def test_days_away_that_are_unclear_are_refused(cell):
    options = listed("Date", "2026-05-14", team=team("Leave", "Fri", cell))
    assert f'C3 (Ben) holds "{cell}"' in refusal(**options)


def test_two_columns_make_a_range_of_days_away():
    people = io.BytesIO(b"Name,FTE,Leave from,Leave to\nAna,1,2026-05-11,2026-05-15\nBen,1,,")
    found = problem(**listed("Date", "2026-05-14", team=people))
    assert times_of(found, "unavailable") == ["2026-05-11 to 2026-05-15"]
    assert fairness.solve(found).assignment == {"T1": "Ben"}


def test_a_column_of_leave_is_used_only_with_times_and_where_it_holds_days():
    options = listed("Date", "2026-05-14")
    assert not problem(**options, team=team("Leave", "25", "20")).unavailable
    assert not problem(**options | {"roles": {}}, team=team("Leave", "Fri", "")).unavailable
    options["roles"]["Leave"] = "ignore"
    assert not problem(**options, team=team("Leave", "Fri", "")).unavailable
    options["roles"] = {"Date": "day", "Busy": "unavailable"}
    assert list(problem(**options, team=team("Busy", "Fri", "")).unavailable) == ["Ana"]
    weekly = listed("Time", "Mon 9-11", team=team("Leave", "14 May", ""))
    assert "no dates to compare it with" in refusal(**weekly)


def test_a_duration_stands_in_for_a_size():
    options = {"people": 2, "roles": {"Time": "time"}, "unsized": "duration"}
    found = problem("Shift,Time\nEarly,6:00-14:30\nNight,22:00-6:00", **options)
    assert (found.workload[0].tolist(), found.unit) == ([8.5, 8], "hours")
    found = problem("Shift,Minutes,Time\nEarly,,6:00-7:30\nNight,45,22:00-6:00", **options)
    assert found.workload[0].tolist() == [90, 45]
    assert "points" in refusal("Shift,Points,Time\nA,,6:00-7:30\nB,5,9:00-10:00", **options)
    assert "no time is given for B" in refusal("Shift,Time\nA,6:00-7:30\nB,TBA", **options)
    assert "role time" in refusal("Shift,Room\nA,East\nB,West", people=2, unsized="duration")


@pytest.mark.parametrize(
    ("headings", "rows", "offered"),
    [
        ("Term,Day,Time", ["Fall,MW,9:00-9:50", "Fall,F,1-3"], "day time term"),
        ("Date,From,To", ["3/4/26,8:00,16:00", "4/4/26,22:00,6:00"], "day start end"),
        ("When", ["Mon 2pm", "Tue 9am"], "day"),
        ("Created,Due date", ["2026-05-01 09:12,2026-05-14", "2026-05-02 10:40,2026-05-15"], ""),
        ("Start,End", ["2026-05-01,2026-05-14", "2026-05-02,2026-05-02"], ""),
        ("Start,End", ["2026-05-01 8:00,2026-05-14 17:00", "2026-05-02 8:00,2026-05-09 17:00"], ""),
        (
            "Start,End",
            ["2026-05-04 9:00,2026-05-08 17:00", "2026-05-08 17:00,2026-05-11 9:00"],
            "start end",
        ),
        ("Ages,Date", ["5-7,2026-05-14", "8-11,2026-05-15"], ""),
    ],
)
def test_times_are_offered_and_never_guessed(headings, rows, offered):
    text = f"Task,Hours,{headings}\nAudit,2,{rows[0]}\nPay,3,{rows[1]}"
    found = loaded(text, people=2)
    assert not found.problem.times
    assert " ".join(time_offers.offered_roles(found.problem, found.columns).values()) == offered
    assert ("two places" in " ".join(found.problem.notes)) == bool(offered)


def test_the_next_list_uses_its_columns_as_the_last_did():
    text = "Shift,Date,Time\nA,3/{0}/2026,8:00-16:00\nB,4/{0}/2026,8:00-12:00"
    roles = {"Date": "day", "Time": "time"}
    old = loaded(text.format(4), people=2, roles=roles, unsized="duration", day_first=True)
    new = loaded(text.format(5), people=2, unsized=1)
    found, columns, said = as_before(old.problem, old.columns, new.problem, new.columns)
    assert times_of(found) == ["2026-05-03 08:00-16:00", "2026-05-04 08:00-12:00"]
    assert (found.workload[0].tolist(), columns.roles) == ([8, 4], roles)
    assert said == ["The size of each task is its duration, as before."]
    unanswered = replace(old.columns, day_first=None)
    found, columns, said = as_before(old.problem, unanswered, new.problem, new.columns)
    assert not found.times and not columns.roles and "not used this time" in said[0]
