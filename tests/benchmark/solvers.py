"""The solvers beside their peers. Each section yields a heading row, then its rows."""

import json
import os
from pathlib import Path

import numpy as np
from scipy.optimize import linear_sum_assignment

from fairness import Problem, frontier, read, solve
from fairness.model.plan import load_gap, ties_settled
from fairness.model.text import number
from fairness.reading.samples import sample
from tests.benchmark import peers
from tests.benchmark.measure import apart, duration, timed

DATA = Path(__file__).parents[1] / "data"
KINDS = ("uniform decimals", "whole numbers", "many ties", "skewed", "correlated")
GOALS = {"fairest": {}, "within +5%": {"max_extra": 0.05}, "lowest-peak": {"goal": "lowest-peak"}}


def matrix(kind, people, tasks, seed=0):
    rng, shape = np.random.default_rng(seed), (people, tasks)
    if kind == "uniform decimals":
        return rng.uniform(10, 100, shape)
    if kind in ("whole numbers", "many ties"):
        return rng.integers(1, 101 if kind == "whole numbers" else 6, shape).astype(float)
    if kind == "skewed":
        return rng.lognormal(3, 1, shape)
    if kind == "task list":
        return np.tile(rng.integers(1, 41, tasks), (people, 1)).astype(float)
    if kind == "task list with decimals":
        return np.tile(rng.uniform(0.5, 12, tasks).round(2), (people, 1))
    speeds, sizes = rng.uniform(0.7, 1.4, people), rng.uniform(2, 40, tasks)
    return np.outer(speeds, sizes) * rng.uniform(0.75, 1.25, shape)


def solved(problem, options):
    return timed(lambda: solve(problem, **options))


def told(plan, seconds):
    """A plan's unfairness, its proof and its time, for one cell."""
    if plan is None:
        return f"no plan, {duration(seconds)}"
    proof = "proven" if plan.proven else "no proof"
    return f"{number(plan.unfairness)}, {proof}, {duration(seconds)}"


def exact():
    yield "problem", "ours", "MB", "peer or yardstick"
    paper = sample("paper_20x20")
    ours, memory = apart(_repeated, solve, paper, 51)
    peer = told(*apart(peers.cp_sat_one_each, paper, 20)[0])
    yield "the paper's 20×20", told(*ours), memory, f"CP-SAT: {peer}"
    (found, seconds), memory = apart(_repeated, frontier, paper, 3)
    whole = "complete" if found.complete else "incomplete"
    yield "its frontier", f"{len(found.plans)} plans, {whole}, {duration(seconds)}", memory, ""
    for kind in KINDS:
        for size in (200, 1000):
            seeds = range(1000, 1010) if kind == KINDS[0] else [0]
            runs, memory = apart(_squares, kind, size, seeds)
            plan, seconds, yardstick = max(runs, key=lambda run: run[1] / run[2])
            worst = f", the worst of {len(runs)}" if runs[1:] else ""
            ours = f"{told(plan, seconds)} = {seconds / yardstick:.0f} assignments"
            yield (
                f"{kind}, n = {size}{worst}",
                ours,
                memory,
                f"one assignment: {duration(yardstick)}",
            )


def small():
    yield "problems", "goal", "proven", "time"
    shapes, everything = ((4, 12), (6, 24), (8, 40), (10, 50)), []
    families = {
        "whole numbers": [np.ceil(matrix("correlated", *shape)) for shape in shapes],
        "one decimal": [(matrix("correlated", *shape, 1) / 3).round(1) for shape in shapes],
        "task lists, two decimals": [
            matrix("task list with decimals", *shape)
            for shape in ((4, 12), (6, 14), (8, 24), (10, 50))
        ],
    }
    for name, workloads in families.items():
        for goal, options in GOALS.items():
            runs = [solved(Problem(workload), options) for workload in workloads]
            everything += runs
            yield f"{name}, 4×12 to 10×50", goal, *_tally(runs)
    yield "all", "", *_tally(everything)


def _tally(runs):
    plans, seconds = zip(*runs, strict=True)
    return f"{sum(plan.proven for plan in plans)} of {len(runs)}", duration(sum(seconds))


def nursing():
    """Wards are generated. FAIRNESS_WARDS may name a JSON list of others, with the same keys."""
    yield (
        "wards",
        "proven, ties too, in 1 s",
        "time",
        "CP-SAT on counts: same answer",
        "time",
        "efficient plans found in 10 s",
    )
    sets = {f"{n} nurses": [_ward(n, seed) for seed in range(4)] for n in (3, 5)}
    if path := os.environ.get("FAIRNESS_WARDS"):
        sets[Path(path).name] = json.loads(Path(path).read_text())
    for name, wards in sets.items():
        settled, seconds, same, taken, found, known = np.sum(
            [_nursed(ward) for ward in wards], axis=0
        )
        yield (
            name,
            f"{settled:.0f} of {len(wards)}",
            duration(seconds),
            f"{same:.0f} of {len(wards)}",
            duration(taken),
            f"{found:.0f} of {known:.0f}",
        )


def _ward(nurses, seed):
    """Five kinds of patient, whom each nurse finds harder or easier."""
    rng = np.random.default_rng([nurses, seed])
    acuity = np.maximum(rng.normal([7, 12, 17, 24, 30], 3, (nurses, 5)).round(), 1).astype(int)
    patients = 1 + rng.multinomial(6 * nurses - 5, [0.2] * 5)
    return {
        "acuity": acuity.tolist(),
        "patients": patients.tolist(),
        "min_tasks": 4,
        "max_tasks": 8,
    }


def _nursed(ward):
    limits = {rule: ward[rule] for rule in ("min_tasks", "max_tasks")}
    problem = Problem(np.repeat(ward["acuity"], ward["patients"], axis=1), **limits)
    plan, seconds = solved(problem, {"time_limit": 1})
    *answer, taken = peers.cp_sat_on_counts(ward["acuity"], ward["patients"], **limits)

    def points(found):
        return {(plan.total, round(plan.unfairness, 4)) for plan in found.plans}

    # The efficient plans are the file's, or else those of a frontier that is proven complete.
    quick = whole = frontier(problem, time_limit=10)
    if not quick.complete:
        whole = frontier(problem, time_limit=300)
    assert whole.complete or "frontier" in ward
    known = set(map(tuple, ward.get("frontier", ()))) or points(whole)
    same = np.allclose(answer, (plan.unfairness, plan.total))
    return ties_settled(plan), seconds, same, taken, len(points(quick) & known), len(known)


def several():
    yield "within +10%", "ours", "MB", "CP-SAT, ten times as long", "MB"
    teams = {
        f"correlated {size}".replace("x", "×"): read(DATA / f"team_{size}.csv").workload
        for size in ("8x40", "15x100", "30x300")
    }
    for kind, shape in (("skewed", (8, 40)), ("whole numbers", (15, 100)), ("skewed", (20, 200))):
        teams[f"{kind} {shape[0]}×{shape[1]}"] = np.ceil(matrix(kind, *shape))
    options = {"max_extra": 0.1, "time_limit": 5}
    for name, workload in teams.items():
        (plan, seconds), memory = apart(solved, Problem(workload), options)
        peer, theirs = apart(peers.cp_sat_several, Problem(workload), 10 * seconds, 0.1)
        yield name, told(plan, seconds), memory, told(*peer), theirs


def limits():
    yield "problem", "goal", "result", "time", "MB"
    goals = {
        "fairest": {},
        "within +10%": {"max_extra": 0.1},
        "lowest-peak": {"goal": "lowest-peak"},
    }
    cases = [("correlated", shape, goal) for shape in ((50, 1000), (200, 5000)) for goal in goals]
    cases += [("whole numbers", shape, "lowest-peak") for shape in ((10, 100), (30, 500))]
    cases += [("correlated", (1000, 1000), "within +10%"), ("task list", (20, 1000), "fairest")]
    for kind, shape, goal in cases:
        (plan, seconds), memory = apart(solved, Problem(matrix(kind, *shape)), goals[goal])
        figure = "peak" if goal == "lowest-peak" else "unfairness"
        value = getattr(plan, figure)
        proof = f"loads within {load_gap(plan) / plan.peak:.2%} of each other"
        if plan.proven or plan.bound:
            proof = (
                "proven" if plan.proven else f"within {value / plan.bound - 1:.2%} of the optimum"
            )
        name = f"{kind} {shape[0]}×{shape[1]}"
        yield name, goal, f"{number(value)}, {proof}", duration(seconds), memory


def _repeated(work, problem, repeats):
    return timed(lambda: work(problem), repeats)


def _squares(kind, size, seeds):
    def run(problem):
        ours = timed(lambda: solve(problem, time_limit=60), 3 if size < 1000 else 1)
        return *ours, timed(lambda: linear_sum_assignment(problem.workload), 5)[1]

    return [run(Problem(matrix(kind, size, size, seed))) for seed in seeds]
