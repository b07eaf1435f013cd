"""How a search behaves towards its caller: it repeats, stops, keeps quiet and leaves no trace."""

import itertools
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import numpy as np
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

from fairness import InputError, Problem, frontier, random_problem, read, solve
from fairness.reading.home import HOME
from fairness.solvers import highs
from fairness.solvers.clock import Clock
from fairness.solvers.threads import one_thread
from tests.brute import checked
from tests.solvers.teams import DATA, it_team_without_aisha


def test_a_busy_machine_gives_the_same_plans(monkeypatch):
    large, small = (
        random_problem(20, 60, low=1, high=99, seed=1),
        random_problem(4, 13, low=1, high=9, seed=2),
    )

    def answers():
        yield solve(large, max_extra=0.1, time_limit=1, seed=3)
        yield frontier(small, time_limit=2)

    idle = list(answers())
    # Here nearly the whole limit has gone by the time that each search first looks at the clock.
    found = []
    for search, limit in zip(itertools.repeat(answers()), (1, 2)):
        times = itertools.chain([0.0], itertools.repeat(0.99 * limit))
        monkeypatch.setattr(
            "fairness.solvers.clock.time", SimpleNamespace(monotonic=times.__next__)
        )
        found.append(next(search))
    assert found == idle


def test_a_cancelled_search_does_not_wait_for_highs():
    released = threading.Event()
    callback = SimpleNamespace(subscribe=lambda ask: None)
    callbacks = dict.fromkeys(("cbMipInterrupt", "cbSimplexInterrupt", "cbIpmInterrupt"), callback)
    deaf = SimpleNamespace(run=lambda: released.wait(20), **callbacks)
    assert not highs._run(deaf, True, 1e-3, Clock(10, cancel=lambda: True))
    released.set()


@pytest.mark.parametrize("asks", [3, 30, 60])
def test_a_cancelled_search_does_next_to_no_more_work(asks, monkeypatch):
    calls, after, spend = itertools.count(), [], Clock.spend
    cancelled = threading.Event()

    def cancel():
        if next(calls) == asks:
            cancelled.set()
        return cancelled.is_set()

    def counted(clock, seconds):
        after.append(seconds * (cancelled.is_set() and clock._whole is None))
        spend(clock, seconds)

    monkeypatch.setattr(Clock, "spend", counted)
    checked(solve(read(DATA / "team_15x100.csv"), "balanced", cancel=cancel))
    assert cancelled.is_set()
    assert sum(after) < 0.2


def test_the_library_prints_nothing(capfd, monkeypatch):
    runs, run = [], highs._run
    monkeypatch.setattr(highs, "_run", lambda *given: runs.append(run(*given)) or runs[-1])
    workload = np.random.default_rng(0).integers(1, 99, (20, 60))
    solve(Problem(workload, max_tasks=3), "lightest", time_limit=1)
    solve(Problem(workload), "lowest-peak", time_limit=1)
    assert len(runs) > 1
    assert capfd.readouterr() == ("", "")


def test_overlapping_searches_give_the_callers_blas_its_threads_back():
    def threads():
        return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}

    with threadpool_limits(2, "blas"):
        first, second = one_thread(), one_thread()
        first.__enter__(), second.__enter__()
        first.__exit__(None, None, None)
        assert threads() == {1}
        second.__exit__(None, None, None)
        assert threads() == {2}
        problem = read(DATA / "team_5x15.csv")
        with ThreadPoolExecutor(3) as pool:
            assert len(set(pool.map(solve, [problem] * 3))) == 1
        assert threads() == {2}


def test_the_curve_of_moves_is_rough_first_and_exact_later():
    heard, (problem, known) = [], it_team_without_aisha()
    found = frontier(problem, against="moves", max_moves=2, progress=heard.append)
    first = next(curve for curve in heard if curve.plans[-1].moves == 2)
    assert first.plans[2].unfairness == pytest.approx(known[2], abs=1e-3)
    assert not first.plans[2].proven
    assert [plan.moves for plan in found.plans] == [0, 1, 2]
    assert found.complete


def test_short_turns_in_a_large_team_find_the_moves_that_matter():
    # Everyone holds four tasks of size 1, except that P0 also holds the four of P1.
    people, tasks = [f"P{n}" for n in range(60)], [f"T{n}" for n in range(240)]
    current = {task: people[n // 4 if n >= 8 else 0] for n, task in enumerate(tasks)}
    problem = Problem(np.ones((60, 240)), people=people, tasks=tasks, current=current)
    found = frontier(problem, against="moves")
    assert [plan.moves for plan in found.plans] == [0, 1, 2, 3, 4]
    assert [plan.unfairness for plan in found.plans] == [32, 18, 8, 2, 0]


def test_an_unknown_axis_is_refused():
    with pytest.raises(InputError, match="against must be total, moves or preference"):
        frontier(Problem([[1]]), against="peak")


LATE_SEARCH = """
import atexit, threading
import numpy as np
from fairness import Problem, solve

def search():
    rng = np.random.default_rng(0)
    with_highs = solve(Problem(rng.integers(1, 99, (20, 60)), max_tasks=3), "lightest")
    large_assignment = solve(Problem(rng.integers(1, 99, (400, 400))), "lightest")
    print(with_highs.proven, large_assignment.proven, flush=True)

threading.Thread(target=lambda: (threading.main_thread().join(60), search())).start()
atexit.register(search)
"""


def test_a_search_may_start_after_the_main_thread_has_ended():
    command = [sys.executable, "-c", LATE_SEARCH]
    done = subprocess.run(command, cwd=HOME, capture_output=True, text=True, timeout=120)
    assert (done.stdout.split(), done.stderr) == (["True"] * 4, "")


def test_a_search_goes_on_where_no_thread_can_be_started(monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    workload = np.random.default_rng(0).integers(1, 99, (20, 60))
    assert solve(Problem(workload, max_tasks=3), "lightest").proven
