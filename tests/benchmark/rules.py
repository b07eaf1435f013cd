"""Replanning, groups and too much work, beside CP-SAT. Each section yields a heading, then rows."""

import time
from collections import Counter

import numpy as np

from fairness import Problem, frontier, read, solve
from fairness.model.changing import changed
from fairness.model.plan import load_deviation, mean_load
from fairness.model.text import number
from tests.benchmark import peers
from tests.benchmark.measure import apart, duration
from tests.benchmark.solvers import DATA, matrix, solved, told
from tests.solvers.teams import appointments, it_team_without_aisha, overlap_cases, review_panel


def replanning():
    yield "one person is away", "moves", "ours, in 2 s at most", "CP-SAT, ten times as long"
    large = read(DATA / "team_30x300.csv")
    rng = np.random.default_rng(0)
    holders = rng.choice(large.people, 300, p=rng.dirichlet(np.full(30, 6))).tolist()
    current = dict(zip(large.tasks, holders, strict=True))
    large = changed(large, current=current, availability={large.people[0]: 0})
    teams = ("8×40", it_team_without_aisha()[0], (1, 2, 3, 5)), ("30×300", large, (3, 10, 30))
    for name, problem, limits in teams:
        for moves in limits:
            plan, seconds = solved(problem, {"max_moves": moves, "time_limit": 2})
            peer, _ = apart(peers.cp_sat_several, problem, 10 * seconds, None, moves)
            yield name, moves, told(plan, seconds), told(*peer)
        yield name, "the curve", _curve(problem), ""


def _curve(problem):
    start, heard = time.perf_counter(), []

    def hear(found):
        if found.plans[-1].moves >= 4:
            heard.append(time.perf_counter() - start)

    found = frontier(problem, against="moves", time_limit=10, progress=hear)
    return (
        f"up to 4 moves in {duration(min(heard, default=time.perf_counter() - start))}; "
        f"{len(found.plans)} plans, {sum(plan.proven for plan in found.plans)} proven, in "
        f"{duration(time.perf_counter() - start)}"
    )


def groups():
    yield "problem", "ours, in 5 s at most", "CP-SAT, in 10 s or ten times as long"
    cases = {
        "30 reviewers, 100 papers, three each, 30% conflicts": (review_panel(30, 100, 0), False)
    }
    for kind, shape in (("task list", (8, 60)), ("correlated", (8, 60)), ("task list", (30, 300))):
        workload = np.ceil(matrix(kind, *shape))
        room = int(0.7 * workload.min(axis=0).sum() / shape[0])
        problem = Problem(workload, max_load=room, priority=1 + np.arange(shape[1]) % 3)
        cases[f"{kind} {shape[0]}×{shape[1]}, room for 70%, three ranks"] = problem, True
    for name, (problem, partial) in cases.items():
        ours = solved(problem, {"partial": partial, "time_limit": 5})
        peer, _ = apart(peers.cp_sat_several, problem, max(10, 10 * ours[1]), None, None, partial)
        yield name, _shown(*ours), _shown(*peer)


def overlaps():
    yield "problem", "first plan", "ours", "deviation, as a share of the mean load", "best known"
    known = overlap_cases() | {
        f"appointments {people}×{len(plan.problem.tasks)}": plan
        for people, plan in ((n, appointments(n, 12, 0)) for n in (8, 25))
    }
    for name, best in known.items():
        plan, seconds, first = _heard(best.problem)
        ours, theirs = (f"{load_deviation(p) / mean_load(p):.2%}" for p in (plan, best))
        yield name, duration(first), told(plan, seconds), ours, theirs


def _heard(problem):
    """The fairest plan, the seconds taken, and the seconds until the first plan."""
    start, heard = time.perf_counter(), []
    plan = solve(problem, progress=lambda _: heard.append(time.perf_counter() - start))
    return plan, time.perf_counter() - start, heard[0]


def _shown(plan, seconds):
    if plan is None:
        return told(plan, seconds)
    problem = plan.problem
    left = Counter(problem.priority[problem.tasks.index(task)] for task in plan.left_out)
    ranks = " + ".join(str(left[rank]) for rank in np.unique(problem.priority))
    loads = f"loads {number(min(plan.loads.values()))} to {number(plan.peak)}"
    return f"{f'{ranks} left out, ' if left else ''}{loads}, unfairness {told(plan, seconds)}"
