"""The Team page."""

import pytest
from playwright.sync_api import expect

from fairness import InfeasibleError, read, solve
from fairness.model.changing import changed
from fairness.reading.samples import sample
from tests.ui.app import App


def edited(app, **changes):
    app.work.edit(changed(app.work.problem, **changes), "a test")
    return app.run()


def cell(tab, label):
    return tab.main.get_by_label(label, exact=True)


def saved(tab):
    tab.settled()
    with tab.page.expect_download() as download:
        tab.press("Save the problem")
    return read(download.value.path())


def test_the_team_page_switches_and_starts_from_blank():
    app = App().go("team")
    assert "even_counts" not in app.controls("toggle")
    app.set("toggle", "several", True).set("toggle", "even_counts", True)
    app.set("text_input", "unit", "points")
    assert "one task each" not in app.text
    assert (app.work.problem.even_counts, app.work.problem.unit) == (True, "points")
    assert not app.press("Start from blank").work.problem.workload.any()


def test_the_warning_is_assigns_own_even_where_counting_finds_no_clash():
    # 18 hours fit under 9 + 9, but three tasks of 6 do not.
    app = App(sample="by_hand_3x3").go("team")
    edited(app, workload=[[6, 6, 6]] * 3, max_tasks=3, max_load=[9, 9, 1])
    with pytest.raises(InfeasibleError) as refusal:
        solve(app.work.problem)
    assert str(refusal.value) in app.text
    assert not edited(app, max_load=[12, 9, 1]).test.warning


def test_slips_are_questioned_and_mended_and_a_surplus_is_cleared():
    app = edited(App(sample="by_hand_3x3").go("team"), availability=[1, 60, 1], carried=[2, 0, 0])
    assert "Ana's 1 counts as 1.7% of full time. Did you mean 60% for Ben?" in app.text
    app.test.button(key="answer_availability_0_0").click()
    problem = app.run().press("Clear the carried surplus").work.problem
    assert (problem.availability.tolist(), problem.carried.any()) == ([1, 0.6, 1], False)
    assert not app.test.warning


def test_todays_plan_comes_from_a_file_and_can_be_cleared():
    app = App(sample="by_hand_3x3").go("team")
    task = app.work.problem.tasks[0]

    def upload(text):
        uploader = next(u for u in app.test.file_uploader if "earlier plan" in u.label)
        uploader.set_value(("plan.csv", text.encode(), "text/csv"))
        return app.run()

    assert "No plan was found" in upload("1,2\n3,4").text
    assert upload(f"Task,Person\n{task},ben\nGone,Ana").work.problem.current == {task: "Ben"}
    assert "not among the tasks: Gone" in app.text
    assert not app.press("Forget today's plan").work.problem.current


def test_new_rows_are_typed_with_tab_alone(visit):
    tab = visit("/team?sample=by_hand_3x3")
    keyboard = tab.page.keyboard
    tab.main.get_by_placeholder("Add a task").click()
    for key in ("Records", "4", "x", "7,5", "Cleaning"):
        keyboard.type(key)
        keyboard.press("Tab")
        tab.page.wait_for_timeout(150)
    # The page reruns for the first new row while the second is being typed.
    tab.sees("3 people × 4 tasks")
    for key in ("1", "2", "3"):
        keyboard.type(key)
        keyboard.press("Tab")
    tab.sees("3 people × 5 tasks")
    cell(tab, "Person: Ana").fill("Zoë")
    problem = saved(tab)  # the click that ends the edit also saves it
    expect(cell(tab, "Zoë: Records")).to_have_value("4")
    assert (problem.people, problem.tasks[3:]) == (("Zoë", "Ben", "Cleo"), ("Records", "Cleaning"))
    assert str(problem.workload[:, 3:].T.tolist()) == "[[4.0, nan, 7.5], [1.0, 2.0, 3.0]]"
    assert (problem.workload[:, :3] == sample("by_hand_3x3").workload).all()


def test_a_rule_is_asked_for_cells_are_pasted_and_a_fault_is_put_right(visit):
    tab = visit("/team?sample=by_hand_3x3")
    expect(cell(tab, "Skills: Ana")).to_have_count(0)
    tab.main.get_by_role("button", name="Add a rule for people").click()
    tab.page.get_by_role("menuitem", name="Skills").click()
    expect(cell(tab, "Needs: new task")).to_be_visible()
    cell(tab, "Person: new person").evaluate(
        """(box, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            box.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
        }""",
        '<b>Dev</b>\t50%\t"SQL\nFrench"\r\nEve\thalf\t\r\n',
    )
    tab.sees('"half" for Eve\'s availability')
    expect(cell(tab, "Availability: Eve")).to_have_attribute("aria-invalid", "true")
    cell(tab, "Availability: Eve").fill("0.8")
    tab.main.get_by_role("button", name="Remove Ben").click()
    tab.sees("4 people × 3 tasks")
    problem = saved(tab)
    assert problem.availability.tolist() == [1, 1, 0.5, 0.8]
    assert problem.skills == {"<b>Dev</b>": ("French", "SQL")}
    tab.main.get_by_role("button", name="Undo").first.click()
    expect(cell(tab, "Person: Ben")).to_be_visible()
