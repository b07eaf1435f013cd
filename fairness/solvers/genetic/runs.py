"""A run of the genetic algorithm, recorded generation by generation."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field

from fairness.model.plan import Plan
from fairness.model.problem import Problem
from fairness.model.settings import GeneticSettings
from fairness.model.text import number, percent
from fairness.solvers.genetic.evolution import evolve

# The paper's symbol and the label of each setting.
SETTING_LABELS = {
    "population": "Population |G|",
    "tournament": "Tournament size s",
    "copy_rate": "Copy rate ε",
    "mutation_rate": "Mutation rate β",
    "generations": "Generations N",
    "weight": "Weight on total work",
}


@dataclass
class Run:
    """Each list has an entry for every generation so far. `seconds` is computing time alone."""

    settings: GeneticSettings
    seed: int
    plans: list[Plan] = field(default_factory=list)
    mean_fitness: list[float] = field(default_factory=list)
    seconds: list[float] = field(default_factory=list)

    def record(self, problem: Problem, cancel: Callable[[], bool]) -> "Run":
        """Run the algorithm. Another thread may read the first `len(seconds)` entries meanwhile."""
        start = time.thread_time()
        for generation in evolve(problem, self.settings, seed=self.seed):
            self.plans.append(generation.best)
            self.mean_fitness.append(generation.mean_fitness)
            self.seconds.append(time.thread_time() - start)
            if cancel():
                break
        return self

    def first(self, generations: int) -> "Run":
        parts = (self.plans, self.mean_fitness, self.seconds)
        plans, means, seconds = (part[:generations] for part in parts)
        return Run(self.settings, self.seed, plans, means, seconds)  # type: ignore[arg-type]

    @property
    def best(self) -> Plan:
        return self.plans[-1]

    @property
    def last_generation(self) -> int:
        return len(self.seconds) - 1

    @property
    def found_at(self) -> int:
        """The generation in which the best plan first appeared."""
        return next(place for place, plan in enumerate(self.plans) if plan is self.best)


def score(plan: Plan, weight: float) -> float:
    """What the algorithm minimises. Fitness is minus this."""
    return plan.unfairness + weight * plan.total


def reaches(plan: Plan, optimum: Plan, weight: float) -> bool:
    return score(plan, weight) <= score(optimum, weight) * (1 + 1e-9)


def distance(plan: Plan, optimum: Plan, weight: float) -> str:
    """How far a run's plan is from the exact solver's, in a sentence."""
    ours, best = score(plan, weight), score(optimum, weight)
    figure = "unfairness + weight × total" if weight else "unfairness"
    target = "the proven optimum" if optimum.proven else "the exact solver's best (not proven)"
    if ours < best * (1 - 1e-9):
        return f"Its {figure} of {number(ours)} beats {target}, {number(best)}."
    if reaches(plan, optimum, weight):
        return f"It reached {target}: {figure} {number(best)}."
    share = f" ({percent(ours / best - 1)})" if best else ""
    return (
        f"Its {figure} of {number(ours)} is {number(ours - best)}{share} above {target}, "
        f"{number(best)}."
    )
