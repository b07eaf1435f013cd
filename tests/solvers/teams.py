"""Teams that both the tests and the benchmark solve."""

import json
from pathlib import Path

import numpy as np

from fairness import Problem
from fairness.model.groups import copy_names
from fairness.model.problem import changed
from fairness.model.what_if import with_availability
from fairness.reading.samples import sample

DATA = Path(__file__).parents[1] / "data"


def it_team_without_aisha():
    """The problem, and the least unfairness known for each number of moves."""
    case = json.loads((DATA / "replan_it_team.json").read_text())
    problem = with_availability(changed(sample("it_team"), current=case["current"]), "Aisha", 0)
    return problem, {int(moves): value for moves, value in case["unfairness_by_max_moves"].items()}


def review_panel(reviewers, papers, seed):
    """Papers of sizes 1 to 8 for three reviewers each, of whom 30% have a conflict."""
    rng = np.random.default_rng(seed)
    workload = np.tile(rng.integers(1, 9, papers), (reviewers, 1)).astype(float)
    workload[rng.random(workload.shape) < 0.3] = np.nan
    copies = [copy_names(f"Paper {paper + 1}", 3) for paper in range(papers)]
    return Problem(workload.repeat(3, axis=1), tasks=np.ravel(copies).tolist(), apart=copies)
