"""Share work fairly across a team, and see what fairness costs.

The names below are the whole public interface. Every submodule is private.
"""

from fairness.errors import InfeasibleError, InputError
from fairness.files.reader import read
from fairness.generate import random_problem
from fairness.plan import Plan
from fairness.problem import Problem
from fairness.settings import GeneticSettings
from fairness.solvers.genetic import Generation, evolve
from fairness.solvers.goals import solve
from fairness.solvers.trade_off import Frontier, frontier

__all__ = [
    "Frontier",
    "Generation",
    "GeneticSettings",
    "InfeasibleError",
    "InputError",
    "Plan",
    "Problem",
    "evolve",
    "frontier",
    "random_problem",
    "read",
    "solve",
]
