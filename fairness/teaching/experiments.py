"""The paper's two figures, run again. Seeds count up from the one given; none is chosen."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Protocol

import numpy as np
import pandas as pd

from fairness.model.plan import Plan, mean_load
from fairness.model.problem import Floats, Problem
from fairness.model.settings import GeneticSettings, SolveSettings
from fairness.model.text import count, listing, number
from fairness.solvers.genetic.runs import Run, reaches
from fairness.solvers.goals import solve
from fairness.teaching import paper
from fairness.teaching.run_report import SETTING_LABELS, SHORT_NAMES

SWEEP_VALUES: dict[str, tuple[float, ...]] = {
    "mutation_rate": (0, 0.001, 0.005, 0.015, 0.05, 0.1, 0.2, 0.5),
    "bands": (0, 2, 5, 10, 20, 50),
    "polish": (0, 1, 2, 3, 5, 10, 20),
    "population": (5, 10, 20, 50, 100, 200, 400),
    "tournament": (1, 2, 3, 5, 10, 30, 100),
    "copy_rate": (0, 0.1, 0.3, 0.5, 0.7, 0.9),
    "generations": (25, 50, 100, 200, 350, 500, 1000),
}
DEFAULT_SWEEP: dict[str, tuple[float, ...]] = {
    "mutation_rate": (*paper.FIGURE_2_RATES, 0.2),
    "bands": (0, 5, 20),
    "polish": (0, 1, 3, 10),
    "population": (20, 50, 100, 200),
    "tournament": (3, 5, 10, 30),
    "copy_rate": (0.1, 0.3, 0.5),
    "generations": (50, 200, 500),
}
ALGORITHMS = {"Paper's GA": GeneticSettings(), "Improved GA": GeneticSettings.improved()}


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
    scored: int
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
                "Plans scored": trial.scored,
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
                    "Median time (ms)": round(1000 * np.median([t.seconds for t in trials])),
                    "Median plans scored": float(round(np.median([t.scored for t in trials]))),
                }
            )
        return pd.DataFrame(rows)

    def quartiles(self) -> dict[float, Floats]:
        """For each value, the lower quartile, median and upper quartile at each generation."""
        return {
            value: np.quantile([trial.curve for trial in trials], [0.25, 0.5, 0.75], axis=0)
            for value, trials in self.trials.items()
        }

    def finding(self) -> str:
        hits = {
            value: f"{sum(trial.reached for trial in trials)} of {count(len(trials), 'run')}"
            for value, trials in self.trials.items()
        }
        medians = {value: rows[1, -1] for value, rows in self.quartiles().items()}
        target = f"the {self.target}, z2 = {number(self.optimum.unfairness)}"
        best, worst = min(medians, key=medians.__getitem__), max(medians, key=medians.__getitem__)
        name, lowest, highest = (
            SHORT_NAMES[self.setting],
            *(number(medians[v]) for v in (best, worst)),
        )
        if len(medians) == 1:
            return f"{hits[best]} reached {target}. The median z2 was {lowest}."
        said = f"The median z2 was {lowest} for every value."
        if lowest != highest:
            first, last = (
                listing(f"{value:g}" for value in medians if number(medians[value]) == median)
                for median in (lowest, highest)
            )
            said = (
                f"The median z2 was best with {name} {first}, at {lowest}, and worst with "
                f"{name} {last}, at {highest}."
            )
        reached = [
            f"{hits[value]} with {name} {value:g}"
            for value, trials in self.trials.items()
            if any(trial.reached for trial in trials)
        ]
        none = f"None of the {sum(map(len, self.trials.values())):,} runs"
        return f"{said} {listing(reached, len(reached)) or none} reached {target}."


def paper_on(setting: str) -> str:
    """What the paper reports about a setting, on its 20×20. Empty if it has no such setting."""
    if setting == "mutation_rate":
        rates = ", ".join(f"{rate:g}" for rate in paper.FIGURE_2_RATES)
        return f"one run for each of β = {rates}, with {paper.FIGURE_2_BEST_RATE:g} the best"
    if setting not in paper.LITTLE_EFFECT:
        return ""
    low, high = paper.LITTLE_EFFECT[setting]
    return f"little effect from {low:g} to {high:g}"


def sweep(
    problem: Problem,
    rules: SolveSettings,
    start: GeneticSettings,
    setting: str,
    values: Sequence[float],
    runs: int,
    seed: int,
    watcher: Watcher,
) -> Sweep:
    """Vary one setting from `start`. Values take turns, so a stopped sweep is still even."""
    optimum = solve(problem, **rules.rules, cancel=watcher.cancelled)
    trials: dict[float, list[Trial]] = {}
    turns = [(run, value) for run in range(runs) for value in sorted(values)]
    for done, (run, value) in enumerate(turns):
        watcher.report(done / len(turns))
        settings = replace(start, **{setting: value})  # type: ignore[arg-type]
        if (trial := run_trial(Run(settings, seed + run, rules), optimum, watcher)) is None:
            break
        trials.setdefault(value, []).append(trial)
    return Sweep(setting, optimum, trials)


def repeat(
    problem: Problem,
    rules: SolveSettings,
    settings: GeneticSettings,
    runs: int,
    seed: int,
    watcher: Watcher,
) -> Sweep:
    """Figure 1: the same settings, several times."""
    return sweep(
        problem, rules, settings, "mutation_rate", [settings.mutation_rate], runs, seed, watcher
    )


def run_trial(run: Run, optimum: Plan, watcher: Watcher) -> Trial | None:
    """None if it was stopped: half a run would make the algorithm look worse than it is."""
    run.record(optimum.problem, watcher.cancelled)
    if run.last_generation < run.settings.generations:
        return None
    curve = np.array([step.best.unfairness for step in run.steps])
    reached = reaches(run.best, optimum, 0)
    cost = run.last.seconds, run.last.scored
    return Trial(run.seed, curve, mean_load(run.best), run.found_at, *cost, reached)
