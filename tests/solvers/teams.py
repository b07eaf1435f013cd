"""Teams that both the tests and the benchmark solve."""

import json
from pathlib import Path

import numpy as np

from fairness import Problem
from fairness.model.groups import copy_names
from fairness.model.plan import make_plan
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


def overlap_cases():
    """Name -> the best plan known, for problems with tight groups that overlap."""
    cases = json.loads((DATA / "overlaps.json").read_text())
    return {c["name"]: make_plan(Problem(**c["problem"]), np.array(c["valid"])) for c in cases}


def appointments(people, hours, seed, barred=0.15, spare_hours=None):
    """A plan that fills everyone's day with appointments, of which nobody can hold two at once.

    barred: the share of the other cells that cannot be used.
    spare_hours: if given, there is a max load this far above the plan's busiest.
    """
    rng, booked = np.random.default_rng([people, hours, seed]), []
    for person in range(people):
        start = 0
        while (end := start + rng.integers(2, 11)) <= 4 * hours:
            booked.append((person, start, end))
            start = end + rng.choice([0, 0, 0, 0, 1, 2])
    owner, starts, ends = rng.permutation(booked).T
    sizes = (ends - starts) / 4
    under_way = {tuple(np.flatnonzero((starts <= t) & (t < ends))) for t in starts}
    groups = sorted(g for g in under_way if not any(set(g) < set(other) for other in under_way))
    workload = np.where(rng.random((people, len(sizes))) < barred, np.nan, sizes)
    workload[owner, np.arange(len(sizes))] = sizes
    cap = None if spare_hours is None else np.bincount(owner, sizes).max() + spare_hours
    apart = [[f"Task {j + 1}" for j in group] for group in groups]
    return make_plan(Problem(workload, apart=apart, max_load=cap), owner)
