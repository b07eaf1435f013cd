"""The model restated in exact fractions, by trying every plan, and random problems to try it on."""

import math
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

import numpy as np
import pytest

from fairness import Problem


class Figures(NamedTuple):
    total: Fraction
    unfairness: Fraction
    peak: Fraction
    moves: int
    left: tuple  # the tasks left out, by rank
    preference: Fraction
    without_wish: int


def exact(value):
    """0.1 means one tenth."""
    return value if value == math.inf else Fraction(repr(float(value)))


class Judge:
    """Gives a plan's figures, or None if it breaks a rule. An owner of -1 leaves a task out."""

    def __init__(self, problem, max_moves=None, rotate=False, partial=False, min_preference=None):
        self.problem, self.max_moves, self.known = problem, max_moves, {}
        self.min_preference = -math.inf if min_preference is None else exact(min_preference)
        self.weights = [weight_of(measure, problem) for measure in problem.measures]
        self.times = (
            [problem.times.get(task, ()) for task in problem.tasks] if problem.times else []
        )
        self.present = [i for i, share in enumerate(problem.availability) if share > 0]
        full_time = exact(problem.availability.max())
        self.shares = [exact(problem.availability[i]) / full_time for i in self.present]
        self.together, self.apart = (
            [set(map(problem.tasks.index, group)) for group in groups]
            for groups in (problem.together, problem.apart)
        )
        self.options, self.held, away = [], {}, problem.unavailable
        for j, task in enumerate(problem.tasks):
            able = [i for i in self.present if not np.isnan(problem.workload[i, j])]
            if self.times:
                able = [
                    i for i in able if not overlap(self.times[j], away.get(problem.people[i], ()))
                ]
            if pin := problem.pinned.get(task):
                able = [i for i in able if problem.people[i] == pin]
            for i in able:
                if problem.people[i] == problem.current.get(task):
                    self.held[j] = i
            if rotate and len(able) > 1:
                able = [i for i in able if i != self.held.get(j)]
            self.options.append(able + [-1] * (partial and not pin))

    def __call__(self, owner):
        problem = self.problem
        moves = sum(owner[j] != i for j, i in self.held.items())
        if any(i not in options for i, options in zip(owner, self.options, strict=True)):
            return None
        if self.max_moves is not None and moves > self.max_moves:
            return None
        if any(len({owner[j] for j in group}) > 1 for group in self.together):
            return None
        left = [rank for rank, i in zip(problem.priority, owner, strict=True) if i < 0]
        people = []
        for i in self.present:
            key = i, tuple(j for j, holder in enumerate(owner) if holder == i), len(left)
            if key not in self.known:
                self.known[key] = self._person(*key)
            if self.known[key] is None:
                return None
            people.append(self.known[key])
        work, loads, scores, wishes = zip(*people, strict=True)
        if sum(scores) < self.min_preference:
            return None
        loads = list(zip(*loads, strict=True))
        unfairness = sum(
            weight * self._unfairness(own)
            for weight, own in zip([1, *self.weights], loads, strict=True)
        )
        ranks = tuple(map(left.count, sorted(set(problem.priority))))
        return Figures(
            sum(work), unfairness, max(loads[0]), moves, ranks, sum(scores), wishes.count(0)
        )

    def _unfairness(self, loads):
        pairs = list(zip(self.shares, loads, strict=True))
        mean = sum(share * load for share, load in pairs) / sum(self.shares)
        return sum(share * (load - mean) ** 2 for share, load in pairs)

    def _person(self, i, tasks, left):
        """Their work, their load in it and in each measure, their preference and wishes met."""
        problem, share = self.problem, exact(self.problem.availability[i])
        work = sum(exact(problem.workload[i, j]) for j in tasks)
        borne = exact(problem.existing[i]) + work
        within = problem.min_tasks[i] <= len(tasks) <= problem.max_tasks[i]
        if not (within and exact(problem.min_load[i]) <= borne <= exact(problem.max_load[i])):
            return None
        if any(len(group.intersection(tasks)) > 1 for group in self.apart):
            return None
        quota = (len(problem.tasks) - left) * share / sum(map(exact, problem.availability))
        if problem.even_counts and abs(len(tasks) - quota) >= 1:
            return None
        pairs = combinations([self.times[j] for j in tasks] if self.times else (), 2)
        if any(overlap(one, other, problem.rest) for one, other in pairs):
            return None
        amounts = [borne + exact(problem.carried[i])]
        for measure in problem.measures:
            amount = sum(exact(measure.amounts[j]) for j in tasks)
            if amount > exact(measure.limit[i]):
                return None
            amounts.append(amount + exact(measure.carried[i]))
        loads = [amount * exact(problem.availability.max()) / share for amount in amounts]
        scores = [exact(problem.preferences[i, j]) for j in tasks]
        return work, loads, sum(scores), sum(score > 0 for score in scores)


def weight_of(measure, problem):
    """importance × (mean positive workload / mean positive amount)²."""

    def typical(values):
        values, times = np.unique(values[values > 0], return_counts=True)
        total = sum(exact(x) * int(n) for x, n in zip(values, times, strict=True))
        return Fraction(total, max(int(times.sum()), 1))

    amount = typical(np.array(measure.amounts))
    return amount and exact(measure.importance) * ((typical(problem.workload) or 1) / amount) ** 2


def overlap(some, others, rest=0):
    """Whether two lists of (start, end) in hours overlap, or lie less than `rest` apart."""
    return any(a < d + rest and c < b + rest for a, b in some for c, d in others)


def every_owner(problem, **rules):
    """Each valid plan and its figures. With `partial`, those that leave out the least."""
    judge, owners = Judge(problem, **rules), [()]
    for options in judge.options:
        owners = [
            (*owner, i)
            for owner in owners
            for i in options
            if i < 0 or owner.count(i) < problem.max_tasks[i]
        ]
    plans = {owner: found for owner in owners if (found := judge(owner))}
    least = min((found.left for found in plans.values()), default=())
    return {owner: found for owner, found in plans.items() if found.left == least}


def every_plan(problem, **rules):
    return set(every_owner(problem, **rules).values())


def checked(plan, **rules):
    """The plan's exact figures, once it is shown to keep the rules and to report them rightly."""
    problem, rows = plan.problem, {name: i for i, name in enumerate(plan.problem.people)}
    found = Judge(problem, **rules)([rows.get(plan.assignment.get(t), -1) for t in problem.tasks])
    assert found, "the plan breaks a rule"
    reported = (plan.total, plan.unfairness, plan.peak, plan.moves)
    assert reported == pytest.approx([float(x) for x in found[:4]], rel=1e-6, abs=1e-9)
    assert plan.preference == pytest.approx(float(found.preference))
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
            return plan.total, plan.unfairness, -plan.preference, plan.moves
        if goal == "lowest-peak":
            return plan.peak, plan.total, -plan.preference, plan.moves
        return plan.unfairness + weight * plan.total, plan.total, -plan.preference, plan.moves

    return min(plans, key=key), key


def efficient(plans, against="total"):
    """The efficient pairs of `against` and unfairness, by rising `against`."""
    points, sign = [], -1 if against == "preference" else 1
    for cost, unfairness in sorted((sign * getattr(x, against), x.unfairness) for x in plans):
        if not points or unfairness < points[-1][1]:
            points.append((sign * cost, unfairness))
    return points[::sign]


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


def random_mix(seed, several):
    """A small problem with today's plan, groups and ranks as well, and rules to solve it under."""
    given = random_arguments(seed, several)
    rng = np.random.default_rng([seed, several, 2])
    given["workload"] = given["workload"][:, : 6 if several else 5]
    people, tasks = given["workload"].shape
    names = [f"Task {j + 1}" for j in range(tasks)]
    given["pinned"] = {t: who for t, who in given.get("pinned", {}).items() if t in names}

    def chance(share):
        return rng.random() < share

    def groups(largest):
        sizes = rng.integers(2, largest, rng.integers(1, 3), endpoint=True)
        return [rng.permutation(names)[:size].tolist() for size in sizes]

    rules = {"rotate": chance(0.15), "partial": chance(0.35)}
    if chance(0.7):
        holders = rng.integers(people, size=tasks) if several else rng.permutation(people)
        pairs = zip(names, holders, strict=False)
        given["current"] = {task: f"Person {i + 1}" for task, i in pairs if chance(0.85)}
        if chance(0.5):
            rules["max_moves"] = int(rng.integers(0, 4)) + 2 * rules["rotate"]
    if chance(0.25):
        given["carried"] = rng.integers(0, 4, people)
    if chance(0.3 if several else 0.05):
        given["together"] = groups(2)
    if chance(0.35):
        given["apart"] = groups(3)
    if chance(0.15):
        given["even_counts"] = True
    if rules["partial"]:
        given["priority"] = rng.integers(1, rng.integers(2, 5), tasks)
        if chance(0.6):
            given["max_load"] = given.get("existing", 0) + np.round(
                np.nan_to_num(given["workload"]).mean() * rng.uniform(0.4, 1.8, people), 1
            )
    if chance(0.15):
        usual = np.nan_to_num(given["workload"]).mean() * tasks / people
        given["min_load"] = np.round(usual * rng.uniform(-0.5, 1.1, people).clip(0), 1)
    return Problem(**given), rules
