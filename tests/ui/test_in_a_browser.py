"""The dashboard in a real Chromium."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from fairness import read
from fairness.reading.home import HOME
from fairness.reading.samples import sample
from tests.ui import browser

pytestmark = pytest.mark.skipif(
    not browser.chromium_path(), reason="needs Chromium or Chrome on PATH, or FAIRNESS_CHROMIUM"
)
PAPER = (HOME / "sample_matrices" / "paper_20x20.csv").read_bytes()
# Records every painted frame from the run's start: how many lines there are, and how far the mean
# has come. Once it has grown five times, presses Stop from inside the page, which is never late.
WATCH_AND_STOP = """() => {
    const frames = [];
    (function look() {
        const lines = [...document.querySelectorAll('.mark-line path')];
        const mean = lines.find(line => line.getAttribute('stroke-dasharray') === '2,2');
        if (mean || frames.length) frames.push([lines.length, mean ? mean.getBBox().width : 0]);
        if (new Set(frames.map(frame => frame[1])).size < 6) return requestAnimationFrame(look);
        const buttons = [...document.querySelectorAll('[data-testid=stMain] button')];
        buttons.find(button => button.innerText.endsWith('Stop')).click();
        window.watched = frames;
    })();
}"""


@pytest.fixture(scope="module")
def site():
    with browser.server() as (address, _), browser.chromium() as chromium:
        yield address, chromium


@pytest.fixture
def visit(site):
    address, chromium = site
    tabs = []

    def visit(path="/"):
        tabs.append(browser.Tab(chromium, address + path))
        expect(tabs[-1].main.locator("h2")).to_be_visible()
        tabs[-1].settled()
        return tabs[-1]

    yield visit
    for tab in tabs:
        expect(tab.page.get_by_test_id("stException")).to_have_count(0)
        assert [
            url for url in tab.requests if url.startswith("http") and not url.startswith(address)
        ] == []
        tab.close()


def test_upload_tune_watch_stop_and_compare(visit):
    tab = visit()
    tab.upload("paper.csv", PAPER)
    expect(tab.figure("Unfairness")).to_have_text("46.2")
    tab.sees("Hungarian: 687")
    tab.go("Genetic algorithm")
    tab.nudge("Generations", "End")
    tab.settled()
    tab.sees("Press Run")
    tab.page.evaluate(WATCH_AND_STOP)
    tab.press("Run")
    frames = tab.page.wait_for_function("window.watched").json_value()
    lines, points = zip(*frames, strict=True)
    assert min(lines) == 4, "a frame was blank"
    assert list(points) == sorted(points)
    expect(tab.heatmaps()).to_have_count(2)
    tab.sees("above the proven optimum, 46.2")
    tab.sees("of 2,000")
    assert "Generation 2,000 of" not in tab.main.inner_text()


def test_mark_away_pin_and_see_what_changed(visit):
    tab = visit()
    tab.choose("Or open a sample", "IT team with part-timers")
    tab.sees("8 people × 40 tasks")
    tab.choose("Person", "Dmitri")
    tab.press("Mark away")
    tab.sees("(away) Dmitri")
    tab.sees(re.compile(r"[1-9]\d* tasks changed hands"))
    tab.choose("Person", "Giulia")
    tab.choose("Task", "Laptop refresh")
    tab.press("Pin")
    expect(
        tab.main.get_by_role("row", name=re.compile(r"^Laptop refresh \w+ Giulia"))
    ).to_be_visible()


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
    with tab.page.expect_download() as download:
        tab.press("Plan as CSV")
    rows = Path(download.value.path()).read_text("utf-8-sig").splitlines()[1:]
    assert sum(int(row.split(",")[2]) for row in rows) == 357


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


def test_a_long_search_can_be_cancelled(visit):
    tab = visit()
    tab.upload("team.csv", (Path(__file__).parents[1] / "data" / "team_30x300.csv").read_bytes())
    tab.sees("Proven: no plan is fairer")
    tab.settled()
    tab.goal("Balanced")
    tab.press("Cancel")
    tab.sees("The search was cancelled")
    tab.sees("not proven")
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
        for axis in ("x", "y"):
            expect(tab.main.locator(f".st-key-heatmap_fair .{axis}tick")).to_have_text(names)
        tab.sees("$x$ gets less work; <b>x</b>, **x** and :red[x] get more.")
    tab.go("Team")
    for name in names:
        expect(tab.main.locator("[role=columnheader]", has_text=name)).to_have_count(1)
    tab.go("Assign")
    cells = tab.main.get_by_test_id("stTable").first.locator("tbody tr td:first-child")
    assert [text.strip().replace("\u2060", "") for text in cells.all_inner_texts()] == names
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
