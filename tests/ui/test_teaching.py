"""The pages on the genetic algorithm and its paper."""

import re
from dataclasses import asdict, replace
from functools import partial

import pytest
from playwright.sync_api import expect

from fairness import GeneticSettings
from fairness.reading.home import HOME
from fairness.teaching import paper
from fairness.teaching.experiments import ALGORITHMS
from fairness.teaching.run_report import SETTING_LABELS
from fairness.workspace.address import RandomMatrix
from fairness.workspace.searching.searches import rules_of
from tests.ui.app import App

PAPER = (HOME / "sample_matrices" / "paper_20x20.csv").read_bytes()
# Records every painted frame from the run's start: the lines, how far the mean has come, the dots
# and where they are. Once the mean has grown five times and the dots have moved four, presses Stop
# from inside the page, which is never late.
WATCH_AND_STOP = """() => {
    const frames = [];
    (function look() {
        const charts = [...document.querySelectorAll('.st-key-live_fitness *')]
            .find(node => node.shadowRoot).shadowRoot;
        const crowd = [...document.querySelectorAll('.st-key-live_population *')]
            .find(node => node.shadowRoot).shadowRoot;
        const mean = charts.querySelector('.area .dotted');
        const dots = [...crowd.querySelectorAll('.marks .dots i')];
        if (mean || frames.length) frames.push([
            charts.querySelectorAll('.area path').length,
            mean ? mean.getBBox().width : 0,
            dots.length,
            dots.map(dot => dot.style.translate).join(),
        ]);
        const seen = part => new Set(frames.map(frame => frame[part])).size;
        if (seen(1) < 6 || seen(3) < 5) return requestAnimationFrame(look);
        const buttons = [...document.querySelectorAll('[data-testid=stMain] button')];
        buttons.find(button => button.innerText.endsWith('Stop')).click();
        window.watched = frames;
    })();
}"""
# Records how far the curve has come, and the cells that each heatmap marks, in every painted frame.
RECORD_THE_RUN = """() => {
    const root = key => [...document.querySelectorAll(`.st-key-screen_${key} *`)]
        .find(node => node.shadowRoot).shadowRoot;
    const marked = map => [...map.children].map(cell => cell.className).join();
    window.recorded = [];
    (function look() {
        const line = root('fitness').querySelector('.area .bold');
        const maps = [...root('heatmaps').querySelectorAll('.cells')];
        if (line) recorded.push([line.getBBox().width, ...maps.map(marked)]);
        requestAnimationFrame(look);
    })();
}"""


def runs_of(app):
    return {e.number: e.run for e in app.work.genetic.entries(app.work.problem, rules_of(app.work))}


def test_one_link_gives_everyone_the_same_run():
    teacher = App()
    teacher.test.number_input(key="random_seed").set_value(7)
    teacher.press("Generate").go("genetic").set("slider", "genetic_mutation_rate", 0.05)
    teacher.set("slider", "genetic_bands", 5).set("slider", "genetic_polish", 1)
    teacher.set("number_input", "run_seed", 3).press("Run")
    query = {
        name: value if isinstance(value, str) else value[0]
        for name, value in teacher.test.query_params.items()
    }
    student = App(**query).go("genetic").press("Run")
    assert student.work.state.source == RandomMatrix(seed=7)
    ours, theirs = ([step[:4] for step in runs_of(app)[1].steps] for app in (teacher, student))
    assert ours == theirs
    assert "The genetic plan" in student.press("Use this plan").go("assign").text


def sliders_of(app):
    sliders = app.controls("slider")
    return {key.removeprefix("genetic_"): slider.value for key, slider in sliders.items()}


def test_a_preset_cures_a_stalled_run_and_runs_are_kept_or_removed():
    app = App(sample="paper_20x20", run_seed=2).go("genetic").press("Run")
    assert "Stalled" in app.says("outlook")
    assert "settings have changed" not in app.text
    assert "which had bands 0" in app.press("Improved").text
    assert (sliders_of(app), len(runs_of(app))) == (asdict(GeneticSettings.improved()), 1)
    app.press("Run")
    assert (runs_of(app)[2].settings, runs_of(app)[2].seed) == (GeneticSettings.improved(), 2)
    assert "Run 1: the paper's" in app.text and "Run 2: improved" in app.text
    assert "Reached the proven optimum" in app.says("outlook")
    assert list(runs_of(app.set("checkbox", "keep_1", True).press("Clear the runs"))) == [1]
    assert not runs_of(app.press("Remove"))


def test_there_is_one_run_button_and_no_button_resets_a_slider():
    app = App(sample="paper_10x10").go("genetic").set("slider", "genetic_population", 12)
    tuned = sliders_of(app)
    assert [label for label in app.press("Run").buttons if "run" in label.lower().split()] == [
        "Run"
    ]
    for label in ("Remove", "New random matrix", "Run", "Clear the runs", "Generate"):
        assert sliders_of(app.press(label)) == tuned


def test_a_new_random_matrix_is_one_press_away():
    app = App().go("genetic")
    app.test.number_input(key="matrix_low").set_value(5)
    app.test.number_input(key="matrix_high").set_value(9)
    first = app.press("New random matrix").work.problem
    second = app.press("New random matrix").work.problem
    assert first != second
    assert (second.workload.min(), second.workload.max()) == (5, 9)
    app.test.number_input(key="matrix_low").set_value(50)
    assert app.press("New random matrix").work.problem == second
    assert "low" in app.test.error[0].value


def test_a_run_keeps_the_rules_chosen_on_assign(short_searches):
    app = App(sample="sprint_backlog")
    app.work.set_settings(max_moves=2)
    assert "at most 2 moves" in app.go("genetic").press("Improved").text
    assert runs_of(app.set("slider", "genetic_generations", 10).press("Run"))[1].best.moves == 2


@pytest.mark.parametrize("end", ["min", "max"])
def test_every_slider_can_go_to_its_end(end):
    app = App(sample="by_hand_3x3").go("genetic")
    for key, slider in app.controls("slider").items():
        app.set("slider", key, getattr(slider, end))
    assert app.work.genetic.settings.generations == (2_000 if end == "max" else 0)
    if end == "max":
        app.set("slider", "genetic_generations", 10)
    assert runs_of(app.press("Run"))[1].last_generation == (10 if end == "max" else 0)


def test_the_experiments_stand_beside_the_papers(monkeypatch):
    monkeypatch.setattr(paper, "TABLE", paper.TABLE[:2])
    for name, settings in ALGORITHMS.items():
        monkeypatch.setitem(ALGORITHMS, name, replace(settings, generations=10))
    app = App().go("experiments")
    assert "of 50 runs reached the proven optimum, z2 = 56.4" in app.text
    assert "The paper's" in app.text
    app.test.session_state["sweep_runs"] = app.test.session_state["tables_runs"] = 1
    assert (
        "of the 4 runs" in app.set("segmented_control", "experiment", "Figure 2: the settings").text
    )
    app.set("selectbox", "sweep_setting", "bands").press("Run")
    assert ("best with bands" in app.text, "**The paper's:**" in app.text) == (True, False)
    app.set("segmented_control", "experiment", "Tables 1 and 2")
    assert "Only problem 3 is the paper's own matrix" in app.text
    assert len(app.test.dataframe[0].value) == 12


def test_how_it_works():
    app = App().go("how_it_works")
    assert "(2 - 3)^2 + (3 - 3)^2 + (4 - 3)^2 = 2" in app.test.latex[1].value
    assert app.charts == 4
    assert app.press("Try it on the paper's 20×20").work.state.source == "paper_20x20"


def test_upload_tune_watch_stop_and_compare(visit):
    tab = visit()
    tab.upload("paper.csv", PAPER)
    tab.press("Use this table")
    expect(tab.figure("Unfairness")).to_have_text("46.2")
    tab.sees("Hungarian: 687")
    tab.go("Genetic algorithm")
    tab.nudge("Generations", "End")
    tab.nudge("Polish", "End")
    tab.settled()
    tab.sees("Press Run")
    tab.page.evaluate(WATCH_AND_STOP)
    tab.press("Run")
    frames = tab.page.wait_for_function("window.watched").json_value()
    lines, reach, dots, places = zip(*frames, strict=True)
    assert (min(lines), min(dots)) == (4, 100), "a frame was blank"
    assert list(reach) == sorted(reach)
    assert len(set(places)) >= 5
    expect(tab.heatmaps()).to_have_count(2)
    tab.sees(re.compile("the proven optimum(,|: unfairness) 46.2"))
    tab.sees("of 2,000")
    assert "Generation 2,000 of" not in tab.main.inner_text()


def test_on_a_laptop_one_screen_generates_tunes_runs_and_shows(visit):
    tab = visit("/genetic")
    button = partial(tab.main.get_by_role, "button")
    sliders = [tab.main.get_by_role("slider", name=n, exact=True) for n in SETTING_LABELS.values()]
    curve = tab.main.locator(".st-key-live_fitness .plot")
    wanted = [button(name=re.compile(f"{n}$")) for n in ("Run", "Stop", "New random matrix")]
    for part in (*wanted, *tab.main.get_by_test_id("stSlider").all(), curve):
        expect(part).to_be_in_viewport(ratio=1)
    for slider in sliders:
        expect(slider).to_have_count(1)

    tab.main.get_by_role("spinbutton", name="Highest").fill("200")
    tab.press("New random matrix")
    tab.sees("Random matrix, 30 to 200")
    tab.settled()
    entries = tab.page.evaluate("history.length")
    tab.nudge("Mutation rate β", "ArrowRight")
    tab.page.wait_for_url("**mutation_rate=0.02")
    assert tab.page.evaluate("history.length") == entries, "Back would undo a slider"
    tab.settled()
    tab.page.evaluate(RECORD_THE_RUN)
    tab.press("Run")
    tab.sees("Generation 200 of 200")
    reach, best, hungarian = zip(*tab.page.evaluate("window.recorded"), strict=True)
    assert list(reach) == sorted(reach) and len(set(reach)) > 5
    assert (len(set(best)) > 3, len(set(hungarian))) == (True, 1)
    assert tab.main.evaluate("main => main.scrollTop") == 0
    expect(curve).to_be_in_viewport(ratio=1)
    expect(tab.heatmaps().first).to_be_in_viewport()


def test_on_a_phone_a_run_brings_the_curve_into_view(visit):
    tab = visit("/genetic", width=390)
    curve = tab.main.locator(".st-key-live_fitness .plot")
    expect(tab.main.get_by_test_id("stSlider").first).to_be_in_viewport(ratio=1)
    expect(curve).to_be_in_viewport(ratio=1)
    expect(tab.main.get_by_role("button", name="New random matrix")).to_be_in_viewport(ratio=1)
    tab.main.evaluate("main => main.scrollBy(0, 390)")
    expect(curve).not_to_be_in_viewport(ratio=0.5)
    tab.press("Run")
    expect(curve).to_be_in_viewport(ratio=1)
