"""Work in the background."""

import threading

from fairness import random_problem, solve
from fairness.workspace.address import RandomMatrix
from fairness.workspace.searching import jobs
from tests.ui.app import App


def test_what_a_session_remembers_is_bounded():
    work = App().work
    for seed in range(80):
        work.open(RandomMatrix(3, 3, seed=seed))
        work.jobs.get("plan", seed, lambda job: None).wait(5)
    assert (len(work.history), len(work.jobs._jobs)) == (50, jobs.MOST_JOBS)


def test_a_job_ends_when_nobody_waits_for_it(monkeypatch):
    monkeypatch.setattr(jobs, "GRACE", 0.01)
    problem, started = random_problem(30, 300, low=1, high=10**6, seed=0), []

    def script():
        started.append(jobs.Job(lambda job: solve(problem, time_limit=600, cancel=job.cancelled)))

    visitor = threading.Thread(target=script)
    visitor.start()
    visitor.join()
    assert started[0].wait(60)
    assert started[0].abandoned
