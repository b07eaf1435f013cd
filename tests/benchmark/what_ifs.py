"""How long the Assign page waits for its searches. Drawing the page is not counted."""

import statistics
import time

import numpy as np

from fairness import Problem, solve
from fairness.model.changing import changed
from fairness.model.text import number
from fairness.reading.samples import SAMPLES
from fairness.ui.waiting import TICK
from fairness.workspace.address import Address
from fairness.workspace.plan_actions import mark_away
from fairness.workspace.searching import showing
from fairness.workspace.workspace import Workspace
from tests.benchmark.measure import apart, duration
from tests.benchmark.solvers import matrix


def what_ifs():
    yield "sample", "first answer, median", "slowest", "plans, of people marked away"
    for name in SAMPLES:
        waits, plans = apart(_first_answers, name)[0]
        median, slowest = statistics.median(waits), max(waits)
        yield name, duration(median), duration(slowest), f"{plans} of {len(waits)}"


def large_replans():
    times = "first plan", "search ends", "processor time"
    yield "80×400", "today's plan", *times, "suggested", "fairest"
    for kind in ("task list", "correlated"):
        for today in ("random", "fair"):
            yield kind, today, *apart(_replanned, large_team(kind, today))[0]


def large_team(kind, today):
    """Today's plan is drawn at random or is the fairest found, and the first person is away."""
    problem, rng = Problem(np.ceil(matrix(kind, 80, 400))), np.random.default_rng(0)
    current = dict(zip(problem.tasks, rng.choice(problem.people, 400).tolist(), strict=True))
    if today == "fair":
        current = solve(problem).assignment
    return changed(problem, current=current, availability={problem.people[0]: 0})


def _first_answers(name):
    """Each of the first five people is marked away in turn. An answer may be a refusal."""
    work, waits, plans = Workspace(Address(name)), [], 0
    plan = _when(work, _has_ended).story.plan
    for person in work.problem.people[:5]:
        start = time.perf_counter()
        mark_away(work, plan, person)
        shown = _when(work, _has_answer)
        waits.append(time.perf_counter() - start)
        plans += shown.story is not None
        for job in shown.running:
            job.stop()
            job.wait(10)
        work.undo()
    return waits, plans


def _replanned(problem):
    work, start = Workspace(Address()), time.perf_counter()
    work.advance("opening a large team", problem=problem, source=None)
    processor = time.process_time()
    (job,) = _when(work, _has_answer).running
    first = time.perf_counter() - start
    job.wait(60)
    shown, last = _when(work, _has_ended), time.perf_counter() - start
    plans = shown.story.plan, shown.curve[-1]
    told = (f"{number(plan.unfairness)} in {plan.moves} moves" for plan in plans)
    return duration(first), duration(last), duration(time.process_time() - processor), *told


def _has_answer(shown):
    return shown.story or shown.error


def _has_ended(shown):
    return not shown.running


def _when(work, is_ready):
    """Look again whenever a search has news, as the page does."""
    while not is_ready(shown := showing.now(work)):
        while not (shown.is_outdated() or all(job.done for job in shown.running)):
            shown.running[0].wait(TICK)
    return shown
