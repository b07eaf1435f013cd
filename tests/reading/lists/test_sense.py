"""Columns judged by their values, and readings that make no sense."""

import pytest

from tests.reading.helpers import as_bytes, notes, problem, reading, refusal, workbook

TWO = {"people": "Ana,Ben"}


def listed(**columns):
    rows = zip(*([name, *cells.split("|")] for name, cells in columns.items()), strict=True)
    return "\n".join(map(",".join, rows))


def four(**columns):
    return listed(Task="a|b|c|d", Hours="3|1|2|5", **columns)


@pytest.mark.parametrize("cells", ["Ana|Ben|Ana|", "ana@x.test|ben@x.test|ana@x.test|ben@x.test"])
def test_owners_are_found_under_any_heading_and_are_never_pins(cells):
    found = reading(four(Area="Shed|Roof|Shed|Roof", Kuka=cells))
    assert (found.problem.people, found.problem.pinned) == (tuple(cells.split("|")[:2]), {})
    assert 'The names under "Kuka" were taken' in found.doubts[0]


@pytest.mark.parametrize(
    "column",
    [
        {"Kuka": "Mon|Tue|Mon|Tue"},
        {"Kuka": "High|Low|Low|High"},
        {"Kuka": "To do|Doing|To do|Blocked"},
        {"Kuka": "Ask first|Ask first|Bring gloves|Bring gloves"},
        {"Kuka": "Ana|Ben|Cleo|Dev"},
        {"Kuka": "A|B|A|B"},
        {"Kuka": "W-1|W-2|W-1|W-2"},
        {"Kuka": "Admin|Nurse|Admin|Nurse"},
        {"Room": "Ana|Ben|Ana|Ben"},
        {"Effort estimation": "XS|XL|XS|M"},
        {"Reporter": "Ana|Ben|Ana|Ben"},
    ],
)
def test_other_values_that_repeat_are_no_owners(column):
    assert "no people" in refusal(four(**column))


def test_with_a_team_given_the_owners_are_its_names():
    text = four(Kuka="Oak|Elm|Oak|Elm", Kenen="Ben|Ana||")
    assert problem(text, **TWO).current == {"a": "Ben", "b": "Ana"}
    assert not problem(text, people=2).current
    assert not problem(text, roles={"Kenen": "ignore"}, **TWO).current


def test_owners_who_share_a_cell_are_several_and_everyone_is_nobody():
    found = problem(four(Owner="Ana/Ben/Cy|Cy/Dev|All|Ben"), owners="current")
    assert found.people == ("Ana", "Ben", "Cy", "Dev")
    assert found.current == {"a": "Ana", "b": "Cy", "d": "Ben"}
    assert problem(four(Owner="Ana|Ben/Ana|Ben/Cy|Cy/Dev")).people == found.people
    by_surname = four(Owner='"Lee, Ana; Fox, Ben"|"Fox, Ben"|"Lee, Ana"|"Lee, Ana"')
    assert problem(by_surname).people == ("Lee, Ana", "Fox, Ben")


def test_another_sheets_legend_is_no_reason_to_doubt_a_list():
    tasks = [["Task", "Owner"], ["Paint", "Ana"], ["Mow", "Ben"]]
    for other, doubts in (([["To do"], ["Doing"], ["Done"]], 0), (tasks, 1)):
        found = reading(as_bytes(workbook(Work=tasks, Other=other)), unsized=1)
        assert (found.problem.tasks, len(found.doubts)) == (("Paint", "Mow"), doubts)
        assert "Others were left out" in found.problem.notes[0]


def test_a_lists_heading_is_found_below_a_title_with_a_number():
    text = "Crew,4,\nTask,Owner,Notes\nPaint,Ana,green\nMow,Ben,"
    assert problem(text, unsized=1).tasks == ("Paint", "Mow")


def test_names_under_a_word_for_who_are_noted_but_not_doubted():
    found = reading(four(Qui="Ana|Ben|Ana|Ben"))
    assert (found.doubts, len(found.problem.current)) == ((), 4)
    assert "were taken for who has each task" in found.problem.notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "Cek,Nomor,Tugas\nFALSE,,Paint\nFALSE,,Mow\nFALSE,,\nFALSE,,\nFALSE,,",
        "Tugas,Tanggal\nPaint,2031-05-01\nMow,2031-05-02",
        "Task,Area,Notes\nOutside:,,\nPaint,Yard,green\nMow,Yard,short",
        "Task,In Progress,Done\nPaint,✓,\nRake,,✓\nMow,,",
        "T-1,Paint,2031-05-01\nT-2,Mow,2031-05-02\nT-3,,2031-05-02",
        "Task,Hours,Owner\nSprint 1,,\nPaint,2,Ana\nMow,3,Ben",
        "Task,Status\nPaint,1_To do\nRake,5_Done\nMow,2_Doing",
        "Task,%\nPaint,30\nRake,100\nMow,0",
        "| Phase | Steps |\n|-|-|\n| One | 4 |\n| Two | 7 |\n\n- [ ] Paint\n- [ ] Mow",
    ],
)
def test_lists_as_people_keep_them(text):
    assert problem(text, has_controls=True, **TWO).tasks == ("Paint", "Mow")


def test_a_list_with_many_kinds_of_figures_is_no_matrix():
    text = "Req,Text,Kind,Tam,Priority,Sprint\na,one,new,8,1,1\nb,two,old,13,6,1\nc,six,new,5,7,2"
    assert reading(text, people=3).shape == "task list"
    for text in (
        "ID,Tarea2,Dependencia,Estimado,Nota\n1,a,-,3,x y\n2,b,1,1,y z\n3,c,2,5,z x",
        "Tasks,Num,Step,Ora,Dev\na,1,Dig,4,2\nb,2,Sow,6,3\nc,1,Mow,2,9",
    ):
        assert reading(text, people=2, unsized=1).shape == "task list"
    for text in (
        "Crew,Budget,Risk review,Team\nDev,8,2,North\nGus,2,6,Blue",
        "Name,Town,Team,Cost estimate,Pay,Hire\nIvo,A,x,1,1,4\nJo,B,x,2,3,1\nKai,A,y,5,1,1",
    ):
        assert reading(text).shape == "matrix"
    text = "Task,Text,Kind,Sprint,Ana,Ben\na,one,new,1,4,5\nb,two,old,2,3,2"
    assert reading(text).shape == "matrix"


def test_a_status_is_found_under_any_heading():
    found = reading(four(Vaihe="Done|Doing|To do|To do"), has_controls=True, **TWO)
    assert (found.problem.tasks, found.layout.started) == (("b", "c", "d"), (2,))
    assert 'values under "Vaihe"' in found.doubts[0]


def test_a_size_for_tasks_without_one_leaves_a_column_with_gaps_in_use():
    text = listed(Task="a|b|c|d", Arvio="3||2|5")
    assert problem(text, unsized=1, **TWO).workload[0].tolist() == [3, 1, 2, 5]
    full = reading(text.replace("b,", "b,7"), unsized=1, **TWO)
    assert full.problem.workload[0].tolist() == [1] * 4
    assert '"Arvio" (3, 7 and 2) was not taken for sizes' in full.doubts[0]


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        ("Task,Hours\na,0\nb,0", {"column": "Hours", **TWO}, "Every size is 0"),
        ("Name,a,b\nAna,0,0\nBen,0,0", {}, "Every size is 0"),
        (listed(Task="a|b|c", Hours="0|4|0"), TWO, "2 of 3 tasks have a size of 0"),
        (four(Owner="Ana|{}|Ben|QA team"), {}, 'one person each: "{}" and "QA team"'),
        (four(Owner="Ana|Cy & Dev|Ana|Ana"), {}, 'one person each: "Cy & Dev"'),
        (four(Owner="Ana|Igor|Ana|Igors"), {}, "Igor and Igors may be one person"),
        (four(Owner="Ana Lee|Ben|Ana|Ben"), {}, "Ana Lee and Ana may be one person"),
        ("Task,Size,Sprint 4,\n,To do,Doing,Done\na,,,b\nc,,d,", TWO, "like a board"),
        (
            "Name,Detail,Mod,Rest" + "".join(f"\nc{k},d{k},7,{k % 4}" for k in range(9)),
            {},
            "a task",
        ),
        (four(Count="12|12|12|12"), TWO, "4 rows became 48 tasks"),
        (four(Frequency="7|30|14|90"), TWO, "days between repeats"),
        ("Task,Step\nMove,Pack\n" + ",Carry\n" * 69, {"roles": {"A": "task"}}, "Only 1 of"),
        ("Name,Points\nAna,3\nBen,5", {"shape": "task-list", **TWO}, "the people's names"),
        (listed(Task="a|b|c", Size="S|XL|M"), TWO, '"Size" (S, XL and M) was not taken'),
        (listed(Task="a|b|c", Time="9:00|10:30|14:00"), TWO, "times of day"),
        ("Task,Hours,Ana,Ben,Cy\na,9,8,9,9\nb,2,3,2,1", {}, 'not from "Hours"'),
    ],
)
def test_nonsense_reaches_no_plan_unremarked(text, options, said):
    is_unsized = "Size" in text or "Step" in text
    found = reading(text, **options | ({"unsized": 1, **TWO} if is_unsized else {}))
    assert any(said in doubt for doubt in found.doubts), found.doubts


FORM = "Timestamp,Name,Wish\n2031/05/02 9:14,Orla,Gate\n2031/05/02 9:40,Teo,Kitchen"


@pytest.mark.parametrize("options", [{}, {"unsized": 1}, {"has_controls": True}])
def test_a_forms_respondents_never_become_tasks_unasked(options):
    said = refusal(FORM, **TWO, **options)
    assert ("answers to a form" in said, "unsized" in said) == (True, False)
    assert problem(FORM, roles={"Wish": "task"}, unsized=1, **TWO).tasks == ("Gate", "Kitchen")


def test_a_form_that_collects_tasks_is_a_list():
    assert problem(FORM.replace("Wish", "Task"), unsized=1, **TWO).tasks == ("Gate", "Kitchen")
    asked = "Timestamp,What is broken?,Floor\n2031/05/02,The gate sticks,\n2031/05/03,No light,"
    assert problem(asked, unsized=1, **TWO).tasks == ("The gate sticks", "No light")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (",Fri,Sat,Sun\nOrla,OK,,\nTeo,OK,OK,OK", "--values can-do"),
        ("Role,To do,Doing,Done\nDev,Draw,Write,Plan\nUser,Read,,Ask", "like a board"),
        ("Week,A,B,C\nW1,Bins,Cook,Shop\nW2,Shop,Bins,Cook\nW3,Cook,Shop,Bins", "like a rota"),
        ("Name,Email\nOrla,o@x.test\nTeo,t@x.test\nInes,i@x.test", "list of people"),
    ],
)
def test_counting_each_row_is_not_advised_for_what_is_no_list(text, said):
    refused = refusal(text, **TWO)
    assert (said in refused, "--unsized" in refused) == (True, False)


@pytest.mark.parametrize(
    ("columns", "names"),
    [
        ({"Status": "Open|New|New", "Room": "Hall|Den|Hall"}, ["Dust (Hall)", "Dust (Den)"]),
        ({"Key": "W-1|W-2|W-3", "Room": "Hall|Den|Hall"}, ["Dust (W-1)", "Dust (W-2)"]),
        ({"Room": "2|7|2"}, ["Dust (#2)", "Dust (#7)"]),
        ({"Room": "Hall|Hall|Den"}, ["Dust", "Dust (2)"]),
    ],
)
def test_the_dashboard_tells_tasks_with_one_name_apart_by_another_column(columns, names):
    text = listed(Task="Dust|Dust|Mop", Hours="3|1|2", **columns)
    assert problem(text, has_controls=True, **TWO).tasks == (*names, "Mop")
    assert problem(text, **TWO).tasks == ("Dust", "Dust (2)", "Mop")
    assert ("can tell them apart" in notes(text, **TWO)) == ("Dust" not in names)


def test_two_columns_tell_apart_what_one_cannot():
    text = listed(Task="Mop|Mop|Mop", Room="Hall|Hall|Den", Day="Mon|Tue|Mon")
    found = problem(text, has_controls=True, **TWO)
    assert found.tasks == ("Mop (Hall, Mon)", "Mop (Hall, Tue)", "Mop (Den, Mon)")
