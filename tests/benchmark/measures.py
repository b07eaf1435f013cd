"""Measures, wishes and times, beside CP-SAT. Each section yields a heading row, then its rows."""

import numpy as np

from fairness import Measure, Problem, frontier
from fairness.model.text import number
from tests.benchmark import peers
from tests.benchmark.measure import apart, duration, timed
from tests.benchmark.solvers import matrix, solved, told
from tests.solvers.teams import accounts, rota, teaching, ward

HEADING = "ours", "bound", "MB", "CP-SAT, in ten times the limit", "MB"


def measures():
    yield "problem", *HEADING
    cases = {
        "ward 6×28": ward(1),
        "ward 12×60": ward(1, 12, 60),
        "accounts 10×300": accounts(1),
        "accounts 30×1500": accounts(1, 30, 1_500),
        "accounts 10×300, two decimals": accounts(1, decimals=2),
        "accounts 10×300, one of them 30% of the revenue": accounts(1, largest=9_000),
        "correlated 8×40": _matrix_with_measures(8, 40),
        "correlated 20×200": _matrix_with_measures(20, 200),
    }
    for name, problem in cases.items():
        yield name, *_beside_cp_sat(problem, 1)
    yield "the same within +10%", *_beside_cp_sat(problem, 1, max_extra=0.1)


def wishes():
    yield "teaching 10×40", *HEADING
    for least in (None, 27, 32, 34):
        name = "no least preference" if least is None else f"at least {least}"
        yield name, *_beside_cp_sat(teaching(1), 3, min_preference=least)
    found, seconds = timed(lambda: frontier(teaching(1), against="preference", time_limit=10))
    levels = "; ".join(f"{plan.preference:g}: {number(plan.unfairness)}" for plan in found.plans)
    yield "the curve", f"{levels}, in {duration(seconds)}", "", "", "", ""


def rotas():
    yield "rota", *HEADING
    for people, days in ((12, 91), (30, 364)):
        yield f"{people}×{3 * days}", *_beside_cp_sat(rota(1, people, days), 3)
    for people in (40, 200):
        (plan, seconds), memory = apart(solved, rota(1, people, 1_666), {"time_limit": 3})
        yield f"{people}×4998", told(plan, seconds), number(plan.bound), memory, "", ""


def _matrix_with_measures(people, tasks):
    rng = np.random.default_rng(0)
    further = (
        Measure("Nights", rng.random(tasks) < 0.3),
        Measure("Visits", rng.integers(1, 6, tasks)),
    )
    return Problem(np.ceil(matrix("correlated", people, tasks)), measures=further)


def _beside_cp_sat(problem, limit, max_extra=None, min_preference=None):
    options = {"time_limit": limit, "max_extra": max_extra, "min_preference": min_preference}
    (plan, seconds), memory = apart(solved, problem, options)
    peer, theirs = apart(peers.cp_sat_with_measures, problem, 10 * limit, max_extra, min_preference)
    return told(plan, seconds), number(plan.bound), memory, told(*peer), theirs
