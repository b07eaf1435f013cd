"""Lines of a matrix that may be no person or no task, and other things worth a second look."""

import numpy as np

from fairness.model.given import LABELS
from fairness.model.problem import Floats
from fairness.model.text import listing
from fairness.reading.guess.evidence import after_gap, zero_or_one
from fairness.reading.options import Review
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.words import describes_task, hints_at_rule, measures_work, role


def _is_about_tasks(name: str) -> bool:
    """Whether a supposed person's name sounds like a fact about each task instead."""
    if (found := role(name)) in ("remark", "workload"):
        return len(name) > 1
    return not found and (describes_task(name) or measures_work(name))


def real_people(review: Review, cells: Grid, down: list[str], rows: list[int]) -> list[int]:
    """Of these rows, all but facts about the tasks, where more than a name shows them to be so."""
    odd = [i for i in rows if _is_about_tasks(down[i])]
    if not odd or len(odd) == len(rows):
        return rows
    gaps = [i for i in np.flatnonzero(after_gap(cells)).tolist() if i in odd]
    sure = [i for i in rows if gaps and i >= gaps[-1]]
    if not set(sure) <= set(odd):
        sure = []
    if cells.flipped:
        sure += [i for i in odd if measures_work(down[i]) and i not in sure]
    if sure:
        lines = listing(f'{cells.line(i)} ("{down[i]}")' for i in sorted(sure))
        review.note(f"Left out, as figures about the tasks and no people: {lines}.")
    return [i for i in rows if i not in sure]


def note_names(review: Review, people: list[str], tasks: list[str]) -> None:
    if 0 < len(odd := [task for task in tasks if hints_at_rule(task)]) < len(tasks):
        review.note(
            f"Read as tasks: {listing(odd)}. If one is no task, remove it, or give it a rule's "
            f"heading: {', '.join(LABELS.values())}."
        )
    odd = [name for name in people if _is_about_tasks(name)]
    if {name.lower() for name in people} == {"min", "max"}:
        odd = people
    if odd:
        review.note(
            f"Read as people: {listing(odd)}. If one is no person, remove it. For a list of "
            "tasks, set the shape to task list."
        )


def note_oddities(review: Review, cells: Grid, people: list[str], workload: Floats) -> None:
    if idle := [people[i] for i in np.flatnonzero(np.isnan(workload).all(axis=1))]:
        verb, which = ("counts", "that") if len(idle) == 1 else ("count", "one")
        review.note(
            f"{listing(idle)} can do no task, but still {verb} as part of the team. If {which} is "
            "not a person, remove the line."
        )
    if zero_or_one(cells) and (workload == 0).any():
        review.note("The table holds only 0 and 1. They were read as workloads, not as no and yes.")
    if cells.width == 1 and cells.height > 1:
        review.note(
            'The table was read as one task. For a list of tasks, head its columns "Task" and '
            '"Hours".'
        )
    pairs = workload[:, :2]
    if cells.width == 3 and cells.height > 3 and not np.isnan(pairs).any():
        sizes = [len(np.unique(line, axis=0)) for line in (pairs, pairs[:, 0], pairs[:, 1])]
        if sizes[0] == sizes[1] * sizes[2] == cells.height and min(sizes) > 1:
            review.note(
                "The three columns were read as three tasks. If each row is a person, a task and "
                'a workload, head them "Person", "Task" and "Workload".'
            )
