"""Each stated reason is checked by building every move and swap, and judging it in fractions."""

import itertools
import math
import os
from typing import NamedTuple

import numpy as np
import pytest

from fairness import Measure, Problem, solve
from fairness.model.breaches import breaches
from fairness.model.plan import make_plan, owners, plan_from
from fairness.model.settings import GOALS, SolveSettings
from fairness.model.text import number
from fairness.report.explaining import persons
from fairness.report.explaining.alternatives import EQUALLY_FAIR
from fairness.report.explaining.explanation import Explanation
from tests.brute import Figures, Judge, exact, random_mix
from tests.solvers.mixes import with_measures, with_wishes

SEEDS = 36 * int(os.environ.get("FAIRNESS_SEEDS", 1))
MIXES = {
    "rules": lambda seed: random_mix(seed, several=seed % 4 > 0),
    "measures": with_measures,
    "wishes": with_wishes,
}


class Change(NamedTuple):
    given: frozenset
    back: frozenset
    giver: int
    taker: int
    owner: tuple
    figures: Figures | None  # None if it breaks a rule


class Case:
    """A plan that keeps the rules, and every move and swap from it."""

    def __init__(self, judge, owner, settings):
        self.problem, self.judge, self.owner, self.settings = judge.problem, judge, owner, settings
        self.now, self.plan = judge(owner), make_plan(judge.problem, np.array(owner))
        self.explanation = Explanation(self.plan, settings)
        groups = [frozenset([j]) for j in range(len(owner))]
        for tied in judge.together:
            joined = frozenset().union(*(group for group in groups if group & tied))
            groups = [joined, *(group for group in groups if not group & tied)]
        held = {group: owner[min(group)] for group in groups if owner[min(group)] >= 0}
        takers = [(frozenset(), i) for i in range(len(self.problem.people))]
        self.changes = [
            self.changed(given, back, giver, taker)
            for given, giver in held.items()
            for back, taker in (*takers, *held.items())
            if giver != taker
        ]

    def changed(self, given, back, giver, taker):
        owner = tuple(
            taker if j in given else giver if j in back else i for j, i in enumerate(self.owner)
        )
        return Change(given, back, giver, taker, owner, self.judge(owner))

    def amounts(self, owner):
        """In the workload and each measure: what each person has, and their fair share."""
        problem, present = self.problem, self.judge.present
        parts = [(problem.workload, problem.existing + problem.carried)]
        parts += [([m.amounts] * len(problem.people), m.carried) for m in problem.measures]
        for cells, start in parts:
            own = {i: [cells[i][j] for j, who in enumerate(owner) if who == i] for i in present}
            has = {i: exact(start[i]) + sum(map(exact, own[i])) for i in present}
            mean = sum(has.values()) / sum(self.judge.shares)
            yield has, {i: s * mean for i, s in zip(present, self.judge.shares, strict=True)}

    def unfairness(self, change):
        """Whatever rules it breaks. None where somebody would have a task without a workload."""
        cells = [self.problem.workload[i, j] for j, i in enumerate(change.owner) if i >= 0]
        if np.isnan(cells).any() or change.taker not in self.judge.present:
            return None
        people = list(zip(self.judge.present, self.judge.shares, strict=True))
        parts = zip([1, *self.judge.weights], self.amounts(change.owner), strict=True)
        return sum(w * (has[i] - fair[i]) ** 2 / s for w, (has, fair) in parts for i, s in people)

    def gain(self, change):
        gain = float(self.now.unfairness - self.unfairness(change))
        return gain if abs(gain) > 1e-7 else 0

    def costs(self, change):
        new, now = change.figures, self.now
        found = {
            "to the team's work": new.total > now.total,
            "raise the largest load": new.peak > now.peak and self.settings.goal == "lowest-peak",
            "meet wishes less well": new.preference < now.preference,
            "from today's plan": new.moves > now.moves,
        }
        return {words for words, is_so in found.items() if is_so}

    def rank(self, change):
        gain = self.gain(change)
        return -np.sign(gain), gain >= 0 and bool(self.costs(change)), -gain

    def broken(self, change):
        plan = make_plan(self.problem, np.array(change.owner))
        return {breach.key[0] for breach in breaches(plan, rotate=self.settings.rotate)}

    def find(self, other):
        places = [frozenset(map(self.problem.tasks.index, t)) for t in (other.tasks, other.back)]
        people = [self.problem.people.index(name) for name in (other.giver, other.taker)]
        (change,) = [c for c in self.changes if c[:4] == (*places, *people)]
        return change

    def check_best(self, other, allowed, text):
        """The alternative is the best that is allowed, and the text says what it would do."""
        if other is None:
            assert (allowed, "The rules allow no move or swap" in text) == ([], True)
            return
        change = self.find(other)
        assert change in allowed
        assert self.rank(change) == pytest.approx(min(map(self.rank, allowed)), abs=1e-7)
        new, now, gain = change.figures, self.now, self.gain(change)
        stated = other.unfairness, other.total, other.preference, other.moves
        real = -gain, new.total - now.total, new.preference - now.preference, new.moves - now.moves
        assert stated == pytest.approx([float(value) for value in real], abs=1e-7)
        claims = "would be fairer", "would be just as fair", "is less fair"
        assert [claim in text for claim in claims] == [gain > 0, gain == 0, gain < 0]
        costs = self.costs(change) if gain >= 0 else set()
        assert {words for words in self.costs(change) if words in text} == costs
        assert ("but would" in text) == bool(costs)
        assert (EQUALLY_FAIR in text) == (gain == 0 and not costs)
        assert ("no rule is against it" in text) == (gain > 0 and not costs)
        most = self.settings.max_moves
        is_over = "from today's plan" in costs and most is not None and new.moves > most
        assert ("over the limit" in text) == is_over
        assert "asked for" not in text, "the dashboard sets a least preference by itself"
        (before, _), (after, _) = (next(self.amounts(o)) for o in (self.owner, change.owner))
        for i in (change.giver, change.taker):
            work = [number(float(x[i] - exact(self.problem.carried[i]))) for x in (before, after)]
            assert work[0] == work[1] or f"{self.problem.people[i]} {' → '.join(work)}" in text


def cases(mix, seed):
    """The solver's plan for one of the goals, and two plans such as a user could make by hand."""
    problem, rules = MIXES[mix](seed)
    settings = SolveSettings(GOALS[seed % 4], max_extra=[None, 0.1, None][seed % 3], **rules)
    judge = Judge(problem, rotate=settings.rotate, partial=settings.partial)
    rng = np.random.default_rng(seed)
    drawn = (tuple(int(rng.choice(some or [0])) for some in judge.options) for _ in range(60))
    found = list(itertools.islice(filter(judge, drawn), 2))
    if found and seed % 5 == 0 and Judge(problem, **rules)(found[0]):
        plan = solve(problem, settings.goal, max_extra=settings.max_extra, **rules)
        found.append(tuple(owners(plan).tolist()))
    return [Case(judge, owner, settings) for owner in found]


def check_person(case, i):
    name, tasks = case.problem.people[i], case.problem.tasks
    reason = case.explanation.person(name)
    text = " ".join(reason.lines)
    if i not in case.judge.present:
        assert text == f"{name} is away, and has no share of the work."
        return
    amounts = list(case.amounts(case.owner))
    gaps = [has[i] - fair[i] for has, fair in amounts]
    assert (reason.fair, reason.ahead) == pytest.approx((float(amounts[0][1][i]), float(gaps[0])))
    side = {1: "more than", 0: "exactly", -1: "less than"}[np.sign(gaps[0])]
    assert f"fair share is {number(reason.fair)}" in text
    assert f"{side} their share" in text and f"{side} their fair share" in reason.brief
    for task in reason.only_theirs:
        changes = [c for c in case.changes if tasks.index(task) in c.given]
        assert case.owner[tasks.index(task)] == i and not any(c.figures for c in changes)
    for task in reason.closed:
        assert not any(c.figures and c.owner[tasks.index(task)] == i for c in case.changes)
    if not any(gaps):
        assert reason.alternative is None
        return
    k = next(k for k, gap in enumerate(gaps) if gap)
    known = [c for c in case.changes if i in c[2:4] and case.unfairness(c) is not None]
    step = {c: list(case.amounts(c.owner))[k][0][i] - amounts[k][0][i] for c in known}
    helpful = [c for c in known if step[c] * gaps[k] < 0]
    allowed, other = [c for c in helpful if c.figures], reason.alternative
    if other and other.obstacle:
        change = case.find(other)
        assert change in helpful and change.figures is None and case.gain(change) > 0
        assert other.obstacle.rule in case.broken(change)
        assert all(case.gain(c) <= 0 for c in allowed)
        assert "would be fairer, but" in text
    else:
        case.check_best(other, allowed, reason.lines[-1])


def check_task(case, j):
    problem, task = case.problem, case.problem.tasks[j]
    reason, i = case.explanation.task(task), case.owner[j]
    text, changes = " ".join(reason.lines), [c for c in case.changes if j in c.given]
    if i < 0:
        tied = {k for group in case.judge.together if j in group for k in group}
        added = (
            tuple(who if k == j else old for k, old in enumerate(case.owner))
            for who in case.judge.present
        )
        assert text.startswith("It is left out.")
        assert tied or ("has room" in text) == any(map(case.judge, added))
        return
    if "is pinned to Person" in text:
        assert not any(c.figures for c in changes)
        assert f"pinned to {problem.people[i]}." in text
        return
    for taker, person in enumerate(problem.people):
        to_them = [c for c in changes if c.taker == taker]
        if to_them:
            # Whoever may hold only one task hands theirs back.
            change = to_them[-1] if problem.max_tasks[taker] == 1 else to_them[0]
            assert (person in reason.blocked) == (change.figures is None)
            if person in reason.blocked and taker in case.judge.present:
                rule = reason.blocked[person][0].rule
                is_unable = np.isnan(
                    [problem.workload[w, k] for k, w in enumerate(change.owner) if w >= 0]
                )
                assert is_unable.any() or rule in case.broken(change)
                assert person in text or "ne else" in text
    present = case.judge.present
    scores, sizes = problem.preferences[present, j], problem.workload[present, j]
    assert ("has it today" in text) == (problem.current.get(task) == problem.people[i])
    assert "Nobody wants it more" not in text or problem.preferences[i, j] == scores.max()
    assert "with less work" not in text or problem.workload[i, j] == np.nanmin(sizes)
    case.check_best(reason.alternative, [c for c in changes if c.figures], reason.lines[-1])


@pytest.mark.parametrize("mix", MIXES)
def test_every_reason_against_brute_force(mix):
    checked = 0
    for seed in range(SEEDS):
        for case in cases(mix, seed):
            print(mix, seed, case.owner)
            for i in range(len(case.problem.people)):
                check_person(case, i)
            for j in range(len(case.owner)):
                check_task(case, j)
            checked += 1
    assert checked > SEEDS / 2


def team(sizes, people=("Ana", "Ben"), **rules):
    tasks = "ABCDEF"[: len(sizes)]
    rules = {"max_tasks": math.inf, "unit": "hours"} | rules
    return Problem([sizes] * len(people), people=people, tasks=list(tasks), **rules)


def explain(plan, *, person=None, task=None):
    explanation = Explanation(plan, SolveSettings())
    return "\n".join((explanation.person(person) if person else explanation.task(task)).lines)


def test_how_a_share_comes_about():
    # 12 of tasks, 2 existing and 1 carried are 15, and half of a full-timer is a third of the team.
    problem = team([8, 4], availability=[1, 0.5], existing=[0, 2], carried=[0, 1])
    plan = plan_from(problem, {"A": "Ana", "B": "Ben"})
    assert explain(plan, person="Ben").splitlines()[:2] == [
        "Ben's fair share is 5 hours: 33% of the team's 15 hours (with 2 of existing work and 1 of "
        "carried surplus), by availability (50%).",
        "They get 4 hours in 1 task. With 2 of existing work and 1 carried from earlier periods, "
        "that makes 7: 2 more than their share.",
    ]


def test_who_cannot_take_a_task_and_by_which_rule():
    problem = team(
        [2, 2],
        ("Ana", "Ben", "Cy", "Dee", "Eve"),
        availability=[1, 1, 1, 1, 0],
        needs={"A": "SQL"},
        skills={"Ana": "SQL", "Cy": "SQL", "Dee": "SQL"},
        times={"A": (0, 2), "B": (1, 3)},
        unavailable={"Dee": [(0, 1)]},
    )
    assert explain(plan_from(problem, {"A": "Ana", "B": "Cy"}), task="A").splitlines() == [
        "Ben lacks SQL. Cy would be in two places at once. Dee is unavailable then. Eve is away.",
        f"Swapping it for Cy's B would be just as fair. {EQUALLY_FAIR}",
    ]


def test_a_measure_is_explained_where_the_work_is_even():
    problem = team([1, 1, 1, 1], measures=[Measure("Nights", [1, 1, 0, 0])], pinned={"A": "Ana"})
    plan = plan_from(problem, {"A": "Ana", "B": "Ana", "C": "Ben", "D": "Ben"})
    assert explain(plan, person="Ana").splitlines()[2:] == [
        "Nights: 2, for a share of 1.",
        "Swapping Ana's B for Ben's C would be fairer (Ana Nights 2 → 1; Ben Nights 0 → 1), and no "
        "rule is against it.",
    ]


def test_swapping_the_copies_of_a_shared_task_is_no_other_plan():
    copies = ["A (1 of 2)", "A (2 of 2)"]
    problem = Problem([[1, 1]] * 2, people=["Ana", "Ben"], tasks=copies, apart=[copies])
    assert explain(solve(problem), task=copies[0]).endswith("no move or swap of it.")


def test_in_a_long_list_nothing_is_claimed_of_swaps(monkeypatch):
    monkeypatch.setattr(persons, "MOST_TASKS_FOR_SWAPS", 3)
    plan = plan_from(team([4, 4, 3, 3]), {"A": "Ana", "B": "Ana", "C": "Ben", "D": "Ben"})
    assert "Every allowed move that gives Ana less work" in explain(plan, person="Ana")
