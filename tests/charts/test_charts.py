import numpy as np
import pytest

from fairness import GeneticSettings, Measure, Problem, frontier, random_problem, solve
from fairness.charts import heatmap, loads, moves
from fairness.charts.curves import against_wishes
from fairness.charts.scene import Drawn
from fairness.charts.shares import share_bars
from fairness.charts.trade_off import trade_off_chart
from fairness.model.plan import make_plan, plan_from
from fairness.reading.samples import sample
from fairness.report.changes import Changes
from fairness.report.choices import Choices
from fairness.report.people import portions
from fairness.solvers.genetic.runs import Run
from fairness.teaching import lesson


@pytest.mark.parametrize("shape", [(8, 8), (8, 40), (30, 300), (40, 6), (200, 200), (20, 1000)])
def test_two_heatmaps_share_their_cells_and_mark_their_own_plans(shape):
    problem = random_problem(*shape, low=1, high=99, seed=0)
    plans = [solve(problem, goal, time_limit=0.1) for goal in ("fairest", "lightest")]
    shown = heatmap.view(*plans)
    drawn = heatmap.heatmaps(shown, [(plan, "", "") for plan in plans])
    assert np.size(drawn["shades"]) <= heatmap.MOST_CELLS
    people, tasks = ([line["name"] for line in drawn[side]] for side in ("people", "tasks"))
    for plan, side in zip(plans, drawn["sides"], strict=True):
        assert [people[i] for i in side["chosen"]] == [plan.assignment[task] for task in tasks]
    assert float(drawn["texts"][-1][-1]) == problem.workload[shown.people[-1], shown.tasks[-1]]


def test_a_stand_in_does_not_set_the_colour_scale():
    plan = solve(Problem([[1, 999_999], [4, 2]]))
    assert heatmap.view(plan, plan).high == 4


def test_stacked_bars_run_from_the_existing_load_to_the_load():
    plan = solve(
        Problem([[4, 6, 3], [1, 1, 1], [5, 2, 4]], availability=[1, 0, 0.5], existing=[2, 9, 1])
    )
    for part in (part for part in portions(plan) if part.share):
        sizes = [size for _, size, _ in loads.pieces(part)]
        assert (sizes[0], sum(sizes)) == (2, plan.loads[part.person])


@pytest.mark.parametrize("seed", range(5))
def test_the_lessons_steps_follow_from_each_other(seed):
    birth = lesson.one_birth(sample("paper_10x10"), seed)
    assert (birth.entrants[birth.scores.argmin()] == birth.parents[0]).all()
    assert (birth.crossed == birth.parents[0])[~birth.segment].all()
    assert set(np.flatnonzero(birth.child != birth.crossed)) <= set(np.ravel(birth.swaps))


def test_the_lowest_point_of_f_is_the_optimum():
    curve = lesson.landscape(sample("paper_20x20"), 0)
    assert curve.values.min() == pytest.approx(46.2)
    assert (curve.genetic_values >= curve.values - 1e-9).all()
    assert curve.genetic_values.min() == pytest.approx(curve.genetic.unfairness)


def test_where_people_only_avoid_tasks_the_slider_counts_those():
    problem = Problem([[3, 2, 1]] * 2, preferences=[[-1, -1, -1], [0, 0, 0]])
    plans = frontier(problem, against="preference").plans
    drawn = against_wishes(plans, plans[0])
    assert (drawn["words"]["axis"], drawn["counts"][-1]) == ("unwanted tasks", 0)


def test_in_a_large_team_the_bars_show_those_farthest_from_their_shares():
    problem = Problem([[1] * 40] * 40, max_tasks=2, measures=[Measure("Nights", [1] * 40)])
    bars = share_bars(make_plan(problem, np.array([*range(39), 38])))
    assert bars.count('<th scope="row">') == 30
    assert "Person 39" in bars and "Person 40" in bars


def test_a_long_list_of_moves_points_to_the_downloads():
    tasks = [f"T{j}" for j in range(moves.MOST_LINES + 2)]
    today = dict.fromkeys(tasks, "Ana")
    problem = Problem(np.ones((2, len(tasks))), people=["Ana", "Ben"], tasks=tasks, current=today)
    changes = Changes(plan_from(problem, dict.fromkeys(tasks, "Ben")))
    assert "and 2 more, in the downloads" in moves.move_table(changes, 300)


def test_a_run_with_far_more_work_gets_a_panel_of_its_own():
    problem = Problem([[1, 2, 90], [2, 3, 91], [90, 91, 1]])
    choices = Choices(frontier(problem))
    run = Run(GeneticSettings(population=2, generations=0), 0).record(problem, lambda: False)
    assert run.best.total > 100
    figure = trade_off_chart(choices, choices.lightest, [Drawn("Run 1", "red", run)])
    assert "Far more" in figure.layout.xaxis2.title.text


def test_an_axis_of_wishes_is_numbered_only_where_the_numbers_run_one_way():
    problem = Problem([[1, 1, 4, 0]] * 2, preferences=[[1, 1, 5, 0], [0] * 4])
    two_slight, one_keen, all_three = (
        make_plan(problem, np.array(owners))
        for owners in ([0, 0, 1, 1], [1, 1, 0, 1], [0, 0, 0, 1])
    )
    drawn = against_wishes([two_slight, one_keen, all_three], two_slight)
    assert (drawn["counts"], drawn["ticks"]) == ([2, 1, 3], [0, 2])
    assert drawn["words"]["axis"] == "how well wishes are met"
    assert against_wishes([one_keen, all_three], one_keen)["ticks"] is None
