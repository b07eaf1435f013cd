"""Teams that both the tests and the benchmark solve."""

import json
from pathlib import Path

import numpy as np

from fairness import Measure, Problem
from fairness.model.changing import changed
from fairness.model.groups import copy_names
from fairness.model.plan import make_plan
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


def from_json(given):
    """A problem from a worked case's arguments."""
    return Problem(**given | {"measures": [Measure(**m) for m in given.get("measures", ())]})


def task_list(people, sizes, measures, **rules):
    measures = [Measure(name, amounts) for name, amounts in measures.items()]
    return Problem(np.tile(sizes, (people, 1)), measures=measures, **rules)


def ward(seed, nurses=6, patients=28):
    """Acuity, and three kinds of care that should go round. One nurse works part time."""
    rng, odds = (
        np.random.default_rng(seed),
        {"Isolation": 0.25, "Tube feeds": 0.3, "Discharge": 0.2},
    )
    flags = {name: rng.random(patients) < chance for name, chance in odds.items()}
    availability = [1] * (nurses - 1) + [0.6]
    return task_list(nurses, rng.integers(1, 6, patients), flags, availability=availability)


def accounts(seed, people=10, tasks=300, decimals=0, largest=None):
    """Revenue, beside the number of accounts, those at risk and the visits that they need."""
    rng = np.random.default_rng(seed)
    revenue = rng.lognormal(4, 0.9, tasks).round(decimals)
    revenue[0] = largest or revenue[0]
    measures = {
        "Accounts": np.ones(tasks),
        "At risk": rng.random(tasks) < 0.2,
        "Visits": rng.integers(1, 13, tasks),
    }
    return task_list(people, revenue, measures)


def rota(seed, people=12, days=91):
    """Day, late and night shifts, with rest between them and a week's leave each."""
    day = np.arange(days).repeat(3)
    start, end = 24 * day + np.tile([[7, 14, 21], [15, 22, 31]], days)
    leave = 24 * np.random.default_rng(seed).integers(0, days - 7, people)
    return task_list(
        people,
        end - start,
        {"Nights": start % 24 == 21, "Weekends": day % 7 >= 5},
        availability=[1] * (people - 3) + [0.8, 0.6, 0.5],
        rest=11,
        times={f"Task {j + 1}": pair for j, pair in enumerate(np.c_[start, end].tolist())},
        unavailable={f"Person {i + 1}": [(at, at + 24 * 7)] for i, at in enumerate(leave.tolist())},
    )


def teaching(seed, people=10, courses=40):
    """Courses of a few sizes. Everyone scores each from −1 to 2, and many want the same ones."""
    rng = np.random.default_rng(seed)
    appeal = rng.normal(0, 1, courses)
    wishes = np.digitize(appeal + rng.normal(0, 1, (people, courses)), [-1, 1, 2]) - 1
    sizes, availability = (
        rng.choice([20, 30, 36, 45, 60, 75], courses),
        [1] * (people - 2) + [0.8, 0.5],
    )
    return task_list(people, sizes, {}, availability=availability, preferences=wishes)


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
