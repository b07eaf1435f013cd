import dataclasses
import math
import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from fairness import GeneticSettings, InputError, Problem, evolve, frontier, random_problem, solve
from fairness.report.compare import has_fixed_total

SQUARE = [[2, 8], [8, 3]]


def test_the_library_and_the_command_load_no_dashboard_packages():
    code = "import sys, fairness.cli; print({'streamlit', 'plotly'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_a_data_frame_brings_its_names_and_gaps():
    frame = pd.DataFrame({"Audit": [1, pd.NA], 2024: [math.inf, 4]}, index=["Ana", "Ben"])
    problem = Problem(frame, existing=pd.Series({"Ben": 3}))
    assert (problem.people, problem.tasks) == (("Ana", "Ben"), ("Audit", "2024"))
    assert np.isnan(problem.workload).tolist() == [[False, True], [True, False]]
    assert problem.existing.tolist() == [0, 3]
    assert solve(problem).to_frame().to_numpy().tolist() == [
        ["Audit", "Ana", 1],
        ["2024", "Ben", 4],
    ]


def test_inputs_are_copied_and_the_problem_is_frozen():
    workload = np.array([[1.0, np.inf], [2, 3]])
    problem = Problem(workload)
    solve(problem)
    assert workload[0, 1] == np.inf
    workload[0, 0] = 9
    assert problem.workload[0, 0] == 1
    with pytest.raises(ValueError, match="read-only"):
        problem.workload[0, 0] = 5
    with pytest.raises(dataclasses.FrozenInstanceError):
        problem.people = ()


def test_a_plan_survives_pickling():
    plan = solve(Problem(SQUARE, pinned={"Task 1": "Person 1"}))
    assert pickle.loads(pickle.dumps(plan)) == plan


def test_the_default_task_limit_follows_the_people_present():
    assert Problem(SQUARE).max_tasks.tolist() == [1, 1]
    assert Problem(SQUARE, availability=[1, 0]).max_tasks.tolist() == [math.inf] * 2


def test_random_problems_repeat_and_include_both_ends():
    problem = random_problem(20, 30, low=3, high=6, seed=1)
    assert (
        problem
        == random_problem(20, 30, low=3, high=6, seed=1)
        != random_problem(20, 30, low=3, high=6, seed=2)
    )
    assert set(problem.workload.ravel()) == {3, 4, 5, 6}


def test_class_one_is_generated_and_recognised():
    problem = random_problem(6, low=10, high=50, seed=0, same_total=True)
    assert problem.workload.min() >= 10
    assert problem.workload.max() <= 50
    assert has_fixed_total(problem)
    assert len(frontier(problem).plans) == 1
    assert not has_fixed_total(random_problem(6, low=10, high=50, seed=0))
    assert not has_fixed_total(random_problem(3, 6, low=10, high=50, seed=0, same_total=True))


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: Problem([]), "empty"),
        (lambda: Problem([[]]), "empty"),
        (lambda: Problem([1, 2]), "must be a table"),
        (lambda: Problem("file.csv"), "must be a table"),
        (lambda: Problem([[1, 2], [3]]), "row 2 has 1 value"),
        (lambda: Problem([[1, -2], ["7o", 4]]), "-2 for Person 1 and Task 2 and '7o' for Person 2"),
        (lambda: Problem([[-math.inf]]), "-inf for Person 1"),
        (lambda: Problem([[1e200]]), "from 0 to 1e"),
        (lambda: Problem([[True]]), "True for Person 1"),
        (lambda: Problem(np.ones((1001, 1))), "limit is 1,000"),
        (lambda: Problem(SQUARE, people=["Ana"]), "1 name, but the workload has 2 rows"),
        (lambda: Problem(SQUARE, people="AB"), "list of names"),
        (lambda: Problem(SQUARE, tasks=["a", "a"]), "tasks repeats a"),
        (lambda: Problem(SQUARE, tasks=["a", " "]), "Name 2 in tasks is blank"),
        (lambda: Problem(SQUARE, availability=[1, -1]), "availability of Person 2"),
        (lambda: Problem(SQUARE, availability={"Person 1": 20}), "missing for Person 2"),
        (lambda: Problem(pd.DataFrame(SQUARE, ["A", "B"]), people=["B", "A"]), "another order"),
        (lambda: Problem(SQUARE, availability=0), "Everyone is away"),
        (lambda: Problem(SQUARE, existing=[1, 2, 3]), "3 values for 2 people"),
        (lambda: Problem(SQUARE, existing={"Zoe": 1}), "existing names the unknown person Zoe"),
        (lambda: Problem(SQUARE, max_tasks=1.5), "max_tasks must be a whole number"),
        (lambda: Problem(SQUARE, pinned={"Task 9": "Person 1"}), "unknown task Task 9"),
        (lambda: Problem(SQUARE, pinned={"Task 1": "Zoe"}), "unknown person Zoe"),
        (lambda: random_problem(2, low=5, high=4, seed=0), "above the highest"),
        (lambda: random_problem(0, low=1, high=4, seed=0), "people must be"),
        (lambda: solve(SQUARE), "must be a Problem"),
        (lambda: solve(Problem(SQUARE), "nicest"), "goal must be one of"),
        (lambda: solve(Problem(SQUARE), max_extra="10%"), "max_extra must be a number"),
        (lambda: solve(Problem(SQUARE), weight=math.nan), "weight must be"),
        (lambda: solve(Problem(SQUARE), seed=-1), "seed must be"),
        (lambda: frontier(Problem(SQUARE), time_limit=-1), "time_limit must be"),
        (lambda: evolve(Problem(SQUARE), {"population": 5}), "must be a GeneticSettings"),
        (lambda: GeneticSettings(population=1), "population must be"),
        (lambda: GeneticSettings(mutation_rate=2), "mutation_rate must be a number from 0 to 1"),
    ],
)
def test_bad_input_is_named(attempt, words):
    with pytest.raises(InputError, match=words):
        attempt()
