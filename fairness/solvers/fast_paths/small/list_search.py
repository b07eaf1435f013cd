"""Ask for a better plan until there is none: a lower value, then less work, then fewer moves."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from fairness.solvers.clock import Clock
from fairness.solvers.fast_paths.small.cover import Cover
from fairness.solvers.fast_paths.small.levels import by_level
from fairness.solvers.fast_paths.small.prices import Pricing
from fairness.solvers.fast_paths.small.query import MOVES, TOTAL, VALUE, Kinds, PlanQuery
from fairness.solvers.general.relaxation import Relaxation
from fairness.solvers.narrowing import under_peak, within
from fairness.solvers.search import Search
from fairness.solvers.threads import one_thread

# The lists, and the partial plans, that are kept in successive rounds.
EFFORTS = ((1_500, 300), (4_000, 2_000), (12_000, 12_000), (40_000, 80_000))
# How often the target is halved when asking for just any better plan settles nothing.
HALVINGS = 4
Effort = tuple[int, int]
Stage = Literal["value", "total", "moves"]


class ListSearch:
    """Keeps the prices, and what is ruled out, from one query to the next."""

    def __init__(self, search: Search, exact: Relaxation, guide: Relaxation) -> None:
        self._search, self._relaxations, self._clock = search, (exact, guide), search.clock
        objective, sums = search.objective, np.zeros(5)
        sums[VALUE] = objective.figure == "unfairness"
        sums[TOTAL] = (
            guide.cap_price + guide.weight - objective.weight + (objective.figure == "total")
        )
        sums[MOVES] = guide.move_price + (objective.figure == "moves")
        self._pricing = Pricing(np.append(sums, -guide.task_prices), guide.offsets)
        # For each stage: rows of (target, lowest mean, highest mean) that hold no better plan.
        self._closed: dict[Stage, list[tuple[float, float, float]]] = {}

    def run(self, efforts: Sequence[Effort], clock: Clock, stage: Stage | None = None) -> None:
        """Work on one stage, or on all that are open, with ever more lists."""
        search, self._clock = self._search, clock
        with one_thread():
            for effort in efforts:
                while not search.satisfied and self._narrow(stage or self._stage(), effort):
                    if stage:
                        return

    def _narrow(self, stage: Stage, effort: Effort) -> bool:
        """Try to close a stage. Returns whether it is closed.

        A loose query has too many lists to choose from, so bolder targets are tried as well.
        """
        search = self._search
        low = search.bound if stage == "value" else search.model.move_range[0] - 1
        target = high = self._cutoff(stage)
        asked, halvings = False, 0
        while not self._clock.out() and not search.satisfied:
            best, closed = search.best, self._ask_each_level(stage, target, effort)
            if stage == "value" and search.proven:
                return True
            if closed and target >= self._cutoff(stage):
                self._close(stage)
                return True
            if closed:
                low = target
                search.raise_bound(target if stage == "value" else 0)
            if search.best is not best:
                high, asked, halvings = self._cutoff(stage), False, 0
                target = high if stage == "total" or closed else self._between(stage, low, high)
                continue
            if not closed:
                high, asked = target, True
            target, halvings = self._between(stage, low, high) if asked else high, halvings + 1
            if asked and (stage == "total" or halvings > HALVINGS or target >= high):
                break
        return False

    def _stage(self) -> Stage:
        if not self._search.proven:
            return "value"
        return "total" if self._search.may_be_lighter else "moves"

    def _cutoff(self, stage: Stage) -> float:
        """The most that a better plan may have of what the stage lowers."""
        if (best := self._search.best) is None:
            return math.inf
        if stage == "value":
            # A peak becomes room, which is rounded up. The best plan itself must not fit in it.
            margin = 3 * best.tolerance * (self._search.objective.figure == "peak")
            return min(self._search.cutoff, best.value - margin)
        return self._search.model.below(best.total) if stage == "total" else best.moves - 1

    def _between(self, stage: Stage, low: float, high: float) -> float:
        """A target halfway, or `high` if none is worth a query of its own."""
        search, middle = self._search, (low + high) / 2
        step = {"moves": 1, "unfairness": 1e-3 * high}.get(
            search.objective.figure, search.model.grid
        )
        if stage == "moves":
            middle, step = math.ceil(middle), 1
        return middle if high - middle > 0.6 * step else high

    def _close(self, stage: Stage) -> None:
        search = self._search
        if stage == "value":
            search.raise_bound(search.value)
        elif stage == "total" and search.best:
            search.lightest = search.best
        else:
            search.fewest = search.best

    def _ask_each_level(self, stage: Stage, target: float, effort: Effort) -> bool:
        """Offer plans that meet the target, level by level. Returns whether none is left."""
        search, done, since = self._search, True, -math.inf
        queries = self._queries(stage, target)
        while queries:
            query, best = queries.pop(0), search.best
            low, high = query.level - query.reach, query.level + query.reach
            closed = self._closed.setdefault(stage, [])
            slack = 1e-13 * query.level
            if any(
                target <= most and a - slack <= low and high <= b + slack
                for most, a, b in closed[::-1]
            ):
                continue
            if self._clock.out():
                return False
            complete = self._answer(query, effort)
            if search.best is best:
                if complete:
                    closed.append((target, since, high))
                done, since = done and complete, since if complete else high + slack
                continue
            if best and search.best and search.best.total > best.total:
                self._closed.pop("moves", None)
            if search.satisfied or (stage == "value" and search.proven) or not best:
                return False
            if query.value == math.inf and not complete:
                return False
            target = min(target, self._cutoff(stage))
            later = self._queries(stage, target)
            queries = [each for each in later if each.level + each.reach >= low]
        return done

    def _queries(self, stage: Stage, target: float) -> list[PlanQuery]:
        search, model, objective = self._search, self._search.model, self._search.objective
        value, total, moves = target, objective.cap, model.max_moves
        if (best := search.best) and stage != "value":
            value = best.value + best.tolerance
            total, moves = (
                (target, moves) if stage == "total" else (model.at_most(best.total), target)
            )
        if objective.figure == "peak" and best:
            model = under_peak(model, value)
        elif objective.figure == "total" and best:
            total = min(total, model.at_most(value))
        elif objective.figure == "moves":
            moves = min(moves, value)
        counted, model = moves < model.move_range[1], within(model, total, moves)
        if not model.allowed.any():
            search.offer(model.cells.argmin(axis=0))  # at most one plan is left: nothing is placed
            return []
        query = PlanQuery(Kinds(model, counted), total, moves if counted else math.inf)
        self._clock.spend(1e-3)
        if objective.figure != "unfairness" or not best:
            return [query]
        query = replace(query, value=max(value, 0) + best.tolerance, weight=objective.weight)
        return by_level(query, objective, self._relaxations)

    def _answer(self, query: PlanQuery, effort: Effort) -> bool:
        """Offer the plans found. Returns whether every plan was looked at."""
        lists = self._pricing.lists(query, effort[0], self._clock)
        if lists is None:
            return True
        cover = Cover(query, lists, self._clock)
        offered = [self._search.offer(owner) for owner in cover.plans(effort[1])]
        return cover.complete and all(offered)
