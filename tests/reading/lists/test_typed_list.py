"""Lines typed by hand, each with a task and its size."""

import pytest

from fairness import InputError
from fairness.reading.typed.task_list import typed_task_list
from tests.reading.helpers import notes, problem, refusal


def typed(text):
    found = problem(typed_task_list(text), people=2, shape="task-list", typed=True)
    return dict(zip(found.tasks, found.workload[0].tolist(), strict=True))


@pytest.mark.parametrize(
    ("line", "task", "size"),
    [
        *(
            (line, "Audit", 9)
            for line in (
                *("Audit, 9", "Audit,9", "Audit 9", "Audit: 9", "Audit = 9", "Audit\t9"),
                *("Audit;9;", "Audit - 9", "- Audit (9h)", "• Audit, 9 hours", "1. Audit, 9"),
                *("Task;Hours\nAudit;9", "Task Hours\n\nAudit 9:00", "Audit, 540 min"),
            )
        ),
        ("Billing, 7,5", "Billing", 7.5),
        ("Billing 1d 4h", "Billing", 12),
        ("Billing 7,5", "Billing", 7.5),
        ("Billing, 7h 30m", "Billing", 7.5),
        ("Billing, invoices, 7.5", "Billing, invoices", 7.5),
        ("Room 101 2", "Room 101", 2),
        ("Room 1 200", "Room 1", 200),
        ("Room 101, 2", "Room 101", 2),
        ("Task,Hours\nRoom 101,2", "Room 101", 2),
        ("Plan 2026 1; a; b, 2", "Plan 2026 1; a; b", 2),
        ("101, 9", "101", 9),
        ("Worker 1, 9", "Worker 1", 9),
        ("审计，9", "审计", 9),
        ("房间101，2", "房间101", 2),
    ],
)
def test_the_size_is_the_last_number(line, task, size):
    assert typed(line + "\nOther, 1 h") == {task: size, "Other": 1}


@pytest.mark.parametrize(
    "line",
    [
        *("Audit, 7o", "9", "Audit, -9", "Audit, 9, 2", "Audit,9,2"),
        *("Audit, 9 2", "Audit 2 to 3", "Audit, 2-3", "Audit, 2 - 3", "Room 101,2", "Audit 1:75"),
        "Audit\t9\t2",
    ],
)
def test_an_unclear_line_is_refused_wherever_it_is(line):
    for place, text in ((1, f"{line}\nPay, 2"), (3, f"Pay, 2\n\n{line}")):
        with pytest.raises(InputError, match=f"line {place} "):
            typed_task_list(text)


@pytest.mark.parametrize("line", ["Call the bank about it", "Bins, glass", "Note: the 2nd floor"])
def test_a_line_may_go_without_a_size_wherever_it_is(line):
    for text in (
        f"{line}\nPay, 2\nHire, 4",
        f"Pay, 2\n\n{line}\nHire, 4",
        f"Pay, 2\nHire, 4\n\n{line}",
    ):
        found = problem(typed_task_list(text), people=2, shape="task-list", typed=True, unsized=9)
        sizes = dict(zip(found.tasks, found.workload[0].tolist(), strict=True))
        assert sizes == {line: 9, "Pay": 2, "Hire": 4}


@pytest.mark.parametrize(
    ("people", "shares"),
    [
        *(
            (f"Ana, {ben}", [1, 0.6])
            for ben in (
                *("Ben (0.6)", "Ben (0,6)", "Ben 0.6", "Ben, 60%", "Ben: 60%", "Ben [.6 FTE]"),
                *("Ben (new, 60%)", "Ben (60%; until May)", "Ben (part-time 60%)"),
            )
        ),
        ("Ana (1) and Ben (half time)", [1, 0.5]),
        ("Ana (40h), Ben (24 hours a week)", [1, 0.6]),
        (["Ana (5 days)", "Ben (3 days)"], [1, 0.6]),
    ],
)
def test_part_time_as_people_type_it(people, shares):
    found = problem("Task,Hours\na,3", people=people)
    assert (found.people, found.availability.tolist()) == (("Ana", "Ben"), shares)


def test_brackets_that_give_no_share_are_part_of_the_name():
    assert problem("Task,Hours\na,3", people="Ana (HR, pay), Ben").people[0] == "Ana (HR, pay)"
    for ben in ("Ben (60)", "Ben (part time)"):
        assert f'full load: "{ben}"' in notes("Task,Hours\na,3", people=f"Ana, {ben}")
    assert "hours for Ben, but not for Ana" in refusal("Task,Hours\na,3", people="Ana, Ben (20h)")


def test_no_tasks_are_refused():
    with pytest.raises(InputError, match="no tasks"):
        typed_task_list("Task, Hours\n")


def test_messages_cite_the_lines_as_typed():
    options = {"people": 2, "shape": "task-list", "typed": True}
    said = notes(typed_task_list("Audit 9\n\nPay 4\nBudget 2027"), **options)
    assert "Budget (2027, line 4)" in said
    said = refusal(typed_task_list("Task, Hours\nAudit 9 h\nPay 4 h\nHire 2 km"), **options)
    assert "line 4 (Hire)" in said
    assert "B" not in said


@pytest.mark.parametrize(
    ("line", "size"),
    [
        *(("Bins 1/2 hour", 0.5), ("Bins (½ h)", 0.5), ("Bins, half an hour", 0.5)),
        *(("Bins 1½ hours", 1.5), ("Bins - 1 1/4 hrs", 1.25)),
    ],
)
def test_a_size_may_be_a_fraction_of_an_hour(line, size):
    assert typed(f"Pay, 2\n\n{line}\nHire 1") == {"Pay": 2, "Bins": size, "Hire": 1}


@pytest.mark.parametrize(
    "line",
    [
        *("Bins x2 30 min", "Bins x2, 30min", "- Bins 30 mins x2", "Bins, 0.5 ×2", "Bins 2x 0.5"),
        *("Bins (x2) 1/2 hour", "Bins twice a week - 30 min", "Bins 30 min, 2 times a week"),
        *("Bins two times a week 30 min", "Bins Twice weekly, 30 min", "Bins 30 min 2x/week"),
        *("Bins 30 min, 2 days a week", "Bins two mornings per week 30 min", "Bins 30min each x2"),
    ],
)
def test_a_task_may_be_done_several_times(line):
    assert typed(f"{line}\nPay, 2 h") == {"Bins (1)": 0.5, "Bins (2)": 0.5, "Pay": 2}


def test_chores_without_sizes_repeat_too_and_other_numbers_stay_in_the_name():
    assert typed("Bins x 2\nFloor") == {"Bins (1)": 1, "Bins (2)": 1, "Floor": 1}
    names = ["Port to x86", "Buy 3x milk", "Wash the 4x4", "Fix X2"]
    assert list(typed("\n".join(f"{name}, 2" for name in names))) == names


@pytest.mark.parametrize("bins", ["Bins", "Bins, 1", "Bins x2"])
def test_a_line_that_ends_in_a_colon_is_a_heading(bins):
    text = typed_task_list(f"This week:\n- {bins}\n\n- Windows\n- Floor")
    found = problem(text, people=2, shape="task-list", typed=True, unsized=1)
    assert [task for task in found.tasks if "Bins" not in task] == ["Windows", "Floor"]


@pytest.mark.parametrize(
    ("line", "found"),
    [
        ("Toilets 15 min every day", {"Toilets (every day)": 0.25}),
        ("- Open up, 30 mins daily", {"Open up (daily)": 0.5}),
        ("Stock take - 1h 30 min on Fridays", {"Stock take (on Fridays)": 1.5}),
        ("Bins x2, 30 min each", {"Bins (1)": 0.5, "Bins (2)": 0.5}),
        ("Mop x2 30 min on Fridays", {"Mop (on Fridays) (1)": 0.5, "Mop (on Fridays) (2)": 0.5}),
        ("Mop 30 min on Fridays x2", {"Mop (on Fridays) (1)": 0.5, "Mop (on Fridays) (2)": 0.5}),
        ("Mop 30 min twice a day", {"Mop (twice a day)": 0.5}),
        ("Wash up 1,5 h daily", {"Wash up (daily)": 1.5}),
        ("Sweep 1/2 hour each morning", {"Sweep (each morning)": 0.5}),
        ("Cover the 24h hotline, 3", {"Cover the 24h hotline": 3}),
    ],
)
def test_a_time_may_be_followed_by_when_the_task_is_done(line, found):
    assert typed(f"{line}\nPay, 2 h") == found | {"Pay": 2}


def test_hours_in_words_count_after_a_comma_or_in_brackets():
    lines = "Oven, an hour\nStock (Two hours)\nTill, 1 hour and a half\nCheck the loo once an hour"
    rows = typed_task_list(lines).decode().split("\r\n")
    assert rows[1:5] == ["Oven,1 h", "Stock,2 h", "Till,1.5 h", "Check the loo once an hour,"]
