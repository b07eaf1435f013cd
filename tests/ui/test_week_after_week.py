"""Three weekly exports from a tracker, in a browser, with a restart of the server between."""

import csv
import io
from pathlib import Path

from playwright.sync_api import expect

from tests.ui import browser

HEAD = "Issue key,Summary,Status,Story Points,Assignee,Labels\r\n"
WEEKS = [
    [("Login", 8, "Ana"), ("Search", 3, "Ben"), ("Export", 1, "Cleo")],
    [("Billing", 2, "Ana"), ("Alerts", 3, "Ben"), ("Import", 7, "Cleo")],
    [
        ("Audit", 5, "Ana"),
        ("Cache", 3, "Ana"),
        ("Docs", 2, "Ana"),
        ("Email", 2, "Ben"),
        ("Fonts", 1, "Dev"),
    ],
]


def export(week):
    rows = [
        f'W-{week}{k},{task},To Do,{points},{who},"ui, api"\r\n'
        for k, (task, points, who) in enumerate(WEEKS[week - 1])
    ]
    return (HEAD + "".join(rows) + f"W-{week}9,Kick-off,Done,1,Ben,\r\n").encode()


def points(tab):
    """What each person who is present has, by the board."""
    tab.searched()
    columns = tab.main.locator(".column:not(.away)").all()
    return {
        c.get_attribute("data-person"): int(c.locator(".work").inner_text().split()[0])
        for c in columns
    }


def next_week(tab, week):
    tab.upload(f"week-{week}.csv", export(week))
    tab.through_import()
    expect(tab.main.get_by_role("radio", name="The next period")).to_be_checked()


def test_three_weeks_with_an_absence_a_joiner_and_a_restart(site):
    port, had = browser.free_port(), []
    with browser.server(port) as (address, _):
        tab = browser.Tab(site[1], address)
        tab.sees("Hungarian")
        tab.upload("week-1.csv", export(1))
        tab.through_import()
        expect(tab.column("Cleo")).to_be_visible()
        had.append(points(tab))
        next_week(tab, 2)
        tab.press("Continue")
        tab.column("Cleo").locator(".person").click()
        tab.pick("Mark away")
        tab.sees("Cleo (away)")
        had.append(points(tab))
    with browser.server(port):
        tab.page.reload()
        tab.sees("Cleo (away)")
        assert points(tab) == had[1]
        next_week(tab, 3)
        expect(tab.main.get_by_role("checkbox", name="Cleo is still away")).not_to_be_checked()
        expect(tab.main.get_by_role("checkbox", name="Cleo stays in the team")).to_be_checked()
        tab.press("Continue")
        expect(tab.column("Dev")).to_be_visible()
        assert list(points(tab)) == ["Ana", "Ben", "Cleo", "Dev"]
        cards = tab.main.locator(".card").all()
        owners = {
            card.get_attribute("data-task"): card.get_attribute("data-owner") for card in cards
        }

        tab.press("Send or save")
        with tab.page.expect_download() as download:
            tab.press("Your list, with the new owners")
        back = Path(download.value.path()).read_bytes()
        rows = list(csv.reader(io.StringIO(back.decode())))
        assert {row[1]: row[4] for row in rows[1:-1]} == owners
        lines = zip(export(3).splitlines(True), back.splitlines(True), strict=True)
        for (before, after), (_, _, was), row in zip(
            [*lines][1:], WEEKS[2], rows[1:], strict=False
        ):
            assert after == before.replace(f",{was},".encode(), f",{row[4]},".encode())
        assert back != export(3) and back.endswith(b"W-39,Kick-off,Done,1,Ben,\r\n")

        tab.page.keyboard.press("Escape")
        tab.go("Record")
        table = tab.main.locator(".share-bars")
        expect(table.locator("thead")).to_have_text("In allCarried surplusweek-2week-1")
        # A fair share was 4 points in the first week, and 6 in the second.
        ahead = {who: had[0][who] - 4 + had[1].get(who, 6) - 6 for who in had[0]}
        for who, more in ahead.items():
            in_all, surplus, second, first = table.locator("tr", has_text=who).locator("td").all()
            expect(in_all.locator("span")).to_have_text(
                f"{more:+}".replace("-", "−") if more else "0"
            )
            expect(surplus).to_have_text(str(more - min(ahead.values())))
            expect(first.locator("b")).to_have_text(str(had[0][who]))
            expect(second).to_contain_text(str(had[1].get(who, "–")))

        tab.upload("chores.csv", b"Task,Hours,Owner\nBins,1,Yan\nDishes,2,Zoe\nFloor,3,Zoe")
        tab.through_import()
        expect(tab.main.get_by_role("radio", name="Another team")).to_be_checked()
        tab.press("Continue")
        tab.sees("No period has been closed yet")
        expect(tab.page.get_by_test_id("stException")).to_have_count(0)
        tab.close()
