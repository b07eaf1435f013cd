"""Share work fairly across a team, and see what fairness costs.

The names below are the whole public interface. Every submodule is private.
"""

from fairness.model.errors import InfeasibleError, InputError
from fairness.model.generate import random_problem
from fairness.model.measures import Measure
from fairness.model.plan import Plan
from fairness.model.problem import Problem
from fairness.model.settings import GeneticSettings
from fairness.reading.reader import read
from fairness.solvers.genetic.evolution import Generation, evolve
from fairness.solvers.goals import solve
from fairness.solvers.trade_off import Frontier, frontier

__all__ = [
    "Frontier",
    "Generation",
    "GeneticSettings",
    "InfeasibleError",
    "InputError",
    "Measure",
    "Plan",
    "Problem",
    "evolve",
    "frontier",
    "random_problem",
    "read",
    "solve",
]
