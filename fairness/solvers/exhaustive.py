"""Try every plan. For the smallest problems nothing is quicker, or surer of its ties."""

import numpy as np

from fairness.model.plan import sums, unfairness_of
from fairness.solvers.arrays import Model
from fairness.solvers.search import Search

# Plans × people held in memory at once.
MOST_ENTRIES = 1_700_000


def is_tiny(model: Model) -> bool:
    options = np.maximum(model.allowed.sum(axis=0), 1)
    return bool(np.log(options).sum() <= np.log(MOST_ENTRIES / model.people))


def try_all(search: Search) -> None:
    """Extend all partial plans by one task at a time, dropping those that break a limit."""
    model, aim = search.model, search.aim
    forced = model.allowed.sum(axis=0) == 1
    owner = model.work.argmin(axis=0)
    assigned = sums(owner, model.task_work(owner) * forced, model.people)[None, :]
    counts = np.bincount(owner[forced], minlength=model.people)[None, :]
    history = []
    for task in np.flatnonzero(~forced):
        work = model.work[:, task]
        fits = (assigned + work <= model.room) & (counts < model.most) & model.allowed[:, task]
        parent, person = np.nonzero(fits)
        assigned, counts = assigned[parent], counts[parent]
        assigned[np.arange(len(parent)), person] += work[person]
        counts[np.arange(len(parent)), person] += 1
        history.append((task, parent, person))

    totals, loads = assigned.sum(axis=1), model.loads(assigned)
    unfairness = unfairness_of(loads)
    values = {
        "unfairness": unfairness + aim.weight * totals,
        "total": totals,
        "peak": loads.max(axis=1),
    }[aim.figure]
    valid = np.flatnonzero((model.breaches(assigned, counts) == 0) & (totals <= aim.cap))

    def offer(plan: int) -> None:
        for task, parent, person in reversed(history):
            owner[task], plan = person[plan], parent[plan]
        search.offer(owner)

    if len(valid):
        offer(valid[values[valid].argmin()])
        tied = valid[values[valid] <= search.value + search.noise]
        if len(tied):
            offer(tied[np.lexsort((unfairness[tied], totals[tied]))[0]])
    search.finish()
