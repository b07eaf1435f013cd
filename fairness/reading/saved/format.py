"""The save format: the names of its sheets, headings and settings."""

from dataclasses import dataclass, field

from fairness.model.plan import Plan
from fairness.model.problem import Problem
from fairness.model.settings import GeneticSettings, SolveSettings

VERSION = 1
VERSION_LABEL = "Fairness format version"
SUMMARY, TASKS = "Plan", "Who does what"
WORKLOAD, TEAM, PINS, SETTINGS = "Workload", "Rules", "Pins", "Settings"
CORNER = "Person"
AUTOMATIC = "automatic"
SOLVE_LABELS = {
    "goal": "Goal",
    "max_extra": "Most extra work",
    "weight": "Weight of the total",
    "time_limit": "Time limit",
    "seed": "Seed",
}
GENETIC_LABELS = {
    "population": "Genetic population",
    "tournament": "Genetic tournament",
    "copy_rate": "Genetic copy rate",
    "mutation_rate": "Genetic mutation rate",
    "generations": "Genetic generations",
    "weight": "Genetic weight of the total",
}


@dataclass(frozen=True)
class Saved:
    """All that a workbook holds.

    plan: the plan that was on screen. It keeps every rule, and claims no proof.
    plan_name: what it was called, such as "Fairest plan".
    by_hand: the tasks that the user put where they are in that plan.
    title: what the problem was called.
    """

    problem: Problem
    settings: SolveSettings = field(default_factory=SolveSettings)
    genetic: GeneticSettings | None = None
    plan: Plan | None = None
    plan_name: str = ""
    by_hand: tuple[str, ...] = ()
    title: str = ""
