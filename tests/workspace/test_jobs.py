"""Work in the background: ending it, queueing it and sharing it."""

import threading
from pathlib import Path

import pytest

from fairness import GeneticSettings, InfeasibleError, Problem, random_problem, solve
from fairness.model.changing import changed
from fairness.model.settings import SolveSettings
from fairness.solvers.genetic.runs import Run
from fairness.workspace import plan_actions
from fairness.workspace.address import Address, RandomMatrix, public_problem
from fairness.workspace.genetic import workers
from fairness.workspace.genetic.playback import Playback
from fairness.workspace.importing.opening import open_file
from fairness.workspace.searching import jobs, searches, session_jobs, sharing
from fairness.workspace.searching.session_jobs import Jobs
from fairness.workspace.searching.turns import Turns
from fairness.workspace.workspace import Workspace
from tests.deadlines import PATIENCE, wait_until
from tests.workspace.test_plan_actions import plan, settled

FOURTEEN = Path(__file__).parents[1] / "data" / "fourteen_owners.csv"


class Held:
    """Work that goes on until it is let go or cancelled, and counts its starts."""

    def __init__(self):
        self.starts, self.let_go = 0, threading.Event()

    def __call__(self, job):
        self.starts += 1
        job.report("rough")
        wait_until(lambda: self.let_go.is_set() or job.cancelled(), pause=0.002)
        return "whole" if self.let_go.is_set() else "cut short"


def result(job):
    assert job.wait(PATIENCE)
    assert job.error is None
    return job.result


@pytest.fixture(autouse=True)
def idle_server():
    """Earlier tests ran in this thread, so their searches still seem wanted."""
    for job in list(jobs._running):
        job.abandoned = True
    wait_until(lambda: not jobs._running)


def test_what_a_session_remembers_is_bounded():
    work = Workspace(Address())
    for seed in range(80):
        work.jobs.begin_page()
        work.open(RandomMatrix(3, 3, seed=seed))
        result(work.jobs.get("plan", work.problem, seed, lambda job: None))
    assert (len(work.history), len(work.jobs._jobs)) == (50, session_jobs.MOST_JOBS)
    assert len(sharing.shared_results._results) == sharing.MOST_SHARED


def test_a_job_ends_when_nobody_waits_for_it(monkeypatch):
    monkeypatch.setattr(jobs, "GRACE", 0.01)
    problem, started = random_problem(30, 300, low=1, high=10**6, seed=0), []

    def script():
        started.append(jobs.Job(lambda job: solve(problem, time_limit=600, cancel=job.cancelled)))

    visitor = threading.Thread(target=script)
    visitor.start()
    visitor.join(PATIENCE)
    assert started[0].wait(PATIENCE)
    assert started[0].abandoned


def test_a_new_job_ends_an_earlier_pages_but_not_its_own_pages():
    session, held, own = Jobs(), Held(), Problem([[1]])
    for _ in range(3):
        session.begin_page()
        both = [session.get("curve", own, key, held) for key in "ab"]
    wait_until(lambda: held.starts >= 2)
    assert (held.starts, [job.abandoned for job in both]) == (2, [False, False])
    session.begin_page()
    session.get("curve", own, "c", lambda job: None)
    assert [result(job) for job in both] == ["cut short"] * 2


def test_the_searches_after_marking_someone_away_end(monkeypatch):
    work, curves, frontier = Workspace(Address()), [], searches.frontier

    def counted(problem, **options):
        curves.append(problem)
        return frontier(problem, **options)

    monkeypatch.setattr(searches, "frontier", counted)
    open_file(work, FOURTEEN.name, FOURTEEN.read_bytes())
    work.set_settings(time_limit=1)
    plan_actions.mark_away(work, plan(work), "P13")
    assert "P13" not in settled(work).story.plan.loads
    assert len(curves) == len(set(curves)) == 3
    wait_until(lambda: not jobs._running)


def test_past_the_servers_room_long_work_waits_its_turn_and_short_work_does_not():
    own = Problem([[1]])
    first = [Held() for _ in range(sharing.MOST_SEARCHING)]
    sessions = [Jobs() for _ in first]
    busy = [
        session.get("plan", own, 0, held) for session, held in zip(sessions, first, strict=True)
    ]
    wait_until(lambda: all(held.starts for held in first))
    late, impatient = Held(), Held()
    waiting, stopped = (Jobs().get("plan", own, 0, held) for held in (late, impatient))
    wait_until(lambda: waiting.is_waiting and stopped.is_waiting)
    assert result(Jobs().get("plan", own, 0, lambda job: "at once")) == "at once"
    stopped.stop()
    assert result(stopped) == "cut short"
    assert not waiting.done

    first[0].let_go.set()
    wait_until(lambda: late.starts == 2)
    for held in (*first, late):
        held.let_go.set()
    assert [result(job) for job in (*busy, waiting)] == ["whole"] * (len(busy) + 1)


def test_a_result_from_a_trial_is_not_taken_for_progress(monkeypatch):
    monkeypatch.setattr(sharing, "_searching", Turns(0))
    monkeypatch.setattr(jobs, "TRIAL_SECONDS", PATIENCE)
    job = Jobs().get("experiment", Problem([[1]]), 0, lambda job: job.report(0.5) or "a table")
    assert (result(job), job.latest) == ("a table", 0.5)


def test_work_on_a_sample_is_done_once_and_one_users_stop_is_their_own():
    held = Held()
    first = Jobs().get("plan", public_problem(RandomMatrix(3, 3)), 0, held)
    wait_until(lambda: held.starts)
    others = [Jobs().get("plan", public_problem(RandomMatrix(3, 3)), 0, held) for _ in range(5)]
    wait_until(lambda: all(job.latest == "rough" for job in others))
    assert held.starts == 1
    first.stop()
    assert result(first) == "cut short"
    held.let_go.set()
    others.append(Jobs().get("plan", public_problem(RandomMatrix(3, 3)), 0, held))
    assert ({result(job) for job in others}, held.starts) == ({"whole"}, 2)


def test_nothing_of_a_users_own_is_shared_even_where_it_equals_a_sample():
    sample = public_problem("by_hand_3x3")
    own = changed(sample, unit="Xena's hours")
    result(Jobs().get("plan", own, 0, lambda job: "Xena's"))
    result(Jobs().get("plan", sample, "her moves", lambda job: "Xena's", is_remark=True))
    result(Playback(own, Run(GeneticSettings(generations=2), 0)).job)
    assert own == sample
    assert not sharing.shared_results._results


def test_a_run_in_a_worker_is_the_librarys_run():
    problem = public_problem("sprint_backlog")
    empty = Run(GeneticSettings(generations=40, bands=3), 7, SolveSettings(max_moves=4))
    there = result(Playback(problem, empty).job)
    here = Run(empty.settings, 7, empty.rules).record(problem, lambda: False)
    assert [step[:4] for step in there.steps] == [step[:4] for step in here.steps]
    assert (there.helped, there.best.problem) == (here.helped, problem)


def test_long_runs_take_turns_with_a_short_one(monkeypatch):
    monkeypatch.setattr(workers, "_workers", workers._workers[:1])
    monkeypatch.setattr(workers, "TURN_SECONDS", 0.05)
    problem = public_problem("paper_20x20")
    endless = [Playback(problem, Run(GeneticSettings(generations=10**8), n)).job for n in (1, 2)]
    wait_until(lambda: any(job.is_waiting for job in endless))
    short = result(Playback(problem, Run(GeneticSettings(generations=5), 0)).job)
    assert (short.last_generation, [job.done for job in endless]) == (5, [False, False])
    for job in endless:
        job.stop()
        result(job)


def test_a_worker_that_dies_is_reported_and_replaced():
    problem = Problem([[1, 2], [3, 4]])
    job = Playback(problem, Run(GeneticSettings(generations=10**8), 0)).job
    wait_until(lambda: job.latest and job.latest.steps)
    workers._workers[0].start().kill()
    assert job.wait(PATIENCE)
    assert "Press Run again" in str(job.error)
    assert (
        result(Playback(problem, Run(GeneticSettings(generations=3), 0)).job).last_generation == 3
    )


def test_a_session_that_waits_for_anothers_result_can_stop():
    held, problem = Held(), public_problem(RandomMatrix(3, 3))
    first = Jobs().get("plan", problem, 0, held)
    wait_until(lambda: held.starts)
    second = Jobs().get("plan", problem, 0, held)
    second.stop()
    assert (result(second), first.done) == ("cut short", False)
    held.let_go.set()
    assert result(first) == "whole"


def test_jobs_are_ended_before_python_exits():
    job = jobs.Job(Held())
    jobs._end_all()
    assert result(job) == "cut short"


def test_a_refusal_in_a_worker_reaches_the_job():
    job = Playback(Problem([[2]], max_load=1), Run(GeneticSettings(), 0)).job
    assert job.wait(PATIENCE)
    assert isinstance(job.error, InfeasibleError)


def test_a_run_can_be_stopped_while_it_waits_for_a_worker(monkeypatch):
    for worker in workers._workers:
        monkeypatch.setattr(worker, "turns", Turns(0))
    job = Playback(Problem([[1]]), Run(GeneticSettings(), 0)).job
    wait_until(lambda: job.is_waiting)
    job.stop()
    assert result(job).steps == []
