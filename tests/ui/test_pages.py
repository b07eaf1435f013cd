"""Each page, run without a browser."""

import threading

import pytest
from streamlit.testing.v1 import AppTest

from fairness import GeneticSettings, random_problem, solve
from fairness.model.settings import SolveSettings
from fairness.reading.home import HOME
from fairness.reading.samples import sample
from fairness.saving.writer import problem_bytes
from fairness.ui import playback
from fairness.ui.server import SHELL
from fairness.workspace import jobs
from fairness.workspace.address import RandomMatrix

PROBLEM_PAGES = ("assign", "team", "trade_off", "genetic")


@pytest.fixture(autouse=True)
def no_pacing(monkeypatch):
    monkeypatch.setattr(playback, "PLAY_SECONDS", 1e-6)


class App:
    def __init__(self, **query):
        self.test = AppTest.from_file(str(SHELL), default_timeout=90)
        if "people" in query:
            query = {"low": 30, "high": 90, "seed": 0} | query
        self.test.query_params.update({name: str(value) for name, value in query.items()})
        self.run()

    def run(self):
        self.test.run()
        assert not self.test.exception
        return self

    def go(self, page):
        self.test.switch_page(str(HOME / "pages" / f"{page}.py"))
        return self.run()

    def press(self, label):
        next(button for button in self.test.button if button.label == label).click()
        return self.run()

    def set(self, kind, key, value):
        getattr(self.test, kind)(key=key).set_value(value)
        return self.run()

    def upload(self, name, data):
        self.test.file_uploader[0].set_value((name, data, "text/csv"))
        return self.run()

    @property
    def work(self):
        return self.test.session_state["workspace"]

    @property
    def total(self):
        return self.test.metric[0].value

    @property
    def text(self):
        kinds = ("header", "subheader", "markdown", "caption", "info", "warning", "error")
        return " ".join(part.value for kind in kinds for part in getattr(self.test, kind)).replace(
            "\\", ""
        )

    @property
    def charts(self):
        return len(self.test.get("plotly_chart"))


def test_assign_opens_solved():
    app = App()
    assert "removes 98%" in app.text
    assert "Proven" in app.text
    assert (len(app.test.metric), app.charts) == (4, 3)


def test_levelling_down_is_admitted_and_the_balanced_plan_is_a_click_away():
    app = App(sample="paper_10x10")
    assert "Nobody is better off" in app.test.warning[0].value
    assert (app.total, app.press("Show the balanced plan").total) == ("474", "261")


def test_settings_and_results_survive_page_switches_without_solving_again(monkeypatch):
    app = App(sample="paper_20x20").set("select_slider", "max_extra", "+10%")
    app.go("genetic").set("slider", "genetic_population", 30).press("Run").go("team")
    monkeypatch.setattr("fairness.ui.solving.solve", None)
    assert app.go("assign").total == "754"
    assert app.go("genetic").test.slider(key="genetic_population").value == 30
    assert "The genetic plan" in app.text
    assert app.press("Reset to the paper's values").work.genetic == GeneticSettings()


def test_a_bad_upload_leaves_the_problem_in_place():
    app = App().upload("typo.csv", b"Name,a,b\nAna,1,7o\nBen,2,3")
    assert "7o" in app.test.error[0].value
    assert app.total == "102"


def test_an_upload_can_be_corrected_and_stays_out_of_the_address():
    app = App(people=5).upload("team.csv", b"Name,a,b,c\nAna,1,999999,3\nBen,2,3,4")
    assert app.test.query_params == {}
    assert app.work.problem.workload[0, 1] == 999_999
    next(button for button in app.test.button if "cannot do" in button.label).click()
    assert app.run().work.problem.workload[0, 1] != 999_999
    next(box for box in app.test.selectbox if box.label == "People are in").select(
        "people-in-columns"
    )
    assert app.run().work.problem.people == ("a", "b", "c")


def test_the_kind_of_table_and_its_workload_column_can_be_chosen():
    def choose(label, option):
        next(box for box in app.test.selectbox if box.label == label).select(option)
        app.run()

    app = App().upload("list.csv", b"Name,Spring,Autumn\na,3,1\nb,2,5")
    choose("Kind of table", "task-list")
    app.test.text_input(key="needed_people").set_value("1")
    app.press("Share them out")
    choose("Workload column", "Autumn")
    assert app.work.problem.workload.tolist() == [[1, 5]]


def test_a_task_list_asks_for_its_people():
    app = App().upload("tasks.csv", b"Task,Hours\na,3\nb,2\nc,1")
    app.test.text_input(key="needed_people").set_value("Ana, Ben")
    assert app.press("Share them out").work.problem.people == ("Ana", "Ben")
    assert "perfectly even" in app.text


@pytest.mark.parametrize(
    "lines",
    [
        "Audit, 9\nBilling, 7.5\nHiring, 6",
        "Task;Hours\nAudit;9\nBilling;7,5\nHiring;6",
        "Audit 9\nBilling 7.5\nHiring 6",
    ],
)
def test_a_typed_task_list(lines):
    app = App()
    app.test.text_area(key="listed").set_value(lines)
    app.test.text_input(key="listed_people").set_value("3")
    problem = app.press("Share out these tasks").work.problem
    assert (problem.tasks, problem.workload.tolist()) == (
        ("Audit", "Billing", "Hiring"),
        [[9, 7.5, 6]] * 3,
    )


def test_a_saved_workbook_restores_the_controls():
    saved = problem_bytes(
        sample("paper_20x20"), SolveSettings(max_extra=0.055), GeneticSettings(population=900)
    )
    app = App().upload("plan.xlsx", saved)
    assert app.test.select_slider(key="max_extra").value == "+5.5%"
    assert app.go("genetic").test.slider(key="genetic_population").value == 900


def test_what_ifs_and_undo():
    app = App(sample="by_hand_3x3").press("Move by hand")
    assert (app.total, "2 tasks changed hands" in app.text) == ("16", True)  # 2 + 6 + 8
    assert "The hand-edited plan" in app.text
    assert "already does" in app.press("Move by hand").text
    assert app.press("Pin").work.problem.pinned == {"Audit": "Ana"}
    assert app.press("Forbid").work.problem.pinned == {}
    for _ in range(3):
        app.press("Undo")
    assert (app.work.problem, app.work.state.chosen) == (sample("by_hand_3x3"), None)


def test_a_clash_offers_its_remedy():
    app = App().upload("clash.csv", b"Name,a,b,c\nAna,x,4,x\nBen,x,9,x\nCleo,6,x,5")
    assert "Only Cleo can do a and c" in app.text
    assert "No plan exists" in app.go("team").test.warning[0].value
    assert "No plan exists" in app.go("trade_off").text
    assert "No plan exists" in app.go("genetic").text
    assert app.go("assign").press("Allow several tasks per person").total == "15"


def test_the_team_page_switches_and_starts_from_blank():
    app = App().go("team").set("toggle", "several", True)
    assert "several tasks each" in app.text
    assert not app.press("Start from blank").work.problem.workload.any()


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
    assert student.work.runs[1].plans == teacher.work.runs[1].plans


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
    assert app.press("Run").charts == 2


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


def test_what_a_session_remembers_is_bounded():
    work = App().work
    for seed in range(80):
        work.open(RandomMatrix(3, 3, seed=seed))
        work.jobs.get("plan", seed, lambda job: None).wait(5)
    assert (len(work.history), len(work.jobs._jobs)) == (50, jobs.MOST_JOBS)


def test_a_job_ends_when_nobody_waits_for_it(monkeypatch):
    monkeypatch.setattr(jobs, "GRACE", 0.01)
    problem, started = random_problem(30, 300, low=1, high=10**6, seed=0), []

    def script():
        started.append(jobs.Job(lambda job: solve(problem, time_limit=600, cancel=job.cancelled)))

    visitor = threading.Thread(target=script)
    visitor.start()
    visitor.join()
    assert started[0].wait(60)
    assert started[0].abandoned
