"""A plan that is being built a task at a time."""

import numpy as np

from fairness.model.problem import Bools, Floats, Ints
from fairness.solvers.arrays import Model

# The owner of a task that has not had its turn yet.
UNPLACED = -1


class Placement:
    """Knows who can still take a task within the rules, but lets a caller break them."""

    def __init__(self, model: Model, owner: Ints) -> None:
        self._model, self.owner = model, owner.copy()
        self.work = model.work.T.copy()
        placed = np.where(owner == UNPLACED, model.people, owner)[None]
        self.assigned = model.room_limit.sums(placed)[0]
        self._counts = model.count_limit.sums(placed)[0]
        self._sums = [(limit, limit.sums(placed)[0]) for limit in model.limits]
        self._in_measures = np.zeros((model.people, 0))
        if measures := model.measures:
            self._in_measures = (np.sqrt(measures.weights) * measures.loads(placed)[:, 0].T).copy()

    def cost_of(self, task: int) -> Floats:
        """For each person, their load with the task. With measures, the rise in squared loads."""
        model, work = self._model, self.work[task]
        loads = model.loads(self.assigned + work)
        if not model.measures:
            return loads
        amounts = model.measures.scaled[:, task]
        in_measures = 2 * self._in_measures @ amounts + amounts @ amounts / model.share
        return work * (loads + model.loads(self.assigned)) + in_measures

    def free_for(self, task: int) -> Bools:
        """Who holds no task that conflicts with this one."""
        model, free = self._model, np.ones(self._model.people, dtype=bool)
        holders = self.owner[model.conflicts[task]]
        free[holders[(holders != UNPLACED) & (holders < model.people)]] = False
        return free

    def fits(self, task: int) -> Bools:
        """Who can take the task."""
        model, after = self._model, self.assigned + self.work[task]
        fits = (self._counts + model.size[task] <= model.most) & (after <= model.room)
        fits &= after < np.inf
        for limit, sums in self._sums:
            fits &= sums + limit.weight[:, task] <= limit.most
        return fits & self.free_for(task) if len(model.groups) else fits

    def preferred_takers(self, task: int) -> Bools:
        """Who can take the task; or, if it would help some of them reach a floor, only those."""
        fits = self.fits(task)
        for limit, sums in self._sums:
            if (short := fits & (sums < limit.least) & (limit.weight[:, task] > 0)).any():
                fits = short
        return fits

    def give(self, task: int, person: int) -> None:
        self.owner[task] = person
        self.assigned[person] += self.work[task, person]
        if measures := self._model.measures:
            self._in_measures[person] += measures.scaled[:, task] / self._model.share[person]
        self._counts[person] += self._model.size[task]
        for limit, sums in self._sums:
            sums[person] += limit.weight[person, task]
