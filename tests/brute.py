"""The model restated in exact fractions, by trying every plan, and random problems to try it on."""

import itertools
import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np
import pytest


class Figures(NamedTuple):
    total: Fraction
    unfairness: Fraction
    peak: Fraction


def exact(value):
    """0.1 means one tenth."""
    return value if value == math.inf else Fraction(repr(float(value)))


def figures(problem, owner, cache=None):
    """A plan's figures, or None if it breaks a rule."""
    present = [i for i, share in enumerate(problem.availability) if share > 0]
    pins = problem.pinned
    for j, i in enumerate(owner):
        pinned = pins.get(problem.tasks[j], problem.people[i])
        if i not in present or pinned != problem.people[i] or np.isnan(problem.workload[i, j]):
            return None
    cache = {} if cache is None else cache
    people = []
    for i in present:
        key = i, tuple(j for j, holder in enumerate(owner) if holder == i)
        if key not in cache:
            cache[key] = _person(problem, *key)
        if cache[key] is None:
            return None
        people.append(cache[key])
    work, loads = zip(*people, strict=True)
    mean = sum(loads) / len(loads)
    return Figures(sum(work), sum((load - mean) ** 2 for load in loads), max(loads))


def _person(problem, i, tasks):
    work = sum(exact(problem.workload[i, j]) for j in tasks)
    carried = exact(problem.existing[i]) + work
    within = problem.min_tasks[i] <= len(tasks) <= problem.max_tasks[i]
    if not within or carried > exact(problem.max_load[i]):
        return None
    return work, carried * exact(problem.availability.max()) / exact(problem.availability[i])


def every_plan(problem):
    people, tasks = problem.workload.shape
    if problem.max_tasks.max() <= 1:
        owners = itertools.permutations(range(people), tasks)
    else:
        owners = itertools.product(range(people), repeat=tasks)
    cache = {}
    return {found for owner in owners if (found := figures(problem, owner, cache))}


def checked(plan):
    """The plan's exact figures, once it is shown to keep the rules and to report them rightly."""
    problem = plan.problem
    found = figures(problem, [problem.people.index(plan.assignment[t]) for t in problem.tasks])
    assert found, "the plan breaks a rule"
    reported = (plan.total, plan.unfairness, plan.peak)
    assert reported == pytest.approx([float(x) for x in found], rel=1e-6, abs=1e-9)
    return found


def best_plan(plans, goal, max_extra=None, weight=0):
    """The best figures for a goal, and the key that ranks them."""
    if max_extra is not None:
        cap = min(plan.total for plan in plans) * (1 + exact(max_extra))
        plans = [plan for plan in plans if plan.total <= cap]
    weight = exact(weight)
    if goal == "balanced":
        light, fair = best_plan(plans, "lightest")[0], best_plan(plans, "fairest")[0]
        added = fair.total - light.total
        weight = (light.unfairness - fair.unfairness) / added if added else 0

    def key(plan):
        if goal == "lightest":
            return plan.total, plan.unfairness
        if goal == "lowest-peak":
            return plan.peak, plan.total
        return plan.unfairness + weight * plan.total, plan.total

    return min(plans, key=key), key


def efficient(plans):
    points = []
    for plan in sorted(plans):
        if not points or plan.unfairness < points[-1][1]:
            points.append((plan.total, plan.unfairness))
    return points


def random_arguments(seed, several):
    """A small problem with a random mix of value kinds and rules."""
    rng = np.random.default_rng([seed, several])

    def chance(share):
        return rng.random() < share

    people = int(rng.integers(2, 5) if several else rng.integers(1, 7))
    tasks = int(
        rng.integers(2, 10 - people) if several else max(1, people - rng.choice([0, 0, 1, 2]))
    )
    top = int(rng.choice([3, 6, 40]))
    workload = rng.integers(0, top, (people, tasks), endpoint=True).astype(float)
    if chance(0.15):
        workload[:] = workload[0]
    if chance(0.25):
        workload, top = workload / 10, top / 10
    elif chance(0.15):
        workload = np.round(workload + rng.random(workload.shape), 9)
    if chance(0.35):
        workload[rng.random(workload.shape) < 0.2] = np.nan
    rules = {"max_tasks": math.inf if several else 1}
    if chance(0.4):
        rules["availability"] = [1, *rng.choice([0, 0.5, 0.5, 0.6, 0.8, 1, 1, 1], people - 1)]
    if chance(0.35):
        rules["existing"] = rng.integers(0, math.ceil(top), people, endpoint=True)
    if chance(0.2):
        rules["min_tasks"] = rng.integers(0, 2, people)
    if several and chance(0.3):
        rules["max_tasks"] = rng.integers(1, 5, people)
    if chance(0.3):
        rules["max_load"] = np.round(
            top * rng.uniform(0.6, 1.8, people) * max(1, tasks / people / 1.5), 1
        )
    if chance(0.25):
        rules["pinned"] = {f"Task {rng.integers(tasks) + 1}": f"Person {rng.integers(people) + 1}"}
    return {"workload": workload, **rules}
