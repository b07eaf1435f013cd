"""Each source from which --next-period can take the last period's plan."""

import json
from pathlib import Path

import pytest

LISTS = {
    "may.csv": "Task,Hours\na,9\nb,3",
    "june.csv": "Task,Hours\na,9\nc,5",
    "owned.csv": "Task,Hours,Owner\na,9,Ana\nb,3,Ben",
    "plan.csv": "task,person,workload\na,Ana,9\nb,Ben,3",
    "no_sizes.csv": "Task,Person\na,Ana\nb,Ben",
}


@pytest.fixture(autouse=True)
def files(run, tmp_path, monkeypatch):
    """In every plan here, Ana had 9 hours and Ben 3."""
    monkeypatch.chdir(tmp_path)
    for name, text in LISTS.items():
        Path(name).write_text(text)
    assert run("solve", "owned.csv", "--max-moves", 0, "--out", "may.xlsx")[0] == 0


@pytest.mark.parametrize(
    ("command", "loads"),
    [
        ("owned.csv", {"Ana": 6 + 3, "Ben": 9}),
        ("may.xlsx --max-moves 2", {"Ana": 6 + 3, "Ben": 9}),
        ("may.xlsx --max-moves 2 --current plan.csv", {"Ana": 6 + 3, "Ben": 9}),
        ("june.csv --current may.xlsx", {"Ana": 6 + 5, "Ben": 9}),
        ("june.csv --current plan.csv --people Ana,Ben", {"Ana": 6 + 5, "Ben": 9}),
    ],
)
def test_whoever_had_more_gets_less(run, command, loads):
    _, out, error = run("solve", *command.split(), "--next-period", "--json")
    assert (error, json.loads(out)["plan"]["loads"]) == ("", loads)


@pytest.mark.parametrize(
    ("command", "why"),
    [
        ("june.csv --people Ana,Ben", "needs today's plan"),
        ("june.csv --people Ana,Ben --current no_sizes.csv", "cannot weigh b"),
        ("june.csv --people Cy,Dee --current may.xlsx", "Nobody in this list was in the last"),
    ],
)
def test_a_last_period_that_cannot_be_used_is_refused(run, command, why):
    code, _, error = run("solve", *command.split(), "--next-period")
    assert (code, why in error) == (2, True)


def test_a_list_with_no_team_gets_the_workbooks(run):
    out = run("solve", "may.csv", "--current", "may.xlsx", "--json")[1]
    assert json.loads(out)["plan"]["assignment"] == {"a": "Ana", "b": "Ben"}


@pytest.mark.parametrize(
    ("first", "second", "total"),
    [("duration", "", 15 + 24), ("duration", "--unsized duration", 15 + 24), ("1", "", 2)],
)
def test_a_rota_without_sizes_is_sized_as_the_last_one_was(run, first, second, total):
    rota = "Duty,Date,Start,End\nEve,2027-0{0}-07,18:00,09:00\nDay,2027-0{0}-09,09:00,09:00"
    for month in (5, 6):
        Path(f"{month}.csv").write_text(rota.format(month))
    flags = f"--role Date=day --role Start=start --role End=end --unsized {first} --out rota.xlsx"
    assert run("solve", "5.csv", "--people", "Ana,Ben", *flags.split())[0] == 0
    again = f"--current rota.xlsx --next-period --json {second}".split()
    _, out, error = run("solve", "6.csv", *again)
    assert (error, json.loads(out)["plan"]["total"]) == ("", total)
    Path("untimed.csv").write_text("Task,Room\nEve,Hall\nDay,Yard")
    assert bool(run("solve", "untimed.csv", *again)[0]) == (first == "duration")
