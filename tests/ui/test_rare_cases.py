"""Controls and notices that most visits never reach."""

import pytest
import streamlit as st

from fairness import GeneticSettings, Problem, solve
from fairness.charts import heatmap
from fairness.model.changing import changed
from fairness.model.plan import plan_from
from fairness.model.settings import SolveSettings
from fairness.reading.home import HOME
from fairness.reading.saved.format import Saved
from fairness.ui.waiting import Waiting
from fairness.workspace import periods
from fairness.workspace.genetic.genetic_runs import MOST_RUNS
from fairness.workspace.searching import searches
from fairness.workspace.snapshot import open_saved
from tests.deadlines import wait_until
from tests.ui.app import App

LIST = Problem([[4, 3, 2, 1]] * 2, people=["Ana", "Ben"], tasks=list("abcd"))


@pytest.fixture(scope="module")
def app():
    return App()


def showing(app, problem, page="assign"):
    open_saved(app.work, Saved(problem, title="Team"))
    return app.go(page)


def uploaded(app, text):
    app.work.open("by_hand_3x3")
    app.go("assign").upload("list.csv", text.encode())
    return app


def test_a_crowded_group_is_spread_and_then_capped(app):
    showing(app, changed(LIST, apart={"Nights": list("abc")}))
    app.press("Spread Nights evenly instead")
    app.set("number_input", "cap_Nights_None_None", 2)
    assert list(app.work.problem.measures[0].limit) == [2, 2]


def test_a_lists_wishes_and_kinds_are_put_to_use(app):
    rows = ["a,4,Ana,Day,Ben", "b,3,Ben,Day,", "c,2,Ana,Night,", "d,1,Ben,Night,Ana"]
    uploaded(app, "\n".join(["Task,Hours,Owner,Type,Wanted by", *rows]))
    assert app.press("Use the list's wishes").work.problem.preferences.any()
    app.set("pills", "measures", ["Type"]).set("toggle", "sums_Type", True)
    assert [sum(measure.amounts) for measure in app.work.problem.measures] == [7, 3]


def test_tasks_with_times_can_be_sized_by_them(app):
    showing(
        app,
        changed(
            LIST,
            workload=[[1] * 4] * 2,
            times=dict(zip("abcd", ["Mon 9-12", "Tue 9-10", "Wed 9-10", "Sun 9-10"], strict=True)),
        ),
    )
    app.press("Even out hours, not tasks")
    assert app.work.problem.workload[0].tolist() == [3, 1, 1, 1]


def test_one_person_gets_a_calendar_of_their_own(app):
    open_saved(app.work, Saved(changed(LIST, times={"a": "Sun 9-10"}, pinned={"a": "Ana"})))
    app.go("assign").open("sending").controls("selectbox")["Calendar of"].set_value("Ana")
    app.open("sending")
    assert "Calendar" in [button.proto.label for button in app.test.get("download_button")]


def test_a_search_that_finds_nothing_in_time_can_be_given_longer(app, monkeypatch):
    def too_slow(*_, **__):
        raise TimeoutError("No plan was found in time.")

    with monkeypatch.context() as patch:
        patch.setattr(searches, "solve", too_slow)
        showing(app, changed(LIST, existing=[1, 0]))
    assert app.press("Search longer").work.settings.time_limit == 40
    assert app.work.on_screen.plan.proven


def test_the_record_starts_at_any_period_and_admits_a_typed_surplus(app):
    work = app.work
    open_saved(work, Saved(changed(LIST, carried=[5, 0]), title="Team"))
    for name in ("May", "June", "July"):
        plan = plan_from(work.problem, {"a": "Ana", "b": "Ana", "c": "Ben", "d": "Ben"})
        periods.next_period(work, plan, rotate=False, name=name)
    assert "typed by hand" in app.go("record").text
    assert "In July, Ana has had 2 more" in app.set("selectbox", "Since", "July").text


def test_a_table_of_people_is_used_and_dropped_in_the_import_step(app):
    uploaded(app, "Key,Task,Hours,Owner\nA-1,Audit,5,Ana\nA-2,Billing,3,Ben")
    imports = app.work.imports
    if not imports.waiting:
        app.press("Check the cells")
    app.set("checkbox", "import_keys", True)
    assert "A-1" in imports.waiting.upload.reading.problem.tasks[0]
    assert app.press("Use these people").work.imports.waiting.reader.roster.people == ["Ana", "Ben"]
    assert not app.press("Drop the table of people").work.imports.waiting.reader.roster
    app.test.main.file_uploader[0].set_value(("team.csv", b"Name\nAna\nBen\nCy", "text/csv"))
    assert app.run().work.imports.waiting.reader.roster.people == ["Ana", "Ben", "Cy"]


def test_a_cancelled_search_for_the_optimum_can_start_again(app, monkeypatch):
    def until_cancelled(*arguments, cancel, **options):
        wait_until(cancel, pause=0.002)
        return solve(*arguments, **options)

    with monkeypatch.context() as patch:
        patch.setattr(searches, "solve", until_cancelled)
        patch.setattr(Waiting, "wait", lambda *_: st.stop())  # as a click ends a waiting page
        open_saved(app.work, Saved(changed(LIST, existing=[2, 0]), title="Team"))
        app.test.switch_page(str(HOME / "pages" / "genetic.py")).run()
    assert "The search was cancelled" in app.press("Cancel").text
    assert "The search was cancelled" not in app.press("Search again").text


def test_a_genetic_plan_becomes_the_current_one_and_old_runs_are_accounted_for(app):
    work, rules = app.work, SolveSettings()
    open_saved(work, Saved(LIST, genetic=GeneticSettings(population=5, generations=1)))
    for problem in [changed(LIST, existing=1), *[LIST] * MOST_RUNS]:
        entry = work.genetic.begin(problem, rules)
        entry.run.record(problem, lambda: False)
        work.genetic.add(entry)
        work.genetic.keep(entry, problem != LIST)
    assert "The next run replaces run 2" in app.go("genetic").text
    assert "1 kept run will show again" in app.text
    assert app.press("Use this plan").work.selected.name == "Genetic plan"


def test_the_notice_of_what_is_left_out_counts_the_rest(app):
    problem = Problem([[1] * 7] * 2, max_tasks=1)
    open_saved(app.work, Saved(problem, SolveSettings(partial=True)))
    assert "and 2 more, on the board" in app.go("assign").text


def test_a_part_of_a_large_heatmap_and_the_table_of_tasks(app, monkeypatch):
    monkeypatch.setattr(heatmap, "MOST_CELLS", 6)
    monkeypatch.setattr(heatmap, "PART_TASKS", 2)
    app.work.open("by_hand_3x3")
    app.test.session_state["who_does_what"] = "By task"
    assert "out of 3." in app.go("assign").text
    assert set(app.test.dataframe[0].value["Task"]) == set(app.work.problem.tasks)


def test_the_trade_off_of_a_list_is_against_moves(app):
    showing(app, changed(LIST, current=dict.fromkeys("abcd", "Ana")), "trade_off")
    assert "the fairest plan found for so many moves" in app.text


def test_a_new_measure_is_typed_on_the_team_page(app):
    app.test.session_state["box_new_measure_0_opened"] = True
    showing(app, LIST, "team").set("text_input", "new_measure_0", "Nights")
    assert [measure.name for measure in app.work.problem.measures] == ["Nights"]


def test_someone_stays_away_into_the_next_period(app):
    work = app.work
    open_saved(work, Saved(changed(LIST, availability=[1, 0]), away={"Ben": 1.0}))
    app.test.session_state[f"box_next_{hash(work.problem)}_opened"] = True
    app.go("assign").set("checkbox", "next_away_Ben", True).press("Start the next period")
    assert (len(work.state.record), work.problem.availability.tolist()) == (1, [1, 0])


@pytest.mark.parametrize("page", ["assign", "team"])
def test_a_fault_in_a_search_is_not_taken_for_a_refusal(app, monkeypatch, caplog, page):
    monkeypatch.setattr(searches, "solve", lambda *_, **__: 1 / 0)
    open_saved(app.work, Saved(changed(LIST, existing=[3, 0])))
    app.test.switch_page(str(HOME / "pages" / f"{page}.py"))
    wait_until(lambda: app.test.run().exception)
    assert "ZeroDivisionError" in caplog.text
    assert not (app.test.error or app.test.warning)
