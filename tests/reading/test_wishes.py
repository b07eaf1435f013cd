"""Wishes: in a list's columns, in a second file, and on a sheet of the list's workbook."""

import io
import json

import numpy as np
import pytest

import fairness
from fairness.cli import main
from fairness.reading.columns import wishes
from fairness.reading.columns.using_again import as_before
from fairness.reading.home import HOME
from fairness.reading.review import Doubt
from fairness.reading.samples import sample, sample_reading
from fairness.reading.wishes.files import has_ranks, looks_like_wishes, read_wishes, sheet_of_wishes
from tests.reading.helpers import as_bytes, loaded, notes, problem, refusal, workbook

LIST = 'Task,Hours\nAudit,9\nBilling,7\n"Hiring, Pay and Tax",4'
TEAM = "Ana Lee;Ben Roy"
THIRD = '"Hiring, Pay and Tax"'
OPEN = problem(LIST, people=TEAM)


def file(text):
    return io.BytesIO(text.encode())


def scores(text, tasks=OPEN, **options):
    return read_wishes(file(text), tasks, **options)[0].preferences.tolist()


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("Name,Audit,Billing\nAna Lee,5,-2\nBen Roy,,1.5", [[5, -2, 0], [0, 1.5, 0]]),
        ("Task,ben roy,Ana Lee\nBilling,1,-2\naudit,,5\nTotal,1,3", [[5, -2, 0], [0, 1, 0]]),
        ("Our wishes\n\n,Audit,Billing\nAna,Yes,Maybe\nBen,No,-", [[2, 1, 0], [-1, 0, 0]]),
        ("Name,Audit,Billing\nAna,x,\nBen,,X", [[1, 0, 0], [0, 1, 0]]),
        ("Name,Audit,Billing\nAna,✓,x\nBen,,✓", [[1, -1, 0], [0, 1, 0]]),
        ("Name,Audit,Billing\nAna,1st,2nd\nBen,,First choice", [[2, 1, 0], [0, 2, 0]]),
        ("Name,Audit,Billing\nAna,1,2\nBen,,1", [[2, 1, 0], [0, 2, 0]]),
        ("First name,Last name,Audit\nAna,Lee,3\nBen,Roy,5 - love it", [[3, 0, 0], [5, 0, 0]]),
        ("Person,Task,Score\nAna,Audit,3\nAna,Billing,-1\nBen,Audit,2", [[3, -1, 0], [2, 0, 0]]),
        ("Task,Who,Rank\nAudit,Ana,3\nBilling,Ben,1", [[1, 0, 0], [0, 3, 0]]),
        ("Ana,Audit,yes\nAna,Billing,no\nBen,Audit,yes", [[1, -1, 0], [1, 0, 0]]),
        ("Ana,2,Billing,Audit\nBen,1,Audit,", [[1, 2, 0], [2, 0, 0]]),
        ("Name,First choice\nAna,Audit\nAna,Billing", [[0, 1, 0], [0, 0, 0]]),
        ("Name,Rate (1 = best) [Audit]\nAna,1\nBen,3", [[3, 0, 0], [1, 0, 0]]),
        ("Name,Audit,Billing\nAna,MUST-HAVE,Available but not preferred", [[2, 1, 0], [0, 0, 0]]),
        ("Person,Task\nAna,Audit\nAna,Billing\nBen,Audit", [[1, 1, 0], [1, 0, 0]]),
        (
            f"Name,First choice,2nd choice\nAna,{THIRD},Audit\nBen,Audit,Audit",
            [[1, 0, 2], [2, 0, 0]],
        ),
        (
            "Email,Which would you like?,Which would you rather not do?\n"
            'ana.lee@example.org,"Audit, Hiring, Pay and Tax",Billing\nben@example.org,None,Audit;',
            [[1, -1, 1], [-1, 0, 0]],
        ),
        (
            "Timestamp,Name,How keen? [Audit],How keen? [Billing]\n"
            "5/10/2026 9:00:00,Ana,Yes,No\n5/11/2026 9:00:00,Ben,Maybe,Yes",
            [[2, -1, 0], [1, 2, 0]],
        ),
        (
            "ID,Name,Rank the tasks\n1,Ana,Billing;Audit;\n2,Ben,Audit;Billing;",
            [[1, 2, 0], [2, 1, 0]],
        ),
    ],
)
def test_wishes_as_people_collect_them(text, meant):
    found, said = read_wishes(file(text), OPEN)
    assert found.preferences.tolist() == meant
    assert "not used" not in " ".join(said)


@pytest.mark.parametrize("head", ["Your name,First choice,Second choice\n", ""])
def test_a_strangers_answer_is_not_taken_for_the_heading(head):
    found, said = read_wishes(file(f"{head}Zoe,Audit,Billing\nAna Lee,Billing,Audit"), OPEN)
    assert found.preferences[0].tolist() == [1, 2, 0]
    assert '"Zoe"' in said[-1]


def test_a_conflict_bars_the_task():
    found, _ = read_wishes(file("Name,Audit,Billing\nAna,Conflict,Yes\nBen,No,Yes"), OPEN)
    assert np.argwhere(np.isnan(found.workload)).tolist() == [[0, 0]]
    assert fairness.solve(found).assignment["Audit"] == "Ben Roy"


def test_a_later_answer_replaces_an_earlier_one():
    head = "Timestamp,Name,First choice\n"
    early, late = "5/9/2026 9:00:00,Ana,Audit\n", "5/13/2026 8:00:00,ana lee,Billing\n"
    assert scores(head + early + late)[0] == scores(head + late + early)[0] == [0, 1, 0]


def test_a_file_replaces_only_the_wishes_of_those_in_it():
    first, _ = read_wishes(file("Name,Audit\nAna,4\nBen,3"), OPEN)
    found, said = read_wishes(file("Name,Billing\nAna,2"), first)
    assert found.preferences.tolist() == [[0, 2, 0], [3, 0, 0]]
    assert "no answer from Ben Roy" in said[0]


def test_a_wish_covers_a_tasks_copies():
    tasks = problem("Task,Hours,People needed,Qty\nAudit,9,2,1\nBilling,7,1,2", people=TEAM)
    assert scores("Name,Audit,Billing\nAna,3,-1", tasks)[0] == [3, 3, -1, -1]
    assert scores("Name,Billing (2),Billing\nAna,5,-1", tasks)[0] == [0, 0, -1, 5]
    twins = problem("Task,Hours\nLab,2\nLab,3", people=TEAM)
    assert scores("Name,Lab,Lab\nAna,5,-1", twins)[0] == [5, -1]


def test_numbered_papers_and_reviewers():
    tasks = fairness.Problem(np.ones((2, 3)), people=["1", "2"], tasks=["1", "2", "3"])
    assert scores("Reviewer,1,2,3\n1,Yes,,No\n2,,,Yes", tasks) == [[1, 0, -1], [0, 0, 1]]
    assert scores("Paper,Reviewer,Bid\n1,2,2\n2,2,3\n3,1,2", tasks) == [[0, 0, 2], [2, 3, 0]]


def test_a_name_that_matches_nothing_is_reported_with_the_nearest_spelling():
    text = "Name,Adit,Billing\nAna Lea,3,1\nBen Roy,2,4"
    found, said = read_wishes(file(text), OPEN)
    doubts = " ".join(note for note in said if isinstance(note, Doubt))
    assert '"Ana Lea" (the nearest spelling is "Ana Lee")' in doubts
    assert '"Adit" (the nearest spelling is "Audit")' in doubts
    assert found.preferences.tolist() == [[0, 0, 0], [0, 4, 0]]
    _, said = read_wishes(file("Name,First choice,Second choice\nAna Lee,Audit,Biling"), OPEN)
    assert '"Biling" (the nearest spelling is "Billing")' in said[-1]


@pytest.mark.parametrize(
    ("text", "ranked", "said"),
    [
        ("Name,Audit,Billing\nAna,Yes,Mabye", False, 'C2 (Ana, Billing) holds "Mabye"'),
        ("Name,Audit,Billing\nAna,Yes,3", False, "while others are numbers"),
        ("Name,Audit,Billing\nAna,0,1", True, "whole numbers from 1"),
        ("Name,Fruit\nZoe,Pear", False, "No wishes were found"),
    ],
)
def test_bad_wishes_are_refused(text, ranked, said):
    assert said in refusal(LIST, people=TEAM, preferences=file(text), ranked=ranked)


def test_read_takes_numbers_for_scores_unless_told(tmp_path, capfd):
    text = "Name,Audit,Billing\nAna,1,2\nBen,2,1"
    found = problem(LIST, people=TEAM, preferences=file(text))
    assert found.preferences[0].tolist() == [1, 2, 0] and "--ranked" in found.notes[-1]
    assert has_ranks(file(text), OPEN) and has_ranks(file("Name,Audit\nAna,Yes"), OPEN) is None
    (tmp_path / "list.csv").write_text("Task,Hours\nAudit,2\nBilling,2")
    (tmp_path / "wishes.csv").write_text(text)
    flags = ["--people", "Ana,Ben", "--preferences", str(tmp_path / "wishes.csv"), "--json"]
    for more, who in (([], "Ben"), (["--ranked"], "Ana")):
        assert main(["solve", str(tmp_path / "list.csv"), *flags, *more]) == 0
        assert json.loads(capfd.readouterr().out)["plan"]["assignment"]["Audit"] == who


def test_a_sheet_of_the_lists_own_workbook():
    grid = [["Name", "Audit", "Billing"], ["Ana", 5, 1], ["Ben", 2, 4]]
    tasks = [["Task", "Hours"], ["Audit", 9], ["Billing", 7]]
    data = as_bytes(workbook(Preferences=grid, Tasks=tasks))
    for given in ("preferences", io.BytesIO(data)):
        found = problem(data, people="Ana,Ben", preferences=given)
        assert (found.workload[0].tolist(), found.preferences[0].tolist()) == ([9, 7], [5, 1])
    data = as_bytes(workbook(Tasks=tasks, Preferences=grid))
    found = problem(data, people="Ana,Ben")
    assert not found.preferences.any() and '--preferences "Preferences"' in found.notes[-1]
    assert sheet_of_wishes(io.BytesIO(data), found, besides="Tasks") == "Preferences"
    assert not looks_like_wishes(io.BytesIO(data), found)
    data = as_bytes(workbook(Tasks=tasks, Team=[["Name", "Prefers"], ["Ana", "Audit"], ["Ben"]]))
    assert sheet_of_wishes(io.BytesIO(data), found, besides="Tasks") is None


@pytest.mark.parametrize(
    ("text", "is_wishes"),
    [
        ("Name,First choice\nAna,Audit\nBen,Billing", True),
        ("Name,Audit,Billing\nAna,Yes,Maybe\nBen,No,Yes", True),
        ("Name,Audit,Billing\nAna,2,-2\nBen,1,0", True),
        ("Person,Task,Preference\nAna,Audit,2\nBen,Billing,1", True),
        ("Name,Audit,Billing\nAna,1,2\nBen,2,1", False),
        ("Name,Audit,Billing\nAna,6,-1\nBen,x,1", False),
        ("Name,Audit,Billing\nAna,yes,no\nBen,no,yes", False),
        ("Person,Task,Hours\nAna,Audit,2\nBen,Billing,1", False),
        ("Task,Owner\nAudit,Ana\nBilling,Ben", False),
        ("Task,Prefers\nAudit,Ana\nBilling,Ben", False),
        ("Task,Hours,Ana,Ben\nAudit,9,Yes,Maybe\nBilling,7,No,Yes", False),
        ("Name,FTE,Prefers\nAna,1,Audit\nBen,0.5,Billing", False),
        ("", False),
    ],
)
def test_what_looks_like_wishes(text, is_wishes):
    assert looks_like_wishes(file(text), OPEN) == is_wishes


@pytest.mark.parametrize("name", ["finance_team", "it_team", "sprint_backlog", "reviews", "ward"])
def test_a_teams_own_file_does_not_look_like_wishes(name):
    assert not looks_like_wishes(HOME / "sample_matrices" / f"{name}.csv", sample(name))


def test_columns_of_names_are_offered_and_never_guessed():
    text = 'Task,Hours,Prefers,Avoids\nAudit,9,"Ana, Ben",\nBilling,7,Ann,Ben'
    found = loaded(text, people="Ana,Ben")
    roles = wishes.offered_roles(found.problem, found.columns)
    assert roles == {"Prefers": "prefers", "Avoids": "avoids"}
    assert not found.problem.preferences.any()
    assert '--role "Prefers=prefers" --role "Avoids=avoids"' in " ".join(found.problem.notes)
    assert problem(text, people="Ana,Ben", roles=roles).preferences.tolist() == [[1, 0], [1, -1]]
    assert 'the nearest spelling is "Ana"' in notes(text, people="Ana,Ben", roles=roles)


def test_the_table_of_people_names_tasks():
    people = file("Name,FTE,Wants\nAna,1,Billing; Audit\nBen,1,")
    found = problem(LIST, team=people, roles={"Wants": "prefers"})
    assert found.preferences.tolist() == [[1, 1, 0], [0, 0, 0]]


def test_columns_named_after_the_team():
    text = "Task,Hours,Ana,Ben\nAudit,9,Yes,Maybe\nBilling,7,No,Yes"
    assert "=wishes" in notes(text, people="Ana,Ben")
    found = problem(text, people="Ana,Ben", roles={"Ana": "wishes"})
    assert found.preferences.tolist() == [[2, -1], [1, 2]]
    assert problem(text, people="Ana,Ben", preferences=file(text)) == found
    text = "Task,Hours,Ana,Ben\nAudit,9,1,2\nBilling,7,2,1"
    assert '--role "Ana=wishes"' in notes(text, people="Ana,Ben")
    found = problem(text, people="Ana,Ben", roles={"Ana": "wishes"}, ranked=True)
    assert (found.preferences.tolist(), found.workload[0].tolist()) == ([[2, 1], [1, 2]], [9, 7])
    assert "named after one of the team" in refusal(text, people="Cy,Di", roles={"Ana": "wishes"})


def test_the_next_list_uses_its_columns_as_the_last_did():
    text = "Task,Hours,Prefers\nAudit,9,{}\nBilling,7,Bem"
    old = loaded(text.format("Ana"), people="Ana,Ben", roles={"Prefers": "prefers"})
    new = loaded(text.format("Ben"), people="Ana,Ben")
    found, columns, said = as_before(old.problem, old.columns, new.problem, new.columns)
    assert (found.preferences.tolist(), columns.roles) == ([[0, 0], [1, 0]], old.columns.roles)
    assert '"Bem"' in said[0] and "--role" not in " ".join(found.notes)


def test_the_samples_are_read_without_a_doubt():
    teaching, rota = sample_reading("teaching_load"), sample_reading("rota")
    assert teaching.doubts == rota.doubts == ()
    assert (teaching.problem.preferences > 0).sum(axis=1).tolist() == [3] * 6
    assert (len(rota.problem.times), rota.problem.rest, rota.problem.unit) == (76, 11, "hours")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Person,Task,Score\nAna,Audit,3\nAna,Audit,5\nBen,Billing,2", "the last counts: Ana for"),
        ("Name,Prefers,Cannot do\nAna,Billing,Audit\nBen,Billing,Audit", "nobody can do Audit"),
    ],
)
def test_answers_at_odds_are_doubted(text, said):
    doubts = [note for note in read_wishes(file(text), OPEN)[1] if isinstance(note, Doubt)]
    assert said in " ".join(doubts)


def test_a_forms_question_before_each_choice():
    question = "Rank your first two"
    text = f"Name,{question} [Second choice],{question} [First choice]\nAna,Audit,Billing"
    assert scores(text) == [[1, 2, 0], [0, 0, 0]]


def test_ranks_among_numbers_are_refused():
    with pytest.raises(fairness.InputError, match='holds "5", while others are ranks'):
        scores("Name,Audit,Billing\nAna,1st,5", ranked=False)


def test_of_two_sheets_of_wishes_the_other_is_named():
    rows = [["Name", "First choice"], ["Ana", "Audit"], ["Ben", "Billing"]]
    book = io.BytesIO(as_bytes(workbook(Autumn=rows, Spring=rows)))
    assert 'Sheets that were not read for wishes: "Spring".' in read_wishes(book, OPEN)[1]


def test_ranked_without_wishes_is_doubted():
    assert "No wishes were read as ranks" in notes(LIST, people=TEAM, ranked=True)


def test_a_newcomers_column_in_the_next_list_is_read_too():
    options = {"shape": "task list", "column": "Hours"}
    old = loaded("Task,Hours,Ana\na,2,yes\nb,3,", people="Ana,Ben", roles={"Ana": "wishes"})
    new = loaded("Task,Hours,Ana,Cy\na,2,yes,\nb,3,,yes", people="Ana,Cy", **options)
    found, _, _ = as_before(old.problem, old.columns, new.problem, new.columns)
    assert found.preferences.tolist() == [[1, 0], [0, 1]]


def test_a_column_of_codes_is_not_called_unused_once_wishes_may_have_named_tasks_by_it():
    text = "Code,Task,Hours,Room\nG1,Rivers,4,East\nG2,Maps,3,West"
    assert 'Not used: "Code" and "Room".' in problem(text, people=TEAM).notes
    found = problem(
        text, people=TEAM, preferences=file("Name,First choice\nAna Lee,G2\nBen Roy,G1")
    )
    assert found.preferences.any() and 'Not used: "Room".' in found.notes
