"""Search a model that has preferences, with methods that know nothing of them.

The methods know one sum that has a cap and breaks ties: the moves. So regret takes their place.
One step of regret counts as more moves than any plan makes, which puts preference before moves.
"""

import itertools
import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from fairness.model.compiled import Limit
from fairness.model.problem import Bools, Ints
from fairness.solvers.arrays import Model
from fairness.solvers.building import with_limit
from fairness.solvers.caps import Cap
from fairness.solvers.clock import Clock
from fairness.solvers.fast_paths.exhaustive import is_tiny
from fairness.solvers.fast_paths.one_each.square import is_square
from fairness.solvers.general.local_search import local_search_from
from fairness.solvers.general.trades import Target
from fairness.solvers.objective import Objective
from fairness.solvers.preferences.alike import AlikeTasks
from fairness.solvers.search import Search

# The share of the work for the goal itself. The rest is for the tie-breaks.
GOAL_SHARE = 0.75
# The most nominal seconds for the tie-breaks, and for giving everyone a wish.
TIE_SECONDS, WISH_SECONDS = 2.0, 0.4
# Turns of the tabu search among ties vary what regret costs, in typical tasks squared, and memory.
STYLES = ((0.05, 7), (0.02, 7), (0.005, 10), (0.03, 5))
# That search ends after so many turns in a row that gain nothing.
FRUITLESS = 8


def by_moves(model: Model) -> Model:
    """The same plans, with no preferences but the cap on their regret."""
    assert model.preferences
    return replace(model, preferences=None, other_cap=model.preferences.regret)


def by_regret(model: Model, *, then_moves: bool = True) -> Model:
    """The same plans, with the regret in the place of the moves."""
    assert model.preferences
    regret, scale = model.preferences.regret, model.move_range[1] + 1 if then_moves else 1
    return replace(
        model,
        preferences=None,
        moved=regret.cells * scale + model.moved * then_moves,
        max_moves=(regret.most + 1) * scale - 1,
        move_unit=regret.unit * scale,
        other_cap=Cap(model.moved, model.max_moves),
    )


class PreferenceMethod:
    """Runs other searches on behalf of one, which judges all that they find.

    minimise: `choose.minimise`.
    """

    def __init__(self, search: Search, minimise: Callable[..., Search]) -> None:
        assert search.model.preferences
        self._search, self._minimise = search, minimise
        self._model, self._preferences = search.model, search.model.preferences

    def run(self) -> None:
        search, clock = self._search, self._search.clock
        if search.objective.until != "settled":
            self._reach_goal(search.objective, clock)
            return
        is_new = not search.bound
        # Where totals cannot break a tie, preference is the next to do so.
        goal = replace(search.objective, until="proven" if self._model.same_total else "settled")
        self._reach_goal(goal, clock.rest(GOAL_SHARE))
        if self._model.other_caps and is_new and not search.proven:
            self._bound_without_cap(clock.rest(0.4))
        if search.best:
            settled = self._break_ties(clock.rest(0.8, TIE_SECONDS))
            if search.best.without_wish:
                self._leave_nobody_without(clock.part(0.1, WISH_SECONDS))
            if settled:
                search.finish()

    def _bound_without_cap(self, clock: Clock) -> None:
        """That bound is far easier to prove, and a modest `min_preference` often meets it."""
        objective = replace(self._search.objective, until="proven")
        found = self._ask(replace(self._model, preferences=None), objective, clock, 0.0)
        self._search.raise_bound(found.best_bound)

    def _reach_goal(self, objective: Objective, clock: Clock) -> None:
        search, model = self._search, self._model
        # A cap is best kept in the place of the moves, where the fast paths can take it.
        if objective.figure == "regret":
            model, objective = (
                by_regret(model, then_moves=False),
                replace(objective, figure="moves"),
            )
        elif model.other_caps and not (model.moves_bind or objective.figure == "moves"):
            model = by_regret(model, then_moves=False)
        else:
            model = by_moves(model)
        found = self._ask(model, objective, clock, search.bound)
        search.raise_bound(found.best_bound)
        if found.proven and found.best and not found.may_be_lighter:
            search.lightest = search.best
        if tied := found.tied:
            search.tied = replace(self._model, cells=tied.cells, least=tied.least, most=tied.most)

    def _break_ties(self, clock: Clock) -> bool:
        """Lower the regret at the best value, proven or not. Returns whether all is settled."""
        search, model = self._search, by_regret(self._model)
        if search.may_move_less and not (is_tiny(model) or is_square(model)):
            self._search_ties(model, clock.part(0.6))
        if not search.may_move_less:
            return search.settled
        sure = search.proven and not search.may_be_lighter
        found = self._ask(model, self._at_best_total(), clock.rest(1), search.value)
        return sure and found.settled

    def _search_ties(self, model: Model, clock: Clock) -> None:
        """Deal out alike tasks and trade others by turns."""
        ties = Search(model, self._at_best_total(), clock, on_better=self._search.offer_best_of)
        ties.offer_best_of(self._search)
        ties.raise_bound(ties.value)
        rng, fruitless = np.random.default_rng(self._search.seed), 0
        alike, turn = AlikeTasks(ties, rng), min(clock.planned / 8, model.tasks / 1_500)
        for rate, memory in itertools.cycle(STYLES):
            before = ties.best
            alike.deal(clock.rest(0.5))
            if not (ties.best and ties.may_move_less) or fruitless == FRUITLESS or clock.out():
                return
            target = Target(
                None, memory=memory, move_price=rate * model.typical**2 / model.move_unit
            )
            local_search_from(ties, ties.best.owner, rng).run(target, turn, clock)
            fruitless = fruitless + 1 if ties.best is before else 0

    def _leave_nobody_without(self, clock: Clock) -> None:
        """Among plans that tie, ask for a wish for everyone, and else for one person at a time."""
        search, preferences = self._search, self._preferences
        assert search.best
        without = np.flatnonzero(preferences.without_wish(search.best.owner))
        self._grant(preferences.has_wishes, clock.part(0.6) if len(without) > 1 else clock)
        for person in without if len(without) > 1 else ():
            served = preferences.has_wishes & ~preferences.without_wish(search.best.owner)
            if not (served[person] or clock.out()):
                served[person] = True
                self._grant(served, clock.rest(0.5))

    def _grant(self, people: Bools, clock: Clock) -> None:
        """Look for a plan that ties with the best, and gives each of these people a wish."""
        best, model, none = self._search.best, by_regret(self._model), np.zeros(len(people))
        assert best
        wished = self._preferences.wished.astype(float)
        wishes = Limit("wishes", wished, people.astype(float), none + np.inf, none)
        model = with_limit(replace(model, max_moves=int(model.moves(best.owner))), wishes)
        objective = replace(self._at_best_total(), until="proven")
        self._ask(model, objective, clock, best.value, near=best.owner)
        clock.spend(1e-3)

    def _at_best_total(self) -> Objective:
        objective, best = self._search.objective, self._search.best
        assert best
        cap = math.inf if self._model.same_total else self._model.at_most(best.total)
        return replace(objective, cap=min(objective.cap, cap), floor=best.total)

    def _ask(
        self,
        model: Model,
        objective: Objective,
        clock: Clock,
        bound: float,
        near: Ints | None = None,
    ) -> Search:
        search = self._search
        return self._minimise(
            model,
            objective,
            clock,
            seed=search.seed,
            bound=bound,
            starts=[search.best.owner] if search.best else [],
            near=search.near if near is None else near,
            on_better=self._search.offer_best_of,
        )
