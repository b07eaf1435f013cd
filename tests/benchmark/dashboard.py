"""The dashboard in a real browser, on the same machine as its server."""

import re
import statistics
import time

import psutil

from tests.benchmark.files import csv_of
from tests.benchmark.measure import duration, met
from tests.benchmark.solvers import matrix
from tests.ui import browser

# Clicks a goal, and counts until both its sentence and its heatmap have been painted.
TIME_A_GOAL = """goal => new Promise(done => {
    const line = () => document.querySelector('.st-key-heatmap_fair .js-line');
    const marks = () => line()?.closest('.lines').innerHTML;
    const before = marks(), start = performance.now();
    [...document.querySelectorAll('.st-key-goal button')].find(b => b.innerText === goal).click();
    (function look() {
        const said = document.querySelector('[data-testid=stMain] h2')?.textContent ?? '';
        if (said.toLowerCase().includes(goal.toLowerCase()) && marks() && marks() !== before)
            done((performance.now() - start) / 1000);
        else requestAnimationFrame(look);
    })();
})"""
TIME_THE_OPENING = """window.seen = {};
const parts = {answer: '[data-testid=stMain] h2', heatmaps: '.st-key-heatmap_hungarian image'};
setInterval(() => {
    for (const [part, selector] of Object.entries(parts))
        if (!seen[part] && document.querySelector(selector)) seen[part] = performance.now() / 1000;
}, 20);"""


def in_a_browser():
    yield "what", "measured", "target", "met"
    with browser.server() as (address, server), browser.chromium() as chromium:
        process = psutil.Process(server.pid)

        def visit(path="/"):
            tab = browser.Tab(chromium, address + path)
            tab.heatmaps().nth(1).wait_for(state="attached")
            return tab

        yield from _first_views(chromium, address)
        for name, title in (("paper_20x20", "20×20"), ("it_team", "8×40, once solved")):
            tab = visit(f"/?sample={name}")
            seconds = _goal_time(tab)
            yield f"changing the goal, {title}", duration(seconds), "0.5 s", met(seconds < 0.5)
            tab.close()
        yield from _many_runs(visit(), process)
        yield from _huge(visit(), process)
        yield from _crowd(visit, process)


def _first_views(chromium, address):
    page = chromium.new_context(viewport={"width": 1366, "height": 900}).new_page()
    page.add_init_script(TIME_THE_OPENING)
    for visitor in ("a new server, an empty browser cache", None, "a returning visitor"):
        page.goto(address)
        times = page.wait_for_function("seen.heatmaps && seen", polling=500).json_value()
        for part, seconds in times.items() if visitor else ():
            yield (
                f"opening, until the {part}: {visitor}",
                duration(seconds),
                "3 s",
                met(seconds < 3),
            )
    page.context.close()


def _goal_time(tab):
    seconds = []
    for goal in ("Balanced", "Fairest") * 4:
        tab.settled()
        seconds.append(tab.page.evaluate(TIME_A_GOAL, goal))
    return statistics.median(seconds[1:])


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
    tab.sees("out of 1,000")
    first = time.perf_counter() - start
    tab.sees(re.compile("Proven:|not proven"))
    last = time.perf_counter() - start
    tab.settled()
    proof = "proven" if "Proven:" in tab.main.inner_text() else "the best found"
    sent, memory = sum(received) / 1e6, process.memory_info().rss / 1e6
    measured = f"a plan in {duration(first)}, {proof} in {duration(last)}; "
    measured += f"{sent:.1f} MB sent; server {memory:.0f} MB"
    yield "uploading a 1,000×1,000", measured, "usable, under 1 GB", met(sent < 5 and memory < 1000)
    tab.close()


def _many_runs(tab, process):
    tab.go("Genetic algorithm")
    memory = {}
    for run in range(1, 201):
        tab.press("Run")
        tab.press("Skip to the end")
        tab.heatmaps().nth(1).wait_for(state="attached")
        tab.page.wait_for_selector("[data-test-script-state=notRunning]")
        memory[run] = process.memory_info().rss / 1e6
    measured = f"server {memory[20]:.0f} MB after run 20, {memory[200]:.0f} MB after run 200"
    yield (
        "200 genetic runs in a row",
        measured,
        "no growth (under 5%)",
        met(memory[200] < 1.05 * memory[20]),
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
    yield "ten sessions, each with an upload", f"{apart} see only their own", "10", met(apart == 10)

    busy = tabs[0]
    busy.upload("long.csv", csv_of(matrix("correlated", 30, 300)))
    busy.sees("30 people")
    busy.go("Assign")
    busy.page.get_by_role("link", name="Trade-off").first.click()
    busy.sees("Filling in the curve")
    seconds = _goal_time(tabs[1])
    busy.sees("Filling in the curve")
    yield (
        "changing the goal while another session searches",
        duration(seconds),
        "not frozen (1 s)",
        met(seconds < 1),
    )
    busy.close()
    start = time.perf_counter()
    while process.cpu_percent(0.25) > 20 and time.perf_counter() - start < 30:
        pass
    seconds = time.perf_counter() - start
    yield (
        "that session leaves: time until the server is idle",
        duration(seconds),
        "5 s",
        met(seconds < 5),
    )
