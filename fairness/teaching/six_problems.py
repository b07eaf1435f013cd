"""The paper's Tables 1 and 2, run again: six problems, by each method."""

import time
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from fairness.model.generate import random_problem
from fairness.model.plan import Plan, mean_load
from fairness.model.problem import Problem
from fairness.model.text import count, number
from fairness.reading.samples import sample
from fairness.solvers.genetic.runs import Run
from fairness.solvers.goals import solve
from fairness.teaching import paper
from fairness.teaching.experiments import ALGORITHMS, Trial, Watcher, run_trial

# The figures come first, where a phone shows them.
_COLUMNS = (
    *("Problem", "Method", "z2", "Paper's z2", "Matrix", "n", "Range", "Mean load"),
    *("Paper's mean", "Plans scored", "Time (ms)", "Paper's time"),
)


def table_problem(place: int, seed: int) -> Problem:
    """Problem 1 to 6 of Table 1: the paper's own matrix, or a random one of its size and range."""
    if place == paper.PRINTED_PROBLEM:
        return sample("paper_20x20")
    printed = paper.TABLE[place - 1]
    return random_problem(printed.size, low=printed.low, high=printed.high, seed=seed)


def six_problems(runs: int, seed: int, watcher: Watcher) -> pd.DataFrame:
    """Tables 1 and 2: a row for each problem and method, with our figures and then the paper's."""
    rows: list[dict[str, Any]] = []
    for place, printed in enumerate(paper.TABLE, 1):
        problem = table_problem(place, seed)
        optimum, optimum_time = _timed(solve, problem, "fairest")
        lightest, lightest_time = _timed(solve, problem, "lightest")
        trials: dict[str, list[Trial]] = {name: [] for name in ALGORITHMS}
        for run in range(runs):
            watcher.report((place - 1 + run / runs) / len(paper.TABLE))
            for name, settings in ALGORITHMS.items():
                if (trial := run_trial(Run(settings, seed + run), optimum, watcher)) is None:
                    return pd.DataFrame(rows, columns=_COLUMNS)
                trials[name].append(trial)
        found = {}
        for name, finished in trials.items():
            finished.sort(key=lambda trial: trial.curve[-1])
            for which, one in (("median", finished[runs // 2]), ("best", finished[0])):
                found[f"{name}, {which}"] = _ours(one.curve[-1], one.mean, one.seconds, one.scored)
        exact = "Proven optimum" if optimum.proven else "Best found"
        found[exact] = _ours(optimum.unfairness, mean_load(optimum), optimum_time)
        found["Hungarian"] = _ours(lightest.unfairness, mean_load(lightest), lightest_time)
        found["Paper's GA, median"] |= _theirs(
            printed.genetic_unfairness, printed.genetic_mean, "GA, < 1 ms"
        )
        found[exact] |= _theirs(printed.lingo_unfairness, printed.lingo_mean, _lingo(printed))
        matrix = "paper's" if place == paper.PRINTED_PROBLEM else "random"
        about = {
            "Problem": place,
            "Matrix": matrix,
            "n": printed.size,
            "Range": f"{printed.low}–{printed.high}",
        }
        rows += [about | {"Method": method} | figures for method, figures in found.items()]
    return pd.DataFrame(rows, columns=_COLUMNS)


def six_problems_finding(table: pd.DataFrame) -> str:
    exact = table[table["Method"].isin(["Proven optimum", "Best found"])]
    theirs, ours = (table[table["Method"] == f"{name}, median"] for name in ALGORITHMS)

    def reached(rows: pd.DataFrame) -> int:
        return int((rows["z2"].to_numpy() <= exact["z2"].to_numpy() * (1 + 1e-9)).sum())

    def times(column: str) -> str:
        return f"{ours[column].sum() / max(theirs[column].sum(), 1):,.0f} times"

    return (
        f"In its median run, the paper's GA reached the optimum on {reached(theirs)} of "
        f"{count(len(exact), 'problem')}, and the improved one on {reached(ours)}. For that it "
        f"scored {times('Plans scored')} as many plans, and took {times('Time (ms)')} as long. "
        f"The exact method needed at most {number(exact['Time (ms)'].max())} ms for each."
    )


def _ours(unfairness: float, mean: float, seconds: float, scored: float = np.nan) -> dict[str, Any]:
    time_taken = round(1000 * seconds, 1)
    return {"z2": unfairness, "Mean load": mean, "Time (ms)": time_taken, "Plans scored": scored}


def _theirs(unfairness: float | None, mean: float | None, time_taken: str) -> dict[str, Any]:
    return {"Paper's z2": unfairness, "Paper's mean": mean, "Paper's time": time_taken}


def _lingo(printed: paper.TableRow) -> str:
    seconds = printed.lingo_seconds
    return "Lingo, no plan" if seconds is None else f"Lingo, {seconds:,g} s"


def _timed(method: Callable[..., Plan], *arguments: Any) -> tuple[Plan, float]:
    start = time.thread_time()
    return method(*arguments), time.thread_time() - start
