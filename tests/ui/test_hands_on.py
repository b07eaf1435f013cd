"""The board, the heatmaps and the browser's storage, in a real browser."""

import io
import json
import re
from pathlib import Path

import openpyxl
from playwright.sync_api import expect

from tests.ui.app import App

BACKLOG = b"""Task,Points,Assignee
Import,8,Ana
Export,7,Ana
Search,6,Ana
Login,5,Ana
Billing,4,Ben
Reports,3,Ben
Alerts,2,Cleo
Help,1,Cleo
"""


def over_full():
    """A list and its team, on two sheets: 21 points for people with room for 18."""
    book, data = openpyxl.Workbook(), io.BytesIO()
    tasks, team = book.active, book.create_sheet("Team")
    tasks.append(["Task", "Points", "Priority", "Needs"])
    tasks.append(["Migrate the orders", 8, "High", "SQL"])
    tasks.append(["Fix the login", 5, "Highest", None])
    tasks.append(["Add an export", 5, "Medium", None])
    tasks.append(["Tidy the wiki", 3, "Low", None])
    for row in (["Name", "Max load", "Skills"], ["Ana", 8, "SQL"], ["Ben", 10, "CSS"]):
        team.append(row)
    book.save(data)
    return data.getvalue()


def with_backlog(tab):
    tab.upload("backlog.csv", BACKLOG)
    tab.sees("brings the busiest load from 26 to")
    expect(tab.card("Help")).to_be_visible()
    tab.settled()
    return tab


def load(tab, person):
    return tab.column(person).locator(".work")


def test_two_moves_then_someone_is_away(visit):
    tab = with_backlog(visit())
    for person, today in (("Ana", 26), ("Ben", 7), ("Cleo", 3)):
        expect(tab.column(person)).to_contain_text(f"today {today}")
    slider = tab.main.get_by_role("slider", name="Move at most")
    slider.fill("1")
    tab.sees("Moving 1 task brings the busiest load from 26 to 18 points")
    slider.fill("2")
    tab.sees("Moving 2 tasks brings the busiest load from 26 to 13 points")
    tab.column("Ben").get_by_role("button", name="Ben").first.click()
    tab.pick("Mark away")
    moves = tab.main.locator(".move-list")
    expect(moves).to_contain_text("2 handed out: Ben is away")
    expect(moves).to_be_in_viewport()
    expect(moves.locator("table").last.locator("td:first-child")).to_have_text(
        ["Billing", "Reports"]
    )
    assert moves.locator("table").first.locator("td:first-child").count() <= 2
    tab.press("Send or save")
    tab.page.get_by_role("tab", name="Only the changes").click()
    expect(tab.page.locator("code").last).to_contain_text(
        re.compile(r"Billing: to \w+ \(Ben is away\)")
    )


def test_a_dragged_task_is_there_after_a_reload_and_in_no_other_browser(visit):
    tab = with_backlog(visit())
    before = int(load(tab, "Ana").inner_text().split()[0])
    tab.drag("Help", "Ana")
    expect(load(tab, "Ana")).to_have_text(f"{before + 1} points")
    tab.sees("Undo moving Help to Ana")
    tab.sees("kept in this browser")
    tab.settled()
    tab.page.reload()
    expect(tab.column("Ana").locator(".card", has_text="Help")).to_contain_text("by hand")
    expect(load(tab, "Ana")).to_have_text(f"{before + 1} points")
    assert "?" not in tab.page.url
    stranger = visit()
    stranger.sees("Finance team")
    expect(stranger.page.get_by_text("Recent teams")).to_be_hidden()

    link = visit("/?sample=paper_10x10", beside=tab)
    link.sees("The paper's 10×10")
    link.page.get_by_text("Recent teams").click()
    link.page.get_by_role("button", name=re.compile("^backlog.csv")).click()
    expect(link.column("Ana").locator(".card", has_text="Help")).to_be_visible()

    # Each tab keeps its own version of the team.
    link.settled()
    link.drag("Help", "Ben")
    link.sees("Undo moving Help to Ben")
    link.settled()
    tab.page.reload()
    expect(tab.column("Ana").locator(".card", has_text="Help")).to_be_visible()
    tab.settled()
    tab.drag("Help", "Cleo")
    forget = link.page.get_by_role("button", name="Forget backlog.csv")
    expect(forget).to_have_count(2)
    forget.first.click()
    expect(forget).to_have_count(1)


def test_a_workbook_brings_back_a_move_made_with_the_keyboard(visit):
    tab = with_backlog(visit())
    tab.card("Help").press("Enter")
    expect(tab.menu.get_by_role("button", name="Move to")).to_have_count(2)
    person = tab.menu.get_by_role("button").first.locator("b").inner_text().split()[-1]
    tab.page.keyboard.press("Enter")
    tab.sees("Edited by hand")
    tab.press("Send or save")
    with tab.page.expect_download() as download:
        tab.press("Excel workbook")
    other = App().upload("plan.xlsx", Path(download.value.path()).read_bytes())
    assert other.work.overrides.by_hand == {"Help": person}
    expect(tab.main.locator(".work")).to_have_text([c["gauge"]["work"] for c in other.columns])


def test_a_heatmap_cell_shows_its_effect_then_moves_or_pins(visit):
    tab = visit("/?sample=by_hand_3x3")
    tab.click_cell(0, 0, 3, 3)
    expect(tab.menu).to_contain_text("Ana 6 → 2")
    tab.pick("Move to Ana")
    expect(tab.figure("Total work")).to_have_text("16")  # 2 + 6 + 8
    tab.press("Undo moving Audit to Ana")
    expect(tab.figure("Total work")).to_have_text("18")
    tab.sees("Redo moving Audit to Ana")
    tab.settled()
    tab.click_cell(0, 0, 3, 3)
    tab.pick("Pin to Ana")
    tab.sees("handed out: pinned")
    tab.settled()
    tab.click_cell(1, 0, 3, 3)
    expect(tab.menu).to_contain_text("Audit is pinned to Ana")
    assert tab.menu.inner_text().count("is pinned") == 1
    tab.page.keyboard.press("Escape")
    tab.click_cell(0, 0, 3, 3)
    expect(tab.menu).to_contain_text("It is pinned to Ana")
    assert tab.menu.text_content().count("is pinned") == 1


def test_an_over_full_sprint_leaves_out_the_least_urgent_once_asked(visit):
    tab = visit()
    tab.upload("sprint.xlsx", over_full())
    tab.sees("No plan exists")
    tab.press("Leave out what does not fit")
    tab.sees("1 task is left out")
    expect(tab.main.locator(".left-out .card")).to_contain_text(["Tidy the wiki"])
    tab.settled()
    tab.drag("Tidy the wiki", "Ana")
    expect(tab.page.get_by_test_id("stToast").last).to_contain_text("over their max load")
    expect(tab.main.locator(".left-out .card")).to_have_count(1)


def test_a_record_stored_by_release_1_1_opens(visit):
    record = json.loads((Path(__file__).parents[1] / "data" / "browser_v2.json").read_text())
    tab = visit()
    tab.page.evaluate(
        "r => localStorage.setItem('fairness/team/' + r.team, JSON.stringify(r))", record
    )
    later = visit(beside=tab)
    later.sees("Sprint 14")
    expect(later.column("Wei").locator(".card", has_text="Track a parcel")).to_contain_text(
        "by hand"
    )
    expect(later.column("Marcus")).to_contain_text("(away)")


def test_blocked_storage_is_admitted(visit):
    tab = visit()
    tab.page.add_init_script(
        "Storage.prototype.setItem = (key) => { if (key.startsWith('fairness')) throw Error() }"
    )
    tab.page.reload()
    tab.sees("Finance team")
    with_backlog(tab).sees("This browser cannot keep your work")


def test_on_a_phone_the_record_sets_a_gap_apart_from_the_figure_before_it(visit):
    tab = visit("/?sample=sprint_backlog")
    for period in (2, 3):
        tab.searched()
        tab.main.get_by_role("button", name="Next period").last.click()
        tab.press("Start the next period")
        tab.sees(f"Period {period}")
    tab.go("Record")
    tab.page.set_viewport_size({"width": 390, "height": 844})
    gap = tab.main.locator(".record [data-heading] span").first
    assert gap.evaluate("gap => getComputedStyle(gap, '::before').content") == '"("'
