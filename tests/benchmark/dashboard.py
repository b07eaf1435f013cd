"""The dashboard in a real browser, on the same machine as its server."""

import re
import statistics
import time
from functools import partial

import psutil

from tests.benchmark.files import csv_of
from tests.benchmark.measure import duration
from tests.benchmark.solvers import matrix
from tests.ui import browser

# Starts the clock at the next `event`, and stops it at the first frame in which `seen` has changed.
TIME_A_CHANGE = """([event, seen]) => {
    const root = key => document.querySelector(`.st-key-${key} [data-testid^=stBidi]`)?.shadowRoot;
    const look = new Function('root', `return ${seen}`), before = look(root);
    window.took = null;
    addEventListener(event, ({timeStamp}) => (function frame() {
        const now = look(root);
        if (!now || now === before) requestAnimationFrame(frame);
        else window.took = (performance.now() - timeStamp) / 1000;
    })(), {once: true, capture: true});
}"""
HEATMAP = "root('heatmaps')?.querySelector('.cells')?.innerHTML"
LOADS = "[...root('board').querySelectorAll('.work')].map(load => load.textContent).join()"
TIME_THE_OPENING = """window.seen = {};
const parts = {
    answer: () => document.querySelector('[data-testid=stMain] h2'),
    heatmaps: () => document.querySelector('.st-key-heatmaps [data-testid^=stBidi]')
        ?.shadowRoot?.querySelector('.cells'),
};
setInterval(() => {
    for (const [part, found] of Object.entries(parts))
        if (!seen[part] && found()) seen[part] = performance.now() / 1000;
}, 20);"""


def in_a_browser():
    yield "what", "measured"
    with browser.server() as (address, server), browser.chromium() as chromium:
        process = psutil.Process(server.pid)

        def visit(path="/"):
            tab = browser.Tab(chromium, address + path)
            tab.main.locator(".cells, .card").first.wait_for()
            _idle(tab)
            return tab

        yield from _first_views(chromium, address)
        tab = visit("/?sample=paper_20x20")
        yield "changing the goal, 20×20", duration(_goal_time(tab))
        tab.close()
        yield from _hands_on(visit)
        yield from _many_runs(visit(), process)
        yield from _huge(visit(), process)
        yield from _crowd(visit, process)


def _idle(tab):
    tab.settled()
    tab.main.get_by_role("button", name="Cancel").wait_for(state="detached")
    tab.settled()


def _time(tab, event, seen, act):
    tab.page.evaluate(TIME_A_CHANGE, [event, seen])
    act()
    return tab.page.wait_for_function("window.took", polling=250).json_value()


def _first_views(chromium, address):
    def opening(page):
        page.goto(address)
        return page.wait_for_function("seen.heatmaps && seen", polling=500).json_value()

    def said(times):
        parts = {part: statistics.median(time[part] for time in times) for part in times[0]}
        return ", ".join(f"the {part} in {duration(seconds)}" for part, seconds in parts.items())

    new, returning = [], []
    for _ in range(4):
        page = chromium.new_context(viewport={"width": 1366, "height": 768}).new_page()
        page.add_init_script(TIME_THE_OPENING)
        new.append(opening(page))
        page.wait_for_timeout(1000)
        returning.append(opening(page))
        page.context.close()
    yield "opening: a new server and an empty browser cache", said(new[:1])
    yield "opening: an empty browser cache", said(new[1:])
    yield "opening: a returning visitor", said(returning)


def _goal_time(tab):
    seconds = []
    for goal in ("Balanced", "Fairest") * 4:
        tab.settled()
        seconds.append(_time(tab, "click", HEATMAP, partial(tab.goal, goal)))
    return statistics.median(seconds[1:])


def _hands_on(visit):
    tab, seconds = visit("/?sample=it_team"), []
    for person in ("Aisha", "Bruno", "Dmitri", "Femi", "Hiro"):
        tab.main.get_by_role("button", name=person, exact=True).click()
        seconds.append(_time(tab, "click", HEATMAP, partial(tab.pick, "Mark away")))
        _idle(tab)
        tab.press(f"Undo marking {person} away")
        _idle(tab)
    yield (
        "marking someone away in the IT sample, until a new plan",
        duration(statistics.median(seconds)),
    )
    tab.close()

    tab = visit("/?sample=sprint_backlog")
    yield "dropping a card, until the new loads, 5×24", _drop_time(tab)
    sizes = "".join(f"\nT{task},{task % 13 + 1},P{task % 30}" for task in range(300))
    tab.upload("sprint.csv", f"Task,Points,Assignee{sizes}".encode())
    tab.sees("30 people")
    _idle(tab)
    yield "dropping a card, until the new loads, 30×300", _drop_time(tab)
    tab.close()


def _drop_time(tab):
    """Each drag takes half a second, as a quick hand's does."""
    columns, seconds = tab.main.locator(".column"), []
    for turn in range(5):
        task = columns.nth(turn % 2).locator(".card").first.get_attribute("data-task")
        tab.drag(task, columns.nth(2).get_attribute("data-person"), drop=False)
        tab.page.wait_for_timeout(500)
        seconds.append(_time(tab, "pointerup", LOADS, tab.page.mouse.up))
        _idle(tab)
    return duration(statistics.median(seconds))


def _huge(tab, process):
    received = []
    session = tab.page.context.new_cdp_session(tab.page)
    session.send("Network.enable")
    session.on(
        "Network.webSocketFrameReceived",
        lambda frame: received.append(0.75 * len(frame["response"]["payloadData"])),
    )
    data = csv_of(matrix("uniform decimals", 1000, 1000))
    start = time.perf_counter()
    tab.upload("huge.csv", data)
    tab.press("Use this table")
    tab.sees("out of 1,000")
    first = time.perf_counter() - start
    tab.sees(re.compile("Proven:|not proven"))
    last = time.perf_counter() - start
    tab.settled()
    proof = "proven" if "Proven:" in tab.main.inner_text() else "the best found"
    sent, memory = sum(received) / 1e6, process.memory_info().rss / 1e6
    measured = f"a plan in {duration(first)}, {proof} in {duration(last)}; "
    measured += f"{sent:.1f} MB sent; server {memory:.0f} MB"
    yield "uploading a 1,000×1,000", measured
    tab.close()


def _many_runs(tab, process):
    tab.go("Genetic algorithm")
    memory = {}
    for run in range(1, 61):
        tab.press("Run")
        tab.press("Skip to the end")
        tab.sees(f"Run {run}:")
        tab.sees("Use this plan")
        tab.page.wait_for_selector("[data-test-script-state=notRunning]")
        memory[run] = process.memory_info().rss / 1e6
    measured = f"server {memory[20]:.0f} MB after run 20, {memory[60]:.0f} MB after run 60"
    yield (
        "60 genetic runs in a row",
        measured,
    )
    tab.close()


def _crowd(visit, process):
    tabs = [visit() for _ in range(10)]
    for place, tab in enumerate(tabs):
        tab.upload(
            "team.csv",
            f"Name,a,b,c\nVisitor{place},2,6,9\nBen,7,3,6\nCleo,6,8,{4 + place / 100}".encode(),
        )
    apart = 0
    for place, tab in enumerate(tabs):
        tab.sees(f"Visitor{place}")
        apart += set(re.findall(r"Visitor\d", tab.main.inner_text())) == {f"Visitor{place}"}
    yield "ten sessions, each with an upload", f"{apart} see only their own"

    busy = tabs[0]
    busy.upload("long.csv", csv_of(matrix("correlated", 30, 300)))
    busy.press("Use this table")
    busy.sees("30 people")
    busy.go("Assign")
    busy.page.get_by_role("link", name="Trade-off").first.click()
    busy.sees("Filling in the curve")
    seconds = _goal_time(tabs[1])
    busy.sees("Filling in the curve")
    yield (
        "changing the goal while another session searches",
        duration(seconds),
    )
    busy.close()
    start = time.perf_counter()
    while process.cpu_percent(0.25) > 20 and time.perf_counter() - start < 30:
        pass
    seconds = time.perf_counter() - start
    yield (
        "that session leaves: time until the server is idle",
        duration(seconds),
    )
