"""The dashboard in a real browser."""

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
    tab = visit("/?people=8&tasks=60&low=1&high=1000000&seed=0")
    tab.sees("Hungarian plan's unfairness")
    tab.goal("Balanced")
    tab.sees("The balanced plan")
    tab.press("Cancel")
    tab.sees("not proven")
    tab.sees("Search longer")
    expect(tab.heatmaps()).to_have_count(2)


def test_names_show_literally_on_every_page(visit):
    names = ["<b>x</b>", "**x**", "$x$", ":red[x]#000012", ":smile: ~= ->"]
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
    tab.upload("**y** ~= b -> c.csv", "\n".join(map(",".join, rows)).encode())
    tab.sees("c.csv")
    assert "**y** ~= b -> c.csv" in tab.main.inner_text().replace("\u2060", "")
    cells = tab.main.locator("table.plain").first.locator("tbody tr td:first-child")
    expect(cells).to_have_text(names)
    for page in ("Assign", "Trade-off", "Genetic algorithm"):
        tab.go(page)
        if page == "Trade-off":
            ticks = tab.main.locator(".st-key-changes .ytick")
            expect(ticks).to_have_count(len(names))
            assert sorted(ticks.all_text_contents()) == sorted(names)
        if page == "Genetic algorithm":
            tab.press("Run")
            tab.press("Skip to the end")
        for side in ("across", "down"):
            expect(
                tab.main.locator(".heatmaps figure").first.locator(f".{side} > div")
            ).to_have_text(names)
        tab.sees("$x$ gets less work; <b>x</b>, **x** and :red[x]#000012 get more.")
    tab.go("Team")
    for name in names:
        expect(tab.main.get_by_role("columnheader", name=name, exact=True)).to_have_count(1)
    tab.upload("bad.csv", b"Name,<b>x</b>,$x$\n**x**,:red[x],2\nBen,3,4")
    for name in ("<b>x</b>", "**x**", ":red[x]"):
        expect(tab.main.get_by_role("alert").first).to_contain_text(name)
