"""Limits on task counts, as a flow of tasks to people."""

from typing import Any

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


def crowded_in_groups(allowed: Bools, places: Ints, group: Ints) -> tuple[Ints, Ints, int]:
    """As `crowded_tasks`, where nobody may have two tasks with one number in `group`.

    Returns the tasks, the people whose places they fill, and how many places are missing.
    """
    people, tasks = allowed.shape
    person, task = np.nonzero(allowed)
    # Nodes: the tasks, the people, the source, the sink, and each person's seat in each group.
    source, sink = tasks + people, tasks + people + 1
    seats, seat = np.unique(group[task] * people + person, return_inverse=True)
    graph = _graph(
        (source, np.arange(tasks), 1),
        (task, sink + 1 + seat, tasks),
        (sink + 1 + np.arange(len(seats)), tasks + seats % people, 1),
        (tasks + np.arange(people), sink, places),
    )
    most = maximum_flow(graph, source, sink)
    found = np.sort(breadth_first_order(graph - most.flow > 0, source, return_predecessors=False))
    full = found[(found >= tasks) & (found < source)] - tasks
    return found[found < tasks], full, tasks - int(most.flow_value)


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
    graph = _graph(
        (source, np.arange(tasks), 1),
        (task, tasks + person, 1),
        (everyone, sink, np.minimum(least, tasks + 1)),
        (everyone, pool, most - least),
        ([pool], sink, max(0, tasks - least.sum())),
    )
    return graph, maximum_flow(graph, source, sink).flow


def _graph(*edges: tuple[Any, Any, Any]) -> csr_array:
    """From the tails, heads and capacities of edges, each given as a number or an array."""
    tails, heads, room = np.hstack([np.broadcast_arrays(*edge) for edge in edges]).astype(np.int32)
    nodes = max(tails.max(), heads.max()) + 1
    return csr_array((room, (tails, heads)), shape=(nodes, nodes))
