"""Limits on task counts, as a flow of tasks to people."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from fairness.model.problem import Bools, Ints
from fairness.solvers.arrays import Model


def plan_within_counts(model: Model) -> Ints:
    """Some plan within the limits on task counts, if there is one and each column is one task.

    Each rank's tasks that may be left out are the places of one more person.
    """
    allowed = np.vstack([model.allowed, (model.ranks > 0) & model.usable[-1]])
    left = np.minimum(model.most_left, model.tasks).astype(np.intp)
    _, flow = _flow(allowed, np.append(model.least, 0 * left), np.append(model.most, left))
    owner = np.asarray(flow[: model.tasks, model.tasks : -3].argmax(axis=1), dtype=np.intp)
    return owner.clip(max=model.people)


def most_placed(allowed: Bools, places: Ints) -> int:
    """How many of the tasks can be given out at once."""
    _, flow = _flow(allowed, places, places)
    return int(flow[[-2]].sum())


def crowded_tasks(allowed: Bools, places: Ints) -> Ints:
    """Tasks that outnumber the places of all who can do them (Hall's condition). Maybe none."""
    return _stuck(allowed, places, from_tasks=True)


def starved_people(allowed: Bools, needs: Ints) -> Ints:
    """People who need more tasks than they can do between them. Maybe none."""
    return _stuck(allowed, needs, from_tasks=False)


def _stuck(allowed: Bools, limits: Ints, *, from_tasks: bool) -> Ints:
    """One side of the minimum cut: what the source reaches, or what reaches the sink."""
    people, tasks = allowed.shape
    graph, flow = _flow(allowed, limits, limits)
    left = (graph - flow) > 0
    start = tasks + people + (1 if from_tasks else 2)
    found = breadth_first_order(left if from_tasks else left.T, start, return_predecessors=False)
    first, size = (0, tasks) if from_tasks else (tasks, people)
    return np.sort(found[(found >= first) & (found < first + size)] - first).astype(np.intp)


def _flow(allowed: Bools, least: Ints, most: Ints) -> tuple[csr_array, csr_array]:
    """Nodes: the tasks, the people, a pool for tasks beyond each minimum, the source, the sink."""
    people, tasks = allowed.shape
    pool, source, sink = tasks + people + np.arange(3)
    person, task = np.nonzero(allowed)
    everyone = tasks + np.arange(people)
    edges = [
        (source, np.arange(tasks), 1),
        (task, tasks + person, 1),
        (everyone, sink, np.minimum(least, tasks + 1)),
        (everyone, pool, most - least),
        ([pool], sink, max(0, tasks - least.sum())),
    ]
    tails, heads, room = np.hstack([np.broadcast_arrays(*edge) for edge in edges]).astype(np.int32)
    graph = csr_array((room, (tails, heads)), shape=(sink + 1, sink + 1))
    return graph, maximum_flow(graph, source, sink).flow
