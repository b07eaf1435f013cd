"""Each page, run without a browser."""

import pytest
import streamlit

from fairness import GeneticSettings, solve
from fairness.model.settings import SolveSettings
from fairness.reading.next_period import closed
from fairness.reading.samples import sample
from fairness.reading.saved.format import Saved
from fairness.saving.writer import storage_bytes
from fairness.workspace import plan_actions
from fairness.workspace.address import RandomMatrix
from fairness.workspace.searching import jobs, sharing
from fairness.workspace.searching.turns import Turns
from tests.deadlines import wait_until
from tests.ui.app import App

PROBLEM_PAGES = ("assign", "team", "trade_off", "genetic")


def test_assign_opens_solved():
    app = App()
    assert "removes 98%" in app.text
    assert "Proven" in app.text
    assert (len(app.test.metric), app.heatmaps, app.charts) == (4, 2, 0)


def test_a_workbook_with_a_record_brings_the_record_page_at_once(monkeypatch):
    shown, navigation = [], streamlit.navigation

    def watched(pages, **options):
        shown[:] = [page.title for page in pages if page.visibility == "visible"]
        return navigation(pages, **options)

    monkeypatch.setattr(streamlit, "navigation", watched)
    problem, app = sample("by_hand_3x3"), App()
    assert "Record" not in shown
    data = storage_bytes(closed(Saved(problem, plan=solve(problem))))
    app.test.sidebar.file_uploader[0].set_value(("team.xlsx", data, "text/csv")).run()
    assert "Record" in shown


def test_the_first_screen_says_what_this_is_until_the_user_has_started():
    app = App()
    for words in (
        "Share tasks evenly",
        "To start, upload",
        "**Hungarian plan** is",
        "**Unfairness**",
    ):
        assert words in app.text
    assert "To start" not in app.set("selectbox", "sample", "by_hand_3x3").text


def test_a_search_that_waits_its_turn_says_so(monkeypatch):
    app, full = App(), Turns(1)
    full.take("another session")
    monkeypatch.setattr(sharing, "_searching", full)
    app.work.open(RandomMatrix(12, 200, 1, 10**6))
    wait_until(lambda: app.test.run() and jobs.WAITING in app.text)
    assert app.heatmaps == 2
    assert "not proven" in app.press("Cancel").text


def test_levelling_down_is_admitted_and_the_balanced_plan_is_a_click_away():
    app = App(sample="paper_10x10")
    assert "Nobody is better off" in app.test.warning[0].value
    assert (app.total, app.press("Show the balanced plan").total) == ("474", "261")


def test_settings_and_results_survive_page_switches_without_solving_again(monkeypatch):
    app = App(sample="paper_20x20").set("select_slider", "max_extra", "+10%")
    app.go("genetic").set("slider", "genetic_population", 30).press("Run").go("team")
    monkeypatch.setattr("fairness.workspace.searching.searches.solve", None)
    assert app.go("assign").total == "754"
    assert app.go("genetic").controls("slider")["genetic_population"].value == 30
    assert "The genetic plan" in app.text
    assert app.press("The paper's").work.genetic.settings == GeneticSettings()


def test_a_saved_workbook_restores_the_controls():
    saved = storage_bytes(
        Saved(
            sample("paper_20x20"), SolveSettings(max_extra=0.055), GeneticSettings(population=900)
        )
    )
    app = App().upload("plan.xlsx", saved)
    assert app.controls("select_slider")["max_extra"].value == "+5.5%"
    assert app.go("genetic").controls("slider")["genetic_population"].value == 900


def test_a_clash_offers_its_remedy():
    app = App().upload("clash.csv", b"Name,a,b,c\nAna,x,4,x\nBen,x,9,x\nCleo,6,x,5")
    assert "Only Cleo can do a and c" in app.text
    assert "No plan exists" in app.go("team").test.warning[0].value
    assert "No plan exists" in app.go("trade_off").text
    assert "No plan exists" in app.go("genetic").text
    assert app.go("assign").press("Allow several tasks per person").total == "15"


def test_a_plan_from_the_trade_off_becomes_the_current_one():
    app = App(sample="paper_20x20").go("trade_off")
    assert "0.9% more work removes 45% of the unfairness." in app.text
    assert "exactly 40 efficient plans" in app.text
    assert app.set("select_slider", "accepted", "+3.9%").total == "714"
    assert app.press("Use this plan").go("assign").total == "714"
    assert "chosen plan" in app.text
    assert app.press("Back to the solver's plan").total == "786"


def test_class_one_is_recognised():
    assert "class 1" in App(people=6, same_total=1).go("trade_off").text


def test_a_damaged_link_is_explained():
    app = App(people=3, low=9, high=2)
    assert "This link cannot be used" in app.text
    assert app.total == "102"


@pytest.mark.parametrize(
    "query",
    [
        {"people": 1},
        {"people": 4, "low": 0, "high": 0},
        {"people": 4, "low": 5, "high": 5},
        {"people": 1, "tasks": 9},
        {"people": 9, "tasks": 1},
        {"people": 70, "tasks": 70, "high": 31},
        {"people": 3, "tasks": 5, "low": 0, "high": 10**12},
    ],
    ids=str,
)
def test_every_page_copes_with_odd_matrices(query):
    app = App(**query)
    for page in PROBLEM_PAGES:
        assert not app.go(page).test.error
    assert app.press("Run").work.genetic.entries(app.work.problem, SolveSettings())


def test_cells_can_be_pasted():
    app = App().press("Use these cells")
    assert "The box is empty" in app.text
    app.test.text_area(key="pasted").set_value("Name\ta\tb\nAna\t1\t2\nBen\t2\t4")
    assert app.press("Use these cells").work.problem.people == ("Ana", "Ben")


def test_a_plan_becomes_todays_and_is_then_pinned_unpinned_and_forbidden():
    app = App(sample="by_hand_3x3")
    app.test.session_state[f"box_next_{hash(app.work.problem)}_opened"] = True
    assert "No task changes hands." in app.run().press("Only make this today's plan").text

    def act(kind):
        action = {"kind": kind, "task": "Audit", "person": "Cleo"}
        plan_actions.perform(app.work, action | {"plan": app.drawn("heatmaps")["plan"]})
        return app.run().work

    assert act("pin").problem.pinned == {"Audit": "Cleo"}
    assert not act("unpin").problem.pinned
    assert act("forbid").on_screen.plan.assignment["Audit"] != "Cleo"
