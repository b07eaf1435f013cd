"""The dashboard in a real browser."""

import re
from pathlib import Path

from playwright.sync_api import expect


def test_clicking_a_point_changes_the_plan(visit):
    tab = visit("/trade-off?sample=paper_10x10")
    expect(tab.figure("Total work")).to_have_text("261")
    for point, total in ((8, "474"), (5, "357")):
        tab.settled()
        box = (
            tab.main.locator("[class*=st-key-trade_off] .trace")
            .nth(2)
            .locator(".point")
            .nth(point)
            .bounding_box()
        )
        tab.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, delay=50)
        expect(tab.figure("Total work")).to_have_text(total)
    tab.press("Use this plan")
    tab.sees("The chosen plan")
    tab.settled()
    tab.press("Send or save")
    with tab.page.expect_download() as download:
        tab.press("Plan as CSV")
    rows = Path(download.value.path()).read_text("utf-8-sig").splitlines()[1:]
    assert sum(int(row.split(",")[2]) for row in rows) == 357


def test_a_long_search_can_be_cancelled(visit):
    tab = visit()
    tab.upload("team.csv", (Path(__file__).parents[1] / "data" / "team_30x300.csv").read_bytes())
    tab.press("Use this table")
    tab.sees("Hungarian plan's unfairness")
    tab.goal("Balanced")
    tab.sees("The balanced plan")
    tab.press("Cancel")
    tab.sees("not proven")
    tab.sees("Search longer")
    expect(tab.heatmaps()).to_have_count(2)


def test_names_show_literally_on_every_page(visit):
    names = ["<b>x</b>", "**x**", "$x$", ":red[x]", ":smile:"]
    cells = [
        [2, 7, 20, 31, 42],
        [7, 3, 53, 64, 75],
        [86, 97, 8, 7, 108],
        [119, 130, 7, 4, 141],
        [152, 163, 174, 185, 7],
    ]
    rows = [["Name", *names]] + [
        [name, *map(str, row)] for name, row in zip(names, cells, strict=True)
    ]
    tab = visit()
    tab.upload("**y**.csv", "\n".join(map(",".join, rows)).encode())
    tab.sees("**y**.csv")
    for page in ("Assign", "Trade-off", "Genetic algorithm"):
        tab.go(page)
        if page == "Genetic algorithm":
            tab.press("Run")
            tab.press("Skip to the end")
        for side in ("across", "down"):
            expect(
                tab.main.locator(".heatmaps figure").first.locator(f".{side} > div")
            ).to_have_text(names)
        tab.sees("$x$ gets less work; <b>x</b>, **x** and :red[x] get more.")
    tab.go("Team")
    for name in names:
        expect(tab.main.get_by_role("columnheader", name=name, exact=True)).to_have_count(1)
    tab.go("Assign")
    cells = tab.main.locator("table.plain").first.locator("tbody tr td:first-child")
    expect(cells).to_have_text(names)
    tab.upload("bad.csv", b"Name,<b>x</b>,$x$\n**x**,:red[x],2\nBen,3,4")
    for name in ("<b>x</b>", "**x**", ":red[x]"):
        expect(tab.main.get_by_role("alert").first).to_contain_text(name)


def test_visitors_see_only_their_own_uploads(visit):
    tabs = {name: visit() for name in ("Xena", "Yusuf")}
    for name, tab in tabs.items():
        tab.upload("team.csv", f"Name,a,b\n{name},1,2\nBen,2,4".encode())
    for name, tab in tabs.items():
        tab.sees(name)
        assert set(re.findall("Xena|Yusuf", tab.main.inner_text())) == {name}
        assert "?" not in tab.page.url
    visit().sees("Finance team")


def test_streamlit_rewrites_no_name(visit):
    names = ["Ticket #000012", "a ~= b", "c -> d"]
    rows = [
        f"{name},{cells}" for name, cells in zip(names, ("2,6,9", "7,3,6", "6,8,4"), strict=True)
    ]
    tab = visit()
    tab.upload("a ~= b -> c.csv", "\n".join(["Name,x,y,z", *rows]).encode())
    tab.sees("c.csv")
    assert "a ~= b -> c.csv" in tab.main.inner_text().replace("\u2060", "")
    tab.go("Trade-off")
    ticks = tab.main.locator(".st-key-changes .ytick")
    expect(ticks).to_have_count(3)
    assert sorted(ticks.all_text_contents()) == names
    tab.go("Assign")
    cells = tab.main.locator("table.plain").first.locator("tbody tr td:first-child")
    expect(cells).to_have_count(3)
    assert cells.all_inner_texts() == names


def test_a_choice_outlasts_a_redraw_that_was_already_on_its_way(visit):
    tab, held = visit(), []

    def relay(socket):
        def pass_on(message):
            if held:
                held.append(lambda: socket.send(message))
            else:
                socket.send(message)

        socket.connect_to_server().on_message(pass_on)

    tab.page.route_web_socket("**/stream", relay)
    tab.page.reload()
    tab.sees("The fairest plan")
    tab.settled()
    held.append(lambda: None)
    tab.page.get_by_text("Paste cells").click()
    tab.page.wait_for_timeout(1500)
    tab.goal("Balanced")
    while held:
        held[0]()
        del held[0]
    tab.sees("The balanced plan")
    tab.settled()
    tab.page.get_by_text("Type a task list", exact=True).click()
    expect(tab.page.get_by_role("button", name="Share out these tasks")).to_be_visible()
    tab.settled()
    assert "The balanced plan" in tab.main.inner_text()
