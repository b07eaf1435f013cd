"""When no plan exists: the error, with the switches that a short search shows to cure it."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from fairness.model.changing import changed
from fairness.model.errors import InfeasibleError
from fairness.model.problem import Problem, has_preferences
from fairness.model.rules import compile_rules
from fairness.model.settings import SolveSettings
from fairness.model.text import count, listing, number
from fairness.model.today import able, rotated_out
from fairness.solvers.clock import Clock
from fairness.solvers.objective import Objective
from fairness.solvers.refusing.clashes import NO_PLAN, limited_by_default
from fairness.solvers.refusing.hidden_clashes import Variant, hidden_clash
from fairness.solvers.search import Search

# Nominal seconds for all the searches behind one refusal.
SECONDS = 3.0
WITHOUT_ROTATION = "Or switch off rotation: there is a plan if people may keep their tasks."


def refusal(
    problem: Problem, settings: SolveSettings, clock: Clock, clash: str | None = None
) -> InfeasibleError:
    """The error for a problem that has no plan. `clash` is the reason, if counting found it."""
    clock, remedies = clock.part(1, SECONDS), dict[str, float]()

    def variant(other: Problem = problem, **switches: Any) -> Variant:
        asked = replace(settings, **switches)
        return Variant(other, asked, compile_rules(other, rotate=asked.rotate), clock)

    if settings.max_moves is not None and problem.current:
        fewest = variant(max_moves=None).search(Objective("moves", until="proven"))
        if fewest.best:
            remedies["max_moves"] = fewest.best.moves
            clash = _too_few_moves(settings.max_moves, fewest)
    if settings.min_preference is not None:
        # A model has a regret only with preferences or a least one. With neither, all plans have 0.
        any_preference = None if has_preferences(problem) else 0.0
        most = variant(min_preference=any_preference).search(Objective("regret", until="proven"))
        if most.best:
            remedies["min_preference"] = reached = most.model.plan(most.best.owner).preference
            clash = _too_much_preference(settings.min_preference, reached, most.proven)
    if limited_by_default(problem) and variant(changed(problem, max_tasks=math.inf)).has_plan():
        remedies["several"] = True
    if not settings.partial and variant(partial=True).has_plan():
        remedies["partial"] = True
    if settings.rotate and variant(rotate=False).has_plan():
        remedies["rotate"] = False
        clash = f"{clash} {WITHOUT_ROTATION}" if clash else _rotation_clash(problem)
    uncapped = variant(max_moves=None, min_preference=None)
    capped_twice = settings.max_moves is not None and settings.min_preference is not None
    if not clash and capped_twice and uncapped.has_plan():
        clash = (
            "No plan exists with so few moves and so much preference. Allow more moves, and ask "
            "for less preference."
        )
    return InfeasibleError(clash or hidden_clash(uncapped), remedies=remedies)


def _too_few_moves(most: int, fewest: Search) -> str:
    moves = count(fewest.value, "move")
    needed = f"at least {moves}" if fewest.proven else f"more: {moves} would do"
    return (
        f"No plan exists with at most {count(most, 'move')}. To keep the rules, today's plan "
        f"needs {needed}. Allow {moves}, or loosen a rule."
    )


def _too_much_preference(asked: float, reached: float, proven: bool) -> str:
    most = "The most that the rules allow is" if proven else "The most that was found is"
    return (
        f"No plan exists with a preference of at least {number(asked)}. {most} {number(reached)}. "
        "Ask for that much, or loosen a rule."
    )


def _rotation_clash(problem: Problem) -> str:
    barred = rotated_out(problem)
    choices = (able(problem) & ~barred).sum(axis=0)
    tasks = [j for j in np.argsort(choices, kind="stable") if barred[:, j].any()]
    held = (
        f"{problem.current[problem.tasks[j]]}'s {problem.tasks[j]}"
        for j in tasks
        if problem.tasks[j] in problem.current
    )
    return (
        f"{NO_PLAN} Nobody may repeat a task, but the other rules leave no way to hand on "
        f"{listing(held, 5)}. Let people keep tasks, pin one to its holder, or loosen a limit."
    )
