"""The real pages under every file that the tests have, and under random steps."""

import os
import random
from contextlib import suppress
from pathlib import Path

import pytest

from fairness import InputError
from fairness.model.breaches import breaches
from fairness.model.settings import GOALS
from fairness.reading.home import HOME
from fairness.reading.sheets.source import EXTENSIONS
from fairness.workspace import periods, plan_actions
from fairness.workspace.address import RandomMatrix
from fairness.workspace.searching import jobs, sharing, showing
from fairness.workspace.searching.turns import Turns
from tests.deadlines import wait_until
from tests.ui.app import App, name_of

TESTS = Path(__file__).parents[1]
FILES = sorted(
    path
    for folder in (TESTS / "data", TESTS / "reading" / "data", HOME / "sample_matrices")
    for path in folder.rglob("*")
    if path.suffix[1:] in EXTENSIONS
)
SMALL_FILES = [path for path in FILES if path.suffix != ".csv" or path.stat().st_size < 1_000]
SEEDS = int(os.environ.get("FAIRNESS_SEEDS", 1))
PAGES = ("assign", "assign", "assign", "team", "trade_off", "genetic")
CONTROLS = ("toggle", "checkbox", "selectbox", "segmented_control", "select_slider")

pytestmark = pytest.mark.usefixtures("short_searches")


@pytest.fixture(scope="module")
def app():
    return App()


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_every_file_goes_through_the_upload_and_the_import_step(path, app):
    app.work.open("by_hand_3x3")
    app.run().upload(path.name, path.read_bytes())
    if not app.work.imports.waiting:
        assert app.work.state.title == path.name
        if "Check the cells" not in app.buttons:
            assert app.work.state.file.upload.reading.saved
            return
        app.press("Check the cells")
    if box := app.controls("selectbox").get("import_sheet"):
        for sheet in [*box.options, box.value or box.options[0]]:
            app.set("selectbox", "import_sheet", sheet)
    if "Say who shares" in app.text:
        app.set("text_input", "import_people", "3")
    if app.work.imports.waiting.upload.reading:
        assert app.press("Use this table").work.state.title == path.name
    else:
        assert app.test.error


def test_a_workbook_of_several_sheets_offers_each():
    app = App().upload("week.xlsx", (TESTS / "data" / "three_sheets.xlsx").read_bytes())
    if not app.work.imports.waiting:
        app.press("Check the cells")
    assert len(app.controls("selectbox")["import_sheet"].options) == 3
    assert app.drawn("import_cells")["rows"]


def test_a_busy_server_says_so_and_then_searches(monkeypatch):
    app, one_place = App(), Turns(1)
    monkeypatch.setattr(sharing, "_searching", one_place)
    monkeypatch.setattr(jobs, "TRIAL_SECONDS", 0)
    assert one_place.take("someone else")
    app.work.open(RandomMatrix(6, 6, seed=19))
    wait_until(lambda: app.test.run() and jobs.WAITING in app.text, pause=0.2)
    one_place.leave("someone else")
    assert jobs.WAITING not in app.run().text
    assert app.work.on_screen.plan.proven


def _press(app, rng):
    button = rng.choice(
        [button for button in app.test.main.button if not button.disabled] or [None]
    )
    if button:
        button.click()
        return button.label


def _set(app, rng):
    controls = [c for kind in CONTROLS for c in getattr(app.test.main, kind) if not c.disabled]
    if not controls:
        return None
    control = rng.choice(controls)
    if control.type in ("toggle", "checkbox"):
        control.set_value(not control.value)
    else:
        values = {"goal": GOALS, "against": (False, True)}.get(name_of(control), control.options)
        # A control that shows labels of its own does not tell its values here.
        with suppress(KeyError):
            if control.format_func(value := rng.choice(values)) in control.options:
                control.set_value(value)
    return control.label


def _act_on_the_plan(app, rng):
    """As the board and the heatmaps do, whose scripts do not run here."""
    if not (app.drawn("board") or app.drawn("heatmaps")) or not (shown := app.work.on_screen):
        return None
    problem = app.work.problem
    action = {
        "kind": rng.choice(["ask", "move", "move", "pin", "unpin", "forbid", "away", "back"]),
        "task": rng.choice(problem.tasks),
        "person": rng.choice(problem.people),
        "plan": showing.token(shown.plan),
    }
    with suppress(InputError):
        plan_actions.perform(app.work, action)
    return action


def _go(app, rng):
    app.test.switch_page(str(HOME / "pages" / f"{(page := rng.choice(PAGES))}.py"))
    return page


def _upload(app, rng):
    path = rng.choice(SMALL_FILES)
    app.test.file_uploader[0].set_value((path.name, path.read_bytes(), "text/csv"))
    return path.name


def _next_period(app, rng):
    if shown := app.work.on_screen:
        periods.next_period(app.work, shown.plan, rotate=rng.random() < 0.5)
    return "next period"


STEPS = {_press: 6, _set: 4, _act_on_the_plan: 6, _go: 3, _upload: 1, _next_period: 1}


@pytest.mark.parametrize("seed", range(4 * SEEDS))
def test_random_steps_raise_nothing_break_no_rule_and_end_every_search(seed):
    rng = random.Random(seed)
    sample = ("sprint_backlog", "finance_team", "reviews", "it_team")[seed % 4]
    earlier, app = set(jobs._running), App(sample=sample, generations=10, population=20)
    for _ in range(25):
        step = rng.choices(list(STEPS), list(STEPS.values()))[0]
        print(step.__name__, step(app, rng))
        work = app.run().work
        if shown := work.on_screen:
            assert shown.plan.problem == work.problem
            assert breaches(shown.plan, rotate=work.settings.rotate) == []
            assert work.settings.partial or not shown.plan.left_out
    wait_until(lambda: jobs._running <= earlier)
