"""From an upload to a problem."""

import pytest

from tests.ui.app import App


def test_a_bad_upload_leaves_the_problem_in_place():
    app = App().upload("typo.csv", b"Name,a,b\nAna,1,7o\nBen,2,3")
    assert "7o" in app.test.error[0].value
    assert app.total == "102"


def test_an_upload_can_be_corrected_and_stays_out_of_the_address():
    app = App(people=5).upload("team.csv", b"Name,a,b,c\nAna,1,999999,3\nBen,2,3,4")
    assert app.test.query_params == {}
    assert app.work.problem.workload[0, 1] == 999_999
    next(button for button in app.test.button if "cannot do" in button.label).click()
    assert app.run().work.problem.workload[0, 1] != 999_999
    next(box for box in app.test.selectbox if box.label == "People are in").select(
        "people-in-columns"
    )
    assert app.run().work.problem.people == ("a", "b", "c")


def test_the_kind_of_table_and_its_workload_column_can_be_chosen():
    def choose(label, option):
        next(box for box in app.test.selectbox if box.label == label).select(option)
        app.run()

    app = App().upload("list.csv", b"Name,Spring,Autumn\na,3,1\nb,2,5")
    choose("Kind of table", "task-list")
    app.test.text_input(key="needed_people").set_value("1")
    app.press("Share them out")
    choose("Workload column", "Autumn")
    assert app.work.problem.workload.tolist() == [[1, 5]]


def test_a_task_list_asks_for_its_people():
    app = App().upload("tasks.csv", b"Task,Hours\na,3\nb,2\nc,1")
    app.test.text_input(key="needed_people").set_value("Ana, Ben")
    assert app.press("Share them out").work.problem.people == ("Ana", "Ben")
    assert "perfectly even" in app.text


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
