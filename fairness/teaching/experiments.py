"""The paper's experiments, run again. Seeds count up from the one given; none is chosen."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Protocol

import numpy as np
import pandas as pd

from fairness.model.generate import random_problem
from fairness.model.plan import Plan, mean_load
from fairness.model.problem import Floats, Problem
from fairness.model.settings import GeneticSettings
from fairness.model.text import count, number
from fairness.reading.samples import sample
from fairness.solvers.genetic.runs import SETTING_LABELS, Run, reaches
from fairness.solvers.goals import solve
from fairness.teaching import paper

SWEEP_VALUES: dict[str, tuple[float, ...]] = {
    "mutation_rate": (0, 0.001, 0.005, 0.015, 0.05, 0.1, 0.2, 0.5),
    "population": (5, 10, 20, 50, 100, 200, 400),
    "tournament": (1, 2, 3, 5, 10, 30, 100),
    "copy_rate": (0, 0.1, 0.3, 0.5, 0.7, 0.9),
    "generations": (25, 50, 100, 200, 350, 500, 1000),
}
DEFAULT_SWEEP: dict[str, tuple[float, ...]] = {
    "mutation_rate": (*paper.FIGURE_2_RATES, 0.2),
    "population": (20, 50, 100, 200),
    "tournament": (3, 5, 10, 30),
    "copy_rate": (0.1, 0.3, 0.5),
    "generations": (50, 200, 500),
}


class Watcher(Protocol):
    """Whoever waits for an experiment: hears the share done, and may stop it."""

    def report(self, latest: Any, /) -> None: ...
    def cancelled(self) -> bool: ...


class Trial(NamedTuple):
    """One finished run. `curve` is the best unfairness at each generation."""

    seed: int
    curve: Floats
    mean: float
    found_at: int
    seconds: float
    reached: bool


@dataclass(frozen=True)
class Sweep:
    """Trials on one problem, for each value of one setting. Values with no trial are left out."""

    setting: str
    optimum: Plan
    trials: dict[float, list[Trial]]

    @property
    def target(self) -> str:
        return "proven optimum" if self.optimum.proven else "best known"

    def runs_table(self) -> pd.DataFrame:
        return pd.DataFrame(
            {
                SETTING_LABELS[self.setting]: value,
                "Seed": trial.seed,
                "Unfairness z2": trial.curve[-1],
                "Mean load": trial.mean,
                "Found at generation": trial.found_at,
                "Time (ms)": 1000 * trial.seconds,
                f"Reached the {self.target}": trial.reached,
            }
            for value, trials in self.trials.items()
            for trial in trials
        )

    def summary_table(self) -> pd.DataFrame:
        rows = []
        for value, trials in self.trials.items():
            finals = [trial.curve[-1] for trial in trials]
            low, median, high = np.quantile(finals, [0.25, 0.5, 0.75])
            rows.append(
                {
                    SETTING_LABELS[self.setting]: f"{value:g}",
                    "Runs": len(trials),
                    "Best z2": min(finals),
                    "Lower quartile": low,
                    "Median z2": median,
                    "Upper quartile": high,
                    f"Reached the {self.target}": f"{np.mean([t.reached for t in trials]):.0%}",
                }
            )
        return pd.DataFrame(rows)

    def bands(self) -> dict[float, Floats]:
        """For each value, the lower quartile, median and upper quartile at each generation."""
        return {
            value: np.quantile([trial.curve for trial in trials], [0.25, 0.5, 0.75], axis=0)
            for value, trials in self.trials.items()
        }

    def finding(self) -> str:
        every = [trial for trials in self.trials.values() for trial in trials]
        said = (
            f"{sum(trial.reached for trial in every)} of {count(len(every), 'run')} reached the "
            f"{self.target}, z2 = {number(self.optimum.unfairness)}."
        )
        medians = {value: band[1, -1] for value, band in self.bands().items()}
        if len(medians) == 1:
            return f"{said} The median run ended at {number(*medians.values())}."
        best, worst = min(medians, key=medians.__getitem__), max(medians, key=medians.__getitem__)
        if medians[best] == medians[worst]:
            return f"{said} The median was {number(medians[best])} for every value."
        return (
            f"{said} The median was best at {best:g} ({number(medians[best])}) "
            f"and worst at {worst:g} ({number(medians[worst])})."
        )


def paper_on(setting: str) -> str:
    """What the paper reports about a setting, on its 20×20."""
    if setting == "mutation_rate":
        rates = ", ".join(f"{rate:g}" for rate in paper.FIGURE_2_RATES)
        return f"one run for each of β = {rates}, with {paper.FIGURE_2_BEST_RATE:g} the best"
    low, high = paper.LITTLE_EFFECT[setting]
    return f"little effect from {low:g} to {high:g}"


def sweep(
    problem: Problem, setting: str, values: Sequence[float], runs: int, seed: int, watcher: Watcher
) -> Sweep:
    """Vary one setting from the paper's. Values take turns, so a stopped sweep is still even."""
    optimum = solve(problem, cancel=watcher.cancelled)
    trials: dict[float, list[Trial]] = {}
    turns = [(run, value) for run in range(runs) for value in sorted(values)]
    for done, (run, value) in enumerate(turns):
        watcher.report(done / len(turns))
        settings = replace(GeneticSettings(), **{setting: value})  # type: ignore[arg-type]
        if (trial := _trial(problem, settings, seed + run, optimum, watcher)) is None:
            break
        trials.setdefault(value, []).append(trial)
    return Sweep(setting, optimum, trials)


def repeat(problem: Problem, runs: int, seed: int, watcher: Watcher) -> Sweep:
    """Figure 1: the paper's settings, several times."""
    return sweep(problem, "mutation_rate", [GeneticSettings().mutation_rate], runs, seed, watcher)


def six_problems(runs: int, seed: int, watcher: Watcher) -> pd.DataFrame:
    """Tables 1 and 2: a row for each problem and method, ours and then the paper's."""
    rows: list[tuple[Any, ...]] = []
    for place, printed in enumerate(paper.TABLE, 1):
        problem = random_problem(printed.size, low=printed.low, high=printed.high, seed=seed)
        if place == paper.PRINTED_PROBLEM:
            problem = sample("paper_20x20")
        optimum, optimum_time = _timed(solve, problem, "fairest")
        lightest, lightest_time = _timed(solve, problem, "lightest")
        trials = []
        for run in range(runs):
            watcher.report((place - 1 + run / runs) / len(paper.TABLE))
            trials.append(_trial(problem, GeneticSettings(), seed + run, optimum, watcher))
        finished = sorted(filter(None, trials), key=lambda trial: trial.curve[-1])
        if len(finished) < runs:
            break
        middle, best = finished[runs // 2], finished[0]
        exact = "Proven optimum" if optimum.proven else "Best found"
        genetic = (printed.genetic_unfairness, printed.genetic_mean, "GA, under 0.001 s")
        lingo = (printed.lingo_unfairness, printed.lingo_mean, _lingo(printed))
        nothing = (None, None, None)
        for row in (
            ("GA, median run", middle.curve[-1], middle.mean, middle.seconds, *genetic),
            ("GA, best run", best.curve[-1], best.mean, best.seconds, *nothing),
            (exact, optimum.unfairness, mean_load(optimum), optimum_time, *lingo),
            ("Hungarian", lightest.unfairness, mean_load(lightest), lightest_time, *nothing),
        ):
            rows.append((place, printed.size, f"{printed.low}–{printed.high}", *row))
    columns = ["Problem", "n", "Range", "Method", "z2", "Mean load", "Time (ms)"]
    table = pd.DataFrame(rows, columns=[*columns, "Paper's z2", "Paper's mean", "Paper's time"])
    table["Time (ms)"] *= 1000
    return table


def six_problems_finding(table: pd.DataFrame) -> str:
    results = table["z2"].to_numpy().reshape(-1, 4)
    reached = int((results[:, 1] <= results[:, 2] * (1 + 1e-9)).sum())
    slowest = table["Time (ms)"].to_numpy().reshape(-1, 4)[:, 2].max()
    return (
        f"The GA's best run reached the optimum on {reached} of {count(len(results), 'problem')}. "
        f"The exact method needed at most {number(round(slowest, 1))} ms for each."
    )


def _lingo(printed: paper.TableRow) -> str:
    seconds = printed.lingo_seconds
    return "Lingo, no plan" if seconds is None else f"Lingo, {seconds:,g} s"


def _timed(method: Callable[..., Plan], *arguments: Any) -> tuple[Plan, float]:
    start = time.thread_time()
    return method(*arguments), time.thread_time() - start


def _trial(
    problem: Problem, settings: GeneticSettings, seed: int, optimum: Plan, watcher: Watcher
) -> Trial | None:
    """None if it was stopped: half a run would make the algorithm look worse than it is."""
    run = Run(settings, seed).record(problem, watcher.cancelled)
    if run.last_generation < settings.generations:
        return None
    curve = np.array([plan.unfairness for plan in run.plans])
    reached = reaches(run.best, optimum, 0)
    return Trial(seed, curve, mean_load(run.best), run.found_at, run.seconds[-1], reached)
