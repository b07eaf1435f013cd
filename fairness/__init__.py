"""Share work fairly across a team, and see what fairness costs.

The names below are the whole public interface. Every submodule is private.
"""

from fairness.errors import InfeasibleError, InputError
from fairness.generate import random_problem
from fairness.plan import Plan
from fairness.problem import Problem
from fairness.settings import GeneticSettings

__all__ = ["GeneticSettings", "InfeasibleError", "InputError", "Plan", "Problem", "random_problem"]
