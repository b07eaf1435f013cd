"""A table of people beside the work: another file, another sheet, or typed names."""

import io

import numpy as np
import pytest

from fairness.reading.samples import sample
from fairness.saving.templates import templates
from tests.reading.helpers import ROWS, as_bytes, notes, problem, reading, refusal, workbook

TASKS = "Task,Minutes,Needs\nMigrate,120,SQL\nFile,30,"
PEOPLE = "Name,FTE,Max hours,Carried,Skills\nAna,1,8,1,SQL\nBen,0.5,,,\n"


def file(text):
    return io.BytesIO(text.encode())


def rows(text):
    return [line.split(",") for line in text.splitlines()]


def test_a_team_gives_its_rules_wherever_it_stands():
    found = problem(TASKS, team=file(PEOPLE))
    assert np.nan_to_num(found.workload, nan=-1).tolist() == [[2, 0.5], [-1, 0.5]]
    assert (found.availability.tolist(), found.max_load.tolist()) == ([1, 0.5], [8, np.inf])
    assert (found.carried.tolist(), found.skills) == ([1, 0], {"Ana": ("SQL",)})
    for data in (workbook(A=rows(TASKS), B=rows(PEOPLE)), workbook(B=rows(PEOPLE), A=rows(TASKS))):
        assert problem(as_bytes(data)) == problem(as_bytes(data), sheet="A") == found
        assert not reading(as_bytes(data)).doubts
    assert problem(f"{TASKS}\n\n{PEOPLE}") == found


@pytest.mark.parametrize("team", ["Name\nAna\nBen", "Ana\nBen", "Role,Person\nClerk,Ana\nLead,Ben"])
def test_a_team_may_be_only_names(team):
    assert problem("Task,Hours\na,1", team=file(team)).people == ("Ana", "Ben")


def test_names_choose_among_a_team_and_a_matrix_takes_its_rules():
    assert problem(TASKS, team=file(PEOPLE), people="Ana").people == ("Ana",)
    assert "no row for Cy" in refusal(TASKS, team=file(PEOPLE), people="Ana,Cy")
    data = as_bytes(workbook(Work=ROWS[:3], Team=[["Name", "FTE"], ["Ben", 0.5], ["Ana", 1]]))
    assert problem(data).availability.tolist() == [1, 0.5]
    other = as_bytes(workbook(Work=ROWS[:3], Team=[["Name", "FTE"], ["Xi", 0.5], ["Yu", 1]]))
    assert problem(other).people == ("Ana", "Ben")


def test_roles_reach_the_team():
    team = file(PEOPLE.replace("Skills", "Knows"))
    assert problem(TASKS, team=team, roles={"Knows": "skills"}).skills == {"Ana": ("SQL",)}


def test_a_fault_in_the_team_is_placed_there():
    said = refusal(TASKS, team=file(PEOPLE.replace("0.5", "half")))
    assert "table of people" in said
    assert "B3 (Ben, availability)" in said


def test_a_skill_that_nobody_has_is_named():
    assert '"SLQ", so nobody can do Migrate. The nearest spelling is "SQL"' in notes(
        TASKS.replace("SQL", "SLQ"), team=file(PEOPLE)
    )
    found = problem(TASKS, people=2)
    assert not found.needs
    assert "--team" in " ".join(found.notes)


@pytest.mark.parametrize("people", ["Ana, Ben (60%)", "Ana\nBen 60 %", ["Ana (100%)", "Ben [60%]"]])
def test_a_typed_share_is_no_part_of_a_name(people):
    found = problem("Task,Hours\na,1", people=people)
    assert (found.people, found.availability.tolist()) == (("Ana", "Ben"), [1, 0.6])


def test_the_samples_and_the_template_use_what_they_show():
    backlog, reviews = sample("sprint_backlog"), sample("reviews")
    assert (len(backlog.current), backlog.pinned, backlog.unit) == (24, {}, "points")
    assert (len(reviews.apart), len(reviews.skills), len(set(reviews.priority))) == (11, 6, 3)
    found = reading(templates()["task_list.xlsx"], owners="current")
    assert (len(found.problem.tasks), len(found.problem.needs), found.doubts) == (6, 3, ())
