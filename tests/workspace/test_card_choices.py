"""Choices on the card that mend a reading in one step, whatever was guessed."""

import pytest

from fairness.reading.options import NO_HEADINGS
from fairness.reading.review import Subject, about
from fairness.workspace.importing.card import (
    ALL_COLUMNS,
    ONE_COLUMN,
    card_of,
    heading_choice,
    pick_column,
    pick_finished,
)
from fairness.workspace.importing.import_view import assumptions
from tests.workspace.test_hand_made_lists import TEAM, opened, problem, workbook


def goes_straight(imports, text):
    return imports.take(imports.draft("next.csv", text.encode(), {}))


def test_a_first_task_that_was_taken_for_headings_is_put_back():
    imports = opened("Hall,Sweep up,Ana\nYard,Rake leaves,Ben\nShed,Oil hinges,Cleo\nLoft,Dust,Dev")
    assert heading_choice(imports.waiting).chosen == ["0"]
    imports.change(heading_row=NO_HEADINGS)
    pick_column(imports, "task", "$B")
    pick_column(imports, "current", "$C")
    assert problem(imports).current["Sweep up"] == "Ana"
    assert heading_choice(imports.waiting).options[str(NO_HEADINGS)] == "There are none"


def test_pointing_at_the_headings_answers_the_other_questions_afresh():
    top = [["Spring fair", 2027, "draft", 3], ["Stalls", 12, "Tents", 4], []]
    rows = [["Kazi", "Saa", "Nani"], ["Put up tents", 3, "Ana"], ["Sell cake", 2, "Ben"]]
    data = workbook([["Nothing here"]], [*top, *rows, ["Clear up", 1, "Ana"]])
    imports = opened(data, "fair.xlsx", sheet="Sheet1", shape="task list")
    assert heading_choice(imports.waiting).options["3"] == "Row 4: Kazi, Saa, Nani"
    imports.change(heading_row=3)
    assert problem(imports).current == {
        "Put up tents": "Ana",
        "Sell cake": "Ben",
        "Clear up": "Ana",
    }
    assert problem(imports).workload[0].tolist() == [3, 2, 1]


def test_the_last_row_is_not_offered_as_headings():
    imports = opened("Sweep up\nRake leaves\nOil hinges", **TEAM)
    assert list(heading_choice(imports.waiting).options) == ["-1", "0", "1"]


def test_plain_headings_are_not_asked_about():
    assert heading_choice(opened("Task,Hours\nMop,1\nDust,2", **TEAM).waiting) is None


def test_a_board_becomes_one_list_without_its_finished_cards():
    imports = opened("To do,Doing,Done\nMop,Dust,Shop\nCook,,Iron\nMend,,", **TEAM)
    advice = about(Subject.NO_LIST, imports.waiting.doubts)[0]
    assert f'"{card_of(imports.waiting).task.options[ALL_COLUMNS]}"' in advice
    pick_column(imports, "task", ALL_COLUMNS)
    assert problem(imports).tasks == ("Mop", "Cook", "Mend", "Dust")
    assert not about(Subject.NO_LIST, imports.waiting.doubts)
    assert imports.waiting.upload.reading.places is None  # its rows are not the file's
    pick_column(imports, "task", ONE_COLUMN)
    assert problem(imports).tasks == ("Mop", "Cook", "Mend")


def test_a_column_for_each_person_gives_todays_plan():
    imports = opened("Who does what\nAna,Ben,Cleo\nMop,Dust,Shop\nCook,Iron,\nMend,,")
    pick_column(imports, "task", ALL_COLUMNS)
    owners = dict.fromkeys(("Mop", "Cook", "Mend"), "Ana") | {"Dust": "Ben", "Iron": "Ben"}
    assert problem(imports).current == owners | {"Shop": "Cleo"}


def test_a_chore_in_two_lists_is_told_apart_by_its_list():
    imports = opened("Daily,Weekly\nMop,Mop\nDust,Iron\nCook,", **TEAM)
    pick_column(imports, "task", ALL_COLUMNS)
    assert problem(imports).tasks == ("Mop (Daily)", "Dust", "Cook", "Mop (Weekly)", "Iron")


@pytest.mark.parametrize(
    "text",
    [
        "Daily,Mins,Weekly,Mins\nMop,20,Descale,60\nDust,10,Defrost,90\nCook,30,,",
        "Daily,Mins,,Weekly,Hours\nMop,20,,Descale,1\nDust,10,,Defrost,1.5\nCook,30,,,",
        "Daily,,Weekly,\nTask,Mins,Task,Mins\nMop,20,Descale,60\nDust,10,Defrost,90\nCook,30,,",
        "#,Daily,Mins,#,Weekly,Mins\n1,Mop,20,1,Descale,60\n2,Dust,10,2,Defrost,90\n3,Cook,30,,,",
    ],
)
def test_lists_side_by_side_keep_their_sizes(text):
    imports = opened(text, **TEAM)
    pick_column(imports, "task", ALL_COLUMNS)
    found = problem(imports)
    assert found.tasks == ("Mop", "Dust", "Cook", "Descale", "Defrost")
    minutes = found.workload[0] * {"hours": 60, "minutes": 1}[found.unit]
    assert minutes.tolist() == pytest.approx([20, 10, 30, 60, 90])


@pytest.mark.parametrize("gap", ["", ","])
def test_the_next_lists_side_by_side_are_all_read_again(gap):
    text = f"Daily,Mins,{gap}Weekly,Mins\nMop,20,{gap}Descale,60\nDust,10,{gap}Defrost,90\n"
    imports = opened(f"{text}Cook,30,{gap},", people="Ana, Ben")
    pick_column(imports, "task", ALL_COLUMNS)
    imports.confirm()
    upload = goes_straight(imports, f"{text}Cook,30,{gap}Iron,15")
    assert upload.reading.problem.tasks == ("Mop", "Dust", "Cook", "Descale", "Defrost", "Iron")


def test_a_stage_called_assigned_holds_tasks():
    imports = opened("To do,Assigned,Done\nMop,Dust,Shop\nCook,,Iron\nMend,,", **TEAM)
    pick_column(imports, "task", ALL_COLUMNS)
    assert problem(imports).tasks == ("Mop", "Cook", "Mend", "Dust")


def test_the_owners_beside_each_list_are_no_tasks():
    imports = opened("Daily,Who,Weekly,Owner\nMop,Ana,Descale,Ben\nDust,Ben,Defrost,\nCook,Ana,,")
    pick_column(imports, "task", ALL_COLUMNS)
    assert problem(imports).tasks == ("Mop", "Dust", "Cook", "Descale", "Defrost")
    assert problem(imports).current == {
        "Mop": "Ana",
        "Dust": "Ben",
        "Cook": "Ana",
        "Descale": "Ben",
    }


@pytest.mark.parametrize(
    "text",
    [
        "Daily,Weekly\nWipe tables,Descale\nMop floor,Defrost freezer\nCash up,Windows\nBins,",
        "Daily,Mins,Weekly,Mins\nMop,20,Descale,60\nDust,10,Defrost,90\nCook,30,,",
        "Kitchen,Mins,Garden,Mins\nMop,20,Weed,60\nDust,10,Mow,90\nCook,30,,",
    ],
)
def test_a_second_list_is_not_dropped_in_silence(text):
    doubts = " ".join(opened(text, **TEAM).waiting.doubts)
    assert "There seem to be more tasks" in doubts
    assert 'not from "Mins"' not in doubts


def test_a_task_can_be_finished_by_name_and_is_due_again_in_the_next_list():
    text = "Task,Owner,Status\nMop,Ana,\nDust,Ben,Done\nA=B,Cleo,\nCook,Ben,"
    imports = opened(text)
    finished = card_of(imports.waiting).finished
    assert finished.options["$A=A=B"] == "A=B"
    pick_finished(imports, [*finished.chosen, "$A=A=B"])
    assert problem(imports).tasks == ("Mop", "Cook")
    assert "Cleo" in problem(imports).people
    imports.confirm()
    assert goes_straight(imports, text).reading.problem.tasks == ("Mop", "A=B", "Cook")


def test_finishing_only_by_name_leaves_the_next_lists_status_to_be_guessed():
    imports = opened("Task,Owner,Status\nMop,Ana,\nDust,Ben,\nCook,Ben,")
    pick_finished(imports, ["$A=Mop"])
    imports.confirm()
    upload = goes_straight(imports, "Task,Owner,Status\nMop,Ana,\nDust,Ben,Done\nCook,Ben,")
    assert upload.reading.problem.tasks == ("Mop", "Cook")


PAGE = (
    "# Fair\n## Tents\n- Fetch\n  - Book a van\n## Cake\n- Bake\n## Music\n- Tune\n## Bins\n- Empty"
)


@pytest.mark.parametrize(
    ("sheet", "tasks"),
    [
        (None, ("Fetch", "Bake", "Tune", "Empty")),
        ("Every list item", ("Fetch", "Book a van", "Bake", "Tune", "Empty")),
        ("The headings", ("Tents", "Cake", "Music", "Bins")),
    ],
)
def test_a_page_offers_its_nested_items_and_its_headings_only_when_chosen(sheet, tasks):
    imports = opened(PAGE, "fair.md", **TEAM)
    imports.change(sheet=sheet)
    assert problem(imports).tasks == tasks
    assert not about(Subject.TABLES, imports.waiting.doubts)


@pytest.mark.parametrize("page", ["# Monday\n\nMop\nDust the shelf", "*Mop\n*Dust the shelf"])
def test_a_page_needs_no_tidy_bullets(page):
    assert problem(opened(page, "list.md", **TEAM)).tasks == ("Mop", "Dust the shelf")


@pytest.mark.parametrize(
    ("text", "people"),
    [
        ("Task,Persoon\nMop,Ana\nDust,Ben\nCook,Ana", ("Ana", "Ben")),
        ("Task,Owner\nMop,Ana\nDust,Ben\nCook,Team", ("Ana", "Ben")),
        ("Task,Owner\nMop,Day team\nDust,Night team", ("Day team", "Night team")),
    ],
)
def test_plain_owners_raise_no_doubt(text, people):
    assert goes_straight(opened(text), text).reading.problem.people == people


def test_a_dated_list_of_time_spent_is_called_a_record():
    text = "Task,Day,Minutes spent\nMop,2026-03-02,20\nDust,2026-03-03,15\nCook,2026-03-03,45"
    assert "hours worked" in about(Subject.NO_LIST, opened(text, **TEAM).waiting.doubts)[0]


def test_t_shirt_sizes_go_straight_and_the_plan_says_how_they_count():
    text = "Task,Size,Owner\nMop,S,Ana\nDust,XL,Ben"
    upload = goes_straight(opened(text), text)
    assert assumptions(upload, upload.reading.problem) == 'Counted: "S" as 2 and "XL" as 8.'


@pytest.mark.parametrize(
    "text",
    [
        "Task,Urgency,Difficulty,Owner\nMop,5,2,Ana\nDust,1,8,Ben\nCook,3,4,Ana",
        "Task,Hours,Owner,Stage\nMop,2,Ana,Groundwork\nDust,8,Ben,Fitting\nCook,4,Ana,Fitting",
        "Task id,Owner,Hours,Status\n1,Ana,2,Open\n2,Ben,8,Open\n3,Ana,4,Open\n4,Ana,1,Done",
    ],
)
def test_a_list_with_only_one_sensible_reading_goes_straight(text):
    assert goes_straight(opened(text), text).reading.problem.workload[0].tolist() == [2, 8, 4]


def test_two_names_with_only_a_comma_between_them_are_two_people():
    imports = opened('Task,Owner\nMop,"Ana,Ben"\nDust,Cleo\nCook,"Dev,Eli"')
    assert problem(imports).people == ("Ana", "Ben", "Cleo", "Dev", "Eli")
    imports = opened('Task,Owner\nMop,"Lee,Ana"\nDust,"Fox,Ben"')
    assert problem(imports).people == ("Lee,Ana", "Fox,Ben")
    assert about(Subject.TEAM, imports.waiting.doubts)


def test_labels_are_no_owners_beside_an_empty_column_for_owners():
    text = "Task,Wing,Owner\nMop,Maple,\nDust,Birch,\nCook,Maple,\nIron,Birch,"
    assert card_of(opened(text).waiting).owner.chosen == ["none"]
    assert card_of(opened(text.replace("Owner", "Notes")).waiting).owner.chosen == ["$B"]


def test_a_grid_of_shifts_is_called_a_rota():
    text = "Employee,Mon,Tue,Wed,Thu,Fri\nAna,Early,Late,,Late,Early\nBen,Late,,Early,Early,Late"
    assert "rota" in about(Subject.NO_LIST, opened(text).waiting.doubts)[0]


def test_sections_of_sized_names_are_one_list():
    head = ["Name", "Status", "Estimation"]
    first, second = [["Mop", "Open", 2], ["Dust", "Open", 1]], [["Cook", "Open", 5]]
    rows = [["Sprint 1"], head, *first, [], ["Sprint 2"], head, *second]
    assert problem(opened(workbook(rows), "a.xlsx", **TEAM)).tasks == ("Mop", "Dust", "Cook")


@pytest.mark.parametrize(
    "page",
    [
        "# Week\n**Ana**\nMop\n**Ben**\nDust",
        "<table><tr><td>Task</td><td>Room</td></tr><tr><td>Mop</td><td>Hall</td></tr>"
        "<tr><td>Dust</td><td>Loft</td></tr></table>",
    ],
)
def test_a_page_may_have_bold_headings_or_only_a_table_in_html(page):
    assert problem(opened(page, "list.md", **TEAM)).tasks == ("Mop", "Dust")


def test_a_choice_that_would_leave_no_task_keeps_the_card():
    imports = opened("Task,Hours\n101,2\n102,5", **TEAM)
    pick_column(imports, "task", ALL_COLUMNS)
    assert card_of(imports.waiting).task.chosen == ["$A"]


@pytest.mark.parametrize(
    "text",
    [
        "nome,duracao,prazo\nWake the children,2,60\nPack the bags,8,75\nWalk to school,4,90",
        "Task,Target Pages,Completed Pages,Status\nRead,2,0,Open\nDraft,8,3,Open\nEdit,4,1,Open",
    ],
)
def test_tasks_beside_a_few_figures_are_not_taken_for_a_matrix(text):
    assert opened(text).waiting.is_list


@pytest.mark.parametrize(
    "page",
    [
        "# Week\n- Mop\n- Dust\n\nDONE:\n- Cook",
        "# Week\n*INDOORS\n1.- Mop\n*UPSTAIRS\n1.- Dust",
    ],
)
def test_a_label_between_a_pages_items_is_no_task(page):
    assert problem(opened(page, "list.md", **TEAM)).tasks == ("Mop", "Dust")


def test_a_definition_of_done_says_nothing_of_progress():
    text = "Task,Owner,Definition of Done\nMop,Ana,No puddles\nDust,Ben,No cobwebs"
    assert goes_straight(opened(text), text)
