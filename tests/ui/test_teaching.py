"""The pages on the genetic algorithm and its paper."""

import pytest
from playwright.sync_api import expect

from fairness.reading.home import HOME
from fairness.workspace.address import RandomMatrix
from tests.ui.app import App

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


def test_one_link_gives_everyone_the_same_run():
    teacher = App()
    teacher.test.number_input(key="random_seed").set_value(7)
    teacher.press("Generate").go("genetic").set("slider", "genetic_mutation_rate", 0.05)
    teacher.set("number_input", "run_seed", 3).press("Run")
    query = {
        name: value if isinstance(value, str) else value[0]
        for name, value in teacher.test.query_params.items()
    }
    student = App(**query).go("genetic").press("Run")
    assert student.work.state.source == RandomMatrix(seed=7)
    assert (
        student.work.breeder.runs(student.work.problem)[1].plans
        == teacher.work.breeder.runs(teacher.work.problem)[1].plans
    )


@pytest.mark.parametrize("end", ["min", "max"])
def test_every_slider_can_go_to_its_end(end):
    app = App(sample="by_hand_3x3").go("genetic")
    for key in [slider.key for slider in app.test.slider]:
        app.set("slider", key, getattr(app.test.slider(key=key), end))
    assert app.press("Run").charts == 2


def test_the_experiments_stand_beside_the_papers():
    app = App().go("experiments")
    assert "of 50 runs reached the proven optimum, z2 = 56.4" in app.text
    assert "The paper's" in app.text
    app.test.session_state["sweep_runs"] = app.test.session_state["tables_runs"] = 1
    assert "of 4 runs" in app.set("segmented_control", "experiment", "Figure 2: the settings").text
    app.set("segmented_control", "experiment", "Tables 1 and 2")
    assert "Only problem 3 is the paper's own matrix" in app.text
    assert len(app.test.dataframe[0].value) == 24


def test_how_it_works():
    app = App().go("how_it_works")
    assert "(2 - 3)^2 + (3 - 3)^2 + (4 - 3)^2 = 2" in app.test.latex[1].value
    assert app.charts == 5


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
