"""A team small enough to check by hand."""

from fairness import Problem

TEAM = Problem(
    [[2, 6, None], [7, 3, 6], [6, 8, 4]], people=["Ana", "Ben", "Cleo"], tasks=["a", "b", "c"]
)
