"""The roles measure, kind and kind-work."""

import io
import math

import pytest

from fairness import InputError, read
from fairness.reading.columns.measures import offered_roles
from fairness.reading.columns.notes import with_subjects
from fairness.reading.columns.using_again import as_before
from fairness.reading.reader import load

ROTA = """Duty,Hours,Shift,Weekend,Revenue,People needed,Risk,Notes,Due,Ticket ID
a,8,Day,,"$1,200",1,High,call first,2026-05-01,101
b,10,Night,yes,$80.50,2,Low,keys,2026-05-01,102
c,6,day,x,,1,Low,back door,2026-05-02,103
d,9,Night,no,$300,1,High,none left,2026-05-02,104
"""
TEAM = "Name,FTE,Max Nights,Phone\nAna,1,1,555\nBen,1,,556\nCleo,0.5,no limit,557"


def file(text):
    return io.BytesIO(text.encode())


def amounts(text=ROTA, **roles):
    problem = read(file(text), people=3, roles=roles)
    return {measure.name: list(measure.amounts) for measure in problem.measures}


def test_each_role_gives_its_measures_to_every_copy():
    assert amounts(Weekend="measure", Revenue="measure") == {
        "Weekend": [0, 1, 1, 1, 0],
        "Revenue": [1200, 80.5, 80.5, 0, 300],
    }
    assert amounts(Shift="kind") == {"Day": [1, 0, 0, 1, 0], "Night": [0, 1, 1, 0, 1]}
    assert amounts(Shift="kind-work") == {"Day": [8, 0, 0, 6, 0], "Night": [0, 10, 10, 0, 9]}
    assert list(amounts(Risk="kind")) == ["Risk High", "Risk Low"]


def test_a_task_counts_in_each_term_that_it_is_in():
    courses = "Course,Hours,Term\na,2,Autumn\nb,3,Spring\nc,4,All year\nd,5,Both\n"
    courses += "e,6,autumn/Spring\nf,7,TBA\n"
    assert amounts(courses, Term="kind-work") == {
        "Autumn": [2, 0, 4, 5, 6, 0],
        "Spring": [0, 3, 4, 5, 6, 0],
    }
    only_all_year = "Course,Hours,Term\na,2,All year\nb,3,\n"
    assert amounts(only_all_year, Term="kind") == {"All year": [1, 0]}


def test_nothing_is_guessed_but_a_note_names_the_option():
    found = load(file(ROTA), people=3)
    assert found.problem.measures == ()
    assert '--role "Weekend=measure"' in " ".join(found.problem.notes)
    assert offered_roles(found.problem, found.columns) == {
        "Weekend": "measure",
        "Revenue": "measure",
        "Shift": "kind",
        "Risk": "kind",
    }


def test_the_teams_table_gives_the_limit():
    problem = read(file(ROTA), team=file(TEAM), roles={"Shift": "kind"})
    assert [measure.limit for measure in problem.measures] == [
        (math.inf,) * 3,
        (1, math.inf, math.inf),
    ]
    assert not any("Not used" in note and "Max Nights" in note for note in problem.notes)
    assert 'Not used: "Phone".' in problem.notes
    assert {type(note) for note in problem.notes} == {str}


@pytest.mark.parametrize(
    "matrix",
    [
        "Name,a,b,c\nAna,1,2,3\nBen,3,2,2\nNight,1,0,1",
        "Task,Ana,Ben,Night\na,1,3,1\nb,2,2,\nc,3,2,yes",
    ],
)
def test_a_matrix_takes_a_measure_either_way_round(matrix):
    problem = read(file(matrix), roles={"Night": "measure"})
    assert (problem.people, problem.measures[0].amounts) == (("Ana", "Ben"), (1, 0, 1))
    with pytest.raises(InputError, match="Give it the role kind"):
        read(file(matrix), roles={"Night": "kind-work"})


def test_units_of_time_are_brought_together():
    travel = "Task,Hours,Travel\na,1,30 min\nb,2,2 h\nc,2,"
    assert amounts(travel, Travel="measure") == {"Travel": [0.5, 2, 0]}


@pytest.mark.parametrize(
    ("text", "roles", "words"),
    [
        (ROTA.replace("$300", "-3"), {"Revenue": "measure"}, r'E5 \(d\) holds "-3"'),
        (ROTA, {"Shift": "measure"}, "use the role kind"),
        (ROTA.replace("$300", "€300"), {"Revenue": "measure"}, "while others are in"),
        (
            "Task,Hours,Kind\n" + "".join(f"t{k},1,kind {k}\n" for k in range(25)),
            {"Kind": "kind"},
            "25 measures, and the limit is 24",
        ),
    ],
)
def test_bad_input_is_named(text, roles, words):
    with pytest.raises(InputError, match=words):
        amounts(text, **roles)


def test_caps_that_come_into_use_later_are_not_called_unused():
    old = load(file(ROTA), team=file(TEAM), roles={"Shift": "kind"})
    new = load(file(ROTA), team=file(TEAM))
    assert any("Not used" in note and "Max Nights" in note for note in new.problem.notes)
    problem, _, _ = as_before(old.problem, old.columns, new.problem, new.columns)
    assert 'Not used: "Phone".' in problem.notes


def test_a_next_list_keeps_only_the_notes_that_are_still_true():
    shifts = "Task,Date,Time,Ward,Phone\n" + "".join(
        f"Shift {day},2026-05-0{day},08:00-1{day}:00,{'AB'[day % 2]},55 {day}\n"
        for day in range(1, 7)
    )
    roles = {"Date": "day", "Time": "time", "Ward": "kind"}
    old = load(file(shifts), people=2, roles=roles, unsized="duration")
    new = load(file(shifts), people=2, rest=8, unsized=1)
    outdated = ("No task has a size", "can give times", "can be evened out", "rest has no effect")
    assert all(words in " ".join(new.problem.notes) for words in outdated)
    problem, _, _ = as_before(old.problem, old.columns, new.problem, new.columns)
    assert not any(words in " ".join(problem.notes) for words in outdated)
    assert 'Not used: "Phone".' in problem.notes


@pytest.mark.parametrize("damaged", [None, [], {"a": 3}, {"a": []}, {"a": ["?"]}, {"a": [[]]}])
def test_a_note_whose_kept_subject_is_damaged_is_still_shown(damaged):
    assert with_subjects(["a"], damaged) == ("a",)


def test_a_limit_that_is_no_number_is_refused_by_its_cell():
    with pytest.raises(InputError, match=r'"Max Nights".*C2 \(Ana\) holds "few"'):
        read(file(ROTA), team=file(TEAM.replace("1,1,", "1,few,")), roles={"Shift": "kind"})
