"""Genetic runs, computed in other processes so that a class can use every core.

In the server's own interpreter, thirty runs would share one core with the drawing of every page.
"""

import itertools
import os
import pickle
import subprocess
import sys
import threading
import time
from dataclasses import replace
from pathlib import Path

from fairness.model.errors import InputError
from fairness.model.problem import Problem
from fairness.solvers.genetic.runs import Run
from fairness.workspace.genetic.worker import Reply, Request
from fairness.workspace.searching.jobs import Job
from fairness.workspace.searching.turns import Turns

# Each takes about 100 MB, and starts only when the others are busy.
MOST_WORKERS = min(os.cpu_count() or 1, 4)
# A run is reported after each slice. After a whole turn, it lets those that are waiting go first.
SLICE_SECONDS, TURN_SECONDS = 0.2, 3.0
_PROGRAM = "from fairness.workspace.genetic.worker import serve; serve()"


class Worker:
    """One process, and the queue of runs that take turns in it."""

    def __init__(self) -> None:
        self.turns, self.runs = Turns(1), 0
        self._process: subprocess.Popen[bytes] | None = None
        self._starting, self._asking = threading.Lock(), threading.Lock()

    def start(self) -> subprocess.Popen[bytes]:
        with self._starting:
            if self._process is None or self._process.poll() is not None:
                paths = (str(Path(__file__).parents[3]), os.environ.get("PYTHONPATH"))
                environment = {
                    "PYTHONPATH": os.pathsep.join(filter(None, paths)),
                    "OPENBLAS_NUM_THREADS": "1",
                }
                self._process = subprocess.Popen(
                    [sys.executable, "-P", "-c", _PROGRAM],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    env=os.environ | environment,
                )
            return self._process

    def ask(self, process: subprocess.Popen[bytes], request: Request) -> Reply:
        """`process` is the one that has the run. It may have died, and been replaced."""
        assert process.stdin and process.stdout
        try:
            with self._asking:
                process.stdin.write(pickle.dumps(request))
                process.stdin.flush()
                reply: Reply | Exception = pickle.load(process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError) as error:
            # A dying process closes its pipes first, and could still be handed to the next run.
            process.kill()
            process.wait()
            raise InputError(
                "The run was cut off, perhaps for lack of memory. Press Run again, with a smaller "
                "population if it happens twice."
            ) from error
        if isinstance(reply, Exception):
            raise reply
        return reply


_workers = [Worker() for _ in range(MOST_WORKERS)]
_choosing, _numbers = threading.Lock(), itertools.count()


def warm_up() -> None:
    """Start the first worker while its user is still setting the sliders."""
    _workers[0].start()


def compute(problem: Problem, empty: Run, job: Job) -> Run:
    """The run with the settings of `empty`. It is reported once, and grows from then on."""
    with _choosing:
        worker = min(_workers, key=lambda each: each.runs)
        worker.runs += 1
    run, process = replace(empty, steps=[]), worker.start()
    request = Request(next(_numbers), SLICE_SECONDS, (problem, empty))
    forget = Request(request.number, 0)
    job.report(run)

    def is_wanted() -> bool:
        return run.last_generation < run.settings.generations and not job.cancelled()

    try:
        while job.take_turn(worker.turns, job):
            turn_ends = time.monotonic() + TURN_SECONDS
            try:
                while is_wanted() and not (worker.turns.has_queue and time.monotonic() > turn_ends):
                    _extend(run, problem, worker.ask(process, request))
                    request = request._replace(start=None)
                if not is_wanted():
                    worker.ask(process, forget)
                    return run
            finally:
                worker.turns.leave(job)
        worker.ask(process, forget)
        return run
    finally:
        with _choosing:
            worker.runs -= 1


def _extend(run: Run, problem: Problem, reply: Reply) -> None:
    run.helped = reply.helped
    for step in reply.steps:
        best = replace(step.best, problem=problem)
        # One object for each plan, so that its figures are worked out once.
        run.steps.append(step._replace(best=run.best if run.steps and best == run.best else best))
