"""The solvers beside their peers. Each section yields a heading row, then its rows."""

from pathlib import Path

import numpy as np
from scipy.optimize import linear_sum_assignment

from fairness import Problem, frontier, read, solve
from fairness.model.text import number
from fairness.reading.samples import sample
from tests.benchmark import peers
from tests.benchmark.measure import apart, duration, met, timed

KINDS = ("uniform decimals", "whole numbers", "many ties", "skewed", "correlated")


def matrix(kind, people, tasks, seed=0):
    rng, shape = np.random.default_rng(seed), (people, tasks)
    if kind == "uniform decimals":
        return rng.uniform(1, 100, shape)
    if kind in ("whole numbers", "many ties"):
        return rng.integers(1, 101 if kind == "whole numbers" else 6, shape).astype(float)
    if kind == "skewed":
        return rng.lognormal(3, 1, shape)
    if kind == "task list":
        return np.tile(rng.integers(1, 41, tasks), (people, 1)).astype(float)
    speeds, sizes = rng.uniform(0.7, 1.4, people), rng.uniform(2, 40, tasks)
    return np.outer(speeds, sizes) * rng.uniform(0.75, 1.25, shape)


def exact():
    yield "problem", "ours", "MB", "peer or yardstick", "MB", "target", "met"
    (plan, seconds), memory = apart(_paper)
    (value, proven, taken), theirs = apart(
        peers.cp_sat_one_each, sample("paper_20x20").workload, 60
    )
    peer = f"CP-SAT: {number(value)}, {_proof(proven)}, {duration(taken)}"
    ours = f"{number(plan.unfairness)}, {_proof(plan.proven)}, {duration(seconds)}"
    yield (
        "the paper's 20×20",
        ours,
        memory,
        peer,
        theirs,
        "under 5 ms",
        met(plan.proven and seconds < 0.005),
    )
    (found, seconds), memory = apart(_paper_frontier)
    ours = f"{len(found.plans)} plans, {duration(seconds)}"
    yield (
        "its frontier",
        ours,
        memory,
        "",
        "",
        "complete in 5 s",
        met(found.complete and seconds < 5),
    )
    for kind in KINDS:
        for size in (200, 500, 1000):
            seeds = 3 if kind == KINDS[0] else 1
            runs = [apart(_square, kind, size, seed) for seed in range(seeds)]
            (proven, seconds, yardstick), memory = max(runs, key=lambda run: run[0][1] / run[0][2])
            ours = f"{_proof(proven)}, {duration(seconds)} = {seconds / yardstick:.0f} assignments"
            peer = f"one assignment: {duration(yardstick)}"
            yield (
                f"{kind}, n = {size}",
                ours,
                memory,
                peer,
                "",
                "at most 150",
                met(proven and seconds <= 150 * yardstick),
            )


def several():
    yield (
        "within +10%",
        "our unfairness",
        "bound",
        "time",
        "MB",
        "CP-SAT, ten times as long",
        "MB",
        "never less fair",
    )
    data = Path(__file__).parents[1] / "data"
    teams = {
        f"correlated {size}": read(data / f"team_{size}.csv").workload
        for size in ("8x40", "15x100", "30x300")
    }
    for kind, shape in (
        ("skewed", (8, 40)),
        ("whole numbers", (15, 100)),
        ("skewed", (20, 200)),
        ("many ties", (30, 300)),
    ):
        teams[f"{kind} {shape[0]}x{shape[1]}"] = np.ceil(matrix(kind, *shape))
    for name, workload in teams.items():
        (plan, seconds), memory = apart(
            _solved, Problem(workload), {"max_extra": 0.1, "time_limit": 5}
        )
        (value, proven, _), theirs = apart(peers.cp_sat_several, workload, 0.1, 10 * seconds)
        peer = f"{number(value)}, {_proof(proven)}" if value < np.inf else "no plan"
        bound = "proven" if plan.proven else number(plan.bound)
        yield (
            name.replace("x", "×"),
            number(plan.unfairness),
            bound,
            duration(seconds),
            memory,
            peer,
            theirs,
            met(plan.unfairness <= value + 1e-6),
        )


def limits():
    yield "problem", "goal", "result", "time", "MB", "in 11 s and 1 GB"
    goals = {
        "fairest": {},
        "fairest within +10%": {"max_extra": 0.1},
        "lowest-peak": {"goal": "lowest-peak"},
    }
    cases = [
        ("correlated", shape, goal)
        for shape in ((50, 1000), (200, 5000), (1000, 1000))
        for goal in goals
    ]
    cases += [("uniform decimals", (200, 5000), "fairest"), ("task list", (20, 1000), "fairest")]
    for kind, shape, goal in cases:
        (plan, seconds), memory = apart(_solved, Problem(matrix(kind, *shape)), goals[goal])
        loads = np.array(list(plan.loads.values()))
        value = plan.peak if goal == "lowest-peak" else plan.unfairness
        result = f"loads within {np.ptp(loads) / loads.mean():.2%} of each other"
        if plan.proven or plan.bound:
            result = (
                "proven"
                if plan.proven
                else f"at most {value / plan.bound - 1:.2%} above the optimum"
            )
        yield (
            f"{kind} {shape[0]}×{shape[1]}",
            goal,
            result,
            duration(seconds),
            memory,
            met(seconds < 11 and memory < 1000),
        )


def _proof(proven):
    return "proven" if proven else "no proof"


def _paper():
    problem = sample("paper_20x20")
    return timed(lambda: solve(problem), 51)


def _paper_frontier():
    problem = sample("paper_20x20")
    return timed(lambda: frontier(problem), 3)


def _square(kind, size, seed):
    problem = Problem(matrix(kind, size, size, seed))
    repeats = 5 if size < 1000 else 1
    plan, seconds = timed(lambda: solve(problem, time_limit=60), repeats)
    return plan.proven, seconds, timed(lambda: linear_sum_assignment(problem.workload), 5)[1]


def _solved(problem, options):
    return timed(lambda: solve(problem, **options))
