"""One user's genetic settings and runs."""

from dataclasses import replace
from typing import Any

from fairness.model.problem import Problem
from fairness.model.settings import GeneticSettings
from fairness.solvers.genetic.runs import Run

MOST_RUNS = 6


class Breeder:
    def __init__(self, settings: GeneticSettings, seed: int) -> None:
        self.settings, self.seed = settings, seed
        self._runs: dict[int, Run] = {}

    def runs(self, problem: Problem) -> dict[int, Run]:
        """The latest runs on a problem, by their number."""
        return {place: run for place, run in self._runs.items() if run.best.problem == problem}

    def add_run(self, run: Run) -> None:
        self._runs[max(self._runs, default=0) + 1] = run
        self._runs = dict(list(self._runs.items())[-MOST_RUNS:])

    def clear_runs(self) -> None:
        self._runs = {}

    def change(self, **changes: Any) -> None:
        self.settings = replace(self.settings, **changes)

    def reset(self) -> None:
        self.settings = GeneticSettings()
