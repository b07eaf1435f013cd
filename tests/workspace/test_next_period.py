"""The step into the next period, which the command and the dashboard take alike."""

import json

import pytest

from fairness import Problem, read, solve
from fairness.cli import main
from fairness.model.problem import wording
from fairness.reading.saved.format import Saved
from fairness.saving.writer import storage_bytes
from fairness.workspace.address import Address
from fairness.workspace.workspace import Workspace
from tests.workspace.helpers import start_next_period

LAST = Problem(
    [[40, 4, 2, 1]] * 3,
    people=["Ana", "Ben", "Cleo"],
    tasks=["Audit", "Books", "Calls", "Desk"],
    availability=[1, 1, 0.5],
    max_load={"Cleo": 30},
    pinned={"Audit": "Ana"},
    apart={"Mornings": ["Books", "Calls"]},
    priority={"Audit": "High", "Desk": "Low"},
    even_counts=True,
    unit="hours",
)
PLAN = solve(LAST)
SURPLUS = PLAN.next_period().carried.tolist()
LISTS = {
    "the same": "Task,Hours\nAudit,9\nBooks,4\nCalls,2\nDesk,1",
    "points": "Task,Points\nAudit,9\nBooks,4\nCalls,2\nDesk,1",
    "all new": "Task,Hours\nEvents,3\nFiling,5\nGuests,2",
    "lower case": "Task,Hours,Owner\nAudit,9,ana\nBooks,4,Ben\nCalls,2,cleo\nDesk,1,ana",
    "people needed": "Task,Hours,People needed\nAudit,9,1\nBooks,4,1\nCalls,2,1\nDesk,1,2",
    "a newcomer": "Task,Hours,Owner\nAudit,9,Ana\nBooks,4,Ben\nCalls,2,Cleo\nEvents,1,Dev",
    "own priorities": "Task,Hours,Priority\nEvents,3,High\nDesk,5,High\nAudit,2,Low",
}


@pytest.fixture
def by_command(tmp_path, capfd):
    def by_command(name):
        last, tasks, out = (tmp_path / file for file in ("last.xlsx", "new.csv", "next.xlsx"))
        last.write_bytes(storage_bytes(Saved(LAST, plan=PLAN)))
        tasks.write_text(LISTS[name])
        flags = ["--current", last, "--next-period", "--json", "--out", out]
        assert main(["solve", *map(str, [tasks, *flags])]) == 0
        return read(out), " ".join(json.loads(capfd.readouterr().out)["notes"])

    return by_command


def by_dashboard(name):
    work = Workspace(Address())
    work.open_blank(LAST)
    start_next_period(work, PLAN, LISTS[name])
    return work.problem, " ".join(work.state.file.notes)


@pytest.mark.parametrize("name", LISTS)
def test_the_command_and_the_dashboard_agree(name, by_command):
    (one, _), (other, _) = by_command(name), by_dashboard(name)
    assert (one, wording(one)) == (other, wording(other))
    assert (one.availability[2], one.even_counts) == (0.5, True)


def test_hours_are_not_carried_over_as_points(by_command):
    for problem, notes in (by_command("points"), by_dashboard("points")):
        assert (problem.carried.any(), problem.max_load[2]) == (False, float("inf"))
        assert "This list is in points and the last was in hours" in notes


@pytest.mark.parametrize("name", ["the same", "all new", "lower case"])
def test_the_surplus_carries_over(name, by_command):
    problem, notes = by_command(name)
    assert max(SURPLUS) > 30
    assert (problem.people, problem.carried.tolist()) == (LAST.people, SURPLUS)
    assert "No longer in the team" not in notes


def test_a_column_of_people_needed_leaves_the_users_groups(by_command):
    assert set(by_command("people needed")[0].apart) == {
        ("Books", "Calls"),
        ("Desk (1 of 2)", "Desk (2 of 2)"),
    }


def test_typed_priorities_stay_unless_the_list_has_its_own(by_command):
    assert by_command("the same")[0].priority.tolist() == LAST.priority.tolist()
    assert by_command("own priorities")[0].priority.tolist() == [2, 2, 4]
