"""Where the board is in hours and minutes, so is every other amount of work."""

from fairness import Measure, Problem, solve
from fairness.charts.shares import share_bars
from fairness.cli.printing import plan_text
from fairness.model.breaches import breaches
from fairness.model.changing import changed
from fairness.model.plan import plan_from
from fairness.model.settings import SolveSettings
from fairness.report import tables
from fairness.report.story import Story

MINUTES = {"Mop": 20, "Bins": 10, "Oven": 95, "Till": 25, "Windows": 40}
TODAY = dict.fromkeys(MINUTES, "Al") | {"Till": "Bo"}
CHORES = Problem(
    [[minutes / 60 for minutes in MINUTES.values()]] * 2,
    people=["Al", "Bo"],
    tasks=list(MINUTES),
    current=TODAY,
    unit="hours",
)
# The oven moves, so Al goes from 165 to 70 minutes, and Bo from 25 to 120.
ONE_MOVE = Story(solve(CHORES, max_moves=1), "Plan", settings=SolveSettings(max_moves=1))


def test_the_figures_but_not_the_unfairness():
    assert [figure[1:4] for figure in tables.key_figures(ONE_MOVE)] == [
        ("3 h 10 min", "", ""),
        ("2 h", "−45 min", "Today: 2 h 45 min"),
        ("50 min", "−1 h 30 min", "Today: 2 h 20 min"),
        ("0.347", "−2.38", "Today: 2.72"),
    ]


def test_the_tables_and_the_command():
    assert tables.by_person(ONE_MOVE).iloc[0].tolist()[:3] == ["Al", "1 h 10 min", "−1 h 35 min"]
    assert tables.by_task(ONE_MOVE)["Minutes"].round(9).tolist() == list(MINUTES.values())
    printed = " ".join(plan_text(ONE_MOVE, []).split())
    assert "Busiest load 2 h 2 h 45 min" in printed
    assert "Al 1 h 10 min 2 h 45 min" in printed


def test_the_cost_of_a_rule():
    assert "could be 1 h 35 min each, not 1 h 10 min to 2 h." in ONE_MOVE.why_uneven()[0]


def test_a_broken_limit():
    (breach,) = breaches(plan_from(changed(CHORES, max_load=2.5), TODAY))
    assert "2 h 45 min, over their max load of 2 h 30 min" in breach.does


def test_the_share_of_the_work_but_not_of_a_measure():
    problem = changed(CHORES, measures=[Measure("Dirty", [1, 1, 1, 0, 0])])
    bars = share_bars(plan_from(problem, TODAY))
    assert ">+70 min<" in bars and ">+1.5<" in bars
