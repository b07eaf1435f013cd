"""A process that computes genetic runs for the server. `workers.py` starts it and talks to it.

Each request on standard input is a pickled `Request`, and gets a pickled `Reply` or error on
standard output. The process ends when its input does, so it never outlives the server.
"""

import os
import pickle
import signal
import sys
import time
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from fairness.model.problem import Problem
from fairness.solvers.genetic.runs import Run, Step


class Request(NamedTuple):
    """Compute more of the run with this number, for so many seconds; with 0, forget it.

    start: the problem and the empty run, in the first request only.
    """

    number: int
    seconds: float
    start: tuple[Problem, Run] | None = None


class Reply(NamedTuple):
    """The new steps. Their plans lack their problem, which may be large and is known."""

    steps: list[Step]
    helped: bool


def serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server
    if hasattr(os, "nice"):
        os.nice(5)  # drawing pages comes first
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # a stray print must not garble a reply
    runs: dict[int, tuple[Run, Iterator[Step]]] = {}
    try:
        while True:
            replies.write(pickle.dumps(_answer(runs, pickle.load(sys.stdin.buffer))))
            replies.flush()
    except (EOFError, OSError):
        os._exit(0)


def _answer(runs: dict[int, tuple[Run, Iterator[Step]]], request: Request) -> Reply | Exception:
    if not request.seconds:
        runs.pop(request.number, None)
        return Reply([], False)
    if request.start:
        problem, run = request.start
        runs[request.number] = run, run.computed(problem)
    run, coming = runs[request.number]
    steps, end = [], time.monotonic() + request.seconds
    try:
        for step in coming:
            bare = replace(step.best, problem=None)  # type: ignore[arg-type]
            steps.append(step._replace(best=bare))
            if time.monotonic() > end:
                break
    except Exception as error:  # raised again in the server
        del runs[request.number]
        return error
    return Reply(steps, run.helped)
