"""From an upload to a problem."""

import pytest
from playwright.sync_api import expect

from tests.ui.app import App

EXPORT = (
    "Summary,Issue key,Issue id,Status,Assignee,Component,"
    + "".join(f"Custom field ({place})," for place in range(42))
    + "Original estimate,Custom field (Story Points)\n"
    + "".join(
        f"{task},YRD-{k},2001{k},{status},{who},{part},{',' * 42}{hours * 3600},{points}\n"
        for k, (task, status, who, part, hours, points) in enumerate(
            [
                ("Paint the fence", "To Do", "Ines", "Yard", 7, 5),
                ("Order <b>keys</b>", "To Do", "Ines", "Office", 1, 2),
                ("Fix the gate", "To Do", "Ines", "Yard", 9, 8),
                ("Label the shelves", "Done", "Omar", "Office", 2, 3),
                ("Oil the hinges", "To Do", "Omar", "Shed", 1, 1),
                ("Clear the gutter", "To Do", "", "Roof", 4, 13),
            ]
        )
    )
).encode()


def test_a_bad_upload_waits_and_leaves_the_problem_in_place():
    app = App()
    before = app.work.problem
    app.upload("typo.csv", b"Name,a,b\nAna,1,7o\nBen,2,3")
    assert "7o" in app.test.error[0].value
    assert not app.test.metric
    assert app.press("Discard").work.problem == before
    assert app.test.metric


def test_a_clean_file_goes_straight_to_the_answer_and_can_be_checked_later():
    app = App(people=5).upload("team.csv", b"Name,a,b\nAna,1,4\nBen,2,3")
    assert (app.test.query_params, app.work.problem.people) == ({}, ("Ana", "Ben"))
    app.press("Check the cells").set("selectbox", "import_kind", "A task, with people across")
    assert app.press("Use this table").work.problem.people == ("a", "b")


def test_a_doubtful_matrix_shows_no_plan_until_it_is_confirmed():
    app = App().upload("bids.csv", b"Score,a,b,c\nAna,1,999999,3\nBen,2,3,4")
    assert not app.test.metric
    assert all(doubt in app.text for doubt in ("which way round", "stand-in", "as scores"))
    assert "--" not in app.text
    app.press("Treat 999\\,999 as “cannot do”").set("selectbox", "import_values", "score")
    assert app.press("Use this table").work.problem.workload[1].tolist() == [3, 2, 1]


def test_a_task_list_asks_for_its_people_and_its_missing_sizes():
    app = App().upload("tasks.csv", b"Task,Points\na,3\nb,\nc,1")
    app.set("number_input", "import_size", 2)
    assert "Say who shares" in app.text
    app.set("text_input", "import_people", "Ana, Ben (50%)")
    assert "3 tasks, 6 points, for 2 people" in app.text
    problem = app.press("Use this table").work.problem
    assert (problem.people, problem.availability.tolist()) == (("Ana", "Ben"), [1, 0.5])


@pytest.mark.parametrize(
    "lines",
    [
        "Audit, 9\nBilling, 7.5\nHiring, 6",
        "Task;Hours\nAudit;9\nBilling;7,5\nHiring;6",
        "Audit 9\nBilling 7.5\nHiring 6",
    ],
)
def test_a_typed_task_list(lines):
    app = App()
    app.test.text_area(key="listed").set_value(lines)
    app.test.text_input(key="listed_people").set_value("3")
    problem = app.press("Share out these tasks").work.problem
    assert (problem.tasks, problem.workload.tolist()) == (
        ("Audit", "Billing", "Hiring"),
        [[9, 7.5, 6]] * 3,
    )


def test_a_trackers_export_goes_from_upload_to_plan_in_a_browser(visit):
    tab = visit()
    tab.upload("Jira.csv", EXPORT)
    tab.sees("1 finished row left out.")
    tab.searched()
    tab.press("How it was read.*")
    expect(tab.page.get_by_test_id("stPopoverBody")).to_contain_text(
        "5 tasks, 22 hours, for 2 people"
    )
    tab.press("Check the cells")
    expect(tab.main.get_by_role("cell", name="Order <b>keys</b>")).to_be_visible()
    expect(tab.main.locator(".stPlotlyChart")).to_have_count(0)
    tab.main.get_by_label("Role of column AX").select_option("Workload")
    tab.sees("5 tasks, 29 points, for 2 people")
    expect(tab.main.get_by_label("Role of column AW")).to_have_value("ignore")
    expect(tab.main.get_by_label("Use row 5")).not_to_be_checked()
    tab.main.get_by_label("Use row 7").uncheck()
    tab.sees("4 tasks, 16 points, for 2 people")
    tab.press("Use this table")
    tab.sees("How it was read")
    tab.sees("Fix the gate")
    expect(tab.main.get_by_label("Use row 7")).to_have_count(0)


def test_on_a_phone_an_upload_closes_the_sidebar_and_a_bad_cell_is_corrected(visit):
    tab = visit(width=390)
    sidebar = tab.page.get_by_test_id("stSidebar")
    tab.page.get_by_test_id("stExpandSidebarButton").click()
    expect(sidebar).to_have_attribute("data-collapsed", "false")
    tab.upload("list.csv", b"Task,Hours,Owner\nAudit,7o,Ana\nPay,2,Ben\nHire,3,Ben")
    expect(sidebar).to_have_attribute("data-collapsed", "true")
    tab.main.get_by_label("Cell B2").fill("7")
    tab.page.keyboard.press("Enter")
    tab.sees("3 tasks, 12 hours, for 2 people")
    tab.through_import()
    # The caption above it must not take a tap on the button's upper half.
    tab.main.get_by_role("button", name="How it was read").click(position={"x": 30, "y": 4})
    expect(tab.page.get_by_role("button", name="Check the cells")).to_be_visible()


def test_a_plan_that_moves_started_work_offers_to_pin_it():
    app = App().upload("list.csv", b"Task,Hours,Status,Owner\na,4,Doing,Ana\nb,9,,Ana\nc,5,,Ben")
    assert "Already started, but moved in this plan: a." in app.text
    assert "Already started" not in app.press("Pin started tasks").text
    assert app.work.on_screen.plan.assignment["a"] == "Ana"


def test_typed_chores_count_as_one_each():
    app = App()
    app.test.text_area(key="listed").set_value("- Dishes\nBins, glass\n\nLaundry")
    app.test.text_input(key="listed_people").set_value("Ana, Ben")
    app.press("Share out these tasks")
    assert app.work.problem.tasks == ("Dishes", "Bins, glass", "Laundry")
    assert app.work.problem.workload.tolist() == [[1, 1, 1]] * 2


def test_next_weeks_list_finds_its_team_among_the_recent_ones(visit):
    tab = visit()
    tab.upload("desk.csv", b"Task,Hours,Owner\nAudit,7,Ana\nPay,2,Ben\nHire,3,Cleo")
    tab.column("Cleo").get_by_role("button", name="Cleo").first.click()
    tab.pick("Mark away")
    tab.sees("Cleo is away")
    tab.upload("yard.csv", b"Task,Hours,Owner\nPaint,7,Ines\nMow,2,Omar")
    tab.press("Continue")
    tab.sees("Paint")
    tab.settled()
    later = visit(beside=tab)
    later.upload("desk 2.csv", b"Task,Hours,Owner\nFile,4,Ana\nPay,2,Ben\nPlan,5,Cleo")
    later.sees("It inherits nothing from yard.csv.")
    later.press("Continue")
    later.sees("It replaces the tasks of desk.csv.")
    later.main.get_by_text("Cleo is still away").click()
    later.press("Continue")
    later.sees("Cleo is away")
