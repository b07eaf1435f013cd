"""The Team page."""

from fairness import read
from fairness.reading.samples import sample
from tests.ui.app import App


def test_the_team_page_switches_and_starts_from_blank():
    app = App().go("team").set("toggle", "several", True)
    assert "several tasks each" in app.text
    assert not app.press("Start from blank").work.problem.workload.any()


def test_a_cell_edited_in_the_grid_reaches_the_saved_workbook(visit):
    tab = visit("/team?sample=by_hand_3x3")
    grid = tab.main.get_by_test_id("stDataFrame").first.bounding_box()
    tab.page.mouse.click(grid["x"] + 60, grid["y"] + 52)
    tab.page.wait_for_timeout(300)
    tab.page.keyboard.press("Enter")
    tab.page.locator("#portal textarea").fill("Zoë")
    tab.page.keyboard.press("Enter")
    tab.sees("Undo")
    tab.settled()
    with tab.page.expect_download() as download:
        tab.press("Save the problem")
    saved = read(download.value.path())
    assert saved.people == ("Zoë", "Ben", "Cleo")
    assert (saved.workload == sample("by_hand_3x3").workload).all()
