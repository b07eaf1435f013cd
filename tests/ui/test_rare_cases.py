"""Controls and notices that most visits never reach."""

import pytest

from fairness import Problem
from fairness.model.changing import changed
from fairness.model.plan import plan_from
from fairness.reading.saved.format import Saved
from fairness.workspace import periods
from fairness.workspace.searching import searches
from fairness.workspace.snapshot import open_saved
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


def test_tasks_with_times_can_be_sized_by_them_and_go_to_one_calendar(app):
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


def test_a_genetic_plan_becomes_the_current_one():
    app = App(sample="by_hand_3x3", generations=2, population=5).go("genetic").press("Run")
    assert app.press("Use this plan").work.selected.name == "Genetic plan"
