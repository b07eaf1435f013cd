"""The card on which a list is confirmed."""

from playwright.sync_api import expect

from tests.ui.app import App
from tests.workspace.test_likely_lists import RELEASES

CHORES = b"""Chore,Room,Kuka,Vaihe
Vacuum,Hall,Ana,
Vacuum,Stairs,Ana,
Water the **ferns**,Hall,Ana,
Descale the kettle,Kitchen,Ben,
Wash the windows,Hall,Ana,finito
"""


def test_a_hand_made_list_takes_two_clicks_from_its_upload_to_a_plan(visit):
    tab = visit()
    tab.upload("chores.csv", CHORES)
    tab.sees("5 tasks for 2 people")
    tab.sees("Water the **ferns**")
    expect(tab.main.get_by_role("combobox", name="Who has it today?")).to_have_value("Kuka")
    expect(tab.main.get_by_label("Use row 2")).to_have_count(0)
    tab.press("Use this table")
    expect(tab.card("Vacuum (Stairs)")).to_be_visible()
    tab.sees("Moving 1 task")
    tab.upload("next week.csv", CHORES.replace(b"Descale", b"Polish"))
    tab.sees("What is this list?")
    tab.press("Continue")
    expect(tab.card("Polish the kettle")).to_be_visible()


def test_the_pickers_change_the_reading_and_the_cells_are_a_click_away():
    app = App().upload("chores.csv", CHORES)
    assert not app.test.warning
    app.set("multiselect", "import_finished", ["$D=finito"]).set("selectbox", "import_task", "$B")
    app.set("selectbox", "import_current", "none").set("text_input", "import_people", "Cy, Dev")
    assert not app.drawn("import_cells")
    assert len(app.set("toggle", "import_shows_cells", True).drawn("import_cells")["rows"]) == 6
    problem = app.press("Use this table").work.problem
    assert (problem.tasks[1], len(problem.tasks), problem.current) == ("Stairs", 4, {})


def test_a_grid_of_ticks_is_one_click_from_who_can_do_what():
    app = App().upload("poll.csv", b"Name,Fri,Sat,Sun\nOrla,OK,,\nTeo,OK,OK,OK\nInes,,OK,")
    problem = app.press("Read it as who can do what").press("Use this table").work.problem
    assert (problem.people, problem.tasks) == (("Orla", "Teo", "Ines"), ("Fri", "Sat", "Sun"))


def test_a_typed_line_with_no_hours_gets_a_typical_size():
    app = App()
    app.test.text_area(key="listed").set_value("Audit, 3\nCall the bank\nBins, 10 min\nPay, 2")
    app.test.text_input(key="listed_people").set_value("Ana, Ben (0.6), Cleo (new, 60%)")
    said = "7 h 10 min, for 3 people. 1 task with no size counts as 2 h."
    assert said in app.press("Share out these tasks").text
    problem = app.work.problem
    assert (problem.workload[0, 1], problem.availability.tolist()) == (2, [1, 0.6, 0.6])


def test_a_table_that_was_proposed_as_a_list_is_one_click_from_a_table_of_workloads():
    app = App().upload("releases.csv", RELEASES.replace(b"What", b"Thing"))
    assert app.work.imports.waiting.is_list
    assert not app.press("Read it as a table of workloads").work.imports.waiting.is_list


def test_a_button_turns_round_what_was_decided_for_a_doubtful_row():
    text = b"Task,Owner,Room\nDust,Ana,Hall\nGarden,,\nRake,Ben,Yard\nWeed,Ana,Bed"
    app = App().upload("chores.csv", text).press("Leave out row 3")
    assert app.press("Use this table").work.problem.tasks == ("Dust", "Rake", "Weed")


def test_a_size_that_cannot_be_read_is_one_click_from_empty():
    app = App().upload("chores.csv", b"Task,Hours,Owner\nDust,1,Ana\nMop,lots,Ben\nRake,1,Ben")
    problem = app.press("Read 1 faulty cell as empty").press("Use this table").work.problem
    assert problem.workload[0].tolist() == [1, 1, 1]


def test_the_card_offers_the_other_tables_on_its_sheet():
    text = b"Task,Hours\nDust,1\nMop,2\nWax,3\n\n\nJob,Days\nRake,4\nWeed,5\nMow,6"
    app = App().upload("two.csv", text).press("Read A7\\:B10 instead")
    app.set("text_input", "import_people", "2")
    assert app.press("Use this table").work.problem.tasks == ("Rake", "Weed", "Mow")


def test_rows_are_left_out_by_a_value_and_tasks_without_a_size_by_a_choice():
    text = b"Task,Hours,Room\nDust,1,Hall\nMop,,Hall\nWax,3,Hall\nRake,4,Yard"
    app = App().upload("rooms.csv", text).set("text_input", "import_people", "2")
    app.set("selectbox", "import_unsized", "skip").set("toggle", "import_shows_cells", True)
    next(box for box in app.test.selectbox if box.label == "Column").set_value("$C")
    app.run().set("multiselect", "import_skip_$C", ["Yard"])
    assert app.press("Use this table").work.problem.tasks == ("Dust", "Wax")


def test_an_owner_who_was_not_typed_is_one_click_from_the_team():
    app = App().upload("chores.csv", CHORES).set("text_input", "import_people", "Ana, Cy")
    problem = app.press("Add Ben to the team").press("Use this table").work.problem
    assert problem.people == ("Ana", "Cy", "Ben")
